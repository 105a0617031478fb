/* Command pools and command buffers. The program lets one thread at a time use a pool and its buffers. */
#pragma once

#include "framebuffers.h"
#include "pipeline_facts.h"

typedef struct {
    VkCommandPool handle;
    Allocator allocator;
    bool resets_buffers; /* one by one */
    PoolCache cache;     /* its users are the pool's command buffers */
} Pool;

typedef struct {
    VkCommandBuffer *handles;
    uint32_t count, capacity;
} BufferList;

/* What a begin of the command buffer clears. */
typedef struct {
    VkCommandBuffer current; /* where the commands go; see parts.h */
    VkCommandBuffer twin;    /* and where else, or null */
    VkCommandBufferUsageFlags usage;
    VkResult failure; /* for vkEndCommandBuffer */

    const CompatiblePass *pass; /* null outside dynamic rendering */
    bool pass_failed;           /* the driver has not got the begin, or a pipeline, so it must not get the rest */
    Barrier after_pass;

    Pipeline *pipeline;              /* the bound one, if it has a record */
    const CompatiblePass *bound_for; /* of the variant of it that the driver has */
    unsigned enabled_tests;          /* by commands */
} Recording;

typedef struct {
    CacheUser user;
    VkCommandBuffer handle;
    Pool *pool;
    bool secondary;
    Recording recording;

    /* For parts.c. */
    BufferList parts;     /* what a submit has in its place; empty for itself */
    BufferList own;       /* the primary command buffers that the layer has allocated for it */
    uint32_t own_used;    /* by this recording */
    VkCommandBuffer open; /* one of those that has not been ended, or null */
    bool abandoned;       /* the driver's secondary command buffer has not been ended */

    char padding[64]; /* another thread's may be next in memory */
} CommandBuffer;

static ALWAYS_INLINE CommandBuffer *command_buffer_find(const Device *device, VkCommandBuffer handle)
{
    return map_find(&device->command_buffers, (uintptr_t)handle);
}

/* Keeps the first failure. */
static inline void recording_fail(Recording *recording, VkResult result)
{
    if (recording->failure == VK_SUCCESS)
        recording->failure = result == VK_ERROR_OUT_OF_DEVICE_MEMORY ? result : VK_ERROR_OUT_OF_HOST_MEMORY;
}
