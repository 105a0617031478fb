/* vkCmdExecuteCommands: what a secondary command buffer has inherited, against the target in which it is executed. */
#include "objects/destroyed_objects.h"
#include "rules/inside/inside.h"
#include "rules/pass/compatibility.h"

typedef struct {
    const Device *device;
    const Target *target, *inherited;
    const CommandBuffer *secondary;
    uint32_t index;
} Execution;

static COLD void report_secondary(Check *check, const Execution *execution, Finding *finding)
{
    finding->path = say(check, "pCommandBuffers[%u]", execution->index);
    finding->message = say(check, "%s %s", say_object(check, &execution->secondary->object), finding->message);
    finding->objects[0] = &execution->secondary->object;
    if (execution->secondary->continues)
        finding->causes[0] = target_cause(execution->inherited);
    if (execution->target->kind != TARGET_NONE)
        finding->causes[1] = (Cause){.label = "begun", .stack = execution->target->begun};
    report_error(check, NO_ATTACHMENT, finding);
}

static void check_contents(Check *check, const Execution *execution)
{
    const Target *target = execution->target;
    if (execution->index != 0 || (target->traits & TARGET_SECONDARIES))
        return;
    if (target->kind == TARGET_DYNAMIC)
        report_secondary(
            check, execution,
            &(Finding){.id = "VUID-vkCmdExecuteCommands-flags-06024",
                       .message = "is executed in a pass that was begun for inline commands",
                       .fix = "VkRenderingInfo::flags |= VK_RENDERING_CONTENTS_SECONDARY_COMMAND_BUFFERS_BIT; and "
                              "record all draws of the pass in secondary command buffers"});
    else
        report_secondary(
            check, execution,
            &(Finding){.id = target->subpass ? "VUID-vkCmdExecuteCommands-None-09681"
                                             : "VUID-vkCmdExecuteCommands-contents-09680",
                       .message = say(check, "is executed in subpass %u, which was begun for inline commands",
                                      target->subpass),
                       .fix = say(check,
                                  "give %s VK_SUBPASS_CONTENTS_SECONDARY_COMMAND_BUFFERS, and record all draws of the "
                                  "subpass in secondary command buffers",
                                  target->subpass ? "vkCmdNextSubpass" : "vkCmdBeginRenderPass")});
}

static COLD void report_framebuffer(Check *check, const Execution *execution, const Object *active)
{
    DestroyedObject gone;
    Ref ref = execution->inherited->framebuffer;
    const Object *inherited = ref_find(execution->device, KIND_FRAMEBUFFER, ref);
    if (!inherited)
        destroyed_objects_find(execution->device, KIND_FRAMEBUFFER, ref, &gone);
    report_secondary(
        check, execution,
        &(Finding){
            .id = "VUID-vkCmdExecuteCommands-pCommandBuffers-00099",
            .message = inherited ? "was recorded for another framebuffer"
                                 : "was recorded for another framebuffer, which has been destroyed since",
            .needed = {.label = "active", .value = say_object(check, active)},
            .found = {"inherited", say_object(check, inherited ? inherited : &gone.object),
                      "VkCommandBufferInheritanceInfo::framebuffer"},
            .fix = "VkCommandBufferInheritanceInfo::framebuffer = VK_NULL_HANDLE; it then works with any framebuffer",
            .objects = {NULL, active, inherited},
            .causes = {[2] = {.label = inherited ? NULL : "destroyed", .stack = inherited ? NULL : gone.destroyed}}});
}

static void check_framebuffer(Check *check, const Execution *execution)
{
    const Object *active = ref_find(execution->device, KIND_FRAMEBUFFER, execution->target->framebuffer);
    Ref inherited = execution->inherited->framebuffer;
    if (active && inherited.handle && (inherited.handle != active->handle || inherited.serial != active->serial))
        report_framebuffer(check, execution, active);
}

static void check_in_subpass(Check *check, const Execution *execution)
{
    static const char *const id = "VUID-vkCmdExecuteCommands-pBeginInfo-06020";
    static const char *const fix =
        "record it with the active render pass in VkCommandBufferInheritanceInfo::renderPass";
    const RenderPass *active = target_pass(execution->device, execution->target);
    const RenderPass *inherited = target_pass(execution->device, execution->inherited);
    if (execution->inherited->kind == TARGET_DYNAMIC) {
        report_secondary(check, execution,
                         &(Finding){.id = id,
                                    .message = "was recorded for dynamic rendering, and is executed in a VkRenderPass",
                                    .fix = fix});
        return;
    }
    if (!active || !(execution->inherited->traits & TARGET_KNOWN))
        return;
    if (inherited && !passes_alike(inherited, active, ALIKE_TO_DRAW))
        report_incompatible(check, &(Mismatch){id, say(check, "pCommandBuffers[%u]", execution->index),
                                               &execution->secondary->object, inherited, active, fix,
                                               target_cause(execution->inherited)});
    if (execution->inherited->subpass != execution->target->subpass)
        report_secondary(
            check, execution,
            &(Finding){.id = "VUID-vkCmdExecuteCommands-pCommandBuffers-06019",
                       .message = "was recorded for another subpass",
                       .needed = {.label = "active", .value = say_number(check, execution->target->subpass)},
                       .found = {.label = "inherited", .value = say_number(check, execution->inherited->subpass)},
                       .fix = say(check, "VkCommandBufferInheritanceInfo::subpass = %u;", execution->target->subpass)});
    check_framebuffer(check, execution);
}

