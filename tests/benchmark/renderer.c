#include "benchmark.h"
#include "pipeline_states.h"
#include "screen.vert.h"
#include "textured.frag.h"

#include <stdlib.h>

#define RENDERER_COMMANDS(X)                                                                                           \
    X(CmdBindDescriptorSets)                                                                                           \
    X(UpdateDescriptorSets)                                                                                            \
    X(CmdBindPipeline)                                                                                                 \
    X(CmdDraw) X(CmdPipelineBarrier) X(CmdBeginRendering) X(CmdEndRendering) X(CmdBeginRenderPass) X(CmdEndRenderPass)

enum { DRAWS = 50, MOST_BUFFERS = 10 };

/* The images, as attachments of the stage. Its pass and framebuffer are not used. */
enum { COLOR, DEPTH, SHADOW, TEXTURE };
#define IMAGES                                                                                                         \
    "image.usage=COLOR+SAMPLED 1.role=depth 1.image.format=d32 2.role=color "                                          \
    "2.image.usage=COLOR+SAMPLED+DST 3.role=color 3.image.usage=SAMPLED+DST"

struct Renderer {
    Runner runner;
    Stage *stage;
    VkRenderPassBeginInfo begin;
    VkPipelineLayout layout;
    VkDescriptorSet sets[2]; /* of SHADOW, which is a render target, and of TEXTURE, which is not */
    VkDescriptorSet twin;    /* of SHADOW too */
    VkDescriptorSet table;
    VkSampler sampler;
    VkPipelineShaderStageCreateInfo shaders[2];
    VkPipeline pipelines[2];
    VkImageMemoryBarrier to_sampled, to_color;
    VkCommandBuffer buffers[MOST_BUFFERS];
    VkSemaphore timeline;
    uint64_t frames;
#define MEMBER(name) PFN_vk##name name;
    RENDERER_COMMANDS(MEMBER)
};

/* The pass clears both attachments, and its dependency orders that after the pass before. */
static void make_pass(Renderer *renderer)
{
    static const VkClearValue clears[2];
    const VkRect2D area = renderer->stage->begin.renderArea;
    const VkAttachmentReference references[] = {{COLOR, color_state.layout}, {DEPTH, depth_state.layout}};
    VkAttachmentDescription attachments[2];
    for (int i = COLOR; i <= DEPTH; i++)
        attachments[i] =
            (VkAttachmentDescription){.format = (VkFormat)renderer->stage->scene.attachment[i].image_format,
                                      .samples = VK_SAMPLE_COUNT_1_BIT,
                                      .loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR,
                                      .stencilLoadOp = VK_ATTACHMENT_LOAD_OP_DONT_CARE,
                                      .stencilStoreOp = VK_ATTACHMENT_STORE_OP_DONT_CARE,
                                      .initialLayout = references[i].layout,
                                      .finalLayout = references[i].layout};
    const VkSubpassDescription subpass = {.colorAttachmentCount = 1,
                                          .pColorAttachments = &references[COLOR],
                                          .pDepthStencilAttachment = &references[DEPTH]};
    const VkFlags stages = color_state.stages | depth_state.stages;
    const VkFlags access = color_state.access | depth_state.access;
    const VkSubpassDependency dependency = {VK_SUBPASS_EXTERNAL, 0, stages, stages, access, access, 0};
    const VkRenderPassCreateInfo pass = {
        TYPE(RENDER_PASS_CREATE_INFO), NULL, 0, 2, attachments, 1, &subpass, 1, &dependency};
    VkRenderPassBeginInfo *begin = &renderer->begin;
    *begin = (VkRenderPassBeginInfo){
        .sType = TYPE(RENDER_PASS_BEGIN_INFO), .renderArea = area, .clearValueCount = 2, .pClearValues = clears};
    MUST(vkCreateRenderPass(renderer->runner.device, &pass, NULL, &begin->renderPass));
    const VkFramebufferCreateInfo framebuffer = {.sType = TYPE(FRAMEBUFFER_CREATE_INFO),
                                                 .renderPass = begin->renderPass,
                                                 .attachmentCount = 2,
                                                 .pAttachments = renderer->stage->views,
                                                 .width = area.extent.width,
                                                 .height = area.extent.height,
                                                 .layers = 1};
    MUST(vkCreateFramebuffer(renderer->runner.device, &framebuffer, NULL, &begin->framebuffer));
}

