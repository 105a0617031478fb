/* The layout of each subresource of an image. */
#pragma once

#include "objects/layouts.h"
#include "objects/records.h"
#include "objects/subresource_tree.h"

typedef enum {
    SET_BY_UNKNOWN,
    SET_BY_CREATION,
    SET_BY_BARRIER,
    SET_BY_PASS,
    SET_BY_HOST,
    SET_EARLIER, /* in a replay: before the command buffer starts. The layout is the one that it needs, if any */
} Setter;

/* A layout, and how it came about. */
typedef struct {
    VkImageLayout layout;
    Setter setter;
    const Stack *stack;
    Ref pass; /* for SET_BY_PASS */
} SubresourceState;

#define UNKNOWN_STATE (&(const SubresourceState){.layout = LAYOUT_UNKNOWN})

typedef struct {
    TreeNode node;
    SubresourceState state; /* if it has no children */
    uint32_t count, shift;  /* see TreeShape */
} SubresourceMap;

static ALWAYS_INLINE TreeShape subresource_map_shape(const SubresourceMap *map)
{
    return (TreeShape){map->count, map->shift, TREE_NODE_SIZE(SubresourceState),
                       offsetof(SubresourceState, pass.serial) + sizeof map->state.pass.serial};
}

static inline void subresource_map_init(SubresourceMap *map, uint32_t count, const SubresourceState *state)
{
    *map = (SubresourceMap){.state = *state, .count = count, .shift = tree_shift_for(count)};
}

/* Afterwards the map holds no memory. */
static ALWAYS_INLINE void subresource_map_fill(SubresourceMap *map, BlockCache *cache, const SubresourceState *state)
{
    if (UNLIKELY(map->node.children))
        tree_join(&map->node, TREE_NODE_SIZE(SubresourceState), cache);
    map->state = *state;
}

/* Sets [start, end), which is not empty. False when memory has run out; some states are then unknown. */
static inline bool subresource_map_set(SubresourceMap *map, BlockCache *cache, uint32_t start, uint32_t end,
                                       const SubresourceState *state)
{
    if (start > 0 || end < map->count)
        return tree_set(&map->node, subresource_map_shape(map), cache, start, end, state, UNKNOWN_STATE);
    subresource_map_fill(map, cache, state);
    return true;
}

/* The state of one subresource. `*end` is lowered to where another may start. */
static ALWAYS_INLINE const SubresourceState *subresource_map_at(const SubresourceMap *map, uint32_t index,
                                                                uint32_t *end)
{
    return tree_at(&map->node, subresource_map_shape(map), index, end);
}
