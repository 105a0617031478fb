/* Queries and events, as ways in which the program learns that work has ended. */
#include "hooks/hooks.h"
#include "queue/queries.h"

/* Without its record, reading the object counts for all work. */
static void publish(Device *device, QueryPool *record, uint64_t handle)
{
    if (record)
        object_publish(device, &record->object, handle);
}

VkResult hook_CreateQueryPool(VkDevice handle, const VkQueryPoolCreateInfo *info,
                              const VkAllocationCallbacks *callbacks, VkQueryPool *out)
{
    Device *device = device_of(handle);
    VkResult result = device->next.CreateQueryPool(handle, info, callbacks, out);
    if (result == VK_SUCCESS)
        publish(device, query_pool_new(device, info), HANDLE_BITS(*out));
    return result;
}

void hook_DestroyQueryPool(VkDevice handle, VkQueryPool pool, const VkAllocationCallbacks *callbacks)
{
    Device *device = device_of(handle);
    object_retire(device, KIND_QUERY_POOL, HANDLE_BITS(pool));
    device->next.DestroyQueryPool(handle, pool, callbacks);
}

VkResult hook_CreateEvent(VkDevice handle, const VkEventCreateInfo *info, const VkAllocationCallbacks *callbacks,
                          VkEvent *out)
{
    Device *device = device_of(handle);
    VkResult result = device->next.CreateEvent(handle, info, callbacks, out);
    if (result == VK_SUCCESS)
        publish(device, event_new(device), HANDLE_BITS(*out));
    return result;
}

void hook_DestroyEvent(VkDevice handle, VkEvent event, const VkAllocationCallbacks *callbacks)
{
    Device *device = device_of(handle);
    object_retire(device, KIND_EVENT, HANDLE_BITS(event));
    device->next.DestroyEvent(handle, event, callbacks);
}

static void log_range(CommandBuffer *buffer, QueryRange range)
{
    QueriesEntry *entry =
        buffer ? log_add(&buffer->log, &buffer->pool->blocks, ENTRY_QUERIES, sizeof *entry, NULL) : NULL;
    if (entry)
        entry->range = range;
}

static const Device *log_queries(VkCommandBuffer commands, VkQueryPool pool, uint32_t first, uint32_t count)
{
    const Device *device = device_of(commands);
    CommandBuffer *buffer = command_buffer_find(device, commands);
    const Outputs *outputs = buffer ? target_outputs(device, &buffer->target) : NULL;
    for (uint32_t views = outputs ? outputs->view_mask : 0; views & (views - 1); views &= views - 1)
        count++; /* with multiview, it takes one query for each view */
    log_range(buffer, (QueryRange){HANDLE_BITS(pool), KIND_QUERY_POOL, first, count});
    return device;
}

static const Device *log_event(VkCommandBuffer commands, VkEvent event, uint32_t query)
{
    const Device *device = device_of(commands);
    log_range(command_buffer_find(device, commands), (QueryRange){HANDLE_BITS(event), KIND_EVENT, query, 1});
    return device;
}

void hook_CmdWriteTimestamp(VkCommandBuffer commands, VkPipelineStageFlagBits stage, VkQueryPool pool, uint32_t query)
{
    log_queries(commands, pool, query, 1)->next.CmdWriteTimestamp(commands, stage, pool, query);
}

void on_CmdWriteTimestamp2(Device *device, const char *call, Next_CmdWriteTimestamp2 next, VkCommandBuffer commands,
                           VkPipelineStageFlags2 stage, VkQueryPool pool, uint32_t query)
{
    (void)device, (void)call;
    log_queries(commands, pool, query, 1);
    next(commands, stage, pool, query);
}

void hook_CmdEndQuery(VkCommandBuffer commands, VkQueryPool pool, uint32_t query)
{
    log_queries(commands, pool, query, 1)->next.CmdEndQuery(commands, pool, query);
}

void hook_CmdEndQueryIndexedEXT(VkCommandBuffer commands, VkQueryPool pool, uint32_t query, uint32_t index)
{
    log_queries(commands, pool, query, 1)->next.CmdEndQueryIndexedEXT(commands, pool, query, index);
}

void hook_CmdWriteAccelerationStructuresPropertiesKHR(VkCommandBuffer commands, uint32_t count,
                                                      const VkAccelerationStructureKHR *structures, VkQueryType type,
                                                      VkQueryPool pool, uint32_t first)
{
    log_queries(commands, pool, first, count)
        ->next.CmdWriteAccelerationStructuresPropertiesKHR(commands, count, structures, type, pool, first);
}

void hook_CmdWriteAccelerationStructuresPropertiesNV(VkCommandBuffer commands, uint32_t count,
                                                     const VkAccelerationStructureNV *structures, VkQueryType type,
                                                     VkQueryPool pool, uint32_t first)
{
    log_queries(commands, pool, first, count)
        ->next.CmdWriteAccelerationStructuresPropertiesNV(commands, count, structures, type, pool, first);
}

void hook_CmdWriteMicromapsPropertiesEXT(VkCommandBuffer commands, uint32_t count, const VkMicromapEXT *micromaps,
                                         VkQueryType type, VkQueryPool pool, uint32_t first)
{
    log_queries(commands, pool, first, count)
        ->next.CmdWriteMicromapsPropertiesEXT(commands, count, micromaps, type, pool, first);
}

void hook_CmdSetEvent(VkCommandBuffer commands, VkEvent event, VkPipelineStageFlags stages)
{
    log_event(commands, event, QUERY_OF_SET_EVENT)->next.CmdSetEvent(commands, event, stages);
}

void on_CmdSetEvent2(Device *device, const char *call, Next_CmdSetEvent2 next, VkCommandBuffer commands, VkEvent event,
                     const VkDependencyInfo *info)
{
    (void)device, (void)call;
    log_event(commands, event, QUERY_OF_SET_EVENT);
    next(commands, event, info);
}

void hook_CmdResetEvent(VkCommandBuffer commands, VkEvent event, VkPipelineStageFlags stages)
{
    log_event(commands, event, QUERY_OF_RESET_EVENT)->next.CmdResetEvent(commands, event, stages);
}

void on_CmdResetEvent2(Device *device, const char *call, Next_CmdResetEvent2 next, VkCommandBuffer commands,
                       VkEvent event, VkPipelineStageFlags2 stages)
{
    (void)device, (void)call;
    log_event(commands, event, QUERY_OF_RESET_EVENT);
    next(commands, event, stages);
}

VkResult on_GetEventStatus(Device *device, const char *call, Next_GetEventStatus next, VkDevice handle, VkEvent event)
{
    VkResult result = notice_device_loss(device, next(handle, event));
    if (result == VK_EVENT_SET || result == VK_EVENT_RESET) {
        lock_take(&device->lock);
        learn_from_event(device, event, result == VK_EVENT_SET);
        unlock_queues(device, call, NULL);
    }
    return result;
}

VkResult on_GetQueryPoolResults(Device *device, const char *call, Next_GetQueryPoolResults next, VkDevice handle,
                                VkQueryPool pool, uint32_t first, uint32_t count, size_t size, void *data,
                                VkDeviceSize stride, VkQueryResultFlags flags)
{
    VkResult result = notice_device_loss(device, next(handle, pool, first, count, size, data, stride, flags));
    if (result == VK_SUCCESS || result == VK_NOT_READY) {
        lock_take(&device->lock);
        learn_from_queries(device,
                           &(QueryResults){pool, first, count, size, data, stride, flags, result == VK_SUCCESS});
        unlock_queues(device, call, NULL);
    }
    return result;
}
