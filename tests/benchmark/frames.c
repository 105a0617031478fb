/* What each layer adds to the commands of a frame, and how ours grows with the frame. The method is that of calls.c. */
#include "benchmark.h"
#include "heap.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { NONE, KHRONOS, OURS, CONTENDERS, ROUNDS = 150 };

static double time_usual_frames(Renderer *renderer, size_t batch)
{
    return time_frames(renderer, USUAL_FRAME, batch / 100);
}

static const struct {
    const char *name;
    double (*time)(Renderer *renderer, size_t batch);
    double goal;
} jobs[] = {
    {"a frame of 4 passes and 200 draws", time_usual_frames, 100},
    {"bind and draw", time_draws, 100},
    {"barrier", time_barriers, 30},
    {"begin and end, dynamic", time_renderings, 50},
};

void compare_frames(void)
{
    Renderer *renderers[CONTENDERS] = {renderer_new((Setup){.layers = ""}), renderer_new((Setup){.layers = "khronos"}),
                                       renderer_new((Setup){0})};
    double best[COUNT_OF(jobs)][CONTENDERS];
    printf("%-44s %9s %9s %9s\n", "ns, with 2 attachments", "no layer", "Khronos", "ours");
    for (size_t job = 0; job < COUNT_OF(jobs); job++) {
        double *b = best[job];
        b[NONE] = b[KHRONOS] = b[OURS] = HUGE_VAL;
        for (int turn = 0; turn < 2 * ROUNDS * CONTENDERS; turn++) {
            int c = turn / 2 % CONTENDERS;
            b[c] = least(b[c], jobs[job].time(renderers[c], c == KHRONOS ? 500 : 5000));
        }
        printf("%-44s %9.1f %+9.1f %+9.1f\n", jobs[job].name, b[NONE], b[KHRONOS] - b[NONE], b[OURS] - b[NONE]);
    }
    printf("\nWhat Khronos adds, over what ours adds:\n");
    for (size_t job = 0; job < COUNT_OF(jobs); job++)
        judge(jobs[job].name, (best[job][KHRONOS] - best[job][NONE]) / (best[job][OURS] - best[job][NONE]), "times",
              true, jobs[job].goal);
    for (int c = 0; c < CONTENDERS; c++)
        renderer_free(renderers[c]);
}

/* The time of a frame over that of another. They take turns, so that a busy moment of the machine slows both. */
static double frame_ratio(Renderer *measured, FrameShape shape, Renderer *base, FrameShape base_shape)
{
    double best = HUGE_VAL;
    double base_best = HUGE_VAL;
    for (int round = 0; round < 10 * ROUNDS; round++) {
        best = least(best, time_frames(measured, shape, 10));
        base_best = least(base_best, time_frames(base, base_shape, 10));
    }
    return best / base_best;
}

static void measure_times(void)
{
    Renderer *renderer = renderer_new((Setup){0});
    judge("a frame with ten times the passes and barriers, over one",
          frame_ratio(renderer, (FrameShape){1, 40, true}, renderer, USUAL_FRAME), "times", false, 11);
    judge("a frame with ten times the command buffers, over one",
          frame_ratio(renderer, (FrameShape){10, 4, true}, renderer, USUAL_FRAME), "times", false, 11);
    Renderer *crowded = renderer_new((Setup){0});
    const Player *player = renderer_player(crowded);
    for (int i = 0; i < 100000; i++)
        MUST(vkCreateImageView(player->device, &player->things[0].viewed, NULL, &(VkImageView){0}));
    const FrameShape one_pass = {1, 1, true};
    judge("a frame of one pass among 100,000 views, over among two", frame_ratio(crowded, one_pass, renderer, one_pass),
          "times", false, 1.2);
    renderer_free(crowded);
    renderer_free(renderer);
}

/* Layer by layer and level by level, and each in a submit of its own. */
static double bytes_for_layouts(Player *player, const Heap *heap)
{
    script_start(player, "image c width=2048 height=2048 layers=2048 levels=12; barrier; submit; idle");
    const Thing *image = thing_find(player, THING_VIEW, NULL);
    Thing *buffer = thing_find(player, THING_BUFFER, NULL);
    size_t before = heap->bytes;
    for (uint32_t i = 0; i < 2048 * 12; i++) {
        MUST(vkBeginCommandBuffer(buffer->commands,
                                  &(VkCommandBufferBeginInfo){.sType = TYPE(COMMAND_BUFFER_BEGIN_INFO)}));
        player->recording[player->depth++] = buffer;
        record_barrier(
            player,
            (VkImageMemoryBarrier){.newLayout = VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL,
                                   .image = image->image,
                                   .subresourceRange = {VK_IMAGE_ASPECT_COLOR_BIT, i / 2048, 1, i % 2048, 1}},
            false);
        verb_submit(player, &(Statement){.name = ""});
    }
    return (double)heap->bytes - (double)before;
}

void measure_frame_growth(void)
{
    Heap heap = {0};
    const VkAllocationCallbacks callbacks = heap_callbacks(&heap);
    measure_times();
    Renderer *renderer = renderer_new((Setup){.callbacks = &callbacks});
    for (int waits = 1; waits >= 0; waits--) {
        const FrameShape shape = {1, 4, waits};
        time_frames(renderer, shape, 1000);
        size_t before = heap.bytes;
        time_frames(renderer, shape, 1000000);
        judge(waits ? "growth over a million frames" : "the same without any wait", (double)heap.bytes - (double)before,
              "bytes", false, 0);
    }
    judge("growth while 2,048 layers of 12 levels get one layout", bytes_for_layouts(renderer_player(renderer), &heap),
          "bytes", false, 0);
    renderer_free(renderer);
}
