/* Images and views. A call with a null pointer where Vulkan needs one is not the layer's subject, and goes down as it
 * is. */
#include "hooks/hooks.h"
#include "objects/view.h"

VkResult hook_CreateImage(VkDevice handle, const VkImageCreateInfo *info, const VkAllocationCallbacks *callbacks,
                          VkImage *out)
{
    Device *device = device_of(handle);
    Check check = device_check(device, "vkCreateImage");
    if (!info || !out)
        return device->next.CreateImage(handle, info, callbacks, out);
    if (refuses_chain(&check, info->pNext, "pCreateInfo->pNext"))
        return VK_ERROR_VALIDATION_FAILED_EXT;
    Image *image = image_new(device, &check, info);
    if (!image)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    VkResult result = device->next.CreateImage(handle, info, callbacks, out);
    if (record_creation(device, &image->object, result, HANDLE_BITS(*out)))
        return result;
    device->next.DestroyImage(handle, *out, callbacks);
    *out = VK_NULL_HANDLE;
    return VK_ERROR_OUT_OF_HOST_MEMORY;
}

void hook_DestroyImage(VkDevice handle, VkImage image, const VkAllocationCallbacks *callbacks)
{
    Device *device = device_of(handle);
    if (destroy_record(device, "vkDestroyImage", KIND_IMAGE, HANDLE_BITS(image)))
        device->next.DestroyImage(handle, image, callbacks);
}

VkResult hook_CreateImageView(VkDevice handle, const VkImageViewCreateInfo *info,
                              const VkAllocationCallbacks *callbacks, VkImageView *out)
{
    Device *device = device_of(handle);
    Check check = device_check(device, "vkCreateImageView");
    if (!info || !out)
        return device->next.CreateImageView(handle, info, callbacks, out);
    if (refuses_chain(&check, info->pNext, "pCreateInfo->pNext"))
        return VK_ERROR_VALIDATION_FAILED_EXT;
    View *view = view_new(device, info);
    if (!view)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    if (!view->image)
        report_unchecked(&check,
                         &(Finding){.path = "pCreateInfo->image",
                                    .message = "the image has been destroyed, or the layer did not see it created",
                                    .unchecked = "the view's uses",
                                    .fix = "pass a live image of this device"});
    VkResult result = device->next.CreateImageView(handle, info, callbacks, out);
    if (record_creation(device, &view->object, result, HANDLE_BITS(*out)))
        return result;
    device->next.DestroyImageView(handle, *out, callbacks);
    *out = VK_NULL_HANDLE;
    return VK_ERROR_OUT_OF_HOST_MEMORY;
}

void hook_DestroyImageView(VkDevice handle, VkImageView view, const VkAllocationCallbacks *callbacks)
{
    Device *device = device_of(handle);
    if (destroy_record(device, "vkDestroyImageView", KIND_VIEW, HANDLE_BITS(view)))
        device->next.DestroyImageView(handle, view, callbacks);
}
