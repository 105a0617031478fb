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
    Count frames_left_out;
} Page;

extern const char *const page_style[]; /* ended by null */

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

void list_findings(Page *page);
/* After that. */
void choose_frames(Page *page);

void write_findings(const Page *page);
void write_frames(const Page *page);

/* As many steps as fit side by side. */
typedef struct {
    const cJSON *first, *end;
    int first_pass, passes; /* the first of a frame is 1 */
    int width;
    bool marked;
} Strip;

/* `rendered` says for each image whether any pass of the frame uses it. */
Strip strip_from(const Page *page, const cJSON *first, int first_pass, const bool rendered[MAX_FRAME_IMAGES]);
void write_strip(const Page *page, int frame, const Strip *strip, const bool rendered[MAX_FRAME_IMAGES]);

/* The innermost label of a pass, else its name, else null. */
const char *pass_title(const cJSON *step);
/* Null if the pass has no finding that is shown. */
const Listed *first_listed(const Page *page, const cJSON *step);
/* The colour of an image in a pass. */
const char *role_class(const cJSON *cell);
/* In SVG: the number of a finding, which leads to it. */
void write_badge(const Page *page, const Listed *listed, int x, int y);
