/* How findings get out, and what follows them. */
#include "base/bounds.h"
#include "base/hash.h"
#include "testing.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

static const char *setting(const char *before, const char *file)
{
    static char buffer[512];
    snprintf(buffer, sizeof buffer, "%s=%s", before, scratch_path(file));
    return buffer;
}

static void begin_times(const Stage *stage, int times)
{
    VkCommandBuffer commands = session_record(stage->session);
    for (int i = 0; i < times; i++)
        stage_run(stage, commands);
}

/* What a wrong begin prints, over a whole session. */
static const char *stderr_of(Setup setup)
{
    capture_start();
    Session *session = session_open(setup);
    scene_play(session, WRONG_WIDTH);
    session_close(session);
    return capture_end();
}

TEST(a_finding_in_full)
{
    driver_controls()->forced_handle = 0xab;
    Session *session = session_open((Setup){.deaf = true});
    Stage *stage = stage_ready(session, "image.usage=COLOR+SAMPLED view.usage=COLOR declared.usage=COLOR+SAMPLED");
    driver_controls()->forced_handle = 0;
    MUST(session_name(session, VK_OBJECT_TYPE_FRAMEBUFFER, 0xab, "main"));
    MUST(session_name(session, VK_OBJECT_TYPE_IMAGE_VIEW, 0xab, "hdr"));
    capture_start();
    begin_times(stage, 1);
    const char *text = capture_end();
    assert_contains(
        text,
        "error VUID-VkRenderPassBeginInfo-framebuffer-04627\n"
        "  vkCmdBeginRenderPass: attachment 0 does not have the usage that framebuffer \"main\" declares\n"
        "    at        pRenderPassBegin->pNext<VkRenderPassAttachmentBeginInfo>.pAttachments[0]\n"
        "    declared  SAMPLED | COLOR_ATTACHMENT\n"
        "    view      COLOR_ATTACHMENT   (view \"hdr\" narrows its image's usage with VkImageViewUsageCreateInfo)\n"
        "    objects   VkFramebuffer 0xab \"main\"\n"
        "              VkRenderPass 0xab\n"
        "              VkImageView 0xab \"hdr\"\n"
        "              VkImage 0xab\n"
        "              VkCommandBuffer 0x");
    assert_contains(text, "\n  fix: pAttachmentImageInfos[0].usage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT;");
    assert_contains(
        text,
        "\n  rule: "
        "https://docs.vulkan.org/spec/latest/chapters/renderpass.html#VUID-VkRenderPassBeginInfo-framebuffer-04627\n");
    stage_free(stage);
    session_close(session);
}

TEST(a_messenger_gets_the_id_its_number_and_the_named_objects)
{
    Session *session = session_open((Setup){.with = WITH_MARKERS});
    Stage *stage = stage_ready(session, WRONG_WIDTH " form=3");
    DEVICE_COMMAND(session, DebugMarkerSetObjectNameEXT);
    char name[] = "%s%n\n\x1b[2J";
    MUST(session_name(session, VK_OBJECT_TYPE_FRAMEBUFFER, HANDLE_BITS(stage->framebuffer), name));
    name[0] = '!';
    MUST(DebugMarkerSetObjectNameEXT(session->device,
                                     &(VkDebugMarkerObjectNameInfoEXT){TYPE(DEBUG_MARKER_OBJECT_NAME_INFO_EXT), NULL,
                                                                       VK_DEBUG_REPORT_OBJECT_TYPE_IMAGE_EXT,
                                                                       HANDLE_BITS(stage->images[0]), "marked"}));
    begin_times(stage, 1);
    const Heard *heard = &session->heard[0];
    assert_string_equal(session_ids(session), WRONG_WIDTH_ID);
    assert_int_equal((uint32_t)heard->number, hash_message_id(WRONG_WIDTH_ID));
    assert_int_equal(heard->object_count, 5);
    assert_int_equal(heard->first_object, HANDLE_BITS(stage->framebuffer));
    assert_string_equal(heard->first_name, "%s%n\n\x1b[2J");
    assert_contains(
        heard->text,
        "vkCmdBeginRenderPass2KHR: attachment 0 does not have the width that framebuffer \"%s%n\\x0a\\x1b[2J\"");
    assert_contains(heard->text, "image \"marked\"");

    MUST(session_name(session, VK_OBJECT_TYPE_FRAMEBUFFER, HANDLE_BITS(stage->framebuffer), NULL));
    begin_times(stage, 1);
    assert_string_equal(session->heard[1].first_name, "");
    stage_free(stage);
    session_close(session);
}

