"""A layer for another architecture beside this machine's, and this machine's command over programs of both."""
import shlex
import unittest

from harness import BUILD, LAYER, SOURCE, WRONG, WRONG_ID, Case, emulated, records

NATIVE = SOURCE / "build"
FOREIGN_PLAY = emulated("tests/play")
IS_32_BIT = any((BUILD / "share/vulkan/explicit_layer.d").glob("*_32.json"))


class Foreign(Case):
    def setUp(self):
        """A 32-bit layer is installed beside this machine's. Another 64-bit one takes its place."""
        super().setUp()
        self.prefix = self.folder / "prefix"
        self.installed = [set(self.install(build)) for build in [NATIVE, BUILD]]
        self.command = [self.prefix / "bin/vkimageless", "--report", "report"]

    def install(self, build):
        text = self.run_program("cmake", "--install", build, "--prefix", self.prefix).stdout
        return [line.partition(": ")[2] for line in text.splitlines() if str(self.prefix) in line]

    def test_a_finding_has_its_lines_and_the_counts_survive_a_crash(self):
        text = self.run_program(*self.command, "--", *FOREIGN_PLAY, WRONG, "begins=30", "then=crash", code=1).stderr
        self.assertIn("1 error (30 times), 0 warnings; checked 1 framebuffer and 30 render passes in 1 process", text)
        source = (SOURCE / "tests/programs/play.c").read_text().split("\n")
        for row, comment in [("called +at", "the begin"), ("created +the framebuffer at", "the creation")]:
            [line] = [number + 1 for number, code in enumerate(source) if f"/* {comment} */" in code]
            self.assertRegex(text, rf"{row} \S*play.c:{line}\b")

    def test_a_valid_program_is_converted_in_silence(self):
        text = self.run_program(*self.command, "--convert", "--html", "page", "--", *FOREIGN_PLAY, "classic=1").stderr
        self.assertIn("0 errors, 0 warnings; checked 1 framebuffer and 1 render pass in 1 process", text)
        self.assertIn("converted 1", text)

    @unittest.skipUnless(IS_32_BIT, "only a 32-bit layer can be installed beside this machine's")
    def test_children_of_both_word_sizes_in_one_run(self):
        self.assertEqual(self.installed[0] & self.installed[1], set())
        native = self.compile("native", "int main(void) { Tiny t; tiny_open(&t, (VkInstanceCreateInfo){0}); "
                              "RENDER(&t, 9); }")
        script = f"VK_ICD_FILENAMES={shlex.quote(self.environment('lavapipe')['VK_ICD_FILENAMES'])} ./{native.name}; " \
                 + shlex.join([*map(str, FOREIGN_PLAY), WRONG, "messenger"])
        for more in [{}, {"VK_INSTANCE_LAYERS": LAYER}]:
            done = self.run_program(*self.command, "--", "sh", "-c", script, code=1, env=more)
            self.assertIn("2 errors, 0 warnings; checked 2 framebuffers and 2 render passes in 2 processes",
                          done.stderr)
            self.assertEqual(records(self.folder / "report", "finding")[1]["id"], WRONG_ID)

    def test_the_installed_layer_is_found_by_its_name(self):
        text = self.run_program(*FOREIGN_PLAY, WRONG,
                                env={"XDG_DATA_DIRS": self.prefix / "share", "VK_INSTANCE_LAYERS": LAYER}).stderr
        self.assertEqual(text.count("error " + WRONG_ID), 1)


if __name__ == "__main__":
    unittest.main()
