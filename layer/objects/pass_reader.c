#include "objects/pass_reader.h"

#include "base/chain.h"
#include "objects/pass_builder.h"

/* What may stand anywhere in a pass's create info, and is either read below or has no bearing on compatibility. */
static const struct {
    VkStructureType type;
    bool plain; /* it is only another way to write what the facts or the layouts say */
} understood[] = {
    {VK_STRUCTURE_TYPE_RENDER_PASS_MULTIVIEW_CREATE_INFO, true},
    {VK_STRUCTURE_TYPE_RENDER_PASS_INPUT_ATTACHMENT_ASPECT_CREATE_INFO, true},
    {VK_STRUCTURE_TYPE_ATTACHMENT_DESCRIPTION_STENCIL_LAYOUT, true},
    {VK_STRUCTURE_TYPE_ATTACHMENT_REFERENCE_STENCIL_LAYOUT, true},
    {VK_STRUCTURE_TYPE_RENDER_PASS_FRAGMENT_DENSITY_MAP_CREATE_INFO_EXT, false},
    {VK_STRUCTURE_TYPE_RENDER_PASS_CREATION_CONTROL_EXT, false},
    {VK_STRUCTURE_TYPE_RENDER_PASS_CREATION_FEEDBACK_CREATE_INFO_EXT, false},
    {VK_STRUCTURE_TYPE_RENDER_PASS_SUBPASS_FEEDBACK_CREATE_INFO_EXT, false},
    {VK_STRUCTURE_TYPE_SUBPASS_DESCRIPTION_DEPTH_STENCIL_RESOLVE, false},
    {VK_STRUCTURE_TYPE_FRAGMENT_SHADING_RATE_ATTACHMENT_INFO_KHR, false},
    {VK_STRUCTURE_TYPE_MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED_INFO_EXT, false},
    {VK_STRUCTURE_TYPE_MEMORY_BARRIER_2, false},
    {STYPE_MEMORY_BARRIER_ACCESS_FLAGS_3, false},
    {STYPE_TILE_SHADING_CREATE_INFO, false},
    {STYPE_TILE_MEMORY_SIZE_INFO, false},
};

typedef enum { CHAIN_OF_PASS, CHAIN_OF_SUBPASS, CHAIN_OF_DEPENDENCY, CHAIN_OF_OTHER } ChainOwner;

/* Every chain goes through here before it is searched. */
static const void *vetted(PassBuilder *builder, const void *chain, ChainOwner owner, uint32_t index)
{
    if (!chain_ends(chain)) {
        if (!builder->check->skip)
            report_endless_chain(builder->check, "pCreateInfo");
        return NULL;
    }
    uint64_t present = 0;
    for (const VkBaseInStructure *link = chain; link; link = link->pNext) {
        size_t i = 0;
        while (i < COUNT_OF(understood) && understood[i].type != link->sType)
            i++;
        if (i == COUNT_OF(understood) || (owner == CHAIN_OF_OTHER && !understood[i].plain))
            builder->pass->not_understood = true;
        else if (!understood[i].plain)
            present |= UINT64_C(1) << i;
    }
    builder_add_fact(builder, FACT_STRUCTURES, index, owner, present);
    return chain;
}

static uint64_t packed(VkExtent2D extent)
{
    return (uint64_t)extent.height << 32 | extent.width;
}

static bool forbids_merging(const void *chain)
{
    const VkRenderPassCreationControlEXT *control =
        chain_find(chain, VK_STRUCTURE_TYPE_RENDER_PASS_CREATION_CONTROL_EXT);
    return control && control->disallowMerging;
}

