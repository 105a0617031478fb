/* The cache of imageless framebuffers and their passes.
 *
 * The device has each of them once, under its lock. A command pool has its own list of those that it has used, which
 * needs no lock: the program lets one thread at a time use a pool. A framebuffer lives while it is in such a list, or
 * is among the device's newest. */
#pragma once

#include "translation.h"

/* What a begin needs. */
typedef struct {
    VkRenderPass pass;
    VkFramebuffer framebuffer;
    const CompatiblePass *compatible;
    Barrier before, after;
} ClassicBegin;

/* From a first use to a last one, by the clock of a pool. Zero for none. */
typedef struct {
    uint64_t first, last;
} Span;

/* The part of a command buffer that the cache knows. It may name each framebuffer whose span meets its own, so that a
 * use has nothing to write down but the time. */
typedef struct CacheUser {
    Span span;
    struct CacheUser *next, **link;
} CacheUser;

enum { POOL_BUCKET_BITS = 8 };

/* All zero but for the allocator is an empty one. */
typedef struct {
    const Allocator *allocator;
    uint64_t clock;
    CacheUser *users;
    uint32_t count, kept; /* of entries: now, and after the last sweep */
    struct PoolEntry *buckets[1 << POOL_BUCKET_BITS];
} PoolCache;

/* The result stays valid until the next call. */
VkResult pool_cache_get(Device *device, PoolCache *cache, CacheUser *user, const Target *target,
                        const ClassicBegin **out);

/* Lets go of all that no user may name. */
void pool_cache_sweep(Device *device, PoolCache *cache);

/* After the pools have ended. */
void framebuffers_end(Device *device);
