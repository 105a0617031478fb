/* What the files of the consumer for contents share. */
#pragma once

#include "replay/state.h"

/* All but its range; member by member, for the reason of access_copy. */
static ALWAYS_INLINE void contents_step_copy(ContentsStep *to, const ContentsStep *from)
{
    to->entry = from->entry;
    to->box = from->box;
    to->operation = from->operation;
    to->layout = from->layout;
    to->site.call = from->site.call;
    to->site.stack = from->site.stack;
    to->site.labels = from->site.labels;
    to->site.attachment = from->site.attachment;
    to->site.cause = from->site.cause;
    to->site.details = from->site.details;
}

/* Each adds a copy of the step, with its range: for all of the image, or for a part that may be empty or too large. */
static ALWAYS_INLINE void contents_add_whole(Replay *replay, const ReplayImage *image, const ContentsStep *step)
{
    ContentsStep *added = replay_add(replay, SUMMARY_CONTENTS, sizeof *added);
    if (LIKELY(added)) {
        contents_step_copy(added, step);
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
