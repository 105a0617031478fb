#include "replay/layout_map.h"

#include <string.h>

/* Up to this many runs, each keeps its own cause. */
enum { RUNS_WITH_CAUSES = 32 };

LayoutMap *layout_map_new(const Allocator *allocator)
{
    LayoutMap *map = memory_take(allocator, sizeof *map);
    if (map)
        *map = (LayoutMap){.count = 1,
                           .capacity = COUNT_OF(map->first),
                           .runs = map->first,
                           .first = {{0, {.layout = LAYOUT_UNKNOWN}}}};
    return map;
}

void layout_map_free(const Allocator *allocator, LayoutMap *map)
{
    if (map && map->runs != map->first)
        memory_free(allocator, map->runs);
    memory_free(allocator, map);
}

void layout_map_fill(LayoutMap *map, LayoutState state)
{
    map->count = 1;
    map->runs[0] = (Run){0, state};
}

static COLD bool grow(const Allocator *allocator, LayoutMap *map)
{
    Run *runs = map->capacity < MAX_LAYOUT_RUNS ? memory_take(allocator, 2 * sizeof(Run) * map->capacity) : NULL;
    if (!runs)
        return false;
    memcpy(runs, map->runs, map->count * sizeof(Run));
    if (map->runs != map->first)
        memory_free(allocator, map->runs);
    map->runs = runs;
    map->capacity *= 2;
    return true;
}

static void merge_with_next(LayoutMap *map, uint32_t at)
{
    LayoutState *first = &map->runs[at].state;
    const LayoutState *second = &map->runs[at + 1].state;
    if (first->layout != second->layout)
        return;
    bool same =
        first->setter == second->setter && first->stack == second->stack && first->pass.serial == second->pass.serial;
    if (!same && map->count <= RUNS_WITH_CAUSES)
        return;
    if (!same)
        *first = (LayoutState){.layout = first->layout, .setter = SET_BY_SEVERAL};
    map->count--;
    memmove(&map->runs[at + 1], &map->runs[at + 2], (map->count - at - 1) * sizeof(Run));
}

void layout_map_set(const Allocator *allocator, LayoutMap *map, uint32_t start, uint32_t end, uint32_t total,
                    const LayoutState *state)
{
    if (start == 0 && end == total) {
        layout_map_fill(map, *state);
        return;
    }
    if (map->count + 2 > map->capacity && !grow(allocator, map)) {
        layout_map_fill(map, (LayoutState){.layout = LAYOUT_UNKNOWN});
        return;
    }
    uint32_t first = layout_map_find(map, start);
    uint32_t last = layout_map_find(map, end - 1);
    uint32_t at = first + (map->runs[first].start < start);
    uint32_t later = map->count - last - 1;
    bool cuts_last = end < (later ? map->runs[last + 1].start : total);
    const Run rest = {end, map->runs[last].state};

    memmove(&map->runs[at + 1 + cuts_last], &map->runs[last + 1], later * sizeof(Run));
    map->count = at + 1 + cuts_last + later;
    map->runs[at] = (Run){start, *state};
    if (cuts_last)
        map->runs[at + 1] = rest;
    if (at + 1 < map->count)
        merge_with_next(map, at);
    if (at > 0)
        merge_with_next(map, at - 1);
}
