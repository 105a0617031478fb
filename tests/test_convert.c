/* Conversion: what the program sees, and what reaches the driver. */
#include "base/bounds.h"
#include "testing.h"

#define UNKNOWN_TYPE ((VkStructureType)1999999000)

static Session *session;
static const SpyLog *below;

static int open_session(void **state)
{
    (void)state;
    session = session_open((Setup){
        .layers = "ours spy", .settings = "CONVERT=1", .with = WITH_MARKERS | WITH_NON_SUBSAMPLED, .lenient = true});
    below = spy_log();
    return 0;
}

/* In every test, no handle of ours reaches the driver, and each of the driver's is destroyed. */
static int close_session(void **state)
{
    (void)state;
    session_close(session);
    assert_int_equal(below->unknown_handles, 0);
    assert_int_equal(below->destroyed, below->classic + below->imageless);
    return 0;
}

static unsigned driver_objects_for(const char *first_words, const char *second_words)
{
    close_session(NULL); /* which has kept unused ones */
    open_session(NULL);
    char words[2][256];
    snprintf(words[0], sizeof words[0], "classic=1 %s", first_words);
    snprintf(words[1], sizeof words[1], "classic=1 %s", second_words);
    Stage *first = stage_ready(session, words[0]);
    Stage *second = stage_ready(session, words[1]);
    assert_ptr_not_equal(first->framebuffer, second->framebuffer);
    stage_free(first); /* with the pass that the driver's framebuffer was made with */
    stage_run(second, session_record(session));
    assert_ptr_equal(below->first_view, second->scene.attachments ? second->views[0] : VK_NULL_HANDLE);
    stage_free(second);
    assert_silent(session);
    assert_int_equal(below->classic, 0);
    return below->imageless;
}

TEST(twins_share_one_driver_framebuffer)
{
    static const char *const twins[][2] = {
        {"", ""},
        {"attachments=0", "attachments=0"},
        {"", "form=2 load=dont_care final=color_optimal"},
        {"", "form=3"},
        {"", "view.level=2"},
        {"", "image.layers=3 view.layer=2"},
        {"", "image.usage=COLOR+SRC view.usage=COLOR"},
        {"", "image.list=rgba"},
        {"image.flags=MUTABLE image.list=rgba,srgb", "image.flags=MUTABLE image.list=srgb,rgba"},
        {"", "quirk=infos_anyway"},
        {"1.role=rate", "1.role=rate"},
        {"1.role=density", "1.role=density"},
        {"rendered_samples=4 image.flags=TO_SINGLE", "rendered_samples=4 image.flags=TO_SINGLE"}};
    for (size_t i = 0; i < COUNT_OF(twins); i++)
        assert_int_equal(driver_objects_for(twins[i][0], twins[i][1]), 1);
}

TEST(any_difference_parts_them)
{
    static const char *const others[] = {"width=95",
                                         "height=47",
                                         "image.width=97",
                                         "image.height=49",
                                         "view.layers=2",
                                         "image.usage=COLOR+SRC",
                                         "image.flags=MUTABLE",
                                         "image.format=bgra",
                                         "image.samples=4",
                                         "image.list=rgba,rgba",
                                         "subpasses=2",
                                         "unused_colors=1",
                                         "texel.width=16",
                                         "1.role=none",
                                         "dependency.source=external",
                                         "image.usage2=COLOR+BIT40"};
    for (size_t i = 0; i < COUNT_OF(others); i++)
        assert_int_equal(driver_objects_for("", others[i]), 2);
    assert_int_equal(below->first_usage, UINT64_C(1) << 40 | VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT);
    assert_int_equal(driver_objects_for("view.layers=2", "view.layers=2 layers=2"), 2);
}

