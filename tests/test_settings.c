/* Settings: their values, the file as people save it, and the order of the three sources. */
#include "places.h"
#include "settings/file.h"
#include "settings/sources.h"
#include "testing.h"

#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#define KEY SETTINGS_FILE_PREFIX
#define VARIABLE SETTINGS_VARIABLE_PREFIX

static Settings settings;
static char warned[8192];

static const SettingsReader *fresh_reader(void)
{
    static const Allocator c_library;
    static Text warnings;
    static const SettingsReader reader = {&settings, &warnings, &c_library};
    warnings = text_on(warned, sizeof warned);
    settings_reset(&settings);
    return &reader;
}

static void parse(const char *content)
{
    settings_parse_file(fresh_reader(), content, strlen(content), "the file");
}

static int clean_slate(void **state)
{
    (void)state;
    static const char *const names[] = {VARIABLE "DUPLICATE_MESSAGE_LIMIT",
                                        VARIABLE "CONVRET",
                                        VARIABLE "REPORT_FILE",
                                        VARIABLE "LOG_FILENAME",
                                        "VK_LAYER_SETTINGS_PATH",
                                        "XDG_DATA_HOME",
                                        "HOME"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        unsetenv(names[i]);
    remove(scratch_path("vk_layer_settings.txt"));
    return chdir(scratch_path(""));
}

TEST(the_defaults)
{
    parse("");
    assert_true(settings.validate && !settings.convert && !settings.advise && !settings.call_sites);
    assert_int_equal(settings.on_error, ON_ERROR_LOG);
    assert_int_equal(settings.duplicate_message_limit, 10);
    assert_string_equal(settings.log_filename, "");
}

/* This file opens, whole, in every release. */
TEST(a_file_of_release_1_0)
{
    parse(file_text(PLACE_SOURCE "/tests/data/settings-1.0.txt"));
    assert_string_equal(warned, "");
    assert_true(!settings.validate && settings.convert && settings.advise && settings.call_sites);
    assert_int_equal(settings.on_error, ON_ERROR_SKIP);
    assert_int_equal(settings.duplicate_message_limit, 25);
    assert_string_equal(settings.log_filename, "logs/frame #1: a.txt");
    assert_string_equal(settings.report_file, "report.jsonl");
    assert_int_equal(settings.message_id_filter.count, 4);
}

static void assert_reads_as_clean(void)
{
    assert_string_equal(warned, "");
    assert_true(settings.convert);
    assert_true(id_filter_matches(&settings.message_id_filter, WRONG_WIDTH_ID));
    assert_true(id_filter_matches(&settings.message_id_filter, "IMAGELESS-advice"));
}

#define CLEAN KEY "convert = true\n" KEY "message_id_filter = 03211,IMAGELESS-advice\n"

TEST(files_as_people_save_them)
{
    static const char *const files[] = {
        CLEAN,
        "\xef\xbb\xbf" CLEAN,
        LAYER_NAME ".convert = true\nvk_layer_" KEY "message_id_filter = 03211,IMAGELESS-advice",
        KEY "convert = on\r\n" KEY "message_id_filter = 03211, IMAGELESS-advice \r\n\x1a",
        KEY "convert=1\r" KEY "message_id_filter=3211;IMAGELESS-advice",
        "IMAGELESS_FRAMEBUFFER.Convert\t=\tYES\n  " KEY
        "MESSAGE_ID_FILTER = vuid-vkrenderpassbegininfo-framebuffer-03211 imageless-ADVICE",
        KEY "convert = \"true\" # why\n'" KEY "message_id_filter' = \"03211\", \"IMAGELESS-advice\",",
        KEY "convert\xc2\xa0=\xc2\xa0\xe2\x80\x9ctrue\xe2\x80\x9d\n" KEY "message_id_filter = '03211,IMAGELESS-advice'",
        "# " KEY "nonsense = 1\nkhronos_validation.convert = no\n" KEY "convert = no\n" CLEAN KEY "convert =\n",
    };
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        parse(files[i]);
        assert_reads_as_clean();
    }
}

