/* Pipeline barriers, and waits for events. */
#include "rules/barrier/barrier.h"
#include "hooks/hooks.h"
#include "rules/barrier/fast_path.h"

/* One command that records barriers. */
typedef struct {
    const Device *device;
    CommandBuffer *buffer;
    const Stack *stack;
    VkDependencyFlags flags;
    BarrierForm form;
    bool skip;                            /* it is to be kept from the driver */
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
        entry->by_event = command->form >= BY_WAIT;
        entry->form = (uint8_t)command->form;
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

/* With a barrier on itself, an image or a buffer may take over the memory of a render target. The writes in its first
 * scope are then available when that target returns. */
static ALWAYS_INLINE void log_takeover(BarrierCommand *command, Scope source, VkPipelineStageFlags2 destination)
{
    if (source.access)
        log_memory_barrier(command, source, (Scope){destination, 0});
    else
        log_stages(command, source.stages, destination);
}

/* On a buffer, these can only be meant for an image in the same memory. */
#define ATTACHMENT_WRITES (VK_ACCESS_COLOR_ATTACHMENT_WRITE_BIT | VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT)

typedef enum { BARRIER_FINE, BARRIER_WRONG, BARRIER_SKIPPED } BarrierVerdict;

static NOINLINE BarrierVerdict judge_image_barrier(const Device *device, const CommandBuffer *buffer, BarrierForm form,
                                                   uint32_t index, const Image *image, Transition transition)
{
    Check check = command_check(device, barrier_command(form), buffer);
    rules_image_barrier(&check, device, form, index, image, &transition);
    if (check.skip)
        return BARRIER_SKIPPED;
    return check.violations ? BARRIER_WRONG : BARRIER_FINE;
}

/* Inside a pass, other rules say which layout a barrier must name. What comes from outside the instance has a layout
 * that the layer cannot know. */
static ALWAYS_INLINE bool claims_old_layout(const BarrierCommand *command, const Transition *transition)
{
    bool arrives =
        transition->source_family != transition->destination_family && family_is_outside(transition->source_family);
    return transition->old_layout && !arrives && command->buffer->target.kind == TARGET_NONE &&
           !layouts_are_ignored(command->device, command->form, transition);
}

static ALWAYS_INLINE void log_image_barrier(BarrierCommand *command, Scope source, Scope destination, uint32_t index,
                                            VkImage handle, Transition transition)
{
    const Device *device = command->device;
    const Image *image = object_find(device, KIND_IMAGE, HANDLE_BITS(handle));
    bool followed = image && image->may_be_attachment;
    unsigned state = followed ? object_state(&image->object) : 0;
    BarrierVerdict verdict = BARRIER_FINE;
    if (followed &&
        UNLIKELY(state ? state == OBJECT_UNBACKED : !plain_image_barrier(image, &transition) || device->no_fast_paths))
        verdict = judge_image_barrier(device, command->buffer, command->form, index, image, transition);
    command->skip |= verdict == BARRIER_SKIPPED;
    if (!followed || UNLIKELY(state)) {
        log_takeover(command, (Scope){source.stages, transition.old_layout ? 0 : source.access}, destination.stages);
        return;
    }
    /* Only a transition of the whole image is compared with the other image's accesses. */
    if (UNLIKELY(image_shares_memory(image)) && !transition.old_layout &&
        (transition.range.levelCount < image->levels || transition.range.layerCount < image->layers))
        log_takeover(command, source, destination.stages);
    ImageBarrierEntry *entry = log_dependency(command, ENTRY_IMAGE_BARRIER, sizeof *entry, source, destination);
    if (LIKELY(entry)) {
        entry->image = ref_of(&image->object);
        entry->transition = transition;
        entry->index = (uint16_t)index;
        entry->is_plain =
            image->has_one_layer && image->type != VK_IMAGE_TYPE_3D && transition.range.aspectMask == image->aspects &&
            !(transition.range.baseMipLevel | transition.range.baseArrayLayer) && transition.range.levelCount &&
            transition.range.layerCount && transition.source_family == transition.destination_family;
        entry->claims_old_layout = verdict == BARRIER_FINE && claims_old_layout(command, &transition);
    }
}

/* False if there is nothing to log to. */
static ALWAYS_INLINE bool start_command(BarrierCommand *command, const Device *device, VkCommandBuffer commands,
                                        BarrierForm form)
{
    *command = (BarrierCommand){device, command_buffer_find(device, commands), device_site(device), .form = form};
    return command->buffer;
}

/* False if the command is to be kept from the driver. The program counts on what it would have done. */
static ALWAYS_INLINE bool finish_command(const BarrierCommand *command)
{
    if (UNLIKELY(command->skip))
        command_buffer_log(command->buffer, ENTRY_UNKNOWN, sizeof(Entry), NULL);
    return !command->skip;
}

static ALWAYS_INLINE bool depends_on_pass(const BarrierCommand *command, VkDependencyFlags flags)
{
    return command->buffer->target.kind | (flags & VK_DEPENDENCY_VIEW_LOCAL_BIT);
}

/* True if it is to be kept from the driver. */
static NOINLINE bool judge_in_pass(const Device *device, const CommandBuffer *buffer, BarrierForm form,
                                   const PipelineBarrier *barrier)
{
    Check check = command_check(device, barrier_command(form), buffer);
    rules_pipeline_barrier(&check, device, buffer, barrier);
    return check.skip;
}

static NOINLINE bool judge_in_pass2(const Device *device, const CommandBuffer *buffer, BarrierForm form,
                                    const VkDependencyInfo *info)
{
    return judge_in_pass(
        device, buffer, form,
        &(PipelineBarrier){.flags = info->dependencyFlags,
                           .memory_count = info->pMemoryBarriers ? info->memoryBarrierCount : 0,
                           .buffer_count = info->pBufferMemoryBarriers ? info->bufferMemoryBarrierCount : 0,
                           .image_count = info->pImageMemoryBarriers ? info->imageMemoryBarrierCount : 0,
                           .second = info});
}

/* Whether `call` is the core name with a suffix. */
#define IS_ALIAS(call, core) ((call)[sizeof(core) - 1] != '\0')

static ALWAYS_INLINE void log_barriers(BarrierCommand *command, VkPipelineStageFlags before, VkPipelineStageFlags after,
                                       uint32_t memory_count, const VkMemoryBarrier *memories, uint32_t buffer_count,
                                       const VkBufferMemoryBarrier *buffers, uint32_t image_count,
                                       const VkImageMemoryBarrier *images)
{
    for (uint32_t i = 0; memories && i < memory_count; i++)
        log_memory_barrier(command, (Scope){before, memories[i].srcAccessMask},
                           (Scope){after, memories[i].dstAccessMask});
    for (uint32_t i = 0; images && i < image_count; i++)
        log_image_barrier(command, (Scope){before, images[i].srcAccessMask}, (Scope){after, images[i].dstAccessMask}, i,
                          images[i].image, TRANSITION_OF(images[i]));
    VkAccessFlags of_buffers = 0;
    for (uint32_t i = 0; buffers && i < buffer_count; i++)
        of_buffers |= buffers[i].srcAccessMask;
    log_takeover(command, (Scope){before, of_buffers & ATTACHMENT_WRITES}, after);
}

/* The transitions of an event follow the first scopes of all its barriers. */
static Scope first_scope_of_event(const VkDependencyInfo *info)
{
    Scope all = {0};
    for (uint32_t i = 0; info->pMemoryBarriers && i < info->memoryBarrierCount; i++) {
        all.stages |= info->pMemoryBarriers[i].srcStageMask;
        all.access |= info->pMemoryBarriers[i].srcAccessMask;
    }
    for (uint32_t i = 0; info->pImageMemoryBarriers && i < info->imageMemoryBarrierCount; i++)
        all.stages |= info->pImageMemoryBarriers[i].srcStageMask;
    for (uint32_t i = 0; info->pBufferMemoryBarriers && i < info->bufferMemoryBarrierCount; i++)
        all.stages |= info->pBufferMemoryBarriers[i].srcStageMask;
    return all;
}

/* `shared` is a part of each image barrier's first scope. */
static ALWAYS_INLINE void log_barriers2(BarrierCommand *command, const VkDependencyInfo *info, Scope shared)
{
    command->flags = info->dependencyFlags;
    for (uint32_t i = 0; info->pMemoryBarriers && i < info->memoryBarrierCount; i++)
        log_memory_barrier(command, SCOPES_2(info->pMemoryBarriers[i]));
    for (uint32_t i = 0; info->pImageMemoryBarriers && i < info->imageMemoryBarrierCount; i++) {
        const VkImageMemoryBarrier2 *barrier = &info->pImageMemoryBarriers[i];
        log_image_barrier(
            command, (Scope){barrier->srcStageMask | shared.stages, barrier->srcAccessMask | shared.access},
            (Scope){barrier->dstStageMask, barrier->dstAccessMask}, i, barrier->image, TRANSITION_OF(*barrier));
    }
    for (uint32_t i = 0; info->pBufferMemoryBarriers && i < info->bufferMemoryBarrierCount; i++) {
        const VkBufferMemoryBarrier2 *barrier = &info->pBufferMemoryBarriers[i];
        log_takeover(command, (Scope){barrier->srcStageMask, barrier->srcAccessMask & ATTACHMENT_WRITES},
                     barrier->dstStageMask);
    }
}

void hook_CmdPipelineBarrier(VkCommandBuffer commands, VkPipelineStageFlags before, VkPipelineStageFlags after,
                             VkDependencyFlags flags, uint32_t memory_count, const VkMemoryBarrier *memories,
                             uint32_t buffer_count, const VkBufferMemoryBarrier *buffers, uint32_t image_count,
                             const VkImageMemoryBarrier *images)
{
    const Device *device = device_of(commands);
    BarrierCommand command;
    if (start_command(&command, device, commands, BY_BARRIER)) {
        command.flags = flags;
        if (UNLIKELY(depends_on_pass(&command, flags)))
            command.skip = judge_in_pass(device, command.buffer, BY_BARRIER,
                                         &(PipelineBarrier){flags, memories ? memory_count : 0,
                                                            buffers ? buffer_count : 0, images ? image_count : 0, NULL,
                                                            before, after, memories, buffers, images});
        log_barriers(&command, before, after, memory_count, memories, buffer_count, buffers, image_count, images);
    }
    if (finish_command(&command))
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
    if (start_command(&command, device, commands, BY_WAIT))
        log_barriers(&command, before, after, memory_count, memories, buffer_count, buffers, image_count, images);
    if (finish_command(&command))
        device->next.CmdWaitEvents(commands, count, events, before, after, memory_count, memories, buffer_count,
                                   buffers, image_count, images);
}

void on_CmdPipelineBarrier2(Device *device, const char *call, Next_CmdPipelineBarrier2 next, VkCommandBuffer commands,
                            const VkDependencyInfo *info)
{
    BarrierCommand command;
    if (start_command(&command, device, commands,
                      IS_ALIAS(call, "vkCmdPipelineBarrier2") ? BY_BARRIER_2_KHR : BY_BARRIER_2) &&
        info) {
        if (UNLIKELY(depends_on_pass(&command, info->dependencyFlags)))
            command.skip = judge_in_pass2(device, command.buffer, command.form, info);
        log_barriers2(&command, info, (Scope){0});
    }
    if (finish_command(&command))
        next(commands, info);
}

void on_CmdWaitEvents2(Device *device, const char *call, Next_CmdWaitEvents2 next, VkCommandBuffer commands,
                       uint32_t count, const VkEvent *events, const VkDependencyInfo *infos)
{
    BarrierCommand command;
    bool logs =
        start_command(&command, device, commands, IS_ALIAS(call, "vkCmdWaitEvents2") ? BY_WAIT_2_KHR : BY_WAIT_2) &&
        infos;
    for (uint32_t i = 0; logs && i < count; i++)
        log_barriers2(&command, &infos[i], first_scope_of_event(&infos[i]));
    if (finish_command(&command))
        next(commands, count, events, infos);
}
