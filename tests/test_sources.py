"""Stacks and source lines: right, or absent, however the program was built."""
import json
import os
import re
import shutil
import unittest

from harness import COMMAND, SETTING, SOURCE, Case, program, records, with_layers

WRAPPED = SOURCE / "tests/programs/wrapped.cpp"
PLUGIN = ("void make(Tiny *t) {\n"
          "tiny_must(vkCreateFramebuffer(t->device, TINY_FRAMEBUFFER(t, 4), 0, &t->framebuffer));\n}")
HOST = """#include <dlfcn.h>
static void use(const char *path) {
    void *plugin = dlopen(path, RTLD_NOW);
    ((void (*)(Tiny *))dlsym(plugin, "make"))(t);
    dlclose(plugin);
}"""
RUST = """#[link(name = "shim")] extern "C" { fn call(with: extern "C" fn(unsafe extern "C" fn())); }
mod passes { pub extern "C" fn bloom(err: unsafe extern "C" fn()) { unsafe { err() } } }
fn main() { unsafe { call(passes::bloom) } }"""


def called(text):
    return re.findall(r"called +at (.*)", text)


class Wrappers(Case):
    def run_wrapped(self):
        return self.run_program(COMMAND, "--", "./wrapped", code=1).stderr

    def test_the_programs_own_lines_through_vulkan_hpp(self):
        numbers = [number for number, line in enumerate(WRAPPED.read_text().splitlines(), 1) if "// wrong" in line]
        for flags in [["-O0"], ["-O2"], ["-O2", "-flto"], ["-O2", "-gsplit-dwarf"]]:
            with self.subTest(flags):
                self.run_program("c++", "-g", *flags, WRAPPED, "-lvulkan", "-o", "wrapped")
                text = self.run_wrapped()
                self.assertEqual(called(text), [f"{WRAPPED}:{number}" for number in numbers[:1] + numbers])
                self.assertIn("#0 engine::helper  ", text)
        for split in self.folder.glob("*.dwo"):
            split.unlink()
        self.assertEqual([place.split("+")[0] for place in called(self.run_wrapped())],
                         4 * [str(self.folder / "wrapped")])

    def test_the_programs_own_headers_are_not_wrappers(self):
        (self.folder / "vulkan").mkdir()
        for name in ["vulkan/vulkan_renderer.hpp", "vulkan/vulkan.hpp"]:
            (self.folder / name).write_text("static inline void draw(void) { RENDER(t, 9); }\n")
            game = self.compile("game", program(f'#include "{name}"', "draw();"), "-O2")
            self.assertEqual(called(self.run_program(COMMAND, game, code=1).stderr), [f"{self.folder / name}:1"])

    def test_a_call_that_became_a_jump(self):
        jump = "__attribute__((noinline)) void begin(VkRenderPassBeginInfo *info) {\n" \
               "vkCmdBeginRenderPass(t->commands, info, 0);\n}"
        calls = "begin(&(VkRenderPassBeginInfo){0});"
        for flags in [[], ["-gdwarf-4"], ["-flto"]]:
            game = self.compile("game", program(jump, calls), "-O2", *flags)
            text = self.run_program(COMMAND, game, code=1).stderr
            self.assertEqual(set(called(text)), {f"{game}.c:3"})
            self.assertIn(f"#1 main  {game}.c:7\n", text)

    def test_no_line_where_either_of_two_jumps_may_have_run(self):
        jumps = "PFN_vkCmdBeginRenderPass pointer = vkCmdBeginRenderPass;\n" \
                "__attribute__((noipa)) void begin(int way, VkRenderPassBeginInfo *info) {\n" \
                "if (way) pointer(t->commands, info, 0);\nelse vkCmdBeginRenderPass(t->commands, info, 1);\n}"
        game = self.compile("game", program(jumps, "begin(1, &(VkRenderPassBeginInfo){0});"), "-O2")
        text = self.run_program(COMMAND, game, code=1).stderr
        self.assertTrue("#0 begin  " in text and "game.c:5" not in text, text)

    def test_no_line_in_functions_that_were_folded(self):
        twins = "void shadow(uint32_t width) { RENDER(t, width); }\n" \
                'void bloom(uint32_t width) __attribute__((alias("shadow")));'
        game = self.compile("game", program(twins, "bloom(9);"))
        text = self.run_program(COMMAND, game, code=1).stderr
        self.assertRegex(text, r"#0 (shadow or bloom|bloom or shadow)  \S*game\+0x")
        self.assertIn(f"#1 main  {game}.c:6\n", text)

    @unittest.skipUnless(shutil.which("rustc"), "there is no Rust compiler")
    def test_rust_names(self):
        shim = "static Tiny t[1]; static void err(void) { RENDER(t, 9); }\n" \
               "void call(void (*with)(void (*)(void))) { tiny_open(t, (VkInstanceCreateInfo){0}); with(err); }"
        self.compile("libshim.so", shim, "-shared", "-fPIC")
        (self.folder / "game.rs").write_text(RUST)
        for mangling in [[], ["-Csymbol-mangling-version=v0"]]:
            self.run_program("rustc", "-g", "-L.", *mangling, "game.rs", env={"HOME": os.environ["HOME"]})
            text = self.run_program(COMMAND, "./game", code=1, env={"LD_LIBRARY_PATH": "."}).stderr
            self.assertIn(f"#1 game::passes::bloom  {self.folder}/game.rs:2\n", text)


