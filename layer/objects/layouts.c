#include "objects/layouts.h"

uint16_t layout_needs(VkImageLayout layout)
{
    if (layout == LAYOUT_RENDERING_LOCAL_READ)
        return 1 << NEED_LOCAL_READ;
    switch (layout) {
    case VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL:
        return 1 << NEED_COLOR;
    case VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL:
    case VK_IMAGE_LAYOUT_DEPTH_STENCIL_READ_ONLY_OPTIMAL:
    case VK_IMAGE_LAYOUT_DEPTH_READ_ONLY_STENCIL_ATTACHMENT_OPTIMAL:
    case VK_IMAGE_LAYOUT_DEPTH_ATTACHMENT_STENCIL_READ_ONLY_OPTIMAL:
        return 1 << NEED_DEPTH_STENCIL;
    case VK_IMAGE_LAYOUT_DEPTH_ATTACHMENT_OPTIMAL:
    case VK_IMAGE_LAYOUT_DEPTH_READ_ONLY_OPTIMAL:
    case VK_IMAGE_LAYOUT_STENCIL_ATTACHMENT_OPTIMAL:
    case VK_IMAGE_LAYOUT_STENCIL_READ_ONLY_OPTIMAL:
        return 1 << NEED_DEPTH_OR_STENCIL;
    case VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL:
        return 1 << NEED_SHADER_READ;
    case VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL:
        return 1 << NEED_TRANSFER_SOURCE;
    case VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL:
        return 1 << NEED_TRANSFER_DESTINATION;
    case VK_IMAGE_LAYOUT_ATTACHMENT_FEEDBACK_LOOP_OPTIMAL_EXT:
        return 1 << NEED_FEEDBACK_ACCESS | 1 << NEED_FEEDBACK_LOOP;
    default:
        return 0;
    }
}

uint16_t stencil_layout_needs(VkImageLayout layout)
{
    if (layout == VK_IMAGE_LAYOUT_STENCIL_ATTACHMENT_OPTIMAL || layout == VK_IMAGE_LAYOUT_STENCIL_READ_ONLY_OPTIMAL)
        return 1 << NEED_SEPARATE_STENCIL;
    return 0;
}

uint16_t needs_met_by(uint64_t usage)
{
    bool color = usage & VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT;
    bool depth = usage & VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT;
    bool input = usage & VK_IMAGE_USAGE_INPUT_ATTACHMENT_BIT;
    bool read = input || (usage & VK_IMAGE_USAGE_SAMPLED_BIT);
    const bool met[NEED_COUNT] = {
        [NEED_COLOR] = color,
        [NEED_DEPTH_STENCIL] = depth,
        [NEED_DEPTH_OR_STENCIL] = depth,
        [NEED_SEPARATE_STENCIL] = depth,
        [NEED_SHADER_READ] = read,
        [NEED_TRANSFER_SOURCE] = usage & VK_IMAGE_USAGE_TRANSFER_SRC_BIT,
        [NEED_TRANSFER_DESTINATION] = usage & VK_IMAGE_USAGE_TRANSFER_DST_BIT,
        [NEED_FEEDBACK_ACCESS] = (color || depth) && read,
        [NEED_FEEDBACK_LOOP] = usage & VK_IMAGE_USAGE_ATTACHMENT_FEEDBACK_LOOP_BIT_EXT,
        [NEED_LOCAL_READ] = (usage & VK_IMAGE_USAGE_STORAGE_BIT) || (input && (color || depth)),
    };
    unsigned bits = 0;
    for (unsigned need = 0; need < NEED_COUNT; need++)
        bits |= met[need] ? 1U << need : 0;
    return (uint16_t)bits;
}

