/* The layer among the loader, other instances, and drivers that reuse handles. */
#include "testing.h"

#include <dirent.h>
#include <dlfcn.h>
#include <malloc.h>
#include <sys/wait.h>
#include <unistd.h>

static const char *ids_of_begin(const Stage *stage)
{
    session_forget(stage->session);
    stage_run(stage, session_record(stage->session));
    return session_ids(stage->session);
}

static bool is_ours(const Session *session, const char *command)
{
    Dl_info info;
    PFN_vkVoidFunction function = vkGetDeviceProcAddr(session->device, command);
    void *address;
    memcpy(&address, &function, sizeof address);
    assert_true(dladdr(address, &info));
    return strstr(info.dli_fname, "imageless_framebuffer");
}

TEST(only_commands_of_interest_pass_through_the_layer)
{
    Session *session = session_open((Setup){0});
    assert_true(is_ours(session, "vkCmdBeginRenderPass"));
    assert_false(is_ours(session, "vkCmdBindIndexBuffer"));
    assert_false(is_ours(session, "vkSetPrivateData"));
    session_close(session);

    static const char *const bypasses[][2] = {
        {"vkCmdDraw", "DISABLED_GROUPS=in-pass,pipelines,rendering,in-use,layouts"},
        {"vkCmdBindPipeline", "DISABLED_GROUPS=pipelines,rendering,in-use,layouts"},
        {"vkCmdPipelineBarrier", "DISABLED_GROUPS=in_use,layouts,in-pass"},
        {"vkQueueSubmit", "DISABLED_GROUPS=in-use,layouts"},
        {"vkWaitForFences", "DISABLED_GROUPS=in-use"},
        {"vkCmdDispatch", "DISABLED_GROUPS=in-use,layouts,pipelines"},
        {"vkCmdBeginRendering", "VALIDATE=0"},
    };
    for (size_t i = 0; i < 2 * COUNT_OF(bypasses); i++) {
        session = session_open((Setup){.settings = i % 2 ? bypasses[i / 2][1] : ""});
        assert_int_equal(is_ours(session, bypasses[i / 2][0]), i % 2 == 0);
        session_close(session);
    }

    session = session_open((Setup){.driver = "lavapipe", .api = VK_API_VERSION_1_1});
    assert_null(vkGetDeviceProcAddr(session->device, "vkCmdBeginRenderPass2KHR"));
    assert_null(vkGetDeviceProcAddr(session->device, "vkNoSuchCommand"));
    session_close(session);
}

TEST(instances_have_their_own_settings_and_outlive_each_other)
{
    Session *muted = session_open((Setup){.settings = "MESSAGE_ID_FILTER=03211"});
    Session *first = session_open((Setup){.driver = "swiftshader"});
    Session *second = session_open((Setup){0});
    Stage *stage = stage_ready(second, WRONG_WIDTH);
    scene_play(muted, WRONG_WIDTH);
    scene_play(first, WRONG_WIDTH);
    assert_true(muted->count == 0 && first->count == 1 && second->count == 0);
    session_close(first);
    session_close(muted);
    assert_string_equal(ids_of_begin(stage), WRONG_WIDTH_ID);
    stage_free(stage);
    session_close(second);
}

TEST(hundreds_of_devices_at_once)
{
    VkDevice devices[200];
    Session *session = session_open((Setup){0});
    for (size_t i = 0; i < COUNT_OF(devices); i++)
        MUST(session_make_device(session, &devices[i]));
    for (size_t i = 0; i < COUNT_OF(devices); i++) {
        Stage *stage = stage_try(session, devices[i], "width=0");
        assert_int_equal(stage_create(stage, NULL), VK_ERROR_VALIDATION_FAILED_EXT);
        stage_free(stage);
        vkDestroyDevice(devices[i], NULL);
    }
    session_close(session);
}

static size_t open_descriptors(void)
{
    size_t count = 0;
    DIR *folder = opendir("/proc/self/fd");
    while (readdir(folder))
        count++;
    closedir(folder);
    return count;
}

