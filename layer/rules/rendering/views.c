/* Dynamic rendering: each view against its role, and views that are given twice. */
#include "base/chain.h"
#include "rules/overlap.h"
#include "rules/remedies.h"
#include "rules/rendering/dynamic.h"
#include "rules/view_kind.h"

static const struct {
    VkImageUsageFlags usage;
    const char *usage_id, *swizzle_id, *levels_id, *type_id, *format_id;
} roles[ROLE_COUNT] = {
    [ROLE_COLOR] = {VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT, "VUID-VkRenderingInfo-colorAttachmentCount-06087",
                    "VUID-VkRenderingInfo-colorAttachmentCount-09479", "VUID-VkRenderingAttachmentInfo-imageView-12486",
                    "VUID-VkRenderingAttachmentInfo-imageView-12470", NULL},
    [ROLE_DEPTH] = {VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT, "VUID-VkRenderingInfo-pDepthAttachment-06088",
                    "VUID-VkRenderingInfo-pDepthAttachment-09481", "VUID-VkRenderingAttachmentInfo-imageView-12486",
                    "VUID-VkRenderingAttachmentInfo-imageView-12470", "VUID-VkRenderingInfo-pDepthAttachment-06547"},
    [ROLE_STENCIL] = {VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT, "VUID-VkRenderingInfo-pStencilAttachment-06089",
                      "VUID-VkRenderingInfo-pStencilAttachment-09483", "VUID-VkRenderingAttachmentInfo-imageView-12486",
                      "VUID-VkRenderingAttachmentInfo-imageView-12470",
                      "VUID-VkRenderingInfo-pStencilAttachment-06548"},
    [ROLE_COLOR_RESOLVE] = {VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT, "VUID-VkRenderingInfo-colorAttachmentCount-09476",
                            "VUID-VkRenderingInfo-colorAttachmentCount-09480",
                            "VUID-VkRenderingAttachmentInfo-resolveImageView-12487",
                            "VUID-VkRenderingAttachmentInfo-resolveImageView-12471", NULL},
    [ROLE_DEPTH_RESOLVE] = {VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT, "VUID-VkRenderingInfo-pDepthAttachment-09477",
                            "VUID-VkRenderingInfo-pDepthAttachment-09482",
                            "VUID-VkRenderingAttachmentInfo-resolveImageView-12487",
                            "VUID-VkRenderingAttachmentInfo-resolveImageView-12471", NULL},
    [ROLE_STENCIL_RESOLVE] = {VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT,
                              "VUID-VkRenderingInfo-pStencilAttachment-09478",
                              "VUID-VkRenderingInfo-pStencilAttachment-09484",
                              "VUID-VkRenderingAttachmentInfo-resolveImageView-12487",
                              "VUID-VkRenderingAttachmentInfo-resolveImageView-12471", NULL},
    [ROLE_SHADING_RATE] = {VK_IMAGE_USAGE_FRAGMENT_SHADING_RATE_ATTACHMENT_BIT_KHR,
                           "VUID-VkRenderingFragmentShadingRateAttachmentInfoKHR-imageView-06148",
                           "VUID-VkRenderingInfo-imageView-09485", NULL, NULL, NULL},
    [ROLE_DENSITY_MAP] = {VK_IMAGE_USAGE_FRAGMENT_DENSITY_MAP_BIT_EXT,
                          "VUID-VkRenderingFragmentDensityMapAttachmentInfoEXT-imageView-06158",
                          "VUID-VkRenderingInfo-imageView-09486", NULL, NULL, NULL},
};

/* The view's aspects are ignored here, so the usage of the aspect that is used will do too. */
static uint64_t usage_of(const RenderingAttachment *attachment)
{
    const View *view = attachment->view;
    bool stencil = attachment->role == ROLE_STENCIL || attachment->role == ROLE_STENCIL_RESOLVE;
    if (!view->image->has_stencil_usage || (view->traits & VIEW_OWN_USAGE))
        return view->description.usage;
    return view->description.usage | (stencil ? view->image->stencil_usage : view->image->usage);
}

