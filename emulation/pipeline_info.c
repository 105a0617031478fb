#include "pipeline_info.h"

#include "base/chain.h"
#include "base/compiler.h"
#include "base/registry.h"

#include <string.h>

#define TYPE(name) VK_STRUCTURE_TYPE_##name
#define DYNAMIC(name) VK_DYNAMIC_STATE_##name

uint64_t pipeline_flags(const VkGraphicsPipelineCreateInfo *info)
{
    const VkPipelineCreateFlags2CreateInfoKHR *wide = chain_find(info->pNext, STYPE_PIPELINE_CREATE_FLAGS_2);
    return wide ? wide->flags : info->flags;
}

const VkPipelineLibraryCreateInfoKHR *pipeline_libraries(const VkGraphicsPipelineCreateInfo *info)
{
    static const VkPipelineLibraryCreateInfoKHR none;
    const VkPipelineLibraryCreateInfoKHR *libraries = chain_find(info->pNext, TYPE(PIPELINE_LIBRARY_CREATE_INFO_KHR));
    return libraries ? libraries : &none;
}

VkFlags pipeline_subsets(const VkGraphicsPipelineCreateInfo *info)
{
    const VkGraphicsPipelineLibraryCreateInfoEXT *own =
        chain_find(info->pNext, TYPE(GRAPHICS_PIPELINE_LIBRARY_CREATE_INFO_EXT));
    if (own)
        return own->flags;
    bool whole =
        !(pipeline_flags(info) & VK_PIPELINE_CREATE_LIBRARY_BIT_KHR) && !pipeline_libraries(info)->libraryCount;
    return whole ? SUBSET_VERTEX_INPUT | SUBSETS_WITH_A_PASS : 0;
}

bool is_dynamic(const VkGraphicsPipelineCreateInfo *info, VkDynamicState state)
{
    for (uint32_t i = 0; info->pDynamicState && i < info->pDynamicState->dynamicStateCount; i++)
        if (info->pDynamicState->pDynamicStates[i] == state)
            return true;
    return false;
}

typedef struct CopiedBlock {
    struct CopiedBlock *next;
    uint64_t data[];
} CopiedBlock;

typedef struct {
    PipelineCopy *copy;
    const Allocator *allocator;
    const VkGraphicsPipelineCreateInfo *original;
    bool no_memory, unknown;
} Copier;

/* Null for no data, and when memory has run out. */
static void *copy_bytes(Copier *copier, const void *data, size_t size)
{
    if (!data || !size)
        return NULL;
    CopiedBlock *block = memory_take(copier->allocator, sizeof *block + size);
    copier->no_memory |= !block;
    if (!block)
        return NULL;
    block->next = copier->copy->blocks;
    copier->copy->blocks = block;
    return memcpy(block->data, data, size);
}

/* Makes a pointer in a copy point to a copy as well, or to nothing. */
#define FOLLOW_IF(wanted, pointer, count)                                                                              \
    ((pointer) = copy_bytes(copier, (wanted) ? (pointer) : NULL, (size_t)(count) * sizeof *(pointer)))
#define FOLLOW(pointer, count) FOLLOW_IF(true, pointer, count)
#define FOLLOW_UNLESS_DYNAMIC(state, pointer, count)                                                                   \
    FOLLOW_IF(!is_dynamic(copier->original, DYNAMIC(state)), pointer, count)

static const char *copy_string(Copier *copier, const char *string)
{
    return copy_bytes(copier, string, string ? strlen(string) + 1 : 0);
}

