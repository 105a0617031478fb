/* Takes an instance's findings to the log, the report file, the command and the program's callbacks. */
#pragma once

#include "channel/channel.h"
#include "report/callbacks.h"
#include "report/record.h"
#include "settings/settings.h"

/* Left uninitialised, so that its pages cost nothing until there is a finding. */
typedef struct {
    char phrases[40 * 1024]; /* the strings of the finding being written */
    char text[48 * 1024];
    RecordSpace record;
    Repeats repeats;
    struct {
        Figure *live; /* `own`, or one in the shared memory */
        Figure own;
        uint64_t written[FIGURE_VALUES];
    } figures[CHANNEL_FIGURES];
} Workspace;

typedef struct {
    /* Held from a finding's first phrase until it has been written, but never while a callback runs. It is recursive,
     * and is taken before a device's lock. */
    Lock lock;
    /* For the names of objects. It is separate so that naming an object never waits for a file. */
    Lock names_lock;
    Stacks stacks;
    const Settings *settings;
    uint32_t process; /* a forked child has a copy of the counts, and must not report them again */
    Output log, report;
    Channel channel;
    bool to_stderr; /* whatever callbacks there are: it was asked for, or another way out has failed */
    bool summarised;
    Callbacks callbacks;
    _Atomic bool crowded, crowding_told; /* of the repeats; read without the lock */
    Repeats *repeats;                    /* null until the first finding */
    Tally found;                         /* errors, warnings and losses of coverage since the last summary */
    Workspace *space;
    size_t phrases_used;
    uint32_t figure_count;
} Reporter;

/* On zeroed memory. False when memory has run out; reporter_finish is due either way. */
bool reporter_init(Reporter *reporter, const Settings *settings, const Allocator *allocator);
void reporter_finish(Reporter *reporter, const Allocator *allocator);

/* Opens the files and the channel, and writes the start record. */
void reporter_start(Reporter *reporter);
/* Adds the counts of a device, or of none, and writes a summary record unless it would say nothing new. */
void reporter_summarise(Reporter *reporter, const Tally *device_tally);

/* The rest needs the lock. */

/* For a record other than a finding. Null if nothing takes records. */
RecordSpace *reporter_start_record(Reporter *reporter);
void reporter_write_record(Reporter *reporter, cJSON *record);
/* Counts that go out as tally records, and that any thread may add to. Devices share those that have the same key. Null
 * if there are too many. */
Figure *reporter_figure(Reporter *reporter, FigureKind kind, uint64_t key);

/* Room for one more phrase, which reporter_keep then takes. Phrases last until the finding has gone out. */
Text reporter_phrase(Reporter *reporter);
const char *reporter_keep(Reporter *reporter, const Text *phrase);

/* Counts a finding, and fills in the message's key and what depends on its repeats. `object` is what it is about. Null
 * if repeats have no limit. */
Repeat *reporter_count(Reporter *reporter, Message *message, const Identity *identity, uint64_t object);
void reporter_count_muted(Reporter *reporter, const char *id);
void reporter_count_unchecked(Reporter *reporter);
/* Writes a message that is not muted, unless it is hidden. Returns what is due to callbacks_deliver, or null. */
Delivery *reporter_send(Reporter *reporter, const Message *message, bool to_callbacks);
