/* The creation of a render pass: the references of a subpass, against each other and against their attachments. */
#include "rules/origins.h"
#include "rules/pass/creation.h"

typedef enum {
    COLOR_COUNT,
    COLOR_LAYOUT,
    DEPTH_LAYOUT,
    ANY_LAYOUT,
    COLOR_FORMAT,
    DEPTH_FORMAT,
    COLOR_SAMPLES,
    DEPTH_SAMPLES,
    TWO_ROLES,
    NO_SOURCE,
    SOURCE_SAMPLES,
    RESOLVE_SAMPLES,
    RESOLVE_FORMAT,
    NO_DEPTH_SOURCE,
    DEPTH_SOURCE_SAMPLES,
    DEPTH_RESOLVE_SAMPLES,
    NO_MODES
} Rule;

static const char *const ids[][2] = {
    [COLOR_COUNT] = {"VUID-VkSubpassDescription-colorAttachmentCount-00845",
                     "VUID-VkSubpassDescription2-colorAttachmentCount-00845"},
    [COLOR_LAYOUT] = {"VUID-VkSubpassDescription-attachment-06913", "VUID-VkSubpassDescription2-attachment-06913"},
    [DEPTH_LAYOUT] = {"VUID-VkSubpassDescription-attachment-06915", "VUID-VkSubpassDescription2-attachment-06915"},
    [ANY_LAYOUT] = {"VUID-VkAttachmentReference-layout-03077", "VUID-VkAttachmentReference2-layout-03077"},
    [COLOR_FORMAT] = {"VUID-VkSubpassDescription-pColorAttachments-02648",
                      "VUID-VkSubpassDescription2-pColorAttachments-02898"},
    [DEPTH_FORMAT] = {"VUID-VkSubpassDescription-pDepthStencilAttachment-02650",
                      "VUID-VkSubpassDescription2-pDepthStencilAttachment-02900"},
    [COLOR_SAMPLES] = {"VUID-VkSubpassDescription-pColorAttachments-09430",
                       "VUID-VkSubpassDescription2-multisampledRenderToSingleSampled-06869"},
    [DEPTH_SAMPLES] = {"VUID-VkSubpassDescription-pDepthStencilAttachment-01418",
                       "VUID-VkSubpassDescription2-multisampledRenderToSingleSampled-06872"},
    [TWO_ROLES] = {"VUID-VkSubpassDescription-pDepthStencilAttachment-04438",
                   "VUID-VkSubpassDescription2-pDepthStencilAttachment-04440"},
    [NO_SOURCE] = {"VUID-VkSubpassDescription-pResolveAttachments-00847",
                   "VUID-VkSubpassDescription2-externalFormatResolve-09335"},
    [SOURCE_SAMPLES] = {"VUID-VkSubpassDescription-pResolveAttachments-00848",
                        "VUID-VkSubpassDescription2-externalFormatResolve-09338"},
    [RESOLVE_SAMPLES] = {"VUID-VkSubpassDescription-pResolveAttachments-00849",
                         "VUID-VkSubpassDescription2-pResolveAttachments-03067"},
    [RESOLVE_FORMAT] = {"VUID-VkSubpassDescription-pResolveAttachments-00850",
                        "VUID-VkSubpassDescription2-externalFormatResolve-09339"},
    [NO_DEPTH_SOURCE] = {NULL, "VUID-VkSubpassDescriptionDepthStencilResolve-pDepthStencilResolveAttachment-03177"},
    [DEPTH_SOURCE_SAMPLES] = {NULL,
                              "VUID-VkSubpassDescriptionDepthStencilResolve-pDepthStencilResolveAttachment-03179"},
    [DEPTH_RESOLVE_SAMPLES] = {NULL,
                               "VUID-VkSubpassDescriptionDepthStencilResolve-pDepthStencilResolveAttachment-03180"},
    [NO_MODES] = {NULL, "VUID-VkSubpassDescriptionDepthStencilResolve-pDepthStencilResolveAttachment-03178"},
};

