"""The code, the tests, the manifest and the docs agree."""
import graphlib
import json
import re
import unittest

from harness import BUILD, COMMAND, SETTING, SOURCE, Case

ID = r"(?:VUID-[A-Za-z0-9]+-[A-Za-z0-9]+(?:-[A-Za-z0-9]+)?|IMAGELESS-[a-z][a-z-]*)"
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
        self.assertEqual(len(self.explicit), 422)

    def test_the_catalog_has_every_id(self):
        catalog = (BUILD / "common/catalog.inc").read_text()
        self.assertEqual(set(re.findall(f'RULE\\("({ID})", "\\S', catalog)), self.in_code)

    def test_each_rule_has_a_case_that_breaks_it(self):
        broken = set(re.findall(ID, " ".join(line.split("|")[0] for line in text_of(*CASES).splitlines()
                                             if not line.startswith("#"))))
        self.assertEqual({id for id in self.in_code - broken if id.startswith("VUID-")}, set())

    def test_each_id_of_our_own_is_in_a_test(self):
        tested = set(re.findall(ID, text_of(*CASES, "tests/test_*.c", "tests/test_[acpr]*.py")))
        self.assertEqual(self.in_code - tested, set())

    def test_the_rules_left_out(self):
        left_out = set(re.findall(ID, section("docs/rules.md", "Rules left out")))
        self.assertEqual(len(left_out), 9)
        self.assertEqual(left_out & self.in_code, set())


class Pages(Case):
    def test_the_manifest_and_the_docs_hold_the_settings_table(self):
        usage = self.run_program(COMMAND, "--help").stdout
        table = re.findall(SETTING + r"(\w+) \((\w+)\)\n +(.*)", usage)
        self.assertEqual(len(table), 12)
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
        self.assertEqual(len(options), 17)
        for page in ["command/vkimageless.1", "docs/command.md"]:
            self.assertLessEqual(options, set(re.findall(r"--[a-z][a-z-]+", text_of(page).replace("\\-", "-"))), page)

    def test_the_limits_are_stated(self):
        stated = text_of("docs/limits.md").replace(",", "")
        for limit in re.findall(r"= (\d+),", text_of("common/base/bounds.h")):
            self.assertIn(limit, stated)

    def test_links_lead_somewhere(self):
        for page in [SOURCE / "README.md", *SOURCE.glob("docs/*.md")]:
            for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)", page.read_text()):
                other = page.parent / target if target else page
                self.assertTrue(other.exists(), f"{page.name}: {target}")
                if anchor:
                    headings = re.findall(r"^#+ (.*)", other.read_text(), re.M)
                    self.assertIn(anchor, [re.sub(r"[^\w -]", "", one).lower().replace(" ", "-") for one in headings])

    def test_no_includes_form_a_circle(self):
        needs = {}
        for path in [*SOURCE.glob("layer/*/**/*.[ch]"), *SOURCE.glob("common/*/**/*.[ch]")]:
            module = "/".join(path.relative_to(SOURCE).with_suffix("").parts[1:])
            needs.setdefault(module, set()).update(set(re.findall(r'#include "(\w+/[\w/]+)\.h"', path.read_text()))
                                                   - {module})
        self.assertGreater(len(list(graphlib.TopologicalSorter(needs).static_order())), 50)  # raises for a circle


if __name__ == "__main__":
    unittest.main()
