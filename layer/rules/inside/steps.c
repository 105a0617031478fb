/* The order of begins, subpasses and ends. */
#include "rules/inside/inside.h"

bool is_outside(Check *check, const Device *device, const Target *target, const char *id)
{
    if (target->kind != TARGET_NONE)
        return false;
    const CommandBuffer *buffer = (const CommandBuffer *)check->command_buffer;
    if (!unknown_commands_may(device, MAY_CHANGE_PASSES))
        report_error(
            check_group(check, device, GROUP_IN_PASS), NO_ATTACHMENT,
            &(Finding){
                .id = id,
                .message = "the command needs a render pass, and none is active in this command buffer",
                .fix = say_either(check, "record it inside a render pass: after it has begun, and before it has ended",
                                  buffer->secondary ? "if the primary command buffer begins the pass, begin this one "
                                                      "with VK_COMMAND_BUFFER_USAGE_RENDER_PASS_CONTINUE_BIT"
                                                    : NULL)});
    return true;
}

static COLD const char *say_end(Check *check, const Target *target)
{
    uint32_t left =
        target->kind == TARGET_PASS && (target->traits & TARGET_KNOWN) ? target->last_subpass - target->subpass : 0;
    const char *end = target->kind == TARGET_DYNAMIC ? "vkCmdEndRendering" : "vkCmdEndRenderPass";
    return left ? say(check, "vkCmdNextSubpass %u more time%s, then %s", left, plural(left, "s"), end) : end;
}

static bool is_own_pass(const Target *target)
{
    return (target->kind == TARGET_PASS || target->kind == TARGET_DYNAMIC) && !(target->traits & TARGET_INHERITED);
}

/* For the commands of a VkRenderPass. */
static bool is_in_secondary(Check *check, const Device *device, const char *id)
{
    const CommandBuffer *buffer = (const CommandBuffer *)check->command_buffer;
    if (buffer->secondary)
        report_error(check_group(check, device, GROUP_IN_PASS), NO_ATTACHMENT,
                     &(Finding){.id = id,
                                .message = "the command is recorded in a secondary command buffer",
                                .fix =
                                    "begin, step through and end the pass in the primary command buffer; a secondary "
                                    "one holds the commands of one subpass"});
    return buffer->secondary;
}

void rules_outside(Check *check, const Device *device, const Target *target, BeginForm form)
{
    bool dynamic = form == BEGIN_RENDERING || form == BEGIN_RENDERING_KHR;
    bool inherited = target->traits & TARGET_INHERITED;
    const char *id = dynamic              ? "VUID-vkCmdBeginRendering-renderpass"
                     : form == BEGIN_PASS ? "VUID-vkCmdBeginRenderPass-renderpass"
                                          : "VUID-vkCmdBeginRenderPass2-renderpass";
    if (!dynamic)
        is_in_secondary(check, device,
                        form == BEGIN_PASS ? "VUID-vkCmdBeginRenderPass-bufferlevel"
                                           : "VUID-vkCmdBeginRenderPass2-bufferlevel");
    if (inherited && dynamic)
        report_error(
            check_group(check, device, GROUP_RENDERING), NO_ATTACHMENT,
            &(Finding){.id = "VUID-vkCmdBeginRendering-commandBuffer-10914",
                       .message = "the secondary command buffer continues a pass, so it cannot begin one",
                       .fix = "begin the command buffer without VK_COMMAND_BUFFER_USAGE_RENDER_PASS_CONTINUE_BIT, and "
                              "execute it outside a pass",
                       .causes = {target_cause(target)}});
    else if (inherited || (is_own_pass(target) && !unknown_commands_may(device, MAY_CHANGE_PASSES)))
        report_error(check_group(check, device, GROUP_IN_PASS), NO_ATTACHMENT,
                     &(Finding){.id = id,
                                .message = "a pass is begun while another is still active",
                                .fix = inherited ? "begin the pass in the primary command buffer"
                                                 : say(check, "first call %s", say_end(check, target)),
                                .objects = {(const Object *)target_pass(device, target)},
                                .causes = {target_cause(target)}});
    check->quiet = !device->validating;
}

static COLD Value subpass_value(Check *check, const Target *target)
{
    return (Value){"subpass", say_number(check, target->subpass), say(check, "the last is %u", target->last_subpass)};
}

void rules_next_subpass(Check *check, const Device *device, const Target *target, bool second_form)
{
    if (is_in_secondary(check, device,
                        second_form ? "VUID-vkCmdNextSubpass2-bufferlevel" : "VUID-vkCmdNextSubpass-bufferlevel") ||
        is_outside(check, device, target,
                   second_form ? "VUID-vkCmdNextSubpass2-renderpass" : "VUID-vkCmdNextSubpass-renderpass") ||
        !is_own_pass(target))
        return;
    bool dynamic = target->kind == TARGET_DYNAMIC;
    if (dynamic || ((target->traits & TARGET_KNOWN) && target->subpass == target->last_subpass))
        report_error(
            check_group(check, device, GROUP_IN_PASS), NO_ATTACHMENT,
            &(Finding){
                .id = second_form ? "VUID-vkCmdNextSubpass2-None-03102" : "VUID-vkCmdNextSubpass-None-00909",
                .message = dynamic ? "dynamic rendering has no subpasses"
                                   : "the pass is in its last subpass, so there is no next one",
                .found = dynamic ? (Value){0} : subpass_value(check, target),
                .fix = say_either(
                    check, "leave this call out",
                    dynamic ? NULL : "if a subpass is missing, add it to the render pass and raise subpassCount"),
                .objects = {(const Object *)target_pass(device, target)},
                .causes = {target_cause(target)}});
}

