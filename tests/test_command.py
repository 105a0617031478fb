"""The vkimageless command, running programs."""
import os
import pty
import re
import shlex
import shutil
import signal
import subprocess
import time
import unittest
from pathlib import Path

from harness import COMMAND, LOADERS, PLAY, SETTING, SOURCE, WRONG, WRONG_ID, Case, records, with_layers

PLAY_SOURCE = SOURCE / "tests/programs/play.c"
QUOTED_PLAY = shlex.quote(str(PLAY))


def line_of(marker):
    lines = PLAY_SOURCE.read_text().splitlines()
    return next(number for number, line in enumerate(lines, 1) if marker in line)


class ExitCodes(Case):
    def gate(self, script, code):
        return self.run_program(COMMAND, "--", "sh", "-c", script, code=code).stderr

    def test_an_error_beats_the_programs_code_which_beats_not_loaded(self):
        self.gate(f"{QUOTED_PLAY} {WRONG}; exit 7", 1)
        self.assertIn("exited with code 7", self.gate(f"{QUOTED_PLAY} ''; exit 7", 7))
        self.gate("exit 7", 7)
        self.assertIn("no process loaded the layer", self.gate("true", 3))
        self.assertIn("0 errors, 0 warnings; checked 1 framebuffer and 1 render pass in 1 process\n",
                      self.gate(f"{QUOTED_PLAY} ''", 0))
        self.assertIn("signal 15", self.gate("kill $$", 143))

    def test_a_warning_does_not_fail_the_job(self):
        self.assertIn("0 errors, 1 warning", self.gate(f"{QUOTED_PLAY} infos=0 begins=0", 0))

    def test_a_program_that_cannot_start(self):
        (self.folder / "plain").write_text("")
        self.assertIn("cannot start missing", self.run_program(COMMAND, "--", "missing", code=127).stderr)
        self.run_program(COMMAND, "--", "./plain", code=126)
        self.run_program(COMMAND, "--", "report", code=127)

    def test_usage_errors(self):
        for arguments, words in [([], "name a program"), (["--wat", "true"], "no option --wat"),
                                 (["-x"], "no option -x"), (["--junit", "--", "true"], "--junit needs a value"),
                                 (["--junit"], "--junit needs a value"), (["report"], "name a report"),
                                 (["--html", "--junit", "results", "--", "true"], "--html needs a value"),
                                 (["--report", "--fail-on=warning", "true"], "--report needs a value"),
                                 (["--on-error", "panic", "true"], "log, skip, break or abort"),
                                 (["--mute", "width", "true"], "last five digits"),
                                 (["--min-passes", "-1", "true"], "a whole number"),
                                 (["--error-exitcode", "256", "true"], "from 0 to 255"),
                                 (["--fail-on", "note", "true"], "error or warning"),
                                 (["report", "--poison", "file"], "mean nothing"),
                                 (["report", "--convert", "file"], "mean nothing")]:
            with self.subTest(arguments):
                self.assertIn(words, self.run_program(COMMAND, *arguments, code=2).stderr)

    def test_help_and_version(self):
        self.assertIn(SETTING + "DUPLICATE_MESSAGE_LIMIT (10)", self.run_program(COMMAND, "--help").stdout)
        self.assertRegex(self.run_program(COMMAND, "--version").stdout, r"^vkimageless \d+\.\d+\.\d+\n$")

    def test_a_command_without_its_layer(self):
        (self.folder / "bin").mkdir()
        alone = shutil.copy(COMMAND, self.folder / "bin")
        self.assertIn("is missing", self.run_program(alone, "--", "true", code=2).stderr)

    def test_the_exit_code_can_be_chosen(self):
        self.run_program(COMMAND, "--error-exitcode", "42", "--", PLAY, WRONG, code=42)
        self.run_program(COMMAND, "--error-exitcode", "0", "--", "sh", "-c", f"{QUOTED_PLAY} {WRONG}; exit 7", code=7)
        self.run_program(COMMAND, "--fail-on", "warning", "--junit", "junit", PLAY, "infos=0", "begins=0", code=1)
        self.assertIn("<failure", (self.folder / "junit").read_text())

    def test_outputs_are_tried_before_the_program_starts(self):
        for option in ["--report", "--junit", "--sarif", "--write-baseline"]:
            text = self.run_program(COMMAND, option, "no/such/file", "--", "touch", "ran", code=2).stderr
            self.assertIn("cannot write no/such/file", text)
        for path in ["-", "both"]:
            self.assertIn("two outputs",
                          self.run_program(COMMAND, "--junit", path, "--sarif", path, "touch", "ran", code=2).stderr)
        self.assertFalse((self.folder / "ran").exists())
        self.run_program(COMMAND, "--junit", "/dev/full", "--", PLAY, "", code=2)