#define TEXTURE_TYPE VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER

static VkDescriptorSetLayout make_set_layout(VkDevice device, uint32_t elements)
{
    const VkDescriptorSetLayoutBinding binding = {0, TEXTURE_TYPE, elements, VK_SHADER_STAGE_FRAGMENT_BIT, NULL};
    const VkDescriptorSetLayoutCreateInfo info = {TYPE(DESCRIPTOR_SET_LAYOUT_CREATE_INFO), NULL, 0, 1, &binding};
    VkDescriptorSetLayout layout;
    MUST(vkCreateDescriptorSetLayout(device, &info, NULL, &layout));
    return layout;
}

static void write_images(const Renderer *renderer, VkDescriptorSet set, uint32_t first, uint32_t count,
                         const VkDescriptorImageInfo *images)
{
    const VkWriteDescriptorSet write = {
        TYPE(WRITE_DESCRIPTOR_SET), NULL, set, 0, first, count, TEXTURE_TYPE, images, NULL, NULL};
    renderer->UpdateDescriptorSets(renderer->runner.device, 1, &write, 0, NULL);
}

VkDescriptorSet renderer_new_set(const Renderer *renderer, uint32_t elements, bool of_target)
{
    VkDevice device = renderer->runner.device;
    VkDescriptorSetLayout layout = make_set_layout(device, elements);
    const VkDescriptorPoolSize size = {TEXTURE_TYPE, elements};
    const VkDescriptorPoolCreateInfo one_set = {TYPE(DESCRIPTOR_POOL_CREATE_INFO), NULL, 0, 1, 1, &size};
    const VkDescriptorImageInfo image = {renderer->sampler, renderer->stage->views[of_target ? SHADOW : TEXTURE],
                                         sampled_state.layout};
    VkDescriptorPool pool;
    VkDescriptorSet set;
    MUST(vkCreateDescriptorPool(device, &one_set, NULL, &pool));
    MUST(vkAllocateDescriptorSets(
        device, &(VkDescriptorSetAllocateInfo){TYPE(DESCRIPTOR_SET_ALLOCATE_INFO), NULL, pool, 1, &layout}, &set));
    for (uint32_t i = 0; i < elements; i++)
        write_images(renderer, set, i, 1, &image);
    return set;
}

static void make_sets(Renderer *renderer)
{
    VkDevice device = renderer->runner.device;
    VkDescriptorSetLayout set_layout = make_set_layout(device, 1);
    const VkPipelineLayoutCreateInfo layout = {TYPE(PIPELINE_LAYOUT_CREATE_INFO), NULL, 0, 1, &set_layout, 0, NULL};
    MUST(vkCreatePipelineLayout(device, &layout, NULL, &renderer->layout));
    MUST(vkCreateSampler(device, &(VkSamplerCreateInfo){.sType = TYPE(SAMPLER_CREATE_INFO)}, NULL, &renderer->sampler));
    for (int i = 0; i < 2; i++)
        renderer->sets[i] = renderer_new_set(renderer, 1, i == 0);
    renderer->twin = renderer_new_set(renderer, 1, true);
    renderer->table = renderer_new_set(renderer, TABLE_ELEMENTS, false);
}

static VkPipelineShaderStageCreateInfo make_shader(VkDevice device, VkShaderStageFlagBits stage, const uint32_t *code,
                                                   size_t size)
{
    VkPipelineShaderStageCreateInfo shader = {
        .sType = TYPE(PIPELINE_SHADER_STAGE_CREATE_INFO), .stage = stage, .pName = "main"};
    const VkShaderModuleCreateInfo module = {TYPE(SHADER_MODULE_CREATE_INFO), NULL, 0, size, code};
    MUST(vkCreateShaderModule(device, &module, NULL, &shader.module));
    return shader;
}

static void make_shaders(VkDevice device, VkPipelineShaderStageCreateInfo shaders[2])
{
    shaders[0] = make_shader(device, VK_SHADER_STAGE_VERTEX_BIT, screen_vert, sizeof screen_vert);
    shaders[1] = make_shader(device, VK_SHADER_STAGE_FRAGMENT_BIT, textured_frag, sizeof textured_frag);
}

