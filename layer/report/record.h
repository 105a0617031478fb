/* The records of report_file, which docs/report-format.md describes.
 *
 * cJSON's allocator is a global that the program may use too, so the trees are built from nodes of our own and printed
 * into a buffer of our own: writing a record allocates nothing. */
#pragma once

#include "report/repeats.h"

#include <cjson/cJSON.h>

enum { REPORT_SCHEMA = 1, HIDDEN_PER_SUMMARY = 64 };

typedef struct {
    size_t nodes_used, strings_used;
    cJSON nodes[384];
    char strings[32 * 1024];
    char line[96 * 1024];
} RecordSpace;

/* Each leaves one whole line in space->line and returns its length, or 0 if it did not fit. */
size_t record_start(RecordSpace *space);
size_t record_finding(RecordSpace *space, const Message *message);

/* Takes up to HIDDEN_PER_SUMMARY counts out of `repeats`. */
size_t record_summary(RecordSpace *space, const Tally *tally, Repeats *repeats);
