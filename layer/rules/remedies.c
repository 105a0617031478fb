#include "rules/remedies.h"

#include <inttypes.h>

enum {
    TRANSIENT_ALLOWS = VK_IMAGE_USAGE_TRANSIENT_ATTACHMENT_BIT | VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT |
                       VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT | VK_IMAGE_USAGE_INPUT_ATTACHMENT_BIT,
};

uint64_t usage_for_roles(unsigned roles)
{
    static const VkImageUsageFlags of_role[ROLE_COUNT] = {
        [ROLE_INPUT] = VK_IMAGE_USAGE_INPUT_ATTACHMENT_BIT,
        [ROLE_COLOR] = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT,
        [ROLE_COLOR_RESOLVE] = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT,
        [ROLE_DEPTH] = VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT,
        [ROLE_DEPTH_RESOLVE] = VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT,
        [ROLE_STENCIL] = VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT,
        [ROLE_STENCIL_RESOLVE] = VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT,
        [ROLE_SHADING_RATE] = VK_IMAGE_USAGE_FRAGMENT_SHADING_RATE_ATTACHMENT_BIT_KHR,
        [ROLE_DENSITY_MAP] = VK_IMAGE_USAGE_FRAGMENT_DENSITY_MAP_BIT_EXT,
    };
    uint64_t usage = 0;
    for (unsigned role = 0; role < ROLE_COUNT; role++)
        usage |= roles >> role & 1 ? of_role[role] : 0;
    return usage;
}

uint32_t size_served(const Abilities *abilities, const AttachmentDescription *use, Axis axis, uint32_t size)
{
    bool full = use->roles & (ROLES_FULL_SIZE | ROLES_RESOLVE);
    bool rate = use->roles & 1 << ROLE_SHADING_RATE;
    if (axis == AXIS_LAYERS) {
        if (!use->roles || (size == 1 && !full))
            return UINT32_MAX;
        return size >= layers_for_views(use->view_mask) && (full || rate || use->view_mask) ? size : 0;
    }
    VkExtent2D texel = rate ? use->rate_texel : abilities->max_density_texel;
    uint64_t served = (uint64_t)size * (axis == AXIS_WIDTH ? texel.width : texel.height);
    if (full)
        return size;
    return use->roles && served && served < UINT32_MAX ? (uint32_t)served : UINT32_MAX;
}

uint32_t size_served_by_all(const Abilities *abilities, const Framebuffer *framebuffer, Axis axis)
{
    uint32_t least = UINT32_MAX;
    for (uint32_t i = 0; i < framebuffer->attachment_count; i++) {
        const Description *description = framebuffer_description(framebuffer, i);
        uint32_t served = description ? size_served(abilities, &framebuffer->pass->attachments[i], axis,
                                                    size_along(description, axis))
                                      : UINT32_MAX;
        least = served < least ? served : least;
    }
    return least;
}

const char *say_resize_framebuffer(Check *check, Axis axis, uint32_t size)
{
    static const char *const members[] = {"width", "height", "layers"};
    if (size == 0 || size == UINT32_MAX)
        return NULL;
    return say(check, "VkFramebufferCreateInfo::%s = %u;%s", members[axis], size,
               axis == AXIS_LAYERS ? "" : " and keep the render area within that");
}

static const char *say_set_layers(Check *check, const View *view, uint32_t layers)
{
    const Image *image = view->image;
    bool slices = image->type == VK_IMAGE_TYPE_3D;
    uint64_t needed = (uint64_t)view->base_layer + layers;
    const char *more = "";
    if (slices && needed > image->extent.depth >> view->base_level)
        more = say(check, " VkImageCreateInfo::extent.depth = %" PRIu64 ";", needed << view->base_level);
    else if (!slices && needed > image->layers)
        more = say(check, " %s = %" PRIu64 "; as it has only %u now",
                   image->presentable ? "VkSwapchainCreateInfoKHR::imageArrayLayers" : "VkImageCreateInfo::arrayLayers",
                   needed, image->layers);
    const char *type = image->type == VK_IMAGE_TYPE_1D ? " viewType = VK_IMAGE_VIEW_TYPE_1D_ARRAY;"
                                                       : " viewType = VK_IMAGE_VIEW_TYPE_2D_ARRAY;";
    return say(check, "%schange %s: subresourceRange.layerCount = %u;%s%s",
               *more && image->presentable ? "if maxImageArrayLayers of the surface allows it, " : "",
               *more ? "the view and its image" : "the view", layers, layers > 1 ? type : "", more);
}

