#include "rules/rendering/suspension.h"

static const struct {
    const char *not_suspended, *not_resumed, *action, *pass;
} ids[] = {
    [USED_BY_EXECUTE] = {NULL, NULL, "VUID-vkCmdExecuteCommands-pCommandBuffers-06021",
                         "VUID-vkCmdExecuteCommands-pCommandBuffers-06022"},
    [USED_BY_SUBMIT] = {"VUID-VkSubmitInfo-pCommandBuffers-06193", "VUID-VkSubmitInfo-pCommandBuffers-06014",
                        "VUID-VkSubmitInfo-pCommandBuffers-06015", "VUID-VkSubmitInfo-pCommandBuffers-06016"},
    [USED_BY_SUBMIT_2] = {"VUID-VkSubmitInfo2-commandBuffer-06192", "VUID-VkSubmitInfo2-commandBuffer-06010",
                          "VUID-VkSubmitInfo2-commandBuffer-06011", "VUID-VkSubmitInfo2-commandBuffer-06012"},
};

static const Entry *entry_at(SuspensionPlace place)
{
    return log_entry(&place.buffer->log, place.entry);
}

static const char *command_of(const Entry *entry)
{
    if (entry->kind == ENTRY_BEGIN)
        return begin_command(((const BeginEntry *)entry)->form);
    if (entry->kind == ENTRY_USE)
        return ((const UseEntry *)entry)->call;
    if (entry->kind == ENTRY_QUERIES)
        return ((const QueriesEntry *)entry)->range.kind == KIND_EVENT ? "a command that sets or resets an event"
                                                                       : "a command that writes a query";
    return barrier_command(((const DependencyEntry *)entry)->form);
}

static COLD Cause cause_at(Check *check, const char *label, SuspensionPlace place)
{
    return (Cause){label, say(check, "in %s", say_object(check, &place.buffer->object)), entry_at(place)->stack};
}

static COLD void report_at(Check *check, const Suspension *state, SuspensionPlace place, Finding finding)
{
    finding.path = say_buffer_path(check, state->use, state->batch, place.index);
    finding.objects[0] = &place.buffer->object;
    report_error(check, NO_ATTACHMENT, &finding);
}

static COLD void report_between(Check *check, const Suspension *state, SuspensionPlace resumed)
{
    const SuspensionPlace between = state->pass.buffer ? state->pass : state->action;
    report_at(check, state, between,
              (Finding){.id = state->pass.buffer ? ids[state->use].pass : ids[state->use].action,
                        .message = say(check, "%s comes between a suspended pass and the one that resumes it",
                                       command_of(entry_at(between))),
                        .fix = say_either(
                            check,
                            say(check, "move that %s before the first part of the suspended pass, or after its last",
                                state->pass.buffer ? "pass" : "command"),
                            "if it must come between them, make them two passes: flags &= "
                            "~VK_RENDERING_SUSPENDING_BIT; in the first, and flags &= ~VK_RENDERING_RESUMING_BIT; "
                            "loadOp = VK_ATTACHMENT_LOAD_OP_LOAD; in the second, after a barrier"),
                        .causes = {cause_at(check, "suspended", state->suspended), cause_at(check, "between", between),
                                   cause_at(check, "resumed", resumed)}});
}

/* False after an error. */
static bool check_resumption(Check *check, const Suspension *state, SuspensionPlace resumed)
{
    if (state->suspended.buffer && (state->action.buffer || state->pass.buffer))
        report_between(check, state, resumed);
    else if (!state->suspended.buffer && !state->unknown && ids[state->use].not_suspended)
        report_at(check, state, resumed,
                  (Finding){.id = ids[state->use].not_suspended,
                            .message = "a pass is resumed, but none is suspended earlier in the same batch",
                            .fix = say_either(check,
                                              "give the part before it flags |= VK_RENDERING_SUSPENDING_BIT; and "
                                              "submit both, in order, in one batch",
                                              "if it is the first part, flags &= ~VK_RENDERING_RESUMING_BIT;"),
                            .causes = {cause_at(check, "resumed", resumed)}});
    else
        return true;
    return false;
}

static void take_step(Check *check, Suspension *state, SuspensionStepKind kind, SuspensionPlace place)
{
    if (kind == SUSPENSION_END || kind == SUSPENSION_UNKNOWN) {
        state->reported = kind == SUSPENSION_END && !check_resumption(check, state, place);
        state->unknown = kind == SUSPENSION_UNKNOWN;
        state->suspended.buffer = state->action.buffer = state->pass.buffer = NULL;
    } else if (kind == SUSPENSION_START && !state->suspended.buffer) {
        state->suspended = place;
    } else if (kind != SUSPENSION_START && state->suspended.buffer) {
        SuspensionPlace *first = kind == SUSPENSION_PASS ? &state->pass : &state->action;
        *first = first->buffer ? *first : place;
    }
}

void rules_suspension(Check *check, const Device *device, Suspension *state, const CommandBuffer *buffer,
                      uint32_t index)
{
    if (state->reported || !(device->groups & GROUP_RENDERING) || unknown_commands_may(device, MAY_CHANGE_PASSES))
        return;
    check_group(check, device, GROUP_RENDERING);
    if (UNLIKELY(!buffer || command_buffer_state(buffer) != STATE_EXECUTABLE || buffer->summary.lost)) {
        take_step(check, state, SUSPENSION_UNKNOWN, (SuspensionPlace){0});
        return;
    }
    const SuspensionSteps *all = &buffer->summary.suspension;
    for (uint32_t i = 0; i < all->count && !state->reported; i++)
        take_step(check, state, all->steps[i].kind, (SuspensionPlace){buffer, index, all->steps[i].entry});
}

void rules_suspension_end(Check *check, const Device *device, const Suspension *state)
{
    if (LIKELY(!state->suspended.buffer))
        return;
    check_group(check, device, GROUP_RENDERING);
    report_at(
        check, state, state->suspended,
        (Finding){
            .id = ids[state->use].not_resumed,
            .message = "a pass is suspended, but is not resumed later in the same batch",
            .fix = say_either(
                check,
                "give the part after it flags |= VK_RENDERING_RESUMING_BIT; and submit both, in order, in one batch",
                "if it is the last part, flags &= ~VK_RENDERING_SUSPENDING_BIT;"),
            .causes = {cause_at(check, "suspended", state->suspended)}});
}
