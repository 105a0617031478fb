/* How our time grows with the frame, with the layers of an image, with live objects and with threads, and what it is at
 * the start. */
#include "benchmark.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

/* The time of a frame over that of another. They take turns, so that a busy moment of the machine slows both. */
static double frame_ratio(Renderer *measured, FrameShape shape, Renderer *base, FrameShape base_shape)
{
    double best = HUGE_VAL;
    double base_best = HUGE_VAL;
    for (int round = 0; round < rounds(1500); round++) {
        best = fmin(best, time_frames(measured, shape, 10));
        base_best = fmin(base_best, time_frames(base, base_shape, 10));
    }
    return best / base_best;
}

void measure_frame_growth(void)
{
    const FrameShape more_passes = {1, 40, true};
    const FrameShape more_buffers = {10, 4, true};
    const FrameShape one_pass = {1, 1, true};
    Runner runners[] = {runner_open(OURS, (Setup){0}), runner_open(OURS, (Setup){0}),
                        runner_open(KHRONOS_SYNC, (Setup){0})};
    Renderer *renderers[] = {renderer_new(&runners[0]), renderer_new(&runners[1]), renderer_new(&runners[2])};
    /* Khronos only checks that each kind of frame is valid. */
    time_frames(renderers[2], more_passes, 2);
    time_frames(renderers[2], more_buffers, 2);
    time_frames(renderers[2], (FrameShape){1, 4, false}, 2);
    print_figure("a frame with ten times the passes and barriers, over the usual frame",
                 frame_ratio(renderers[0], more_passes, renderers[0], USUAL_FRAME), "times", (Goal){AT_MOST, 11});
    print_figure("a frame with ten times the command buffers, over the usual frame",
                 frame_ratio(renderers[0], more_buffers, renderers[0], USUAL_FRAME), "times", (Goal){AT_MOST, 11});
    Stage *stage = stage_build(runners[1].session, "");
    for (int i = 0; i < 100000; i++)
        MUST(stage_make_view(stage, 0, &(VkImageView){0}));
    free(stage);
    print_figure("a frame of one pass among 100,000 live views, over one among four",
                 frame_ratio(renderers[1], one_pass, renderers[0], one_pass), "times", (Goal){AT_MOST, 1.2});
    for (size_t i = 0; i < COUNT_OF(runners); i++) {
        renderer_free(renderers[i]);
        runner_close(&runners[i]);
    }
}

/* The layers have these in turn, and a barrier gives one layer the other. So ranges of one layout join and split. */
static const ImageState *const layer_states[] = {&color_state, &sampled_state};

enum { LAYER_BARRIERS = 20000 };

static VkImage make_layered_image(const Runner *runner, uint32_t layers)
{
    char words[128];
    snprintf(words, sizeof words, "image.layers=%u image.usage=COLOR+SAMPLED", layers);
    Stage *stage = stage_build(runner->session, words);
    VkImage image = stage->images[0];
    free(stage);
    begin_commands(runner->commands);
    for (uint32_t i = 0; i < layers; i++)
        record_transition(runner->commands, image, VK_IMAGE_ASPECT_COLOR_BIT, i, &unused_state, layer_states[i % 2]);
    runner_finish(runner);
    return image;
}

/* On the first `layers`. Each sweep moves every one of them once, as the stride has no factor in common with that. */
static double time_layer_barriers(const Runner *runner, VkImage image, uint32_t layers, uint32_t stride)
{
    double started = nanoseconds_now();
    begin_commands(runner->commands);
    for (uint32_t i = 0; i < LAYER_BARRIERS; i++) {
        uint32_t layer = i * stride % layers;
        uint32_t from = (layer + i / layers) % 2;
        record_transition(runner->commands, image, VK_IMAGE_ASPECT_COLOR_BIT, layer, layer_states[from],
                          layer_states[1 - from]);
    }
    runner_finish(runner);
    return (nanoseconds_now() - started) / LAYER_BARRIERS;
}

