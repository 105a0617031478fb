#include "objects/pipeline.h"

#include "base/chain.h"

enum {
    PRE_RASTERIZATION = VK_GRAPHICS_PIPELINE_LIBRARY_PRE_RASTERIZATION_SHADERS_BIT_EXT,
    FRAGMENT_SHADER = VK_GRAPHICS_PIPELINE_LIBRARY_FRAGMENT_SHADER_BIT_EXT,
    FRAGMENT_OUTPUT = VK_GRAPHICS_PIPELINE_LIBRARY_FRAGMENT_OUTPUT_INTERFACE_BIT_EXT,
};

bool formats_read(Formats *formats, uint32_t count, const VkFormat *colors, VkFormat depth, VkFormat stencil)
{
    bool readable = count <= MAX_COLOR_ATTACHMENTS && (colors || !count);
    formats->outputs.color_count = readable ? count : 0;
    formats->outputs.depth = depth;
    formats->outputs.stencil = stencil;
    for (uint32_t i = 0; readable && i < count; i++)
        formats->colors[i] = colors[i];
    return readable;
}

static bool is_dynamic(const VkGraphicsPipelineCreateInfo *info, VkDynamicState state)
{
    const VkPipelineDynamicStateCreateInfo *dynamic = info->pDynamicState;
    for (uint32_t i = 0; dynamic && dynamic->pDynamicStates && i < dynamic->dynamicStateCount; i++)
        if (dynamic->pDynamicStates[i] == state)
            return true;
    return false;
}

static unsigned own_parts(const VkGraphicsPipelineCreateInfo *info, uint32_t library_count)
{
    const VkGraphicsPipelineLibraryCreateInfoEXT *parts =
        chain_find(info->pNext, VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_LIBRARY_CREATE_INFO_EXT);
    const VkPipelineCreateFlags2CreateInfoKHR *wide = chain_find(info->pNext, STYPE_PIPELINE_CREATE_FLAGS_2);
    if (parts)
        return parts->flags;
    bool is_library = (wide ? wide->flags : info->flags) & VK_PIPELINE_CREATE_LIBRARY_BIT_KHR;
    return is_library || library_count ? 0 : PRE_RASTERIZATION | FRAGMENT_SHADER | FRAGMENT_OUTPUT;
}

static void take_library(Pipeline *pipeline, const Pipeline *library)
{
    uint32_t view_mask = pipeline->formats.outputs.view_mask | library->formats.outputs.view_mask;
    if (library->has_pass) {
        pipeline->has_pass = true;
        pipeline->pass = library->pass;
        pipeline->subpass = library->subpass;
    }
    if (library->knows_formats || library->formats.outputs.samples)
        pipeline->formats = library->formats;
    pipeline->formats.outputs.view_mask = view_mask;
    pipeline->knows_formats |= library->knows_formats;
    pipeline->discards |= library->discards;
}

static void read_output(const VkGraphicsPipelineCreateInfo *info, Pipeline *pipeline, PipelineRequest *request)
{
    static const VkPipelineRenderingCreateInfo nothing;
    const void *chain = info->pNext;
    if (!is_dynamic(info, VK_DYNAMIC_STATE_RASTERIZATION_SAMPLES_EXT) && info->pMultisampleState)
        request->samples = info->pMultisampleState->rasterizationSamples;
    if (!chain_find(chain, VK_STRUCTURE_TYPE_ATTACHMENT_SAMPLE_COUNT_INFO_AMD))
        pipeline->formats.outputs.samples = request->samples;

    if (!info->renderPass) {
        const VkPipelineRenderingCreateInfo *given =
            chain_find(chain, VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO);
        given = given ? given : &nothing;
        pipeline->knows_formats =
            !chain_find(chain, VK_STRUCTURE_TYPE_EXTERNAL_FORMAT_ANDROID) &&
            !chain_find(chain, STYPE_EXTERNAL_FORMAT_OHOS) && !chain_find(chain, STYPE_CUSTOM_RESOLVE_CREATE_INFO) &&
            formats_read(&pipeline->formats, given->colorAttachmentCount, given->pColorAttachmentFormats,
                         given->depthAttachmentFormat, given->stencilAttachmentFormat);
        return;
    }
    const RenderPass *pass = request->pass;
    bool all_dynamic = is_dynamic(info, VK_DYNAMIC_STATE_COLOR_BLEND_ENABLE_EXT) &&
                       is_dynamic(info, VK_DYNAMIC_STATE_COLOR_WRITE_MASK_EXT) &&
                       (is_dynamic(info, VK_DYNAMIC_STATE_COLOR_BLEND_EQUATION_EXT) ||
                        is_dynamic(info, VK_DYNAMIC_STATE_COLOR_BLEND_ADVANCED_EXT));
    if (pass && info->subpass < pass->subpass_count && pass->subpasses[info->subpass].uses_colors && !all_dynamic)
        request->blend = info->pColorBlendState;
}

