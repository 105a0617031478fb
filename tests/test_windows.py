"""The command and the layer for Windows, under Wine. Its processes are elevated, but unless TEST_ELEVATED is set, the
tests' stand-in for the loader reads the environment as that of an ordinary process does."""
import json
import shutil
import subprocess
import unittest
import xml.etree.ElementTree as ElementTree
import zipfile

from harness import BUILD, LAYER, SETTING, SOURCE, SUPPORT, TOO_WIDE_ID, WRONG, WRONG_ID, Case, program, records
from licenses import assert_licenses

COMMAND = BUILD / "bin/vkimageless.exe"
NAME = "größe 画面 & 🙂"


def windows(path):
    return "Z:" + str(path).replace("/", "\\")


PLAY, HELPER = windows(BUILD / "tests/play.exe"), windows(BUILD / "tests/helper.exe")
NAMED = {"VK_INSTANCE_LAYERS": LAYER, "VK_LAYER_PATH": windows(BUILD / "share/vulkan/explicit_layer.d")}
ELEVATED = {"TEST_ELEVATED": "1"}


class UnderWine(Case):
    def environment(self, **more):
        """Wine hides a variable of Vulkan's, unless its name has this prefix."""
        renamed = {("WINE" + key if key.startswith("VK_") else key): value for key, value in more.items()}
        return super().environment(TEST_DRIVER=windows(SUPPORT / "libtest_driver.dll"), LC_ALL="C.UTF-8", **renamed)

    def wine(self, *arguments, **options):
        return self.run_program("wine", *arguments, **options)

    def command(self, *arguments, **options):
        return self.wine(COMMAND, *arguments, **options)


