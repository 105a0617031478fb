/* What a set of records says, grouped and counted. */
#pragma once

#include "baseline.h"
#include "findings/counts.h"
#include "framebuffer_groups.h"
#include "frames.h"
#include "settings/settings.h"

typedef struct {
    uint64_t entries, times;
} Total;

/* Must not be moved. */
typedef struct Results {
    /* The caller sets these. All but the sources are optional. */
    const Sources *sources;
    const IdFilter *muted;
    Baseline *baseline;
    bool all_known;  /* a baseline is being written, here or by an outer command */
    bool mark_known; /* in their records, for an outer command that has not got the baseline */
    void (*show)(const Group *group);
    bool show_followers; /* too, since the program stops at each */

    Group *first, *last;
    Total totals[STANDINGS][SEVERITY_NOTE + 1];
    Frames frames;
    FramebufferGroups framebuffers;
    uint64_t group_count;
    Tally tally;
    uint64_t processes, processes_with_counts, processes_with_khronos;
    Samples programs;
    uint64_t muted_by_layer;
    Map muted_ids; /* the ids, as strings, that were muted by the layer or here */

    uint64_t damage_count;
    char *damage; /* the first */

    uint64_t source; /* the number of the report being read: process ids mean something only within one */
    Map by_addresses, by_raw_key, by_key, by_repeat_key, by_process, by_cause, places;
    bool too_many_contexts;
} Results;

void results_init(Results *results, const Sources *sources);
void results_free(Results *results);

/* Adds a record of a known schema, and resolves its stacks. False if it lacks what its type needs. */
bool results_add(Results *results, cJSON *record);
/* For a loss that the records do not have, since it arises again whenever they are read. See loss_record. */
void results_add_loss(Results *results, const char *unchecked, const char *message, const char *fix);
/* After the last record: adds the notes of advice, with the counts of all processes. */
void results_finish(Results *results);
/* Findings may be missing. Complains of the first few. */
PRINTF_LIKE(2, 3) void results_damage(Results *results, const char *format, ...);
/* Damage that ends the reading of a report. It is always complained of. */
void results_unreadable(Results *results, const char *name, const char *reason);
/* How often errors and warnings have come, whatever their standing, less how often the summaries say. */
int64_t results_surplus(const Results *results);
