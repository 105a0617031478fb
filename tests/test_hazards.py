"""Random frames, judged by our layer, by a model of the specification and by the Khronos layer. TEST_FRAMES and
TEST_FIRST_SEED choose them. docs/rules.md explains each kind of difference under the name that it has here."""
import collections
import itertools
import os
import re
import unittest

from harness import SOURCE
from hazard_generator import generate
from hazard_model import hazards_of
from performer import choose, ids_in_form, perform, read_cases

FRAMES = int(os.environ.get("TEST_FRAMES", 800))
FIRST = int(os.environ.get("TEST_FIRST_SEED", 1))
# The test driver has no surfaces that satisfy the Khronos layer.
ABOUT_THE_DRIVER = re.compile("SwapchainCreateInfo|vkCreateDevice|pSwapchains-01292")
HAZARD = re.compile("SYNC-HAZARD|non-acquired-swapchain-image|MissingAcquireWait")
EVENT_ACROSS_BATCHES = re.compile(r"set=(\w+);.* submit .*wait_event \1;")


def is_gone(hazard, script, *quirks):
    def times(one):
        return [(access.queue, access.time) for access in (one.earlier, one.later)]
    return times(hazard) not in map(times, hazards_of(script, quirks))


def ours_finds(script):
    return any(HAZARD.search(one.id) for one in perform([script])[0])


# Each is given a script, and a message that the model does not bear out.
KHRONOS_ADDS = {
    "stores after loads": lambda script, heard: hazards_of(script, ["stores after loads"]),
    "unchained transitions": lambda script, heard: hazards_of(script, ["unchained transitions"]),
    "depth resolves": lambda script, heard: "depth_resolve" in script,
    "later subpasses": lambda script, heard: re.search("subpass [12]|vkCmdNextSubpass", heard.text),
    "shared memory": lambda script, heard: re.search(r"\[(b|twin)\]", heard.text) and "twin" in script,
    "barriers of one command": lambda script, heard: re.search("form=1.*more=1", script),
    "waits before signals": lambda script, heard: re.search(r"after=[^;]*; submit", script),
    "events across batches": lambda script, heard: EVENT_ACROSS_BATCHES.search(script),
}
# Each is given a script, and one of the model's hazards.
KHRONOS_MISSES = {
    "two passes": lambda script, hazard: all(one.attachment or one.what == "transition"
                                             for one in (hazard.earlier, hazard.later)),
    "all graphics": lambda script, hazard: is_gone(hazard, script, "all graphics"),
    "two transitions": lambda script, hazard: hazard.earlier.stage == hazard.later.stage == "TRANSITION",
    "shared memory": lambda script, hazard: len(hazard.images) == 2,
    "depth resolves": lambda script, hazard: re.search(r"depth.resolve", script) and hazard.images <= {"d", "n"},
    "events across batches": lambda script, hazard: EVENT_ACROSS_BATCHES.search(script) or (
        "set=" in script and hazard.earlier.queue != hazard.later.queue),
    "signal stages": lambda script, hazard: is_gone(hazard, re.sub(" signal_stage=[^ ;]*", "", script)),
}
OURS_MISSES = {
    "inside one pass": lambda script, hazard: hazard.earlier.instance is hazard.later.instance and (
        hazard.later.what == "transition" or (hazard.earlier.what == "transition" and hazard.later.what != "load")),
    "later commands": lambda script, hazard: is_gone(hazard, script, "later commands"),
    "later subpasses": lambda script, hazard: hazard.later.what == "transition" and any(
        role.startswith("none") for role in re.findall(r"role=(\w+)", script)),
    "all graphics": KHRONOS_MISSES["all graphics"],
    "signal stages": KHRONOS_MISSES["signal stages"],
    "shared memory": KHRONOS_MISSES["shared memory"],
    "depth resolves": KHRONOS_MISSES["depth resolves"],
    "sources of resolves": lambda script, hazard: any(one.what == "resolve" and not one.writes
                                                      for one in (hazard.earlier, hazard.later)),
    "suspended passes": lambda script, hazard: "suspending" in script and (hazard.earlier.attachment
                                                                           or hazard.later.attachment),
    "stores that are NONE": lambda script, hazard: ours_finds(script.replace("=no_store", "=dont_store")),
    "unseen reads": lambda script, hazard: ours_finds(re.sub("(SHADER|INPUT_ATTACHMENT|MEMORY)_READ", "TRANSFER_READ",
                                                             script)),
    "parts of an image": lambda script, hazard: " width=8" in script and hazard.earlier.cells != hazard.later.cells,
    "events": lambda script, hazard: re.search(r"set=(\w+);.* (finish|set=|begin).*wait_event \1;", script),
}
KINDS = {"ours adds": {}, "ours misses": OURS_MISSES, "Khronos adds": KHRONOS_ADDS, "Khronos misses": KHRONOS_MISSES}


