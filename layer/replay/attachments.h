/* The attachments of the open pass, and the subresources that it renders to. */
#pragma once

#include "replay/used_objects.h"

/* Whether another attachment with automatic transitions has one of its subresources. */
bool attachment_shares_subresource(const Replay *replay, uint32_t index);

/* For a begin whose views have all been found. False when memory has run out. */
bool attachments_prepare(Replay *replay);

/* A bit for each view, or one for all the layers of a pass without views. */
static inline uint64_t attachment_all_views(const BeginEntry *begin)
{
    return begin->view_mask ? begin->view_mask : 1;
}

/* Takes the next run of layers that are rendered. */
static inline Subresources attachment_next_layers(const BeginEntry *begin, const Attachment *attachment,
                                                  uint64_t *views)
{
    const View *view = attachment->view;
    uint32_t first = lowest_bit(*views);
    uint32_t count = lowest_bit(~(*views >> first));
    *views &= ~UINT64_C(0) << (first + count);
    if (view->description.layers == 1) /* as a shading rate attachment may be, for all views */
        first = 0;
    return (Subresources){attachment->aspects, view->base_level, 1, view->base_layer + first,
                          count_within(first, begin->view_mask ? count : begin->layers, view->description.layers)};
}

/* Dynamic rendering is one subpass, which uses each attachment in its one role and has no transitions. */
static ALWAYS_INLINE uint32_t subpass_use_count(const Replay *replay)
{
    return replay->pass ? replay->pass->subpasses[replay->subpass].use_count : replay->begin->count;
}

static ALWAYS_INLINE const SubpassUse *subpass_use_at(const Replay *replay, uint32_t index, SubpassUse *space)
{
    if (replay->pass)
        return &replay->pass->subpasses[replay->subpass].uses[index];
    const AttachmentUse *use = &replay->begin->attachments[index];
    space->attachment = (uint16_t)index;
    space->roles = use->roles;
    space->colors = use->roles & 1 << ROLE_COLOR ? 1U << use->index : 0;
    space->loads = use->has_operations && !(replay->begin->flags & VK_RENDERING_RESUMING_BIT);
    space->lost_in = 0;
    space->stores = use->has_operations;
    space->transition.aspects = space->transition.uncertain_aspects = 0;
    return space;
}
