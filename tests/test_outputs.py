"""The command destroys no file, writes its own whole, and reads and keeps no more than it has room for."""
import os
import resource
import shutil
import stat
import subprocess
import threading
import unittest
from xml.etree import ElementTree

from harness import COMMAND, PLAY, SETTING, SOURCE, WRONG, WRONG_ID, Case, records

OPTIONS = ["--report", "--junit", "--sarif", "--html", "--write-baseline"]
REPORT = SOURCE / "tests/data/report-schema-1.jsonl"
sanitized = unittest.skipIf(os.environ["TEST_SANITIZE"], "the sanitizers keep freed memory")


class Refusals(Case):
    def contents(self):
        return {path.name: path.read_bytes() for path in self.folder.iterdir() if path.is_file()}

    def assert_refused(self, words, *arguments, **options):
        before = self.contents()
        self.assertIn(words, self.run_program(COMMAND, *arguments, code=2, **options).stderr)
        self.assertEqual(self.contents(), before, arguments)

    def test_an_executable(self):
        shutil.copy(shutil.which("touch"), self.folder / "renderer")
        shutil.copyfile(shutil.which("touch"), self.folder / "library.so")
        (self.folder / "script").write_text("#!/bin/sh\n")
        (self.folder / "bare-script").write_text("touch ran\n")
        (self.folder / "bare-script").chmod(0o755)
        (self.folder / "link").symlink_to("renderer")
        for option in OPTIONS:
            for name in ["./renderer", "library.so", "script", "bare-script", "link"]:
                self.assert_refused("it is an executable", option, name, "touch", "ran")
            self.assert_refused("name a program", option, "./renderer")

    def test_what_the_program_uses_by_any_name(self):
        (self.folder / "scene").write_text("a teapot")
        (self.folder / "soft").symlink_to("scene")
        os.link(self.folder / "scene", self.folder / "hard")
        for option in OPTIONS:
            for name in ["scene", "soft", "hard", f"../{self.folder.name}/scene"]:
                self.assert_refused("an argument of the program", option, name, "touch", "ran", "./scene")
        for argument in ["--scene=soft", "@scene", "-f./scene"]:
            self.assert_refused("an argument of the program", "--html", "scene", "touch", "ran", argument)
        self.assert_refused("the program to run", "--html", "soft", "./scene")
        with open(self.folder / "scene") as scene:
            self.assert_refused("standard input", "--html", "hard", "touch", "ran", stdin=scene)
        for variable in ["VK_LAYER_SETTINGS_PATH", SETTING + "LOG_FILENAME", SETTING + "REPORT_FILE"]:
            self.assert_refused("of the layer", "--html", "hard", "touch", "ran", env={variable: "scene"})

    def test_a_report_or_a_baseline_where_another_kind_is_asked_for(self):
        shutil.copyfile(REPORT, self.folder / "report")
        (self.folder / "wide-report").write_text(REPORT.read_text(), encoding="utf-16")
        self.run_program(COMMAND, "--write-baseline", "empty-baseline", PLAY, "")
        (self.folder / "baseline").write_text(f"# ours\n\n{WRONG_ID} in main (game.c)\n")
        for name in ["report", "wide-report", "baseline", "empty-baseline"]:
            kind = name.split("-")[-1]
            for option in OPTIONS:
                if not option.endswith(kind):
                    self.assert_refused(f"it is a {kind}.", "report", option, name, REPORT)
                    self.assert_refused(f"it is a {kind}.", option, name, "touch", "ran")

    def test_what_the_command_reads_or_writes_also_before_it_exists(self):
        (self.folder / "empty").write_text("")
        (self.folder / "dangling").symlink_to("new")
        self.assert_refused("a report to read", "report", "--html", "./empty", "empty")
        self.assert_refused("a report to read", "report", "--html", "dangling", "new")
        self.assert_refused("the baseline to read", "--baseline", "empty", "--report", "./empty", "touch", "ran")
        for first, second in [("new", "./new"), ("dangling", "new"), ("-", "/dev/stdout")]:
            self.assert_refused("two outputs", "--write-baseline", first, "--junit", second, "touch", "ran")

    def test_a_refusal_comes_before_any_output_is_touched(self):
        self.run_program(COMMAND, "--junit", "junit", "--report", "report", PLAY, "")
        self.assert_refused("it is a report", "--junit", "junit", "--html", "report", PLAY, "")
        self.assert_refused("no option", "--junit", "junit", "--wat", "cat", "junit")

    def test_its_own_files_are_replaced_where_everything_is_executable(self):
        outputs = [word for option in OPTIONS for word in (option, option[2:])]
        for option in OPTIONS:
            (self.folder / option[2:]).touch(0o777)
        for _ in range(2):
            self.run_program(COMMAND, *outputs, PLAY, WRONG)
        self.run_program(COMMAND, "--baseline", "write-baseline", *outputs, PLAY, WRONG,
                         env={SETTING + "REPORT_FILE": "report"})
        self.assertEqual(len(records(self.folder / "report", "finding")), 1)


