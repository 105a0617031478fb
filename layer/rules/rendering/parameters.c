/* vkCmdBeginRendering: the structures, the handles and the features, then the other files. */
#include "base/chain.h"
#include "rules/implicit.h"
#include "rules/remedies.h"
#include "rules/rendering/dynamic.h"
#include "rules/rules.h"

static const void *find_once(Check *check, const void *chain, VkStructureType type, const char *structure)
{
    return find_chained_once(check, chain, type, structure, "VUID-VkRenderingInfo-sType-unique",
                             "pRenderingInfo->pNext");
}

static void read_chain(Check *check, Dynamic *dynamic)
{
    const void *chain = dynamic->info->pNext;
    check_chain_members(check, dynamic->device, chain, VK_STRUCTURE_TYPE_RENDERING_INFO,
                        "VUID-VkRenderingInfo-pNext-pNext", "pRenderingInfo->pNext");
    dynamic->group = find_once(check, chain, VK_STRUCTURE_TYPE_DEVICE_GROUP_RENDER_PASS_BEGIN_INFO,
                               "VkDeviceGroupRenderPassBeginInfo");
    dynamic->rate = find_once(check, chain, VK_STRUCTURE_TYPE_RENDERING_FRAGMENT_SHADING_RATE_ATTACHMENT_INFO_KHR,
                              "VkRenderingFragmentShadingRateAttachmentInfoKHR");
    dynamic->density = find_once(check, chain, VK_STRUCTURE_TYPE_RENDERING_FRAGMENT_DENSITY_MAP_ATTACHMENT_INFO_EXT,
                                 "VkRenderingFragmentDensityMapAttachmentInfoEXT");
    dynamic->per_view = find_once(check, chain, STYPE_PER_VIEW_RENDER_AREAS_BEGIN_INFO,
                                  "VkMultiviewPerViewRenderAreasRenderPassBeginInfoQCOM");
    dynamic->stripes = find_once(check, chain, STYPE_STRIPE_BEGIN_INFO, "VkRenderPassStripeBeginInfoARM");
    const VkMultisampledRenderToSingleSampledInfoEXT *single =
        find_once(check, chain, VK_STRUCTURE_TYPE_MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED_INFO_EXT,
                  "VkMultisampledRenderToSingleSampledInfoEXT");
    if (single && single->multisampledRenderToSingleSampledEnable)
        dynamic->rendered_samples = single->rasterizationSamples;
}

static COLD void report_feature(Check *check, const char *id, const char *path, const char *message, const char *fix)
{
    report_error(check, NO_ATTACHMENT, &(Finding){.id = id, .path = path, .message = message, .fix = fix});
}

static void check_features(Check *check, const Dynamic *dynamic, const CommandBuffer *buffer)
{
    const Abilities *abilities = dynamic->abilities;
    const VkRenderingInfo *info = dynamic->info;
    if (!abilities->dynamic_rendering)
        report_feature(
            check, "VUID-vkCmdBeginRendering-dynamicRendering-06446", NULL,
            "the dynamicRendering feature is not enabled; the version or the extension alone does not do that",
            "chain VkPhysicalDeviceVulkan13Features, or VkPhysicalDeviceDynamicRenderingFeatures, to "
            "VkDeviceCreateInfo, with dynamicRendering = VK_TRUE;");
    if (buffer && buffer->secondary && (info->flags & VK_RENDERING_CONTENTS_SECONDARY_COMMAND_BUFFERS_BIT) &&
        !abilities->nested_command_buffers)
        report_feature(check, "VUID-vkCmdBeginRendering-commandBuffer-06068", "pRenderingInfo->flags",
                       "a secondary command buffer begins a pass for further secondary command buffers",
                       "flags &= ~VK_RENDERING_CONTENTS_SECONDARY_COMMAND_BUFFERS_BIT; and record the draws here\nor: "
                       "enable the nestedCommandBuffer feature");
    if ((info->flags & RENDERING_CONTENTS_INLINE_BIT) && !abilities->maintenance7 && !abilities->nested_command_buffers)
        report_feature(check, "VUID-VkRenderingInfo-flags-10012", "pRenderingInfo->flags",
                       "the pass mixes inline commands and secondary command buffers, which no enabled feature allows",
                       "enable the maintenance7 feature or the nestedCommandBuffer feature");
    if (info->viewMask && !abilities->multiview)
        report_feature(check, "VUID-VkRenderingInfo-multiview-06127", "pRenderingInfo->viewMask",
                       "the pass has a view mask, but the multiview feature is not enabled",
                       "enable the multiview feature\nor: if one view is rendered, viewMask = 0; layerCount = 1;");
}

static void check_limit(Check *check, const char *id, const char *path, const char *what, uint32_t count,
                        uint32_t limit, const char *name)
{
    if (limit && count > limit)
        report_error(check, NO_ATTACHMENT,
                     &(Finding){.id = id,
                                .path = path,
                                .message = say(check, "the pass has more %s than the device allows", what),
                                .needed = {"at most", say_number(check, limit), name},
                                .found = {.label = "given", .value = say_number(check, count)},
                                .fix = say(check, "spread the %s over several passes of at most %u", what, limit)});
}

