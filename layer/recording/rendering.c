#include "recording/rendering.h"

#include "base/chain.h"

static void add_view(const Device *device, Rendering *rendering, VkImageView handle, RenderingAttachment attachment)
{
    const View *view = attachment.view = if_checked(object_find(device, KIND_VIEW, HANDLE_BITS(handle)));
    if (view && !view_lost_image(view) && !image_lost_memory(view->image))
        rendering->attachments[rendering->count++] = attachment;
    else
        rendering->known = false;
}

static void add_attachment(const Device *device, Rendering *rendering, const VkRenderingAttachmentInfo *info, Role role,
                           uint16_t slot)
{
    if (info && info->resolveMode > VK_RESOLVE_MODE_MAX_BIT &&
        (info->imageView || info->resolveMode == (VkResolveModeFlagBits)RESOLVE_MODE_EXTERNAL_FORMAT_BIT))
        rendering->known = false;
    if (!info || !info->imageView) /* all else is ignored then */
        return;
    add_view(device, rendering, info->imageView,
             (RenderingAttachment){NULL, info, info->imageLayout, (uint16_t)role, slot});
    if (info->resolveMode && info->resolveImageView)
        add_view(device, rendering, info->resolveImageView,
                 (RenderingAttachment){NULL, info, info->resolveImageLayout, (uint16_t)resolve_role_of(role), slot});
}

void rendering_read(const Device *device, const VkRenderingInfo *info, Rendering *rendering)
{
    rendering->info = NULL;
    rendering->known = rendering->has_area = false;
    rendering->count = 0;
    if (!info || !chain_ends(info->pNext) || info->colorAttachmentCount > MAX_COLOR_ATTACHMENTS ||
        (info->colorAttachmentCount && !info->pColorAttachments))
        return;
    const VkDeviceGroupRenderPassBeginInfo *group =
        chain_find(info->pNext, VK_STRUCTURE_TYPE_DEVICE_GROUP_RENDER_PASS_BEGIN_INFO);
    const VkRenderingFragmentShadingRateAttachmentInfoKHR *rate =
        chain_find(info->pNext, VK_STRUCTURE_TYPE_RENDERING_FRAGMENT_SHADING_RATE_ATTACHMENT_INFO_KHR);
    const VkRenderingFragmentDensityMapAttachmentInfoEXT *density =
        chain_find(info->pNext, VK_STRUCTURE_TYPE_RENDERING_FRAGMENT_DENSITY_MAP_ATTACHMENT_INFO_EXT);
    rendering->info = info;
    rendering->known = !(info->flags & RENDERING_CUSTOM_RESOLVE_BIT);
    rendering->has_area = !(group && group->deviceRenderAreaCount);
    for (uint32_t i = 0; i < info->colorAttachmentCount; i++)
        add_attachment(device, rendering, &info->pColorAttachments[i], ROLE_COLOR, (uint16_t)i);
    add_attachment(device, rendering, info->pDepthAttachment, ROLE_DEPTH, 0);
    add_attachment(device, rendering, info->pStencilAttachment, ROLE_STENCIL, 0);
    if (rate && rate->imageView)
        add_view(device, rendering, rate->imageView,
                 (RenderingAttachment){.layout = rate->imageLayout, .role = ROLE_SHADING_RATE});
    if (density && density->imageView)
        add_view(device, rendering, density->imageView,
                 (RenderingAttachment){.layout = density->imageLayout, .role = ROLE_DENSITY_MAP});
}
