/* Words for where a view's values come from, and for the parameters of an attachment. */
#pragma once

#include "objects/framebuffer.h"

COLD const char *say_flags_origin(Check *check, const View *view);
COLD const char *say_usage_origin(Check *check, const View *view);
COLD const char *say_size_origin(Check *check, const View *view);
COLD const char *say_layers_origin(Check *check, const View *view);

/* "R8G8B8A8_UNORM, R8G8B8A8_SRGB" */
COLD const char *say_formats(Check *check, const Description *description, Spelling spelling);

/* "pAttachmentImageInfos[1].usage", or its 64-bit replacement where the program used one. */
COLD const char *say_declared_usage(Check *check, const Framebuffer *framebuffer, uint32_t attachment);
COLD const char *say_declared_flags(Check *check, const Framebuffer *framebuffer, uint32_t attachment);

/* The path of a view that is given at creation, or at a begin. */
COLD const char *say_view_path(Check *check, uint32_t attachment, bool at_begin);

/* Of dynamic rendering: "colour attachment 1", and "pRenderingInfo->pColorAttachments[1].imageView". */
COLD const char *say_role(Check *check, Role role, uint32_t slot);
COLD const char *say_role_path(Check *check, Role role, uint32_t slot, const char *member);

COLD void text_add_role_path(Text *text, Role role, uint32_t slot, const char *member);

static inline const char *view_member(Role role)
{
    return role_is_resolve(role) ? "resolveImageView" : "imageView";
}

static inline const char *layout_member(Role role)
{
    return role_is_resolve(role) ? "resolveImageLayout" : "imageLayout";
}

/* "1", or "1 and 4" */
COLD const char *say_samples(Check *check, VkSampleCountFlags counts);
