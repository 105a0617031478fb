/* A process-wide map of instances or of devices. It needs no set-up or tear-down, so it serves calls at any time from
 * the loading of the library to the last exit handler. */
#pragma once

#include "base/map.h"
#include "base/platform.h"

typedef struct {
    Map map;
    Lock lock; /* for changes and for walks; taken before any other lock */
} Roster;

#define ROSTER_INITIALIZER(roster)                                                                                     \
    {                                                                                                                  \
        MAP_INITIALIZER((roster).map), LOCK_INITIALIZER                                                                \
    }

bool roster_add(Roster *roster, uint64_t key, void *member);
void roster_remove(Roster *roster, uint64_t key);

/* For the end of the process: does nothing rather than wait for the lock. */
void roster_try_each(Roster *roster, void (*visit)(void *member, void *unused));
