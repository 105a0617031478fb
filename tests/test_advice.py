"""--advise: its groups, its counts and its code."""
import re
import unittest

from harness import BUILD, COMMAND, PLAY, SETTING, SOURCE, Case, program, records, with_layers

CORE_FEATURES, OWN_FEATURES = 51, 1000108000
WRAPPER = """
const uint32_t extension_count = %s;
VkResult create(VkDevice device, VkRenderPass pass, uint32_t width, uint32_t height, VkExtent2D size,
                VkFramebuffer *out)
{
    (void)size;
    return create_framebuffer_1(device, pass, width, height, %s out);
}
"""
# Four sizes of three framebuffers each from one line, and a framebuffer for each of 20 frames from another.
RESIZES = program("""
static void resize(uint32_t size) {
    VkFramebuffer made[3];
    for (int i = 0; i < 3; i++)
        tiny_must(vkCreateFramebuffer(t->device, TINY_FRAMEBUFFER(t, size), NULL, &made[i])); /* resized */
    for (int i = 0; i < 3; i++)
        vkDestroyFramebuffer(t->device, made[i], NULL);
}""", """
    resize(10); resize(11); resize(12); resize(13);
    for (int i = 0; i < 20; i++) {
        VkFramebuffer one;
        tiny_must(vkCreateFramebuffer(t->device, TINY_FRAMEBUFFER(t, 5), NULL, &one)); /* each frame */
        vkDestroyFramebuffer(t->device, one, NULL);
    }
    if (getenv("END")) _Exit(0);""")
GROUPS = ["group 1: 1 imageless framebuffer can replace 20 classic ones; 1 would be alive at a time, in place of 1",
          "group 2: 4 imageless framebuffers can replace 12 classic ones; 1 would be alive at a time, in place of 3"]
NO_SAVING = " would need as many imageless framebuffers as classic ones, so "
FIVE_GROUPS = (SOURCE / "tests/programs/five_groups.c").read_text().replace('#include "tiny.h"', "")
EARLIER_REPORT = SOURCE / "tests/data/report-advice-without-names.jsonl"
ALONE = {SETTING + "ADVISE": 1, **with_layers("ours")}


def printed_code(text):
    """What a user would copy from the notes."""
    return "".join(re.findall(r"(?m)^  fix: (.*\n(?:    .*\n|\n)*)", text))


