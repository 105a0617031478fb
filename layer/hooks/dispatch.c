/* Dispatches and traces of rays. */
#include "hooks/work.h"

/* False if the command is to be kept from the driver. */
static bool dispatch(const Device *device, VkCommandBuffer commands, Point point, WorkKind kind, const char *call,
                     const char *in_ids)
{
    CommandBuffer *buffer = command_buffer_find(device, commands);
    if (!buffer)
        return true;
    uint64_t handle = buffer->bindings.points[point].pipeline;
    const Pipeline *pipeline = handle ? object_find(device, KIND_PIPELINE, handle) : NULL;
    return (handle && !pipeline) || follow_work(device, buffer, pipeline, point, kind, call, in_ids);
}

/* In terms of the parameters of base/command_table.inc. */
#define WORK_OF_CmdDispatch DIRECT_IF(a &&b &&c)
#define WORK_OF_CmdDispatchBase DIRECT_IF(d &&e &&f)
#define WORK_OF_CmdDispatchIndirect WORK_INDIRECT
#define WORK_OF_CmdDispatchIndirect2KHR WORK_INDIRECT
#define WORK_OF_CmdTraceRaysKHR DIRECT_IF(e &&f &&g)
#define WORK_OF_CmdTraceRaysNV DIRECT_IF(l &&m &&n)
#define WORK_OF_CmdTraceRaysIndirectKHR WORK_INDIRECT
#define WORK_OF_CmdTraceRaysIndirect2KHR WORK_INDIRECT

// NOLINTBEGIN(bugprone-macro-parentheses)
#define DEFINE_DISPATCH_HOOK(name, core, point, hash, result, parameters, arguments)                                   \
    void hook_##name parameters                                                                                        \
    {                                                                                                                  \
        const Device *device = device_of(handle);                                                                      \
        if (dispatch(device, handle, point, WORK_OF_##core, "vk" #name, "vk" #core))                                   \
            device->next.name arguments;                                                                               \
    }
// NOLINTEND(bugprone-macro-parentheses)

FORMS_OF_DISPATCHES(DEFINE_DISPATCH_HOOK, POINT_COMPUTE)
FORMS_OF_TRACES(DEFINE_DISPATCH_HOOK, POINT_RAY_TRACING)
