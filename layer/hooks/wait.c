/* The ways in which a program can learn that submitted work has ended. */
#include "frames/frames.h"
#include "hooks/hooks.h"
#include "queue/signals.h"

/* True, with the device's lock taken, if the result tells something. */
static bool start_learning(Device *device, VkResult result)
{
    if (result != VK_SUCCESS && result != VK_ERROR_DEVICE_LOST)
        return false;
    lock_take(&device->lock);
    device->schedule->blind |= result == VK_ERROR_DEVICE_LOST;
    return true;
}

/* What a wait for any of several signals teaches: only what all of those that can have come have in common. */
typedef struct {
    bool any;
    Clock clock;
} Lesson;

static void lesson_add(const Schedule *schedule, Lesson *lesson, const Clock *meaning)
{
    if (meaning && lesson->any)
        clock_meet(schedule, &lesson->clock, meaning);
    else if (meaning)
        *lesson = (Lesson){true, *meaning};
}

static VkResult fences_seen(Device *device, VkResult result, uint32_t count, const VkFence *fences, bool all)
{
    if (!start_learning(device, result))
        return result;
    Lesson lesson;
    lesson.any = false;
    for (uint32_t i = 0; fences && i < count; i++) {
        const Clock *meaning = fence_meaning(fence_find(device, fences[i]));
        if (!all)
            lesson_add(device->schedule, &lesson, meaning);
        else if (meaning)
            schedule_learn(device->schedule, meaning);
    }
    if (lesson.any)
        schedule_learn(device->schedule, &lesson.clock);
    lock_release(&device->lock);
    return result;
}

VkResult hook_WaitForFences(VkDevice handle, uint32_t count, const VkFence *fences, VkBool32 all, uint64_t timeout)
{
    Device *device = device_of(handle);
    return fences_seen(device, device->next.WaitForFences(handle, count, fences, all, timeout), count, fences,
                       all || count == 1);
}

VkResult hook_GetFenceStatus(VkDevice handle, VkFence fence)
{
    Device *device = device_of(handle);
    return fences_seen(device, device->next.GetFenceStatus(handle, fence), 1, &fence, true);
}

static VkResult values_seen(Device *device, VkResult result, const VkSemaphoreWaitInfo *info)
{
    if (!info || !info->pSemaphores || !info->pValues || !start_learning(device, result))
        return result;
    bool all = !(info->flags & VK_SEMAPHORE_WAIT_ANY_BIT) || info->semaphoreCount == 1;
    Lesson lesson;
    lesson.any = false;
    for (uint32_t i = 0; result == VK_SUCCESS && i < info->semaphoreCount; i++) {
        Semaphore *semaphore = semaphore_find(device, info->pSemaphores[i]);
        if (all)
            semaphore_seen(device, semaphore, info->pValues[i]);
        else
            lesson_add(device->schedule, &lesson, semaphore_meaning(semaphore, info->pValues[i]));
    }
    if (lesson.any)
        schedule_learn(device->schedule, &lesson.clock);
    lock_release(&device->lock);
    return result;
}

static VkResult value_seen(Device *device, VkResult result, VkSemaphore semaphore, const uint64_t *value)
{
    return values_seen(device, result,
                       &(VkSemaphoreWaitInfo){.semaphoreCount = 1, .pSemaphores = &semaphore, .pValues = value});
}

VkResult hook_WaitSemaphores(VkDevice handle, const VkSemaphoreWaitInfo *info, uint64_t timeout)
{
    Device *device = device_of(handle);
    return values_seen(device, device->next.WaitSemaphores(handle, info, timeout), info);
}

VkResult hook_WaitSemaphoresKHR(VkDevice handle, const VkSemaphoreWaitInfo *info, uint64_t timeout)
{
    Device *device = device_of(handle);
    return values_seen(device, device->next.WaitSemaphoresKHR(handle, info, timeout), info);
}

VkResult hook_GetSemaphoreCounterValue(VkDevice handle, VkSemaphore semaphore, uint64_t *value)
{
    Device *device = device_of(handle);
    return value_seen(device, device->next.GetSemaphoreCounterValue(handle, semaphore, value), semaphore, value);
}

VkResult hook_GetSemaphoreCounterValueKHR(VkDevice handle, VkSemaphore semaphore, uint64_t *value)
{
    Device *device = device_of(handle);
    return value_seen(device, device->next.GetSemaphoreCounterValueKHR(handle, semaphore, value), semaphore, value);
}

VkResult hook_QueueWaitIdle(VkQueue handle)
{
    Device *device = device_of(handle);
    if (device->frames)
        frames_end(device, END_OF_WORK);
    VkResult result = device->next.QueueWaitIdle(handle);
    if (start_learning(device, result)) {
        const Queue *queue = schedule_queue(device->schedule, handle);
        if (queue)
            schedule_learn(device->schedule, &queue->after);
        lock_release(&device->lock);
    }
    return result;
}

/* An event, a query or the time of a present may have told the program anything. */
static VkResult anything_seen(Device *device, VkResult result)
{
    if (start_learning(device, result < 0 ? result : VK_SUCCESS)) {
        schedule_learn_all(device->schedule);
        lock_release(&device->lock);
    }
    return result;
}

VkResult hook_DeviceWaitIdle(VkDevice handle)
{
    Device *device = device_of(handle);
    if (device->frames)
        frames_end(device, END_OF_WORK);
    return anything_seen(device, device->next.DeviceWaitIdle(handle));
}

VkResult hook_GetEventStatus(VkDevice handle, VkEvent event)
{
    Device *device = device_of(handle);
    return anything_seen(device, device->next.GetEventStatus(handle, event));
}

VkResult hook_GetQueryPoolResults(VkDevice handle, VkQueryPool pool, uint32_t first, uint32_t count, size_t size,
                                  void *data, VkDeviceSize stride, VkQueryResultFlags flags)
{
    Device *device = device_of(handle);
    return anything_seen(device,
                         device->next.GetQueryPoolResults(handle, pool, first, count, size, data, stride, flags));
}

VkResult hook_GetPastPresentationTimingGOOGLE(VkDevice handle, VkSwapchainKHR swapchain, uint32_t *count,
                                              VkPastPresentationTimingGOOGLE *timings)
{
    Device *device = device_of(handle);
    return anything_seen(device, device->next.GetPastPresentationTimingGOOGLE(handle, swapchain, count, timings));
}

VkResult hook_GetPastPresentationTimingEXT(VkDevice handle, const void *info, void *properties)
{
    Device *device = device_of(handle);
    return anything_seen(device, device->next.GetPastPresentationTimingEXT(handle, info, properties));
}
