/* The pass that a secondary command buffer says it continues. */
#include "rules/implicit.h"
#include "rules/pass/compatibility.h"
#include "rules/rules.h"

#define INHERITED "pBeginInfo->pInheritanceInfo->"

static void inherit_rendering(Check *check, const Device *device, const void *chain, Target *target)
{
    const VkCommandBufferInheritanceRenderingInfo *info =
        chain_find(chain, VK_STRUCTURE_TYPE_COMMAND_BUFFER_INHERITANCE_RENDERING_INFO);
    bool enabled = device->abilities.dynamic_rendering;
    if (!enabled || !info) {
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
        return;
    }
    target->kind = TARGET_DYNAMIC;
    target->flags = info->flags;
    target->formats.outputs.view_mask = info->viewMask;
    bool vendor = (info->flags & RENDERING_CUSTOM_RESOLVE_BIT) || chain_find(chain, STYPE_CUSTOM_RESOLVE_CREATE_INFO) ||
                  chain_find(chain, VK_STRUCTURE_TYPE_EXTERNAL_FORMAT_ANDROID) ||
                  chain_find(chain, STYPE_EXTERNAL_FORMAT_OHOS);
    if (vendor || !formats_read(&target->formats, info->colorAttachmentCount, info->pColorAttachmentFormats,
                                info->depthAttachmentFormat, info->stencilAttachmentFormat))
        return;
    target->traits |= TARGET_KNOWN;
    bool ignored = !info->colorAttachmentCount && device->abilities.variable_sample_rate;
    if (!ignored && !device->abilities.render_to_single_sampled && !device->abilities.mixed_samples)
        target->formats.outputs.samples = info->rasterizationSamples;
}

static void inherit_framebuffer(Check *check, const Device *device, VkFramebuffer given, const RenderPass *pass,
                                Target *target)
{
    static const char *const id = "VUID-VkCommandBufferBeginInfo-flags-00055";
    const Framebuffer *framebuffer = object_find(device, KIND_FRAMEBUFFER, HANDLE_BITS(given));
    if (framebuffer)
        target->framebuffer = ref_of(&framebuffer->object);
    else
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

void rules_inherit(Check *check, const Device *device, const VkCommandBufferInheritanceInfo *inheritance,
                   Target *target)
{
    static const char *const id = "VUID-VkCommandBufferBeginInfo-flags-06000";
    if (!inheritance->renderPass) {
        inherit_rendering(check, device, inheritance->pNext, target);
        return;
    }
    const RenderPass *pass = object_find(device, KIND_RENDER_PASS, HANDLE_BITS(inheritance->renderPass));
    if (inheritance->framebuffer)
        inherit_framebuffer(check, device, inheritance->framebuffer, pass, target);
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
        pass = NULL;
    }
    target_enter_pass(target, &device->abilities, pass, inheritance->subpass, target->traits);
}
