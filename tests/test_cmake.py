"""The project as a part of a user's build, and as a package that their build finds."""
import json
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


if __name__ == "__main__":
    unittest.main()