static void check_counts(Check *check, const Abilities *abilities, const VkRenderingInfo *info)
{
    if (!info->viewMask && !info->layerCount)
        report_error(check, NO_ATTACHMENT,
                     &(Finding){.id = "VUID-VkRenderingInfo-viewMask-06069",
                                .path = "pRenderingInfo->layerCount",
                                .message = "the pass renders no layers",
                                .fix = "layerCount = 1;"});
    check_limit(check, "VUID-VkRenderingInfo-layerCount-07817", "pRenderingInfo->layerCount", "layers",
                info->layerCount, abilities->max_layers, "maxFramebufferLayers");
    check_limit(check, "VUID-VkRenderingInfo-viewMask-06128", "pRenderingInfo->viewMask", "views",
                layers_for_views(info->viewMask), abilities->max_views, "maxMultiviewViewCount");
    check_limit(check, "VUID-VkRenderingInfo-colorAttachmentCount-06106", "pRenderingInfo->colorAttachmentCount",
                "colour attachments", info->colorAttachmentCount, abilities->max_colors, "maxColorAttachments");
}

static const char *handle_id(Role role)
{
    if (role == ROLE_SHADING_RATE)
        return "VUID-VkRenderingFragmentShadingRateAttachmentInfoKHR-imageView-parameter";
    if (role == ROLE_DENSITY_MAP)
        return "VUID-VkRenderingFragmentDensityMapAttachmentInfoEXT-imageView-parameter";
    return role_is_resolve(role) ? "VUID-VkRenderingAttachmentInfo-resolveImageView-parameter"
                                 : "VUID-VkRenderingAttachmentInfo-imageView-parameter";
}

static COLD void report_no_view(Check *check, const Device *device, VkImageView handle, Role role, uint32_t slot)
{
    char buffer[128];
    Text path = text_on(buffer, sizeof buffer);
    text_add_role_path(&path, role, slot, view_member(role));
    report_bad_handle(check, device, NO_ATTACHMENT,
                      &(BadHandle){.kind = KIND_VIEW,
                                   .handle = HANDLE_BITS(handle),
                                   .path = path.data,
                                   .dead_id = handle_id(role),
                                   .foreign_id = role < ROLE_SHADING_RATE
                                                     ? "VUID-VkRenderingAttachmentInfo-commonparent"
                                                     : handle_id(role)});
}

static void check_handle(Check *check, const Device *device, VkImageView handle, Role role, uint32_t slot)
{
    const View *view = object_find(device, KIND_VIEW, HANDLE_BITS(handle));
    if (!view)
        report_no_view(check, device, handle, role, slot);
    else if (view_lost_image(view))
        report_image_gone(check, device, role_index(role, slot), handle_id(role),
                          say_role_path(check, role, slot, view_member(role)), NULL, view);
    else if (if_checked(view) && image_lost_memory(view->image))
        report_memory_gone(check, device, role_index(role, slot), say_role_path(check, role, slot, view_member(role)),
                           NULL, view);
}

/* Each extension has a thousand values, from a billion on. There is room here for ten thousand extensions. */
static bool may_be_of_extension(uint32_t value)
{
    return value >= 1000000000 && value < 1010000000;
}

static void check_enumerators(Check *check, const VkRenderingAttachmentInfo *info, Role role, uint32_t slot)
{
    const struct {
        const char *id, *member, *type;
        uint32_t value, last;
        bool extensible;
    } rules[] = {
        {"VUID-VkRenderingAttachmentInfo-imageLayout-parameter", "imageLayout", "VkImageLayout", info->imageLayout,
         VK_IMAGE_LAYOUT_PREINITIALIZED, true},
        {"VUID-VkRenderingAttachmentInfo-resolveImageLayout-parameter", "resolveImageLayout", "VkImageLayout",
         info->resolveMode && info->resolveImageView ? info->resolveImageLayout : 0, VK_IMAGE_LAYOUT_PREINITIALIZED,
         true},
        {"VUID-VkRenderingAttachmentInfo-loadOp-parameter", "loadOp", "VkAttachmentLoadOp", info->loadOp,
         VK_ATTACHMENT_LOAD_OP_DONT_CARE, true},
        {"VUID-VkRenderingAttachmentInfo-storeOp-parameter", "storeOp", "VkAttachmentStoreOp", info->storeOp,
         VK_ATTACHMENT_STORE_OP_DONT_CARE, true},
        {"VUID-VkRenderingAttachmentInfo-resolveMode-parameter", "resolveMode", "single VkResolveModeFlagBits",
         info->resolveMode & (info->resolveMode - 1) ? info->resolveMode : 0, 0, false},
    };
    for (size_t i = 0; i < COUNT_OF(rules); i++)
        if (rules[i].value > rules[i].last && !(rules[i].extensible && may_be_of_extension(rules[i].value)))
            report_error(check, role_index(role, slot),
                         &(Finding){.id = rules[i].id,
                                    .path = say_role_path(check, role, slot, rules[i].member),
                                    .message = say(check, "%u is not a %s", rules[i].value, rules[i].type),
                                    .fix = say(check, "set %s, and initialise the whole structure", rules[i].member)});
}

