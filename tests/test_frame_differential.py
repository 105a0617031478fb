"""Random frames under our layer and under the current Khronos layer. TEST_FRAMES and TEST_FIRST_SEED choose them.

The two must give the same ids, but for the table "Whole frames" of docs/rules.md. A row there allows a difference and
does not demand it."""
import collections
import fnmatch
import os
import random
import re
import unittest
from unittest import mock

from frame_generator import generate
from harness import SOURCE
from performer import choose, ids_of, perform

FRAMES = int(os.environ.get("TEST_FRAMES", 1500))
FIRST = int(os.environ.get("TEST_FIRST_SEED", 1))
TABLE = (SOURCE / "docs/rules.md").read_text().split("### Whole frames")[1].split("\n## ")[0]
ROWS = re.findall(r"^\| `([^`]*)` \| (ours|Khronos) \| ([^|]*) \|", TABLE, re.M)


def endings(heard):
    return {id.split("-")[-1] for id in ids_of(heard)}


class Differential(unittest.TestCase):
    def setUp(self):
        self.listed = collections.Counter()
        self.unlisted = {}

    def compare(self, script, ours, khronos):
        for who, heard, others in [("ours", ours, khronos), ("Khronos", khronos, ours)]:
            for ending in endings(heard) - endings(others):
                row = next((row for row in ROWS if fnmatch.fnmatchcase(script, row[0]) and who == row[1]
                            and ending in row[2].split(", ")), None)
                self.listed[row] += 1
                text = next(one.text for one in heard if one.id.endswith(ending))
                if not row:
                    kind = " ".join(re.findall(r"spare_layers=1|mistake=[\w,]*", script))
                    self.unlisted[f"only {who}: {ending} in {kind}"] = f"{script}\n  {text}"

    def play(self, seeds):
        frames = [generate(seed) for seed in seeds]
        for broken in [False, True]:
            scripts = [choose(script, broken) for _, script in frames]
            heard = zip(perform(scripts), perform(scripts, layers="khronos"))
            for (id, _), script, (ours, khronos) in zip(frames, scripts, heard):
                self.assertEqual(id in endings(ours) if broken else ours, broken or [], f"{id}: {script}")
                self.compare(script, ours, khronos)

    def test_random_frames(self):
        for first in range(FIRST, FIRST + FRAMES, 2000):
            self.play(range(first, min(first + 2000, FIRST + FRAMES)))
        print(f"{FRAMES} valid frames and {FRAMES} changed ones: {self.listed.pop(None, 0)} unlisted differences")
        for row, count in self.listed.items():
            print(f"{count:8} listed under {row}")
        if self.unlisted:
            self.fail("\n".join(f"{title}\n  {text}" for title, text in sorted(self.unlisted.items())))


