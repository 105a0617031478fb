#include "hooks/work.h"

#include "frames/frames.h"
#include "rules/inside/accesses.h"

NOINLINE bool follow_work(const Device *device, CommandBuffer *buffer, const Pipeline *pipeline, Point point,
                          WorkKind kind, const char *call, const char *in_ids)
{
    buffer->bindings.settled_at = device->logs_passes ? UNSETTLED : buffer->log.entries.length;
    if (kind == WORK_NONE || !device->logs_passes)
        return true;
    kind = buffer->bindings.conditional ? WORK_INDIRECT : kind;
    Work work = {.point = point, .indirect = kind == WORK_INDIRECT};
    accesses_refresh(buffer);
    work_read(device, buffer, if_checked(pipeline), &work);
    Check check = command_check(device, call, buffer);
    check.draw = in_ids;
    rules_accesses(&check, device, buffer, &work);
    if (check.marks && check.marks->fresh)
        frames_report_early(device, buffer);
    if (check.skip)
        return false;
    if (accesses_log(device, buffer, &work, in_ids) && point == POINT_GRAPHICS && kind == WORK_DIRECT)
        buffer->bindings.settled_at = buffer->log.entries.length;
    return true;
}

/* Drivers give one handle to layouts that are alike. That loses nothing, so it has no warning. */
void publish_for_shaders(Device *device, const char *call, void *record, uint64_t handle)
{
    if (!record) {
        report_no_memory_for_shaders(device, call);
        return;
    }
    Kind kind = (Kind)((Object *)record)->kind;
    lock_take(&device->lock);
    bool published = object_publish_locked(device, record, handle);
    lock_release(&device->lock);
    if (!published)
        report_no_memory_for_shaders(device, call);
    else if (!if_checked(object_find(device, kind, handle)))
        notice_shared_handle(device, kind, handle);
}

void report_no_memory_for_shaders(const Device *device, const char *call)
{
    Check check = device_check(device, call);
    report_unchecked(&check,
                     &(Finding){.message = "there is no memory for the layer's record of a shader or of descriptors",
                                .unchecked = "what shaders do to render targets",
                                .fix = "give the process more memory"});
}

void report_unread_shader(const Device *device, const char *call)
{
    Check check = device_check(device, call);
    report_unchecked(
        &check,
        &(Finding){.message = "a shader is not SPIR-V that the layer can read, or there is no memory to read it",
                   .unchecked = "what the shader does to render targets",
                   .fix = "give the shader as SPIR-V, and check that with spirv-val"});
}