class ChangingModules(Case):
    def test_a_plugin_that_was_unloaded_and_replaced(self):
        self.compile("first", PLUGIN, "-shared", "-fPIC")
        self.compile("other", "\n\n" + PLUGIN, "-shared", "-fPIC")
        calls = 'for (int i = 0; i < 2; i++) { use(i ? "./other" : "./first"); RENDER(t, 8); }'
        text = self.run_program(COMMAND, self.compile("game", program(HOST, calls)), code=1).stderr
        self.assertEqual(re.findall("the framebuffer at (.*)", text),
                         [f"{self.folder}/first.c:2", f"{self.folder}/other.c:4"])

    def test_a_rebuilt_program_gives_no_line_rather_than_a_wrong_one(self):
        env = {**with_layers("ours"), SETTING + "REPORT_FILE": "raw", SETTING + "CALL_SITES": "1"}
        for flags in [[], ["-Wl,--build-id=none"]]:
            game = self.compile("game", program("", "RENDER(t, 9);"), *flags)
            self.run_program(game, env=env)
            self.run_program(COMMAND, "report", "--report", "resolved", "raw", code=1)
            self.assertEqual(records(self.folder / "resolved", "finding")[0]["stack"][0]["line"], 5)
            self.compile("game", "\n\n" + program("", "RENDER(t, 9);"), *flags)
            self.assertRegex(called(self.run_program(COMMAND, "report", "raw", code=1).stderr)[0], r"game\+0x.*rebuilt")
            self.assertEqual(called(self.run_program(COMMAND, "report", "resolved", code=1).stderr), [f"{game}.c:5"])
            (self.folder / "raw").unlink()

    def test_the_text_of_an_edited_file_is_not_shown(self):
        game = self.compile("game", program("", "RENDER(t, 9);"))
        self.assertIn("| RENDER(t, 9);\n", self.run_program(COMMAND, game, code=1).stderr)
        (self.folder / "game.c").write_text(20 * "edited\n")
        os.utime(self.folder / "game.c", (game.stat().st_mtime + 5,) * 2)
        for options in [[], ["--source-root=."]]:
            self.assertNotIn("edited", self.run_program(COMMAND, *options, game, code=1).stderr)

    def test_a_program_that_the_dynamic_linker_starts(self):
        game = self.compile("game", program("", "RENDER(t, 9);"))
        linker = re.search(r"/\S*ld-linux\S*", self.run_program("ldd", game).stdout)[0]
        self.assertEqual(called(self.run_program(COMMAND, linker, game, code=1).stderr), [f"{game}.c:5"])

    def test_a_relative_compilation_folder(self):
        game = self.compile("game", program("", "RENDER(t, 9);"), f"-ffile-prefix-map={self.folder.parent}=.")
        text = self.run_program(COMMAND, game, code=1, cwd=self.folder.parent).stderr
        self.assertIn(f"at {game}.c:5\n              | RENDER(t, 9);", text)

    def test_a_source_root_offers_no_stranger(self):
        game = self.compile("game", program("", "RENDER(t, 9);"))
        (self.folder / "other").mkdir()
        (self.folder / "other/game.c").write_text(20 * "stranger\n")
        self.assertEqual(called(self.run_program(COMMAND, "--source-root=other", game, code=1).stderr), [f"{game}.c:5"])
        shutil.copy(self.folder / "game.c", self.folder / "other")
        self.assertEqual(called(self.run_program(COMMAND, "--source-root=other", game, code=1).stderr),
                         [f"{self.folder}/other/game.c:5"])

    def test_sources_that_have_moved(self):
        game = self.compile("game", program("", "RENDER(t, 9);"), f"-ffile-prefix-map={self.folder}=/build/a/src")
        (self.folder / "checkout/src").mkdir(parents=True)
        moved = (self.folder / "game.c").rename(self.folder / "checkout/src/game.c")
        done = self.run_program(COMMAND, "--source-root", "checkout", "--sarif", "-", game, code=1)
        self.assertIn(f"at {moved}:5\n              | RENDER(t, 9);", done.stderr)
        self.assertRegex(done.stdout, r'"uri":\s*"src/game.c"')
        self.assertIn("no folder gone", self.run_program(COMMAND, "--source-root", "gone", game, code=2).stderr)


