/* Poison for dynamic rendering. A DONT_CARE load becomes a clear, and a DONT_CARE store is filled after the end. */
#pragma once

#include "poison/state.h"

/* Lives on the stack until the driver has returned. */
typedef struct {
    VkRenderingInfo info;
    VkRenderingAttachmentInfo colors[MAX_COLOR_ATTACHMENTS], depth, stencil;
} PoisonedRendering;

/* Returns what the driver is to get. */
const VkRenderingInfo *poison_begin_rendering(const PoisonCall *call, const VkRenderingInfo *info,
                                              PoisonedRendering *space);