static VkPipeline make_pipeline(const Renderer *renderer, const VkPipelineShaderStageCreateInfo shaders[2])
{
    const VkGraphicsPipelineCreateInfo info = {
        .sType = TYPE(GRAPHICS_PIPELINE_CREATE_INFO),
        .stageCount = 2,
        .pStages = shaders,
        .pVertexInputState = &no_vertex_input,
        .pInputAssemblyState = &triangle_list,
        .pViewportState =
            &(VkPipelineViewportStateCreateInfo){TYPE(PIPELINE_VIEWPORT_STATE_CREATE_INFO), NULL, 0, 1,
                                                 &(VkViewport){0, 0, 96, 48, 0, 1}, 1, &renderer->begin.renderArea},
        .pRasterizationState = &filled_polygons,
        .pMultisampleState = &one_sample,
        .pDepthStencilState =
            &(VkPipelineDepthStencilStateCreateInfo){.sType = TYPE(PIPELINE_DEPTH_STENCIL_STATE_CREATE_INFO),
                                                     .depthTestEnable = VK_TRUE,
                                                     .depthWriteEnable = VK_TRUE,
                                                     .depthCompareOp = VK_COMPARE_OP_GREATER_OR_EQUAL},
        .pColorBlendState =
            &(VkPipelineColorBlendStateCreateInfo){.sType = TYPE(PIPELINE_COLOR_BLEND_STATE_CREATE_INFO),
                                                   .attachmentCount = 1,
                                                   .pAttachments =
                                                       &(VkPipelineColorBlendAttachmentState){.colorWriteMask = 0xf}},
        .layout = renderer->layout,
        .renderPass = renderer->begin.renderPass};
    VkPipeline pipeline;
    MUST(vkCreateGraphicsPipelines(renderer->runner.device, VK_NULL_HANDLE, 1, &info, NULL, &pipeline));
    return pipeline;
}

/* Gives the attachments their layouts, and the sampled images their contents. */
static void prepare_images(const Renderer *renderer)
{
    const VkImage *images = renderer->stage->images;
    const VkImageSubresourceRange whole = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1};
    VkCommandBuffer commands = begin_commands(renderer->runner.commands);
    record_transition(commands, images[COLOR], VK_IMAGE_ASPECT_COLOR_BIT, 0, &unused_state, &color_state);
    record_transition(commands, images[DEPTH], VK_IMAGE_ASPECT_DEPTH_BIT, 0, &unused_state, &depth_state);
    for (int i = SHADOW; i <= TEXTURE; i++) {
        record_transition(commands, images[i], whole.aspectMask, 0, &unused_state, &cleared_state);
        vkCmdClearColorImage(commands, images[i], cleared_state.layout, &(VkClearColorValue){0}, 1, &whole);
        record_transition(commands, images[i], whole.aspectMask, 0, &cleared_state, &sampled_state);
    }
    record_passes(renderer, commands, 1, 0);
    runner_finish(&renderer->runner);
}

Renderer *renderer_new(const Runner *runner)
{
    Renderer *renderer = calloc(1, sizeof *renderer);
    renderer->runner = *runner;
#define FETCH(name) renderer->name = (PFN_vk##name)vkGetDeviceProcAddr(runner->device, "vk" #name);
    RENDERER_COMMANDS(FETCH)
    renderer->stage = stage_build(runner->session, IMAGES);
    VkImage color = renderer->stage->images[COLOR];
    renderer->to_sampled = barrier_between(color, VK_IMAGE_ASPECT_COLOR_BIT, 0, &color_state, &sampled_state);
    renderer->to_color = barrier_between(color, VK_IMAGE_ASPECT_COLOR_BIT, 0, &sampled_state, &color_state);
    make_pass(renderer);
    make_sets(renderer);
    make_shaders(runner->device, renderer->shaders);
    for (int i = 0; i < 2; i++)
        renderer->pipelines[i] = make_pipeline(renderer, renderer->shaders);
    prepare_images(renderer);
    const VkCommandBufferAllocateInfo all = {TYPE(COMMAND_BUFFER_ALLOCATE_INFO), NULL, runner->pool, 0, MOST_BUFFERS};
    MUST(vkAllocateCommandBuffers(runner->device, &all, renderer->buffers));
    const VkSemaphoreTypeCreateInfo timeline = {TYPE(SEMAPHORE_TYPE_CREATE_INFO), NULL, VK_SEMAPHORE_TYPE_TIMELINE, 0};
    MUST(vkCreateSemaphore(runner->device, &(VkSemaphoreCreateInfo){TYPE(SEMAPHORE_CREATE_INFO), &timeline, 0}, NULL,
                           &renderer->timeline));
    return renderer;
}