class Command(UnderWine):
    def test_exit_codes(self):
        for code, words, arguments in [
                (0, "0 errors, 0 warnings; checked 1 framebuffer and 1 render pass in 1 process", [PLAY, "classic=1"]),
                (1, "error " + WRONG_ID, [PLAY, WRONG]),
                (9, "1 error", ["--error-exitcode", "9", PLAY, WRONG]),
                (0, "0 errors", ["--mute", "03211", PLAY, WRONG]),
                (0, "converted 1", ["--convert", PLAY, "classic=1"]),
                (0, "create_framebuffer_1", ["--advise", PLAY, "classic=1", "copies=2"]),
                (3, "--min-passes", ["--min-passes", "2", PLAY, "classic=1"]),
                (3, "no process loaded the layer", [HELPER]),
                (42, "42", [HELPER, "exit", "42"]),
                (127, "cannot start", ["missing.exe"]),
                (2, "--nonsense", ["--nonsense"]),
                (2, "nowhere", ["--report", "nowhere/report", PLAY, "classic=1"])]:
            with self.subTest(arguments=arguments):
                self.assertIn(words, self.command(*arguments, code=code).stderr)

    def test_arguments_arrive_as_they_were_given(self):
        given = [NAME, "", "a b", 'say "so"', "end\\", "a b\\", '\\"', "\\\\server\\share", "%PATH%", "*", "a^b|c"]
        text = self.command("--", HELPER, "echo", *given, code=3).stdout
        self.assertEqual(text.splitlines(), [f"[{argument}]" for argument in given])

    def test_a_batch_file_gets_its_arguments_as_they_were_typed(self):
        (self.folder / "inner.bat").write_text("@echo [%1] [%*]\r\n")
        typed = '"k=v"  -Run="a b" "p,q"'
        (self.folder / "outer.bat").write_text(f'@{windows(COMMAND)} --report "a b" -- inner {typed}\r\n')
        self.assertEqual(self.wine("cmd", "/c", "outer.bat", code=None).stdout.strip(), f'["k=v"] [{typed}]')

    def test_every_output_with_unicode_paths_and_names(self):
        folder = self.folder / NAME
        folder.mkdir()
        outputs = [word for kind in ["report", "junit", "sarif", "html"] for word in (f"--{kind}", f"{NAME}\\{kind}")]
        self.command(*outputs, "--", PLAY, WRONG, "name=" + NAME, code=1)
        [finding] = records(folder / "report", "finding")
        self.assertEqual((finding["id"], finding["program"]), (WRONG_ID, "play.exe"))
        self.assertIn(NAME, (folder / "report").read_text())
        self.assertNotIn(b"\r", (folder / "report").read_bytes())
        self.assertEqual(len(ElementTree.parse(folder / "junit").findall(".//failure")), 1)
        self.assertEqual(json.loads((folder / "sarif").read_text())["runs"][0]["results"][0]["ruleId"], WRONG_ID)
        self.assertIn("vkimageless: play.exe failed", (folder / "html").read_text())
        report = f"{NAME}/report"
        self.assertIn(WRONG_ID, self.command("report", "--report", report, report, code=1).stderr)
        self.assertEqual(len(records(folder / "report", "finding")), 1)

    def test_a_report_of_the_first_release_and_a_damaged_one(self):
        report = SOURCE / "tests/data/report-schema-1.jsonl"
        self.assertIn("error VUID-", self.command("report", windows(report), code=1).stderr)
        self.command("--report", "report", PLAY, "classic=1")
        (self.folder / "cut").write_bytes((self.folder / "report").read_bytes()[:-9])
        self.command("report", "report")
        self.command("report", "cut", code=2)

    def test_an_output_destroys_nothing(self):
        shutil.copyfile(BUILD / "tests/helper.exe", self.folder / "renderer")
        (self.folder / "run.BAT").write_text("@echo off\r\n")
        (self.folder / "scene").write_text("a teapot")
        self.command("--report", "report", PLAY, "classic=1")
        before = {path: path.read_bytes() for path in self.folder.iterdir()}
        for words, arguments in [("an executable", ["renderer", PLAY]), ("an executable", ["run.bat", PLAY]),
                                 ("an argument", [".\\SCENE", PLAY, "scene"]), ("a report", ["report", PLAY]),
                                 ("two outputs", ["new", "--junit", ".\\NEW", PLAY])]:
            self.assertIn(words, self.command("--html", *arguments, code=2).stderr)
        self.command("--html", "NUL", PLAY, "classic=1")
        self.assertEqual({path: path.read_bytes() for path in self.folder.iterdir()}, before)

    def test_a_baseline(self):
        self.command("--write-baseline", "known", PLAY, WRONG)
        self.command("--baseline", "known", PLAY, WRONG)
        self.command("--baseline", "known", PLAY, "declared.height=97", code=1)

    def test_counts_survive_a_crash(self):
        self.assertIn("1 error (30 times), 0 warnings; checked 1 framebuffer and 30 render passes",
                      self.command(PLAY, WRONG, "begins=30", "then=crash", code=1).stderr)
        self.assertIn("0xC0000005", self.command(PLAY, "classic=1", "then=crash", code=5).stderr)

    def test_children_that_outlive_the_program_are_checked(self):
        text = self.command(HELPER, "start", f"{PLAY} {WRONG}", f"{PLAY} classic=1", code=1).stderr
        self.assertIn("1 error, 0 warnings; checked 2 framebuffers and 2 render passes in 2 processes", text)

    def test_killing_the_command_ends_the_program_and_leaves_no_passing_file(self):
        self.command("--junit", "junit", PLAY, "classic=1")
        with subprocess.Popen(["wine", COMMAND, "--junit", "junit", HELPER, "wait"], stdout=subprocess.PIPE,
                              cwd=self.folder, env=self.environment()) as running:
            self.assertEqual(running.stdout.readline().strip(), b"waiting")
            self.wine("taskkill", "/f", "/im", COMMAND.name)
            running.communicate(timeout=30)  # the program has the pipe open for as long as it lives
        self.assertTrue(ElementTree.parse(self.folder / "junit").findall(".//error"))

    def test_source_lines_from_a_pdb_file(self):
        source = program("static __attribute__((noinline)) void draw(int size) {\nRENDER(t, size);\n}", "draw(9);")
        (self.folder / "größe.c").write_text(source)
        libraries = [BUILD / "tests/libtest_chain.a", BUILD / "common/libvkimageless_base.a",
                     BUILD / "libvkimageless_cjson.a"]
        gcc_libraries = self.run_program("x86_64-w64-mingw32-gcc", "-print-libgcc-file-name").stdout.rpartition("/")[0]
        self.run_program("clang", "--target=x86_64-w64-mingw32", "-g", "-gcodeview", "-fuse-ld=lld", "-Wl,--pdb=",
                         "-isystem", BUILD / "include", "-include", SOURCE / "tests/windows/chain.h", "-include",
                         SOURCE / "tests/programs/tiny.h", "-ffile-compilation-dir=" + windows(self.folder),
                         "größe.c", *libraries, "-L", gcc_libraries, "-o", "tiny.exe")
        text = self.command("--report", "report", "tiny.exe", code=1).stderr
        [finding] = records(self.folder / "report", "finding")
        self.assertEqual(finding["id"], TOO_WIDE_ID)
        self.assertEqual([(frame["function"], frame["line"]) for frame in finding["stack"][:2]],
                         [("draw", 3), ("main", 7)])
        self.assertIn("RENDER(t, size);", text)


