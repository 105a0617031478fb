"""--html: what a reader sees and can reach in Chromium, on a desktop and on a phone."""
import json
import unittest

from browser import DESKTOP, PHONE, Browser
from harness import COMMAND, PLAY, SOURCE
from page_frames import FIVE, RENDERED, lost_contents, render_graph, renderer
from pages import HOSTILE, OLD_REPORT, PERFORM, Pages

AUDIT = (SOURCE / "tests/support/page_audit.js").read_text()
LONG_NAMES = ("".join(f"label {name}; " for name in ["W" * 90, HOSTILE.replace(";", ""), "影" * 20, "d", "e"])
              + f"image {'M' * 23} format=d32s8; pass; begin; end; begin; clear width=99; end; label f; begin")
WARNING = ("device with=hazards; image t; image c; barrier t; rendering t raw=1 0.layout=general 0.load=clear; "
           "end_rendering; pipeline x colors=rgba shader=branch; rendering c; draw x sampled=t layout=general")
EARLIER_FRAME = ("device with=hazards; image d format=d32; "
                 "dependency to=0 src=TOP_OF_PIPE dst=ALL_GRAPHICS:MEMORY_WRITE; "
                 "pass load=clear; begin; end; submit fence=f; begin; end; submit fence=g")


class InBrowser(Pages):
    @classmethod
    def setUpClass(cls):
        cls.browser = Browser()
        cls.addClassCleanup(cls.browser.close)

    def open(self, width, **how):
        path = self.folder / "page.html"
        self.assertEqual(self.browser.open(path, width, **how), [path.as_uri()])
        self.browser.evaluate(AUDIT)
        self.is_phone = json.dumps(width == PHONE)

    def assert_no(self, faults):
        self.assertEqual(self.browser.evaluate(faults)[:8], [], f"on a phone: {self.is_phone}")

    def assert_readable(self):
        for width in [DESKTOP, PHONE]:
            self.open(width)
            self.assert_no("faultsOfLinks()")
            self.browser.evaluate("document.querySelectorAll('details').forEach(one => one.open = true)")
            self.assert_no(f"faultsOfLayout(document.body, {self.is_phone})")
            self.assert_no("faultsOfButtons()")
            if width == PHONE:
                self.assert_no("faultsOfNames()")

    def test_hazards_warnings_long_names_and_a_baseline(self):
        known = FIVE.format("", "") + "\n"
        self.run_program(COMMAND, "--write-baseline", "baseline", "--", *PERFORM, input=known)
        scripts = [renderer(RENDERED), LONG_NAMES, WARNING, EARLIER_FRAME, lost_contents("dont_store"),
                   "image c; pass p; begin; end; submit; destroy framebuffer=p"]
        page = self.page(*PERFORM, input=known + "\n".join(scripts) + "\n", code=1,
                         options=["--baseline", "baseline", "--advise"])
        self.assertLessEqual({"error", "warning", "known", "note"},
                             {one.get("class") for one in page.iter("article")})
        self.assert_readable()

    def test_two_hundred_passes_on_fifty_images(self):
        self.frames(render_graph(200, 50, 137), code=1)
        self.assert_readable()

    def test_a_crash_with_a_picture_of_sizes(self):
        self.page(PLAY, "width=1000 height=50 image.width=2000 image.height=50 area.x=50 area.width=1500",
                  f"name={'n' * 300}", "then=crash", code=1)
        self.assertIn("<figure>", self.text)
        self.assert_readable()

    def test_a_report_of_an_earlier_release(self):
        self.run_program(COMMAND, "report", "--html", "page.html", OLD_REPORT, code=1)
        self.assert_readable()

    def test_the_first_screen_has_the_verdict_the_picture_and_the_fix(self):
        self.frames(renderer(RENDERED), code=1)
        for width in [DESKTOP, PHONE]:
            self.open(width)
            self.assert_no("[...document.querySelectorAll('h1, article h3, article .tag, .fix')]"
                           ".filter(one => !holds(screenBox(), one.getBoundingClientRect())).map(say)")
            self.assertEqual(self.browser.evaluate("document.querySelectorAll('section .strip').length"), 1)

    def test_every_detail_opens_from_the_keyboard(self):
        self.frames(FIVE.format("", "barrier -;"), code=1)
        for width in [DESKTOP, PHONE]:
            self.open(width)
            unseen = set(self.browser.evaluate("[...document.querySelectorAll('[popover]')].map(one => one.id)"))
            self.assertGreater(len(unseen), 7)
            for _ in range(60):
                self.browser.press("Tab")
                if (target := self.browser.evaluate("document.activeElement.popoverTargetElement?.id")) in unseen:
                    self.assertTrue(self.browser.evaluate("isInView(document.activeElement)"), target)
                    self.browser.press("Enter")
                    self.assert_no(f"faultsOfOpenDetail({self.is_phone})")
                    self.browser.press("Escape")
                    unseen.remove(target)
                if not unseen:
                    break
            self.assertEqual(unseen, set())

    def test_a_barrier_opens_by_touch(self):
        self.frames(renderer(RENDERED), code=1)
        self.open(PHONE)
        self.browser.tap(*self.browser.evaluate(
            "(box => [box.x + box.width / 2, box.y + box.height / 2])"
            "(document.querySelector('article .linked .barrier').getBoundingClientRect())"))
        text = self.browser.evaluate(
            "new Promise(function look(answer) { const detail = document.querySelector(':popover-open');"
            "detail ? answer(detail.innerText) : requestAnimationFrame(() => look(answer)); })")
        self.assertRegex(text, r"names hdr(?s:.*)dstAccessMask\s+COLOR_ATTACHMENT_WRITE")
        self.assert_no("faultsOfOpenDetail(true)")

    def test_both_themes(self):
        self.page(PLAY, "")
        for dark, colour in [(False, "rgb(255, 255, 255)"), (True, "rgb(15, 19, 25)")]:
            self.open(DESKTOP, dark=dark)
            self.assertEqual(self.browser.evaluate("getComputedStyle(document.body).backgroundColor"), colour)

    def test_the_audit_notices_faults(self):
        self.frames(renderer(RENDERED), code=1)
        for style, audit, fault in [(".name {position: static}", "faultsOfNames()", "scrolled away"),
                                    (".tag {height: 2px}", "faultsOfLayout(document.body, true)", "its box"),
                                    (".box {margin-top: -30px}", "faultsOfLayout(document.body, true)", "overlaps"),
                                    (".excerpt > div {width: 500px}", "faultsOfLayout(document.body, true)", "cut off"),
                                    ("#frames {display: none}", "faultsOfLinks()", "does not arrive")]:
            self.open(PHONE)
            self.browser.evaluate(f"document.querySelector('style').append('{style}')")
            self.assertIn(fault, " ".join(self.browser.evaluate(audit)))


if __name__ == "__main__":
    unittest.main()
