#!/usr/bin/env python3
"""Times one whole program, glmark2 on Zink and lavapipe, with no layer, with the Khronos layer and with each of ours.
It prints a table of docs/performance.md.

    xvfb-run tools/workload.py BUILD_FOLDER
"""
import glob
import os
import re
import resource
import subprocess
import sys
from pathlib import Path

ROUNDS = 5
PROGRAM = ["glmark2", "--off-screen", "--size", "64x48",
           *(f"-b{scene}:nframes=1000:duration=600" for scene in ["ideas", "desktop", "pulsar"])]
ZINK = {"LIBGL_ALWAYS_SOFTWARE": "1", "MESA_LOADER_DRIVER_OVERRIDE": "zink", "GALLIUM_DRIVER": "zink",
        "VK_ICD_FILENAMES": ":".join(glob.glob("/usr/share/vulkan/icd.d/lvp_icd*.json"))}
SYNC = {f"VK_VALIDATION_{name}": "1" for name in ["VALIDATE_SYNC", "SYNCVAL_SHADER_ACCESSES_HEURISTIC",
                                                  "SYNCVAL_LOAD_OP_AFTER_STORE_OP_VALIDATION"]}


def processor_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def run(command: list[str], variables: dict[str, str], proof: str) -> float:
    before = processor_seconds()
    done = subprocess.run([*command, *PROGRAM], env={**os.environ, **ZINK, "VK_LOADER_DEBUG": "layer", **variables},
                          capture_output=True, text=True)
    # This Zink has a hazard, which each layer that looks for it reports. The command then exits with 1.
    if done.returncode not in (0, int(bool(command))) or "zink" not in done.stdout or \
            not re.search(proof, done.stderr):
        sys.exit(f"the program did not run as it should:\n{done.stdout}{done.stderr[-2000:]}")
    return processor_seconds() - before


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    build = Path(sys.argv[1]).resolve()
    khronos = {"VK_LAYER_PATH": str(build / "tests/support/khronos"),
               "VK_INSTANCE_LAYERS": "VK_LAYER_KHRONOS_validation"}
    ours = {"VK_LAYER_PATH": str(build / "share/vulkan/explicit_layer.d"),
            "VK_INSTANCE_LAYERS": "VK_LAYER_IMAGELESS_framebuffer"}
    contenders: dict[str, tuple[list[str], dict[str, str], str]] = {
        "no layer": ([], {}, ""),
        "Khronos": ([], khronos, "Inserted device layer .*KHRONOS"),
        "Khronos with sync": ([], {**khronos, **SYNC}, "Inserted device layer .*KHRONOS"),
        "this layer": ([], ours, "Inserted device layer .*IMAGELESS"),
        "this layer, under the command": ([str(build / "bin/vkimageless"), "--"], {},
                                          r"0 warnings; checked .* \d{4,} render passes"),
        "dynamic rendering emulated": ([], {**ours, "VK_INSTANCE_LAYERS": "VK_LAYER_IMAGELESS_dynamic_rendering",
                                            "VK_IMAGELESS_DYNAMIC_RENDERING_FORCE": "1"},
                                       "Inserted device layer .*dynamic_rendering")}
    rounds = [{name: run(*how) for name, how in contenders.items()} for _ in range(ROUNDS)]
    bare = min(one["no layer"] for one in rounds)
    print("| layer | best time | over no layer | worst time |\n|---|---|---|---|")
    for name in contenders:
        times = [one[name] for one in rounds]
        print(f"| {name} | {min(times):.2f} s | {min(times) / bare:.2f} | {max(times):.2f} s |")


if __name__ == "__main__":
    main()
