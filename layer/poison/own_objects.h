/* The driver's objects for fills. Each is made when it is first needed, and lives as long as the image or the device,
 * so no command buffer that is still valid names one that has gone. Any thread; no lock is taken. Two threads may both
 * make the same object, and then both are kept. */
#pragma once

#include "objects/subresources.h"
#include "poison/state.h"

/* The size of a mip level. */
static inline VkExtent3D level_extent(const Image *image, uint32_t level)
{
    return (VkExtent3D){size_of_level(image->extent.width, level), size_of_level(image->extent.height, level),
                        size_of_level(image->extent.depth, level)};
}

static inline VkImageUsageFlags usage_to_render(const Image *image)
{
    return image->aspects == VK_IMAGE_ASPECT_COLOR_BIT ? VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT
                                                       : VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT;
}

/* Its attachment stays in layout_to_render. Null when memory has run out. */
VkRenderPass fill_pass(const Device *device, const Image *image, VkFormat format, VkImageAspectFlags aspects);

/* A view with the format and the subresources of `wanted`; and a framebuffer, unless `pass` is null. Null when memory
 * has run out. `narrows` gives the view no other usage than that of an attachment. */
const OwnView *own_view(const Device *device, Image *image, OwnView wanted, bool narrows, VkRenderPass pass);

void fill_passes_destroy(const Device *device);
