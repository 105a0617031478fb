/* The records of report_file, which docs/report-format.md describes. */
#pragma once

#include "report/line.h"
#include "report/repeats.h"

enum { HIDDEN_PER_SUMMARY = 64 };

/* Each leaves one whole line in space->line and returns its length. */
size_t record_start(RecordSpace *space);
size_t record_finding(RecordSpace *space, const Message *message);
/* Lists the repeats from `*next` on that are hidden and not yet summarised. It stops after
 * HIDDEN_PER_SUMMARY of them, and moves `*next` to the first that it has left. */
size_t record_summary(RecordSpace *space, const Tally *tally, const Repeats *repeats, uint32_t *next);
size_t record_tally(RecordSpace *space, const Figure *figure, const uint64_t values[FIGURE_VALUES]);
