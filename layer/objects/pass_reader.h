/* Reads VkRenderPassCreateInfo and VkRenderPassCreateInfo2 into one form. */
#pragma once

#include "objects/render_pass.h"

/* Each returns null when memory has run out. A pass that cannot be read is marked unchecked. */
RenderPass *render_pass_new(const Device *device, Check *check, const VkRenderPassCreateInfo *info);
RenderPass *render_pass_new2(const Device *device, Check *check, const VkRenderPassCreateInfo2 *info);
