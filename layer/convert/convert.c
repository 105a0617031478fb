#include "convert/convert.h"

#include "convert/begin_info.h"
#include "convert/shared_framebuffer.h"
#include "findings/wording.h"

#include <string.h>

/* No pointer has these top bits, and a serial number is never used twice. */
#define HANDLE_TAG (UINT64_C(0xfb1e) << 48)

static _Atomic uint64_t handles_made;

bool is_own_handle(uint64_t handle)
{
    return handle - HANDLE_TAG < atomic_load_explicit(&handles_made, memory_order_relaxed);
}

uint64_t driver_handle(const Device *device, uint64_t handle)
{
    const Framebuffer *framebuffer = object_find(device, KIND_FRAMEBUFFER, handle);
    if (!framebuffer)
        return is_own_handle(handle) ? 0 : handle;
    return framebuffer->shared ? HANDLE_BITS(framebuffer->shared) : handle;
}

uint64_t driver_handle_anywhere(uint64_t handle)
{
    const Device *device = other_owner(NULL, KIND_FRAMEBUFFER, handle);
    return device ? driver_handle(device, handle) : 0;
}

static const char *view_obstacle(const View *view)
{
    if (object_state(&view->object) & OBJECT_UNCHECKED)
        return "the layer did not see one of its images being created, or cannot tell it from another";
    if (view->image->empty_format_list)
        return "one of its images has an empty format list, for which other validation layers accept no declaration";
    if (!description_lists(&view->description, view->format) ||
        description_lists(&view->description, VK_FORMAT_UNDEFINED))
        return "one of its views has an external format, or one that its image's format list lacks";
    return NULL;
}

const char *conversion_obstacle(const Check *check, const Framebuffer *framebuffer, const VkFramebufferCreateInfo *info)
{
    if (check->violations)
        return "it is invalid";
    if (object_state(&framebuffer->object) & OBJECT_UNCHECKED)
        return "the layer could not record its render pass";
    if (info->flags)
        return "it has a flag that the layer does not know";
    /* A classic framebuffer ignores VkFramebufferAttachmentsCreateInfo. Anything else might tell it from its twins. */
    for (const VkBaseInStructure *link = info->pNext; link; link = link->pNext)
        if (link->sType != VK_STRUCTURE_TYPE_FRAMEBUFFER_ATTACHMENTS_CREATE_INFO)
            return "its chain has a structure that the layer does not know, and so cannot copy";
    const char *obstacle = NULL;
    for (uint32_t i = 0; !obstacle && i < framebuffer->attachment_count; i++)
        obstacle = view_obstacle(framebuffer->views[i]);
    return obstacle;
}

static const char *publish(Device *device, Framebuffer *framebuffer, VkFramebuffer *handle)
{
    uint64_t own;
    do
        own = HANDLE_TAG + atomic_fetch_add_explicit(&handles_made, 1, memory_order_relaxed);
    while (map_probe(&device->objects[KIND_FRAMEBUFFER], own));

    if (!object_insert_locked(device, &framebuffer->object, own)) {
        shared_framebuffer_leave(device, framebuffer->sharing);
        framebuffer->sharing = NULL;
        framebuffer->shared = VK_NULL_HANDLE;
        return "there is no memory";
    }
    device_count(device, COUNT_FRAMEBUFFERS, device->validating);
    device_count(device, COUNT_CONVERTED, 1);
    *handle = HANDLE_FROM(VkFramebuffer, own);
    return NULL;
}

const char *convert_framebuffer(Device *device, Framebuffer *framebuffer, VkRenderPass pass, VkFramebuffer *handle)
{
    const char *failure = "the driver refused its imageless form";
    lock_take(&device->lock);
    VkResult result = shared_framebuffer_join(device, framebuffer, pass);
    if (result == VK_SUCCESS)
        failure = publish(device, framebuffer, handle);
    lock_release(&device->lock);
    return result == VK_ERROR_OUT_OF_HOST_MEMORY ? "there is no memory" : failure;
}

void note_stays_classic(Check *check, const Object *framebuffer, const char *reason)
{
    report_note(check, &(Finding){.id = "IMAGELESS-stays-classic",
                                  .message = say(check, "%s stays classic: %s", say_object(check, framebuffer), reason),
                                  .objects = {framebuffer},
                                  .topic = hash_bytes(reason, strlen(reason), 0)});
}

void note_conversions(Check *check, const Device *device, const Tally *tally)
{
    if (!device->instance->settings.convert)
        return;
    Text message = phrase_start(check);
    text_add_conversions(&message, tally);
    report_note(check, &(Finding){.id = "IMAGELESS-converted",
                                  .message = phrase_end(check, &message),
                                  .topic = (uintptr_t)device->handle});
}

void convert_release(Device *device, Framebuffer *framebuffer)
{
    if (UNLIKELY(framebuffer->fallbacks))
        fallbacks_destroy(device, framebuffer);
    if (framebuffer->sharing)
        shared_framebuffer_leave(device, framebuffer->sharing);
}

static void release(void *framebuffer, void *device)
{
    convert_release(device, framebuffer);
}

void convert_release_all(Device *device)
{
    lock_take(&device->lock);
    map_each(&device->objects[KIND_FRAMEBUFFER], release, device);
    shared_framebuffers_destroy_unused(device);
    lock_release(&device->lock);
}
