#!/usr/bin/env python3
"""Writes common/base/command_table.inc, which describes every command of the Vulkan registry, hooked or not.

    tools/make_command_table.py path/to/vk.xml path/to/1.3.239/vulkan_core.h > common/base/command_table.inc

Run it for a new registry. Adding a hook does not need it, and takes two steps:

1. Add a line to WRAPPED_HOOKS in layer/objects/calls.h, with the command's core name and the reason to hook it:

       FORMS_OF_CmdCopyImage2(X, FOR_SUBMITS)

2. Write one function for all forms of the command (KHR, EXT, AMD), in a file of layer/hooks. After the device, it gets
   the name of the form that the program has called, the next layer's function for that form, and the arguments:

       void on_CmdCopyImage2(Device *device, const char *call, Next_CmdCopyImage2 next, VkCommandBuffer commands,
                             const VkCopyImageInfo2 *info)

A line in DEVICE_HOOKS takes a function hook_<Name> for each form instead, with just the command's own parameters.

The table compiles with the oldest headers that the project supports. A pointer to a type that neither those headers
nor common/base/vulkan.h declare becomes a pointer to void, and a value becomes an integer of its size. A command that
takes a window system's type by value is left out.
"""
import re
import string
import sys
from pathlib import Path
from typing import NamedTuple, Optional
from xml.etree.ElementTree import Element

from make_registry_table import Registry, for_vulkan, name_hash

OLDEST_HEADER_VERSION = 239
OWN_HEADER = Path(__file__).resolve().parent.parent / "common/base/vulkan.h"
C_TYPES = {"void", "char", "int", "float", "size_t", "int32_t", "int64_t", "uint16_t", "uint32_t", "uint64_t"}
# These stand for the import structures of all platforms, which start alike.
STAND_INS = {r"VkImportFence\w+": "FenceImport", r"VkImportSemaphore\w+": "SemaphoreImport"}


class Command(NamedTuple):
    forms: list[str]  # without "vk"; the first is the one that the others are aliases of
    result: str
    parameters: list[str]  # declarations, with {} for the name

    def signature(self, first_name: str) -> str:
        """The parameters and the arguments, each in parentheses."""
        names = [first_name, *string.ascii_lowercase][:len(self.parameters)]
        declarations = [parameter.format(name) for parameter, name in zip(self.parameters, names)]
        return f"({', '.join(declarations)}), ({', '.join(names)})"


class Types:
    """Spells the registry's types for the oldest headers."""

    def __init__(self, registry: Registry, headers: str) -> None:
        self.nodes = registry.types
        self.declared = C_TYPES | set(re.findall(r"\b(?:Vk|PFN_vk)\w+", headers))

    def declared_name(self, name: str) -> Optional[str]:
        for pattern, stand_in in STAND_INS.items():
            if re.fullmatch(pattern, name):
                return stand_in
        aliases = [alias for alias, node in self.nodes.items() if node.get("alias") == name]
        return next((one for one in [name, *aliases] if one in self.declared), None)

    def integer_for(self, name: str) -> Optional[str]:
        node = self.nodes[name]
        base = node.findtext("type", "")
        if "alias" in node.attrib:
            return self.integer_for(node.attrib["alias"])
        if node.get("category") == "handle":
            return "uintptr_t" if base == "VK_DEFINE_HANDLE" else "uint64_t"
        if node.get("category") == "enum":
            return "int32_t" if "FlagBits2" not in name else "VkFlags64"
        return base if node.get("category") == "bitmask" else None

    def parameter(self, node: Element) -> Optional[str]:
        name, kind = node.findtext("name", ""), node.findtext("type", "")
        text = " ".join("".join(node.itertext()).removeprefix("struct ").replace("*", " * ").split())
        spelled = self.declared_name(kind) or ("void" if "*" in text else self.integer_for(kind))
        if not spelled:
            return None
        text = re.sub(rf"\b{name}\b", "{}", text.replace("struct ", "").replace(kind, spelled, 1))
        return text.replace("* ", "*")


def read_commands(registry: Registry, types: Types) -> list[Command]:
    owners = filter(for_vulkan, registry.root.findall("feature") + registry.root.findall("extensions/extension"))
    offered = {node.attrib["name"] for owner in owners for node in owner.findall("require/command")}
    nodes = list(filter(for_vulkan, registry.root.findall("commands/command")))
    commands = []
    for node in nodes:
        name = node.findtext("proto/name", "")
        forms = [name, *(alias.attrib["name"] for alias in nodes if alias.get("alias") == name)]
        parameters = [types.parameter(parameter) for parameter in filter(for_vulkan, node.findall("param"))]
        if name in offered and all(parameters):
            commands.append(Command([form.removeprefix("vk") for form in forms if form in offered],
                                    node.findtext("proto/type", ""), list(filter(None, parameters))))
    return sorted(commands)


def print_macro(head: str, rows: list[str]) -> None:
    print(" \\\n    ".join([f"#define {head}", *rows]) if len(rows) > 1 else f"#define {head} {rows[0]}")


def main() -> None:
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    registry = Registry(sys.argv[1])
    oldest = Path(sys.argv[2]).read_text()
    if f"#define VK_HEADER_VERSION {OLDEST_HEADER_VERSION}\n" not in oldest:
        sys.exit(f"{sys.argv[2]} is not the vulkan_core.h of release {OLDEST_HEADER_VERSION}")
    commands = read_commands(registry, Types(registry, oldest + OWN_HEADER.read_text()))
    draws = [command for command in commands if command.forms[0].startswith("CmdDraw")]

    print(f"/* Made by tools/make_command_table.py from the Vulkan registry {registry.version()}. Do not edit. */")
    print("\n/* Every draw: X(name, the name in its ids, parameters, arguments). */")
    print_macro("DRAW_COMMANDS(X)",
                [f"X({form}, {draw.forms[0]}, {draw.signature('commands')})" for draw in draws for form in draw.forms])
    print()
    print_macro("FORMS_OF_DRAWS(X, reasons)", [f"FORMS_OF_{draw.forms[0]}(X, reasons)" for draw in draws])
    print("\n/* Every other command that is recorded into a command buffer. */")
    print_macro("FORMS_OF_RECORDED(X, reasons)", [f"FORMS_OF_{command.forms[0]}(X, reasons)" for command in commands
                                                  if command.forms[0].startswith("Cmd") and command not in draws])
    print("\n/* A command and its aliases: X(name, core name, reasons, name_hash, result, parameters, arguments). */")
    for command in commands:
        print_macro(f"FORMS_OF_{command.forms[0]}(X, reasons)",
                    [f"X({form}, {command.forms[0]}, reasons, 0x{name_hash('vk' + form):08x}, {command.result}, "
                     f"{command.signature('handle')})" for form in command.forms])


if __name__ == "__main__":
    main()