void renderer_free(Renderer *renderer)
{
    free(renderer->stage);
    free(renderer);
}

static void record_pass(const Renderer *renderer, VkCommandBuffer commands, size_t draws)
{
    const VkPipelineBindPoint graphics = VK_PIPELINE_BIND_POINT_GRAPHICS;
    renderer->CmdBeginRenderPass(commands, &renderer->begin, VK_SUBPASS_CONTENTS_INLINE);
    for (size_t i = 0; i < draws; i++) {
        renderer->CmdBindDescriptorSets(commands, graphics, renderer->layout, 0, 1, &renderer->sets[i % 2], 0, NULL);
        renderer->CmdBindPipeline(commands, graphics, renderer->pipelines[i % 2]);
        renderer->CmdDraw(commands, 3, 1, 0, 0);
    }
    renderer->CmdEndRenderPass(commands);
}

static void record_two_barriers(const Renderer *renderer, VkCommandBuffer commands)
{
    const VkFlags writing = color_state.stages;
    const VkFlags reading = sampled_state.stages;
    renderer->CmdPipelineBarrier(commands, writing, reading, 0, 0, NULL, 0, NULL, 1, &renderer->to_sampled);
    renderer->CmdPipelineBarrier(commands, reading, writing, 0, 0, NULL, 0, NULL, 1, &renderer->to_color);
}

void record_passes(const Renderer *renderer, VkCommandBuffer commands, size_t passes, size_t draws)
{
    for (size_t i = 0; i < passes; i++) {
        record_pass(renderer, commands, draws);
        record_two_barriers(renderer, commands);
    }
}

static double finish(const Renderer *renderer, double started, size_t batch)
{
    runner_finish(&renderer->runner);
    return (nanoseconds_now() - started) / (double)batch;
}

double time_draws(Renderer *renderer, size_t batch)
{
    double started = nanoseconds_now();
    record_pass(renderer, begin_commands(renderer->runner.commands), batch);
    return finish(renderer, started, batch);
}

double time_samplings(Renderer *renderer, size_t batch)
{
    const VkPipelineBindPoint graphics = VK_PIPELINE_BIND_POINT_GRAPHICS;
    const VkDescriptorSet sets[] = {renderer->sets[0], renderer->twin};
    double started = nanoseconds_now();
    VkCommandBuffer commands = begin_commands(renderer->runner.commands);
    renderer->CmdBeginRenderPass(commands, &renderer->begin, VK_SUBPASS_CONTENTS_INLINE);
    renderer->CmdBindPipeline(commands, graphics, renderer->pipelines[0]);
    for (size_t i = 0; i < batch; i++) {
        renderer->CmdBindDescriptorSets(commands, graphics, renderer->layout, 0, 1, &sets[i % 2], 0, NULL);
        renderer->CmdDraw(commands, 3, 1, 0, 0);
    }
    renderer->CmdEndRenderPass(commands);
    return finish(renderer, started, batch);
}

double time_barriers(Renderer *renderer, size_t batch)
{
    double started = nanoseconds_now();
    VkCommandBuffer commands = begin_commands(renderer->runner.commands);
    for (size_t i = 0; i < batch; i += 2)
        record_two_barriers(renderer, commands);
    return finish(renderer, started, batch);
}

