/* The destruction of an object that submitted work still uses. */
#include "objects/swapchain.h"
#include "queue/schedule.h"
#include "rules/rules.h"

#include <inttypes.h>

/* If a handle is shared, the work may be using its other object. */
static bool take_use(const Device *device, const Object *object, Busy *busy)
{
    const PendingUse *use = object_state(object) & OBJECT_SHARED ? NULL : object->pending;
    while (use && !schedule_is_pending(device->schedule, use->queue, use->batch))
        use = use->next;
    if (use)
        *busy = (Busy){.use = *use,
                       .queue = device->schedule->queues[use->queue].handle,
                       .known = device->schedule->known.of[use->queue]};
    return use;
}

static bool take_image(const Device *device, const Image *image, Busy *busy)
{
    if (!take_use(device, &image->object, busy))
        return false;
    busy->image = &image->object;
    return true;
}

bool object_is_busy(const Device *device, const Object *object, Busy *busy)
{
    if (unknown_commands_may(device, MAY_END_WORK) || (object_state(object) & OBJECT_SHARED))
        return false;
    if (object->kind == KIND_MEMORY) {
        for (const Image *image = ((const Memory *)object)->first; image; image = image->next)
            if (take_image(device, image, busy))
                return true;
    } else if (object->kind == KIND_SWAPCHAIN) {
        const Swapchain *swapchain = (const Swapchain *)object;
        for (uint32_t i = 0; i < swapchain->image_count; i++)
            if (take_image(device, swapchain->images[i], busy))
                return true;
    }
    return take_use(device, object, busy);
}

static const char *say_signal(Check *check, const Device *device, Kind kind, uint64_t handle)
{
    const Object *object = handle ? object_find(device, kind, handle) : NULL;
    return object ? say_object(check, object) : NULL;
}

static const char *say_wait(Check *check, const Device *device, const Busy *busy)
{
    const char *fence = say_signal(check, device, KIND_FENCE, busy->use.fence);
    const char *timeline = say_signal(check, device, KIND_SEMAPHORE, busy->use.timeline);
    if (fence)
        return say(check, "first wait for the submit's %s, with vkWaitForFences", fence);
    if (timeline)
        return say(check, "first wait until %s has reached %" PRIu64 ", with vkWaitSemaphores", timeline,
                   busy->use.value);
    return "give the submit a fence, and first wait for that";
}

/* One wait would end all the work that is in flight now, so the destructions until the next wait have one cause. */
static uint64_t wait_that_is_missing(const Device *device, const Busy *busy)
{
    const uint64_t parts[] = {device->key, (uintptr_t)busy->queue, busy->known};
    return hash_bytes(parts, sizeof parts, 0) | 1;
}

void report_busy(Check *check, const Device *device, const Object *object, const Busy *busy)
{
    static const char *const ids[KIND_COUNT] = {
        [KIND_FRAMEBUFFER] = "VUID-vkDestroyFramebuffer-framebuffer-00892",
        [KIND_RENDER_PASS] = "VUID-vkDestroyRenderPass-renderPass-00873",
        [KIND_VIEW] = "VUID-vkDestroyImageView-imageView-01026",
        [KIND_IMAGE] = "VUID-vkDestroyImage-image-01000",
        [KIND_MEMORY] = "VUID-vkFreeMemory-memory-00677",
        [KIND_SWAPCHAIN] = "VUID-vkDestroySwapchainKHR-swapchain-01282",
    };
    const PendingUse *use = &busy->use;
    const char *used = busy->image ? say(check, "its %s", say_object(check, busy->image)) : "it";
    report_error(
        check, NO_ATTACHMENT,
        &(Finding){
            .id = ids[object->kind],
            .message =
                say(check,
                    "%s is %s while submitted work may still use %s in a %s; nothing has shown that the work has ended",
                    say_object(check, object), object->kind == KIND_MEMORY ? "freed" : "destroyed", used,
                    user_word(use->user)),
            .fix = say_either(check, say_wait(check, device, busy),
                              "first call vkDeviceWaitIdle, which is the simplest way on a resize and at exit"),
            .objects = {object, busy->image},
            .same_cause = wait_that_is_missing(device, busy),
            .causes = {{user_label(use->user), *use->labels ? say(check, "in %s", use->labels) : NULL, use->recorded},
                       {"submitted", say(check, "to queue 0x%" PRIxPTR, (uintptr_t)busy->queue), use->submitted}}});
}
