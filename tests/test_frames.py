"""The cases of tests/cases/*.frames, and what else needs whole frames. The real drivers need an X display."""
import itertools
import os
import re
import unittest

from harness import SOURCE
from performer import choose, ids_in_form, ids_of, perform, read_cases

CASES = list(read_cases())
WRONG_PIPELINE = "image c; pass; pipeline x colors=rgba; begin; bind x; "


def variants(cases, broken, forms=(1, 2, 3), kinds=(0, 1)):
    """The case, its form and its script, for each form and kind of framebuffer that the case does not fix itself."""
    for case in sorted(cases, key=lambda case: re.findall(r"with=\S*", choose(case.script, broken))):
        fixed = re.search(r"form=(\d)", case.script)
        for form, imageless in itertools.product([int(fixed[1])] if fixed else forms, kinds):
            if case.ids != "-" or not broken:
                yield case, form, f"device form={form} imageless={imageless}; {choose(case.script, broken)}"


class Frames(unittest.TestCase):
    def judge(self, played, fault_of, **how):
        played = list(played)
        faults = {}
        for (case, form, script), heard in zip(played, perform([script for _, _, script in played], **how)):
            fault = fault_of(case, ids_in_form(case.ids, form), heard)
            if fault:
                faults.setdefault(case.name, f"{case.name}: {fault}; heard {sorted(ids_of(heard))}\n  {script}\n"
                                  + "".join(one.text for one in heard[:1]))
        self.assertGreater(len(played), 50)
        if faults:
            self.fail("\n".join(faults.values()))

    def assert_exact(self, played, **how):
        def fault_of(case, ids, heard):
            if ids_of(heard) != ids:
                return f"wanted {sorted(ids)}"
            if any("(null)" in one.text or "\n  fix: " not in one.text for one in heard):
                return "a message has a hole, or no fix"
            said = any(case.words.lstrip("!") in one.text for one in heard)
            return f"has the wrong words for {case.words}" if said == case.words.startswith("!") else None
        self.judge(played, fault_of, **how)

    def assert_silent(self, played, **how):
        self.judge(played, lambda case, ids, heard: heard and "is valid", **how)


