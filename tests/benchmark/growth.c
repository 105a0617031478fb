/* How our cost grows with threads, with live objects and with time, and what it is at the start. */
#include "benchmark.h"
#include "heap.h"

#include <math.h>
#include <pthread.h>
#include <stdio.h>

typedef struct {
    _Alignas(128) Crowd crowd;
    VkCommandBuffer commands;
    pthread_barrier_t *start;
    double started, ended;
} Recorder;

enum { THREAD_BATCH = 1000000, IN_ONE_RECORDING = 1000 };

static void *record_begins(void *argument)
{
    Recorder *recorder = argument;
    pthread_barrier_wait(recorder->start);
    recorder->started = nanoseconds_now();
    for (int i = 0; i < THREAD_BATCH / IN_ONE_RECORDING; i++)
        time_begins(&recorder->crowd, recorder->commands, IN_ONE_RECORDING);
    recorder->ended = nanoseconds_now();
    return NULL;
}

/* The time from the first thread's start to the last one's end, for each begin. */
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
        first = least(first, recorders[i].started);
        last = -least(-last, -recorders[i].ended);
        recorders[i].start = NULL;
    }
    pthread_barrier_destroy(&start);
    return (last - first) / (count * THREAD_BATCH);
}

/* Both threads begin one framebuffer, and with a report file each begin is counted too. */
static Session *open_recorders(const char *layers, Recorder recorders[2])
{
    Session *session = session_open((Setup){.layers = layers, .settings = "REPORT_FILE=/dev/null"});
    Crowd crowd = crowd_new(session, THREE_ATTACHMENTS, 1, true);
    for (int i = 0; i < 2; i++) {
        VkCommandBufferAllocateInfo info = {.sType = TYPE(COMMAND_BUFFER_ALLOCATE_INFO), .commandBufferCount = 1};
        recorders[i] = (Recorder){.crowd = crowd};
        MUST(vkCreateCommandPool(session->device, &(VkCommandPoolCreateInfo){.sType = TYPE(COMMAND_POOL_CREATE_INFO)},
                                 NULL, &info.commandPool));
        MUST(vkAllocateCommandBuffers(session->device, &info, &recorders[i].commands));
    }
    return session;
}

/* What the machine gives two threads varies, so ours is judged against no layer in the same run. */
void measure_threads(void)
{
    Recorder recorders[2][2];
    Session *sessions[] = {open_recorders("", recorders[0]), open_recorders("ours", recorders[1])};
    double best[2][2] = {{HUGE_VAL, HUGE_VAL}, {HUGE_VAL, HUGE_VAL}};
    for (unsigned round = 0; round < 160; round++) {
        unsigned who = round / 2 % 2;
        best[who][round % 2] = least(best[who][round % 2], time_threads(recorders[who], 1 + round % 2));
    }
    double gains[] = {best[0][0] / best[0][1], best[1][0] / best[1][1]};
    printf("The rate of begins, two threads over one: %.2f with no layer, %.2f with ours\n", gains[0], gains[1]);
    judge("ours over no layer", gains[1] / gains[0], "times", true, 0.9);
    for (int who = 0; who < 2; who++) {
        crowd_free(&recorders[who][0].crowd);
        session_close(sessions[who]);
    }
}

typedef enum { BEGIN_SOME, CREATE_SOME, BEGIN_ALL, CREATE_ALL, SCALE_FIGURES } ScaleFigure;

static void time_among(size_t live, bool classic, double *best)
{
    Session *session = session_open((Setup){0});
    Crowd crowd = crowd_new(session, classic ? "classic=1" : "classic=0", live, false);
    VkCommandBuffer commands = session_allocate(session, VK_COMMAND_BUFFER_LEVEL_PRIMARY);
    for (int figure = 0; figure < SCALE_FIGURES; figure++) {
        crowd_pick(&crowd, figure < BEGIN_ALL ? 1000 : live);
        best[figure] = HUGE_VAL;
        for (int round = 0; round < 30; round++)
            best[figure] = least(best[figure], figure % 2 ? time_creates(&crowd, SIZE_OF_TWIN, 20000)
                                                          : time_begins(&crowd, commands, 100000));
    }
    crowd_free(&crowd);
    session_close(session);
}

