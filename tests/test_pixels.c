/* Real draws give the same pixels with conversion or poison on and off, and the Khronos layer, below ours or above it,
 * has nothing to say: test_pixels DRIVER. */
#include "painter.h"
#include "testing.h"

enum { TWINS = 3 };

typedef struct {
    Picture pictures[TWINS];
    SpyLog below;
} Outcome;

static const char *driver;

/* Three twins. The first is gone, with its pass, before the others draw. */
static void paint_twins(Session *session, const char *words, Picture *pictures)
{
    Stage *stages[TWINS];
    for (uint32_t i = 0; i < TWINS; i++)
        stages[i] = stage_ready(session, words);
    for (uint32_t i = 0; i < TWINS; i++) {
        paint(stages[i], i, &pictures[i]);
        stage_free(stages[i]);
    }
}

static void acquire(Stage *stage)
{
    VkImage images[8];
    VkFence fence;
    uint32_t index;
    uint32_t count = 0;
    MUST(vkGetSwapchainImagesKHR(stage->device, stage->swapchain, &count, NULL));
    MUST(vkGetSwapchainImagesKHR(stage->device, stage->swapchain, &count, images));
    MUST(vkCreateFence(stage->device, &(VkFenceCreateInfo){.sType = TYPE(FENCE_CREATE_INFO)}, NULL, &fence));
    MUST(vkAcquireNextImageKHR(stage->device, stage->swapchain, UINT32_MAX, VK_NULL_HANDLE, fence, &index));
    MUST(vkWaitForFences(stage->device, 1, &fence, VK_TRUE, UINT64_MAX));
    vkDestroyFence(stage->device, fence, NULL);
    stage->images[0] = images[index];
}

/* Each picture is of a swapchain that has replaced the last, at a new size. */
static void paint_resized(Session *session, const char *words, Picture *pictures)
{
    Stage *stage = stage_build(session, words);
    for (uint32_t i = 0; i < TWINS; i++) {
        VkSwapchainKHR old = stage->swapchain;
        stage->scene.attachment[0].image_width = stage->begin.renderArea.extent.width = stage->create.width =
            100 + 10 * i;
        MUST(stage_make_swapchain(stage, 0));
        vkDestroyFramebuffer(stage->device, stage->framebuffer, NULL);
        vkDestroyImageView(stage->device, stage->views[0], NULL);
        vkDestroySwapchainKHR(stage->device, old, NULL);
        acquire(stage);
        MUST(stage_make_view(stage, 0, &stage->views[0]));
        MUST(stage_create(stage, NULL));
        paint(stage, i, &pictures[i]);
    }
    stage_free(stage);
}

static void run(const char *words, const char *layers, const char *settings, Outcome *outcome)
{
    bool resized = strstr(words, "swapchain");
    Session *session = session_open((Setup){.driver = driver,
                                            .layers = layers,
                                            .settings = settings,
                                            .feature = FEATURE_ABSENT,
                                            .with = resized ? WITH_SURFACES : 0,
                                            .lenient = true});
    memset(outcome, 0, sizeof *outcome);
    (resized ? paint_resized : paint_twins)(session, words, outcome->pictures);
    session_end(session);
    assert_silent(session);
    session_close(session);
    outcome->below = *spy_log();
}

static size_t changes_in(const Picture *picture)
{
    size_t changes = 0;
    for (size_t i = 1; i < picture->count; i++)
        changes += picture->pixels[i] != picture->pixels[i - 1];
    return changes;
}

static void same_pixels(void **state)
{
    static const char *const orders[] = {"ours spy khronos", "khronos ours spy"};
    static Outcome classic;
    static Outcome converted;
    const char *words = *state;
    run(words, "ours spy", "", &classic);
    assert_true(classic.below.classic == TWINS && classic.below.imageless == 0);
    assert_in_range(changes_in(&classic.pictures[0]), 100, SIZE_MAX);
    assert_memory_not_equal(&classic.pictures[1], &classic.pictures[2], sizeof(Picture));
    for (size_t i = 0; i < COUNT_OF(orders); i++) {
        run(words, orders[i], "CONVERT=1", &converted);
        assert_true(memcmp(converted.pictures, classic.pictures, sizeof classic.pictures) == 0);
        assert_int_equal(converted.below.classic + converted.below.unknown_handles, 0);
        assert_int_equal(converted.below.imageless, strstr(words, "swapchain") ? TWINS : 1);
        assert_int_equal(converted.below.imageless_begins, TWINS);
    }
    run(words, orders[0], "POISON=1", &converted);
    assert_true(memcmp(converted.pictures, classic.pictures, sizeof classic.pictures) == 0);
    bool spared = strstr(words, "samples") && strcmp(driver, "swiftshader") == 0; /* see docs/poison.md */
    if (strstr(words, "dont_store") && !spared)
        assert_in_range(converted.below.begins, classic.below.begins + TWINS, UINT32_MAX);
}

#define SCENE(name, words)                                                                                             \
    {                                                                                                                  \
        name, same_pixels, NULL, NULL, (void *)("classic=1 image.usage=COLOR+SRC " words)                              \
    }

int main(int argc, char **argv)
{
    const struct CMUnitTest tests[] = {
        SCENE("depth", "1.role=depth"),
        SCENE("multisample resolve",
              "image.samples=4 1.role=depth 1.image.samples=4 2.role=resolve 2.image.usage=COLOR+SRC"),
        SCENE("subpasses with an input attachment",
              "image.usage=COLOR+INPUT role2=input 1.role=none 1.role2=color 1.load=clear 1.image.usage=COLOR+SRC"),
        SCENE("an input attachment that is not stored",
              "image.usage=COLOR+INPUT store=dont_store role2=input 1.role=none 1.role2=color 1.load=clear "
              "1.image.usage=COLOR+SRC"),
        SCENE("transient samples of which only the resolve is kept",
              "image.samples=4 image.usage=COLOR+TRANSIENT store=dont_store 1.role=depth 1.image.samples=4 "
              "1.store=dont_store 2.role=resolve 2.image.usage=COLOR+SRC"),
        SCENE("multiview", "view_mask=3 view.layers=2 1.role=depth 1.view.layers=2"),
        SCENE("a mip level of a layer", "view.level=2 image.width=390 image.layers=4 view.layer=2"),
        SCENE("a format list and a narrowed view",
              "image.flags=MUTABLE image.list=rgba,srgb view.format=srgb view.usage=COLOR"),
        SCENE("a secondary command buffer", "contents=1 1.role=depth"),
        SCENE("a swapchain recreated at a new size", "swapchain=0"),
    };
    driver = argc > 1 ? argv[1] : "lavapipe";
    return cmocka_run_group_tests(tests, NULL, NULL);
}
