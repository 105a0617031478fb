/* What is known of the contents of a subresource. queue/contents.c works with it. */
#pragma once

#include "base/vulkan.h"
#include "objects/subresource_tree.h"
#include "stack/stack.h"

/* Texels [left, right) by [top, bottom). A side that reaches the edge of its mip level is UINT16_MAX. */
typedef struct {
    uint16_t left, top, right, bottom;
} TexelBox;

#define WHOLE_BOX ((TexelBox){0, 0, UINT16_MAX, UINT16_MAX})

static ALWAYS_INLINE bool box_is_empty(TexelBox box)
{
    return box.left >= box.right || box.top >= box.bottom;
}

static ALWAYS_INLINE bool box_contains(TexelBox outer, TexelBox inner)
{
    return outer.left <= inner.left && outer.top <= inner.top && outer.right >= inner.right &&
           outer.bottom >= inner.bottom;
}

static ALWAYS_INLINE bool boxes_meet(TexelBox a, TexelBox b)
{
    return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

static ALWAYS_INLINE TexelBox box_around(TexelBox a, TexelBox b)
{
    return box_is_empty(a)
               ? b
               : (TexelBox){a.left < b.left ? a.left : b.left, a.top < b.top ? a.top : b.top,
                            a.right > b.right ? a.right : b.right, a.bottom > b.bottom ? a.bottom : b.bottom};
}

/* What makes contents undefined, and what reads them. */
typedef enum {
    BY_NOTHING,
    BY_OLD_LAYOUT,
    BY_INITIAL_LAYOUT,
    BY_LOAD_OP,
    BY_STORE_OP,
    BY_STORE_OP_NONE,
    BY_NOT_PRESERVING,
    BY_SHARED_MEMORY,
    BY_MISSING_OUTPUT,

    BY_LOADING,
    BY_BLENDING,
    BY_TESTING,
    BY_INPUT,
    BY_SHADER,
    BY_TRANSFER,
    BY_PRESENT,
} ContentsCause;

/* A command that does something to contents. */
typedef struct {
    const char *call; /* null for none */
    const Stack *stack;
    uint32_t labels;     /* in a summary, as in a LogPosition; afterwards, the number of an AccessSite that has them */
    uint16_t attachment; /* as in AttachmentUse; for a missing output, its colour attachment */
    uint8_t cause;
    uint8_t details; /* the subpass that does not preserve it, and the next two bits */
} ContentsSite;

enum { SITE_SUBPASS = 63, SITE_IS_DYNAMIC = 64, SITE_HAS_LABELS = 128 };

/* All zero is unknown. */
typedef struct {
    TexelBox lost, written; /* what is in the first and not in the second is undefined */
    TexelBox last;          /* of the last write, which `rendered` has recorded */
    ContentsSite rendered, discarded;
    VkImageLayout layout;                 /* that it had before a transition from UNDEFINED */
    uint32_t store;                       /* for queue/bandwidth.h: the store of `last`, while nothing has read it */
    uint32_t is_unread;                   /* since the last write */
    uint16_t lost_rendering, lost_unread; /* the discard has hit the last write, and nothing had read that */
} Contents;

typedef struct {
    TreeNode node;
    Contents all; /* if it has no children */
} ContentsMap;

/* Afterwards it holds no memory. */
static inline void contents_map_clear(ContentsMap *map, BlockCache *cache)
{
    if (UNLIKELY(map->node.children))
        tree_join(&map->node, TREE_NODE_SIZE(Contents), cache);
    map->all = (Contents){0};
}
