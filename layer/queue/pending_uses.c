#include "queue/pending_uses.h"

#include "queue/schedule.h"

static Use *first_use(const Device *device, const Object *object)
{
    return object->submitted ? map_probe(&device->uses, (uintptr_t)object) : NULL;
}

static NOINLINE void add_queue(Device *device, Object *object, const Use *use)
{
    Use *fresh = memory_take(&device->allocator, sizeof *fresh);
    if (!fresh)
        return;
    *fresh = *use;
    fresh->next = first_use(device, object);
    if (map_put(&device->uses, &device->allocator, (uintptr_t)object, fresh))
        object->submitted = true;
    else
        memory_free(&device->allocator, fresh);
}

void uses_add(Device *device, Object *object, const Use *use)
{
    Use *known = first_use(device, object);
    while (known && known->queue != use->queue)
        known = known->next;
    if (!known) {
        add_queue(device, object, use);
    } else if (known->batch != use->batch || known->by_barrier > use->by_barrier) { /* a pass tells the user more */
        Use *next = known->next;
        *known = *use;
        known->next = next;
    }
}

const Use *uses_pending(const Device *device, const Object *object)
{
    const Use *use = first_use(device, object);
    while (use && !schedule_is_pending(device->schedule, use->queue, use->batch))
        use = use->next;
    return use;
}

void uses_forget(Device *device, const Object *object)
{
    for (Use *use = first_use(device, object), *next; use; use = next) {
        next = use->next;
        memory_free(&device->allocator, use);
    }
    map_remove(&device->uses, (uintptr_t)object);
}
