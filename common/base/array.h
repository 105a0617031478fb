/* Arrays that are filled and cleared again and again, as those of a command buffer are. Their memory comes from a cache
 * of blocks, so that a steady program allocates nothing, and goes back there, so that it follows what is in use.
 *
 * The caller serialises all use of a cache and of its arrays. */
#pragma once

#include "base/bounds.h"
#include "base/compiler.h"
#include "base/memory.h"

enum { SMALLEST_BLOCK = 256, BLOCK_CLASSES = 19, MAX_ARRAY_BYTES = SMALLEST_BLOCK << (BLOCK_CLASSES - 1) };

_Static_assert(MAX_ARRAY_BYTES == MAX_LOG_MEBIBYTES << 20, "the log is an array");

/* All zero but for the allocator is an empty one. */
typedef struct {
    const Allocator *allocator;
    uint32_t ticks;
    struct {
        struct SpareBlock *first;
        uint32_t count, idle; /* the last have not been needed since the last sweep */
    } classes[BLOCK_CLASSES]; /* each has blocks of twice the size of the one before */
} BlockCache;

/* Null when memory has run out. */
void *block_take(BlockCache *cache, size_t size);
/* `size` is the one that was asked for. */
void block_give(BlockCache *cache, void *block, size_t size);

/* For each round of use. Now and then it frees the blocks that have not been needed for many rounds. */
void block_cache_tick(BlockCache *cache);
/* Frees all that it holds. */
void block_cache_trim(BlockCache *cache);

/* All zero is an empty one. */
typedef struct {
    char *bytes;
    uint32_t length, capacity; /* in bytes */
} Array;

#define ARRAY_ITEMS(array, Type) ((Type *)(void *)(array).bytes)
#define ARRAY_COUNT(array, Type) ((uint32_t)((array).length / sizeof(Type)))

/* For array_add. */
COLD bool array_grow(Array *array, BlockCache *cache, size_t more);

/* The new bytes are not set, and the old ones may have moved. Null past MAX_ARRAY_BYTES, or when memory has run out. */
static ALWAYS_INLINE void *array_add(Array *array, BlockCache *cache, size_t size)
{
    if (UNLIKELY(size > array->capacity - array->length) && !array_grow(array, cache, size))
        return NULL;
    void *added = array->bytes + array->length;
    array->length += (uint32_t)size;
    return added;
}

/* Empties it, and gives its block back. */
void array_release(Array *array, BlockCache *cache);

/* Empties it, and keeps its block unless that was far too large. */
static inline void array_clear(Array *array, BlockCache *cache)
{
    if (UNLIKELY(array->capacity > 16 * SMALLEST_BLOCK && array->length < array->capacity / 4))
        array_release(array, cache);
    array->length = 0;
}
