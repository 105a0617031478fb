/* The fast path before the rules of a begin: a cheap test that passes only calls about which no rule would say
 * anything.
 *
 * It remembers nothing from call to call. It covers what renderers do every frame; a call that it turns away may be
 * valid all the same, and then just costs a little more. A new rule must make it turn away what the rule forbids, and
 * the rule's test fails until it does. */
#pragma once

#include "rules/framebuffer/attachment.h"
#include "rules/overlap.h"

enum { FAST_PATH_ATTACHMENTS = 16 };

static ALWAYS_INLINE bool plain_contents(VkSubpassContents contents)
{
    return (uint32_t)contents <= VK_SUBPASS_CONTENTS_SECONDARY_COMMAND_BUFFERS;
}

static ALWAYS_INLINE bool plain_subpass(const VkSubpassBeginInfo *subpass)
{
    return subpass && subpass->sType == VK_STRUCTURE_TYPE_SUBPASS_BEGIN_INFO && !subpass->pNext &&
           plain_contents(subpass->contents);
}

static ALWAYS_INLINE bool plain_area(const VkRect2D *area, const Framebuffer *framebuffer)
{
    /* As unsigned, a negative offset is too large; less one, so is an empty extent. */
    uint64_t right = (uint64_t)(uint32_t)area->offset.x + (uint32_t)(area->extent.width - 1);
    uint64_t bottom = (uint64_t)(uint32_t)area->offset.y + (uint32_t)(area->extent.height - 1);
    return right < framebuffer->plain_area.width && bottom < framebuffer->plain_area.height;
}

static ALWAYS_INLINE bool may_overlap_any(const Image *image, const View *const *views, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (UNLIKELY(images_may_overlap(image, views[i]->image)))
            return true;
    return false;
}

static ALWAYS_INLINE bool plain_views(const Device *device, const Framebuffer *framebuffer, const RenderPass *pass,
                                      const VkImageView *given, bool imageless, const View **views)
{
    const AttachmentDescription *use = pass->attachments;
    const Description *declared = framebuffer->declared;
    uint64_t buckets = 0;
    for (size_t i = 0, count = pass->attachment_count; i < count; i++, use++) {
        const View *view = views[i] =
            imageless ? map_probe(&device->objects[KIND_VIEW], HANDLE_BITS(given[i])) : framebuffer->views[i];
        if (UNLIKELY(!view || object_state(&view->object)))
            return false;
        const Image *image = view->image;
        if (UNLIKELY(object_state(&image->object)))
            return false;
        if (UNLIKELY(imageless ? !view_plainly_suits(view, use) || !description_equal(&view->description, &declared[i])
                               : use->needs & ~(unsigned)view->needs_met))
            return false;
        uint64_t bucket = UINT64_C(1) << image->binding.bucket;
        if (UNLIKELY(buckets & bucket) && may_overlap_any(image, views, i))
            return false;
        buckets |= bucket;
    }
    return true;
}

/* The framebuffer's record if the begin is plainly valid. It then gives the pass and the views too. */
static ALWAYS_INLINE const Framebuffer *plain_begin(const Device *device, const VkRenderPassBeginInfo *info,
                                                    const RenderPass **begun, const View *views[FAST_PATH_ATTACHMENTS])
{
    if (UNLIKELY(!info || info->sType != VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO))
        return NULL;
    const Framebuffer *framebuffer = map_probe(&device->objects[KIND_FRAMEBUFFER], HANDLE_BITS(info->framebuffer));
    if (UNLIKELY(!framebuffer || object_state(&framebuffer->object)))
        return NULL;

    /* Most begins use the very pass that the framebuffer was made for, which then needs no look-up. */
    const RenderPass *pass = framebuffer->pass;
    if (UNLIKELY(pass->object.handle != HANDLE_BITS(info->renderPass) || object_state(&pass->object))) {
        pass = map_probe(&device->objects[KIND_RENDER_PASS], HANDLE_BITS(info->renderPass));
        if (!pass || object_state(&pass->object) || !passes_alike(pass, framebuffer->pass, ALIKE_TO_SHARE))
            return NULL;
    }
    *begun = pass;
    uint32_t count = pass->attachment_count;
    if (UNLIKELY(pass->tile_shading || count > FAST_PATH_ATTACHMENTS || count != framebuffer->attachment_count))
        return NULL;
    if (UNLIKELY(info->clearValueCount < pass->clear_count || !plain_area(&info->renderArea, framebuffer)))
        return NULL;
    if (UNLIKELY(!info->pClearValues) && info->clearValueCount)
        return NULL;

    const VkRenderPassAttachmentBeginInfo *given = info->pNext;
    if (!framebuffer->imageless)
        return LIKELY(!given && plain_views(device, framebuffer, pass, NULL, false, views)) ? framebuffer : NULL;
    if (UNLIKELY(!given || given->sType != VK_STRUCTURE_TYPE_RENDER_PASS_ATTACHMENT_BEGIN_INFO || given->pNext ||
                 given->attachmentCount != count || !given->pAttachments))
        return NULL;
    return LIKELY(plain_views(device, framebuffer, pass, given->pAttachments, true, views)) ? framebuffer : NULL;
}