class Findings(Case):
    def test_source_lines_on_both_loaders_and_below_another_layer(self):
        for loader in LOADERS.values():
            for layers in [{}, with_layers("spy", "ours")]:
                text = self.run_program(COMMAND, "--", PLAY, WRONG, code=1, env={**loader, **layers}).stderr
                self.assertIn(f"called    at {PLAY_SOURCE}:{line_of('/* the begin */')}\n", text)
                self.assertIn(f"the framebuffer at {PLAY_SOURCE}:{line_of('/* the creation */')}\n", text)
                self.assertEqual(text.count("error " + WRONG_ID), 1)

    def test_module_and_offset_without_debug_information(self):
        self.run_program("strip", "-o", "bare", PLAY)
        self.assertRegex(self.run_program(COMMAND, "--", "./bare", WRONG, code=1).stderr, r"at /.*/bare\+0x[0-9a-f]+\n")

    def test_repeats_are_grouped_and_all_counted(self):
        script = f"for i in 1 2 3 4; do {QUOTED_PLAY} {WRONG} begins=500 & done; wait; {QUOTED_PLAY} area.x=1"
        text = self.run_program(COMMAND, "--report", "all", "--", "sh", "-c", script, code=1).stderr
        self.assertIn(f"error {WRONG_ID}, 2000 times in play\n", text)
        self.assertIn("2 errors (2001 times), 0 warnings; checked 5 framebuffers and 2001 render passes in 5 processes",
                      text)
        self.assertEqual(len(records(self.folder / "all", "finding")), 41)

    def test_processes_that_end_badly_or_listen_themselves(self):
        summary = "1 render pass in 1 process\n"
        for option in ["then=crash", "then=exit", "then=fork", "messenger"]:
            with self.subTest(option):
                text = self.run_program(COMMAND, "--", PLAY, WRONG, option, code=1).stderr
                self.assertIn(WRONG_ID, text)
                self.assertIn(summary, text)

    def test_a_child_that_outlives_the_program_or_changes_folder(self):
        script = f"(sleep 0.3; cd /; {QUOTED_PLAY} {WRONG}) &"
        self.run_program(COMMAND, "--", "sh", "-c", script, code=1, env={"TMPDIR": "."})
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_the_gate_stays_shut(self):
        script = f"{QUOTED_PLAY} ''; VK_INSTANCE_LAYERS=VK_LAYER_TEST_spy {QUOTED_PLAY} {WRONG}"
        for loader in LOADERS.values():
            self.run_program(COMMAND, "--", "sh", "-c", script, code=1, env={**loader, **with_layers("spy")})
        (self.folder / "vk_layer_settings.txt").write_text("imageless_framebuffer.validate = false\n")
        self.run_program(COMMAND, "--", PLAY, WRONG, code=1)

    def test_processes_are_told_apart_by_their_command_lines(self):
        script = f"{QUOTED_PLAY} {WRONG} 'first test'; {QUOTED_PLAY} {WRONG} second"
        text = self.run_program(COMMAND, "--", "sh", "-c", script, code=1).stderr
        self.assertIn(f"processes {QUOTED_PLAY} {WRONG} 'first test'\n"
                      f"              {QUOTED_PLAY} {WRONG} second\n", text)

    def test_what_was_muted_and_what_matched_nothing(self):
        text = self.run_program(COMMAND, "--mute", "03211,03212,VUID-x", "--", PLAY, WRONG, "begins=12").stderr
        self.assertIn("vkimageless: --mute 03212 matched nothing\n"
                      "vkimageless: --mute VUID-x matched nothing: it is not an id of this layer\n"
                      "vkimageless: 12 findings were muted\n", text)
        self.assertNotIn("03211", text)

    def test_options_reach_the_layer(self):
        self.run_program(COMMAND, "--mute", "03211", "--mute=03212", "--on-error=abort", "--", PLAY, WRONG)
        self.run_program(COMMAND, "--mute", "03212", "--", PLAY, WRONG, env={SETTING + "MESSAGE_ID_FILTER": "03211"})
        self.assertIn("signal 6", self.run_program(COMMAND, "--on-error", "abort", PLAY, WRONG, code=1).stderr)
        self.assertIn("converted 1 framebuffer into 1 driver object",
                      self.run_program(COMMAND, "--convert", "--", PLAY, "classic=1").stderr)

    def test_poison_reaches_the_layer(self):
        scene = "pass_attachment_flags=may_alias load=dont_care"
        self.assertIn("IMAGELESS-not-poisoned", self.run_program(COMMAND, "--poison", "--", PLAY, scene).stderr)
        self.assertNotIn("poison", self.run_program(COMMAND, "--p", "--", PLAY, scene).stderr)  # --partial-run

    def test_the_users_layers_paths_and_files_keep_working(self):
        spy = with_layers("spy")
        added = {"VK_INSTANCE_LAYERS": spy["VK_INSTANCE_LAYERS"], "VK_ADD_LAYER_PATH": spy["VK_LAYER_PATH"],
                 "TEST_SPY_PRINTS": "1", "TEST_SPY_TAKES_IMAGES": "1"}
        for loader in LOADERS.values():
            for layers in [spy, added]:
                done = self.run_program(COMMAND, "--convert", "--", PLAY, "classic=1", env={**loader, **layers})
                self.assertIn("spy: classic=1 imageless=0", done.stdout)  # ours is nearest the driver
                self.assertIn("converted 1 framebuffer", done.stderr)
        files = {SETTING + "REPORT_FILE": "mine", SETTING + "LOG_FILENAME": "log"}
        self.run_program(COMMAND, "--", PLAY, WRONG, code=1, env=files)
        self.assertEqual(len(records(self.folder / "mine", "finding")), 1)
        self.assertIn(WRONG_ID, (self.folder / "log").read_text())

    def test_colour_only_on_a_terminal(self):
        self.assertNotIn("\033", self.run_program(COMMAND, "--", PLAY, WRONG, code=1).stderr)
        for env, coloured in [({"TERM": "xterm"}, True), ({"TERM": "xterm", "NO_COLOR": "1"}, False)]:
            outer, inner = pty.openpty()
            self.run_program(COMMAND, "--", PLAY, WRONG, code=1, env=env, capture_output=False, stderr=inner)
            self.assertEqual(b"\033[" in os.read(outer, 4096), coloured)
            os.close(outer)
            os.close(inner)


