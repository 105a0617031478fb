#include "output/page/rows.h"

#include "support.h"

#include <stdlib.h>

enum { ROWS_OF_AN_IMAGE = 24 };

typedef struct {
    const Cell **cells; /* of one image */
    int cell_count;
    Row *rows;
    int count; /* one more than there is room for, if it has too many */
} Split;

/* The first place after the start of the part at which one of its cells starts or ends. */
static uint32_t next_edge(const Split *split, const Part *part, Axis axis, bool *is_used)
{
    uint32_t start = part->first[axis];
    uint32_t edge = part->end[axis];
    *is_used = false;
    for (int i = 0; i < split->cell_count; i++) {
        const Part *own = &split->cells[i]->part;
        if (!parts_meet(own, part))
            continue;
        uint32_t next = own->first[axis] > start ? own->first[axis] : own->end[axis];
        *is_used |= own->first[axis] <= start;
        edge = next < edge ? next : edge;
    }
    return edge;
}

/* Replaces the rows by their pieces along one axis. */
static void split_along(Split *split, Axis axis)
{
    Row whole[ROWS_OF_AN_IMAGE];
    int count = split->count;
    for (int i = 0; i < count; i++)
        whole[i] = split->rows[i];
    split->count = 0;
    for (int i = 0; i < count; i++) {
        for (Part *rest = &whole[i].part; rest->first[axis] < rest->end[axis] && split->count <= ROWS_OF_AN_IMAGE;) {
            bool is_used;
            Row piece = whole[i];
            rest->first[axis] = piece.part.end[axis] = next_edge(split, rest, axis, &is_used);
            if (is_used && split->count++ < ROWS_OF_AN_IMAGE)
                split->rows[split->count - 1] = piece;
        }
    }
}

static int compare_images(const void *a, const void *b)
{
    return (*(const Cell *const *)a)->image - (*(const Cell *const *)b)->image;
}

Rows rows_of(const Timeline *timeline, const Cell **cells, int count)
{
    Rows rows = {.list = must(malloc(sizeof(Row)))};
    qsort((void *)cells, (size_t)count, sizeof(const Cell *), compare_images);
    for (int first = 0, end = 0; first < count; first = end) {
        Row all = {.image = cells[first]->image, .part = timeline->images[cells[first]->image].whole};
        while (end < count && cells[end]->image == all.image)
            end++;
        rows.list = must(realloc(rows.list, ((size_t)rows.count + ROWS_OF_AN_IMAGE) * sizeof(Row)));
        Split split = {cells + first, end - first, rows.list + rows.count, 1};
        split.rows[0] = all;
        for (Axis axis = 0; axis < AXES && split.count <= ROWS_OF_AN_IMAGE; axis++)
            split_along(&split, axis);
        all.is_mixed = split.count > ROWS_OF_AN_IMAGE;
        if (all.is_mixed)
            split.rows[0] = all;
        rows.count += all.is_mixed ? 1 : split.count;
    }
    return rows;
}
