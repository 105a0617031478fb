#include "state/graveyard.h"

#include <string.h>

void graveyard_add(Device *device, const Object *object, const Stack *destroyed)
{
    Grave *grave = &device->graveyard->graves[device->graveyard->count++ % MAX_GRAVES];
    grave->object =
        (Object){.handle = object->handle, .created = object->created, .serial = object->serial, .kind = object->kind};
    grave->destroyed = destroyed;
    if (UNLIKELY(object->name)) { /* nothing may rename an object that is being destroyed */
        Text name = text_on(grave->object.name = grave->name, sizeof grave->name);
        text_add_bytes(&name, object->name, strlen(object->name));
    }
}

bool graveyard_find(const Device *device, Kind kind, Ref ref, Grave *grave)
{
    const Graveyard *graveyard = device->graveyard;
    Lock *lock = (Lock *)&device->lock;
    bool found = false;
    *grave = (Grave){.object = {.handle = ref.handle, .kind = (uint8_t)kind}};
    lock_take(lock);
    for (uint64_t back = 1; !found && back <= graveyard->count && back <= MAX_GRAVES; back++) {
        const Grave *one = &graveyard->graves[(graveyard->count - back) % MAX_GRAVES];
        found = one->object.handle == ref.handle && one->object.kind == kind &&
                (!ref.serial || one->object.serial == ref.serial);
        if (found)
            *grave = *one;
    }
    lock_release(lock);
    if (grave->object.name)
        grave->object.name = grave->name;
    return found;
}

Cause destruction_of(const Device *device, const Object *object)
{
    Grave grave;
    graveyard_find(device, (Kind)object->kind, ref_of(object), &grave);
    return (Cause){.label = object->kind == KIND_MEMORY ? "freed" : "destroyed", .stack = grave.destroyed};
}
