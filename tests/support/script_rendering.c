/* The verb that begins dynamic rendering. */
#include "base/registry.h"
#include "script.h"

#include <stdio.h>
#include <string.h>

static const VkBaseInStructure unknown = {.sType = 1999999000};

typedef struct {
    Player *player;
    Statement *statement;
    bool raw;
    VkRenderingAttachmentInfo colors[SCRIPT_LIST], depth, stencil;
    struct {
        VkStructureType type;
        const void *next;
        VkBool32 enabled;
    } extra;
    VkRenderingFragmentShadingRateAttachmentInfoKHR rate;
    VkRenderingFragmentDensityMapAttachmentInfoEXT density;
    VkMultisampledRenderToSingleSampledInfoEXT single;
    VkDeviceGroupRenderPassBeginInfo group, second_group;
    VkMultiviewPerViewRenderAreasRenderPassBeginInfoQCOM per_view;
    VkRenderPassStripeBeginInfoARM stripes;
    VkRenderPassStripeInfoARM stripe;
    VkRect2D parts[2];
    VkBaseInStructure stray;
    VkRenderingInfo info;
} Parts;

/* Unless the statement says raw=1, a barrier gives each view the layout that it claims. unmoved=NAME leaves out one
 * view. */
static VkImageView prepared(const Parts *parts, const Thing *view, VkImageAspectFlags aspect, VkImageLayout layout)
{
    if (!view || parts->raw || has_word(parts->statement, "unmoved", view->name) || (view->gone & GONE_ITSELF))
        return VIEW_OF(view);
    VkImageSubresourceRange range = view->viewed.subresourceRange;
    VkImageAspectFlags all = format_aspects(view->made.format);
    range.aspectMask = all & aspect ? aspect : all;
    if (view->made.imageType == VK_IMAGE_TYPE_3D)
        range = (VkImageSubresourceRange){range.aspectMask, range.baseMipLevel, 1, 0, VK_REMAINING_ARRAY_LAYERS};
    record_transition(parts->player, view->image, range, layout);
    return VIEW_OF(view);
}

static const Thing *named_view(const Parts *parts, const char *key)
{
    const char *name = word(parts->statement, key, 0);
    return name && strcmp(name, "-") != 0 && strcmp(name, "garbage") != 0 ? thing_find(parts->player, THING_VIEW, name)
                                                                          : NULL;
}

static uint32_t member(const Parts *parts, const char *prefix, const char *key, uint32_t fallback)
{
    char whole[64];
    snprintf(whole, sizeof whole, "%s.%s", prefix, key);
    return number(parts->statement, whole, fallback);
}

static VkRenderingAttachmentInfo attachment(Parts *parts, const char *prefix, const Thing *view,
                                            VkImageAspectFlags aspect)
{
    char key[64];
    snprintf(key, sizeof key, "%s.resolve", prefix);
    const Thing *resolve = named_view(parts, key);
    bool color = aspect == VK_IMAGE_ASPECT_COLOR_BIT;
    VkImageLayout usual = color ? VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL : VK_IMAGE_LAYOUT_ATTACHMENT_OPTIMAL;
    VkResolveModeFlags mode = color ? VK_RESOLVE_MODE_AVERAGE_BIT : VK_RESOLVE_MODE_SAMPLE_ZERO_BIT;
    VkRenderingAttachmentInfo info = {.sType = member(parts, prefix, "type", TYPE(RENDERING_ATTACHMENT_INFO)),
                                      .imageLayout = member(parts, prefix, "layout", usual),
                                      .resolveMode = member(parts, prefix, "mode", resolve ? mode : 0),
                                      .resolveImageLayout = member(parts, prefix, "resolve_layout", usual),
                                      .loadOp = member(parts, prefix, "load", VK_ATTACHMENT_LOAD_OP_LOAD),
                                      .storeOp = member(parts, prefix, "store", VK_ATTACHMENT_STORE_OP_STORE)};
    info.imageView = prepared(parts, view, aspect, info.imageLayout);
    info.resolveImageView = has_word(parts->statement, key, "garbage")
                                ? HANDLE_FROM(VkImageView, 8)
                                : prepared(parts, resolve, aspect, info.resolveImageLayout);
    if (member(parts, prefix, "chain", 0)) {
        parts->extra.type = member(parts, prefix, "chain", 0);
        parts->extra.next = member(parts, prefix, "loop", 0) ? &parts->extra : NULL;
        parts->extra.enabled = VK_TRUE;
        info.pNext = &parts->extra;
    }
    return info;
}