class Frames(Case):
    def test_old_return_addresses_in_a_frame_of_variable_size_do_not_count(self):
        source = program("""#include <string.h>
            static char before[1024];
            static void draw(size_t size) {
                char space[size];
                char *volatile start = space;
                size < sizeof before ? memcpy(before, start, sizeof before) : memcpy(start, before, sizeof before);
                RENDER(t, 9);
            }
            static void small(void) { draw(16); }
            static void large(void) { draw(sizeof before); }""", "small(); large();")
        text = self.run_program(COMMAND, "--", self.compile("sizes", source), code=1).stderr
        self.assertEqual(re.findall(r"#1 (\w+)", text), ["small", "large"])


class Causes(Case):
    SOURCE = program("", """VkQueue queue;
        vkGetDeviceQueue(t->device, 0, 0, &queue);
        RENDER(t, 8); /* the pass */
        tiny_must(vkEndCommandBuffer(t->commands));
        VkSubmitInfo submit = {TINY(SUBMIT_INFO), .commandBufferCount = 1, .pCommandBuffers = &t->commands};
        vkQueueSubmit(queue, 1, &submit, VK_NULL_HANDLE); /* the submit */
        vkDestroyFramebuffer(t->device, t->framebuffer, NULL); /* too soon */
        vkQueueSubmit(queue, 1, &submit, VK_NULL_HANDLE); /* again */
        _Exit(0);""")

    def test_late_errors_have_the_lines_of_their_causes(self):
        for flags in [["-O0"], ["-O2"]]:
            text = self.run_program(COMMAND, "--sarif", "sarif", "--", self.compile("late", self.SOURCE, *flags),
                                    code=1).stderr
            self.assertEqual(re.findall(r"^    (\w+) +.*late.c:\d+\n +\| .*/\* (.*) \*/", text, re.M),
                             [("called", "too soon"), ("begun", "the pass"), ("submitted", "the submit"),
                              ("called", "again"), ("destroyed", "too soon"), ("begun", "the pass")], text)
            results = json.loads((self.folder / "sarif").read_text())["runs"][0]["results"]
            self.assertTrue(all(len(result["relatedLocations"]) >= 2 for result in results))


if __name__ == "__main__":
    unittest.main()
