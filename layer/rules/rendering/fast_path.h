/* The fast path before the rules of dynamic rendering: a cheap test that passes only calls about which no rule would
 * say anything. It covers passes without resolves, multiview or a chain. See rules/begin/fast_path.h. */
#pragma once

#include "recording/rendering.h"
#include "rules/overlap.h"

typedef struct {
    uint64_t right, bottom;
    uint32_t layers;
} Reach;

static ALWAYS_INLINE bool plain_attachment(const Device *device, const VkRenderingAttachmentInfo *info, Role role,
                                           uint32_t slot, const Reach *reach, Rendering *rendering)
{
    static const struct {
        unsigned aspect, usage, layouts;
    } needs[] = {
        [ROLE_COLOR] = {VK_IMAGE_ASPECT_COLOR_BIT, VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT,
                        IS_GENERAL | IS_ATTACHMENT | IS_COLOR},
        [ROLE_DEPTH] = {VK_IMAGE_ASPECT_DEPTH_BIT, VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT,
                        IS_GENERAL | IS_ATTACHMENT | IS_READ | IS_FOR_BOTH | IS_MIXED | IS_FOR_DEPTH},
        [ROLE_STENCIL] = {VK_IMAGE_ASPECT_STENCIL_BIT, VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT,
                          IS_GENERAL | IS_ATTACHMENT | IS_READ | IS_FOR_BOTH | IS_MIXED | IS_FOR_STENCIL},
    };
    if (!info->imageView)
        return !info->resolveMode;
    const View *view = map_probe(&device->objects[KIND_VIEW], HANDLE_BITS(info->imageView));
    if (UNLIKELY(!view || object_state(&view->object) || info->sType != VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_INFO ||
                 info->pNext || info->resolveMode || info->resolveImageView))
        return false;
    const Image *image = view->image;
    const Description *has = &view->description;
    if (UNLIKELY(object_state(&image->object) || (view->traits & VIEW_UNFIT) ||
                 !(view->format_aspects & needs[role].aspect) || !(has->usage & needs[role].usage) ||
                 has->width < reach->right || has->height < reach->bottom || has->layers < reach->layers ||
                 !(layout_bit(info->imageLayout) & needs[role].layouts)))
        return false;
    if (UNLIKELY((uint32_t)info->loadOp > VK_ATTACHMENT_LOAD_OP_DONT_CARE ||
                 ((uint32_t)info->storeOp > VK_ATTACHMENT_STORE_OP_DONT_CARE &&
                  info->storeOp != VK_ATTACHMENT_STORE_OP_NONE)))
        return false;
    for (uint32_t i = 0; i < rendering->count; i++) {
        const RenderingAttachment *other = &rendering->attachments[i];
        bool clash = role == ROLE_STENCIL && other->role == ROLE_DEPTH ? other->view != view
                                                                       : images_may_overlap(image, other->view->image);
        if (UNLIKELY(clash || other->view->image->samples != image->samples))
            return false;
    }
    rendering->attachments[rendering->count++] =
        (RenderingAttachment){view, info, info->imageLayout, (uint16_t)role, (uint16_t)slot};
    return true;
}

/* True, with `rendering` filled in, if the begin is plainly valid. */
static ALWAYS_INLINE bool plain_rendering(const Device *device, const CommandBuffer *buffer,
                                          const VkRenderingInfo *info, Rendering *rendering)
{
    const Abilities *abilities = &device->abilities;
    const VkRenderingFlags flags = VK_RENDERING_SUSPENDING_BIT | VK_RENDERING_RESUMING_BIT |
                                   (buffer->secondary ? 0U : VK_RENDERING_CONTENTS_SECONDARY_COMMAND_BUFFERS_BIT);
    if (UNLIKELY(!info || info->sType != VK_STRUCTURE_TYPE_RENDERING_INFO || info->pNext || info->viewMask ||
                 (info->flags & ~flags) || !abilities->dynamic_rendering))
        return false;
    const VkRect2D *area = &info->renderArea;
    const Reach reach = {(uint64_t)(uint32_t)area->offset.x + area->extent.width,
                         (uint64_t)(uint32_t)area->offset.y + area->extent.height, info->layerCount};
    uint32_t count = info->colorAttachmentCount;
    if (UNLIKELY((area->offset.x | area->offset.y) < 0 || !area->extent.width || !area->extent.height ||
                 reach.right > abilities->max_width || reach.bottom > abilities->max_height ||
                 reach.layers - 1 >= abilities->max_layers || count > MAX_COLOR_ATTACHMENTS ||
                 count > abilities->max_colors || (count && !info->pColorAttachments)))
        return false;
    rendering->known = rendering->has_area = true;
    rendering->count = 0;
    for (uint32_t i = 0; i < count; i++)
        if (UNLIKELY(!plain_attachment(device, &info->pColorAttachments[i], ROLE_COLOR, i, &reach, rendering)))
            return false;
    return (!info->pDepthAttachment ||
            plain_attachment(device, info->pDepthAttachment, ROLE_DEPTH, 0, &reach, rendering)) &&
           (!info->pStencilAttachment ||
            plain_attachment(device, info->pStencilAttachment, ROLE_STENCIL, 0, &reach, rendering));
}
