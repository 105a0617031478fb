/* A state for each subresource of an image, by its number (see subresource_number).
 *
 * It is a tree in which a node stands for all its subresources until they differ. So a change to the whole image takes
 * one step, a change to one subresource takes a few, and neither depends on what the others are. */
#pragma once

#include "base/array.h"
#include "objects/layouts.h"
#include "objects/records.h"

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

enum { NODE_BITS = 4, NODE_CHILDREN = 1 << NODE_BITS };

typedef struct SubresourceNode {
    SubresourceState state; /* if it has no children */
    struct SubresourceNode *children;
} SubresourceNode;

typedef struct {
    SubresourceNode root;
    uint32_t count; /* at most INT32_MAX */
    uint32_t shift; /* each child of the root has 1 << shift subresources */
} SubresourceMap;

void subresource_map_init(SubresourceMap *map, uint32_t count, const SubresourceState *state);

/* For subresource_map_fill. */
void subresource_node_join(SubresourceNode *node, BlockCache *cache);

/* Afterwards the map holds no memory. */
static ALWAYS_INLINE void subresource_map_fill(SubresourceMap *map, BlockCache *cache, const SubresourceState *state)
{
    if (UNLIKELY(map->root.children))
        subresource_node_join(&map->root, cache);
    map->root.state = *state;
}

/* Sets [start, end), which is not empty. False when memory has run out; some states are then unknown. */
bool subresource_map_set(SubresourceMap *map, BlockCache *cache, uint32_t start, uint32_t end,
                         const SubresourceState *state);

/* The state of one subresource. `*end` is lowered to where another may start. */
static ALWAYS_INLINE const SubresourceState *subresource_map_at(const SubresourceMap *map, uint32_t index,
                                                                uint32_t *end)
{
    const SubresourceNode *node = &map->root;
    for (uint32_t shift = map->shift; node->children; shift -= NODE_BITS) {
        uint32_t next = ((index >> shift) + 1) << shift;
        node = &node->children[(index >> shift) % NODE_CHILDREN];
        *end = next < *end ? next : *end;
    }
    return &node->state;
}
