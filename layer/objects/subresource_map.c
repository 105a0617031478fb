#include "objects/subresource_map.h"

enum { CHILDREN_BYTES = NODE_CHILDREN * sizeof(SubresourceNode) };

typedef struct {
    BlockCache *cache;
    uint32_t start, end;
    const SubresourceState *state;
} Change;

void subresource_map_init(SubresourceMap *map, uint32_t count, const SubresourceState *state)
{
    *map = (SubresourceMap){.root.state = *state, .count = count};
    while ((uint64_t)NODE_CHILDREN << map->shift < count)
        map->shift += NODE_BITS;
}

// NOLINTNEXTLINE(misc-no-recursion): the tree has eight levels at most
void subresource_node_join(SubresourceNode *node, BlockCache *cache)
{
    for (uint32_t i = 0; i < NODE_CHILDREN; i++)
        if (node->children[i].children)
            subresource_node_join(&node->children[i], cache);
    block_give(cache, node->children, CHILDREN_BYTES);
    node->children = NULL;
}

static bool has_only(const SubresourceNode *node, const SubresourceState *state)
{
    return !node->children && node->state.layout == state->layout && node->state.setter == state->setter &&
           node->state.stack == state->stack && node->state.pass.serial == state->pass.serial;
}

static void fill(SubresourceNode *node, const Change *change)
{
    if (node->children)
        subresource_node_join(node, change->cache);
    node->state = *change->state;
}

static bool split(SubresourceNode *node, BlockCache *cache)
{
    SubresourceNode *children = block_take(cache, CHILDREN_BYTES);
    if (!children) {
        node->state = *UNKNOWN_STATE;
        return false;
    }
    for (uint32_t i = 0; i < NODE_CHILDREN; i++)
        children[i] = *node;
    node->children = children;
    return true;
}

/* The node has the subresources [start, end), and each of its children 1 << shift of them. */
// NOLINTNEXTLINE(misc-no-recursion): the tree has eight levels at most
static bool set(SubresourceNode *node, uint32_t start, uint32_t end, uint32_t shift, const Change *change)
{
    if (has_only(node, change->state))
        return true;
    if (!node->children && !split(node, change->cache))
        return false;
    bool done = true;
    uint32_t count = ((end - start - 1) >> shift) + 1;
    for (uint32_t i = change->start > start ? (change->start - start) >> shift : 0; i < count; i++) {
        uint32_t from = start + (i << shift);
        uint32_t to = i + 1 < count ? from + (1U << shift) : end;
        if (change->start <= from && change->end >= to)
            fill(&node->children[i], change);
        else
            done &= set(&node->children[i], from, to, shift - NODE_BITS, change);
        if (change->end <= to)
            break;
    }
    while (count && has_only(&node->children[count - 1], change->state))
        count--;
    if (!count)
        fill(node, change);
    return done;
}

bool subresource_map_set(SubresourceMap *map, BlockCache *cache, uint32_t start, uint32_t end,
                         const SubresourceState *state)
{
    if (start > 0 || end < map->count)
        return set(&map->root, 0, map->count, map->shift, &(Change){cache, start, end, state});
    subresource_map_fill(map, cache, state);
    return true;
}
