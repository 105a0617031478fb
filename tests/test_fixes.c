/* Every fix works: test_fixes [SCENES [FIRST_SEED]].
 *
 * A random scene with one mistake is mended as its findings say, and must then be valid under our layer and under the
 * Khronos layer. That holds for each way that a fix offers without a condition, and for at least one way in all. */
#include "fix_applier.h"
#include "testing.h"

enum { MOST_WAYS = 3, SCENE_BYTES = 16384 };

static unsigned long scenes = 3000, first_seed = 1;

typedef struct {
    Session *ours, *mended, *khronos;
} Judges;

/* A fix with fewer ways gives its last. The caller frees it. */
static char *way_of(const char *text, unsigned number)
{
    const char *way = strstr(text, "\n  fix: ") + strlen("\n  fix: ");
    for (; number && strstr(way, "\n   or: "); number--)
        way = strstr(way, "\n   or: ") + strlen("\n   or: ");
    return strndup(way, strcspn(way, "\n"));
}

static uint32_t attachment_of(const char *text)
{
    const char *named = strstr(text, "attachment ");
    while (named && !strchr("0123456789", named[strlen("attachment ")]))
        named = strstr(named + 1, "attachment ");
    return named ? (uint32_t)strtoul(named + strlen("attachment "), NULL, 10) : 0;
}

/* The session that finds a fault, or null. Khronos miscounts remaining layers. */
static const Session *accuser(const Judges *judges, const char *words)
{
    if (scene_play(judges->mended, words) || judges->mended->errors)
        return judges->mended;
    if (scene_play(judges->khronos, words))
        return judges->khronos;
    return judges->khronos->errors && !strstr(words, "=remaining") ? judges->khronos : NULL;
}

static bool try_way(const Judges *judges, const Generated *generated, unsigned number)
{
    static char buffer[SCENE_BYTES];
    Text words = text_on(buffer, sizeof buffer);
    text_add(&words, "%s %s", generated->valid, generated->change);
    fix_pin_scene(&words);
    size_t pinned = words.length;
    bool conditional = false;
    for (unsigned i = 0; i < judges->ours->count; i++) {
        const char *text = judges->ours->heard[i].text;
        char *way = way_of(text, number);
        conditional |= text_after(way, "if ") != NULL;
        if (!fix_apply(&words, generated, way, attachment_of(text)) && !text_after(way, "if "))
            fail_msg("nothing can be done with this: %s", way);
        free(way);
    }
    assert_false(words.cut);
    const Session *faulted = accuser(judges, words.data);
    if (faulted && !conditional) {
        printf("%s\nmistake: %s\n%s\nway %u:%s\n", generated->valid, generated->change, judges->ours->heard[0].text,
               number, words.data + pinned);
        fail_msg("and then: %s", faulted->heard[0].text);
    }
    return !faulted;
}

static void try_seed(const Judges *plain, const Judges *with_rate, uint64_t seed)
{
    Generated generated;
    Scene scene;
    char changed[sizeof generated.valid + sizeof generated.change];
    generate_scene(seed, &generated);
    snprintf(changed, sizeof changed, "%s %s", generated.valid, generated.change);
    scene_parse(&scene, changed, false);
    const Judges *judges = scene.with & WITH_SHADING_RATE ? with_rate : plain;
    scene_play(judges->ours, changed);
    assert_in_range(judges->ours->count, 1, HEARD_KEPT);

    /* One view in the place of another differs in whatever it likes, and only one of its findings names the cause. */
    const Heard *cause = session_find(judges->ours, scene.form == 1 ? "09045" : "09046");
    if (cause) {
        memmove(judges->ours->heard, cause, sizeof *cause);
        judges->ours->count = 1;
    }
    bool mended = false;
    for (unsigned number = 0; number < MOST_WAYS; number++)
        mended |= try_way(judges, &generated, number);
    if (!mended)
        fail_msg("no way mends \"%s\" in seed %llu:\n%s", generated.change, (unsigned long long)seed,
                 judges->ours->heard[0].text);
}

TEST(random_mistakes_are_fixed)
{
    Judges judges[2];
    for (size_t i = 0; i < COUNT_OF(judges); i++) {
        Setup setup = {.settings = "DUPLICATE_MESSAGE_LIMIT=0", .with = i ? WITH_SHADING_RATE : WITH_NON_SUBSAMPLED};
        judges[i] = (Judges){session_open(setup), session_open(setup),
                             session_open((Setup){.layers = "khronos", .with = setup.with})};
    }
    for (uint64_t seed = first_seed; seed < first_seed + scenes; seed++)
        try_seed(&judges[0], &judges[1], seed);
    for (size_t i = 0; i < COUNT_OF(judges); i++) {
        session_close(judges[i].ours);
        session_close(judges[i].mended);
        session_close(judges[i].khronos);
    }
}

int main(int argc, char **argv)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(random_mistakes_are_fixed)};
    if (argc > 1)
        scenes = strtoul(argv[1], NULL, 10);
    if (argc > 2)
        first_seed = strtoul(argv[2], NULL, 10);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