/* Dynamic rendering has no dependencies, so each pass needs a barrier to order it after the one before. */
double time_renderings(Renderer *renderer, size_t batch)
{
    const VkRenderingAttachmentInfo color = {.sType = TYPE(RENDERING_ATTACHMENT_INFO),
                                             .imageView = renderer->stage->views[COLOR],
                                             .imageLayout = color_state.layout,
                                             .loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR};
    const VkRenderingAttachmentInfo depth = {.sType = TYPE(RENDERING_ATTACHMENT_INFO),
                                             .imageView = renderer->stage->views[DEPTH],
                                             .imageLayout = depth_state.layout,
                                             .loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR};
    const VkRenderingInfo info = {
        TYPE(RENDERING_INFO), NULL, 0, renderer->begin.renderArea, 1, 0, 1, &color, &depth, NULL};
    const VkFlags stages = color_state.stages | depth_state.stages;
    const VkFlags access = color_state.access | depth_state.access;
    const VkMemoryBarrier order = {TYPE(MEMORY_BARRIER), NULL, access, access};
    double started = nanoseconds_now();
    VkCommandBuffer commands = begin_commands(renderer->runner.commands);
    for (size_t i = 0; i < batch; i++) {
        renderer->CmdPipelineBarrier(commands, stages, stages, 0, 1, &order, 0, NULL, 0, NULL);
        renderer->CmdBeginRendering(commands, &info);
        renderer->CmdEndRendering(commands);
    }
    return finish(renderer, started, batch);
}

double time_updates(Renderer *renderer, bool table, size_t batch)
{
    VkDescriptorImageInfo images[TABLE_ELEMENTS];
    for (size_t i = 0; i < TABLE_ELEMENTS; i++)
        images[i] = (VkDescriptorImageInfo){renderer->sampler, renderer->stage->views[TEXTURE], sampled_state.layout};
    double started = nanoseconds_now();
    for (size_t i = 0; i < batch; i++)
        write_images(renderer, table ? renderer->table : renderer->sets[1], 0, table ? TABLE_ELEMENTS : 1, images);
    return (nanoseconds_now() - started) / (double)batch;
}

double time_pipelines(Renderer *renderer, bool with_modules, size_t batch)
{
    VkDevice device = renderer->runner.device;
    VkPipelineShaderStageCreateInfo own[2];
    double started = nanoseconds_now();
    for (size_t i = 0; i < batch; i++) {
        if (with_modules)
            make_shaders(device, own);
        vkDestroyPipeline(device, make_pipeline(renderer, with_modules ? own : renderer->shaders), NULL);
        for (size_t stage = 0; with_modules && stage < COUNT_OF(own); stage++)
            vkDestroyShaderModule(device, own[stage].module, NULL);
    }
    return (nanoseconds_now() - started) / (double)batch;
}

/* A program that never waits cannot record a command buffer again, so it submits the first frame's each time. */
static void render_frame(Renderer *renderer, FrameShape shape)
{
    const VkCommandBufferBeginInfo begin = {.sType = TYPE(COMMAND_BUFFER_BEGIN_INFO),
                                            .flags = shape.waits ? 0 : VK_COMMAND_BUFFER_USAGE_SIMULTANEOUS_USE_BIT};
    for (uint32_t b = 0; b < shape.buffers && (shape.waits || !renderer->frames); b++) {
        MUST(vkBeginCommandBuffer(renderer->buffers[b], &begin));
        record_passes(renderer, renderer->buffers[b], shape.passes, DRAWS);
        MUST(vkEndCommandBuffer(renderer->buffers[b]));
    }
    if (shape.waits) {
        runner_submit_and_wait(&renderer->runner, shape.buffers, renderer->buffers);
        return;
    }
    renderer->frames++;
    const VkTimelineSemaphoreSubmitInfo value = {
        TYPE(TIMELINE_SEMAPHORE_SUBMIT_INFO), NULL, 0, NULL, 1, &renderer->frames};
    const VkSubmitInfo submit = {TYPE(SUBMIT_INFO),  &value, 0, NULL, NULL, shape.buffers, renderer->buffers, 1,
                                 &renderer->timeline};
    MUST(vkQueueSubmit(renderer->runner.queue, 1, &submit, VK_NULL_HANDLE));
}

double time_frames(Renderer *renderer, FrameShape shape, size_t batch)
{
    double started = nanoseconds_now();
    for (size_t i = 0; i < batch; i++)
        render_frame(renderer, shape);
    return (nanoseconds_now() - started) / (double)batch;
}