TEST(files_in_utf16)
{
    static const uint_least16_t text[] = u"\ufeff" CLEAN KEY "log_filename = \u00e9\U0001F3A8";
    for (size_t variant = 0; variant < 4; variant++) {
        char bytes[sizeof text];
        size_t big = variant & 1;
        size_t skipped = variant & 2; /* the byte order mark */
        for (size_t i = 0; i < COUNT_OF(text); i++) {
            bytes[2 * i + big] = (char)(text[i] & 0xff);
            bytes[2 * i + !big] = (char)(text[i] >> 8);
        }
        settings_parse_file(fresh_reader(), bytes + skipped, sizeof bytes - 2 - skipped, "the file");
        assert_reads_as_clean();
        assert_string_equal(settings.log_filename, "\xc3\xa9\xf0\x9f\x8e\xa8");
    }
}

TEST(a_fault_gets_one_warning_and_the_default_holds)
{
    static const char *const cases[][2] = {
        {"\n" KEY "convret = 1",
         "the file, line 2: there is no setting \"convret\"; the settings are validate, convert,"},
        {KEY "validate = maybe", "validate cannot be \"maybe\"; it takes true, false, yes, no, on, off, 1 or 0"},
        {KEY "on_error = abort\n" KEY "on_error = \x1b[2J", "\"\\x1b[2J\"; it takes log, skip, break or abort"},
        {KEY "duplicate_message_limit = -1", "default (10)"},
        {KEY "duplicate_message_limit = 4294967296", "default (10)"},
        {KEY "message_id_filter = 03211, width", "last five digits"},
        {LAYER_NAME ".convret = 1", "there is no setting"},
        {KEY "convert true", "there is no \"=\""},
        {KEY "convert = 1\r\n<<<<<<< HEAD\r\n" KEY "validate = 1\r\n=======\r\n" KEY
             "validate = 0\r\n>>>>>>> theirs\r\n",
         "the file, line 2: the file has a merge conflict"},
        {"\xef\xbb\xbf<<<<<<<\n" KEY "validate = 0", "line 1: the file has a merge conflict"},
        {KEY "validate = 0\n=======\n>>>>>>> half resolved", "line 3: the file has a merge conflict"},
        {"imageless-framebuffer.convert = 1",
         "line 1: \"imageless-framebuffer.convert\" has no effect; write " KEY "KEY = VALUE"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        parse(cases[i][0]);
        assert_contains(warned, cases[i][1]);
        assert_int_equal(count_in(warned, "\n"), 1);
        assert_true(settings.validate && !settings.convert && settings.on_error == ON_ERROR_LOG);
        assert_true(settings.duplicate_message_limit == 10 && settings.message_id_filter.count == 0);
    }
}

TEST(a_prefix_that_nearly_is_the_layers_gets_a_warning)
{
    static const char *const lines[] = {"ImagelessFramebuffer.convert = 1",
                                        "imagless_framebufer.convert = 1",
                                        "imageless_framebuffers.convert = 1",
                                        "imgless_framebuffer.convert = 1",
                                        "imageless.convert = 1",
                                        "vkimageless.convert = 1",
                                        "framebuffer.convert = 1",
                                        "imageless_framebuffer_convert = 1",
                                        "imageless_framebuffer:convert = 1",
                                        "imageless framebuffer . convert = 1",
                                        "VK_LAYER_IMAGELESS_framebuffer_implicit.convert = 1",
                                        "export VK_IMAGELESS_FRAMEBUFFER_CONVERT=1",
                                        "[imageless_framebuffer]",
                                        "convert = 1",
                                        "imageless-framebuffer.convert: 1"};
    for (size_t i = 0; i < COUNT_OF(lines); i++) {
        parse(lines[i]);
        assert_contains(warned, "has no effect");
        assert_false(settings.convert);
    }
}

TEST(other_layers_and_remarks_get_no_warning)
{
    parse("khronos_validation.log_filename = imageless.txt\nlunarg_api_dump.imageless_framebuffer = 1\n"
          "lunarg_screenshot.frames = 1\nimage_list.validate = 1\nmesa_framebuffer_dump.convert = 1\n"
          "Settings for imageless framebuffers. Keep them.\n=======\n>>>>>>>>>>>>\n; " KEY "validate = 0\n// " KEY
          "validate = 0\n# <<<<<<< imageless.convert = 1\n" CLEAN);
    assert_reads_as_clean();
    assert_true(settings.validate);
}

static const char *warned_of_variable(const char *name)
{
    setenv(name, "1", 1);
    settings_read(fresh_reader(), NULL);
    unsetenv(name);
    assert_false(settings.convert);
    return warned;
}

TEST(a_variable_or_a_layer_name_that_nearly_is_ours_gets_a_warning)
{
    static const char *const near[] = {"VK_IMAGELESS_CONVERT",
                                       "VKIMAGELESS_ON_ERROR",
                                       "IMAGELESS_FRAMEBUFFER_CONVERT",
                                       "vk_imageless_framebuffer_convert",
                                       "VK_IMAGELESS_FRAMEBUFER_CONVRET",
                                       "VK_FRAMEBUFFER_CONVERT",
                                       "VK_IMAGELESS_FRAMEBUFFER",
                                       "VK_LAYER_IMAGELESS_framebuffer_CONVERT",
                                       "VK_IMAGELESS_DISABLE"};
    static const char *const others[] = {"VKIMAGELESS_ROOT",           "VKIMAGELESS_UNCHECKED",
                                         "IMAGELESS_FRAMEBUFFER_DIR",  "VK_LOG_FILENAME",
                                         "VK_LAYER_MESSAGE_ID_FILTER", "VK_KHRONOS_VALIDATION_LOG_FILENAME",
                                         "VK_LOADER_LAYERS_ENABLE",    "CONVERT"};
    for (size_t i = 0; i < COUNT_OF(near); i++) {
        assert_contains(warned_of_variable(near[i]), near[i]);
        assert_int_equal(count_in(warned, "\n"), 1);
    }
    for (size_t i = 0; i < COUNT_OF(others); i++)
        assert_string_equal(warned_of_variable(others[i]), "");
    const VkLayerSettingEXT given = {"VK_LAYER_imageless_framebuffer", "convert", VK_LAYER_SETTING_TYPE_BOOL32_EXT, 1,
                                     &(VkBool32){VK_TRUE}};
    settings_read(fresh_reader(), &(VkLayerSettingsCreateInfoEXT){STYPE_LAYER_SETTINGS_CREATE_INFO, NULL, 1, &given});
    assert_contains(warned, "has no effect; write " LAYER_NAME " in pLayerName");
}

TEST(ids_are_muted_whole_by_digits_or_by_hash)
{
    static const char *const ways[] = {"VUID-VkRenderPassBeginInfo-framebuffer-03209", "03209", "0xDE13586E",
                                       "-569157522", "3725809774"};
    for (size_t i = 0; i < COUNT_OF(ways); i++) {
        assert_true(setting_apply(setting_find("message_id_filter"), ways[i], &settings));
        assert_true(id_filter_matches(&settings.message_id_filter, ways[0]));
        assert_false(id_filter_matches(&settings.message_id_filter, WRONG_WIDTH_ID));
    }
}

TEST(a_misspelt_id_gets_a_warning_and_the_others_work)
{
    parse(KEY "message_id_filter = VUID-VkRenderPassBeginInfo-framebufer-03212, 03211, 99999");
    assert_contains(warned, "\"VUID-VkRenderPassBeginInfo-framebufer-03212\" is not an id of this layer");
    assert_contains(warned, "\"99999\" is not an id");
    assert_int_equal(count_in(warned, "\n"), 2);
    assert_true(id_filter_matches(&settings.message_id_filter, WRONG_WIDTH_ID));
}

static void put_limit(const char *folders, const char *name, int limit)
{
    char text[256];
    for (const char *slash = folders; (slash = strchr(slash, '/')); slash++) {
        snprintf(text, sizeof text, "%.*s", (int)(slash - folders), folders);
        mkdir(text, 0700);
    }
    char path[256];
    snprintf(path, sizeof path, "%s%s", folders, name);
    file_put(path, text, (size_t)snprintf(text, sizeof text, KEY "duplicate_message_limit = %d", limit));
}

static uint32_t limit_read(const void *chain)
{
    settings_read(fresh_reader(), chain);
    return settings.duplicate_message_limit;
}

TEST(each_source_beats_the_one_before)
{
    const VkLayerSettingEXT given[] = {
        {"VK_LAYER_KHRONOS_validation", "duplicate_message_limit", VK_LAYER_SETTING_TYPE_UINT32_EXT, 1,
         &(uint32_t){99}},
        {LAYER_NAME, "duplicate_message_limit", VK_LAYER_SETTING_TYPE_UINT32_EXT, 1, &(uint32_t){1}},
        {LAYER_NAME, "duplicate_message_limit", VK_LAYER_SETTING_TYPE_UINT32_EXT, 1, &(uint32_t){98}}};
    const VkLayerSettingsCreateInfoEXT program = {STYPE_LAYER_SETTINGS_CREATE_INFO, NULL, 3, given};
    assert_int_equal(limit_read(&program), 1);
    put_limit("", "vk_layer_settings.txt", 2);
    setenv("VK_LAYER_SETTINGS_PATH", "missing", 1);
    assert_int_equal(limit_read(&program), 2);
    assert_contains(warned, "VK_LAYER_SETTINGS_PATH: there is no file \"missing\"");
    put_limit("chosen/", "vk_layer_settings.txt", 3);
    setenv("VK_LAYER_SETTINGS_PATH", "chosen", 1);
    assert_int_equal(limit_read(&program), 3);
    put_limit("", "any name", 4);
    setenv("VK_LAYER_SETTINGS_PATH", "any name", 1);
    assert_int_equal(limit_read(&program), 4);
    put_limit("home/.local/share/vulkan/settings.d/", "vk_layer_settings.txt", 5);
    setenv("HOME", "home", 1);
    assert_int_equal(limit_read(&program), 5);
    put_limit("data/vulkan/settings.d/", "vk_layer_settings.txt", 6);
    setenv("XDG_DATA_HOME", "data", 1);
    setenv(VARIABLE "DUPLICATE_MESSAGE_LIMIT", "", 1);
    assert_int_equal(limit_read(&program), 6);
    setenv(VARIABLE "DUPLICATE_MESSAGE_LIMIT", "7", 1);
    assert_int_equal(limit_read(&program), 7);
    assert_string_equal(warned, "");
}

TEST(a_file_over_one_mebibyte_is_refused_by_name)
{
    put_limit("", "vk_layer_settings.txt", 2);
    assert_int_equal(truncate("vk_layer_settings.txt", MAX_SETTINGS_FILE_BYTES), 0);
    assert_int_equal(limit_read(NULL), 2);
    assert_int_equal(truncate("vk_layer_settings.txt", MAX_SETTINGS_FILE_BYTES + 1), 0);
    assert_int_equal(limit_read(NULL), 10);
    assert_contains(warned, "vk_layer_settings.txt: not read: a settings file may have 1 MiB at most");
}

TEST(a_named_pipe_does_not_hang_the_program)
{
    assert_int_equal(mkfifo("vk_layer_settings.txt", 0600), 0);
    assert_int_equal(limit_read(NULL), 10);
}

TEST(a_privileged_process_takes_no_file_names)
{
    if (geteuid() != 0) {
        print_message("only root can give a process another real user\n");
        skip();
    }
    put_limit("", "vk_layer_settings.txt", 2);
    setenv(VARIABLE "REPORT_FILE", "stolen", 1);
    setenv(VARIABLE "LOG_FILENAME", "stdout", 1);
    assert_int_equal(setresuid(65534, 0, 0), 0);
    uint32_t limit = limit_read(NULL);
    assert_int_equal(setresuid(0, 0, 0), 0);
    assert_int_equal(limit, 10);
    assert_string_equal(settings.report_file, "");
    assert_string_equal(settings.log_filename, "stdout");
    assert_contains(warned, "REPORT_FILE: a privileged process");
}

TEST(the_layer_reads_the_programs_settings_and_warns_through_its_messenger)
{
    const char *const muted[] = {"03212", WRONG_WIDTH_ID};
    const VkLayerSettingEXT given[] = {
        {LAYER_NAME, "convert", VK_LAYER_SETTING_TYPE_BOOL32_EXT, 1, &(VkBool32){VK_TRUE}},
        {LAYER_NAME, "message_id_filter", VK_LAYER_SETTING_TYPE_STRING_EXT, 2, muted},
        {LAYER_NAME, "on_error", VK_LAYER_SETTING_TYPE_FLOAT32_EXT, 1, &(float){1.5F}}};
    const VkLayerSettingsCreateInfoEXT more = {STYPE_LAYER_SETTINGS_CREATE_INFO, NULL, 2, given + 1};
    const VkLayerSettingsCreateInfoEXT first = {STYPE_LAYER_SETTINGS_CREATE_INFO, &more, 1, given};
    Session *session =
        session_open((Setup){.layers = "ours spy", .settings = "CONVRET=1 ENABLE=0", .instance_chain = &first});
    assert_int_equal(session->count, 2);
    assert_contains(session->heard[0].text, "VK_EXT_layer_settings: on_error cannot be \"1.5\"");
    assert_contains(session->heard[1].text, "environment variable " VARIABLE "CONVRET: there is no setting");
    scene_play(session, WRONG_WIDTH);
    assert_silent(session);
    scene_play(session, "classic=1");
    assert_int_equal(spy_log()->classic, 0);
    session_close(session);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(the_defaults, clean_slate),
        cmocka_unit_test_setup(a_file_of_release_1_0, clean_slate),
        cmocka_unit_test_setup(files_as_people_save_them, clean_slate),
        cmocka_unit_test_setup(files_in_utf16, clean_slate),
        cmocka_unit_test_setup(a_fault_gets_one_warning_and_the_default_holds, clean_slate),
        cmocka_unit_test_setup(a_prefix_that_nearly_is_the_layers_gets_a_warning, clean_slate),
        cmocka_unit_test_setup(other_layers_and_remarks_get_no_warning, clean_slate),
        cmocka_unit_test_setup(a_variable_or_a_layer_name_that_nearly_is_ours_gets_a_warning, clean_slate),
        cmocka_unit_test_setup(ids_are_muted_whole_by_digits_or_by_hash, clean_slate),
        cmocka_unit_test_setup(a_misspelt_id_gets_a_warning_and_the_others_work, clean_slate),
        cmocka_unit_test_setup(each_source_beats_the_one_before, clean_slate),
        cmocka_unit_test_setup(a_file_over_one_mebibyte_is_refused_by_name, clean_slate),
        cmocka_unit_test_setup(a_named_pipe_does_not_hang_the_program, clean_slate),
        cmocka_unit_test_setup(a_privileged_process_takes_no_file_names, clean_slate),
        cmocka_unit_test_setup(the_layer_reads_the_programs_settings_and_warns_through_its_messenger, clean_slate),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