static void compare_layer_counts(bool scattered)
{
    static const Contender contenders[] = {NO_LAYER, OURS, KHRONOS_SYNC};
    static const uint32_t layers[] = {20, 2000};
    const uint32_t moved[] = {layers[0], layers[scattered]};
    const uint32_t stride = scattered ? 773 : 1;
    Runner runners[COUNT_OF(contenders)];
    VkImage images[COUNT_OF(contenders)][2];
    double best[2][2] = {{HUGE_VAL, HUGE_VAL}, {HUGE_VAL, HUGE_VAL}};
    for (size_t c = 0; c < COUNT_OF(contenders); c++) {
        runners[c] = runner_open(contenders[c], (Setup){0});
        for (int size = 0; size < 2; size++)
            images[c][size] = make_layered_image(&runners[c], layers[size]);
    }
    for (int size = 0; size < 2; size++) /* Khronos only checks them */
        time_layer_barriers(&runners[2], images[2][size], moved[size], stride);
    for (int turn = 0; turn < 4 * rounds(30); turn++) {
        int c = turn / 2 % 2;
        int size = turn % 2;
        best[c][size] = fmin(best[c][size], time_layer_barriers(&runners[c], images[c][size], moved[size], stride));
    }
    double few = best[1][0] - best[0][0];
    double many = best[1][1] - best[0][1];
    char what[160];
    snprintf(what, sizeof what, "%s, on an image of 2,000 layers (%.0f ns each) over one of 20 (%.0f ns)",
             scattered ? "20,000 barriers on layers that are scattered"
                       : "the same 20,000 barriers on the first 20 layers",
             many, few);
    print_figure(what, many / few, "times", (Goal){AT_MOST, 3});
    for (size_t c = 0; c < COUNT_OF(contenders); c++)
        runner_close(&runners[c]);
}

void measure_layers(void)
{
    compare_layer_counts(false);
    compare_layer_counts(true);
}

typedef enum { BEGIN_SOME, CREATE_SOME, BEGIN_ALL, CREATE_ALL, SCALE_FIGURES } ScaleFigure;

static void time_among(size_t live, bool classic, double *best)
{
    Runner runner = runner_open(OURS, (Setup){0});
    Crowd crowd = crowd_new(&runner, classic ? "classic=1" : "classic=0", live, false);
    for (int figure = 0; figure < SCALE_FIGURES; figure++) {
        crowd_pick(&crowd, figure < BEGIN_ALL ? 1000 : live);
        best[figure] = HUGE_VAL;
        for (int round = 0; round < rounds(30); round++)
            best[figure] = fmin(best[figure], figure % 2 ? time_creates(&crowd, SIZE_SAME, 20000)
                                                         : time_begins(&crowd, &runner, 20000));
    }
    crowd_free(&crowd);
    runner_close(&runner);
}

/* The goal is about the tables, so it is judged with as many objects in use at both sizes. With all of them in use,
 * the larger set also outgrows the processor's caches; that is printed too. */
void measure_scale(void)
{
    double worst[SCALE_FIGURES] = {0};
    for (int classic = 0; classic < 2; classic++) {
        double few[SCALE_FIGURES];
        double many[SCALE_FIGURES];
        time_among(10000, classic, few);
        time_among(100000, classic, many);
        for (int figure = 0; figure < SCALE_FIGURES; figure++)
            worst[figure] = fmax(worst[figure], many[figure] / few[figure]);
    }
    for (int figure = 0; figure < SCALE_FIGURES; figure++) {
        char what[160];
        snprintf(what, sizeof what,
                 "%s among 100,000 live views and framebuffers, over one among 10,000, with %s in use",
                 figure % 2 ? "a creation" : "a pass", figure < BEGIN_ALL ? "1,000" : "all");
        print_figure(what, worst[figure], "times", (Goal){figure < BEGIN_ALL ? AT_MOST : NO_GOAL, 3});
    }
}

typedef struct {
    _Alignas(128) Crowd crowd;
    Runner runner;
    int batches;
    pthread_barrier_t *start;
    double started, ended;
} Recorder;

