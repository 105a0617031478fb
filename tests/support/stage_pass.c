/* A scene's render pass: built in the second form, and put into the first where the scene asks for that and fits it. */
#include "stage.h"

enum { INPUTS, COLORS, RESOLVES, DEPTH, DEPTH_RESOLVE, RATE, LISTS };

typedef struct {
    uint32_t counts[LISTS], preserved_count;
    VkAttachmentReference2 references[LISTS][SCENE_ATTACHMENTS];
    VkAttachmentReferenceStencilLayout stencil[SCENE_ATTACHMENTS];
    uint32_t preserved[SCENE_ATTACHMENTS];
    VkSubpassDescriptionDepthStencilResolve resolve;
    VkFragmentShadingRateAttachmentInfoKHR rate;
    VkMultisampledRenderToSingleSampledInfoEXT single;
    VkRenderPassCreationControlEXT control;
} SubpassParts;

typedef struct {
    VkRenderPassCreateInfo2 info;
    bool needs_second_form;
    VkAttachmentDescription2 attachments[SCENE_ATTACHMENTS];
    VkAttachmentDescriptionStencilLayout stencil[SCENE_ATTACHMENTS];
    VkSubpassDescription2 subpasses[2];
    SubpassParts parts[2];
    VkSubpassDependency2 dependency;
    VkMemoryBarrier2 barrier;
    VkMemoryBarrierAccessFlags3KHR access3;
    uint32_t correlation;
    VkRenderPassFragmentDensityMapCreateInfoEXT density;
    VkRenderPassTileShadingCreateInfoQCOM tiles;
    VkTileMemorySizeInfoQCOM tile_memory;
    VkRenderPassCreationControlEXT control;
} Plan;

static void link_in_second_form(Plan *plan, bool wanted, const void **chain, void *structure)
{
    link_if(wanted, chain, structure);
    plan->needs_second_form |= wanted;
}

static void plan_attachment(Plan *plan, uint32_t i, const SceneAttachment *a)
{
    plan->attachments[i] =
        (VkAttachmentDescription2){.sType = TYPE(ATTACHMENT_DESCRIPTION_2),
                                   .flags = or_u32(a->pass_attachment_flags, 0),
                                   .format = (VkFormat)a->pass_format,
                                   .samples = (VkSampleCountFlagBits)a->pass_samples,
                                   .loadOp = (VkAttachmentLoadOp)a->load,
                                   .stencilLoadOp = or_u32(a->stencil_load, VK_ATTACHMENT_LOAD_OP_DONT_CARE),
                                   .storeOp = or_u32(a->store, a->role & AS_DENSITY ? VK_ATTACHMENT_STORE_OP_DONT_CARE
                                                                                    : VK_ATTACHMENT_STORE_OP_STORE),
                                   .stencilStoreOp = or_u32(a->stencil_store, VK_ATTACHMENT_STORE_OP_STORE),
                                   .initialLayout = or_u32(a->initial, VK_IMAGE_LAYOUT_UNDEFINED),
                                   .finalLayout = or_u32(a->final, VK_IMAGE_LAYOUT_GENERAL)};
    plan->stencil[i] = (VkAttachmentDescriptionStencilLayout){TYPE(ATTACHMENT_DESCRIPTION_STENCIL_LAYOUT), NULL,
                                                              or_u32(a->stencil_initial, VK_IMAGE_LAYOUT_UNDEFINED),
                                                              or_u32(a->stencil_final, VK_IMAGE_LAYOUT_GENERAL)};
    link_in_second_form(plan, a->stencil_initial != UNSET || a->stencil_final != UNSET, &plan->attachments[i].pNext,
                        &plan->stencil[i]);
    if (a->role & AS_DENSITY) {
        plan->density = (VkRenderPassFragmentDensityMapCreateInfoEXT){
            TYPE(RENDER_PASS_FRAGMENT_DENSITY_MAP_CREATE_INFO_EXT), NULL, {i, VK_IMAGE_LAYOUT_GENERAL}};
        link_if(true, &plan->info.pNext, &plan->density);
    }
}