typedef union {
    VkBaseInStructure any;
    VkShaderModuleCreateInfo module;
    VkPipelineShaderStageModuleIdentifierCreateInfoEXT identifier;
    VkDebugUtilsObjectNameInfoEXT name;
    VkPipelineLibraryCreateInfoKHR libraries;
    VkPipelineVertexInputDivisorStateCreateInfoEXT divisors;
    VkPipelineDiscardRectangleStateCreateInfoEXT discard;
    VkPipelineSampleLocationsStateCreateInfoEXT locations;
    VkPipelineColorWriteCreateInfoEXT writes;
    VkPipelineCoverageModulationStateCreateInfoNV modulation;
    DepthClampControl clamp;
    VkPipelineViewportWScalingStateCreateInfoNV scaling;
    VkPipelineViewportSwizzleStateCreateInfoNV swizzle;
    VkPipelineViewportExclusiveScissorStateCreateInfoNV exclusive;
    VkPipelineViewportShadingRateImageStateCreateInfoNV rates;
    VkPipelineViewportCoarseSampleOrderStateCreateInfoNV orders;
} Extension;

#define MAY_BE_ENABLED(enabled, state) ((enabled) || is_dynamic(copier->original, DYNAMIC(state)))

static void follow_palettes(Copier *copier, VkPipelineViewportShadingRateImageStateCreateInfoNV *rates)
{
    bool used = MAY_BE_ENABLED(rates->shadingRateImageEnable, SHADING_RATE_IMAGE_ENABLE_NV);
    FOLLOW_UNLESS_DYNAMIC(VIEWPORT_SHADING_RATE_PALETTE_NV, rates->pShadingRatePalettes,
                          used ? rates->viewportCount : 0);
    VkShadingRatePaletteNV *palettes = (void *)rates->pShadingRatePalettes;
    for (uint32_t i = 0; palettes && i < rates->viewportCount; i++)
        FOLLOW(palettes[i].pShadingRatePaletteEntries, palettes[i].shadingRatePaletteEntryCount);
}

static void follow_sample_orders(Copier *copier, VkPipelineViewportCoarseSampleOrderStateCreateInfoNV *state)
{
    FOLLOW_UNLESS_DYNAMIC(VIEWPORT_COARSE_SAMPLE_ORDER_NV, state->pCustomSampleOrders, state->customSampleOrderCount);
    VkCoarseSampleOrderCustomNV *orders = (void *)state->pCustomSampleOrders;
    state->customSampleOrderCount = orders ? state->customSampleOrderCount : 0;
    for (uint32_t i = 0; i < state->customSampleOrderCount; i++)
        FOLLOW(orders[i].pSampleLocations, orders[i].sampleLocationCount);
}

/* False for a structure that does not extend the viewport state with a pointer. */
static bool follow_viewport_extension(Copier *copier, Extension *copy)
{
    switch ((uint32_t)copy->any.sType) {
    case STYPE_DEPTH_CLAMP_CONTROL_CREATE_INFO:
        FOLLOW_IF(copy->clamp.depthClampMode == DEPTH_CLAMP_USER_DEFINED &&
                      !is_dynamic(copier->original, DYNAMIC_DEPTH_CLAMP_RANGE),
                  copy->clamp.pDepthClampRange, 2);
        return true;
    case TYPE(PIPELINE_VIEWPORT_W_SCALING_STATE_CREATE_INFO_NV): {
        bool used = MAY_BE_ENABLED(copy->scaling.viewportWScalingEnable, VIEWPORT_W_SCALING_ENABLE_NV);
        FOLLOW_UNLESS_DYNAMIC(VIEWPORT_W_SCALING_NV, copy->scaling.pViewportWScalings,
                              used ? copy->scaling.viewportCount : 0);
        return true;
    }
    case TYPE(PIPELINE_VIEWPORT_SWIZZLE_STATE_CREATE_INFO_NV):
        FOLLOW(copy->swizzle.pViewportSwizzles, copy->swizzle.viewportCount);
        return true;
    case TYPE(PIPELINE_VIEWPORT_EXCLUSIVE_SCISSOR_STATE_CREATE_INFO_NV):
        FOLLOW_UNLESS_DYNAMIC(EXCLUSIVE_SCISSOR_NV, copy->exclusive.pExclusiveScissors,
                              copy->exclusive.exclusiveScissorCount);
        return true;
    case TYPE(PIPELINE_VIEWPORT_SHADING_RATE_IMAGE_STATE_CREATE_INFO_NV):
        follow_palettes(copier, &copy->rates);
        return true;
    case TYPE(PIPELINE_VIEWPORT_COARSE_SAMPLE_ORDER_STATE_CREATE_INFO_NV):
        follow_sample_orders(copier, &copy->orders);
        return true;
    default:
        return false;
    }
}