/* After the subpasses. */
static void read_pass_chain(PassBuilder *builder, const void *chain)
{
    RenderPass *pass = builder->pass;
    const VkRenderPassFragmentDensityMapCreateInfoEXT *density =
        chain_find(chain, VK_STRUCTURE_TYPE_RENDER_PASS_FRAGMENT_DENSITY_MAP_CREATE_INFO_EXT);
    const VkRenderPassTileShadingCreateInfoQCOM *tiles = chain_find(chain, STYPE_TILE_SHADING_CREATE_INFO);
    const VkTileMemorySizeInfoQCOM *tile_memory = chain_find(chain, STYPE_TILE_MEMORY_SIZE_INFO);
    if (density) {
        builder->subpass = 0;
        builder->view_mask = pass->view_mask;
        pass->has_density_map =
            builder_add_reference(builder, ROLE_DENSITY_MAP, 0, density->fragmentDensityMapAttachment, NULL);
    }
    if (tiles) {
        pass->tile_shading = tiles->flags & TILE_SHADING_ENABLE_BIT;
        builder_add_fact(builder, FACT_TILE_SHADING, 0, 0, tiles->flags);
        builder_add_fact(builder, FACT_TILE_APRON, 0, 0, packed(tiles->tileApronSize));
    }
    builder_add_fact(builder, FACT_TILE_MEMORY, 0, 0, tile_memory ? tile_memory->size : 0);
    builder_add_fact(builder, FACT_NO_MERGING, 0, 0, forbids_merging(chain));
}

static void read_correlation(PassBuilder *builder, uint32_t count, const uint32_t *masks)
{
    count = builder_readable(builder, ARRAY_CORRELATION_MASKS, count, masks);
    builder_add_fact(builder, FACT_IGNORED_VALUE, 0, IGNORED_CORRELATION_COUNT, count);
    for (uint32_t i = 0; i < count; i++)
        builder_add_fact(builder, FACT_CORRELATION_MASK, i, 0, masks[i]);
}

/* The first form */

static void read_references(PassBuilder *builder, Role role, uint32_t count, const VkAttachmentReference *references)
{
    for (uint32_t i = 0; references && i < count; i++)
        builder_add_reference(builder, role, i, references[i], NULL);
}

static void read_subpass(PassBuilder *builder, uint32_t index, const VkSubpassDescription *subpass, uint32_t view_mask)
{
    builder_add_subpass(builder, index,
                        &(VkSubpassDescription2){.flags = subpass->flags,
                                                 .pipelineBindPoint = subpass->pipelineBindPoint,
                                                 .viewMask = view_mask,
                                                 .inputAttachmentCount = subpass->inputAttachmentCount,
                                                 .colorAttachmentCount = subpass->colorAttachmentCount,
                                                 .preserveAttachmentCount = subpass->preserveAttachmentCount,
                                                 .pPreserveAttachments = subpass->pPreserveAttachments},
                        0);
    uint32_t inputs =
        builder_readable(builder, ARRAY_INPUTS, subpass->inputAttachmentCount, subpass->pInputAttachments);
    uint32_t colors =
        builder_readable(builder, ARRAY_COLORS, subpass->colorAttachmentCount, subpass->pColorAttachments);
    read_references(builder, ROLE_INPUT, inputs, subpass->pInputAttachments);
    read_references(builder, ROLE_COLOR, colors, subpass->pColorAttachments);
    read_references(builder, ROLE_COLOR_RESOLVE, colors, subpass->pResolveAttachments);
    read_references(builder, ROLE_DEPTH, 1, subpass->pDepthStencilAttachment);
}

static void read_attachment(PassBuilder *builder, uint32_t index, const VkAttachmentDescription *attachment)
{
    builder_add_attachment(builder, index,
                           &(VkAttachmentDescription2){.flags = attachment->flags,
                                                       .format = attachment->format,
                                                       .samples = attachment->samples,
                                                       .loadOp = attachment->loadOp,
                                                       .storeOp = attachment->storeOp,
                                                       .stencilLoadOp = attachment->stencilLoadOp,
                                                       .stencilStoreOp = attachment->stencilStoreOp,
                                                       .initialLayout = attachment->initialLayout,
                                                       .finalLayout = attachment->finalLayout},
                           NULL);
}

