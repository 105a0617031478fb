/* Draws and clears. A pipeline is judged at the first draw after a bind or a begin. */
#include "frames/frames.h"
#include "hooks/hooks.h"
#include "rules/inside/fast_path.h"

static NOINLINE bool draw_by_the_rules(const Device *device, CommandBuffer *buffer, const Pipeline *pipeline,
                                       const char *call, const char *in_ids)
{
    Check check = command_check(device, call, buffer);
    check.draw = in_ids;
    if (buffer->verdict == DRAWS_SKIPPED || buffer->target.kind == TARGET_SKIPPED)
        return false;
    rules_draw(&check, device, &buffer->target, if_checked(pipeline));
    if (check.marks && check.marks->fresh)
        frames_report_early(device, buffer);
    if (buffer->target.kind != TARGET_NONE)
        buffer->verdict = check.skip ? DRAWS_SKIPPED : DRAWS_FINE;
    return !check.skip;
}

/* False if the draw is to be kept from the driver. */
static NOINLINE bool judge_draw(const Device *device, CommandBuffer *buffer, const char *call, const char *in_ids)
{
    const Pipeline *pipeline = buffer->pipeline ? object_find(device, KIND_PIPELINE, buffer->pipeline) : NULL;
    if (UNLIKELY(buffer->verdict != DRAWS_UNJUDGED || !plain_draw(&buffer->target, pipeline) || device->no_fast_paths))
        return draw_by_the_rules(device, buffer, pipeline, call, in_ids);
    buffer->verdict = DRAWS_FINE;
    return true;
}

// NOLINTBEGIN(bugprone-macro-parentheses)
#define DEFINE_DRAW_HOOK(name, core, parameters, arguments)                                                            \
    void hook_##name parameters                                                                                        \
    {                                                                                                                  \
        const Device *device = device_of(commands);                                                                    \
        CommandBuffer *buffer = command_buffer_find(device, commands);                                                 \
        if (UNLIKELY(!buffer) || buffer->verdict == DRAWS_FINE || judge_draw(device, buffer, "vk" #name, "vk" #core))  \
            device->next.name arguments;                                                                               \
    }
// NOLINTEND(bugprone-macro-parentheses)

DRAW_COMMANDS(DEFINE_DRAW_HOOK)

/* Generated commands may bind pipelines of their own. False inside a pass that was skipped. */
static bool generate(const Device *device, VkCommandBuffer commands)
{
    CommandBuffer *buffer = command_buffer_find(device, commands);
    if (buffer)
        command_buffer_bind(buffer, 0);
    return !buffer || buffer->target.kind != TARGET_SKIPPED;
}

void hook_CmdExecuteGeneratedCommandsNV(VkCommandBuffer commands, VkBool32 preprocessed,
                                        const VkGeneratedCommandsInfoNV *info)
{
    const Device *device = device_of(commands);
    if (generate(device, commands))
        device->next.CmdExecuteGeneratedCommandsNV(commands, preprocessed, info);
}

void hook_CmdExecuteGeneratedCommandsEXT(VkCommandBuffer commands, VkBool32 preprocessed, const void *info)
{
    const Device *device = device_of(commands);
    if (generate(device, commands))
        device->next.CmdExecuteGeneratedCommandsEXT(commands, preprocessed, info);
}

static void log_clears(const Device *device, CommandBuffer *buffer, uint32_t count, const VkClearRect *rects)
{
    const Stack *stack = device_site(device);
    for (uint32_t i = 0; i < count; i++) {
        ClearEntry *entry = command_buffer_log(buffer, ENTRY_CLEAR, sizeof *entry, stack);
        if (entry) {
            entry->index = i;
            entry->rect = rects[i];
        }
    }
}

void hook_CmdClearAttachments(VkCommandBuffer commands, uint32_t count, const VkClearAttachment *attachments,
                              uint32_t rect_count, const VkClearRect *rects)
{
    const Device *device = device_of(commands);
    CommandBuffer *buffer = command_buffer_find(device, commands);
    if (buffer) {
        Check check = command_check(device, "vkCmdClearAttachments", buffer);
        if (buffer->target.kind == TARGET_SKIPPED)
            return;
        rules_clear(&check, device, &buffer->target, count, attachments, rect_count, rects);
        if (check.skip)
            return;
        if ((buffer->target.traits & TARGET_INHERITED) && rects)
            log_clears(device, buffer, rect_count, rects);
    }
    device->next.CmdClearAttachments(commands, count, attachments, rect_count, rects);
}
