/* What the layer hands out when commands are looked up, what it makes of a newer Vulkan, and its entry in the list of
 * tools. */
#include "../layer/objects/calls.h"
#include "base/unknown_commands.h"
#include "testing.h"

#include <dlfcn.h>

static bool is_in_layer(PFN_vkVoidFunction function)
{
    void *address;
    Dl_info info;
    memcpy(&address, &function, sizeof address);
    return dladdr(address, &info) && strstr(info.dli_fname, "VkLayer_imageless");
}

static bool is_hooked(const Session *session, const char *name)
{
    PFN_vkVoidFunction function = vkGetDeviceProcAddr(session->device, name);
    assert_non_null(function);
    return is_in_layer(function);
}

TEST(every_form_of_a_listed_command_is_hooked)
{
#define NAME(name, ...) "vk" #name,
    static const char *const names[] = {DEVICE_HOOKS(NAME) WRAPPED_HOOKS(NAME)};
    Session *session =
        session_open((Setup){.settings = "CONVERT=1", .queues = true, .with = WITH_SURFACES | WITH_CONTENTS});
    size_t hooked = 0;
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        /* The loader keeps the calls that name objects for itself. */
        if (!vkGetDeviceProcAddr(session->device, names[i]) || strstr(names[i], "Debug") ||
            strcmp(names[i], "vkDestroyDevice") == 0 || strcmp(names[i], "vkAllocateCommandBuffers") == 0)
            continue;
        if (!is_hooked(session, names[i]))
            fail_msg("%s is not hooked", names[i]);
        hooked++;
    }
    assert_true(hooked > 100);
    assert_true(is_hooked(session, "vkCmdDrawIndirectCountAMD"));
    assert_false(is_hooked(session, "vkCmdSetLineWidth"));
    assert_null(vkGetDeviceProcAddr(session->device, "vkImportFenceWin32HandleKHR"));
    session_close(session);
}

TEST(a_command_that_the_settings_do_not_need_bypasses_the_layer)
{
    Session *session = session_open((Setup){.settings = "VALIDATE=0"});
    assert_true(is_hooked(session, "vkCreateFramebuffer"));
    assert_false(is_hooked(session, "vkCmdDraw"));
    assert_false(is_hooked(session, "vkSetPrivateDataEXT"));
    session_close(session);
}

