"""Known findings, and the names by which CI systems follow a finding from run to run."""
import json
import os
import unittest
from xml.etree import ElementTree

from harness import COMMAND, PLAY, SETTING, TOO_WIDE_ID, WRONG, Case, program

ENGINE = """
static void render(uint32_t width) { RENDER(t, width); }
static void shadows(void) { render(9); }
static void bloom(void) { render(9); }
"""
ENTRY = TOO_WIDE_ID + " in render (game.c) < shadows < main | static void render(uint32_t width) { RENDER(t, width); }"
CALLER = " <- static void shadows(void) { render(9); }"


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


if __name__ == "__main__":
    unittest.main()
