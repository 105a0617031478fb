/* vkCreateFramebuffer: what an attachment's roles ask of its description. Most of these rules come in pairs, one id for
 * the view of a classic framebuffer and one for the declaration of an imageless one. */
#include "rules/framebuffer/attachment.h"
#include "rules/origins.h"
#include "rules/remedies.h"
#include "rules/reused_handles.h"

#define DECLARATIONS "pCreateInfo->pNext<VkFramebufferAttachmentsCreateInfo>."

typedef struct {
    const char *classic, *imageless;
} Ids;

typedef struct {
    Check *check;
    const Abilities *abilities;
    const Framebuffer *framebuffer;
    uint32_t index;
    const AttachmentDescription *use;
    const Description *description;
    const View *view; /* null in an imageless framebuffer */
} Slot;

static COLD void report_slot(const Slot *slot, Ids ids, Finding *finding)
{
    finding->id = slot->view ? ids.classic : ids.imageless;
    finding->objects[0] = &slot->framebuffer->pass->object;
    finding->found.label = slot->view ? "view" : "declared";
    if (slot->view) {
        finding->path = say_view_path(slot->check, slot->index, false);
        finding->objects[1] = &slot->view->object;
        finding->objects[2] = &slot->view->image->object;
        bool full = slot->use->roles & ROLES_FULL_SIZE;
        explain_reuse(slot->check, &slot->view->object,
                      &(ObjectFacts){.usage = usage_for_roles(slot->use->roles),
                                     .format = slot->use->format,
                                     .width = full ? slot->framebuffer->width : 0,
                                     .height = full ? slot->framebuffer->height : 0},
                      finding);
    } else {
        finding->path = say(slot->check, DECLARATIONS "%s", finding->path);
    }
    report_error(slot->check, slot->index, finding);
}

/* Usage */

static const struct UsageRule {
    unsigned roles;
    VkImageUsageFlags usage;
    const char *role;
    Ids ids;
} usage_rules[] = {
    {1 << ROLE_COLOR | 1 << ROLE_COLOR_RESOLVE,
     VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT,
     "a colour or resolve",
     {"VUID-VkFramebufferCreateInfo-pAttachments-00877", "VUID-VkFramebufferCreateInfo-flags-03201"}},
    {1 << ROLE_DEPTH,
     VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT,
     "a depth/stencil",
     {"VUID-VkFramebufferCreateInfo-pAttachments-02633", "VUID-VkFramebufferCreateInfo-flags-03202"}},
    {1 << ROLE_DEPTH_RESOLVE,
     VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT,
     "a depth/stencil resolve",
     {"VUID-VkFramebufferCreateInfo-pAttachments-02634", "VUID-VkFramebufferCreateInfo-flags-03203"}},
    {1 << ROLE_INPUT,
     VK_IMAGE_USAGE_INPUT_ATTACHMENT_BIT,
     "an input",
     {"VUID-VkFramebufferCreateInfo-pAttachments-00879", "VUID-VkFramebufferCreateInfo-flags-03204"}},
    {1 << ROLE_SHADING_RATE,
     VK_IMAGE_USAGE_FRAGMENT_SHADING_RATE_ATTACHMENT_BIT_KHR,
     "a shading rate",
     {"VUID-VkFramebufferCreateInfo-flags-04548", "VUID-VkFramebufferCreateInfo-flags-04549"}},
};

static COLD void report_usage(const Slot *slot, const struct UsageRule *rule)
{
    Check *check = slot->check;
    const char *bit = say_as_c(check, NAMES_USAGE, rule->usage);
    const char *member = say_declared_usage(check, slot->framebuffer, slot->index);
    report_slot(
        slot, rule->ids,
        &(Finding){.path = member,
                   .message = say(check, "%s uses attachment %u as %s attachment, which its usage does not allow",
                                  say_object(check, &slot->framebuffer->pass->object), slot->index, rule->role),
                   .needed = {.label = "needed", .value = say_named(check, NAMES_USAGE, rule->usage)},
                   .found = {.value = say_named(check, NAMES_USAGE, slot->description->usage),
                             .origin = slot->view ? say_usage_origin(check, slot->view) : NULL},
                   .fix = say_either(
                       check,
                       slot->view
                           ? say_add_usage(check, slot->view, rule->usage)
                           : say(check, "%s = the usage of the view; which needs VkImageCreateInfo::usage |= %s;",
                                 member, bit),
                       "if this is the wrong view, put the attachments in the render pass's order")});
}