static void check_in_rendering(Check *check, const Execution *execution)
{
    static const FormatIds ids = {
        .view_mask = "VUID-vkCmdExecuteCommands-viewMask-06031",
        .count = "VUID-vkCmdExecuteCommands-colorAttachmentCount-06027",
        .color = {"VUID-vkCmdExecuteCommands-imageView-06028", "VUID-vkCmdExecuteCommands-imageView-07606"},
        .depth = {"VUID-vkCmdExecuteCommands-pDepthAttachment-06029",
                  "VUID-vkCmdExecuteCommands-pDepthAttachment-06774"},
        .stencil = {"VUID-vkCmdExecuteCommands-pStencilAttachment-06030",
                    "VUID-vkCmdExecuteCommands-pStencilAttachment-06775"},
        .samples = {"VUID-vkCmdExecuteCommands-pNext-06035", "VUID-vkCmdExecuteCommands-pNext-06036",
                    "VUID-vkCmdExecuteCommands-pNext-06037"},
        .structure = "VkCommandBufferInheritanceRenderingInfo",
        .samples_member = "VkCommandBufferInheritanceRenderingInfo::rasterizationSamples"};
    const VkRenderingFlags counted =
        ~(VkRenderingFlags)(VK_RENDERING_CONTENTS_SECONDARY_COMMAND_BUFFERS_BIT | RENDERING_CONTENTS_INLINE_BIT);
    const Target *target = execution->target;
    const Target *inherited = execution->inherited;
    if (inherited->kind == TARGET_PASS) {
        report_secondary(check, execution,
                         &(Finding){.id = "VUID-vkCmdExecuteCommands-pBeginInfo-06025",
                                    .message = "was recorded for a VkRenderPass, and is executed in dynamic rendering",
                                    .fix = "VkCommandBufferInheritanceInfo::renderPass = VK_NULL_HANDLE; and chain a "
                                           "VkCommandBufferInheritanceRenderingInfo with the formats of the views"});
        return;
    }
    if (!(target->traits & inherited->traits & TARGET_KNOWN))
        return;
    if ((target->flags ^ inherited->flags) & counted)
        report_secondary(
            check, execution,
            &(Finding){
                .id = "VUID-vkCmdExecuteCommands-flags-06026",
                .message = "does not expect the flags of the pass",
                .needed = {"pass", say(check, "0x%x", target->flags & counted),
                           "VkRenderingInfo::flags, without the CONTENTS flags"},
                .found = {.label = "inherited", .value = say(check, "0x%x", inherited->flags & counted)},
                .fix = say(check, "VkCommandBufferInheritanceRenderingInfo::flags = 0x%x;", target->flags & counted)});
    check_view_mask(check, target, &execution->secondary->object, inherited->formats.outputs.view_mask, &ids);
    check_formats(check, target, &execution->secondary->object, &inherited->formats, &ids);
}

/* Each finding points at its clear. */
static void check_clears(Check *check, const Execution *execution)
{
    const Log *log = &execution->secondary->log;
    const Array *clears = &execution->secondary->summary.arrays[SUMMARY_INHERITED_CLEARS];
    Cause executed = {.label = "executed"};
    for (uint32_t i = 0; i < ARRAY_COUNT(*clears, LogPosition); i++) {
        LogPosition position = ARRAY_ITEMS(*clears, LogPosition)[i];
        const ClearEntry *clear = log_entry(log, position.entry);
        Check own = command_check(execution->device, "vkCmdClearAttachments", execution->secondary);
        own.stack = clear->entry.stack;
        own.labels = log_labels(log, position);
        executed.stack = executed.stack ? executed.stack : device_site(execution->device);
        check_clear_rect(check_group(&own, execution->device, GROUP_IN_PASS), execution->device, execution->target,
                         &clear->rect, clear->index, &executed);
        check->skip |= own.skip;
    }
}

void rules_execute(Check *check, const Device *device, const Target *target, const CommandBuffer *secondary,
                   uint32_t index)
{
    const Execution execution = {device, target, &secondary->target, secondary, index};
    check_group(check, device, GROUP_IN_PASS);
    if (unknown_commands_may(device, MAY_CHANGE_PASSES) || target->kind == TARGET_UNKNOWN)
        return;
    if (target->kind == TARGET_NONE) {
        if (secondary->continues)
            report_secondary(
                check, &execution,
                &(Finding){
                    .id = "VUID-vkCmdExecuteCommands-pCommandBuffers-00100",
                    .message = "continues a pass, and is executed outside one",
                    .fix = say_either(
                        check, "execute it inside the render pass",
                        "if it needs no pass, begin it without VK_COMMAND_BUFFER_USAGE_RENDER_PASS_CONTINUE_BIT")});
        return;
    }
    if (!secondary->continues)
        report_secondary(
            check, &execution,
            &(Finding){.id = "VUID-vkCmdExecuteCommands-pCommandBuffers-00096",
                       .message = "is executed inside a pass, but was not recorded to continue one",
                       .fix = say_either(check,
                                         "begin it with flags |= VK_COMMAND_BUFFER_USAGE_RENDER_PASS_CONTINUE_BIT; and "
                                         "describe the pass in pInheritanceInfo",
                                         "if it needs no pass, execute it outside")});
    check_group(check, device, target->kind == TARGET_DYNAMIC ? GROUP_RENDERING : GROUP_IN_PASS);
    check_contents(check, &execution);
    if (!secondary->continues || (secondary->target.kind != TARGET_PASS && secondary->target.kind != TARGET_DYNAMIC))
        return;
    (target->kind == TARGET_DYNAMIC ? check_in_rendering : check_in_subpass)(check, &execution);
    check_clears(check, &execution);
}
