/* Whether an access follows the earlier ones. The same steps serve a replay, an executed secondary command buffer and a
 * submit.
 *
 * A dependency costs only an entry in a list. An access catches up with that list when it is next needed, and not at
 * all if the barrier that names its image is enough. */
#pragma once

#include "hazards/order.h"

/* What only the queues know. */
typedef struct SubmittedOrder {
    /* True if it has ended, or a semaphore orders it before one of those stages. Else it may say why not. */
    bool (*is_ordered)(const HazardCheck *check, const Access *access, uint16_t stages, Hazard *why);
    /* Null if it has been forgotten. */
    const AccessSite *(*site_of)(const HazardCheck *check, const Access *access);
} SubmittedOrder;

/* Checks an access, and adds it. `transition` orders it if it is one, and is null otherwise. */
void accesses_add(const HazardCheck *check, Accesses *accesses, const Access *access, const Dependency *transition);

/* Adds a read without a check. */
void accesses_add_read(Accesses *accesses, const Access *read);

/* For the last of the check's dependencies, which names the subresource and changes no layout. */
void accesses_add_barrier(const HazardCheck *check, Accesses *accesses);

/* Brings its chain up to date. */
void access_catch_up(const HazardCheck *check, Access *access);

/* Whether one image's transition from UNDEFINED is certain to touch what the other's accesses have. */
static inline bool takes_memory_of(const Image *image, const Image *other, const AccessMap *accesses)
{
    const Binding *a = &image->binding;
    const Binding *b = &other->binding;
    return image != other && a->memory == b->memory && !image->on_swapchain && !other->on_swapchain &&
           a->start < b->end && b->start < a->end &&
           (!accesses->node.children || (a->start <= b->start && b->end <= a->end));
}

static ALWAYS_INLINE TreeShape access_map_shape(const Image *image)
{
    return (TreeShape){image->layouts.count, image->layouts.shift, TREE_NODE_SIZE(Accesses), sizeof(Accesses)};
}

/* For access_map_change. */
typedef void AccessesChange(HazardCheck *check, Accesses *accesses, uint32_t end, const void *context);
bool access_map_change_parts(HazardCheck *check, AccessMap *map, BlockCache *cache, uint32_t start, uint32_t end,
                             AccessesChange *change, const void *context);

/* An AccessesChange that adds the last Accesses of a summary, whose first ones have been checked. */
void accesses_merge(HazardCheck *check, Accesses *accesses, uint32_t end, const void *last);

/* Changes each part of [start, end) of the check's image. False when memory has run out; some are then forgotten. */
static ALWAYS_INLINE bool access_map_change(HazardCheck *check, AccessMap *map, BlockCache *cache, uint32_t start,
                                            uint32_t end, AccessesChange *change, const void *context)
{
    if (UNLIKELY(map->node.children || start || end < check->image->layouts.count))
        return access_map_change_parts(check, map, cache, start, end, change, context);
    check->subresource = 0;
    change(check, &map->all, end, context);
    return true;
}
