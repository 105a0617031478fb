/* What the layer holds, as the allocation callbacks see it. */
#include "benchmark.h"

#include <stdlib.h>

enum { POOL_BUFFERS = 200, POOL_FRAMES = 400, LARGE_PASSES = 2000 };

/* One command buffer is large, at another place in each frame. Returns the bytes that are held while all are in use. */
static size_t play_pool_frame(const Runner *runner, const Renderer *renderer, const Heap *heap, int frame)
{
    VkCommandBuffer buffers[POOL_BUFFERS];
    const VkCommandBufferAllocateInfo all = {TYPE(COMMAND_BUFFER_ALLOCATE_INFO), NULL, runner->pool, 0, POOL_BUFFERS};
    MUST(vkAllocateCommandBuffers(runner->device, &all, buffers));
    for (int i = 0; i < POOL_BUFFERS; i++) {
        record_passes(renderer, begin_commands(buffers[i]), i == frame / 2 % POOL_BUFFERS ? LARGE_PASSES : 1, 1);
        MUST(vkEndCommandBuffer(buffers[i]));
    }
    runner_submit_and_wait(runner, POOL_BUFFERS, buffers);
    size_t held = heap->bytes;
    vkFreeCommandBuffers(runner->device, runner->pool, POOL_BUFFERS, buffers);
    MUST(vkResetCommandPool(runner->device, runner->pool, VK_COMMAND_POOL_RESET_RELEASE_RESOURCES_BIT));
    vkTrimCommandPool(runner->device, runner->pool, 0);
    return held;
}

void measure_pool(void)
{
    Heap heap = {0};
    const VkAllocationCallbacks callbacks = heap_callbacks(&heap);
    Runner runners[] = {runner_open(OURS, (Setup){.callbacks = &callbacks}), runner_open(KHRONOS_SYNC, (Setup){0})};
    Renderer *renderers[] = {renderer_new(&runners[0]), renderer_new(&runners[1])};
    play_pool_frame(&runners[1], renderers[1], &heap, 0);
    double before = (double)heap.bytes;
    double first = (double)play_pool_frame(&runners[0], renderers[0], &heap, 0) - before;
    double most = first;
    for (int frame = 1; frame < rounds(POOL_FRAMES); frame++)
        most = fmax(most, (double)play_pool_frame(&runners[0], renderers[0], &heap, frame) - before);
    print_figure("a frame of 200 new command buffers, one of them large", first / 1024, "KiB", (Goal){0});
    print_figure("the most in 400 such frames, over the first", most / first, "times", (Goal){AT_MOST, 1.5});
    print_figure("what is left when they are freed and the pool is reset and trimmed, over the first frame",
                 ((double)heap.bytes - before) / first, "times", (Goal){AT_MOST, 0.5});
    for (size_t i = 0; i < COUNT_OF(runners); i++) {
        renderer_free(renderers[i]);
        runner_close(&runners[i]);
    }
}

static void print_growth(const char *what, const Heap *heap, size_t before)
{
    print_figure(what, (double)heap->bytes - (double)before, "bytes", (Goal){AT_MOST, 0});
}

static void measure_long_runs(const Runner *runner, const Heap *heap)
{
    Renderer *renderer = renderer_new(runner);
    for (int waits = 1; waits >= 0; waits--) {
        const FrameShape shape = {1, 4, waits};
        time_frames(renderer, shape, 10000);
        size_t before = heap->bytes;
        time_frames(renderer, shape, 1000000);
        print_growth(waits ? "growth over a million frames" : "growth over a million frames without any wait", heap,
                     before);
    }
    MUST(vkQueueWaitIdle(runner->queue));
    renderer_free(renderer);
}

static void measure_tables(const Runner *runner, const Heap *heap)
{
    Renderer *renderer = renderer_new(runner);
    size_t before = heap->bytes;
    renderer_new_set(renderer, TABLE_ELEMENTS, true);
    size_t small = heap->bytes - before;
    renderer_new_set(renderer, 100 * TABLE_ELEMENTS, true);
    print_growth("what a table of 100,000 render targets takes more than one of 1,000", heap, before + 2 * small);
    renderer_free(renderer);
}

/* Layer by layer and level by level, and each in a submit of its own. */
static void measure_layouts(const Runner *runner, const Heap *heap)
{
    Stage *stage = stage_build(runner->session, "image.width=2048 image.height=2048 image.layers=2048 image.levels=12");
    VkImageMemoryBarrier barrier =
        barrier_between(stage->images[0], VK_IMAGE_ASPECT_COLOR_BIT, 0, &unused_state, &color_state);
    size_t before = heap->bytes;
    for (uint32_t i = 0; i < 2048 * 12; i++) {
        barrier.subresourceRange = (VkImageSubresourceRange){VK_IMAGE_ASPECT_COLOR_BIT, i / 2048, 1, i % 2048, 1};
        vkCmdPipelineBarrier(begin_commands(runner->commands), unused_state.stages, color_state.stages, 0, 0, NULL, 0,
                             NULL, 1, &barrier);
        runner_finish(runner);
    }
    print_growth("growth while an image of 2,048 layers and 12 levels gets one layout, piece by piece", heap, before);
    free(stage);
}

static double worst_bytes_for_a_view(Stage *stage, const Heap *heap)
{
    double worst = 0;
    size_t before = heap->bytes;
    for (int count = 1; count <= 200000; count++) {
        MUST(stage_make_view(stage, 0, &(VkImageView){0}));
        if (count >= 1000)
            worst = fmax(worst, (double)(heap->bytes - before) / count);
    }
    return worst;
}

static void measure_objects(Runner *runner, const Heap *heap)
{
    Crowd crowd = crowd_new(runner, "classic=1 " THREE_ATTACHMENTS, 1, true);
    time_begins(&crowd, runner, 1000);
    size_t before = heap->bytes;
    time_creates(&crowd, SIZE_SAME, 10000000);
    print_growth("growth over ten million creations and destructions of a framebuffer", heap, before);

    runner_allow_findings(runner);
    crowd.targets[0].begin.renderArea.offset.x = 1;
    time_begins(&crowd, runner, 1000);
    if (!runner->session->errors)
        give_up("the error was not found");
    before = heap->bytes;
    for (int i = 0; i < 1000; i++)
        time_begins(&crowd, runner, 1000);
    print_growth("growth over a million repeats of one error", heap, before);
    print_figure("a view, at the worst count from 1,000 to 200,000", worst_bytes_for_a_view(crowd.stage, heap), "bytes",
                 (Goal){0});
    crowd_free(&crowd);
}

void measure_memory(void)
{
    Heap heap = {0};
    const VkAllocationCallbacks callbacks = heap_callbacks(&heap);
    Runner runner = runner_open(OURS, (Setup){.callbacks = &callbacks});
    measure_long_runs(&runner, &heap);
    measure_tables(&runner, &heap);
    measure_layouts(&runner, &heap);
    runner_close(&runner);
    runner = runner_open(OURS_CONVERTING, (Setup){.callbacks = &callbacks});
    measure_objects(&runner, &heap);
    runner_close(&runner);
}
