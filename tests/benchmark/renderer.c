#include "benchmark.h"

#include <stdlib.h>

#define RENDERER_COMMANDS(X)                                                                                           \
    X(CmdBindPipeline)                                                                                                 \
    X(CmdDraw) X(CmdPipelineBarrier) X(CmdBeginRendering) X(CmdEndRendering) X(CmdBeginRenderPass) X(CmdEndRenderPass)

enum { DRAWS = 50, MOST_BUFFERS = 40 };

struct Renderer {
    Player *player;
    VkRenderPassBeginInfo begin;
    VkPipeline pipelines[2];
    const Thing *color, *depth;
    VkCommandBuffer buffers[MOST_BUFFERS];
    VkQueue queue;
    VkFence fence;
    VkSemaphore timeline;
    uint64_t frames;
#define MEMBER(name) PFN_vk##name name;
    RENDERER_COMMANDS(MEMBER)
};

Renderer *renderer_new(Setup setup)
{
    static const VkClearValue clears[2];
    Renderer *renderer = calloc(1, sizeof *renderer);
    setup.queues = true;
    Player *player = renderer->player = player_open(session_open(script_setup("", setup)));
    script_start(player, "image c; image d format=d32; pass load=clear 1.load=clear 1.initial=ds_optimal; pipeline a; "
                         "pipeline b; fence f; "
                         "semaphore t timeline=1; barrier c to=color_optimal; barrier d to=ds_optimal; submit; idle");
    Thing *pass = thing_find(player, THING_PASS, NULL);
    renderer->begin =
        (VkRenderPassBeginInfo){TYPE(RENDER_PASS_BEGIN_INFO), NULL, PASS_OF(pass), framebuffer_of(player, pass),
                                {.extent = {16, 8}},          2,    clears};
    renderer->pipelines[0] = HANDLE_FROM(VkPipeline, thing_find(player, THING_PIPELINE, "a")->handle);
    renderer->pipelines[1] = HANDLE_FROM(VkPipeline, thing_find(player, THING_PIPELINE, "b")->handle);
    renderer->color = thing_find(player, THING_VIEW, "c");
    renderer->depth = thing_find(player, THING_VIEW, "d");
    renderer->fence = HANDLE_FROM(VkFence, thing_find(player, THING_FENCE, NULL)->handle);
    renderer->timeline = HANDLE_FROM(VkSemaphore, thing_find(player, THING_SEMAPHORE, NULL)->handle);
    vkGetDeviceQueue(player->device, 0, 0, &renderer->queue);
    for (size_t i = 0; i < MOST_BUFFERS; i++)
        renderer->buffers[i] = session_allocate(player->session, VK_COMMAND_BUFFER_LEVEL_PRIMARY);
#define FETCH(name) renderer->name = (PFN_vk##name)vkGetDeviceProcAddr(player->device, "vk" #name);
    RENDERER_COMMANDS(FETCH)
    return renderer;
}

void renderer_free(Renderer *renderer)
{
    Session *session = renderer->player->session;
    if (session->errors)
        give_up("the benchmark is invalid: %s", session->heard[0].text);
    script_finish(renderer->player);
    player_close(renderer->player);
    session->setup.lenient = true; /* Khronos tells of the objects that go with the device */
    session_close(session);
    free(renderer);
}

Player *renderer_player(const Renderer *renderer)
{
    return renderer->player;
}

static VkCommandBuffer start(const Renderer *renderer, size_t index)
{
    VkCommandBuffer commands = renderer->buffers[index];
    MUST(vkBeginCommandBuffer(commands, &(VkCommandBufferBeginInfo){.sType = TYPE(COMMAND_BUFFER_BEGIN_INFO)}));
    vkCmdPushConstants(commands, renderer->player->layout, VK_SHADER_STAGE_VERTEX_BIT, 0, 16, (float[4]){0});
    return commands;
}

static double finish(VkCommandBuffer commands, double started, size_t batch)
{
    double spent = nanoseconds_now() - started;
    MUST(vkEndCommandBuffer(commands));
    return spent / (double)batch;
}