static COLD void report_reference(Check *check, const Creation *creation, Rule rule,
                                  const AttachmentReference *reference, Finding *finding)
{
    finding->id = ids[rule][creation->second_form];
    finding->path = say(check, "pCreateInfo->%s", say_reference(check, reference));
    report_error(check, reference->attachment, finding);
}

static const AttachmentDescription *attachment_of(const Creation *creation, const AttachmentReference *reference)
{
    return &creation->pass->attachments[reference->attachment];
}

static COLD Value samples_value(Check *check, const Creation *creation, const char *label,
                                const AttachmentReference *reference)
{
    return (Value){label, say_number(check, attachment_of(creation, reference)->samples),
                   say(check, "pAttachments[%u].samples", reference->attachment)};
}

static COLD Value format_value(Check *check, const Creation *creation, const char *label,
                               const AttachmentReference *reference)
{
    return (Value){label, say_named(check, NAMES_FORMAT, (uint32_t)attachment_of(creation, reference)->format),
                   say(check, "pAttachments[%u].format", reference->attachment)};
}

static const AttachmentReference *find_reference(const RenderPass *pass, uint32_t index, Role role, uint32_t slot)
{
    const Subpass *subpass = &pass->subpasses[index];
    for (uint32_t i = subpass->first_reference; i < subpass->first_reference + subpass->reference_count; i++)
        if (pass->references[i].role == role && pass->references[i].slot == slot)
            return &pass->references[i];
    return NULL;
}

static void check_layout(Check *check, const Creation *creation, const AttachmentReference *reference)
{
    unsigned bit = layout_bit(reference->layout);
    Rule rule = ANY_LAYOUT;
    if (reference->role == ROLE_COLOR && (bit & (IS_DEPTH_STENCIL | IS_SHADER_READ)))
        rule = COLOR_LAYOUT;
    else if (reference->role == ROLE_DEPTH && (bit & (IS_COLOR | IS_SHADER_READ)))
        rule = DEPTH_LAYOUT;
    else if (reference->role == ROLE_PRESERVED || !(bit & (IS_UNDEFINED | IS_PREINITIALIZED | IS_PRESENT)))
        return;
    bool depth = reference->role == ROLE_DEPTH || reference->role == ROLE_DEPTH_RESOLVE;
    VkImageLayout better = layout_to_render(depth ? VK_IMAGE_ASPECT_DEPTH_BIT : VK_IMAGE_ASPECT_COLOR_BIT);
    if (!(1U << reference->role & (ROLES_TARGET | ROLES_RESOLVE)))
        better = VK_IMAGE_LAYOUT_GENERAL;
    report_reference(
        check, creation, rule, reference,
        &(Finding){.message = say(check, "subpass %u cannot use attachment %u in that layout", reference->subpass,
                                  reference->attachment),
                   .found = {.label = "layout", .value = say_named(check, NAMES_LAYOUT, (uint32_t)reference->layout)},
                   .fix = say(check, "%s.layout = %s; the layout after the pass belongs in finalLayout",
                              say_reference(check, reference), say_as_c(check, NAMES_LAYOUT, better))});
}

static void check_features(Check *check, const Creation *creation, const AttachmentReference *reference)
{
    bool color = reference->role == ROLE_COLOR;
    VkFormatFeatureFlags needed =
        color ? VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BIT : VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT;
    if (!(attachment_of(creation, reference)->missing_features & needed))
        return;
    bool right_kind =
        (format_aspects(attachment_of(creation, reference)->format) == VK_IMAGE_ASPECT_COLOR_BIT) == color;
    report_reference(
        check, creation, color ? COLOR_FORMAT : DEPTH_FORMAT, reference,
        &(Finding){.message = say(check, "subpass %u uses attachment %u for %s, which its format does not allow%s",
                                  reference->subpass, reference->attachment, color ? "colour" : "depth/stencil",
                                  right_kind ? " on this device" : ""),
                   .found = format_value(check, creation, "format", reference),
                   .fix = right_kind
                              ? say(check,
                                    "choose a format for which vkGetPhysicalDeviceFormatProperties gives "
                                    "VK_FORMAT_FEATURE_%s_ATTACHMENT_BIT",
                                    color ? "COLOR" : "DEPTH_STENCIL")
                              : "check the reference's index: it counts all the attachments of the render pass"});
}

