"""Every output says when checks were off, and has one entry for findings with one cause."""
import fcntl
import json
import os
import subprocess
import unittest
from xml.etree import ElementTree

from harness import COMMAND, PLAY, SETTING, WRONG, Case, program, records

OUTPUTS = ["--junit", "junit", "--sarif", "sarif", "--html", "page"]
TOO_MANY = """vkCreateRenderPass(t->device, &(VkRenderPassCreateInfo){TINY(RENDER_PASS_CREATE_INFO), .subpassCount = 1,
    .pSubpasses = &(VkSubpassDescription){0}, .attachmentCount = 300,
    .pAttachments = (VkAttachmentDescription[300]){0}}, NULL, &(VkRenderPass){0});"""


def record(kind, pid=1, **members):
    return {"schema": 1, "type": kind, "pid": pid, "program": "game", **members}


def finding(id, line, name=None, **members):
    stack = [{"module": "/game", "offset": hex(line), "function": "resize", "file": "/src/game.c", "line": line}]
    return record("finding", id=id, severity="error", call="vkDestroy", message="it is in use", key=hex(line),
                  call_site=stack, stack=stack, objects=[{"type": "VkImage", "handle": "0x1", "name": name}], **members)


class Outputs(Case):
    def read(self, some_records, *options, code):
        (self.folder / "report").write_text("".join(json.dumps(one) + "\n" for one in some_records))
        return self.run_program(COMMAND, "report", *OUTPUTS, *options, "report", code=code).stderr

    def junit(self):
        return ElementTree.parse(self.folder / "junit")

    def sarif(self):
        return json.loads((self.folder / "sarif").read_text())["runs"][0]

    def page(self):
        return (self.folder / "page").read_text()


class Losses(Outputs):
    def assert_marked(self, text, words):
        self.assertIn("; some checks were off", text.splitlines()[-1])
        self.assertIn(words, text.splitlines()[-2])
        self.assertIn(words, self.junit().find(".//*[@name='everything was checked']/skipped").get("message"))
        [invocation] = self.sarif()["invocations"]
        self.assertIn(words, invocation["properties"]["unchecked"])
        self.assertIn("warning", [note["level"] for note in invocation["toolExecutionNotifications"]])
        self.assertRegex(self.page(), f'(?s)<p class="warning unchecked">[^<]*{words}.*</header>')

    def test_a_full_run_has_no_mark(self):
        text = self.run_program(COMMAND, *OUTPUTS, "--fail-on", "warning", PLAY, "").stderr
        self.assertNotRegex(text + str(self.sarif()) + (self.folder / "junit").read_text(), "were off|not checked")
        self.assertIn("<h1>vkimageless: play passed</h1>", self.page())

    def test_a_loss_in_the_layer_shows_whether_it_is_new_known_or_muted(self):
        game = self.compile("game", program("", TOO_MANY + "\nRENDER(t, 8);"))
        text = self.run_program(COMMAND, *OUTPUTS, "--report", "report", game).stderr
        [words] = [one["unchecked"] for one in records(self.folder / "report", "finding")]
        self.assert_marked(text, "not checked: " + words)
        self.assertIn("passed, but some checks were off", self.page())
        self.assertEqual(self.sarif()["results"][0]["properties"], {"unchecked": words})
        strict = [*OUTPUTS, "--fail-on", "warning"]
        self.assert_marked(self.run_program(COMMAND, *strict, game, code=1).stderr, words)
        self.assertEqual(len(self.junit().findall(".//failure")), 1)
        self.assert_marked(self.run_program(COMMAND, *strict, "--write-baseline", "known", game).stderr, words)
        self.assertIn("@ unchecked: ", (self.folder / "known").read_text().splitlines()[-1])
        self.assert_marked(self.run_program(COMMAND, *strict, "--baseline", "known", game).stderr, words)
        self.assert_marked(self.run_program(COMMAND, *strict, "--mute", "IMAGELESS-limit", game).stderr, "are muted")

    def test_a_known_loss_excuses_no_other(self):
        losses = [{**finding("IMAGELESS-limit", 1, unchecked=words), "severity": "warning"} for words in "ab"]
        self.assert_marked(self.read(losses[:1], "--write-baseline", "known", code=0), "not checked: a")
        self.assert_marked(self.read(losses, "--baseline", "known", "--fail-on", "warning", code=1), "a; b")

    def test_what_the_page_leaves_out(self):
        def frames(count):
            return [one for key in map(hex, range(2, 2 * count + 2, 2)) for one in
                    [record("frame", key=key, whole=True), record("pass", frame=key), record("tally", key=key, same=1)]]
        self.read([record("start"), *frames(24)], "--fail-on", "warning", code=0)
        self.assert_marked(self.read([record("start"), *frames(25)], "--fail-on", "warning", code=1), "frames that")
        self.run_program(COMMAND, "report", "--fail-on", "warning", "report")
        self.assert_marked(self.read([finding("VUID-a", line) for line in range(1, 502)], code=1), "findings that")

    def test_a_process_that_outlives_the_program(self):
        read_end, write_end = os.pipe()
        self.addCleanup(os.close, read_end)
        self.addCleanup(os.close, write_end)  # which ends cat
        text = self.run_program(COMMAND, *OUTPUTS, "--report", "report", "sh", "-c",
                                'exec 3<&0; cat <&3 >/dev/null 2>&1 & "$0" ""', PLAY, stdin=read_end).stderr
        self.assert_marked(text, "processes that outlived the program")
        self.assertIn("1 warning; checked 1 framebuffer and 1 render pass in 1 process; some checks were off\n",
                      self.run_program(COMMAND, "report", "--fail-on", "warning", "report", code=1).stderr)

    def test_a_terminal_that_takes_nothing_costs_records_but_not_memory(self):
        read_end, write_end = os.pipe()
        os.write(write_end, b"\n" * fcntl.fcntl(write_end, fcntl.F_GETPIPE_SZ))
        with subprocess.Popen([COMMAND, "sh", "-c", '"$@" 2>/dev/null; echo done', "sh", PLAY, WRONG, "begins=25000",
                               "name=" + 500 * "n"], stdout=subprocess.PIPE, stderr=write_end,
                              env=self.environment(**{SETTING + "DUPLICATE_MESSAGE_LIMIT": "0"})) as command:
            os.close(write_end)
            self.assertEqual(command.stdout.readline(), b"done\n")
            with open(read_end) as terminal:
                text = terminal.read()
        self.assertEqual(command.returncode, 1)
        self.assertIn("that the layer has counted", text)
        self.assertIn("not checked: records that the program had to drop", text)
        self.assertIn("; some checks were off", text.splitlines()[-1])


