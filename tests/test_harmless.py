"""The command harms no program, and loses no finding, whatever the program does."""
import os
import select
import shlex
import shutil
import signal
import subprocess
import time
import unittest
from pathlib import Path

from harness import (AWKWARD, BUILD, COMMAND, LAYER, LOADERS, PLAY, SETTING, TOO_WIDE_ID, WRONG, Case, program, records,
                     with_layers)

QUOTED = shlex.quote(str(AWKWARD))
needs_root = unittest.skipUnless(os.geteuid() == 0 and subprocess.run(["unshare", "-mnp", "true"]).returncode == 0,
                                 "only root can change users and make namespaces")


def is_alive(process):
    try:
        return Path(f"/proc/{process}/stat").read_text().rsplit(") ", 1)[1][0] != "Z"
    except OSError:
        return False


FIBER = """#include <sys/mman.h>
#include <ucontext.h>
static void work(void) { RENDER(t, %d); }
static void on_fiber(void) {
    static ucontext_t home, fiber;
    char *memory = mmap(0, 1 << 20, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    getcontext(&fiber);
    fiber.uc_stack = (stack_t){.ss_sp = memory + (1 << 19), .ss_size = %d};
    fiber.uc_link = &home;
    mprotect(fiber.uc_stack.ss_sp, 1 << 19, PROT_READ | PROT_WRITE);
    makecontext(&fiber, work, 0);
    swapcontext(&home, &fiber);
}"""


