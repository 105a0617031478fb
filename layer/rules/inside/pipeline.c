/* A pipeline against what it renders to: when it is created, bound and drawn with. */
#include "rules/inside/inside.h"
#include "rules/origins.h"
#include "rules/pass/compatibility.h"

#define SAMPLES "pMultisampleState->rasterizationSamples"

static void check_samples(Check *check, const Abilities *abilities, const PipelineRequest *request, uint32_t subpass,
                          uint32_t index)
{
    VkSampleCountFlags attached = request->pass->subpasses[subpass].outputs.samples;
    VkSampleCountFlags allowed = attached ? attached : abilities->bare_samples;
    bool may_differ = attached && (abilities->render_to_single_sampled || abilities->mixed_samples);
    if (!request->samples || !allowed || (request->samples & allowed) || may_differ)
        return;
    const char *pass = say_object(check, &request->pass->object);
    report_error(
        check, NO_ATTACHMENT,
        &(Finding){.id = attached ? "VUID-VkGraphicsPipelineCreateInfo-multisampledRenderToSingleSampled-06853"
                                  : "VUID-VkGraphicsPipelineCreateInfo-subpass-00758",
                   .path = say(check, "pCreateInfos[%u]." SAMPLES, index),
                   .message =
                       attached
                           ? say(check,
                                 "the pipeline does not have the sample count of the attachments of subpass %u of %s",
                                 subpass, pass)
                           : say(check,
                                 "subpass %u of %s has no attachments, and the device cannot rasterize with that "
                                 "sample count there",
                                 subpass, pass),
                   .needed = {attached ? "subpass" : "allowed", say_samples(check, allowed),
                              attached ? "VkAttachmentDescription::samples" : "framebufferNoAttachmentsSampleCounts"},
                   .found = {.label = "pipeline", .value = say_number(check, request->samples)},
                   .fix = say_either(
                       check, say(check, SAMPLES " = VK_SAMPLE_COUNT_%u_BIT;", allowed & (~allowed + 1)),
                       attached ? say(check, "if the pipeline is right, give the subpass attachments with %u sample%s",
                                      request->samples, plural(request->samples, "s"))
                                : NULL),
                   .objects = {&request->pass->object}});
}

void rules_create_pipeline(Check *check, const Device *device, const VkGraphicsPipelineCreateInfo *info, uint32_t index,
                           const PipelineRequest *request)
{
    const RenderPass *pass = request->pass;
    if (!pass)
        return;
    check_group(check, device, GROUP_PIPELINES);
    if (info->subpass >= pass->subpass_count) {
        report_error(
            check, NO_ATTACHMENT,
            &(Finding){.id = "VUID-VkGraphicsPipelineCreateInfo-renderPass-06046",
                       .path = say(check, "pCreateInfos[%u].subpass", index),
                       .message = say(check, "%s has no subpass %u", say_object(check, &pass->object), info->subpass),
                       .needed = {"below", say_number(check, pass->subpass_count), "subpassCount"},
                       .found = {.label = "given", .value = say_number(check, info->subpass)},
                       .fix = say(check, "subpass = %u; or an earlier one; the first is 0", pass->subpass_count - 1),
                       .objects = {&pass->object}});
        return;
    }
    uint32_t colors = pass->subpasses[info->subpass].outputs.color_count;
    if (request->blend && request->blend->attachmentCount != colors)
        report_error(
            check, NO_ATTACHMENT,
            &(Finding){.id = "VUID-VkGraphicsPipelineCreateInfo-renderPass-07609",
                       .path = say(check, "pCreateInfos[%u].pColorBlendState->attachmentCount", index),
                       .message = say(
                           check,
                           "the pipeline does not have a blend state for each colour attachment of subpass %u of %s",
                           info->subpass, say_object(check, &pass->object)),
                       .needed = {"subpass", say_number(check, colors), "colorAttachmentCount"},
                       .found = {.label = "pipeline", .value = say_number(check, request->blend->attachmentCount)},
                       .fix = say(check,
                                  "pColorBlendState->attachmentCount = %u; with as many elements in pAttachments, even "
                                  "where nothing is blended or written",
                                  colors),
                       .objects = {&pass->object}});
    check_samples(check, &device->abilities, request, info->subpass, index);
}

