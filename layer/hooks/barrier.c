/* Barriers, and transitions on the host. */
#include "hooks/hooks.h"
#include "queue/image_layouts.h"

/* One command that records barriers. */
typedef struct {
    const Device *device;
    CommandBuffer *buffer;
    const Stack *stack;
    VkDependencyFlags flags;
    bool by_event;
    bool any;                             /* has been logged */
    VkPipelineStageFlags2 last_stages[2]; /* of that one */
} BarrierCommand;

/* Both versions of each structure have these members. */
#define SCOPES_2(barrier)                                                                                              \
    (Scope){(barrier).srcStageMask, (barrier).srcAccessMask}, (Scope)                                                  \
    {                                                                                                                  \
        (barrier).dstStageMask, (barrier).dstAccessMask                                                                \
    }
#define TRANSITION_OF(barrier)                                                                                         \
    ((Transition){(barrier).oldLayout, (barrier).newLayout, (barrier).srcQueueFamilyIndex,                             \
                  (barrier).dstQueueFamilyIndex, (barrier).subresourceRange})

static ALWAYS_INLINE void *log_dependency(BarrierCommand *command, EntryKind kind, size_t size, Scope source,
                                          Scope destination)
{
    DependencyEntry *entry = command_buffer_log(command->buffer, kind, size, command->stack);
    if (LIKELY(entry)) {
        entry->source = source;
        entry->destination = destination;
        entry->flags = command->flags;
        entry->by_event = command->by_event;
        entry->same_command = command->any;
    }
    command->any = true;
    command->last_stages[0] = source.stages;
    command->last_stages[1] = destination.stages;
    return entry;
}

static ALWAYS_INLINE void log_memory_barrier(BarrierCommand *command, Scope source, Scope destination)
{
    log_dependency(command, ENTRY_DEPENDENCY, sizeof(DependencyEntry), source, destination);
}

/* Every barrier orders its stages, whatever it names. */
static ALWAYS_INLINE void log_stages(BarrierCommand *command, VkPipelineStageFlags2 source,
                                     VkPipelineStageFlags2 destination)
{
    if (!command->any || command->last_stages[0] != source || command->last_stages[1] != destination)
        log_memory_barrier(command, (Scope){source, 0}, (Scope){destination, 0});
}

static ALWAYS_INLINE void log_image_barrier(BarrierCommand *command, Scope source, Scope destination, VkImage handle,
                                            Transition transition)
{
    const Image *image = object_find(command->device, KIND_IMAGE, HANDLE_BITS(handle));
    if (!image || !image->may_be_attachment || UNLIKELY(object_state(&image->object))) {
        log_stages(command, source.stages, destination.stages);
        return;
    }
    ImageBarrierEntry *entry = log_dependency(command, ENTRY_IMAGE_BARRIER, sizeof *entry, source, destination);
    if (LIKELY(entry)) {
        entry->image = ref_of(&image->object);
        entry->transition = transition;
    }
}

/* False if there is nothing to log to. */
static ALWAYS_INLINE bool start_command(BarrierCommand *command, const Device *device, VkCommandBuffer commands,
                                        bool by_event)
{
    *command =
        (BarrierCommand){device, command_buffer_find(device, commands), device_site(device), .by_event = by_event};
    return command->buffer;
}

static ALWAYS_INLINE void log_barriers(BarrierCommand *command, VkPipelineStageFlags before, VkPipelineStageFlags after,
                                       uint32_t memory_count, const VkMemoryBarrier *memories, uint32_t image_count,
                                       const VkImageMemoryBarrier *images)
{
    for (uint32_t i = 0; memories && i < memory_count; i++)
        log_memory_barrier(command, (Scope){before, memories[i].srcAccessMask},
                           (Scope){after, memories[i].dstAccessMask});
    for (uint32_t i = 0; images && i < image_count; i++)
        log_image_barrier(command, (Scope){before, images[i].srcAccessMask}, (Scope){after, images[i].dstAccessMask},
                          images[i].image, TRANSITION_OF(images[i]));
    log_stages(command, before, after);
}

