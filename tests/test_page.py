"""--html: what the page says. test_page_in_browser.py has how it looks."""
import re
import unittest

from harness import BUILD, COMMAND, PLAY, SETTING, SOURCE, WRONG, program, records, with_layers
from page_frames import FIVE, RENDERED, WHOLE, long_frame, lost_contents, render_graph, renderer
from pages import HOSTILE, OLD_REPORT, PERFORM, Pages, Tree, of_class, strips, words

HAZARDS = "device with=hazards; image c levels=2 usage=COLOR+SRC+DST+SAMPLED; barrier c; "
CLEAR = "rendering c raw=1 0.layout=general 0.load=clear; end_rendering; "
LONG = "SceneRenderer" * 6


class WholeFrames(Pages):
    def test_passes_shaders_transfers_and_the_present_feed_each_other(self):
        strip = self.strip(renderer(), code=0)
        shadows, lighting, sky, bloom, tonemap = [f"pass {i} {name}" for i, name in
                                                  enumerate("Shadows Lighting Sky Bloom Tonemap".split(), 1)]
        self.assertEqual(list(filter(None, strip.headings)),
                         [shadows, lighting, sky, bloom, tonemap, "blit", "present"])
        self.assertEqual(strip.groups, [("Scene", shadows, sky), ("Post", bloom, tonemap)])
        self.assertEqual(strip.arrows, [
            ("shadow_map", shadows, lighting), ("hdr", lighting, sky), ("hdr", sky, bloom), ("hdr", bloom, tonemap),
            ("depth", lighting, sky), ("bloom", bloom, tonemap), ("ldr", tonemap, "blit"),
            ("swapchain image", "blit", "present")])
        self.assertEqual([strip.boxes[place] for place in [("hdr", sky), ("hdr", bloom), ("ldr", "blit")]],
                         ["colour 0 LOAD → STORE", "sampled", "source"])
        self.assertIn("last written by pass 3 (Sky)", self.text)
        self.assertEqual(self.text.count('<u class="lost">&rarr;'), 1)

    def test_lost_contents_feed_nothing(self):
        again = "rendering c raw=1 0.layout=general; end_rendering"
        for lose, arrows in [(CLEAR, 1), (CLEAR + "barrier c; ", 0),
                             (CLEAR.replace("raw", "0.store=dont_store raw"), 0)]:
            self.assertEqual(len(self.strip(f"image c; barrier c; {lose}{again}", code=None).arrows), arrows, lose)

    def test_dispatches_copies_and_secondaries(self):
        strip = self.strip(
            "image c usage=COLOR+SRC+STORAGE+SAMPLED; image d usage=COLOR+DST; barrier c; barrier d to=transfer_dst; "
            "compute k shader=store; dispatch k storage=c; barrier -; copy c to=d layout=general; pass of=d; "
            "pipeline x shader=sampled; secondary s; draw x sampled=c layout=general; finish; "
            "secondary t; draw x sampled=c layout=general; finish; begin contents=1; execute s; execute t", code=None)
        self.assertEqual([(row, column.split()[0], box) for (row, column), box in strip.boxes.items()
                          if "before" not in column and "colour" not in box],
                         [("c", "dispatch", "storage write"), ("c", "copy", "source"), ("c", "pass", "sampled"),
                          ("d", "copy", "destination")])
        self.assertIn("memory barrier", strip.headings)
        self.assertEqual(len(records(self.folder / "report", "use")), 4)

    def test_each_part_of_an_image_has_its_own_row(self):
        for image, barrier, rest, used, moved in [
                ("levels=3", "level=1 levels=2", "rendering c raw=1", "c mip level 0", "c mip levels 1-2"),
                ("layers=2 view_layers=1", "layer=1", "rendering c raw=1", "c layer 0", "c layer 1"),
                ("format=d32s8", "aspect=stencil_aspect", "rendering raw=1 depth=c", "c depth", "c stencil")]:
            strip = self.strip(f"image c {image}; barrier c {barrier}; barrier c {barrier}; {rest}; end_rendering")
            self.assertEqual(set(strip.boxes), {(used, "pass 1"), (moved, "before pass 1")})
            self.assertEqual(strip.boxes[moved, "before pass 1"], "2 barriers GENERAL")
            self.assertEqual(strip.marked, [(used, "pass 1")])

    def test_an_image_with_many_parts_has_one_row_and_no_layout_that_only_some_have(self):
        barriers = "".join(f"barrier c layer={i} layers=1; " for i in range(1, 30))
        strip = self.strip(f"image c layers=30 view_layers=1; {barriers} rendering c raw=1")
        self.assertEqual(strip.boxes["c", "before pass 1"], "29 barriers on several parts")
        self.assertIn("layer 0", strip.boxes["c", "pass 1"])

    def test_all_passes_of_an_atlas_feed_its_reader(self):
        tile = "rendering c raw=1 0.layout=general 0.load=clear width=8 height=8 {}; end_rendering; barrier -; "
        for second, origin, contents in [("x=8", "pass 1", "last written by pass 2 in its render area, and"),
                                         ("x=8 0.store=dont_store", "pass 1", "discarded by pass 2 in its render area"),
                                         ("", "pass 2", "last written by pass 2<")]:
            strip = self.strip(f"image c; barrier c; {tile.format('')}{tile.format(second)}copy c layout=general", None)
            self.assertEqual(strip.arrows, [("c", origin, "copy")], second)
            self.assertEqual("8×8 at 8, 0" in strip.boxes["c", "pass 2"], bool(second))
            self.assertIn(contents, self.text)

    def test_commands_of_one_kind_are_told_apart(self):
        copy = "copy c layout=general; "
        strip = self.strip(f"{HAZARDS}{CLEAR} barrier -; {copy} barrier -; {copy} barrier c from=transfer_dst")
        self.assertEqual([name for name in strip.headings if "copy" in name], ["copy 1", "copy 2"])
        self.assertRegex(self.text, r"It is marked at <a [^>]*>the barrier after copy 2<")

    def test_a_row_has_the_size_of_its_mip_level(self):
        (frame,) = self.frames("image c levels=2; view v of=c level=1; rendering v raw=1 width=8 height=8", code=None)
        self.assertRegex(words(of_class(frame, "name")[0]), "mip level 1 .* 32×16")

    def test_long_titles_keep_their_ends(self):
        strip = self.strip("image c; " + "".join(f"label {LONG}{end}; rendering c; end_rendering; end_label; "
                                                 for end in ["Opaque", "Glass"]), code=0)
        self.assertRegex(" ".join(filter(None, strip.headings)),
                         r"^pass 1 Scene\w+…\w+Opaque pass 2 Scene\w+…\w+Glass$")

    def test_long_names_keep_their_ends(self):
        strip = self.strip(f"image a named={LONG}Albedo; image b named={LONG}Normals; pass p of=a; pass q of=b; "
                           "begin p; end; begin q; end; submit; destroy image=b")
        self.assertRegex(" ".join(strip.rows), r"^Scene\w+\.\.\.\w+Albedo Scene\w+\.\.\.\w+Normals$")
        self.assertEqual(strip.marked, [(strip.rows[1], "pass 2 q")])

    def test_colour_slots(self):
        strip = self.strip("image a; image b; pass of=a,b; begin; end; rendering b,a; end_rendering", code=0)
        self.assertEqual([(row, box[:8]) for (row, column), box in strip.boxes.items() if column.startswith("pass")],
                         [("a", "colour 0"), ("a", "colour 1"), ("b", "colour 1"), ("b", "colour 0")])

    def test_stencil_layouts_are_shown_where_they_differ(self):
        (frame,) = self.frames("device form=2; image d format=d32s8; "
                               "pass final=depth_read stencil_final=general; begin")
        self.assertRegex(words(frame.find("aside")), r"finalLayoutDEPTH_READ_ONLY_OPTIMAL\s+stencil finalLayoutGENERAL")