void rules_bind(Check *check, const Device *device, const Target *target, const Pipeline *pipeline)
{
    VkSampleCountFlags samples = pipeline->formats.outputs.samples;
    if (samples && target->bound_samples && samples != target->bound_samples)
        report_error(
            check_group(check, device, GROUP_PIPELINES), NO_ATTACHMENT,
            &(Finding){
                .id = "VUID-vkCmdBindPipeline-pipeline-00781",
                .path = "pipeline",
                .message = say(check, "subpass %u has no attachments, so all its pipelines must have one sample count",
                               target->subpass),
                .needed = {"earlier", say_number(check, target->bound_samples), "the pipeline that was bound before"},
                .found = {"pipeline", say_number(check, samples), SAMPLES},
                .fix = say_either(check, say(check, SAMPLES " = VK_SAMPLE_COUNT_%u_BIT;", target->bound_samples),
                                  "if the device has the variableMultisampleRate feature, enable it"),
                .objects = {&pipeline->object, (const Object *)target_pass(device, target)},
                .causes = {target_cause(target)}});
}

static COLD const char *say_recreate(Check *check, const RenderPass *pass, uint32_t subpass)
{
    return say(check, "bind a pipeline that was created with renderPass = %s and subpass = %u",
               say_object(check, &pass->object), subpass);
}

static void check_in_subpass(Check *check, const Target *target, const RenderPass *pass, const Pipeline *pipeline)
{
    static const char *const id = "VUID-vkCmdDraw-renderPass-02684";
    if (!pipeline->pass)
        report_error(check, NO_ATTACHMENT,
                     &(Finding){.id = id,
                                .message = say(check, "%s was created for dynamic rendering, and is used in %s",
                                               say_object(check, &pipeline->object), say_object(check, &pass->object)),
                                .fix = say_recreate(check, pass, target->subpass),
                                .objects = {&pipeline->object, &pass->object},
                                .causes = {target_cause(target)}});
    else if (!passes_alike(pipeline->pass, pass, ALIKE_TO_DRAW))
        report_incompatible(check, &(Mismatch){.id = id,
                                               .owner = &pipeline->object,
                                               .original = pipeline->pass,
                                               .given = pass,
                                               .fix = say_recreate(check, pass, target->subpass),
                                               .cause = target_cause(target)});
    if (pipeline->pass && pipeline->subpass != target->subpass)
        report_error(
            check, NO_ATTACHMENT,
            &(Finding){
                .id = "VUID-vkCmdDraw-subpass-02685",
                .message = say(check, "%s was created for another subpass", say_object(check, &pipeline->object)),
                .needed = {"subpass", say_number(check, target->subpass), say_object(check, &pass->object)},
                .found = {"pipeline", say_number(check, pipeline->subpass), "VkGraphicsPipelineCreateInfo::subpass"},
                .fix = say_either(check, say_recreate(check, pass, target->subpass),
                                  pipeline->subpass > target->subpass
                                      ? "if the draw belongs in a later subpass, call vkCmdNextSubpass before it"
                                      : NULL),
                .objects = {&pipeline->object, &pass->object},
                .causes = {target_cause(target)}});
}

