/* A present waits for semaphores, and the next acquire of that image passes on what they stood for. */
#include "base/chain.h"
#include "frames/frames.h"
#include "hooks/hooks.h"
#include "objects/swapchain.h"
#include "queue/signals.h"

static VkResult notice_loss(Device *device, VkResult result)
{
    if (result == VK_ERROR_DEVICE_LOST) {
        lock_take(&device->lock);
        device->schedule->blind = true;
        lock_release(&device->lock);
    }
    return result;
}

static void record_present(Device *device, Queue *queue, const VkPresentInfoKHR *info)
{
    Schedule *schedule = device->schedule;
    const VkSwapchainPresentFenceInfoEXT *fences =
        chain_find(info->pNext, VK_STRUCTURE_TYPE_SWAPCHAIN_PRESENT_FENCE_INFO_EXT);
    for (uint32_t i = 0; info->pWaitSemaphores && i < info->waitSemaphoreCount; i++)
        semaphore_await(schedule, semaphore_find(device, info->pWaitSemaphores[i]), 0, &queue->after);
    for (uint32_t i = 0; info->pSwapchains && info->pImageIndices && i < info->swapchainCount; i++) {
        Clock *presents = swapchain_presents(device, info->pSwapchains[i], info->pImageIndices[i]);
        if (presents)
            clock_join(schedule, presents, &queue->after);
    }
    for (uint32_t i = 0; fences && fences->pFences && i < fences->swapchainCount; i++)
        fence_signal(schedule, fence_find(device, fences->pFences[i]), &queue->after);
}

VkResult hook_QueuePresentKHR(VkQueue handle, const VkPresentInfoKHR *info)
{
    Device *device = device_of(handle);
    lock_take(&device->lock);
    Queue *queue = schedule_queue(device->schedule, handle);
    if (queue && info)
        record_present(device, queue, info);
    lock_release(&device->lock);
    if (UNLIKELY(device->frames))
        frames_end(device, END_OF_PRESENT);
    return notice_loss(device, device->next.QueuePresentKHR(handle, info));
}

static VkResult acquired(Device *device, VkResult result, const VkAcquireNextImageInfoKHR *info, const uint32_t *index)
{
    if (result != VK_SUCCESS && result != VK_SUBOPTIMAL_KHR)
        return notice_loss(device, result);
    lock_take(&device->lock);
    const Clock *presents = swapchain_presents(device, info->swapchain, *index);
    if (presents) {
        semaphore_signal(device, semaphore_find(device, info->semaphore), 0, presents);
        fence_signal(device->schedule, fence_find(device, info->fence), presents);
    }
    lock_release(&device->lock);
    return result;
}

VkResult hook_AcquireNextImageKHR(VkDevice handle, VkSwapchainKHR swapchain, uint64_t timeout, VkSemaphore semaphore,
                                  VkFence fence, uint32_t *index)
{
    Device *device = device_of(handle);
    return acquired(device, device->next.AcquireNextImageKHR(handle, swapchain, timeout, semaphore, fence, index),
                    &(VkAcquireNextImageInfoKHR){.swapchain = swapchain, .semaphore = semaphore, .fence = fence},
                    index);
}

VkResult hook_AcquireNextImage2KHR(VkDevice handle, const VkAcquireNextImageInfoKHR *info, uint32_t *index)
{
    Device *device = device_of(handle);
    return acquired(device, device->next.AcquireNextImage2KHR(handle, info, index), info, index);
}

/* The layer does not follow the ids of presents, so this counts for all of the swapchain's. */
static VkResult presented(Device *device, VkResult result, VkSwapchainKHR handle)
{
    if (result != VK_SUCCESS && result != VK_SUBOPTIMAL_KHR)
        return notice_loss(device, result);
    lock_take(&device->lock);
    const Swapchain *swapchain = object_find(device, KIND_SWAPCHAIN, HANDLE_BITS(handle));
    for (size_t i = 0; swapchain && i < COUNT_OF(swapchain->presents); i++)
        schedule_learn(device->schedule, &swapchain->presents[i]);
    lock_release(&device->lock);
    return result;
}

VkResult hook_WaitForPresentKHR(VkDevice handle, VkSwapchainKHR swapchain, uint64_t id, uint64_t timeout)
{
    Device *device = device_of(handle);
    return presented(device, device->next.WaitForPresentKHR(handle, swapchain, id, timeout), swapchain);
}

VkResult hook_WaitForPresent2KHR(VkDevice handle, VkSwapchainKHR swapchain, const void *info)
{
    Device *device = device_of(handle);
    return presented(device, device->next.WaitForPresent2KHR(handle, swapchain, info), swapchain);
}