TEST(compatible_passes_do_not_share_unless_they_are_the_same)
{
    static const char *const pairs[][2] = {
        {"role=input image.format=d32s8", "input_aspect=depth_aspect"},
        {"role=depth image.flags=TO_SINGLE rendered_samples=4 depth_mode=1", "depth_mode=4"},
        {"role2=color 1.role=none", "role2=none 1.role2=color"},
        {"image.samples=4 1.role=resolve", "1.role=none"}};
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        char second[200];
        snprintf(second, sizeof second, "%s %s", pairs[i][0], pairs[i][1]);
        assert_int_equal(driver_objects_for(pairs[i][0], second), 2);
    }
}

TEST(a_framebuffer_for_each_frame_costs_no_driver_call)
{
    for (int frame = 0; frame < 100; frame++)
        scene_play(session, frame % 2 ? "classic=1" : "classic=1 1.role=depth");
    assert_true(below->imageless == 2 && below->destroyed == 0 && below->begins == 100);

    for (int width = 1; width <= 90; width++) {
        char words[32];
        snprintf(words, sizeof words, "classic=1 width=%d", width);
        scene_play(session, words);
    }
    assert_int_equal(below->imageless - below->destroyed, MAX_UNUSED_SHARED_FRAMEBUFFERS);
}

TEST(a_pass_without_the_resolve_attachment_gets_a_framebuffer_of_its_own)
{
    scene_play(session, "classic=1 image.samples=4 1.role=resolve begun.attachments=1");
    assert_silent(session);
    assert_true(below->classic == 1 && below->classic_attachments == 1 && below->begins == 1 && below->view_count == 0);
}

TEST(a_skipped_begin_takes_no_later_end_with_it)
{
    Stage *stage = stage_ready(session, "classic=1");
    VkCommandBuffer commands = session_record(session);
    vkDestroyFramebuffer(session->device, stage->framebuffer, NULL);
    stage_begin(stage, commands);
    MUST(stage_create(stage, NULL));
    stage_run(stage, commands);
    assert_true(below->begins == 1 && below->ends == 1);
    stage_free(stage);
}

TEST(a_lower_layer_that_may_change_images_prevents_conversion)
{
    setenv("TEST_SPY_TAKES_IMAGES", "1", 1);
    for (unsigned trusted = 0; trusted < 2; trusted++) {
        close_session(NULL);
        session = session_open(
            (Setup){.layers = "ours spy", .settings = trusted ? "CONVERT=1 TRUST_LOWER_LAYERS=1" : "CONVERT=1"});
        assert_int_equal(strstr(heard_text(session, "IMAGELESS-stays-classic"), "libVkLayer_test_spy.") == NULL,
                         trusted);
        scene_play(session, "classic=1");
        assert_true(below->imageless == trusted && below->classic == !trusted);
    }
    unsetenv("TEST_SPY_TAKES_IMAGES");
}

TEST(passes_with_an_unknown_structure_share_only_with_themselves)
{
    Stage *stage = stage_build(session, "classic=1 attachments=0");
    const VkRenderPassCreateInfo info = {.sType = TYPE(RENDER_PASS_CREATE_INFO),
                                         .pNext = &(VkBaseInStructure){UNKNOWN_TYPE, NULL},
                                         .subpassCount = 1,
                                         .pSubpasses = &(VkSubpassDescription){0}};
    for (int i = 0; i < 2; i++) {
        MUST(vkCreateRenderPass(session->device, &info, NULL, &stage->create.renderPass));
        MUST(stage_create(stage, NULL));
        MUST(stage_create(stage, NULL));
    }
    assert_int_equal(below->imageless, 2);
    stage_free(stage);
}

TEST(one_line_tells_the_counts)
{
    Stage *stages[] = {stage_ready(session, "classic=1"), stage_ready(session, "classic=1"),
                       stage_ready(session, "classic=1 width=5"), stage_ready(session, "classic=1 image.list="),
                       stage_ready(session, "classic=0")};
    for (size_t i = 0; i < COUNT_OF(stages); i++)
        stage_free(stages[i]);
    session_end(session);
    assert_contains(heard_text(session, "IMAGELESS-converted"),
                    "converted 3 framebuffers into 2 driver objects; 1 stayed classic");
}

