#include "state/roster.h"

/* A roster outlives every set of the program's callbacks. It allocates only past 176 members. */
static const Allocator c_library;

bool roster_add(Roster *roster, uint64_t key, void *member)
{
    lock_take(&roster->lock);
    bool added = map_put(&roster->map, &c_library, key, member);
    if (added && (!roster->first_key || roster->first_key == key)) {
        roster->first = member;
        roster->first_key = key;
    }
    lock_release(&roster->lock);
    return added;
}

void roster_remove(Roster *roster, uint64_t key)
{
    lock_take(&roster->lock);
    map_remove(&roster->map, key);
    if (roster->first_key == key) {
        roster->first_key = 0;
        roster->first = NULL;
    }
    if (!roster->map.count && roster->map.blocks)
        map_clear(&roster->map, &c_library); /* the library may be unloaded next */
    lock_release(&roster->lock);
}

void roster_try_each(Roster *roster, void (*visit)(void *member, void *unused))
{
    if (lock_try(&roster->lock)) {
        map_each(&roster->map, visit, NULL);
        lock_release(&roster->lock);
    }
}
