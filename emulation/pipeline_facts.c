#include "pipeline_facts.h"

#include "base/chain.h"

bool pipeline_needs_pass(const Device *device, const VkGraphicsPipelineCreateInfo *info)
{
    if (pipeline_subsets(info) & SUBSETS_WITH_A_PASS)
        return !info->renderPass;
    const VkPipelineLibraryCreateInfoKHR *libraries = pipeline_libraries(info);
    for (uint32_t i = 0; i < libraries->libraryCount; i++)
        if (pipeline_find(device, libraries->pLibraries[i]))
            return true;
    return false;
}

static void add_library(PipelineFacts *facts, const PipelineFacts *library)
{
    const Formats before = facts->formats;
    if (library->subsets & SUBSET_OUTPUT) {
        facts->formats = library->formats;
        facts->multisample = library->multisample;
    }
    const Formats *views =
        library->subsets & (SUBSET_PRE_RASTERIZATION | SUBSET_FRAGMENT_SHADER) ? &library->formats : &before;
    facts->formats.view_mask = views->view_mask;
    facts->formats.per_view = views->per_view;
    facts->subsets |= library->subsets;
    facts->discards |= library->discards;
    facts->tests_stencil |= library->tests_stencil;
    facts->open |= library->open;
    facts->dynamic_tests |= library->dynamic_tests;
}

static bool add_output(PipelineFacts *facts, const Device *device, const VkGraphicsPipelineCreateInfo *info,
                       const VkPipelineRenderingCreateInfo *rendering)
{
    static _Atomic uint32_t chains;
    VkFlags samples = info->pMultisampleState ? info->pMultisampleState->rasterizationSamples : 0;
    bool valid = samples && samples <= VK_SAMPLE_COUNT_64_BIT && !(samples & (samples - 1));
    bool dynamic = is_dynamic(info, VK_DYNAMIC_STATE_RASTERIZATION_SAMPLES_EXT);
    facts->open |= dynamic || (device->abilities.to_single_sampled && samples > 1);
    bool chained = info->pMultisampleState && info->pMultisampleState->pNext;
    facts->multisample = (Multisample){info->pMultisampleState, chained ? ++chains : 0};
    facts->formats.flags = pipeline_flags(info) & PIPELINE_DITHERING_BIT ? RENDERING_DITHERING_BIT : 0;
    return formats_read(&facts->formats, rendering, valid && !dynamic ? samples : VK_SAMPLE_COUNT_1_BIT, info->pNext);
}

/* Programs draw with such a pipeline in a pass that has one aspect, and expect the other to stay as it is. */
static void add_stencil_test(PipelineFacts *facts, const VkGraphicsPipelineCreateInfo *info)
{
    bool both = facts->formats.depth && facts->formats.stencil;
    if ((facts->own_subsets & SUBSET_FRAGMENT_SHADER) && (both || !(facts->subsets & SUBSET_OUTPUT)))
        facts->tests_stencil = info->pDepthStencilState && info->pDepthStencilState->stencilTestEnable &&
                               !(facts->dynamic_tests & TEST_STENCIL);
    facts->open |= both && facts->tests_stencil;
}

bool pipeline_facts_read(PipelineFacts *facts, const Device *device, const VkGraphicsPipelineCreateInfo *info)
{
    static const VkPipelineRenderingCreateInfo no_attachments;
    const VkPipelineRenderingCreateInfo *rendering =
        chain_find(info->pNext, VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO);
    rendering = rendering ? rendering : &no_attachments;
    *facts = (PipelineFacts){0};
    const VkPipelineLibraryCreateInfoKHR *libraries = pipeline_libraries(info);
    for (uint32_t i = 0; i < libraries->libraryCount; i++) {
        const Pipeline *library = pipeline_find(device, libraries->pLibraries[i]);
        if (library)
            add_library(facts, &library->facts);
    }

    VkFlags own = pipeline_subsets(info);
    if ((own & SUBSET_PRE_RASTERIZATION) && !is_dynamic(info, VK_DYNAMIC_STATE_RASTERIZER_DISCARD_ENABLE))
        facts->discards = info->pRasterizationState && info->pRasterizationState->rasterizerDiscardEnable;
    if (facts->discards)
        own &= ~(VkFlags)(SUBSET_FRAGMENT_SHADER | SUBSET_OUTPUT);
    facts->own_subsets = own;
    facts->subsets |= own;
    facts->open |= facts->discards ||
                   (pipeline_flags(info) & (VK_PIPELINE_CREATE_RENDERING_FRAGMENT_SHADING_RATE_ATTACHMENT_BIT_KHR |
                                            VK_PIPELINE_CREATE_RENDERING_FRAGMENT_DENSITY_MAP_ATTACHMENT_BIT_EXT));
    if (own & (SUBSET_PRE_RASTERIZATION | SUBSET_FRAGMENT_SHADER)) {
        facts->formats.view_mask = rendering->viewMask;
        facts->formats.per_view = per_view_flags(info->pNext);
    }
    if (own & SUBSET_FRAGMENT_SHADER)
        facts->dynamic_tests = (is_dynamic(info, VK_DYNAMIC_STATE_DEPTH_TEST_ENABLE) ? TEST_DEPTH : 0U) |
                               (is_dynamic(info, VK_DYNAMIC_STATE_DEPTH_BOUNDS_TEST_ENABLE) ? TEST_DEPTH_BOUNDS : 0U) |
                               (is_dynamic(info, VK_DYNAMIC_STATE_STENCIL_TEST_ENABLE) ? TEST_STENCIL : 0U);
    if ((own & SUBSET_OUTPUT) && !add_output(facts, device, info, rendering))
        return false;
    add_stencil_test(facts, info);
    return true;
}