class Writing(Case):
    def test_a_write_that_fails_leaves_no_part(self):
        def limit():
            resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))
        for option in OPTIONS:
            with self.subTest(option):
                output = self.folder / "output"
                output.unlink(missing_ok=True)
                self.run_program(COMMAND, "report", option, output, REPORT, code=None)
                whole = output.read_text()
                size = len(whole) - 20
                done = self.run_program(COMMAND, "report", "--error-exitcode=0", option, output, REPORT, code=2,
                                        preexec_fn=limit)
                self.assertIn("File too large", done.stderr)
                if option == "--write-baseline":
                    self.assertEqual(output.read_text(), whole)
                else:
                    self.assertIn("did not finish", output.read_text())
                self.assertEqual(list(self.folder.iterdir()), [output])

    def test_links_and_permissions_stay(self):
        (self.folder / "deep").mkdir()
        (self.folder / "deep/link").symlink_to("../real")
        (self.folder / "link").symlink_to("deep/link")
        self.run_program(COMMAND, "--junit", "link", PLAY, "", umask=0o027)
        self.assertEqual(stat.S_IMODE((self.folder / "real").stat().st_mode), 0o640)
        (self.folder / "real").chmod(0o604)
        self.run_program(COMMAND, "--junit", "link", PLAY, WRONG, code=1)
        self.assertEqual(stat.S_IMODE((self.folder / "real").stat().st_mode), 0o604)
        self.assertTrue((self.folder / "link").is_symlink() and (self.folder / "deep/link").is_symlink())
        self.assertIn(WRONG_ID, (self.folder / "real").read_text())

    def test_a_file_that_may_only_be_written_in_place_and_one_that_may_not(self):
        unprivileged = ["setpriv", "--bounding-set=-all", "--inh-caps=-all"] if os.geteuid() == 0 else []
        if subprocess.run([*unprivileged, "true"]).returncode:
            self.skipTest("root cannot give up its privileges here")
        (self.folder / "open").touch(0o644)
        (self.folder / "closed").touch(0o444)
        self.run_program(*unprivileged, COMMAND, "report", "--junit", "closed", REPORT, code=2)
        self.assertEqual((self.folder / "closed").read_text(), "")
        self.folder.chmod(0o555)
        self.run_program(*unprivileged, COMMAND, "report", "--report", "open", REPORT, code=1)
        self.assertEqual(len(records(self.folder / "open")), len(records(REPORT)) + 1)

    def test_pipes_and_descriptors_get_the_result_once(self):
        os.mkfifo(self.folder / "pipe")
        got = []
        reader = threading.Thread(target=lambda: got.append((self.folder / "pipe").read_text()), daemon=True)
        reader.start()
        self.run_program(COMMAND, "--junit", "pipe", PLAY, WRONG, code=1)
        reader.join()
        got.append(self.run_program(COMMAND, "--junit", "/dev/stdout", PLAY, WRONG, code=1).stdout)
        with open(self.folder / "file", "w+") as file:
            self.run_program(COMMAND, "--junit", f"/dev/fd/{file.fileno()}", PLAY, WRONG, code=1,
                             pass_fds=[file.fileno()])
            got.append(file.read())
        self.assertEqual([len(ElementTree.fromstring(text).findall(".//failure")) for text in got], [1, 1, 1])

    def test_the_program_may_clear_the_folder(self):
        (self.folder / "out").mkdir()
        self.run_program(COMMAND, "--report", "out/report", "sh", "-c", f'rm -r out; mkdir out; "$0" {WRONG}', PLAY,
                         code=1)
        self.assertEqual(len(records(self.folder / "out/report", "finding")), 1)


class Growth(Case):
    def test_input_without_an_end(self):
        for source in ["/dev/zero", "/dev/urandom"]:
            self.assertIn(f"cannot read {source}: ", self.run_program(COMMAND, "report", source, code=2).stderr)
        self.assertIn("64 MiB at most", self.run_program(COMMAND, "--baseline", "/dev/zero", PLAY, "", code=2).stderr)
        for line in ["", "a log line"]:
            with subprocess.Popen(["yes", line], stdout=subprocess.PIPE) as endless:
                self.assertIn("may never end",
                              self.run_program(COMMAND, "report", "-", code=2, stdin=endless.stdout).stderr)

    def peak_bytes(self, *arguments, **env):
        """A small parent, since a child's peak starts from its parent's size."""
        script = "import os, sys; print(os.wait4(os.spawnv(os.P_NOWAIT, sys.argv[1], sys.argv[1:]), 0)[2].ru_maxrss)"
        return 1024 * int(self.run_program("python3", "-c", script, COMMAND, *arguments, env=env).stdout)

    @sanitized
    def test_a_report_is_not_kept_in_memory(self):
        self.run_program(COMMAND, "--report", "one", PLAY, WRONG, "name=" + 500 * "n", code=1)
        start, finding, *_ = (self.folder / "one").read_text().splitlines(keepends=True)
        (self.folder / "many").write_text(start + 10000 * finding)
        small = self.peak_bytes("report", "--report", "copy", "one")
        large = self.peak_bytes("report", "--report", "copy", "many")
        self.assertEqual((self.folder / "copy").read_text().count("\n"), 10002)
        self.assertLess(large - small, (self.folder / "copy").stat().st_size / 4)


if __name__ == "__main__":
    unittest.main()
