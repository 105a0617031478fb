/* Render pass compatibility. */
#pragma once

#include "state/framebuffer.h"

/* True if the pass may be begun with the framebuffer, which then has at least as many attachments as the pass. */
bool check_begun_pass(Check *check, const Framebuffer *framebuffer, const RenderPass *pass);
