/* Dynamic rendering: the layouts that each role does not allow. */
#include "rules/rendering/dynamic.h"

enum {
    AT_COLOR = 1 << ROLE_COLOR,
    AT_DEPTH = 1 << ROLE_DEPTH,
    AT_STENCIL = 1 << ROLE_STENCIL,
    AT_COLOR_RESOLVE = 1 << ROLE_COLOR_RESOLVE,
    AT_DEPTH_RESOLVE = 1 << ROLE_DEPTH_RESOLVE,
    AT_STENCIL_RESOLVE = 1 << ROLE_STENCIL_RESOLVE,
    AT_SOURCES = AT_COLOR | AT_DEPTH | AT_STENCIL,
    AT_RESOLVES = AT_COLOR_RESOLVE | AT_DEPTH_RESOLVE | AT_STENCIL_RESOLVE,

    NOT_FOR_PASSES = IS_UNDEFINED | IS_SHADER_READ | IS_TRANSFER | IS_PREINITIALIZED,
};

static const struct {
    unsigned roles, layouts;
    const char *id;
} rules[] = {
    {AT_COLOR, IS_FOR_BOTH, "VUID-VkRenderingInfo-colorAttachmentCount-06090"},
    {AT_COLOR, IS_MIXED, "VUID-VkRenderingInfo-colorAttachmentCount-06096"},
    {AT_COLOR, IS_FOR_DEPTH | IS_FOR_STENCIL, "VUID-VkRenderingInfo-colorAttachmentCount-06100"},
    {AT_COLOR_RESOLVE, IS_FOR_BOTH, "VUID-VkRenderingInfo-colorAttachmentCount-06091"},
    {AT_COLOR_RESOLVE, IS_MIXED, "VUID-VkRenderingInfo-colorAttachmentCount-06097"},
    {AT_COLOR_RESOLVE, IS_FOR_DEPTH | IS_FOR_STENCIL, "VUID-VkRenderingInfo-colorAttachmentCount-06101"},
    {AT_DEPTH, IS_COLOR, "VUID-VkRenderingInfo-pDepthAttachment-06092"},
    {AT_DEPTH, IS_FOR_STENCIL, "VUID-VkRenderingInfo-pDepthAttachment-07732"},
    {AT_DEPTH_RESOLVE, IS_COLOR, "VUID-VkRenderingInfo-pDepthAttachment-06093"},
    {AT_DEPTH_RESOLVE, IS_DEPTH_READ_STENCIL, "VUID-VkRenderingInfo-pDepthAttachment-06098"},
    {AT_DEPTH_RESOLVE, IS_FOR_STENCIL, "VUID-VkRenderingInfo-pDepthAttachment-07733"},
    {AT_STENCIL, IS_COLOR, "VUID-VkRenderingInfo-pStencilAttachment-06094"},
    {AT_STENCIL, IS_FOR_DEPTH, "VUID-VkRenderingInfo-pStencilAttachment-07734"},
    {AT_STENCIL_RESOLVE, IS_COLOR, "VUID-VkRenderingInfo-pStencilAttachment-06095"},
    {AT_STENCIL_RESOLVE, IS_STENCIL_READ_DEPTH, "VUID-VkRenderingInfo-pStencilAttachment-06099"},
    {AT_STENCIL_RESOLVE, IS_FOR_DEPTH, "VUID-VkRenderingInfo-pStencilAttachment-07735"},
    {AT_SOURCES, NOT_FOR_PASSES, "VUID-VkRenderingAttachmentInfo-imageView-06135"},
    {AT_SOURCES, IS_DENSITY_MAP, "VUID-VkRenderingAttachmentInfo-imageView-06140"},
    {AT_SOURCES, IS_SHADING_RATE, "VUID-VkRenderingAttachmentInfo-imageView-06143"},
    {AT_SOURCES, IS_PRESENT, "VUID-VkRenderingAttachmentInfo-imageView-06145"},
    {AT_RESOLVES, NOT_FOR_PASSES | IS_DEPTH_STENCIL_READ, "VUID-VkRenderingAttachmentInfo-imageView-06136"},
    {AT_RESOLVES, IS_DEPTH_READ | IS_STENCIL_READ, "VUID-VkRenderingAttachmentInfo-imageView-06137"},
    {AT_RESOLVES, IS_DENSITY_MAP, "VUID-VkRenderingAttachmentInfo-imageView-06141"},
    {AT_RESOLVES, IS_READ, "VUID-VkRenderingAttachmentInfo-imageView-06142"},
    {AT_RESOLVES, IS_SHADING_RATE, "VUID-VkRenderingAttachmentInfo-imageView-06144"},
    {AT_RESOLVES, IS_PRESENT, "VUID-VkRenderingAttachmentInfo-imageView-06146"},
    {1 << ROLE_SHADING_RATE, ~(unsigned)(IS_GENERAL | IS_SHADING_RATE),
     "VUID-VkRenderingFragmentShadingRateAttachmentInfoKHR-imageView-06147"},
    {1 << ROLE_DENSITY_MAP, ~(unsigned)(IS_GENERAL | IS_DENSITY_MAP),
     "VUID-VkRenderingFragmentDensityMapAttachmentInfoEXT-imageView-06157"},
};

static COLD void report_layout(Check *check, const RenderingAttachment *attachment, const char *id)
{
    VkImageLayout better = attachment->role >= ROLE_SHADING_RATE ? VK_IMAGE_LAYOUT_GENERAL
                                                                 : layout_to_render(attachment->view->format_aspects);
    const char *member = layout_member(attachment->role);
    report_attachment(
        check, attachment, member,
        &(Finding){
            .id = id,
            .message = say(check, "%s cannot be used in that layout", say_attachment(check, attachment)),
            .found = {.label = "layout", .value = say_named(check, NAMES_LAYOUT, (uint32_t)attachment->layout)},
            .fix = say(check,
                       "%s = %s; and put the image in that layout with a barrier: dynamic rendering changes no layouts",
                       member, say_as_c(check, NAMES_LAYOUT, better))});
}

void check_attachment_layout(Check *check, const RenderingAttachment *attachment)
{
    unsigned layout = layout_bit(attachment->layout);
    for (size_t i = 0; i < COUNT_OF(rules); i++)
        if ((rules[i].layouts & layout) && (rules[i].roles >> attachment->role & 1))
            report_layout(check, attachment, rules[i].id);
}

bool role_allows_layout(Role role, VkImageLayout layout)
{
    for (size_t i = 0; i < COUNT_OF(rules); i++)
        if ((rules[i].layouts & layout_bit(layout)) && (rules[i].roles >> role & 1))
            return false;
    return true;
}
