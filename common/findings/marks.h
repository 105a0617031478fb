/* The findings that belong to one place in a frame. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum { MAX_MARKS = 8 };

typedef struct {
    uint64_t key; /* of the finding's records */
    uint32_t attachment;
    const void *place; /* for the caller, if the marks are not all of one place */
} Mark;

/* All zero is none. */
typedef struct {
    uint32_t count;
    bool fresh;        /* one of them was shown, and not only counted */
    const void *place; /* for those that are added next */
    Mark list[MAX_MARKS];
} Marks;

static inline void marks_add(Marks *marks, uint64_t key, uint32_t attachment)
{
    for (uint32_t i = 0; i < marks->count; i++)
        if (marks->list[i].key == key && marks->list[i].place == marks->place)
            return;
    if (marks->count < MAX_MARKS)
        marks->list[marks->count++] = (Mark){key, attachment, marks->place};
}
