#include "objects/view.h"

#include "objects/derivation.h"
#include "objects/layouts.h"

static void derive_description(View *view, const VkImageViewCreateInfo *info)
{
    const Image *image = view->image;
    const ImageParameters parameters = {.type = image->type,
                                        .format = image->format,
                                        .extent = image->extent,
                                        .layers = image->layers,
                                        .flags = image->flags,
                                        .usage = image->usage,
                                        .stencil_usage = image->stencil_usage,
                                        .has_stencil_usage = image->has_stencil_usage,
                                        .format_count = image->format_count,
                                        .formats = image->formats};
    Derivation how = description_derive(&view->description, &parameters, info, &view->format);
    view->traits |= how.own_usage ? VIEW_OWN_USAGE : 0;
    view->traits |= how.of_plane ? VIEW_OF_PLANE : 0;
    view->traits |= how.of_blocks ? VIEW_OF_BLOCKS : 0;
    view->traits |= info->subresourceRange.layerCount == VK_REMAINING_ARRAY_LAYERS ? VIEW_REMAINING_LAYERS : 0;
}

static uint8_t saturated(uint32_t number)
{
    return number < UINT8_MAX ? (uint8_t)number : UINT8_MAX;
}

static void read_subresources(View *view, const VkImageViewCreateInfo *info)
{
    const VkImageSubresourceRange *range = &info->subresourceRange;
    bool remaining = range->levelCount == VK_REMAINING_MIP_LEVELS;
    view->base_layer = range->baseArrayLayer;
    view->base_level = range->baseMipLevel;
    view->levels = remaining ? view->image->levels - range->baseMipLevel : range->levelCount;
    view->aspects = range->aspectMask;
    if (view->levels != 1)
        view->traits |= VIEW_SEVERAL_LEVELS;
    if (info->viewType == VK_IMAGE_VIEW_TYPE_3D) {
        view->traits |= VIEW_3D;
    } else if (view->image->type == VK_IMAGE_TYPE_3D) {
        view->traits |= view->format_aspects != VK_IMAGE_ASPECT_COLOR_BIT ? VIEW_DEPTH_SLICES : 0;
    }
}

static void read_swizzle(View *view, const VkComponentMapping *mapping)
{
    const uint32_t components[] = {mapping->r, mapping->g, mapping->b, mapping->a};
    view->components = *mapping;
    for (uint32_t i = 0; i < COUNT_OF(components); i++)
        if (components[i] != VK_COMPONENT_SWIZZLE_IDENTITY && components[i] != VK_COMPONENT_SWIZZLE_R + i)
            view->traits |= VIEW_SWIZZLED;
}

View *view_new(const Device *device, const VkImageViewCreateInfo *info)
{
    View *view = object_new(device, KIND_VIEW, sizeof *view);
    if (!view)
        return NULL;
    Image *image = object_find(device, KIND_IMAGE, HANDLE_BITS(info->image));
    *view = (View){.object = view->object, .image = image, .format = info->format};
    if (!image || (object_state(&image->object) & OBJECT_UNCHECKED)) {
        object_mark(&view->object, OBJECT_UNCHECKED);
        return view;
    }
    view->format_aspects = format_aspects(info->format);
    view->integer = format_facts(info->format).integer;
    read_subresources(view, info);
    read_swizzle(view, &info->components);
    derive_description(view, info);
    view->needs_met = needs_met_by(view->description.usage);
    view->plain_samples = image->in_tile_memory || image->samples >= UINT8_MAX ? 0 : (uint8_t)image->samples;
    return view;
}

void attachment_derive_fit(AttachmentDescription *attachment)
{
    bool plain = attachment->samples && !attachment->unsupported_samples;
    attachment->fit = (View){.format = attachment->format,
                             .needs_met = attachment->needs,
                             .plain_samples = plain ? saturated(attachment->samples) : UINT8_MAX}
                          .fit;
    attachment->fit_mask = (View){.format = (VkFormat)UINT32_MAX,
                                  .needs_met = attachment->needs,
                                  .traits = VIEW_UNFIT | VIEW_DEPTH_SLICES,
                                  .plain_samples = UINT8_MAX}
                               .fit;
}

static bool equal(const Object *first, const Object *second)
{
    const View *a = (const View *)first;
    const View *b = (const View *)second;
    return a->image == b->image && description_equal(&a->description, &b->description) && a->format == b->format &&
           a->base_layer == b->base_layer && a->base_level == b->base_level && a->aspects == b->aspects &&
           (a->traits & VIEW_UNFIT) == (b->traits & VIEW_UNFIT);
}

static void hold(Device *device, Object *view)
{
    (void)device;
    if (((View *)view)->image)
        ((View *)view)->image->object.references++;
}

static void let_go(Device *device, Object *view)
{
    if (((View *)view)->image)
        object_release(device, &((View *)view)->image->object);
}

const ObjectType view_type = {.hold = hold, .let_go = let_go, .equal = equal};
