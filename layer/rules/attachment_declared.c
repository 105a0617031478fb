/* Beginning an imageless framebuffer: a view's derived description against the declared one. */
#include "rules/attachment.h"
#include "rules/origins.h"

static COLD void report_difference(Check *check, const Placement *placement, const char *what, Finding *finding)
{
    finding->message = say(check, "attachment %u does not have the %s that %s declares", placement->index, what,
                           say_object(check, &placement->framebuffer->object));
    finding->needed.label = "declared";
    finding->found.label = "view";
    report_placement(check, placement, finding);
}

static COLD const char *say_usage_fix(Check *check, const Placement *placement, uint64_t declared)
{
    const uint64_t transfer = VK_IMAGE_USAGE_TRANSFER_SRC_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT;
    const View *view = placement->view;
    const char *hint = "";
    if ((view->traits & VIEW_OWN_USAGE) && declared == view->image->usage)
        hint = " what is declared is the image's usage, but it is the view's that counts";
    else if (!((declared ^ view->description.usage) & ~transfer))
        hint = " they differ by a transfer bit only, which a capture or overlay layer may have added: if the program "
               "does not set it, try without that layer";
    return say(check, "%s = %s;%s", say_declared_usage(check, placement->framebuffer, placement->index),
               say_as_c(check, NAMES_USAGE, view->description.usage), hint);
}

static COLD void report_size(Check *check, const Placement *placement, const char *id, const char *member,
                             uint32_t declared, uint32_t derived, uint32_t of_image)
{
    const View *view = placement->view;
    const char *hint =
        "if the image was resized, create a new framebuffer: the size must be equal, not just large enough";
    if (declared == of_image)
        hint = view->base_level
                   ? "what is declared is the image's base size, but it is the size of the view's mip level that counts"
                   : "what is declared is the image's size, but it is the view's that counts";
    else if (view->image->on_swapchain)
        hint = "the swapchain has a new size: recreate the framebuffer whenever you recreate the swapchain";
    report_difference(check, placement, member,
                      &(Finding){.id = id,
                                 .needed = {.value = say_number(check, declared)},
                                 .found = {.value = say_number(check, derived), .origin = say_size_origin(check, view)},
                                 .fix = say(check, "pAttachmentImageInfos[%u].%s = %u; %s", placement->index, member,
                                            derived, hint)});
}

static COLD void report_formats(Check *check, const Placement *placement, const char *id, const char *what,
                                const Description *declared)
{
    const Image *image = placement->view->image;
    const Description *derived = &placement->view->description;
    const char *owner = image->presentable ? "the swapchain" : say_object(check, &image->object);
    report_difference(
        check, placement, what,
        &(Finding){.id = id,
                   .needed = {.value = say_formats(check, declared, SPELL_SHORT)},
                   .found = {.value = say_formats(check, derived, SPELL_SHORT),
                             .origin = say(check, "the VkImageFormatListCreateInfo of %s", owner)},
                   .fix = say(check, "pAttachmentImageInfos[%u].viewFormatCount = %u; pViewFormats = {%s};",
                              placement->index, derived->format_count, say_formats(check, derived, SPELL_AS_C))});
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
                                     .fix = say(check, "%s = %s;",
                                                say_declared_flags(check, placement->framebuffer, placement->index),
                                                say_as_c(check, NAMES_FLAGS, derived->flags))});
    if (declared->usage != derived->usage)
        report_difference(check, placement, "usage",
                          &(Finding){.id = "VUID-VkRenderPassBeginInfo-framebuffer-04627",
                                     .needed = {.value = say_named(check, NAMES_USAGE, declared->usage)},
                                     .found = {.value = say_named(check, NAMES_USAGE, derived->usage),
                                               .origin = say_usage_origin(check, view)},
                                     .fix = say_usage_fix(check, placement, declared->usage)});
    if (declared->width != derived->width)
        report_size(check, placement, "VUID-VkRenderPassBeginInfo-framebuffer-03211", "width", declared->width,
                    derived->width, view->image->extent.width);
    if (declared->height != derived->height)
        report_size(check, placement, "VUID-VkRenderPassBeginInfo-framebuffer-03212", "height", declared->height,
                    derived->height, view->image->extent.height);
    if (declared->layers != derived->layers)
        report_difference(
            check, placement, "layer count",
            &(Finding){
                .id = "VUID-VkRenderPassBeginInfo-framebuffer-03213",
                .needed = {.value = say_number(check, declared->layers)},
                .found = {.value = say_number(check, derived->layers), .origin = say_layers_origin(check, view)},
                .fix = say(check, "pAttachmentImageInfos[%u].layerCount = %u;", placement->index, derived->layers)});
    if (!view->image->format_count)
        return;
    if (declared->format_count != derived->format_count)
        report_formats(check, placement, "VUID-VkRenderPassBeginInfo-framebuffer-03214", "number of view formats",
                       declared);
    if (!description_same_formats(declared, derived))
        report_formats(check, placement, "VUID-VkRenderPassBeginInfo-framebuffer-03215", "set of view formats",
                       declared);
}
