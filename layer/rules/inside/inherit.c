/* The pass that a secondary command buffer says it continues. */
#include "base/chain.h"
#include "rules/implicit.h"
#include "rules/pass/compatibility.h"
#include "rules/rules.h"

#define INHERITED "pBeginInfo->pInheritanceInfo->"

static void check_rendering(Check *check, const Device *device, const void *chain)
{
    const VkCommandBufferInheritanceRenderingInfo *info =
        chain_find(chain, VK_STRUCTURE_TYPE_COMMAND_BUFFER_INHERITANCE_RENDERING_INFO);
    bool enabled = device->abilities.dynamic_rendering;
    if (!info && device->abilities.uncertain.dynamic_rendering) {
        report_uncertain_feature(check_group(check, device, GROUP_IN_PASS), "dynamicRendering",
                                 "which pass the command buffer continues");
    } else if (!enabled || !info) {
        report_error(
            check_group(check, device, GROUP_IN_PASS), NO_ATTACHMENT,
            &(Finding){
                .id =
                    enabled ? "VUID-VkCommandBufferBeginInfo-flags-06002" : "VUID-VkCommandBufferBeginInfo-flags-09240",
                .path = INHERITED "renderPass",
                .message = info ? "the command buffer continues dynamic rendering, but that feature is not enabled"
                                : "the command buffer continues a pass, but does not say which",
                .fix =
                    say_either(check, "if it continues a VkRenderPass, give that, or a compatible one, in renderPass",
                               enabled ? "if it continues dynamic rendering, chain a "
                                         "VkCommandBufferInheritanceRenderingInfo to pInheritanceInfo"
                                       : "if it continues dynamic rendering, enable the dynamicRendering feature")});
    }
}

static void check_framebuffer(Check *check, const Device *device, VkFramebuffer given, const RenderPass *pass)
{
    static const char *const id = "VUID-VkCommandBufferBeginInfo-flags-00055";
    const Framebuffer *framebuffer = object_find(device, KIND_FRAMEBUFFER, HANDLE_BITS(given));
    if (!framebuffer)
        report_bad_handle(check, device, NO_ATTACHMENT,
                          &(BadHandle){.kind = KIND_FRAMEBUFFER,
                                       .handle = HANDLE_BITS(given),
                                       .path = INHERITED "framebuffer",
                                       .dead_id = id,
                                       .foreign_id = id});
    if (if_checked(pass) && if_checked(framebuffer) && !passes_alike(framebuffer->pass, pass, ALIKE_TO_DRAW))
        report_incompatible(check, &(Mismatch){.id = id,
                                               .path = INHERITED "framebuffer",
                                               .owner = &framebuffer->object,
                                               .original = framebuffer->pass,
                                               .given = pass});
}

void rules_inherit(Check *check, const Device *device, const VkCommandBufferInheritanceInfo *inheritance)
{
    static const char *const id = "VUID-VkCommandBufferBeginInfo-flags-06000";
    if (!inheritance->renderPass) {
        check_rendering(check, device, inheritance->pNext);
        return;
    }
    const RenderPass *pass = object_find(device, KIND_RENDER_PASS, HANDLE_BITS(inheritance->renderPass));
    if (inheritance->framebuffer)
        check_framebuffer(check, device, inheritance->framebuffer, pass);
    check_group(check, device, GROUP_IN_PASS);
    if (!pass)
        report_bad_handle(check, device, NO_ATTACHMENT,
                          &(BadHandle){.kind = KIND_RENDER_PASS,
                                       .handle = HANDLE_BITS(inheritance->renderPass),
                                       .path = INHERITED "renderPass",
                                       .dead_id = id,
                                       .foreign_id = id});
    pass = if_checked(pass);
    if (pass && inheritance->subpass >= pass->subpass_count) {
        report_error(
            check, NO_ATTACHMENT,
            &(Finding){
                .id = "VUID-VkCommandBufferBeginInfo-flags-06001",
                .path = INHERITED "subpass",
                .message = say(check, "%s has no subpass %u", say_object(check, &pass->object), inheritance->subpass),
                .needed = {"below", say_number(check, pass->subpass_count), "subpassCount"},
                .found = {.label = "given", .value = say_number(check, inheritance->subpass)},
                .fix = "give the index of the subpass in which the command buffer will be executed; the first is 0",
                .objects = {&pass->object}});
    }
}
