/* Views that share memory. Only an overlap that is certain counts. */
#pragma once

#include "objects/view.h"

typedef struct {
    const View *view;
    unsigned aspects;
} Footprint;

/* A depth/stencil attachment covers both aspects, whatever its view says. */
static inline Footprint footprint_of(const View *view, bool as_depth_stencil)
{
    const unsigned planes = VK_IMAGE_ASPECT_PLANE_0_BIT | VK_IMAGE_ASPECT_PLANE_1_BIT | VK_IMAGE_ASPECT_PLANE_2_BIT;
    if (as_depth_stencil)
        return (Footprint){view, VK_IMAGE_ASPECT_DEPTH_BIT | VK_IMAGE_ASPECT_STENCIL_BIT};
    return (Footprint){view, view->aspects | (view->aspects & VK_IMAGE_ASPECT_COLOR_BIT ? planes : 0)};
}

bool footprints_overlap(const Footprint *a, const Footprint *b);

/* False only for images that cannot share memory. */
static ALWAYS_INLINE bool images_may_overlap(const Image *a, const Image *b)
{
    if (LIKELY(a->binding.memory != b->binding.memory))
        return false;
    return a == b || (a->binding.start < b->binding.end && b->binding.start < a->binding.end &&
                      a->on_swapchain == b->on_swapchain);
}
