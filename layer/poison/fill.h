/* Fills part of an image with poison, outside a render pass instance.
 *
 * A fill is a pass that only clears or, failing that, a clear command. Neither binds anything, counts for an occlusion
 * query or obeys conditional rendering. The pass never has a view mask, as that would make the bound state undefined.
 * Full barriers stand on both sides, and the image is left in the layouts that it had. */
#pragma once

#include "poison/state.h"
#include "poison/values.h"

/* In pairs of layouts or of operations, the second is for stencil. */
static inline VkImageAspectFlags aspects_at(size_t index)
{
    return index ? VK_IMAGE_ASPECT_STENCIL_BIT : VK_IMAGE_ASPECT_COLOR_BIT | VK_IMAGE_ASPECT_DEPTH_BIT;
}

typedef struct {
    Ref image;
    Discard discard;
    VkImageAspectFlags aspects;
    VkImageLayout layouts[2]; /* that of an aspect that is not filled may be LAYOUT_UNKNOWN */
    VkFormat format;
    bool rendered; /* the program has a view of that format with the usage of an attachment */
    bool narrows;  /* through a view with a usage of its own */
    bool outside;  /* all but the area is filled */
    VkRect2D area;
    uint32_t level, base_layer, layers; /* slices, for a 3D image; like the area, they may reach past the image */
} Fill;

/* Records it, or gives a note that says why not. */
void fill_record(const PoisonCall *call, const Fill *fill);

/* The fill of a view's layers, less what depends on the pass. */
Fill fill_of_view(const View *view, Discard discard, VkRect2D area);

/* Keeps it for the end of the pass: for the layers in the view mask or, without one, for the first `layers`. */
void fill_at_end(const PoisonCall *call, Fill fill, uint32_t view_mask, uint32_t layers);

/* After the end of a pass. */
void fills_record_kept(const PoisonCall *call);

/* Whether an attachment in that layout can be written, in the aspects_at that index. */
bool layout_is_writable(VkImageLayout layout, size_t index);

/* Whether the chain of a begin leaves the render area and the stores as they seem. */
bool begin_chain_is_plain(const void *chain);

/* Whether a clear at the load of the view would reach beyond the layers that are rendered. */
static inline bool load_clears_too_much(const PoisonCall *call, const View *view, uint32_t view_mask, uint32_t layers)
{
    return call->device->poison->works_on_whole_views && !view_mask && view->description.layers > layers;
}

/* Whether a transition from UNDEFINED leaves contents that programs count on, whatever the specification says. */
static inline bool image_shares_contents(const Image *image)
{
    return image->external || image->tiling != VK_IMAGE_TILING_OPTIMAL || (image->flags & VK_IMAGE_CREATE_ALIAS_BIT);
}
