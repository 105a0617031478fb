/* Dynamic rendering: the render area and the layers, against the device and the views. */
#include "rules/divided_area.h"
#include "rules/remedies.h"
#include "rules/rendering/dynamic.h"

#include <inttypes.h>

#define OWN "IMAGELESS-attachment-too-small" /* no rule covers the size of a resolve view */

static const struct {
    const char *area[2], *device_area[2]; /* by Axis */
    const char *layers[2];                /* without and with a view mask */
} ids[ROLE_COUNT] = {
    [ROLE_COLOR] = {{"VUID-VkRenderingInfo-pNext-06079", "VUID-VkRenderingInfo-pNext-06080"},
                    {"VUID-VkRenderingInfo-pNext-06083", "VUID-VkRenderingInfo-pNext-06084"},
                    {"VUID-VkRenderingInfo-viewMask-10859", "VUID-VkRenderingInfo-viewMask-12403"}},
    [ROLE_DEPTH] = {{"VUID-VkRenderingInfo-pNext-06079", "VUID-VkRenderingInfo-pNext-06080"},
                    {"VUID-VkRenderingInfo-pNext-06083", "VUID-VkRenderingInfo-pNext-06084"},
                    {"VUID-VkRenderingInfo-viewMask-10860", "VUID-VkRenderingInfo-viewMask-12404"}},
    [ROLE_STENCIL] = {{"VUID-VkRenderingInfo-pNext-06079", "VUID-VkRenderingInfo-pNext-06080"},
                      {"VUID-VkRenderingInfo-pNext-06083", "VUID-VkRenderingInfo-pNext-06084"},
                      {"VUID-VkRenderingInfo-viewMask-10861", "VUID-VkRenderingInfo-viewMask-12405"}},
    [ROLE_COLOR_RESOLVE] = {{OWN, OWN},
                            {OWN, OWN},
                            {"VUID-VkRenderingInfo-viewMask-10859", "VUID-VkRenderingInfo-viewMask-12403"}},
    [ROLE_DEPTH_RESOLVE] = {{OWN, OWN},
                            {OWN, OWN},
                            {"VUID-VkRenderingInfo-viewMask-10860", "VUID-VkRenderingInfo-viewMask-12404"}},
    [ROLE_STENCIL_RESOLVE] = {{OWN, OWN},
                              {OWN, OWN},
                              {"VUID-VkRenderingInfo-viewMask-10861", "VUID-VkRenderingInfo-viewMask-12405"}},
    [ROLE_SHADING_RATE] = {{"VUID-VkRenderingInfo-pNext-06119", "VUID-VkRenderingInfo-pNext-06121"},
                           {"VUID-VkRenderingInfo-pNext-06120", "VUID-VkRenderingInfo-pNext-06122"},
                           {"VUID-VkRenderingInfo-imageView-06123", "VUID-VkRenderingInfo-imageView-06124"}},
    [ROLE_DENSITY_MAP] = {{"VUID-VkRenderingInfo-pNext-06112", "VUID-VkRenderingInfo-pNext-06114"},
                          {"VUID-VkRenderingInfo-pNext-06113", "VUID-VkRenderingInfo-pNext-06115"},
                          {"VUID-VkRenderingInfo-imageView-06109", "VUID-VkRenderingInfo-imageView-06108"}},
};

/* The pixels that one texel of the view covers; 0 if its size does not matter. */
static uint32_t texel_size(const Dynamic *dynamic, const RenderingAttachment *attachment, Axis axis)
{
    const Abilities *abilities = dynamic->abilities;
    VkExtent2D texel = {1, 1};
    if (attachment->role == ROLE_DENSITY_MAP)
        texel = abilities->max_density_texel;
    else if (attachment->role == ROLE_SHADING_RATE && abilities->maintenance7 && abilities->robust_shading_rate &&
             !attachment->view->base_level)
        return 0;
    else if (attachment->role == ROLE_SHADING_RATE)
        texel = dynamic->rate->shadingRateAttachmentTexelSize;
    return axis == AXIS_WIDTH ? texel.width : texel.height;
}

