/* What a VkGraphicsPipelineCreateInfo says, and a copy of it that outlives the call. */
#pragma once

#include "base/memory.h"

enum {
    SUBSET_VERTEX_INPUT = VK_GRAPHICS_PIPELINE_LIBRARY_VERTEX_INPUT_INTERFACE_BIT_EXT,
    SUBSET_PRE_RASTERIZATION = VK_GRAPHICS_PIPELINE_LIBRARY_PRE_RASTERIZATION_SHADERS_BIT_EXT,
    SUBSET_FRAGMENT_SHADER = VK_GRAPHICS_PIPELINE_LIBRARY_FRAGMENT_SHADER_BIT_EXT,
    SUBSET_OUTPUT = VK_GRAPHICS_PIPELINE_LIBRARY_FRAGMENT_OUTPUT_INTERFACE_BIT_EXT,
    SUBSETS_WITH_A_PASS = SUBSET_PRE_RASTERIZATION | SUBSET_FRAGMENT_SHADER | SUBSET_OUTPUT,
};

/* VkPipelineViewportDepthClampControlCreateInfoEXT, which old headers lack. */
typedef struct {
    VkStructureType sType;
    const void *pNext;
    uint32_t depthClampMode;
    const float *pDepthClampRange; /* two */
} DepthClampControl;

enum { DEPTH_CLAMP_USER_DEFINED = 1 };
#define DYNAMIC_DEPTH_CLAMP_RANGE ((VkDynamicState)1000582000)

uint64_t pipeline_flags(const VkGraphicsPipelineCreateInfo *info);
/* Never null. */
const VkPipelineLibraryCreateInfoKHR *pipeline_libraries(const VkGraphicsPipelineCreateInfo *info);
/* The subsets of state that it gives itself, without regard to whether it discards its primitives. */
VkFlags pipeline_subsets(const VkGraphicsPipelineCreateInfo *info);
bool is_dynamic(const VkGraphicsPipelineCreateInfo *info, VkDynamicState state);

/* All zero is an empty one. */
typedef struct {
    const VkGraphicsPipelineCreateInfo *info;
    struct CopiedBlock *blocks;
} PipelineCopy;

/* Copies the state of `subsets`, and nothing that Vulkan ignores. The handles in it are not kept alive. The copy stays
 * empty after a failure, and also if there is a structure that the layer cannot copy, which is no failure. */
VkResult pipeline_copy(PipelineCopy *copy, const Allocator *allocator, const VkGraphicsPipelineCreateInfo *info,
                       VkFlags subsets, bool has_color, bool has_depth_or_stencil);
void pipeline_copy_free(PipelineCopy *copy, const Allocator *allocator);
