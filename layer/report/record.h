/* The records of report_file, which docs/report-format.md describes.
 *
 * cJSON's allocator is a global that the program may use too, so the trees are built from nodes of our own and printed
 * into a buffer of our own: writing a record allocates nothing. */
#pragma once

#include "report/repeats.h"

#include <cjson/cJSON.h>

enum { REPORT_SCHEMA = 1, HIDDEN_PER_SUMMARY = 64 };

enum { RECORD_STRING_BYTES = 48 * 1024 };

typedef struct {
    uint64_t process; /* see process_token */
    size_t nodes_used, strings_used;
    cJSON nodes[384];
    char strings[RECORD_STRING_BYTES];
    char line[7 * RECORD_STRING_BYTES]; /* JSON takes six bytes for one at most, so every record fits */
} RecordSpace;

_Static_assert(sizeof((RecordSpace){0}.line) <= LEDGER_RING_BYTES, "a record fits into a ledger");

/* Each leaves one whole line in space->line and returns its length. */
size_t record_start(RecordSpace *space);
size_t record_finding(RecordSpace *space, const Message *message);
/* Lists the repeats from `*next` on that are hidden and, unless `all`, not yet summarised. It stops after
 * HIDDEN_PER_SUMMARY of them, and moves `*next` to the first that it has left. */
size_t record_summary(RecordSpace *space, const Tally *tally, const Repeats *repeats, bool all, uint32_t *next);