class NoHarm(Case):
    def test_any_stack_can_be_walked(self):
        habits = ["on_fiber"] + ["on_foreign_stack", "from_generated_code"] * (os.uname().machine == "x86_64")
        for habit in habits:
            with self.subTest(habit):
                text = self.run_program(COMMAND, "--error-exitcode=0", "--", AWKWARD, habit).stderr
                self.assertRegex(text, r"#0 mistake  .*awkward\.c:\d+\n")

    @unittest.skipIf(os.environ["TEST_SANITIZE"], "the sanitizers need much more stack")
    def test_a_small_stack_is_enough(self):
        for size, width in [(6 << 10, 8), (18 << 10, 9)]:
            game = self.compile("game", program(FIBER % (width, size), "on_fiber();"), "-Wl,-z,now")
            self.run_program(COMMAND, "--min-passes=1", game, code=width - 8)

    def test_a_warning_about_an_option_does_not_reach_the_program(self):
        done = self.run_program(COMMAND, "--mute", "VUID-vkCmdDraw-None-02699", AWKWARD, "valid")
        self.assertIn("mutes nothing", done.stderr)

    def test_a_finding_while_another_thread_is_inside_dlopen(self):
        text = self.run_program(COMMAND, "--error-exitcode=0", "--", AWKWARD, "while_loading",
                                BUILD / "tests/libplugin.so", timeout=60).stderr
        self.assertIn(TOO_WIDE_ID, text)

    def test_the_loader_has_nothing_to_warn_of(self):
        installed = {"XDG_DATA_DIRS": BUILD / "share"}
        ways = [{}, installed, {**installed, SETTING + "ENABLE": "1"}, {"VK_LAYER_PATH": self.folder},
                {"VK_IMPLICIT_LAYER_PATH": self.folder}, {"TEST_LAYER": LAYER}, {**installed, "TEST_LAYER": LAYER},
                {"VK_LOADER_LAYERS_DISABLE": "~implicit~"}]
        for name, loader in LOADERS.items():
            for way in ways:
                with self.subTest(loader=name, way=way):
                    done = self.run_program(COMMAND, "--", AWKWARD, "valid", env={**loader, **way})
                    self.assertIn("checked 1 framebuffer and 1 render pass in", done.stderr)

    def test_the_implicit_switch_is_invisible_when_off_and_works_when_on(self):
        for loader in LOADERS.values():
            env = {**loader, "XDG_DATA_DIRS": BUILD / "share", "VK_LAYER_PATH": self.folder, "VK_LOADER_DEBUG": "warn"}
            done = self.run_program(AWKWARD, "mistake", env=env)
            self.assertNotRegex(done.stdout + done.stderr, "IMAGELESS|VUID|heard")
            self.assertIn(TOO_WIDE_ID,
                          self.run_program(AWKWARD, "mistake", env={**env, SETTING + "ENABLE": "1"}).stderr)

    def test_the_layer_runs_once_however_often_it_is_asked_for(self):
        for name, loader in LOADERS.items():
            for names in [f"{LAYER}:{LAYER}_implicit", f"{LAYER}_implicit:{LAYER}"]:
                env = {**loader, "XDG_DATA_DIRS": BUILD / "share", SETTING + "ENABLE": "1", "VK_INSTANCE_LAYERS": names}
                with self.subTest(loader=name, names=names):
                    self.assertEqual(self.run_program(PLAY, WRONG, env=env).stderr.count("error VUID"), 1)
                    self.assertIn("1 error, ", self.run_program(COMMAND, PLAY, WRONG, env=env, code=1).stderr)

    def test_another_copy_never_wins_and_the_users_order_holds(self):
        for folder in ["lib", "share"]:
            shutil.copytree(BUILD / folder, self.folder / "other" / folder)
        other = self.folder / "other/share/vulkan/explicit_layer.d"
        for name, loader in LOADERS.items():
            for order, seen in [((1, 0), "classic=1 imageless=0"), ((0, 1), "classic=0 imageless=1")]:
                spy = with_layers("spy")
                names, paths = [LAYER, spy["VK_INSTANCE_LAYERS"]], [str(other), spy["VK_LAYER_PATH"]]
                env = {**loader, **spy, "VK_INSTANCE_LAYERS": ":".join(names[i] for i in order),
                       "VK_LAYER_PATH": ":".join(paths[i] for i in order)}
                with self.subTest(loader=name, order=order):
                    done = self.run_program(COMMAND, "--convert", "--report", "report", PLAY, "classic=1", env=env)
                    self.assertIn(seen, done.stdout)
                    self.assertEqual(len(records(self.folder / "report", "start")), 1)

    def test_only_our_own_manifest_joins_the_search(self):
        text = self.run_program(COMMAND, "--", "env", code=3, env={"VK_ADD_LAYER_PATH": "mine"}).stdout
        self.assertRegex(text, r"(?m)^VK_ADD_LAYER_PATH=[^:]*/VkLayer_imageless_framebuffer\.json:mine$")

    def test_the_explicit_layer_offers_layer_settings(self):
        env = {**LOADERS["current"], "TEST_LAYER": LAYER, "TEST_EXTENSION": "VK_EXT_layer_settings"}
        self.run_program(COMMAND, "--", AWKWARD, "valid", env=env)

    def test_closed_streams_stay_closed_and_out_of_our_files(self):
        script = f"{shlex.quote(str(COMMAND))} --report report -- sh -c '[ -e /dev/fd/1 ] || \"$0\" mistake' {QUOTED}"
        self.run_program("sh", "-c", script + " <&- >&- 2>&-", code=1)
        self.assertEqual([record["type"] for record in records(self.folder / "report")],
                         ["start", "finding", "summary", "end"])


