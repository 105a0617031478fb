#include "rules/origins.h"

enum { FORMATS_SHOWN = 24 };

const char *say_flags_origin(Check *check, const View *view)
{
    const char *image = say_object(check, &view->image->object);
    if (!view->image->presentable)
        return say(check, "VkImageCreateInfo::flags of %s", image);
    if (view->image->flags & VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT)
        return say(check,
                   "%s is a swapchain's, and VK_SWAPCHAIN_CREATE_MUTABLE_FORMAT_BIT_KHR implies both "
                   "MUTABLE_FORMAT and EXTENDED_USAGE",
                   image);
    return say(check, "%s is a swapchain's, and has only the flags that the swapchain's imply", image);
}

const char *say_usage_origin(Check *check, const View *view)
{
    const Image *image = view->image;
    if (view->traits & VIEW_OWN_USAGE)
        return say(check, "%s narrows its image's usage with VkImageViewUsageCreateInfo",
                   say_object(check, &view->object));
    if (view_takes_stencil_usage(view))
        return say(check, "%s of %s",
                   view->aspects & VK_IMAGE_ASPECT_DEPTH_BIT
                       ? "a view of both aspects has what is in both the usage and the stencilUsage"
                       : "a stencil view has the stencilUsage",
                   say_object(check, &image->object));
    if (image->presentable)
        return "VkSwapchainCreateInfoKHR::imageUsage";
    return say(check, "VkImageCreateInfo::usage of %s", say_object(check, &image->object));
}

const char *say_size_origin(Check *check, const View *view)
{
    const Image *image = view->image;
    const char *part = "";
    if (view->traits & VIEW_OF_PLANE)
        part = "a subsampled plane of ";
    else if (view->traits & VIEW_OF_BLOCKS)
        part = "one texel for each compressed block of ";
    return say(check, "%s%s%s%s, which is %ux%u", part,
               view->base_level ? say(check, "mip level %u of ", view->base_level) : "",
               image->on_swapchain ? "swapchain " : "", say_object(check, &image->object), image->extent.width,
               image->extent.height);
}

const char *say_layers_origin(Check *check, const View *view)
{
    if (!(view->traits & VIEW_REMAINING_LAYERS))
        return say(check, "subresourceRange.layerCount of %s", say_object(check, &view->object));
    return say(check, "%s takes VK_REMAINING_ARRAY_LAYERS from %s %u", say_object(check, &view->object),
               view->image->type == VK_IMAGE_TYPE_3D ? "depth slice" : "layer", view->base_layer);
}

const char *say_formats(Check *check, const Description *description, Spelling spelling)
{
    Text phrase = phrase_start(check);
    for (uint32_t i = 0; i < description->format_count && i < FORMATS_SHOWN; i++) {
        text_add(&phrase, "%s", i ? ", " : "");
        text_add_named(&phrase, NAMES_FORMAT, (uint32_t)description->formats[i], spelling);
    }
    if (description->format_count > FORMATS_SHOWN)
        text_add(&phrase, " and %u more", description->format_count - FORMATS_SHOWN);
    if (!description->format_count)
        text_add(&phrase, "no formats");
    return phrase_end(check, &phrase);
}

const char *say_declared_usage(Check *check, const Framebuffer *framebuffer, uint32_t attachment)
{
    bool wide = framebuffer->marks[attachment] & ATTACHMENT_WIDE_USAGE;
    return say(check, "pAttachmentImageInfos[%u]%s.usage", attachment,
               wide ? ".pNext<VkImageUsageFlags2CreateInfoKHR>" : "");
}

const char *say_declared_flags(Check *check, const Framebuffer *framebuffer, uint32_t attachment)
{
    bool wide = framebuffer->marks[attachment] & ATTACHMENT_WIDE_FLAGS;
    return say(check, "pAttachmentImageInfos[%u]%s.flags", attachment,
               wide ? ".pNext<VkImageCreateFlags2CreateInfoKHR>" : "");
}

const char *say_view_path(Check *check, uint32_t attachment, bool at_begin)
{
    return say(check, "%spAttachments[%u]",
               at_begin ? "pRenderPassBegin->pNext<VkRenderPassAttachmentBeginInfo>." : "pCreateInfo->", attachment);
}

const char *say_role(Check *check, Role role, uint32_t slot)
{
    static const char *const names[ROLE_COUNT] = {[ROLE_DEPTH] = "the depth attachment",
                                                  [ROLE_DEPTH_RESOLVE] = "the depth resolve attachment",
                                                  [ROLE_STENCIL] = "the stencil attachment",
                                                  [ROLE_STENCIL_RESOLVE] = "the stencil resolve attachment",
                                                  [ROLE_SHADING_RATE] = "the shading rate attachment",
                                                  [ROLE_DENSITY_MAP] = "the density map"};
    return names[role] ? names[role]
                       : say(check, "%scolour attachment %u", role == ROLE_COLOR ? "" : "the resolve view of ", slot);
}

void text_add_role_path(Text *text, Role role, uint32_t slot, const char *member)
{
    static const char *const paths[ROLE_COUNT] = {
        [ROLE_DEPTH] = "pDepthAttachment->",
        [ROLE_DEPTH_RESOLVE] = "pDepthAttachment->",
        [ROLE_STENCIL] = "pStencilAttachment->",
        [ROLE_STENCIL_RESOLVE] = "pStencilAttachment->",
        [ROLE_SHADING_RATE] = "pNext<VkRenderingFragmentShadingRateAttachmentInfoKHR>.",
        [ROLE_DENSITY_MAP] = "pNext<VkRenderingFragmentDensityMapAttachmentInfoEXT>."};
    if (paths[role])
        text_add(text, "pRenderingInfo->%s%s", paths[role], member);
    else
        text_add(text, "pRenderingInfo->pColorAttachments[%u].%s", slot, member);
}

const char *say_role_path(Check *check, Role role, uint32_t slot, const char *member)
{
    Text phrase = phrase_start(check);
    text_add_role_path(&phrase, role, slot, member);
    return phrase_end(check, &phrase);
}

const char *say_samples(Check *check, VkSampleCountFlags counts)
{
    Text phrase = phrase_start(check);
    for (uint32_t left = counts; left; left &= left - 1)
        text_add(&phrase, "%s%u", left == counts ? "" : left & (left - 1) ? ", " : " and ", left & (~left + 1));
    return counts ? phrase_end(check, &phrase) : "none";
}