class OnTheTestDriver(Frames):
    def test_broken(self):
        self.assert_exact(variants(CASES, True))

    def test_valid(self):
        self.assert_silent(variants(CASES, False))

    def test_converting_and_with_call_sites(self):
        self.assert_exact(variants(CASES, True, kinds=[0]), settings="CONVERT=1")
        self.assert_silent(variants(CASES, False, kinds=[0]), settings="CONVERT=1 CALL_SITES=1")

    def test_while_frames_are_recorded(self):
        self.assert_exact(variants(CASES, True, [2]), settings="RECORD_FRAMES=1 REPORT_FILE=/dev/null")
        self.assert_silent(variants(CASES, False, [1], [1]), settings="RECORD_FRAMES=1 REPORT_FILE=/dev/null")

    def test_every_draw_has_its_own_ids(self):
        names = re.findall(r"X\((CmdDraw\w*), (\w+), \(", (SOURCE / "common/base/command_table.inc").read_text())
        self.assertEqual(len(names), 28)
        scripts = [f"draw as=vk{name}; {WRONG_PIPELINE} draw as=vk{name}" for name, _ in names]
        for (name, core), heard in zip(names, perform(scripts)):
            ends = ["renderpass", "renderPass-02684"]
            self.assertEqual(ids_of(heard), {f"VUID-vk{core}-{end}" for end in ends})
            self.assertTrue(heard[0].text.startswith(f"vk{name}: "))

    def test_the_id_of_one_draw_can_be_muted(self):
        scripts = [WRONG_PIPELINE + "draw", WRONG_PIPELINE + "draw as=vkCmdDrawIndexed"]
        heard = perform(scripts, settings="MESSAGE_ID_FILTER=VUID-vkCmdDrawIndexed-renderPass-02684")
        self.assertEqual([ids_of(some) for some in heard], [{"VUID-vkCmdDraw-renderPass-02684"}, set()])

    def test_a_mistake_is_told_once(self):
        scripts = [WRONG_PIPELINE + "draw; draw; draw",
                   "image c; barrier; pass initial=color_optimal; begin; end; finish b; submit b; submit b",
                   "image c; secondary s continues=0; barrier; rendering c raw=1; end_rendering; finish; execute s"]
        self.assertEqual([len(heard) for heard in perform(scripts)], [1, 1, 1])

    def test_one_missing_barrier_is_one_finding(self):
        scripts = ["image c levels=3; barrier; barrier level=1 levels=1 to=shader_read; copy c regions=3",
                   "image c; barrier; copy c; copy c; barrier from=transfer_src to=shader_read",
                   "image c; barrier; submit; rendering c raw=1; end_rendering; barrier from=color_optimal"]
        for settings in ["", "CALL_SITES=1"]:
            self.assertEqual([len(heard) for heard in perform(scripts, settings=settings)], [1, 1, 1])

    def test_no_fix_offers_a_layout_that_is_not_allowed_there(self):
        scripts = ["image d format=d32s8; barrier to=ds_optimal; barrier aspect=4 to=stencil_read; "
                   "pass initial=ds_optimal; begin",
                   "image m format=d32 samples=4; image d format=d32; barrier m to=ds_optimal; barrier d to=ds_read; "
                   "rendering depth=m depth.resolve=d raw=1"]
        for (heard,) in perform(scripts):
            self.assertIn("record an image barrier", heard.text)
            self.assertNotRegex(heard.text, "(initial|Image)Layout = ")

    def test_the_first_fix_keeps_the_layout_that_a_descriptor_names(self):
        script = ("image d format=d32; image c; barrier d to=ds_read; barrier c to=color_optimal; "
                  "pipeline x colors=rgba depth=d32 shader={} depth_test=1; "
                  "rendering c depth=d depth.layout={} raw=1; draw x sampled=d layout=ds_read")
        (sampled,), (unsampled,), fixed = perform([script.format("sampled", "ds_optimal"),
                                                   script.format("none", "ds_optimal"),
                                                   script.format("sampled", "ds_read")])
        self.assertRegex(sampled.text, "fix: .*imageLayout = VK_IMAGE_LAYOUT_DEPTH_STENCIL_READ_ONLY_OPTIMAL;\n"
                                       " *or: if the other uses in the pass are changed")
        self.assertIn("fix: before the render pass, record an image barrier", unsampled.text)
        self.assertEqual(fixed, [])

    def test_the_path_and_the_causes_of_a_finding(self):
        inside = "image c; pass p; secondary s{}; finish; begin contents=secondaries; execute s"
        for script, path, causes in [
                (inside.format("; clear height=9"), "pRects[0]", ["begun", "executed"]),
                (inside.format(" continues=0"), "pCommandBuffers[0]", ["begun"]),
                ("image c; pass p; secondary s; finish; execute s", "pCommandBuffers[0]", ["inherited"]),
                ("image c; pass p; begin; end; destroy framebuffer=p; finish", "commandBuffer", ["destroyed", "begun"]),
                ("image c; barrier; finish b; destroy image=c; submit b", "pSubmits[0].pCommandBuffers[0]",
                 ["destroyed", "barrier"]),
                ("image c; secondary s continues=0; barrier; finish; destroy image=c; execute s", "pCommandBuffers[0]",
                 ["destroyed", "barrier"])]:
            ((first, *_),) = perform([script], settings="CALL_SITES=1")
            self.assertIn(f"at        {path}\n", first.text)
            self.assertEqual(re.findall(r"^    (begun|executed|inherited|destroyed|barrier) ", first.text, re.M),
                             causes)

    def test_too_many_hazards_for_one_call(self):
        script = "device with=hazards; image c usage=COLOR+DST; barrier c" + "; clear_image c layout=general" * 258
        (heard,) = perform([script], settings="MESSAGE_ID_FILTER=SYNC-HAZARD-WRITE-AFTER-WRITE")
        self.assertEqual([one.text.split("\n")[0] for one in heard],
                         ["vkEndCommandBuffer: the call has more hazards than the layer reports at once"])

    def test_each_group_can_be_turned_off_alone(self):
        mistakes = {"in-use": "image c; pass p; begin; end; submit; destroy framebuffer=p",
                    "layouts": "image c; pass initial=general; begin",
                    "in-pass": "image c; pass; begin; clear width=99; next",
                    "pipelines": WRONG_PIPELINE + "draw",
                    "hazards": "device with=hazards; image c; pass; begin; end; begin",
                    "contents": "device with=contents; image c; barrier c; copy c layout=general",
                    "pass-creation": "image c; pass final=undefined",
                    "rendering": "image c; pipeline x colors=r8; rendering c width=99; draw x"}
        for group in mistakes:
            others = ",".join(set(mistakes) - {group})
            for off, told in [(group, set(mistakes) - {group}), (others, {group})]:
                heard = perform(list(mistakes.values()), settings=f"DISABLED_GROUPS={off}")
                self.assertEqual({name for name, some in zip(mistakes, heard) if some}, told, off)
            self.assert_silent(variants(CASES, False, [2], [0]), settings=f"DISABLED_GROUPS={group}")
            self.assert_silent(variants(CASES, False, [1], [1]), settings=f"DISABLED_GROUPS={others}")


