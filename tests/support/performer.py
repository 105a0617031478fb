"""Plays scripts through tests/programs/perform.c, and reads the cases of tests/cases/*.frames."""
import re
import subprocess
from collections import namedtuple

from harness import SOURCE, emulated

Heard = namedtuple("Heard", "id text")
FrameCase = namedtuple("FrameCase", "name ids script words driver")
NOTES = {"IMAGELESS-converted", "IMAGELESS-stays-classic"}
UNLIMITED = "DUPLICATE_MESSAGE_LIMIT=0"


def perform(scripts, driver="test", layers="ours", settings="", mode=""):
    """For each script, the errors and warnings. The program proves that the layers are loaded."""
    done = subprocess.run([*emulated("tests/perform"), driver, layers, f"{UNLIMITED} {settings}", mode],
                          input="".join(script + "\n" for script in scripts), capture_output=True, encoding="utf-8",
                          timeout=3000)
    lines = [line for line in done.stdout.split("\n")[:-1] if not line or line.endswith("\x1e")]
    if done.returncode or len(lines) != len(scripts):
        raise AssertionError(f"exit code {done.returncode} in: {scripts[min(len(lines), len(scripts) - 1)]}\n"
                             + done.stderr[-4000:])
    heard = [[Heard(*message.replace("\x1f", "\n").split("\t", 1)) for message in line.split("\x1e")[:-1]]
             for line in lines]
    return [[one for one in some if one.id not in NOTES and "newer than the layer" not in one.text] for some in heard]


def ids_of(heard):
    return {one.id for one in heard}


def choose(script, broken):
    """Takes one side of each <broken/valid>."""
    return re.sub(r"<([^<>/]*)/([^<>/]*)>", r"\1" if broken else r"\2", script)


def ids_in_form(ids, form):
    return {pair.split("/")[0 if form == 1 else -1] for pair in ids.split()} - {"-"}


def read_cases():
    for path in sorted(SOURCE.glob("tests/cases/*.frames")):
        driver = "any"
        for number, line in enumerate(path.read_text().splitlines(), 1):
            if line.startswith("["):
                driver = re.fullmatch(r"\[(any|current|test) driver\]", line)[1]
            elif line and not line.startswith("#"):
                ids, script, words = [*map(str.strip, line.split("|", 2)), ""][:3]
                yield FrameCase(f"{path.name}:{number}", ids, script, words, driver)