static void check_usage(const Slot *slot)
{
    UNROLLED
    for (size_t i = 0; i < COUNT_OF(usage_rules); i++)
        if ((slot->use->roles & usage_rules[i].roles) && !(slot->description->usage & usage_rules[i].usage))
            report_usage(slot, &usage_rules[i]);
}

/* Size */

/* A depth/stencil resolve attachment has no rule at creation, and would be the next error at the begin. */
static COLD const char *say_grow_view(const Slot *slot, Axis axis, uint32_t needed)
{
    const char *grow = say_resize_view(slot->check, slot->view, axis, needed);
    for (uint32_t i = 0; grow && i < slot->framebuffer->attachment_count; i++) {
        const Description *other = framebuffer_description(slot->framebuffer, i);
        if ((slot->framebuffer->pass->attachments[i].roles & 1 << ROLE_DEPTH_RESOLVE) && other &&
            size_along(other, axis) < needed)
            return say(slot->check, "if the depth/stencil resolve attachment %u grows too, %s", i, grow);
    }
    return grow;
}

static COLD const char *say_size_fix(const Slot *slot, Axis axis, uint32_t needed, const char *member)
{
    Check *check = slot->check;
    const char *shrink =
        say_resize_framebuffer(check, axis, size_served_by_all(slot->abilities, slot->framebuffer, axis));
    if (!slot->view) {
        uint32_t declared = size_along(slot->description, axis);
        const char *grow =
            axis == AXIS_LAYERS
                ? say(check, "if they have fewer, give them %u, and their images the arrayLayers for that", needed)
                : say(check,
                      "if they have %u because a resize has left them out, recreate their images with %u, and declare "
                      "that",
                      declared, needed);
        return say_either(
            check,
            say_either(check, say(check, "if the views have at least %u, %s = that of the views;", needed, member),
                       grow),
            shrink ? say(check, "if %u is right, %s", declared, shrink) : NULL);
    }
    bool view_is_right = is_sized_by_base_level(slot->view, axis, needed);
    if (shrink && view_is_right)
        shrink = say(check, "%s (size the framebuffer by the view's mip level, not by its image's base size)", shrink);
    for (uint32_t i = 0; i < slot->framebuffer->attachment_count; i++)
        view_is_right |= is_smaller_swapchain_view(slot->framebuffer->views[i], axis, needed);
    const char *fix = say_grow_or_shrink(check, say_grow_view(slot, axis, needed), shrink, view_is_right);
    return fix ? fix : "give a larger view";
}

static COLD void report_too_small(const Slot *slot, Ids ids, Axis axis, uint32_t needed, const char *reason)
{
    static const char *const members[] = {"width", "height", "layerCount"};
    Check *check = slot->check;
    Finding finding = {.path = say(check, "pAttachmentImageInfos[%u].%s", slot->index, members[axis]),
                       .message = axis == AXIS_LAYERS
                                      ? say(check, "attachment %u has too few layers", slot->index)
                                      : say(check, "the %s of attachment %u is too small", members[axis], slot->index),
                       .needed = {"at least", say_number(check, needed), reason},
                       .found = {.value = say_number(check, size_along(slot->description, axis))}};
    const Picture picture = {{{slot->view ? "attachment" : "declared", box_for(slot->description)},
                              {"framebuffer", framebuffer_box(slot->framebuffer)}}};
    if (axis != AXIS_LAYERS && (slot->use->roles & ROLES_FULL_SIZE))
        finding.picture = &picture;
    if (slot->view)
        finding.found.origin =
            axis == AXIS_LAYERS ? say_layers_origin(check, slot->view) : say_size_origin(check, slot->view);
    finding.fix = say_size_fix(slot, axis, needed, finding.path);
    report_slot(slot, ids, &finding);
}

static COLD void report_too_few_for_views(const Slot *slot, Ids ids, bool one_will_do)
{
    uint32_t mask = slot->use->view_mask;
    report_too_small(
        slot, ids, AXIS_LAYERS, layers_for_views(mask),
        say(slot->check, "its subpasses have the view mask 0x%x%s", mask, one_will_do ? "; or exactly 1" : ""));
}

