/* layer/report by itself, with findings that are made up. */
#include "report/check.h"
#include "testing.h"

static const Allocator c_library;
static Settings settings;
static Reporter reporter;
static unsigned whole_messages;

static VkBool32 count_whole(VkDebugUtilsMessageSeverityFlagBitsEXT severity, VkDebugUtilsMessageTypeFlagsEXT types,
                            const VkDebugUtilsMessengerCallbackDataEXT *data, void *context)
{
    (void)severity, (void)types, (void)context;
    whole_messages += strstr(data->pMessage, "fix: wait first") != NULL;
    return VK_FALSE;
}

static int open_reporter(void **state)
{
    (void)state;
    settings_reset(&settings);
    snprintf(settings.log_filename, sizeof settings.log_filename, "%s", scratch_path("log"));
    snprintf(settings.report_file, sizeof settings.report_file, "%s", scratch_path("report"));
    remove(settings.log_filename);
    remove(settings.report_file);
    memset(&reporter, 0, sizeof reporter);
    whole_messages = 0;
    const VkDebugUtilsMessengerCreateInfoEXT all = {
        .messageSeverity = 0x1110, .messageType = 0x3, .pfnUserCallback = count_whole};
    assert_true(reporter_init(&reporter, &settings, &c_library));
    callbacks_add(&reporter.callbacks, listener_new_utils(&c_library, &all));
    reporter.callbacks.listeners.chained_listen = true;
    reporter_start(&reporter);
    return 0;
}

static int close_reporter(void **state)
{
    (void)state;
    reporter_finish(&reporter, &c_library);
    return 0;
}

static void destroy_too_soon(const char *id, uint32_t place, uint64_t handle, uint64_t cause)
{
    Check check = {.reporter = &reporter, .call = "vkDestroyImage"};
    const Object image = {.handle = handle, .kind = KIND_IMAGE};
    report_error(
        &check, place,
        &(Finding){.id = id, .message = "in use", .fix = "wait first", .objects = {&image}, .same_cause = cause});
}

TEST(findings_with_one_cause_are_one_entry_in_the_log)
{
    for (uint32_t i = 0; i < 6; i++)
        destroy_too_soon("TEST-busy", i, 0x10 + i, i < 4 ? 0xa + i % 2 : 0);
    const char *log = file_text(settings.log_filename);
    assert_int_equal(count_in(log, "fix: wait first"), 4);
    assert_contains(log, "\nerror TEST-busy in vkDestroyImage of VkImage 0x12: same cause as an earlier finding\n"
                         "error TEST-busy in vkDestroyImage of VkImage 0x13: same cause as an earlier finding\nerror ");
    assert_int_equal(whole_messages, 6);
    const char *report = file_text(settings.report_file);
    assert_int_equal(count_in(report, "\"fix\":\"wait first\""), 6);
    assert_int_equal(count_in(report, "\"same_cause\":"), 4);
    assert_int_equal(count_in(report, "\"same_cause\":\"0xa\""), 2);
}

TEST(past_the_limit_of_findings_a_new_id_is_still_shown_and_all_are_counted)
{
    enum { PLACES = 3 * MAX_DISTINCT_FINDINGS, REMEMBERED = MAX_DISTINCT_FINDINGS + MAX_FURTHER_PLACES };
    settings.duplicate_message_limit = 1;
    output_close(&reporter.log);
    for (uint32_t i = 0; i < 2 * PLACES; i++)
        destroy_too_soon("TEST-flood", i % PLACES, i + 1, 0);
    assert_int_equal(whole_messages, REMEMBERED); /* the warning has one entry, and the id another */
    destroy_too_soon("TEST-new", 0, 1, 0);
    assert_int_equal(whole_messages, REMEMBERED + 1);
    assert_int_equal(reporter.found.of[COUNT_ERRORS], 2 * PLACES + 1);
    assert_int_equal(reporter.found.of[COUNT_UNCHECKED], 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(findings_with_one_cause_are_one_entry_in_the_log, open_reporter,
                                        close_reporter),
        cmocka_unit_test_setup_teardown(past_the_limit_of_findings_a_new_id_is_still_shown_and_all_are_counted,
                                        open_reporter, close_reporter),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
