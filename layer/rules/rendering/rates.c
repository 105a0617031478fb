/* Dynamic rendering: what only a shading rate attachment or a density map has. */
#include "rules/rendering/dynamic.h"

static void check_texel(Check *check, const Abilities *abilities, const RenderingAttachment *attachment,
                        VkExtent2D texel)
{
    const VkExtent2D least = abilities->min_rate_texel;
    const VkExtent2D most = abilities->max_rate_texel;
    const uint32_t ratio = abilities->max_rate_ratio;
    const struct {
        bool broken;
        const char *id, *fault;
    } rules[] = {
        {!texel.width || (texel.width & (texel.width - 1)),
         "VUID-VkRenderingFragmentShadingRateAttachmentInfoKHR-imageView-06149",
         "has a width that is not a power of two"},
        {most.width && texel.width > most.width, "VUID-VkRenderingFragmentShadingRateAttachmentInfoKHR-imageView-06150",
         "has a width that is too large"},
        {texel.width < least.width, "VUID-VkRenderingFragmentShadingRateAttachmentInfoKHR-imageView-06151",
         "has a width that is too small"},
        {!texel.height || (texel.height & (texel.height - 1)),
         "VUID-VkRenderingFragmentShadingRateAttachmentInfoKHR-imageView-06152",
         "has a height that is not a power of two"},
        {most.height && texel.height > most.height,
         "VUID-VkRenderingFragmentShadingRateAttachmentInfoKHR-imageView-06153", "has a height that is too large"},
        {texel.height < least.height, "VUID-VkRenderingFragmentShadingRateAttachmentInfoKHR-imageView-06154",
         "has a height that is too small"},
        {ratio && texel.height && texel.width / texel.height > ratio,
         "VUID-VkRenderingFragmentShadingRateAttachmentInfoKHR-imageView-06155", "is too wide for its height"},
        {ratio && texel.width && texel.height / texel.width > ratio,
         "VUID-VkRenderingFragmentShadingRateAttachmentInfoKHR-imageView-06156", "is too tall for its width"},
    };
    for (size_t i = 0; i < COUNT_OF(rules); i++)
        if (rules[i].broken)
            report_attachment(
                check, attachment, "shadingRateAttachmentTexelSize",
                &(Finding){.id = rules[i].id,
                           .message = say(check, "the texel of the shading rate attachment %s", rules[i].fault),
                           .needed = {"allowed",
                                      say(check, "powers of two from %ux%u to %ux%u, at most %u:1", least.width,
                                          least.height, most.width, most.height, ratio),
                                      "VkPhysicalDeviceFragmentShadingRatePropertiesKHR"},
                           .found = {.label = "given", .value = say(check, "%ux%u", texel.width, texel.height)},
                           .fix = say(check,
                                      "shadingRateAttachmentTexelSize = (VkExtent2D){%u, %u}; or another allowed size, "
                                      "with an image to match",
                                      most.width, most.height)});
}

static void check_density(Check *check, const Abilities *abilities, const RenderingAttachment *attachment)
{
    const View *view = attachment->view;
    if (view->image->flags & VK_IMAGE_CREATE_SUBSAMPLED_BIT_EXT)
        report_attachment(
            check, attachment, NULL,
            &(Finding){
                .id = "VUID-VkRenderingFragmentDensityMapAttachmentInfoEXT-imageView-06159",
                .message = "the density map is subsampled itself",
                .found = {"flags", say_named(check, NAMES_FLAGS, view->image->flags), say_flags_origin(check, view)},
                .fix = "create its image without VK_IMAGE_CREATE_SUBSAMPLED_BIT_EXT; that flag is for "
                       "the other attachments"});
    if (!abilities->multiview && abilities->before_1_1 && view->description.layers != 1)
        report_attachment(
            check, attachment, NULL,
            &(Finding){.id = "VUID-VkRenderingFragmentDensityMapAttachmentInfoEXT-apiVersion-07908",
                       .message = "the density map has several layers, on a device without multiview",
                       .needed = {.label = "needed", .value = "1"},
                       .found = {"view", say_number(check, view->description.layers), say_layers_origin(check, view)},
                       .fix = "change the view: subresourceRange.layerCount = 1;"});
}

void check_rate_and_density(Check *check, const Dynamic *dynamic)
{
    const RenderingAttachment *rate = dynamic->rate ? find_attachment(dynamic, ROLE_SHADING_RATE, 0) : NULL;
    const RenderingAttachment *density = dynamic->density ? find_attachment(dynamic, ROLE_DENSITY_MAP, 0) : NULL;
    if (rate)
        check_texel(check, dynamic->abilities, rate, dynamic->rate->shadingRateAttachmentTexelSize);
    if (density)
        check_density(check, dynamic->abilities, density);
}