const char *say_resize_view(Check *check, const View *view, Axis axis, uint32_t size)
{
    if (view->base_level >= 32)
        return NULL;
    if (axis == AXIS_LAYERS)
        return say_set_layers(check, view, size);
    if (view->image->on_swapchain || (view->traits & (VIEW_OF_PLANE | VIEW_OF_BLOCKS)))
        return NULL;
    const Image *image = view->image;
    uint64_t whole = (uint64_t)size << view->base_level;
    uint64_t other = axis == AXIS_WIDTH ? image->extent.height : image->extent.width;
    bool cube = image->flags & VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT;
    bool too_many_levels = image->levels <= 32 && !((whole | (cube ? 0 : other)) >> (image->levels - 1) % 32);
    return say(check, "%srecreate %s: VkImageCreateInfo::extent.%s = %" PRIu64 ";",
               cube              ? "if the other side of the cube changes with it, "
               : too_many_levels ? "if it can do with fewer mipLevels, "
                                 : "",
               say_object(check, &image->object), axis == AXIS_WIDTH ? "width" : "height", whole);
}

static const char *usage_member(const Image *image)
{
    return image->presentable ? "VkSwapchainCreateInfoKHR::imageUsage" : "VkImageCreateInfo::usage";
}

/* Transient usage goes with nothing but that of attachments. */
static const char *say_add_to(Check *check, const char *member, uint64_t old, uint64_t usage)
{
    const char *lasting = "";
    if ((old & VK_IMAGE_USAGE_TRANSIENT_ATTACHMENT_BIT) && (usage & ~(uint64_t)TRANSIENT_ALLOWS))
        lasting = say(check, " %s &= ~VK_IMAGE_USAGE_TRANSIENT_ATTACHMENT_BIT;", member);
    return usage & ~old ? say(check, " %s |= %s;%s", member, say_as_c(check, NAMES_USAGE, usage & ~old), lasting) : "";
}

static const char *say_add_to_image(Check *check, const View *view, uint64_t usage)
{
    const Image *image = view->image;
    /* The two usages must agree on these. */
    bool both = view_takes_stencil_usage(view) ||
                (image->has_stencil_usage && ((usage & VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT) ||
                                              (image->usage & VK_IMAGE_USAGE_TRANSIENT_ATTACHMENT_BIT)));
    return say(check, "%s%s", say_add_to(check, usage_member(image), image->usage, usage),
               both ? say_add_to(check, "stencilUsage", image->stencil_usage, usage) : "");
}

const char *say_add_usage(Check *check, const View *view, uint64_t usage)
{
    bool own = view->traits & VIEW_OWN_USAGE;
    return say(check, "change %s:%s%s", say_object(check, own ? &view->object : &view->image->object),
               own ? say_add_to(check, "VkImageViewUsageCreateInfo::usage", view->description.usage, usage) : "",
               say_add_to_image(check, view, usage));
}

const char *say_add_image_usage(Check *check, const Image *image, uint64_t usage, bool to_stencil)
{
    return say(check, "change %s:%s", say_object(check, &image->object),
               to_stencil ? say_add_to(check, "stencilUsage", image->stencil_usage, usage)
                          : say_add_to(check, usage_member(image), image->usage, usage));
}