class OneCause(Outputs):
    RESIZE = [finding(f"VUID-destroy-0000{line}", line, name, same_cause="0x7")
              for name in ["colour", "depth"] for line in [1, 2, 3]]

    def assert_entries(self, text, count):
        self.assertEqual([text.count("error VUID"), len(self.junit().findall(".//failure")),
                          len(self.sarif()["results"]), self.page().count('class="error">\n<h3')], 4 * [count])

    def test_it_is_one_entry_that_lists_the_rest(self):
        text = self.read(self.RESIZE, code=1)
        self.assert_entries(text, 1)
        self.assertIn("1 error (6 times)", text)
        [result] = self.sarif()["results"]
        self.assertEqual((result["occurrenceCount"], len(result["relatedLocations"])), (6, 5))
        for output in [text, self.junit().find(".//failure").text, result["message"]["text"],
                       self.page().replace("&quot;", '"')]:
            self.assertRegex(output, r'VUID-destroy-00003: vkDestroy at /src/game.c:3, 2 times\n'
                                     r' +VkImage 0x1 "colour", VkImage 0x1 "depth"\n')

    def test_another_cause_or_process_is_another_entry(self):
        others = [finding("VUID-destroy-00004", 4, same_cause="0x8"), finding("VUID-destroy-00005", 5),
                  finding("VUID-destroy-00006", 6, same_cause="0x7", pid=2)]
        self.assert_entries(self.read(self.RESIZE + others, code=1), 4)

    def test_each_id_can_be_muted_or_known(self):
        text = self.read(self.RESIZE, "--mute", "00001", code=1)
        self.assert_entries(text, 1)
        self.assertNotIn("00001", text)
        self.read(self.RESIZE, "--mute", "00001,00002,00003", code=0)
        self.read(self.RESIZE, "--write-baseline", "known", code=0)
        self.assertIn("6 known findings", self.read(self.RESIZE, "--baseline", "known", code=0))
        lines = (self.folder / "known").read_text().splitlines(keepends=True)
        (self.folder / "known").write_text("".join(lines[:-1]))
        text = self.read(self.RESIZE, "--baseline", "known", code=1)
        self.assert_entries(text, 1)
        self.assertIn("error VUID-destroy-00003 in game", text)


if __name__ == "__main__":
    unittest.main()
