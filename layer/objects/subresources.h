/* Parts of an image, in the units that have a layout each.
 */
#pragma once

#include "objects/view.h"

typedef struct {
    VkImageAspectFlags aspects;
    uint32_t level, levels, layer, layers;
} Subresources;

/* The one that has a number, and the rest of its layers. */
Subresources subresources_from(const Image *image, uint32_t number);

static inline uint32_t size_of_level(uint32_t size, uint32_t level)
{
    return level < 32 && size >> level ? size >> level : 1;
}

/* How many of [first, first + count) are below `all`. */
static inline uint32_t count_within(uint32_t first, uint32_t count, uint32_t all)
{
    return first >= all ? 0 : count < all - first ? count : all - first;
}

/* Without what the image does not have. */
static inline Subresources subresources_within(const Image *image, Subresources part)
{
    part.aspects &= image->aspects;
    part.levels = count_within(part.level, part.levels, image->levels);
    if (image->type == VK_IMAGE_TYPE_3D && !image->sliced)
        part.layer = 0;
    part.layers = count_within(part.layer, part.layers, image_layer_count(image));
    return part;
}

/* Whether two parts, which are within one image, have a subresource in common. */
static inline bool subresources_meet(Subresources a, Subresources b)
{
    return (a.aspects & b.aspects) && a.level < b.level + b.levels && b.level < a.level + a.levels &&
           a.layer < b.layer + b.layers && b.layer < a.layer + a.layers;
}

/* All that an attachment may cover. */
static inline Subresources subresources_of_view(const View *view)
{
    return subresources_within(view->image, (Subresources){view->image->aspects, view->base_level, 1, view->base_layer,
                                                           view->description.layers});
}

/* Those that a transition changes. Without separateDepthStencilLayouts, the two aspects have one layout. */
static inline Subresources subresources_of_range(const Device *device, const Image *image,
                                                 const VkImageSubresourceRange *range)
{
    bool apart = device->abilities.separate_layouts && (range->aspectMask & image->aspects);
    return (Subresources){apart ? range->aspectMask : image->aspects, range->baseMipLevel, range->levelCount,
                          range->baseArrayLayer, range->layerCount};
}

/* subresource_map_set for a part of the image, which may be empty or too large. */
bool subresources_set(SubresourceMap *map, BlockCache *cache, const Image *image, Subresources part,
                      const SubresourceState *state);
