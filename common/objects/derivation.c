#include "objects/derivation.h"

#include "base/chain.h"
#include "base/registry.h"

uint64_t effective_flags(const void *chain, VkImageCreateFlags flags)
{
    const VkImageCreateFlags2CreateInfoKHR *wide = chain_find(chain, STYPE_IMAGE_CREATE_FLAGS_2);
    return wide ? wide->flags : flags;
}

uint64_t effective_usage(const void *chain, VkImageUsageFlags usage)
{
    const VkImageUsageFlags2CreateInfoKHR *wide = chain_find(chain, STYPE_IMAGE_USAGE_FLAGS_2);
    return wide ? wide->usage : usage;
}

static VkImageCreateFlags implied_flags(VkSwapchainCreateFlagsKHR flags)
{
    VkImageCreateFlags implied = 0;
    if (flags & VK_SWAPCHAIN_CREATE_SPLIT_INSTANCE_BIND_REGIONS_BIT_KHR)
        implied |= VK_IMAGE_CREATE_SPLIT_INSTANCE_BIND_REGIONS_BIT;
    if (flags & VK_SWAPCHAIN_CREATE_PROTECTED_BIT_KHR)
        implied |= VK_IMAGE_CREATE_PROTECTED_BIT;
    if (flags & VK_SWAPCHAIN_CREATE_MUTABLE_FORMAT_BIT_KHR)
        implied |= VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT | VK_IMAGE_CREATE_EXTENDED_USAGE_BIT;
    if (flags & SWAPCHAIN_RENDER_TO_SINGLE_SAMPLED_BIT)
        implied |= VK_IMAGE_CREATE_MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED_BIT_EXT;
    return implied;
}

VkImageCreateInfo implied_image_info(const VkSwapchainCreateInfoKHR *info)
{
    return (VkImageCreateInfo){
        .pNext = info->pNext, /* for the format list and the 64-bit usage */
        .flags = implied_flags(info->flags),
        .imageType = VK_IMAGE_TYPE_2D,
        .format = info->imageFormat,
        .extent = {info->imageExtent.width, info->imageExtent.height, 1},
        .mipLevels = 1,
        .arrayLayers = info->imageArrayLayers,
        .samples = VK_SAMPLE_COUNT_1_BIT,
        .tiling = VK_IMAGE_TILING_OPTIMAL,
        .usage = info->imageUsage,
    };
}

enum { CHROMA_PLANES = VK_IMAGE_ASPECT_PLANE_1_BIT | VK_IMAGE_ASPECT_PLANE_2_BIT };

static uint32_t divide_up(uint32_t size, uint32_t divisor)
{
    return size / divisor + (size % divisor != 0);
}

static uint32_t level_size(const ImageParameters *image, uint32_t size, uint32_t level)
{
    bool corner_sampled = image->flags & VK_IMAGE_CREATE_CORNER_SAMPLED_BIT_NV;
    uint32_t least = corner_sampled && size > 1 ? 2 : 1;
    uint32_t scaled = 0;
    if (level < 32)
        scaled = corner_sampled ? divide_up(size, 1U << level) : size >> level;
    return scaled > least ? scaled : least;
}

static uint64_t derive_usage(const ImageParameters *image, const VkImageViewCreateInfo *info, Derivation *how)
{
    const VkImageViewUsage2CreateInfoKHR *own2 = chain_find(info->pNext, STYPE_IMAGE_VIEW_USAGE_2);
    const VkImageViewUsageCreateInfo *own = chain_find(info->pNext, VK_STRUCTURE_TYPE_IMAGE_VIEW_USAGE_CREATE_INFO);
    VkImageAspectFlags aspects = info->subresourceRange.aspectMask;
    how->own_usage = own || own2;
    if (own || own2)
        return own2 ? own2->usage : own->usage;
    if (image->has_stencil_usage && (aspects & VK_IMAGE_ASPECT_STENCIL_BIT))
        return image->stencil_usage & (aspects & VK_IMAGE_ASPECT_DEPTH_BIT ? image->usage : UINT64_MAX);
    return image->usage;
}

static Divisor derive_divisor(const ImageParameters *image, const VkImageViewCreateInfo *info, Derivation *how)
{
    bool chroma = info->subresourceRange.aspectMask & CHROMA_PLANES;
    if (!chroma && info->format == image->format)
        return (Divisor){1, 1};
    FormatFacts facts = format_facts(image->format);
    how->of_plane = facts.chroma.width && chroma;
    if (how->of_plane)
        return facts.chroma;
    how->of_blocks = facts.block.width && !format_facts(info->format).block.width;
    return how->of_blocks ? facts.block : (Divisor){1, 1};
}

static uint32_t derive_layers(const ImageParameters *image, const VkImageViewCreateInfo *info)
{
    const VkImageSubresourceRange *range = &info->subresourceRange;
    if (range->layerCount != VK_REMAINING_ARRAY_LAYERS)
        return range->layerCount;
    bool slices = image->type == VK_IMAGE_TYPE_3D && info->viewType != VK_IMAGE_VIEW_TYPE_3D;
    uint32_t all = slices ? level_size(image, image->extent.depth, range->baseMipLevel) : image->layers;
    return all > range->baseArrayLayer ? all - range->baseArrayLayer : 0;
}

Derivation description_derive(Description *description, const ImageParameters *image, const VkImageViewCreateInfo *info,
                              const VkFormat *view_format)
{
    Derivation how = {0};
    Divisor divisor = derive_divisor(image, info, &how);
    uint32_t level = info->subresourceRange.baseMipLevel;
    *description = (Description){.flags = image->flags,
                                 .usage = derive_usage(image, info, &how),
                                 .width = divide_up(level_size(image, image->extent.width, level), divisor.width),
                                 .height = divide_up(level_size(image, image->extent.height, level), divisor.height),
                                 .layers = derive_layers(image, info),
                                 .format_count = image->format_count ? image->format_count : 1,
                                 .formats = image->format_count ? image->formats : view_format};
    return how;
}