static void check_full_size(const Slot *slot, const NeededSize *size)
{
    const Description *description = slot->description;
    if (description->width < size->width)
        report_too_small(slot,
                         (Ids){"VUID-VkFramebufferCreateInfo-flags-04533", "VUID-VkFramebufferCreateInfo-flags-04541"},
                         AXIS_WIDTH, size->width, "pCreateInfo->width");
    if (description->height < size->height)
        report_too_small(slot,
                         (Ids){"VUID-VkFramebufferCreateInfo-flags-04534", "VUID-VkFramebufferCreateInfo-flags-04542"},
                         AXIS_HEIGHT, size->height, "pCreateInfo->height");
    if (description->layers < layers_for_views(slot->use->view_mask))
        report_too_few_for_views(
            slot,
            (Ids){"VUID-VkFramebufferCreateInfo-renderPass-04536", "VUID-VkFramebufferCreateInfo-renderPass-03198"},
            false);
    else if (description->layers < size->layers)
        report_too_small(
            slot, (Ids){"VUID-VkFramebufferCreateInfo-flags-04535", "VUID-VkFramebufferCreateInfo-renderPass-04546"},
            AXIS_LAYERS, size->layers, "pCreateInfo->layers");
}

/* For an attachment of which one texel covers `texel` pixels. A texel size of 0 is one that is not known. */
static void check_coarse_axis(const Slot *slot, Ids ids, Axis axis, uint32_t pixels, uint32_t texel, const char *source)
{
    uint32_t needed = texel ? pixels / texel + (pixels % texel != 0) : 0;
    if ((axis == AXIS_WIDTH ? slot->description->width : slot->description->height) < needed)
        report_too_small(slot, ids, axis, needed,
                         say(slot->check, "%u pixels over a %s of %u, rounded up", pixels, source, texel));
}

static NOINLINE void check_shading_rate(const Slot *slot, const Abilities *abilities, const NeededSize *size)
{
    static const char *const source = "shadingRateAttachmentTexelSize";
    uint32_t layers = slot->description->layers;
    bool robust =
        abilities->maintenance7 && abilities->robust_shading_rate && (!slot->view || slot->view->base_level == 0);
    if (!robust) {
        check_coarse_axis(slot,
                          (Ids){"VUID-VkFramebufferCreateInfo-flags-04539", "VUID-VkFramebufferCreateInfo-flags-04543"},
                          AXIS_WIDTH, size->width, slot->use->rate_texel.width, source);
        check_coarse_axis(slot,
                          (Ids){"VUID-VkFramebufferCreateInfo-flags-04540", "VUID-VkFramebufferCreateInfo-flags-04544"},
                          AXIS_HEIGHT, size->height, slot->use->rate_texel.height, source);
    }
    if (layers == 1)
        return;
    if (layers < layers_for_views(slot->use->view_mask))
        report_too_few_for_views(
            slot, (Ids){"VUID-VkFramebufferCreateInfo-flags-04537", "VUID-VkFramebufferCreateInfo-flags-04587"}, true);
    else if (layers < size->layers)
        report_too_small(slot,
                         (Ids){"VUID-VkFramebufferCreateInfo-flags-04538", "VUID-VkFramebufferCreateInfo-flags-04545"},
                         AXIS_LAYERS, size->layers, "pCreateInfo->layers; or exactly 1");
}

/* Flags */

static COLD void report_flag(const Slot *slot, const char *id, uint64_t flag, const char *reason)
{
    Check *check = slot->check;
    bool present = slot->description->flags & flag;
    report_slot(
        slot, (Ids){id, id},
        &(Finding){.path = say_declared_flags(check, slot->framebuffer, slot->index),
                   .message = say(check, "attachment %u %s", slot->index, reason),
                   .needed = {.label = present ? "without" : "with", .value = say_named(check, NAMES_FLAGS, flag)},
                   .found = {.value = say_named(check, NAMES_FLAGS, slot->description->flags),
                             .origin = slot->view ? say_flags_origin(check, slot->view) : NULL},
                   .fix = say(check, "create the image %s %s%s", present ? "without" : "with",
                              say_as_c(check, NAMES_FLAGS, flag), slot->view ? "" : ", and declare that")});
}

static void check_density_layers(const Slot *slot)
{
    static const Ids ids = {"VUID-VkFramebufferCreateInfo-renderPass-02746", NULL};
    const RenderPass *pass = slot->framebuffer->pass;
    uint32_t layers = slot->description->layers;
    if (layers == 1 || pass->per_layer_density)
        return;
    if (!pass->view_mask)
        report_slot(slot, ids,
                    &(Finding){.message = say(slot->check,
                                              "attachment %u is a density map with several layers, in a "
                                              "pass without multiview",
                                              slot->index),
                               .needed = {.label = "needed", .value = "1"},
                               .found = {.value = say_number(slot->check, layers),
                                         .origin = say_layers_origin(slot->check, slot->view)},
                               .fix = say_resize_view(slot->check, slot->view, AXIS_LAYERS, 1)});
    else if (layers < layers_for_views(pass->view_mask))
        report_too_few_for_views(slot, ids, true);
}

