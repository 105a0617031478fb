/* Dynamic rendering: sample counts and resolves. */
#include "rules/remedies.h"
#include "rules/rendering/dynamic.h"

static VkSampleCountFlagBits samples_of(const RenderingAttachment *attachment)
{
    return attachment->view->image->samples;
}

/* One that every device has. */
static VkResolveModeFlags usual_mode(const RenderingAttachment *attachment)
{
    return attachment->role == ROLE_COLOR && !attachment->view->integer ? VK_RESOLVE_MODE_AVERAGE_BIT
                                                                        : VK_RESOLVE_MODE_SAMPLE_ZERO_BIT;
}

static COLD const char *say_usual_mode(Check *check, const RenderingAttachment *attachment)
{
    return say_as_c(check, NAMES_RESOLVE_MODE, usual_mode(attachment));
}

static COLD Value samples_value(Check *check, const char *label, const RenderingAttachment *attachment)
{
    return (Value){label, say_number(check, samples_of(attachment)),
                   say(check, "VkImageCreateInfo::samples of %s", say_object(check, &attachment->view->image->object))};
}

static COLD const char *say_resample(Check *check, const RenderingAttachment *attachment, VkSampleCountFlags samples)
{
    const char *change = say_set_samples(check, attachment->view, (VkSampleCountFlagBits)samples);
    return change ? change : say(check, "give a view of an image with %u sample%s", samples, plural(samples, "s"));
}

/* `first` is the first view that is rendered to. */
static void check_equal_samples(Check *check, const Abilities *abilities, const RenderingAttachment *attachment,
                                const RenderingAttachment *first)
{
    const char *const ids[] = {
        abilities->mixed_samples ? NULL : "VUID-VkRenderingInfo-multisampledRenderToSingleSampled-06857",
        attachment->role == ROLE_COLOR ? "VUID-VkRenderingInfo-imageView-09429" : NULL};
    for (size_t i = 0;
         samples_of(attachment) != samples_of(first) && !abilities->render_to_single_sampled && i < COUNT_OF(ids); i++)
        if (ids[i])
            report_unfit_attachment(
                check, attachment, (ObjectFacts){.samples = samples_of(first)},
                &(Finding){.id = ids[i],
                           .message = say(check, "%s does not have the sample count of %s",
                                          say_attachment(check, attachment), say_attachment(check, first)),
                           .needed = samples_value(check, "first", first),
                           .found = samples_value(check, "this", attachment),
                           .fix = say_either(check, say_resample(check, attachment, samples_of(first)),
                                             say(check, "if the pipelines have %u, change the other attachments",
                                                 samples_of(attachment)))});
}

static void check_single_sampled(Check *check, VkSampleCountFlags rendered, const RenderingAttachment *attachment)
{
    const VkRenderingAttachmentInfo *info = attachment->info;
    const View *view = attachment->view;
    if (samples_of(attachment) != VK_SAMPLE_COUNT_1_BIT) {
        if (samples_of(attachment) != rendered)
            report_attachment(check, attachment, NULL,
                              &(Finding){.id = "VUID-VkRenderingInfo-imageView-06858",
                                         .message = say(check, "%s has neither one sample nor as many as are rendered",
                                                        say_attachment(check, attachment)),
                                         .needed = {"rendered", say_number(check, rendered),
                                                    "VkMultisampledRenderToSingleSampledInfoEXT::rasterizationSamples"},
                                         .found = samples_value(check, "view", attachment),
                                         .fix = say_either(check, say_resample(check, attachment, rendered),
                                                           say(check,
                                                               "if the view is right, rasterizationSamples = "
                                                               "VK_SAMPLE_COUNT_%u_BIT; here and in the pipelines",
                                                               samples_of(attachment)))});
        return;
    }
    if (!(view->image->flags & VK_IMAGE_CREATE_MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED_BIT_EXT))
        report_attachment(
            check, attachment, NULL,
            &(Finding){
                .id = "VUID-VkRenderingInfo-imageView-06859",
                .message = say(check, "%s has one sample and is rendered to with %u, which its image does not allow",
                               say_attachment(check, attachment), rendered),
                .found = {"flags", say_named(check, NAMES_FLAGS, view->image->flags), say_flags_origin(check, view)},
                .fix =
                    "create the image with flags |= VK_IMAGE_CREATE_MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED_BIT_EXT;"});
    if (info->resolveMode && info->resolveImageView)
        report_attachment(check, attachment, "resolveImageView",
                          &(Finding){.id = "VUID-VkRenderingAttachmentInfo-imageView-06863",
                                     .message = say(check, "%s is resolved to itself, and has a resolve view too",
                                                    say_attachment(check, attachment)),
                                     .fix = "resolveImageView = VK_NULL_HANDLE;"});
    if (!info->resolveMode && info->storeOp == VK_ATTACHMENT_STORE_OP_STORE)
        report_attachment(
            check, attachment, "resolveMode",
            &(Finding){.id = "VUID-VkRenderingAttachmentInfo-None-12256",
                       .message =
                           say(check,
                               "%s is rendered to with %u samples and stored with one, but has no mode to resolve them",
                               say_attachment(check, attachment), rendered),
                       .fix = say(check, "resolveMode = %s;", say_usual_mode(check, attachment))});
}

