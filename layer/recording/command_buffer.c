#include "recording/command_buffer.h"

bool command_pool_add(Device *device, const VkCommandPoolCreateInfo *info, VkCommandPool handle)
{
    CommandPool *pool = object_new_inner(device, KIND_COMMAND_POOL, sizeof *pool);
    if (!pool)
        return false;
    *pool = (CommandPool){.object = pool->object,
                          .family = info->queueFamilyIndex,
                          .is_protected = info->flags & VK_COMMAND_POOL_CREATE_PROTECTED_BIT,
                          .blocks.allocator = &device->allocator};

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
    command_buffer_release(buffer);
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
                              .counts = pool->counter.live,
                              .begin = NO_ENTRY,
                              .marks = NO_ENTRY,
                              .device_mask = UINT32_MAX};
    if (!object_publish_locked(device, &buffer->object, (uintptr_t)handle))
        return false;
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

void command_pool_trim(CommandPool *pool)
{
    array_release(&pool->replay_images, &pool->blocks);
    array_release(&pool->replay_attachments, &pool->blocks);
    block_cache_trim(&pool->blocks);
}

void command_buffer_reset(CommandBuffer *buffer, CommandBufferState state)
{
    if (command_buffer_state(buffer) != STATE_INITIAL || buffer->log.entries.length) {
        array_clear(&buffer->log.entries, &buffer->pool->blocks);
        summary_clear(&buffer->summary, &buffer->pool->blocks);
    }
    if (state == STATE_RECORDING)
        block_cache_tick(&buffer->pool->blocks);
    buffer->verdict = DRAWS_UNJUDGED;
    buffer->labels_changed = buffer->continues = buffer->suspension_reported = buffer->log.lost = false;
    buffer->labels.length = buffer->labels.count = buffer->labels.hidden = 0;
    buffer->pipeline = 0;
    buffer->fills.length = 0;
    buffer->begin = NO_ENTRY;
    buffer->bindings.subpass = (SubpassHistory){.begin = NO_ENTRY};
    buffer->bindings.inherited_writes[0].draw = buffer->bindings.inherited_writes[1].draw = NULL;
    buffer->bindings.conditional = false;
    bindings_forget(&buffer->bindings);
    buffer->marks = NO_ENTRY;
    buffer->target.kind = TARGET_NONE;
    buffer->target.traits = 0;
    buffer->recording_result = VK_SUCCESS;
    atomic_store_explicit(&buffer->recording, command_buffer_recording(buffer) + 1, memory_order_relaxed);
    atomic_store_explicit(&buffer->state, state, memory_order_relaxed);
}

void command_buffer_release(CommandBuffer *buffer)
{
    array_release(&buffer->log.entries, &buffer->pool->blocks);
    array_release(&buffer->fills, &buffer->pool->blocks);
    for (size_t i = 0; i < SUMMARY_ARRAYS; i++)
        array_release(&buffer->summary.arrays[i], &buffer->pool->blocks);
}

NOINLINE void command_buffer_log_labels(CommandBuffer *buffer)
{
    size_t size = labels_size(&buffer->labels);
    char *entry =
        log_add(&buffer->log, &buffer->pool->blocks, ENTRY_LABELS, offsetof(LabelsEntry, labels) + size, NULL);
    if (entry)
        memcpy(entry + offsetof(LabelsEntry, labels), &buffer->labels, size);
    buffer->labels_changed = false;
}

void command_buffer_log_marks(CommandBuffer *buffer, const Marks *marks)
{
    MarksEntry *entry = command_buffer_log(buffer, ENTRY_MARKS, sizeof *entry, NULL);
    buffer->marks = entry ? (uint32_t)((char *)entry - buffer->log.entries.bytes) : NO_ENTRY;
    if (entry)
        entry->marks = marks ? *marks : (Marks){0};
}

void command_buffer_log_execution(CommandBuffer *buffer, const CommandBuffer *secondary, const Stack *stack)
{
    if (!secondary || secondary == buffer) {
        command_buffer_log(buffer, ENTRY_UNKNOWN, sizeof(Entry), NULL);
        return;
    }
    const Array *log = &secondary->log.entries;
    ExecuteEntry *entry = command_buffer_log(buffer, ENTRY_EXECUTE, sizeof *entry + log->length, stack);
    if (!entry)
        return;
    entry->buffer = ref_of(&secondary->object);
    entry->recording = command_buffer_recording(secondary);
    entry->ended = command_buffer_state(secondary) == STATE_EXECUTABLE;
    if (log->length)
        memcpy(entry->log, log->bytes, log->length);
}

void *used_object_find(const Device *device, const Summary *summary, const UsedObject *used)
{
    if (used->view != NO_OBJECT) {
        const View *view = ref_find(device, KIND_VIEW, summary_object(summary, used->view)->ref);
        return view ? view->image : NULL;
    }
    void *record = ref_find(device, used->kind, used->ref);
    bool reset =
        UNLIKELY(used->kind == KIND_COMMAND_BUFFER) && record && command_buffer_recording(record) != used->recording;
    return reset ? NULL : record;
}

/* Its pool may have gone before it, when the program has leaked both. */
static void clear_buffer(const Device *device, Object *object)
{
    CommandBuffer *buffer = (CommandBuffer *)object;
    bindings_free(device, &buffer->bindings);
    memory_free(&device->allocator, buffer->log.entries.bytes);
    memory_free(&device->allocator, buffer->fills.bytes);
    for (size_t i = 0; i < SUMMARY_ARRAYS; i++)
        memory_free(&device->allocator, buffer->summary.arrays[i].bytes);
}

static void clear_pool(const Device *device, Object *pool)
{
    (void)device;
    command_pool_trim((CommandPool *)pool);
}

const ObjectType command_buffer_type = {.clear = clear_buffer};
const ObjectType command_pool_type = {.clear = clear_pool};
