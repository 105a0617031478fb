/* Whose memory the layer uses, how much, and what happens when there is none. */
#include "script.h"
#include "testing.h"

#include <malloc.h>

static bool is_out_of_memory(VkResult result)
{
    return result == VK_ERROR_OUT_OF_HOST_MEMORY || result == VK_ERROR_OUT_OF_DEVICE_MEMORY;
}

/* Only one thing fails in a run, so a call that has failed must succeed when it is made again. */
#define RETRY(call)                                                                                                    \
    do {                                                                                                               \
        VkResult first_ = (call);                                                                                      \
        if (first_ != VK_SUCCESS) {                                                                                    \
            assert_true(is_out_of_memory(first_));                                                                     \
            assert_int_equal((call), VK_SUCCESS);                                                                      \
        }                                                                                                              \
    } while (0)

static VkResult try_build(Session *session, const char *words, Stage **stage)
{
    *stage = stage_try(session, session->device, words);
    VkResult result = (*stage)->result;
    if (result != VK_SUCCESS)
        stage_free(*stage);
    return result;
}

static VkResult try_record(const Stage *stage, VkCommandBuffer commands)
{
    VkResult result =
        vkBeginCommandBuffer(commands, &(VkCommandBufferBeginInfo){.sType = TYPE(COMMAND_BUFFER_BEGIN_INFO)});
    if (result != VK_SUCCESS)
        return result;
    stage_run(stage, commands);
    return vkEndCommandBuffer(commands);
}

static void use_scene(Session *session, const char *words)
{
    Stage *stage;
    VkCommandBuffer commands[2];
    VkFramebuffer twins[190]; /* enough for the tables to grow */
    VkPrivateDataSlot slot;
    const VkCommandBufferAllocateInfo allocate = {TYPE(COMMAND_BUFFER_ALLOCATE_INFO), NULL, session->pool, 0, 2};
    RETRY(try_build(session, words, &stage));
    RETRY(stage_create(stage, NULL));
    uint64_t handle = HANDLE_BITS(stage->framebuffer);
    size_t twin_count = stage->scene.attachments == 2 ? COUNT_OF(twins) : 1;
    for (size_t i = 0; i < twin_count; i++)
        RETRY(vkCreateFramebuffer(session->device, &stage->create, NULL, &twins[i]));
    RETRY(session_name(session, VK_OBJECT_TYPE_FRAMEBUFFER, handle, "name"));
    RETRY(vkCreatePrivateDataSlot(session->device, &(VkPrivateDataSlotCreateInfo){0}, NULL, &slot));
    RETRY(vkSetPrivateData(session->device, VK_OBJECT_TYPE_FRAMEBUFFER, handle, slot, 5));
    RETRY(vkAllocateCommandBuffers(session->device, &allocate, commands));
    RETRY(try_record(stage, commands[0]));
    if (stage->scene.classic) { /* a chain that conversion cannot copy */
        stage->begin.pNext = &(VkBaseInStructure){1999999000, (const void *)&stage->given};
        RETRY(try_record(stage, commands[1]));
    }
    vkDestroyPrivateDataSlot(session->device, slot, NULL);
    for (size_t i = 0; i < twin_count; i++)
        vkDestroyFramebuffer(session->device, twins[i], NULL);
    stage_free(stage);
}

/* A valid program, of which one allocation or one driver call may fail. */
static void run_program(Heap *heap, uint32_t api)
{
    static Session session;
    const VkAllocationCallbacks callbacks = heap_callbacks(heap);
    const Setup setup = {.settings = "CONVERT=1 ADVISE=1 CALL_SITES=1 RECORD_FRAMES=1",
                         .api = api,
                         .with = WITH_SURFACES,
                         .callbacks = &callbacks,
                         .feature = api == VK_API_VERSION_1_0 ? FEATURE_OWN_OFF : FEATURE_CORE};
    long live = driver_controls()->live_objects;
    VkResult result = session_try_open(&session, setup);
    if (result == VK_SUCCESS && api != VK_API_VERSION_1_0) {
        use_scene(&session, "classic=1 image.list=rgba memory_type=1 1.role=depth role2=input");
        use_scene(&session, "swapchain=0 form=2");
    }
    assert_true(result == VK_SUCCESS || is_out_of_memory(result) || result == VK_ERROR_INCOMPATIBLE_DRIVER);
    for (unsigned i = 0; i < session.count; i++)
        assert_true(strstr(session.heard[i].text, "no memory") ||
                    session.heard[i].severity < VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT);
    session_end(&session);
    assert_int_equal(heap->blocks, 0);
    assert_int_equal(driver_controls()->live_objects, live);
}

TEST(each_allocation_fails_in_turn)
{
    const uint32_t versions[] = {VK_API_VERSION_1_0, VK_API_VERSION_1_3};
    const size_t least[] = {8, 200};
    for (size_t v = 0; v < COUNT_OF(versions); v++) {
        Heap whole = {.only_layer = true};
        run_program(&whole, versions[v]);
        assert_in_range(whole.allocations, least[v], 2000);
        for (size_t failing = 1; failing <= whole.allocations; failing++)
            run_program(&(Heap){.only_layer = true, .failing = failing}, versions[v]);
    }
}

TEST(each_driver_call_fails_in_turn)
{
    unsigned failing = 0;
    do {
        driver_controls()->failing_call = ++failing;
        run_program(&(Heap){0}, VK_API_VERSION_1_3);
    } while (driver_controls()->failing_call == 0);
    driver_controls()->failing_call = 0;
    assert_in_range(failing, 30, 2000);
}