unsigned extension_layout_bit(VkImageLayout layout)
{
    switch ((uint32_t)layout) {
    case LAYOUT_ZERO_INITIALIZED: /* every rule treats the two alike */
        return IS_PREINITIALIZED;
    case VK_IMAGE_LAYOUT_DEPTH_READ_ONLY_STENCIL_ATTACHMENT_OPTIMAL:
        return IS_DEPTH_READ_STENCIL;
    case VK_IMAGE_LAYOUT_DEPTH_ATTACHMENT_STENCIL_READ_ONLY_OPTIMAL:
        return IS_STENCIL_READ_DEPTH;
    case VK_IMAGE_LAYOUT_DEPTH_ATTACHMENT_OPTIMAL:
        return IS_DEPTH;
    case VK_IMAGE_LAYOUT_DEPTH_READ_ONLY_OPTIMAL:
        return IS_DEPTH_READ;
    case VK_IMAGE_LAYOUT_STENCIL_ATTACHMENT_OPTIMAL:
        return IS_STENCIL;
    case VK_IMAGE_LAYOUT_STENCIL_READ_ONLY_OPTIMAL:
        return IS_STENCIL_READ;
    case VK_IMAGE_LAYOUT_READ_ONLY_OPTIMAL:
        return IS_READ;
    case VK_IMAGE_LAYOUT_ATTACHMENT_OPTIMAL:
        return IS_ATTACHMENT;
    case VK_IMAGE_LAYOUT_PRESENT_SRC_KHR:
        return IS_PRESENT;
    case VK_IMAGE_LAYOUT_FRAGMENT_DENSITY_MAP_OPTIMAL_EXT:
        return IS_DENSITY_MAP;
    case VK_IMAGE_LAYOUT_FRAGMENT_SHADING_RATE_ATTACHMENT_OPTIMAL_KHR:
        return IS_SHADING_RATE;
    default:
        return IS_OTHER;
    }
}

unsigned layouts_plain_for(uint64_t usage, VkImageAspectFlags aspects, bool synchronization2)
{
    unsigned plain = IS_UNDEFINED | IS_GENERAL | IS_PRESENT;
    if (usage & VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT)
        plain |= IS_COLOR | IS_ATTACHMENT;
    if (usage & VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT)
        plain |= IS_FOR_BOTH | IS_MIXED | IS_ATTACHMENT | IS_READ |
                 (aspects & VK_IMAGE_ASPECT_STENCIL_BIT ? 0 : IS_FOR_DEPTH);
    if (usage & (VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_INPUT_ATTACHMENT_BIT))
        plain |= IS_SHADER_READ | IS_READ;
    if (usage & VK_IMAGE_USAGE_TRANSFER_SRC_BIT)
        plain |= layout_bit(VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL);
    if (usage & VK_IMAGE_USAGE_TRANSFER_DST_BIT)
        plain |= layout_bit(VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL);
    return synchronization2 ? plain : plain & ~(unsigned)(IS_ATTACHMENT | IS_READ);
}

bool layouts_differ(VkImageLayout a, VkImageLayout b, VkImageAspectFlags aspect)
{
    /* For each aspect: the names for writing, those for reading, and those that say nothing of it. */
    static const struct {
        unsigned writing, reading, silent;
    } names[] = {
        {IS_ATTACHMENT | IS_COLOR, 0, 0},
        {IS_ATTACHMENT | IS_DEPTH_STENCIL | IS_STENCIL_READ_DEPTH | IS_DEPTH,
         IS_READ | IS_DEPTH_STENCIL_READ | IS_DEPTH_READ_STENCIL | IS_DEPTH_READ, IS_FOR_STENCIL},
        {IS_ATTACHMENT | IS_DEPTH_STENCIL | IS_DEPTH_READ_STENCIL | IS_STENCIL,
         IS_READ | IS_DEPTH_STENCIL_READ | IS_STENCIL_READ_DEPTH | IS_STENCIL_READ, IS_FOR_DEPTH},
    };
    if (a == b || a == LAYOUT_UNKNOWN || b == LAYOUT_UNKNOWN)
        return false;
    unsigned both = layout_bit(a) | layout_bit(b);
    size_t i = aspect / 2; /* the three bits are 1, 2 and 4 */
    return !(both & names[i].silent) && (both & ~names[i].writing) && (both & ~names[i].reading) &&
           both != (IS_READ | IS_SHADER_READ);
}