const char *say_set_usage(Check *check, const View *view, uint64_t usage)
{
    const char *bits = say_as_c(check, NAMES_USAGE, usage);
    if ((usage & ~view->image->usage & VK_IMAGE_USAGE_STORAGE_BIT) && view->image->samples != VK_SAMPLE_COUNT_1_BIT)
        return NULL; /* which needs a feature */
    uint64_t added = usage & ~view->image->usage;
    uint64_t other_kind = view->format_aspects == VK_IMAGE_ASPECT_COLOR_BIT
                              ? VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT
                              : VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT;
    if ((added & other_kind) || ((added & VK_IMAGE_USAGE_TRANSIENT_ATTACHMENT_BIT) &&
                                 ((usage | view->image->usage) & ~(uint64_t)TRANSIENT_ALLOWS)))
        return NULL;
    if (!(view->description.usage & ~usage))
        return say_add_usage(check, view, usage);
    if ((view->traits & VIEW_OWN_USAGE) || view_takes_stencil_usage(view))
        return say(check, "change %s: VkImageViewUsageCreateInfo::usage = %s;%s", say_object(check, &view->object),
                   bits, say_add_to_image(check, view, usage));
    return say(check, "change %s: %s = %s;", say_object(check, &view->image->object), usage_member(view->image), bits);
}

const char *say_set_flags(Check *check, const View *view, uint64_t flags)
{
    const Image *image = view->image;
    /* Of the others, the layer cannot tell that the image could do without them. */
    uint64_t spare = image->format_count <= 1 && view->format == image->format ? VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT : 0;
    if (image->presentable || (image->flags & ~flags & ~spare))
        return NULL;
    const uint64_t harmless =
        VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT | VK_IMAGE_CREATE_EXTENDED_USAGE_BIT | VK_IMAGE_CREATE_ALIAS_BIT;
    return say(check, "%schange %s: VkImageCreateInfo::flags = %s;",
               flags & ~image->flags & ~harmless ? "if the image is of a kind that can have them, " : "",
               say_object(check, &image->object), say_as_c(check, NAMES_FLAGS, flags));
}

const char *say_set_format(Check *check, const View *view, VkFormat format)
{
    const char *name = say_as_c(check, NAMES_FORMAT, (uint32_t)format);
    const Image *image = view->image;
    if (format == VK_FORMAT_UNDEFINED || ((format_aspects(format) ^ view->format_aspects) & VK_IMAGE_ASPECT_COLOR_BIT))
        return NULL;
    if (format_aspects(format) != view->format_aspects)
        return say(check, "if the image is wrong, give it and the view the format %s, with aspectMask = %s;", name,
                   say_as_c(check, NAMES_ASPECTS, format_aspects(format)));
    if (image->format_count && description_lists(&view->description, format))
        return say(check, "change the view: VkImageViewCreateInfo::format = %s;", name);
    if (image->presentable)
        return NULL;
    return say(
        check, "change the view and its image: VkImageViewCreateInfo::format = %s; VkImageCreateInfo::format = %s;%s",
        name, name, image->format_count ? say(check, " VkImageFormatListCreateInfo::pViewFormats = {%s};", name) : "");
}

const char *say_set_samples(Check *check, const View *view, VkSampleCountFlagBits samples)
{
    const Image *image = view->image;
    if (image->presentable || image->levels != 1 || image->type != VK_IMAGE_TYPE_2D ||
        image->tiling != VK_IMAGE_TILING_OPTIMAL ||
        (samples != VK_SAMPLE_COUNT_1_BIT &&
         ((image->usage & VK_IMAGE_USAGE_STORAGE_BIT) || (image->flags & VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT))))
        return NULL;
    return say(check, "change %s: VkImageCreateInfo::samples = VK_SAMPLE_COUNT_%u_BIT;",
               say_object(check, &image->object), samples);
}

const char *say_grow_or_shrink(Check *check, const char *grow, const char *shrink, bool attachment_is_right)
{
    const char *first = attachment_is_right ? shrink : grow;
    return say_either(check, first, attachment_is_right ? grow : shrink);
}

bool is_sized_by_base_level(const View *view, Axis axis, uint64_t needed)
{
    return view->base_level && axis != AXIS_LAYERS &&
           needed <= (axis == AXIS_WIDTH ? view->image->extent.width : view->image->extent.height);
}

bool is_smaller_swapchain_view(const View *view, Axis axis, uint64_t needed)
{
    return if_checked(view) && view->image->on_swapchain && size_along(&view->description, axis) < needed;
}