TEST(a_hundred_loads_and_unloads_leave_nothing)
{
    char settings[512];
    size_t descriptors = 0;
    size_t heap = 0;
    snprintf(settings, sizeof settings, "CONVERT=1 CALL_SITES=1 LOG_FILENAME=/dev/null REPORT_FILE=%s",
             scratch_path("cycles"));
    for (int cycle = -20; cycle < 100; cycle++) {
        if (cycle == 0) { /* by now the C library has made what it keeps */
            descriptors = open_descriptors();
            heap = mallinfo2().uordblks;
        }
        Session *session = session_open((Setup){.settings = settings});
        scene_play(session, "classic=1 area.x=1");
        assert_int_equal(session->errors, 1);
        session_close(session);
        assert_false(layer_is_loaded("ours"));
    }
    assert_int_equal(open_descriptors(), descriptors);
    assert_in_range(mallinfo2().uordblks, 0, heap + 1600); /* less than the smallest block for each cycle */
}

static Stage *kept_to_the_end;

static void use_vulkan_at_exit(void)
{
    Session *session = kept_to_the_end->session;
    bool checked = strcmp(ids_of_begin(kept_to_the_end), WRONG_WIDTH_ID) == 0;
    stage_free(kept_to_the_end);
    session_close(session);
    _exit(checked ? 42 : 1);
}

static VkBool32 exit_at_once(VkDebugUtilsMessageSeverityFlagBitsEXT severity, VkDebugUtilsMessageTypeFlagsEXT types,
                             const VkDebugUtilsMessengerCallbackDataEXT *data, void *exiting)
{
    (void)severity, (void)types, (void)data;
    if (*(bool *)exiting)
        return VK_FALSE;
    *(bool *)exiting = true;
    exit(2);
}

TEST(calls_from_an_exit_handler_work_even_when_a_callback_exits)
{
    fflush(NULL);
    pid_t child = fork();
    if (child == 0) {
        static bool exiting;
        VkDebugUtilsMessengerEXT messenger;
        atexit(use_vulkan_at_exit);
        Session *session = session_open((Setup){0});
        INSTANCE_COMMAND(session, CreateDebugUtilsMessengerEXT);
        MUST(CreateDebugUtilsMessengerEXT(
            session->instance,
            &(VkDebugUtilsMessengerCreateInfoEXT){TYPE(DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT), NULL, 0, 0x1000, 0x2,
                                                  exit_at_once, &exiting},
            NULL, &messenger));
        kept_to_the_end = stage_ready(session, WRONG_WIDTH);
        alarm(60);
        ids_of_begin(kept_to_the_end);
        _exit(3);
    }
    int status;
    waitpid(child, &status, 0);
    assert_true(WIFEXITED(status));
    assert_int_equal(WEXITSTATUS(status), 42);
}

/* A stage all of whose objects have one handle. */
static Stage *with_handle(Session *session, const char *words)
{
    driver_controls()->forced_handle = 0x77;
    Stage *stage = stage_ready(session, words);
    driver_controls()->forced_handle = 0;
    return stage;
}

TEST(a_reused_handle_is_a_new_object)
{
    Session *session = session_open((Setup){0});
    Stage *stage = with_handle(session, WRONG_WIDTH);
    MUST(session_name(session, VK_OBJECT_TYPE_FRAMEBUFFER, 0x77, "old"));
    stage_free(stage);
    stage = with_handle(session, "image.height=50 declared.height=48");
    assert_string_equal(ids_of_begin(stage), "VUID-VkRenderPassBeginInfo-framebuffer-03212");
    assert_string_equal(session->heard[0].first_name, "");
    stage_free(stage);
    session_close(session);
}

TEST(a_classic_framebuffer_is_not_repaired_by_a_new_view_with_the_old_handle)
{
    Session *session = session_open((Setup){0});
    Stage *stage = stage_ready(session, "classic=1");
    vkDestroyImageView(session->device, stage->views[0], NULL);
    driver_controls()->forced_handle = HANDLE_BITS(stage->views[0]);
    MUST(stage_make_view(stage, 0, &stage->views[0]));
    driver_controls()->forced_handle = 0;
    assert_string_equal(ids_of_begin(stage), "VUID-VkRenderPassBeginInfo-framebuffer-parameter");
    stage_free(stage);
    session_close(session);
}

