#include "convert/convert.h"
#include "frames/frames.h"
#include "hooks/hooks.h"
#include "replay/replay.h"
#include "rules/hazard/finding.h"
#include "rules/inside/accesses.h"
#include "rules/layout/finding.h"
#include "rules/rendering/suspension.h"

VkResult hook_CreateCommandPool(VkDevice handle, const VkCommandPoolCreateInfo *info,
                                const VkAllocationCallbacks *callbacks, VkCommandPool *out)
{
    Device *device = device_of(handle);
    VkResult result = device->next.CreateCommandPool(handle, info, callbacks, out);
    if (result != VK_SUCCESS || command_pool_add(device, info, *out))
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

static void reset(CommandBuffer *buffer, bool releases)
{
    command_buffer_reset(buffer, STATE_INITIAL);
    if (releases)
        command_buffer_release(buffer);
}

VkResult hook_ResetCommandBuffer(VkCommandBuffer commands, VkCommandBufferResetFlags flags)
{
    const Device *device = device_of(commands);
    CommandBuffer *buffer = command_buffer_find(device, commands);
    VkResult result = device->next.ResetCommandBuffer(commands, flags);
    if (buffer && result == VK_SUCCESS)
        reset(buffer, flags & VK_COMMAND_BUFFER_RESET_RELEASE_RESOURCES_BIT);
    return result;
}

static CommandPool *pool_find(const Device *device, VkCommandPool handle)
{
    return (CommandPool *)if_checked(object_find(device, KIND_COMMAND_POOL, HANDLE_BITS(handle)));
}

VkResult hook_ResetCommandPool(VkDevice handle, VkCommandPool given, VkCommandPoolResetFlags flags)
{
    const Device *device = device_of(handle);
    CommandPool *pool = pool_find(device, given);
    VkResult result = device->next.ResetCommandPool(handle, given, flags);
    if (!pool || result != VK_SUCCESS)
        return result;
    bool releases = flags & VK_COMMAND_POOL_RESET_RELEASE_RESOURCES_BIT;
    for (CommandBuffer *buffer = pool->first; buffer; buffer = buffer->next)
        reset(buffer, releases);
    if (releases)
        command_pool_trim(pool);
    return result;
}

void on_TrimCommandPool(Device *device, const char *call, Next_TrimCommandPool next, VkDevice handle,
                        VkCommandPool given, VkCommandPoolTrimFlags flags)
{
    CommandPool *pool = pool_find(device, given);
    (void)call;
    if (pool)
        command_pool_trim(pool);
    next(handle, given, flags);
}

static void inherit(Check *check, const Device *device, CommandBuffer *buffer,
                    const VkCommandBufferInheritanceInfo *inheritance)
{
    Target *target = &buffer->target;
    *target = (Target){.kind = TARGET_UNKNOWN,
                       .traits = TARGET_INHERITED | TARGET_INLINE | TARGET_SECONDARIES,
                       .begun = device_site(device)};
    buffer->continues = true;
    if (device->frames)
        command_buffer_log_marks(buffer, NULL);
    if (!inheritance || refuses_chain(check, inheritance->pNext, "pBeginInfo->pInheritanceInfo->pNext"))
        return;
    rules_inherit(check, device, inheritance);
    target_inherit(target, device, inheritance);
}

static VkResult begin_secondary(Check *check, const Device *device, VkCommandBuffer commands, CommandBuffer *buffer,
                                const VkCommandBufferBeginInfo *info)
{
    if (info->flags & VK_COMMAND_BUFFER_USAGE_RENDER_PASS_CONTINUE_BIT)
        inherit(check, device, buffer, info->pInheritanceInfo);
    if (check->skip)
        return VK_ERROR_VALIDATION_FAILED_EXT;
    buffer->bindings.conditional =
        info->pInheritanceInfo &&
        chain_enables(info->pInheritanceInfo->pNext,
                      VK_STRUCTURE_TYPE_COMMAND_BUFFER_INHERITANCE_CONDITIONAL_RENDERING_INFO_EXT);
    uint64_t given = info->pInheritanceInfo ? HANDLE_BITS(info->pInheritanceInfo->framebuffer) : 0;
    if (!given || driver_handle(device, given) == given)
        return device->next.BeginCommandBuffer(commands, info);

    /* The framebuffer is only a hint here, and drivers and tools have crashed on an imageless one. */
    VkCommandBufferInheritanceInfo inheritance = *info->pInheritanceInfo;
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
    command_buffer_reset(buffer, STATE_RECORDING);
    Check check = command_check(device, "vkBeginCommandBuffer", buffer);
    VkResult result = VK_ERROR_VALIDATION_FAILED_EXT;
    if (!refuses_chain(&check, info->pNext, "pBeginInfo->pNext")) {
        const VkDeviceGroupCommandBufferBeginInfo *group =
            chain_find(info->pNext, VK_STRUCTURE_TYPE_DEVICE_GROUP_COMMAND_BUFFER_BEGIN_INFO);
        buffer->device_mask = group ? group->deviceMask : UINT32_MAX;
        buffer->simultaneous = info->flags & VK_COMMAND_BUFFER_USAGE_SIMULTANEOUS_USE_BIT;
        /* The pInheritanceInfo of a primary buffer may be any pointer at all. */
        result = buffer->secondary ? begin_secondary(&check, device, commands, buffer, info)
                                   : device->next.BeginCommandBuffer(commands, info);
    }
    if (result != VK_SUCCESS)
        command_buffer_reset(buffer, STATE_INITIAL);
    if (check.skip)
        buffer->target.kind = TARGET_SKIPPED;
    return result;
}

static COLD NOINLINE void report_replay(const Device *device, CommandBuffer *buffer, Mismatches *mismatches,
                                        Hazards *hazards)
{
    Marks marks = {0};
    report_layout_mismatches(device, mismatches, &marks);
    report_hazards(device, hazards, &marks);
    if (device->frames)
        frames_end_recording(device, buffer, &marks);
}

VkResult hook_EndCommandBuffer(VkCommandBuffer commands)
{
    const Device *device = device_of(commands);
    CommandBuffer *buffer = command_buffer_find(device, commands);
    if (!buffer)
        return device->next.EndCommandBuffer(commands);
    Check check = command_check(device, "vkEndCommandBuffer", buffer);
    Mismatches mismatches = {0};
    Hazards hazards = {0};
    bool recording = command_buffer_state(buffer) == STATE_RECORDING;
    if (recording) {
        rules_end_recording(&check, device, buffer);
        if (!replay_log(device, buffer, &mismatches, &hazards))
            report_lost_log(device, buffer);
    }
    rules_buffer_alive(&check, device, buffer, USED_BY_END, 0, 0);
    if (UNLIKELY(mismatches.first || hazards.first || device->frames))
        report_replay(device, buffer, &mismatches, &hazards);
    if (check.skip)
        return VK_ERROR_VALIDATION_FAILED_EXT;
    atomic_store_explicit(&buffer->state, STATE_EXECUTABLE, memory_order_relaxed);
    VkResult result = device->next.EndCommandBuffer(commands);
    return result == VK_SUCCESS ? buffer->recording_result : result;
}

void hook_CmdExecuteCommands(VkCommandBuffer commands, uint32_t count, const VkCommandBuffer *given)
{
    const Device *device = device_of(commands);
    CommandBuffer *buffer = command_buffer_find(device, commands);
    if (!buffer || !given) {
        device->next.CmdExecuteCommands(commands, count, given);
        return;
    }
    if (buffer->target.kind == TARGET_SKIPPED)
        return;
    Check check = command_check(device, "vkCmdExecuteCommands", buffer);
    Suspension suspension = {.use = USED_BY_EXECUTE};
    bool sound = true;
    for (uint32_t i = 0; i < count; i++) {
        const CommandBuffer *secondary = command_buffer_find(device, given[i]);
        uint32_t violations = check.violations;
        if (secondary)
            rules_buffer_alive(&check, device, secondary, USED_BY_EXECUTE, 0, i);
        sound &= check.violations == violations;
        if (secondary && check.violations == violations)
            rules_execute(&check, device, &buffer->target, secondary, i);
        if (secondary && check.violations == violations)
            rules_executed_draws(&check, device, buffer, secondary);
        rules_suspension(&check, device, &suspension, secondary, i);
    }
    buffer->suspension_reported |= suspension.reported;
    const Stack *stack = device_site(device);
    for (uint32_t i = 0; i < count; i++)
        command_buffer_log_execution(buffer, sound && !check.skip ? command_buffer_find(device, given[i]) : NULL,
                                     stack);
    command_buffer_forget_state(buffer);
    if (!check.skip)
        device->next.CmdExecuteCommands(commands, count, given);
}
