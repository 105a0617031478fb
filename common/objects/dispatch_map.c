#include "objects/dispatch_map.h"

/* A dispatch_map outlives every set of the program's callbacks. It allocates only past 176 members. */
static const Allocator c_library;

bool dispatch_map_add(DispatchMap *dispatch_map, uint64_t key, void *member)
{
    lock_take(&dispatch_map->lock);
    bool added = map_put(&dispatch_map->map, &c_library, key, member);
    MapSlot *slot = &dispatch_map->first[dispatch_map->first[1].key == key ||
                                         (dispatch_map->first[0].key && dispatch_map->first[0].key != key)];
    if (added && (!slot->key || slot->key == key)) {
        slot->value = member;
        slot->key = key;
    }
    lock_release(&dispatch_map->lock);
    return added;
}

void dispatch_map_remove(DispatchMap *dispatch_map, uint64_t key)
{
    lock_take(&dispatch_map->lock);
    map_remove(&dispatch_map->map, key);
    for (size_t i = 0; i < COUNT_OF(dispatch_map->first); i++)
        if (dispatch_map->first[i].key == key)
            dispatch_map->first[i].key = 0;
    if (!dispatch_map->map.count && dispatch_map->map.blocks)
        map_clear(&dispatch_map->map, &c_library); /* the library may be unloaded next */
    lock_release(&dispatch_map->lock);
}

void dispatch_map_try_each(DispatchMap *dispatch_map, void (*visit)(void *member, void *unused))
{
    if (lock_try(&dispatch_map->lock)) {
        map_each(&dispatch_map->map, visit, NULL);
        lock_release(&dispatch_map->lock);
    }
}
