#include "variants.h"

#include "base/hash.h"

#include <string.h>

#define FLAGS_OF_DYNAMIC_RENDERING                                                                                     \
    (VK_PIPELINE_CREATE_RENDERING_FRAGMENT_SHADING_RATE_ATTACHMENT_BIT_KHR |                                           \
     VK_PIPELINE_CREATE_RENDERING_FRAGMENT_DENSITY_MAP_ATTACHMENT_BIT_EXT | PIPELINE_DITHERING_BIT)

/* With a render pass, a library of a fragment shader must have the multisample state of the output. */
static bool takes_multisample(const VkGraphicsPipelineCreateInfo *info, const PipelineFacts *facts)
{
    return (facts->own_subsets & (SUBSET_FRAGMENT_SHADER | SUBSET_OUTPUT)) == SUBSET_FRAGMENT_SHADER &&
           !info->pMultisampleState;
}

static const VkPipelineMultisampleStateCreateInfo *multisample_in(const Surroundings *surroundings)
{
    static const VkPipelineMultisampleStateCreateInfo one = {.sType = TYPE(PIPELINE_MULTISAMPLE_STATE_CREATE_INFO),
                                                             .rasterizationSamples = VK_SAMPLE_COUNT_1_BIT};
    return surroundings->multisample.state ? surroundings->multisample.state : &one;
}

Purpose purpose_in(const Surroundings *surroundings, const VkGraphicsPipelineCreateInfo *info,
                   const PipelineFacts *facts)
{
    /* A library that links a fragment shader cannot tell what that takes. */
    bool links_shader =
        (facts->subsets & ~facts->own_subsets & SUBSET_FRAGMENT_SHADER) && !(facts->subsets & SUBSET_OUTPUT);
    if (!takes_multisample(info, facts) && !links_shader)
        return (Purpose){surroundings->pass, 0};
    const VkPipelineMultisampleStateCreateInfo *state = multisample_in(surroundings);
    uint32_t least_shading;
    memcpy(&least_shading, &state->minSampleShading, sizeof least_shading);
    const uint64_t values[] = {surroundings->multisample.chain,
                               state->rasterizationSamples,
                               state->sampleShadingEnable,
                               least_shading,
                               state->pSampleMask ? state->pSampleMask[0] : UINT64_MAX,
                               state->alphaToCoverageEnable,
                               state->alphaToOneEnable};
    return (Purpose){surroundings->pass, hash_bytes(values, sizeof values, 0)};
}

static void clear_flags(VkGraphicsPipelineCreateInfo *info, const ChainEdit *edit, uint64_t flags)
{
    VkPipelineCreateFlags2CreateInfoKHR *wide = chain_edit_find(edit, STYPE_PIPELINE_CREATE_FLAGS_2);
    info->flags &= ~(VkFlags)flags;
    if (wide)
        wide->flags &= ~flags;
}

/* Without an attachment for an aspect its tests pass, but the render pass has both aspects of the format. */
static void disable_surplus_tests(const CompatiblePass *pass, VkGraphicsPipelineCreateInfo *info,
                                  Adaptation *adaptation)
{
    VkPipelineDepthStencilStateCreateInfo *state = &adaptation->depth_stencil;
    *state = *info->pDepthStencilState;
    if (pass->surplus & VK_IMAGE_ASPECT_DEPTH_BIT)
        state->depthTestEnable = state->depthWriteEnable = state->depthBoundsTestEnable = VK_FALSE;
    else
        state->stencilTestEnable = VK_FALSE;
    info->pDepthStencilState = state;
}

// NOLINTBEGIN(misc-no-recursion): as deep as the program's libraries link each other

