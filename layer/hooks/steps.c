/* Subpasses and ends. Drivers crash on those of a pass that they did not see begin. */
#include "hooks/hooks.h"
#include "rules/inside/fast_path.h"

void close_pass(const Device *device, VkCommandBuffer commands, const Target *target)
{
    if (target->traits & TARGET_INHERITED)
        return;
    if (target->kind == TARGET_DYNAMIC)
        (device->next.CmdEndRenderingKHR ? device->next.CmdEndRenderingKHR : device->next.CmdEndRendering)(commands);
    if (target->kind != TARGET_PASS)
        return;
    for (uint32_t i = target->subpass; (target->traits & TARGET_KNOWN) && i < target->last_subpass; i++)
        device->next.CmdNextSubpass(commands, VK_SUBPASS_CONTENTS_INLINE);
    device->next.CmdEndRenderPass(commands);
}

void skip_pass(const Device *device, VkCommandBuffer commands, CommandBuffer *buffer)
{
    close_pass(device, commands, &buffer->target);
    buffer->target.kind = TARGET_SKIPPED;
    buffer->target.traits = 0;
}

/* False if the call is to be kept from the driver. */
static bool next_subpass(const Device *device, VkCommandBuffer commands, const char *call, bool second_form,
                         VkSubpassContents contents)
{
    CommandBuffer *buffer = command_buffer_find(device, commands);
    if (!buffer)
        return true;
    Target *target = &buffer->target;
    Check check = command_check(device, call, buffer);
    rules_next_subpass(&check, device, target, second_form);
    if (check.skip || target->kind == TARGET_SKIPPED)
        return false;
    if (check.violations || target->kind != TARGET_PASS)
        return true;
    const RenderPass *pass = target_pass(device, target);
    unsigned traits = (target->traits & (TARGET_HAS_AREA | TARGET_INHERITED)) | traits_of_contents(contents);
    target_enter_pass(target, &device->abilities, pass && target->subpass < target->last_subpass ? pass : NULL,
                      target->subpass + 1, traits);
    command_buffer_log_step(device, buffer, ENTRY_NEXT_SUBPASS);
    buffer->verdict = DRAWS_UNJUDGED;
    return true;
}

static VkSubpassContents contents_of(const VkSubpassBeginInfo *begin)
{
    return begin ? begin->contents : CONTENTS_INLINE_AND_SECONDARY;
}

void hook_CmdNextSubpass(VkCommandBuffer commands, VkSubpassContents contents)
{
    const Device *device = device_of(commands);
    if (next_subpass(device, commands, "vkCmdNextSubpass", false, contents))
        device->next.CmdNextSubpass(commands, contents);
}

void hook_CmdNextSubpass2(VkCommandBuffer commands, const VkSubpassBeginInfo *begin, const VkSubpassEndInfo *end)
{
    const Device *device = device_of(commands);
    if (next_subpass(device, commands, "vkCmdNextSubpass2", true, contents_of(begin)))
        device->next.CmdNextSubpass2(commands, begin, end);
}

void hook_CmdNextSubpass2KHR(VkCommandBuffer commands, const VkSubpassBeginInfo *begin, const VkSubpassEndInfo *end)
{
    const Device *device = device_of(commands);
    if (next_subpass(device, commands, "vkCmdNextSubpass2KHR", true, contents_of(begin)))
        device->next.CmdNextSubpass2KHR(commands, begin, end);
}

static NOINLINE bool end_by_the_rules(const Device *device, VkCommandBuffer commands, CommandBuffer *buffer,
                                      const char *call, EndForm form)
{
    Target *target = &buffer->target;
    Check check = command_check(device, call, buffer);
    bool skipped = target->kind == TARGET_SKIPPED;
    rules_end(&check, device, target, form);
    if (check.skip)
        close_pass(device, commands, target);
    if (!(target->traits & TARGET_INHERITED)) {
        target->kind = TARGET_NONE;
        command_buffer_log_step(device, buffer, ENTRY_END);
    }
    return !check.skip && !skipped;
}

/* False if the call is to be kept from the driver. */
static ALWAYS_INLINE bool end(const Device *device, VkCommandBuffer commands, const char *call, EndForm form)
{
    CommandBuffer *buffer = command_buffer_find(device, commands);
    if (UNLIKELY(!buffer))
        return true;
    buffer->verdict = DRAWS_UNJUDGED;
    if (UNLIKELY(!plain_end(buffer, form) || device->no_fast_paths))
        return end_by_the_rules(device, commands, buffer, call, form);
    buffer->target.kind = TARGET_NONE;
    command_buffer_log_step(device, buffer, ENTRY_END);
    return true;
}

void hook_CmdEndRenderPass(VkCommandBuffer commands)
{
    const Device *device = device_of(commands);
    if (end(device, commands, "vkCmdEndRenderPass", END_PASS))
        device->next.CmdEndRenderPass(commands);
}

void hook_CmdEndRenderPass2(VkCommandBuffer commands, const VkSubpassEndInfo *info)
{
    const Device *device = device_of(commands);
    if (end(device, commands, "vkCmdEndRenderPass2", END_PASS_2))
        device->next.CmdEndRenderPass2(commands, info);
}

void hook_CmdEndRenderPass2KHR(VkCommandBuffer commands, const VkSubpassEndInfo *info)
{
    const Device *device = device_of(commands);
    if (end(device, commands, "vkCmdEndRenderPass2KHR", END_PASS_2))
        device->next.CmdEndRenderPass2KHR(commands, info);
}

void hook_CmdEndRendering(VkCommandBuffer commands)
{
    const Device *device = device_of(commands);
    if (end(device, commands, "vkCmdEndRendering", END_RENDERING))
        device->next.CmdEndRendering(commands);
}

void hook_CmdEndRenderingKHR(VkCommandBuffer commands)
{
    const Device *device = device_of(commands);
    if (end(device, commands, "vkCmdEndRenderingKHR", END_RENDERING))
        device->next.CmdEndRenderingKHR(commands);
}

void hook_CmdEndRendering2KHR(VkCommandBuffer commands, const void *info)
{
    const Device *device = device_of(commands);
    if (end(device, commands, "vkCmdEndRendering2KHR", END_RENDERING_2))
        device->next.CmdEndRendering2KHR(commands, info);
}

void hook_CmdEndRendering2EXT(VkCommandBuffer commands, const void *info)
{
    const Device *device = device_of(commands);
    if (end(device, commands, "vkCmdEndRendering2EXT", END_RENDERING_2))
        device->next.CmdEndRendering2EXT(commands, info);
}