static void follow_extension(Copier *copier, Extension *copy)
{
    switch (copy->any.sType) {
    case TYPE(SHADER_MODULE_CREATE_INFO):
        FOLLOW(copy->module.pCode, copy->module.codeSize / sizeof(uint32_t));
        break;
    case TYPE(PIPELINE_SHADER_STAGE_MODULE_IDENTIFIER_CREATE_INFO_EXT):
        FOLLOW(copy->identifier.pIdentifier, copy->identifier.identifierSize);
        break;
    case TYPE(DEBUG_UTILS_OBJECT_NAME_INFO_EXT):
        copy->name.pObjectName = copy_string(copier, copy->name.pObjectName);
        break;
    case TYPE(PIPELINE_LIBRARY_CREATE_INFO_KHR):
        FOLLOW(copy->libraries.pLibraries, copy->libraries.libraryCount);
        break;
    case TYPE(PIPELINE_VERTEX_INPUT_DIVISOR_STATE_CREATE_INFO_EXT):
        FOLLOW(copy->divisors.pVertexBindingDivisors, copy->divisors.vertexBindingDivisorCount);
        break;
    case TYPE(PIPELINE_DISCARD_RECTANGLE_STATE_CREATE_INFO_EXT):
        FOLLOW_UNLESS_DYNAMIC(DISCARD_RECTANGLE_EXT, copy->discard.pDiscardRectangles,
                              copy->discard.discardRectangleCount);
        break;
    case TYPE(PIPELINE_SAMPLE_LOCATIONS_STATE_CREATE_INFO_EXT): {
        VkSampleLocationsInfoEXT *locations = &copy->locations.sampleLocationsInfo;
        bool used = !is_dynamic(copier->original, DYNAMIC(SAMPLE_LOCATIONS_EXT)) &&
                    MAY_BE_ENABLED(copy->locations.sampleLocationsEnable, SAMPLE_LOCATIONS_ENABLE_EXT);
        locations->sampleLocationsCount = used ? locations->sampleLocationsCount : 0;
        FOLLOW(locations->pSampleLocations, locations->sampleLocationsCount);
        break;
    }
    case TYPE(PIPELINE_COLOR_WRITE_CREATE_INFO_EXT):
        FOLLOW(copy->writes.pColorWriteEnables, copy->writes.attachmentCount);
        break;
    case TYPE(PIPELINE_COVERAGE_MODULATION_STATE_CREATE_INFO_NV): {
        bool used = MAY_BE_ENABLED(copy->modulation.coverageModulationTableEnable, COVERAGE_MODULATION_TABLE_ENABLE_NV);
        FOLLOW_UNLESS_DYNAMIC(COVERAGE_MODULATION_TABLE_NV, copy->modulation.pCoverageModulationTable,
                              used ? copy->modulation.coverageModulationTableCount : 0);
        break;
    }
    default:
        if (!follow_viewport_extension(copier, copy) && !structure_is_flat(copy->any.sType))
            copier->unknown = true;
    }
}

/* They are about the first creation only, or about dynamic rendering. */
static bool is_left_out(VkStructureType type)
{
    return type == TYPE(PIPELINE_CREATION_FEEDBACK_CREATE_INFO) ||
           type == TYPE(SHADER_MODULE_VALIDATION_CACHE_CREATE_INFO_EXT) ||
           type == TYPE(PIPELINE_RENDERING_CREATE_INFO) || type == TYPE(ATTACHMENT_SAMPLE_COUNT_INFO_AMD) ||
           type == STYPE_ATTACHMENT_LOCATION_INFO || type == STYPE_INPUT_ATTACHMENT_INDEX_INFO;
}

