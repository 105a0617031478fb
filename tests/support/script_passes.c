/* The verbs that make render passes, framebuffers and pipelines. */
#include "base/registry.h"
#include "pipeline_states.h"
#include "scene.h"
#include "script.h"

#include <stdio.h>
#include <string.h>

enum { MOST_SUBPASSES = 4 };

/* What a subpass points to. */
typedef struct {
    VkAttachmentReference2 inputs[SCRIPT_LIST], colors[SCRIPT_LIST], resolves[SCRIPT_LIST], depth, depth_resolve, rate;
    uint32_t preserved[SCRIPT_LIST], resolve_count;
    VkSubpassDescriptionDepthStencilResolve resolving;
    VkFragmentShadingRateAttachmentInfoKHR rating;
} References;

/* A pass in the second form. */
typedef struct {
    VkAttachmentDescription2 attachments[SCRIPT_LIST];
    VkAttachmentDescriptionStencilLayout stencils[SCRIPT_LIST];
    References references[MOST_SUBPASSES];
    uint32_t masks[MOST_SUBPASSES];
    VkRenderPassFragmentDensityMapCreateInfoEXT density;
    VkSubpassDescription2 subpasses[MOST_SUBPASSES];
    VkRenderPassCreateInfo2 info;
} Plan;

static void plan_reference(Plan *plan, uint32_t index, uint32_t role, VkAttachmentReference2 reference)
{
    VkSubpassDescription2 *subpass = &plan->subpasses[index];
    References *own = &plan->references[index];
    if (role == AS_INPUT) {
        own->inputs[subpass->inputAttachmentCount++] = reference;
    } else if (role == AS_COLOR) {
        own->colors[subpass->colorAttachmentCount++] = reference;
    } else if (role == AS_RESOLVE) {
        own->resolves[own->resolve_count++] = reference;
        subpass->pResolveAttachments = own->resolves;
    } else if (role == AS_DEPTH) {
        own->depth = reference;
        subpass->pDepthStencilAttachment = &own->depth;
    } else if (role == AS_DEPTH_RESOLVE) {
        own->depth_resolve = reference;
        link_if(true, &subpass->pNext, &own->resolving);
    } else if (role == AS_RATE) {
        own->rate = reference;
        link_if(true, &subpass->pNext, &own->rating);
    } else if (role == AS_DENSITY && index == 0) {
        plan->density.fragmentDensityMapAttachment = (VkAttachmentReference){reference.attachment, reference.layout};
        link_if(true, &plan->info.pNext, &plan->density);
    } else if (role == AS_PRESERVED) {
        own->preserved[subpass->preserveAttachmentCount++] = reference.attachment;
    }
}

/* A key may list a value for each subpass, with commas. The last holds for the rest. */
static uint32_t in_subpass(Statement *statement, uint32_t attachment, const char *key, uint32_t subpass,
                           uint32_t fallback)
{
    char whole[64];
    VkFormat values[SCRIPT_LIST];
    snprintf(whole, sizeof whole, "%u.%s", attachment, key);
    const char *list = word(statement, whole, 0);
    uint32_t count = format_list(list || attachment ? list : word(statement, key, 0), values);
    return count ? (uint32_t)values[subpass < count ? subpass : count - 1] : fallback;
}