/* `first` is the subpass's first colour reference. */
static void check_samples(Check *check, const Creation *creation, const AttachmentReference *reference,
                          const AttachmentReference *first)
{
    const Abilities *abilities = creation->abilities;
    bool color = reference->role == ROLE_COLOR;
    VkSampleCountFlagBits samples = attachment_of(creation, first)->samples;
    if (attachment_of(creation, reference)->samples == samples ||
        (creation->second_form && abilities->render_to_single_sampled) || (!color && abilities->mixed_samples))
        return;
    report_reference(
        check, creation, color ? COLOR_SAMPLES : DEPTH_SAMPLES, reference,
        &(Finding){
            .message = say(check, "subpass %u renders to attachments %u and %u, whose sample counts differ",
                           reference->subpass, first->attachment, reference->attachment),
            .needed = samples_value(check, creation, "first", first),
            .found = samples_value(check, creation, "this", reference),
            .fix = say_either(
                check,
                say(check, "pAttachments[%u].samples = VK_SAMPLE_COUNT_%u_BIT; and create its image with that count",
                    reference->attachment, samples),
                say(check, "if the pipelines have %u, change the other attachments",
                    attachment_of(creation, reference)->samples))});
}

static void check_one_role(Check *check, const Creation *creation, const AttachmentReference *color,
                           const AttachmentReference *depth)
{
    if (depth && depth->attachment == color->attachment)
        report_reference(
            check, creation, TWO_ROLES, depth,
            &(Finding){.message = say(check, "subpass %u uses attachment %u both for colour and for depth/stencil",
                                      depth->subpass, depth->attachment),
                       .fix = "give the depth/stencil reference the index of its own attachment; indices count all the "
                              "attachments of the render pass"});
}

static COLD const char *say_take_format(Check *check, const Creation *creation, const AttachmentReference *changed,
                                        const AttachmentReference *model)
{
    return say(check, "pAttachments[%u].format = %s; and create its image and view with that format",
               changed->attachment, say_as_c(check, NAMES_FORMAT, (uint32_t)attachment_of(creation, model)->format));
}

