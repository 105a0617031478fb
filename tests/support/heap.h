/* Allocation callbacks that count, and fail on request. For one thread. */
#pragma once

#include "base/vulkan.h"

typedef struct {
    size_t calls;         /* of any of the callbacks */
    size_t blocks, bytes; /* live; bytes as glibc's malloc would spend them */
    bool only_layer;      /* of the next two: see only the allocations that our layer makes itself */
    size_t allocations;
    size_t failing; /* the allocation of this number fails; 0 for none */
} Heap;

VkAllocationCallbacks heap_callbacks(Heap *heap);
