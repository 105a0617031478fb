"""Reports: what the layer writes, what the command reads, and the JUnit and SARIF that it makes."""
import gzip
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
                                PLAY, WRONG, b"name=" + HOSTILE + b" {0}", code=1)
        shown = r'"q" %n%s \ \x0a\x0d\x1b[2J\x07 <a>&]]> \xff\xc3 \uffff \u202e ' + "\u00e9"
        self.assertIn(shown, done.stderr)
        self.assertNotIn("\x1b", done.stderr)
        [finding] = records(self.folder / "report", "finding")
        self.assertEqual(finding["objects"][0]["name"], HOSTILE.decode(errors="replace") + " {0}")
        self.assertIn(shown, ElementTree.parse(self.folder / "junit").find(".//failure").get("message"))
        [result] = json.loads((self.folder / "sarif").read_text())["runs"][0]["results"]
        self.assertIn(shown.replace("[", "\\[").replace("]", "\\]") + " {{0}}", result["message"]["text"])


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
                     "1 error (5 times), 1 warning; checked 4 framebuffers and 600 render passes in 1 process\n"]:
            self.assertIn(part, text)

    def test_a_loss_of_coverage_and_one_cause_open_whole(self):
        """In every release."""
        report = SOURCE / "tests/data/report-unchecked-and-one-cause.jsonl"
        text = self.run_program(COMMAND, "report", report, code=1).stderr
        for part in ["one cause VUID-vkDestroyFramebuffer-framebuffer-00892: vkDestroyFramebuffer at /opt/game/game.c",
                     "VUID-vkDestroyRenderPass-renderPass-00873: vkDestroyRenderPass at /opt/game/game.c:5",
                     "not checked: whether the work that is in flight now still uses its objects\n",
                     "1 error (2 times), 1 warning; checked 1 framebuffer and 1 render pass in 1 process; "
                     "some checks were off\n"]:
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
        self.assertIn("600 render passes", text)

    def test_harmless_changes(self):
        whole = SCHEMA_1.read_bytes()
        later = b'{"schema":1,"type":"later","pid":4242,"more":[1]}\n'
        for content in [b"\xef\xbb\xbf" + whole, whole.replace(b"\n", b"\r\n\r\n"), later + whole]:
            self.assertIn("600 render passes in 1 process", self.read(content, code=1))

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

    def assert_not_green(self, content, words=""):
        (self.folder / "report").write_bytes(content)
        done = self.run_program(COMMAND, "report", "--junit", "junit", "--sarif", "-", "report", code=None)
        self.assertNotEqual(done.returncode, 0, content)
        self.assertIn(words, done.stderr)
        self.assertRegex((self.folder / "junit").read_text(), "<failure|<error")
        run = json.loads(done.stdout)["runs"][0]
        self.assertTrue(run["results"] or not run["invocations"][0]["executionSuccessful"])
        return done.stderr

    def test_a_report_that_lost_anything_is_not_green(self):
        whole = self.run_program(COMMAND, "--report", "-", PLAY, "").stdout.encode()
        lines = whole.splitlines(keepends=True)
        self.assertIn("2 render passes in 1 process", self.read(whole + whole, code=0))
        for end in [*range(0, len(whole) - 1, 37), *(len(b"".join(lines[:count])) for count in range(len(lines)))]:
            self.assert_not_green(whole[:end])
        for lost in range(len(lines)):
            self.assert_not_green(b"".join(lines[:lost] + lines[lost + 1:]))
        without_error = b"".join(line for line in SCHEMA_1.read_bytes().splitlines(True) if b'"error"' not in line)
        self.assert_not_green(without_error, "lacks 5 findings that the layer has counted")

    def test_records_after_a_bad_line_are_read(self):
        for bad in [b"a log line\n", b"12:00:01 ", b"{" * 2000000 + b"\n", b'{"schema":2}\n', b"\0\0\0\0\n"]:
            first, rest = SCHEMA_1.read_bytes().split(b"\n", 1)
            self.assertIn("1 error (5 times), 1 warning", self.assert_not_green(first + b"\n" + bad + rest, "line 2"))

    def test_other_forms_are_named(self):
        whole = SCHEMA_1.read_bytes()
        pretty = "\n".join(json.dumps(record, indent=2) for record in records(SCHEMA_1)).encode()
        for content, words in [(gzip.compress(whole), "it is compressed"), (whole.decode().encode("utf-16"), "UTF-16"),
                               (whole.decode().encode("utf-16-be"), "UTF-16"), (pretty, "pretty-printed"),
                               (json.dumps(records(SCHEMA_1)).encode(), "one JSON array")]:
            self.assert_not_green(content, words)

    def test_an_input_is_never_lost_to_an_output(self):
        self.read(SCHEMA_1.read_bytes(), "--report", "report", code=1)
        self.assertIn("1 error (5 times)", self.run_program(COMMAND, "report", "report", code=1).stderr)
        damaged = SCHEMA_1.read_bytes()[:-30]
        for option in ["--report", "--junit"]:
            self.read(damaged, option, "./report", code=None)
            self.assertEqual((self.folder / "report").read_bytes(), damaged)

    def test_damage_goes_into_a_copy(self):
        self.read(b'{"schema":1,"type":"start"}\n{"sche', "--report", "copy", code=2)
        text = self.run_program(COMMAND, "report", "-", code=2, input=(self.folder / "copy").read_text()).stderr
        self.assertIn("the standard input was incomplete when it was written", text)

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

    def test_junit_has_paths_relative_to_the_source_root(self):
        self.run_program(COMMAND, "--junit", "junit", "--source-root", SOURCE / "tests", PLAY, WRONG, code=1)
        self.assertEqual(ElementTree.parse(self.folder / "junit").find(".//*[failure]").get("file"), "programs/play.c")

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

    def test_sarif_has_what_github_requires(self):
        done = self.run_program(COMMAND, "--convert", "--sarif", "-", PLAY, WRONG, code=1,
                                env={SETTING + "CALL_SITES": "0"})
        run = json.loads(done.stdout)["runs"][0]
        [result], [rule] = run["results"], run["tool"]["driver"]["rules"]
        place = result["locations"][0]["physicalLocation"]
        self.assertEqual((place["artifactLocation"]["uri"], place["region"]["startLine"]), ("play", 1))
        self.assertTrue(result["partialFingerprints"]["primaryLocationLineHash"])
        self.assertEqual(rule["shortDescription"]["text"], "The view's width is that declared.")
        self.assertTrue(rule["fullDescription"]["text"] and rule["helpUri"] in rule["help"]["text"])
        self.assertEqual([note["level"] for note in run["invocations"][0]["toolExecutionNotifications"]], ["note"])

    def test_sarif_outside_the_checkout(self):
        place = self.sarif(self.folder)["results"][0]["locations"][0]["physicalLocation"]
        self.assertEqual(place["artifactLocation"], {"uri": (SOURCE / "tests/programs/play.c").as_uri()})


if __name__ == "__main__":
    unittest.main()
