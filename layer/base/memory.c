#include "base/memory.h"

#include <stdalign.h>
#include <stdlib.h>
#include <string.h>

Allocator allocator_choose(const VkAllocationCallbacks *given, const Allocator *parent, VkSystemAllocationScope scope)
{
    Allocator allocator = {.scope = scope};
    if (given && given->pfnAllocation && given->pfnFree)
        allocator.callbacks = *given;
    else if (parent)
        allocator.callbacks = parent->callbacks;
    return allocator;
}

void *memory_take(const Allocator *allocator, size_t size)
{
    const VkAllocationCallbacks *callbacks = &allocator->callbacks;
    if (!callbacks->pfnAllocation)
        return malloc(size);
    return callbacks->pfnAllocation(callbacks->pUserData, size, alignof(max_align_t), allocator->scope);
}

void *memory_take_zeroed(const Allocator *allocator, size_t size)
{
    void *block = memory_take(allocator, size);
    return block ? memset(block, 0, size) : NULL;
}

void memory_free(const Allocator *allocator, void *block)
{
    if (!allocator->callbacks.pfnFree)
        free(block);
    else if (block)
        allocator->callbacks.pfnFree(allocator->callbacks.pUserData, block);
}
