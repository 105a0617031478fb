/* The words and the fixes of a finding about a wrong layout. */
#pragma once

#include "replay/mismatches.h"

/* Only the words of a finding depend on this. */
static inline bool mismatch_is_dynamic(const LayoutMismatch *wrong)
{
    return wrong->form == BEGIN_RENDERING || wrong->form == BEGIN_RENDERING_KHR;
}

/* In dynamic rendering, an attachment has one. */
static inline Role mismatch_role(const LayoutMismatch *wrong)
{
    return lowest_bit(wrong->of_attachment.roles);
}

/* `depth of mip level 1 of image "shadow"` */
COLD const char *say_subresources(Check *check, const Image *image, const Subresources *where);
/* `pass` is null if it has been destroyed. */
COLD const char *say_setter(Check *check, const Object *pass, const SubresourceState *state);

/* `member` is where the command names the layout. */
COLD const char *say_mismatch_fix(Check *check, const Device *device, const Image *image, const LayoutMismatch *wrong,
                                  const char *member);
