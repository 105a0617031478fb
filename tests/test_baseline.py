"""Known findings, and the names by which CI systems follow a finding from run to run."""
import itertools
import json
import os
import unittest
from xml.etree import ElementTree

from harness import COMMAND, PLAY, SETTING, SOURCE, TOO_WIDE_ID, WRONG, Case, program

ENGINE = """
static void render(uint32_t width) { RENDER(t, width); }
static void shadows(void) { render(9); }
static void bloom(void) { render(9); }
"""
ENTRY = TOO_WIDE_ID + " in render (game.c) < shadows < main | static void render(uint32_t width) { RENDER(t, width); }"
CALLER = " <- static void shadows(void) { render(9); }"

DATA = SOURCE / "tests/data"
# game FIRST_FRAME PASS...: one loop records all passes. One whose name starts with "!" has a pipeline that was made for
# another render pass. The files of release 1.0 in tests/data have this source's lines, so those must stay as they are.
GRAPH = r"""
#include <stdio.h>
#include <string.h>
#define CALL(name) ((PFN_##name)vkGetInstanceProcAddr(t->instance, #name))
static Tiny t[1];
static VkPipeline pipeline_for(VkRenderPass pass, const char *name) {
    VkPipeline pipeline;
    tiny_must(vkCreateGraphicsPipelines(t->device, NULL, 1, &(VkGraphicsPipelineCreateInfo){
        TINY(GRAPHICS_PIPELINE_CREATE_INFO), .renderPass = pass, .pRasterizationState =
        &(VkPipelineRasterizationStateCreateInfo){TINY(PIPELINE_RASTERIZATION_STATE_CREATE_INFO),
                                                  .rasterizerDiscardEnable = 1}}, NULL, &pipeline));
    if (getenv("NAMES"))
        CALL(vkSetDebugUtilsObjectNameEXT)(t->device, &(VkDebugUtilsObjectNameInfoEXT){
            TINY(DEBUG_UTILS_OBJECT_NAME_INFO_EXT), NULL, VK_OBJECT_TYPE_PIPELINE, (uint64_t)pipeline, name});
    return pipeline;
}
static void label(const char *name) {
    if (!getenv("NAMES") && *name)
        CALL(vkCmdBeginDebugUtilsLabelEXT)(t->commands,
                                           &(VkDebugUtilsLabelEXT){TINY(DEBUG_UTILS_LABEL_EXT), .pLabelName = name});
}
static void record(VkPipeline pipeline) {
    vkCmdBeginRenderPass(t->commands, &(VkRenderPassBeginInfo){TINY(RENDER_PASS_BEGIN_INFO), .renderPass = t->pass,
                         .framebuffer = t->framebuffer, .renderArea.extent = {8, 8}}, VK_SUBPASS_CONTENTS_INLINE);
    vkCmdBindPipeline(t->commands, VK_PIPELINE_BIND_POINT_GRAPHICS, pipeline);
    vkCmdDraw(t->commands, 3, 1, 0, 0);
    vkCmdEndRenderPass(t->commands);
}
int main(int argc, char **argv) {
    const char *extension = "VK_EXT_debug_utils";
    char text[300];
    VkRenderPass other;
    tiny_open(t, (VkInstanceCreateInfo){.enabledExtensionCount = 1, .ppEnabledExtensionNames = &extension});
    tiny_must(vkCreateRenderPass(t->device, &(VkRenderPassCreateInfo){TINY(RENDER_PASS_CREATE_INFO),
                                 .subpassCount = 2, .pSubpasses = (VkSubpassDescription[2]){0}}, NULL, &other));
    for (int i = 2; i < argc; i++) {
        for (int frame = atoi(argv[1]); frame < atoi(argv[1]) + 15; frame++) {
            const char *name = argv[i] + (*argv[i] == '!');
            snprintf(text, sizeof text, *name ? "%s %p, frame %d" : "", name, malloc(1), frame);
            label(text);
            record(pipeline_for(name == argv[i] ? t->pass : other, text));
            CALL(vkCmdEndDebugUtilsLabelEXT)(t->commands);
        }
    }
    _Exit(0);
}
"""


