/* Plays the cases of tests/cases on one driver: test_rules DRIVER [SETTINGS]. tests/cases/README.md has their form. */
#include "base/text.h"
#include "places.h"
#include "testing.h"

#include <dirent.h>

enum { MAX_CASES = 1024 };

typedef struct {
    char *name;
    char *line; /* owns the next five */
    char *ids, *scene, *breaking, *mending, *words;
} Case;

static Setup base_setup;
static Session *session; /* kept for as long as the cases need the same device */

static Session *session_for(const Scene *scene)
{
    static Setup opened;
    Setup setup = scene_setup(scene, base_setup);
    if (session && (setup.api != opened.api || setup.feature != opened.feature || setup.with != opened.with)) {
        session_close(session);
        session = NULL;
    }
    if (!session)
        session = session_open(opened = setup);
    return session;
}

/* Of "first/second", the id for the form. A lone "-" is no id. */
static const char *expected_ids(const char *ids, int form)
{
    const char *words[HEARD_KEPT];
    size_t count = 0;
    char *copy = strdup(ids);
    for (char *rest = copy, *second; (second = strsep(&rest, " "));) {
        const char *first = strsep(&second, "/");
        const char *id = second && form != 1 ? second : first;
        if (*id && strcmp(id, "-") != 0)
            words[count++] = id;
    }
    const char *sorted = sorted_words(words, count);
    free(copy);
    return sorted;
}

static void check_messages(const char *scene, const char *words)
{
    bool unwanted = *words == '!';
    bool found = !*words;
    words += unwanted;
    for (unsigned i = 0; i < session->count && i < HEARD_KEPT; i++) {
        const char *text = session->heard[i].text;
        found |= strstr(text, words) != NULL;
        if (strstr(text, "(null)") ||
            (session->heard[i].severity > VK_DEBUG_UTILS_MESSAGE_SEVERITY_INFO_BIT_EXT && !strstr(text, "\n  fix: ")))
            fail_msg("%s\n  has a message with a hole, or without a fix:\n%s", scene, text);
    }
    if (found == unwanted)
        fail_msg("%s\n  %s \"%s\":\n%s", scene, found ? "says" : "does not say", words, session->heard[0].text);
}

static void play(const Case *c, const char *change, const char *ids, const char *words, int classic, int form)
{
    char text[2048];
    char expected[1024];
    Scene scene;
    snprintf(text, sizeof text, "classic=%d form=%d %s %s", classic, form, c->scene, change);
    scene_parse(&scene, text, false);
    if (scene.classic != classic || scene.form != form ||
        (form != 1 && or_else(scene.api, VK_API_VERSION_1_2) < VK_API_VERSION_1_2))
        return; /* the case is not for this kind, or this form */
    snprintf(expected, sizeof expected, "%s", expected_ids(ids, form));
    assert_int_equal(scene_play(session_for(&scene), text), 0);
    if (strcmp(session_ids(session), expected) != 0)
        fail_msg("%s\n  wanted: %s\n  heard:  %s\n%s", text, expected, session_ids(session),
                 session->count ? session->heard[0].text : "");
    check_messages(text, *expected ? words : "");
}

static void test_case(void **state)
{
    const Case *c = *state;
    for (int variant = 0; variant < 6; variant++) {
        play(c, c->breaking, c->ids, c->words, variant / 3, variant % 3 + 1);
        if (strcmp(c->ids, "-") != 0)
            play(c, c->mending, "-", "", variant / 3, variant % 3 + 1);
    }
}

static char *next_column(char **rest)
{
    static char none[] = "";
    char *column = *rest ? strsep(rest, "|") : none;
    column += strspn(column, " ");
    for (size_t length = strlen(column); length && strchr(" \n", column[length - 1]);)
        column[--length] = '\0';
    return column;
}

static bool is_for_driver(const char *section, const char *driver)
{
    if (text_after(section, "[any driver]"))
        return true;
    if (text_after(section, "[current driver]"))
        return strcmp(driver, "test") == 0 || strcmp(driver, "current") == 0;
    if (!text_after(section, "[test driver]"))
        give_up("no such section: %s", section);
    return strcmp(driver, "test") == 0;
}

static size_t read_cases(const char *path, Case *cases, size_t count)
{
    FILE *file = fopen(path, "r");
    char line[2048];
    bool wanted = true;
    for (int number = 1; file && fgets(line, sizeof line, file) && count < MAX_CASES; number++) {
        if (line[0] == '[')
            wanted = is_for_driver(line, base_setup.driver);
        if (!wanted || strchr("[#\n", line[0]))
            continue;
        Case *c = &cases[count++];
        char *rest = c->line = strdup(line);
        c->ids = next_column(&rest);
        c->scene = next_column(&rest);
        c->breaking = next_column(&rest);
        c->mending = next_column(&rest);
        c->words = next_column(&rest);
        if (asprintf(&c->name, "%s:%d", strrchr(path, '/') + 1, number) < 0)
            give_up("no memory");
    }
    if (!file || count == MAX_CASES)
        give_up("cannot read all of %s", path);
    fclose(file);
    return count;
}

int main(int argc, char **argv)
{
    static Case cases[MAX_CASES];
    static struct CMUnitTest tests[MAX_CASES];
    DIR *folder = opendir(PLACE_SOURCE "/tests/cases");
    size_t count = 0;
    if (argc < 2 || !folder)
        give_up("usage: test_rules DRIVER [SETTINGS]");
    char settings[256];
    snprintf(settings, sizeof settings, "DUPLICATE_MESSAGE_LIMIT=0 %s", argc > 2 ? argv[2] : "");
    base_setup = (Setup){.driver = argv[1], .settings = settings};
    for (const struct dirent *entry; (entry = readdir(folder));) {
        char path[4096];
        snprintf(path, sizeof path, PLACE_SOURCE "/tests/cases/%s", entry->d_name);
        if (strstr(entry->d_name, ".cases"))
            count = read_cases(path, cases, count);
    }
    closedir(folder);
    if (!count)
        give_up("there are no cases");
    for (size_t i = 0; i < count; i++)
        tests[i] = (struct CMUnitTest){.name = cases[i].name, .test_func = test_case, .initial_state = &cases[i]};
    int failed = _cmocka_run_group_tests("rules", tests, count, NULL, NULL);
    session_close(session);
    return failed != 0;
}