TEST(the_first_owners_callbacks_are_never_used)
{
    Heap heap = {0};
    const VkAllocationCallbacks callbacks = heap_callbacks(&heap);
    Stage *stage = stage_build(session, "classic=1");
    MUST(stage_create(stage, &callbacks));
    VkFramebuffer first = stage->framebuffer;
    MUST(stage_create(stage, NULL));
    vkDestroyFramebuffer(session->device, first, &callbacks);
    stage_free(stage);
    assert_silent(session);
    assert_false(below->created_with_callbacks);
    assert_int_equal(heap.calls, 0);
}

TEST(a_begin_keeps_its_chain_and_replaces_an_empty_view_list)
{
    static const char *const cases[][2] = {
        {"classic=1", " 1000108003 "},
        {"classic=1 quirk=views_anyway form=2", " 1000108003 "},
        {"classic=1 device_mask=1 form=3", " 1000108003 1000060003 "},
        {"classic=1 quirk=views_anyway device_mask=1 stripes=2", " 1000108003 1000424002 1000060003 "},
        {"classic=0 device_mask=1", " 1000060003 1000108003 "}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        scene_play(session, cases[i][0]);
        assert_silent(session);
        assert_string_equal(below->begin_chain, cases[i][1]);
        assert_int_equal(below->view_count, 1);
    }
}

TEST(unknown_structures_of_a_begin_are_never_dropped)
{
    Stage *stage = stage_ready(session, "classic=1");
    VkCommandBuffer commands = session_record(session);
    VkBaseInStructure unknown = {UNKNOWN_TYPE, NULL};
    stage->begin.pNext = &stage->given;
    stage->given.pNext = &unknown;
    stage_run(stage, commands);
    assert_string_equal(below->begin_chain, " 1000108003 1999999000 ");
    assert_true(below->view_count == 1 && below->classic == 0);

    /* Ahead of the empty list it would have to be copied, so this begin gets a classic framebuffer. */
    stage->begin.pNext = &unknown;
    unknown.pNext = (const void *)&stage->given;
    stage->given.pNext = NULL;
    stage_run(stage, commands);
    stage_run(stage, commands);
    assert_string_equal(below->begin_chain, " 1999999000 1000108003 ");
    assert_true(below->view_count == 0 && below->classic == 1 && below->begins == 3);
    assert_int_equal(session_count(session, "IMAGELESS-stays-classic"), 1);
    stage_free(stage);
}

TEST(a_negative_offset_in_a_framebuffer_wider_than_any_offset)
{
    scene_play(session, "attachments=0 width=0xfffffff0 area.x=-100 area.width=8");
    assert_non_null(session_find(session, "02850"));
}

TEST(a_secondary_buffer_inherits_no_converted_framebuffer)
{
    scene_play(session, "classic=0 quirk=inherit");
    assert_non_null(below->inherited);
    scene_play(session, "classic=1 quirk=inherit");
    assert_null(below->inherited);
    assert_silent(session);
}

