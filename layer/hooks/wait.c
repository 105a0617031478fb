/* Waits for fences, timelines and idle queues. */
#include "frames/frames.h"
#include "hooks/hooks.h"
#include "queue/waits.h"

/* True, with the device's lock taken, if the result tells something. */
static bool start_learning(Device *device, VkResult result)
{
    if (notice_device_loss(device, result) != VK_SUCCESS)
        return false;
    lock_take(&device->lock);
    return true;
}

static VkResult fences_seen(Device *device, const char *call, VkResult result, uint32_t count, const VkFence *fences,
                            bool all)
{
    if (fences && start_learning(device, result)) {
        learn_from_fences(device, count, fences, all || count == 1);
        unlock_queues(device, call, NULL);
    }
    return result;
}

VkResult hook_WaitForFences(VkDevice handle, uint32_t count, const VkFence *fences, VkBool32 all, uint64_t timeout)
{
    Device *device = device_of(handle);
    return fences_seen(device, "vkWaitForFences", device->next.WaitForFences(handle, count, fences, all, timeout),
                       count, fences, all);
}

VkResult hook_GetFenceStatus(VkDevice handle, VkFence fence)
{
    Device *device = device_of(handle);
    return fences_seen(device, "vkGetFenceStatus", device->next.GetFenceStatus(handle, fence), 1, &fence, true);
}

static VkResult values_seen(Device *device, const char *call, VkResult result, const VkSemaphoreWaitInfo *info)
{
    if (info && info->pSemaphores && info->pValues && start_learning(device, result)) {
        learn_from_timelines(device, info->semaphoreCount, info->pSemaphores, info->pValues,
                             !(info->flags & VK_SEMAPHORE_WAIT_ANY_BIT) || info->semaphoreCount == 1);
        unlock_queues(device, call, NULL);
    }
    return result;
}

VkResult on_WaitSemaphores(Device *device, const char *call, Next_WaitSemaphores next, VkDevice handle,
                           const VkSemaphoreWaitInfo *info, uint64_t timeout)
{
    return values_seen(device, call, next(handle, info, timeout), info);
}

VkResult on_GetSemaphoreCounterValue(Device *device, const char *call, Next_GetSemaphoreCounterValue next,
                                     VkDevice handle, VkSemaphore semaphore, uint64_t *value)
{
    return values_seen(device, call, next(handle, semaphore, value),
                       &(VkSemaphoreWaitInfo){.semaphoreCount = 1, .pSemaphores = &semaphore, .pValues = value});
}

static VkResult idle_seen(Device *device, const char *call, VkResult result, VkQueue queue)
{
    if (start_learning(device, result)) {
        learn_from_idle_queue(device, queue);
        unlock_queues(device, call, NULL);
    }
    return result;
}

VkResult hook_QueueWaitIdle(VkQueue queue)
{
    Device *device = device_of(queue);
    if (device->frames)
        frames_end(device, END_OF_WORK);
    return idle_seen(device, "vkQueueWaitIdle", device->next.QueueWaitIdle(queue), queue);
}

VkResult hook_DeviceWaitIdle(VkDevice handle)
{
    Device *device = device_of(handle);
    if (device->frames)
        frames_end(device, END_OF_WORK);
    return idle_seen(device, "vkDeviceWaitIdle", device->next.DeviceWaitIdle(handle), VK_NULL_HANDLE);
}
