/* A map from non-zero 64-bit keys to pointers, for one writer at a time and readers that never wait or write.
 *
 * It is an extendible hash table: a directory of fixed-size pages, each probed linearly. A full page splits in two, so
 * no memory that a reader may hold is ever freed, and none is wasted on old tables.
 *
 * map_find may run beside any change, provided that its own key is not inserted or removed meanwhile. The caller
 * serialises everything else. */
#pragma once

#include "base/compiler.h"
#include "base/memory.h"

#include <stdatomic.h>

enum { MAP_PAGE_SLOTS = 256 };

typedef struct {
    _Atomic uint64_t key; /* 0 in a free slot */
    void *_Atomic value;
} MapSlot;

typedef struct {
    MapSlot slots[MAP_PAGE_SLOTS];
    uint32_t used;
    uint32_t mask; /* the directory bits that all its keys share */
} MapPage;

/* Must not be moved or copied: it points into itself. */
typedef struct {
    MapPage *_Atomic *_Atomic directory;
    _Atomic uint32_t mask;
    MapPage *_Atomic first_directory[1];
    MapPage first_page;
    _Atomic uint32_t moves; /* counts entries that changed place, so that a reader knows when to trust a miss */
    size_t count;
    struct MapBlock *blocks;
} Map;

#define MAP_INITIALIZER(map)                                                                                           \
    {                                                                                                                  \
        .directory = (map).first_directory, .first_directory = { &(map).first_page }                                   \
    }

void map_init(Map *map);

/* Frees the map's own memory and leaves it empty. No reader may be active. */
void map_clear(Map *map, const Allocator *allocator);

/* Inserts or replaces. The value is not null. False, with nothing changed, when memory has run out. */
bool map_put(Map *map, const Allocator *allocator, uint64_t key, void *value);

void map_remove(Map *map, uint64_t key);

/* `visit` must not change the map. */
void map_each(const Map *map, void (*visit)(void *value, void *context), void *context);

/* map_find without its short cut. */
void *map_search(const Map *map, uint64_t key);

/* Handles are pointers or counters, often with a tag in the high bits. Fibonacci hashing spreads both well, and best in
 * the high bytes of its product. So the highest picks the slot, and those below it, in turn, the page. */
static inline uint32_t map_hash(uint64_t key)
{
    return (uint32_t)swap_bytes(key * UINT64_C(0x9e3779b97f4a7c15));
}

static inline MapPage *map_page(const Map *map, uint32_t bits)
{
    /* The mask first: a directory is published before its mask, so this never indexes past the end. */
    uint32_t mask = atomic_load_explicit(&map->mask, memory_order_acquire);
    return atomic_load_explicit(&atomic_load_explicit(&map->directory, memory_order_acquire)[bits & mask],
                                memory_order_acquire);
}

/* One walk along the probe sequence. A hit is certain; a miss may be due to a concurrent move. */
static ALWAYS_INLINE void *map_probe(const Map *map, uint64_t key)
{
    uint32_t hash = map_hash(key);
    const MapSlot *slots = map_page(map, hash / MAP_PAGE_SLOTS)->slots;
    for (uint32_t at = hash % MAP_PAGE_SLOTS;; at = (at + 1) % MAP_PAGE_SLOTS) {
        uint64_t seen = atomic_load_explicit(&slots[at].key, memory_order_acquire);
        if (LIKELY(seen == key)) {
            /* A writer clears the value, sets the key, then sets the value. A live key never returns to a slot that
             * it has left, so a value read between two sights of the key belongs to it. */
            void *value = atomic_load_explicit(&slots[at].value, memory_order_acquire);
            if (LIKELY(value && atomic_load_explicit(&slots[at].key, memory_order_relaxed) == key))
                return value;
        }
        if (UNLIKELY(!seen))
            return NULL;
    }
}

/* Null when the key is absent or zero. */
static ALWAYS_INLINE void *map_find(const Map *map, uint64_t key)
{
    void *value = map_probe(map, key);
    return LIKELY(value) ? value : map_search(map, key);
}