class Baselines(Case):
    def check(self, calls, *options, code, above="", **more):
        game = self.compile("game", above + program(ENGINE, calls))
        return self.run_program(COMMAND, *options, "--", game, code=code, **more)

    def test_it_is_readable_and_survives_moved_lines(self):
        self.check("shadows();", "--write-baseline", "known", code=0)
        self.assertEqual((self.folder / "known").read_text().splitlines()[2:], [ENTRY + CALLER])
        text = self.check("\n\nshadows();", "--baseline", "known", code=0, above="\n\n\nint more;\n").stderr
        self.assertIn("1 known finding in the baseline", text)
        self.assertNotIn(TOO_WIDE_ID, text)
        text = self.check("shadows();\nbloom();", "--baseline", "known", "--junit", "junit", code=1).stderr
        self.assertTrue("#1 bloom" in text and "#1 shadows" not in text, text)
        self.assertEqual(len(ElementTree.parse(self.folder / "junit").findall(".//skipped")), 1)

    def test_each_entry_stands_for_one_place(self):
        lines = "for (int i = 0; i < 20; i++) RENDER(t, 9);\n"
        self.assertIn("200 errors (4000 times)", self.check(200 * lines, code=1).stderr)
        self.check(200 * lines, "--write-baseline", "known", code=0)
        self.assertIn("200 known findings", self.check(200 * lines, "--baseline", "known", code=0).stderr)
        self.assertIn("1 error (20 times)", self.check(201 * lines, "--baseline", "known", code=1).stderr)
        self.assertIn("line 202 of the baseline matched nothing",
                      self.check(199 * lines, "--baseline", "known", code=0).stderr)
        self.check(199 * lines + "RENDER(t, 10);", "--baseline", "known", code=1)

    def test_two_calls_of_a_wrapper_in_one_function(self):
        self.check("render(9);", "--write-baseline", "known", code=0)
        self.check("render ( 9 ) ;", "--baseline", "known", code=0)
        self.check("render(10);", "--baseline", "known", code=1)
        self.assertIn("#1 main  %s/game.c:9\n" % self.folder,
                      self.check("render(10);\nrender(9);", "--baseline", "known", code=1).stderr)

    def test_a_checkout_that_is_newer_than_the_build(self):
        self.check("RENDER(t, 9);", "--write-baseline", "known", code=0)
        for call, code in [("RENDER(t, 9);", 0), ("RENDER(t, 10);", 1)]:
            game = self.compile("game", program("", call))
            os.utime(self.folder / "game.c", (game.stat().st_mtime + 5,) * 2)
            self.run_program(COMMAND, "--baseline", "known", game, code=code)

    def test_without_stacks_an_entry_stands_for_one_value(self):
        env = {SETTING + "CALL_SITES": "0"}
        self.check("render(9);", "--write-baseline", "known", code=0, env=env)
        self.check("render(9); render(9);", "--baseline", "known", code=0, env=env)
        self.check("render(9); render(10);", "--baseline", "known", code=1, env=env)

    def test_as_people_save_it(self):
        game = self.compile("game", program(ENGINE, "shadows();"))
        for content in [ENTRY.encode("utf-16"), ENTRY.encode("utf-8-sig"), f"# why\r\n\r\n  {ENTRY} \r\n".encode(),
                        ENTRY.split(" | ")[0].encode()]:
            (self.folder / "known").write_bytes(content)
            self.run_program(COMMAND, "--baseline", "known", game)
        self.run_program(COMMAND, "--baseline", "-", game, input=ENTRY)
        (self.folder / "known").write_text(f"{ENTRY}\n<<<<<<< HEAD\n")
        self.assertIn("known, line 2", self.run_program(COMMAND, "--baseline", "known", game, code=2).stderr)
        self.assertIn("cannot read gone", self.run_program(COMMAND, "--baseline", "gone", game, code=2).stderr)

    def test_a_report_can_be_judged_where_there_are_no_sources(self):
        self.check("shadows();", "--report", "report", code=1)
        for name in ["game", "game.c"]:
            (self.folder / name).unlink()
        self.assertIn(ENTRY, self.run_program(COMMAND, "report", "--write-baseline", "-", "report").stdout)

    def test_an_incomplete_run_leaves_the_baseline_alone(self):
        (self.folder / "known").write_text(ENTRY)
        self.run_program(COMMAND, "--write-baseline", "known", "true", code=3)
        self.run_program(COMMAND, "--write-baseline", "known", PLAY, WRONG, "then=crash", code=137)
        self.run_program(COMMAND, "--write-baseline", "known", "sh", "-c", f"{PLAY} then=crash; exit 9", code=9)
        self.assertEqual((self.folder / "known").read_text(), ENTRY)

    def test_names_and_fingerprints_depend_on_no_other_finding(self):
        def names(calls, above=""):
            self.check(calls, "--junit", "junit", "--sarif", "sarif", code=1, above=above)
            results = json.loads((self.folder / "sarif").read_text())["runs"][0]["results"]
            return ({case.get("name") for case in ElementTree.parse(self.folder / "junit").findall(".//*[failure]")}
                    | {result["partialFingerprints"]["primaryLocationLineHash"] for result in results})
        alone, among_others = names("shadows();"), names("bloom();\nshadows();\nshadows();", above="\n\n")
        self.assertEqual((len(alone), len(among_others)), (2, 6))
        self.assertLess(alone, among_others)


