/* What is bound to a command buffer, apart from its graphics pipeline, and what its draws have logged. A bind only
 * notes handles: a program may destroy or update what it has bound and does not use. */
#pragma once

#include "objects/descriptor_set.h"
#include "objects/draw_state.h"

typedef enum { POINT_GRAPHICS, POINT_COMPUTE, POINT_RAY_TRACING, POINTS } Point;

/* POINTS for any other. */
static ALWAYS_INLINE Point point_of(VkPipelineBindPoint point)
{
    if (LIKELY((uint32_t)point <= VK_PIPELINE_BIND_POINT_COMPUTE))
        return (Point)point;
    return point == VK_PIPELINE_BIND_POINT_RAY_TRACING_KHR ? POINT_RAY_TRACING : POINTS;
}

typedef struct {
    uint64_t layout;               /* the handle that the last bind gave */
    uint64_t sets[MAX_BOUND_SETS]; /* handles; 0 for one that is pushed or not known */
    uint64_t keys[MAX_BOUND_SETS]; /* of that layout */
    uint64_t pipeline;             /* not for graphics */
    uint64_t pushed_key;           /* of the layout of the set that is pushed; 0 if there is none */
    uint32_t pushed_set;
    Descriptor *pushed; /* null, or MAX_PUSHED_DESCRIPTORS of them */
} BindPoint;

/* By the number of the stage's bit. */
enum { SHADER_STAGES = 8, COMPUTE_STAGE = 5, LOGGED_USES = 32 };

/* What draws have done in the active subpass. The masks are of WRITES_ANY. */
typedef struct {
    uint32_t begin, index; /* say which subpass this is about */
    uint32_t written, read_by_shaders, reported;
    bool knows_maps;
    AttachmentMap maps[ATTACHMENT_MAPS];
} SubpassHistory;

/* The first draw that writes depth, or stencil, in an inherited pass. Only the pass that executes it has the layout. */
typedef struct {
    const char *draw; /* its name in ids; null if there is none */
    const Stack *stack;
} InheritedWrite;

typedef struct {
    /* Each is a length of the log. While that is all it holds, another draw would add nothing, and the members that
     * follow are up to date. */
    uint32_t settled_at, logged_at;
    Effects logged_effects;
    uint32_t logged_slots; /* a bit for each of logged_uses that is taken */
    uint32_t logged_count;
    bool logged_storage_write;
    bool conditional;      /* rendering is active, or may be inherited */
    uint8_t shader_stages; /* a bit for each of `shaders` that is bound */
    DrawState state;
    SubpassHistory subpass;
    BindPoint points[POINTS];
    uint64_t shaders[SHADER_STAGES];
    uint64_t logged_uses[LOGGED_USES]; /* a hash table */
    InheritedWrite inherited_writes[2];
} Bindings;

#define UNSETTLED UINT32_MAX

/* All becomes unknown. */
void bindings_forget(Bindings *bindings);
void bindings_free(const Device *device, Bindings *bindings);

/* For bindings_bind_sets. Forgets the sets that the layout disturbs. */
void bindings_change_layout(const Device *device, BindPoint *point, uint64_t layout);

static ALWAYS_INLINE void bindings_bind_sets(const Device *device, Bindings *bindings, Point where,
                                             VkPipelineLayout layout, uint32_t first, uint32_t count,
                                             const VkDescriptorSet *sets)
{
    BindPoint *point = &bindings->points[where];
    if (UNLIKELY(point->layout != HANDLE_BITS(layout)))
        bindings_change_layout(device, point, HANDLE_BITS(layout));
    for (uint32_t i = 0; i < count && first + i < MAX_BOUND_SETS; i++)
        point->sets[first + i] = LIKELY(sets) ? HANDLE_BITS(sets[i]) : 0;
    if (UNLIKELY(point->pushed_key) && point->pushed_set - first < count)
        point->pushed_key = 0;
    bindings->settled_at = UNSETTLED;
}

/* The same for the usual bind: one set for graphics, with the layout of the last. False if it has done nothing. */
static ALWAYS_INLINE bool bindings_replace_set(Bindings *bindings, VkPipelineLayout layout, uint32_t index,
                                               VkDescriptorSet set)
{
    BindPoint *point = &bindings->points[POINT_GRAPHICS];
    if (UNLIKELY(point->layout != HANDLE_BITS(layout) || index >= MAX_BOUND_SETS || point->pushed_key))
        return false;
    point->sets[index] = HANDLE_BITS(set);
    bindings->settled_at = UNSETTLED;
    return true;
}

/* Starts a push. Returns the layout by which to write to the point's `pushed`, or null if they are not followed. Sets
 * `failed` if that is because memory has run out. */
const SetLayout *bindings_push(const Device *device, Bindings *bindings, Point where, VkPipelineLayout layout,
                               uint32_t set, bool *failed);

static inline void bindings_set_state(Bindings *bindings, DrawState bits, DrawState values)
{
    bindings->state = (bindings->state & ~bits) | (values & bits);
    bindings->settled_at = UNSETTLED;
}
