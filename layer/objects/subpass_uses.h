/* What each subpass does with its attachments, and the dependencies that order their automatic layout transitions. */
#pragma once

#include "objects/render_pass.h"

/* After all else of a checked pass has been read. False when memory has run out. */
bool subpass_uses_derive(const Device *device, RenderPass *pass);
