/* Which columns of a frame are drawn together, as one strip. */
#pragma once

#include "output/page/context.h"

enum { STRIP_COLUMNS = 32 };

typedef struct {
    const Timeline *timeline;
    const Spot *only; /* for an excerpt, which has only that finding and its images; else null */
    bool has_layouts; /* there is room for them */
    int count;
    int times[STRIP_COLUMNS]; /* in rising order; see time_of */
} Strip;

static inline const Column *strip_column(const Strip *strip, int position)
{
    return &strip->timeline
                ->columns[(strip->times[position] + strip->timeline->column_count) % strip->timeline->column_count];
}

/* As many columns from that one on as fit a window of 1280 pixels. It has none at the end of the frame. */
Strip strip_from(const Timeline *timeline, int column);
/* The commands that the finding names, and the nearest others on its image. `left_out` counts those between them. */
Strip strip_around(const Spot *spot, int *left_out);

/* NOWHERE if the strip does not have that time. */
int position_of(const Strip *strip, int time);
/* The variable of style.css that has the width of a column. */
const char *width_name(const Strip *strip, int position);
/* Whether the excerpt of a finding has that cell's image. */
bool is_about(const Spot *spot, const Cell *cell);