static void plan_references(Plan *plan, const Scene *scene, uint32_t subpass)
{
    static const int64_t roles_of[LISTS] = {AS_INPUT, AS_COLOR, AS_RESOLVE, AS_DEPTH, AS_DEPTH_RESOLVE, AS_RATE};
    SubpassParts *parts = &plan->parts[subpass];
    for (int list = 0; list < LISTS; list++)
        for (uint32_t i = 0; i < SCENE_ATTACHMENTS; i++)
            parts->references[list][i] =
                (VkAttachmentReference2){.sType = TYPE(ATTACHMENT_REFERENCE_2), .attachment = VK_ATTACHMENT_UNUSED};
    for (uint32_t i = 0; i < scene->attachments; i++) {
        const SceneAttachment *a = &scene->attachment[i];
        int64_t roles = subpass ? a->role2 : a->role;
        parts->stencil[i] = (VkAttachmentReferenceStencilLayout){TYPE(ATTACHMENT_REFERENCE_STENCIL_LAYOUT), NULL,
                                                                 or_u32(a->stencil_layout, 0)};
        if (roles & AS_PRESERVED)
            parts->preserved[parts->preserved_count++] = i;
        for (int list = 0; list < LISTS; list++) {
            if (!(roles & roles_of[list]))
                continue;
            VkAttachmentReference2 *reference = &parts->references[list][parts->counts[list]++];
            reference->attachment = i;
            reference->layout = or_u32(a->layout, VK_IMAGE_LAYOUT_GENERAL);
            reference->aspectMask =
                list == INPUTS ? or_u32(a->input_aspect, format_aspects((VkFormat)a->pass_format)) : 0;
            plan->needs_second_form |= a->input_aspect != UNSET;
            link_in_second_form(plan, a->stencil_layout != UNSET, &reference->pNext, &parts->stencil[i]);
        }
    }
}

static void plan_subpass(Plan *plan, const Scene *scene, uint32_t index)
{
    SubpassParts *parts = &plan->parts[index];
    VkSubpassDescription2 *subpass = &plan->subpasses[index];
    plan_references(plan, scene, index);
    *subpass = (VkSubpassDescription2){
        .sType = TYPE(SUBPASS_DESCRIPTION_2),
        .flags = or_u32(scene->subpass_flags, 0),
        .viewMask = or_u32(index ? or_else(scene->view_mask2, scene->view_mask) : scene->view_mask, 0),
        .inputAttachmentCount = parts->counts[INPUTS],
        .pInputAttachments = parts->references[INPUTS],
        .colorAttachmentCount = parts->counts[COLORS] + or_u32(scene->unused_colors, 0),
        .pColorAttachments = parts->references[COLORS],
        .pResolveAttachments = parts->counts[RESOLVES] ? parts->references[RESOLVES] : NULL,
        .pDepthStencilAttachment = parts->counts[DEPTH] ? parts->references[DEPTH] : NULL,
        .preserveAttachmentCount = parts->preserved_count,
        .pPreserveAttachments = parts->preserved};
    parts->resolve = (VkSubpassDescriptionDepthStencilResolve){
        TYPE(SUBPASS_DESCRIPTION_DEPTH_STENCIL_RESOLVE), NULL, or_u32(scene->depth_mode, 1),
        or_u32(scene->stencil_mode, 1), parts->references[DEPTH_RESOLVE]};
    parts->rate = (VkFragmentShadingRateAttachmentInfoKHR){
        TYPE(FRAGMENT_SHADING_RATE_ATTACHMENT_INFO_KHR),
        NULL,
        parts->references[RATE],
        {or_u32(index ? UNSET : scene->texel_width, 16), or_u32(index ? UNSET : scene->texel_height, 8)}};
    parts->single = (VkMultisampledRenderToSingleSampledInfoEXT){
        TYPE(MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED_INFO_EXT), NULL, scene->rendered_samples > 0,
        scene->rendered_samples > 0 ? (uint32_t)scene->rendered_samples : 4};
    parts->control = (VkRenderPassCreationControlEXT){TYPE(RENDER_PASS_CREATION_CONTROL_EXT), NULL, VK_TRUE};
    link_in_second_form(plan, parts->counts[DEPTH_RESOLVE] || scene->depth_mode != UNSET, &subpass->pNext,
                        &parts->resolve);
    link_in_second_form(plan, parts->counts[RATE] || scene->texel_width != UNSET, &subpass->pNext, &parts->rate);
    link_in_second_form(plan, scene->rendered_samples != UNSET && index == 0, &subpass->pNext, &parts->single);
    link_in_second_form(plan, scene->no_merging == 2, &subpass->pNext, &parts->control);
}

