/* A state for each subresource of an image, by its number (see subresource_number).
 *
 * A node stands for all its subresources until they differ. So a change to the whole image takes one step, a change to
 * one subresource takes a few, and neither depends on what the others are. */
#pragma once

#include "base/array.h"

enum { NODE_BITS = 4, NODE_CHILDREN = 1 << NODE_BITS };

/* Its state follows it, and counts if it has no children. */
typedef struct {
    _Alignas(8) void *children;
} TreeNode;

#define TREE_NODE_SIZE(State) (uint32_t)(sizeof(TreeNode) + (sizeof(State) + 7) / 8 * 8)

typedef struct {
    uint32_t count;      /* of subresources; at most INT32_MAX */
    uint32_t shift;      /* each child of the root has 1 << shift of them */
    uint32_t node_size;  /* with its state */
    uint32_t state_size; /* without any padding at its end; there is none before that */
} TreeShape;

uint32_t tree_shift_for(uint32_t count);

/* Frees the children of a node that has some. */
void tree_join(TreeNode *node, uint32_t node_size, BlockCache *cache);

/* Sets [start, end), which is not empty. False when memory has run out; some states are then `unknown`. */
bool tree_set(TreeNode *root, TreeShape shape, BlockCache *cache, uint32_t start, uint32_t end, const void *state,
              const void *unknown);

/* The state of one subresource. `*end` is lowered to where another may start. */
static ALWAYS_INLINE const void *tree_at(const TreeNode *node, TreeShape shape, uint32_t index, uint32_t *end)
{
    for (uint32_t shift = shape.shift; node->children; shift -= NODE_BITS) {
        uint32_t next = ((index >> shift) + 1) << shift;
        node =
            (const TreeNode *)((char *)node->children + (size_t)((index >> shift) % NODE_CHILDREN) * shape.node_size);
        *end = next < *end ? next : *end;
    }
    return node + 1;
}
