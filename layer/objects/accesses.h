/* The last accesses to a subresource, which the next one must follow. hazards/ works with them. */
#pragma once

#include "objects/scopes.h"
#include "objects/subresource_tree.h"

typedef enum {
    ACCESS_NONE,
    ACCESS_BARRIER_TRANSITION,
    ACCESS_PASS_TRANSITION,  /* at the start of a subpass */
    ACCESS_FINAL_TRANSITION, /* at the end of a pass */
    ACCESS_LOAD,
    ACCESS_DRAW, /* to an attachment */
    ACCESS_RESOLVE,
    ACCESS_STORE,
    ACCESS_INPUT,
    ACCESS_SHADER,
    ACCESS_TRANSFER,
    ACCESS_ACQUIRE, /* the presentation engine's read, which an acquire ends */
    ACCESS_PRESENT,
} AccessKind;

enum {
    ACCESS_WRITES = 1,
    ACCESS_MAY_BE_SKIPPED = 2,
    ACCESS_HAS_AREA = 4,  /* it touches only a part of the subresource */
    ACCESS_UNCHECKED = 8, /* it may not happen at all, so nothing need come before it */
    ACCESS_DISCARDS = 16, /* a transition of the whole image from UNDEFINED, with which it takes over its memory */
    ACCESS_SUBMITTED = 32,
    ACCESS_PICKS_A_PART = 64,   /* a shader chooses among several levels or layers */
    ACCESS_BORROWS_ORDER = 128, /* see AutomaticTransition */
};

/* There are two clocks. An index counts dependencies. An interval counts subpasses and the stretches between passes and
 * between the signals of events, since those are what the first scope of a dependency can be limited to. */
typedef struct {
    uint32_t types;   /* any of these stands for it; none for a transition */
    uint16_t stages;  /* likewise */
    uint16_t chain;   /* the stages that are ordered after it; after its availability, if it writes */
    uint32_t visible; /* the types to which a write has been made visible */
    uint32_t interval;
    uint32_t since;         /* the index of the first dependency after it */
    uint32_t seen;          /* and of the first that `chain` and `visible` do not reflect yet */
    uint32_t image_barrier; /* 1 more than the index of the last that has named the subresource, or 0 */

    uint8_t kind, flags;
    uint8_t attachment; /* among those of its begin */
    uint8_t queue;      /* once it is submitted, like the next two */
    uint32_t batch;     /* its low bits */
    uint16_t signal_stages;
    uint16_t subpass;
    uint16_t chain_before; /* as it was before the command of the last dependency that it has seen */
    uint16_t after_reads;  /* the stages that are ordered after a shader that could read the write */
    uint32_t unused;       /* in place of padding, so that equal states are equal bytes */

    uint32_t entry, labels; /* a LogPosition; once it is submitted, `entry` numbers its AccessSite */
} Access;

enum { KEPT_READS = 3 };

typedef struct {
    uint16_t read_count;
    uint16_t unwritten;  /* in a replay: nothing has written it yet, so earlier command buffers still count */
    uint32_t read_types; /* that the replay has met while it is unwritten */
    Access write;
    Access reads[KEPT_READS]; /* since that write; the last of each stage */
} Accesses;

/* All zero is an image that nothing has accessed. */
typedef struct {
    TreeNode node;
    Accesses all; /* if it has no children */
} AccessMap;

/* Member by member, so that one which has just been made can stay in registers. A copy of the whole would put it on the
 * stack, and wait for those narrow stores to end before its wide loads. */
static ALWAYS_INLINE void access_copy(Access *to, const Access *from)
{
    to->types = from->types;
    to->stages = from->stages;
    to->chain = from->chain;
    to->visible = from->visible;
    to->interval = from->interval;
    to->since = from->since;
    to->seen = from->seen;
    to->image_barrier = from->image_barrier;
    to->kind = from->kind;
    to->flags = from->flags;
    to->attachment = from->attachment;
    to->queue = from->queue;
    to->batch = from->batch;
    to->signal_stages = from->signal_stages;
    to->subpass = from->subpass;
    to->chain_before = from->chain_before;
    to->after_reads = from->after_reads;
    to->unused = 0;
    to->entry = from->entry;
    to->labels = from->labels;
}

static ALWAYS_INLINE bool access_is_transition(const Access *access)
{
    return access->kind >= ACCESS_BARRIER_TRANSITION && access->kind <= ACCESS_FINAL_TRANSITION;
}

/* For one of a summary whose intervals and dependencies start there. */
static ALWAYS_INLINE void access_rebase(Access *access, uint32_t interval, uint32_t index)
{
    access->interval += interval;
    access->since += index;
    access->seen += index;
    access->image_barrier += access->image_barrier ? index : 0;
}

static ALWAYS_INLINE void accesses_clear(Accesses *accesses)
{
    accesses->read_count = accesses->unwritten = 0;
    accesses->write.kind = ACCESS_NONE;
}

/* Afterwards it holds no memory. */
static ALWAYS_INLINE void access_map_clear(AccessMap *map, BlockCache *cache)
{
    if (UNLIKELY(map->node.children))
        tree_join(&map->node, TREE_NODE_SIZE(Accesses), cache);
    accesses_clear(&map->all);
}