static void read_own(const Device *device, const VkGraphicsPipelineCreateInfo *info, unsigned parts, Pipeline *pipeline,
                     PipelineRequest *request)
{
    if ((parts & PRE_RASTERIZATION) && !is_dynamic(info, VK_DYNAMIC_STATE_RASTERIZER_DISCARD_ENABLE))
        pipeline->discards = info->pRasterizationState && info->pRasterizationState->rasterizerDiscardEnable;
    if (pipeline->discards)
        parts &= PRE_RASTERIZATION;
    if (!(parts & (PRE_RASTERIZATION | FRAGMENT_SHADER | FRAGMENT_OUTPUT)))
        return;
    request->pass = if_checked(object_find(device, KIND_RENDER_PASS, HANDLE_BITS(info->renderPass)));
    pipeline->pass = (RenderPass *)request->pass;
    pipeline->subpass = info->subpass;
    pipeline->has_pass = request->pass || !info->renderPass;
    const VkPipelineRenderingCreateInfo *given =
        chain_find(info->pNext, VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO);
    if (given && !info->renderPass && (parts & (PRE_RASTERIZATION | FRAGMENT_SHADER)))
        pipeline->formats.outputs.view_mask = given->viewMask;
    if (parts & FRAGMENT_OUTPUT)
        read_output(info, pipeline, request);
}

bool pipeline_read(const Device *device, const VkGraphicsPipelineCreateInfo *info, Pipeline *pipeline,
                   PipelineRequest *request)
{
    const VkPipelineLibraryCreateInfoKHR *libraries =
        chain_find(info->pNext, VK_STRUCTURE_TYPE_PIPELINE_LIBRARY_CREATE_INFO_KHR);
    uint32_t count = libraries ? libraries->libraryCount : 0;
    *pipeline = (Pipeline){.object = pipeline->object};
    *request = (PipelineRequest){0};
    for (uint32_t i = 0; i < count; i++) {
        const Pipeline *library =
            libraries->pLibraries
                ? if_checked(object_find(device, KIND_PIPELINE, HANDLE_BITS(libraries->pLibraries[i])))
                : NULL;
        if (!library)
            return false;
        take_library(pipeline, library);
    }
    unsigned parts = own_parts(info, count);
    read_own(device, info, parts, pipeline, request);
    if (pipeline->discards) {
        pipeline->knows_formats = false;
        pipeline->formats.outputs.samples = 0;
    }
    if (pipeline->pass && pipeline->subpass >= pipeline->pass->subpass_count)
        return false;
    pipeline->key = pipeline->pass ? pipeline->pass->subpasses[pipeline->subpass].key : 0;
    return pipeline->has_pass || !(parts & (PRE_RASTERIZATION | FRAGMENT_SHADER | FRAGMENT_OUTPUT));
}

static void take_draws_of(Pipeline *pipeline, const Pipeline *library)
{
    pipeline->state |= library->state & ~DRAW_UNKNOWN;
    pipeline->dynamic |= library->dynamic & ~DRAW_UNKNOWN;
    pipeline->orders_input_reads |= library->orders_input_reads;
    for (uint32_t i = 0; i < ATTACHMENT_MAPS; i++)
        pipeline->maps[i] = library->maps[i] ? library->maps[i] : pipeline->maps[i];
}

static bool has_colors(const Pipeline *pipeline)
{
    bool any = pipeline->pass && pipeline->pass->subpasses[pipeline->subpass].uses_colors;
    for (uint32_t i = 0; !pipeline->pass && pipeline->knows_formats && i < pipeline->formats.outputs.color_count; i++)
        any |= pipeline->formats.colors[i] != VK_FORMAT_UNDEFINED;
    return any;
}

/* A library for dynamic rendering that has no outputs must assume that there is one. */
static bool has_depth_stencil(const Pipeline *pipeline, unsigned parts)
{
    const Outputs *outputs =
        pipeline->pass ? &pipeline->pass->subpasses[pipeline->subpass].outputs : &pipeline->formats.outputs;
    return outputs->depth || outputs->stencil ||
           (!pipeline->pass && !pipeline->knows_formats && !(parts & FRAGMENT_OUTPUT));
}

