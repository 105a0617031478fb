"""The project as a part of a user's build, and as a package that their build finds."""
import json
import re
import unittest

from harness import BUILD, SOURCE, TOO_WIDE_ID, Case, program, records

TESTS = f"""
enable_testing()
vkimageless_add_test(NAME right COMMAND renderer "" "c;d" "[" --last)
add_executable(renderer renderer.c)
target_compile_options(renderer PRIVATE -include "{SOURCE}/tests/programs/tiny.h")
target_link_libraries(renderer PRIVATE vulkan)
vkimageless_add_test(NAME wrong OPTIONS --report "the report" WORKING_DIRECTORY "${{CMAKE_SOURCE_DIR}}"
                     COMMAND renderer)
add_test(NAME by-target COMMAND vkimageless::vkimageless --version)
"""
FETCHED = f"""
include(FetchContent)
FetchContent_Declare(vkimageless SOURCE_DIR "{SOURCE}")
FetchContent_MakeAvailable(vkimageless)
"""
RENDERER = "#include <string.h>\n" + program("", 'RENDER(t, argc == 5 && !strcmp(argv[2], "c;d") ? 8 : 9);').replace(
    "main(void)", "main(int argc, char **argv)")
RECIPES = f"""
find_package(vkimageless 1.0 REQUIRED)
enable_testing()
add_executable(renderer renderer.c)
target_compile_options(renderer PRIVATE -include "{SOURCE}/tests/programs/tiny.h")
target_link_libraries(renderer PRIVATE vulkan)
add_test(NAME plain COMMAND renderer p)
vkimageless_add_test(NAME wrapped OPTIONS --min-passes 1 COMMAND renderer w)
foreach(scene a b)
    vkimageless_add_test(NAME sharing-${{scene}} OPTIONS --baseline "${{CMAKE_SOURCE_DIR}}/known-findings.txt"
                         COMMAND renderer ${{scene}})
endforeach()
"""
SCENES = program("", "".join(f"if (*argv[1] == '{scene}') RENDER(t, 9);\n" for scene in "pwab")
                 + 'if (getenv("NEW_MISTAKE") && *getenv("NEW_MISTAKE") == *argv[1]) RENDER(t, 9);').replace(
    "main(void)", "main(int argc, char **argv)")


class UsersBuild(Case):
    maxDiff = None

    def configure(self, text, *options, build="built"):
        (self.folder / "CMakeLists.txt").write_text("cmake_minimum_required(VERSION 3.22)\nproject(user C)\n" + text)
        (self.folder / "renderer.c").write_text(RENDERER)
        self.assertEqual(self.run_program("cmake", "-S", ".", "-B", build, *options).stderr, "")

    def assert_tests_are_wrapped(self, *options):
        ctest = ["ctest", "--test-dir", "built", *options]
        listed = json.loads(self.run_program(*ctest, "--show-only=json-v1").stdout)
        self.assertEqual([test["name"] for test in listed["tests"]], ["right", "wrong", "by-target"])
        self.assertIn("checked 1 framebuffer and 1 render pass", self.run_program(*ctest, "-V", "-E", "wrong").stdout)
        self.run_program(*ctest, "-R", "wrong", code=8)
        [finding] = records(self.folder / "the report", "finding")
        self.assertEqual(finding["id"], TOO_WIDE_ID)

    def test_building_only_the_users_test_in_one_of_several_configurations(self):
        for header in ["base/hash.h", "support.h"]:
            (self.folder / header).parent.mkdir(exist_ok=True)
            (self.folder / header).write_text("#error the user's own\n")
        folders = [f"-DCMAKE_{kind}_OUTPUT_DIRECTORY{ending}={self.folder}/out"
                   for kind in ["RUNTIME", "LIBRARY"] for ending in ["", "_DEBUG"]]
        self.configure("include_directories(.)\nadd_compile_options(-Werror -Wswitch-enum)\n" + FETCHED + TESTS,
                       "-G", "Ninja Multi-Config", *folders, "-DCMAKE_DEBUG_POSTFIX=d", "-DBUILD_SHARED_LIBS=ON",
                       "-DCMAKE_UNITY_BUILD=ON")
        self.run_program("cmake", "--build", "built", "--config", "Debug", "--target", "renderer")
        self.assert_tests_are_wrapped("-C", "Debug")

    def test_the_users_settings_stay_as_they_are(self):
        def settings(build, text):
            self.configure("include(CTest)\n" + text + 'install(FILES renderer.c DESTINATION .)\ninclude(CPack)\n',
                           build=build)
            cache = {line for line in (self.folder / build / "CMakeCache.txt").read_text().splitlines()
                     if "=" in line and not line.startswith(("//", "#")) and ":INTERNAL=" not in line
                     and "vkimageless" not in line.split(":")[0].lower()}
            package = (self.folder / build / "CPackConfig.cmake").read_text()
            self.run_program("cmake", "--install", build, "--prefix", f"{build}/prefix")
            return ({line.replace(build, "") for line in cache | set(package.splitlines())},
                    [path.name for path in (self.folder / build / "prefix").iterdir()],
                    (self.folder / build / "compile_commands.json").exists(),
                    self.run_program("ctest", "--test-dir", build, "-N").stdout.splitlines()[-1])

        self.assertEqual(settings("built-with", f'add_subdirectory("{SOURCE}" part)\n'), settings("built-without", ""))

    def test_an_installed_package_that_was_moved(self):
        self.run_program("cmake", "--install", BUILD, "--prefix", "first")
        moved = (self.folder / "first").rename(self.folder / "moved here")
        self.configure("find_package(vkimageless 1.0 REQUIRED)\n" + TESTS, f"-DCMAKE_PREFIX_PATH={moved}")
        self.run_program("cmake", "--build", "built")
        self.assert_tests_are_wrapped()

    def test_the_recipes_for_ci_work_together(self):
        """Those of docs/command.md: a baseline around ctest, and one that wrapped tests share."""
        self.run_program("cmake", "--install", BUILD, "--prefix", "prefix")
        self.configure(RECIPES, f"-DCMAKE_PREFIX_PATH={self.folder}/prefix", "-DCMAKE_BUILD_TYPE=Debug")
        (self.folder / "renderer.c").write_text(SCENES)
        self.run_program("cmake", "--build", "built")
        recipes = re.findall(r"vkimageless (--(?:write-)?baseline .*? -- ctest --test-dir) build",
                             (SOURCE / "docs/command.md").read_text())
        ctest = ["built", "-V", "-j2"]
        write, check = ([self.folder / "prefix/bin/vkimageless", *recipe.split(), *ctest] for recipe in recipes)

        self.assertIn("4 known findings", self.run_program(*write).stderr)
        self.assertEqual((self.folder / "known-findings.txt").read_text().count(TOO_WIDE_ID), 4)
        for run in [check, ["ctest", "--test-dir", *ctest, "-E", "wrapped"],
                    [check[0], "--min-passes", "1", "--junit", "junit", *check[3:], "-R", "sharing"]]:
            done = self.run_program(*run)
            self.assertIn("1 known finding in the baseline", done.stdout)
            self.assertNotRegex(done.stdout + done.stderr, "matched nothing|error VUID")
        self.assertIn("matched nothing", self.run_program(*check, "-E", "plain").stderr)
        done = self.run_program(*check, env={"NEW_MISTAKE": "w"}, code=1)
        self.assertRegex(done.stdout, r"(?s)1 tests failed out of 4.*wrapped \(Failed\)")
        self.assertIn("1 error, 0 warnings; checked 4 framebuffers", done.stderr)


if __name__ == "__main__":
    unittest.main()