class NothingLost(Case):
    def assert_fails(self, wrapper, **options):
        script = f"{QUOTED} valid; {wrapper} {QUOTED} mistake"
        text = self.run_program(COMMAND, "--", "sh", "-c", script, code=1, **options).stderr
        self.assertIn("1 error, 0 warnings; checked 2 framebuffers and 2 render passes in 2 processes\n", text)

    @needs_root
    def test_a_child_that_is_another_user(self):
        as_nobody = ["setpriv", "--reuid=65534", "--regid=65534", "--clear-groups"]
        if subprocess.run([*as_nobody, "test", "-x", AWKWARD]).returncode:
            self.skipTest("other users cannot read the build folder")
        self.assert_fails(shlex.join(as_nobody))
        self.assert_fails("unshare --net " + shlex.join(as_nobody))

    @needs_root
    def test_a_child_in_namespaces_of_its_own(self):
        def hiding(*folders):
            return "sh -c '" + "".join(f"mount -t tmpfs none {folder}; " for folder in folders) + 'exec "$0" "$@"\''
        (self.folder / "tmp").mkdir()
        for wrapper in ["unshare --pid --fork --mount-proc", "unshare --mount --ipc " + hiding("tmp", "/dev/shm"),
                        "unshare --mount --net " + hiding("tmp"), "unshare --mount --net " + hiding("/dev/shm")]:
            with self.subTest(wrapper):
                self.assert_fails(wrapper, env={"TMPDIR": self.folder / "tmp"})

    @needs_root
    def test_processes_with_one_id_are_counted_apart(self):
        one = f"unshare --pid --fork --mount-proc {QUOTED} valid"
        self.assertIn("in 2 processes", self.run_program(COMMAND, "--", "sh", "-c", f"{one}; {one}").stderr)

    def test_a_child_without_descriptors_or_room_for_files(self):
        self.assertIn("1 error, ", self.run_program(COMMAND, "--", AWKWARD, "closes_descriptors", code=1).stderr)
        self.assert_fails("<&- >&- 2>&-")
        self.assert_fails("ulimit -f 0;")

    def test_a_forked_child_that_outlives_its_parent(self):
        self.assertIn("1 error, ", self.run_program(COMMAND, "--", AWKWARD, "forks_and_leaves", code=1).stderr)

    def test_a_child_that_cannot_reach_the_command_says_so(self):
        text = self.run_program(COMMAND, "--", "env", "VKIMAGELESS_CHANNEL=x", AWKWARD, "mistake", code=3).stderr
        self.assertRegex(text, f"(?s)cannot reach the vkimageless command.*error {TOO_WIDE_ID}")

    def test_counts_and_repeats_survive_any_end(self):
        for end in ["then=crash", "then=exit"]:
            text = self.run_program(COMMAND, "--convert", PLAY, "classic=1 area.x=1", "begins=500", end, code=1).stderr
            self.assertIn("1 error (500 times), 0 warnings; checked 1 framebuffer and 500 render passes in 1 process\n",
                          text)
            self.assertEqual(text.count("converted 1 framebuffer into 1 driver object; 0 stayed classic"), 1)
        alone = self.run_program(PLAY, "classic=1", "then=exit", env={**with_layers("ours"), SETTING + "CONVERT": "1"})
        self.assertIn("converted 1 framebuffer into", alone.stderr)

    def test_one_mistake_in_a_resize_is_one_finding(self):
        text = self.run_program(COMMAND, "--", AWKWARD, "resize", code=1).stderr
        self.assertIn("1 error (3000 times)", text)
        self.assertIn("size 3x8, area 4x8", text)
        self.assertLess(text.count("\n"), 40)

    def test_more_stacks_than_the_table_of_repeats_holds(self):
        env = {SETTING + "DUPLICATE_MESSAGE_LIMIT": "1"}
        text = self.run_program(COMMAND, "--", AWKWARD, "many_stacks", code=1, env=env).stderr
        self.assertIn(f"{2 ** 7} errors ({3 * 2 ** 13} times)", text)  # eight frames tell findings apart
        self.assertNotIn("missing", text)

    def test_a_command_inside_a_command(self):
        script = f"{shlex.quote(str(COMMAND))} -- {QUOTED} mistake 2>/dev/null; true"
        self.assertIn("1 error, 0 warnings; checked 1 framebuffer and 1 render pass in 1 process\n",
                      self.run_program(COMMAND, "--", "sh", "-c", script, code=1).stderr)

    def test_a_run_without_render_passes(self):
        self.assertIn("no render pass was checked", self.run_program(COMMAND, "--", PLAY, "", "begins=0").stderr)
        self.assertNotIn("no render pass", self.run_program(COMMAND, "--min-passes=2", PLAY, "", "begins=2").stderr)
        self.assertIn("2 render passes were checked, and --min-passes asks for 3",
                      self.run_program(COMMAND, "--min-passes=3", "--junit=j", PLAY, "", "begins=2", code=3).stderr)
        self.assertIn("<failure", (self.folder / "j").read_text())