class Links(Pages):
    def test_a_hazard_links_its_two_uses_and_the_barrier_that_falls_short(self):
        row = "c mip level 0"
        for barrier, place in [("c from=general level=0 levels=1", row), ("-", row)]:
            for first, second in [("", ""), ("submit;", ""), ("submit;", "submit;"),
                                  ("secondary s continues=0;", "finish; execute s;")]:
                script = (f"{HAZARDS}{CLEAR} barrier -; {CLEAR}{first} barrier {barrier} src={RENDERED} "
                          f"dst=TRANSFER:TRANSFER_WRITE; {second} copy c layout=general")
                strip = self.strip(script)
                self.assertEqual(strip.tags, [("1 earlier access", place, "pass 2"),
                                              ("1 falls short", place, "before copy"),
                                              ("1 read after write", place, "copy")], script)
        (excerpt,) = strips(Tree(self.text).root.find(".//article"))
        self.assertEqual([tag[0] for tag in excerpt.tags], ["earlier access", "falls short", "read after write"])

    def test_the_earlier_use_is_the_one_on_that_part_and_of_that_kind(self):
        other = "view v of=c level=1; rendering v raw=1 0.layout=general 0.load=clear width=8 height=8; end_rendering; "
        sample = "image d; pipeline x colors=rgba shader=sampled; rendering d; draw x sampled=c layout=general; "
        for script, earlier in [(CLEAR + other + "barrier c from=general to=transfer_src src=TOP_OF_PIPE", "pass 1"),
                                (f"{CLEAR} barrier -; {sample} end_rendering; clear_image c layout=general", "pass 2")]:
            self.assertIn(("1 earlier access", "c mip level 0", earlier), self.strip(HAZARDS + script).tags)

    def test_a_hazard_with_an_earlier_frame_an_acquire_or_a_present(self):
        self.frames(HAZARDS + "submit fence=e; wait e; " + f"{CLEAR} submit fence=f; {CLEAR} submit fence=g;", code=1)
        (excerpt,) = strips(Tree(self.text).root.find(".//article"))
        self.assertEqual([group[0] for group in excerpt.groups], ["an earlier frame", "this frame"])
        self.assertIn("earlier access: in an earlier frame", self.text)
        strip = self.strip("device with=hazards; swapchain s; acquire s signal=a; pass p of=s0 final=present; begin; "
                           "end; submit wait=a wait_stage=COLOR_ATTACHMENT_OUTPUT; present s")
        self.assertEqual([(tag, column) for tag, _, column in strip.tags],
                         [("1 earlier access", "acquire"), ("1 write after read", "pass 1 p"),
                          ("2 earlier access", "pass 1 p"), ("2 present after write", "present")])

    def test_a_link_goes_on_in_the_next_strip(self):
        frame = self.frames(f"{HAZARDS}{CLEAR}" + "image d; " + "rendering raw=1; end_rendering; " * 14
                            + "copy c layout=general", code=1)[0]
        self.assertEqual([[tag[0] for tag in strip.tags] for strip in strips(frame)],
                         [["1 earlier access"], ["1 earlier access: pass 1", "1 read after write"]])

    def test_a_wrong_layout_is_linked_to_what_has_set_it(self):
        for before, after in [("", ""), ("", "submit;"), ("submit;", "secondary s continues=0; finish; execute s;")]:
            self.assertEqual(self.strip(FIVE.format(before, after)).tags,
                             [("1 layout set", "hdr", "before pass 3 Particles"),
                              ("1 wrong layout", "hdr", "pass 3 Particles")])
            self.assertIn('It is marked at <a href="#frame-1-pass-3">pass 3 (Particles)', self.text)

    def test_a_mistake_inside_a_pass_is_marked_there(self):
        start = "image c; pass p; pipeline x colors=rgba; begin; end; "
        for rest in ["begin; draw x", "begin; clear width=99",
                     "secondary s; draw x; finish; begin contents=1; execute s",
                     "secondary s continues=0; barrier to=general; rendering c raw=1; end_rendering; finish; execute s",
                     "barrier; submit; secondary s continues=0; rendering c raw=1; end_rendering; finish; execute s"]:
            self.assertEqual([column[:6] for _, column in self.strip(start + rest).marked], ["pass 2"], rest)

    def test_a_destruction_or_a_creation_is_marked_at_the_pass_that_uses_the_object(self):
        start = "image a; image b; image c; pass p of=a; pass q of=b {}; pass r of=c; "
        passes = "begin p; end; begin q; end; begin r; end; "
        for wrong, rest in [("", "submit; destroy framebuffer=q"), ("", "submit fence=f; destroy view=b"),
                            ("", "submit; destroy image=b"), ("", "submit; destroy pass=q"),
                            ("", "finish x; destroy framebuffer=q; submit x"), ("width=99", ""),
                            ("final=undefined", "")]:
            strip = self.strip(start.format(wrong) + passes + rest)
            self.assertEqual({column for _, column in strip.marked}, {"pass 2 q"}, wrong + rest)

    def test_a_destruction_in_a_later_frame_is_marked_by_the_numbers_in_its_labels(self):
        def frame(number, outer):
            return f"label Frame_{number}; label {outer}; " + "".join(
                f"label Cascade_{i}; label Opaque; pass p{number}{i} of=c; begin p{number}{i}; end; end_label; "
                "end_label; " for i in range(3)) + f"end_label; end_label; submit fence=f{number}; "
        for outer in ["Scene", LONG]:
            strip = self.strip(f"image c; {frame(9, outer)} wait f9; {frame(10, outer)} destroy framebuffer=p101")
            self.assertEqual({column for _, column in strip.marked}, {"pass 2 Opaque"}, outer)

    def test_a_finding_in_a_transfer_or_a_barrier_is_marked_there(self):
        start = "image c; image d; barrier d; rendering c; end_rendering; "
        for rest, place in [("copy c", ("c", "copy")), ("barrier d from=transfer_src", ("d", "before ")),
                            ("barrier c from=color_optimal to=transfer_dst", ("c", "before "))]:
            self.assertEqual(self.strip(start + rest).marked, [place], rest)

    def test_the_picture_of_a_finding_has_the_wrong_barrier_among_several(self):
        page = self.page(*PERFORM, code=1, input="image c; barrier c to=color_optimal; barrier c from=transfer_src; "
                         "barrier c from=general to=color_optimal; rendering c raw=1\n")
        self.assertEqual(list(strips(page.find(".//article"))[0].boxes.values()),
                         ["3 barriers from UNDEFINED to COLOR_ATTACHMENT from TRANSFER_SRC to GENERAL "
                          "from GENERAL to COLOR_ATTACHMENT"])

    def test_a_finding_without_a_frame_says_why(self):
        for script, reason in [("image c; pass p width=99; framebuffer", "no frame with a render pass"),
                               ("image c; pass p; begin; end; pass q width=99; framebuffer", "no recorded pass is"),
                               ("image c; pass; begin; end; submit; idle; barrier to=transfer_dst; stop",
                                "no recorded frame has this")]:
            self.frames(script, code=1)
            self.assertIn("It is not drawn in a frame: " + reason, self.text)

    def test_a_pass_that_cannot_be_told_from_others_is_not_marked(self):
        frame = "image c; image d; pass p of=c; pass q of=d; begin p; end; begin q; end; submit fence=f; "
        self.frames(frame + "wait f; " + re.sub(r"\b([cdpqf])\b", r"\g<1>2", frame) + "destroy framebuffer=q2", code=1)
        self.assertIn("no debug label or name tells them apart", self.text)
        self.assertNotIn("marked error", self.text)