static const void *copy_chain(Copier *copier, const VkBaseInStructure *chain)
{
    const VkBaseInStructure *head = NULL;
    for (const VkBaseInStructure **link = &head; chain; chain = chain->pNext) {
        size_t size = structure_size(chain->sType);
        copier->unknown |= !size;
        Extension *copy = is_left_out(chain->sType) ? NULL : copy_bytes(copier, chain, size);
        if (copy) {
            follow_extension(copier, copy);
            *link = &copy->any;
            link = &copy->any.pNext;
            *link = NULL;
        }
    }
    return head;
}

/* A structure with its chain. */
static void *copy_structure(Copier *copier, const void *structure, size_t size)
{
    char *copy = copy_bytes(copier, structure, size);
    if (copy) {
        const void *chain = copy_chain(copier, ((const VkBaseInStructure *)structure)->pNext);
        memcpy(copy + offsetof(VkBaseInStructure, pNext), &chain, sizeof chain);
    }
    return copy;
}

#define STATE_IF(wanted, member)                                                                                       \
    copy_structure(copier, (wanted) ? copier->original->member : NULL, sizeof *copier->original->member)

/* Returns the stages. */
static VkShaderStageFlags copy_stages(Copier *copier, VkGraphicsPipelineCreateInfo *info, VkFlags subsets)
{
    bool any = subsets & (SUBSET_PRE_RASTERIZATION | SUBSET_FRAGMENT_SHADER);
    VkPipelineShaderStageCreateInfo *stages =
        copy_bytes(copier, any ? info->pStages : NULL, info->stageCount * sizeof *stages);
    VkShaderStageFlags all = 0;
    info->pStages = stages;
    info->stageCount = stages ? info->stageCount : 0;
    for (uint32_t i = 0; i < info->stageCount; i++) {
        VkSpecializationInfo *values = copy_bytes(copier, stages[i].pSpecializationInfo, sizeof *values);
        if (values) {
            FOLLOW(values->pMapEntries, values->mapEntryCount);
            values->pData = copy_bytes(copier, values->pData, values->dataSize);
        }
        stages[i].pSpecializationInfo = values;
        stages[i].pNext = copy_chain(copier, stages[i].pNext);
        stages[i].pName = copy_string(copier, stages[i].pName);
        all |= stages[i].stage;
    }
    return all;
}

static void copy_vertex_input(Copier *copier, VkGraphicsPipelineCreateInfo *info, bool wanted)
{
    VkPipelineVertexInputStateCreateInfo *input =
        STATE_IF(wanted && !is_dynamic(copier->original, DYNAMIC(VERTEX_INPUT_EXT)), pVertexInputState);
    if (input) {
        FOLLOW(input->pVertexBindingDescriptions, input->vertexBindingDescriptionCount);
        FOLLOW(input->pVertexAttributeDescriptions, input->vertexAttributeDescriptionCount);
    }
    info->pVertexInputState = input;
    info->pInputAssemblyState = STATE_IF(wanted, pInputAssemblyState);
}

static void copy_pre_rasterization(Copier *copier, VkGraphicsPipelineCreateInfo *info, bool wanted,
                                   VkShaderStageFlags stages)
{
    const VkGraphicsPipelineCreateInfo *original = copier->original;
    bool discards = wanted && info->pRasterizationState && info->pRasterizationState->rasterizerDiscardEnable &&
                    !is_dynamic(original, DYNAMIC(RASTERIZER_DISCARD_ENABLE));
    VkPipelineViewportStateCreateInfo *viewports = STATE_IF(wanted && !discards, pViewportState);
    if (viewports) {
        FOLLOW_UNLESS_DYNAMIC(VIEWPORT, viewports->pViewports,
                              is_dynamic(original, DYNAMIC(VIEWPORT_WITH_COUNT)) ? 0 : viewports->viewportCount);
        FOLLOW_UNLESS_DYNAMIC(SCISSOR, viewports->pScissors,
                              is_dynamic(original, DYNAMIC(SCISSOR_WITH_COUNT)) ? 0 : viewports->scissorCount);
    }
    info->pViewportState = viewports;
    info->pRasterizationState = STATE_IF(wanted, pRasterizationState);
    info->pTessellationState =
        STATE_IF(wanted && (stages & VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT), pTessellationState);
}

