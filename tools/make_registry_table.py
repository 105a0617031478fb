#!/usr/bin/env python3
"""Writes common/base/registry_table.inc from the Vulkan registry.

    tools/make_registry_table.py path/to/vk.xml > common/base/registry_table.inc

The table holds numbers rather than Vulkan's constants, so that it compiles with headers older than the registry.
"""
import functools
import itertools
import re
import sys
from typing import Iterator, NamedTuple
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

# Each group's word in the table, and the prefix that its names are stored without.
NAMED = {"VkFormat": ("format", "VK_FORMAT_"), "VkImageLayout": ("layout", "VK_IMAGE_LAYOUT_"),
         "VkImageUsageFlagBits": ("usage", "VK_IMAGE_USAGE_"), "VkImageCreateFlagBits": ("flag", "VK_IMAGE_CREATE_"),
         "VkPipelineStageFlagBits2": ("stage", "VK_PIPELINE_STAGE_2_"), "VkAccessFlagBits2": ("access", "VK_ACCESS_2_"),
         "VkImageAspectFlagBits": ("aspect", "VK_IMAGE_ASPECT_"), "VkResolveModeFlagBits": ("mode", "VK_RESOLVE_MODE_")}
CHECKED_CHAINS = ["VkFramebufferCreateInfo", "VkFramebufferAttachmentImageInfo", "VkRenderPassBeginInfo",
                  "VkSubpassBeginInfo", "VkRenderingInfo", "VkRenderingAttachmentInfo"]
PIPELINE_CHAINS = {"VkGraphicsPipelineCreateInfo", "VkPipelineShaderStageCreateInfo",
                   *(f"VkPipeline{state}StateCreateInfo" for state in [
                       "VertexInput", "InputAssembly", "Tessellation", "Viewport", "Rasterization", "Multisample",
                       "DepthStencil", "ColorBlend", "Dynamic"])}
COPIED_CHAINS = {"VkDeviceCreateInfo", "VkRenderPassBeginInfo", "VkRenderingInfo", "VkCommandBufferInheritanceInfo",
                 "VkSubmitInfo", *PIPELINE_CHAINS}
SCALARS = {"char": 1, "uint8_t": 1, "uint16_t": 2, "int32_t": 4, "uint32_t": 4, "float": 4, "VkFlags": 4,
           "int64_t": 8, "uint64_t": 8, "VkFlags64": 8}


class Abi(NamedTuple):
    pointer: int
    widest_alignment: int


ABIS = [Abi(8, 8), Abi(4, 8), Abi(4, 4)]  # in the order of SIZE()'s arguments


def for_vulkan(element: Element) -> bool:
    return "vulkan" in element.get("api", element.get("supported", "vulkan")).split(",")