static void check_in_rendering(Check *check, const Abilities *abilities, const Target *target, const Pipeline *pipeline)
{
    FormatIds ids = {.view_mask = "VUID-vkCmdDraw-viewMask-06178",
                     .count = "VUID-vkCmdDraw-colorAttachmentCount-06179",
                     .color = {"VUID-vkCmdDraw-dynamicRenderingUnusedAttachments-08910",
                               "VUID-vkCmdDraw-dynamicRenderingUnusedAttachments-08912"},
                     .depth = {"VUID-vkCmdDraw-dynamicRenderingUnusedAttachments-08914",
                               "VUID-vkCmdDraw-dynamicRenderingUnusedAttachments-08913"},
                     .stencil = {"VUID-vkCmdDraw-dynamicRenderingUnusedAttachments-08917",
                                 "VUID-vkCmdDraw-dynamicRenderingUnusedAttachments-08916"},
                     .samples = {"VUID-vkCmdDraw-multisampledRenderToSingleSampled-07285",
                                 "VUID-vkCmdDraw-multisampledRenderToSingleSampled-07286",
                                 "VUID-vkCmdDraw-multisampledRenderToSingleSampled-07287"},
                     .structure = "VkPipelineRenderingCreateInfo",
                     .samples_member = SAMPLES};
    if (abilities->unused_attachments) {
        ids.may_be_undefined = true;
        ids.count = ids.color[1] = ids.depth[1] = ids.stencil[1] = NULL;
        ids.color[0] = "VUID-vkCmdDraw-dynamicRenderingUnusedAttachments-08911";
        ids.depth[0] = "VUID-vkCmdDraw-dynamicRenderingUnusedAttachments-08915";
        ids.stencil[0] = "VUID-vkCmdDraw-dynamicRenderingUnusedAttachments-08918";
    }
    /* A pipeline may have a format for an attachment whose whole structure is left out. */
    if (!target->has_depth_info)
        ids.depth[1] = NULL;
    if (!target->has_stencil_info)
        ids.stencil[1] = NULL;
    if (pipeline->pass) {
        report_error(
            check, NO_ATTACHMENT,
            &(Finding){.id = "VUID-vkCmdDraw-renderPass-06198",
                       .message = say(check, "%s was created for %s, and is used in dynamic rendering",
                                      say_object(check, &pipeline->object), say_object(check, &pipeline->pass->object)),
                       .fix = "create the pipeline with renderPass = VK_NULL_HANDLE; and chain a "
                              "VkPipelineRenderingCreateInfo with the formats of the views",
                       .objects = {&pipeline->object, &pipeline->pass->object},
                       .causes = {target_cause(target)}});
    } else if (target->traits & TARGET_KNOWN) {
        check_view_mask(check, target, &pipeline->object, pipeline->formats.outputs.view_mask, &ids);
        if (pipeline->knows_formats && abilities->uncertain.unused_attachments)
            report_uncertain_feature(check, "dynamicRenderingUnusedAttachments", "the pipeline's formats");
        else if (pipeline->knows_formats)
            check_formats(check, target, &pipeline->object, &pipeline->formats, &ids);
    }
}

void rules_draw(Check *check, const Device *device, const Target *target, const Pipeline *pipeline)
{
    if (is_outside(check, device, target, "VUID-vkCmdDraw-renderpass"))
        return;
    check_inline(check, device, target);
    const RenderPass *pass = target_pass(device, target);
    pipeline = pipeline && pipeline->has_pass && !unknown_commands_may(device, MAY_BIND_PIPELINES) ? pipeline : NULL;
    if (pass && pipeline)
        check_in_subpass(check_group(check, device, GROUP_PIPELINES), target, pass, pipeline);
    if (target->kind != TARGET_DYNAMIC)
        return;
    check_group(check, device, GROUP_RENDERING);
    if (!(target->traits & TARGET_INLINE))
        report_error(
            check, NO_ATTACHMENT,
            &(Finding){
                .id = "VUID-vkCmdDraw-flags-10582",
                .message = "the pass was begun for secondary command buffers, so it takes no draws of its own",
                .fix = say_either(
                    check, "record the draw in a secondary command buffer",
                    "if the pass executes none, begin it without VK_RENDERING_CONTENTS_SECONDARY_COMMAND_BUFFERS_BIT"),
                .causes = {target_cause(target)}});
    if (pipeline)
        check_in_rendering(check, &device->abilities, target, pipeline);
}
