/* Beginning an imageless framebuffer: a view's derived description against the declared one. Either may be the wrong
 * one, so a fix names both, unless the render pass or the framebuffer rules one out. */
#include "rules/framebuffer/attachment.h"
#include "rules/origins.h"
#include "rules/remedies.h"

static COLD void report_difference(Check *check, const Placement *placement, const char *what, Finding *finding)
{
    finding->message = say(check, "attachment %u does not have the %s that %s declares", placement->index, what,
                           say_object(check, &placement->framebuffer->object));
    finding->needed.label = "declared";
    finding->found.label = "view";
    report_placement(check, placement, finding);
}

static const AttachmentDescription *use_of(const Placement *placement)
{
    const RenderPass *pass =
        placement->index < placement->pass->attachment_count ? placement->pass : placement->framebuffer->pass;
    return &pass->attachments[placement->index];
}

static bool is_enough(const AttachmentDescription *use, uint64_t usage)
{
    return !(usage_for_roles(use->roles) & ~usage) && !(use->needs & ~needs_met_by(usage));
}

static COLD const char *say_usage_fix(Check *check, const Placement *placement, uint64_t declared)
{
    const uint64_t transfer = VK_IMAGE_USAGE_TRANSFER_SRC_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT;
    const View *view = placement->view;
    uint64_t derived = view->description.usage;
    const char *hint = "";
    if ((view->traits & VIEW_OWN_USAGE) && declared == view->image->usage)
        hint = " what is declared is the image's usage, but it is the view's that counts";
    else if (!(declared & ~derived) && !(derived & ~declared & ~transfer))
        hint = " they differ by a transfer bit only, which a capture or overlay layer may have added: if the program "
               "does not set it, try without that layer";
    bool view_will_do = is_enough(use_of(placement), derived);
    bool declared_will_do = is_enough(use_of(placement), declared);
    const char *declare = say(check, "%s = %s;%s", say_declared_usage(check, placement->framebuffer, placement->index),
                              say_as_c(check, NAMES_USAGE, derived), hint);
    /* If a layout allows neither, its own finding follows. The declaration has what the roles need. */
    if (!view_will_do && !declared_will_do)
        view_will_do = !(usage_for_roles(use_of(placement)->roles) & ~derived);
    return say_either(check, view_will_do ? declare : NULL,
                      declared_will_do || !view_will_do ? say_set_usage(check, view, declared) : NULL);
}

static COLD const char *say_flags_fix(Check *check, const Placement *placement, uint64_t declared)
{
    uint64_t derived = placement->view->description.flags;
    bool view_will_do = !use_of(placement)->rendered_samples ||
                        (derived & VK_IMAGE_CREATE_MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED_BIT_EXT);
    const char *change = say_set_flags(check, placement->view, declared);
    const char *declare = say(check, "%s = %s;", say_declared_flags(check, placement->framebuffer, placement->index),
                              say_as_c(check, NAMES_FLAGS, derived));
    return say_either(check, view_will_do || !change ? declare : NULL, change);
}

static COLD const char *size_hint(const View *view, Axis axis, uint32_t declared)
{
    if (axis == AXIS_LAYERS)
        return "";
    if (declared == (axis == AXIS_WIDTH ? view->image->extent.width : view->image->extent.height))
        return view->base_level ? " (what is declared is the image's base size, but it is the size of the view's mip "
                                  "level that counts)"
                                : " (what is declared is the image's size, but it is the view's that counts)";
    if (view->image->on_swapchain)
        return " (the swapchain has a new size: recreate the framebuffer whenever you recreate the swapchain)";
    return " (the size must be equal, not just large enough, so a resize needs a new framebuffer)";
}

