/* The C code that replaces classic framebuffers by imageless ones. See text_add_advice_code. */
#pragma once

#include "objects/framebuffer.h"

/* Whether the size of an attachment is a parameter of its own. */
static inline bool has_own_size(const Framebuffer *framebuffer, const Description *description)
{
    return description->width != framebuffer->width || description->height != framebuffer->height;
}

/* What all groups share: the feature, its extensions, the begin and the creation. */
void advice_add_setup(Text *code, const Abilities *abilities);
/* For a classic framebuffer that could be converted: the function that creates its replacement, after its name. */
void advice_add_function(Text *code, const Framebuffer *framebuffer);
