#include "objects/subresource_tree.h"

#include <string.h>

typedef struct {
    TreeShape shape;
    BlockCache *cache;
    uint32_t start, end;
    const void *state, *unknown;
} Change;

uint32_t tree_shift_for(uint32_t count)
{
    uint32_t shift = 0;
    while ((uint64_t)NODE_CHILDREN << shift < count)
        shift += NODE_BITS;
    return shift;
}

static TreeNode *child_of(const TreeNode *node, uint32_t node_size, uint32_t index)
{
    return (TreeNode *)((char *)node->children + (size_t)index * node_size);
}

// NOLINTNEXTLINE(misc-no-recursion): the tree has eight levels at most
void tree_join(TreeNode *node, uint32_t node_size, BlockCache *cache)
{
    for (uint32_t i = 0; i < NODE_CHILDREN; i++)
        if (child_of(node, node_size, i)->children)
            tree_join(child_of(node, node_size, i), node_size, cache);
    block_give(cache, node->children, (size_t)NODE_CHILDREN * node_size);
    node->children = NULL;
}

static bool has_only(const TreeNode *node, const Change *change)
{
    return !node->children && memcmp(node + 1, change->state, change->shape.state_size) == 0;
}

static void fill(TreeNode *node, const Change *change)
{
    if (node->children)
        tree_join(node, change->shape.node_size, change->cache);
    memcpy(node + 1, change->state, change->shape.state_size);
}

static bool split(TreeNode *node, const Change *change)
{
    size_t size = change->shape.node_size;
    char *children = block_take(change->cache, NODE_CHILDREN * size);
    if (!children) {
        memcpy(node + 1, change->unknown, change->shape.state_size);
        return false;
    }
    for (size_t i = 0; i < NODE_CHILDREN; i++)
        memcpy(children + i * size, node, size);
    node->children = children;
    return true;
}

/* The node has the subresources [start, end), and each of its children 1 << shift of them. */
// NOLINTNEXTLINE(misc-no-recursion): the tree has eight levels at most
static bool set(TreeNode *node, uint32_t start, uint32_t end, uint32_t shift, const Change *change)
{
    if (change->start <= start && change->end >= end) {
        fill(node, change);
        return true;
    }
    if (has_only(node, change))
        return true;
    if (!node->children && !split(node, change))
        return false;
    bool done = true;
    uint32_t size = change->shape.node_size;
    uint32_t count = ((end - start - 1) >> shift) + 1;
    for (uint32_t i = change->start > start ? (change->start - start) >> shift : 0; i < count; i++) {
        uint32_t from = start + (i << shift);
        uint32_t to = i + 1 < count ? from + (1U << shift) : end;
        done &= set(child_of(node, size, i), from, to, shift - NODE_BITS, change);
        if (change->end <= to)
            break;
    }
    while (count && has_only(child_of(node, size, count - 1), change))
        count--;
    if (!count)
        fill(node, change);
    return done;
}

bool tree_set(TreeNode *root, TreeShape shape, BlockCache *cache, uint32_t start, uint32_t end, const void *state,
              const void *unknown)
{
    return set(root, 0, shape.count, shape.shift, &(Change){shape, cache, start, end, state, unknown});
}
