#!/usr/bin/env python3
"""Shows that the tests of the rules can fail.

    tools/mutate.py [FILE]...

In a copy of the checkout, makes each `if` of layer/rules false, and then inverts it, one at a time. Prints the changes
that no test notices, and exits with 1 if there are any. Each takes a second or two.
"""
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Iterator, NamedTuple

SOURCE = Path(__file__).resolve().parents[1]
TESTS = [["rules", "test"], ["limits"], ["findings"], ["lifetimes"], ["convert"]]
LAYER = "VkLayer_imageless_framebuffer"


class Mutant(NamedTuple):
    line: int
    condition: str
    text: str


def mutants(text: str) -> Iterator[Mutant]:
    for match in re.finditer(r"^ *(?:\} )?(?:else )?if \(", text, re.M):
        start = end = match.end()
        depth = 1
        while depth:
            depth += {"(": 1, ")": -1}.get(text[end], 0)
            end += 1
        condition = text[start:end - 1]
        line = text.count("\n", 0, start) + 1
        for changed in [f"({condition}) && 0", f"!({condition})"]:
            yield Mutant(line, " ".join(changed.split()), text[:start] + changed + text[end - 1:])


def build(folder: Path, *targets: str) -> None:
    subprocess.run(["cmake", "--build", folder, "--target", *targets], check=True, stdout=subprocess.DEVNULL)


def tests_pass(folder: Path) -> bool:
    environment = {**os.environ, "GLIBC_TUNABLES": "glibc.malloc.tcache_count=0"}
    try:
        for name, *arguments in TESTS:
            subprocess.run([str(folder / "tests" / f"test_{name}"), *arguments], check=True, timeout=30,
                           capture_output=True, env=environment)
    except (subprocess.CalledProcessError, subprocess.TimeoutExpired):
        return False
    return True


def survivors_in(path: Path, folder: Path) -> Iterator[bool]:
    original = path.read_text()
    for mutant in mutants(original):
        path.write_text(mutant.text)
        build(folder, LAYER)
        survived = tests_pass(folder)
        if survived:
            print(f"{path.name}:{mutant.line}: not noticed: {mutant.condition}", flush=True)
        yield survived
    path.write_text(original)


def main() -> int:
    with tempfile.TemporaryDirectory() as scratch:
        copy = Path(scratch) / "source"
        folder = copy / "build"
        shutil.copytree(SOURCE, copy, ignore=shutil.ignore_patterns("build*", ".git"))
        generator = ["-G", "Ninja"] if shutil.which("ninja") else []
        subprocess.run(["cmake", "-S", str(copy), "-B", str(folder), "-DCMAKE_BUILD_TYPE=Debug", *generator],
                       check=True, stdout=subprocess.DEVNULL)
        build(folder, *(f"test_{test[0]}" for test in TESTS))
        if not tests_pass(folder):
            sys.exit("the tests fail without a change")
        paths = [copy / name for name in sys.argv[1:]] or sorted(copy.glob("layer/rules/**/*.[ch]"))
        outcomes = [survived for path in paths for survived in survivors_in(path, folder)]
    print(f"{len(outcomes)} changes, {sum(outcomes)} not noticed")
    return int(any(outcomes))


if __name__ == "__main__":
    sys.exit(main())
