/* What the destruction of a framebuffer, render pass, view, image, memory or swapchain has in common. */
#include "frames/frames.h"
#include "hooks/hooks.h"
#include "objects/destroyed_objects.h"
#include "objects/swapchain.h"
#include "rules/rules.h"

/* Called with the device's lock, which it gives up while it reports. True, with the lock, unless the call is skipped.
 */
static COLD NOINLINE bool goes_on(Device *device, const char *call, const Object *object, const Busy *busy)
{
    Object *image = (Object *)busy->image;
    Check check = device_check(device, call);
    if (image)
        image->references++;
    lock_release(&device->lock);
    if (device->frames)
        frames_report_submitted(device);
    report_busy(&check, device, object, busy);
    lock_take(&device->lock);
    if (image)
        object_release(device, image);
    if (check.skip)
        lock_release(&device->lock);
    return !check.skip;
}

bool start_destruction(Device *device, const char *call, Object *object, const Stack *stack)
{
    Busy busy;
    bool has_images = object->kind == KIND_SWAPCHAIN || object->kind == KIND_MEMORY;
    lock_take(&device->lock);
    if ((has_images || object->pending) && object_is_busy(device, object, &busy) &&
        !goes_on(device, call, object, &busy))
        return false;
    destroyed_objects_add(device, object, stack);
    for (uint32_t i = 0; object->kind == KIND_SWAPCHAIN && i < ((Swapchain *)object)->image_count; i++)
        destroyed_objects_add(device, &((Swapchain *)object)->images[i]->object, stack);
    return true;
}