static void check_resolve(Check *check, const Creation *creation, const AttachmentReference *resolve)
{
    const Subpass *subpass = &creation->pass->subpasses[resolve->subpass];
    bool color = resolve->role == ROLE_COLOR_RESOLVE;
    const AttachmentReference *source =
        find_reference(creation->pass, resolve->subpass, color ? ROLE_COLOR : ROLE_DEPTH, resolve->slot);
    if (subpass->flags & SUBPASS_CUSTOM_RESOLVE_BIT)
        return;
    if (attachment_of(creation, resolve)->samples != VK_SAMPLE_COUNT_1_BIT)
        report_reference(
            check, creation, color ? RESOLVE_SAMPLES : DEPTH_RESOLVE_SAMPLES, resolve,
            &(Finding){.message = say(check, "subpass %u resolves to attachment %u, which has more than one sample",
                                      resolve->subpass, resolve->attachment),
                       .needed = {.label = "needed", .value = "1"},
                       .found = samples_value(check, creation, "given", resolve),
                       .fix =
                           say(check,
                               "pAttachments[%u].samples = VK_SAMPLE_COUNT_1_BIT; and create its image with that count",
                               resolve->attachment)});
    if (!color && subpass->lacks_resolve_modes)
        report_reference(
            check, creation, NO_MODES, resolve,
            &(Finding){.message = say(
                           check, "subpass %u resolves depth/stencil to attachment %u without a mode for either aspect",
                           resolve->subpass, resolve->attachment),
                       .fix = "depthResolveMode = VK_RESOLVE_MODE_SAMPLE_ZERO_BIT; stencilResolveMode = "
                              "VK_RESOLVE_MODE_SAMPLE_ZERO_BIT;"});
    if (color && creation->second_form && creation->abilities->external_resolve)
        return;

    if (!source)
        report_reference(
            check, creation, color ? NO_SOURCE : NO_DEPTH_SOURCE, resolve,
            &(Finding){.message =
                           say(check, "subpass %u resolves to attachment %u, but renders to nothing in its place",
                               resolve->subpass, resolve->attachment),
                       .fix = say(check, "%s.attachment = VK_ATTACHMENT_UNUSED;", say_reference(check, resolve))});
    if (source && attachment_of(creation, source)->samples == VK_SAMPLE_COUNT_1_BIT)
        report_reference(
            check, creation, color ? SOURCE_SAMPLES : DEPTH_SOURCE_SAMPLES, resolve,
            &(Finding){.message = say(check, "subpass %u resolves attachment %u, which has only one sample",
                                      resolve->subpass, source->attachment),
                       .found = samples_value(check, creation, "source", source),
                       .fix = say_either(
                           check,
                           say(check,
                               "if multisampling is off, render straight to attachment %u, and set %s.attachment = "
                               "VK_ATTACHMENT_UNUSED;",
                               resolve->attachment, say_reference(check, resolve)),
                           say(check, "if it is on, give attachment %u and its image the sample count of the pipelines",
                               source->attachment))});
    if (source && color && attachment_of(creation, source)->format != attachment_of(creation, resolve)->format)
        report_reference(
            check, creation, RESOLVE_FORMAT, resolve,
            &(Finding){.message =
                           say(check, "subpass %u resolves attachment %u to attachment %u, which has another format",
                               resolve->subpass, source->attachment, resolve->attachment),
                       .needed = format_value(check, creation, "source", source),
                       .found = format_value(check, creation, "resolve", resolve),
                       .fix = say_either(check, say_take_format(check, creation, source, resolve),
                                         say(check, "if the multisampled attachment is right, %s",
                                             say_take_format(check, creation, resolve, source)))});
}

void check_subpass(Check *check, const Creation *creation, uint32_t index)
{
    const RenderPass *pass = creation->pass;
    const Subpass *subpass = &pass->subpasses[index];
    uint32_t most = creation->abilities->max_colors;
    if (most && subpass->outputs.color_count > most)
        report_error(
            check, NO_ATTACHMENT,
            &(Finding){.id = ids[COLOR_COUNT][creation->second_form],
                       .path = say(check, "pCreateInfo->pSubpasses[%u].colorAttachmentCount", index),
                       .message = say(check, "subpass %u has more colour attachments than the device allows", index),
                       .needed = {"at most", say_number(check, most), "maxColorAttachments"},
                       .found = {.label = "given", .value = say_number(check, subpass->outputs.color_count)},
                       .fix = "spread the colour attachments over several subpasses; unused references count too"});

    const AttachmentReference *depth = find_reference(pass, index, ROLE_DEPTH, 0);
    const AttachmentReference *first = NULL;
    for (uint32_t i = subpass->first_reference; i < subpass->first_reference + subpass->reference_count; i++) {
        const AttachmentReference *reference = &pass->references[i];
        check_layout(check, creation, reference);
        if (reference->role == ROLE_COLOR) {
            first = first ? first : reference;
            check_one_role(check, creation, reference, depth);
        }
        if (reference->role == ROLE_COLOR || reference->role == ROLE_DEPTH) {
            check_features(check, creation, reference);
            check_samples(check, creation, reference, first ? first : reference);
        } else if (reference->role == ROLE_COLOR_RESOLVE || reference->role == ROLE_DEPTH_RESOLVE) {
            check_resolve(check, creation, reference);
        }
    }
}
