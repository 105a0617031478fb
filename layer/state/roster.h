/* A process-wide map of instances or of devices. It needs no set-up or tear-down, so it serves calls at any time from
 * the loading of the library to the last exit handler. */
#pragma once

#include "base/map.h"
#include "os/os.h"

typedef struct {
    /* One of the members again, for a look-up without hashing: most processes have only one. */
    _Atomic uint64_t first_key;
    void *_Atomic first;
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
    if (LIKELY(atomic_load_explicit(&roster->first_key, memory_order_acquire) == key))
        return atomic_load_explicit(&roster->first, memory_order_relaxed);
    return map_find(&roster->map, key);
}

bool roster_add(Roster *roster, uint64_t key, void *member);
void roster_remove(Roster *roster, uint64_t key);

/* For the end of the process: does nothing rather than wait for the lock. */
void roster_try_each(Roster *roster, void (*visit)(void *member, void *unused));
