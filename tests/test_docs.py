"""The code, the tests, the manifest and the docs agree."""
import json
import math
import re
import unittest

from harness import BUILD, COMMAND, SETTING, SOURCE, Case
from source_graph import circle_in, needs_of

ID = r"(?:VUID-[A-Za-z0-9]+-[A-Za-z0-9]+(?:-[A-Za-z0-9]+)?|IMAGELESS-[a-z][a-z-]*|SYNC-HAZARD-[A-Z-]+)"
CASES = ["tests/cases/*.cases", "tests/cases/*.frames"]


def text_of(*patterns):
    return "".join(path.read_text() for pattern in patterns for path in sorted(SOURCE.glob(pattern)))


def section(page, heading):
    return re.search(f"^## {heading}\n(.*?)(?=^## |\\Z)", text_of(page), re.S | re.M)[1]


class Rules(unittest.TestCase):
    maxDiff = None
    in_code = set(re.findall(ID, text_of("layer/**/*.c", "common/**/*.c")))
    explicit = set(re.findall(ID, section("docs/rules.md", "The rules")))
    others = set(re.findall(ID, section("docs/rules.md", "Further rules")
                            + section("docs/rules.md", "The layer's own ids")))

    def test_each_id_has_its_entry_and_each_entry_its_code(self):
        self.assertEqual(self.in_code, self.explicit | self.others)

    def test_the_stated_count_of_rules(self):
        count = len(self.in_code - self.others)
        for page in ["README.md", "docs/rules.md"]:
            stated = re.findall(r"\b(\d[\d,]*)\s+(?:explicit\s+)?rules\b", text_of(page))
            self.assertEqual(set(stated), {f"{count:,}"}, page)

    def test_the_catalog_has_every_id(self):
        catalog = (BUILD / "common/catalog.inc").read_text()
        self.assertEqual(set(re.findall(f'RULE\\("({ID})", "\\S', catalog)), self.in_code)

    def test_each_rule_has_a_case_that_breaks_it(self):
        broken = set(re.findall(ID, " ".join(line.split("|")[0] for line in text_of(*CASES).splitlines()
                                             if not line.startswith("#"))))
        self.assertEqual({id for id in self.in_code - broken if id.startswith("VUID-")}, set())

    def test_each_id_of_our_own_is_in_a_test(self):
        tested = set(re.findall(ID, text_of(*CASES, "tests/test_*.c", "tests/test_[abcpr]*.py")))
        self.assertEqual(self.in_code - tested, set())

    def test_the_rules_left_out(self):
        left_out = set(re.findall(ID, section("docs/rules.md", "Rules left out")))
        self.assertTrue(left_out)
        self.assertEqual(left_out & self.in_code, set())


class Pages(Case):
    def test_the_manifest_and_the_docs_hold_the_settings_table(self):
        usage = self.run_program(COMMAND, "--help").stdout
        table = re.findall(SETTING + r"(\w+) \((\w+)\)\n +(.*)", usage)
        self.assertEqual(len(table), len(re.findall(SETTING + r"\w+ \(", usage)))
        self.assertTrue(table)
        manifest = json.loads(text_of("manifest/explicit.json"))["layer"]["features"]["settings"]
        self.assertEqual([(entry["env"], entry["key"], entry["description"].lower(),
                           "unset" if entry["default"] in ("", []) else json.dumps(entry["default"]).strip('"'))
                          for entry in manifest],
                         [(SETTING + key, key.lower(), meaning.lower() + ".", default)
                          for key, default, meaning in table])
        self.assertEqual(re.findall(r"^\| `(\w+)` \| (\w+) \|", text_of("docs/settings.md"), re.M),
                         [(key.lower(), default) for key, default, _ in table])

    def test_each_option_is_in_the_man_page_and_the_docs(self):
        options = set(re.findall(r"--[a-z][a-z-]+", self.run_program(COMMAND, "--help").stdout))
        accepted = re.findall(r'\{"([a-z][a-z-]+)", \w+_argument,', text_of("command/options.c"))
        self.assertIn("help", accepted)
        self.assertEqual(options, {"--" + name for name in accepted})
        for page in ["command/vkimageless.1", "docs/command.md"]:
            self.assertLessEqual(options, set(re.findall(r"--[a-z][a-z-]+", text_of(page).replace("\\-", "-"))), page)

    def test_links_lead_somewhere(self):
        for page in [SOURCE / "README.md", *SOURCE.glob("docs/*.md")]:
            for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)", page.read_text()):
                other = page.parent / target if target else page
                self.assertTrue(other.exists(), f"{page.name}: {target}")
                if anchor:
                    headings = re.findall(r"^#+ (.*)", other.read_text(), re.M)
                    self.assertIn(anchor, [re.sub(r"[^\w -]", "", one).lower().replace(" ", "-") for one in headings])