class Layer(UnderWine):
    def test_a_program_that_overwrites_its_own_headers(self):
        (self.folder / "packed.c").write_text("#include <windows.h>\n" + program("", """
            IMAGE_DOS_HEADER *header = (IMAGE_DOS_HEADER *)GetModuleHandleW(NULL), kept = *header;
            if (!VirtualProtect(header, sizeof kept, PAGE_READWRITE, &(DWORD){0}))
                return 70;
            header->e_lfanew = 0x7ff00000;
            RENDER(t, 9);
            *header = kept;"""))
        self.run_program("x86_64-w64-mingw32-gcc", "-isystem", BUILD / "include", "-include",
                         SOURCE / "tests/windows/chain.h", "-include", SOURCE / "tests/programs/tiny.h", "packed.c",
                         BUILD / "tests/libtest_chain.a", BUILD / "common/libvkimageless_base.a",
                         BUILD / "libvkimageless_cjson.a", "-o", "packed.exe")
        text = self.wine("packed.exe", env={**NAMED, SETTING + "CALL_SITES": "1"}).stderr
        self.assertIn("error " + TOO_WIDE_ID, text)
        self.assertRegex(text, r"called +at .*packed\.exe")

    def test_a_debugger_gets_the_finding_and_then_stops(self):
        text = self.wine(HELPER, "debug", f"{PLAY} {WRONG}", env={**NAMED, SETTING + "ON_ERROR": "break"}).stdout
        self.assertRegex(text, rf"(?s)message: [^\n]*{WRONG_ID}.*\nbreakpoint\n")
        self.assertNotIn("breakpoint", self.wine(HELPER, "debug", f"{PLAY} {WRONG}", env=NAMED).stdout)

    def test_the_settings_file_that_the_registry_names(self):
        key = r"HKCU\Software\Khronos\Vulkan\Settings"
        self.addCleanup(self.wine, "reg", "delete", key, "/f")
        settings = self.folder / NAME / "vk_layer_settings.txt"
        settings.parent.mkdir()
        settings.write_text(f"imageless_framebuffer.report_file = {NAME}\\report\r\n", encoding="utf-16")
        for value, used in [("1", False), ("0", True)]:
            self.wine("reg", "add", key, "/f", "/v", windows(settings), "/t", "REG_DWORD", "/d", value)
            self.assertIn(WRONG_ID, self.wine(PLAY, WRONG, env=NAMED).stderr)
            self.assertEqual((settings.parent / "report").exists(), used)
        self.assertEqual(len(records(settings.parent / "report", "finding")), 1)


class Package(UnderWine):
    def test_the_zip_file_in_an_elevated_process(self):
        self.run_program("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", ".")
        [package] = self.folder.glob("vkimageless*.zip")
        zipfile.ZipFile(package).extractall(self.folder / NAME)
        [command] = (self.folder / NAME).glob("*/bin/vkimageless.exe")
        assert_licenses(self, command.parents[1] / "share/doc/vkimageless", "x86_64-w64-mingw32-nm")
        for binary in command.parent.iterdir():
            imports = self.run_program("x86_64-w64-mingw32-objdump", "-p", binary).stdout
            self.assertLessEqual({line.split()[-1].lower() for line in imports.splitlines() if "DLL Name" in line},
                                 {f"{name}.dll" for name in "advapi32 bcrypt dbghelp kernel32 msvcrt shell32".split()})
        symbols = self.run_program("x86_64-w64-mingw32-nm", BUILD / "bin/VkLayer_imageless_framebuffer.dll").stdout
        self.assertNotIn("__emutls", symbols, "MinGW's thread-local variables leak at each load")
        self.wine(command, PLAY, WRONG, code=1)
        self.assertIn("vkimageless register", self.wine(command, PLAY, WRONG, code=3, env=ELEVATED).stderr)

        self.addCleanup(self.command, "unregister")
        self.command("register")
        self.wine(command, "register")
        listed = self.wine("reg", "query", r"HKLM\Software\Khronos\Vulkan", "/s", errors="replace").stdout
        self.assertEqual((listed.count("imageless_framebuffer"), listed.count(windows(BUILD))), (2, 0))
        self.assertEqual(listed.count("imageless_dynamic_rendering"), 2)
        self.assertIn("1 error,", self.wine(command, PLAY, WRONG, code=1, env=ELEVATED).stderr)
        for way, times in [({}, 0), ({SETTING + "ENABLE": "1"}, 1), ({"VK_INSTANCE_LAYERS": LAYER}, 1)]:
            self.assertEqual(self.wine(PLAY, WRONG, env={**ELEVATED, **way}).stderr.count("error VUID"), times)
        self.assertIn("no longer", self.wine(command, "unregister").stderr)
        self.wine(command, PLAY, WRONG, code=3, env=ELEVATED)

        self.wine(command, "register")
        (self.folder / NAME).rename(self.folder / "gone")
        self.assertIn("vkimageless register", self.command(PLAY, WRONG, code=3, env=ELEVATED).stderr)

    def test_a_folder_whose_name_is_not_ascii(self):
        self.addCleanup(self.command, "unregister")
        for part in ["bin", "share"]:
            shutil.copytree(BUILD / part, self.folder / "pkg\u00e9" / part)
        command = self.folder / "pkg\u00e9/bin/vkimageless.exe"
        self.assertTrue(self.wine(command, "register").stderr.isascii())
        self.assertIn("1 error,", self.wine(command, PLAY, WRONG, code=1, env=ELEVATED).stderr)
        self.assertIn("no longer", self.wine(command, "unregister").stderr)


if __name__ == "__main__":
    unittest.main()
