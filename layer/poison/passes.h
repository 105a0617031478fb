/* Poison for a VkRenderPass. A DONT_CARE load becomes a clear, which has the same stage and access, in a compatible
 * copy of the pass. The rest is filled after the end, when every resolve and every subpass has read it. */
#pragma once

#include "poison/state.h"

/* Each gives the unpublished record its copy, if it needs one. They come before the program's own creation, so that it
 * is the last to write any feedback. */
void poison_prepare_pass(const Device *device, RenderPass *pass, const VkRenderPassCreateInfo *info);
void poison_prepare_pass2(const Device *device, RenderPass *pass, PFN_vkCreateRenderPass2 create,
                          const VkRenderPassCreateInfo2 *info);

/* Lives on the stack until the driver has returned. */
typedef struct {
    VkRenderPassBeginInfo info;
    VkClearValue values[MAX_ATTACHMENTS];
} PoisonedBegin;

/* Returns what the driver is to get. The command buffer's target is already that of this begin. */
const VkRenderPassBeginInfo *poison_begin_pass(const PoisonCall *call, const VkRenderPassBeginInfo *info,
                                               PoisonedBegin *space);