static VkResult adapt(Device *device, const Surroundings *surroundings, const PipelineFacts *facts,
                      VkGraphicsPipelineCreateInfo *info, Adaptation *adaptation, uint64_t unwanted_flags)
{
    ChainEdit edit = chain_edit(info->pNext, adaptation->chain.words, sizeof adaptation->chain);
    chain_edit_remove(&edit, TYPE(PIPELINE_RENDERING_CREATE_INFO));
    chain_edit_remove(&edit, TYPE(ATTACHMENT_SAMPLE_COUNT_INFO_AMD));
    chain_edit_remove(&edit, TYPE(MULTIVIEW_PER_VIEW_ATTRIBUTES_INFO_NVX));
    clear_flags(info, &edit, FLAGS_OF_DYNAMIC_RENDERING | unwanted_flags);
    info->pNext = edit.head;
    info->renderPass = surroundings->pass->handle;
    info->subpass = 0;
    if (takes_multisample(info, facts))
        info->pMultisampleState = multisample_in(surroundings);
    if (surroundings->pass->surplus && (facts->own_subsets & SUBSET_FRAGMENT_SHADER) && info->pDepthStencilState)
        disable_surplus_tests(surroundings->pass, info, adaptation);

    VkPipelineLibraryCreateInfoKHR *libraries = chain_edit_find(&edit, TYPE(PIPELINE_LIBRARY_CREATE_INFO_KHR));
    if (!libraries || libraries->libraryCount > COUNT_OF(adaptation->libraries))
        return VK_SUCCESS;
    VkResult result = VK_SUCCESS;
    for (uint32_t i = 0; i < libraries->libraryCount && result == VK_SUCCESS; i++) {
        Pipeline *library = pipeline_find(device, libraries->pLibraries[i]);
        adaptation->libraries[i] = libraries->pLibraries[i];
        if (library)
            result = pipeline_variant(device, surroundings, library, &adaptation->libraries[i]);
    }
    libraries->pLibraries = adaptation->libraries;
    return result;
}

VkResult pipeline_adapt(Device *device, const Surroundings *surroundings, const PipelineFacts *facts,
                        VkGraphicsPipelineCreateInfo *info, Adaptation *adaptation)
{
    return adapt(device, surroundings, facts, info, adaptation, 0);
}

/* The base pipeline may be gone. A variant must be compiled if need be, unless there is no code to compile. */
static uint64_t flags_unfit_for_variant(const VkGraphicsPipelineCreateInfo *info)
{
    for (uint32_t i = 0; i < info->stageCount; i++)
        if (!info->pStages[i].module && !chain_find(info->pStages[i].pNext, TYPE(SHADER_MODULE_CREATE_INFO)))
            return VK_PIPELINE_CREATE_DERIVATIVE_BIT;
    return VK_PIPELINE_CREATE_DERIVATIVE_BIT | VK_PIPELINE_CREATE_FAIL_ON_PIPELINE_COMPILE_REQUIRED_BIT;
}

/* Two threads may each add the same one, which does no harm. */
static COLD VkResult add_variant(Device *device, const Surroundings *surroundings, Pipeline *pipeline, Purpose purpose,
                                 VkPipeline *out)
{
    Variant *variant = memory_take(&device->allocator, sizeof *variant);
    if (!variant)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    Adaptation adaptation;
    VkGraphicsPipelineCreateInfo info = *pipeline->copy.info;
    info.basePipelineHandle = VK_NULL_HANDLE;
    info.basePipelineIndex = -1;
    VkResult result = adapt(device, surroundings, &pipeline->facts, &info, &adaptation, flags_unfit_for_variant(&info));
    if (result == VK_SUCCESS)
        result = device->next.CreateGraphicsPipelines(device->handle, surroundings->cache, 1, &info, NULL, out);
    if (result != VK_SUCCESS) {
        memory_free(&device->allocator, variant);
        *out = pipeline->handle;
        return result == VK_PIPELINE_COMPILE_REQUIRED ? VK_SUCCESS : result; /* it has identifiers, and no code */
    }
    *variant = (Variant){purpose, *out, atomic_load(&pipeline->variants)};
    while (!atomic_compare_exchange_weak(&pipeline->variants, &variant->next, variant))
        continue;
    return VK_SUCCESS;
}

static bool same_purpose(Purpose a, Purpose b)
{
    return a.pass == b.pass && a.multisample == b.multisample;
}

VkResult pipeline_variant(Device *device, const Surroundings *surroundings, Pipeline *pipeline, VkPipeline *out)
{
    *out = pipeline->handle;
    if (!pipeline->copy.info)
        return VK_SUCCESS;
    Purpose purpose = purpose_in(surroundings, pipeline->copy.info, &pipeline->facts);
    if (same_purpose(purpose, pipeline->purpose))
        return VK_SUCCESS;
    for (const Variant *variant = atomic_load(&pipeline->variants); variant; variant = variant->next) {
        if (same_purpose(purpose, variant->purpose)) {
            *out = variant->handle;
            return VK_SUCCESS;
        }
    }
    return add_variant(device, surroundings, pipeline, purpose, out);
}

// NOLINTEND(misc-no-recursion)
