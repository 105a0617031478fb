"""--advise: wasted loads and stores, and images that could be transient."""
import re
import unittest

from harness import BUILD, COMMAND, Case, records
from performer import perform

COLOR = "image c width=100 height=10 usage=COLOR+SRC+SAMPLED; "
PASS = "rendering c raw=1 width=100 height=10 "
FRAME = "barrier c to=color_optimal; " + PASS + "0.load=clear; end_rendering; "
READ = "barrier c from=color_optimal to=transfer_src; copy c; "
BACK = "barrier c from=transfer_src to=color_optimal; "
STORE, LOAD, TRANSIENT = "IMAGELESS-wasted-store", "IMAGELESS-wasted-load", "IMAGELESS-could-be-transient"


class Bandwidth(Case):
    def notes(self, script):
        report = self.folder / "report"
        report.write_text("")
        self.assertEqual(perform(["device with=contents; " + script], settings=f"ADVISE=1 REPORT_FILE={report}"), [[]])
        self.assertTrue(records(report, "summary")[-1]["begins"])
        return [note for note in records(report, "finding") if note["id"] != "IMAGELESS-advice"]

    def assert_ids(self, script, *ids):
        self.assertEqual([note["id"] for note in self.notes(script)], list(ids), script)

    def test_a_store_that_nothing_reads(self):
        store, transient = self.notes(COLOR + FRAME * 3)
        self.assertEqual((store["id"], transient["id"]), (STORE, TRANSIENT))
        self.assertRegex(store["message"], '^4000 bytes each time: image "c" is stored')
        self.assertEqual(store["fix"], "pColorAttachments[0].storeOp = VK_ATTACHMENT_STORE_OP_DONT_CARE;")
        self.assert_ids(COLOR + FRAME.replace("load=clear", "load=clear 0.store=dont_store") * 3, TRANSIENT)

    def test_a_store_that_is_read_once_or_may_be(self):
        self.assert_ids(COLOR + FRAME * 2 + READ + FRAME * 2)
        self.assert_ids(COLOR + (FRAME + "barrier c from=color_optimal to=shader_read; ") * 3)
        self.assert_ids(COLOR + FRAME + PASS + "0.load=clear width=50; end_rendering; " + READ)

    def test_a_load_that_a_clear_follows(self):
        frame = PASS + "; clear width={} height=10; end_rendering; " + READ + BACK
        start = COLOR + "label first; " + FRAME + "end_label; " + READ + BACK
        (load,) = self.notes(start + frame.format(100) * 2)
        self.assertEqual(load["id"], LOAD)
        self.assertIn("pColorAttachments[0].loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR;", load["fix"])
        self.assert_ids(start + frame.format(99) * 2)

    def test_a_load_of_undefined_contents_unless_only_the_first_is(self):
        draw = PASS + "; draw x; end_rendering; " + READ
        start = COLOR + "pipeline x colors=rgba shader=none; "
        self.assert_ids(start + ("barrier c to=color_optimal; " + draw) * 2, LOAD)
        self.assert_ids(start + "barrier c to=color_optimal; " + draw + BACK + draw)

    def test_each_aspect_has_its_own_member(self):
        frame = "begin; end; copy d aspect=depth_aspect; "
        (store,) = self.notes("image d format=d32s8 usage=DS+SRC; "
                              "pass load=clear stencil_load=clear final=transfer_src; " + frame * 2)
        self.assertRegex(store["message"], '^128 bytes each time: the stencil of image "d"')
        self.assertIn("pAttachments[0].stencilStoreOp", store["fix"])
        self.assertIn("if the render pass is also begun elsewhere", store["fix"])

    def test_bytes_are_for_each_frame_and_the_largest_come_first(self):
        images = ("swapchain w width=16 height=8; image small usage=COLOR+TRANSIENT; "
                  "image large usage=COLOR+TRANSIENT samples=4; ")
        passes = "pass p of=small load=clear; pass q of=large load=clear; "
        frame = ("begin p; end; begin p; end; begin q; end; acquire w signal=a{0} as=v{0}; pass r{0} of=v{0} "
                 "load=clear final=present; begin r{0}; end; submit wait=a{0} signal=s{0}; present w wait=s{0}; ")
        notes = self.notes(images + passes + "".join(map(frame.format, range(4))))
        self.assertEqual([re.match(r'(\d+) bytes a frame: image "(\w+)"', note["message"]).groups() for note in notes],
                         [("2048", "large"), (str(2 * 512), "small")])

    def test_bytes_are_those_of_the_render_area_in_all_its_layers(self):
        image = "image c width=100 height=10 layers=3 usage=COLOR+SRC+DST; barrier c; clear_image c layout=general; "
        frame = "rendering c raw=1 width=50 height=10 layers=2 0.layout=general 0.load=clear; end_rendering; "
        (store,) = self.notes(image + frame * 3)
        self.assertRegex(store["message"], "^4000 bytes each time")

    def test_a_draw_before_the_clear_may_need_the_load(self):
        start = ("image c usage=COLOR+SRC; image d format=d32 usage=DS+SRC+DST; barrier c; barrier d; "
                 "clear_image d layout=general; pipeline x colors=rgba depth=d32 shader=none; "
                 "rendering c depth=d raw=1 0.layout=general depth.layout=general 0.load=clear; ")
        end = "end_rendering; copy c layout=general; copy d layout=general aspect=depth_aspect"
        self.assert_ids(start + "clear aspect=depth_aspect; draw x; " + end, LOAD)
        self.assert_ids(start + "draw x; clear aspect=depth_aspect; " + end)

    def test_a_shading_rate_image_may_be_read_without_being_an_attachment(self):
        frame = "barrier c to=color_optimal; rendering c raw=1 0.load=clear; end_rendering; "
        image = "image c usage=COLOR+RATE; "
        self.assert_ids(image + frame * 2, STORE, TRANSIENT)
        self.assert_ids(image + (frame + "barrier c from=color_optimal to=general; ") * 2)

    def test_no_advice_works_against_the_fix_of_a_warning(self):
        report = self.folder / "report"
        frame = (FRAME + READ + "barrier c to=color_optimal; " + PASS + "; draw x; end_rendering; ")
        perform(["device with=contents; " + COLOR + "pipeline x colors=rgba shader=none blend=1; " + frame * 2],
                settings=f"ADVISE=1 REPORT_FILE={report}")
        self.assertEqual({note["id"] for note in records(report, "finding")} - {"IMAGELESS-advice"},
                         {"IMAGELESS-undefined-contents"})

    def test_no_advice_after_work_that_is_not_followed(self):
        report = self.folder / "report"
        lose = "submit fence=f; wait f result=lost; submit -; barrier c"
        perform(["device with=contents; " + COLOR + FRAME * 3 + lose], settings=f"ADVISE=1 REPORT_FILE={report}")
        notes = [note for note in records(report, "finding") if note["severity"] == "note"]
        self.assertEqual([note["id"] for note in notes], ["IMAGELESS-limit"])

    def test_the_command_gives_the_line(self):
        done = self.run_program(COMMAND, "--advise", "--", BUILD / "tests/perform", "inherit", "",
                                input=COLOR + FRAME * 2 + "\n")
        self.assertRegex(done.stderr,
                         rf"note {STORE}.*\n.* 4000 bytes each time: .*\n +called +at \S+/script_\w+.c:\d+")


if __name__ == "__main__":
    unittest.main()
