#include "poison/values.h"

#include "base/registry.h"

/* Red alone tells the colours apart. None is NaN, which would get through a blend factor of zero. Depth is in the
 * middle, as a perspective puts most of a scene near 1 or, if it is reversed, near 0. A byte is positive also when it
 * is signed. */
static const struct {
    VkClearColorValue color;
    VkClearDepthStencilValue depth_stencil;
    uint32_t byte;
} values[DISCARD_COUNT] = {
    [DISCARD_LOAD] = {{{1.0F, 0.0F, 1.0F, 1.0F}}, {0.4375F, 0xef}, 0x6f},
    [DISCARD_STORE] = {{{0.2F, 1.0F, 1.0F, 1.0F}}, {0.375F, 0xdf}, 0x5f},
    [DISCARD_TRANSITION] = {{{0.8F, 1.0F, 0.0F, 1.0F}}, {0.3125F, 0xcf}, 0x4f},
};

/* The clear is undefined for a value that the format cannot hold. Formats of extensions have at least 8 bits. */
static VkClearColorValue integers_of(uint32_t byte, VkFormat format)
{
    uint32_t value = byte;
    if (format >= VK_FORMAT_A2R10G10B10_UNORM_PACK32 && format <= VK_FORMAT_A2B10G10R10_SINT_PACK32)
        return (VkClearColorValue){.uint32 = {0x100 | byte, 0x100 | byte, 0x100 | byte, 1}};
    if (format >= VK_FORMAT_R16_UNORM && format <= VK_FORMAT_R16G16B16A16_SFLOAT)
        value = byte * 0x0101;
    else if (format >= VK_FORMAT_R32_UINT && format <= VK_FORMAT_R64G64B64A64_SFLOAT)
        value = byte * 0x01010101;
    return (VkClearColorValue){.uint32 = {value, value, value, value}};
}

void set_poison_value(VkClearValue *value, Discard discard, VkFormat format, VkImageAspectFlags aspects)
{
    if (aspects & VK_IMAGE_ASPECT_COLOR_BIT)
        value->color = format_facts(format).integer ? integers_of(values[discard].byte, format) : values[discard].color;
    if (aspects & VK_IMAGE_ASPECT_DEPTH_BIT)
        value->depthStencil.depth = values[discard].depth_stencil.depth;
    if (aspects & VK_IMAGE_ASPECT_STENCIL_BIT)
        value->depthStencil.stencil = values[discard].depth_stencil.stencil;
}