static void chain_structures(Parts *parts)
{
    Statement *statement = parts->statement;
    const void **chain = &parts->info.pNext;
    const Thing *rate = named_view(parts, "rate");
    const Thing *density = named_view(parts, "density");
    VkImageLayout rate_layout = member(parts, "rate", "layout", VK_IMAGE_LAYOUT_GENERAL);
    VkImageLayout density_layout = member(parts, "density", "layout", VK_IMAGE_LAYOUT_GENERAL);
    const VkRect2D area = parts->info.renderArea;
    parts->parts[0] = (VkRect2D){.extent = {1, 1}};
    parts->parts[1] = (VkRect2D){
        {(int32_t)member(parts, "part", "x", 0), 0},
        {member(parts, "part", "width", area.extent.width), member(parts, "part", "height", area.extent.height)}};
    parts->rate = (VkRenderingFragmentShadingRateAttachmentInfoKHR){
        TYPE(RENDERING_FRAGMENT_SHADING_RATE_ATTACHMENT_INFO_KHR),
        NULL,
        prepared(parts, rate, 1, rate_layout),
        rate_layout,
        {member(parts, "texel", "width", 8), member(parts, "texel", "height", 8)}};
    parts->density =
        (VkRenderingFragmentDensityMapAttachmentInfoEXT){TYPE(RENDERING_FRAGMENT_DENSITY_MAP_ATTACHMENT_INFO_EXT), NULL,
                                                         prepared(parts, density, 1, density_layout), density_layout};
    parts->single = (VkMultisampledRenderToSingleSampledInfoEXT){TYPE(MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED_INFO_EXT),
                                                                 NULL, VK_TRUE, number(statement, "single", 0)};
    parts->second_group = parts->group = (VkDeviceGroupRenderPassBeginInfo){
        TYPE(DEVICE_GROUP_RENDER_PASS_BEGIN_INFO), NULL, number(statement, "device_mask", 1),
        number(statement, "device_areas", 0), parts->parts};
    parts->per_view = (VkMultiviewPerViewRenderAreasRenderPassBeginInfoQCOM){
        STYPE_PER_VIEW_RENDER_AREAS_BEGIN_INFO, NULL, number(statement, "view_areas", 0), parts->parts};
    parts->stripe = (VkRenderPassStripeInfoARM){.stripeArea = parts->parts[1]};
    parts->stripes = (VkRenderPassStripeBeginInfoARM){STYPE_STRIPE_BEGIN_INFO, NULL, number(statement, "stripes", 0),
                                                      &parts->stripe};
    parts->stray.sType = number(statement, "chain", 0) == 1 ? unknown.sType : number(statement, "chain", 0);
    link_if(parts->stray.sType, chain, &parts->stray);
    link_if(word(statement, "rate", 0), chain, &parts->rate);
    link_if(word(statement, "density", 0), chain, &parts->density);
    link_if(parts->single.rasterizationSamples, chain, &parts->single);
    link_if(parts->group.deviceRenderAreaCount || word(statement, "device_mask", 0), chain, &parts->group);
    link_if(has_word(statement, "quirk", "twice"), chain, &parts->second_group);
    link_if(parts->per_view.perViewRenderAreaCount, chain, &parts->per_view);
    link_if(parts->stripes.stripeInfoCount, chain, &parts->stripes);
    if (has_word(statement, "quirk", "loop"))
        parts->stray.pNext = &parts->stray;
}

void verb_rendering(Player *player, Statement *statement)
{
    Parts parts = {.player = player, .statement = statement, .raw = number(statement, "raw", 0)};
    Thing *colors[SCRIPT_LIST];
    uint32_t count = thing_list(player, THING_VIEW, statement->name, colors);
    for (uint32_t i = 0; i < count; i++) {
        char prefix[16];
        snprintf(prefix, sizeof prefix, "%u", i);
        parts.colors[i] = attachment(&parts, prefix, colors[i], VK_IMAGE_ASPECT_COLOR_BIT);
    }
    parts.depth = attachment(&parts, "depth", named_view(&parts, "depth"), VK_IMAGE_ASPECT_DEPTH_BIT);
    parts.stencil = attachment(&parts, "stencil", named_view(&parts, "stencil"), VK_IMAGE_ASPECT_STENCIL_BIT);
    parts.info =
        (VkRenderingInfo){.sType = number(statement, "type", TYPE(RENDERING_INFO)),
                          .flags = number(statement, "flags", 0),
                          .renderArea = {{(int32_t)number(statement, "x", 0), (int32_t)number(statement, "y", 0)},
                                         {number(statement, "width", 16), number(statement, "height", 8)}},
                          .layerCount = number(statement, "layers", 1),
                          .viewMask = number(statement, "view_mask", 0),
                          .colorAttachmentCount = count,
                          .pColorAttachments = has_word(statement, "null", "colors") ? NULL : parts.colors,
                          .pDepthAttachment = word(statement, "depth", 0) ? &parts.depth : NULL,
                          .pStencilAttachment = word(statement, "stencil", 0) ? &parts.stencil : NULL};
    chain_structures(&parts);
    SECOND(player, CmdBeginRendering)(recording(player), has_word(statement, "null", "info") ? NULL : &parts.info);
    player->steps_left = player->dynamic = true;
}
