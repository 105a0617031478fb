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

static ALWAYS_INLINE void read_attachment_formats(Target *target, const Abilities *abilities,
                                                  const Rendering *rendering)
{
    Formats *formats = &target->formats;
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
        *(attachment->role == ROLE_COLOR ? &target->color_views[attachment->slot] : &target->depth_view) =
            attachment->view->object.handle;
        samples |= attachment->view->image->samples;
    }
    if (!(samples & (samples - 1)) && !abilities->render_to_single_sampled && !abilities->mixed_samples)
        formats->outputs.samples = samples;
}

static ALWAYS_INLINE void derive_use(AttachmentUse *use, const RenderingAttachment *attachment)
{
    static const uint8_t aspects[ROLE_COUNT] = {
        [ROLE_COLOR] = VK_IMAGE_ASPECT_COLOR_BIT,        [ROLE_COLOR_RESOLVE] = VK_IMAGE_ASPECT_COLOR_BIT,
        [ROLE_DEPTH] = VK_IMAGE_ASPECT_DEPTH_BIT,        [ROLE_DEPTH_RESOLVE] = VK_IMAGE_ASPECT_DEPTH_BIT,
        [ROLE_STENCIL] = VK_IMAGE_ASPECT_STENCIL_BIT,    [ROLE_STENCIL_RESOLVE] = VK_IMAGE_ASPECT_STENCIL_BIT,
        [ROLE_SHADING_RATE] = VK_IMAGE_ASPECT_COLOR_BIT, [ROLE_DENSITY_MAP] = VK_IMAGE_ASPECT_COLOR_BIT};
    bool rendered = role_is_rendered(attachment->role);
    VkAttachmentLoadOp load = rendered ? attachment->info->loadOp : VK_ATTACHMENT_LOAD_OP_DONT_CARE;
    VkAttachmentStoreOp store = rendered ? attachment->info->storeOp : VK_ATTACHMENT_STORE_OP_STORE;
    /* Only a load or a store is certain to access the view. */
    bool accessed = load != VK_ATTACHMENT_LOAD_OP_NONE_EXT || store != VK_ATTACHMENT_STORE_OP_NONE;
    VkImageLayout layout = attachment->layout;
    VkImageLayout initial = accessed ? layout : VK_IMAGE_LAYOUT_UNDEFINED;
    *use = (AttachmentUse){.view = ref_of(&attachment->view->object),
                           .initial = {initial, initial},
                           .first = {layout, layout},
                           .load = {load, load},
                           .store = {store, store},
                           .roles = (uint16_t)(1U << attachment->role),
                           .index = (uint16_t)role_index(attachment->role, attachment->slot),
                           .aspects = aspects[attachment->role],
                           .has_operations = rendered};
}

/* It is not `followed` if it is kept from the driver. */
static ALWAYS_INLINE void rendering_log(const Device *device, CommandBuffer *buffer, const Rendering *rendering,
                                        BeginForm form, bool followed)
{
    static const VkRenderingInfo nothing;
    const VkRenderingInfo *info = rendering->info ? rendering->info : &nothing;
    BeginEntry *entry = command_buffer_log_begin(device, buffer, form, rendering->count, followed);
    if (UNLIKELY(!entry))
        return;
    entry->pass = entry->framebuffer = (Ref){0};
    entry->area = info->renderArea;
    entry->layers = info->layerCount;
    entry->view_mask = info->viewMask;
    entry->flags = info->flags;
    for (uint32_t i = 0; i < rendering->count; i++)
        derive_use(&entry->attachments[i], &rendering->attachments[i]);
}

/* Makes it the target of the command buffer. */
static ALWAYS_INLINE void rendering_enter(const Device *device, Target *target, const Rendering *rendering)
{
    const VkRenderingInfo *info = rendering->info;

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
    read_attachment_formats(target, &device->abilities, rendering);
}
