/* The findings that belong to one place in a frame. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum { MAX_MARKS = 8 };

/* What helps the page to find the other commands that a finding names. All zero is nothing. */
typedef struct {
    bool has_subresource;
    bool in_one_pass; /* they are in the pass of the finding */
    uint16_t level;
    uint32_t layer;
} MarkHint;

typedef struct {
    uint64_t key; /* of the finding's records */
    uint32_t attachment;
    uint32_t image; /* the serial number of the first that it names, or 0 */
    MarkHint hint;
    const void *place; /* for the caller, if the marks are not all of one place */
} Mark;

/* All zero is none. */
typedef struct {
    uint32_t count;
    bool fresh; /* one of them was shown, and not only counted */
    /* For those that are added next. */
    const void *place;
    MarkHint hint;
    Mark list[MAX_MARKS];
} Marks;

static inline void marks_add_copy(Marks *marks, Mark mark)
{
    mark.place = marks->place;
    for (uint32_t i = 0; i < marks->count; i++)
        if (marks->list[i].key == mark.key && marks->list[i].place == mark.place)
            return;
    if (marks->count < MAX_MARKS)
        marks->list[marks->count++] = mark;
}

static inline void marks_add(Marks *marks, uint64_t key, uint32_t attachment, uint32_t image)
{
    marks_add_copy(marks, (Mark){.key = key, .attachment = attachment, .image = image, .hint = marks->hint});
}