class WhileItRuns(Case):
    def start(self, *options):
        command = subprocess.Popen([COMMAND, *options, "--", "sh", "-c", f"{QUOTED} waits; true"], cwd=self.folder,
                                   env=self.environment(TMPDIR=self.folder), stdout=subprocess.PIPE,
                                   stderr=subprocess.PIPE)
        self.addCleanup(command.communicate)
        self.addCleanup(command.kill)
        return command, int(command.stdout.readline())

    def test_a_finding_shows_at_once(self):
        command, program = self.start()
        self.assertTrue(select.select([command.stderr], [], [], 60)[0])
        self.assertIn(b"RENDER(&tiny, 9);", os.read(command.stderr.fileno(), 65536))
        self.assertTrue(is_alive(program))

    def test_a_killed_command_leaves_no_process_and_no_green_file(self):
        outputs = ["--junit", "junit", "--sarif", "sarif", "--report", "report"]
        self.run_program(COMMAND, *outputs, AWKWARD, "valid")
        command, grandchild = self.start(*outputs)
        command.send_signal(signal.SIGKILL)
        command.communicate(timeout=60)  # returns when the last process has closed the pipes
        deadline = time.monotonic() + 60
        while is_alive(grandchild) and time.monotonic() < deadline:
            time.sleep(0.01)
        self.assertFalse(is_alive(grandchild))
        self.assertIn("<error", (self.folder / "junit").read_text())
        self.assertRegex((self.folder / "sarif").read_text(), r'"executionSuccessful":\s*false')
        self.assertNotEqual(self.run_program(COMMAND, "report", "report", code=None).returncode, 0)
        self.assertEqual(sorted(path.name for path in self.folder.iterdir()), ["junit", "report", "sarif"])

    def test_a_cancelled_command_leaves_no_process(self):
        command, grandchild = self.start()
        command.terminate()
        command.communicate(timeout=60)
        self.assertFalse(is_alive(grandchild))

    def test_the_report_of_a_killed_run_fails_among_good_ones(self):
        self.run_program(COMMAND, "--report", "good", AWKWARD, "valid")
        self.run_program(COMMAND, "--report", "live", "cp", "live", "killed", code=3)
        self.assertIn("did not finish", self.run_program(COMMAND, "report", "good", "killed", code=2).stderr)

    def test_a_usage_error_leaves_no_green_file_and_spares_others(self):
        (self.folder / "other").write_text("<mine/>")
        self.run_program(COMMAND, "--junit", "junit", "--sarif", "sarif", AWKWARD, "valid")
        self.run_program(COMMAND, "--junit", "junit", "--fail-on", "all", "--sarif", "sarif", AWKWARD, "valid", code=2)
        self.run_program(COMMAND, "--junit", "other", code=2)
        for name, words in [("junit", "did not finish"), ("sarif", "did not finish"), ("other", "<mine/>")]:
            self.assertIn(words, (self.folder / name).read_text())

    @unittest.skipUnless(shutil.which("gdb"), "there is no gdb")
    def test_a_debugger_stops_after_the_finding_is_shown(self):
        done = self.run_program(COMMAND, "--on-error", "break", "--", "gdb", "-batch", "-nx", "-ex", "run", "--args",
                                AWKWARD, "mistake", code=1, capture_output=False, stdout=subprocess.PIPE,
                                stderr=subprocess.STDOUT, env={"DEBUGINFOD_URLS": ""})
        self.assertRegex(done.stdout, r"(?s)called +at .*awkward\.c.*received signal SIGTRAP")


if __name__ == "__main__":
    unittest.main()