class Cases(unittest.TestCase):
    def test_the_model_agrees_with_each(self):
        cases = [case for case in read_cases() if case.name.startswith("hazards.")]
        self.assertGreater(len(cases), 40)
        for case, form in itertools.product(cases, [1, 2]):
            with self.subTest(case.name, form=form):
                broken, valid = (hazards_of(f"device form={form}; {choose(case.script, side)}") for side in (1, 0))
                self.assertEqual(valid, [])
                self.assertLessEqual(ids_in_form(case.ids, form), {hazard.id for hazard in broken})


class RandomFrames(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.scripts = sorted(map(generate, range(FIRST, FIRST + FRAMES)), key=lambda script: "swapchain" in script)
        cls.hazards = [hazards_of(script) for script in cls.scripts]

    def setUp(self):
        self.counts, self.faults = collections.Counter(), {}

    def tearDown(self):
        for kind, count in self.counts.most_common():
            print(f"{count:8} {kind}")
        if self.faults:
            self.fail("\n".join(f"{title}\n  {script}\n  {text}" for title, (_, script, text) in self.faults.items()))

    def fault(self, title, script, text):
        """Keeps the shortest script of each kind."""
        self.counts[title] += 1
        entry = len(script), script, str(text)
        self.faults[title] = min(self.faults.get(title, entry), entry)

    def explain(self, title, script, one):
        name = next((name for name, fits in KINDS[title].items() if fits(script, one)), None)
        if name:
            self.counts[f"{title}: {name}"] += 1
        elif hasattr(one, "text"):
            self.fault(f"{title} {one.id} at {one.text.split(':')[0]}", script, one.text)
        else:
            self.fault(f"{title} {one.id} between {one.earlier.what} and {one.later.what}", script, one.images)

    def test_about_half_are_free_of_hazards(self):
        self.assertAlmostEqual(sum(map(bool, self.hazards)) / FRAMES, 0.5, delta=0.15)

    def test_the_manual_explains_each_kind_of_difference(self):
        rows = re.findall(r"^\| ([\w ]+) \| (\w+) (adds|misses) \|", (SOURCE / "docs/rules.md").read_text(), re.M)
        self.assertEqual(set(rows), {(name, *who.split()) for who, kinds in KINDS.items() for name in kinds})

    def test_our_layer(self):
        for script, hazards, heard in zip(self.scripts, self.hazards, perform(self.scripts)):
            invalid = [one for one in heard if not HAZARD.search(one.id)]
            if invalid:
                self.fault(f"the frame breaks {invalid[0].id}", script, invalid[0].text)
            elif heard and not hazards:
                self.explain("ours adds", script, heard[0])
            elif hazards and not heard:
                self.explain("ours misses", script, hazards[0])
            else:
                self.counts["ours agrees"] += 1

    def test_the_khronos_layer(self):
        for script, hazards, heard in zip(self.scripts, self.hazards, perform(self.scripts, layers="khronos")):
            heard = [one for one in heard if not ABOUT_THE_DRIVER.search(one.id)]
            invalid = [one for one in heard if not HAZARD.search(one.id)]
            if invalid:
                self.fault(f"the frame breaks {invalid[0].id}", script, invalid[0].text)
            elif heard and not hazards:
                self.explain("Khronos adds", script, heard[0])
            elif hazards and not heard:
                self.explain("Khronos misses", script, hazards[0])
            else:
                self.counts["Khronos agrees"] += 1


if __name__ == "__main__":
    unittest.main()