static void read_dependency(PassBuilder *builder, uint32_t index, const VkSubpassDependency *dependency, int32_t offset)
{
    builder_add_dependency(builder, index,
                           &(VkSubpassDependency2){.srcSubpass = dependency->srcSubpass,
                                                   .dstSubpass = dependency->dstSubpass,
                                                   .srcStageMask = dependency->srcStageMask,
                                                   .dstStageMask = dependency->dstStageMask,
                                                   .srcAccessMask = dependency->srcAccessMask,
                                                   .dstAccessMask = dependency->dstAccessMask,
                                                   .dependencyFlags = dependency->dependencyFlags,
                                                   .viewOffset = offset},
                           NULL);
}

static void read_input_aspects(PassBuilder *builder, const VkRenderPassCreateInfo *info, const void *chain)
{
    const VkRenderPassInputAttachmentAspectCreateInfo *aspects =
        chain_find(chain, VK_STRUCTURE_TYPE_RENDER_PASS_INPUT_ATTACHMENT_ASPECT_CREATE_INFO);
    for (uint32_t i = 0; aspects && aspects->pAspectReferences && i < aspects->aspectReferenceCount; i++) {
        const VkInputAttachmentAspectReference *one = &aspects->pAspectReferences[i];
        const VkSubpassDescription *subpass =
            info->pSubpasses && one->subpass < info->subpassCount ? &info->pSubpasses[one->subpass] : NULL;
        if (subpass && subpass->pInputAttachments && one->inputAttachmentIndex < subpass->inputAttachmentCount)
            builder_add_input_aspects(builder, one->subpass, one->inputAttachmentIndex,
                                      subpass->pInputAttachments[one->inputAttachmentIndex].attachment,
                                      one->aspectMask);
    }
}

RenderPass *render_pass_new(const Device *device, Check *check, const VkRenderPassCreateInfo *info)
{
    static const VkRenderPassMultiviewCreateInfo no_views;
    PassBuilder builder = {.device = device, .check = check};
    if (!builder_start(&builder, info->flags, info->attachmentCount, info->subpassCount, info->dependencyCount))
        return builder_finish(&builder);
    const void *chain = vetted(&builder, info->pNext, CHAIN_OF_PASS, 0);
    const VkRenderPassMultiviewCreateInfo *views =
        chain_find(chain, VK_STRUCTURE_TYPE_RENDER_PASS_MULTIVIEW_CREATE_INFO);
    views = views ? views : &no_views;
    uint32_t masks = builder_readable(&builder, ARRAY_VIEW_MASKS, views->subpassCount, views->pViewMasks);
    uint32_t offsets = builder_readable(&builder, ARRAY_VIEW_OFFSETS, views->dependencyCount, views->pViewOffsets);

    for (uint32_t i = 0; i < builder_readable(&builder, ARRAY_ATTACHMENTS, info->attachmentCount, info->pAttachments);
         i++)
        read_attachment(&builder, i, &info->pAttachments[i]);
    for (uint32_t i = 0; i < builder_readable(&builder, ARRAY_SUBPASSES, info->subpassCount, info->pSubpasses); i++)
        read_subpass(&builder, i, &info->pSubpasses[i], i < masks ? views->pViewMasks[i] : 0);
    for (uint32_t i = 0; i < builder_readable(&builder, ARRAY_DEPENDENCIES, info->dependencyCount, info->pDependencies);
         i++)
        read_dependency(&builder, i, &info->pDependencies[i], i < offsets ? views->pViewOffsets[i] : 0);
    read_input_aspects(&builder, info, chain);
    read_correlation(&builder, views->correlationMaskCount, views->pCorrelationMasks);
    read_pass_chain(&builder, chain);
    return builder_finish(&builder);
}

/* The second form */

