#include "recording/command_buffer.h"

/* It lies in the log's own memory. */
typedef struct SpareLog {
    struct SpareLog *next;
    uint32_t capacity;
} SpareLog;

bool command_pool_add(Device *device, VkCommandPool handle)
{
    CommandPool *pool = object_new_inner(device, KIND_COMMAND_POOL, sizeof *pool);
    if (!pool)
        return false;
    pool->first = NULL;
    pool->sketch = NULL;
    pool->spares = NULL;

    lock_take(&device->lock);
    bool shared = map_probe(&device->objects[KIND_COMMAND_POOL], HANDLE_BITS(handle));
    bool published = object_publish_locked(device, &pool->object, HANDLE_BITS(handle));
    if (published && handle && !shared)
        counter_open(&pool->counter, &device->instance->reporter.channel);
    lock_release(&device->lock);
    return published;
}

static void remove_buffer(Device *device, CommandBuffer *buffer)
{
    if (!buffer)
        return;
    SpareLog *spare = (SpareLog *)buffer->log.bytes;
    if (spare) {
        *spare = (SpareLog){buffer->pool->spares, buffer->log.capacity};
        buffer->pool->spares = spare;
        buffer->log = (Log){0};
    }
    *buffer->link = buffer->next;
    if (buffer->next)
        buffer->next->link = buffer->link;
    object_retire_locked(device, &buffer->object);
}

static bool add_buffer(Device *device, CommandPool *pool, VkCommandBuffer handle, bool secondary)
{
    /* Dispatchable handles are unique, so a record that is still there is stale. */
    remove_buffer(device, command_buffer_find(device, handle));
    CommandBuffer *buffer = object_new_inner(device, KIND_COMMAND_BUFFER, sizeof *buffer);
    if (!buffer)
        return false;
    *buffer = (CommandBuffer){.object = buffer->object,
                              .next = pool->first,
                              .link = &pool->first,
                              .pool = pool,
                              .secondary = secondary,
                              .thorough = secondary || device->frames,
                              .counts = pool->counter.live,
                              .device_mask = UINT32_MAX};
    if (!object_publish_locked(device, &buffer->object, (uintptr_t)handle))
        return false;
    if (pool->spares) {
        buffer->log = (Log){.bytes = (char *)pool->spares, .capacity = pool->spares->capacity};
        pool->spares = pool->spares->next;
    }
    if (pool->first)
        pool->first->link = &buffer->next;
    pool->first = buffer;
    return true;
}

bool command_buffers_add(Device *device, const VkCommandBufferAllocateInfo *info, const VkCommandBuffer *handles)
{
    CommandPool *pool = object_find(device, KIND_COMMAND_POOL, HANDLE_BITS(info->commandPool));
    bool added = true;
    lock_take(&device->lock);
    for (uint32_t i = 0; pool && added && i < info->commandBufferCount; i++)
        added = !handles[i] || add_buffer(device, pool, handles[i], info->level == VK_COMMAND_BUFFER_LEVEL_SECONDARY);
    lock_release(&device->lock);
    if (!added)
        command_buffers_remove(device, info->commandBufferCount, handles);
    return added;
}

void command_buffers_remove(Device *device, uint32_t count, const VkCommandBuffer *handles)
{
    lock_take(&device->lock);
    for (uint32_t i = 0; handles && i < count; i++)
        remove_buffer(device, command_buffer_find(device, handles[i]));
    lock_release(&device->lock);
}

void command_pool_remove(Device *device, VkCommandPool handle)
{
    lock_take(&device->lock);
    CommandPool *pool = object_find(device, KIND_COMMAND_POOL, HANDLE_BITS(handle));
    if (pool && pool->object.creations == 1) {
        while (pool->first)
            remove_buffer(device, pool->first);
        counter_collect(&pool->counter, &device->instance->reporter.channel, &device->collected);
        counter_close(&pool->counter, &device->instance->reporter.channel);
    }
    if (pool)
        object_retire_locked(device, &pool->object);
    lock_release(&device->lock);
}

void command_buffer_reset(CommandBuffer *buffer, Stage stage)
{
    buffer->verdict = DRAWS_UNJUDGED;
    buffer->labels_changed = buffer->continues = false;
    buffer->labels.length = buffer->labels.count = buffer->labels.hidden = 0;
    buffer->pipeline = 0;
    buffer->log = (Log){.bytes = buffer->log.bytes, .capacity = buffer->log.capacity};
    story_clear(&buffer->story);
    buffer->target.kind = TARGET_NONE;
    buffer->target.traits = 0;
    buffer->recording_result = VK_SUCCESS;
    atomic_store_explicit(&buffer->recording, command_buffer_recording(buffer) + 1, memory_order_relaxed);
    atomic_store_explicit(&buffer->stage, stage, memory_order_relaxed);
}

static void clear_buffer(const Device *device, Object *buffer)
{
    memory_free(&device->allocator, ((CommandBuffer *)buffer)->log.bytes);
    memory_free(&device->allocator, ((CommandBuffer *)buffer)->story.steps.bytes);
}

static void clear_pool(const Device *device, Object *pool)
{
    sketch_free(&device->allocator, ((CommandPool *)pool)->sketch);
    for (SpareLog *spare = ((CommandPool *)pool)->spares, *next; spare; spare = next) {
        next = spare->next;
        memory_free(&device->allocator, spare);
    }
}

const ObjectType command_buffer_type = {.clear = clear_buffer};
const ObjectType command_pool_type = {.clear = clear_pool};