class Contents(Pages):
    def test_where_they_are_rendered_lost_and_read(self):
        first, read = "pass 1 Geometry", "pass 2 Lighting"
        again = (f"barrier gbuffer from=color_optimal to=color_optimal; rendering gbuffer raw=1 {WHOLE} "
                 "0.load=dont_care; end_rendering; barrier gbuffer from=color_optimal to=shader_read")
        for change, lost, reader in [({"store": "dont_store"}, first, read),
                                     ({"between": "barrier gbuffer to=shader_read"}, "before " + read, read),
                                     ({"between": "submit; barrier gbuffer to=shader_read"}, "before " + read, read),
                                     ({"between": again}, "pass 2", "pass 3 Lighting"),
                                     ({"image": "image hdr memory=gbuffer"}, "before " + read, read)]:
            strip = self.strip(lost_contents(**change), code=0)
            self.assertEqual([(tag, column) for tag, _, column in strip.tags],
                             [("1 rendered", first), ("1 contents lost", lost), ("1 reads lost contents", reader)])
            self.assertNotIn(("gbuffer", reader), [(row, to) for row, _, to in strip.arrows], change)
            self.assertNotIn("last written by pass 1", self.text)

    def test_a_wasted_store_is_marked_at_its_pass_only(self):
        page = self.page(*PERFORM, input=lost_contents() + "\n", options=["--advise"])
        self.assertEqual(strips(page.find(".//section"))[0].tags, [("1 wasted store", "hdr", "pass 2 Lighting")])
        (excerpt,) = strips(page.find(".//article"))
        self.assertEqual(excerpt.headings, ["pass 2 Lighting", "barrier", "pass 3 Again"])
        self.assertEqual(words(page.find(".//h1")), "vkimageless: perform passed")

    def test_a_wasted_load_is_marked_at_its_attachment(self):
        page = self.page(*PERFORM, options=["--advise"], input=(
            "device with=contents; image a; image b; barrier a; barrier b; "
            f"rendering a,b raw=1 {WHOLE} 0.layout=general 1.layout=general "
            "0.load=clear; end_rendering; barrier -; copy a layout=general\n"))
        self.assertIn(("wasted load", "b"), [(tag[2:], row) for tag, row, _ in strips(page.find(".//section"))[0].tags])
        self.assertNotIn(("a", "pass 1"), strips(page.find(".//section"))[0].marked)