void rules_end(Check *check, const Device *device, const Target *target, EndForm form)
{
    static const struct {
        const char *outside, *other_kind, *too_soon;
    } ids[] = {
        [END_PASS] = {"VUID-vkCmdEndRenderPass-renderpass", "VUID-vkCmdEndRenderPass-None-06170",
                      "VUID-vkCmdEndRenderPass-None-00910"},
        [END_PASS_2] = {"VUID-vkCmdEndRenderPass2-renderpass", "VUID-vkCmdEndRenderPass2-None-06171",
                        "VUID-vkCmdEndRenderPass2-None-03103"},
        [END_RENDERING] = {"VUID-vkCmdEndRendering-renderpass", "VUID-vkCmdEndRendering-None-06161",
                           "VUID-vkCmdEndRendering-commandBuffer-06162"},
        [END_RENDERING_2] = {"VUID-vkCmdEndRendering2KHR-renderpass", "VUID-vkCmdEndRendering2KHR-None-10610",
                             "VUID-vkCmdEndRendering2KHR-commandBuffer-10611"},
    };
    bool dynamic = form >= END_RENDERING;
    if (!dynamic && is_in_secondary(check, device,
                                    form == END_PASS ? "VUID-vkCmdEndRenderPass-bufferlevel"
                                                     : "VUID-vkCmdEndRenderPass2-bufferlevel"))
        return;
    if (is_outside(check, device, target, ids[form].outside) ||
        (target->kind != TARGET_PASS && target->kind != TARGET_DYNAMIC))
        return;
    Finding finding = {.id = ids[form].too_soon,
                       .objects = {(const Object *)target_pass(device, target)},
                       .causes = {target_cause(target)}};
    check_group(check, device, GROUP_RENDERING);
    if (dynamic != (target->kind == TARGET_DYNAMIC)) {
        finding.id = ids[form].other_kind;
        finding.message = dynamic ? "the active pass was begun with vkCmdBeginRenderPass"
                                  : "the active pass was begun with vkCmdBeginRendering";
        finding.fix = say(check, "end it with %s", say_end(check, target));
    } else if (dynamic && (target->traits & TARGET_INHERITED)) {
        finding.message = "the secondary command buffer continues the pass, so it cannot end it";
        finding.fix = "end the pass in the command buffer that has begun it";
    } else if (!dynamic && is_own_pass(target) && (target->traits & TARGET_KNOWN) &&
               target->subpass != target->last_subpass) {
        check_group(check, device, GROUP_IN_PASS);
        finding.message = "the pass is ended before its last subpass";
        finding.found = subpass_value(check, target);
        finding.fix = say(check, "call %s; a subpass may be empty", say_end(check, target));
    } else {
        return;
    }
    report_error(check, NO_ATTACHMENT, &finding);
}

void check_inline(Check *check, const Device *device, const Target *target)
{
    if (target->kind == TARGET_PASS && !(target->traits & TARGET_INLINE) &&
        !unknown_commands_may(device, MAY_CHANGE_PASSES))
        report_error(
            check_group(check, device, GROUP_IN_PASS), NO_ATTACHMENT,
            &(Finding){.id = "IMAGELESS-inline-command",
                       .message =
                           say(check,
                               "subpass %u was begun for secondary command buffers, so it takes no commands of its own",
                               target->subpass),
                       .fix = say_either(check, "record the command in a secondary command buffer",
                                         say(check, "if the subpass executes none, give %s VK_SUBPASS_CONTENTS_INLINE",
                                             target->subpass ? "vkCmdNextSubpass" : "vkCmdBeginRenderPass")),
                       .causes = {target_cause(target)}});
}

void rules_end_recording(Check *check, const Device *device, const CommandBuffer *buffer)
{
    const Target *target = &buffer->target;
    if (!buffer->secondary && is_own_pass(target) && !unknown_commands_may(device, MAY_CHANGE_PASSES))
        report_error(check_group(check, device, GROUP_IN_PASS), NO_ATTACHMENT,
                     &(Finding){.id = "VUID-vkEndCommandBuffer-commandBuffer-00060",
                                .message = "the command buffer is ended while a pass is still active",
                                .fix = say(check, "first call %s", say_end(check, target)),
                                .objects = {(const Object *)target_pass(device, target)},
                                .causes = {target_cause(target)}});
}