class InsideAnotherCommand(Case):
    """tests/test_cmake.py runs the recipes themselves."""

    def test_the_inner_command_follows_the_outer_one(self):
        def nested(outer, inner, mistake=WRONG, **options):
            return self.run_program(COMMAND, *outer, "sh", "-c", 'mkdir -p in; cd in; "$@"; echo $?', "sh", COMMAND,
                                    *inner, PLAY, mistake, **options).stdout
        (self.folder / "known").write_text("<<<<<<< HEAD\n")
        self.assertEqual(nested(["--write-baseline", "known"], ["--baseline", "../known"]), "0\n")
        self.assertEqual(nested(["--baseline", "known"], []), "0\n")
        self.assertEqual(nested(["--baseline", "known"], [], "area.x=1", code=1), "1\n")
        self.assertEqual(nested(["--report", "report"], ["--baseline", "../known"]), "0\n")
        self.run_program(COMMAND, "report", "report", code=1)
        for mistake, code in [(WRONG, 0), ("area.x=1", 1)]:
            known = (self.folder / "known").read_text()
            self.assertEqual(nested(["--baseline", "-"], [], mistake, code=code, input=known), "0\n")

    def test_what_one_test_knows_is_new_in_another(self):
        self.run_program(COMMAND, "--write-baseline", "known", PLAY, WRONG)
        self.run_program(COMMAND, "sh", "-c", '"$0" --baseline known "$@"; "$@"', COMMAND, PLAY, WRONG, code=1)

    def test_an_outer_command_that_is_gone_excuses_nothing(self):
        self.run_program(COMMAND, PLAY, WRONG, code=1, env={"VKIMAGELESS_CHANNEL": "x", "VKIMAGELESS_BASELINE": "*"})


