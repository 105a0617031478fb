"""Makes HTML pages, and reads what they say."""
import html.parser
import re
from xml.etree import ElementTree

from harness import BUILD, COMMAND, SOURCE, Case

PERFORM = [BUILD / "tests/perform", "test", "ours"]
OLD_REPORT = SOURCE / "tests/data/report-frames-of-passes-and-barriers.jsonl"
HOSTILE = '</title></button></svg><script>alert("&")</script>\x1b\u202e'


class Tree(html.parser.HTMLParser):
    """Fails for an element that is not closed in order."""

    def __init__(self, text):
        super().__init__()
        self.open = [ElementTree.Element("page")]
        self.feed(text)
        (self.root,) = self.open

    def handle_starttag(self, tag, attributes):
        element = ElementTree.SubElement(self.open[-1], tag, {key: value or "" for key, value in attributes})
        if tag not in ("meta", "br", "wbr"):
            self.open.append(element)

    def handle_endtag(self, tag):
        assert self.open.pop().tag == tag, tag

    def handle_data(self, data):
        ElementTree.SubElement(self.open[-1], "data").text = data


def words(element):
    return "".join(element.itertext())


def of_class(element, name):
    return [one for one in element.iter() if name in one.get("class", "").split()]


def phrase(element):
    """With a space between its lines."""
    parts = [words(line) for button in list(element.iter("button")) or [element] for line in button]
    return " ".join(" ".join(parts).split())


class Strip:
    """What is drawn where. A column is known by its heading, or as "barriers before" the next one."""

    def __init__(self, element):
        items = [(one, [int(number) for number in re.findall(r"\d+", one.get("style", ""))]) for one in element[0]]

        def each(name):
            return [(one, area) for one, area in items if name in one.get("class", "").split()]
        self.headings = [phrase(one) for one, _ in each("head")]
        self.columns = [name if "barrier" not in name and name else "before " + "".join(self.headings[i + 1:i + 2])
                        for i, name in enumerate(self.headings)]
        rows = {area[0]: " ".join(words(part) for part in one[0] if part.tag in ("b", "span"))
                for one, area in each("row")}
        self.rows = list(rows.values())

        def place(area):
            return (rows.get(max((line for line in rows if line <= area[0]), default=0)), self.column(area[1]))
        self.boxes = {place(area): phrase(one) for one, area in each("box")}
        self.marked = [place(area) for one, area in each("marked")]
        self.tags = [(" ".join(words(tag).split()), *place(area)) for one, area in each("tags") for tag in one]
        self.arrows = [(*place(area), self.column(area[2])) for _, area in each("flow")]
        self.groups = [(words(one), self.column(area[1]), self.column(area[2] - 1)) for one, area in each("group")]

    def column(self, number):
        return self.columns[number - 2] if 0 <= number - 2 < len(self.columns) else None


def strips(element):
    return [Strip(one) for one in of_class(element, "strip")]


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

    def strip(self, script, code=1):
        """The only one of the first frame."""
        (strip,) = strips(self.frames(script, code=code)[0])
        return strip
