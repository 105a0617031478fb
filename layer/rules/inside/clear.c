/* vkCmdClearAttachments. */
#include "rules/area.h"
#include "rules/inside/inside.h"

static void check_attachment(Check *check, const Device *device, const Target *target,
                             const VkClearAttachment *attachment, uint32_t index)
{
    const Outputs *outputs = target_outputs(device, target);
    VkImageAspectFlags aspects = attachment->aspectMask;
    Finding finding = {.objects = {(const Object *)target_pass(device, target)}, .causes = {target_cause(target)}};
    const char *member = "aspectMask";
    VkFormat format = !outputs ? VK_FORMAT_UNDEFINED : outputs->depth ? outputs->depth : outputs->stencil;
    VkImageAspectFlags lacking = format && target->kind == TARGET_PASS ? aspects & ~format_aspects(format) : 0;
    if ((aspects & VK_IMAGE_ASPECT_COLOR_BIT) &&
        (aspects & (VK_IMAGE_ASPECT_DEPTH_BIT | VK_IMAGE_ASPECT_STENCIL_BIT))) {
        finding.id = "VUID-VkClearAttachment-aspectMask-00019";
        finding.message = "one element clears both colour and depth/stencil";
        finding.found = (Value){.label = "aspects", .value = say_named(check, NAMES_ASPECTS, aspects)};
        finding.fix = "give one VkClearAttachment for colour and another for depth and stencil";
    } else if (outputs && (aspects & VK_IMAGE_ASPECT_COLOR_BIT) &&
               attachment->colorAttachment >= outputs->color_count &&
               attachment->colorAttachment != VK_ATTACHMENT_UNUSED) {
        member = "colorAttachment";
        finding.id = "VUID-vkCmdClearAttachments-aspectMask-07271";
        finding.message = say(check, "the pass has no colour attachment %u here", attachment->colorAttachment);
        finding.needed = (Value){"below", say_number(check, outputs->color_count), "colorAttachmentCount"};
        finding.found = (Value){.label = "given", .value = say_number(check, attachment->colorAttachment)};
        finding.fix =
            outputs->color_count
                ? "give an index into pColorAttachments; it does not count the framebuffer's other attachments"
                : "leave this element out";
    } else if (lacking & (VK_IMAGE_ASPECT_DEPTH_BIT | VK_IMAGE_ASPECT_STENCIL_BIT)) {
        bool depth = lacking & VK_IMAGE_ASPECT_DEPTH_BIT;
        finding.id =
            depth ? "VUID-vkCmdClearAttachments-aspectMask-07884" : "VUID-vkCmdClearAttachments-aspectMask-07885";
        finding.message = say(check, "%s is cleared, which the subpass's depth/stencil attachment does not have",
                              depth ? "depth" : "stencil");
        finding.needed = (Value){.label = "format", .value = say_named(check, NAMES_FORMAT, (uint32_t)format)};
        finding.found = (Value){.label = "aspects", .value = say_named(check, NAMES_ASPECTS, aspects)};
        finding.fix = say(check, "pAttachments[%u].aspectMask = %s;", index,
                          say_as_c(check, NAMES_ASPECTS, format_aspects(format)));
    } else {
        return;
    }
    finding.path = say(check, "pAttachments[%u].%s", index, member);
    report_error(check, NO_ATTACHMENT, &finding);
}

static COLD void report_rect(Check *check, const Target *target, uint32_t index, const Cause *executed,
                             Finding *finding)
{
    finding->path = say(check, "pRects[%u]", index);
    finding->causes[0] = target_cause(target);
    if (executed)
        finding->causes[1] = *executed;
    report_error(check, NO_ATTACHMENT, finding);
}

static COLD Value layers_value(Check *check, const VkClearRect *rect)
{
    return (Value){.label = "given", .value = say(check, "%u from layer %u", rect->layerCount, rect->baseArrayLayer)};
}