static void check_attachment_info(Check *check, const Dynamic *dynamic, const VkRenderingAttachmentInfo *info,
                                  Role role, uint16_t slot)
{
    if (!info || !info->imageView) /* all else is ignored then */
        return;
    if (info->sType != VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_INFO)
        report_wrong_type(check, role_index(role, slot), "VUID-VkRenderingAttachmentInfo-sType-sType",
                          say_role_path(check, role, slot, "sType"), info->sType,
                          "VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_INFO");
    if (info->pNext) {
        char buffer[128];
        Text path = text_on(buffer, sizeof buffer);
        text_add_role_path(&path, role, slot, "pNext");
        if (chain_ends(info->pNext))
            check_chain_members(check, dynamic->device, info->pNext, VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_INFO,
                                "VUID-VkRenderingAttachmentInfo-pNext-pNext", path.data);
        else
            report_endless_chain(check, path.data);
    }
    check_enumerators(check, info, role, slot);
    check_handle(check, dynamic->device, info->imageView, role, slot);
    if (info->resolveMode && info->resolveImageView)
        check_handle(check, dynamic->device, info->resolveImageView, resolve_role_of(role), slot);
}

/* False if the colour attachments cannot be read. */
static bool check_attachment_infos(Check *check, const Dynamic *dynamic)
{
    const VkRenderingInfo *info = dynamic->info;
    uint32_t count = info->colorAttachmentCount;
    if (count && !info->pColorAttachments) {
        report_null_array(check, NO_ATTACHMENT, "VUID-VkRenderingInfo-pColorAttachments-parameter",
                          "pRenderingInfo->pColorAttachments", count);
        return false;
    }
    if (count > MAX_COLOR_ATTACHMENTS) {
        if (count <= dynamic->abilities->max_colors)
            report_past_limit(check, "pRenderingInfo->colorAttachmentCount", count, MAX_COLOR_ATTACHMENTS,
                              "the attachments of the pass");
        return false;
    }
    for (uint32_t i = 0; i < count; i++)
        check_attachment_info(check, dynamic, &info->pColorAttachments[i], ROLE_COLOR, (uint16_t)i);
    check_attachment_info(check, dynamic, info->pDepthAttachment, ROLE_DEPTH, 0);
    check_attachment_info(check, dynamic, info->pStencilAttachment, ROLE_STENCIL, 0);
    if (dynamic->rate && dynamic->rate->imageView)
        check_handle(check, dynamic->device, dynamic->rate->imageView, ROLE_SHADING_RATE, 0);
    if (dynamic->density && dynamic->density->imageView)
        check_handle(check, dynamic->device, dynamic->density->imageView, ROLE_DENSITY_MAP, 0);
    return true;
}

void rules_begin_rendering(Check *check, const Device *device, const CommandBuffer *buffer, const VkRenderingInfo *info,
                           const Rendering *rendering)
{
    Dynamic dynamic = {.device = device, .abilities = &device->abilities, .info = info, .rendering = rendering};
    check_group(check, device, GROUP_RENDERING);
    if (!info) {
        report_null_pointer(check, "VUID-vkCmdBeginRendering-pRenderingInfo-parameter", "pRenderingInfo");
        return;
    }
    if (info->sType != VK_STRUCTURE_TYPE_RENDERING_INFO)
        report_wrong_type(check, NO_ATTACHMENT, "VUID-VkRenderingInfo-sType-sType", "pRenderingInfo->sType",
                          info->sType, "VK_STRUCTURE_TYPE_RENDERING_INFO");
    if (!chain_ends(info->pNext)) {
        report_endless_chain(check, "pRenderingInfo->pNext");
        return;
    }
    if (info->pNext)
        read_chain(check, &dynamic);
    if (info->flags > UINT16_MAX && !device->abilities.newer)
        report_error(check, NO_ATTACHMENT,
                     &(Finding){.id = "VUID-VkRenderingInfo-flags-parameter",
                                .path = "pRenderingInfo->flags",
                                .message = say(check, "0x%x has bits that are not VkRenderingFlagBits", info->flags),
                                .fix = "set flags, and initialise the whole structure"});
    check_features(check, &dynamic, buffer);
    check_counts(check, &device->abilities, info);
    if (!check_attachment_infos(check, &dynamic))
        return;
    for (uint32_t i = 0; i < rendering->count; i++) {
        check_attachment_view(check, &dynamic, &rendering->attachments[i]);
        check_attachment_layout(check, &rendering->attachments[i]);
    }
    check_samples_and_resolves(check, &dynamic);
    check_shared_views(check, &dynamic);
    check_rendered_sizes(check, &dynamic);
    check_rate_and_density(check, &dynamic);
}
