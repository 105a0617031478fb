#include "objects/subresources.h"

Subresources subresources_from(const Image *image, uint32_t number)
{
    uint32_t layers = image_layer_count(image);
    uint32_t row = number / layers;
    VkImageAspectFlags first = 1U << lowest_bit(image->aspects);
    return (Subresources){row < image->levels ? first : VK_IMAGE_ASPECT_STENCIL_BIT, row % image->levels, 1,
                          number % layers, layers - number % layers};
}

static NOINLINE bool set_some(SubresourceMap *map, BlockCache *cache, const Image *image, const Subresources *part,
                              const SubresourceState *state)
{
    bool done = true;
    uint32_t step = part->layers == image_layer_count(image) ? part->levels : 1;
    for (VkImageAspectFlags aspect = 1; aspect <= part->aspects; aspect *= 2) {
        for (uint32_t level = 0; (part->aspects & aspect) && level < part->levels; level += step) {
            uint32_t start = subresource_number(image, aspect, part->level + level, part->layer);
            done &= subresource_map_set(map, cache, start, start + step * part->layers, state);
        }
    }
    return done;
}

bool subresources_set(SubresourceMap *map, BlockCache *cache, const Image *image, Subresources part,
                      const SubresourceState *state)
{
    part = subresources_within(image, part);
    if (part.aspects != image->aspects || part.levels != image->levels || part.layers != image_layer_count(image))
        return !part.layers || set_some(map, cache, image, &part, state);
    subresource_map_fill(map, cache, state);
    return true;
}
