#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

enum { ALIGNMENT = 16 }; /* that of malloc, on all the platforms */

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
    return callbacks->pfnAllocation(callbacks->pUserData, size, ALIGNMENT, allocator->scope);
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

bool memory_grow(const Allocator *allocator, void *array, uint32_t count, uint32_t *capacity, size_t element_size)
{
    if (count < *capacity)
        return true;
    uint32_t more = *capacity ? 2 * *capacity : 8;
    void *fresh = more <= INT32_MAX / element_size ? memory_take(allocator, more * element_size) : NULL;
    if (!fresh)
        return false;
    void *old;
    memcpy(&old, array, sizeof old);
    if (old)
        memcpy(fresh, old, count * element_size);
    memory_free(allocator, old);
    memcpy(array, &fresh, sizeof fresh);
    *capacity = more;
    return true;
}
