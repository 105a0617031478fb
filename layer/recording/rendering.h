/* One begin of dynamic rendering, with the records of its views. */
#pragma once

#include "recording/command_buffer.h"

typedef struct {
    const View *view;
    const VkRenderingAttachmentInfo *info; /* null for a shading rate or density attachment */
    VkImageLayout layout;
    uint16_t role, slot;
} RenderingAttachment;

typedef struct {
    const VkRenderingInfo *info; /* null if it cannot be read */
    bool known;                  /* every view is among the attachments, and none is resolved in a vendor's way */
    bool has_area;               /* renderArea is what is rendered */
    uint32_t count;
    RenderingAttachment
        attachments[2 * (MAX_COLOR_ATTACHMENTS + 2) + 2]; /* the live and checked views that Vulkan does not ignore */
} Rendering;

/* `info` may be anything. */
void rendering_read(const Device *device, const VkRenderingInfo *info, Rendering *rendering);

/* Only a load or a store is certain to access the view. */
static ALWAYS_INLINE bool attachment_is_accessed(const RenderingAttachment *attachment)
{
    return !role_is_rendered(attachment->role) || attachment->info->loadOp != VK_ATTACHMENT_LOAD_OP_NONE_EXT ||
           attachment->info->storeOp != VK_ATTACHMENT_STORE_OP_NONE;
}

static ALWAYS_INLINE void read_attachment_formats(Formats *formats, const Abilities *abilities,
                                                  const Rendering *rendering)
{
    VkSampleCountFlags samples = 0;
    formats->outputs =
        (Outputs){.view_mask = rendering->info->viewMask, .color_count = rendering->info->colorAttachmentCount};
    memset(formats->colors, 0, sizeof formats->colors);
    for (uint32_t i = 0; i < rendering->count; i++) {
        const RenderingAttachment *attachment = &rendering->attachments[i];
        if (attachment->role == ROLE_COLOR)
            formats->colors[attachment->slot] = attachment->view->format;
        else if (attachment->role == ROLE_DEPTH)
            formats->outputs.depth = attachment->view->format;
        else if (attachment->role == ROLE_STENCIL)
            formats->outputs.stencil = attachment->view->format;
        else
            continue;
        samples |= attachment->view->image->samples;
    }
    if (!(samples & (samples - 1)) && !abilities->render_to_single_sampled && !abilities->mixed_samples)
        formats->outputs.samples = samples;
}

/* Makes it the target of the command buffer, and logs it. */
static ALWAYS_INLINE void rendering_enter(const Device *device, CommandBuffer *buffer, const Rendering *rendering,
                                          BeginForm form)
{
    const VkRenderingInfo *info = rendering->info;
    Target *target = &buffer->target;
    target->kind = TARGET_DYNAMIC;
    target->traits = TARGET_INLINE | TARGET_SECONDARIES;
    target->key = 0;
    if (UNLIKELY(!info))
        return;
    unsigned traits = (rendering->known ? TARGET_KNOWN : 0U) | (rendering->has_area ? TARGET_HAS_AREA : 0U);
    if (info->flags & VK_RENDERING_CONTENTS_SECONDARY_COMMAND_BUFFERS_BIT)
        traits |= TARGET_SECONDARIES | (info->flags & RENDERING_CONTENTS_INLINE_BIT ? TARGET_INLINE : 0U);
    else
        traits |= TARGET_INLINE;
    target->traits = (uint8_t)traits;
    target->flags = info->flags;
    target->has_depth_info = info->pDepthAttachment;
    target->has_stencil_info = info->pStencilAttachment;
    target->area = info->renderArea;
    target->layers = info->layerCount;
    read_attachment_formats(&target->formats, &device->abilities, rendering);

    BeginEntry *entry = command_buffer_log_begin(device, buffer, form, rendering->count);
    if (UNLIKELY(!entry))
        return;
    buffer->log.expects = true;
    entry->layers = info->layerCount;
    entry->view_mask = info->viewMask;
    for (uint32_t i = 0; i < rendering->count; i++) {
        const RenderingAttachment *attachment = &rendering->attachments[i];
        entry->views[i] =
            (LoggedView){attachment->view->object.handle, attachment->view->object.serial,
                         attachment_is_accessed(attachment) ? attachment->layout : VK_IMAGE_LAYOUT_UNDEFINED,
                         attachment->role, attachment->slot};
    }
}
