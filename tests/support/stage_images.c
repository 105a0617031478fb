#include "stage.h"

static VkImageFormatListCreateInfo format_list(const FormatList *list)
{
    return (VkImageFormatListCreateInfo){TYPE(IMAGE_FORMAT_LIST_CREATE_INFO), NULL, or_u32(list->count, 0),
                                         list->formats};
}

VkResult stage_make_swapchain(Stage *stage, uint32_t index)
{
    const SceneAttachment *a = &stage->scene.attachment[index];
    VkImageFormatListCreateInfo list = format_list(&a->image_list);
    VkImageUsageFlags2CreateInfoKHR usage = {STYPE_IMAGE_USAGE_FLAGS_2, NULL, (uint64_t)a->image_usage2};
    const VkExtent2D size = {(uint32_t)a->image_width, (uint32_t)a->image_height};
    window_set(&stage->window, stage->session, size);
    VkSwapchainCreateInfoKHR info = {.sType = TYPE(SWAPCHAIN_CREATE_INFO_KHR),
                                     .flags = (VkFlags)a->swapchain,
                                     .surface = stage->window.surface,
                                     .minImageCount = 3,
                                     .imageFormat = (VkFormat)a->image_format,
                                     .imageExtent = size,
                                     .imageArrayLayers = (uint32_t)a->image_layers,
                                     .imageUsage = (VkFlags)a->image_usage,
                                     .preTransform = VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR,
                                     .compositeAlpha = VK_COMPOSITE_ALPHA_OPAQUE_BIT_KHR,
                                     .presentMode = VK_PRESENT_MODE_FIFO_KHR,
                                     .oldSwapchain = stage->swapchain};
    link_if(a->image_list.count != UNSET, &info.pNext, &list);
    link_if(a->image_usage2 != UNSET, &info.pNext, &usage);
    stage->swapchain = VK_NULL_HANDLE;
    return vkCreateSwapchainKHR(stage->device, &info, NULL, &stage->swapchain);
}

static VkResult take_from_swapchain(Stage *stage, uint32_t index)
{
    VkImage images[8];
    uint32_t count = 0;
    VkResult result = vkGetSwapchainImagesKHR(stage->device, stage->swapchain, &count, NULL);
    if (result == VK_SUCCESS)
        result = vkGetSwapchainImagesKHR(stage->device, stage->swapchain, &count, images);
    if (result == VK_SUCCESS)
        stage->images[index] = images[index];
    return result;
}

static VkResult bind(Stage *stage, uint32_t index)
{
    const SceneAttachment *a = &stage->scene.attachment[index];
    VkBindImageMemorySwapchainInfoKHR shown = {TYPE(BIND_IMAGE_MEMORY_SWAPCHAIN_INFO_KHR), NULL, stage->swapchain,
                                               or_u32(a->swapchain_bound, 0)};
    VkBindImageMemoryDeviceGroupInfo scattered = {
        .sType = TYPE(BIND_IMAGE_MEMORY_DEVICE_GROUP_INFO), .deviceIndexCount = 1, .pDeviceIndices = &(uint32_t){0}};
    VkBindImageMemoryInfo info = {.sType = TYPE(BIND_IMAGE_MEMORY_INFO),
                                  .image = stage->images[index],
                                  .memoryOffset = or_u32(a->memory_offset, 0)};
    link_if(a->swapchain_bound != UNSET, &info.pNext, &shown);
    link_if(a->memory_scattered != UNSET, &info.pNext, &scattered);
    if (a->memory_of == UNSET && a->swapchain_bound == UNSET) {
        VkMemoryRequirements needs;
        vkGetImageMemoryRequirements(stage->device, info.image, &needs);
        const VkMemoryAllocateInfo allocate = {TYPE(MEMORY_ALLOCATE_INFO), NULL, 3 * needs.size,
                                               or_u32(a->memory_type, 0)}; /* room for others */
        VkResult result = vkAllocateMemory(stage->device, &allocate, NULL, &stage->memory[index]);
        if (result != VK_SUCCESS)
            return result;
    }
    info.memory = stage->memory[or_else(a->memory_of, index)];
    if (stage->scene.form == 1 && !info.pNext)
        return vkBindImageMemory(stage->device, info.image, info.memory, info.memoryOffset);
    DEVICE_COMMAND(stage, BindImageMemory2KHR);
    return (stage->scene.form == 3 && BindImageMemory2KHR ? BindImageMemory2KHR : vkBindImageMemory2)(stage->device, 1,
                                                                                                      &info);
}

