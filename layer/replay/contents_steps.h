/* What the files of the consumer for contents share. */
#pragma once

#include "replay/state.h"

static ALWAYS_INLINE uint16_t box_side(int64_t side, uint32_t size)
{
    return side >= size || side >= UINT16_MAX ? UINT16_MAX : side < 0 ? 0 : (uint16_t)side;
}

static ALWAYS_INLINE TexelBox texel_box_of(const Image *image, uint32_t level, const VkRect2D *area)
{
    uint32_t width = level < 32 && image->extent.width >> level ? image->extent.width >> level : 1;
    uint32_t height = level < 32 && image->extent.height >> level ? image->extent.height >> level : 1;
    return (TexelBox){box_side(area->offset.x, width), box_side(area->offset.y, height),
                      box_side((int64_t)area->offset.x + area->extent.width, width),
                      box_side((int64_t)area->offset.y + area->extent.height, height)};
}

/* Each adds a copy of the step, with its range: for all of the image, or for a part that may be empty or too large. */
static ALWAYS_INLINE void contents_add_whole(Replay *replay, const ReplayImage *image, const ContentsStep *step)
{
    ContentsStep *added = replay_add(replay, SUMMARY_CONTENTS, sizeof *added);
    if (LIKELY(added)) {
        *added = *step;
        added->range = (ImageRange){image->object, 0, image->layouts.count};
    }
}

void contents_add(Replay *replay, const ReplayImage *image, Subresources part, const ContentsStep *step);

/* What may happen out of the layer's sight while an image is in a layout. False if nothing can. */
static ALWAYS_INLINE bool step_for_layout(const Image *image, VkImageLayout layout, ContentsStep *step)
{
    unsigned bit = layout_bit(layout);
    if (!(bit & (image->open_to_reads | image->open_to_writes)))
        return false;
    *step = (ContentsStep){.operation = bit & image->open_to_writes ? CONTENTS_FORGET : CONTENTS_MAY_READ,
                           .site = {.labels = NO_ENTRY, .cause = BY_SHADER}};
    return true;
}

/* For ContentsStep::layout. */
static ALWAYS_INLINE VkImageLayout layout_so_far(const Replay *replay, const ReplayImage *image)
{
    return image->following == FOLLOW_ALWAYS && !image->layouts.node.children && !replay->summary->forgets_layouts
               ? image->layouts.state.layout
               : LAYOUT_UNKNOWN;
}