/* If the layer did not know them, their successors would be judged alike. */
TEST(known_commands_are_judged_by_what_they_do)
{
    enum { RECORDING = MAY_CHANGE_PASSES | MAY_BIND_PIPELINES | MAY_CHANGE_LAYOUTS };
    static const struct {
        unsigned effects;
        const char *names[10];
    } cases[] = {
        {0,
         {"vkCmdSetLineWidth", "vkCmdDispatch", "vkCmdBindVertexBuffers2", "vkCmdEndTransformFeedback2EXT",
          "vkCmdCopyImage2", "vkGetImageMemoryRequirements2", "vkCreateSampler", "vkMapMemory2",
          "vkQueueInsertDebugUtilsLabelEXT", "vkCreateIndirectCommandsLayoutEXT"}},
        {RECORDING, {"vkCmdBeginRenderPass2", "vkCmdNextSubpass2", "vkCmdEndRendering2KHR", "vkCmdSettleEXT"}},
        {MAY_BIND_PIPELINES,
         {"vkCmdBindPipeline", "vkCmdBindShadersEXT", "vkCmdBindDescriptorSets2", "vkUpdateDescriptorSets"}},
        {MAY_CHANGE_LAYOUTS, {"vkCmdPipelineBarrier2", "vkCmdWaitEvents2", "vkTransitionImageLayout"}},
        {MAY_END_WORK,
         {"vkGetFenceStatus", "vkGetQueryPoolResults", "vkGetSemaphoreCounterValue", "vkWaitForPresent2KHR",
          "vkQueueWaitIdle", "vkAcquireNextImage2KHR", "vkGetPastPresentationTimingEXT", "vkGetSomethingEXT",
          "vkCmdWriteTimestamp2", "vkCmdEndQuery"}},
        {MAY_END_WORK | MAY_CHANGE_LAYOUTS,
         {"vkQueueSubmit2", "vkSignalSemaphore", "vkCmdSetEvent2", "vkImportFenceFdKHR"}},
        {MAY_CREATE_OBJECTS | MAY_CHANGE_LAYOUTS, {"vkCreateImageView", "vkCreateRenderPass2"}},
        {MAY_BREAK_RULES, {"vkCmdDrawIndirect2KHR", "vkCmdClearAttachments", "vkCreateGraphicsPipelines"}},
        {MAY_DO_ANYTHING, {"vkBeginCommandBuffer", "vkResetCommandPool"}},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        for (size_t j = 0; j < COUNT_OF(cases[i].names) && cases[i].names[j]; j++)
            if (unknown_command_effects(cases[i].names[j]) != cases[i].effects)
                fail_msg("%s has the effects %u", cases[i].names[j], unknown_command_effects(cases[i].names[j]));
}

TEST(an_unknown_command_warns_of_what_it_turns_off)
{
    char settings[512];
    snprintf(settings, sizeof settings, "DISABLED_GROUPS=pipelines,rendering REPORT_FILE=%s", scratch_path("unknown"));
    Session *session = session_open((Setup){.with = WITH_UNKNOWN_COMMAND, .settings = settings});
    assert_null(vkGetDeviceProcAddr(session->device, "vkWaitOfAnotherExtensionEXT"));
    assert_non_null(vkGetDeviceProcAddr(session->device, "vkCmdSetNewerState"));
    assert_silent(session);
    assert_non_null(vkGetDeviceProcAddr(session->device, "vkGetNewerThing"));
    assert_non_null(vkGetDeviceProcAddr(session->device, "vkWaitForNewerThings"));
    assert_non_null(vkGetDeviceProcAddr(session->device, "vkQueueSubmitNewer"));
    assert_non_null(vkGetDeviceProcAddr(session->device, "vkCmdBindNewerPipeline"));
    assert_int_equal(session->count, 3);
    assert_int_equal(session->heard[0].severity, VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT);
    assert_contains(session->heard[0].text, "vkGetNewerThing");
    assert_contains(session->heard[0].text, "unchecked objects in use\n");
    assert_contains(session->heard[1].text, "unchecked image layouts\n");
    assert_contains(session->heard[2].text, "unchecked pipelines at a draw\n"); /* layouts need their shaders */
    session_close(session);
    assert_contains(file_text(scratch_path("unknown")), "\"unchecked\":\"objects in use\"");
    assert_contains(file_text(scratch_path("unknown")), "\"unchecked\":3,");
}

TEST(a_handle_from_an_unknown_command_is_no_error)
{
    Session *session = session_open((Setup){.with = WITH_UNKNOWN_COMMAND, .lenient = true});
    Stage *stage = stage_ready(session, "");
    VkImageView view = HANDLE_FROM(VkImageView, 0x5150);
    stage->given.pAttachments = &view;
    stage_run(stage, session_record(session));
    assert_int_equal(session->errors, 1);
    assert_non_null(vkGetDeviceProcAddr(session->device, "vkCreateNewerImageView"));
    stage_run(stage, session_record(session));
    assert_int_equal(session->errors, 1);
    assert_contains(heard_text(session, "IMAGELESS-limit"), "handles that the layer has not seen");
    stage_free(stage);
    session_close(session);
}

TEST(a_newer_version_may_enable_features_in_a_structure_of_its_own)
{
    const VkPhysicalDeviceVulkan12Features unknown = {.sType = (VkStructureType)1999999000};
    const VkPhysicalDeviceVulkan12Features known = {.sType = TYPE(PHYSICAL_DEVICE_VULKAN_1_2_FEATURES)};
    driver_controls()->api_version = VK_MAKE_API_VERSION(0, 1, 99, 0);
    for (int hidden = 0; hidden < 2; hidden++) {
        Session *session =
            session_open((Setup){.api = driver_controls()->api_version, .device_chain = hidden ? &unknown : &known});
        Stage *stage = stage_ready(session, "classic=1");
        vkCmdBeginRenderPass(session_record(session), &stage->begin, CONTENTS_INLINE_AND_SECONDARY);
        assert_int_equal(session->errors, !hidden);
        stage_free(stage);
        session_close(session);
    }
    driver_controls()->api_version = 0;
}

enum { MAX_TOOLS = 4 };

static void check_tools(const Session *session, const char *command, uint32_t below)
{
    PFN_vkGetPhysicalDeviceToolProperties get =
        (PFN_vkGetPhysicalDeviceToolProperties)vkGetInstanceProcAddr(session->instance, command);
    uint32_t all = 77;
    assert_int_equal(get(session->physical, &all, NULL), VK_SUCCESS);
    assert_int_equal(all, below + 1);
    for (uint32_t room = 0; room < MAX_TOOLS; room++) {
        VkBaseOutStructure chained = {.sType = (VkStructureType)1999999000};
        void *chain = below ? NULL : &chained; /* the Khronos layer would refuse it */
        VkPhysicalDeviceToolProperties tools[MAX_TOOLS];
        for (size_t i = 0; i < MAX_TOOLS; i++)
            tools[i] = (VkPhysicalDeviceToolProperties){.sType = TYPE(PHYSICAL_DEVICE_TOOL_PROPERTIES), .pNext = chain};
        uint32_t count = room;
        assert_int_equal(get(session->physical, &count, tools), room < all ? VK_INCOMPLETE : VK_SUCCESS);
        assert_int_equal(count, room < all ? room : all);
        for (uint32_t i = 0; i < MAX_TOOLS; i++)
            assert_int_equal(*tools[i].name != '\0', i < count);
        if (room < all)
            continue;
        assert_string_equal(tools[below].layer, LAYER_NAME);
        assert_string_equal(tools[below].version, VKIMAGELESS_VERSION);
        assert_true(tools[below].purposes & VK_TOOL_PURPOSE_VALIDATION_BIT);
        assert_ptr_equal(tools[below].pNext, chain);
        assert_int_equal(tools[below].sType, TYPE(PHYSICAL_DEVICE_TOOL_PROPERTIES));
    }
}

TEST(the_layer_is_listed_once_after_the_tools_below_it)
{
    static const struct {
        Setup setup;
        uint32_t below;
    } cases[] = {{{.driver = "test"}, 0},
                 {{.driver = "test", .settings = "ENABLE=1"}, 0},
                 {{.driver = "lavapipe"}, 0},
                 {{.driver = "lavapipe", .layers = "ours khronos"}, 1}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Session *session = session_open(cases[i].setup);
        check_tools(session, "vkGetPhysicalDeviceToolProperties", cases[i].below);
        check_tools(session, "vkGetPhysicalDeviceToolPropertiesEXT", cases[i].below);
        session_close(session);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_form_of_a_listed_command_is_hooked),
        cmocka_unit_test(a_command_that_the_settings_do_not_need_bypasses_the_layer),
        cmocka_unit_test(known_commands_are_judged_by_what_they_do),
        cmocka_unit_test(an_unknown_command_warns_of_what_it_turns_off),
        cmocka_unit_test(a_handle_from_an_unknown_command_is_no_error),
        cmocka_unit_test(a_newer_version_may_enable_features_in_a_structure_of_its_own),
        cmocka_unit_test(the_layer_is_listed_once_after_the_tools_below_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