static COLD void report_size(Check *check, const Rendering *rendering, const char *id, const Area *area,
                             const RenderingAttachment *attachment, Axis axis, uint32_t texel)
{
    const View *view = attachment->view;
    const Box box = box_of(area->rectangle);
    int64_t needed = ((axis == AXIS_WIDTH ? box.right : box.bottom) + texel - 1) / texel;
    int64_t room = (int64_t)size_along(&view->description, axis) * texel - (axis == AXIS_WIDTH ? box.left : box.top);
    const char *word = axis == AXIS_WIDTH ? "width" : "height";
    const char *grow = needed <= UINT32_MAX ? say_resize_view(check, view, axis, (uint32_t)needed) : NULL;
    const char *name = area->index == NO_ATTACHMENT ? "renderArea" : say(check, "pDeviceRenderAreas[%u]", area->index);
    const char *shrink = room > 0 ? say(check, "%s.extent.%s = %" PRId64 ";", name, word, room)
                                  : say(check, "move %s into the view", name);
    bool view_is_right =
        is_sized_by_base_level(view, axis, (uint64_t)needed) || (axis == AXIS_WIDTH ? box.left : box.top) != 0;
    for (uint32_t i = 0; i < rendering->count; i++)
        view_is_right |= is_smaller_swapchain_view(rendering->attachments[i].view, axis, (uint64_t)needed);
    if (grow && view_is_right)
        grow = say(check, "if the area is right, as after a resize, %s", grow);
    else if (grow)
        shrink = say(check, "if less is to be rendered, %s", shrink);
    ObjectFacts enough = {0};
    *(axis == AXIS_WIDTH ? &enough.width : &enough.height) = needed < UINT32_MAX ? (uint32_t)needed : UINT32_MAX;
    report_unfit_attachment(
        check, attachment, enough,
        &(Finding){.id = id,
                   .message = say(check, "the render area reaches past the %s edge of %s",
                                  axis == AXIS_WIDTH ? "right" : "bottom", say_attachment(check, attachment)),
                   .needed = {"area", say_area(check, area->rectangle),
                              texel > 1 ? say(check, "at %u pixels to a texel, that needs a %s of %" PRId64, texel,
                                              word, needed)
                                        : name},
                   .found = {"view", say(check, "%ux%u", view->description.width, view->description.height),
                             say_size_origin(check, view)},
                   .fix = say_grow_or_shrink(check, grow, shrink, view_is_right),
                   .picture = texel > 1 ? NULL
                                        : &(Picture){{{"attachment", box_for(&view->description)},
                                                      {"render area", *area->rectangle}}}});
}

/* Depth and stencil are one view, and one mistake. */
static bool repeats_depth(const Dynamic *dynamic, const RenderingAttachment *attachment)
{
    const RenderingAttachment *depth = attachment->role == ROLE_STENCIL || attachment->role == ROLE_STENCIL_RESOLVE
                                           ? find_attachment(dynamic, depth_role_of(attachment->role), 0)
                                           : NULL;
    return depth && depth->view == attachment->view;
}

static void check_views_hold(Check *check, const Dynamic *dynamic, const Area *area)
{
    const Box box = box_of(area->rectangle);
    bool has_parts = dynamic->per_view && dynamic->per_view->perViewRenderAreaCount; /* only those are resolved */
    for (uint32_t i = 0; i < dynamic->rendering->count; i++) {
        const RenderingAttachment *attachment = &dynamic->rendering->attachments[i];
        for (Axis axis = AXIS_WIDTH; axis <= AXIS_HEIGHT; axis++) {
            uint32_t texel = texel_size(dynamic, attachment, axis);
            uint64_t covered = (uint64_t)size_along(&attachment->view->description, axis) * texel;
            int64_t end = axis == AXIS_WIDTH ? box.right : box.bottom;
            if (texel && end > 0 && (uint64_t)end > covered && !repeats_depth(dynamic, attachment) &&
                !(has_parts && role_is_resolve(attachment->role)))
                report_size(check, dynamic->rendering,
                            (area->index == NO_ATTACHMENT ? ids[attachment->role].area
                                                          : ids[attachment->role].device_area)[axis],
                            area, attachment, axis, texel);
        }
    }
}

