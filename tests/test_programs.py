"""Other people's programs, and the examples. Needs an X display."""
import itertools
import os
import re
import subprocess
import unittest

from harness import BUILD, COMMAND, LOADERS, SETTING, SOURCE, WRONG_ID, Case, records, with_layers

REAL_DRIVERS = ["lavapipe", "swiftshader"]


def khronos_errors(done):
    return set(re.findall(r"VUID-[\w-]+", done.stdout + done.stderr))


class Programs(Case):
    def reported(self):
        """The summaries and the errors and warnings since the last call."""
        report = self.folder / "report"
        summaries, findings = records(report, "summary"), records(report, "finding")
        report.unlink()
        self.assertEqual([finding for finding in findings if finding["severity"] != "note"], [])
        return {key: sum(summary[key] for summary in summaries) for key in ["framebuffers", "begins", "converted"]}

    def test_vkcube_is_checked_and_silent(self):
        for driver, (name, loader) in itertools.product(REAL_DRIVERS, LOADERS.items()):
            with self.subTest(driver=driver, loader=name):
                env = {"driver": driver, SETTING + "REPORT_FILE": "report", **with_layers("ours"), **loader}
                self.assertNotRegex(self.run_program("vkcube", "--c", "20", env=env).stderr, "VUID|IMAGELESS")
                counts = self.reported()
                self.assertTrue(counts["framebuffers"] >= 2 and counts["begins"] >= 2, counts)

    def assert_converted(self, run, driver):
        before = khronos_errors(run({"driver": driver, **with_layers("khronos")}))
        for order in [("ours", "spy", "khronos"), ("khronos", "ours", "spy")]:
            done = run({"driver": driver, SETTING + "CONVERT": "1", SETTING + "REPORT_FILE": "report",
                        **with_layers(*order)})
            self.assertIn("spy: classic=0 imageless=1 strangers=0", done.stdout)
            self.assertLessEqual(khronos_errors(done), before)
            self.assertGreaterEqual(self.reported()["converted"], 2)

    def test_the_cubes_run_converted(self):
        for program, driver in itertools.product(["vkcube", "vkcubepp"], REAL_DRIVERS):
            with self.subTest(program=program, driver=driver):
                self.assert_converted(lambda env: self.run_program(program, "--c", "20", env=env), driver)

    def run_vkd3d(self, env):
        """It draws until its window is closed."""
        with open(self.folder / "out", "w+") as out, \
                subprocess.Popen("vkd3d-triangle", env=self.environment(**env), cwd=self.folder, stdout=out,
                                 stderr=out) as program:
            try:
                self.run_program(BUILD / "tests/close_window", "Vkd3d Triangle")
                self.assertEqual(program.wait(timeout=120), 0)
            finally:
                program.kill()
            out.seek(0)
            return subprocess.CompletedProcess([], 0, out.read(), "")

    def test_vkd3d_runs_converted(self):
        self.assert_converted(self.run_vkd3d, "lavapipe")

    def test_chromium_draws_through_imageless_framebuffers_and_is_silent(self):
        """ANGLE brings its own loader, the current one. A GPU process of its own would end without its counts."""
        flags = ["--headless", "--use-angle=swiftshader", "--enable-unsafe-swiftshader",
                 "--in-process-gpu", "--no-first-run", "--disable-background-networking", "--disable-component-update",
                 "--disable-sync", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND",
                 f"--user-data-dir={self.folder / 'profile'}"] + ["--no-sandbox"] * (os.geteuid() == 0)
        env = {SETTING + "REPORT_FILE": self.folder / "report",
               "ANGLE_FEATURE_OVERRIDES_DISABLED": "preferDynamicRendering", **with_layers("ours", "spy")}
        page = (SOURCE / "tests/programs/webgl.html").as_uri()
        done = self.run_program("chromium", *flags, "--dump-dom", page, env=env)
        self.assertIn("<p>pixel 0 255 0 255</p>", done.stdout)
        self.assertRegex(done.stdout, r"spy: classic=\d+ imageless=[1-9]")
        self.assertGreater(self.reported()["begins"], 0)

    def test_the_examples(self):
        env = {"driver": "lavapipe"}
        wrong = self.run_program(COMMAND, "--", BUILD / "examples/imageless", code=1, env=env)
        self.assertRegex(wrong.stderr, f"(?s)^error {WRONG_ID}.*examples/imageless.c:.* 1 error, ")
        classic = self.run_program(COMMAND, "--convert", "--", BUILD / "examples/classic",
                                   env={**env, **with_layers("khronos")})
        self.assertIn("converted 3 framebuffers into 1 driver object", classic.stderr)
        self.assertIn("..####", classic.stdout)
        self.assertTrue(wrong.stdout.startswith(classic.stdout), classic.stdout)


if __name__ == "__main__":
    unittest.main()
