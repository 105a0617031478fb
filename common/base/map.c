#include "base/map.h"

#include <string.h>

enum { PAGE_FULL = MAP_PAGE_SLOTS * 11 / 16, WIDEST_MASK = (1 << 24) - 1 };

/* A page or a directory. All are kept until map_clear. */
typedef struct MapBlock {
    struct MapBlock *next;
    uint64_t data[];
} MapBlock;

void map_init(Map *map)
{
    memset(map, 0, sizeof *map);
    atomic_init(&map->directory, map->first_directory);
    atomic_init(&map->first_directory[0], &map->first_page);
}

void map_clear(Map *map, const Allocator *allocator)
{
    for (MapBlock *block = map->blocks, *next; block; block = next) {
        next = block->next;
        memory_free(allocator, block);
    }
    map_init(map);
}

COLD NOINLINE void *map_search(const Map *map, uint64_t key)
{
    for (;;) {
        uint32_t moves = atomic_load_explicit(&map->moves, memory_order_acquire);
        void *value = key ? map_probe(map, key) : NULL;
        if (value || atomic_load_explicit(&map->moves, memory_order_acquire) == moves)
            return value;
    }
}

static uint64_t key_at(const MapPage *page, uint32_t at)
{
    return atomic_load_explicit(&page->slots[at].key, memory_order_relaxed);
}

static void *value_at(const MapPage *page, uint32_t at)
{
    return atomic_load_explicit(&page->slots[at].value, memory_order_relaxed);
}

static void write_slot(MapPage *page, uint32_t at, uint64_t key, void *value)
{
    atomic_store_explicit(&page->slots[at].value, NULL, memory_order_release);
    atomic_store_explicit(&page->slots[at].key, key, memory_order_release);
    atomic_store_explicit(&page->slots[at].value, value, memory_order_release);
}

/* The key's slot, or the free one where it would go. */
static uint32_t slot_for(const MapPage *page, uint64_t key)
{
    uint32_t at = map_hash(key) % MAP_PAGE_SLOTS;
    while (key_at(page, at) && key_at(page, at) != key)
        at = (at + 1) % MAP_PAGE_SLOTS;
    return at;
}

/* Called after an entry has appeared in its new place and before it leaves the old one. */
static void announce_move(Map *map)
{
    uint32_t moves = atomic_load_explicit(&map->moves, memory_order_relaxed);
    atomic_store_explicit(&map->moves, moves + 1, memory_order_release);
}

/* Empties a slot and closes the gap in the probe sequences that cross it. */
static void vacate(Map *map, MapPage *page, uint32_t gap)
{
    for (uint32_t at = (gap + 1) % MAP_PAGE_SLOTS; key_at(page, at); at = (at + 1) % MAP_PAGE_SLOTS) {
        uint32_t home = map_hash(key_at(page, at)) % MAP_PAGE_SLOTS;
        if ((at - home) % MAP_PAGE_SLOTS >= (at - gap) % MAP_PAGE_SLOTS) {
            write_slot(page, gap, key_at(page, at), value_at(page, at));
            announce_move(map);
            gap = at;
        }
    }
    write_slot(page, gap, 0, NULL);
    page->used--;
}

static void *take_block(Map *map, const Allocator *allocator, size_t size)
{
    MapBlock *block = memory_take_zeroed(allocator, sizeof *block + size);
    if (!block)
        return NULL;
    block->next = map->blocks;
    map->blocks = block;
    return block->data;
}

static bool double_directory(Map *map, const Allocator *allocator)
{
    uint32_t mask = map->mask;
    MapPage *_Atomic *doubled =
        mask < WIDEST_MASK ? take_block(map, allocator, 2 * ((size_t)mask + 1) * sizeof *doubled) : NULL;
    if (!doubled)
        return false;
    for (uint32_t i = 0; i <= 2 * mask + 1; i++)
        atomic_init(&doubled[i], map_page(map, i));
    atomic_store_explicit(&map->directory, doubled, memory_order_release);
    atomic_store_explicit(&map->mask, 2 * mask + 1, memory_order_release);
    return true;
}

/* Moves the keys that have the next directory bit set out of the page that `hash` leads to, into a new page. */
static NOINLINE bool split(Map *map, const Allocator *allocator, uint32_t hash)
{
    MapPage *page = map_page(map, hash);
    if (page->mask == map->mask && !double_directory(map, allocator))
        return false;
    MapPage *sibling = take_block(map, allocator, sizeof *sibling);
    if (!sibling)
        return false;

    uint32_t bit = page->mask + 1;
    for (uint32_t at = 0; at < MAP_PAGE_SLOTS; at++) {
        uint64_t key = key_at(page, at);
        if (map_hash(key) / MAP_PAGE_SLOTS & bit) {
            write_slot(sibling, slot_for(sibling, key), key, value_at(page, at));
            sibling->used++;
        }
    }
    for (uint32_t i = (hash & page->mask) | bit; i <= map->mask; i += 2 * bit)
        atomic_store_explicit(&map->directory[i], sibling, memory_order_release);
    announce_move(map);
    for (uint32_t at = 0; at < MAP_PAGE_SLOTS; at++)
        if (key_at(sibling, at))
            vacate(map, page, slot_for(page, key_at(sibling, at)));
    sibling->mask = page->mask |= bit;
    return true;
}

bool map_put(Map *map, const Allocator *allocator, uint64_t key, void *value)
{
    uint32_t hash = map_hash(key) / MAP_PAGE_SLOTS;
    for (;;) {
        MapPage *page = map_page(map, hash);
        uint32_t at = slot_for(page, key);
        if (key_at(page, at)) {
            atomic_store_explicit(&page->slots[at].value, value, memory_order_release);
            return true;
        }
        if (page->used < PAGE_FULL) {
            write_slot(page, at, key, value);
            page->used++;
            map->count++;
            return true;
        }
        if (!split(map, allocator, hash))
            return false;
    }
}

void map_remove(Map *map, uint64_t key)
{
    MapPage *page = map_page(map, map_hash(key) / MAP_PAGE_SLOTS);
    uint32_t at = slot_for(page, key);
    if (key_at(page, at)) {
        vacate(map, page, at);
        map->count--;
    }
}

void map_each(const Map *map, void (*visit)(void *value, void *context), void *context)
{
    for (uint32_t i = 0; i <= map->mask; i++) {
        const MapPage *page = map_page(map, i);
        if (i > page->mask)
            continue; /* a lower index leads to the same page */
        for (uint32_t at = 0; at < MAP_PAGE_SLOTS; at++)
            if (key_at(page, at))
                visit(value_at(page, at), context);
    }
}