/* It follows no pointer that Vulkan ignores. */
static void read_own_state(const VkGraphicsPipelineCreateInfo *info, unsigned parts, Pipeline *pipeline)
{
    const DrawState of_output = DRAW_COLOR_MASKS | DRAW_COLORS_DISABLED | DRAW_BLENDS | DRAW_BLEND_READS;
    DrawState own = (parts & PRE_RASTERIZATION ? DRAW_RASTERIZES : 0) | (parts & FRAGMENT_OUTPUT ? of_output : 0) |
                    (parts & FRAGMENT_SHADER ? ~(DRAW_RASTERIZES | of_output) : 0);
    DrawState dynamic = own ? draw_state_dynamic(info->pDynamicState) & own : 0;
    DrawState state = pipeline->discards ? 0 : DRAW_RASTERIZES;
    if ((parts & FRAGMENT_SHADER) && has_depth_stencil(pipeline, parts) && info->pDepthStencilState) {
        state |= draw_state_of_depth_stencil(info->pDepthStencilState);
        pipeline->orders_input_reads |= info->pDepthStencilState->flags != 0;
    }
    if ((parts & FRAGMENT_OUTPUT) && has_colors(pipeline) && info->pColorBlendState) {
        state |= draw_state_of_blend(info->pColorBlendState, dynamic);
        pipeline->orders_input_reads |= info->pColorBlendState->flags != 0;
    }
    pipeline->state |= state & own & ~dynamic;
    pipeline->dynamic |= dynamic;
    if (!pipeline->pass && (parts & FRAGMENT_OUTPUT))
        pipeline->maps[MAP_OF_LOCATIONS] = attachment_map_read(chain_find(info->pNext, STYPE_ATTACHMENT_LOCATION_INFO));
    if (!pipeline->pass && (parts & FRAGMENT_SHADER))
        pipeline->maps[MAP_OF_INPUTS] = attachment_map_read(chain_find(info->pNext, STYPE_INPUT_ATTACHMENT_INDEX_INFO));
}

/* A pipeline for dynamic rendering leaves alone the attachments for which it has no format. */
static void drop_unused_attachments(Pipeline *pipeline)
{
    const Outputs *outputs = &pipeline->formats.outputs;
    DrawState unused = (outputs->depth ? 0 : DRAW_DEPTH_TEST) | (outputs->stencil ? 0 : DRAW_STENCIL_TEST);
    for (uint32_t i = 0; i < MAX_COLOR_ATTACHMENTS; i++)
        if (i >= outputs->color_count || !pipeline->formats.colors[i])
            unused |= UINT64_C(1) << i;
    pipeline->state &= ~unused;
    pipeline->dynamic &= ~unused;
}

bool pipeline_read_draws(const Device *device, const VkGraphicsPipelineCreateInfo *info, Pipeline *pipeline)
{
    const VkPipelineLibraryCreateInfoKHR *libraries =
        chain_find(info->pNext, VK_STRUCTURE_TYPE_PIPELINE_LIBRARY_CREATE_INFO_KHR);
    uint32_t count = libraries ? libraries->libraryCount : 0;
    bool read = true;
    for (uint32_t i = 0; i < count; i++) {
        const Pipeline *library = object_find(device, KIND_PIPELINE, HANDLE_BITS(libraries->pLibraries[i]));
        take_draws_of(pipeline, library);
        read &= shader_uses_add_library(device, &pipeline->shaders, &library->shaders);
    }
    unsigned parts = own_parts(info, count) & (pipeline->discards ? PRE_RASTERIZATION : ~0U);
    VkShaderStageFlags stages = (parts & PRE_RASTERIZATION ? ~(uint32_t)VK_SHADER_STAGE_FRAGMENT_BIT : 0U) |
                                (parts & FRAGMENT_SHADER ? VK_SHADER_STAGE_FRAGMENT_BIT : 0U);
    read_own_state(info, parts, pipeline);
    if (pipeline->knows_formats)
        drop_unused_attachments(pipeline);
    bool has_groups = chain_find(info->pNext, VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_SHADER_GROUPS_CREATE_INFO_NV);
    if (has_groups)
        stages = 0; /* a bind may choose other shaders */
    if (has_groups || (!pipeline->pass && !pipeline->knows_formats && !pipeline->discards))
        pipeline->state |= DRAW_UNKNOWN;
    else if (pipeline->dynamic)
        pipeline->dynamic |= DRAW_UNKNOWN;
    read &= shader_uses_add_stages(device, &pipeline->shaders, info->pNext, info->layout, info->stageCount,
                                   info->pStages, stages);
    AttachmentMap map = pipeline->maps[MAP_OF_LOCATIONS];
    pipeline->colors = attachments_at_locations(map, pipeline->shaders.outputs);
    pipeline->state &= ~masks_without_location(map);
    pipeline->dynamic &= ~masks_without_location(map);
    pipeline->effects = draw_effects(pipeline->state, pipeline->colors);
    return read;
}

static void clear(const Device *device, Object *pipeline)
{
    memory_free(&device->allocator, ((Pipeline *)pipeline)->shaders.uses);
}

static void hold(Device *device, Object *pipeline)
{
    (void)device;
    if (((Pipeline *)pipeline)->pass)
        ((Pipeline *)pipeline)->pass->object.references++;
}

static void let_go(Device *device, Object *pipeline)
{
    if (((Pipeline *)pipeline)->pass)
        object_release(device, &((Pipeline *)pipeline)->pass->object);
}

const ObjectType pipeline_type = {.hold = hold, .let_go = let_go, .clear = clear};
