/* From the create infos of an image and of its view to the view's description. */
#pragma once

#include "objects/description.h"

/* The effective values: those of the chain's 64-bit structure where there is one. */
uint64_t effective_flags(const void *chain, VkImageCreateFlags flags);
uint64_t effective_usage(const void *chain, VkImageUsageFlags usage);

/* That of a swapchain's images. It shares the chain. */
VkImageCreateInfo implied_image_info(const VkSwapchainCreateInfoKHR *info);

/* What an image decides about its views. */
typedef struct {
    VkImageType type;
    VkFormat format;
    VkExtent3D extent;
    uint32_t layers;
    uint64_t flags, usage, stencil_usage;
    bool has_stencil_usage;
    uint32_t format_count; /* 0 without a format list */
    const VkFormat *formats;
} ImageParameters;

/* Why a description differs from its image. */
typedef struct {
    bool own_usage, of_plane, of_blocks;
} Derivation;

/* The one place where a view gets its description. That points to the image's formats or, if there are none, to
 * `view_format`. */
Derivation description_derive(Description *description, const ImageParameters *image, const VkImageViewCreateInfo *info,
                              const VkFormat *view_format);