class WithoutMemory(Frames):
    """Each script is played again and again, and each of the layer's allocations fails in turn."""

    def assert_no_error(self, played, **how):
        self.judge(played, lambda case, ids, heard: ids_of(heard) - {"IMAGELESS-limit", "round"} and "is valid",
                   mode="starve", **how)

    def test_no_allocation_that_fails_gives_a_false_error(self):
        followed = [case for case in CASES if case.name.startswith(("lifetimes", "layouts"))]
        followed += [case for case in CASES if case.name.startswith(("contents", "hazards"))][::5]
        followed = followed[::2] if os.environ["TEST_SANITIZE"] else followed  # each round is five times as slow
        self.assert_no_error(variants(followed, False, [2], [0]))
        self.assert_no_error(variants(followed[::2], False, [1], [1]), settings="RECORD_FRAMES=1")

    def test_nor_does_one_for_shaders_and_descriptors(self):
        """A script that uses a disturbed set is silent, but not valid."""
        followed = [case for case in CASES if case.name.startswith("shaders") and "/other>" not in case.script]
        self.assert_no_error(variants(followed, False, [2], [1]))

    def test_no_allocation_that_fails_hides_an_error_without_a_word(self):
        for script, id in [
                ("image c; pass p; begin; end; submit; destroy framebuffer=p", "00892"),
                ("image c; pass initial=general; begin", "00900"),
                ("image t; barrier; compute k; dispatch k sampled=t by=copy", "00344"),
                ("image t; barrier; compute k inline=1; dispatch k sampled=t by=template", "00344"),
                ("image t; barrier; compute k sets=push; dispatch k sets=push sampled=t", "00344"),
                ("image t; barrier; compute k sets=push; dispatch k sets=push sampled=t by=template", "00344"),
                ("image t; barrier; shader comp.sampled; dispatch sampled=t", "00344"),
                ("image c; pass layout=general; pipeline x shader=sampled; begin; draw x sampled=c layout=general",
                 "12338"),
                ("image c layers=40; barrier layer=1; rendering c raw=1 layers=2", "09592"),
                ("image c; pass initial=general; begin; end; submit wait=t after=1; signal t", "00900"),
                ("queries q; query; submit signal=t value=1; image c; pass p; begin; end; submit; results; "
                 "destroy framebuffer=p", "00892")]:
            (heard,) = perform([script], mode="starve")
            rounds = "".join(one.id[-5:] + " " for one in heard).split("round ")[:-1]
            self.assertEqual({*" ".join(rounds).split()}, {id, "limit"}, script)
            self.assertNotIn("", rounds, script)


class OnRealDrivers(Frames):
    cases = [case for case in CASES if case.driver == "any"]

    def test_valid(self):
        for form, imageless in (1, 0), (3, 1):
            self.assert_silent(variants(self.cases, False, [form], [imageless]), driver="lavapipe")
        self.assert_silent(variants(self.cases, False, [2], [0]), driver="lavapipe", settings="CONVERT=1")

    def test_what_is_skipped_does_not_crash_the_driver(self):
        for form, imageless, more in (1, 0, ""), (2, 1, ""), (1, 1, " CONVERT=1"), (2, 0, " CONVERT=1"):
            self.judge(variants(self.cases, True, [form], [imageless]),
                       lambda case, ids, heard: not ids <= ids_of(heard) and "missed",
                       driver="lavapipe", settings="ON_ERROR=skip" + more)

    def test_a_window_is_resized_with_frames_in_flight(self):
        def frames(chain, first):
            return "".join(f"{f'wait f{i - 2};' * (i >= 2)} acquire {chain} signal=a{i} as=v{i}; "
                           f"pass p{i} of=v{i} final=present; begin; clear; end; "
                           f"submit wait=a{i} signal=s{i} fence=f{i}; present {chain} wait=s{i}; "
                           for i in range(first, first + 4))
        script = (f"swapchain old; {frames('old', 0)} swapchain new old=old width=96; {frames('new', 4)}"
                  "destroy framebuffer=p3 swapchain=old; <destroy framebuffer=p7 swapchain=new/>")
        for driver in ["lavapipe", "swiftshader"]:
            wrong, right = perform([choose(script, True), choose(script, False)], driver, settings="ON_ERROR=skip")
            self.assertEqual({id[-5:] for id in ids_of(wrong)}, {"00892", "01282"})
            self.assertEqual(right, [])


class OnTheCurrentDriver(Frames):
    """Needs the build of tools/test-current."""
    cases = [case for case in CASES if case.driver != "test"]

    def test_valid(self):
        self.assert_silent(variants(self.cases, False), driver="current")
        self.assert_silent(variants(self.cases, False, [2], [0]), driver="current", settings="CONVERT=1")

    def test_broken(self):
        self.judge(variants(self.cases, True, [1, 2]), lambda case, ids, heard: not ids <= ids_of(heard) and "missed",
                   driver="current", settings="ON_ERROR=skip")


if __name__ == "__main__":
    unittest.main()
