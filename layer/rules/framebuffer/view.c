/* A view against the pass's description of its attachment. A classic framebuffer meets these rules when it is created,
 * and an imageless one when it is begun. */
#include "rules/framebuffer/attachment.h"
#include "rules/origins.h"
#include "rules/remedies.h"
#include "rules/reused_handles.h"
#include "rules/view_kind.h"

static COLD void explain_by_earlier_view(Check *check, const Placement *placement, Finding *finding)
{
    if (placement->index >= placement->pass->attachment_count)
        return;
    const AttachmentDescription *use = &placement->pass->attachments[placement->index];
    ObjectFacts needed = {.format = use->format, .samples = use->samples};
    if (!placement->framebuffer->imageless) {
        explain_reuse(check, &placement->view->object, &needed, finding);
        return;
    }
    const Description *declared = &placement->framebuffer->declared[placement->index];
    needed.usage = declared->usage;
    needed.width = declared->width;
    needed.height = declared->height;
    needed.layers = declared->layers;
    explain_reuse_exactly(check, &placement->view->object, &needed, finding);
}

void report_placement(Check *check, const Placement *placement, Finding *finding)
{
    finding->path = say_view_path(check, placement->index, placement->framebuffer->imageless);
    finding->objects[0] = &placement->framebuffer->object;
    finding->objects[1] = &placement->pass->object;
    finding->objects[2] = &placement->view->object;
    finding->objects[3] = &placement->view->image->object;
    if (placement->better == placement->view)
        finding->fix = say(check, "give attachment %u a view of its own: this one is pAttachments[%u] too",
                           placement->index, placement->better_index);
    else if (placement->better)
        finding->fix =
            say(check, "the views seem to be in the wrong order: %s, now pAttachments[%u], belongs in pAttachments[%u]",
                say_object(check, &placement->better->object), placement->better_index, placement->index);
    explain_by_earlier_view(check, placement, finding);
    report_error(check, placement->index, finding);
}

static const char *id_for(const Placement *placement, const char *classic, const char *imageless)
{
    return placement->framebuffer->imageless ? imageless : classic;
}

static void check_kind_of_view(Check *check, const Placement *placement)
{
    const View *view = placement->view;
    uint32_t i = placement->index;
    static const struct {
        unsigned trait;
        const char *classic, *imageless;
    } rules[] = {
        {VIEW_SEVERAL_LEVELS, "VUID-VkFramebufferCreateInfo-pAttachments-00883",
         "VUID-VkRenderPassAttachmentBeginInfo-pAttachments-03218"},
        {VIEW_SWIZZLED, "VUID-VkFramebufferCreateInfo-pAttachments-00884",
         "VUID-VkRenderPassAttachmentBeginInfo-pAttachments-03219"},
        {VIEW_3D, "VUID-VkFramebufferCreateInfo-flags-04113",
         "VUID-VkRenderPassAttachmentBeginInfo-pAttachments-04114"},
    };
    for (size_t r = 0; r < COUNT_OF(rules); r++) {
        if (view->traits & rules[r].trait) {
            Finding finding = describe_unfit_view(check, view, rules[r].trait, say(check, "attachment %u", i));
            finding.id = id_for(placement, rules[r].classic, rules[r].imageless);
            report_placement(check, placement, &finding);
        }
    }
    if ((view->traits & VIEW_DEPTH_SLICES) && !placement->framebuffer->imageless)
        report_placement(
            check, placement,
            &(Finding){.id = "VUID-VkFramebufferCreateInfo-pAttachments-00891",
                       .message = say(check, "attachment %u is a depth/stencil view of the slices of a 3D image", i),
                       .found = {.label = "view", .value = say_named(check, NAMES_FORMAT, (uint32_t)view->format)},
                       .fix = "use a 2D image with array layers for depth and stencil"});
}

/* Pipelines follow the pass, and so do the attachments that share a subpass with this one. */
static const char *say_change_pass(Check *check, const AttachmentDescription *use, const char *statement)
{
    bool alone = !(use->roles & ~(1U << ROLE_INPUT));
    return say(check, "%schange the render pass: %s",
               alone ? "" : "if the other attachments and the pipelines agree with the view, ", statement);
}

