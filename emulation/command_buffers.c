#include "command_buffers.h"

#include "chain_edit.h"
#include "loader/links.h"
#include "parts.h"

static Pool *pool_find(const Device *device, VkCommandPool handle)
{
    return map_find(&device->pools, HANDLE_BITS(handle));
}

static bool command_buffer_add(Device *device, Pool *pool, VkCommandBuffer handle, VkCommandBufferLevel level)
{
    CommandBuffer *buffer = memory_take(&pool->allocator, sizeof *buffer);
    if (!buffer)
        return false;
    *buffer = (CommandBuffer){.user = {.next = pool->cache.users, .link = &pool->cache.users},
                              .handle = handle,
                              .pool = pool,
                              .secondary = level == VK_COMMAND_BUFFER_LEVEL_SECONDARY,
                              .recording.current = handle};
    if (!device_put(device, &device->command_buffers, (uintptr_t)handle, buffer)) {
        memory_free(&pool->allocator, buffer);
        return false;
    }
    if (buffer->user.next)
        buffer->user.next->link = &buffer->user.next;
    pool->cache.users = &buffer->user;
    return true;
}

/* Accepts null. */
static void command_buffer_free(Device *device, CommandBuffer *buffer)
{
    if (!buffer)
        return;
    device_remove(device, &device->command_buffers, (uintptr_t)buffer->handle);
    *buffer->user.link = buffer->user.next;
    if (buffer->user.next)
        buffer->user.next->link = buffer->user.link;
    parts_free(device, buffer);
    memory_free(&buffer->pool->allocator, buffer);
}

static VKAPI_ATTR void VKAPI_CALL free_buffers(VkDevice handle, VkCommandPool pool, uint32_t count,
                                               const VkCommandBuffer *buffers)
{
    Device *device = device_of(handle);
    for (uint32_t i = 0; i < count; i++)
        command_buffer_free(device, command_buffer_find(device, buffers[i]));
    device->next.FreeCommandBuffers(handle, pool, count, buffers);
}

static VKAPI_ATTR VkResult VKAPI_CALL allocate_buffers(VkDevice handle, const VkCommandBufferAllocateInfo *info,
                                                       VkCommandBuffer *out)
{
    Device *device = device_of(handle);
    Pool *pool = pool_find(device, info->commandPool);
    VkResult result = device->next.AllocateCommandBuffers(handle, info, out);
    bool added = true;
    for (uint32_t i = 0; result == VK_SUCCESS && added && i < info->commandBufferCount; i++)
        added = command_buffer_add(device, pool, out[i], info->level);
    if (added)
        return result;
    free_buffers(handle, info->commandPool, info->commandBufferCount, out);
    for (uint32_t i = 0; i < info->commandBufferCount; i++)
        out[i] = VK_NULL_HANDLE;
    return VK_ERROR_OUT_OF_HOST_MEMORY;
}

static VKAPI_ATTR VkResult VKAPI_CALL create_pool(VkDevice handle, const VkCommandPoolCreateInfo *info,
                                                  const VkAllocationCallbacks *callbacks, VkCommandPool *out)
{
    Device *device = device_of(handle);
    const Allocator allocator = allocator_choose(callbacks, &device->allocator, VK_SYSTEM_ALLOCATION_SCOPE_OBJECT);
    Pool *pool = memory_take(&allocator, sizeof *pool);
    VkResult result = pool ? device->next.CreateCommandPool(handle, info, callbacks, out) : VK_ERROR_OUT_OF_HOST_MEMORY;
    if (result == VK_SUCCESS) {
        *pool = (Pool){.handle = *out,
                       .allocator = allocator,
                       .resets_buffers = info->flags & VK_COMMAND_POOL_CREATE_RESET_COMMAND_BUFFER_BIT,
                       .cache.allocator = &pool->allocator};
        if (device_put(device, &device->pools, HANDLE_BITS(*out), pool))
            return VK_SUCCESS;
        device->next.DestroyCommandPool(handle, *out, callbacks);
        *out = VK_NULL_HANDLE;
        result = VK_ERROR_OUT_OF_HOST_MEMORY;
    }
    memory_free(&allocator, pool);
    return result;
}

static void free_buffers_of(Device *device, const Pool *pool)
{
    for (CacheUser *user = pool->cache.users, *next; user; user = next) {
        next = user->next;
        command_buffer_free(device, (CommandBuffer *)user);
    }
}

static void pool_free(Device *device, Pool *pool)
{
    pool_cache_sweep(device, &pool->cache);
    memory_free(&pool->allocator, pool);
}

static VKAPI_ATTR void VKAPI_CALL destroy_pool(VkDevice handle, VkCommandPool of,
                                               const VkAllocationCallbacks *callbacks)
{
    Device *device = device_of(handle);
    Pool *pool = pool_find(device, of);
    if (pool) {
        device_remove(device, &device->pools, HANDLE_BITS(of));
        free_buffers_of(device, pool);
    }
    device->next.DestroyCommandPool(handle, of, callbacks);
    if (pool)
        pool_free(device, pool);
}

static VKAPI_ATTR VkResult VKAPI_CALL reset_pool(VkDevice handle, VkCommandPool pool, VkCommandPoolResetFlags flags)
{
    const Device *device = device_of(handle);
    VkResult result = device->next.ResetCommandPool(handle, pool, flags);
    for (CacheUser *user = pool_find(device, pool)->cache.users; user && result == VK_SUCCESS; user = user->next)
        user->span = (Span){0, 0};
    return result;
}

