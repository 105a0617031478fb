/* The fast path of an image barrier. It accepts what is plainly valid; anything else goes to the rules. */
#pragma once

#include "recording/log.h"

/* The count may be VK_REMAINING_MIP_LEVELS or VK_REMAINING_ARRAY_LAYERS. */
static ALWAYS_INLINE bool plain_run(uint32_t first, uint32_t count, uint32_t all)
{
    return first < all && (count == UINT32_MAX || count <= all - first);
}

static ALWAYS_INLINE bool plain_image_barrier(const Image *image, const Transition *transition)
{
    const VkImageSubresourceRange *range = &transition->range;
    return !((layout_bit(transition->old_layout) | layout_bit(transition->new_layout)) & ~image->plain_layouts) &&
           transition->new_layout && range->aspectMask == image->aspects && image->bound &&
           plain_run(range->baseMipLevel, range->levelCount, image->levels) &&
           plain_run(range->baseArrayLayer, range->layerCount, image->layers);
}