static void check_mode(Check *check, const Abilities *abilities, const RenderingAttachment *attachment)
{
    VkResolveModeFlags allowed = usual_mode(attachment);
    const char *id = attachment->view->integer ? "VUID-VkRenderingAttachmentInfo-imageView-06130"
                                               : "VUID-VkRenderingAttachmentInfo-imageView-06129";
    const char *origin =
        attachment->view->integer ? "for a format of integers" : "for a format that is not of integers";
    if (attachment->role != ROLE_COLOR) {
        bool depth = attachment->role == ROLE_DEPTH;
        allowed = depth ? abilities->depth_modes : abilities->stencil_modes;
        id = depth ? "VUID-VkRenderingInfo-pDepthAttachment-06102" : "VUID-VkRenderingInfo-pStencilAttachment-06103";
        origin = depth ? "supportedDepthResolveModes" : "supportedStencilResolveModes";
    } else if (attachment->view->format_aspects != VK_IMAGE_ASPECT_COLOR_BIT || !attachment->view->format) {
        return;
    }
    if (allowed && !(attachment->info->resolveMode & allowed))
        report_attachment(
            check, attachment, "resolveMode",
            &(Finding){.id = id,
                       .message = say(check, "%s cannot be resolved with that mode", say_attachment(check, attachment)),
                       .needed = {"allowed", say_named(check, NAMES_RESOLVE_MODE, allowed), origin},
                       .found = {.label = "given",
                                 .value = say_named(check, NAMES_RESOLVE_MODE, attachment->info->resolveMode)},
                       .fix = say(check, "resolveMode = %s;", say_usual_mode(check, attachment))});
}

static void check_source(Check *check, const RenderingAttachment *attachment)
{
    if (samples_of(attachment) == VK_SAMPLE_COUNT_1_BIT)
        report_attachment(
            check, attachment, "resolveMode",
            &(Finding){
                .id = "VUID-VkRenderingAttachmentInfo-imageView-06861",
                .message = say(check, "%s is resolved, but has only one sample", say_attachment(check, attachment)),
                .found = samples_value(check, "view", attachment),
                .fix = say_either(check,
                                  "if multisampling is off, render straight to the resolve view, with resolveMode "
                                  "= VK_RESOLVE_MODE_NONE;",
                                  "if it is on, give imageView an image with the sample count of the pipelines")});
    if (!attachment->info->resolveImageView)
        report_attachment(check, attachment, "resolveImageView",
                          &(Finding){.id = "VUID-VkRenderingAttachmentInfo-imageView-06862",
                                     .message = say(check, "%s has a resolve mode, but no view to resolve to",
                                                    say_attachment(check, attachment)),
                                     .fix = say_either(check, "resolveMode = VK_RESOLVE_MODE_NONE;",
                                                       "if it is to be resolved, give a view of one sample in "
                                                       "resolveImageView, with its resolveImageLayout")});
}

static void check_destination(Check *check, const RenderingAttachment *attachment, const RenderingAttachment *source)
{
    if (samples_of(attachment) != VK_SAMPLE_COUNT_1_BIT)
        report_attachment(
            check, attachment, NULL,
            &(Finding){.id = "VUID-VkRenderingAttachmentInfo-imageView-06864",
                       .message = say(check, "%s has more than one sample", say_attachment(check, attachment)),
                       .needed = {.label = "needed", .value = "1"},
                       .found = samples_value(check, "view", attachment),
                       .fix = source && samples_of(source) == VK_SAMPLE_COUNT_1_BIT
                                  ? "swap imageView and resolveImageView"
                                  : say_resample(check, attachment, VK_SAMPLE_COUNT_1_BIT)});
    if (source && source->view->format != attachment->view->format)
        report_unfit_attachment(
            check, attachment, (ObjectFacts){.format = source->view->format},
            &(Finding){.id = "VUID-VkRenderingAttachmentInfo-imageView-06865",
                       .message =
                           say(check, "%s does not have the format of its source", say_attachment(check, attachment)),
                       .needed = {"source", say_named(check, NAMES_FORMAT, (uint32_t)source->view->format),
                                  say_object(check, &source->view->object)},
                       .found = {"resolve", say_named(check, NAMES_FORMAT, (uint32_t)attachment->view->format),
                                 say_object(check, &attachment->view->object)},
                       .fix = say_either(
                           check, say_set_format(check, attachment->view, source->view->format),
                           say_either(check,
                                      "if the resolve view is right, give its format to the multisampled image, its "
                                      "view and the pipelines",
                                      attachment->view->image->presentable
                                          ? "if the multisampled view is right, resolve to an image of its format, and "
                                            "blit that to the swapchain's"
                                          : NULL))});
}