TEST(one_handle_for_two_like_objects_lives_until_both_are_gone_and_stays_checked)
{
    Session *session = session_open((Setup){0});
    Stage *first = with_handle(session, WRONG_WIDTH);
    Stage *second = with_handle(session, WRONG_WIDTH);
    stage_free(first);
    assert_string_equal(ids_of_begin(second), WRONG_WIDTH_ID);
    vkDestroyFramebuffer(session->device, second->framebuffer, NULL);
    second->framebuffer = VK_NULL_HANDLE;
    assert_string_equal(ids_of_begin(second), "VUID-VkRenderPassBeginInfo-framebuffer-parameter");
    stage_free(second);
    session_close(session);
}

TEST(one_handle_for_two_unlike_objects_gives_no_false_finding)
{
    static const char *const others[] = {"image.width=200 width=200",
                                         "image.format=bgra",
                                         "load=dont_care clears=0",
                                         "classic=1",
                                         "image.usage=COLOR+SAMPLED final=shader_read",
                                         "1.role=color",
                                         "view.layers=2"};
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        Session *session = session_open((Setup){0});
        Stage *first = with_handle(session, "");
        Stage *second = with_handle(session, others[i]);
        assert_string_equal(session_ids(session), "IMAGELESS-limit");
        assert_contains(heard_text(session, "IMAGELESS-limit"), "a use could mean either");
        assert_string_equal(ids_of_begin(first), "");
        assert_string_equal(ids_of_begin(second), "");
        stage_free(first);
        stage_free(second);
        assert_silent(session);
        session_close(session);
    }
}

TEST(one_handle_for_two_unlike_swapchains_gives_no_false_finding)
{
    Session *session = session_open((Setup){.with = WITH_SURFACES});
    Stage *first = stage_ready(session, "swapchain=0");
    Stage *second = stage_ready(session, "swapchain=0 image.width=120");
    VkSwapchainKHR old = second->swapchain;
    driver_controls()->forced_handle = HANDLE_BITS(first->swapchain);
    MUST(stage_make_swapchain(second, 0));
    driver_controls()->forced_handle = 0;
    vkDestroyImageView(session->device, second->views[0], NULL);
    vkDestroySwapchainKHR(session->device, old, NULL);
    MUST(stage_make_image(second, 0));
    MUST(stage_make_view(second, 0, &second->views[0]));
    second->given_views[0] = second->views[0];
    assert_string_equal(ids_of_begin(second), "");
    assert_string_equal(ids_of_begin(first), "");
    stage_free(first);
    stage_free(second);
    session_close(session);
}

TEST(images_with_one_handle_are_not_taken_for_aliases)
{
    Session *session = session_open((Setup){0});
    Stage *stage = with_handle(session, "1.role=color");
    assert_string_equal(ids_of_begin(stage), "");
    stage_free(stage);
    session_close(session);
}

TEST(a_replaced_swapchain_may_return_the_old_image_handles)
{
    for (uint64_t forced = 0; forced <= 0x900; forced += 0x900) {
        driver_controls()->forced_image_handle = forced;
        Session *session = session_open((Setup){.with = WITH_SURFACES});
        Stage *stage = stage_ready(session, "swapchain=0");
        VkSwapchainKHR old = stage->swapchain;
        stage->scene.attachment[0].image_width = 120;
        MUST(stage_make_swapchain(stage, 0));
        MUST(stage_make_image(stage, 0));
        assert_string_equal(ids_of_begin(stage), ""); /* the old view, of the retired swapchain */

        vkDestroyImageView(session->device, stage->views[0], NULL);
        vkDestroySwapchainKHR(session->device, old, NULL);
        MUST(stage_make_view(stage, 0, &stage->views[0]));
        stage->given_views[0] = stage->views[0];
        assert_string_equal(ids_of_begin(stage), WRONG_WIDTH_ID);
        assert_contains(session->heard[0].text, "width = 120; (the swapchain has a new size");
        stage_free(stage);
        session_close(session);
    }
    driver_controls()->forced_image_handle = 0;
}

