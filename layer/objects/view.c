#include "objects/view.h"

#include "base/chain.h"
#include "objects/layouts.h"

enum { CHROMA_PLANES = VK_IMAGE_ASPECT_PLANE_1_BIT | VK_IMAGE_ASPECT_PLANE_2_BIT };

static uint32_t divide_up(uint32_t size, uint32_t divisor)
{
    return size / divisor + (size % divisor != 0);
}

static uint32_t level_size(const Image *image, uint32_t size, uint32_t level)
{
    bool corner_sampled = image->flags & VK_IMAGE_CREATE_CORNER_SAMPLED_BIT_NV;
    uint32_t least = corner_sampled && size > 1 ? 2 : 1;
    uint32_t scaled = 0;
    if (level < 32)
        scaled = corner_sampled ? divide_up(size, 1U << level) : size >> level;
    return scaled > least ? scaled : least;
}

static void derive_usage(View *view, const VkImageViewCreateInfo *info)
{
    const Image *image = view->image;
    const VkImageViewUsage2CreateInfoKHR *own2 = chain_find(info->pNext, STYPE_IMAGE_VIEW_USAGE_2);
    const VkImageViewUsageCreateInfo *own = chain_find(info->pNext, VK_STRUCTURE_TYPE_IMAGE_VIEW_USAGE_CREATE_INFO);
    uint64_t usage = image->usage;
    if (own || own2) {
        usage = own2 ? own2->usage : own->usage;
        view->traits |= VIEW_OWN_USAGE;
    } else if (image->has_stencil_usage && (view->aspects & VK_IMAGE_ASPECT_STENCIL_BIT)) {
        usage = image->stencil_usage & (view->aspects & VK_IMAGE_ASPECT_DEPTH_BIT ? image->usage : UINT64_MAX);
    }
    view->description.usage = usage;
}

static void derive_size(View *view, const VkImageSubresourceRange *range)
{
    const Image *image = view->image;
    Description *description = &view->description;
    Divisor divisor = {1, 1};
    if ((view->aspects & CHROMA_PLANES) || view->format != image->format) {
        FormatFacts facts = format_facts(image->format);
        if (facts.chroma.width && (view->aspects & CHROMA_PLANES)) {
            divisor = facts.chroma;
            view->traits |= VIEW_OF_PLANE;
        } else if (facts.block.width && !format_facts(view->format).block.width) {
            divisor = facts.block;
            view->traits |= VIEW_OF_BLOCKS;
        }
    }
    description->width = divide_up(level_size(image, image->extent.width, range->baseMipLevel), divisor.width);
    description->height = divide_up(level_size(image, image->extent.height, range->baseMipLevel), divisor.height);

    description->layers = range->layerCount;
    if (range->layerCount == VK_REMAINING_ARRAY_LAYERS) {
        bool slices = image->type == VK_IMAGE_TYPE_3D && !(view->traits & VIEW_3D);
        uint32_t all = slices ? level_size(image, image->extent.depth, range->baseMipLevel) : image->layers;
        description->layers = all > range->baseArrayLayer ? all - range->baseArrayLayer : 0;
        view->traits |= VIEW_REMAINING_LAYERS;
    }
}

/* The one place where a view gets its description. */
static void derive_description(View *view, const VkImageViewCreateInfo *info)
{
    const Image *image = view->image;
    view->description.flags = image->flags;
    derive_usage(view, info);
    derive_size(view, &info->subresourceRange);
    view->description.format_count = image->format_count ? image->format_count : 1;
    view->description.formats = image->format_count ? image->formats : &view->format;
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
