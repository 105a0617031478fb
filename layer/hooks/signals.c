/* The life of fences and semaphores, and what the host does to them besides waiting. */
#include "queue/signals.h"
#include "hooks/hooks.h"
#include "queue/submit.h"

VkResult hook_CreateFence(VkDevice handle, const VkFenceCreateInfo *info, const VkAllocationCallbacks *callbacks,
                          VkFence *out)
{
    Device *device = device_of(handle);
    if (!info || !out)
        return device->next.CreateFence(handle, info, callbacks, out);
    Fence *fence = fence_new(device, info);
    if (!fence)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    VkResult result = device->next.CreateFence(handle, info, callbacks, out);
    if (record_creation(device, &fence->object, result, HANDLE_BITS(*out)))
        return result;
    device->next.DestroyFence(handle, *out, callbacks);
    *out = VK_NULL_HANDLE;
    return VK_ERROR_OUT_OF_HOST_MEMORY;
}

void hook_DestroyFence(VkDevice handle, VkFence fence, const VkAllocationCallbacks *callbacks)
{
    Device *device = device_of(handle);
    object_retire(device, KIND_FENCE, HANDLE_BITS(fence));
    device->next.DestroyFence(handle, fence, callbacks);
}

VkResult hook_CreateSemaphore(VkDevice handle, const VkSemaphoreCreateInfo *info,
                              const VkAllocationCallbacks *callbacks, VkSemaphore *out)
{
    Device *device = device_of(handle);
    if (!info || !out)
        return device->next.CreateSemaphore(handle, info, callbacks, out);
    Semaphore *semaphore = semaphore_new(device, info);
    if (!semaphore)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    VkResult result = device->next.CreateSemaphore(handle, info, callbacks, out);
    if (record_creation(device, &semaphore->object, result, HANDLE_BITS(*out)))
        return result;
    device->next.DestroySemaphore(handle, *out, callbacks);
    *out = VK_NULL_HANDLE;
    return VK_ERROR_OUT_OF_HOST_MEMORY;
}

void hook_DestroySemaphore(VkDevice handle, VkSemaphore semaphore, const VkAllocationCallbacks *callbacks)
{
    Device *device = device_of(handle);
    object_retire(device, KIND_SEMAPHORE, HANDLE_BITS(semaphore));
    device->next.DestroySemaphore(handle, semaphore, callbacks);
}

VkResult hook_ResetFences(VkDevice handle, uint32_t count, const VkFence *fences)
{
    Device *device = device_of(handle);
    lock_take(&device->lock);
    for (uint32_t i = 0; fences && i < count; i++) {
        Fence *fence = fence_find(device, fences[i]);
        if (fence)
            fence->state = FENCE_UNSIGNALLED;
    }
    lock_release(&device->lock);
    return device->next.ResetFences(handle, count, fences);
}

static void signal_from_host(Device *device, const char *call, VkSemaphore semaphore, uint64_t value)
{
    lock_take(&device->lock);
    queue_signal_from_host(device, semaphore, value);
    unlock_queues(device, call, NULL);
}

VkResult on_SignalSemaphore(Device *device, const char *call, Next_SignalSemaphore next, VkDevice handle,
                            const VkSemaphoreSignalInfo *info)
{
    if (info)
        signal_from_host(device, call, info->semaphore, info->value);
    return next(handle, info);
}

/* The driver signals the timeline when the sleep ends, whatever the program does meanwhile. */
VkResult hook_LatencySleepNV(VkDevice handle, VkSwapchainKHR swapchain, const void *info)
{
    Device *device = device_of(handle);
    const VkSemaphoreSignalInfo *signal = info; /* VkLatencySleepInfoNV has the same members */
    if (signal)
        signal_from_host(device, "vkLatencySleepNV", signal->semaphore, signal->value);
    return device->next.LatencySleepNV(handle, swapchain, info);
}

void hook_LatencySleepLegacyNV(VkDevice handle, VkSemaphore semaphore, uint64_t value)
{
    Device *device = device_of(handle);
    signal_from_host(device, "vkLatencySleepLegacyNV", semaphore, value);
    device->next.LatencySleepLegacyNV(handle, semaphore, value);
}

static const FenceImport *fence_imported(Device *device, const FenceImport *info)
{
    lock_take(&device->lock);
    Fence *fence = info ? fence_find(device, info->fence) : NULL;
    if (fence)
        fence->external = true;
    lock_release(&device->lock);
    return info;
}

static const SemaphoreImport *semaphore_imported(Device *device, const SemaphoreImport *info)
{
    lock_take(&device->lock);
    Semaphore *semaphore = info ? semaphore_find(device, info->semaphore) : NULL;
    if (semaphore)
        semaphore->external = true;
    lock_release(&device->lock);
    return info;
}

VkResult hook_ImportFenceFdKHR(VkDevice handle, const FenceImport *info)
{
    Device *device = device_of(handle);
    return device->next.ImportFenceFdKHR(handle, fence_imported(device, info));
}

VkResult hook_ImportFenceWin32HandleKHR(VkDevice handle, const FenceImport *info)
{
    Device *device = device_of(handle);
    return device->next.ImportFenceWin32HandleKHR(handle, fence_imported(device, info));
}

VkResult hook_ImportSemaphoreFdKHR(VkDevice handle, const SemaphoreImport *info)
{
    Device *device = device_of(handle);
    return device->next.ImportSemaphoreFdKHR(handle, semaphore_imported(device, info));
}

VkResult hook_ImportSemaphoreWin32HandleKHR(VkDevice handle, const SemaphoreImport *info)
{
    Device *device = device_of(handle);
    return device->next.ImportSemaphoreWin32HandleKHR(handle, semaphore_imported(device, info));
}
