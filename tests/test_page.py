"""--html: what the page says, and how Chromium lays it out."""
import html.parser
import json
import os
import re
import unittest
from xml.etree import ElementTree

from harness import BUILD, COMMAND, PLAY, SETTING, WRONG, Case, records, with_layers

PERFORM = [BUILD / "tests/perform", "test", "ours"]
FIVE = ("image shadows format=d32 width=512; image hdr; swapchain; acquire as=back; "
        "pass a of=shadows load=clear final=ds_read; pass b of=hdr; pass c of=hdr initial=color_optimal load=0; "
        "pass d of=back final=present; label Frame; label Shadows; begin a; end; end_label; label Lighting; begin b; "
        "end; end_label; {} barrier hdr to=shader_read; {} label Particles; begin c; end; end_label; "
        "rendering hdr 0.load=clear; end_rendering; begin d; end; submit; present; idle")
HOSTILE = '</title></text></svg><script>alert("&")</script>\x1b\u202e'
# The page itself has no script and allows none, so the test measures a copy.
MEASURE = """<script>
document.querySelectorAll("details").forEach(one => one.open = true);
const spills = [...document.querySelectorAll("g.cell, g.pass")].flatMap(group => {
    const box = group.querySelector("rect").getBBox();
    return [...group.querySelectorAll("text")].map(text => [text.textContent, text.getBBox()]).filter(
        ([_, own]) => own.x + own.width > box.x + box.width || own.y + own.height > box.y + box.height + 1);
});
const lost = [...document.querySelectorAll("a[href^='#']")].map(link => link.getAttribute("href")).filter(
    target => !document.querySelector(target));
document.title = JSON.stringify({spills: spills.map(one => one[0]), lost: lost, scripts: document.scripts.length,
    cells: document.querySelectorAll("g.cell").length, wide: document.documentElement.scrollWidth > innerWidth,
    background: getComputedStyle(document.body).backgroundColor});
</script>"""


class Tree(html.parser.HTMLParser):
    """Fails for an element that is not closed in order."""

    def __init__(self, text):
        super().__init__()
        self.open = [ElementTree.Element("page")]
        self.feed(text)
        (self.root,) = self.open

    def handle_starttag(self, tag, attributes):
        element = ElementTree.SubElement(self.open[-1], tag, {key: value or "" for key, value in attributes})
        if tag not in ("meta", "br"):
            self.open.append(element)

    def handle_endtag(self, tag):
        assert self.open.pop().tag == tag, tag

    def handle_data(self, data):
        ElementTree.SubElement(self.open[-1], "data").text = data


def words(element):
    return "".join(element.itertext())


def lines(group):
    return [words(text) for text in group.iter("text")]


def of_class(element, tag, name):
    return [one for one in element.iter(tag) if name in one.get("class", "").split()]


def long_frame(passes, wrong=None):
    return "".join(f"image target_{i}; " for i in range(20)) + "".join(
        f"label Effect_{i}; barrier target_{i % 20} to={'general' if i == wrong else 'color_optimal'}; "
        f"rendering target_{i % 20} raw=1; end_rendering; end_label; " for i in range(passes))


class Pages(Case):
    def page(self, *command, code=0, options=(), **more):
        self.run_program(COMMAND, "--html", "page.html", "--report", "report", *options, "--", *command, code=code,
                         **more)
        return self.read("page.html")

    def read(self, name):
        self.text = (self.folder / name).read_text()
        return Tree(self.text).root

    def frames(self, *scripts, code=0):
        return self.page(*PERFORM, code=code, input="".join(script + "\n" for script in scripts)).findall(".//section")


