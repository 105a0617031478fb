/* Random passes give the same pixels native and emulated, and the Khronos layer below the emulation, with its hazard
 * checks, has nothing to say: test_emulated_pixels DRIVER. TEST_PASSES is the number of seeds, TEST_FIRST_PASS the
 * first. */
#include "random_pass.h"
#include "testing.h"

static const char *driver;
static uint32_t first_seed, seed_count;
static PassOutcome *native;

static int play_natively(void **state)
{
    (void)state;
    Rig rig = rig_open((RigSetup){.driver = driver, .layers = "", .minor = 3});
    native = calloc(seed_count, sizeof *native);
    for (uint32_t i = 0; i < seed_count; i++)
        MUST(random_pass_play(&rig, first_seed + i, &native[i]));
    rig_close(&rig);
    return 0;
}

static bool is_as_native(const Rig *rig, uint32_t index)
{
    PassOutcome outcome;
    MUST(random_pass_play(rig, first_seed + index, &outcome));
    /* docs/dynamic-rendering.md has this limit. */
    bool beyond_driver = outcome.resolves_one_aspect && !rig->resolves_one_aspect;
    const char *ids = session_ids(rig->session);
    bool same = !*ids || (beyond_driver && session_count(rig->session, "-03185") == rig->session->count);
    if (!same)
        print_error("%s\n%s\n", ids, rig->session->heard[0].text);
    for (size_t i = 0; i < COUNT_OF(outcome.pixels); i++) {
        if (outcome.pixels[i] != native[index].pixels[i]) {
            print_error("image %zu has other pixels\n", i);
            same = false;
        }
    }
    if (!same)
        print_error("in seed %u: %s\n", first_seed + index, outcome.description);
    session_forget(rig->session);
    return same;
}

/* Each kind of device plays a third of the seeds. */
static void compare(uint32_t minor)
{
    Rig rig = rig_open(
        (RigSetup){.driver = driver, .layers = "emulation older khronos", .minor = minor, .forced = minor == 3});
    unsigned different = 0;
    for (uint32_t i = 0; i < seed_count; i++)
        different += (first_seed + i) % 3 == minor - 1 && !is_as_native(&rig, i);
    assert_int_equal(different, 0);
    assert_true(older_log()->begins >= seed_count / 3);
    vkDestroyDevice(rig.device, NULL);
    rig.device = VK_NULL_HANDLE;
    assert_silent(rig.session);
    assert_int_equal(older_log()->passes + older_log()->framebuffers, 0);
    rig_close(&rig);
}

TEST(most_passes_have_pixels_of_their_own)
{
    uint32_t distinct = 0;
    for (uint32_t i = 1; i < seed_count; i++)
        distinct += memcmp(native[i].pixels, native[i - 1].pixels, sizeof native->pixels) != 0;
    assert_true(distinct >= (seed_count - 1) * 3 / 4);
}

TEST(on_vulkan_1_1)
{
    compare(1);
}

TEST(on_vulkan_1_2)
{
    compare(2);
}

TEST(forced)
{
    compare(3);
}

/* The layer still needs both for variants of the libraries. */
TEST(the_allocator_of_a_module_or_a_layout_may_end_with_it)
{
    Heap heap = {0};
    const VkAllocationCallbacks callbacks = heap_callbacks(&heap);
    Rig rig = rig_open((RigSetup){.driver = driver, .layers = "emulation older", .minor = 2});
    Brush brush;
    MUST(
        brush_make(&rig, &(BrushSetup){.samples = 1, .construction = FROM_LIBRARIES, .callbacks = &callbacks}, &brush));
    vkDestroyPipelineLayout(rig.device, brush.layout, &callbacks);
    brush.layout = VK_NULL_HANDLE;
    assert_int_equal(heap.blocks, 0);
    brush_free(&rig, &brush);
    assert_int_equal(older_log()->pipelines_made, 5);
    rig_close(&rig);
}

static uint32_t number_in(const char *variable, uint32_t fallback)
{
    const char *text = getenv(variable);
    return text ? (uint32_t)strtoul(text, NULL, 10) : fallback;
}

int main(int argc, char **argv)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(most_passes_have_pixels_of_their_own),
                                       cmocka_unit_test(on_vulkan_1_1), cmocka_unit_test(on_vulkan_1_2),
                                       cmocka_unit_test(forced),
                                       cmocka_unit_test(the_allocator_of_a_module_or_a_layout_may_end_with_it)};
    if (argc != 2)
        give_up("usage: test_emulated_pixels DRIVER");
    driver = argv[1];
    first_seed = number_in("TEST_FIRST_PASS", 0);
    seed_count = number_in("TEST_PASSES", 60);
    int failed = cmocka_run_group_tests(tests, play_natively, NULL);
    free(native);
    return failed;
}