static void check_layers(Check *check, const VkRenderingInfo *info, const RenderingAttachment *attachment)
{
    const View *view = attachment->view;
    uint32_t has = view->description.layers;
    uint32_t needed = info->viewMask ? layers_for_views(info->viewMask) : info->layerCount;
    bool exactly_one = attachment->role == ROLE_DENSITY_MAP && !info->viewMask;
    if (exactly_one ? has == 1 || (info->flags & RENDERING_PER_LAYER_DENSITY_BIT)
                    : has >= needed || (attachment->role == ROLE_SHADING_RATE && has == 1))
        return;
    needed = exactly_one ? 1 : needed;
    report_attachment(
        check, attachment, NULL,
        &(Finding){.id = ids[attachment->role].layers[info->viewMask != 0],
                   .message = say(check,
                                  exactly_one ? "without multiview, %s must have one layer"
                                              : "%s has fewer layers than are rendered",
                                  say_attachment(check, attachment)),
                   .needed = {"needed", say_number(check, needed),
                              exactly_one      ? NULL
                              : info->viewMask ? say(check, "viewMask is 0x%x", info->viewMask)
                                               : "VkRenderingInfo::layerCount"},
                   .found = {"view", say_number(check, has), say_layers_origin(check, view)},
                   .fix = say_either(check, say_resize_view(check, view, AXIS_LAYERS, needed),
                                     exactly_one ? NULL
                                                 : say(check, "if fewer are to be rendered, %s",
                                                       info->viewMask ? "take the higher bits out of viewMask"
                                                                      : say(check, "layerCount = %u;", has)))});
}

/* What all attachments cover; 0 if there is none. */
static VkExtent2D common_size(const Rendering *rendering)
{
    VkExtent2D size = {0, 0};
    for (uint32_t i = 0; i < rendering->count; i++) {
        const RenderingAttachment *attachment = &rendering->attachments[i];
        const Description *has = &attachment->view->description;
        if (attachment->role == ROLE_SHADING_RATE || attachment->role == ROLE_DENSITY_MAP)
            continue;
        size.width = size.width && size.width < has->width ? size.width : has->width;
        size.height = size.height && size.height < has->height ? size.height : has->height;
    }
    return size;
}

void check_rendered_sizes(Check *check, const Dynamic *dynamic)
{
    static const AreaIds own_ids = {"VUID-VkRenderingInfo-pNext-06077", "VUID-VkRenderingInfo-pNext-06078",
                                    "VUID-VkRenderingInfo-None-08994",  "VUID-VkRenderingInfo-None-08995",
                                    "VUID-VkRenderingInfo-pNext-07815", "VUID-VkRenderingInfo-pNext-07816"};
    static const PerViewIds view_ids = {"VUID-VkRenderingInfo-perViewRenderAreaCount-07857",
                                        "VUID-VkRenderingInfo-perViewRenderAreaCount-07858",
                                        "VUID-VkMultiviewPerViewRenderAreasRenderPassBeginInfoQCOM-pNext-07866"};
    const Abilities *abilities = dynamic->abilities;
    const VkRenderingInfo *info = dynamic->info;
    const Area area = {&info->renderArea,
                       "pRenderingInfo",
                       "renderArea",
                       NO_ATTACHMENT,
                       NULL,
                       {0, 0},
                       common_size(dynamic->rendering)};
    uint32_t count = dynamic->group ? check_device_group(check, dynamic->device, &area, dynamic->group) : 0;
    for (uint32_t i = 0; i < count; i++) {
        const Area one = device_area(&area, dynamic->group, i);
        const AreaIds device_ids = device_area_ids(NULL, NULL);
        check_area(check, &one, &device_ids, NULL);
        check_views_hold(check, dynamic, &one);
    }
    if (dynamic->rendering->has_area) {
        check_area(check, &area, &own_ids, &(Bounds){abilities->max_width, abilities->max_height, NULL});
        check_views_hold(check, dynamic, &area);
    }
    if (dynamic->per_view)
        check_per_view_areas(check, abilities, &area, info->viewMask, dynamic->per_view, &view_ids);
    if (dynamic->stripes)
        check_stripes(check, abilities, &area, dynamic->stripes, "VUID-VkRenderingInfo-pNext-09535");
    for (uint32_t i = 0; i < dynamic->rendering->count; i++)
        check_layers(check, info, &dynamic->rendering->attachments[i]);
}
