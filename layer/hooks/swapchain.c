#include "objects/swapchain.h"
#include "hooks/hooks.h"

/* After the driver, so that it retires oldSwapchain even when the layer runs out of memory, as Vulkan promises. */
static VkResult record_swapchains(Device *device, Check *check, uint32_t count, const VkSwapchainCreateInfoKHR *infos,
                                  const VkAllocationCallbacks *callbacks, VkSwapchainKHR *handles)
{
    uint32_t recorded = 0;
    for (; recorded < count; recorded++) {
        Swapchain *swapchain = swapchain_new(device, check, &infos[recorded]);
        if (!swapchain || !object_publish(device, &swapchain->object, HANDLE_BITS(handles[recorded])))
            break;
    }
    if (recorded == count)
        return VK_SUCCESS;
    for (uint32_t i = 0; i < count; i++) {
        if (i < recorded)
            object_retire(device, KIND_SWAPCHAIN, HANDLE_BITS(handles[i]));
        device->next.DestroySwapchainKHR(device->handle, handles[i], callbacks);
        handles[i] = VK_NULL_HANDLE;
    }
    return VK_ERROR_OUT_OF_HOST_MEMORY;
}

VkResult hook_CreateSwapchainKHR(VkDevice handle, const VkSwapchainCreateInfoKHR *info,
                                 const VkAllocationCallbacks *callbacks, VkSwapchainKHR *out)
{
    Device *device = device_of(handle);
    Check check = device_check(device, "vkCreateSwapchainKHR");
    if (info && refuses_chain(&check, info->pNext, "pCreateInfo->pNext"))
        return VK_ERROR_VALIDATION_FAILED_EXT;
    VkResult result = device->next.CreateSwapchainKHR(handle, info, callbacks, out);
    return result == VK_SUCCESS ? record_swapchains(device, &check, 1, info, callbacks, out) : result;
}

VkResult hook_CreateSharedSwapchainsKHR(VkDevice handle, uint32_t count, const VkSwapchainCreateInfoKHR *infos,
                                        const VkAllocationCallbacks *callbacks, VkSwapchainKHR *out)
{
    Device *device = device_of(handle);
    Check check = device_check(device, "vkCreateSharedSwapchainsKHR");
    for (uint32_t i = 0; infos && i < count; i++)
        if (refuses_chain(&check, infos[i].pNext, "pCreateInfos"))
            return VK_ERROR_VALIDATION_FAILED_EXT;
    VkResult result = device->next.CreateSharedSwapchainsKHR(handle, count, infos, callbacks, out);
    return result == VK_SUCCESS ? record_swapchains(device, &check, count, infos, callbacks, out) : result;
}

VkResult hook_GetSwapchainImagesKHR(VkDevice handle, VkSwapchainKHR swapchain, uint32_t *count, VkImage *images)
{
    Device *device = device_of(handle);
    VkResult result = device->next.GetSwapchainImagesKHR(handle, swapchain, count, images);
    if (result < 0 || !images || swapchain_add_images(device, swapchain, *count, images))
        return result;
    return VK_ERROR_OUT_OF_HOST_MEMORY;
}

void hook_DestroySwapchainKHR(VkDevice handle, VkSwapchainKHR swapchain, const VkAllocationCallbacks *callbacks)
{
    Device *device = device_of(handle);
    if (destroy_record(device, "vkDestroySwapchainKHR", KIND_SWAPCHAIN, HANDLE_BITS(swapchain)))
        device->next.DestroySwapchainKHR(handle, swapchain, callbacks);
}
