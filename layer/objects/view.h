/* Image views, each with its derived description. */
#pragma once

#include "objects/description.h"
#include "objects/image.h"
#include "objects/render_pass.h"

/* What a view's rules, and the words of their findings, depend on. */
enum {
    VIEW_SEVERAL_LEVELS = 1 << 0,
    VIEW_SWIZZLED = 1 << 1,
    VIEW_3D = 1 << 2,
    VIEW_DEPTH_SLICES = 1 << 3, /* a 2D view of a 3D image, with a depth/stencil format */
    VIEW_OWN_USAGE = 1 << 4,
    VIEW_REMAINING_LAYERS = 1 << 5,
    VIEW_OF_PLANE = 1 << 6,
    VIEW_OF_BLOCKS = 1 << 7,

    VIEW_UNFIT = VIEW_SEVERAL_LEVELS | VIEW_SWIZZLED | VIEW_3D, /* for any framebuffer */
};

typedef struct {
    Object object;
    Image *image;            /* null only in an unchecked view */
    Description description; /* without a format list in the image, it has the view's own format */
    /* What a pass asks of it, apart from size and usage. As one word, it takes one comparison. */
    union {
        struct {
            VkFormat format;
            uint16_t needs_met; /* see objects/layouts.h */
            uint8_t traits;
            uint8_t plain_samples; /* those of its image; 0 if that is in tile memory */
        };
        uint64_t fit;
    };
    uint32_t base_level, levels, base_layer;
    VkImageAspectFlags aspects, format_aspects;
    VkComponentMapping components;
    bool integer; /* its format is a colour format of integers */
} View;

/* Null when memory has run out. */
View *view_new(const Device *device, const VkImageViewCreateInfo *info);

/* Sets what the attachment asks of a view's `fit`, once all else of it is known. */
void attachment_derive_fit(AttachmentDescription *attachment);

extern const ObjectType view_type;

static inline bool view_lost_image(const View *view)
{
    return !(object_state(&view->object) & OBJECT_UNCHECKED) && (object_state(&view->image->object) & OBJECT_DESTROYED);
}

static inline bool view_takes_stencil_usage(const View *view)
{
    return view->image->has_stencil_usage && (view->aspects & VK_IMAGE_ASPECT_STENCIL_BIT);
}