static const char *say_format_fix(Check *check, const Placement *placement, const AttachmentDescription *use)
{
    VkFormat format = placement->view->format;
    if ((format_aspects(format) ^ format_aspects(use->format)) & VK_IMAGE_ASPECT_COLOR_BIT)
        return "give the views in the order of the render pass's attachments: one is for colour and the other is not";
    const char *name = say_as_c(check, NAMES_FORMAT, (uint32_t)format);
    uint32_t i = placement->index;
    bool declared =
        !placement->framebuffer->imageless || description_lists(&placement->framebuffer->declared[i], format);
    const char *more = declared ? ""
                                : say(check, " pAttachmentImageInfos[%u].pViewFormats = {%s};", i,
                                      say_formats(check, &placement->view->description, SPELL_AS_C));
    return say_either(check, say_change_pass(check, use, say(check, "pAttachments[%u].format = %s;%s", i, name, more)),
                      say_set_format(check, placement->view, use->format));
}

static const char *say_samples_fix(Check *check, const Placement *placement, const AttachmentDescription *use)
{
    const char *statement = say(check, "pAttachments[%u].samples = VK_SAMPLE_COUNT_%u_BIT;", placement->index,
                                placement->view->image->samples);
    return say_either(check, say_change_pass(check, use, statement),
                      say_set_samples(check, placement->view, use->samples));
}

static void check_format_and_samples(Check *check, const Placement *placement, const AttachmentDescription *use)
{
    const View *view = placement->view;
    uint32_t i = placement->index;
    VkSampleCountFlagBits samples = view->image->samples;
    if (view->format != use->format)
        report_placement(check, placement,
                         &(Finding){.id = id_for(placement, "VUID-VkFramebufferCreateInfo-pAttachments-00880",
                                                 "VUID-VkRenderPassBeginInfo-framebuffer-03216"),
                                    .message = say(check, "attachment %u does not have the format that %s gives it", i,
                                                   say_object(check, &placement->pass->object)),
                                    .needed = {"pass", say_named(check, NAMES_FORMAT, (uint32_t)use->format),
                                               say(check, "pAttachments[%u].format", i)},
                                    .found = {"view", say_named(check, NAMES_FORMAT, (uint32_t)view->format),
                                              "VkImageViewCreateInfo::format"},
                                    .fix = say_format_fix(check, placement, use)});

    bool one_will_do = placement->framebuffer->imageless && placement->pass->renders_to_single_sampled;
    if (samples != use->samples && !(one_will_do && samples == VK_SAMPLE_COUNT_1_BIT))
        report_placement(
            check, placement,
            &(Finding){.id = id_for(placement, "VUID-VkFramebufferCreateInfo-pAttachments-00881",
                                    "VUID-VkRenderPassBeginInfo-framebuffer-09047"),
                       .message = say(check, "attachment %u does not have the sample count that %s gives it", i,
                                      say_object(check, &placement->pass->object)),
                       .needed = {"pass", say_number(check, use->samples), say(check, "pAttachments[%u].samples", i)},
                       .found = {"view", say_number(check, samples), "VkImageCreateInfo::samples"},
                       .fix = say_samples_fix(check, placement, use)});
}

void check_view_in_pass(Check *check, const Placement *placement)
{
    uint32_t i = placement->index;
    const AttachmentDescription *use = &placement->pass->attachments[i];
    check_kind_of_view(check, placement);
    check_format_and_samples(check, placement, use);
    if (use->unsupported_samples)
        report_placement(
            check, placement,
            &(Finding){.id = id_for(placement, "VUID-VkFramebufferCreateInfo-samples-07009",
                                    "VUID-VkRenderPassAttachmentBeginInfo-pAttachments-07010"),
                       .message = say(check,
                                      "a subpass renders to attachment %u with a sample count that "
                                      "its format does not support",
                                      i),
                       .needed = {"samples", say(check, "0x%x", use->rendered_samples),
                                  "VkMultisampledRenderToSingleSampledInfoEXT::rasterizationSamples"},
                       .found = {.label = "format", .value = say_named(check, NAMES_FORMAT, (uint32_t)use->format)},
                       .fix = "choose rasterizationSamples from the sampleCounts that "
                              "vkGetPhysicalDeviceImageFormatProperties gives for the format"});
    if (placement->view->image->in_tile_memory && (use->roles & 1 << ROLE_COLOR_RESOLVE))
        report_placement(
            check, placement,
            &(Finding){.id = id_for(placement, "VUID-VkFramebufferCreateInfo-pAttachments-12327",
                                    "VUID-VkRenderPassBeginInfo-framebuffer-12328"),
                       .message = say(check, "attachment %u is resolved to, but its image lies in tile memory", i),
                       .fix = "bind the image to memory from a heap without VK_MEMORY_HEAP_TILE_MEMORY_BIT_QCOM"});
}
