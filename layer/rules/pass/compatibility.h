/* Render pass compatibility. */
#pragma once

#include "objects/framebuffer.h"

/* True if the pass may be begun with the framebuffer, which then has at least as many attachments as the pass. */
bool check_begun_pass(Check *check, const Framebuffer *framebuffer, const RenderPass *pass);

typedef struct {
    const char *id, *path;
    const Object *owner; /* what was created or recorded for the original */
    const RenderPass *original, *given;
    const char *fix; /* optional */
    Cause cause;     /* optional */
} Mismatch;

/* For passes that are not ALIKE_TO_DRAW. */
COLD void report_incompatible(Check *check, const Mismatch *mismatch);
