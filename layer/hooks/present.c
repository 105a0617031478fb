/* Presents, acquires, and the ways to learn that a present has happened. */
#include "frames/frames.h"
#include "hooks/hooks.h"
#include "queue/submit.h"
#include "queue/waits.h"

/* With these errors too, a present gives its images back. */
static bool has_reached_queue(VkResult result)
{
    return result >= 0 || result == VK_ERROR_OUT_OF_DATE_KHR || result == VK_ERROR_SURFACE_LOST_KHR ||
           result == VK_ERROR_FULL_SCREEN_EXCLUSIVE_MODE_LOST_EXT;
}

static COLD NOINLINE void unlock_and_trace(Device *device, const VkPresentInfoKHR *info, const Stack *stack)
{
    Marks marks = {0};
    unlock_queues(device, "vkQueuePresentKHR", &marks);
    frames_present(device, info, stack, &marks);
}

VkResult hook_QueuePresentKHR(VkQueue queue, const VkPresentInfoKHR *info)
{
    Device *device = device_of(queue);
    const Stack *stack = device_site(device);
    lock_take(&device->lock);
    if (info)
        queue_present(device, queue, info, stack);
    if (UNLIKELY(device->frames))
        unlock_and_trace(device, info, stack);
    else
        unlock_queues(device, "vkQueuePresentKHR", NULL);
    VkResult result = notice_device_loss(device, device->next.QueuePresentKHR(queue, info));
    if (UNLIKELY(!has_reached_queue(result)) && info) {
        lock_take(&device->lock);
        queue_present_failed(device, info);
        unlock_queues(device, "vkQueuePresentKHR", NULL);
    }
    return result;
}

VkResult on_ReleaseSwapchainImagesKHR(Device *device, const char *call, Next_ReleaseSwapchainImagesKHR next,
                                      VkDevice handle, const VkReleaseSwapchainImagesInfoEXT *info)
{
    VkResult result = next(handle, info);
    if (result == VK_SUCCESS && info) {
        const Stack *stack = device_site(device);
        lock_take(&device->lock);
        queue_release(device, info, stack);
        unlock_queues(device, call, NULL);
    }
    return result;
}

static bool has_succeeded(Device *device, VkResult result)
{
    return notice_device_loss(device, result) == VK_SUCCESS || result == VK_SUBOPTIMAL_KHR;
}

static VkResult acquired(Device *device, const char *call, VkResult result, const VkAcquireNextImageInfoKHR *info,
                         const uint32_t *index)
{
    if (has_succeeded(device, result)) {
        const Stack *stack = device_site(device);
        lock_take(&device->lock);
        queue_acquire(device, info, *index, call, stack);
        unlock_queues(device, call, NULL);
        if (UNLIKELY(device->frames))
            frames_acquire(device, info->swapchain, *index, call, stack);
    }
    return result;
}

VkResult hook_AcquireNextImageKHR(VkDevice handle, VkSwapchainKHR swapchain, uint64_t timeout, VkSemaphore semaphore,
                                  VkFence fence, uint32_t *index)
{
    Device *device = device_of(handle);
    return acquired(device, "vkAcquireNextImageKHR",
                    device->next.AcquireNextImageKHR(handle, swapchain, timeout, semaphore, fence, index),
                    &(VkAcquireNextImageInfoKHR){.swapchain = swapchain, .semaphore = semaphore, .fence = fence},
                    index);
}

VkResult hook_AcquireNextImage2KHR(VkDevice handle, const VkAcquireNextImageInfoKHR *info, uint32_t *index)
{
    Device *device = device_of(handle);
    return acquired(device, "vkAcquireNextImage2KHR", device->next.AcquireNextImage2KHR(handle, info, index), info,
                    index);
}

static void presented(Device *device, const char *call, VkSwapchainKHR swapchain, uint64_t id)
{
    lock_take(&device->lock);
    learn_from_present(device, swapchain, id);
    unlock_queues(device, call, NULL);
}

VkResult hook_WaitForPresentKHR(VkDevice handle, VkSwapchainKHR swapchain, uint64_t id, uint64_t timeout)
{
    Device *device = device_of(handle);
    VkResult result = device->next.WaitForPresentKHR(handle, swapchain, id, timeout);
    if (has_succeeded(device, result) && id)
        presented(device, "vkWaitForPresentKHR", swapchain, id);
    return result;
}

/* How the structures of the last two start. Old headers lack them. */
typedef struct {
    VkStructureType type;
    const void *next;
    uint64_t id;
} PresentWait2Info;

typedef struct {
    VkStructureType type;
    const void *next;
    VkFlags flags;
    VkSwapchainKHR swapchain;
} PastPresentationTimingInfo;

VkResult hook_WaitForPresent2KHR(VkDevice handle, VkSwapchainKHR swapchain, const void *info)
{
    Device *device = device_of(handle);
    VkResult result = device->next.WaitForPresent2KHR(handle, swapchain, info);
    if (has_succeeded(device, result) && ((const PresentWait2Info *)info)->id)
        presented(device, "vkWaitForPresent2KHR", swapchain, ((const PresentWait2Info *)info)->id);
    return result;
}

/* The times may be those of any of the swapchain's presents. */
VkResult hook_GetPastPresentationTimingGOOGLE(VkDevice handle, VkSwapchainKHR swapchain, uint32_t *count,
                                              VkPastPresentationTimingGOOGLE *timings)
{
    Device *device = device_of(handle);
    VkResult result = device->next.GetPastPresentationTimingGOOGLE(handle, swapchain, count, timings);
    if (notice_device_loss(device, result) >= 0 && *count)
        presented(device, "vkGetPastPresentationTimingGOOGLE", swapchain, 0);
    return result;
}

VkResult hook_GetPastPresentationTimingEXT(VkDevice handle, const void *info, void *properties)
{
    Device *device = device_of(handle);
    VkResult result = device->next.GetPastPresentationTimingEXT(handle, info, properties);
    if (notice_device_loss(device, result) >= 0)
        presented(device, "vkGetPastPresentationTimingEXT", ((const PastPresentationTimingInfo *)info)->swapchain, 0);
    return result;
}