static void plan_attachment(Plan *plan, Statement *statement, uint32_t i, const Thing *view)
{
    VkImageAspectFlags aspects = format_aspects(view->made.format);
    bool color = aspects == VK_IMAGE_ASPECT_COLOR_BIT;
    VkImageLayout layout = VK_IMAGE_LAYOUT_UNDEFINED;
    for (uint32_t s = MOST_SUBPASSES; s-- > 0;) {
        uint32_t role = in_subpass(statement, i, "role", s, color ? AS_COLOR : AS_DEPTH);
        layout = color ? VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL : VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL;
        layout = role == AS_INPUT || role == AS_RATE || role == AS_DENSITY ? VK_IMAGE_LAYOUT_GENERAL : layout;
        const VkAttachmentReference2 reference = {TYPE(ATTACHMENT_REFERENCE_2), NULL,
                                                  number_at(statement, i, "index", i),
                                                  in_subpass(statement, i, "layout", s, layout), aspects};
        plan_reference(plan, s, role, reference);
        if (number_at(statement, i, "also_input", 0))
            plan_reference(plan, s, AS_INPUT, reference);
    }
    plan->attachments[i] = (VkAttachmentDescription2){
        .sType = TYPE(ATTACHMENT_DESCRIPTION_2),
        .flags = number_at(statement, i, "flags", 0),
        .format = number_at(statement, i, "format", view->made.format),
        .samples = number_at(statement, i, "samples", view->made.samples),
        .loadOp = number_at(statement, i, "load", VK_ATTACHMENT_LOAD_OP_DONT_CARE),
        .stencilLoadOp = number_at(statement, i, "stencil_load", VK_ATTACHMENT_LOAD_OP_DONT_CARE),
        .storeOp = number_at(statement, i, "store", VK_ATTACHMENT_STORE_OP_STORE),
        .stencilStoreOp = number_at(statement, i, "stencil_store", VK_ATTACHMENT_STORE_OP_STORE),
        .initialLayout = number_at(statement, i, "initial", 0),
        .finalLayout = number_at(statement, i, "final", layout)};
    plan->stencils[i] = (VkAttachmentDescriptionStencilLayout){TYPE(ATTACHMENT_DESCRIPTION_STENCIL_LAYOUT), NULL,
                                                               number_at(statement, i, "stencil_initial", 0),
                                                               number_at(statement, i, "stencil_final", 0)};
    link_if(plan->stencils[i].stencilFinalLayout, &plan->attachments[i].pNext, &plan->stencils[i]);
}

static const VkAttachmentReference *narrowed(const VkAttachmentReference2 *given, uint32_t count,
                                             VkAttachmentReference *room)
{
    for (uint32_t i = 0; given && i < count; i++)
        room[i] = (VkAttachmentReference){given[i].attachment, given[i].layout};
    return given ? room : NULL;
}

static VkResult create_in_first_form(const Player *player, Statement *statement, const Plan *plan, VkRenderPass *pass)
{
    const VkRenderPassCreateInfo2 *second = &plan->info;
    VkAttachmentDescription attachments[SCRIPT_LIST];
    VkAttachmentReference references[MOST_SUBPASSES][4][SCRIPT_LIST];
    VkSubpassDependency dependencies[SCRIPT_LIST];
    VkSubpassDescription subpasses[COUNT_OF(plan->subpasses)];
    for (uint32_t i = 0; i < second->attachmentCount; i++) {
        const VkAttachmentDescription2 *a = &plan->attachments[i];
        attachments[i] =
            (VkAttachmentDescription){a->flags,         a->format,         a->samples,       a->loadOp,     a->storeOp,
                                      a->stencilLoadOp, a->stencilStoreOp, a->initialLayout, a->finalLayout};
    }
    for (size_t i = 0; i < COUNT_OF(subpasses); i++) {
        const VkSubpassDescription2 *one = &plan->subpasses[i];
        subpasses[i] =
            (VkSubpassDescription){one->flags,
                                   0,
                                   one->inputAttachmentCount,
                                   narrowed(one->pInputAttachments, one->inputAttachmentCount, references[i][0]),
                                   one->colorAttachmentCount,
                                   narrowed(one->pColorAttachments, one->colorAttachmentCount, references[i][1]),
                                   narrowed(one->pResolveAttachments, one->colorAttachmentCount, references[i][2]),
                                   narrowed(one->pDepthStencilAttachment, 1, references[i][3]),
                                   one->preserveAttachmentCount,
                                   one->pPreserveAttachments};
    }
    for (uint32_t i = 0; second->pDependencies && i < second->dependencyCount; i++) {
        const VkSubpassDependency2 *d = &second->pDependencies[i];
        dependencies[i] = (VkSubpassDependency){d->srcSubpass,    d->dstSubpass,    d->srcStageMask,   d->dstStageMask,
                                                d->srcAccessMask, d->dstAccessMask, d->dependencyFlags};
    }
    VkRenderPassMultiviewCreateInfo views = {TYPE(RENDER_PASS_MULTIVIEW_CREATE_INFO),
                                             NULL,
                                             second->subpassCount,
                                             has_word(statement, "null", "masks") ? NULL : plan->masks,
                                             has_word(statement, "null", "offsets"),
                                             NULL,
                                             second->correlatedViewMaskCount,
                                             NULL};
    VkRenderPassCreateInfo info = {TYPE(RENDER_PASS_CREATE_INFO),
                                   second->pNext,
                                   0,
                                   second->attachmentCount,
                                   second->pAttachments ? attachments : NULL,
                                   second->subpassCount,
                                   second->pSubpasses ? subpasses : NULL,
                                   second->dependencyCount,
                                   second->pDependencies ? dependencies : NULL};
    link_if(plan->masks[0], &info.pNext, &views);
    return vkCreateRenderPass(player->device, &info, NULL, pass);
}

