/* What the replay and the queues stand on, and what happens at their limits. */
#include "objects/subresource_map.h"
#include "script.h"
#include "testing.h"

#define IN_USE "VUID-vkDestroyFramebuffer-framebuffer-00892"
#define WRONG_LAYOUT "VUID-vkCmdBeginRendering-pRenderingInfo-09592"

static uint32_t below(uint64_t *seed, uint32_t limit)
{
    *seed = *seed * UINT64_C(6364136223846793005) + 1442695040888963407;
    return (uint32_t)(*seed >> 33) % limit;
}

static void assert_map_is(const SubresourceMap *map, const VkImageLayout *model)
{
    for (uint32_t at = 0, end; at < map->count;) {
        end = map->count;
        VkImageLayout layout = subresource_map_at(map, at, &end)->layout;
        assert_in_range(end, at + 1, map->count);
        for (; at < end; at++)
            assert_int_equal(layout, model[at]);
    }
}

TEST(a_subresource_map_agrees_with_an_array)
{
    static VkImageLayout model[5000];
    const uint32_t counts[] = {1, 2, 15, 16, 17, 255, 256, 257, COUNT_OF(model)};
    Heap own = {0};
    const Allocator allocator = {heap_callbacks(&own), VK_SYSTEM_ALLOCATION_SCOPE_DEVICE};
    BlockCache cache = {.allocator = &allocator};
    uint64_t seed = 1;
    for (size_t c = 0; c < COUNT_OF(counts); c++) {
        SubresourceMap map;
        subresource_map_init(&map, counts[c], &(SubresourceState){0});
        memset(model, 0, sizeof model);
        for (int step = 0; step < 2000; step++) {
            uint32_t start = below(&seed, map.count);
            uint32_t end = start + 1 + (below(&seed, 2) ? below(&seed, map.count - start) : 0);
            const SubresourceState given = {.layout = (VkImageLayout)below(&seed, 3)};
            assert_true(subresource_map_set(&map, &cache, start, end, &given));
            for (uint32_t i = start; i < end; i++)
                model[i] = given.layout;
            assert_map_is(&map, model);
        }
        for (uint32_t i = 0; i < map.count; i++)
            assert_true(subresource_map_set(&map, &cache, i, i + 1, UNKNOWN_STATE));
        block_cache_trim(&cache);
        assert_int_equal(own.blocks, 0); /* equal neighbours have been joined */
    }
}

TEST(a_block_that_is_no_longer_needed_is_freed_in_time)
{
    Heap own = {0};
    const Allocator allocator = {heap_callbacks(&own), VK_SYSTEM_ALLOCATION_SCOPE_DEVICE};
    BlockCache cache = {.allocator = &allocator};
    Array array = {0};
    assert_non_null(array_add(&array, &cache, 1 << 20));
    for (int round = 0; round < 20000; round++) {
        array_clear(&array, &cache);
        assert_non_null(array_add(&array, &cache, 100));
        block_cache_tick(&cache);
    }
    assert_in_range(own.bytes, 100, 1000);
    assert_int_equal(own.allocations, 2);
    assert_null(array_add(&array, &cache, MAX_ARRAY_BYTES));
    array_release(&array, &cache);
    block_cache_trim(&cache);
    assert_int_equal(own.blocks, 0);
}

static Heap heap;
static Session *session;
static Player *player;

static int open_player(void **state)
{
    static VkAllocationCallbacks callbacks;
    heap = (Heap){0};
    callbacks = heap_callbacks(&heap);
    session = session_open(script_setup("", (Setup){.settings = *state ? *state : "DUPLICATE_MESSAGE_LIMIT=0",
                                                    .with = WITH_MANY_COLORS,
                                                    .callbacks = &callbacks,
                                                    .lenient = true,
                                                    .queues = true}));
    player = player_open(session);
    script_start(player, "");
    return 0;
}

static int close_player(void **state)
{
    (void)state;
    script_finish(player);
    player_close(player);
    session_close(session);
    return 0;
}

PRINTF_LIKE(1, 2) static void play(const char *format, ...)
{
    char script[256];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(script, sizeof script, format, arguments);
    va_end(arguments);
    script_continue(player, script);
}

