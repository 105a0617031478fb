"""Other people's programs, and the examples. Needs an X display."""
import itertools
import os
import re
import shutil
import subprocess
import unittest

from harness import BUILD, COMMAND, LOADERS, SETTING, SOURCE, WRONG_ID, Case, records, with_layers

REAL_DRIVERS = ["lavapipe", "swiftshader"]
READ_AFTER_WRITE, WRITE_AFTER_READ = "SYNC-HAZARD-READ-AFTER-WRITE", "SYNC-HAZARD-WRITE-AFTER-READ"
KHRONOS_HAZARDS = {f"VK_VALIDATION_{name}": "1" for name in [
    "VALIDATE_SYNC", "SYNCVAL_SHADER_ACCESSES_HEURISTIC", "SYNCVAL_LOAD_OP_AFTER_STORE_OP_VALIDATION"]}


def khronos_errors(done):
    return set(re.findall(r"(?:VUID|SYNC-HAZARD)-[\w-]+", done.stdout + done.stderr))


class Programs(Case):
    def reported(self, true=()):
        """The summaries since the last call. There are no errors or warnings but those with the true ids."""
        report = self.folder / "report"
        summaries, findings = records(report, "summary"), records(report, "finding")
        report.unlink()
        self.assertEqual([finding for finding in findings if finding["severity"] != "note"
                          and finding["id"] not in true], [])
        return {key: sum(summary[key] for summary in summaries) for key in ["framebuffers", "begins", "converted"]}

    def test_vkcube_is_checked_and_silent(self):
        for driver, (name, loader) in itertools.product(REAL_DRIVERS, LOADERS.items()):
            with self.subTest(driver=driver, loader=name):
                env = {"driver": driver, SETTING + "REPORT_FILE": "report", **with_layers("ours"), **loader}
                self.assertNotRegex(self.run_program("vkcube", "--c", "20", env=env).stderr, "VUID|IMAGELESS")
                counts = self.reported()
                self.assertTrue(counts["framebuffers"] >= 2 and counts["begins"] >= 2, counts)

    def assert_converted(self, run, driver):
        before = khronos_errors(run({"driver": driver, **with_layers("khronos"), **KHRONOS_HAZARDS}))
        for order in [("ours", "spy", "khronos"), ("khronos", "ours", "spy")]:
            done = run({"driver": driver, SETTING + "CONVERT": "1", SETTING + "REPORT_FILE": "report",
                        **with_layers(*order)})
            self.assertIn("spy: classic=0 imageless=1 unknown_handles=0", done.stdout)
            self.assertLessEqual(khronos_errors(done), before)
            self.assertGreaterEqual(self.reported(true=before)["converted"], 2)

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

    def assert_silent_under_the_command(self, *arguments, env, least=2, options=()):
        done = self.run_program(COMMAND, "--fail-on", "warning", "--min-passes", str(least), *options, "--", *arguments,
                                env={"driver": "lavapipe", **env}, errors="replace")
        self.assertRegex(done.stderr, r"vkimageless: 0 errors, 0 warnings; checked .* process(es)?\n$")
        return done

    def assert_only_true_errors(self, *arguments, env, ids):
        """The program has those mistakes, and the Khronos layer reports them too."""
        khronos = {"driver": "lavapipe", **env, **with_layers("khronos"), **KHRONOS_HAZARDS}
        self.assertLessEqual(ids, khronos_errors(self.run_program(*arguments, env=khronos, errors="replace")))
        done = self.run_program(COMMAND, "--min-passes", "20", "--report", "report", "--", *arguments, code=1,
                                env={"driver": "lavapipe", **env}, errors="replace")
        self.assertEqual({one["id"] for one in records(self.folder / "report", "finding")}, ids)
        return done

    def run_chromium(self, **env):
        """ANGLE brings its own loader, the current one. The GPU process ends without destroying its device."""
        flags = ["--headless", "--use-angle=swiftshader", "--enable-unsafe-swiftshader",
                 "--no-first-run", "--disable-background-networking", "--disable-component-update",
                 "--disable-sync", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND",
                 f"--user-data-dir={self.folder / 'profile'}"] + ["--no-sandbox"] * (os.geteuid() == 0)
        page = (SOURCE / "tests/programs/webgl.html").as_uri()
        done = self.assert_silent_under_the_command("chromium", *flags, "--dump-dom", page, least=1, env=env)
        self.assertIn("<p>pixel 0 255 0 255</p>", done.stdout)
        return done.stderr

    def test_chromium_is_silent_with_imageless_framebuffers(self):
        self.assertRegex(self.run_chromium(ANGLE_FEATURE_OVERRIDES_DISABLED="preferDynamicRendering"),
                         r"checked [1-9]\d* framebuffer")

    def test_chromium_is_silent_with_dynamic_rendering(self):
        self.assertRegex(self.run_chromium(ANGLE_FEATURE_OVERRIDES_ENABLED="preferDynamicRendering"),
                         r"checked 0 framebuffers and [1-9]\d* render pass")

    def test_zink_has_two_hazards(self):
        """Version 22.3 moves a swapchain image before its acquire has ended, and loads depth right after a store."""
        scenes = [f"-b{scene}:duration=0.2" for scene in ["build", "desktop", "shadow", "refract", "effect2d"]]
        env = {"LIBGL_ALWAYS_SOFTWARE": "1", "MESA_LOADER_DRIVER_OVERRIDE": "zink", "GALLIUM_DRIVER": "zink"}
        done = self.assert_only_true_errors("glmark2", "--size", "128x96", *scenes, env=env,
                                            ids={WRITE_AFTER_READ, READ_AFTER_WRITE})
        self.assertIn("zink", done.stdout)

    def test_poison_leaves_programs_valid_and_their_pixels_alone(self):
        zink = {"LIBGL_ALWAYS_SOFTWARE": "1", "MESA_LOADER_DRIVER_OVERRIDE": "zink", "GALLIUM_DRIVER": "zink"}
        scenes = [f"-b{scene}" for scene in ["build", "texture", "desktop", "shadow", "effect2d"]]
        for command, env in [(["vkcube", "--c", "20"], {}), (["glmark2", "--validate", *scenes], zink)]:
            outcomes = []
            for poison in "01":
                settings = {SETTING + "POISON": poison, SETTING + "REPORT_FILE": command[0] + poison}
                done = self.run_program(*command, env={"driver": "lavapipe", "VK_VALIDATION_VALIDATE_SYNC": "1", **env,
                                                       SETTING + "LOG_FILENAME": os.devnull, **settings,
                                                       **with_layers("ours", "khronos")})
                self.assertTrue(any(one["begins"] for one in records(self.folder / (command[0] + poison), "summary")))
                outcomes.append((set(re.findall(r"(?:VUID|SYNC)-[\w-]+", done.stdout + done.stderr)),
                                 re.findall(r"Validation: (?:Success|Failure)", done.stdout)))
            self.assertLessEqual(outcomes[1][0], outcomes[0][0])
            self.assertEqual(outcomes[1][1], outcomes[0][1])
        self.assertIn("Validation: Success", outcomes[1][1])

    def test_wine_is_silent(self):
        """Its Direct3D calls Vulkan from a stack that no unwind table describes."""
        env = {"WINEPREFIX": self.folder / "wine", "WINEDEBUG": "-all", "WINEDLLOVERRIDES": "mscoree,mshtml=",
               "WINE_D3D_CONFIG": "renderer=vulkan"}
        self.assert_silent_under_the_command("sh", "-c", "wine dxdiag /t out.txt && wineserver --kill --wait", env=env,
                                             least=0)
        self.assertTrue((self.folder / "out.txt").stat().st_size)

    def test_qt_quick_is_silent_through_resizes(self):
        self.assert_silent_under_the_command(shutil.which("qml6") or "/usr/lib/qt6/bin/qml",
                                             SOURCE / "tests/programs/spinner.qml", least=20,
                                             env={"QSG_RHI_BACKEND": "vulkan", "QT_QPA_PLATFORM": "xcb"})

    def test_gstreamer_has_four_mistakes(self):
        """Version 1.22 loads an attachment from the layout UNDEFINED, and lacks three dependencies."""
        pipeline = ("videotestsrc num-buffers=20 ! video/x-raw,format=NV12 ! vulkanupload ! vulkancolorconvert ! "
                    "vulkansink")
        self.assert_only_true_errors("gst-launch-1.0", *pipeline.split(), env={}, ids={
            "VUID-VkAttachmentDescription-format-06699", READ_AFTER_WRITE, WRITE_AFTER_READ,
            "SYNC-HAZARD-WRITE-AFTER-WRITE"})

    def test_the_examples(self):
        env = {"driver": "lavapipe"}
        wrong = self.run_program(COMMAND, "--", BUILD / "examples/imageless", code=1, env=env)
        self.assertRegex(wrong.stderr, f"(?s)^error {WRONG_ID}.*examples/imageless.c:.* 1 error, ")
        classic = self.run_program(COMMAND, "--convert", "--", BUILD / "examples/classic",
                                   env={**env, **with_layers("khronos")})
        self.assertIn("converted 3 framebuffers into 1 driver object", classic.stderr)
        self.assertIn("..####", classic.stdout)
        self.assertTrue(wrong.stdout.startswith(classic.stdout), classic.stdout)
        discarded = self.run_program(COMMAND, "--advise", "--", BUILD / "examples/discarded", env=env)
        self.assertEqual(discarded.stdout, classic.stdout)
        rows = "".join(rf"\n    {row} +by [^\n]*discarded.c:\d+.*" for row in ["rendered", "discarded", "read"])
        self.assertRegex(discarded.stderr, f"(?s)^warning IMAGELESS-undefined-contents.*{rows} 0 errors, 1 warning")
        self.assertNotIn("IMAGELESS-wasted-store", discarded.stderr)
        poisoned = self.run_program(COMMAND, "--poison", "--", BUILD / "examples/discarded", env=env)
        self.assertEqual(poisoned.stdout, classic.stdout.replace(".", "?"))


if __name__ == "__main__":
    unittest.main()
