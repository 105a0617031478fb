/* Objects that the program may destroy while the layer still has to make pipelines from them. Any thread. */
#pragma once

#include "device.h"

/* The program's calls to destroy an object. There are several if the driver gave equal objects one handle. */
typedef struct {
    uint32_t count;
    VkAllocationCallbacks callbacks;
} Destruction;

static inline const VkAllocationCallbacks *callbacks_of(const Destruction *destruction)
{
    return destruction->callbacks.pfnAllocation ? &destruction->callbacks : NULL;
}

/* False when memory has run out. */
bool hold_take(Device *device, HeldKind kind, uint64_t handle);

/* Returns what has been put off, and what the caller must now carry out. */
Destruction hold_release(Device *device, HeldKind kind, uint64_t handle);

/* True if the object is held, and its destruction has been put off. */
bool hold_defers(Device *device, HeldKind kind, uint64_t handle, const VkAllocationCallbacks *callbacks);
