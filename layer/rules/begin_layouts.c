/* A begin: the layouts of the pass against the usage of the views. state/layouts.c has the conditions. */
#include "rules/begin.h"
#include "rules/origins.h"

#define BIT(name) "VK_IMAGE_USAGE_" #name "_BIT"

static const struct {
    const char *id, *second_id, *needed, *bits;
} rules[NEED_COUNT] = {
    [NEED_COLOR] = {"VUID-vkCmdBeginRenderPass-initialLayout-00895", "VUID-vkCmdBeginRenderPass2-initialLayout-03094",
                    "COLOR_ATTACHMENT", BIT(COLOR_ATTACHMENT)},
    [NEED_DEPTH_STENCIL] = {"VUID-vkCmdBeginRenderPass-initialLayout-01758",
                            "VUID-vkCmdBeginRenderPass2-initialLayout-03096", "DEPTH_STENCIL_ATTACHMENT",
                            BIT(DEPTH_STENCIL_ATTACHMENT)},
    [NEED_DEPTH_OR_STENCIL] = {"VUID-vkCmdBeginRenderPass-initialLayout-02842",
                               "VUID-vkCmdBeginRenderPass2-initialLayout-02844", "DEPTH_STENCIL_ATTACHMENT",
                               BIT(DEPTH_STENCIL_ATTACHMENT)},
    [NEED_SEPARATE_STENCIL] = {"VUID-vkCmdBeginRenderPass-stencilInitialLayout-02843",
                               "VUID-vkCmdBeginRenderPass2-stencilInitialLayout-02845", "DEPTH_STENCIL_ATTACHMENT",
                               BIT(DEPTH_STENCIL_ATTACHMENT)},
    [NEED_SHADER_READ] = {"VUID-vkCmdBeginRenderPass-initialLayout-00897",
                          "VUID-vkCmdBeginRenderPass2-initialLayout-03097", "SAMPLED or INPUT_ATTACHMENT",
                          BIT(SAMPLED)},
    [NEED_TRANSFER_SOURCE] = {"VUID-vkCmdBeginRenderPass-initialLayout-00898",
                              "VUID-vkCmdBeginRenderPass2-initialLayout-03098", "TRANSFER_SRC", BIT(TRANSFER_SRC)},
    [NEED_TRANSFER_DESTINATION] = {"VUID-vkCmdBeginRenderPass-initialLayout-00899",
                                   "VUID-vkCmdBeginRenderPass2-initialLayout-03099", "TRANSFER_DST", BIT(TRANSFER_DST)},
    [NEED_FEEDBACK_ACCESS] = {"VUID-vkCmdBeginRenderPass-initialLayout-07000",
                              "VUID-vkCmdBeginRenderPass2-initialLayout-07002",
                              "COLOR_ATTACHMENT or DEPTH_STENCIL_ATTACHMENT, with SAMPLED or INPUT_ATTACHMENT",
                              "the usage that is missing"},
    [NEED_FEEDBACK_LOOP] = {"VUID-vkCmdBeginRenderPass-initialLayout-07001",
                            "VUID-vkCmdBeginRenderPass2-initialLayout-07003", "ATTACHMENT_FEEDBACK_LOOP",
                            BIT(ATTACHMENT_FEEDBACK_LOOP) "_EXT"},
    [NEED_LOCAL_READ] = {"VUID-vkCmdBeginRenderPass-initialLayout-09537",
                         "VUID-vkCmdBeginRenderPass2-initialLayout-09538",
                         "STORAGE, or INPUT_ATTACHMENT with COLOR_ATTACHMENT or DEPTH_STENCIL_ATTACHMENT",
                         "the usage that is missing"},
};

static COLD void report_layout(Check *check, const Begin *begin, uint32_t index, const View *view, unsigned need)
{
    const LayoutCauses *causes = &begin->pass->causes[index];
    uint32_t place = causes->of[need].place;
    const char *when = place == PLACE_INITIAL ? "as its initial layout" : "as its final layout";
    if (place >= PLACE_SUBPASS)
        when = say(check, "in subpass %u", place - PLACE_SUBPASS);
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
            .fix = say(check, "%s%s; or choose another layout", say_usage_remedy(check, view, rules[need].bits),
                       imageless ? ", and declare it" : ""),
            .objects = {&begin->framebuffer->object, &begin->pass->object, &view->object, &view->image->object}});
}

void check_layouts(Check *check, const Begin *begin, uint32_t index, const View *view, unsigned unmet_needs)
{
    for (; unmet_needs; unmet_needs &= unmet_needs - 1)
        report_layout(check, begin, index, view, (unsigned)__builtin_ctz(unmet_needs));
}