void check_clear_rect(Check *check, const Device *device, const Target *target, const VkClearRect *rect, uint32_t index,
                      const Cause *executed)
{
    const Outputs *outputs = target_outputs(device, target);
    if (!(target->traits & TARGET_HAS_AREA))
        return;
    const Box area = box_of(&target->area);
    const Box box = box_of(&rect->rect);
    if (!box_holds(&area, &box))
        report_rect(check, target, index, executed,
                    &(Finding){.id = "VUID-vkCmdClearAttachments-pRects-00016",
                               .message = "the rectangle to clear reaches outside the render area",
                               .needed = {"area", say_area(check, &target->area), "renderArea"},
                               .found = {.label = "given", .value = say_area(check, &rect->rect)},
                               .fix = say(check, "pRects[%u].rect = (VkRect2D){{%d, %d}, {%u, %u}}; or a part of that",
                                          index, target->area.offset.x, target->area.offset.y,
                                          target->area.extent.width, target->area.extent.height),
                               .picture = &(Picture){{{"render area", target->area}, {"cleared", rect->rect}}}});
    if (outputs && !outputs->view_mask && (uint64_t)rect->baseArrayLayer + rect->layerCount > target->layers)
        report_rect(
            check, target, index, executed,
            &(Finding){
                .id = "VUID-vkCmdClearAttachments-pRects-06937",
                .message = "the layers to clear reach past those that are rendered",
                .needed = {"layers", say_number(check, target->layers),
                           target->kind == TARGET_PASS ? "VkFramebufferCreateInfo::layers"
                                                       : "VkRenderingInfo::layerCount"},
                .found = layers_value(check, rect),
                .fix = say(
                    check,
                    "pRects[%u].baseArrayLayer = 0; pRects[%u].layerCount = %u; the layers count from the view's first",
                    index, index, target->layers)});
}

static void check_rect_itself(Check *check, const Outputs *outputs, const Target *target, const VkClearRect *rect,
                              uint32_t index)
{
    const struct {
        const char *id, *what, *member;
        uint32_t size;
    } sizes[] = {
        {"VUID-vkCmdClearAttachments-rect-02682", "width", "rect.extent.width", rect->rect.extent.width},
        {"VUID-vkCmdClearAttachments-rect-02683", "height", "rect.extent.height", rect->rect.extent.height},
        {"VUID-vkCmdClearAttachments-layerCount-01934", "layers", "layerCount", rect->layerCount},
    };
    for (size_t i = 0; i < COUNT_OF(sizes); i++)
        if (!sizes[i].size)
            report_rect(
                check, target, index, NULL,
                &(Finding){.id = sizes[i].id,
                           .message = say(check, "the rectangle to clear has no %s", sizes[i].what),
                           .fix = say_either(check, say(check, "pRects[%u].%s = 1; or more", index, sizes[i].member),
                                             "if there is nothing to clear, leave the call out")});
    if (outputs && outputs->view_mask && (rect->baseArrayLayer != 0 || rect->layerCount > 1))
        report_rect(
            check, target, index, NULL,
            &(Finding){.id = "VUID-vkCmdClearAttachments-baseArrayLayer-00018",
                       .message =
                           "with multiview the view mask says which layers are cleared, so the rectangle must not",
                       .needed = {.label = "needed", .value = "1 from layer 0"},
                       .found = layers_value(check, rect),
                       .fix = say(check, "pRects[%u].baseArrayLayer = 0; pRects[%u].layerCount = 1;", index, index)});
}

void rules_clear(Check *check, const Device *device, const Target *target, uint32_t count,
                 const VkClearAttachment *attachments, uint32_t rect_count, const VkClearRect *rects)
{
    if (is_outside(check_group(check, device, GROUP_IN_PASS), device, target, "VUID-vkCmdClearAttachments-renderpass"))
        return;
    check_inline(check, device, target);
    for (uint32_t i = 0; attachments && i < count; i++)
        check_attachment(check, device, target, &attachments[i], i);
    for (uint32_t i = 0; rects && i < rect_count; i++) {
        check_rect_itself(check, target_outputs(device, target), target, &rects[i], i);
        check_clear_rect(check, device, target, &rects[i], i, NULL);
    }
}