static void record_barriers(VkCommandBuffer commands, uint32_t count)
{
    const VkImageMemoryBarrier barrier = {.sType = TYPE(IMAGE_MEMORY_BARRIER),
                                          .newLayout = VK_IMAGE_LAYOUT_GENERAL,
                                          .image = thing_find(player, THING_VIEW, "c")->image,
                                          .subresourceRange = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1}};
    for (uint32_t i = 0; i < count; i++)
        vkCmdPipelineBarrier(commands, 1, 1, 0, 0, NULL, 0, NULL, 1, &barrier);
}

static void assert_unchecked(const char *words)
{
    assert_string_equal(session_ids(session), "IMAGELESS-limit");
    assert_contains(session->heard[0].text, words);
    assert_contains(session->heard[0].text, "\n    unchecked ");
    session_forget(session);
}

TEST(any_number_of_layers_may_alternate_between_two_layouts)
{
    play("image c layers=30000; view v layer=29998 view_layers=2; barrier c to=color_optimal");
    for (uint32_t layer = 1; layer < 30000; layer += 2)
        play("barrier c layer=%u layers=1", layer);
    play("submit; rendering v raw=1; end_rendering; submit");
    assert_silent(session);
    play("rendering v raw=1 layers=2; end_rendering; submit");
    assert_contains(heard_text(session, WRONG_LAYOUT), "layer 29999 of");
}

TEST(a_log_past_its_limit_is_a_warning_and_causes_no_error)
{
    play("image c; barrier to=general; submit");
    record_barriers(recording(player), MAX_LOG_MEBIBYTES * 1024 * 1024 / 100);
    play("barrier to=color_optimal; submit; rendering c raw=1; end_rendering; submit");
    assert_unchecked("past its limit of 64 MiB");
}

TEST(a_wait_for_the_first_of_a_thousand_signals_leaves_the_rest_in_flight)
{
    play("image c; pass first; begin; end; submit signal=t value=1; pass second; begin; end; submit signal=t value=2");
    for (int value = 3; value <= 1000; value++)
        play("submit - signal=t value=%d", value);
    play("wait t value=1; destroy framebuffer=first");
    assert_silent(session);
    play("destroy framebuffer=second");
    assert_string_equal(session_ids(session), IN_USE);
}

TEST(signals_past_the_limit_are_a_warning_only_once_a_wait_meets_them)
{
    const int signals = 5 * MAX_PENDING_SIGNALS;
    play("image c; pass first; begin; end; submit signal=t value=1");
    size_t bytes = 0;
    for (int value = 2; value <= signals; value++) {
        play("submit - signal=t value=%d", value);
        bytes = value == MAX_PENDING_SIGNALS ? heap.bytes : bytes;
    }
    assert_int_equal(heap.bytes, bytes);
    assert_silent(session);
    play("pass last; begin; end; submit signal=t value=%d; wait t value=1; destroy framebuffer=first", signals + 1);
    assert_unchecked("too many signals in flight");
    play("wait t value=%d; destroy framebuffer=last", signals);
    assert_string_equal(session_ids(session), IN_USE);
}

TEST(signals_whose_fences_are_waited_for_never_reach_the_limit)
{
    play("image c; pass p; fence f");
    for (int value = 1; value <= 3 * MAX_PENDING_SIGNALS; value++)
        play("submit - signal=t value=%d fence=f; wait f; reset f", value);
    play("begin; end; submit signal=t value=%d; wait t value=5; destroy framebuffer=p", 4 * MAX_PENDING_SIGNALS);
    assert_string_equal(session_ids(session), IN_USE);
}

TEST(too_many_waiting_operations_are_a_warning_and_cause_no_error)
{
    play("image c; barrier to=color_optimal; finish b; submit - wait=t after=1");
    for (int i = 1; i < MAX_WAITING_OPERATIONS; i++)
        play("submit b");
    assert_silent(session);
    play("submit b");
    assert_unchecked("too many command buffers and signals wait");
    play("host to=general; signal t; rendering c raw=1; end_rendering; submit");
    assert_silent(session);
    play("barrier to=general; submit; rendering c raw=1; end_rendering; submit");
    assert_string_equal(session_ids(session), WRONG_LAYOUT);
}

