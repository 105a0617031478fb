/* The layout of each subresource of an image, as runs of neighbours that have the same. */
#pragma once

#include "objects/layouts.h"
#include "objects/records.h"

typedef enum { SET_BY_CREATION, SET_BY_BARRIER, SET_BY_PASS, SET_BY_HOST, SET_BY_SEVERAL } Setter;

/* A layout, and how it came about. */
typedef struct {
    VkImageLayout layout;
    Setter setter;
    const Stack *stack;
    Ref pass; /* for SET_BY_PASS */
} LayoutState;

typedef struct {
    uint32_t start; /* it reaches to the start of the next */
    LayoutState state;
} Run;

/* Must not be moved. */
typedef struct LayoutMap {
    uint32_t count, capacity;
    uint64_t epoch; /* see Schedule */
    Run *runs;
    Run first[4];
} LayoutMap;

/* Null when memory has run out. */
LayoutMap *layout_map_new(const Allocator *allocator);
/* Accepts null. */
void layout_map_free(const Allocator *allocator, LayoutMap *map);

void layout_map_fill(LayoutMap *map, LayoutState state);
/* Sets [start, end) of `total`. If there are too many runs, or no memory, all becomes unknown. */
void layout_map_set(const Allocator *allocator, LayoutMap *map, uint32_t start, uint32_t end, uint32_t total,
                    const LayoutState *state);

/* The run that holds an index. */
static inline uint32_t layout_map_find(const LayoutMap *map, uint32_t index)
{
    uint32_t low = 0;
    for (uint32_t high = map->count; high - low > 1;) {
        uint32_t middle = (low + high) / 2;
        *(map->runs[middle].start <= index ? &low : &high) = middle;
    }
    return low;
}