/* Returns the last attachment that it found. */
static AttachmentDescription *read_references2(PassBuilder *builder, Role role, uint32_t count,
                                               const VkAttachmentReference2 *references)
{
    AttachmentDescription *attachment = NULL;
    for (uint32_t i = 0; references && i < count; i++) {
        const void *chain = vetted(builder, references[i].pNext, CHAIN_OF_OTHER, 0);
        attachment = builder_add_reference(builder, role, i,
                                           (VkAttachmentReference){references[i].attachment, references[i].layout},
                                           chain_find(chain, VK_STRUCTURE_TYPE_ATTACHMENT_REFERENCE_STENCIL_LAYOUT));
        if (role == ROLE_INPUT)
            builder_add_input_aspects(builder, builder->subpass, i, references[i].attachment, references[i].aspectMask);
    }
    return attachment;
}

/* `depth` is the subpass's depth/stencil attachment, or null. One that is rendered to with more samples than it has is
 * resolved too, to itself. */
static void read_depth_resolve(PassBuilder *builder, const VkSubpassDescriptionDepthStencilResolve *resolve,
                               const AttachmentDescription *depth)
{
    const AttachmentDescription *attachment =
        read_references2(builder, ROLE_DEPTH_RESOLVE, 1, resolve->pDepthStencilResolveAttachment);
    if (builder->pass->subpasses)
        builder->pass->subpasses[builder->subpass].lacks_resolve_modes =
            !resolve->depthResolveMode && !resolve->stencilResolveMode;
    if (!attachment && depth && builder->rendered_samples && depth->samples == VK_SAMPLE_COUNT_1_BIT)
        attachment = depth;
    builder_add_fact(builder, FACT_IGNORED_VALUE, builder->subpass, IGNORED_RESOLVE_MODES,
                     (uint64_t)resolve->stencilResolveMode << 32 | resolve->depthResolveMode);
    if (!attachment || builder->pass->subpass_count == 1)
        return;
    FormatFacts facts = format_facts(attachment->format); /* the mode of an aspect that it lacks is ignored */
    builder_add_fact(builder, FACT_DEPTH_RESOLVE_MODE, builder->subpass, 0,
                     facts.depth ? resolve->depthResolveMode : 0);
    builder_add_fact(builder, FACT_STENCIL_RESOLVE_MODE, builder->subpass, 0,
                     facts.stencil ? resolve->stencilResolveMode : 0);
}

static void read_shading_rate(PassBuilder *builder, const VkFragmentShadingRateAttachmentInfoKHR *rate)
{
    AttachmentDescription *attachment =
        read_references2(builder, ROLE_SHADING_RATE, 1, rate->pFragmentShadingRateAttachment);
    builder->pass->not_understood |=
        !rate->pFragmentShadingRateAttachment; /* the Khronos layer crashes if two such passes meet */
    builder_add_fact(builder, FACT_IGNORED_VALUE, builder->subpass, IGNORED_RATE_TEXEL,
                     packed(rate->shadingRateAttachmentTexelSize));
    if (!attachment)
        return;
    VkExtent2D texel = rate->shadingRateAttachmentTexelSize;
    if (texel.width > attachment->rate_texel.width)
        attachment->rate_texel.width = texel.width;
    if (texel.height > attachment->rate_texel.height)
        attachment->rate_texel.height = texel.height;
    builder_add_fact(builder, FACT_RATE_TEXEL, builder->subpass, 0, packed(texel));
}