static void draw(const Renderer *renderer, VkCommandBuffer commands, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        renderer->CmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, renderer->pipelines[i % 2]);
        renderer->CmdDraw(commands, 3, 1, 0, 0);
    }
}

static void barrier(const Renderer *renderer, VkCommandBuffer commands, bool to_read)
{
    const VkImageLayout layouts[] = {VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL,
                                     VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL};
    const VkImageMemoryBarrier image = {.sType = TYPE(IMAGE_MEMORY_BARRIER),
                                        .oldLayout = layouts[!to_read],
                                        .newLayout = layouts[to_read],
                                        .image = renderer->color->image,
                                        .subresourceRange = renderer->color->viewed.subresourceRange};
    renderer->CmdPipelineBarrier(commands, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, 0, 0,
                                 NULL, 0, NULL, 1, &image);
}

double time_draws(Renderer *renderer, size_t batch)
{
    VkCommandBuffer commands = start(renderer, 0);
    double started = nanoseconds_now();
    renderer->CmdBeginRenderPass(commands, &renderer->begin, VK_SUBPASS_CONTENTS_INLINE);
    draw(renderer, commands, batch);
    renderer->CmdEndRenderPass(commands);
    return finish(commands, started, batch);
}

double time_barriers(Renderer *renderer, size_t batch)
{
    VkCommandBuffer commands = start(renderer, 0);
    double started = nanoseconds_now();
    for (size_t i = 0; i < batch; i++)
        barrier(renderer, commands, i % 2);
    return finish(commands, started, batch);
}

double time_renderings(Renderer *renderer, size_t batch)
{
    const VkRenderingAttachmentInfo color = {.sType = TYPE(RENDERING_ATTACHMENT_INFO),
                                             .imageView = VIEW_OF(renderer->color),
                                             .imageLayout = VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL};
    const VkRenderingAttachmentInfo depth = {.sType = TYPE(RENDERING_ATTACHMENT_INFO),
                                             .imageView = VIEW_OF(renderer->depth),
                                             .imageLayout = VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL};
    const VkRenderingInfo info = {
        TYPE(RENDERING_INFO), NULL, 0, renderer->begin.renderArea, 1, 0, 1, &color, &depth, NULL};
    VkCommandBuffer commands = start(renderer, 0);
    double started = nanoseconds_now();
    for (size_t i = 0; i < batch; i++) {
        renderer->CmdBeginRendering(commands, &info);
        renderer->CmdEndRendering(commands);
    }
    return finish(commands, started, batch);
}

static void render_frame(Renderer *renderer, FrameShape shape)
{
    for (uint32_t b = 0; b < shape.buffers; b++) {
        VkCommandBuffer commands = start(renderer, b);
        for (uint32_t p = 0; p < shape.passes; p++) {
            renderer->CmdBeginRenderPass(commands, &renderer->begin, VK_SUBPASS_CONTENTS_INLINE);
            draw(renderer, commands, DRAWS);
            renderer->CmdEndRenderPass(commands);
            barrier(renderer, commands, true);
        }
        MUST(vkEndCommandBuffer(commands));
    }
    renderer->frames++;
    const VkTimelineSemaphoreSubmitInfo value = {
        TYPE(TIMELINE_SEMAPHORE_SUBMIT_INFO), NULL, 0, NULL, 1, &renderer->frames};
    const VkSubmitInfo submit = {
        TYPE(SUBMIT_INFO), shape.waits ? NULL : &value, 0, NULL, NULL, shape.buffers, renderer->buffers,
        !shape.waits,      &renderer->timeline};
    MUST(vkQueueSubmit(renderer->queue, 1, &submit, shape.waits ? renderer->fence : VK_NULL_HANDLE));
    if (shape.waits) {
        MUST(vkWaitForFences(renderer->player->device, 1, &renderer->fence, VK_TRUE, UINT64_MAX));
        MUST(vkResetFences(renderer->player->device, 1, &renderer->fence));
    }
}

double time_frames(Renderer *renderer, FrameShape shape, size_t batch)
{
    double started = nanoseconds_now();
    for (size_t i = 0; i < batch; i++)
        render_frame(renderer, shape);
    return (nanoseconds_now() - started) / (double)batch;
}
