/* Graphics pipelines, and the binds of all pipelines. */
#include "hooks/work.h"
#include "rules/rules.h"

static COLD void report_unchecked_pipeline(const Device *device, const char *message, const char *fix)
{
    Check check = device_check(device, "vkCreateGraphicsPipelines");
    report_unchecked(&check, &(Finding){.message = message, .unchecked = "draws with the pipeline", .fix = fix});
}

static void record_pipeline(Device *device, const VkGraphicsPipelineCreateInfo *info, VkPipeline handle)
{
    PipelineRequest request;
    Pipeline *pipeline = object_new(device, KIND_PIPELINE, sizeof *pipeline);
    if (pipeline && !pipeline_read(device, info, pipeline, &request)) {
        object_mark(&pipeline->object, OBJECT_UNCHECKED);
        if (!request.pass) /* else its subpass is wrong, which is an error */
            report_unchecked_pipeline(device,
                                      "the layer does not know the pipeline's render pass, or one of its libraries",
                                      "pass live objects, and look for an earlier finding about them");
    } else if (pipeline && device->logs_passes && !pipeline_read_draws(device, info, pipeline)) {
        report_unread_shader(device, "vkCreateGraphicsPipelines");
    }
    if (!pipeline || !object_publish(device, &pipeline->object, HANDLE_BITS(handle)))
        report_unchecked_pipeline(device, "there is no memory for the layer's record of a pipeline",
                                  "give the process more memory");
}

VkResult hook_CreateGraphicsPipelines(VkDevice handle, VkPipelineCache cache, uint32_t count,
                                      const VkGraphicsPipelineCreateInfo *infos, const VkAllocationCallbacks *callbacks,
                                      VkPipeline *out)
{
    Device *device = device_of(handle);
    Check check = device_check(device, "vkCreateGraphicsPipelines");
    if (!infos || !out)
        return device->next.CreateGraphicsPipelines(handle, cache, count, infos, callbacks, out);
    for (uint32_t i = 0; i < count && !refuses_chain(&check, infos[i].pNext, "pCreateInfos"); i++) {
        Pipeline pipeline = {0};
        PipelineRequest request;
        pipeline_read(device, &infos[i], &pipeline, &request);
        rules_create_pipeline(&check, device, &infos[i], i, &request);
    }
    for (uint32_t i = 0; check.skip && i < count; i++)
        out[i] = VK_NULL_HANDLE;
    if (check.skip)
        return VK_ERROR_VALIDATION_FAILED_EXT;

    VkResult result = device->next.CreateGraphicsPipelines(handle, cache, count, infos, callbacks, out);
    for (uint32_t i = 0; i < count && result >= 0; i++)
        if (out[i])
            record_pipeline(device, &infos[i], out[i]);
    return result;
}

void hook_DestroyPipeline(VkDevice handle, VkPipeline pipeline, const VkAllocationCallbacks *callbacks)
{
    Device *device = device_of(handle);
    if (destroy_record(device, "vkDestroyPipeline", KIND_PIPELINE, HANDLE_BITS(pipeline)))
        device->next.DestroyPipeline(handle, pipeline, callbacks);
}

/* A skipped bind would leave the draws another pipeline, so they are skipped in its place. */
static NOINLINE void bind_without_attachments(const Device *device, CommandBuffer *buffer)
{
    const Pipeline *pipeline = if_checked(object_find(device, KIND_PIPELINE, buffer->pipeline));
    if (!pipeline || buffer->target.kind != TARGET_PASS || pipeline->key != buffer->target.key)
        return;
    Check check = command_check(device, "vkCmdBindPipeline", buffer);
    rules_bind(&check, device, &buffer->target, pipeline);
    if (!check.violations)
        buffer->target.bound_samples = pipeline->formats.outputs.samples;
    if (check.skip)
        buffer->verdict = DRAWS_SKIPPED;
}

void hook_CmdBindPipeline(VkCommandBuffer commands, VkPipelineBindPoint point, VkPipeline pipeline)
{
    const Device *device = device_of(commands);
    CommandBuffer *buffer = command_buffer_find(device, commands);
    if (LIKELY(buffer && point == VK_PIPELINE_BIND_POINT_GRAPHICS)) {
        command_buffer_bind(buffer, HANDLE_BITS(pipeline));
        if (UNLIKELY(buffer->target.traits & TARGET_ONE_RATE))
            bind_without_attachments(device, buffer);
    } else if (buffer && point_of(point) != POINTS) {
        buffer->bindings.points[point_of(point)].pipeline = HANDLE_BITS(pipeline);
    }
    device->next.CmdBindPipeline(commands, point, pipeline);
}

void hook_CmdBindPipelineShaderGroupNV(VkCommandBuffer commands, VkPipelineBindPoint point, VkPipeline pipeline,
                                       uint32_t group)
{
    const Device *device = device_of(commands);
    CommandBuffer *buffer = command_buffer_find(device, commands);
    if (buffer && point == VK_PIPELINE_BIND_POINT_GRAPHICS)
        command_buffer_bind(buffer, HANDLE_BITS(pipeline));
    device->next.CmdBindPipelineShaderGroupNV(commands, point, pipeline, group);
}
