/* Image barriers, and transitions on the host. */
#include "frames/steps.h"
#include "hooks/hooks.h"
#include "rules/layout/playback.h"

/* What both forms of an image barrier have. */
typedef struct {
    VkImage image;
    VkImageLayout from, to;
    uint32_t from_family, to_family;
    const VkImageSubresourceRange *range;
} Transition;

#define TRANSITION_OF(barrier)                                                                                         \
    ((Transition){(barrier).image, (barrier).oldLayout, (barrier).newLayout, (barrier).srcQueueFamilyIndex,            \
                  (barrier).dstQueueFamilyIndex, &(barrier).subresourceRange})

/* Two equal layouts are ignored, unless the image changes hands. */
static ALWAYS_INLINE VkImageLayout layout_after(const Transition *transition)
{
    if (LIKELY(transition->from_family == transition->to_family) && transition->from == transition->to)
        return VK_IMAGE_LAYOUT_UNDEFINED;
    bool leaves =
        transition->from_family != transition->to_family &&
        (transition->to_family == VK_QUEUE_FAMILY_EXTERNAL || transition->to_family == VK_QUEUE_FAMILY_FOREIGN_EXT);
    return UNLIKELY(leaves || !transition->to) ? LAYOUT_UNKNOWN : transition->to;
}

/* `stack` is taken once for all the barriers of a call. */
static ALWAYS_INLINE void log_transition(const Device *device, CommandBuffer *buffer, Transition transition,
                                         const Stack **stack)
{
    const Image *image = object_find(device, KIND_IMAGE, HANDLE_BITS(transition.image));
    if (!image || !image->may_be_attachment || UNLIKELY(object_state(&image->object)))
        return;
    if (!*stack)
        *stack = device_site(device);
    BarrierEntry *entry = command_buffer_log(device, buffer, ENTRY_BARRIER, sizeof *entry, *stack);
    if (LIKELY(entry)) {
        entry->image = ref_of(&image->object);
        entry->layout = layout_after(&transition);
        entry->range = *transition.range;
    }
    if (UNLIKELY(device->frames))
        story_add_barrier(device, buffer, image, transition.range, transition.from, transition.to, *stack);
}

static ALWAYS_INLINE void log_barriers(const Device *device, VkCommandBuffer commands, uint32_t count,
                                       const VkImageMemoryBarrier *barriers)
{
    CommandBuffer *buffer = count && barriers ? command_buffer_find(device, commands) : NULL;
    const Stack *stack = NULL;
    for (uint32_t i = 0; buffer && i < count; i++)
        log_transition(device, buffer, TRANSITION_OF(barriers[i]), &stack);
}

static ALWAYS_INLINE void log_dependencies(const Device *device, VkCommandBuffer commands, uint32_t count,
                                           const VkDependencyInfo *infos)
{
    CommandBuffer *buffer = infos ? command_buffer_find(device, commands) : NULL;
    const Stack *stack = NULL;
    for (uint32_t i = 0; buffer && i < count; i++)
        for (uint32_t j = 0; infos[i].pImageMemoryBarriers && j < infos[i].imageMemoryBarrierCount; j++)
            log_transition(device, buffer, TRANSITION_OF(infos[i].pImageMemoryBarriers[j]), &stack);
}

void hook_CmdPipelineBarrier(VkCommandBuffer commands, VkPipelineStageFlags before, VkPipelineStageFlags after,
                             VkDependencyFlags flags, uint32_t memory_count, const VkMemoryBarrier *memories,
                             uint32_t buffer_count, const VkBufferMemoryBarrier *buffers, uint32_t image_count,
                             const VkImageMemoryBarrier *images)
{
    const Device *device = device_of(commands);
    log_barriers(device, commands, image_count, images);
    device->next.CmdPipelineBarrier(commands, before, after, flags, memory_count, memories, buffer_count, buffers,
                                    image_count, images);
}

void hook_CmdWaitEvents(VkCommandBuffer commands, uint32_t count, const VkEvent *events, VkPipelineStageFlags before,
                        VkPipelineStageFlags after, uint32_t memory_count, const VkMemoryBarrier *memories,
                        uint32_t buffer_count, const VkBufferMemoryBarrier *buffers, uint32_t image_count,
                        const VkImageMemoryBarrier *images)
{
    const Device *device = device_of(commands);
    log_barriers(device, commands, image_count, images);
    device->next.CmdWaitEvents(commands, count, events, before, after, memory_count, memories, buffer_count, buffers,
                               image_count, images);
}

void hook_CmdPipelineBarrier2(VkCommandBuffer commands, const VkDependencyInfo *info)
{
    const Device *device = device_of(commands);
    log_dependencies(device, commands, 1, info);
    device->next.CmdPipelineBarrier2(commands, info);
}

void hook_CmdPipelineBarrier2KHR(VkCommandBuffer commands, const VkDependencyInfo *info)
{
    const Device *device = device_of(commands);
    log_dependencies(device, commands, 1, info);
    device->next.CmdPipelineBarrier2KHR(commands, info);
}

void hook_CmdWaitEvents2(VkCommandBuffer commands, uint32_t count, const VkEvent *events, const VkDependencyInfo *infos)
{
    const Device *device = device_of(commands);
    log_dependencies(device, commands, count, infos);
    device->next.CmdWaitEvents2(commands, count, events, infos);
}

void hook_CmdWaitEvents2KHR(VkCommandBuffer commands, uint32_t count, const VkEvent *events,
                            const VkDependencyInfo *infos)
{
    const Device *device = device_of(commands);
    log_dependencies(device, commands, count, infos);
    device->next.CmdWaitEvents2KHR(commands, count, events, infos);
}

static VkResult record_transitions(Device *device, VkResult result, uint32_t count,
                                   const VkHostImageLayoutTransitionInfoEXT *infos)
{
    const Stack *stack = device_site(device);
    lock_take(&device->lock);
    for (uint32_t i = 0; infos && i < count; i++) {
        Image *image = object_find(device, KIND_IMAGE, HANDLE_BITS(infos[i].image));
        if (image)
            layouts_set(
                device, image, &infos[i].subresourceRange,
                &(LayoutState){result == VK_SUCCESS ? infos[i].newLayout : LAYOUT_UNKNOWN, SET_BY_HOST, stack, {0}});
    }
    lock_release(&device->lock);
    return result;
}

VkResult hook_TransitionImageLayout(VkDevice handle, uint32_t count, const VkHostImageLayoutTransitionInfoEXT *infos)
{
    Device *device = device_of(handle);
    return record_transitions(device, device->next.TransitionImageLayout(handle, count, infos), count, infos);
}

VkResult hook_TransitionImageLayoutEXT(VkDevice handle, uint32_t count, const VkHostImageLayoutTransitionInfoEXT *infos)
{
    Device *device = device_of(handle);
    return record_transitions(device, device->next.TransitionImageLayoutEXT(handle, count, infos), count, infos);
}
