/* What the emulation of dynamic rendering adds to a driver's own render pass, and to other commands. */
#include "benchmark.h"
#include "rig.h"

#include <pthread.h>
#include <stdio.h>

enum { STEPS = 1000, CANVASES = 3 };

typedef struct {
    _Alignas(128) const Rig *rig;
    bool classic; /* it begins a render pass object itself, in place of dynamic rendering */
    Canvas canvases[CANVASES];
    VkCommandPool pool;
    VkCommandBuffer commands;
    pthread_barrier_t *start;
    double started, ended;
} Recorder;

static void recorder_open(Recorder *recorder, const Rig *rig, bool classic)
{
    *recorder = (Recorder){.rig = rig, .classic = classic};
    for (size_t i = 0; i < CANVASES; i++)
        MUST(canvas_make(rig,
                         (CanvasSetup){.format = i < 2 ? VK_FORMAT_R8G8B8A8_UNORM : VK_FORMAT_D32_SFLOAT,
                                       .size = {64, 64},
                                       .layers = 1,
                                       .samples = 1},
                         &recorder->canvases[i]));
    const VkCommandPoolCreateInfo pool = {TYPE(COMMAND_POOL_CREATE_INFO), NULL,
                                          VK_COMMAND_POOL_CREATE_RESET_COMMAND_BUFFER_BIT, 0};
    MUST(vkCreateCommandPool(rig->device, &pool, NULL, &recorder->pool));
    MUST(vkAllocateCommandBuffers(
        rig->device, &(VkCommandBufferAllocateInfo){TYPE(COMMAND_BUFFER_ALLOCATE_INFO), NULL, recorder->pool, 0, 1},
        &recorder->commands));
}

/* The test driver reads nothing, so the classic pass needs no objects. */
static double time_passes(const Recorder *recorder)
{
    const Rig *rig = recorder->rig;
    VkRenderingAttachmentInfo attachments[CANVASES];
    for (size_t i = 0; i < CANVASES; i++)
        attachments[i] = (VkRenderingAttachmentInfo){.sType = TYPE(RENDERING_ATTACHMENT_INFO),
                                                     .imageView = recorder->canvases[i].view,
                                                     .imageLayout = VK_IMAGE_LAYOUT_GENERAL,
                                                     .loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR};
    const VkRenderingInfo info = {TYPE(RENDERING_INFO), NULL, 0, {{0, 0}, {64, 64}}, 1, 0, 2, attachments,
                                  &attachments[2],      NULL};
    DEVICE_COMMAND(rig, CmdBeginRenderPass2);
    DEVICE_COMMAND(rig, CmdEndRenderPass2);
    double started = nanoseconds_now();
    VkCommandBuffer commands = begin_commands(recorder->commands);
    for (size_t i = 0; i < STEPS && recorder->classic; i++) {
        CmdBeginRenderPass2(commands, NULL, NULL);
        CmdEndRenderPass2(commands, NULL);
    }
    for (size_t i = 0; i < STEPS && !recorder->classic; i++) {
        rig->begin(commands, &info);
        rig->end(commands);
    }
    MUST(vkEndCommandBuffer(commands));
    return (nanoseconds_now() - started) / STEPS;
}

static double time_draw_commands(const Recorder *recorder)
{
    DEVICE_COMMAND(recorder->rig, CmdDraw);
    double started = nanoseconds_now();
    VkCommandBuffer commands = begin_commands(recorder->commands);
    for (size_t i = 0; i < STEPS; i++)
        CmdDraw(commands, 3, 1, 0, 0);
    MUST(vkEndCommandBuffer(commands));
    return (nanoseconds_now() - started) / STEPS;
}

static void *record_batches(void *argument)
{
    Recorder *recorder = argument;
    pthread_barrier_wait(recorder->start);
    recorder->started = nanoseconds_now();
    for (int i = 0; i < rounds(recorder->classic ? 2000 : 200); i++)
        time_passes(recorder);
    recorder->ended = nanoseconds_now();
    return NULL;
}

/* The time from the first thread's start to the last one's end, for each thread. */
static double time_threads(Recorder *recorders, unsigned count)
{
    pthread_t threads[2];
    pthread_barrier_t start;
    pthread_barrier_init(&start, NULL, count);
    for (unsigned i = 0; i < count; i++) {
        recorders[i].start = &start;
        pthread_create(&threads[i], NULL, record_batches, &recorders[i]);
    }
    for (unsigned i = 0; i < count; i++) {
        pthread_join(threads[i], NULL);
        recorders[i].start = NULL;
    }
    pthread_barrier_destroy(&start);
    return (fmax(recorders[0].ended, recorders[count - 1].ended) -
            fmin(recorders[0].started, recorders[count - 1].started)) /
           count;
}

void measure_emulation(void)
{
    Rig rigs[] = {rig_open((RigSetup){.layers = "", .minor = 3}),
                  rig_open((RigSetup){.layers = "emulation", .minor = 3, .forced = true})};
    Recorder recorders[2][2];
    for (size_t i = 0; i < 4; i++)
        recorder_open(&recorders[i / 2][i % 2], &rigs[i / 2], i < 2);
    long objects = driver_controls()->live_objects;
    double passes[2] = {HUGE_VAL, HUGE_VAL};
    double draws[2] = {HUGE_VAL, HUGE_VAL};
    double threads[2][2] = {{HUGE_VAL, HUGE_VAL}, {HUGE_VAL, HUGE_VAL}};
    for (unsigned turn = 0; turn < 4 * (unsigned)rounds(40); turn++) {
        unsigned who = turn / 2 % 2;
        threads[who][turn % 2] = fmin(threads[who][turn % 2], time_threads(recorders[who], 1 + turn % 2));
        for (int batch = 0; batch < rounds(5); batch++) {
            passes[who] = fmin(passes[who], time_passes(recorders[who]));
            draws[who] = fmin(draws[who], time_draw_commands(recorders[who]));
        }
    }
    if (driver_controls()->live_objects == objects)
        give_up("dynamic rendering was not emulated");
    print_figure("an emulated begin and end with 3 attachments, over the driver's own pass", passes[1] - passes[0],
                 "ns", (Goal){AT_MOST, 100});
    print_figure("what the emulation adds to a draw", draws[1] - draws[0], "ns", (Goal){NO_GOAL, 0});
    const double gains[] = {threads[0][0] / threads[0][1], threads[1][0] / threads[1][1]};
    char what[160];
    snprintf(what, sizeof what,
             "what a second thread gains when emulating (%.2f), over what it gains with no layer (%.2f)", gains[1],
             gains[0]);
    print_figure(what, gains[1] / gains[0], "times", (Goal){AT_LEAST, 0.9});
    for (size_t i = 0; i < 4; i++)
        vkDestroyCommandPool(rigs[i / 2].device, recorders[i / 2][i % 2].pool, NULL);
    rig_close(&rigs[0]);
    rig_close(&rigs[1]);
}
