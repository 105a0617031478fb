/* Command pools and command buffers. Vulkan lets one thread at a time use a pool and its buffers, and that thread may
 * change their records. */
#pragma once

#include "state/objects.h"

enum { CACHE_LINE = 64 };

typedef struct CommandBuffer {
    Object object;
    struct CommandBuffer *next, **link; /* in its pool's list */
    bool secondary;
    Counts *counts; /* its pool's */

    /* Recording writes these, so they share a cache line with no other record. */
    char before[CACHE_LINE];
    uint32_t device_mask;
    VkResult recording_result; /* a failure of the layer's, for vkEndCommandBuffer to return */
    bool simultaneous;
    bool in_skipped_pass; /* its begin was kept from the driver, so its subpasses and its end are too */
    char after[CACHE_LINE];
} CommandBuffer;

typedef struct {
    Object object;
    CommandBuffer *first;

    char before[CACHE_LINE];
    Counter counter; /* recording adds to it; it is collected under the device's lock */
    char after[CACHE_LINE];
} CommandPool;

static inline CommandBuffer *command_buffer_find(const Device *device, VkCommandBuffer handle)
{
    return object_find(device, KIND_COMMAND_BUFFER, (uintptr_t)handle);
}

/* Each is false, and has recorded nothing, when memory has run out. */
bool command_pool_add(Device *device, VkCommandPool handle);
bool command_buffers_add(Device *device, const VkCommandBufferAllocateInfo *info, const VkCommandBuffer *handles);

void command_pool_remove(Device *device, VkCommandPool handle);
void command_buffers_remove(Device *device, uint32_t count, const VkCommandBuffer *handles);
