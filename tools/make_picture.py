#!/usr/bin/env python3
"""Makes docs/frame.png from the HTML page of a frame that lavapipe renders and presents.

    xvfb-run tools/make_picture.py BUILD_FOLDER
"""
import importlib
import subprocess
import sys
import tempfile
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[1]


def main(build: Path) -> None:
    sys.dont_write_bytecode = True
    sys.path.append(str(SOURCE / "tests/support"))
    frames, browsers = importlib.import_module("page_frames"), importlib.import_module("browser")
    with tempfile.TemporaryDirectory() as folder:
        page = Path(folder) / "page.html"
        subprocess.run([build / "bin/vkimageless", "--html", page, "--", build / "tests/perform", "lavapipe", "ours"],
                       input=frames.renderer(frames.RENDERED) + "\n", text=True, stdout=subprocess.DEVNULL, check=False)
        browser = browsers.Browser()
        try:
            browser.open(page, browsers.DESKTOP)
            if not browser.evaluate("document.querySelector('section .link') != null"):
                sys.exit("the frame has no hazard")
            (SOURCE / "docs/frame.png").write_bytes(browser.picture("section", margin=10))
        finally:
            browser.close()


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]).resolve())
