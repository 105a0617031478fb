/* Command pools and command buffers. Vulkan lets one thread at a time use a pool and its buffers, and that thread may
 * change their records. */
#pragma once

#include "recording/bindings.h"
#include "recording/summary.h"
#include "recording/target.h"

enum { CACHE_LINE = 64 };

/* As the specification's lifecycle names them. Whether one is pending or invalid follows from other records. */
typedef enum { STATE_INITIAL, STATE_RECORDING, STATE_EXECUTABLE } CommandBufferState;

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
    Counts *counts; /* its pool's */

    /* Recording writes these, so they share a cache line with no other record. */
    char before[CACHE_LINE];
    uint8_t verdict;     /* on draws with this pipeline and this target */
    bool labels_changed; /* since they were logged */
    bool simultaneous, continues;
    bool suspension_reported; /* by vkCmdExecuteCommands, so a submit does not repeat it */
    uint64_t pipeline;        /* the handle; 0 if it is not known */
    Log log;
    Target target;
    Bindings bindings;
    uint32_t begin; /* the offset of the last BeginEntry, or NO_ENTRY */
    uint32_t marks; /* the offset of the target's MarksEntry, or NO_ENTRY */
    uint32_t device_mask;
    VkResult recording_result; /* a failure of the layer's, for vkEndCommandBuffer to return */
    /* A primary command buffer that has executed this one reads these, from any thread. */
    _Atomic uint32_t recording; /* counts its resets */
    _Atomic CommandBufferState state;
    Summary summary; /* once it is executable */
    Array fills;     /* for poison: what follows the end of the pass */
    Labels labels;
    char after[CACHE_LINE];
} CommandBuffer;

typedef struct CommandPool {
    Object object;
    CommandBuffer *first;
    uint32_t family; /* of its queues */
    bool is_protected;

    char before[CACHE_LINE];
    Counter counter;                         /* recording adds to it; it is collected under the device's lock */
    Array replay_images, replay_attachments; /* empty between two replays */
    BlockCache blocks;                       /* for all the arrays of the pool and of its command buffers */
    char after[CACHE_LINE];
} CommandPool;

static ALWAYS_INLINE CommandBuffer *command_buffer_find(const Device *device, VkCommandBuffer handle)
{
    return object_find(device, KIND_COMMAND_BUFFER, (uintptr_t)handle);
}

/* `buffer` may be null. Nothing may be logged between this and the check's last finding. */
static inline Check command_check(const Device *device, const char *call, const CommandBuffer *buffer)
{
    Check check = device_check(device, call);
    check.command_buffer = (const Object *)buffer;
    check.labels = buffer ? &buffer->labels : NULL;
    if (buffer && UNLIKELY(buffer->marks != NO_ENTRY) && buffer->target.kind != TARGET_NONE)
        check.marks = &((MarksEntry *)log_entry(&buffer->log, buffer->marks))->marks;
    return check;
}

static inline CommandBufferState command_buffer_state(const CommandBuffer *buffer)
{
    return atomic_load_explicit(&buffer->state, memory_order_relaxed);
}

static inline uint32_t command_buffer_recording(const CommandBuffer *buffer)
{
    return atomic_load_explicit(&buffer->recording, memory_order_relaxed);
}

/* Forgets what it has recorded. */
void command_buffer_reset(CommandBuffer *buffer, CommandBufferState state);
/* After a reset that releases resources: gives its memory back to its pool. */
void command_buffer_release(CommandBuffer *buffer);

/* 0 for a pipeline that is not known. */
static ALWAYS_INLINE void command_buffer_bind(CommandBuffer *buffer, uint64_t pipeline)
{
    buffer->pipeline = pipeline;
    buffer->verdict = DRAWS_UNJUDGED;
}

/* After secondary command buffers or generated commands, which leave all state undefined. */
static inline void command_buffer_forget_state(CommandBuffer *buffer)
{
    command_buffer_bind(buffer, 0);
    bindings_forget(&buffer->bindings);
    buffer->bindings.state = DRAW_UNKNOWN; /* some of it may hold on */
    if (buffer->bindings.subpass.begin != buffer->begin)
        buffer->bindings.subpass = (SubpassHistory){.begin = buffer->begin};
}

/* For command_buffer_log. */
void command_buffer_log_labels(CommandBuffer *buffer);

/* Like log_add, after the labels that are open. */
static ALWAYS_INLINE void *command_buffer_log(CommandBuffer *buffer, EntryKind kind, size_t size, const Stack *stack)
{
    if (UNLIKELY(buffer->labels_changed))
        command_buffer_log_labels(buffer);
    return log_add(&buffer->log, &buffer->pool->blocks, kind, size, stack);
}

/* For an entry that is only a header. */
static ALWAYS_INLINE void command_buffer_log_step(const Device *device, CommandBuffer *buffer, EntryKind kind)
{
    if (LIKELY(device->logs_passes))
        log_add(&buffer->log, &buffer->pool->blocks, kind, sizeof(Entry), NULL);
}

/* Null if it is not logged. The caller fills in what follows `reported`. */
static ALWAYS_INLINE BeginEntry *command_buffer_log_begin(const Device *device, CommandBuffer *buffer, BeginForm form,
                                                          uint32_t count, bool followed)
{
    BeginEntry *entry = LIKELY(device->logs_passes)
                            ? command_buffer_log(buffer, ENTRY_BEGIN, sizeof *entry + count * sizeof(AttachmentUse),
                                                 buffer->target.begun)
                            : NULL;
    if (LIKELY(entry)) {
        buffer->begin = (uint32_t)((char *)entry - buffer->log.entries.bytes);
        entry->form = (uint8_t)form;
        entry->followed = followed;
        entry->count = (uint16_t)count;
        entry->reported = entry->flags = 0;
    }
    return entry;
}

/* On a device that records frames, after a pass has been begun or inherited. `marks` are its findings so far, or null.
 */
COLD void command_buffer_log_marks(CommandBuffer *buffer, const Marks *marks);

/* `secondary` is null if what it does is not known. */
void command_buffer_log_execution(CommandBuffer *buffer, const CommandBuffer *secondary, const Stack *stack);

/* Null if the program has destroyed it, or has reset a secondary command buffer. An image that a view keeps alive is
 * found. */
void *used_object_find(const Device *device, const Summary *summary, const UsedObject *used);

extern const ObjectType command_buffer_type, command_pool_type;

/* Each is false, and has recorded nothing, when memory has run out. */
bool command_pool_add(Device *device, const VkCommandPoolCreateInfo *info, VkCommandPool handle);
bool command_buffers_add(Device *device, const VkCommandBufferAllocateInfo *info, const VkCommandBuffer *handles);

/* Frees the memory that none of its command buffers holds. */
void command_pool_trim(CommandPool *pool);
void command_pool_remove(Device *device, VkCommandPool handle);
void command_buffers_remove(Device *device, uint32_t count, const VkCommandBuffer *handles);