class Limits(unittest.TestCase):
    """For each constant of bounds.h: its row in docs/limits.md, and a pattern for the start of the rest of that row."""
    ROWS = {
        "attachments of a render pass": "{MAX_ATTACHMENTS}",
        "colour attachments of dynamic rendering": "{MAX_COLOR_ATTACHMENTS}",
        "sets of a pipeline layout": "{MAX_BOUND_SETS}",
        "elements of a binding of images": "{MAX_FOLLOWED_ELEMENTS}",
        "images of a set that is pushed": "{MAX_PUSHED_DESCRIPTORS}",
        "queues that are used": "{MAX_QUEUES} a device",
        "signals of a timeline semaphore that are in flight": "{MAX_PENDING_SIGNALS}",
        "operations behind a wait that nothing has signalled yet": "{MAX_WAITING_OPERATIONS} a device",
        "dependencies of a queue between two accesses, of which the program has not waited for the first":
            "{MAX_KEPT_DEPENDENCIES}",
        "waits of a queue whose stages are remembered": "the last {MAX_KEPT_WAITS}",
        "submitted accesses whose place is remembered": "the last {MAX_KEPT_SITES} of a device",
        "hazards, and reads of undefined contents, that one call reports": "{MAX_HAZARDS_A_CALL}",
        "places of loads and stores, and images, for advice": "{MAX_BANDWIDTH_PLACES} a device",
        "the log of a command buffer": "{MAX_LOG_MEBIBYTES} MiB",
        "destructions whose place is remembered": "the last {MAX_DESTROYED_OBJECTS} of a device",
        "open debug labels": "{MAX_LABELS}, in {MAX_LABEL_BYTES} bytes",
        "formats in a list": "{MAX_LISTED_FORMATS}",
        "stripes of a pass": "{MAX_STRIPES}",
        "bytes of an object's name": "{MAX_NAME_BYTES}",
        "bytes of a name in a recorded frame, or in a note on a wasted load or store":
            "under {SHORT_NAME_BYTES} .*its first {SHORT_NAME_START} bytes",
        "structures in a `pNext` chain": "{MAX_CHAIN_LENGTH}",
        "muted ids": "{MAX_MUTED_IDS}",
        "bytes of a file name": "under {MAX_PATH_BYTES}",
        "a settings file, or a line of a report": "{MAX_SETTINGS_FILE_BYTES}",
        "unused driver framebuffers that conversion keeps": "{MAX_UNUSED_SHARED_FRAMEBUFFERS} a device",
        "framebuffers that the emulation of dynamic rendering keeps":
            "{MAX_CACHED_FRAMEBUFFERS} a device and {MAX_CACHED_FRAMEBUFFERS} a command pool",
        "groups of framebuffers, for advice and the page": "{MAX_FRAMEBUFFER_GROUPS} a device",
        "sizes of those groups that are told apart": "{MAX_DISTINCT_FRAMEBUFFERS} a device",
        "distinct frames that are recorded":
            "{MAX_FRAMES} a device without findings, {MAX_FRAMES} with, and {MAX_FRAMES} more",
        "passes, uses and barriers of a recorded frame": "{MAX_FRAME_STEPS}",
        "images of a recorded frame, and of one of its passes": "{MAX_FRAME_IMAGES}, and {MAX_STEP_ATTACHMENTS}",
        "distinct findings": "{MAX_DISTINCT_FINDINGS} an instance .*the next {MAX_FURTHER_PLACES} ",
        "warnings and notes that wait for another thread's callback to return": "{MAX_WAITING_MESSAGES} an instance",
        "frames of a stack":
            "{MAX_STACK_DEPTH} for a call, {MAX_CREATION_DEPTH} for a creation, {MAX_CAUSE_DEPTH} for a cause",
        "distinct frames of all stacks": "{MAX_STACK_FRAMES} an instance",
        "bytes of a command line": "{MAX_COMMAND_BYTES}",
        "subpasses in which 09045 and 09046 are checked": "the first {MAX_ALIASING_SUBPASSES}",
    }
    values = {name: math.prod(map(int, product.split("*")))
              for name, product in re.findall(r"^ +(\w+) = ([^,]+),", text_of("common/base/bounds.h"), re.M)}

    def test_each_constant_has_a_row(self):
        self.assertEqual(set(self.values), set(re.findall(r"\{(\w+)\}", "".join(self.ROWS.values()))),
                         "give the constant a row in docs/limits.md, and name that row in Limits.ROWS")

    def test_each_row_has_the_value_of_its_constant(self):
        stated = dict(re.findall(r"^\| ([^|]+) \| (.*)", text_of("docs/limits.md"), re.M))
        written = {name: f"{value >> 20} MiB" if name.endswith("_BYTES") and value % 2**20 == 0 else f"{value:,}"
                   for name, value in self.values.items()}
        for row, start in self.ROWS.items():
            with self.subTest(row):
                self.assertRegex(stated.get(row, "no such row"), "^" + start.format(**written) + r"(?!,?\d)")


