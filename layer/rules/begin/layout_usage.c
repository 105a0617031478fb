/* A begin: the layouts of the pass against the usage of the views. objects/layouts.c has the conditions. */
#include "rules/begin/begin.h"
#include "rules/origins.h"
#include "rules/remedies.h"

static const struct {
    const char *id, *second_id, *needed;
} rules[NEED_COUNT] = {
    [NEED_COLOR] = {"VUID-vkCmdBeginRenderPass-initialLayout-00895", "VUID-vkCmdBeginRenderPass2-initialLayout-03094",
                    "COLOR_ATTACHMENT"},
    [NEED_DEPTH_STENCIL] = {"VUID-vkCmdBeginRenderPass-initialLayout-01758",
                            "VUID-vkCmdBeginRenderPass2-initialLayout-03096", "DEPTH_STENCIL_ATTACHMENT"},
    [NEED_DEPTH_OR_STENCIL] = {"VUID-vkCmdBeginRenderPass-initialLayout-02842",
                               "VUID-vkCmdBeginRenderPass2-initialLayout-02844", "DEPTH_STENCIL_ATTACHMENT"},
    [NEED_SEPARATE_STENCIL] = {"VUID-vkCmdBeginRenderPass-stencilInitialLayout-02843",
                               "VUID-vkCmdBeginRenderPass2-stencilInitialLayout-02845", "DEPTH_STENCIL_ATTACHMENT"},
    [NEED_SHADER_READ] = {"VUID-vkCmdBeginRenderPass-initialLayout-00897",
                          "VUID-vkCmdBeginRenderPass2-initialLayout-03097", "SAMPLED or INPUT_ATTACHMENT"},
    [NEED_TRANSFER_SOURCE] = {"VUID-vkCmdBeginRenderPass-initialLayout-00898",
                              "VUID-vkCmdBeginRenderPass2-initialLayout-03098", "TRANSFER_SRC"},
    [NEED_TRANSFER_DESTINATION] = {"VUID-vkCmdBeginRenderPass-initialLayout-00899",
                                   "VUID-vkCmdBeginRenderPass2-initialLayout-03099", "TRANSFER_DST"},
    [NEED_FEEDBACK_ACCESS] = {"VUID-vkCmdBeginRenderPass-initialLayout-07000",
                              "VUID-vkCmdBeginRenderPass2-initialLayout-07002",
                              "COLOR_ATTACHMENT or DEPTH_STENCIL_ATTACHMENT, with SAMPLED or INPUT_ATTACHMENT"},
    [NEED_FEEDBACK_LOOP] = {"VUID-vkCmdBeginRenderPass-initialLayout-07001",
                            "VUID-vkCmdBeginRenderPass2-initialLayout-07003", "ATTACHMENT_FEEDBACK_LOOP"},
    [NEED_LOCAL_READ] = {"VUID-vkCmdBeginRenderPass-initialLayout-09537",
                         "VUID-vkCmdBeginRenderPass2-initialLayout-09538",
                         "STORAGE, or INPUT_ATTACHMENT with COLOR_ATTACHMENT or DEPTH_STENCIL_ATTACHMENT"},
};

/* The least that meets a need. A transient image may be read only as an input attachment. */
static uint64_t usage_to_add(const View *view, LayoutNeed need)
{
    uint64_t usage = view->description.usage;
    bool color = format_aspects(view->format) == VK_IMAGE_ASPECT_COLOR_BIT;
    uint64_t render = color ? VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT : VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT;
    bool input =
        (usage | view->image->usage) & (VK_IMAGE_USAGE_TRANSIENT_ATTACHMENT_BIT | VK_IMAGE_USAGE_INPUT_ATTACHMENT_BIT);
    uint64_t read = input ? VK_IMAGE_USAGE_INPUT_ATTACHMENT_BIT : VK_IMAGE_USAGE_SAMPLED_BIT;
    const uint64_t of_need[NEED_COUNT] = {
        [NEED_COLOR] = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT,
        [NEED_DEPTH_STENCIL] = VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT,
        [NEED_DEPTH_OR_STENCIL] = VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT,
        [NEED_SEPARATE_STENCIL] = VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT,
        [NEED_SHADER_READ] = read,
        [NEED_TRANSFER_SOURCE] = VK_IMAGE_USAGE_TRANSFER_SRC_BIT,
        [NEED_TRANSFER_DESTINATION] = VK_IMAGE_USAGE_TRANSFER_DST_BIT,
        [NEED_FEEDBACK_ACCESS] = render | (usage & VK_IMAGE_USAGE_SAMPLED_BIT ? 0 : read),
        [NEED_FEEDBACK_LOOP] = VK_IMAGE_USAGE_ATTACHMENT_FEEDBACK_LOOP_BIT_EXT,
        [NEED_LOCAL_READ] = render | VK_IMAGE_USAGE_INPUT_ATTACHMENT_BIT,
    };
    return of_need[need] & ~usage;
}

static COLD const char *say_layout_fix(Check *check, const Begin *begin, uint32_t index, const View *view,
                                       LayoutNeed need)
{
    uint64_t more = usage_to_add(view, need);
    const char *widen = say_add_usage(check, view, more);
    if (begin->framebuffer->imageless)
        widen =
            say(check, "%s %s = the usage of the view;", widen, say_declared_usage(check, begin->framebuffer, index));
    bool transient = view->image->usage & VK_IMAGE_USAGE_TRANSIENT_ATTACHMENT_BIT;
    if (transient && (need == NEED_TRANSFER_SOURCE || need == NEED_TRANSFER_DESTINATION))
        widen = say(check, "%s and give it memory that is not lazily allocated", widen);
    const char *other =
        "if nothing needs that layout, replace it in the render pass: layout = VK_IMAGE_LAYOUT_GENERAL;";
    return transient ? say_either(check, other, widen) : say_either(check, widen, other);
}

static COLD void report_layout(Check *check, const Begin *begin, uint32_t index, const View *view, unsigned need)
{
    const LayoutCauses *causes = &begin->pass->causes[index];
    uint32_t place = causes->of[need].place;
    const char *when = place == WHEN_INITIAL ? "as its initial layout" : "as its final layout";
    if (place >= WHEN_SUBPASS)
        when = say(check, "in subpass %u", place - WHEN_SUBPASS);
    const char *layout = say_named(check, NAMES_LAYOUT, (uint32_t)causes->of[need].layout);
    bool imageless = begin->framebuffer->imageless;
    report_error(
        check, index,
        &(Finding){
            .id = begin->second_form ? rules[need].second_id : rules[need].id,
            .path = imageless ? say_view_path(check, index, true) : "pRenderPassBegin->framebuffer",
            .message = say(check, "%s gives attachment %u %s %s, which its usage does not allow",
                           say_object(check, &begin->pass->object), index, layout, when),
            .needed = {.label = "needed", .value = rules[need].needed},
            .found = {"view", say_named(check, NAMES_USAGE, view->description.usage), say_usage_origin(check, view)},
            .fix = say_layout_fix(check, begin, index, view, need),
            .objects = {&begin->framebuffer->object, &begin->pass->object, &view->object, &view->image->object}});
}

void check_layouts(Check *check, const Begin *begin, uint32_t index, const View *view, unsigned unmet_needs)
{
    for (; unmet_needs; unmet_needs &= unmet_needs - 1)
        report_layout(check, begin, index, view, lowest_bit(unmet_needs));
}
