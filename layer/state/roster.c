#include "state/roster.h"

/* A roster outlives every set of the program's callbacks. It allocates only past 176 members. */
static const Allocator c_library;

bool roster_add(Roster *roster, uint64_t key, void *member)
{
    lock_take(&roster->lock);
    bool added = map_put(&roster->map, &c_library, key, member);
    MapSlot *slot =
        &roster->first[roster->first[1].key == key || (roster->first[0].key && roster->first[0].key != key)];
    if (added && (!slot->key || slot->key == key)) {
        slot->value = member;
        slot->key = key;
    }
    lock_release(&roster->lock);
    return added;
}

void roster_remove(Roster *roster, uint64_t key)
{
    lock_take(&roster->lock);
    map_remove(&roster->map, key);
    for (size_t i = 0; i < COUNT_OF(roster->first); i++)
        if (roster->first[i].key == key)
            roster->first[i].key = 0;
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
