#include "submit.h"

#include "chain_edit.h"
#include "command_buffer.h"
#include "loader/links.h"

/* The list is valid as long as `handle` is. */
static BufferList parts_of(const Device *device, const VkCommandBuffer *handle)
{
    const CommandBuffer *buffer = command_buffer_find(device, *handle);
    return buffer && buffer->parts.count ? buffer->parts : (BufferList){(VkCommandBuffer *)handle, 1, 1};
}

static Allocator for_this_call(const Device *device)
{
    return allocator_choose(NULL, &device->allocator, VK_SYSTEM_ALLOCATION_SCOPE_COMMAND);
}

/* Returns the end of what it has written to `handles`. */
static VkCommandBuffer *expand(const Device *device, VkSubmitInfo *batch, ChainSpace *space, VkCommandBuffer *handles)
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < batch->commandBufferCount; i++) {
        const BufferList parts = parts_of(device, &batch->pCommandBuffers[i]);
        for (uint32_t j = 0; j < parts.count; j++)
            handles[count++] = parts.handles[j];
    }
    /* It has a mask for each command buffer. With one physical device it says nothing else. */
    ChainEdit edit = chain_edit(batch->pNext, space->words, sizeof *space);
    chain_edit_remove(&edit, VK_STRUCTURE_TYPE_DEVICE_GROUP_SUBMIT_INFO);
    batch->pNext = edit.head;
    batch->commandBufferCount = count;
    batch->pCommandBuffers = handles;
    return handles + count;
}

static VKAPI_ATTR VkResult VKAPI_CALL submit(VkQueue queue, uint32_t count, const VkSubmitInfo *given, VkFence fence)
{
    const Device *device = device_of(queue);
    size_t buffers = 0;
    size_t parts = 0;
    for (uint32_t i = 0; is_set(&device->redirects) && i < count; i++)
        for (uint32_t j = 0; j < given[i].commandBufferCount; j++, buffers++)
            parts += parts_of(device, &given[i].pCommandBuffers[j]).count;
    if (parts == buffers)
        return device->next.QueueSubmit(queue, count, given, fence);

    const Allocator allocator = for_this_call(device);
    ChainSpace *spaces =
        memory_take(&allocator, count * (sizeof *spaces + sizeof *given) + parts * sizeof(VkCommandBuffer));
    if (!spaces)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    VkSubmitInfo *batches = (void *)(spaces + count);
    VkCommandBuffer *handles = (void *)(batches + count);
    for (uint32_t i = 0; i < count; i++) {
        batches[i] = given[i];
        handles = expand(device, &batches[i], &spaces[i], handles);
    }
    VkResult result = device->next.QueueSubmit(queue, count, batches, fence);
    memory_free(&allocator, spaces);
    return result;
}

static VkCommandBufferSubmitInfo *expand2(const Device *device, VkSubmitInfo2 *batch, VkCommandBufferSubmitInfo *infos)
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < batch->commandBufferInfoCount; i++) {
        const BufferList parts = parts_of(device, &batch->pCommandBufferInfos[i].commandBuffer);
        for (uint32_t j = 0; j < parts.count; j++, count++) {
            infos[count] = batch->pCommandBufferInfos[i];
            infos[count].commandBuffer = parts.handles[j];
        }
    }
    batch->commandBufferInfoCount = count;
    batch->pCommandBufferInfos = infos;
    return infos + count;
}

static VKAPI_ATTR VkResult VKAPI_CALL submit2(VkQueue queue, uint32_t count, const VkSubmitInfo2 *given, VkFence fence)
{
    const Device *device = device_of(queue);
    size_t buffers = 0;
    size_t parts = 0;
    for (uint32_t i = 0; is_set(&device->redirects) && i < count; i++)
        for (uint32_t j = 0; j < given[i].commandBufferInfoCount; j++, buffers++)
            parts += parts_of(device, &given[i].pCommandBufferInfos[j].commandBuffer).count;
    if (parts == buffers)
        return device->next.QueueSubmit2(queue, count, given, fence);

    const Allocator allocator = for_this_call(device);
    VkSubmitInfo2 *batches = memory_take(&allocator, count * sizeof *given + parts * sizeof(VkCommandBufferSubmitInfo));
    if (!batches)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    VkCommandBufferSubmitInfo *infos = (void *)(batches + count);
    for (uint32_t i = 0; i < count; i++) {
        batches[i] = given[i];
        infos = expand2(device, &batches[i], infos);
    }
    VkResult result = device->next.QueueSubmit2(queue, count, batches, fence);
    memory_free(&allocator, batches);
    return result;
}

PFN_vkVoidFunction submit_hook(const char *name)
{
    static const Hook hooks[] = {HOOK(QueueSubmit, submit), HOOK(QueueSubmit2, submit2),
                                 HOOK(QueueSubmit2KHR, submit2)};
    return hook_named(name, hooks, COUNT_OF(hooks));
}
