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

const char *say_place(Check *check, Place place, uint32_t slot)
{
    static const char *const names[PLACES] = {NULL,
                                              "the depth attachment",
                                              "the stencil attachment",
                                              NULL,
                                              "the depth resolve attachment",
                                              "the stencil resolve attachment",
                                              "the shading rate attachment",
                                              "the density map"};
    return names[place]
               ? names[place]
               : say(check, "%scolour attachment %u", place == PLACE_COLOR ? "" : "the resolve view of ", slot);
}

void text_add_place_path(Text *text, Place place, uint32_t slot, const char *member)
{
    static const char *const paths[PLACES] = {NULL,
                                              "pDepthAttachment->",
                                              "pStencilAttachment->",
                                              NULL,
                                              "pDepthAttachment->",
                                              "pStencilAttachment->",
                                              "pNext<VkRenderingFragmentShadingRateAttachmentInfoKHR>.",
                                              "pNext<VkRenderingFragmentDensityMapAttachmentInfoEXT>."};
    if (paths[place])
        text_add(text, "pRenderingInfo->%s%s", paths[place], member);
    else
        text_add(text, "pRenderingInfo->pColorAttachments[%u].%s", slot, member);
}

const char *say_place_path(Check *check, Place place, uint32_t slot, const char *member)
{
    Text phrase = phrase_start(check);
    text_add_place_path(&phrase, place, slot, member);
    return phrase_end(check, &phrase);
}

const char *say_samples(Check *check, VkSampleCountFlags counts)
{
    Text phrase = phrase_start(check);
    for (uint32_t left = counts; left; left &= left - 1)
        text_add(&phrase, "%s%u", left == counts ? "" : left & (left - 1) ? ", " : " and ", left & (~left + 1));
    return counts ? phrase_end(check, &phrase) : "none";
}
