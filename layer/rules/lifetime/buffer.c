/* A command buffer that is ended, executed or submitted when it is not ready, or after something that it uses has gone.
 */
#include "objects/destroyed_objects.h"
#include "replay/playback.h"
#include "rules/rules.h"

/* The first thing that has gone. */
typedef struct {
    Kind kind;
    Ref ref;
    bool reset; /* a secondary command buffer that is alive, but no longer holds what was executed */
} Loss;

static bool lose(Loss *loss, Kind kind, Ref ref)
{
    *loss = (Loss){.kind = kind, .ref = ref};
    return true;
}

static bool lost_with_image(const Image *image, Loss *loss)
{
    if (object_state(&image->object) & OBJECT_DESTROYED)
        return lose(loss, KIND_IMAGE, ref_of(&image->object));
    return image_lost_memory(image) && lose(loss, KIND_MEMORY, ref_of(&image->memory->object));
}

static bool lost_with_begin(const Device *device, const BeginEntry *entry, Loss *loss)
{
    Played played;
    if (!played_begin(device, entry, &played))
        return played.framebuffer ? lose(loss, KIND_RENDER_PASS, entry->pass)
                                  : lose(loss, KIND_FRAMEBUFFER, entry->framebuffer);
    for (uint32_t i = 0; i < played.count; i++) {
        const View *view = played_view(device, &played, i);
        if (!view)
            return lose(loss, KIND_VIEW, played_view_ref(&played, i));
        if (lost_with_image(view->image, loss))
            return true;
    }
    return false;
}

static bool lost_with(const Device *device, const Entry *entry, Loss *loss)
{
    if (entry->kind == ENTRY_BEGIN)
        return lost_with_begin(device, (const BeginEntry *)entry, loss);
    if (entry->kind == ENTRY_BARRIER) {
        Ref ref = ((const BarrierEntry *)entry)->image;
        const Image *image = object_find(device, KIND_IMAGE, ref.handle);
        if (image && image->object.serial == ref.serial)
            return lost_with_image(image, loss);
        return !(image && image->inherits_handle) && lose(loss, KIND_IMAGE, ref);
    }
    if (entry->kind != ENTRY_EXECUTE)
        return false;
    const ExecuteEntry *execute = (const ExecuteEntry *)entry;
    const CommandBuffer *secondary = ref_find(device, KIND_COMMAND_BUFFER, execute->buffer);
    *loss = (Loss){KIND_COMMAND_BUFFER, execute->buffer, secondary != NULL};
    return !secondary || command_buffer_recording(secondary) != execute->recording;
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

static COLD const char *say_path(Check *check, BufferUse use, uint32_t batch, uint32_t index)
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
    if (entry->kind == ENTRY_BEGIN)
        return "begun";
    return entry->kind == ENTRY_BARRIER ? "barrier" : "executed";
}

static COLD void report_loss(Check *check, const Device *device, const CommandBuffer *buffer, const Entry *entry,
                             const Loss *loss, BufferUse use, Finding finding)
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

static COLD void report_stage(Check *check, const CommandBuffer *buffer, BufferUse use, Finding *finding)
{
    static const char *const faults[] = {[STAGE_INITIAL] = "has not been begun since it was allocated or reset",
                                         [STAGE_RECORDING] = "is still being recorded",
                                         [STAGE_ENDED] = "has been ended already"};
    static const char *const fixes[] = {
        [STAGE_INITIAL] = "record it first, from vkBeginCommandBuffer on, and check that call's result",
        [STAGE_RECORDING] = "first call vkEndCommandBuffer, and check its result",
        [STAGE_ENDED] = "call vkEndCommandBuffer once for each vkBeginCommandBuffer"};
    Stage stage = command_buffer_stage(buffer);
    finding->message =
        say(check, "%s is %s, but it %s", say_object(check, &buffer->object), uses[use].verb, faults[stage]);
    finding->fix = fixes[stage];
    finding->objects[0] = check->command_buffer == &buffer->object ? NULL : &buffer->object;
    report_error(check, NO_ATTACHMENT, finding);
}

void rules_buffer_alive(Check *check, const Device *device, const CommandBuffer *buffer, BufferUse use, uint32_t batch,
                        uint32_t index)
{
    if (!(device->groups & GROUP_IN_USE))
        return;
    check_group(check, device, GROUP_IN_USE);
    if (UNLIKELY(command_buffer_stage(buffer) != (use == USED_BY_END ? STAGE_RECORDING : STAGE_ENDED))) {
        report_stage(check, buffer, use, &(Finding){.id = uses[use].id, .path = say_path(check, use, batch, index)});
        return;
    }
    LogReader reader = {.log = &buffer->log};
    Loss loss;
    for (const Entry *entry; (entry = log_next(&reader));) {
        if (LIKELY(!lost_with(device, entry, &loss)))
            continue;
        const Labels *open = check->labels;
        check->labels = reader.labels;
        report_loss(check, device, buffer, entry, &loss, use,
                    (Finding){.id = uses[use].id, .path = say_path(check, use, batch, index)});
        if ((reader.in_secondary || entry->kind == ENTRY_EXECUTE) && uses[use].secondary_id)
            report_loss(check, device, buffer, entry, &loss, use,
                        (Finding){.id = uses[use].secondary_id,
                                  .path = say_path(check, use, batch, index),
                                  .details = "a secondary command buffer that it executes is invalid too"});
        check->labels = open;
        return;
    }
}
