/* What the parts of the page share. */
#pragma once

#include "output/markup.h"
#include "output/output.h"
#include "output/page/timeline.h"

typedef unsigned long long Count; /* for markup */

struct Spot;

/* A finding, by the serial number of its group. */
typedef struct {
    const Group *group;
    int number;              /* on the page, from 1; 0 if it is not shown, or follows another */
    const struct Spot *spot; /* the first place where it is drawn; optional */
    bool has_spots;          /* in any frame, shown or not */
    bool is_ambiguous;       /* several commands fit it equally well */
} Listed;

/* One command that a finding names. */
typedef struct {
    const cJSON *cause; /* null for the command that has the finding */
    int step, cell;     /* the cell may be NOWHERE */
    bool in_previous_frame;
} Point;

/* One place of a finding in a frame. */
typedef struct Spot {
    struct Spot *next;
    const Group *group;
    Listed *listed; /* of its leader */
    const Timeline *timeline;
    int image; /* of its causes; may be NOWHERE */
    Part part; /* of that image */
    bool in_one_pass;
    int count;
    Point points[1 + FINDING_CAUSES]; /* the first has the finding */
} Spot;

enum { FRAMES_SHOWN = 24 };

typedef struct {
    FILE *file;
    const Outcome *outcome;
    const Results *results;
    Listed *listed;
    int timeline_count;
    Timeline *timelines; /* of all frames */
    Spot **spots;        /* a list for each of those */
    const Timeline *frames[FRAMES_SHOWN];
    int frame_count, waste_count;
    Count frames_left_out, findings_left_out;
} Page;

static inline const Spot *spots_of(const Page *page, const Timeline *timeline)
{
    return page->spots[timeline - page->timelines];
}

/* Its column, counted from the start of this frame: it is negative in the previous one. */
static inline int time_of(const Spot *spot, const Point *point)
{
    return spot->timeline->steps[point->step].column - (point->in_previous_frame ? spot->timeline->column_count : 0);
}

/* Of the notes, only these have a place in a frame. */
bool is_about_waste(const Group *group);
bool is_wasted_store(const Group *group);

/* The class that gives a finding its colour. */
const char *tone_of(const Group *group);

/* "src/file.c:12", or a module and an offset. The caller frees it. */
char *describe_place(const Page *page, const cJSON *frame);
/* The places of the frames after this one, or null. */
char *describe_callers(const Page *page, const cJSON *frame);
/* "Frame > Shadows", from the first of an array of labels up to another or null. The caller frees it; null for none. */
char *join_labels(const cJSON *first, const cJSON *end);

/* Text whose lines may end after an underscore. */
void write_code(FILE *file, const char *text);
/* Its lines may end between any of its words. Past `most` characters it loses its middle. Accepts null. */
void write_name(FILE *file, const char *text, int most);
/* A row of a table of values. Nothing if the label or the value is null. */
void write_value(FILE *file, const char *label, const char *value, const char *origin);
/* The id of a column's heading, without quotes. */
void write_column_id(FILE *file, const Timeline *timeline, int column);
/* A link to that heading. */
void write_column_link(FILE *file, const Timeline *timeline, int column);
