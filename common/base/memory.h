/* All of the layer's heap memory. Any thread. */
#pragma once

#include "base/vulkan.h"

/* A copy of the program's callbacks, or the C library when they are all null. */
typedef struct {
    VkAllocationCallbacks callbacks;
    VkSystemAllocationScope scope;
} Allocator;

/* The given callbacks, else the parent's, else the C library. Either may be null. */
Allocator allocator_choose(const VkAllocationCallbacks *given, const Allocator *parent, VkSystemAllocationScope scope);

/* Null when memory has run out. */
void *memory_take(const Allocator *allocator, size_t size);
void *memory_take_zeroed(const Allocator *allocator, size_t size);

/* Accepts null. The allocator may lie inside the block. */
void memory_free(const Allocator *allocator, void *block);

/* Makes room in an array for one element more than `count`. `array` is the address of its pointer, which may be null.
 * False, with nothing changed, when memory has run out. */
bool memory_grow(const Allocator *allocator, void *array, uint32_t count, uint32_t *capacity, size_t element_size);
