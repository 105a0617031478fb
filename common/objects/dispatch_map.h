/* A process-wide map of instances or of devices. It needs no set-up or tear-down, so it serves calls at any time from
 * the loading of the library to the last exit handler. */
#pragma once

#include "base/map.h"
#include "os/os.h"

typedef struct {
    /* Two of the members again, for a look-up without hashing: few processes have more. */
    MapSlot first[2];
    Map map;
    Lock lock; /* for changes and for walks; taken before any other lock */
} DispatchMap;

#define DISPATCH_MAP_INITIALIZER(dispatch_map)                                                                         \
    {                                                                                                                  \
        .map = MAP_INITIALIZER((dispatch_map).map), .lock = LOCK_INITIALIZER                                           \
    }

/* The key is not 0. Null unless the member is one of the first. */
static ALWAYS_INLINE void *dispatch_map_probe(const DispatchMap *dispatch_map, uint64_t key)
{
    if (LIKELY(atomic_load_explicit(&dispatch_map->first[0].key, memory_order_acquire) == key))
        return atomic_load_explicit(&dispatch_map->first[0].value, memory_order_relaxed);
    if (atomic_load_explicit(&dispatch_map->first[1].key, memory_order_acquire) == key)
        return atomic_load_explicit(&dispatch_map->first[1].value, memory_order_relaxed);
    return NULL;
}

/* The loader's dispatch pointer, which a dispatchable handle shares with its parent instance or device. */
static inline uint64_t dispatch_key(const void *handle)
{
    return *(const uintptr_t *)handle;
}

/* The key is not 0. */
static ALWAYS_INLINE void *dispatch_map_find(const DispatchMap *dispatch_map, uint64_t key)
{
    if (LIKELY(atomic_load_explicit(&dispatch_map->first[0].key, memory_order_acquire) == key))
        return atomic_load_explicit(&dispatch_map->first[0].value, memory_order_relaxed);
    if (atomic_load_explicit(&dispatch_map->first[1].key, memory_order_acquire) == key)
        return atomic_load_explicit(&dispatch_map->first[1].value, memory_order_relaxed);
    return map_search(&dispatch_map->map, key);
}

bool dispatch_map_add(DispatchMap *dispatch_map, uint64_t key, void *member);
void dispatch_map_remove(DispatchMap *dispatch_map, uint64_t key);

/* For the end of the process: does nothing rather than wait for the lock. */
void dispatch_map_try_each(DispatchMap *dispatch_map, void (*visit)(void *member, void *unused));
