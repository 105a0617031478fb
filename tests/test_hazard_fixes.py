"""Does what the fix of a hazard says, and sees the frame become clean. A script's commands all have one source line,
so a fix is tried at each statement that it could mean."""
import re
import unittest

from hazard_generator import generate
from hazard_model import hazards_of
from performer import choose, perform, read_cases

EVERYTHING = "ALL_COMMANDS:MEMORY_READ+MEMORY_WRITE"
OUTSIDE_PASSES = ("begin", "rendering", "copy", "blit", "resolve", "clear_image", "dispatch", "execute", "barrier")


def names_in(code):
    return re.findall(r"VK_(?:PIPELINE_STAGE|ACCESS)_(?:2_)?(\w+)_BIT", code)


def value_of(statement, key, fallback):
    return (re.findall(rf" {key}=(\S+)", statement) or [fallback])[0]


def with_value(statement, key, value):
    return re.sub(rf" {key}=\S+", "", statement) + f" {key}={value}"


def with_masks(statement, fix, fallback):
    for side in "src", "dst":
        masks = (value_of(statement, side, fallback) + ":").split(":")[:2]
        for index, kind in enumerate(["Stage", "Access"]):
            added = names_in("".join(re.findall(rf"{side}{kind}Mask \|?= [^;]*", fix)))
            masks[index] = "+".join(name for name in [masks[index], *added] if name)
        statement = with_value(statement, side, ":".join(masks).rstrip(":"))
    return statement


def changes_for(fix, statements):
    """The kind of the fix, the verbs of the statements that it could mean, and what becomes of such a statement."""
    stages = "+".join(names_in(fix))
    if fix.startswith("in the closest barrier"):
        return "masks of a barrier", ("barrier",), lambda old: with_masks(old, fix, EVERYTHING)
    if fix.startswith("in that render pass"):
        return "masks of a dependency", ("dependency",), lambda old: with_masks(old, fix, EVERYTHING)
    if fix.startswith("before this") and "BY_REGION" in fix:
        return "barrier in a pass", ("draw",), lambda old: with_masks("barrier - flags=by_region", fix, "") + "; " + old
    if fix.startswith("before this"):
        return "new barrier", OUTSIDE_PASSES, lambda old: with_masks("barrier -", fix, "") + "; " + old
    if fix.startswith("give "):
        ends = [end.replace("VK_SUBPASS_EXTERNAL", "external") for end in re.findall(r"Subpass = (\w+)", fix)]
        return "new dependency", ("pass",), lambda old: with_masks("dependency from={} to={}".format(*ends), fix,
                                                                   "") + "; " + old
    if fix.startswith("add "):
        return "stages of a wait", ("submit",), lambda old: with_value(
            old, "wait_stage", value_of(old, "wait_stage", "ALL_COMMANDS") + "+" + stages)
    if fix.startswith("in the earlier submit"):
        return "stages of a signal", ("submit",), lambda old: with_value(old, "signal_stage", stages)
    if fix.startswith("set the event"):
        moved = next(one for one in statements if " set=" in one)
        return "later event", ("wait_event",), lambda old: moved.replace("set=", "set=later") + "; " + old.replace(
            "wait_event ", "wait_event later")
    wait = f" wait=fix wait_stage={stages}" if stages else " wait=fix"
    return "new semaphore", ("submit", "present"), lambda old: "submit - signal=fix; " + re.sub(
        r" (wait|wait_stage|after)=\S+", "", old) + wait


def fixed(script, heard):
    """The kind of its first fix, and the scripts that it could mean."""
    statements = [one.strip() for one in script.split(";") if one.strip()]
    kind, verbs, change = changes_for(re.search(r"\n  fix: (.*)", heard[0].text)[1], statements)
    return kind, ["; ".join([*statements[:index], change(one), *statements[index + 1:]])
                  for index, one in enumerate(statements) if one.split()[0] in verbs]


def is_hazard(heard):
    return heard.id.startswith("SYNC-HAZARD")


class Fixes(unittest.TestCase):
    def improve(self, script, heard):
        """The script in which the first finding is gone, and that has the fewest others."""
        kind, scripts = fixed(script, heard)

        def count(some):
            return sum(one.text.split("\n")[0] == heard[0].text.split("\n")[0] for one in some)
        better = [(len(some), candidate, some) for candidate, some in zip(scripts, perform(scripts))
                  if all(map(is_hazard, some)) and count(some) < count(heard)]
        self.assertTrue(better, f"{script}\n{heard[0].text}")
        return kind, *min(better)[1:]

    def test_one_fix_makes_each_case_clean(self):
        kinds = set()
        cases = [case for case in read_cases() if case.ids.startswith("SYNC-")]
        for index, case in enumerate(cases):
            with self.subTest(case.name):
                script = f"device form={1 + index % 2}; {choose(case.script, True)}"
                kind, script, heard = self.improve(script, perform([script])[0])
                kinds.add(kind)
                self.assertEqual(heard, [], script)
                if case.name.startswith("hazards."):
                    self.assertEqual(hazards_of(script), [], script)
        self.assertEqual(len(kinds), 9, kinds)

    def test_the_fixes_of_random_frames_on_one_queue(self):
        scripts = [script for script in map(generate, range(1, 400)) if not re.search("queue=[12]|wait=|set=", script)]
        faulty = [(script, heard) for script, heard in zip(scripts, perform(scripts)) if heard]
        self.assertGreater(len(faulty), 30)
        for script, heard in faulty:
            with self.subTest(script[-80:]):
                self.improve(script, heard)


if __name__ == "__main__":
    unittest.main()
