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
} Roster;

#define ROSTER_INITIALIZER(roster)                                                                                     \
    {                                                                                                                  \
        .map = MAP_INITIALIZER((roster).map), .lock = LOCK_INITIALIZER                                                 \
    }

/* The key is not 0. */
static ALWAYS_INLINE void *roster_find(const Roster *roster, uint64_t key)
{
    if (LIKELY(atomic_load_explicit(&roster->first[0].key, memory_order_acquire) == key))
        return atomic_load_explicit(&roster->first[0].value, memory_order_relaxed);
    if (atomic_load_explicit(&roster->first[1].key, memory_order_acquire) == key)
        return atomic_load_explicit(&roster->first[1].value, memory_order_relaxed);
    return map_search(&roster->map, key);
}

bool roster_add(Roster *roster, uint64_t key, void *member);
void roster_remove(Roster *roster, uint64_t key);

/* For the end of the process: does nothing rather than wait for the lock. */
void roster_try_each(Roster *roster, void (*visit)(void *member, void *unused));