/* The goal is about the tables, so it is judged with as many objects in use at both sizes. With all of them in use,
 * the larger set also outgrows the processor's caches; that is printed too. */
void measure_scale(void)
{
    puts("ns for a call among 100,000 live views and framebuffers, over that among 10,000:");
    for (int classic = 0; classic < 2; classic++) {
        double few[SCALE_FIGURES];
        double many[SCALE_FIGURES];
        time_among(10000, classic, few);
        time_among(100000, classic, many);
        for (int figure = 0; figure < SCALE_FIGURES; figure++) {
            char what[128];
            snprintf(what, sizeof what, "%s, %s, %s at random: %.0f over %.0f", figure % 2 ? "create" : "begin",
                     classic ? "classic" : "imageless", figure < BEGIN_ALL ? "1000 of them" : "all", many[figure],
                     few[figure]);
            if (figure < BEGIN_ALL)
                judge(what, many[figure] / few[figure], "times", false, 3);
            else
                printf("%-62s %8.2f times\n", what, many[figure] / few[figure]);
        }
    }
}

static double worst_bytes_for_a_view(Stage *stage, const Heap *heap)
{
    double worst = 0;
    size_t before = heap->bytes;
    for (int count = 1; count <= 200000; count++) {
        MUST(stage_make_view(stage, 0, &(VkImageView){0}));
        double each = (double)(heap->bytes - before) / count;
        worst = count >= 1000 && each > worst ? each : worst;
    }
    return worst;
}

void measure_memory(void)
{
    Heap heap = {0};
    const VkAllocationCallbacks callbacks = heap_callbacks(&heap);
    Session *session = session_open((Setup){.settings = "CONVERT=1", .callbacks = &callbacks});
    Crowd crowd = crowd_new(session, "classic=1 " THREE_ATTACHMENTS, 1, true);
    VkCommandBuffer commands = session_allocate(session, VK_COMMAND_BUFFER_LEVEL_PRIMARY);
    time_begins(&crowd, commands, 1000);
    size_t before = heap.bytes;
    time_creates(&crowd, false, 10000000);
    judge("growth over ten million creates and destroys", (double)heap.bytes - (double)before, "bytes", false, 0);

    crowd.targets[0].begin.renderArea.offset.x = 1;
    for (int i = 0; i < 1000; i++)
        time_begins(&crowd, commands, 1000);
    if (!session->errors)
        give_up("the error was not found");
    session_forget(session);
    judge("growth over a million repeats of one error", (double)heap.bytes - (double)before, "bytes", false, 0);
    judge("a view, at the worst count from 1,000 to 200,000", worst_bytes_for_a_view(crowd.stage, &heap), "bytes",
          false, 160);
    crowd_free(&crowd);
    session_close(session);
}

void measure_start(void)
{
    static const char *const layers[] = {"", "ours", "khronos"};
    static Session session;
    double best[COUNT_OF(layers)] = {HUGE_VAL, HUGE_VAL, HUGE_VAL};
    for (size_t turn = 0; turn < 20 * COUNT_OF(layers); turn++) {
        size_t i = turn % COUNT_OF(layers);
        if (layer_is_loaded("ours"))
            give_up("the layer is still loaded, so loading it would not be timed");
        double start = nanoseconds_now();
        MUST(session_try_open(&session, (Setup){.layers = layers[i]}));
        session_end(&session);
        best[i] = least(best[i], (nanoseconds_now() - start) / 1e6);
    }
    printf("An instance and a device, made and destroyed: %.2f ms with no layer; Khronos adds %.2f ms\n", best[0],
           best[2] - best[0]);
    judge("ours adds, loading and unloading included", best[1] - best[0], "ms", false, 1);
}