static void read_subpass2(PassBuilder *builder, uint32_t index, const VkSubpassDescription2 *subpass)
{
    const void *chain = vetted(builder, subpass->pNext, CHAIN_OF_SUBPASS, index);
    const VkMultisampledRenderToSingleSampledInfoEXT *single =
        chain_find(chain, VK_STRUCTURE_TYPE_MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED_INFO_EXT);
    const VkSubpassDescriptionDepthStencilResolve *resolve =
        chain_find(chain, VK_STRUCTURE_TYPE_SUBPASS_DESCRIPTION_DEPTH_STENCIL_RESOLVE);
    const VkFragmentShadingRateAttachmentInfoKHR *rate =
        chain_find(chain, VK_STRUCTURE_TYPE_FRAGMENT_SHADING_RATE_ATTACHMENT_INFO_KHR);
    builder_add_subpass(builder, index, subpass,
                        single && single->multisampledRenderToSingleSampledEnable ? single->rasterizationSamples : 0);
    builder_add_fact(builder, FACT_SUBPASS_NO_MERGING, index, 0, forbids_merging(chain));

    uint32_t inputs =
        builder_readable(builder, ARRAY_INPUTS, subpass->inputAttachmentCount, subpass->pInputAttachments);
    uint32_t colors =
        builder_readable(builder, ARRAY_COLORS, subpass->colorAttachmentCount, subpass->pColorAttachments);
    read_references2(builder, ROLE_INPUT, inputs, subpass->pInputAttachments);
    read_references2(builder, ROLE_COLOR, colors, subpass->pColorAttachments);
    read_references2(builder, ROLE_COLOR_RESOLVE, colors, subpass->pResolveAttachments);
    const AttachmentDescription *depth = read_references2(builder, ROLE_DEPTH, 1, subpass->pDepthStencilAttachment);
    if (resolve)
        read_depth_resolve(builder, resolve, depth);
    if (rate)
        read_shading_rate(builder, rate);
}

static void read_attachment2(PassBuilder *builder, uint32_t index, const VkAttachmentDescription2 *attachment)
{
    const void *chain = vetted(builder, attachment->pNext, CHAIN_OF_OTHER, 0);
    builder_add_attachment(builder, index, attachment,
                           chain_find(chain, VK_STRUCTURE_TYPE_ATTACHMENT_DESCRIPTION_STENCIL_LAYOUT));
}

static void read_dependency2(PassBuilder *builder, uint32_t index, const VkSubpassDependency2 *dependency)
{
    const void *chain = vetted(builder, dependency->pNext, CHAIN_OF_DEPENDENCY, index);
    const VkMemoryBarrierAccessFlags3KHR *more = chain_find(chain, STYPE_MEMORY_BARRIER_ACCESS_FLAGS_3);
    builder_add_dependency(builder, index, dependency, chain_find(chain, VK_STRUCTURE_TYPE_MEMORY_BARRIER_2));
    if (more) {
        builder_add_fact(builder, FACT_SOURCE_ACCESS, index, 1, more->srcAccessMask3);
        builder_add_fact(builder, FACT_DESTINATION_ACCESS, index, 1, more->dstAccessMask3);
    }
}

RenderPass *render_pass_new2(const Device *device, Check *check, const VkRenderPassCreateInfo2 *info)
{
    PassBuilder builder = {.device = device, .check = check};
    if (!builder_start(&builder, info->flags, info->attachmentCount, info->subpassCount, info->dependencyCount))
        return builder_finish(&builder);
    for (uint32_t i = 0; i < builder_readable(&builder, ARRAY_ATTACHMENTS, info->attachmentCount, info->pAttachments);
         i++)
        read_attachment2(&builder, i, &info->pAttachments[i]);
    for (uint32_t i = 0; i < builder_readable(&builder, ARRAY_SUBPASSES, info->subpassCount, info->pSubpasses); i++)
        read_subpass2(&builder, i, &info->pSubpasses[i]);
    for (uint32_t i = 0; i < builder_readable(&builder, ARRAY_DEPENDENCIES, info->dependencyCount, info->pDependencies);
         i++)
        read_dependency2(&builder, i, &info->pDependencies[i]);
    read_correlation(&builder, info->correlatedViewMaskCount, info->pCorrelatedViewMasks);
    read_pass_chain(&builder, vetted(&builder, info->pNext, CHAIN_OF_PASS, 0));
    return builder_finish(&builder);
}