/* Depth and stencil are often filled in from one structure, and only one of them resolved. */
static void check_forgotten_mode(Check *check, const Dynamic *dynamic, const RenderingAttachment *attachment)
{
    const View *view = object_find(dynamic->device, KIND_VIEW, HANDLE_BITS(attachment->info->resolveImageView));
    for (uint32_t i = 0; view && i < dynamic->rendering->count; i++)
        view = dynamic->rendering->attachments[i].view == view ? NULL : view;
    if (!view || samples_of(attachment) == VK_SAMPLE_COUNT_1_BIT)
        return;
    report_warning(
        check, role_index(attachment->role, attachment->slot),
        &(Finding){.id = "IMAGELESS-resolve-without-mode",
                   .path = say_role_path(check, attachment->role, attachment->slot, "resolveMode"),
                   .message = say(check, "%s has a resolve view but no resolve mode, so nothing is written to %s",
                                  say_attachment(check, attachment), say_object(check, &view->object)),
                   .fix = say_either(
                       check,
                       say(check, "resolveMode = %s;%s", say_usual_mode(check, attachment),
                           role_allows_layout(resolve_role_of(attachment->role), attachment->info->resolveImageLayout)
                               ? ""
                               : say(check, " resolveImageLayout = %s;",
                                     say_as_c(check, NAMES_LAYOUT, layout_to_render(view->format_aspects)))),
                       "if no resolve is wanted, resolveImageView = VK_NULL_HANDLE;"),
                   .objects = {&attachment->view->object, &view->object}});
}

static void check_two_modes(Check *check, const Abilities *abilities, const RenderingAttachment *depth,
                            const RenderingAttachment *stencil)
{
    VkResolveModeFlags first = depth->info->resolveMode;
    VkResolveModeFlags second = stencil->info->resolveMode;
    const struct {
        bool broken;
        const char *id, *limit;
    } rules[] = {
        {!abilities->independent_resolve_none, "VUID-VkRenderingInfo-pDepthAttachment-06104", "independentResolveNone"},
        {!abilities->independent_resolve && first && second, "VUID-VkRenderingInfo-pDepthAttachment-06105",
         "independentResolve"},
    };
    for (size_t i = 0; first != second && abilities->depth_modes &&
                       (first | second) < RESOLVE_MODE_EXTERNAL_FORMAT_BIT && i < COUNT_OF(rules);
         i++)
        if (rules[i].broken)
            report_attachment(
                check, stencil, "resolveMode",
                &(Finding){
                    .id = rules[i].id,
                    .message = say(check, "depth and stencil have different resolve modes, and the device lacks %s",
                                   rules[i].limit),
                    .needed = {.label = "depth", .value = first ? say_named(check, NAMES_RESOLVE_MODE, first) : "NONE"},
                    .found = {.label = "stencil",
                              .value = second ? say_named(check, NAMES_RESOLVE_MODE, second) : "NONE"},
                    .fix = "give both the same resolve view, and resolveMode = VK_RESOLVE_MODE_SAMPLE_ZERO_BIT;"});
}

void check_samples_and_resolves(Check *check, const Dynamic *dynamic)
{
    const RenderingAttachment *first = NULL;
    for (uint32_t i = 0; i < dynamic->rendering->count; i++) {
        const RenderingAttachment *attachment = &dynamic->rendering->attachments[i];
        if (role_is_resolve(attachment->role) && resolves_plainly(attachment->info))
            check_destination(check, attachment,
                              find_attachment(dynamic, source_role_of(attachment->role), attachment->slot));
        if (!role_is_rendered(attachment->role))
            continue;
        first = first ? first : attachment;
        check_equal_samples(check, dynamic->abilities, attachment, first);
        if (dynamic->rendered_samples)
            check_single_sampled(check, dynamic->rendered_samples, attachment);
        if (resolves_plainly(attachment->info))
            check_mode(check, dynamic->abilities, attachment);
        if (resolves_plainly(attachment->info) && !dynamic->rendered_samples)
            check_source(check, attachment);
        if (!attachment->info->resolveMode && attachment->info->resolveImageView)
            check_forgotten_mode(check, dynamic, attachment);
    }
    const RenderingAttachment *depth = find_attachment(dynamic, ROLE_DEPTH, 0);
    const RenderingAttachment *stencil = find_attachment(dynamic, ROLE_STENCIL, 0);
    if (depth && stencil)
        check_two_modes(check, dynamic->abilities, depth, stencil);
}
