/* The creation of a render pass: whether it can be read at all, and then the other files. */
#include "rules/implicit.h"
#include "rules/pass/creation.h"
#include "rules/rules.h"

static const struct {
    const char *members[2], *ids[2];
    bool in_subpass;
} arrays[] = {
    [ARRAY_ATTACHMENTS] = {{"pAttachments", "pAttachments"},
                           {"VUID-VkRenderPassCreateInfo-pAttachments-parameter",
                            "VUID-VkRenderPassCreateInfo2-pAttachments-parameter"},
                           false},
    [ARRAY_SUBPASSES] = {{"pSubpasses", "pSubpasses"},
                         {"VUID-VkRenderPassCreateInfo-pSubpasses-parameter",
                          "VUID-VkRenderPassCreateInfo2-pSubpasses-parameter"},
                         false},
    [ARRAY_DEPENDENCIES] = {{"pDependencies", "pDependencies"},
                            {"VUID-VkRenderPassCreateInfo-pDependencies-parameter",
                             "VUID-VkRenderPassCreateInfo2-pDependencies-parameter"},
                            false},
    [ARRAY_INPUTS] = {{"pInputAttachments", "pInputAttachments"},
                      {"VUID-VkSubpassDescription-pInputAttachments-parameter",
                       "VUID-VkSubpassDescription2-pInputAttachments-parameter"},
                      true},
    [ARRAY_COLORS] = {{"pColorAttachments", "pColorAttachments"},
                      {"VUID-VkSubpassDescription-pColorAttachments-parameter",
                       "VUID-VkSubpassDescription2-pColorAttachments-parameter"},
                      true},
    [ARRAY_PRESERVED] = {{"pPreserveAttachments", "pPreserveAttachments"},
                         {"VUID-VkSubpassDescription-pPreserveAttachments-parameter",
                          "VUID-VkSubpassDescription2-pPreserveAttachments-parameter"},
                         true},
    [ARRAY_VIEW_MASKS] = {{"pNext<VkRenderPassMultiviewCreateInfo>.pViewMasks",
                           "pNext<VkRenderPassMultiviewCreateInfo>.pViewMasks"},
                          {"VUID-VkRenderPassMultiviewCreateInfo-pViewMasks-parameter", NULL},
                          false},
    [ARRAY_VIEW_OFFSETS] = {{"pNext<VkRenderPassMultiviewCreateInfo>.pViewOffsets",
                             "pNext<VkRenderPassMultiviewCreateInfo>.pViewOffsets"},
                            {"VUID-VkRenderPassMultiviewCreateInfo-pViewOffsets-parameter", NULL},
                            false},
    [ARRAY_CORRELATION_MASKS] = {{"pNext<VkRenderPassMultiviewCreateInfo>.pCorrelationMasks", "pCorrelatedViewMasks"},
                                 {"VUID-VkRenderPassMultiviewCreateInfo-pCorrelationMasks-parameter",
                                  "VUID-VkRenderPassCreateInfo2-pCorrelatedViewMasks-parameter"},
                                 false},
};

static COLD void report_array(Check *check, const RenderPass *pass, bool second_form)
{
    PassArray array = pass->null_array.array;
    const char *member = arrays[array].members[second_form];
    report_null_array(check, NO_ATTACHMENT, arrays[array].ids[second_form],
                      arrays[array].in_subpass
                          ? say(check, "pCreateInfo->pSubpasses[%u].%s", pass->null_array.subpass, member)
                          : say(check, "pCreateInfo->%s", member),
                      pass->null_array.count);
}

static const char *range_id(Role role, bool second_form)
{
    switch (role) {
    case ROLE_DENSITY_MAP:
        return second_form ? "VUID-VkRenderPassCreateInfo2-fragmentDensityMapAttachment-06472"
                           : "VUID-VkRenderPassCreateInfo-fragmentDensityMapAttachment-06471";
    case ROLE_DEPTH_RESOLVE:
        return "VUID-VkRenderPassCreateInfo2-pSubpasses-06473";
    case ROLE_SHADING_RATE:
        return "IMAGELESS-missing-attachment";
    default:
        return second_form ? "VUID-VkRenderPassCreateInfo2-attachment-03051"
                           : "VUID-VkRenderPassCreateInfo-attachment-00834";
    }
}

static COLD void report_range(Check *check, const RenderPass *pass, const AttachmentReference *reference,
                              bool second_form)
{
    report_error(
        check, NO_ATTACHMENT,
        &(Finding){.id = range_id(reference->role, second_form),
                   .path = say(check, "pCreateInfo->%s", say_reference(check, reference)),
                   .message = say(check, "a reference names attachment %u, which the render pass does not have",
                                  reference->attachment),
                   .needed = {"below", say_number(check, pass->attachment_count), "attachmentCount"},
                   .found = {.label = "given", .value = say_number(check, reference->attachment)},
                   .fix = say_either(
                       check, "if the attachment was left out of the count, raise attachmentCount",
                       "if the reference is wrong, give it an index into pAttachments, or VK_ATTACHMENT_UNUSED")});
}

void rules_create_pass(Check *check, const Device *device, const RenderPass *pass, bool second_form)
{
    const Creation creation = {&device->abilities, pass, second_form};
    if (pass->null_array.count) {
        report_array(check, pass, second_form);
        return;
    }
    if (!pass->subpass_count)
        report_error(check, NO_ATTACHMENT,
                     &(Finding){.id = second_form ? "VUID-VkRenderPassCreateInfo2-subpassCount-arraylength"
                                                  : "VUID-VkRenderPassCreateInfo-subpassCount-arraylength",
                                .path = "pCreateInfo->subpassCount",
                                .message = "the render pass has no subpass",
                                .fix = "subpassCount = 1; with a description in pSubpasses"});
    for (uint32_t i = 0; i < pass->attachment_count; i++)
        check_description(check, &creation, i);
    for (uint32_t i = 0; i < pass->reference_count; i++)
        if (pass->references[i].attachment >= pass->attachment_count)
            report_range(check, pass, &pass->references[i], second_form);
    for (uint32_t i = 0; i < pass->subpass_count && if_checked(pass); i++)
        check_subpass(check, &creation, i);
}