/* Each frame, another of the command buffers is the large one. */
static void record_frames(VkCommandBuffer buffers[20], int frames, bool frees)
{
    const VkCommandBufferAllocateInfo info = {TYPE(COMMAND_BUFFER_ALLOCATE_INFO), NULL, session->pool, 0, 20};
    for (int frame = 0; frame < frames; frame++) {
        if (!buffers[0])
            MUST(vkAllocateCommandBuffers(session->device, &info, buffers));
        for (int i = 0; i < 20; i++) {
            MUST(vkBeginCommandBuffer(buffers[i],
                                      &(VkCommandBufferBeginInfo){.sType = TYPE(COMMAND_BUFFER_BEGIN_INFO)}));
            record_barriers(buffers[i], i == frame % 20 ? 9000 : 1);
            MUST(vkEndCommandBuffer(buffers[i]));
        }
        if (frees) {
            vkFreeCommandBuffers(session->device, session->pool, 20, buffers);
            buffers[0] = VK_NULL_HANDLE;
        }
    }
}

TEST(the_memory_of_a_pool_follows_what_is_in_use)
{
    const size_t large = 1 << 20;
    VkCommandBuffer buffers[20] = {0};
    play("image c");
    size_t before = heap.bytes;
    record_frames(buffers, 40, true);
    assert_in_range(heap.bytes - before, large, 3 * large);
    vkTrimCommandPool(session->device, session->pool, 0);
    assert_in_range(heap.bytes - before, 0, large / 50);
    record_frames(buffers, 40, false);
    assert_in_range(heap.bytes - before, large, 5 * large);
    MUST(vkResetCommandPool(session->device, session->pool, VK_COMMAND_POOL_RESET_RELEASE_RESOURCES_BIT));
    assert_in_range(heap.bytes - before, 0, large / 20);
    assert_silent(session);
}

TEST(a_pass_with_more_attachments_than_the_page_shows_is_a_warning)
{
    char buffer[512];
    Text rendering = text_on(buffer, sizeof buffer);
    for (int i = 0; i < 10; i++) {
        play("image m%d samples=4; image r%d", i, i);
        text_add(&rendering, " %d.resolve=r%d", i, i);
    }
    play("rendering m0,m1,m2,m3,m4,m5,m6,m7,m8,m9 %s; end_rendering; submit; idle", rendering.data);
    assert_silent(session);
    play("image c samples=4; rendering m0,m1,m2,m3,m4,m5,m6,m7,m8,m9,c %s; end_rendering; submit", rendering.data);
    assert_unchecked("more attachments than are recorded");
}

TEST(a_frame_with_more_images_than_the_page_shows_is_a_warning)
{
    play("semaphore t timeline=1");
    for (int frame = 0, value = 1; frame < 2; frame++) {
        assert_silent(session);
        for (int i = 0; i < MAX_FRAME_IMAGES + frame; i++, value++) {
            play("image c; rendering c; end_rendering; finish b; submit b signal=t value=%d; wait t value=%d; "
                 "destroy buffer=b view=c image=c memory=c",
                 value, value);
            player->count = 1; /* it has room for only so many names */
        }
        play("idle");
    }
    assert_unchecked("more images than are recorded");
}

#define WITH_FRAMES(test)                                                                                              \
    cmocka_unit_test_prestate_setup_teardown(test, open_player, close_player,                                          \
                                             (void *)"RECORD_FRAMES=1 REPORT_FILE=/dev/null")
#define WITH_PLAYER(test) cmocka_unit_test_setup_teardown(test, open_player, close_player)

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_subresource_map_agrees_with_an_array),
        cmocka_unit_test(a_block_that_is_no_longer_needed_is_freed_in_time),
        WITH_PLAYER(any_number_of_layers_may_alternate_between_two_layouts),
        WITH_PLAYER(a_log_past_its_limit_is_a_warning_and_causes_no_error),
        WITH_PLAYER(a_wait_for_the_first_of_a_thousand_signals_leaves_the_rest_in_flight),
        WITH_PLAYER(signals_past_the_limit_are_a_warning_only_once_a_wait_meets_them),
        WITH_PLAYER(signals_whose_fences_are_waited_for_never_reach_the_limit),
        WITH_PLAYER(too_many_waiting_operations_are_a_warning_and_cause_no_error),
        WITH_PLAYER(the_memory_of_a_pool_follows_what_is_in_use),
        WITH_FRAMES(a_pass_with_more_attachments_than_the_page_shows_is_a_warning),
        WITH_FRAMES(a_frame_with_more_images_than_the_page_shows_is_a_warning),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
