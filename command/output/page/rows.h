/* The rows of a strip. An image is split until each command covers a row whole or not at all. */
#pragma once

#include "output/page/context.h"

typedef struct {
    int image;
    Part part;
    bool is_mixed; /* the image has too many parts, so this row stands for all */
    int line;      /* in the grid */
} Row;

typedef struct {
    Row *list; /* the caller frees it */
    int count;
} Rows;

/* For cells that may be in any order, which this changes. */
Rows rows_of(const Timeline *timeline, const Cell **cells, int count);

static inline bool row_has(const Row *row, const Cell *cell)
{
    return cell->image == row->image && parts_meet(&cell->part, &row->part);
}
