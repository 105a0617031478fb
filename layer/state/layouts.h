/* What an image layout asks of a view's usage. */
#pragma once

#include "base/vulkan.h"

typedef enum {
    NEED_COLOR,
    NEED_DEPTH_STENCIL,
    NEED_DEPTH_OR_STENCIL, /* the layouts of one aspect */
    NEED_SEPARATE_STENCIL, /* those given in a stencil layout structure */
    NEED_SHADER_READ,
    NEED_TRANSFER_SOURCE,
    NEED_TRANSFER_DESTINATION,
    NEED_FEEDBACK_ACCESS,
    NEED_FEEDBACK_LOOP,
    NEED_LOCAL_READ,
    NEED_COUNT,
} LayoutNeed;

/* Each returns a bit for each LayoutNeed. */
uint16_t layout_needs(VkImageLayout layout);
uint16_t stencil_layout_needs(VkImageLayout layout);
uint16_t needs_met_by(uint64_t usage);
