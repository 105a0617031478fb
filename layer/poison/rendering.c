#include "poison/rendering.h"

#include "poison/fill.h"
#include "poison/obstacles.h"
#include "recording/rendering.h"

static VkImageAspectFlags aspect_of(const RenderingAttachment *attachment)
{
    if (attachment->role == ROLE_COLOR)
        return VK_IMAGE_ASPECT_COLOR_BIT;
    return attachment->role == ROLE_DEPTH ? VK_IMAGE_ASPECT_DEPTH_BIT : VK_IMAGE_ASPECT_STENCIL_BIT;
}

/* Also in a pass that resumes another: it loads nothing, but its structures must match those of the first. */
static void poison_load(const PoisonCall *call, const RenderingAttachment *attachment, PoisonedRendering *space)
{
    if (!layout_is_writable(attachment->layout, attachment->role == ROLE_STENCIL)) {
        note_obstacle(call, OBSTACLE_READ_FIRST, &attachment->view->image->object);
        return;
    }
    if (load_clears_too_much(call, attachment->view, space->info.viewMask, space->info.layerCount)) {
        note_obstacle(call, OBSTACLE_WIDE_CLEAR, &attachment->view->image->object);
        return;
    }
    VkRenderingAttachmentInfo *copy = &space->colors[attachment->slot];
    if (attachment->role != ROLE_COLOR)
        copy = attachment->role == ROLE_DEPTH ? &space->depth : &space->stencil;
    copy->loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR;
    copy->clearValue = (VkClearValue){0};
    set_poison_value(&copy->clearValue, DISCARD_LOAD, attachment->view->format, aspect_of(attachment));
}

/* Depth and stencil have one view, and one fill. */
static void poison_store(const PoisonCall *call, const Rendering *rendering, const RenderingAttachment *attachment)
{
    const VkRenderingInfo *info = rendering->info;
    if (!begin_chain_is_plain(info->pNext)) {
        note_obstacle(call, OBSTACLE_PASS, &attachment->view->image->object);
        return;
    }
    Fill fill = fill_of_view(attachment->view, DISCARD_STORE, info->renderArea);
    for (const RenderingAttachment *other = rendering->attachments; other < rendering->attachments + rendering->count;
         other++) {
        if (other->view != attachment->view || !role_is_rendered(other->role))
            continue;
        /* Only a load or a store is certain to need the layout. */
        if (other->info->loadOp != VK_ATTACHMENT_LOAD_OP_NONE_EXT ||
            other->info->storeOp != VK_ATTACHMENT_STORE_OP_NONE)
            fill.layouts[other->role == ROLE_STENCIL] = other->layout;
        if (other->info->storeOp != VK_ATTACHMENT_STORE_OP_DONT_CARE)
            continue;
        if (other < attachment)
            return;
        fill.aspects |= aspect_of(other);
    }
    fill_at_end(call, fill, info->viewMask, info->layerCount);
}

static void copy_info(PoisonedRendering *space, const VkRenderingInfo *info)
{
    space->info = *info;
    space->info.pColorAttachments = space->colors;
    for (uint32_t i = 0; i < info->colorAttachmentCount; i++)
        space->colors[i] = info->pColorAttachments[i];
    if (info->pDepthAttachment) {
        space->depth = *info->pDepthAttachment;
        space->info.pDepthAttachment = &space->depth;
    }
    if (info->pStencilAttachment) {
        space->stencil = *info->pStencilAttachment;
        space->info.pStencilAttachment = &space->stencil;
    }
}

const VkRenderingInfo *poison_begin_rendering(const PoisonCall *call, const VkRenderingInfo *info,
                                              PoisonedRendering *space)
{
    Rendering rendering;
    rendering_read(call->device, info, &rendering);
    if (!rendering.known) {
        note_obstacle(call, OBSTACLE_PASS, NULL);
        return info;
    }
    copy_info(space, info);
    for (uint32_t i = 0; i < rendering.count; i++) {
        const RenderingAttachment *attachment = &rendering.attachments[i];
        if (!role_is_rendered(attachment->role))
            continue;
        if (attachment->info->loadOp == VK_ATTACHMENT_LOAD_OP_DONT_CARE)
            poison_load(call, attachment, space);
        if (attachment->info->storeOp == VK_ATTACHMENT_STORE_OP_DONT_CARE &&
            !(info->flags & VK_RENDERING_SUSPENDING_BIT))
            poison_store(call, &rendering, attachment);
    }
    return &space->info;
}
