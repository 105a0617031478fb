#include "state/objects.h"

#include "state/framebuffer.h"
#include "state/swapchain.h"

void *object_new_inner(const Device *device, Kind kind, size_t size)
{
    Object *object = memory_take(&device->allocator, size);
    if (!object)
        return NULL;
    *object = (Object){.references = 1, .creations = 1, .kind = (uint8_t)kind};
    return object;
}

void *object_new(const Device *device, Kind kind, size_t size)
{
    Object *object = object_new_inner(device, kind, size);
    if (object && device->instance->settings.call_sites)
        object->created = stack_capture(&device->instance->reporter.stacks, MAX_CREATION_DEPTH);
    return object;
}

static void free_with_name(const Allocator *allocator, Object *object)
{
    if (object->name)
        memory_free(allocator, object->name);
    memory_free(allocator, object);
}

void object_discard(const Device *device, Object *object)
{
    const Allocator *allocator = &device->allocator;
    if (!object)
        return;
    if (object->kind == KIND_FRAMEBUFFER) {
        private_data_free(allocator, ((Framebuffer *)object)->private_data);
    } else if (object->kind == KIND_RENDER_PASS) {
        memory_free(allocator, ((RenderPass *)object)->facts);
    } else if (object->kind == KIND_SWAPCHAIN && ((Swapchain *)object)->implied) {
        free_with_name(allocator, &((Swapchain *)object)->implied->object);
        memory_free(allocator, ((Swapchain *)object)->images);
    }
    free_with_name(allocator, object);
}

/* The references that a record has. An image gains its own later, and those of a swapchain are apart. */
static ALWAYS_INLINE void each_referred(Device *device, Object *object, void (*visit)(Device *, Object *))
{
    if (object->kind == KIND_FRAMEBUFFER) {
        Framebuffer *framebuffer = (Framebuffer *)object;
        if (framebuffer->pass)
            visit(device, &framebuffer->pass->object);
        for (uint32_t i = 0; framebuffer->views && i < framebuffer->attachment_count; i++)
            visit(device, &framebuffer->views[i]->object);
    } else if (object->kind == KIND_VIEW && ((View *)object)->image) {
        visit(device, &((View *)object)->image->object);
    } else if (object->kind == KIND_IMAGE && ((Image *)object)->memory) {
        visit(device, &((Image *)object)->memory->object);
    }
}

static void retain(Device *device, Object *object)
{
    (void)device;
    object->references++;
}

static NOINLINE void free_published(Device *device, Object *object) // NOLINT(misc-no-recursion): four levels at most
{
    each_referred(device, object, object_release);
    if (object->kind == KIND_SWAPCHAIN)
        swapchain_release_images(device, (Swapchain *)object);
    object_discard(device, object);
}

void object_release(Device *device, Object *object) // NOLINT(misc-no-recursion)
{
    if (--object->references == 0)
        free_published(device, object);
}

static bool describe_the_same(const Object *a, const Object *b)
{
    if ((object_state(a) | object_state(b)) & OBJECT_UNCHECKED)
        return false;
    switch (a->kind) {
    case KIND_IMAGE:
        return image_equal((const Image *)a, (const Image *)b);
    case KIND_SWAPCHAIN:
        return image_equal(((const Swapchain *)a)->implied, ((const Swapchain *)b)->implied);
    case KIND_VIEW:
        return view_equal((const View *)a, (const View *)b);
    case KIND_RENDER_PASS:
        return render_pass_equal((const RenderPass *)a, (const RenderPass *)b);
    case KIND_FRAMEBUFFER:
        return framebuffer_equal((const Framebuffer *)a, (const Framebuffer *)b);
    default:
        return false;
    }
}

/* Later uses of the handle may mean either object, so they can be checked only if the two are alike. */
static COLD void merge(Object *first, const Object *second)
{
    object_mark(first, describe_the_same(first, second) ? OBJECT_SHARED : OBJECT_SHARED | OBJECT_UNCHECKED);
    if (first->creations < UINT16_MAX)
        first->creations++;
}

bool object_insert_locked(Device *device, Object *object, uint64_t handle)
{
    object->handle = handle;
    if (!map_put(&device->objects[object->kind], &device->allocator, handle, object))
        return false;
    each_referred(device, object, retain);
    return true;
}

bool object_publish_locked(Device *device, Object *object, uint64_t handle)
{
    Object *first = map_probe(&device->objects[object->kind], handle); /* exact, as nothing can be moving */
    if (UNLIKELY(first))
        merge(first, object);
    else if (handle && object_insert_locked(device, object, handle))
        return true;
    object_discard(device, object);
    return first || !handle;
}

bool object_publish(Device *device, Object *object, uint64_t handle)
{
    lock_take(&device->lock);
    bool published = object_publish_locked(device, object, handle);
    lock_release(&device->lock);
    return published;
}

void object_retire_locked(Device *device, Object *object)
{
    if (object->creations == UINT16_MAX || --object->creations > 0)
        return;
    map_remove(&device->objects[object->kind], object->handle);
    object_mark(object, OBJECT_DESTROYED);
    if (object->kind == KIND_SWAPCHAIN)
        swapchain_retire_images(device, (Swapchain *)object);
    else if (object->kind == KIND_IMAGE)
        image_leave_memory((Image *)object);
    else if (object->kind == KIND_MEMORY)
        memory_lose_images((Memory *)object);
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
