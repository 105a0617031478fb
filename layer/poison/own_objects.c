#include "poison/own_objects.h"

static VkAttachmentLoadOp load_for(VkImageAspectFlags cleared)
{
    return cleared ? VK_ATTACHMENT_LOAD_OP_CLEAR : VK_ATTACHMENT_LOAD_OP_LOAD;
}

static VkResult create_pass(const Device *device, FillPass *pass)
{
    const VkImageLayout layout = layout_to_render(pass->aspects);
    const VkAttachmentDescription attachment = {.format = pass->format,
                                                .samples = pass->samples,
                                                .loadOp =
                                                    load_for(pass->aspects & ~(VkFlags)VK_IMAGE_ASPECT_STENCIL_BIT),
                                                .storeOp = VK_ATTACHMENT_STORE_OP_STORE,
                                                .stencilLoadOp = load_for(pass->aspects & VK_IMAGE_ASPECT_STENCIL_BIT),
                                                .stencilStoreOp = VK_ATTACHMENT_STORE_OP_STORE,
                                                .initialLayout = layout,
                                                .finalLayout = layout};
    const VkAttachmentReference reference = {0, layout};
    bool color = pass->aspects == VK_IMAGE_ASPECT_COLOR_BIT;
    const VkSubpassDescription subpass = {.colorAttachmentCount = color,
                                          .pColorAttachments = &reference,
                                          .pDepthStencilAttachment = color ? NULL : &reference};
    const VkRenderPassCreateInfo info = {.sType = VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO,
                                         .attachmentCount = 1,
                                         .pAttachments = &attachment,
                                         .subpassCount = 1,
                                         .pSubpasses = &subpass};
    return device->next.CreateRenderPass(device->handle, &info, NULL, &pass->handle);
}

VkRenderPass fill_pass(const Device *device, const Image *image, VkFormat format, VkImageAspectFlags aspects)
{
    FillPass *first = atomic_load(&device->poison->passes);
    for (const FillPass *pass = first; pass; pass = pass->next)
        if (pass->format == format && pass->samples == image->samples && pass->aspects == aspects)
            return pass->handle;
    FillPass *pass = memory_take(&device->allocator, sizeof *pass);
    if (pass)
        *pass = (FillPass){first, format, image->samples, aspects, VK_NULL_HANDLE};
    if (!pass || create_pass(device, pass) != VK_SUCCESS) {
        memory_free(&device->allocator, pass);
        return VK_NULL_HANDLE;
    }
    while (!atomic_compare_exchange_weak(&device->poison->passes, &pass->next, pass))
        continue;
    return pass->handle;
}

void fill_passes_destroy(const Device *device)
{
    for (FillPass *pass = atomic_load(&device->poison->passes), *next; pass; pass = next) {
        next = pass->next;
        device->next.DestroyRenderPass(device->handle, pass->handle, NULL);
        memory_free(&device->allocator, pass);
    }
}

static bool create_view(const Device *device, const Image *image, OwnView *view, bool narrows, VkRenderPass pass)
{
    const VkImageViewUsageCreateInfo usage = {VK_STRUCTURE_TYPE_IMAGE_VIEW_USAGE_CREATE_INFO, NULL,
                                              usage_to_render(image)};
    const VkImageViewCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
        .pNext = narrows ? &usage : NULL,
        .image = HANDLE_FROM(VkImage, image->object.handle),
        .viewType = image->type == VK_IMAGE_TYPE_1D ? VK_IMAGE_VIEW_TYPE_1D_ARRAY : VK_IMAGE_VIEW_TYPE_2D_ARRAY,
        .format = view->format,
        .subresourceRange = {image->aspects, view->level, 1, view->base_layer, view->layers}};
    if (device->next.CreateImageView(device->handle, &info, NULL, &view->handle) != VK_SUCCESS)
        return false;
    const VkExtent3D extent = level_extent(image, view->level);
    const VkFramebufferCreateInfo framebuffer = {.sType = VK_STRUCTURE_TYPE_FRAMEBUFFER_CREATE_INFO,
                                                 .renderPass = pass,
                                                 .attachmentCount = 1,
                                                 .pAttachments = &view->handle,
                                                 .width = extent.width,
                                                 .height = extent.height,
                                                 .layers = view->layers};
    if (!pass || device->next.CreateFramebuffer(device->handle, &framebuffer, NULL, &view->framebuffer) == VK_SUCCESS)
        return true;
    device->next.DestroyImageView(device->handle, view->handle, NULL);
    return false;
}

const OwnView *own_view(const Device *device, Image *image, OwnView wanted, bool narrows, VkRenderPass pass)
{
    wanted.next = atomic_load(&image->own_views);
    for (const OwnView *view = wanted.next; view; view = view->next)
        if (view->format == wanted.format && view->level == wanted.level && view->base_layer == wanted.base_layer &&
            view->layers == wanted.layers)
            return view;
    OwnView *view = memory_take(&device->allocator, sizeof *view);
    if (!view || !create_view(device, image, &wanted, narrows, pass)) {
        memory_free(&device->allocator, view);
        return NULL;
    }
    *view = wanted;
    while (!atomic_compare_exchange_weak(&image->own_views, &view->next, view))
        continue;
    return view;
}