static VKAPI_ATTR VkResult VKAPI_CALL reset_buffer(VkCommandBuffer handle, VkCommandBufferResetFlags flags)
{
    const Device *device = device_of(handle);
    CommandBuffer *buffer = command_buffer_find(device, handle);
    VkResult result = parts_reset(device, buffer);
    if (result == VK_SUCCESS)
        result = device->next.ResetCommandBuffer(handle, flags);
    if (result == VK_SUCCESS)
        buffer->user.span = (Span){0, 0};
    return result;
}

static VkResult begin_inside_rendering(Device *device, CommandBuffer *buffer, const VkCommandBufferBeginInfo *given)
{
    static const VkCommandBufferInheritanceRenderingInfo no_attachments;
    VkCommandBufferInheritanceInfo inheritance = *given->pInheritanceInfo;
    const VkCommandBufferInheritanceRenderingInfo *rendering =
        chain_find(inheritance.pNext, TYPE(COMMAND_BUFFER_INHERITANCE_RENDERING_INFO));
    rendering = rendering ? rendering : &no_attachments;
    const VkPipelineRenderingCreateInfo attachments = {.colorAttachmentCount = rendering->colorAttachmentCount,
                                                       .pColorAttachmentFormats = rendering->pColorAttachmentFormats,
                                                       .depthAttachmentFormat = rendering->depthAttachmentFormat,
                                                       .stencilAttachmentFormat = rendering->stencilAttachmentFormat};
    Formats formats = {
        .flags = rendering->flags, .per_view = per_view_flags(inheritance.pNext), .view_mask = rendering->viewMask};
    if (!formats_read(&formats, &attachments, rendering->rasterizationSamples, inheritance.pNext))
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    VkResult result = compatible_pass_for(device, &formats, &buffer->recording.pass);
    if (result != VK_SUCCESS)
        return result;

    ChainSpace space;
    ChainEdit edit = chain_edit(inheritance.pNext, space.words, sizeof space);
    chain_edit_remove(&edit, TYPE(COMMAND_BUFFER_INHERITANCE_RENDERING_INFO));
    chain_edit_remove(&edit, TYPE(ATTACHMENT_SAMPLE_COUNT_INFO_AMD));
    chain_edit_remove(&edit, TYPE(MULTIVIEW_PER_VIEW_ATTRIBUTES_INFO_NVX));
    inheritance.pNext = edit.head;
    inheritance.renderPass = buffer->recording.pass->handle;
    inheritance.subpass = 0;
    inheritance.framebuffer = VK_NULL_HANDLE;
    VkCommandBufferBeginInfo info = *given;
    info.pInheritanceInfo = &inheritance;
    return device->next.BeginCommandBuffer(buffer->handle, &info);
}

/* The chain may still have structures of dynamic rendering, which mean nothing here. */
static VkResult begin_outside_pass(Device *device, CommandBuffer *buffer, const VkCommandBufferBeginInfo *given)
{
    VkResult result = parts_begin(device, buffer, given->pInheritanceInfo);
    if (result != VK_SUCCESS)
        return result;
    if (!given->pInheritanceInfo)
        return device->next.BeginCommandBuffer(buffer->handle, given);
    ChainSpace space;
    VkCommandBufferInheritanceInfo inheritance = *given->pInheritanceInfo;
    ChainEdit edit = chain_edit(inheritance.pNext, space.words, sizeof space);
    chain_edit_remove(&edit, TYPE(COMMAND_BUFFER_INHERITANCE_RENDERING_INFO));
    inheritance.pNext = edit.head;
    VkCommandBufferBeginInfo info = *given;
    info.pInheritanceInfo = &inheritance;
    return device->next.BeginCommandBuffer(buffer->handle, &info);
}

static VKAPI_ATTR VkResult VKAPI_CALL begin_buffer(VkCommandBuffer handle, const VkCommandBufferBeginInfo *info)
{
    Device *device = device_of(handle);
    CommandBuffer *buffer = command_buffer_find(device, handle);
    VkResult result = parts_reset(device, buffer);
    if (result != VK_SUCCESS)
        return result;
    buffer->user.span = (Span){0, 0};
    buffer->recording = (Recording){.current = handle, .usage = info->flags};
    if (buffer->secondary && !(info->flags & VK_COMMAND_BUFFER_USAGE_RENDER_PASS_CONTINUE_BIT))
        return begin_outside_pass(device, buffer, info);
    if (buffer->secondary && !info->pInheritanceInfo->renderPass)
        return begin_inside_rendering(device, buffer, info);
    return device->next.BeginCommandBuffer(handle, info);
}

static VKAPI_ATTR VkResult VKAPI_CALL end_buffer(VkCommandBuffer handle)
{
    const Device *device = device_of(handle);
    CommandBuffer *buffer = command_buffer_find(device, handle);
    VkResult result = parts_end(device, buffer);
    return result != VK_SUCCESS ? result : buffer->recording.failure;
}

PFN_vkVoidFunction command_buffers_hook(const char *name)
{
    static const Hook hooks[] = {HOOK(CreateCommandPool, create_pool),   HOOK(ResetCommandPool, reset_pool),
                                 HOOK(DestroyCommandPool, destroy_pool), HOOK(AllocateCommandBuffers, allocate_buffers),
                                 HOOK(FreeCommandBuffers, free_buffers), HOOK(BeginCommandBuffer, begin_buffer),
                                 HOOK(EndCommandBuffer, end_buffer),     HOOK(ResetCommandBuffer, reset_buffer)};
    return hook_named(name, hooks, COUNT_OF(hooks));
}

static void free_leaked(void *pool, void *device)
{
    free_buffers_of(device, pool);
    pool_free(device, pool);
}

void command_pools_end(Device *device)
{
    map_each(&device->pools, free_leaked, device);
}
