"""Reports: what the layer writes, what the command reads, and the JUnit and SARIF that it makes."""
import json
import unittest
from urllib.parse import unquote
from xml.etree import ElementTree

from harness import COMMAND, PLAY, SETTING, SOURCE, WRONG, WRONG_ID, Case, records, with_layers

SCHEMA_1 = SOURCE / "tests/data/report-schema-1.jsonl"
HOSTILE = b'"q" %n%s \\ \n\r\x1b[2J\x07 <a>&]]> \xff\xc3 \xef\xbf\xbf \xe2\x80\xae \xc3\xa9'


class Writing(Case):
    def test_the_records_of_one_run(self):
        env = {**with_layers("ours"), SETTING + "REPORT_FILE": "report", SETTING + "CALL_SITES": "1"}
        self.run_program(PLAY, "1.declared.width=97", "name=main", "begins=12", "messenger", env=env)
        start, finding, *_, summary = every = records(self.folder / "report")
        self.assertEqual([record["type"] for record in every], ["start"] + 10 * ["finding"] + ["summary"])
        self.assertEqual({(record["schema"], record["pid"], record["program"]) for record in every},
                         {(1, start["pid"], "play")})
        self.assertEqual([finding[key] for key in ["id", "severity", "call", "attachment"]],
                         [WRONG_ID, "error", "vkCmdBeginRenderPass", 1])
        self.assertEqual((finding["found"]["value"], finding["needed"]["value"]), ("96", "97"))
        self.assertEqual((finding["objects"][0]["type"], finding["objects"][0]["name"]), ("VkFramebuffer", "main"))
        self.assertEqual(finding["call_site"][0]["module"], str(PLAY.resolve()))
        self.assertEqual(summary["repeats"], [{"id": WRONG_ID, "key": finding["key"], "count": 2}])
        self.assertEqual((summary["framebuffers"], summary["begins"], summary["errors"]), (1, 12, 12))

        # Nothing of schema 1 is ever dropped, and the format's page names everything.
        page = (SOURCE / "docs/report-format.md").read_text()
        for record in [start, finding, summary]:
            self.assertLessEqual(set(records(SCHEMA_1, record["type"])[0]), set(record))
            for key in record:
                self.assertIn(f"`{key}`", page)

    def test_a_hostile_name_stays_text_everywhere(self):
        done = self.run_program(COMMAND, "--report", "report", "--junit", "junit", "--sarif", "sarif", "--",
                                PLAY, WRONG, b"name=" + HOSTILE, code=1)
        shown = r'"q" %n%s \ \x0a\x0d\x1b[2J\x07 <a>&]]> \xff\xc3 \uffff \u202e ' + "\u00e9"
        self.assertIn(shown, done.stderr)
        self.assertNotIn("\x1b", done.stderr)
        [finding] = records(self.folder / "report", "finding")
        self.assertEqual(finding["objects"][0]["name"], HOSTILE.decode(errors="replace"))
        self.assertIn(shown, ElementTree.parse(self.folder / "junit").find(".//failure").get("message"))
        [result] = json.loads((self.folder / "sarif").read_text())["runs"][0]["results"]
        self.assertIn(shown, result["message"]["text"])


