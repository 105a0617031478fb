/* What an attachment needs as a whole, and the words for changing its image or view so that it has that. A fix that
 * looked at one rule alone would lead from one error to the next. Only findings use this. */
#pragma once

#include "objects/framebuffer.h"

typedef enum { AXIS_WIDTH, AXIS_HEIGHT, AXIS_LAYERS } Axis;

static inline uint32_t size_along(const Description *description, Axis axis)
{
    const uint32_t sizes[] = {description->width, description->height, description->layers};
    return sizes[axis];
}

/* One more than the highest view's index. */
static inline uint32_t layers_for_views(uint32_t view_mask)
{
    uint32_t layers = 0;
    for (; view_mask; view_mask >>= 1)
        layers++;
    return layers;
}

/* The least usage for some roles. */
uint64_t usage_for_roles(unsigned roles);

/* The largest size of a framebuffer that an attachment of this size serves; 0 if it serves none. */
COLD uint32_t size_served(const Abilities *abilities, const AttachmentDescription *use, Axis axis, uint32_t size);
/* The least of those over all attachments. */
COLD uint32_t size_served_by_all(const Abilities *abilities, const Framebuffer *framebuffer, Axis axis);

/* These return null where no such change is possible. */

COLD const char *say_resize_framebuffer(Check *check, Axis axis, uint32_t size);
COLD const char *say_resize_view(Check *check, const View *view, Axis axis, uint32_t size);
COLD const char *say_add_usage(Check *check, const View *view, uint64_t usage);
COLD const char *say_add_image_usage(Check *check, const Image *image, uint64_t usage, bool to_stencil);
COLD const char *say_set_usage(Check *check, const View *view, uint64_t usage);
COLD const char *say_set_flags(Check *check, const View *view, uint64_t flags);
COLD const char *say_set_format(Check *check, const View *view, VkFormat format);
COLD const char *say_set_samples(Check *check, const View *view, VkSampleCountFlagBits samples);

/* An attachment is smaller than what is to be rendered. Growing it keeps the picture, so that comes first, unless it is
 * the attachment's size that is right. Either fix may be null. */
COLD const char *say_grow_or_shrink(Check *check, const char *grow, const char *shrink, bool attachment_is_right);

/* Two signs of that. The size was taken from the image, and not from the view's mip level; or the window has shrunk. */
COLD bool is_sized_by_base_level(const View *view, Axis axis, uint64_t needed);
COLD bool is_smaller_swapchain_view(const View *view, Axis axis, uint64_t needed);