def round_up(size: int, alignment: int) -> int:
    return -(-size // alignment) * alignment


class Registry:
    def __init__(self, path: str) -> None:
        self.root = ElementTree.parse(path).getroot()
        self.types = {node.attrib.get("name", "") or node.findtext(".//name", ""): node
                      for node in self.root.findall("types/type") if for_vulkan(node)}
        self.enums: dict[str, dict[str, int]] = {}
        for group in self.root.findall("enums"):
            for enum in group.findall("enum"):
                self.add_enum(group.attrib["name"], enum, 0)
        for owner in filter(for_vulkan, self.root.findall("feature") + self.root.findall("extensions/extension")):
            for enum in owner.findall("require/enum[@extends]"):
                self.add_enum(enum.attrib["extends"], enum, int(float(owner.attrib["number"])))

    def add_enum(self, group: str, enum: Element, extension: int) -> None:
        if "bitpos" in enum.attrib:
            value = 1 << int(enum.attrib["bitpos"])
        elif "offset" in enum.attrib:
            value = 1_000_000_000 + (int(enum.get("extnumber", extension)) - 1) * 1000 + int(enum.attrib["offset"])
        elif enum.get("value", "").isdigit():
            value = int(enum.attrib["value"])
        else:
            return
        if for_vulkan(enum):
            self.enums.setdefault(group, {})[enum.attrib["name"]] = value

    def version(self) -> str:
        complete = re.findall(r"\d+", "".join(self.types["VK_HEADER_VERSION_COMPLETE"].itertext()).split("(")[-1])
        return ".".join([*complete[1:3], "".join(self.types["VK_HEADER_VERSION"].itertext()).split()[-1]])

    def measure(self, name: str, abi: Abi) -> tuple[int, int]:
        """The size and alignment of a type."""
        if name == "size_t":
            return abi.pointer, abi.pointer
        if name in SCALARS:
            return SCALARS[name], min(SCALARS[name], abi.widest_alignment)
        node = self.types[name]
        category = node.get("category")
        if "alias" in node.attrib:
            return self.measure(node.attrib["alias"], abi)
        if category == "handle" and node.findtext("type") == "VK_DEFINE_NON_DISPATCHABLE_HANDLE":
            return self.measure("uint64_t", abi)
        if category == "funcpointer":
            return abi.pointer, abi.pointer
        if category == "enum":
            return 4, 4
        if category in ("basetype", "bitmask"):
            return self.measure(node.findtext("type", ""), abi)
        if category != "struct":
            raise ValueError(f"cannot measure {name}")
        size, alignment = 0, 1
        for member in filter(for_vulkan, node.findall("member")):
            member_size, member_alignment = self.measure_member(member, abi)
            size = round_up(size, member_alignment) + member_size
            alignment = max(alignment, member_alignment)
        return round_up(size, alignment), alignment

    def has_pointers(self, name: str) -> bool:
        """Other than pNext."""
        members = self.types[name].findall("member") if name in self.types else []
        return any("*" in (member.findall("type")[0].tail or "") or self.has_pointers(member.findtext("type", ""))
                   for member in members if member.findtext("name") != "pNext")

    def measure_member(self, member: Element, abi: Abi) -> tuple[int, int]:
        declaration = "".join(member.itertext()).replace(member.findtext("comment", "\0"), "")
        if "*" in declaration:
            return abi.pointer, abi.pointer
        size, alignment = self.measure(member.findtext("type", ""), abi)
        for length in re.findall(r"\[(\w+)\]", declaration):
            size *= int(length) if length.isdigit() else self.enums["API Constants"][length]
        return size, alignment


def name_rows(registry: Registry, group: str, prefix: str) -> Iterator[str]:
    for name, value in sorted(registry.enums[group].items(), key=lambda item: item[1]):
        yield f'{{{value}, "{name.removeprefix(prefix)}"}}'


def format_rows(registry: Registry) -> Iterator[str]:
    values = registry.enums["VkFormat"]
    for node in sorted(registry.root.findall("formats/format"), key=lambda one: values.get(one.attrib["name"], 0)):
        value = values.get(node.attrib["name"])
        components = {component.get("name") for component in node.findall("component")}
        facts = [f".{fact} = true" for fact, letter in (("depth", "D"), ("stencil", "S")) if letter in components]
        if not facts and node.find("component[@numericFormat='UINT']") is not None or "_SINT" in node.attrib["name"]:
            facts.append(".integer = true")
        if "compressed" in node.attrib:
            facts.append(".block = {{{}, {}}}".format(*node.attrib["blockExtent"].split(",")))
        for plane in node.findall("plane[@index='1']"):
            facts.append(f".chroma = {{{plane.get('widthDivisor')}, {plane.get('heightDivisor')}}}")
        if value is not None:
            yield "{" + ", ".join([str(value), ".bytes = " + node.attrib["blockSize"], *facts]) + "}"


def size_rows(registry: Registry) -> Iterator[str]:
    values = registry.enums["VkStructureType"]
    for name, node in registry.types.items():
        if COPIED_CHAINS & set(node.get("structextends", "").split(",")):
            structure_type = node.findall("member")[0].attrib["values"]
            if structure_type in values:
                sizes = ", ".join(str(registry.measure(name, abi)[0]) for abi in ABIS)
                yield f"{{{values[structure_type]}, SIZE({sizes})}} /* {name} */"


def flat_rows(registry: Registry) -> Iterator[str]:
    values = registry.enums["VkStructureType"]
    for name, node in registry.types.items():
        if PIPELINE_CHAINS & set(node.get("structextends", "").split(",")) and not registry.has_pointers(name):
            structure_type = node.findall("member")[0].attrib["values"]
            if structure_type in values:
                yield f"{values[structure_type]} /* {name} */"


def type_ranges(registry: Registry) -> Iterator[str]:
    values = set(registry.enums["VkStructureType"].values())
    for first in sorted(value for value in values if value - 1 not in values):
        yield f"{{{first}, {next(last for last in itertools.count(first) if last + 1 not in values)}}}"


def extension_rows(registry: Registry) -> Iterator[str]:
    values = registry.enums["VkStructureType"]
    for parent, (name, node) in itertools.product(CHECKED_CHAINS, registry.types.items()):
        if parent in node.get("structextends", "").split(","):
            pair = [registry.types[one].findall("member")[0].attrib["values"] for one in (parent, name)]
            if pair[1] in values:
                yield f"{{{values[pair[0]]}, {values[pair[1]]}}} /* {parent}, {name} */"


def name_hash(name: str) -> int:
    """FNV-1a, as in common/base/registry.c."""
    return functools.reduce(lambda state, byte: (state ^ byte) * 16777619 % 2**32, name.encode(), 2166136261)


def name_hashes(registry: Registry) -> Iterator[str]:
    """The hash of the name of each extension and each command, eight to a row."""
    names = [node.attrib["name"] for node in registry.root.findall("extensions/extension") if for_vulkan(node)]
    names += [node.get("name") or node.findtext("proto/name", "") for node in registry.root.findall("commands/command")
              if for_vulkan(node)]
    hashes = sorted(map(name_hash, names))
    for start in range(0, len(hashes), 8):
        yield ", ".join(f"0x{value:08x}" for value in hashes[start:start + 8])


def print_table(declaration: str, rows: Iterator[str]) -> None:
    print(f"\nstatic const {declaration}[] = {{")
    for row in rows:
        print(f"    {row},")
    print("};")


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    registry = Registry(sys.argv[1])
    print(f"/* Made by tools/make_registry_table.py from the Vulkan registry {registry.version()}. Do not edit. */")
    print(f"\nenum {{ REGISTRY_MINOR_VERSION = {registry.version().split('.')[1]} }};")
    for group, (word, prefix) in NAMED.items():
        print_table(f"Name {word}_names", name_rows(registry, group, prefix))
    print_table("FormatFacts format_table", format_rows(registry))
    print_table("StructureSize structure_sizes", size_rows(registry))
    print_table("uint32_t flat_structures", flat_rows(registry))
    print_table("Pair structure_type_ranges", type_ranges(registry))
    print_table("Pair structure_extensions", extension_rows(registry))
    print_table("uint32_t name_hashes", name_hashes(registry))


if __name__ == "__main__":
    main()