TEST(shared_swapchains_and_images_fetched_in_parts)
{
    Session *session = session_open((Setup){.with = WITH_SURFACES});
    Stage *stage = stage_ready(session, "swapchain=0");
    DEVICE_COMMAND(session, CreateSharedSwapchainsKHR);
    VkSwapchainCreateInfoKHR infos[2];
    VkSwapchainKHR swapchains[2];
    for (uint32_t i = 0; i < 2; i++)
        infos[i] = (VkSwapchainCreateInfoKHR){.sType = TYPE(SWAPCHAIN_CREATE_INFO_KHR),
                                              .surface = stage->window.surface,
                                              .imageFormat = VK_FORMAT_B8G8R8A8_UNORM,
                                              .imageExtent = {96 + i, 48},
                                              .imageArrayLayers = 1,
                                              .imageUsage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT};
    MUST(CreateSharedSwapchainsKHR(session->device, 2, infos, NULL, swapchains));
    for (uint32_t i = 0; i < 2; i++) {
        VkImage images[DRIVER_SWAPCHAIN_IMAGES];
        assert_int_equal(vkGetSwapchainImagesKHR(session->device, swapchains[i], &(uint32_t){1}, images),
                         VK_INCOMPLETE);
        MUST(vkGetSwapchainImagesKHR(session->device, swapchains[i], &(uint32_t){3}, images));
        stage->images[0] = images[2];
        MUST(stage_make_view(stage, 0, &stage->given_views[0]));
        assert_string_equal(ids_of_begin(stage), i ? WRONG_WIDTH_ID : "");
        vkDestroyImageView(session->device, stage->given_views[0], NULL);
        vkDestroySwapchainKHR(session->device, swapchains[i], NULL);
    }
    stage_free(stage);
    session_close(session);
}

TEST(a_view_of_an_image_that_the_layer_never_saw_goes_unchecked)
{
    Session *session = session_open((Setup){0});
    Stage *stage = stage_ready(session, WRONG_WIDTH);
    VkImage real = stage->images[0];
    stage->images[0] = HANDLE_FROM(VkImage, 0x5151);
    MUST(stage_make_view(stage, 0, &stage->given_views[0]));
    assert_contains(heard_text(session, "IMAGELESS-limit"), "unchecked the view's uses");
    assert_string_equal(ids_of_begin(stage), "");
    vkDestroyImageView(session->device, stage->given_views[0], NULL);
    stage->images[0] = real;
    stage_free(stage);
    session_close(session);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_commands_of_interest_pass_through_the_layer),
        cmocka_unit_test(instances_have_their_own_settings_and_outlive_each_other),
        cmocka_unit_test(hundreds_of_devices_at_once),
        cmocka_unit_test(a_hundred_loads_and_unloads_leave_nothing),
        cmocka_unit_test(calls_from_an_exit_handler_work_even_when_a_callback_exits),
        cmocka_unit_test(a_reused_handle_is_a_new_object),
        cmocka_unit_test(a_classic_framebuffer_is_not_repaired_by_a_new_view_with_the_old_handle),
        cmocka_unit_test(one_handle_for_two_like_objects_lives_until_both_are_gone_and_stays_checked),
        cmocka_unit_test(one_handle_for_two_unlike_objects_gives_no_false_finding),
        cmocka_unit_test(one_handle_for_two_unlike_swapchains_gives_no_false_finding),
        cmocka_unit_test(images_with_one_handle_are_not_taken_for_aliases),
        cmocka_unit_test(a_replaced_swapchain_may_return_the_old_image_handles),
        cmocka_unit_test(shared_swapchains_and_images_fetched_in_parts),
        cmocka_unit_test(a_view_of_an_image_that_the_layer_never_saw_goes_unchecked),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
