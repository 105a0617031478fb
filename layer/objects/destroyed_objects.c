#include "objects/destroyed_objects.h"

#include "objects/framebuffer.h"

#include <string.h>

static uint64_t compatibility_of_pass(const RenderPass *pass)
{
    return if_checked(pass) ? pass->fingerprints[ALIKE_TO_DRAW].low : 0;
}

uint64_t compatibility_of_formats(const Formats *formats)
{
    const Outputs *outputs = &formats->outputs;
    const uint64_t parts[] = {outputs->view_mask, (uint32_t)outputs->depth, (uint32_t)outputs->stencil};
    return hash_bytes(formats->colors, outputs->color_count * sizeof(VkFormat), hash_bytes(parts, sizeof parts, 0));
}

ObjectFacts object_facts(const Object *object)
{
    const View *view = (const View *)object;
    const Pipeline *pipeline = (const Pipeline *)object;
    switch (if_checked(object) ? object->kind : KIND_COUNT) {
    case KIND_VIEW:
        return (ObjectFacts){.usage = view->description.usage,
                             .format = view->format,
                             .samples = view->image->samples,
                             .width = view->description.width,
                             .height = view->description.height,
                             .layers = view->description.layers,
                             .presentable = view->image->presentable};
    case KIND_RENDER_PASS:
        return (ObjectFacts){.compatibility = compatibility_of_pass((const RenderPass *)object)};
    case KIND_FRAMEBUFFER:
        return (ObjectFacts){.compatibility = compatibility_of_pass(((const Framebuffer *)object)->pass)};
    case KIND_PIPELINE:
        return (ObjectFacts){.compatibility = pipeline->pass ? compatibility_of_pass(pipeline->pass)
                                                             : compatibility_of_formats(&pipeline->formats)};
    default:
        return (ObjectFacts){0};
    }
}

void destroyed_objects_add(Device *device, const Object *object, const Stack *destroyed)
{
    DestroyedObject *gone =
        &device->destroyed_objects->entries[device->destroyed_objects->count++ % MAX_DESTROYED_OBJECTS];
    gone->object =
        (Object){.handle = object->handle, .created = object->created, .serial = object->serial, .kind = object->kind};
    gone->destroyed = destroyed;
    gone->facts = object_facts(object);
    if (UNLIKELY(object->name)) { /* nothing may rename an object that is being destroyed */
        Text name = text_on(gone->object.name = gone->name, sizeof gone->name);
        text_add_bytes(&name, object->name, strlen(object->name));
    }
}

bool destroyed_objects_find(const Device *device, Kind kind, Ref ref, DestroyedObject *gone)
{
    const DestroyedObjects *destroyed_objects = device->destroyed_objects;
    Lock *lock = (Lock *)&device->lock;
    bool found = false;
    *gone = (DestroyedObject){.object = {.handle = ref.handle, .kind = (uint8_t)kind}};
    lock_take(lock);
    for (uint64_t back = 1; !found && back <= destroyed_objects->count && back <= MAX_DESTROYED_OBJECTS; back++) {
        const DestroyedObject *one =
            &destroyed_objects->entries[(destroyed_objects->count - back) % MAX_DESTROYED_OBJECTS];
        found = one->object.handle == ref.handle && one->object.kind == kind &&
                (!ref.serial || one->object.serial == ref.serial);
        if (found)
            *gone = *one;
    }
    lock_release(lock);
    if (gone->object.name)
        gone->object.name = gone->name;
    return found;
}

Cause destruction_of(const Device *device, const Object *object)
{
    DestroyedObject gone;
    destroyed_objects_find(device, (Kind)object->kind, ref_of(object), &gone);
    return (Cause){.label = object->kind == KIND_MEMORY ? "freed" : "destroyed", .stack = gone.destroyed};
}