static void copy_fragment_state(Copier *copier, VkGraphicsPipelineCreateInfo *info, VkFlags subsets, bool has_color,
                                bool has_depth_or_stencil)
{
    const VkGraphicsPipelineCreateInfo *original = copier->original;
    VkPipelineMultisampleStateCreateInfo *multisample =
        STATE_IF(subsets & (SUBSET_FRAGMENT_SHADER | SUBSET_OUTPUT), pMultisampleState);
    if (multisample)
        FOLLOW_UNLESS_DYNAMIC(SAMPLE_MASK_EXT, multisample->pSampleMask,
                              multisample->rasterizationSamples == VK_SAMPLE_COUNT_64_BIT ? 2 : 1);
    info->pMultisampleState = multisample;
    info->pDepthStencilState = STATE_IF(
        (subsets & SUBSET_FRAGMENT_SHADER) && (has_depth_or_stencil || !(subsets & SUBSET_OUTPUT)), pDepthStencilState);
    VkPipelineColorBlendStateCreateInfo *blend = STATE_IF((subsets & SUBSET_OUTPUT) && has_color, pColorBlendState);
    bool all_dynamic = is_dynamic(original, DYNAMIC(COLOR_BLEND_ENABLE_EXT)) &&
                       is_dynamic(original, DYNAMIC(COLOR_WRITE_MASK_EXT)) &&
                       is_dynamic(original, DYNAMIC(COLOR_BLEND_EQUATION_EXT));
    if (blend)
        FOLLOW_IF(!all_dynamic, blend->pAttachments, blend->attachmentCount);
    info->pColorBlendState = blend;
}

VkResult pipeline_copy(PipelineCopy *copy, const Allocator *allocator, const VkGraphicsPipelineCreateInfo *info,
                       VkFlags subsets, bool has_color, bool has_depth_or_stencil)
{
    Copier *copier = &(Copier){.copy = copy, .allocator = allocator, .original = info};
    VkGraphicsPipelineCreateInfo *own = copy_structure(copier, info, sizeof *info);
    if (own) {
        VkShaderStageFlags stages = copy_stages(copier, own, subsets);
        copy_vertex_input(copier, own, (subsets & SUBSET_VERTEX_INPUT) && !(stages & VK_SHADER_STAGE_MESH_BIT_EXT));
        copy_pre_rasterization(copier, own, subsets & SUBSET_PRE_RASTERIZATION, stages);
        copy_fragment_state(copier, own, subsets, has_color, has_depth_or_stencil);
        VkPipelineDynamicStateCreateInfo *dynamic = STATE_IF(true, pDynamicState);
        if (dynamic)
            FOLLOW(dynamic->pDynamicStates, dynamic->dynamicStateCount);
        own->pDynamicState = dynamic;
    }
    copy->info = own;
    if (copier->no_memory || copier->unknown)
        pipeline_copy_free(copy, allocator);
    return copier->no_memory ? VK_ERROR_OUT_OF_HOST_MEMORY : VK_SUCCESS;
}

void pipeline_copy_free(PipelineCopy *copy, const Allocator *allocator)
{
    for (CopiedBlock *block = copy->blocks, *next; block; block = next) {
        next = block->next;
        memory_free(allocator, block);
    }
    *copy = (PipelineCopy){0};
}
