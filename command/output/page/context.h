/* What the parts of the page share. */
#pragma once

#include "output/markup.h"
#include "output/output.h"

typedef unsigned long long Count; /* for markup */

/* A finding, by the serial number of its group. */
typedef struct {
    int number;      /* on the page, from 1; 0 if it is not shown */
    int frame, pass; /* the first place where it is marked, from 1; or 0 */
    Severity severity;
} Listed;

enum { FRAMES_SHOWN = 24 };

typedef struct {
    FILE *file;
    const Outcome *outcome;
    const Results *results;
    Listed *listed;
    const Frame *frames[FRAMES_SHOWN];
    int frame_count;
    Count frames_left_out, findings_left_out;
} Page;

/* Of a mark of a pass. Null if its finding is not shown. */
static inline Listed *listed_for(const Page *page, const cJSON *mark)
{
    uint64_t serial = json_count(mark, "group");
    return serial <= page->results->group_count && page->listed[serial].number ? &page->listed[serial] : NULL;
}

/* "src/file.c:12", or a module and an offset. The caller frees it. */
char *describe_place(const Page *page, const cJSON *frame);
/* The places of the frames after this one, or null. */
char *describe_callers(const Page *page, const cJSON *frame);
/* "Frame > Shadows", from the first of an array of labels up to another or null. The caller frees it; null for none. */
char *join_labels(const cJSON *first, const cJSON *end);
