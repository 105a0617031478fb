#include "advice/framebuffer_groups.h"
#include "convert/convert.h"
#include "frames/frames.h"
#include "hooks/hooks.h"
#include "rules/rules.h"

/* As the program asked for it. `obstacle` says why it was not converted, where that is worth a note. */
static VkResult create_unconverted(Check *check, Device *device, Framebuffer *framebuffer,
                                   const VkFramebufferCreateInfo *info, const VkAllocationCallbacks *callbacks,
                                   VkFramebuffer *out, const char *obstacle)
{
    bool classic = !framebuffer->imageless;
    VkResult result = device->next.CreateFramebuffer(device->handle, info, callbacks, out);
    if (result != VK_SUCCESS) {
        object_discard(device, &framebuffer->object);
        return result;
    }
    lock_take(&device->lock);
    bool published = object_publish_locked(device, &framebuffer->object, HANDLE_BITS(*out));
    device_count(device, COUNT_FRAMEBUFFERS, device->validating);
    device_count(device, COUNT_STAYED_CLASSIC, published && classic && device->instance->settings.convert);
    lock_release(&device->lock);
    if (!published) {
        device->next.DestroyFramebuffer(device->handle, *out, callbacks);
        *out = VK_NULL_HANDLE;
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    }
    notice_shared_handle(device, KIND_FRAMEBUFFER, HANDLE_BITS(*out));
    if (obstacle)
        note_stays_classic(check, &(Object){.handle = HANDLE_BITS(*out), .kind = KIND_FRAMEBUFFER}, obstacle);
    return VK_SUCCESS;
}

static COLD VkResult refuse(Device *device, Framebuffer *framebuffer)
{
    object_discard(device, (Object *)framebuffer);
    lock_take(&device->lock);
    device_count(device, COUNT_FRAMEBUFFERS, device->validating);
    lock_release(&device->lock);
    return VK_ERROR_VALIDATION_FAILED_EXT;
}

VkResult hook_CreateFramebuffer(VkDevice handle, const VkFramebufferCreateInfo *info,
                                const VkAllocationCallbacks *callbacks, VkFramebuffer *out)
{
    Device *device = device_of(handle);
    Check check = device_check(device, "vkCreateFramebuffer");
    FramebufferRequest request;
    Marks marks;
    if (UNLIKELY(device->frames))
        check.marks = memset(&marks, 0, sizeof marks);
    if (!rules_create_structures(&check, device, info, out, &request))
        return check.skip ? refuse(device, NULL) : device->next.CreateFramebuffer(handle, info, callbacks, out);
    Framebuffer *framebuffer = framebuffer_new(device, &request);
    if (!framebuffer)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    framebuffer->own_allocator = callbacks;
    rules_create(&check, device, framebuffer);
    if (check.skip)
        return refuse(device, framebuffer);

    bool judged = !framebuffer->imageless && (device->converting || device->framebuffer_groups);
    const char *obstacle = judged ? conversion_obstacle(&check, framebuffer, info) : NULL;
    bool convertible = judged && !obstacle;
    if (convertible && device->converting)
        obstacle = convert_framebuffer(device, framebuffer, info->renderPass, out);
    VkResult result = VK_SUCCESS;
    if (!convertible || !device->converting || obstacle)
        result = create_unconverted(&check, device, framebuffer, info, callbacks, out,
                                    device->converting || device->instance->settings.advise ? obstacle : NULL);
    if (UNLIKELY(check.marks) && result == VK_SUCCESS)
        frames_mark_object(device, KIND_FRAMEBUFFER, HANDLE_BITS(*out), &marks);
    framebuffer = UNLIKELY(device->framebuffer_groups) && result == VK_SUCCESS
                      ? object_find(device, KIND_FRAMEBUFFER, HANDLE_BITS(*out))
                      : NULL;
    if (framebuffer)
        framebuffer_groups_enter(&check, device, framebuffer, convertible);
    return result;
}

void hook_DestroyFramebuffer(VkDevice handle, VkFramebuffer given, const VkAllocationCallbacks *callbacks)
{
    Device *device = device_of(handle);
    Check check = device_check(device, "vkDestroyFramebuffer");
    Framebuffer *framebuffer = object_find(device, KIND_FRAMEBUFFER, HANDLE_BITS(given));
    rules_destroy(&check, device, given, framebuffer, callbacks);
    if (check.skip || (!framebuffer && is_own_handle(HANDLE_BITS(given))))
        return;
    bool converted = framebuffer && framebuffer->shared;
    if (framebuffer) {
        if (!start_destruction(device, check.call, &framebuffer->object, device_site(device)))
            return;
        if (UNLIKELY(device->framebuffer_groups))
            framebuffer_groups_leave(framebuffer);
        if (converted)
            convert_release(device, framebuffer);
        object_retire_locked(device, &framebuffer->object);
        lock_release(&device->lock);
    }
    if (!converted)
        device->next.DestroyFramebuffer(handle, given, callbacks);
}

VkResult hook_GetFramebufferTilePropertiesQCOM(VkDevice handle, VkFramebuffer given, uint32_t *count,
                                               VkTilePropertiesQCOM *properties)
{
    const Device *device = device_of(handle);
    uint64_t known = driver_handle(device, HANDLE_BITS(given));
    if (given && !known)
        return VK_ERROR_VALIDATION_FAILED_EXT;
    return device->next.GetFramebufferTilePropertiesQCOM(handle, HANDLE_FROM(VkFramebuffer, known), count, properties);
}
