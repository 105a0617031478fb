/* A command buffer that is ended, executed or submitted when it is not ready, or after something that it uses has gone.
 */
#include "objects/destroyed_objects.h"

#include "rules/rules.h"

/* The first thing that has gone. */
typedef struct {
    Kind kind;
    Ref ref;
    bool reset; /* a secondary command buffer that is alive, but no longer holds what was executed */
} LostObject;

static bool is_lost(const Device *device, const Summary *summary, const UsedObject *used, LostObject *loss)
{
    const Object *object = used_object_find(device, summary, used);
    *loss = (LostObject){used->kind, used->ref, false};
    if (UNLIKELY(!object)) {
        const Object *successor = object_find(device, used->kind, used->ref.handle);
        loss->reset = successor && successor->serial == used->ref.serial;
        return !(successor && used->kind == KIND_IMAGE && ((const Image *)successor)->inherits_handle);
    }
    const Image *image = (const Image *)object;
    if (used->kind != KIND_IMAGE || (object_state(object) & OBJECT_DESTROYED))
        return used->kind == KIND_IMAGE;
    if (LIKELY(!image_lost_memory(image)))
        return false;
    *loss = (LostObject){KIND_MEMORY, ref_of(&image->memory->object), false};
    return true;
}

static const struct {
    const char *id, *secondary_id, *verb;
} uses[] = {
    [USED_BY_END] = {"VUID-vkEndCommandBuffer-commandBuffer-00059", NULL, "ended"},
    [USED_BY_EXECUTE] = {"VUID-vkCmdExecuteCommands-pCommandBuffers-00089", NULL, "executed"},
    [USED_BY_SUBMIT] = {"VUID-vkQueueSubmit-pCommandBuffers-00070", "VUID-vkQueueSubmit-pCommandBuffers-00072",
                        "submitted"},
    [USED_BY_SUBMIT_2] = {"VUID-vkQueueSubmit2-commandBuffer-03874", "VUID-vkQueueSubmit2-commandBuffer-03876",
                          "submitted"},
};

const char *say_buffer_path(Check *check, BufferUse use, uint32_t batch, uint32_t index)
{
    if (use == USED_BY_END)
        return "commandBuffer";
    if (use == USED_BY_EXECUTE)
        return say(check, "pCommandBuffers[%u]", index);
    return say(check,
               use == USED_BY_SUBMIT ? "pSubmits[%u].pCommandBuffers[%u]"
                                     : "pSubmits[%u].pCommandBufferInfos[%u].commandBuffer",
               batch, index);
}

static COLD const char *entry_label(const Entry *entry)
{
    return entry->kind == ENTRY_EXECUTE ? "executed" : user_label(entry_user(entry));
}

static COLD void report_loss(Check *check, const Device *device, const CommandBuffer *buffer, const Entry *entry,
                             const LostObject *loss, BufferUse use, Finding finding)
{
    DestroyedObject gone;
    destroyed_objects_find(device, loss->kind, loss->ref, &gone);
    bool freed = loss->kind == KIND_MEMORY || loss->kind == KIND_COMMAND_BUFFER;
    const char *fate = loss->reset ? "reset or begun again" : freed ? "freed" : "destroyed";
    finding.message = say(check, "%s is %s, but it uses %s, which has been %s since",
                          say_object(check, &buffer->object), uses[use].verb, say_object(check, &gone.object), fate);
    finding.fix = say_either(
        check,
        say(check, "record the command buffer again whenever you replace a%s %s that it uses, as after a resize",
            loss->kind == KIND_IMAGE ? "n" : "", kind_names[loss->kind].word),
        say(check, "keep the %s until the command buffer has run for the last time", kind_names[loss->kind].word));
    finding.objects[0] = &gone.object;
    finding.objects[1] = check->command_buffer == &buffer->object ? NULL : &buffer->object;
    finding.causes[0] = (Cause){.label = freed ? "freed" : "destroyed", .stack = gone.destroyed};
    finding.causes[1] = (Cause){.label = entry_label(entry), .stack = entry->stack};
    report_error(check, NO_ATTACHMENT, &finding);
}

static COLD void report_state(Check *check, const CommandBuffer *buffer, BufferUse use, Finding *finding)
{
    static const char *const faults[] = {[STATE_INITIAL] = "has not been begun since it was allocated or reset",
                                         [STATE_RECORDING] = "is still being recorded",
                                         [STATE_EXECUTABLE] = "has been ended already"};
    static const char *const fixes[] = {
        [STATE_INITIAL] = "record it first, from vkBeginCommandBuffer on, and check that call's result",
        [STATE_RECORDING] = "first call vkEndCommandBuffer, and check its result",
        [STATE_EXECUTABLE] = "call vkEndCommandBuffer once for each vkBeginCommandBuffer"};
    CommandBufferState state = command_buffer_state(buffer);
    finding->message =
        say(check, "%s is %s, but it %s", say_object(check, &buffer->object), uses[use].verb, faults[state]);
    finding->fix = fixes[state];
    finding->objects[0] = check->command_buffer == &buffer->object ? NULL : &buffer->object;
    report_error(check, NO_ATTACHMENT, finding);
}

void rules_buffer_alive(Check *check, const Device *device, const CommandBuffer *buffer, BufferUse use, uint32_t batch,
                        uint32_t index)
{
    if (!(device->groups & GROUP_IN_USE))
        return;
    check_group(check, device, GROUP_IN_USE);
    if (UNLIKELY(command_buffer_state(buffer) != (use == USED_BY_END ? STATE_RECORDING : STATE_EXECUTABLE))) {
        report_state(check, buffer, use,
                     &(Finding){.id = uses[use].id, .path = say_buffer_path(check, use, batch, index)});
        return;
    }
    LostObject loss;
    for (uint32_t i = 0; i < summary_object_count(&buffer->summary); i++) {
        const UsedObject *used = summary_object(&buffer->summary, i);
        if (LIKELY(!is_lost(device, &buffer->summary, used, &loss)))
            continue;
        const Entry *entry = log_entry(&buffer->log, used->first.entry);
        const Labels *open = check->labels;
        check->labels = log_labels(&buffer->log, used->first);
        report_loss(check, device, buffer, entry, &loss, use,
                    (Finding){.id = uses[use].id, .path = say_buffer_path(check, use, batch, index)});
        if (used->in_secondary && uses[use].secondary_id)
            report_loss(check, device, buffer, entry, &loss, use,
                        (Finding){.id = uses[use].secondary_id,
                                  .path = say_buffer_path(check, use, batch, index),
                                  .details = "a secondary command buffer that it executes is invalid too"});
        check->labels = open;
        return;
    }
}