static COLD void report_usage(Check *check, const RenderingAttachment *attachment, const char *id, uint64_t missing,
                              const char *purpose)
{
    const View *view = attachment->view;
    bool color = view->format_aspects == VK_IMAGE_ASPECT_COLOR_BIT;
    bool wrong_kind =
        missing & (color ? VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT : VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT);
    report_unfit_attachment(
        check, attachment, (ObjectFacts){.usage = missing},
        &(Finding){
            .id = id,
            .message = say(check, "%s lacks the usage for %s", say_attachment(check, attachment), purpose),
            .needed = {.label = "needed", .value = say_named(check, NAMES_USAGE, missing)},
            .found = {"view", say_named(check, NAMES_USAGE, view->description.usage), say_usage_origin(check, view)},
            .fix = wrong_kind ? say(check, "give another view here: this one has a %s format",
                                    color ? "colour" : "depth/stencil")
                              : say_add_usage(check, view, missing)});
}

static void check_feedback_loop(Check *check, const RenderingAttachment *attachment)
{
    const uint64_t reading = VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_INPUT_ATTACHMENT_BIT;
    if (attachment->layout != VK_IMAGE_LAYOUT_ATTACHMENT_FEEDBACK_LOOP_OPTIMAL_EXT &&
        !chain_enables(attachment->info->pNext, STYPE_ATTACHMENT_FEEDBACK_LOOP_INFO))
        return;
    uint64_t usage = usage_of(attachment);
    uint64_t missing = (~usage & VK_IMAGE_USAGE_ATTACHMENT_FEEDBACK_LOOP_BIT_EXT) |
                       (usage & reading ? 0 : VK_IMAGE_USAGE_INPUT_ATTACHMENT_BIT);
    if (missing)
        report_usage(check, attachment, "VUID-VkRenderingAttachmentInfo-imageView-10780", missing, "a feedback loop");
}

void check_attachment_view(Check *check, const Dynamic *dynamic, const RenderingAttachment *attachment)
{
    const View *view = attachment->view;
    const struct {
        unsigned trait;
        const char *id;
    } kinds[] = {{VIEW_SWIZZLED, roles[attachment->role].swizzle_id},
                 {VIEW_SEVERAL_LEVELS, roles[attachment->role].levels_id},
                 {VIEW_3D, roles[attachment->role].type_id}};
    for (size_t i = 0; (view->traits & VIEW_UNFIT) && i < COUNT_OF(kinds); i++) {
        if (kinds[i].id && (view->traits & kinds[i].trait)) {
            Finding finding = describe_unfit_view(check, view, kinds[i].trait, say_attachment(check, attachment));
            finding.id = kinds[i].id;
            report_attachment(check, attachment, NULL, &finding);
        }
    }
    bool depth = attachment->role == ROLE_DEPTH;
    if (roles[attachment->role].format_id &&
        !(view->format_aspects & (depth ? VK_IMAGE_ASPECT_DEPTH_BIT : VK_IMAGE_ASPECT_STENCIL_BIT)))
        report_attachment(
            check, attachment, NULL,
            &(Finding){.id = roles[attachment->role].format_id,
                       .message = say(check, "%s has a format without %s", say_attachment(check, attachment),
                                      depth ? "depth" : "stencil"),
                       .found = {"view", say_named(check, NAMES_FORMAT, (uint32_t)view->format),
                                 "VkImageViewCreateInfo::format"},
                       .fix = say_either(
                           check,
                           say(check, "if the pass needs none, p%sAttachment = NULL;", depth ? "Depth" : "Stencil"),
                           say(check, "if it does, give a view of a format with %s", depth ? "depth" : "stencil"))});
    if (!(usage_of(attachment) & roles[attachment->role].usage))
        report_usage(check, attachment, roles[attachment->role].usage_id, roles[attachment->role].usage, "its place");
    if (role_is_rendered(attachment->role))
        check_feedback_loop(check, attachment);
    if (attachment->role <= ROLE_STENCIL_RESOLVE && dynamic->density && dynamic->density->imageView &&
        !dynamic->abilities->non_subsampled_images && !(view->image->flags & VK_IMAGE_CREATE_SUBSAMPLED_BIT_EXT))
        report_attachment(
            check, attachment, NULL,
            &(Finding){
                .id = "VUID-VkRenderingInfo-imageView-06107",
                .message = say(check, "the pass has a density map, but %s is not subsampled",
                               say_attachment(check, attachment)),
                .found = {"flags", say_named(check, NAMES_FLAGS, view->image->flags), say_flags_origin(check, view)},
                .fix =
                    say_either(check, "if the device has the fragmentDensityMapNonSubsampledImages feature, enable it",
                               "if it has not, create the image with VK_IMAGE_CREATE_SUBSAMPLED_BIT_EXT")});
}