class WhichFrames(Pages):
    def test_identical_frames_are_drawn_once_and_counted(self):
        script = "label Frame_{0}; image c_{0} width={1}; rendering c_{0}; end_rendering; submit fence=f; wait f"
        frames = self.frames(*[script.format(i, 64 if i < 5 else 99) for i in range(7)], "image c; pass; begin")
        self.assertEqual([words(frame.find("h3")) for frame in frames],
                         ["Frame 1: 1 pass submitted 5 times, and 2 more at other sizes",
                          "Frame 2: 1 pass submitted 1 time"])

    def test_distinct_frames_are_bounded_but_a_late_finding_has_room(self):
        frames = self.frames(*[long_frame(passes) for passes in range(1, 31)], long_frame(3, 1), code=1)
        self.assertEqual(len(frames), 17)
        self.assertTrue(of_class(frames[0], "marked"))
        self.assertIn("14 other frames are not shown", self.text)

    def test_the_main_frame_has_room_after_many_frames_of_loading(self):
        frames = self.frames(*[long_frame(passes) for passes in range(1, 21)], *[long_frame(25)] * 30)
        self.assertEqual(words(frames[0].find("h3")), "Frame 1: 25 passes submitted 30 times")
        self.assertIn("4 other frames are not shown", self.text)

    def test_frames_differ_only_in_what_is_drawn(self):
        (frame,) = self.frames(*[f"image other; image c; {extra} rendering c; end_rendering; submit fence=f; wait f"
                                 for extra in ["", "barrier other to=general;",
                                               "barrier - src=TRANSFER dst=TRANSFER;"]])
        self.assertEqual(strips(frame)[0].rows, ["c"])

    def test_frames_differ_in_views_slots_uses_and_masks(self):
        script = ("image c flags=MUTABLE {}; barrier c to=color_optimal {}; rendering {} raw=1 0.load=clear {}; "
                  "end_rendering; barrier c from=color_optimal; {}")
        same = ["", "", "c", "", ""]
        changes = ["view_format=srgb", "src=TRANSFER", "-,c", "view_mask=1", "copy c layout=general"]
        frames = self.frames(*[script.format(*same[:i], *changes[i:i + 1], *same[i + 1:]) for i in range(6)], code=None)
        self.assertEqual(len(frames), 6)
        self.assertIn("as R8G8B8A8_SRGB", strips(frames[0])[0].boxes["c", "pass 1"])

    def test_frames_of_several_processes_say_whose_they_are(self):
        page = self.page("sh", "-c", 'for i in c c,d; do echo "image c; image d; rendering $i" | "$@"; done', "sh",
                         *PERFORM)
        headings = [re.match(r"Frame \d of perform, process (\d+):", words(one))
                    for one in page.findall(".//section/h3")]
        self.assertEqual(len({heading[1] for heading in headings}), 2)
        self.assertEqual(words(page.find(".//title")), "vkimageless: perform passed")

    def test_passes_that_are_submitted_again_are_explained(self):
        self.frames("image c; pass; begin; end; finish b; " + "submit b; idle; " * 20)
        self.assertRegex(self.text, r"(?s)1 render pass in.*counts once, when it is recorded.* 20 passes.*</header>")
        self.frames("image c; pass; begin; end")
        self.assertNotIn("counts once", self.text)

    def test_frames_are_recorded_only_on_request(self):
        self.run_program(COMMAND, "--report", "report", "--", *PERFORM, input=long_frame(2) + "\n")
        self.assertEqual({record["type"] for record in records(self.folder / "report")}, {"start", "summary", "end"})
        self.run_program(COMMAND, "report", "--html", "page.html", "report")
        self.assertIn("No frame was recorded. A report has frames if", words(self.read("page.html")))

    def test_both_forms_of_the_command_write_the_same_page(self):
        self.frames(FIVE.format("", ""), code=1)
        first = self.text
        self.run_program(COMMAND, "report", "--html", "again.html", "report", code=1)
        self.assertEqual((self.folder / "again.html").read_text(), first)
        settings = "RECORD_FRAMES=1 CALL_SITES=1 REPORT_FILE=own"
        self.run_program(*PERFORM, settings, input=FIVE.format("", "") + "\n")
        self.run_program(COMMAND, "report", "--html", "own.html", "own", code=1)
        self.assertEqual(words(self.read("own.html").find(".//section")), words(Tree(first).root.find(".//section")))

    def test_recording_works_without_the_rules(self):
        env = {SETTING + "VALIDATE": 0, SETTING + "RECORD_FRAMES": 1, SETTING + "REPORT_FILE": "own",
               **with_layers("ours")}
        self.run_program(BUILD / "tests/perform", "inherit", "", input=long_frame(2) + "\n", env=env)
        self.assertEqual(len(records(self.folder / "own", "pass")), 2)

    def test_a_long_frame_opens_where_its_finding_is(self):
        (frame,) = self.frames(render_graph(200, 50, 137), code=1)
        self.assertEqual(sum(name.startswith("pass") for strip in strips(frame) for name in strip.headings), 200)
        (fold,) = [one for one in frame.findall("details") if "open" in one.attrib]
        self.assertEqual([place for strip in strips(fold) for place in strip.marked],
                         [("target_36", "pass 138 Effect_137")])

    def test_a_fold_names_each_finding_once(self):
        (frame,) = self.frames(HAZARDS + CLEAR * 50, code=1)
        self.assertEqual([words(one) for one in of_class(frame.find("details/summary"), "badge")], ["1"])

    def test_reports_of_earlier_releases_make_a_whole_page(self):
        for report in SOURCE.glob("tests/data/*.jsonl"):
            self.run_program(COMMAND, "report", "--html", "page.html", report, code=None)
            self.assertIn(records(report, "finding")[0]["id"], words(self.read("page.html")))
        self.run_program(COMMAND, "report", "--html", "page.html", OLD_REPORT, code=1)
        first, second, third = [strips(frame)[0] for frame in self.read("page.html").findall(".//section")]
        self.assertEqual([tag[0] for tag in first.tags], ["1 layout set", "1 wrong layout"])
        self.assertEqual(first.boxes["shadows", "pass 1 Shadows"], "depth CLEAR → STORE to DEPTH_STENCIL_READ_ONLY")
        self.assertEqual(second.rows, ["c mip level 0", "c mip level 1"])
        self.assertEqual(third.marked, [(None, "pass 1 Main")])
        self.run_program(COMMAND, "report", "--html", "page.html", SOURCE / "tests/data/report-frames-with-uses.jsonl")
        self.assertEqual([tag[0] for tag in strips(self.read("page.html").find(".//section"))[0].tags],
                         ["1 earlier access", "1 falls short", "1 read after write"])


