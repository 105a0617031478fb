/* The records of one frame, as columns from left to right. Members are indices, and NOWHERE is none. */
#pragma once

#include "base/bounds.h"
#include "results.h"

enum { NOWHERE = -1 };

/* Aspect 1 is stencil. */
typedef enum { AXIS_LEVEL, AXIS_LAYER, AXIS_ASPECT, AXES } Axis;

typedef struct {
    uint32_t first[AXES], end[AXES];
} Part;

typedef enum { STEP_PASS, STEP_USE, STEP_BARRIER } StepKind;

/* One image in one step. */
typedef struct {
    const cJSON *record;
    int step, image;
    int previous, next; /* on the same image */
    Part part;
    bool reads, writes;

    /* Whether it does without the earlier contents, and whether it leaves none. The second of each is for stencil. */
    bool drops_before[2], drops_after[2];

    /* Passes with different render areas share an image, as in an atlas. Those after the first keep the rest of it. */
    bool is_tile, keeps_rest;
    Part undefined; /* where a finding says that it reads undefined contents; else empty */
} Cell;

/* One record. */
typedef struct {
    const cJSON *record;
    StepKind kind;
    int column, first_cell, end_cell;
    uint64_t site, innermost; /* see hash_site */
} Step;

/* A pass with all that happens in it, a command, or the barriers between two of those. */
typedef struct {
    StepKind kind;
    int first_step, end_step;
    int pass;    /* its number, from 1; else 0 */
    int number;  /* among the frame's commands with its word, from 1; 0 if it is the only one */
    bool hidden; /* it has only acquires or barriers without accesses, and no finding names it */
    bool named;  /* by a finding */
} Column;

typedef struct {
    const cJSON *record; /* of a cell, with the name if any has one */
    int first_cell, last_cell;
    Part whole;
} TimelineImage;

typedef struct {
    const Frame *frame;
    int number; /* on the page, from 1; 0 if it is not shown */
    int cell_count, step_count, column_count, image_count;
    Cell *cells;
    Step *steps;
    Column *columns;
    TimelineImage *images;
} Timeline;

Timeline timeline_of(const Frame *frame);
void timeline_free(Timeline *timeline);

/* Of the innermost frames of a record's call site. 0 if it has none. */
uint64_t hash_site(const cJSON *owner, int depth);
bool parts_meet(const Part *a, const Part *b);

typedef struct {
    uint64_t x, y, width, height;
} Area;

Area area_of(const Step *pass);

/* Whether a column of barriers has a diamond in its heading. */
bool has_memory_barrier(const Timeline *timeline, const Column *column);

static inline const Step *step_of(const Timeline *timeline, const Cell *cell)
{
    return &timeline->steps[cell->step];
}

static inline const Cell *first_cell_of(const Timeline *timeline, const Column *column)
{
    return timeline->cells + timeline->steps[column->first_step].first_cell;
}

static inline const Cell *end_cell_of(const Timeline *timeline, const Column *column)
{
    return timeline->cells + timeline->steps[column->end_step - 1].end_cell;
}

/* "blit" or "dispatch", for a column that is neither a pass nor barriers. */
const char *word_of(const Timeline *timeline, const Column *column);

/* The caller frees what these return. */

char *describe_image(const Timeline *timeline, int image);
/* "mip level 1, layers 0-2". Null for the whole image. */
char *describe_part(const Timeline *timeline, int image, const Part *part);
/* "pass 3 (Shadows)", "blit 2", "the copy" or "the barriers after pass 4" */
char *describe_column(const Timeline *timeline, int column);
