#include "rules/barrier/pipeline_barrier.h"

uint32_t pipeline_barrier_count(const PipelineBarrier *barrier)
{
    uint32_t count = barrier->memory_count + barrier->buffer_count + barrier->image_count;
    return count || barrier->second ? count : 1;
}

/* Both versions of each structure have these members. */
#define MASKS(one) .source = {before, (one).srcAccessMask}, .destination = {after, (one).dstAccessMask}
#define MASKS_2(one)                                                                                                   \
    .source = {(one).srcStageMask, (one).srcAccessMask}, .destination = {(one).dstStageMask, (one).dstAccessMask}
#define FAMILIES(one)                                                                                                  \
    .transition.source_family = (one).srcQueueFamilyIndex, .transition.destination_family = (one).dstQueueFamilyIndex
#define IMAGE(one)                                                                                                     \
    .image = (one).image, .transition.old_layout = (one).oldLayout, .transition.new_layout = (one).newLayout,          \
    .transition.range = (one).subresourceRange, FAMILIES(one)

BarrierElement pipeline_barrier_at(const PipelineBarrier *barrier, uint32_t index)
{
    const VkDependencyInfo *info = barrier->second;
    const VkPipelineStageFlags before = barrier->before;
    const VkPipelineStageFlags after = barrier->after;
    uint32_t i = index;
    if (i < barrier->memory_count)
        return info ? (BarrierElement){"pMemoryBarriers", i, MASKS_2(info->pMemoryBarriers[i])}
                    : (BarrierElement){"pMemoryBarriers", i, MASKS(barrier->memories[i])};
    i -= barrier->memory_count;
    if (i < barrier->buffer_count)
        return info ? (BarrierElement){"pBufferMemoryBarriers", i, MASKS_2(info->pBufferMemoryBarriers[i]),
                                       FAMILIES(info->pBufferMemoryBarriers[i])}
                    : (BarrierElement){"pBufferMemoryBarriers", i, MASKS(barrier->buffers[i]),
                                       FAMILIES(barrier->buffers[i])};
    i -= barrier->buffer_count;
    if (i < barrier->image_count)
        return info ? (BarrierElement){"pImageMemoryBarriers", i, MASKS_2(info->pImageMemoryBarriers[i]),
                                       IMAGE(info->pImageMemoryBarriers[i])}
                    : (BarrierElement){"pImageMemoryBarriers", i, MASKS(barrier->images[i]), IMAGE(barrier->images[i])};
    return (BarrierElement){.source.stages = before, .destination.stages = after};
}

const char *say_barrier_path(Check *check, const PipelineBarrier *barrier, const BarrierElement *element,
                             const char *member)
{
    if (element && element->array && (barrier->second || !strstr(member, "StageMask")))
        return say(check, "%s[%u].%s", element->array, element->index, member);
    return say(check, "%s%s", barrier->second ? "pDependencyInfo->" : "", member);
}

const char *say_mask(Check *check, Names names, uint64_t mask, bool second_version)
{
    const char *rest = mask ? say_as_c(check, names, mask) : "0";
    Text phrase = phrase_start(check);
    for (const char *two; !second_version && (two = strstr(rest, "_2_")); rest = two + 2)
        text_add_bytes(&phrase, rest, (size_t)(two - rest));
    text_add(&phrase, "%s", rest);
    return phrase_end(check, &phrase);
}

void report_in_pass(Check *check, const Target *target, Finding finding)
{
    finding.objects[finding.objects[0] != NULL] = (const Object *)target_pass(check->device, target);
    finding.causes[0] = target_cause(target);
    report_error(check, NO_ATTACHMENT, &finding);
}