static void spoil_plan(Plan *plan, Statement *statement)
{
    plan->info.pAttachments = has_word(statement, "null", "attachments") ? NULL : plan->attachments;
    plan->info.pSubpasses = has_word(statement, "null", "subpasses") ? NULL : plan->subpasses;
    plan->info.dependencyCount += has_word(statement, "null", "dependencies");
    plan->info.correlatedViewMaskCount = has_word(statement, "null", "correlations");
    for (size_t i = 0; i < MOST_SUBPASSES; i++) {
        VkSubpassDescription2 *subpass = &plan->subpasses[i];
        const References *own = &plan->references[i];
        subpass->colorAttachmentCount = number(statement, "colors", subpass->colorAttachmentCount);
        subpass->pInputAttachments = has_word(statement, "null", "inputs") ? NULL : own->inputs;
        subpass->pColorAttachments = has_word(statement, "null", "colors") ? NULL : own->colors;
        subpass->pPreserveAttachments = has_word(statement, "null", "preserved") ? NULL : own->preserved;
    }
}

/* Without "of", its attachments are like all the views so far. */
void verb_pass(Player *player, Statement *statement)
{
    const VkAttachmentReference2 unused = {.sType = TYPE(ATTACHMENT_REFERENCE_2), .attachment = VK_ATTACHMENT_UNUSED};
    Thing *thing = thing_new(player, THING_PASS, statement->name);
    const char *list = word(statement, "of", 0);
    thing->view_count = thing_list(player, THING_VIEW, list, thing->views);
    for (size_t i = 0; !list && i < player->count && thing->view_count < SCRIPT_LIST; i++)
        if (player->things[i].kind == THING_VIEW)
            thing->views[thing->view_count++] = &player->things[i];
    thing->subpasses = number(statement, "subpasses", 1);
    thing->layers = number(statement, "layers", 1);
    thing->size = (VkExtent2D){number(statement, "width", 16), number(statement, "height", 8)};
    thing->samples = thing->view_count ? number(statement, "samples", thing->views[0]->made.samples) : 1;

    VkResolveModeFlagBits mode = number(statement, "mode", VK_RESOLVE_MODE_SAMPLE_ZERO_BIT);
    Plan plan = {.density.sType = TYPE(RENDER_PASS_FRAGMENT_DENSITY_MAP_CREATE_INFO_EXT),
                 .info = {.sType = TYPE(RENDER_PASS_CREATE_INFO_2),
                          .attachmentCount = thing->view_count,
                          .subpassCount = thing->subpasses,
                          .dependencyCount = player->dependencies.count,
                          .pDependencies = player->dependencies.count ? player->dependencies.items : NULL}};
    player->dependencies.count = 0;
    for (size_t s = 0; s < MOST_SUBPASSES; s++) {
        References *own = &plan.references[s];
        own->resolving = (VkSubpassDescriptionDepthStencilResolve){TYPE(SUBPASS_DESCRIPTION_DEPTH_STENCIL_RESOLVE),
                                                                   NULL, mode, mode, &own->depth_resolve};
        own->rating = (VkFragmentShadingRateAttachmentInfoKHR){
            TYPE(FRAGMENT_SHADING_RATE_ATTACHMENT_INFO_KHR), NULL, &own->rate, {8, 8}};
        for (size_t i = 0; i < SCRIPT_LIST; i++)
            own->colors[i] = own->resolves[i] = unused;
        plan.masks[s] = number(statement, "view_mask", 0);
        plan.subpasses[s] = (VkSubpassDescription2){.sType = TYPE(SUBPASS_DESCRIPTION_2),
                                                    .flags = number(statement, "subpass_flags", 0),
                                                    .viewMask = plan.masks[s]};
    }
    for (uint32_t i = 0; i < thing->view_count; i++)
        plan_attachment(&plan, statement, i, thing->views[i]);
    spoil_plan(&plan, statement);
    thing->colors = plan.subpasses[0].colorAttachmentCount;
    VkRenderPass pass = VK_NULL_HANDLE;
    for (int tries = 0; tries < 2; tries++)
        if ((player->form == 1 ? create_in_first_form(player, statement, &plan, &pass)
                               : SECOND(player, CreateRenderPass2)(player->device, &plan.info, NULL, &pass)) !=
            VK_ERROR_OUT_OF_HOST_MEMORY)
            break;
    thing->handle = HANDLE_BITS(pass);
    if (pass && *thing->name)
        session_name(player->session, VK_OBJECT_TYPE_RENDER_PASS, thing->handle, thing->name);
}