static void use_everywhere(uint64_t handle)
{
    VkDevice device = session->device;
    INSTANCE_COMMAND(session, SetDebugUtilsObjectTagEXT);
    DEVICE_COMMAND(session, DebugMarkerSetObjectNameEXT);
    DEVICE_COMMAND(session, DebugMarkerSetObjectTagEXT);
    DEVICE_COMMAND(session, GetFramebufferTilePropertiesQCOM);
    const VkDebugReportObjectTypeEXT marked = VK_DEBUG_REPORT_OBJECT_TYPE_FRAMEBUFFER_EXT;
    MUST(session_name(session, VK_OBJECT_TYPE_FRAMEBUFFER, handle, "name"));
    MUST(SetDebugUtilsObjectTagEXT(device,
                                   &(VkDebugUtilsObjectTagInfoEXT){TYPE(DEBUG_UTILS_OBJECT_TAG_INFO_EXT), NULL,
                                                                   VK_OBJECT_TYPE_FRAMEBUFFER, handle, 1, 1, "t"}));
    MUST(DebugMarkerSetObjectNameEXT(device, &(VkDebugMarkerObjectNameInfoEXT){TYPE(DEBUG_MARKER_OBJECT_NAME_INFO_EXT),
                                                                               NULL, marked, handle, "name"}));
    MUST(DebugMarkerSetObjectTagEXT(device, &(VkDebugMarkerObjectTagInfoEXT){TYPE(DEBUG_MARKER_OBJECT_TAG_INFO_EXT),
                                                                             NULL, marked, handle, 1, 1, "t"}));
    GetFramebufferTilePropertiesQCOM(device, HANDLE_FROM(VkFramebuffer, handle), &(uint32_t){0}, NULL);
    MUST(vkSetPrivateData(device, VK_OBJECT_TYPE_FRAMEBUFFER, handle, HANDLE_FROM(VkPrivateDataSlot, 1), 1));
}

TEST(names_tags_and_queries_go_down_with_the_drivers_handle)
{
    Stage *stage = stage_ready(session, "classic=1");
    use_everywhere(HANDLE_BITS(stage->framebuffer));
    assert_int_equal(below->uses, 5); /* all but the private data */
    stage_free(stage);
}

TEST(a_dead_handle_of_ours_goes_nowhere)
{
    Stage *stage = stage_ready(session, "classic=1");
    vkDestroyFramebuffer(session->device, stage->framebuffer, NULL);
    use_everywhere(HANDLE_BITS(stage->framebuffer));
    stage_run(stage, session_record(session));
    stage_free(stage); /* destroys it again */
    assert_int_equal(session_count(session, "framebuffer-parameter"), 2);
    scene_play(session, "classic=1 quirk=inherit+dead_framebuffer");
    assert_int_equal(below->uses + below->begins + below->ends, 0);
}

TEST(each_twin_keeps_its_name)
{
    Stage *twins[] = {stage_ready(session, "classic=1 area.x=1"), stage_ready(session, "classic=1 area.x=1")};
    MUST(session_name(session, VK_OBJECT_TYPE_FRAMEBUFFER, HANDLE_BITS(twins[0]->framebuffer), "first"));
    MUST(session_name(session, VK_OBJECT_TYPE_FRAMEBUFFER, HANDLE_BITS(twins[1]->framebuffer), "second"));
    stage_run(twins[0], session_record(session));
    assert_string_equal(session->heard[0].first_name, "first");
    assert_int_equal(session->heard[0].first_object, HANDLE_BITS(twins[0]->framebuffer));
    stage_free(twins[0]);
    stage_free(twins[1]);
}

static uint64_t private_data(const Stage *stage, VkPrivateDataSlot slot)
{
    uint64_t values[2] = {99, 99};
    DEVICE_COMMAND(session, GetPrivateDataEXT);
    vkGetPrivateData(session->device, VK_OBJECT_TYPE_FRAMEBUFFER, HANDLE_BITS(stage->framebuffer), slot, &values[0]);
    GetPrivateDataEXT(session->device, VK_OBJECT_TYPE_FRAMEBUFFER, HANDLE_BITS(stage->framebuffer), slot, &values[1]);
    assert_int_equal(values[0], values[1]);
    return values[0];
}

