/* Image layouts: what each asks of a view's usage, and which mean the same. */
#pragma once

#include "base/compiler.h"
#include "base/vulkan.h"

#define LAYOUT_UNKNOWN VK_IMAGE_LAYOUT_MAX_ENUM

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

/* Sets of the layouts that the rules name. */
enum {
    IS_UNDEFINED = 1 << 0,
    IS_GENERAL = 1 << 1,
    IS_COLOR = 1 << 2,
    IS_DEPTH_STENCIL = 1 << 3,
    IS_DEPTH_STENCIL_READ = 1 << 4,
    IS_SHADER_READ = 1 << 5,
    IS_TRANSFER = 1 << 6 | 1 << 7,
    IS_PREINITIALIZED = 1 << 8,
    IS_DEPTH_READ_STENCIL = 1 << 9,
    IS_STENCIL_READ_DEPTH = 1 << 10,
    IS_DEPTH = 1 << 11,
    IS_DEPTH_READ = 1 << 12,
    IS_STENCIL = 1 << 13,
    IS_STENCIL_READ = 1 << 14,
    IS_READ = 1 << 15,
    IS_ATTACHMENT = 1 << 16,
    IS_PRESENT = 1 << 17,
    IS_DENSITY_MAP = 1 << 18,
    IS_SHADING_RATE = 1 << 19,
    IS_OTHER = 1 << 20,

    IS_FOR_BOTH = IS_DEPTH_STENCIL | IS_DEPTH_STENCIL_READ,
    IS_MIXED = IS_DEPTH_READ_STENCIL | IS_STENCIL_READ_DEPTH,
    IS_FOR_DEPTH = IS_DEPTH | IS_DEPTH_READ,
    IS_FOR_STENCIL = IS_STENCIL | IS_STENCIL_READ,
};

unsigned extension_layout_bit(VkImageLayout layout);

static ALWAYS_INLINE unsigned layout_bit(VkImageLayout layout)
{
    return LIKELY((uint32_t)layout <= VK_IMAGE_LAYOUT_PREINITIALIZED) ? 1U << layout : extension_layout_bit(layout);
}

/* The common layouts that a barrier of all the aspects of an image may name. */
unsigned layouts_plain_for(uint64_t usage, VkImageAspectFlags aspects, bool synchronization2);

/* Whether two layouts are certain to differ for one aspect. Several names can mean the same. */
bool layouts_differ(VkImageLayout a, VkImageLayout b, VkImageAspectFlags aspect);

/* The same for any of several aspects. */
static inline bool layouts_differ_somewhere(VkImageLayout a, VkImageLayout b, VkImageAspectFlags aspects)
{
    VkImageAspectFlags first = aspects & (~aspects + 1);
    return layouts_differ(a, b, first) || (aspects != first && layouts_differ(a, b, aspects - first));
}

/* And for each of them. */
static inline bool layouts_differ_everywhere(VkImageLayout a, VkImageLayout b, VkImageAspectFlags aspects)
{
    VkImageAspectFlags first = aspects & (~aspects + 1);
    if (LIKELY((uint32_t)(a | b) < VK_IMAGE_LAYOUT_PREINITIALIZED)) /* those of Vulkan 1.0 have one name each */
        return a != b;
    return layouts_differ(a, b, first) && (aspects == first || layouts_differ(a, b, aspects - first));
}

/* The usual layout in which to render to those aspects. */
static inline VkImageLayout layout_to_render(VkImageAspectFlags aspects)
{
    return aspects & VK_IMAGE_ASPECT_COLOR_BIT ? VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL
                                               : VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL;
}