class Findings(Pages):
    def test_a_finding_has_its_picture_source_and_fix_even_after_a_crash(self):
        page = self.page(PLAY, "width=100 height=50 image.width=200 image.height=50 area.x=50 area.width=150",
                         "then=crash", code=1)
        boxes = {box.get("class"): [float(box.get(key)) for key in ["x", "width", "height"]]
                 for box in page.find(".//figure/svg")}
        self.assertEqual(boxes, {"attachment": [6, 340, 85], "framebuffer": [6, 170, 85], "area": [91, 255, 85]})
        self.assertRegex(words(of_class(page, "here")[0]), r"/\* the begin \*/$")
        self.assertEqual(len(of_class(page, "source")[0]), 7)
        self.assertIn("Fix: renderArea.extent.width = 50;", words(page))
        self.assertIn("up to a finding", words(page.find(".//section/h3")))
        self.assertEqual([words(cell).strip() for cell in page.findall(".//tbody/tr/td")[1:]],
                         ["R8G8B8A8_UNORM", "1 imageless (1 alive at once)", "1 imageless (1 alive at once)"])

    def test_each_kind_of_size_mistake_has_a_picture(self):
        for scene in [WRONG, "classic=1 image.width=50 width=96", "area.y=-4"]:
            self.assertGreaterEqual(len(self.page(PLAY, scene, code=1).findall(".//figcaption/div")), 2, scene)
        self.assertIn("attachment", words(self.page(PLAY, "image.width=200 area.y=-4", code=1).find(".//figcaption")))
        for scene, pictures in [("image.width=50", 1), ("layers=2 view.layers=1", 0)]:
            page = self.page(PLAY, "classic=1 " + scene, "begins=0", code=1)
            self.assertEqual(len(page.findall(".//figure")), pictures, scene)
        for script in ["image c; rendering c width=99", "image c; pass; begin; clear width=99"]:
            self.frames(script, code=1)
            self.assertIn("<figure>", self.text)

    def test_names_stay_text_and_nothing_is_fetched(self):
        name = HOSTILE.replace(" ", "").replace(";", "")
        self.frames(f"label {name}; image {name[:23]}; pass initial=general; begin", code=1)
        page = self.page(PLAY, WRONG, f"name={HOSTILE}", code=1), Tree(self.text).root
        for tree in page:
            self.assertEqual({element.tag for element in tree.iter()} & {"script", "link", "img", "iframe"}, set())
        self.assertIn('<script>alert("&")</script>\\x1b\\u202e', words(page[0]))
        self.assertNotRegex(self.text, r"url\(|@import| src=")

    def test_a_run_that_failed_otherwise_is_not_shown_as_passed(self):
        for command, code in [(["true"], 3), (["sh", "-c", '"$0" ""; exit 7', PLAY], 7)]:
            self.assertEqual(words(self.page(*command, code=code).find(".//h1")).split()[-1], "failed")
        self.assertEqual(words(self.page(PLAY, "").find(".//h1")), "vkimageless: play passed")
        self.run_program(COMMAND, "--html", "page.html", "--nonsense", code=2)
        self.assertIn("did not finish", words(self.read("page.html")))
        self.assertIn("Usage:", self.run_program(COMMAND, "--h").stdout)

    def test_the_callers_of_a_wrapper_have_their_source(self):
        game = self.compile("game", program(
            "static void create(void) {\nvkCreateFramebuffer(t->device, TINY_FRAMEBUFFER(t, 4), NULL, &t->framebuffer);"
            "\n}\n\n\n\nstatic void begin(void) { RENDER(t, 8); }\n\n\n\n\n"
            "static void shadows(void) { begin(); /* in the engine */ }",
            "create(); /* on a resize */\n\n\n\nshadows(); /* in the game */"))
        page = self.page(game, code=1)
        shown = "".join(words(one) for one in of_class(page.find(".//article"), "source"))
        for line in ["in the engine", "in the game", "on a resize"]:
            self.assertIn(line, shown)

    def test_several_findings_have_a_list(self):
        page = self.page(*PERFORM, code=1,
                         input="image c; pass p height=99; framebuffer p; stop\n" + FIVE.format("", "") + "\n")
        self.assertEqual([link.get("href") for link in page.findall(".//ol/li//a")], ["#finding-1", "#finding-2"])
        self.assertIn("the height of attachment 0 is too small", words(page.find(".//ol/li")))
        page = self.page(*PERFORM, code=1, input=f"{HAZARDS}{CLEAR}{CLEAR} copy c layout=general\n")
        self.assertEqual([words(one).split(", ")[-1] for one in page.findall(".//ol/li//small")],
                         ["pass 2 of frame 1", "the copy of frame 1"])

    def test_the_framebuffers_have_their_totals_in_a_sentence(self):
        self.frames("image a; image b; image c; pass p of=a; pass q of=b; pass r of=c; framebuffer p; "
                    "framebuffer q; framebuffer r")
        self.assertRegex(self.text, r"The program created 3 framebuffers. [12] imageless framebuffers? would do")


if __name__ == "__main__":
    unittest.main()