TEST(each_twin_keeps_its_private_data_until_the_slot_goes)
{
    DEVICE_COMMAND(session, SetPrivateDataEXT);
    Stage *twins[] = {stage_ready(session, "classic=1"), stage_ready(session, "classic=1")};
    VkPrivateDataSlot slots[2];
    for (uint64_t s = 0; s < 2; s++) {
        MUST(vkCreatePrivateDataSlot(session->device, &(VkPrivateDataSlotCreateInfo){0}, NULL, &slots[s]));
        assert_int_equal(private_data(twins[0], slots[s]), 0);
        MUST(vkSetPrivateData(session->device, VK_OBJECT_TYPE_FRAMEBUFFER, HANDLE_BITS(twins[0]->framebuffer), slots[s],
                              10 + s));
        MUST(SetPrivateDataEXT(session->device, VK_OBJECT_TYPE_FRAMEBUFFER, HANDLE_BITS(twins[1]->framebuffer),
                               slots[s], 20 + s));
    }
    assert_true(private_data(twins[0], slots[0]) == 10 && private_data(twins[1], slots[0]) == 20);
    vkDestroyPrivateDataSlot(session->device, slots[0], NULL);
    assert_true(private_data(twins[0], slots[0]) == 0 && private_data(twins[1], slots[1]) == 21);
    stage_free(twins[0]);
    stage_free(twins[1]);
}

static VkBool32 keep_object(VkDebugReportFlagsEXT flags, VkDebugReportObjectTypeEXT type, uint64_t object,
                            size_t location, int32_t code, const char *prefix, const char *text, void *kept)
{
    (void)flags, (void)type, (void)location, (void)code, (void)prefix, (void)text;
    *(uint64_t *)kept = object;
    return VK_FALSE;
}

TEST(a_submitted_message_comes_back_with_the_programs_handle)
{
#ifdef _WIN32
    print_message("the loader delivers such messages, and the tests have none under Wine\n");
    skip();
#endif
    INSTANCE_COMMAND(session, SubmitDebugUtilsMessageEXT);
    INSTANCE_COMMAND(session, DebugReportMessageEXT);
    INSTANCE_COMMAND(session, CreateDebugReportCallbackEXT);
    INSTANCE_COMMAND(session, DestroyDebugReportCallbackEXT);
    Stage *stage = stage_ready(session, "classic=1");
    uint64_t handle = HANDLE_BITS(stage->framebuffer);
    uint64_t reported = 0;
    VkDebugReportCallbackEXT callback;
    MUST(CreateDebugReportCallbackEXT(session->instance,
                                      &(VkDebugReportCallbackCreateInfoEXT){TYPE(DEBUG_REPORT_CALLBACK_CREATE_INFO_EXT),
                                                                            NULL, VK_DEBUG_REPORT_WARNING_BIT_EXT,
                                                                            keep_object, &reported},
                                      NULL, &callback));
    const VkDebugUtilsObjectNameInfoEXT object = {TYPE(DEBUG_UTILS_OBJECT_NAME_INFO_EXT), NULL,
                                                  VK_OBJECT_TYPE_FRAMEBUFFER, handle, NULL};
    SubmitDebugUtilsMessageEXT(
        session->instance, VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT, VK_DEBUG_UTILS_MESSAGE_TYPE_GENERAL_BIT_EXT,
        &(VkDebugUtilsMessengerCallbackDataEXT){.sType = TYPE(DEBUG_UTILS_MESSENGER_CALLBACK_DATA_EXT),
                                                .pMessageIdName = "test",
                                                .pMessage = "",
                                                .objectCount = 1,
                                                .pObjects = &object});
    assert_true(session->count == 1 && session->heard[0].first_object == handle && reported == handle);
    reported = 0;
    DebugReportMessageEXT(session->instance, VK_DEBUG_REPORT_WARNING_BIT_EXT,
                          VK_DEBUG_REPORT_OBJECT_TYPE_FRAMEBUFFER_EXT, handle, 0, 0, "test", "");
    assert_true(session->count == 2 && session->heard[1].first_object == handle && reported == handle);
    assert_int_equal(below->uses, 2);
    DestroyDebugReportCallbackEXT(session->instance, callback, NULL);
    stage_free(stage);
}