class Circles(Case):
    def test_no_modules_need_each_other(self):
        for program in ["layer", "emulation", "command"]:
            for other_platform in [("windows", "pdb"), ("posix", "dwarf")]:
                needs = needs_of(SOURCE, [program, "common"], other_platform)
                self.assertIn("common/base/chain" if program == "emulation" else "common/base/text",
                              set().union(*(needs[one] for one in needs if program in one)))
                self.assertEqual(circle_in(needs), [])

    def test_the_folders_of_the_layer_need_only_later_ones(self):
        order = re.findall(r"^\| `(\w+)/` \| (?!job|what the layer and)",
                           section("docs/architecture.md", "The layer"), re.M)
        self.assertEqual(sorted(order), sorted(path.name for path in SOURCE.glob("layer/*/") if path.is_dir()))
        for module, others in needs_of(SOURCE, ["layer", "common"], ("windows", "os")).items():
            for other in (one for one in others if one.startswith("layer/")):
                self.assertTrue(module.startswith("layer/"), module)
                self.assertLessEqual(order.index(module.split("/")[1]), order.index(other.split("/")[1]),
                                     f"{module} needs {other}")

    def circle_of(self, files):
        (self.folder / "code").mkdir(exist_ok=True)
        for name, text in files.items():
            (self.folder / "code" / name).write_text(text)
        return set(circle_in(needs_of(self.folder, ["code"])))

    def test_a_circle_of_includes_is_found(self):
        self.assertEqual(self.circle_of({"a.h": "", "b.h": '#include "a.h"\n', "a.c": '#include "b.h"\n'}),
                         {"code/a", "code/b"})

    def test_a_circle_through_a_shared_header_is_found(self):
        def source(name, body):
            return f'#include "both.h"\n\nint {name}(void)\n{{\n    return {body};\n}}\n'
        files = {"both.h": "int a(void);\nint b(void);\n", "a.c": source("a", "b()")}
        self.assertEqual(self.circle_of({**files, "b.c": source("b", "0 /* not a() */")}), set())
        self.assertEqual(self.circle_of({**files, "b.c": source("b", "a()")}), {"code/a", "code/b"})


if __name__ == "__main__":
    unittest.main()