class TheProgramsOwn(Case):
    def test_streams_and_arguments(self):
        script = 'cat; printf "[%s]" "$@"; echo err >&2'
        done = self.run_program(COMMAND, "sh", "-c", script, "sh", "--help", "a b", "", code=3, input="in")
        self.assertEqual(done.stdout, "in[--help][a b][]")
        self.assertTrue(done.stderr.startswith("err\n"))

    def test_signal_mask_dispositions_and_descriptors(self):
        def prepare():
            signal.signal(signal.SIGCHLD, signal.SIG_IGN)
            signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGUSR2])
        for look in [["grep", "-E", "^Sig(Blk|Ign)", "/proc/self/status"], ["ls", "/proc/self/fd"]]:
            self.assertEqual(self.run_program(COMMAND, "--report", "r", "--", *look, code=3, preexec_fn=prepare).stdout,
                             self.run_program(*look, preexec_fn=prepare).stdout)

    def test_children_that_the_shell_left_are_not_waited_for(self):
        script = f"exec {shlex.quote(str(COMMAND))} -- {QUOTED_PLAY} {WRONG} > >(cat)"
        self.assertNotIn("left processes running", self.run_program("bash", "-c", script, code=1).stderr)

    def test_ctrl_c_ends_the_command_as_it_ends_the_program(self):
        child, terminal = pty.fork()
        if child == 0:
            signal.signal(signal.SIGINT, signal.SIG_DFL)
            os.execve(COMMAND, [COMMAND, "--", "sh", "-c", "echo $PPID $$; exec sleep 100"], self.environment())
        worker, program = map(int, os.read(terminal, 100).split())
        # The worker is stopped until the program has died, as a busy machine may have it.
        os.kill(worker, signal.SIGSTOP)
        while ") T " not in Path(f"/proc/{worker}/stat").read_text():
            time.sleep(0.01)
        os.write(terminal, b"\x03")
        while ") Z " not in Path(f"/proc/{program}/stat").read_text():
            time.sleep(0.01)
        os.kill(worker, signal.SIGCONT)
        self.assertEqual(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]), -signal.SIGINT)
        os.close(terminal)

    def test_a_signal_to_the_command_reaches_the_program_and_findings_still_come(self):
        for number in [signal.SIGTERM, signal.SIGINT, signal.SIGABRT]:
            with subprocess.Popen([COMMAND, "--", "sh", "-c", f"{QUOTED_PLAY} {WRONG}; echo ready; exec sleep 100"],
                                  env=self.environment(), stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True,
                                  preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as gate:
                gate.stdout.readline()
                gate.send_signal(number)
                text = gate.communicate(timeout=60)[1]
            self.assertTrue(re.search(f"{WRONG_ID}.*signal {int(number)} ", text, re.S), text)


if __name__ == "__main__":
    unittest.main()
