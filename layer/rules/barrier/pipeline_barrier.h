/* A call of vkCmdPipelineBarrier or vkCmdPipelineBarrier2, as the rules of the inside of a pass read it. */
#pragma once

#include "recording/command_buffer.h"

typedef struct {
    VkDependencyFlags flags;
    uint32_t memory_count, buffer_count, image_count; /* 0 for a null array */
    const VkDependencyInfo *second;                   /* null for the first version, which has the rest */
    VkPipelineStageFlags before, after;
    const VkMemoryBarrier *memories;
    const VkBufferMemoryBarrier *buffers;
    const VkImageMemoryBarrier *images;
} PipelineBarrier;

/* An element of any of its three arrays. */
typedef struct {
    const char *array; /* null for the stages of a call of the first version that has no elements */
    uint32_t index;
    Scope source, destination;
    VkImage image;
    Transition transition; /* of a buffer barrier, only the families */
} BarrierElement;

uint32_t pipeline_barrier_count(const PipelineBarrier *barrier);
/* Memory barriers come first, then those of buffers, then those of images. */
BarrierElement pipeline_barrier_at(const PipelineBarrier *barrier, uint32_t index);

/* For the first version of the command and for the second. */
static inline const char *id_of_version(const PipelineBarrier *barrier, const char *first, const char *second)
{
    return barrier->second ? second : first;
}

/* The path of an element's member, or with a null `element` of the command's. */
COLD const char *say_barrier_path(Check *check, const PipelineBarrier *barrier, const BarrierElement *element,
                                  const char *member);
/* As C, in either version of the stages or the accesses. */
COLD const char *say_mask(Check *check, Names names, uint64_t mask, bool second_version);

/* Adds the render pass and its begin to the finding. */
COLD void report_in_pass(Check *check, const Target *target, Finding finding);
