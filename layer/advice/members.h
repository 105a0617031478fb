/* The members that hold an attachment's load and store operations. */
#pragma once

#include "objects/contents.h"
#include "report/check.h"

/* "pAttachments[1].stencilStoreOp", for the operation "StoreOp". */
static inline const char *say_attachment_member(Check *check, const ContentsSite *site, VkImageAspectFlags aspect,
                                                const char *operation)
{
    bool is_dynamic = site->details & SITE_IS_DYNAMIC;
    bool stencil = aspect == VK_IMAGE_ASPECT_STENCIL_BIT;
    const char *member = stencil && !is_dynamic ? say(check, "stencil%s", operation)
                                                : say(check, "%c%s", *operation - 'A' + 'a', operation + 1);
    if (is_dynamic && aspect != VK_IMAGE_ASPECT_COLOR_BIT)
        return say(check, "%s->%s", stencil ? "pStencilAttachment" : "pDepthAttachment", member);
    return say(check, "%s[%u].%s", is_dynamic ? "pColorAttachments" : "pAttachments", site->attachment, member);
}
