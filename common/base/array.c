#include "base/array.h"

#include <string.h>

enum { TICKS_A_SWEEP = 4096 };

typedef struct SpareBlock {
    struct SpareBlock *next;
} SpareBlock;

static unsigned class_of(size_t size)
{
    unsigned index = 0;
    while ((size_t)SMALLEST_BLOCK << index < size)
        index++;
    return index;
}

static void *take_spare(BlockCache *cache, unsigned index)
{
    SpareBlock *block = cache->classes[index].first;
    cache->classes[index].first = block->next;
    if (--cache->classes[index].count < cache->classes[index].idle)
        cache->classes[index].idle--;
    return block;
}

void *block_take(BlockCache *cache, size_t size)
{
    unsigned index = class_of(size);
    return cache->classes[index].count ? take_spare(cache, index)
                                       : memory_take(cache->allocator, (size_t)SMALLEST_BLOCK << index);
}

void block_give(BlockCache *cache, void *block, size_t size)
{
    unsigned index = class_of(size);
    ((SpareBlock *)block)->next = cache->classes[index].first;
    cache->classes[index].first = block;
    cache->classes[index].count++;
}

static NOINLINE void free_spares(BlockCache *cache, bool only_idle)
{
    for (unsigned index = 0; index < BLOCK_CLASSES; index++) {
        for (uint32_t left = only_idle ? cache->classes[index].idle : cache->classes[index].count; left; left--)
            memory_free(cache->allocator, take_spare(cache, index));
        cache->classes[index].idle = cache->classes[index].count;
    }
}

void block_cache_tick(BlockCache *cache)
{
    if (UNLIKELY(++cache->ticks % TICKS_A_SWEEP == 0))
        free_spares(cache, true);
}

void block_cache_trim(BlockCache *cache)
{
    free_spares(cache, false);
}

bool array_grow(Array *array, BlockCache *cache, size_t more)
{
    if (more > MAX_ARRAY_BYTES - array->length)
        return false;
    uint32_t capacity = (uint32_t)SMALLEST_BLOCK << class_of(array->length + more);
    char *bytes = block_take(cache, capacity);
    if (!bytes)
        return false;
    if (array->bytes) {
        memcpy(bytes, array->bytes, array->length);
        block_give(cache, array->bytes, array->capacity);
    }
    array->bytes = bytes;
    array->capacity = capacity;
    return true;
}

void array_release(Array *array, BlockCache *cache)
{
    if (array->bytes)
        block_give(cache, array->bytes, array->capacity);
    *array = (Array){0};
}