/* For every attachment of a pass that has a density map. */
static NOINLINE void check_density(const Slot *slot, const Abilities *abilities, const NeededSize *size)
{
    static const char *const source = "maxFragmentDensityTexelSize";
    const uint64_t flag = VK_IMAGE_CREATE_SUBSAMPLED_BIT_EXT;
    bool subsampled = slot->description->flags & flag;
    if (!(slot->use->roles & 1 << ROLE_DENSITY_MAP)) {
        if (slot->view && !subsampled && !abilities->non_subsampled_images)
            report_flag(
                slot, "VUID-VkFramebufferCreateInfo-renderPass-02553", flag,
                "must be subsampled, as the pass has a density map and fragmentDensityMapNonSubsampledImages is off");
        return;
    }
    check_coarse_axis(
        slot, (Ids){"VUID-VkFramebufferCreateInfo-pAttachments-02555", "VUID-VkFramebufferCreateInfo-flags-03196"},
        AXIS_WIDTH, size->width, abilities->max_density_texel.width, source);
    check_coarse_axis(
        slot, (Ids){"VUID-VkFramebufferCreateInfo-pAttachments-02556", "VUID-VkFramebufferCreateInfo-flags-03197"},
        AXIS_HEIGHT, size->height, abilities->max_density_texel.height, source);
    if (slot->view && subsampled)
        report_flag(slot, "VUID-VkFramebufferCreateInfo-pAttachments-02552", flag,
                    "is the density map, which must not be subsampled itself");
    if (slot->view)
        check_density_layers(slot);
}

/* Formats */

static void check_declared_formats(const Slot *slot)
{
    VkFormat format = slot->use->format;
    if (format == VK_FORMAT_UNDEFINED)
        return; /* an external format, whose rules are Android's */
    if (!description_lists(slot->description, format))
        report_slot(
            slot, (Ids){NULL, "VUID-VkFramebufferCreateInfo-flags-03205"},
            &(Finding){.path = say(slot->check, "pAttachmentImageInfos[%u].pViewFormats", slot->index),
                       .message = say(slot->check,
                                      "the formats declared for attachment %u lack the one that the render pass uses",
                                      slot->index),
                       .needed = {.label = "pass", .value = say_named(slot->check, NAMES_FORMAT, (uint32_t)format)},
                       .found = {.value = say_formats(slot->check, slot->description, SPELL_SHORT)},
                       .fix =
                           say_either(slot->check,
                                      say(slot->check,
                                          "if the image has no format list, pAttachmentImageInfos[%u].pViewFormats = "
                                          "{%s}; viewFormatCount = 1;",
                                          slot->index, say_as_c(slot->check, NAMES_FORMAT, (uint32_t)format)),
                                      say(slot->check,
                                          "if it has one, pAttachmentImageInfos[%u].pViewFormats = that of the image;",
                                          slot->index))});
}

void check_attachment(Check *check, const Abilities *abilities, const Framebuffer *framebuffer, uint32_t index,
                      const NeededSize *size)
{
    const uint64_t single_sampled = VK_IMAGE_CREATE_MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED_BIT_EXT;
    const RenderPass *pass = framebuffer->pass;
    const Slot slot = {.check = check,
                       .abilities = abilities,
                       .framebuffer = framebuffer,
                       .index = index,
                       .use = &pass->attachments[index],
                       .description = framebuffer_description(framebuffer, index),
                       .view = framebuffer->imageless ? NULL : framebuffer->views[index]};
    if (!slot.description)
        return;
    check_usage(&slot);
    if (slot.use->roles & ROLES_FULL_SIZE)
        check_full_size(&slot, size);
    if (UNLIKELY(slot.use->roles & 1 << ROLE_SHADING_RATE))
        check_shading_rate(&slot, abilities, size);
    if (UNLIKELY(pass->has_density_map))
        check_density(&slot, abilities, size);
    if (slot.use->rendered_samples && !(slot.description->flags & single_sampled))
        report_flag(&slot, "VUID-VkFramebufferCreateInfo-samples-06881", single_sampled,
                    "has one sample, and a subpass renders to it with several");
    if (!slot.view)
        check_declared_formats(&slot);
    else if (!view_plainly_suits(slot.view, slot.use))
        check_view_in_pass(
            check,
            &(Placement){
                .abilities = abilities, .framebuffer = framebuffer, .pass = pass, .view = slot.view, .index = index});
}
