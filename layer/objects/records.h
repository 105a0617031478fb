/* The life of records.
 *
 * A record is built, then published under the handle that the driver returned, and from then on only its header and
 * the fields that say so change. Vulkan forbids destroying an object while a call uses it, so a call may read the
 * records of its own arguments, and those they refer to, without a lock. A record keeps alive the records it refers to.
 *
 * Retire a handle before the driver destroys it: the driver may hand it to another thread at once. */
#pragma once

#include "objects/device.h"

/* What differs between the kinds of record. Any function may be null. All but `clear` run under the device's lock. */
typedef struct ObjectType {
    void (*hold)(Device *device, Object *object);        /* takes its references, when it is published */
    void (*retire)(Device *device, Object *object);      /* when the program destroys it */
    void (*let_go)(Device *device, Object *object);      /* drops its references, when the last to it has gone */
    void (*clear)(const Device *device, Object *object); /* frees what it owns, published or not */
    bool (*equal)(const Object *a, const Object *b);     /* whether one record can stand for both */
} ObjectType;

/* Null for a handle that is null, dead or another device's. */
static ALWAYS_INLINE void *object_find(const Device *device, Kind kind, uint64_t handle)
{
    return map_find(&device->objects[kind], handle);
}

/* For fast paths, as it calls nothing. Null says nothing: object_find may still have the record. */
static ALWAYS_INLINE void *object_probe(const Device *device, Kind kind, uint64_t handle)
{
    return map_probe(&device->objects[kind], handle);
}

/* Names an object without keeping its record alive. All zero is none. */
typedef struct {
    uint64_t handle;
    uint32_t serial;
} Ref;

static ALWAYS_INLINE Ref ref_of(const Object *object)
{
    return (Ref){object->handle, object->serial};
}

/* Null once the object has been destroyed, even if another has its handle now. */
static ALWAYS_INLINE void *ref_find(const Device *device, Kind kind, Ref ref)
{
    Object *object = object_find(device, kind, ref.handle);
    return object && object->serial == ref.serial ? object : NULL;
}

/* Accepts null. */
static inline const void *if_checked(const void *record)
{
    return record && !(object_state(record) & OBJECT_UNCHECKED) ? record : NULL;
}

/* `size` bytes, of which only the header is set. Null when memory has run out. The caller may hold a lock. */
void *object_new_inner(const Device *device, Kind kind, size_t size);

/* The same with the place of creation, so the caller holds no lock. */
static ALWAYS_INLINE void *object_new(const Device *device, Kind kind, size_t size)
{
    Object *object = object_new_inner(device, kind, size);
    if (object && device->call_sites)
        object->created = stack_capture(&device->instance->reporter.stacks, MAX_CREATION_DEPTH);
    return object;
}

/* Frees a record that was never published. Accepts null. */
void object_discard(const Device *device, Object *object);

/* Takes the record over, whatever the outcome. If the handle is live already, its first record stands for both objects.
 * False when memory has run out. */
bool object_publish(Device *device, Object *object, uint64_t handle);
/* Warns if the handle that has just been published stands for several objects. Call it with no lock held. */
void notice_shared_handle(const Device *device, Kind kind, uint64_t handle);

/* Ends one creation of the handle, and ignores an unknown one. */
void object_retire(Device *device, Kind kind, uint64_t handle);

/* The same, for callers that hold the device's lock. */
bool object_publish_locked(Device *device, Object *object, uint64_t handle);
void object_retire_locked(Device *device, Object *object);

/* Publishes under a handle that is known to be new. If memory runs out, the record stays the caller's. */
bool object_insert_locked(Device *device, Object *object, uint64_t handle);

/* Drops one reference. The caller holds the device's lock. */
void object_release(Device *device, Object *object);

/* For an object that the call does not use: keeps its record alive until ref_let_go, which accepts null. Each takes the
 * lock. */
COLD Object *ref_hold(const Device *device, Kind kind, Ref ref);
COLD void ref_let_go(const Device *device, Object *object);
