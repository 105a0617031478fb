#include "parts.h"

#include "base/chain.h"

#define STYPE_INHERITANCE_DESCRIPTOR_HEAP_INFO ((VkStructureType)1000135010)

static bool make_room(const CommandBuffer *buffer, BufferList *list)
{
    return memory_grow(&buffer->pool->allocator, &list->handles, list->count, &list->capacity, sizeof(VkCommandBuffer));
}

static void add_part(CommandBuffer *buffer, VkCommandBuffer part)
{
    if (make_room(buffer, &buffer->parts))
        buffer->parts.handles[buffer->parts.count++] = part;
    else
        recording_fail(&buffer->recording, VK_ERROR_OUT_OF_HOST_MEMORY);
}

static VkResult allocate_own(const Device *device, CommandBuffer *buffer)
{
    const VkCommandBufferAllocateInfo info = {TYPE(COMMAND_BUFFER_ALLOCATE_INFO), NULL, buffer->pool->handle,
                                              VK_COMMAND_BUFFER_LEVEL_PRIMARY, 1};
    VkCommandBuffer handle;
    VkResult result = make_room(buffer, &buffer->own)
                          ? device->next.AllocateCommandBuffers(device->handle, &info, &handle)
                          : VK_ERROR_OUT_OF_HOST_MEMORY;
    if (result == VK_SUCCESS) {
        memcpy(handle, device->handle, sizeof(void *)); /* the dispatch pointer, for the layers below */
        buffer->own.handles[buffer->own.count++] = handle;
    }
    return result;
}

/* Begins another of the layer's own, as `open`. They are reset as the program's is: by a begin, or with the pool. */
static VkResult open_own(const Device *device, CommandBuffer *buffer)
{
    const VkCommandBufferBeginInfo info = {.sType = TYPE(COMMAND_BUFFER_BEGIN_INFO),
                                           .flags =
                                               buffer->recording.usage & VK_COMMAND_BUFFER_USAGE_SIMULTANEOUS_USE_BIT};
    VkResult result = buffer->own_used < buffer->own.count ? VK_SUCCESS : allocate_own(device, buffer);
    if (result == VK_SUCCESS)
        result = device->next.BeginCommandBuffer(buffer->own.handles[buffer->own_used], &info);
    if (result == VK_SUCCESS)
        buffer->open = buffer->own.handles[buffer->own_used++];
    return result;
}

VkResult parts_reset(const Device *device, CommandBuffer *buffer)
{
    /* No command buffer may be begun while it is being recorded. Other pools must have been reset as a whole. */
    VkResult result = VK_SUCCESS;
    if (buffer->open && buffer->pool->resets_buffers)
        result = device->next.ResetCommandBuffer(buffer->open, 0);
    if (buffer->abandoned && buffer->pool->resets_buffers && result == VK_SUCCESS)
        result = device->next.ResetCommandBuffer(buffer->handle, 0);
    if (result != VK_SUCCESS)
        return result;
    buffer->parts.count = buffer->own_used = 0;
    buffer->open = VK_NULL_HANDLE;
    buffer->abandoned = false;
    return VK_SUCCESS;
}

static bool inherits_state(const VkCommandBufferInheritanceInfo *info)
{
    return info->occlusionQueryEnable || info->pipelineStatistics ||
           chain_enables(info->pNext, TYPE(COMMAND_BUFFER_INHERITANCE_CONDITIONAL_RENDERING_INFO_EXT)) ||
           chain_enables(info->pNext, TYPE(COMMAND_BUFFER_INHERITANCE_VIEWPORT_SCISSOR_INFO_NV)) ||
           chain_find(info->pNext, STYPE_INHERITANCE_DESCRIPTOR_HEAP_INFO);
}

VkResult parts_begin(Device *device, CommandBuffer *buffer, const VkCommandBufferInheritanceInfo *inheritance)
{
    if (device->abilities.several_devices || (inheritance && inherits_state(inheritance)))
        return VK_SUCCESS;
    set_for_good(&device->redirects);
    set_for_good(&device->adjusts_draws);
    VkResult result = open_own(device, buffer);
    buffer->recording.twin = buffer->open;
    return result;
}

void parts_take_over(CommandBuffer *buffer)
{
    buffer->recording.current = buffer->recording.twin;
    buffer->recording.twin = VK_NULL_HANDLE;
    buffer->abandoned = true; /* it may have a query or a label open, which only the twin will close */
    add_part(buffer, buffer->recording.current);
}

/* The next part is begun first, so that after a failure the program's commands still have somewhere to go. */
static void insert_parts(const Device *device, CommandBuffer *buffer, uint32_t count,
                         const VkCommandBuffer *secondaries)
{
    Recording *recording = &buffer->recording;
    bool is_primary_below = !buffer->secondary || buffer->abandoned;
    VkResult result = is_primary_below ? open_own(device, buffer) : VK_ERROR_OUT_OF_HOST_MEMORY;
    if (result != VK_SUCCESS) {
        recording_fail(recording, result);
        return;
    }
    result = device->next.EndCommandBuffer(recording->current);
    if (result != VK_SUCCESS)
        recording_fail(recording, result);
    if (recording->current == buffer->handle)
        add_part(buffer, buffer->handle);
    for (uint32_t i = 0; i < count; i++) {
        const BufferList *parts = &command_buffer_find(device, secondaries[i])->parts;
        for (uint32_t j = 0; j < parts->count; j++)
            add_part(buffer, parts->handles[j]);
    }
    recording->current = buffer->open;
    add_part(buffer, buffer->open);
}

static bool has_parts(const Device *device, VkCommandBuffer handle)
{
    const CommandBuffer *buffer = command_buffer_find(device, handle);
    return buffer && buffer->parts.count;
}

void parts_execute(Device *device, CommandBuffer *buffer, uint32_t count, const VkCommandBuffer *secondaries)
{
    if (buffer->recording.twin) /* most command buffers can be executed by only one other */
        parts_take_over(buffer);
    for (uint32_t first = 0, end; first < count; first = end) {
        bool in_parts = has_parts(device, secondaries[first]);
        for (end = first + 1; end < count && has_parts(device, secondaries[end]) == in_parts;)
            end++;
        if (in_parts)
            insert_parts(device, buffer, end - first, secondaries + first);
        else
            device->next.CmdExecuteCommands(buffer->recording.current, end - first, secondaries + first);
    }
}

VkResult parts_end(const Device *device, CommandBuffer *buffer)
{
    VkResult of_twin = buffer->recording.twin ? device->next.EndCommandBuffer(buffer->recording.twin) : VK_SUCCESS;
    VkResult result = device->next.EndCommandBuffer(buffer->recording.current);
    buffer->open = VK_NULL_HANDLE;
    return result != VK_SUCCESS ? result : of_twin;
}

void parts_free(const Device *device, CommandBuffer *buffer)
{
    if (buffer->own.count)
        device->next.FreeCommandBuffers(device->handle, buffer->pool->handle, buffer->own.count, buffer->own.handles);
    memory_free(&buffer->pool->allocator, buffer->own.handles);
    memory_free(&buffer->pool->allocator, buffer->parts.handles);
}