VkResult stage_make_image(Stage *stage, uint32_t index)
{
    const SceneAttachment *a = &stage->scene.attachment[index];
    VkResult result = a->swapchain != UNSET && !stage->swapchain ? stage_make_swapchain(stage, index) : VK_SUCCESS;
    if (result != VK_SUCCESS || a->image_of != UNSET)
        return result;
    if (a->swapchain != UNSET && a->swapchain_bound == UNSET)
        return take_from_swapchain(stage, index);

    VkImageFormatListCreateInfo list = format_list(&a->image_list);
    VkImageStencilUsageCreateInfo stencil = {TYPE(IMAGE_STENCIL_USAGE_CREATE_INFO), NULL,
                                             (VkFlags)a->image_stencil_usage};
    VkImageStencilUsage2CreateInfoKHR stencil2 = {STYPE_IMAGE_STENCIL_USAGE_2, NULL, (uint64_t)a->image_stencil_usage2};
    VkImageUsageFlags2CreateInfoKHR usage = {STYPE_IMAGE_USAGE_FLAGS_2, NULL, (uint64_t)a->image_usage2};
    VkImageCreateFlags2CreateInfoKHR flags = {STYPE_IMAGE_CREATE_FLAGS_2, NULL, (uint64_t)a->image_flags2};
    VkImageSwapchainCreateInfoKHR shown = {TYPE(IMAGE_SWAPCHAIN_CREATE_INFO_KHR), NULL, stage->swapchain};
    VkImageCreateInfo info = {.sType = TYPE(IMAGE_CREATE_INFO),
                              .flags = (VkFlags)a->image_flags,
                              .imageType = (VkImageType)a->image_type,
                              .format = (VkFormat)a->image_format,
                              .extent = {(uint32_t)a->image_width, (uint32_t)a->image_height, (uint32_t)a->image_depth},
                              .mipLevels = (uint32_t)a->image_levels,
                              .arrayLayers = (uint32_t)a->image_layers,
                              .samples = (VkSampleCountFlagBits)a->image_samples,
                              .tiling = or_u32(a->image_tiling, VK_IMAGE_TILING_OPTIMAL),
                              .usage = (VkFlags)a->image_usage};
    link_if(a->image_list.count != UNSET, &info.pNext, &list);
    link_if(a->image_stencil_usage != UNSET, &info.pNext, &stencil);
    link_if(a->image_stencil_usage2 != UNSET, &info.pNext, &stencil2);
    link_if(a->image_usage2 != UNSET, &info.pNext, &usage);
    link_if(a->image_flags2 != UNSET, &info.pNext, &flags);
    link_if(a->swapchain_bound != UNSET, &info.pNext, &shown);
    result = vkCreateImage(stage->device, &info, NULL, &stage->images[index]);
    return result != VK_SUCCESS || (info.flags & VK_IMAGE_CREATE_SPARSE_BINDING_BIT) ? result : bind(stage, index);
}

VkResult stage_make_view(const Stage *stage, uint32_t index, VkImageView *view)
{
    const SceneAttachment *a = &stage->scene.attachment[index];
    uint32_t swizzle = or_u32(a->view_swizzle, 0); /* 0xRGBA */
    VkImageViewUsageCreateInfo usage = {TYPE(IMAGE_VIEW_USAGE_CREATE_INFO), NULL, (VkFlags)a->view_usage};
    VkImageViewUsage2CreateInfoKHR usage2 = {STYPE_IMAGE_VIEW_USAGE_2, NULL, (uint64_t)a->view_usage2};
    VkImageViewCreateInfo info = {
        .sType = TYPE(IMAGE_VIEW_CREATE_INFO),
        .image = stage->images[or_else(a->image_of, index)],
        .viewType = (VkImageViewType)a->view_type,
        .format = (VkFormat)a->view_format,
        .components = {swizzle >> 12 & 15, swizzle >> 8 & 15, swizzle >> 4 & 15, swizzle & 15},
        .subresourceRange = {or_u32(a->view_aspect, format_aspects((VkFormat)a->view_format)), (uint32_t)a->view_level,
                             (uint32_t)a->view_levels, (uint32_t)a->view_layer, (uint32_t)a->view_layers}};
    link_if(a->view_usage != UNSET, &info.pNext, &usage);
    link_if(a->view_usage2 != UNSET, &info.pNext, &usage2);
    return vkCreateImageView(stage->device, &info, NULL, view);
}
