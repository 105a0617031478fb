/* How often each finding has come, in constant memory. The reporter's lock guards it.
 *
 * A finding's repeats have the same id, attachment, call stack, labels and names. Of those, `limit` are shown for each
 * of the first `limit` objects. So no line of the program hides another, and a new object in every frame is no flood.
 *
 * Nothing is ever forgotten. As the table fills, new findings are told apart by less, so the output has a bound. */
#pragma once

#include "base/bounds.h"
#include "channel/channel_memory.h"
#include "findings/finding.h"

/* What tells a finding from others of its id. */
typedef enum { BY_PLACE_AND_NAMES, BY_PLACE, BY_ID_ALONE, DISTINCTIONS } Distinction;

typedef struct {
    uint64_t of[DISTINCTIONS];
} Identity;

/* What the callbacks said to the last repeat that they got. It stands for the hidden ones. */
typedef enum { ANSWER_GO_ON, ANSWER_SKIP, ANSWER_AWAITED } Answer;

typedef struct {
    uint64_t key;
    char id[sizeof((ChannelRepeat){0}.id)];
    uint64_t hidden;     /* repeats that were not shown */
    uint64_t summarised; /* those of them that are in report_file */
    uint64_t first_object;
    uint32_t first_shown; /* how often; the counts of other objects are in the slots */
    uint32_t objects;
    bool muted; /* it stands for all findings of its id */
    Answer answer;
} Repeat;

enum { REPEAT_ENTRIES = CHANNEL_REPEATS, REPEAT_SLOTS = 16384, OBJECT_SLOTS = 65536, RECENT_CAUSES = 256 };

/* Needs repeats_clear before its first use. */
typedef struct {
    uint32_t count, objects_used;
    bool crowded;                 /* a finding has been told apart by less than its place and names */
    uint16_t slots[REPEAT_SLOTS]; /* one more than the index of an entry */
    struct {
        uint32_t key; /* of a finding and an object; 0 in a free slot */
        uint32_t shown;
    } objects[OBJECT_SLOTS];
    uint64_t causes[RECENT_CAUSES];
    Repeat entries[REPEAT_ENTRIES];
} Repeats;

void repeats_clear(Repeats *repeats);

uint64_t repeats_key(const char *id, uint64_t identity);
/* The entry stays where it is. */
Repeat *repeats_find(Repeats *repeats, const char *id, const Identity *identity);
Repeat *repeats_find_muted(Repeats *repeats, const char *id);

typedef enum { REPEAT_SHOWN, REPEAT_SHOWN_LAST, REPEAT_HIDDEN } RepeatVerdict;

/* Counts one repeat. The limit is not 0. */
RepeatVerdict repeats_count(Repeats *repeats, Repeat *repeat, uint64_t object, uint32_t limit);

/* True if this is the first call with that Finding.same_cause, or the first for a long time. */
bool repeats_is_new_cause(Repeats *repeats, uint64_t cause);
