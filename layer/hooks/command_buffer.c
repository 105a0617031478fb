#include "convert/convert.h"
#include "hooks/hooks.h"
#include "rules/rules.h"

VkResult hook_CreateCommandPool(VkDevice handle, const VkCommandPoolCreateInfo *info,
                                const VkAllocationCallbacks *callbacks, VkCommandPool *out)
{
    Device *device = device_of(handle);
    VkResult result = device->next.CreateCommandPool(handle, info, callbacks, out);
    if (result != VK_SUCCESS || command_pool_add(device, *out))
        return result;
    device->next.DestroyCommandPool(handle, *out, callbacks);
    *out = VK_NULL_HANDLE;
    return VK_ERROR_OUT_OF_HOST_MEMORY;
}

void hook_DestroyCommandPool(VkDevice handle, VkCommandPool pool, const VkAllocationCallbacks *callbacks)
{
    Device *device = device_of(handle);
    command_pool_remove(device, pool);
    device->next.DestroyCommandPool(handle, pool, callbacks);
}

VkResult hook_AllocateCommandBuffers(VkDevice handle, const VkCommandBufferAllocateInfo *info, VkCommandBuffer *out)
{
    Device *device = device_of(handle);
    VkResult result = device->next.AllocateCommandBuffers(handle, info, out);
    if (result != VK_SUCCESS || command_buffers_add(device, info, out))
        return result;
    device->next.FreeCommandBuffers(handle, info->commandPool, info->commandBufferCount, out);
    for (uint32_t i = 0; i < info->commandBufferCount; i++)
        out[i] = VK_NULL_HANDLE;
    return VK_ERROR_OUT_OF_HOST_MEMORY;
}

void hook_FreeCommandBuffers(VkDevice handle, VkCommandPool pool, uint32_t count, const VkCommandBuffer *buffers)
{
    Device *device = device_of(handle);
    command_buffers_remove(device, count, buffers);
    device->next.FreeCommandBuffers(handle, pool, count, buffers);
}

static VkResult begin_secondary(Check *check, const Device *device, VkCommandBuffer commands,
                                const VkCommandBufferBeginInfo *info)
{
    VkCommandBufferInheritanceInfo inheritance = *info->pInheritanceInfo;
    if (info->flags & VK_COMMAND_BUFFER_USAGE_RENDER_PASS_CONTINUE_BIT)
        rules_inherit(check, device, &inheritance);
    if (check->skip)
        return VK_ERROR_VALIDATION_FAILED_EXT;
    uint64_t given = HANDLE_BITS(inheritance.framebuffer);
    if (driver_handle(device, given) == given)
        return device->next.BeginCommandBuffer(commands, info);

    /* The framebuffer is only a hint here, and drivers and tools have crashed on an imageless one. */
    VkCommandBufferBeginInfo copy = *info;
    copy.pInheritanceInfo = &inheritance;
    inheritance.framebuffer = VK_NULL_HANDLE;
    return device->next.BeginCommandBuffer(commands, &copy);
}

VkResult hook_BeginCommandBuffer(VkCommandBuffer commands, const VkCommandBufferBeginInfo *info)
{
    const Device *device = device_of(commands);
    CommandBuffer *buffer = command_buffer_find(device, commands);
    if (!buffer || !info)
        return device->next.BeginCommandBuffer(commands, info);
    Check check = device_check_command(device, "vkBeginCommandBuffer", commands);
    if (refuses_chain(&check, info->pNext, "pBeginInfo->pNext"))
        return VK_ERROR_VALIDATION_FAILED_EXT;
    const VkDeviceGroupCommandBufferBeginInfo *group =
        chain_find(info->pNext, VK_STRUCTURE_TYPE_DEVICE_GROUP_COMMAND_BUFFER_BEGIN_INFO);
    buffer->device_mask = group ? group->deviceMask : UINT32_MAX;
    buffer->simultaneous = info->flags & VK_COMMAND_BUFFER_USAGE_SIMULTANEOUS_USE_BIT;
    buffer->in_skipped_pass = false;
    buffer->recording_result = VK_SUCCESS;
    /* The pInheritanceInfo of a primary buffer may be any pointer at all. */
    if (buffer->secondary && info->pInheritanceInfo)
        return begin_secondary(&check, device, commands, info);
    return device->next.BeginCommandBuffer(commands, info);
}

VkResult hook_EndCommandBuffer(VkCommandBuffer commands)
{
    const Device *device = device_of(commands);
    const CommandBuffer *buffer = command_buffer_find(device, commands);
    VkResult result = device->next.EndCommandBuffer(commands);
    return result == VK_SUCCESS && buffer ? buffer->recording_result : result;
}