class FastPaths(unittest.TestCase):
    """What a fast path accepts, the rules must accept too."""

    def assert_sound(self, start, choices, rare, by_the_rules, least_ids):
        generator = random.Random(FIRST)
        scripts = [re.sub(r"\{(\w+)\}", lambda match: generator.choice(choices[match[1]]) if generator.random() < rare
                          else choices[match[1]][0], start) for _ in range(4 * FRAMES)]
        by_fast_path, by_rules = perform(scripts), by_the_rules(scripts)
        for script, fast, rules in zip(scripts, by_fast_path, by_rules):
            self.assertEqual(ids_of(fast), ids_of(rules), script)
        self.assertLess(len(scripts) / 10, sum(not heard for heard in by_rules))
        self.assertLess(least_ids, len(set().union(*map(ids_of, by_rules))))

    def assert_begins_are_sound(self, start, choices, rare):
        """A structure that the layer does not know sends a begin to the rules."""
        self.assert_sound(start, choices, rare, lambda scripts: perform([one + " chain=1" for one in scripts]), 15)

    def assert_commands_are_sound(self, start, choices, rare, least_ids):
        def by_the_rules(scripts):
            with mock.patch.dict(os.environ, VKIMAGELESS_NO_FAST_PATHS="1"):
                return perform(scripts)
        self.assert_sound(start, choices, rare, by_the_rules, least_ids)

    IMAGES = {
        "image": ["", "width=15", "height=7", "samples=4", "layers=2", "usage=SAMPLED", "swizzle=1", "format=d32",
                  "levels=2 view_levels=2", "depth=2 view_layers=1 view_type=3d", "format=d32s8", "format=s8"],
        "event": ["", "destroy view=a", "destroy image=b", "destroy memory=d"],
        "area": ["", "x=-1", "y=-1", "x=48", "x=49", "width=0", "height=0", "width=4097", "y=25", "width=0xffffffff",
                 "x=0x7fffffff"]}
    START = "image a {image}; image b {image}; image d format=d32s8 {image}; image e format=d32s8; "

    def test_dynamic_rendering(self):
        layouts = ["", "=undefined", "=general", "=ds_read", "=depth_read", "=stencil_optimal", "=color_optimal",
                   "=present", "=feedback_loop", "=depth_read_stencil_write", "=read_only", "=9"]
        members = [f"layout{layout}" for layout in layouts[1:]]
        members += ["load=3", "store=2", "store=no_store", "mode=zero", "type=0", "resolve=e"]
        self.assert_begins_are_sound(
            self.START + "{event}; rendering {colors} depth={depth} stencil={depth} {member} {member} {area} {more}",
            {**self.IMAGES, "colors": ["a,b", "a,a", "-,b", "d", "a,-,-,-,-,-,-,-,b"], "depth": ["d", "e", "a", "-"],
             "member": [""] + [f"{place}.{member}" for place in ["0", "depth", "stencil"] for member in members],
             "more": ["", "layers=0", "layers=2", "layers=257", "view_mask=2", "flags=inline", "flags=7", "type=0",
                      "null=colors"]}, 0.2)

    def test_classic_and_imageless(self):
        self.assert_begins_are_sound(
            "device imageless={kind}; " + self.START + "pass p of=a,b,d {pass}; framebuffer; "
            "pass q of=a,b,d {pass}; {event}; begin {begun} framebuffer=p {views} {area} {more}",
            {**self.IMAGES, "kind": ["1", "0", "0", "0"], "begun": ["p", "q"],
             "pass": ["", "load=clear", "final=transfer_dst", "1.role=none", "format=bgra", "subpasses=2", "layers=2"],
             "views": ["", "views=b,a", "views=a,a", "views=a,b,e", "views=d", "views=-"],
             "more": ["", "clears=0", "contents=2", "contents=mixed"]}, 0.25)

    def test_draws_in_a_subpass(self):
        self.assert_commands_are_sound(
            "image a; image b {image}; pass p of=a subpasses=2; pass q of=b subpasses={subpasses} {pass}; "
            "pipeline x {pipeline}; {start}; {step}; draw x; {step}; draw",
            {"image": ["", "format=bgra", "samples=4"], "subpasses": ["2", "1", "3"],
             "pass": ["", "view_mask=1", "role=none", "final=general"],
             "pipeline": ["pass=q", "pass=p", "pass=p subpass=1", "colors=rgba"],
             "start": ["begin p", "begin q", "begin p contents=secondaries", "secondary s pass=p", "rendering a", "",
                       "secondary s pass=p subpass=1", "begin p; next; end"],
             "step": ["", "next", "next contents=secondaries", "bind x"]}, 0.3, 6)

    def test_draws_in_dynamic_rendering(self):
        self.assert_commands_are_sound(
            "image a {image}; image b; image d format=d32s8; pass p of=b; pipeline x {colors} {depth} {more}; "
            "rendering {views} {aspects} {flags}; draw x; {step}; draw",
            {"image": ["", "format=bgra", "samples=4", "layers=2"],
             "colors": ["colors=rgba,rgba", "colors=rgba", "colors=bgra,rgba", "colors=0,rgba",
                        "colors=rgba,rgba,rgba"],
             "depth": ["depth=d32s8", "", "depth=d32", "stencil=d32s8", "depth=d32s8 stencil=d32s8"],
             "more": ["", "samples=4", "view_mask=1"], "views": ["a,b", "a", "-,b", "a,-", "b,a"],
             "aspects": ["depth=d", "", "depth=-", "stencil=d", "depth=d stencil=d", "depth=d stencil=-"],
             "flags": ["", "view_mask=1", "flags=1"], "step": ["", "end_rendering", "end_rendering; begin p"]}, 0.2, 10)

    def test_image_barriers(self):
        layouts = ["general", "undefined", "preinitialized", "color_optimal", "ds_optimal", "ds_read", "shader_read",
                   "transfer_src", "transfer_dst", "depth_read_stencil_write", "depth_write_stencil_read",
                   "depth_optimal", "depth_read", "stencil_optimal", "stencil_read", "attachment", "read_only",
                   "present", "rate_optimal", "feedback_loop", "local_read"]
        for device in ["", "with=no_synchronization2+joint_layouts+maintenance9"]:
            self.assert_commands_are_sound(
                f"device {device}; " + "image a {format} {usage} {more}; barrier; barrier from={old} to={new} {range}",
                {"format": ["", "format=d32", "format=d32s8", "format=s8"], "old": layouts, "new": layouts,
                 "usage": ["", "usage=COLOR", "usage=DS", "usage=INPUT", "usage=COLOR+DST", "usage=DS+SAMPLED+SRC"],
                 "more": ["", "levels=2", "layers=2", "depth=2", "bound=0"],
                 "range": ["", "level=1", "levels=2", "layer=1", "layers=2", "layer=1 layers=2", "aspect=1", "aspect=2",
                           "aspect=6", "to_family=1"]}, 0.5, 25)

    def test_ends(self):
        self.assert_commands_are_sound(
            "device form={form}; image a; pass p subpasses={subpasses}; {buffer}; "
            "{begin}; {step}; {step}; {end}; {step}",
            {"form": ["1", "2", "3"], "subpasses": ["1", "2", "3"],
             "buffer": ["", "secondary s pass=p", "secondary s continues=0", "secondary s colors=rgba"],
             "begin": ["begin p", "rendering a raw=1 0.load=no_load 0.store=no_store", ""],
             "step": ["", "next", "end", "end_rendering"], "end": ["end", "end_rendering"]}, 0.35, 12)


if __name__ == "__main__":
    unittest.main()
