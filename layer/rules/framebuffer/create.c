/* vkCreateFramebuffer: the framebuffer's own size, then each attachment. */
#include "rules/framebuffer/attachment.h"
#include "rules/remedies.h"
#include "rules/rules.h"

typedef struct {
    const char *member, *limit, *zero_id, *limit_id;
    Axis axis;
} Dimension;

static const Dimension width = {"width", "maxFramebufferWidth", "VUID-VkFramebufferCreateInfo-width-00885",
                                "VUID-VkFramebufferCreateInfo-width-00886", AXIS_WIDTH};
static const Dimension height = {"height", "maxFramebufferHeight", "VUID-VkFramebufferCreateInfo-height-00887",
                                 "VUID-VkFramebufferCreateInfo-height-00888", AXIS_HEIGHT};
static const Dimension layers = {"layers", "maxFramebufferLayers", "VUID-VkFramebufferCreateInfo-layers-00889",
                                 "VUID-VkFramebufferCreateInfo-layers-00890", AXIS_LAYERS};

static COLD void report_too_large(Check *check, const RenderPass *pass, const Dimension *dimension, uint32_t size,
                                  uint32_t limit)
{
    report_error(check, NO_ATTACHMENT,
                 &(Finding){.id = dimension->limit_id,
                            .path = say(check, "pCreateInfo->%s", dimension->member),
                            .message = say(check, "%s is more than the device allows", dimension->member),
                            .needed = {"at most", say_number(check, limit), dimension->limit},
                            .found = {.label = "given", .value = say_number(check, size)},
                            .fix = size == UINT32_MAX
                                       ? "0xFFFFFFFF is a special value, as in a surface's currentExtent: "
                                         "give the real size"
                                       : say(check, "keep %s within %u", dimension->member, limit),
                            .objects = {(const Object *)pass}});
}

static COLD void report_zero(Check *check, const Abilities *abilities, const Framebuffer *framebuffer,
                             const Dimension *dimension)
{
    const char *fix = "VkFramebufferCreateInfo::layers = 1;";
    if (dimension->axis != AXIS_LAYERS)
        fix = say_either(
            check,
            say_resize_framebuffer(check, dimension->axis, size_served_by_all(abilities, framebuffer, dimension->axis)),
            "if the window is minimised, wait until it has a size again");
    report_error(check, NO_ATTACHMENT,
                 &(Finding){.id = dimension->zero_id,
                            .path = say(check, "pCreateInfo->%s", dimension->member),
                            .message = say(check, "%s is 0", dimension->member),
                            .needed = {.label = "at least", .value = "1"},
                            .found = {.label = "given", .value = "0"},
                            .fix = fix,
                            .objects = {(const Object *)framebuffer->pass}});
}

/* Each of these is true if the value is sound. */

static ALWAYS_INLINE bool check_dimension(Check *check, const Abilities *abilities, const Framebuffer *framebuffer,
                                          const Dimension *dimension, uint32_t size, uint32_t limit)
{
    if (size == 0)
        report_zero(check, abilities, framebuffer, dimension);
    else if (size > limit)
        report_too_large(check, framebuffer->pass, dimension, size, limit);
    else
        return true;
    return false;
}

static bool check_layers_against_pass(Check *check, const Abilities *abilities, const Framebuffer *framebuffer)
{
    static const Dimension density = {.member = "layers",
                                      .limit = "maxFragmentDensityMapLayers, as the pass has a density per layer",
                                      .limit_id = "VUID-VkFramebufferCreateInfo-renderPass-10830"};
    const RenderPass *pass = framebuffer->pass;
    if (pass->view_mask && framebuffer->layers != 1) {
        report_error(
            check, NO_ATTACHMENT,
            &(Finding){.id = "VUID-VkFramebufferCreateInfo-renderPass-02531",
                       .path = "pCreateInfo->layers",
                       .message = say(check, "%s uses multiview, so the framebuffer must have one layer",
                                      say_object(check, &pass->object)),
                       .needed = {.label = "needed", .value = "1"},
                       .found = {.label = "given", .value = say_number(check, framebuffer->layers)},
                       .fix = "VkFramebufferCreateInfo::layers = 1; the views take their layers from the attachments",
                       .objects = {&pass->object}});
        return false;
    }
    if (pass->per_layer_density && abilities->max_density_layers &&
        framebuffer->layers > abilities->max_density_layers) {
        report_too_large(check, pass, &density, framebuffer->layers, abilities->max_density_layers);
        return false;
    }
    return true;
}

/* No rule of the creation makes a depth/stencil resolve attachment as large as the framebuffer. */
static COLD void narrow_plain_area(const Abilities *abilities, Framebuffer *framebuffer)
{
    uint32_t served[] = {size_served_by_all(abilities, framebuffer, AXIS_WIDTH),
                         size_served_by_all(abilities, framebuffer, AXIS_HEIGHT),
                         size_served_by_all(abilities, framebuffer, AXIS_LAYERS)};
    if (served[AXIS_WIDTH] < framebuffer->width || served[AXIS_HEIGHT] < framebuffer->height ||
        served[AXIS_LAYERS] < framebuffer->layers)
        framebuffer->plain_area = (VkExtent2D){0, 0};
}

void rules_create(Check *check, const Device *device, Framebuffer *framebuffer)
{
    const Abilities *abilities = &device->abilities;
    bool checked = !(object_state(&framebuffer->object) & OBJECT_UNCHECKED);

    /* A size that is wrong in itself asks nothing of the attachments. */
    uint32_t errors = check->errors;
    NeededSize size = {0};
    if (check_dimension(check, abilities, framebuffer, &width, framebuffer->width, abilities->max_width))
        size.width = framebuffer->width;
    if (check_dimension(check, abilities, framebuffer, &height, framebuffer->height, abilities->max_height))
        size.height = framebuffer->height;
    framebuffer->flawed_size = check->errors != errors;
    if (check_dimension(check, abilities, framebuffer, &layers, framebuffer->layers, abilities->max_layers) &&
        checked && check_layers_against_pass(check, abilities, framebuffer))
        size.layers = framebuffer->layers;

    for (uint32_t i = 0; i < framebuffer->attachment_count; i++) {
        errors = check->errors;
        check_attachment(check, abilities, framebuffer, i, &size);
        if (check->errors != errors)
            framebuffer->marks[i] |= ATTACHMENT_FLAWED;
    }

    if (framebuffer->width <= INT32_MAX && framebuffer->height <= INT32_MAX)
        framebuffer->plain_area = (VkExtent2D){framebuffer->width, framebuffer->height};
    if (UNLIKELY(checked && framebuffer->pass->resolves_depth))
        narrow_plain_area(abilities, framebuffer);
}