class Content(Pages):
    def test_a_frame_shows_passes_images_barriers_and_its_finding(self):
        for before, after in [("", ""), ("", "submit;"), ("submit;", "secondary s continues=0; finish; execute s;")]:
            (frame,) = self.frames(FIVE.format(before, after), code=1)
            self.assertEqual([lines(one)[0] for one in of_class(frame, "g", "pass")],
                             ["1. Shadows", "2. Lighting", "3. Particles",
                              "4. Frame" if not before + after else "pass 4",
                              "5. Frame" if not before + after else "5. d"])
            self.assertEqual(lines(of_class(frame, "g", "row")[0]), ["shadows", "D32_SFLOAT", "512×32"])
            cells = of_class(frame, "g", "cell")
            self.assertEqual(lines(cells[0]), ["depth", "CLEAR → STORE", "from UNDEFINED",
                                               "in   DEPTH_STENCIL_ATTACHMENT", "to   DEPTH_STENCIL_READ_ONLY"])
            self.assertEqual(lines(cells[3]), ["colour", "CLEAR → STORE", "in   COLOR_ATTACHMENT"])
            self.assertEqual([lines(one) for one in of_class(frame, "g", "barrier")],
                             [["SHADER_READ_ONLY", "from UNDEFINED"], ["COLOR_ATTACHMENT", "from UNDEFINED"]])
            self.assertEqual([bool(of_class(cell, "rect", "marked")) for cell in cells], [0, 0, 1, 0, 0])
            self.assertIn("It is marked in <a href=\"#frame-1-pass-3\">", self.text)

    def test_a_mistake_inside_a_pass_is_marked_there(self):
        start = "image c; pass p; pipeline x colors=rgba; begin; end; "
        for rest in ["begin; draw x", "begin; clear width=99",
                     "secondary s; draw x; finish; begin contents=1; execute s",
                     "secondary s continues=0; barrier to=general; rendering c raw=1; end_rendering; finish; execute s",
                     "barrier; submit; secondary s continues=0; rendering c raw=1; end_rendering; finish; execute s"]:
            (frame,) = self.frames(start + rest, code=1)
            self.assertEqual([bool(of_class(one, "rect", "marked")) for one in of_class(frame, "g", "pass")],
                             [0, 1], rest)

    def test_identical_frames_are_drawn_once_and_counted(self):
        script = "label Frame_{0}; image c_{0} width={1}; rendering c_{0}; end_rendering; submit fence=f; wait f"
        frames = self.frames(*[script.format(i, 64 if i < 5 else 99) for i in range(7)], "image c; pass; begin")
        self.assertEqual([words(frame.find("h3")) for frame in frames],
                         ["Frame 1: 1 pass submitted 5 times, and 2 more at other sizes",
                          "Frame 2: 1 pass submitted 1 time"])

    def test_distinct_frames_are_bounded_but_a_late_finding_has_room(self):
        frames = self.frames(*[long_frame(passes) for passes in range(1, 31)], long_frame(3, 1), code=1)
        self.assertEqual(len(frames), 17)
        self.assertTrue(of_class(frames[0], "rect", "marked"))
        self.assertIn("14 other frames are not shown", self.text)

    def test_the_main_frame_has_room_after_many_frames_of_loading(self):
        frames = self.frames(*[long_frame(passes) for passes in range(1, 21)], *[long_frame(25)] * 30)
        self.assertEqual(words(frames[0].find("h3")), "Frame 1: 25 passes submitted 30 times")
        self.assertIn("4 other frames are not shown", self.text)

    def test_frames_differ_only_in_what_is_drawn(self):
        (frame,) = self.frames(*[f"image other; image c; {extra} rendering c; end_rendering; submit fence=f; wait f"
                                 for extra in ["", "barrier other to=general;"]])
        self.assertEqual([lines(row)[0] for row in of_class(frame, "g", "row")], ["c"])

    def test_stencil_layouts_are_shown_where_they_differ(self):
        (frame,) = self.frames("device form=2; image d format=d32s8; "
                               "pass final=depth_read stencil_final=general; begin")
        self.assertEqual(lines(of_class(frame, "g", "cell")[0])[-2:], ["to   DEPTH_READ_ONLY", "stencil to GENERAL"])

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

    def test_a_finding_has_its_picture_source_and_fix_even_after_a_crash(self):
        page = self.page(PLAY, "width=100 height=50 image.width=200 image.height=50 area.x=50 area.width=150",
                         "then=crash", code=1)
        boxes = {box.get("class"): [float(box.get(key)) for key in ["x", "width", "height"]]
                 for box in page.find(".//figure/svg")}
        self.assertEqual(boxes, {"attachment": [6, 340, 85], "framebuffer": [6, 170, 85], "area": [91, 255, 85]})
        self.assertRegex(words(of_class(page, "span", "here")[0]), r"/\* the begin \*/$")
        self.assertEqual(len(of_class(page, "pre", "source")[0]), 7)
        self.assertIn("Fix: renderArea.extent.width = 50;", words(page))
        self.assertIn("up to a finding", words(page.find(".//section/h3")))
        self.assertEqual([words(cell) for cell in page.findall(".//tbody/tr/td")[1:]],
                         ["R8G8B8A8_UNORM", "imageless", "1", "1", "1", "1"])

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
            self.assertEqual(words(self.page(*command, code=code).find(".//h1")), "vkimageless: failed")
        self.assertEqual(words(self.page(PLAY, "").find(".//h1")), "vkimageless: passed")
        self.run_program(COMMAND, "--html", "page.html", "--nonsense", code=2)
        self.assertIn("did not finish", words(self.read("page.html")))
        self.assertIn("Usage:", self.run_program(COMMAND, "--h").stdout)

    def test_recording_works_without_the_rules(self):
        env = {SETTING + "VALIDATE": 0, SETTING + "RECORD_FRAMES": 1, SETTING + "REPORT_FILE": "own",
               **with_layers("ours")}
        self.run_program(BUILD / "tests/perform", "inherit", "", input=long_frame(2) + "\n", env=env)
        self.assertEqual(len(records(self.folder / "own", "pass")), 2)


class InChromium(Pages):
    def measure(self, *flags):
        policy = r'<meta http-equiv="Content-Security-Policy"[^>]*>'
        (self.folder / "copy.html").write_text(re.sub(policy, "", self.text) + MEASURE)
        done = self.run_program("chromium", "--headless", "--disable-gpu", "--no-first-run", "--disable-sync",
                                "--disable-background-networking", "--disable-component-update", "--disable-quic",
                                "--host-resolver-rules=MAP * ~NOTFOUND", f"--user-data-dir={self.folder / 'profile'}",
                                "--window-size=1400,900", *["--no-sandbox"] * (os.geteuid() == 0), *flags, "--dump-dom",
                                (self.folder / "copy.html").as_uri())
        return json.loads(html.unescape(re.search("<title>(.*?)</title>", done.stdout)[1]))

    def test_text_fits_its_boxes_and_links_lead_somewhere_in_both_themes(self):
        long_names = f"label {'W' * 90}; label {HOSTILE.replace(';', '')}; image d format=d32s8; pass; begin"
        self.frames(long_frame(200, 137), FIVE.format("", ""), long_names, code=1)
        expected = {"spills": [], "lost": [], "scripts": 1, "cells": 206, "wide": False}
        self.assertEqual(self.measure(), {**expected, "background": "rgb(255, 255, 255)"})
        self.assertEqual(self.measure("--blink-settings=preferredColorScheme=0"),
                         {**expected, "background": "rgb(15, 19, 25)"})


if __name__ == "__main__":
    unittest.main()
