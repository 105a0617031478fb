/* Random scenes under our layer and under the current Khronos layer: test_differential [SCENES [FIRST_SEED]].
 *
 * The two must give the same ids, but for the table "Where the Khronos layer differs" of docs/rules.md. A row there
 * allows a difference and does not demand it, so this still passes when Khronos changes its mind. */
#include "base/text.h"
#include "generator.h"
#include "places.h"
#include "testing.h"

#include <fnmatch.h>

enum { MOST_ROWS = 32 };

typedef struct {
    char scene[64]; /* a shell pattern for the scene's words */
    char ids[256];
    unsigned uses;
} Row;

static Row rows[MOST_ROWS];
static size_t row_count;
static unsigned long scenes = 3000, first_seed = 1;

static void read_rows(void)
{
    const char *table = strstr(file_text(PLACE_SOURCE "/docs/rules.md"), "## Where the Khronos layer differs");
    assert_non_null(table);
    const char *end = strstr(table + 1, "\n##");
    for (const char *line = table; (line = strstr(line + 1, "\n| `")) && (!end || line < end) && row_count < MOST_ROWS;
         row_count++)
        assert_int_equal(sscanf(line, "\n| `%63[^`]` | %255[^|]", rows[row_count].scene, rows[row_count].ids), 2);
}

static bool is_listed(const char *words, const char *id)
{
    for (size_t i = 0; i < row_count; i++) {
        if (fnmatch(rows[i].scene, words, 0) == 0 &&
            strstr(rows[i].ids, strrchr(id, '-') ? strrchr(id, '-') + 1 : id)) {
            rows[i].uses++;
            return true;
        }
    }
    return false;
}

/* Counts what one has heard and the other has not, unless it is listed. */
static unsigned unlisted(const Session *one, const char *who, const Session *other, const char *words)
{
    unsigned count = 0;
    for (unsigned i = 0; i < one->count && i < HEARD_KEPT; i++) {
        const Heard *heard = &one->heard[i];
        if (heard->severity == VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT && !session_find(other, heard->id) &&
            !is_listed(words, heard->id)) {
            printf("only %s: %s\n  %s\n  %s\n", who, heard->id, words, heard->text);
            count++;
        }
    }
    return count;
}

typedef struct {
    Session *ours, *khronos, *converted; /* the last has Khronos below our layer, which converts */
} Judges;

static Judges open_judges(unsigned with)
{
    const char *unlimited = "DUPLICATE_MESSAGE_LIMIT=0";
    return (Judges){
        session_open((Setup){.settings = unlimited, .with = with}),
        session_open((Setup){.layers = "khronos", .with = with}),
        session_open((Setup){
            .layers = "ours khronos", .settings = "CONVERT=1 VALIDATE=0", .with = with, .feature = FEATURE_ABSENT})};
}

static unsigned compare(const Judges *judges, const char *words)
{
    assert_int_equal(scene_play(judges->ours, words), 0);
    if (scene_play(judges->khronos, words) != 0)
        fail_msg("Khronos finds the scene invalid before its framebuffer:\n  %s", words);
    return unlisted(judges->ours, "ours", judges->khronos, words) +
           unlisted(judges->khronos, "Khronos", judges->ours, words);
}

static unsigned try_seed(const Judges *plain, const Judges *with_rate, uint64_t seed)
{
    Generated generated;
    Scene scene;
    char changed[sizeof generated.valid + sizeof generated.change];
    generate_scene(seed, &generated);
    scene_parse(&scene, generated.valid, false);
    const Judges *judges = scene.with & WITH_SHADING_RATE ? with_rate : plain;

    unsigned differences = compare(judges, generated.valid);
    if (judges->ours->count)
        fail_msg("a valid scene is not silent:\n  %s\n%s", generated.valid, judges->ours->heard[0].text);
    if (scene.classic) {
        scene_play(judges->converted, generated.valid);
        assert_null(session_find(judges->converted, "IMAGELESS-stays-classic"));
        differences += unlisted(judges->converted, "Khronos, once converted", judges->ours, generated.valid);
    }

    snprintf(changed, sizeof changed, "%s %s", generated.valid, generated.change);
    differences += compare(judges, changed);
    char implied[6];
    snprintf(implied, sizeof implied, "%.5s",
             generated.implied + (scene.form != 1 && strchr(generated.implied, '/') ? 6 : 0));
    if (!session_find(judges->ours, implied))
        fail_msg("\"%s\" must give %s, and gives \"%s\":\n  %s", generated.change, implied, session_ids(judges->ours),
                 changed);
    return differences;
}

TEST(random_scenes)
{
    Judges judges[] = {open_judges(WITH_NON_SUBSAMPLED), open_judges(WITH_SHADING_RATE)};
    unsigned differences = 0;
    read_rows();
    for (uint64_t seed = first_seed; seed < first_seed + scenes; seed++)
        differences += try_seed(&judges[0], &judges[1], seed);
    printf("%lu valid scenes and %lu changed ones: %u differences that are not listed\n", scenes, scenes, differences);
    for (size_t i = 0; i < row_count; i++)
        printf("%8u listed under %s: %s\n", rows[i].uses, rows[i].scene, rows[i].ids);
    for (size_t i = 0; i < COUNT_OF(judges); i++) {
        session_close(judges[i].ours);
        session_close(judges[i].khronos);
        session_close(judges[i].converted);
    }
    assert_int_equal(differences, 0);
}

int main(int argc, char **argv)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(random_scenes)};
    if (argc > 1)
        scenes = strtoul(argv[1], NULL, 10);
    if (argc > 2)
        first_seed = strtoul(argv[2], NULL, 10);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
