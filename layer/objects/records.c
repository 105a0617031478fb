#include "objects/records.h"

#include "objects/pending_uses.h"

void *object_new_inner(const Device *device, Kind kind, size_t size)
{
    Object *object = memory_take(&device->allocator, size);
    if (!object)
        return NULL;
    *object = (Object){.references = 1, .creations = 1, .kind = (uint8_t)kind};
    return object;
}

void object_discard(const Device *device, Object *object)
{
    if (!object)
        return;
    if (device->types[object->kind]->clear)
        device->types[object->kind]->clear(device, object);
    if (object->name)
        memory_free(&device->allocator, object->name);
    memory_free(&device->allocator, object);
}

static NOINLINE void free_published(Device *device, Object *object)
{
    pending_uses_free(device, object);
    if (device->types[object->kind]->let_go)
        device->types[object->kind]->let_go(device, object);
    object_discard(device, object);
}

void object_release(Device *device, Object *object)
{
    if (--object->references == 0)
        free_published(device, object);
}

/* Later uses of the handle may mean either object, so they can be checked only if the two are alike. */
static COLD void merge(const ObjectType *type, Object *first, const Object *second)
{
    bool alike =
        !((object_state(first) | object_state(second)) & OBJECT_UNCHECKED) && type->equal && type->equal(first, second);
    object_mark(first, alike ? OBJECT_SHARED : OBJECT_SHARED | OBJECT_UNCHECKED);
    if (first->creations < UINT16_MAX)
        first->creations++;
}

bool object_insert_locked(Device *device, Object *object, uint64_t handle)
{
    object->handle = handle;
    object->serial = ++device->serials ? device->serials : ++device->serials;
    if (!map_put(&device->objects[object->kind], &device->allocator, handle, object))
        return false;
    if (device->types[object->kind]->hold)
        device->types[object->kind]->hold(device, object);
    return true;
}

bool object_publish_locked(Device *device, Object *object, uint64_t handle)
{
    Object *first = map_probe(&device->objects[object->kind], handle); /* exact, as nothing can be moving */
    if (UNLIKELY(first))
        merge(device->types[object->kind], first, object);
    else if (handle && object_insert_locked(device, object, handle))
        return true;
    object_discard(device, object);
    return first || !handle;
}

void notice_shared_handle(const Device *device, Kind kind, uint64_t handle)
{
    const Object *object = handle ? object_find(device, kind, handle) : NULL;
    if (LIKELY(!object || !(object_state(object) & OBJECT_SHARED)))
        return;
    Check check = device_check(device, kind_names[kind].creation);
    report_unchecked(
        &check,
        &(Finding){.message = say(&check,
                                  "the driver has given the handle of a live %s to another, so a use could mean either",
                                  kind_names[kind].word),
                   .unchecked = object_state(object) & OBJECT_UNCHECKED ? "all uses of the handle"
                                                                        : "whether the objects are in use",
                   .fix = "enable the privateData feature, with which every handle is unique",
                   .objects = {object},
                   .topic = kind + 1U});
}

bool object_publish(Device *device, Object *object, uint64_t handle)
{
    lock_take(&device->lock);
    Kind kind = (Kind)object->kind;
    bool published = object_publish_locked(device, object, handle);
    lock_release(&device->lock);
    notice_shared_handle(device, kind, handle);
    return published;
}

void object_retire_locked(Device *device, Object *object)
{
    if (object->creations == UINT16_MAX || --object->creations > 0)
        return;
    map_remove(&device->objects[object->kind], object->handle);
    object_mark(object, OBJECT_DESTROYED);
    if (device->types[object->kind]->retire)
        device->types[object->kind]->retire(device, object);
    object_release(device, object);
}

void object_retire(Device *device, Kind kind, uint64_t handle)
{
    lock_take(&device->lock);
    Object *object = object_find(device, kind, handle);
    if (object)
        object_retire_locked(device, object);
    lock_release(&device->lock);
}

Object *ref_hold(const Device *device, Kind kind, Ref ref)
{
    lock_take((Lock *)&device->lock);
    Object *object = ref_find(device, kind, ref);
    if (object)
        object->references++;
    lock_release((Lock *)&device->lock);
    return object;
}

void ref_let_go(const Device *device, Object *object)
{
    lock_take((Lock *)&device->lock);
    if (object)
        object_release((Device *)device, object);
    lock_release((Lock *)&device->lock);
}
