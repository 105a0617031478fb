/* Draws and clears. A pipeline is judged at the first draw after a bind or a begin, and what a draw accesses at the
 * first after any bind or any entry in the log. */
#include "frames/frames.h"
#include "hooks/work.h"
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

static NOINLINE bool judge_fully(const Device *device, CommandBuffer *buffer, WorkKind kind, const char *call,
                                 const char *in_ids)
{
    const Pipeline *pipeline = buffer->pipeline ? object_find(device, KIND_PIPELINE, buffer->pipeline) : NULL;
    if (buffer->verdict == DRAWS_UNJUDGED && plain_draw(&buffer->target, pipeline) && !device->no_fast_paths)
        buffer->verdict = DRAWS_FINE;
    if (buffer->verdict != DRAWS_FINE && !draw_by_the_rules(device, buffer, pipeline, call, in_ids))
        return false;
    if (buffer->target.kind == TARGET_NONE || follow_work(device, buffer, pipeline, POINT_GRAPHICS, kind, call, in_ids))
        return true;
    buffer->verdict = DRAWS_SKIPPED;
    return false;
}

/* False if the draw is to be kept from the driver. */
static NOINLINE bool judge_draw(const Device *device, CommandBuffer *buffer, WorkKind kind, const char *call,
                                const char *in_ids)
{
    const Pipeline *pipeline = LIKELY(buffer->pipeline) ? object_probe(device, KIND_PIPELINE, buffer->pipeline) : NULL;
    if (UNLIKELY(buffer->verdict == DRAWS_SKIPPED || !plain_draw(&buffer->target, pipeline) || device->no_fast_paths ||
                 !draw_adds_nothing(device, buffer, pipeline, kind == WORK_INDIRECT || buffer->bindings.conditional)))
        return judge_fully(device, buffer, kind, call, in_ids);
    buffer->verdict = DRAWS_FINE;
    buffer->bindings.settled_at = kind == WORK_DIRECT ? buffer->log.entries.length : UNSETTLED;
    return true;
}

static ALWAYS_INLINE bool repeats_last_draw(const CommandBuffer *buffer)
{
    return buffer->verdict == DRAWS_FINE && buffer->bindings.settled_at == buffer->log.entries.length;
}

/* In terms of the parameters of base/command_table.inc. Like an indirect draw, each of a multiple one may be empty. */
#define WORK_OF_CmdDraw DIRECT_IF(a &&b)
#define WORK_OF_CmdDrawClusterHUAWEI DIRECT_IF(a &&b &&c)
#define WORK_OF_CmdDrawClusterIndirectHUAWEI WORK_INDIRECT
#define WORK_OF_CmdDrawIndexed DIRECT_IF(a &&b)
#define WORK_OF_CmdDrawIndexedIndirect INDIRECT_IF(c)
#define WORK_OF_CmdDrawIndexedIndirect2KHR WORK_INDIRECT
#define WORK_OF_CmdDrawIndexedIndirectCount INDIRECT_IF(e)
#define WORK_OF_CmdDrawIndexedIndirectCount2KHR WORK_INDIRECT
#define WORK_OF_CmdDrawIndirect INDIRECT_IF(c)
#define WORK_OF_CmdDrawIndirect2KHR WORK_INDIRECT
#define WORK_OF_CmdDrawIndirectByteCount2EXT INDIRECT_IF(a)
#define WORK_OF_CmdDrawIndirectByteCountEXT INDIRECT_IF(a)
#define WORK_OF_CmdDrawIndirectCount INDIRECT_IF(e)
#define WORK_OF_CmdDrawIndirectCount2KHR WORK_INDIRECT
#define WORK_OF_CmdDrawMeshTasksEXT DIRECT_IF(a &&b &&c)
#define WORK_OF_CmdDrawMeshTasksIndirect2EXT WORK_INDIRECT
#define WORK_OF_CmdDrawMeshTasksIndirectCount2EXT WORK_INDIRECT
#define WORK_OF_CmdDrawMeshTasksIndirectCountEXT INDIRECT_IF(e)
#define WORK_OF_CmdDrawMeshTasksIndirectCountNV INDIRECT_IF(e)
#define WORK_OF_CmdDrawMeshTasksIndirectEXT INDIRECT_IF(c)
#define WORK_OF_CmdDrawMeshTasksIndirectNV INDIRECT_IF(c)
#define WORK_OF_CmdDrawMeshTasksNV DIRECT_IF(a)
#define WORK_OF_CmdDrawMultiEXT INDIRECT_IF(a &&c)
#define WORK_OF_CmdDrawMultiIndexedEXT INDIRECT_IF(a &&c)

// NOLINTBEGIN(bugprone-macro-parentheses)
#define DEFINE_DRAW_HOOK(name, core, parameters, arguments)                                                            \
    void hook_##name parameters                                                                                        \
    {                                                                                                                  \
        const Device *device = device_of(commands);                                                                    \
        CommandBuffer *buffer = command_buffer_find(device, commands);                                                 \
        if (UNLIKELY(!buffer) || repeats_last_draw(buffer) ||                                                          \
            judge_draw(device, buffer, WORK_OF_##core, "vk" #name, "vk" #core))                                        \
            device->next.name arguments;                                                                               \
    }
// NOLINTEND(bugprone-macro-parentheses)

DRAW_COMMANDS(DEFINE_DRAW_HOOK)

/* Generated commands may bind pipelines of their own. False inside a pass that was skipped. */
static bool generate(const Device *device, VkCommandBuffer commands, const char *call)
{
    CommandBuffer *buffer = command_buffer_find(device, commands);
    if (buffer && device->logs_passes)
        accesses_log_unknown(device, buffer, call);
    if (buffer)
        command_buffer_forget_state(buffer);
    return !buffer || buffer->target.kind != TARGET_SKIPPED;
}

void hook_CmdExecuteGeneratedCommandsNV(VkCommandBuffer commands, VkBool32 preprocessed,
                                        const VkGeneratedCommandsInfoNV *info)
{
    const Device *device = device_of(commands);
    if (generate(device, commands, "vkCmdExecuteGeneratedCommandsNV"))
        device->next.CmdExecuteGeneratedCommandsNV(commands, preprocessed, info);
}

void hook_CmdExecuteGeneratedCommandsEXT(VkCommandBuffer commands, VkBool32 preprocessed, const void *info)
{
    const Device *device = device_of(commands);
    if (generate(device, commands, "vkCmdExecuteGeneratedCommandsEXT"))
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
        if (device->logs_passes && attachments && rects && rect_count)
            accesses_log_clear(device, buffer, count, attachments, rect_count, rects);
    }
    device->next.CmdClearAttachments(commands, count, attachments, rect_count, rects);
}