static COLD void report_size(Check *check, const Placement *placement, const char *id, Axis axis)
{
    static const char *const members[] = {"width", "height", "layerCount"};
    const Framebuffer *framebuffer = placement->framebuffer;
    const View *view = placement->view;
    const uint32_t own[] = {framebuffer->width, framebuffer->height, framebuffer->layers};
    uint32_t declared = size_along(&framebuffer->declared[placement->index], axis);
    uint32_t derived = size_along(&view->description, axis);
    uint32_t served = size_served(placement->abilities, use_of(placement), axis, derived);
    const char *shrink = served < own[axis] ? say_resize_framebuffer(check, axis, served) : "";
    const char *declare = shrink
                              ? say(check, "pAttachmentImageInfos[%u].%s = %u;%s%s%s", placement->index, members[axis],
                                    derived, *shrink ? " " : "", shrink, size_hint(view, axis, declared))
                              : NULL;
    /* A view that is newer than the framebuffer has the size that the program wants now. */
    bool view_is_right = served >= own[axis] || view->object.serial > framebuffer->object.serial ||
                         is_sized_by_base_level(view, axis, declared);
    report_difference(
        check, placement, axis == AXIS_LAYERS ? "layer count" : members[axis],
        &(Finding){
            .id = id,
            .needed = {.value = say_number(check, declared),
                       .origin = say(check, "the framebuffer itself is %ux%u, with %u layer%s", own[0], own[1], own[2],
                                     plural(own[2], "s"))},
            .found = {.value = say_number(check, derived),
                      .origin = axis == AXIS_LAYERS ? say_layers_origin(check, view) : say_size_origin(check, view)},
            .fix = say_grow_or_shrink(check, say_resize_view(check, view, axis, declared), declare, view_is_right),
            .picture = axis == AXIS_LAYERS
                           ? NULL
                           : &(Picture){{{"attachment", box_for(&view->description)},
                                         {"declared", box_for(&framebuffer->declared[placement->index])},
                                         {"framebuffer", framebuffer_box(framebuffer)},
                                         {"render area", *placement->area}}}});
}

static COLD void report_formats(Check *check, const Placement *placement, const char *id, const char *what,
                                const Description *declared)
{
    const View *view = placement->view;
    const Description *derived = &view->description;
    const char *owner = view->image->presentable ? "the swapchain" : say_object(check, &view->image->object);
    bool image_can_follow = description_lists(declared, view->format) &&
                            description_lists(declared, view->image->format) &&
                            (declared->format_count == 1 || (derived->flags & VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT));
    const char *declare = say(check, "pAttachmentImageInfos[%u].pViewFormats = {%s}; viewFormatCount = %u;",
                              placement->index, say_formats(check, derived, SPELL_AS_C), derived->format_count);
    const char *change =
        say(check, "change %s: VkImageFormatListCreateInfo::pViewFormats = {%s}; viewFormatCount = %u;", owner,
            say_formats(check, declared, SPELL_AS_C), declared->format_count);
    report_difference(check, placement, what,
                      &(Finding){.id = id,
                                 .needed = {.value = say_formats(check, declared, SPELL_SHORT)},
                                 .found = {.value = say_formats(check, derived, SPELL_SHORT),
                                           .origin = say(check, "the VkImageFormatListCreateInfo of %s", owner)},
                                 .fix = say_either(check, declare, image_can_follow ? change : NULL)});
}

void check_view_as_declared(Check *check, const Placement *placement)
{
    const View *view = placement->view;
    const Description *declared = &placement->framebuffer->declared[placement->index];
    const Description *derived = &view->description;

    if (declared->flags != derived->flags)
        report_difference(check, placement, "flags",
                          &(Finding){.id = "VUID-VkRenderPassBeginInfo-framebuffer-03209",
                                     .needed = {.value = say_named(check, NAMES_FLAGS, declared->flags)},
                                     .found = {.value = say_named(check, NAMES_FLAGS, derived->flags),
                                               .origin = say_flags_origin(check, view)},
                                     .fix = say_flags_fix(check, placement, declared->flags)});
    if (declared->usage != derived->usage)
        report_difference(check, placement, "usage",
                          &(Finding){.id = "VUID-VkRenderPassBeginInfo-framebuffer-04627",
                                     .needed = {.value = say_named(check, NAMES_USAGE, declared->usage)},
                                     .found = {.value = say_named(check, NAMES_USAGE, derived->usage),
                                               .origin = say_usage_origin(check, view)},
                                     .fix = say_usage_fix(check, placement, declared->usage)});
    if (declared->width != derived->width)
        report_size(check, placement, "VUID-VkRenderPassBeginInfo-framebuffer-03211", AXIS_WIDTH);
    if (declared->height != derived->height)
        report_size(check, placement, "VUID-VkRenderPassBeginInfo-framebuffer-03212", AXIS_HEIGHT);
    if (declared->layers != derived->layers)
        report_size(check, placement, "VUID-VkRenderPassBeginInfo-framebuffer-03213", AXIS_LAYERS);

    if (!view->image->format_count)
        return;
    if (declared->format_count != derived->format_count)
        report_formats(check, placement, "VUID-VkRenderPassBeginInfo-framebuffer-03214", "number of view formats",
                       declared);
    if (!description_same_formats(declared, derived))
        report_formats(check, placement, "VUID-VkRenderPassBeginInfo-framebuffer-03215", "set of view formats",
                       declared);
}