static VkBool32 hear_report(VkDebugReportFlagsEXT flags, VkDebugReportObjectTypeEXT type, uint64_t object,
                            size_t location, int32_t code, const char *prefix, const char *text, void *count)
{
    *(int *)count += flags == VK_DEBUG_REPORT_ERROR_BIT_EXT && type == VK_DEBUG_REPORT_OBJECT_TYPE_FRAMEBUFFER_EXT &&
                     object && location == hash_message_id(WRONG_WIDTH_ID) && code == 0 &&
                     strcmp(prefix, "Validation") == 0 && strstr(text, WRONG_WIDTH_ID);
    return VK_TRUE;
}

TEST(stderr_gets_what_no_callback_takes)
{
    Session *session = session_open((Setup){.layers = "ours spy", .deaf = true});
    INSTANCE_COMMAND(session, CreateDebugReportCallbackEXT);
    INSTANCE_COMMAND(session, DestroyDebugReportCallbackEXT);
    const VkDebugReportFlagsEXT masks[] = {VK_DEBUG_REPORT_ERROR_BIT_EXT, VK_DEBUG_REPORT_WARNING_BIT_EXT};
    int count = 0;
    for (size_t i = 0; i < COUNT_OF(masks); i++) {
        const VkDebugReportCallbackCreateInfoEXT info = {TYPE(DEBUG_REPORT_CALLBACK_CREATE_INFO_EXT), NULL, masks[i],
                                                         hear_report, &count};
        VkDebugReportCallbackEXT callback;
        MUST(CreateDebugReportCallbackEXT(session->instance, &info, NULL, &callback));
        capture_start();
        scene_play(session, WRONG_WIDTH);
        assert_int_equal(count_in(capture_end(), "error " WRONG_WIDTH_ID), i);
        assert_int_equal(count, 1);
        assert_int_equal(spy_log()->begins, i);
        DestroyDebugReportCallbackEXT(session->instance, callback, NULL);
    }
    session_close(session);
}

TEST(log_filename_gets_findings_whatever_callbacks_there_are)
{
    assert_string_equal(stderr_of((Setup){0}), "");
    assert_int_equal(count_in(stderr_of((Setup){.settings = "LOG_FILENAME=stderr"}), "error VUID"), 1);
    assert_string_equal(stderr_of((Setup){.settings = setting("LOG_FILENAME", "log")}), "");
    assert_string_equal(stderr_of((Setup){.settings = setting("LOG_FILENAME", "log"), .deaf = true}), "");
    assert_int_equal(count_in(file_text(scratch_path("log")), "error " WRONG_WIDTH_ID), 2);
}