static void *record_begins(void *argument)
{
    Recorder *recorder = argument;
    pthread_barrier_wait(recorder->start);
    recorder->started = nanoseconds_now();
    for (int i = 0; i < recorder->batches; i++)
        time_begins(&recorder->crowd, &recorder->runner, 1000);
    recorder->ended = nanoseconds_now();
    return NULL;
}

/* The time from the first thread's start to the last one's end, for each thread. */
static double time_threads(Recorder *recorders, unsigned count)
{
    pthread_t threads[2];
    pthread_barrier_t start;
    double first = HUGE_VAL;
    double last = 0;
    pthread_barrier_init(&start, NULL, count);
    for (unsigned i = 0; i < count; i++) {
        recorders[i].start = &start;
        pthread_create(&threads[i], NULL, record_begins, &recorders[i]);
    }
    for (unsigned i = 0; i < count; i++) {
        pthread_join(threads[i], NULL);
        first = fmin(first, recorders[i].started);
        last = fmax(last, recorders[i].ended);
        recorders[i].start = NULL;
    }
    pthread_barrier_destroy(&start);
    return (last - first) / count;
}

/* The threads share an imageless framebuffer, and each has its own images and queue. With a report file each pass is
 * counted too. */
static void open_recorders(Contender contender, Recorder recorders[2], int batches)
{
    const Runner runner = runner_open(contender, (Setup){.settings = "REPORT_FILE=/dev/null"});
    for (uint32_t i = 0; i < 2; i++)
        recorders[i] = (Recorder){.crowd = crowd_new(&runner, THREE_ATTACHMENTS, 1, true),
                                  .runner = i ? runner_share(&runner, i) : runner,
                                  .batches = batches};
    recorders[1].crowd.targets[0].begin = recorders[0].crowd.targets[0].begin;
    recorders[1].crowd.targets[0].begin.pNext = &recorders[1].crowd.targets[0].given;
}

/* What the machine gives two threads varies, so ours is judged against no layer in the same run. */
void measure_threads(void)
{
    Recorder recorders[3][2];
    open_recorders(NO_LAYER, recorders[0], rounds(3000));
    open_recorders(OURS, recorders[1], rounds(300));
    open_recorders(KHRONOS_SYNC, recorders[2], 1);
    time_threads(recorders[2], 2);
    double best[2][2] = {{HUGE_VAL, HUGE_VAL}, {HUGE_VAL, HUGE_VAL}};
    for (unsigned turn = 0; turn < 4 * (unsigned)rounds(40); turn++) {
        unsigned who = turn / 2 % 2;
        best[who][turn % 2] = fmin(best[who][turn % 2], time_threads(recorders[who], 1 + turn % 2));
    }
    const double gains[] = {best[0][0] / best[0][1], best[1][0] / best[1][1]};
    char what[160];
    snprintf(what, sizeof what, "what a second thread gains (%.2f), over what it gains with no layer (%.2f)", gains[1],
             gains[0]);
    print_figure(what, gains[1] / gains[0], "times", (Goal){AT_LEAST, 0.9});
    for (size_t who = 0; who < COUNT_OF(recorders); who++) {
        crowd_free(&recorders[who][0].crowd);
        crowd_free(&recorders[who][1].crowd);
        runner_close(&recorders[who][0].runner);
    }
}

void measure_start(void)
{
    static const char *const layers[] = {"", "ours", "khronos"};
    static Session session;
    double best[COUNT_OF(layers)] = {HUGE_VAL, HUGE_VAL, HUGE_VAL};
    for (size_t turn = 0; turn < (size_t)rounds(20) * COUNT_OF(layers); turn++) {
        size_t i = turn % COUNT_OF(layers);
        if (layer_is_loaded("ours"))
            give_up("the layer is still loaded, so loading it would not be timed");
        double start = nanoseconds_now();
        MUST(session_try_open(&session, (Setup){.layers = layers[i]}));
        session_end(&session);
        best[i] = fmin(best[i], (nanoseconds_now() - start) / 1e6);
    }
    char what[160];
    snprintf(what, sizeof what, "added to making and destroying an instance and a device (Khronos adds %.1f ms)",
             best[2] - best[0]);
    print_figure(what, best[1] - best[0], "ms", (Goal){AT_MOST, 1});
}