VkFramebuffer framebuffer_of(Player *player, Thing *pass)
{
    VkImageView views[SCRIPT_LIST];
    VkFramebufferAttachmentImageInfo infos[SCRIPT_LIST];
    VkFramebufferAttachmentsCreateInfo declared = {TYPE(FRAMEBUFFER_ATTACHMENTS_CREATE_INFO), NULL, pass->view_count,
                                                   infos};
    VkFramebufferCreateInfo info = {TYPE(FRAMEBUFFER_CREATE_INFO),
                                    player->imageless ? &declared : NULL,
                                    player->imageless,
                                    PASS_OF(pass),
                                    pass->view_count,
                                    views,
                                    pass->size.width,
                                    pass->size.height,
                                    pass->layers};
    for (uint32_t i = 0; i < pass->view_count; i++) {
        const Thing *view = pass->views[i];
        const VkImageSubresourceRange *range = &view->viewed.subresourceRange;
        views[i] = VIEW_OF(view);
        infos[i] = (VkFramebufferAttachmentImageInfo){TYPE(FRAMEBUFFER_ATTACHMENT_IMAGE_INFO),
                                                      NULL,
                                                      view->made.flags,
                                                      view->made.usage,
                                                      view->made.extent.width >> range->baseMipLevel,
                                                      view->made.extent.height >> range->baseMipLevel,
                                                      range->layerCount,
                                                      1,
                                                      &view->viewed.format};
    }
    if (!pass->framebuffer && pass->handle &&
        vkCreateFramebuffer(player->device, &info, NULL, &pass->framebuffer) == VK_ERROR_OUT_OF_HOST_MEMORY)
        MUST(vkCreateFramebuffer(player->device, &info, NULL, &pass->framebuffer));
    return pass->framebuffer;
}

void verb_framebuffer(Player *player, Statement *statement)
{
    framebuffer_of(player, thing_find(player, THING_PASS, statement->name));
}

static uint32_t dynamic_states(Statement *statement, VkDynamicState *states)
{
    uint32_t count = 0;
    if (has_word(statement, "dynamic", "samples"))
        states[count++] = VK_DYNAMIC_STATE_RASTERIZATION_SAMPLES_EXT;
    if (has_word(statement, "dynamic", "discard"))
        states[count++] = VK_DYNAMIC_STATE_RASTERIZER_DISCARD_ENABLE;
    if (has_word(statement, "dynamic", "blend") || has_word(statement, "dynamic", "some_blend")) {
        states[count++] = VK_DYNAMIC_STATE_COLOR_BLEND_ENABLE_EXT;
        states[count++] = VK_DYNAMIC_STATE_COLOR_BLEND_EQUATION_EXT;
    }
    if (has_word(statement, "dynamic", "blend"))
        states[count++] = VK_DYNAMIC_STATE_COLOR_WRITE_MASK_EXT;
    return count;
}