/* Into the last subpass. A pass of one subpass has it only if the scene gives its source. */
static void plan_dependency(Plan *plan, const Scene *scene)
{
    plan->dependency =
        (VkSubpassDependency2){.sType = TYPE(SUBPASS_DEPENDENCY_2),
                               .srcSubpass = or_u32(scene->dependency_source, 0),
                               .dstSubpass = (uint32_t)scene->subpasses - 1,
                               .srcStageMask = or_u32(scene->dependency_stages, VK_PIPELINE_STAGE_ALL_GRAPHICS_BIT),
                               .dstStageMask = VK_PIPELINE_STAGE_ALL_GRAPHICS_BIT,
                               .srcAccessMask = VK_ACCESS_MEMORY_WRITE_BIT,
                               .dstAccessMask = or_u32(scene->dependency_access, VK_ACCESS_MEMORY_READ_BIT),
                               .dependencyFlags = or_u32(scene->dependency_flags, 0),
                               .viewOffset = (int32_t)or_else(scene->dependency_offset, 0)};
    plan->barrier = (VkMemoryBarrier2){TYPE(MEMORY_BARRIER_2),
                                       NULL,
                                       (uint64_t)scene->dependency_barrier,
                                       VK_ACCESS_MEMORY_WRITE_BIT,
                                       VK_PIPELINE_STAGE_ALL_GRAPHICS_BIT,
                                       VK_ACCESS_MEMORY_READ_BIT};
    plan->access3 = (VkMemoryBarrierAccessFlags3KHR){STYPE_MEMORY_BARRIER_ACCESS_FLAGS_3, NULL, 0,
                                                     (uint64_t)scene->dependency_access3};
    link_in_second_form(plan, scene->dependency_barrier != UNSET, &plan->dependency.pNext, &plan->barrier);
    link_in_second_form(plan, scene->dependency_access3 != UNSET, &plan->dependency.pNext, &plan->access3);
    plan->info.dependencyCount = scene->subpasses > 1 || scene->dependency_source != UNSET;
}

static void make_plan(Plan *plan, const Scene *scene)
{
    plan->info = (VkRenderPassCreateInfo2){.sType = TYPE(RENDER_PASS_CREATE_INFO_2),
                                           .flags = or_u32(scene->pass_flags, 0),
                                           .attachmentCount = (uint32_t)scene->attachments,
                                           .pAttachments = plan->attachments,
                                           .subpassCount = (uint32_t)scene->subpasses,
                                           .pSubpasses = plan->subpasses,
                                           .pDependencies = &plan->dependency,
                                           .correlatedViewMaskCount = scene->correlation != UNSET,
                                           .pCorrelatedViewMasks = &plan->correlation};
    plan->correlation = or_u32(scene->correlation, 0);
    for (uint32_t i = 0; i < scene->attachments; i++)
        plan_attachment(plan, i, &scene->attachment[i]);
    for (uint32_t i = 0; i < scene->subpasses; i++)
        plan_subpass(plan, scene, i);
    plan_dependency(plan, scene);
    plan->tiles = (VkRenderPassTileShadingCreateInfoQCOM){
        STYPE_TILE_SHADING_CREATE_INFO, NULL, or_u32(scene->tile_shading, 0), {or_u32(scene->tile_apron, 0), 0}};
    plan->tile_memory = (VkTileMemorySizeInfoQCOM){STYPE_TILE_MEMORY_SIZE_INFO, NULL, or_u32(scene->tile_memory, 0)};
    plan->control = (VkRenderPassCreationControlEXT){TYPE(RENDER_PASS_CREATION_CONTROL_EXT), NULL, VK_TRUE};
    link_if(scene->tile_shading != UNSET, &plan->info.pNext, &plan->tiles);
    link_if(scene->tile_memory != UNSET, &plan->info.pNext, &plan->tile_memory);
    link_in_second_form(plan, scene->no_merging == 1, &plan->info.pNext, &plan->control);
}