class Reading(Case):
    def read(self, content, *options, code):
        (self.folder / "report").write_bytes(content)
        return self.run_program(COMMAND, "report", "report", *options, code=code).stderr

    def test_schema_1_opens_whole(self):
        """In every release."""
        text = self.run_program(COMMAND, "report", SCHEMA_1, code=1).stderr
        for part in [f"error {WRONG_ID}, 5 times in game\n", "at /opt/game/game+0x4ece\n",
                     "the framebuffer at /opt/game/game+0x34c6\n", 'VkFramebuffer 0x10 "main"\n', "declared  97\n",
                     "view      96   (image", "fix: pAttachmentImageInfos[0].width = 96;", "warning IMAGELESS-settings",
                     "note IMAGELESS-converted",
                     "1 error (5 times), 1 warning; checked 4 framebuffers and 600 begins in 1 process\n"]:
            self.assertIn(part, text)

    def test_several_reports_and_muting(self):
        self.assertIn("(10 times)", self.run_program(COMMAND, "report", SCHEMA_1, SCHEMA_1, code=1).stderr)
        self.assertIn("0 errors", self.run_program(COMMAND, "--mute", "03211", "report", SCHEMA_1).stderr)

    def test_a_report_cut_off_anywhere_in_its_last_line(self):
        whole = SCHEMA_1.read_bytes()
        last = whole.rindex(b'{"schema"')
        for end in [last + 1, last + 30, len(whole) - 2]:
            self.assertIn("line 6: a record is cut off", self.read(whole[:end], code=1))
        self.assertNotIn("cut off", self.read(whole[:-1], code=1))

    def test_another_process_appends_to_a_cut_line(self):
        whole = SCHEMA_1.read_bytes()
        text = self.read(whole[:20] + whole, code=1)
        self.assertIn("line 1: a record is cut off", text)
        self.assertIn("600 begins", text)

    def test_harmless_changes(self):
        whole = SCHEMA_1.read_bytes()
        later = b'{"schema":1,"type":"later","pid":4242,"more":[1]}\n'
        for content in [b"\xef\xbb\xbf" + whole, whole.replace(b"\n", b"\r\n\r\n"), later + whole]:
            self.assertIn("600 begins in 1 process", self.read(content, code=1))

    def test_what_is_not_a_report_never_passes(self):
        for content, words in [(b"hello\n", "line 1: this is not a record"), (b"[]\n", "not a record"),
                               (b'{"schema":2,"type":"start"}\n', "schema 2 is newer"), (b"{" * 2000000, "1 MiB"),
                               (b'{"schema":1,"type":"finding"}\n', "not a record"), (b"[" * 100000, "not a record"),
                               (b'{"schema":1,"type":"start"}\n{broken\n{}\n', "line 2")]:
            with self.subTest(words):
                self.assertIn(words, self.read(content, code=2))
        self.assertIn("no process loaded", self.read(b"", code=3))
        self.assertIn("cannot read missing", self.run_program(COMMAND, "report", "missing", code=2).stderr)
        self.assertIn("Is a directory", self.run_program(COMMAND, "report", ".", code=2).stderr)

    def test_a_hostile_report_stays_text(self):
        content = SCHEMA_1.read_bytes().replace(b"game", b"\\u001b[2J\xff").replace(b"width", b"\\u0007<")
        self.assertNotRegex(self.read(content, "--junit", "junit", code=1), "[\x1b\x07]")
        self.assertIn(r"\x07<", ElementTree.parse(self.folder / "junit").find(".//failure").text)


class ForCI(Case):
    def junit(self, *program, code):
        self.run_program(COMMAND, "--junit", "junit", "--", *program, code=code)
        suite = ElementTree.parse(self.folder / "junit").find("testsuite")
        counts = [int(suite.get(key)) for key in ["tests", "failures", "errors"]]
        self.assertEqual(counts, [len(suite.findall(path)) for path in ["testcase", "*/failure", "*/error"]])
        return suite, counts

    def test_junit(self):
        self.assertEqual(self.junit(PLAY, "", code=0)[1], [1, 0, 0])
        self.assertEqual(self.junit("true", code=3)[1], [1, 1, 0])
        suite, counts = self.junit(PLAY, WRONG, "then=crash", code=1)
        self.assertEqual(counts, [3, 1, 1])
        self.assertEqual(suite.find("*[failure]").get("file"), str(SOURCE / "tests/programs/play.c"))

    def sarif(self, cwd):
        self.run_program(COMMAND, "--sarif", self.folder / "sarif", "--", PLAY, WRONG, "begins=3", code=1, cwd=cwd)
        log = json.loads((self.folder / "sarif").read_text())
        self.assertEqual(log["version"], "2.1.0")
        return log["runs"][0]

    def test_sarif_points_at_the_line_relative_to_the_checkout(self):
        run = self.sarif(SOURCE)
        [result] = run["results"]
        self.assertEqual((result["ruleId"], result["level"], result["occurrenceCount"]), (WRONG_ID, "error", 3))
        self.assertEqual(run["tool"]["driver"]["rules"][result["ruleIndex"]]["id"], WRONG_ID)
        root = unquote(run["originalUriBaseIds"]["SRCROOT"]["uri"]).removeprefix("file://")
        for key, call in [("locations", "vkCmdBeginRenderPass("), ("relatedLocations", "vkCreateFramebuffer(")]:
            place = result[key][0]["physicalLocation"]
            with open(root + unquote(place["artifactLocation"]["uri"])) as source:
                self.assertIn(call, source.readlines()[place["region"]["startLine"] - 1])

    def test_sarif_outside_the_checkout(self):
        place = self.sarif(self.folder)["results"][0]["locations"][0]["physicalLocation"]
        self.assertEqual(place["artifactLocation"], {"uri": (SOURCE / "tests/programs/play.c").as_uri()})


if __name__ == "__main__":
    unittest.main()