/* It is for the newest pass unless it names one, or has "colors", which make it one for dynamic rendering. */
void verb_pipeline(Player *player, Statement *statement)
{
    static const VkPipelineColorBlendAttachmentState blends[SCRIPT_LIST];
    VkFormat formats[SCRIPT_LIST];
    VkDynamicState states[4];
    VkPipeline handles[SCRIPT_LIST];
    Thing *parts[SCRIPT_LIST];
    const char *colors = word(statement, "colors", 0);
    const Thing *pass = colors ? NULL : thing_find(player, THING_PASS, word(statement, "pass", 0));
    bool garbage = number(statement, "garbage", 0); /* in the members of the fragment output */
    VkPipelineRenderingCreateInfo rendering = {TYPE(PIPELINE_RENDERING_CREATE_INFO), NULL,
                                               number(statement, "view_mask", 0),    format_list(colors, formats),
                                               garbage ? GARBAGE : formats,          number(statement, "depth", 0),
                                               number(statement, "stencil", 0)};
    VkPipelineLibraryCreateInfoKHR libraries = {
        TYPE(PIPELINE_LIBRARY_CREATE_INFO_KHR), NULL,
        thing_list(player, THING_PIPELINE, word(statement, "libraries", 0), parts), handles};
    VkGraphicsPipelineLibraryCreateInfoEXT own = {TYPE(GRAPHICS_PIPELINE_LIBRARY_CREATE_INFO_EXT), NULL,
                                                  number(statement, "parts", 0)};
    VkAttachmentSampleCountInfoAMD mixed = {.sType = TYPE(ATTACHMENT_SAMPLE_COUNT_INFO_AMD)};
    for (uint32_t i = 0; i < libraries.libraryCount; i++)
        handles[i] = HANDLE_FROM(VkPipeline, parts[i]->handle);
    const VkPipelineMultisampleStateCreateInfo samples = {.sType = TYPE(PIPELINE_MULTISAMPLE_STATE_CREATE_INFO),
                                                          .rasterizationSamples =
                                                              number(statement, "samples", pass ? pass->samples : 1)};
    const VkPipelineColorBlendStateCreateInfo blend = {
        .sType = TYPE(PIPELINE_COLOR_BLEND_STATE_CREATE_INFO),
        .attachmentCount = number(statement, "blends", pass ? pass->colors : rendering.colorAttachmentCount),
        .pAttachments = blends};
    const VkPipelineDynamicStateCreateInfo dynamic = {TYPE(PIPELINE_DYNAMIC_STATE_CREATE_INFO), NULL, 0,
                                                      dynamic_states(statement, states), states};
    VkGraphicsPipelineCreateInfo info = {
        .sType = TYPE(GRAPHICS_PIPELINE_CREATE_INFO),
        .flags = own.flags ? VK_PIPELINE_CREATE_LIBRARY_BIT_KHR : 0,
        .stageCount = 1,
        .pStages = &(VkPipelineShaderStageCreateInfo){.sType = TYPE(PIPELINE_SHADER_STAGE_CREATE_INFO),
                                                      .stage = VK_SHADER_STAGE_VERTEX_BIT,
                                                      .module = player->shader,
                                                      .pName = "main"},
        .pVertexInputState = &no_vertex_input,
        .pInputAssemblyState = &triangle_list,
        .pViewportState =
            &(VkPipelineViewportStateCreateInfo){TYPE(PIPELINE_VIEWPORT_STATE_CREATE_INFO), NULL, 0, 1,
                                                 &(VkViewport){0, 0, 16, 8, 0, 1}, 1, &(VkRect2D){.extent = {16, 8}}},
        .pRasterizationState =
            &(VkPipelineRasterizationStateCreateInfo){.sType = TYPE(PIPELINE_RASTERIZATION_STATE_CREATE_INFO),
                                                      .rasterizerDiscardEnable = number(statement, "discard", 0),
                                                      .lineWidth = 1},
        .pMultisampleState = garbage && number(statement, "garbage", 0) == 1 ? GARBAGE : &samples,
        .pColorBlendState = garbage ? GARBAGE : &blend,
        .pDynamicState = &dynamic,
        .layout = player->layout,
        .renderPass = PASS_OF(pass),
        .subpass = number(statement, "subpass", 0)};
    link_if((colors || garbage) && number(statement, "chain", 1), &info.pNext, &rendering);
    link_if(libraries.libraryCount, &info.pNext, &libraries);
    link_if(own.flags, &info.pNext, &own);
    link_if(number(statement, "mixed", 0), &info.pNext, &mixed);
    Shading shading;
    shade_pipeline(player, statement, &info, &shading);
    VkPipeline pipeline = VK_NULL_HANDLE;
    if (!pass || pass->handle)
        vkCreateGraphicsPipelines(player->device, VK_NULL_HANDLE, 1, &info, NULL, &pipeline);
    if (shading.module)
        vkDestroyShaderModule(player->device, shading.module, NULL);
    thing_new(player, THING_PIPELINE, statement->name)->handle = HANDLE_BITS(pipeline);
}
