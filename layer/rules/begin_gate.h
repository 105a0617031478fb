/* The gate before the rules of a begin: a cheap test that passes only calls about which no rule would say anything.
 *
 * It remembers nothing from call to call. It covers what renderers do every frame; a call that it turns away may be
 * valid all the same, and then just costs a little more. A new rule must make it turn away what the rule forbids, and
 * the rule's test fails until it does. */
#pragma once

#include "rules/begin.h"

static ALWAYS_INLINE bool plain_contents(VkSubpassContents contents)
{
    return (uint32_t)contents <= VK_SUBPASS_CONTENTS_SECONDARY_COMMAND_BUFFERS;
}

static ALWAYS_INLINE bool plain_subpass(const VkSubpassBeginInfo *subpass)
{
    return subpass && subpass->sType == VK_STRUCTURE_TYPE_SUBPASS_BEGIN_INFO && plain_contents(subpass->contents);
}

static ALWAYS_INLINE bool plain_area(const VkRect2D *area, const Framebuffer *framebuffer)
{
    /* As unsigned, a negative offset is too large; less one, so is an empty extent. */
    uint64_t right = (uint64_t)(uint32_t)area->offset.x + (uint32_t)(area->extent.width - 1);
    uint64_t bottom = (uint64_t)(uint32_t)area->offset.y + (uint32_t)(area->extent.height - 1);
    return right < framebuffer->width && bottom < framebuffer->height;
}

static ALWAYS_INLINE bool plain_views(const Device *device, const Framebuffer *framebuffer, const RenderPass *pass,
                                      const VkImageView *given)
{
    enum { MOST = 16 };
    const Image *images[MOST];
    uint32_t count = pass->attachment_count;
    if (count > MOST || count != framebuffer->attachment_count)
        return false;
    for (uint32_t i = 0; i < count; i++) {
        const View *view =
            given ? map_probe(&device->objects[KIND_VIEW], HANDLE_BITS(given[i])) : framebuffer->views[i];
        if (!view || object_state(&view->object))
            return false;
        const Image *image = images[i] = view->image;
        if (object_state(&image->object) || (pass->attachments[i].needs & ~view->needs_met))
            return false;
        if (given &&
            !(view_plainly_suits(view, &pass->attachments[i]) && view_plainly_matches(view, &framebuffer->declared[i])))
            return false;
        for (uint32_t j = 0; j < i; j++)
            if (images_may_overlap(image, images[j]))
                return false;
    }
    return true;
}

/* The framebuffer's record if the begin is plainly valid. */
static ALWAYS_INLINE Framebuffer *plain_begin(const Device *device, const VkRenderPassBeginInfo *info)
{
    if (!info || info->sType != VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO)
        return NULL;
    const RenderPass *pass = map_probe(&device->objects[KIND_RENDER_PASS], HANDLE_BITS(info->renderPass));
    Framebuffer *framebuffer = map_probe(&device->objects[KIND_FRAMEBUFFER], HANDLE_BITS(info->framebuffer));
    if (!pass || !framebuffer ||
        (object_state(&pass->object) | object_state(&framebuffer->object) | pass->tile_shading))
        return NULL;
    if (pass != framebuffer->pass && !fingerprint_equal(pass->fingerprint, framebuffer->pass->fingerprint))
        return NULL;
    if (info->clearValueCount < pass->clear_count || (!info->pClearValues && info->clearValueCount) ||
        !plain_area(&info->renderArea, framebuffer))
        return NULL;

    const VkRenderPassAttachmentBeginInfo *given = info->pNext;
    if (!framebuffer->imageless)
        return !given && plain_views(device, framebuffer, pass, NULL) ? framebuffer : NULL;
    if (!given || given->sType != VK_STRUCTURE_TYPE_RENDER_PASS_ATTACHMENT_BEGIN_INFO || given->pNext ||
        given->attachmentCount != framebuffer->attachment_count || !given->pAttachments)
        return NULL;
    return plain_views(device, framebuffer, pass, given->pAttachments) ? framebuffer : NULL;
}