static bool is_depth_or_stencil(const RenderingAttachment *attachment)
{
    return roles[attachment->role].usage == VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT;
}

/* Depth and stencil, or their two resolves. */
static bool are_two_aspects(const RenderingAttachment *earlier, const RenderingAttachment *later)
{
    return (later->role == ROLE_STENCIL || later->role == ROLE_STENCIL_RESOLVE) &&
           earlier->role == depth_role_of(later->role);
}

static COLD void report_pair(Check *check, const RenderingAttachment *earlier, const RenderingAttachment *later,
                             Finding *finding)
{
    finding->message =
        say(check, "%s and %s %s", say_attachment(check, earlier), say_attachment(check, later), finding->message);
    finding->found = (Value){.label = "views",
                             .value = say(check, "%s and %s", say_object(check, &earlier->view->object),
                                          say_object(check, &later->view->object))};
    finding->objects[2] = earlier->view == later->view ? NULL : &earlier->view->object;
    report_attachment(check, later, NULL, finding);
}

/* True if it has found something. */
static bool check_pair(Check *check, const RenderingAttachment *earlier, const RenderingAttachment *later)
{
    if (are_two_aspects(earlier, later)) {
        if (earlier->view == later->view)
            return false;
        report_pair(
            check, earlier, later,
            &(Finding){
                .id = earlier->role == ROLE_DEPTH ? "VUID-VkRenderingInfo-pDepthAttachment-06085"
                                                  : "VUID-VkRenderingInfo-pDepthAttachment-06086",
                .message = "are different views",
                .fix = "give both the same view, of an image that has depth and stencil; its aspectMask is ignored"});
        return true;
    }
    const Footprint first = footprint_of(earlier->view, is_depth_or_stencil(earlier));
    const Footprint second = footprint_of(later->view, is_depth_or_stencil(later));
    if (!images_may_overlap(first.view->image, second.view->image) || !footprints_overlap(&first, &second))
        return false;
    const char *id = "VUID-VkRenderingInfo-None-09044";
    if (first.view == second.view && later->role == ROLE_SHADING_RATE)
        id = "VUID-VkRenderingInfo-imageView-06125";
    else if (first.view == second.view && later->role == ROLE_DENSITY_MAP)
        id = earlier->role == ROLE_SHADING_RATE ? "VUID-VkRenderingInfo-imageView-06126"
                                                : "VUID-VkRenderingInfo-imageView-06116";
    report_pair(check, earlier, later,
                &(Finding){.id = id,
                           .message = "share memory",
                           .fix = say(check, "give %s a view of its own, of another layer or of other memory",
                                      say_attachment(check, later))});
    return true;
}

void check_shared_views(Check *check, const Dynamic *dynamic)
{
    const RenderingAttachment *attachments = dynamic->rendering->attachments;
    for (uint32_t i = 1; i < dynamic->rendering->count; i++)
        for (uint32_t j = 0; j < i && !check_pair(check, &attachments[j], &attachments[i]);)
            j++;
}
