/* The creation of a render pass: each attachment by itself. */
#include "rules/pass/creation.h"

enum { COLOR = VK_IMAGE_ASPECT_COLOR_BIT, DEPTH_STENCIL = VK_IMAGE_ASPECT_DEPTH_BIT | VK_IMAGE_ASPECT_STENCIL_BIT };

static const struct {
    bool final;
    unsigned aspects; /* of the formats that it is about; 0 for all */
    unsigned layouts; /* that they must not have */
    const char *ids[2];
} layout_rules[] = {
    {true,
     0,
     IS_UNDEFINED | IS_PREINITIALIZED,
     {"VUID-VkAttachmentDescription-finalLayout-00843", "VUID-VkAttachmentDescription2-finalLayout-00843"}},
    {false,
     COLOR,
     IS_FOR_BOTH,
     {"VUID-VkAttachmentDescription-format-03280", "VUID-VkAttachmentDescription2-format-03280"}},
    {true,
     COLOR,
     IS_FOR_BOTH,
     {"VUID-VkAttachmentDescription-format-03282", "VUID-VkAttachmentDescription2-format-03282"}},
    {false,
     COLOR,
     IS_MIXED,
     {"VUID-VkAttachmentDescription-format-06487", "VUID-VkAttachmentDescription2-format-06487"}},
    {true,
     COLOR,
     IS_MIXED,
     {"VUID-VkAttachmentDescription-format-06488", "VUID-VkAttachmentDescription2-format-06488"}},
    {false,
     COLOR,
     IS_FOR_DEPTH | IS_FOR_STENCIL,
     {"VUID-VkAttachmentDescription-format-03286", "VUID-VkAttachmentDescription2-format-03286"}},
    {true,
     COLOR,
     IS_FOR_DEPTH | IS_FOR_STENCIL,
     {"VUID-VkAttachmentDescription-format-03287", "VUID-VkAttachmentDescription2-format-03287"}},
    {false,
     DEPTH_STENCIL,
     IS_COLOR,
     {"VUID-VkAttachmentDescription-format-03281", "VUID-VkAttachmentDescription2-format-03281"}},
    {true,
     DEPTH_STENCIL,
     IS_COLOR,
     {"VUID-VkAttachmentDescription-format-03283", "VUID-VkAttachmentDescription2-format-03283"}},
};

static void check_layouts(Check *check, const Creation *creation, uint32_t i, VkImageAspectFlags aspects)
{
    const AttachmentUse *use = &creation->pass->uses[i];
    VkFormat format = creation->pass->attachments[i].format;
    for (size_t r = 0; r < COUNT_OF(layout_rules); r++) {
        VkImageLayout layout = layout_rules[r].final ? use->final[0] : use->initial[0];
        const char *member = layout_rules[r].final ? "finalLayout" : "initialLayout";
        if (!(layout_bit(layout) & layout_rules[r].layouts) ||
            (layout_rules[r].aspects && !(aspects & layout_rules[r].aspects)))
            continue;
        report_error(
            check, i,
            &(Finding){.id = layout_rules[r].ids[creation->second_form],
                       .path = say(check, "pCreateInfo->pAttachments[%u].%s", i, member),
                       .message = layout_rules[r].aspects
                                      ? say(check, "the %s of attachment %u is not for a %s format", member, i,
                                            aspects == COLOR ? "colour" : "depth/stencil")
                                      : say(check, "attachment %u ends in a layout that no image can be changed to", i),
                       .needed = {.label = "format", .value = say_named(check, NAMES_FORMAT, (uint32_t)format)},
                       .found = {.label = "layout", .value = say_named(check, NAMES_LAYOUT, (uint32_t)layout)},
                       .fix = say(check, "pAttachments[%u].%s = %s; or the layout that the image %s", i, member,
                                  say_as_c(check, NAMES_LAYOUT, layout_to_render(aspects)),
                                  layout_rules[r].final ? "is next used in" : "has before the pass")});
    }
}

static COLD void report_load(Check *check, const Creation *creation, uint32_t i, const char *id, bool stencil)
{
    const AttachmentUse *use = &creation->pass->uses[i];
    const char *load = stencil ? "stencilLoadOp" : "loadOp";
    const char *initial = stencil && use->has_stencil_layouts
                              ? "pNext<VkAttachmentDescriptionStencilLayout>.stencilInitialLayout"
                              : "initialLayout";
    report_error(
        check, i,
        &(Finding){
            .id = id,
            .path = say(check, "pCreateInfo->pAttachments[%u].%s", i, initial),
            .message = say(
                check, "attachment %u is loaded from the layout UNDEFINED, which discards what there was to load", i),
            .needed = {.label = "loading", .value = say(check, "%s = LOAD", load)},
            .found = {.label = "layout", .value = "UNDEFINED"},
            .fix = say_either(check,
                              say(check,
                                  "if the contents are needed, give the layout that the image has before the pass, "
                                  "such as pAttachments[%u].%s = %s;",
                                  i, initial, say_as_c(check, NAMES_LAYOUT, (uint32_t)use->final[stencil])),
                              say(check,
                                  "pAttachments[%u].%s = VK_ATTACHMENT_LOAD_OP_DONT_CARE; or CLEAR, with a clear value",
                                  i, load))});
}

static bool loads_undefined(const AttachmentUse *use, bool stencil)
{
    return use->load[stencil] == VK_ATTACHMENT_LOAD_OP_LOAD && use->initial[stencil] == VK_IMAGE_LAYOUT_UNDEFINED;
}

void check_description(Check *check, const Creation *creation, uint32_t i)
{
    const AttachmentUse *use = &creation->pass->uses[i];
    VkFormat format = creation->pass->attachments[i].format;
    bool second = creation->second_form;
    if (format == VK_FORMAT_UNDEFINED) {
        if (!second || !creation->abilities->external_resolve)
            report_error(check, i,
                         &(Finding){.id = second ? "VUID-VkAttachmentDescription2-format-09332"
                                                 : "VUID-VkAttachmentDescription-format-06698",
                                    .path = say(check, "pCreateInfo->pAttachments[%u].format", i),
                                    .message = say(check, "attachment %u has the format UNDEFINED", i),
                                    .fix = "give the format of the view that will be attached, and check that the "
                                           "search for a depth or surface format succeeded"});
        return;
    }
    VkImageAspectFlags aspects = format_aspects(format);
    check_layouts(check, creation, i, aspects);
    if (aspects != VK_IMAGE_ASPECT_STENCIL_BIT && loads_undefined(use, false))
        report_load(check, creation, i,
                    second ? "VUID-VkAttachmentDescription2-format-06699" : "VUID-VkAttachmentDescription-format-06699",
                    false);
    if ((aspects & VK_IMAGE_ASPECT_STENCIL_BIT) && loads_undefined(use, true))
        report_load(check, creation, i,
                    !second                    ? "VUID-VkAttachmentDescription-format-06700"
                    : use->has_stencil_layouts ? "VUID-VkAttachmentDescription2-pNext-06705"
                                               : "VUID-VkAttachmentDescription2-pNext-06704",
                    true);
}
