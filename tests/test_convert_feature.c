/* Conversion: switching the feature on for the program. */
#include "testing.h"

#define UNKNOWN_TYPE ((VkStructureType)1999999000)

static Session *open_converting(Setup setup)
{
    setup.layers = "ours spy";
    setup.settings = "CONVERT=1";
    return session_open(setup);
}

/* True if a classic framebuffer reaches the driver as an imageless one, and false if it does unchanged. */
static bool converts(Session *session)
{
    Stage *stage = stage_ready(session, "classic=1");
    stage_run(stage, session_record(session));
    stage_free(stage);
    assert_silent(session);
    assert_int_equal(spy_log()->classic + spy_log()->imageless, 1);
    assert_int_equal(spy_log()->begins, 1);
    assert_int_equal(spy_log()->feature_enabled, spy_log()->imageless);
    return spy_log()->imageless;
}

TEST(below_1_2_each_extension_is_added_once)
{
    static const struct {
        uint32_t api;
        Feature feature;
        size_t older; /* how often the two that 1.1 has taken in */
    } cases[] = {{NO_APPLICATION_INFO, FEATURE_ABSENT, 1},
                 {VK_API_VERSION_1_0, FEATURE_ABSENT, 1},
                 {VK_API_VERSION_1_0, FEATURE_EXTENSION, 1},
                 {VK_API_VERSION_1_0, FEATURE_OWN, 1},
                 {VK_API_VERSION_1_1, FEATURE_ABSENT, 0}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Session *session = open_converting((Setup){.api = cases[i].api, .feature = cases[i].feature});
        assert_true(converts(session));
        assert_int_equal(count_in(spy_log()->instance_extensions, " VK_KHR_get_physical_device_properties2 "),
                         cases[i].older);
        assert_int_equal(count_in(spy_log()->device_extensions, " VK_KHR_maintenance2 "), cases[i].older);
        assert_int_equal(count_in(spy_log()->device_extensions, " VK_KHR_image_format_list "), 1);
        assert_int_equal(count_in(spy_log()->device_extensions, " VK_KHR_imageless_framebuffer "), 1);
        session_close(session);
    }
}

TEST(the_devices_version_counts_when_it_is_the_lower)
{
    for (uint32_t minor = 1; minor <= 2; minor++) {
        driver_controls()->api_version = VK_MAKE_API_VERSION(0, 1, minor, 0);
        Session *session = open_converting((Setup){.feature = FEATURE_ABSENT});
        driver_controls()->api_version = 0;
        assert_true(converts(session));
        assert_int_equal(count_in(spy_log()->device_extensions, "imageless"), minor == 1);
        session_close(session);
    }
}

/* Constant, and so in read-only memory. */
static const VkBaseInStructure unknown_last = {UNKNOWN_TYPE, NULL};
static const VkPhysicalDeviceVulkan12Features core_off = {.sType = TYPE(PHYSICAL_DEVICE_VULKAN_1_2_FEATURES),
                                                          .pNext = (void *)&unknown_last};
static const VkPhysicalDeviceImagelessFramebufferFeatures own_off = {
    TYPE(PHYSICAL_DEVICE_IMAGELESS_FRAMEBUFFER_FEATURES), (void *)&unknown_last, VK_FALSE};
static const VkPhysicalDeviceMaintenance7FeaturesKHR newer_then_core = {STYPE_MAINTENANCE_7_FEATURES, (void *)&core_off,
                                                                        VK_TRUE};
static const VkPhysicalDeviceFeatures2 features_then_own = {.sType = TYPE(PHYSICAL_DEVICE_FEATURES_2),
                                                            .pNext = (void *)&own_off};
static const VkBaseInStructure unknown_then_core = {UNKNOWN_TYPE, (const void *)&core_off};

TEST(the_programs_chain_is_copied_and_loses_nothing)
{
    static const struct {
        const void *chain;
        const char *below;
    } cases[] = {{&newer_then_core, " 1000562000 51 1999999000 "},
                 {&features_then_own, " 1000059000 1000108000 1999999000 "},
                 {&unknown_last, " 1000108000 1999999000 "}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Session *session = open_converting((Setup){.device_chain = cases[i].chain});
        assert_true(converts(session));
        assert_string_equal(spy_log()->device_chain, cases[i].below);
        session_close(session);
    }
}

TEST(rules_go_by_what_the_program_enabled)
{
    Session *session = open_converting((Setup){.feature = FEATURE_CORE_OFF});
    assert_true(spy_log()->feature_enabled);
    scene_play(session, "classic=0");
    assert_string_equal(session_ids(session), "VUID-VkFramebufferCreateInfo-flags-03189");
    session_close(session);
}

static void assert_stays_classic(Setup setup, const char *reason)
{
    Session *session = open_converting(setup);
    *driver_controls() = (DriverControls){0};
    assert_false(converts(session));
    assert_int_equal(count_in(spy_log()->device_extensions, "imageless"), 0);
    session_end(session);
    assert_int_equal(session_count(session, "IMAGELESS-stays-classic"), 1);
    assert_contains(heard_text(session, "IMAGELESS-stays-classic"), reason);
    assert_contains(heard_text(session, "IMAGELESS-converted"),
                    "converted 0 framebuffers into 0 driver objects; 1 stayed classic");
    session_close(session);
}

TEST(a_device_that_cannot_convert_gets_one_note)
{
    assert_stays_classic((Setup){.feature = FEATURE_ABSENT, .device_chain = &unknown_then_core},
                         "cannot copy\n    sType     1999999000");
    driver_controls()->lacks_imageless = true;
    assert_stays_classic((Setup){.api = VK_API_VERSION_1_1, .feature = FEATURE_ABSENT},
                         "lacks the imagelessFramebuffer feature");
    driver_controls()->lacks_extension = "VK_KHR_maintenance2";
    assert_stays_classic((Setup){.api = VK_API_VERSION_1_0, .feature = FEATURE_ABSENT},
                         "an extension which that needs");
}

TEST(without_convert_the_device_is_as_the_program_asked)
{
    Session *session = session_open(
        (Setup){.layers = "ours spy", .settings = "ADVISE=1", .api = VK_API_VERSION_1_0, .feature = FEATURE_ABSENT});
    assert_false(converts(session));
    assert_string_equal(spy_log()->device_extensions, " ");
    assert_null(strstr(spy_log()->instance_extensions, "properties2"));
    session_end(session);
    assert_int_equal(session_count(session, "IMAGELESS-advice"), 1);
    session_close(session);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(below_1_2_each_extension_is_added_once),
        cmocka_unit_test(the_devices_version_counts_when_it_is_the_lower),
        cmocka_unit_test(the_programs_chain_is_copied_and_loses_nothing),
        cmocka_unit_test(rules_go_by_what_the_program_enabled),
        cmocka_unit_test(a_device_that_cannot_convert_gets_one_note),
        cmocka_unit_test(without_convert_the_device_is_as_the_program_asked),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
