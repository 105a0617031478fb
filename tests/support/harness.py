"""What the Python tests share. CTest gives them the build folder and the drivers' manifests in the environment."""
import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ["TEST_BUILD"])
SUPPORT = BUILD / "tests/support"
COMMAND = BUILD / "bin/vkimageless"
MANIFESTS = BUILD / "share/vulkan/explicit_layer.d"
PLAY = BUILD / "tests/play"
AWKWARD = BUILD / "tests/awkward"
DRIVERS = {"test": SUPPORT / "test_driver.json", "lavapipe": os.environ["TEST_LAVAPIPE"],
           "swiftshader": os.environ["TEST_SWIFTSHADER"]}
LOADERS = {"system": {}, "current": {"LD_LIBRARY_PATH": SUPPORT / "current_loader"}}
LAYER = "VK_LAYER_IMAGELESS_framebuffer"
EMULATION = "VK_LAYER_IMAGELESS_dynamic_rendering"
LAYERS = {"ours": (LAYER, MANIFESTS), "spy": ("VK_LAYER_TEST_spy", SUPPORT / "spy"),
          "emulation": (EMULATION, MANIFESTS), "older": ("VK_LAYER_TEST_older", SUPPORT / "older"),
          "khronos": ("VK_LAYER_KHRONOS_validation", SUPPORT / "khronos")}
SETTING = "VK_IMAGELESS_FRAMEBUFFER_"

WRONG = "declared.width=97"
WRONG_ID = "VUID-VkRenderPassBeginInfo-framebuffer-03211"
TOO_WIDE_ID = "VUID-VkRenderPassBeginInfo-pNext-02852"


def emulated(path):
    """The start of a command line for a program of the build, which may be a cross build."""
    return [*os.environ.get("TEST_EMULATOR", "").split(), BUILD / (path + os.environ.get("TEST_ENDING", ""))]


def with_layers(*words):
    """From the program down. Loader 1.3.239 orders them by their search path."""
    return {"VK_INSTANCE_LAYERS": ":".join(LAYERS[word][0] for word in words), "TEST_SPY_PRINTS": "1",
            "VK_LAYER_PATH": ":".join(str(LAYERS[word][1]) for word in words)}


def records(path, kind=None):
    parsed = [json.loads(line) for line in Path(path).read_bytes().decode().split("\n") if line]
    return [record for record in parsed if kind in (None, record["type"])]


class Case(unittest.TestCase):
    """Runs programs in a scratch folder, with none of the machine's layers or settings."""

    def setUp(self):
        scratch = tempfile.TemporaryDirectory(prefix="vkimageless-test-", ignore_cleanup_errors=True)
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name).resolve()

    def environment(self, driver="test", **more):
        kept = {key: value for key, value in os.environ.items() if not key.startswith(("VK", "NO_COLOR"))}
        hidden = dict.fromkeys(["XDG_DATA_HOME", "XDG_DATA_DIRS", "XDG_CONFIG_HOME", "XDG_CONFIG_DIRS"],
                               self.folder / "nowhere")
        every = {**kept, **hidden, "HOME": self.folder, "XDG_RUNTIME_DIR": self.folder,
                 "VK_ICD_FILENAMES": DRIVERS[driver], **more}
        return {key: str(value) for key, value in every.items()}

    def run_program(self, *arguments, code=0, env=None, **options):
        options = {"cwd": self.folder, "capture_output": True, "timeout": 240, "encoding": "utf-8", **options}
        done = subprocess.run(arguments, env=self.environment(**env or {}), **options)
        if code is not None:
            self.assertEqual(done.returncode, code, f"{arguments}\n{done.stdout}\n{done.stderr}")
        return done

    def compile(self, name, source, *flags):
        """Builds a C program that may use programs/tiny.h."""
        (self.folder / f"{name}.c").write_text(source)
        sanitize = [f"-fsanitize={os.environ['TEST_SANITIZE']}"] if os.environ["TEST_SANITIZE"] else []
        self.run_program("cc", "-g", "-include", SOURCE / "tests/programs/tiny.h", *sanitize, f"{name}.c", *flags,
                         "-lvulkan", "-o", name)
        return self.folder / name


def program(functions, calls):
    """The source of a program whose `main` makes the calls, with a Tiny called t."""
    return ("static Tiny t[1];\n" + functions + "\nint main(void) {\ntiny_open(t, (VkInstanceCreateInfo){0});\n"
            + calls + "\ntiny_close(t);\n}\n")
