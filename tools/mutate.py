#!/usr/bin/env python3
"""Shows that the tests of the rules can fail.

    tools/mutate.py [FILE]...

Makes each `if` of layer/rules false, and then inverts it, one at a time. Prints the changes that no test notices, and
exits with 1 if tests/equivalent-changes.txt does not list them all. A copy of the checkout is built once, with every
change behind a switch.
"""
import json
import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

SOURCE = Path(__file__).resolve().parents[1]
EQUIVALENTS = SOURCE / "tests/equivalent-changes.txt"
# CTest's names, each with the test cases to run by themselves; so that a failure is seen early.
TESTS = {"rules/test-driver": [""], "limits": [""], "findings": [""], "lifetimes": [""], "convert": [""], "fixes": [""],
         "frames/test-driver": [".test_valid", ".test_broken", ""], "frame_differential": [""],
         "frames/no-memory": [""]}
SWITCH = """
#include <stdlib.h>
static inline int mutated(int number, int value)
{
    static int chosen;
    if (!chosen)
        chosen = getenv("MUTANT") ? atoi(getenv("MUTANT")) : -1;
    return chosen == number ? 0 : chosen == number + 1 ? !value : value;
}
"""


class Mutant(NamedTuple):
    number: int
    file: str
    line: int
    change: str

    def __str__(self) -> str:
        return f"{self.file}: {self.change}"


class Test(NamedTuple):
    command: list[str]
    environment: dict[str, str]


def add_switches(copy: Path, file: str, mutants: list[Mutant]) -> None:
    text = (copy / file).read_text()
    changed, done = "", 0
    for match in re.finditer(r"^ *(?:\} )?(?:else )?if \(", text, re.M):
        start = end = match.end()
        depth = 1
        while depth:
            depth += {"(": 1, ")": -1}.get(text[end], 0)
            end += 1
        condition = text[start:end - 1]
        number, line = len(mutants) + 1, text.count("\n", 0, start) + 1
        mutants.extend(Mutant(number + i, file, line, f"{how} {' '.join(condition.split())}")
                       for i, how in enumerate(["never", "unless"]))
        changed += f"{text[done:start]}mutated({number}, !!({condition}))"
        done = end - 1
    (copy / file).write_text(changed + text[done:])


def build(copy: Path) -> list[Test]:
    folder = copy / "build"
    (copy / "switch.h").write_text(SWITCH)
    subprocess.check_output(["cmake", "-S", str(copy), "-B", str(folder), "-DCMAKE_BUILD_TYPE=Debug",
                             f"-DCMAKE_C_FLAGS=-O1 -include {copy}/switch.h"])
    subprocess.check_output(["cmake", "--build", str(folder), "--parallel", str(os.cpu_count())])
    listed = json.loads(subprocess.check_output(["ctest", "--show-only=json-v1"], cwd=folder))["tests"]
    tests = []
    for test in listed:
        variables = next(one["value"] for one in test["properties"] if one["name"] == "ENVIRONMENT")
        environment = {**os.environ, **dict(variable.split("=", 1) for variable in variables)}
        for case in TESTS.get(test["name"], []):
            tests.append(Test([*test["command"][:-1], test["command"][-1] + case], environment))
        if test["name"] == "page":
            tests.append(Test([*test["command"], "Content"], environment))
    return tests


def passes(test: Test, number: int) -> bool:
    with subprocess.Popen(test.command, env={**test.environment, "MUTANT": str(number)}, start_new_session=True,
                          stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        try:
            return process.wait(120) == 0
        except subprocess.TimeoutExpired:
            os.killpg(process.pid, signal.SIGKILL)
            return False


def survives(mutant: Mutant, tests: list[Test]) -> bool:
    """The test that notices a change goes first for the next."""
    for test in list(tests):
        if not passes(test, mutant.number):
            tests[:] = [test, *(other for other in list(tests) if other is not test)]
            return False
    return True


def main() -> int:
    known = {line for line in EQUIVALENTS.read_text().splitlines() if line and not line.startswith("#")}
    files = sys.argv[1:] or sorted(str(path.relative_to(SOURCE)) for path in SOURCE.glob("layer/rules/**/*.[ch]"))
    mutants: list[Mutant] = []
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(os.cpu_count()) as pool:
        copy = Path(scratch) / "source"
        shutil.copytree(SOURCE, copy, ignore=shutil.ignore_patterns("build*", ".git"))
        for file in files:
            add_switches(copy, file, mutants)
        tests = build(copy)
        if not all(passes(test, -1) for test in tests):
            sys.exit("the tests fail without a change")
        equivalent = missed = 0
        for mutant, survived in zip(mutants, pool.map(lambda mutant: survives(mutant, tests), mutants)):
            if survived and str(mutant) in known:
                equivalent += 1
            elif survived:
                missed += 1
                print(f"not noticed, line {mutant.line} of {mutant}", flush=True)
    print(f"{len(mutants)} changes: {equivalent} known to be equivalent, and {missed} others not noticed")
    return int(missed > 0)


if __name__ == "__main__":
    sys.exit(main())