static VkResult create_in_first_form(VkDevice device, const Plan *plan, VkRenderPass *pass)
{
    VkAttachmentDescription attachments[SCENE_ATTACHMENTS];
    VkAttachmentReference references[2][LISTS][SCENE_ATTACHMENTS];
    VkSubpassDescription subpasses[2];
    uint32_t masks[2] = {0};
    for (uint32_t i = 0; i < plan->info.attachmentCount; i++) {
        const VkAttachmentDescription2 *a = &plan->attachments[i];
        attachments[i] =
            (VkAttachmentDescription){a->flags,         a->format,         a->samples,       a->loadOp,     a->storeOp,
                                      a->stencilLoadOp, a->stencilStoreOp, a->initialLayout, a->finalLayout};
    }
    for (uint32_t s = 0; s < plan->info.subpassCount; s++) {
        const VkSubpassDescription2 *from = &plan->subpasses[s];
        for (int list = 0; list < LISTS; list++)
            for (uint32_t i = 0; i < SCENE_ATTACHMENTS; i++)
                references[s][list][i] = (VkAttachmentReference){plan->parts[s].references[list][i].attachment,
                                                                 plan->parts[s].references[list][i].layout};
        subpasses[s] = (VkSubpassDescription){from->flags,
                                              from->pipelineBindPoint,
                                              from->inputAttachmentCount,
                                              references[s][INPUTS],
                                              from->colorAttachmentCount,
                                              references[s][COLORS],
                                              from->pResolveAttachments ? references[s][RESOLVES] : NULL,
                                              from->pDepthStencilAttachment ? references[s][DEPTH] : NULL,
                                              from->preserveAttachmentCount,
                                              from->pPreserveAttachments};
        masks[s] = from->viewMask;
    }
    const VkSubpassDependency2 *d = &plan->dependency;
    const VkSubpassDependency dependency = {d->srcSubpass,    d->dstSubpass,    d->srcStageMask,   d->dstStageMask,
                                            d->srcAccessMask, d->dstAccessMask, d->dependencyFlags};
    VkRenderPassCreateInfo info = {TYPE(RENDER_PASS_CREATE_INFO),
                                   plan->info.pNext,
                                   plan->info.flags,
                                   plan->info.attachmentCount,
                                   attachments,
                                   plan->info.subpassCount,
                                   subpasses,
                                   plan->info.dependencyCount,
                                   &dependency};
    VkRenderPassMultiviewCreateInfo views = {TYPE(RENDER_PASS_MULTIVIEW_CREATE_INFO),
                                             NULL,
                                             info.subpassCount,
                                             masks,
                                             info.dependencyCount,
                                             &d->viewOffset,
                                             plan->info.correlatedViewMaskCount,
                                             &plan->correlation};
    link_if(masks[0], &info.pNext, &views);
    return vkCreateRenderPass(device, &info, NULL, pass);
}

VkResult stage_make_pass(const Stage *stage, const Scene *scene, VkRenderPass *pass)
{
    Plan plan = {0};
    make_plan(&plan, scene);
    int64_t form = or_else(scene->pass_form, scene->form);
    if (form == 1 && !plan.needs_second_form)
        return create_in_first_form(stage->device, &plan, pass);
    DEVICE_COMMAND(stage, CreateRenderPass2KHR);
    return (form == 3 ? CreateRenderPass2KHR : vkCreateRenderPass2)(stage->device, &plan.info, NULL, pass);
}
