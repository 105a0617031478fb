#include "base/hash.h"
#include "benchmark.h"

#include <stdio.h>
#include <stdlib.h>

enum { ORDER_LENGTH = 1 << 18 }; /* too long for a branch predictor to learn */

void crowd_pick(Crowd *crowd, size_t count)
{
    for (size_t i = 0; i < ORDER_LENGTH; i++)
        crowd->order[i] = (uint32_t)(hash_bytes(&i, sizeof i, 0) % count * (crowd->count / count));
}

Crowd crowd_new(const Runner *runner, const char *words, size_t count, bool own_images)
{
    /* The dependency orders each pass after those before it. */
    char ordered[256];
    snprintf(ordered, sizeof ordered, "%s dependency.source=%u dependency.access=%d", words, VK_SUBPASS_EXTERNAL,
             VK_ACCESS_MEMORY_READ_BIT | VK_ACCESS_MEMORY_WRITE_BIT);
    Stage *stage = stage_build(runner->session, ordered);
    Crowd crowd = {stage, count, calloc(count, sizeof(Target)), malloc(ORDER_LENGTH * sizeof(uint32_t)), 0};
    for (size_t t = 0; t < count; t++) {
        Target *target = &crowd.targets[t];
        for (uint32_t i = 0; i < stage->scene.attachments; i++) {
            if (own_images)
                MUST(stage_make_image(stage, i));
            MUST(stage_make_view(stage, i, &target->views[i]));
        }
        stage->create.pAttachments = target->views;
        MUST(stage_create(stage, NULL));
        target->given = stage->given;
        target->given.pAttachments = target->views;
        target->begin = stage->begin;
        target->begin.pNext = stage->scene.classic ? NULL : &target->given;
        target->begin.clearValueCount = (uint32_t)stage->scene.attachments;
    }
    crowd_pick(&crowd, count);
    return crowd;
}

void crowd_free(Crowd *crowd)
{
    free(crowd->stage);
    free(crowd->targets);
    free(crowd->order);
}

double time_begins(Crowd *crowd, const Runner *runner, size_t batch)
{
    DEVICE_COMMAND(crowd->stage, CmdBeginRenderPass);
    DEVICE_COMMAND(crowd->stage, CmdEndRenderPass);
    const Target *targets = crowd->targets;
    const uint32_t *order = crowd->order;
    size_t at = crowd->at;
    double start = nanoseconds_now();
    VkCommandBuffer commands = begin_commands(runner->commands);
    for (size_t i = 0; i < batch; i++) {
        CmdBeginRenderPass(commands, &targets[order[at++ % ORDER_LENGTH]].begin, VK_SUBPASS_CONTENTS_INLINE);
        CmdEndRenderPass(commands);
    }
    runner_finish(runner);
    crowd->at = at;
    return (nanoseconds_now() - start) / (double)batch;
}

double time_creates(Crowd *crowd, Size size, size_t batch)
{
    DEVICE_COMMAND(crowd->stage, CreateFramebuffer);
    DEVICE_COMMAND(crowd->stage, DestroyFramebuffer);
    VkDevice device = crowd->stage->device;
    VkFramebufferCreateInfo info = crowd->stage->create;
    info.width -= size != SIZE_SAME;
    double start = nanoseconds_now();
    for (size_t i = 0; i < batch; i++) {
        VkFramebuffer framebuffer;
        if (size == SIZE_EVER_NEW)
            info.width = 1 + (uint32_t)(crowd->at % 95);
        info.pAttachments = crowd->targets[crowd->order[crowd->at++ % ORDER_LENGTH]].views;
        if (CreateFramebuffer(device, &info, NULL, &framebuffer) != VK_SUCCESS)
            give_up("vkCreateFramebuffer failed");
        DestroyFramebuffer(device, framebuffer, NULL);
    }
    return (nanoseconds_now() - start) / (double)batch;
}