TEST(what_the_program_leaks_is_freed_with_its_device)
{
    Heap heap = {0};
    const VkAllocationCallbacks callbacks = heap_callbacks(&heap);
    Session *session = session_open((Setup){
        .layers = "ours spy", .settings = "CONVERT=1 CALL_SITES=1", .with = WITH_SURFACES, .callbacks = &callbacks});
    Stage *stages[] = {stage_ready(session, "classic=1 swapchain=0"), stage_ready(session, "classic=1 1.role=depth"),
                       stage_ready(session, "")};
    MUST(session_name(session, VK_OBJECT_TYPE_IMAGE, HANDLE_BITS(stages[1]->images[0]), "leaked"));
    MUST(vkSetPrivateData(session->device, VK_OBJECT_TYPE_FRAMEBUFFER, HANDLE_BITS(stages[1]->framebuffer),
                          HANDLE_FROM(VkPrivateDataSlot, 1), 1));
    session_record(session);
    window_close(&stages[0]->window, session);
    session_close(session);
    assert_int_equal(heap.blocks, 0);
    assert_int_equal(spy_log()->destroyed, 2); /* the two that the layer made */
    for (size_t i = 0; i < COUNT_OF(stages); i++)
        free(stages[i]);
}

TEST(all_of_it_comes_from_the_programs_callbacks)
{
    enum { COUNT = 2000 };
    Heap heap = {0};
    const VkAllocationCallbacks callbacks = heap_callbacks(&heap);
    Session *session = session_open((Setup){.settings = "CONVERT=1", .callbacks = &callbacks});
    Stage *stage = stage_build(session, "classic=1");
    size_t before = heap.blocks;
    for (int i = 0; i < COUNT; i++) {
        MUST(stage_make_view(stage, 0, &stage->views[0]));
        MUST(stage_create(stage, NULL));
    }
    assert_in_range(heap.blocks - before, 2 * COUNT, 2 * COUNT + 100);
    stage_free(stage);
    session_close(session);
}

TEST(once_warm_a_valid_begin_allocates_nothing)
{
    static const char *const scenes[] = {"1.role=depth", "classic=1 1.role=depth",
                                         "classic=1 quirk=views_anyway device_mask=1",
                                         "image.layers=2 1.image_of=0 1.view.layer=1 begun.load=dont_care"};
    Heap heap = {0};
    const VkAllocationCallbacks callbacks = heap_callbacks(&heap);
    Session *session =
        session_open((Setup){.settings = "CONVERT=1 CALL_SITES=1 REPORT_FILE=/dev/null", .callbacks = &callbacks});
    for (size_t i = 0; i < COUNT_OF(scenes); i++) {
        Stage *stage = stage_ready(session, scenes[i]);
        VkCommandBuffer commands = session_record(session);
        for (int round = 0; round < 2; round++) {
            size_t before[] = {heap.calls, mallinfo2().uordblks};
            MUST(try_record(stage, commands));
            assert_true(round == 0 || (heap.calls == before[0] && mallinfo2().uordblks == before[1]));
        }
        stage_free(stage);
    }
    assert_silent(session);
    session_close(session);
}

TEST(once_warm_a_frame_allocates_nothing)
{
    Heap heap = {0};
    const VkAllocationCallbacks callbacks = heap_callbacks(&heap);
    Session *session = session_open(script_setup("", (Setup){.settings = "CALL_SITES=1", .callbacks = &callbacks}));
    Player *player = player_open(session);
    script_start(player,
                 "image c; image l layers=8; pass p of=c; framebuffer; pipeline x; secondary s; draw x; finish; "
                 "fence f; semaphore t timeline=1; barrier c; finish b");
    for (int round = 1; round <= 6; round++) {
        char frame[400];
        size_t before = heap.calls;
        snprintf(
            frame, sizeof frame,
            "reset b again=1; label Frame; begin p contents=secondaries; execute s; end; begin p; draw x; clear; end; "
            "rendering l layers=3; end_rendering; barrier l to=general; end_label; finish; "
            "submit b fence=f signal=t value=%d; wait f; reset f",
            round);
        script_continue(player, frame);
        assert_true(round < 4 || heap.calls == before);
    }
    script_finish(player);
    assert_silent(session);
    player_close(player);
    session_close(session);
}

TEST(errors_on_ever_new_objects_take_no_more_memory_and_are_still_limited)
{
    Heap heap = {0};
    const VkAllocationCallbacks callbacks = heap_callbacks(&heap);
    Session *session = session_open((Setup){.callbacks = &callbacks});
    Stage *stage = stage_build(session, WRONG_WIDTH);
    VkCommandBuffer commands = session_record(session);
    size_t before = 0;
    for (int i = 0; i < 5000; i++) {
        before = i == 1 ? heap.bytes : before;
        MUST(stage_create(stage, NULL));
        MUST(try_record(stage, commands));
        vkDestroyFramebuffer(session->device, stage->framebuffer, NULL);
    }
    assert_int_equal(heap.bytes, before);
    assert_int_equal(session->count, 10);
    stage->framebuffer = VK_NULL_HANDLE;
    stage_free(stage);
    session_close(session);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_allocation_fails_in_turn),
        cmocka_unit_test(each_driver_call_fails_in_turn),
        cmocka_unit_test(what_the_program_leaks_is_freed_with_its_device),
        cmocka_unit_test(all_of_it_comes_from_the_programs_callbacks),
        cmocka_unit_test(once_warm_a_valid_begin_allocates_nothing),
        cmocka_unit_test(once_warm_a_frame_allocates_nothing),
        cmocka_unit_test(errors_on_ever_new_objects_take_no_more_memory_and_are_still_limited),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