class RenderGraph(Case):
    def setUp(self):
        super().setUp()
        self.game = self.compile("game", GRAPH)

    def check(self, options, *passes, code, frame=1, **env):
        return self.run_program(COMMAND, *options.split(), self.game, str(frame), *passes, code=code, env=env).stderr

    def identities(self):
        results = json.loads((self.folder / "sarif").read_text())["runs"][0]["results"]
        return ({case.get("name") for case in ElementTree.parse(self.folder / "junit").findall(".//*[failure]")},
                {result["partialFingerprints"]["primaryLocationLineHash"] for result in results})

    def test_a_second_wrong_pipeline_in_another_pass_is_new(self):
        for env, context in [({}, "shadows #, frame #"), ({"NAMES": 1}, 'VkPipeline "shadows #, frame #"')]:
            self.check("--write-baseline known", "!shadows", "bloom", code=0, **env)
            [line] = (self.folder / "known").read_text().splitlines()[2:]
            self.assertIn(f" in record (game.c) < main @ {context} | vkCmdDraw(", line)
            self.assertNotIn("matched", self.check("--baseline known", "bloom", "!shadows", code=0, frame=995, **env))
            for passes in [["!shadows", "!bloom"], ["!bloom", "!shadows"], ["shadows", "!bloom"]]:
                text = self.check("--baseline known", *passes, code=1, **env)
                self.assertIn("1 error (15 times)", text)
                self.assertRegex(text, "(labels|VkPipeline) .*bloom 0x")

    def test_a_pass_without_a_label_stands_for_no_other(self):
        self.check("--write-baseline known", "!", code=0)
        self.check("--baseline known", "!", "bloom", code=0)
        self.check("--baseline known", "", "!bloom", code=1)

    def test_any_label_can_be_listed(self):
        passes = ["!a | b", "!a @ b <- c", "!two\nlines  \x1b", "!\u753b"]
        self.check("--write-baseline known", *passes, code=0)
        self.assertIn("4 known findings", self.check("--baseline known", *passes, code=0))
        self.check("--baseline known", "!a | c", code=1)

    def test_names_and_fingerprints_tell_passes_apart_and_stay(self):
        self.check("--junit junit --sarif sarif", "!shadows", code=1)
        alone = self.identities()
        self.check("--junit junit --sarif sarif", "!" + 200 * "x", "!" + 201 * "x", "!shadows", code=1, frame=70)
        for few, many in zip(alone, self.identities()):
            self.assertEqual((len(few), len(many), len(few & many)), (1, 3, 1))

    def test_many_names_are_no_flood_and_too_many_are_a_loss(self):
        names = ["!" + "".join(letters) for letters in itertools.product("ghijklmnopq", repeat=3)]
        text = self.check("--junit junit", *names[:100], code=1)
        self.assertLess(text.count("\n"), 200)
        self.assertIn("80 more findings differed from those above only in labels and names", text)
        self.assertEqual(len(ElementTree.parse(self.folder / "junit").findall(".//failure")), 100)
        text = self.check("--write-baseline known", *names[:1010], code=0, **{SETTING + "DUPLICATE_MESSAGE_LIMIT": 1})
        self.assertIn("not checked: which findings of one place are new", text)

    def test_a_baseline_of_release_1_0_keeps_working(self):
        """In every release. It has one line for the passes "shadows" and "bloom"."""
        baseline = f"--baseline={DATA}/baseline-1.0.txt"
        for source in [[self.game, "1", "!shadows", "!bloom"], ["report", DATA / "render-graph-1.0.jsonl"]]:
            text = self.run_program(COMMAND, baseline, *source).stderr
            self.assertIn("1 line of the baseline stood for findings with different labels or names", text)
            self.assertIn("2 known findings", text)
            self.assertNotIn("matched nothing", text)
        self.assertNotIn("stood for", self.run_program(COMMAND, baseline, self.game, "1", "!").stderr)

    def test_a_baseline_of_format_2_keeps_working(self):
        """In every release: so a finding's context must not gain or lose a name."""
        baseline = f"--baseline={DATA}/baseline-format-2.txt"
        for name, env, code in [("!shadows", {}, 0), ("!bloom", {"NAMES": 1}, 0), ("!bloom", {}, 1)]:
            self.run_program(COMMAND, baseline, self.game, "7", name, code=code, env=env)

    def test_a_report_of_release_1_0_keeps_its_counts_and_its_names(self):
        """In every release. These are the name and the fingerprint that release 1.0 gave."""
        name, fingerprint = "VUID-vkCmdDraw-renderPass-02684 in record [3c6aaaae48]", "3c6aaaae481d6fc3:1"
        text = self.run_program(COMMAND, "report", "--junit", "junit", "--sarif", "sarif",
                                DATA / "render-graph-1.0.jsonl", code=1).stderr
        self.assertIn("(30 times), 0 warnings; checked 2 framebuffers and 30 render passes in 2 processes\n", text)
        self.assertEqual(self.identities()[0], {f"{name} {label} #, frame #" for label in ["shadows", "bloom"]})
        self.check("--junit junit --sarif sarif", "!", code=1)
        self.assertEqual(self.identities(), ({name}, {fingerprint}))


if __name__ == "__main__":
    unittest.main()