static void assert_stays_classic(Stage *stage, const char *reason)
{
    unsigned before = below->classic;
    session_forget(session);
    MUST(stage_create(stage, NULL));
    stage_run(stage, session_record(session));
    assert_int_equal(below->classic, before + 1);
    assert_int_equal(below->view_count, 0);
    assert_int_equal(session_count(session, "IMAGELESS-stays-classic"), 1);
    assert_contains(heard_text(session, "IMAGELESS-stays-classic"), reason);
    stage_free(stage);
}

TEST(what_cannot_be_converted_stays_classic_with_one_note)
{
    assert_stays_classic(stage_build(session, "classic=1 image.list="), "empty format list");
    assert_stays_classic(stage_build(session, "classic=1 image.list=bgra"), "format list lacks");
    assert_stays_classic(stage_build(session, "classic=1 image.width=5"), "it is invalid");

    Stage *stage = stage_build(session, "classic=1");
    stage->create.pNext = &(VkBaseInStructure){UNKNOWN_TYPE, NULL};
    assert_stays_classic(stage, "cannot copy");
    stage = stage_build(session, "classic=1");
    stage->create.flags = 0x100;
    assert_stays_classic(stage, "a flag");
    stage = stage_build(session, "classic=1");
    stage->images[0] = HANDLE_FROM(VkImage, 0x5151);
    MUST(stage_make_view(stage, 0, &stage->views[0]));
    assert_stays_classic(stage, "did not see");
    stage = stage_build(session, "classic=1");
    driver_controls()->failing_call = 1;
    assert_stays_classic(stage, "the driver refused");
}

TEST(conversion_works_without_validation_and_still_leaves_the_invalid_alone)
{
    session_close(session);
    session = session_open((Setup){.layers = "ours spy", .settings = "CONVERT=1 VALIDATE=0"});
    scene_play(session, "classic=1 area.x=1");
    assert_true(below->imageless == 1 && below->imageless_begins == 1);
    assert_stays_classic(stage_build(session, "classic=1 image.width=5"), "it is invalid");
    assert_silent(session);
}

#define IN_SESSION(test) cmocka_unit_test_setup_teardown(test, open_session, close_session)

int main(void)
{
    const struct CMUnitTest tests[] = {
        IN_SESSION(twins_share_one_driver_framebuffer),
        IN_SESSION(any_difference_parts_them),
        IN_SESSION(compatible_passes_do_not_share_unless_they_are_the_same),
        IN_SESSION(a_framebuffer_for_each_frame_costs_no_driver_call),
        IN_SESSION(a_pass_without_the_resolve_attachment_gets_a_framebuffer_of_its_own),
        IN_SESSION(a_skipped_begin_takes_no_later_end_with_it),
        IN_SESSION(a_lower_layer_that_may_change_images_prevents_conversion),
        IN_SESSION(a_negative_offset_in_a_framebuffer_wider_than_any_offset),
        IN_SESSION(passes_with_an_unknown_structure_share_only_with_themselves),
        IN_SESSION(one_line_tells_the_counts),
        IN_SESSION(the_first_owners_callbacks_are_never_used),
        IN_SESSION(a_begin_keeps_its_chain_and_replaces_an_empty_view_list),
        IN_SESSION(unknown_structures_of_a_begin_are_never_dropped),
        IN_SESSION(a_secondary_buffer_inherits_no_converted_framebuffer),
        IN_SESSION(names_tags_and_queries_go_down_with_the_drivers_handle),
        IN_SESSION(a_dead_handle_of_ours_goes_nowhere),
        IN_SESSION(each_twin_keeps_its_name),
        IN_SESSION(each_twin_keeps_its_private_data_until_the_slot_goes),
        IN_SESSION(a_submitted_message_comes_back_with_the_programs_handle),
        IN_SESSION(what_cannot_be_converted_stays_classic_with_one_note),
        IN_SESSION(conversion_works_without_validation_and_still_leaves_the_invalid_alone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