static ALWAYS_INLINE void log_barriers2(BarrierCommand *command, const VkDependencyInfo *info)
{
    command->flags = info->dependencyFlags;
    for (uint32_t i = 0; info->pMemoryBarriers && i < info->memoryBarrierCount; i++)
        log_memory_barrier(command, SCOPES_2(info->pMemoryBarriers[i]));
    for (uint32_t i = 0; info->pImageMemoryBarriers && i < info->imageMemoryBarrierCount; i++) {
        const VkImageMemoryBarrier2 *barrier = &info->pImageMemoryBarriers[i];
        log_image_barrier(command, SCOPES_2(*barrier), barrier->image, TRANSITION_OF(*barrier));
    }
    for (uint32_t i = 0; info->pBufferMemoryBarriers && i < info->bufferMemoryBarrierCount; i++)
        log_stages(command, info->pBufferMemoryBarriers[i].srcStageMask, info->pBufferMemoryBarriers[i].dstStageMask);
}

void hook_CmdPipelineBarrier(VkCommandBuffer commands, VkPipelineStageFlags before, VkPipelineStageFlags after,
                             VkDependencyFlags flags, uint32_t memory_count, const VkMemoryBarrier *memories,
                             uint32_t buffer_count, const VkBufferMemoryBarrier *buffers, uint32_t image_count,
                             const VkImageMemoryBarrier *images)
{
    const Device *device = device_of(commands);
    BarrierCommand command;
    if (start_command(&command, device, commands, false)) {
        command.flags = flags;
        log_barriers(&command, before, after, memory_count, memories, image_count, images);
    }
    device->next.CmdPipelineBarrier(commands, before, after, flags, memory_count, memories, buffer_count, buffers,
                                    image_count, images);
}

void hook_CmdWaitEvents(VkCommandBuffer commands, uint32_t count, const VkEvent *events, VkPipelineStageFlags before,
                        VkPipelineStageFlags after, uint32_t memory_count, const VkMemoryBarrier *memories,
                        uint32_t buffer_count, const VkBufferMemoryBarrier *buffers, uint32_t image_count,
                        const VkImageMemoryBarrier *images)
{
    const Device *device = device_of(commands);
    BarrierCommand command;
    if (start_command(&command, device, commands, true))
        log_barriers(&command, before, after, memory_count, memories, image_count, images);
    device->next.CmdWaitEvents(commands, count, events, before, after, memory_count, memories, buffer_count, buffers,
                               image_count, images);
}

void on_CmdPipelineBarrier2(Device *device, const char *call, Next_CmdPipelineBarrier2 next, VkCommandBuffer commands,
                            const VkDependencyInfo *info)
{
    BarrierCommand command;
    (void)call;
    if (start_command(&command, device, commands, false) && info)
        log_barriers2(&command, info);
    next(commands, info);
}

void on_CmdWaitEvents2(Device *device, const char *call, Next_CmdWaitEvents2 next, VkCommandBuffer commands,
                       uint32_t count, const VkEvent *events, const VkDependencyInfo *infos)
{
    BarrierCommand command;
    bool logs = start_command(&command, device, commands, true) && infos;
    (void)call;
    for (uint32_t i = 0; logs && i < count; i++)
        log_barriers2(&command, &infos[i]);
    next(commands, count, events, infos);
}

VkResult on_TransitionImageLayout(Device *device, const char *call, Next_TransitionImageLayout next, VkDevice handle,
                                  uint32_t count, const VkHostImageLayoutTransitionInfoEXT *infos)
{
    VkResult result = next(handle, count, infos);
    const Stack *stack = device_site(device);
    lock_take(&device->lock);
    for (uint32_t i = 0; infos && i < count; i++)
        image_layouts_set(
            device, object_find(device, KIND_IMAGE, HANDLE_BITS(infos[i].image)), &infos[i].subresourceRange,
            &(SubresourceState){result == VK_SUCCESS ? infos[i].newLayout : LAYOUT_UNKNOWN, SET_BY_HOST, stack, {0}});
    unlock_queues(device, call, NULL);
    return result;
}