TEST(a_file_that_cannot_be_written_sends_findings_to_stderr)
{
    static const char *const cases[][2] = {
        {"LOG_FILENAME=/no/such/folder/log", "cannot write log_filename \"/no/such/folder/log\": No such file"},
        {"LOG_FILENAME=/dev/full", "cannot write log_filename \"/dev/full\": No space left"},
        {"REPORT_FILE=/ LOG_FILENAME=/dev/null", "cannot write report_file \"/\": Is a directory"},
        {"REPORT_FILE=/dev/full", "cannot write report_file \"/dev/full\": No space left"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *text = stderr_of((Setup){.settings = cases[i][0]});
        assert_contains(text, "warning IMAGELESS-output\n");
        assert_int_equal(count_in(text, cases[i][1]), 1);
        assert_int_equal(count_in(text, "error " WRONG_WIDTH_ID), 1);
    }
}

TEST(a_descriptor_that_the_program_reuses_is_not_written_to)
{
    int next_free = dup(STDIN_FILENO);
    close(next_free);
    Session *session = session_open((Setup){.settings = setting("LOG_FILENAME", "moved")});
    int own = open(scratch_path("the program's"), O_WRONLY | O_CREAT, 0600);
    assert_int_equal(own, next_free + 1);
    dup2(own, next_free);
    scene_play(session, WRONG_WIDTH);
    session_close(session);
    assert_string_equal(file_text(scratch_path("the program's")), "");
    assert_contains(file_text(scratch_path("moved")), WRONG_WIDTH_ID);
    assert_int_equal(close(next_free), 0);
    close(own);
}

TEST(repeats_are_limited_for_each_id_object_and_attachment_and_all_are_counted)
{
    Session *session = session_open(
        (Setup){.layers = "ours spy", .settings = setting("DUPLICATE_MESSAGE_LIMIT=3 REPORT_FILE", "repeats")});
    Stage *two_faults = stage_ready(session, WRONG_WIDTH " 1.declared.width=97");
    Stage *another = stage_ready(session, WRONG_WIDTH);
    begin_times(two_faults, 20);
    assert_int_equal(session->count, 6);
    assert_null(strstr(session->heard[3].text, "Further repeats"));
    assert_contains(session->heard[4].text, "Further repeats");
    begin_times(another, 1);
    assert_int_equal(session->count, 7);
    assert_int_equal(spy_log()->begins, 0); /* the messenger's VK_TRUE stands for the hidden ones too */
    stage_free(two_faults);
    stage_free(another);
    session_close(session);
    const char *report = file_text(scratch_path("repeats"));
    assert_contains(report, "\"framebuffers\":2,\"begins\":21,\"errors\":41,");
    assert_int_equal(count_in(report, "\"count\":17}"), 2);
}

TEST(the_repeats_of_one_line_hide_no_other_line)
{
    Session *session = session_open((Setup){.settings = "DUPLICATE_MESSAGE_LIMIT=2"});
    Stage *stage = stage_ready(session, WRONG_WIDTH);
    begin_times(stage, 20);
    assert_int_equal(session->count, 2);
    begin_times(stage, 20);
    assert_int_equal(session->count, 4);
    stage_free(stage);
    session_close(session);
}

static void begin_under_label(const Stage *stage, VkCommandBuffer commands, const char *label)
{
    INSTANCE_COMMAND(stage->session, CmdBeginDebugUtilsLabelEXT);
    INSTANCE_COMMAND(stage->session, CmdEndDebugUtilsLabelEXT);
    CmdBeginDebugUtilsLabelEXT(commands, &(VkDebugUtilsLabelEXT){TYPE(DEBUG_UTILS_LABEL_EXT), .pLabelName = label});
    stage_run(stage, commands);
    CmdEndDebugUtilsLabelEXT(commands);
}

TEST(labels_and_names_tell_findings_apart_but_their_numbers_do_not)
{
    static const char *const passes[][2] = {{"Shadows", "depth"}, {"Bloom", "depth"}, {"Bloom", "hdr"}};
    Session *session = session_open((Setup){.settings = "DUPLICATE_MESSAGE_LIMIT=1"});
    Stage *stage = stage_ready(session, WRONG_WIDTH);
    VkCommandBuffer commands = session_record(session);
    for (volatile unsigned i = 0; i < 20 * COUNT_OF(passes); i++) { /* not unrolled: all have one stack */
        char text[64];
        snprintf(text, sizeof text, "%s 0x%x", passes[i % COUNT_OF(passes)][1], i * 0xabcd);
        MUST(session_name(session, VK_OBJECT_TYPE_IMAGE_VIEW, HANDLE_BITS(stage->views[0]), text));
        snprintf(text, sizeof text, "Frame %u: %s", i, passes[i % COUNT_OF(passes)][0]);
        begin_under_label(stage, commands, text);
    }
    assert_int_equal(session->count, COUNT_OF(passes));
    stage_free(stage);
    session_close(session);
}

/* Each frame has a new framebuffer, and passes whose labels differ. Returns how many messages the last frame gave. */
static unsigned play_distinct_findings(Session *session, unsigned passes, unsigned frames)
{
    Stage *stage = stage_build(session, WRONG_WIDTH);
    unsigned before = 0;
    for (unsigned frame = 0; frame < frames; frame++) {
        VkCommandBuffer commands = session_record(session);
        MUST(stage_create(stage, NULL)); /* the old ones stay, so no handle comes twice */
        before = session->count;
        for (unsigned i = 0; i < passes; i++)
            begin_under_label(stage, commands,
                              (char[]){(char)('g' + i % 20), (char)('g' + i / 20 % 20), (char)('g' + i / 400), 0});
    }
    stage_free(stage);
    return session->count - before;
}

TEST(repeats_are_limited_up_to_the_stated_count_of_findings_and_past_it)
{
    enum { LIMIT = 10 };
    Session *session = session_open((Setup){0});
    assert_int_equal(play_distinct_findings(session, MAX_DISTINCT_FINDINGS, LIMIT + 2), 0);
    assert_int_equal(session->count, MAX_DISTINCT_FINDINGS * LIMIT);
    assert_int_equal(session->errors, session->count);
    session_close(session);

    session = session_open((Setup){0});
    assert_int_equal(play_distinct_findings(session, MAX_DISTINCT_FINDINGS + 2000, LIMIT + 2), 0);
    assert_int_equal(session->errors, (MAX_DISTINCT_FINDINGS + LIMIT) * LIMIT);
    assert_int_equal(session->count - session->errors, 1);
    session_close(session);
}

TEST(a_closed_standard_stream_does_not_become_the_report)
{
    int input = dup(STDIN_FILENO);
    close(STDIN_FILENO);
    Session *session = session_open((Setup){.settings = setting("REPORT_FILE", "closed")});
    assert_int_equal(fcntl(STDIN_FILENO, F_GETFD), -1);
    dup2(input, STDIN_FILENO);
    close(input);
    scene_play(session, WRONG_WIDTH);
    session_close(session);
    assert_contains(file_text(scratch_path("closed")), WRONG_WIDTH_ID);
}

TEST(a_muted_error_is_neither_told_nor_acted_on)
{
    const char *const ways[] = {"MESSAGE_ID_FILTER=03211 ON_ERROR=abort", "VALIDATE=false ON_ERROR=abort"};
    for (size_t i = 0; i < COUNT_OF(ways); i++) {
        Session *session = session_open((Setup){.layers = "ours spy", .settings = ways[i]});
        scene_play(session, WRONG_WIDTH);
        assert_silent(session);
        assert_int_equal(spy_log()->begins, 1);
        session_close(session);
    }
}

TEST(a_muted_error_hides_no_other)
{
    Session *session = session_open((Setup){.settings = "MESSAGE_ID_FILTER=04627"});
    scene_play(session, "final=transfer_src declared.usage=COLOR+SRC");
    assert_string_equal(session_ids(session), "VUID-vkCmdBeginRenderPass-initialLayout-00898");
    session_close(session);
}

TEST(a_loss_of_coverage_is_counted_when_it_is_repeated_or_muted)
{
    const char *const ways[] = {"DUPLICATE_MESSAGE_LIMIT=1 REPORT_FILE",
                                "MESSAGE_ID_FILTER=IMAGELESS-limit REPORT_FILE"};
    for (size_t i = 0; i < COUNT_OF(ways); i++) {
        remove(scratch_path("losses"));
        Session *session = session_open((Setup){.settings = setting(ways[i], "losses")});
        Stage *stage = stage_ready(session, "");
        stage->striped.stripeInfoCount = MAX_STRIPES + 1;
        stage->given.pNext = &stage->striped;
        begin_times(stage, 5);
        assert_int_equal(session->count, !i);
        stage_free(stage);
        session_close(session);
        assert_contains(file_text(scratch_path("losses")), "\"unchecked\":5,");
    }
}

TEST(log_lets_the_call_through_and_a_mistake_is_told_once)
{
    static const char *const cases[][2] = {{"classic=1 image.usage=SAMPLED layout=color_optimal", "00877"},
                                           {"declared.width=95", "04541"},
                                           {"width=0 area.width=96", "00885"},
                                           {"quirk=no_infos", "03190"},
                                           {"infos=2", "03191"},
                                           {"count=2", "00876"}};
    Session *session = session_open((Setup){.layers = "ours spy", .lenient = true});
    for (unsigned i = 0; i < COUNT_OF(cases); i++) {
        scene_play(session, cases[i][0]);
        assert_int_equal(session->count, 1);
        assert_non_null(session_find(session, cases[i][1]));
        assert_int_equal(spy_log()->begins, i + 1);
    }
    scene_play(session, "declared.list= pass.format=bgra");
    assert_true(session_find(session, "03205") && session_find(session, "03216"));
    session_close(session);
}

TEST(skip_keeps_the_call_and_the_rest_of_its_pass_from_the_driver)
{
    Session *session = session_open((Setup){.layers = "ours spy", .settings = "ON_ERROR=skip", .lenient = true});
    Stage *invalid = stage_build(session, "width=0");
    Stage *wrong = stage_ready(session, WRONG_WIDTH " subpasses=2");
    Stage *right = stage_ready(session, "subpasses=2");
    assert_int_equal(stage_create(invalid, NULL), VK_ERROR_VALIDATION_FAILED_EXT);
    assert_int_equal(spy_log()->imageless, 2);
    VkCommandBuffer commands = session_record(session);
    stage_run(wrong, commands);
    assert_int_equal(spy_log()->begins + spy_log()->nexts + spy_log()->ends, 0);
    stage_run(right, commands);
    assert_true(spy_log()->begins == 1 && spy_log()->nexts == 1 && spy_log()->ends == 1);
    stage_free(invalid);
    stage_free(wrong);
    stage_free(right);
    session_close(session);
}

/* The signal that ends a child which makes the mistake, or 0. */
static int signal_after(const char *settings, int stderr_descriptor)
{
    pid_t child = fork();
    if (child == 0) {
        dup2(stderr_descriptor, STDERR_FILENO);
        signal(SIGPIPE, SIG_DFL);
        scene_play(session_open((Setup){.settings = settings, .deaf = true}), WRONG_WIDTH);
        _exit(0);
    }
    int status;
    waitpid(child, &status, 0);
    return WIFSIGNALED(status) ? WTERMSIG(status) : 0;
}

TEST(break_and_abort_come_after_the_finding)
{
    capture_start();
    int signals[] = {signal_after("ON_ERROR=break", STDERR_FILENO), signal_after("ON_ERROR=abort", STDERR_FILENO)};
    assert_int_equal(count_in(capture_end(), "error " WRONG_WIDTH_ID), 2);
    assert_int_equal(signals[0], SIGTRAP);
    assert_int_equal(signals[1], SIGABRT);
}

TEST(a_closed_pipe_does_not_end_the_process)
{
    int ends[2];
    assert_int_equal(pipe(ends), 0);
    close(ends[0]);
    assert_int_equal(signal_after("", ends[1]), 0);
    close(ends[1]);
}

TEST(a_finding_leaves_errno_alone)
{
    Session *session = session_open((Setup){.settings = "LOG_FILENAME=/dev/full CALL_SITES=1", .deaf = true});
    Stage *stage = stage_ready(session, WRONG_WIDTH);
    VkCommandBuffer commands = session_record(session);
    capture_start();
    errno = EDOM;
    stage_begin(stage, commands);
    int after = errno;
    assert_contains(capture_end(), "test_findings+0x");
    assert_int_equal(after, EDOM);
    stage_free(stage);
    session_close(session);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_finding_in_full),
        cmocka_unit_test(a_messenger_gets_the_id_its_number_and_the_named_objects),
        cmocka_unit_test(stderr_gets_what_no_callback_takes),
        cmocka_unit_test(log_filename_gets_findings_whatever_callbacks_there_are),
        cmocka_unit_test(a_file_that_cannot_be_written_sends_findings_to_stderr),
        cmocka_unit_test(a_descriptor_that_the_program_reuses_is_not_written_to),
        cmocka_unit_test(repeats_are_limited_for_each_id_object_and_attachment_and_all_are_counted),
        cmocka_unit_test(the_repeats_of_one_line_hide_no_other_line),
        cmocka_unit_test(labels_and_names_tell_findings_apart_but_their_numbers_do_not),
        cmocka_unit_test(repeats_are_limited_up_to_the_stated_count_of_findings_and_past_it),
        cmocka_unit_test(a_closed_standard_stream_does_not_become_the_report),
        cmocka_unit_test(a_muted_error_is_neither_told_nor_acted_on),
        cmocka_unit_test(a_muted_error_hides_no_other),
        cmocka_unit_test(a_loss_of_coverage_is_counted_when_it_is_repeated_or_muted),
        cmocka_unit_test(log_lets_the_call_through_and_a_mistake_is_told_once),
        cmocka_unit_test(skip_keeps_the_call_and_the_rest_of_its_pass_from_the_driver),
        cmocka_unit_test(break_and_abort_come_after_the_finding),
        cmocka_unit_test(a_closed_pipe_does_not_end_the_process),
        cmocka_unit_test(a_finding_leaves_errno_alone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
