/* Command pools and command buffers. Vulkan lets one thread at a time use a pool and its buffers, and that thread may
 * change their records. */
#pragma once

#include "frames/story.h"
#include "recording/log.h"
#include "recording/target.h"
#include "replay/sketch.h"

enum { CACHE_LINE = 64 };

typedef enum { STAGE_INITIAL, STAGE_RECORDING, STAGE_ENDED } Stage;

typedef enum {
    DRAWS_UNJUDGED,
    DRAWS_FINE,
    DRAWS_SKIPPED,
} DrawVerdict;

typedef struct CommandBuffer {
    Object object;
    struct CommandBuffer *next, **link; /* in its pool's list */
    struct CommandPool *pool;
    bool secondary;
    bool thorough;  /* its begins of a VkRenderPass skip the fast path */
    Counts *counts; /* its pool's */

    /* Recording writes these, so they share a cache line with no other record. */
    char before[CACHE_LINE];
    uint8_t verdict;     /* on draws with this pipeline and this target */
    bool labels_changed; /* since they were logged */
    bool simultaneous, continues;
    uint64_t pipeline; /* the handle; 0 if it is not known */
    Log log;
    Target target;
    uint32_t device_mask;
    VkResult recording_result; /* a failure of the layer's, for vkEndCommandBuffer to return */
    /* A primary command buffer that has executed this one reads these, from any thread. */
    _Atomic uint32_t recording; /* counts its resets */
    _Atomic Stage stage;
    Labels labels;
    Story story;
    char after[CACHE_LINE];
} CommandBuffer;

typedef struct CommandPool {
    Object object;
    CommandBuffer *first;
    Sketch *sketch;          /* null until it is needed */
    struct SpareLog *spares; /* those of freed command buffers, for the next; under the device's lock */

    char before[CACHE_LINE];
    Counter counter; /* recording adds to it; it is collected under the device's lock */
    char after[CACHE_LINE];
} CommandPool;

static ALWAYS_INLINE CommandBuffer *command_buffer_find(const Device *device, VkCommandBuffer handle)
{
    return object_find(device, KIND_COMMAND_BUFFER, (uintptr_t)handle);
}

/* `buffer` may be null. */
static inline Check command_check(const Device *device, const char *call, const CommandBuffer *buffer)
{
    Check check = device_check(device, call);
    check.command_buffer = (const Object *)buffer;
    check.labels = buffer ? &buffer->labels : NULL;
    if (UNLIKELY(device->frames) && buffer && buffer->target.kind != TARGET_NONE)
        check.marks = story_open_marks(&buffer->story);
    return check;
}

static inline Stage command_buffer_stage(const CommandBuffer *buffer)
{
    return atomic_load_explicit(&buffer->stage, memory_order_relaxed);
}

static inline uint32_t command_buffer_recording(const CommandBuffer *buffer)
{
    return atomic_load_explicit(&buffer->recording, memory_order_relaxed);
}

/* Forgets what it has recorded. */
void command_buffer_reset(CommandBuffer *buffer, Stage stage);

/* 0 for a pipeline that is not known. */
static ALWAYS_INLINE void command_buffer_bind(CommandBuffer *buffer, uint64_t pipeline)
{
    buffer->pipeline = pipeline;
    buffer->verdict = DRAWS_UNJUDGED;
}

/* Like log_add, after the labels that are open. */
static ALWAYS_INLINE void *command_buffer_log(const Device *device, CommandBuffer *buffer, EntryKind kind, size_t size,
                                              const Stack *stack)
{
    if (UNLIKELY(buffer->labels_changed)) {
        log_add_labels(&buffer->log, &device->allocator, &buffer->labels);
        buffer->labels_changed = false;
    }
    return log_add(&buffer->log, &device->allocator, kind, size, stack);
}

/* Null if it is not logged. The caller fills in what follows `told`. */
static ALWAYS_INLINE BeginEntry *command_buffer_log_begin(const Device *device, CommandBuffer *buffer, BeginForm form,
                                                          uint32_t count)
{
    if (!(device->groups & FOR_SUBMITS))
        return NULL;
    BeginEntry *entry = command_buffer_log(device, buffer, ENTRY_BEGIN, sizeof *entry + count * sizeof(LoggedView),
                                           buffer->target.begun);
    if (LIKELY(entry)) {
        entry->form = (uint16_t)form;
        entry->count = (uint16_t)count;
        entry->told = 0;
    }
    return entry;
}

extern const ObjectType command_buffer_type, command_pool_type;

/* Each is false, and has recorded nothing, when memory has run out. */
bool command_pool_add(Device *device, VkCommandPool handle);
bool command_buffers_add(Device *device, const VkCommandBufferAllocateInfo *info, const VkCommandBuffer *handles);

void command_pool_remove(Device *device, VkCommandPool handle);
void command_buffers_remove(Device *device, uint32_t count, const VkCommandBuffer *handles);
