/* How often each finding has come, in constant memory. The reporter's lock guards it.
 *
 * A finding's repeats have the same id, attachment and call stack. Of those, `limit` are shown for each of the first
 * `limit` objects. So no line of the program hides another, and a new object in every frame is no flood. */
#pragma once

#include "channel/channel_memory.h"
#include "findings/finding.h"

typedef struct {
    uint64_t key;
    char id[sizeof((ChannelRepeat){0}.id)];
    uint64_t hidden;     /* repeats that were not shown */
    uint64_t summarised; /* those of them that are in report_file */
    uint32_t objects;
    bool muted;  /* it stands for all findings of its id */
    bool vetoed; /* a callback answered VK_TRUE to the last one shown, which then stands for the hidden ones */
} Repeat;

enum { REPEAT_ENTRIES = CHANNEL_REPEATS, REPEAT_SLOTS = 4 * REPEAT_ENTRIES };

/* Needs repeats_clear before its first use. */
typedef struct {
    uint32_t count, slots_used;
    Repeat entries[REPEAT_ENTRIES];
    struct {
        uint64_t key;   /* of a finding, or of one of its objects; 0 in a free slot */
        uint32_t value; /* the finding's entry, or how often the object was shown */
    } slots[REPEAT_SLOTS];
} Repeats;

void repeats_clear(Repeats *repeats);
/* True when it must be cleared before the next finding. */
bool repeats_full(const Repeats *repeats);

Repeat *repeats_find(Repeats *repeats, const char *id, uint64_t identity);

typedef enum { REPEAT_SHOWN, REPEAT_SHOWN_LAST, REPEAT_HIDDEN } RepeatVerdict;

/* Counts one repeat. A limit of 0 is none. */
RepeatVerdict repeats_count(Repeats *repeats, Repeat *repeat, uint64_t object, uint32_t limit);