class Advice(Case):
    def assert_groups(self, text, groups=GROUPS):
        self.assertEqual(re.findall(r"group \d+: .*", text), groups)
        for once in ["void begin_imageless_pass(", "void enable_imageless_framebuffers(", "vkCreateFramebuffer(device",
                     "#define create_framebuffer_2 create_framebuffer_1\n", f"1 group{NO_SAVING}it gets no code"]:
            self.assertEqual(text.count(once), 1, once)

    def assert_compiles(self, text, groups):
        """With a function for each group and nothing that a name has smuggled in."""
        uses = "".join(f"(void)&create_framebuffer_{number + 1};" for number in range(groups))
        (self.folder / "all.c").write_text(
            f"#include <vulkan/vulkan.h>\n{printed_code(text)}\nint smuggled(void) {{ {uses} return 0; }}\n")
        self.run_program("cc", "-std=c11", "-Wall", "-Wextra", "-Wpedantic", "-Werror", "-fsyntax-only", "all.c")
        self.assertNotIn(f"create_framebuffer_{groups + 1}", text)

    def test_five_groups_are_short_and_have_their_names(self):
        five = self.compile("five", FIVE_GROUPS)
        for text in [self.run_program(COMMAND, "--advise", "--report", "report", "--", five, env={"END": 1}).stderr,
                     self.run_program(COMMAND, "report", "report").stderr, self.run_program(five, env=ALONE).stderr]:
            self.assertEqual(re.findall(r"(group \d.*): ", text), [
                'group 1 ("bloom down", "bloom up")', 'group 2 ("swapchain #")', 'group 3 ("gbuffer")'])
            self.assertIn(f'2 groups ("occlusion", "shadow map"){NO_SAVING}they get no code', text)
            self.assertIn('/* For "gbuffer". ', text)
            self.assertLess(text.count("\n"), 90)
            self.assert_compiles(text, 3)

    def test_names_stay_text(self):
        five = self.compile("five", FIVE_GROUPS)
        names = ["*/ int smuggled; /*/", "a\n#error \x1b[2J\u202e%s??/", "\u00e9" * 400, "fourth", "fifth"]
        for text in [self.run_program(COMMAND, "--advise", "--", five, *names).stderr,
                     self.run_program(five, *names, env=ALONE).stderr]:
            self.assertIn(r'("*/ int smuggled; /*/", "a\x0a#error \x1b[2J\u202e%s??/", "' + "\u00e9" * 32
                          + '..." and others)', text)
            self.assert_compiles(text, 3)

    def test_few_names_are_recorded(self):
        names = [f"{word} {number}" for word in "ghijk" for number in range(50)]
        self.run_program(COMMAND, "--advise", "--report", "report", "--", self.compile("five", FIVE_GROUPS), *names)
        self.assertEqual([record["name"] for record in records(self.folder / "report", "framebuffer_name")][5:],
                         ["g 0", "g 1", "h 0", "h 1", "i 0", "i 1", "j 0"])

    def test_a_report_of_an_earlier_release_gives_advice(self):
        text = self.run_program(COMMAND, "report", EARLIER_REPORT).stderr
        self.assertIn("group 1: 4 imageless framebuffers can replace 8 classic ones", text)
        self.assertIn("2 groups" + NO_SAVING, text)
        self.assert_compiles(text, 3)
        self.run_program(COMMAND, "--advise", "--report", "later", "--", PLAY, "classic=1", "copies=2")
        self.assert_compiles(self.run_program(COMMAND, "report", EARLIER_REPORT, "later").stderr, 4)

    def test_groups_are_places_and_the_largest_saving_is_first(self):
        resizes = self.compile("resizes", RESIZES)
        for env in [{}, {"END": 1}]:
            done = self.run_program(COMMAND, "--advise", "--report", "report", "--", resizes, env=env)
            self.assert_groups(done.stderr)
            self.assertRegex(done.stderr, r"(?s)group 1.*/\* each frame \*/.*group 2.*/\* resized \*/")
            self.assert_groups(self.run_program(COMMAND, "report", "report").stderr)
        alone = self.run_program(resizes, env={SETTING + "ADVISE": 1, SETTING + "REPORT_FILE": "own",
                                               **with_layers("ours")})
        self.assert_groups(alone.stderr)
        self.assert_groups(self.run_program(COMMAND, "report", "own").stderr)

    def test_the_counts_of_processes_add_up(self):
        done = self.run_program(COMMAND, "--advise", "--", "sh", "-c", '"$0"; "$0"', self.compile("resizes", RESIZES))
        self.assertIn("group 2: 8 imageless framebuffers can replace 24 classic ones; 1 would be alive at a time, in "
                      "place of 3\n", done.stderr)
        self.assertEqual(done.stderr.count("IMAGELESS-advice"), 3)

    def test_a_line_that_is_inlined_in_several_places_is_one_group(self):
        source = program("""static inline __attribute__((always_inline)) void make(uint32_t size) {
            VkFramebuffer one;
            tiny_must(vkCreateFramebuffer(t->device, TINY_FRAMEBUFFER(t, size), NULL, &one));
        }""", "for (int i = 0; i < 2; i++) {\nmake(3);\nmake(4);\nmake(5);\n}")
        self.assertIn("group 1: 3 imageless framebuffers can replace 6 classic ones; 3 would be alive at a time, in "
                      "place of 6", self.run_program(COMMAND, "--advise", self.compile("inlined", source)).stderr)

    def test_it_says_when_there_is_none(self):
        self.assertIn("there is no advice", self.run_program(COMMAND, "--advise", PLAY, "").stderr)

    def test_it_can_be_muted(self):
        done = self.run_program(COMMAND, "--advise", "--mute", "IMAGELESS-advice", "--", PLAY, "classic=1", "copies=2")
        self.assertNotIn("create_framebuffer", done.stderr)
        self.assertNotIn(NO_SAVING, done.stderr)

    def test_too_many_groups_get_a_note(self):
        layers = program("", """for (uint32_t i = 1; i < 1100; i++) {
            VkFramebuffer one;
            VkFramebufferCreateInfo *info = TINY_FRAMEBUFFER(t, 5);
            info->layers = 1 + i % 256;
            switch (i / 256) {""" + "".join(
            f"case {i}: tiny_must(vkCreateFramebuffer(t->device, info, NULL, &one)); break;\n" for i in range(5)) + """}
            vkDestroyFramebuffer(t->device, one, NULL); }""")
        done = self.run_program(COMMAND, "--advise", "--", self.compile("layers", layers))
        self.assertIn("only the first 1024 groups", done.stderr)
        self.assertIn("1024 groups" + NO_SAVING, done.stderr)

    def test_the_code_compiles_and_runs_at_another_size(self):
        scenes = [(3, "absent", 0, "1.role=depth 1.view.level=1 image.flags=MUTABLE image.list=rgba,srgb"),
                  (2, "core_off", CORE_FEATURES, "attachments=0"), (1, "own_off", OWN_FEATURES, ""),
                  (0, "absent", 0, "image.width=200"), (1, "absent", 0, ""),
                  (3, "absent", 0, "image.usage=COLOR+SAMPLED view.usage=COLOR view_mask=3 view.layers=2 role2=color")]
        for api, feature, chained, words in scenes:
            words = f"classic=1 api={1 << 22 | api << 12} feature={feature} {words}"
            self.run_program(COMMAND, "--advise", "--report", "advice", "--", PLAY, words, "begins=0", "copies=2")
            [code] = [advice["fix"] for advice in records(self.folder / "advice", "finding") if advice["fix"]]
            self.assertEqual(re.findall(r'"VK_KHR_(\w+)"', code), [
                ["get_physical_device_properties2", "imageless_framebuffer", "image_format_list", "maintenance2"],
                ["imageless_framebuffer", "image_format_list"], [], []][api])
            count = "sizeof imageless_device_extensions / sizeof(char *)" if api < 2 else "0"
            (self.folder / "advice.c").write_text(
                f"#include <vulkan/vulkan.h>\n{code}\n" + WRAPPER % (count, "size," if "size_0" in code else ""))
            self.run_program("cc", "-std=c11", "-Wall", "-Wextra", "-Wpedantic", "-Werror", "-shared", "-fPIC",
                             "advice.c", "-o", "advice.so")
            sizes = "image.width=40 image.height=20" + " 1.image.width=80 1.image.height=40" * ("1.role" in words)
            done = self.run_program(COMMAND, "--", BUILD / "tests/advised", "./advice.so", str(api), str(chained),
                                    words + " width=40 height=20 " + sizes, env=with_layers("spy"))
            self.assertIn("spy: classic=0 imageless=1", done.stdout)
            self.assertIn("0 errors, 0 warnings; checked 1 framebuffer and 1 render pass", done.stderr)


if __name__ == "__main__":
    unittest.main()
