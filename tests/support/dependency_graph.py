"""The specification's dependency rules as a graph, written to be read and not to be fast.

Every access is a node, and so is each half of every dependency. An edge means "happens before". A queue has a clock
that counts its commands, and the commands in a synchronization scope are an open interval of that clock."""
from dataclasses import dataclass, field
from math import inf

GRAPHICS = ["DRAW_INDIRECT", "VERTEX_INPUT", "VERTEX_SHADER", "EARLY_FRAGMENT_TESTS", "FRAGMENT_SHADER",
            "LATE_FRAGMENT_TESTS", "COLOR_ATTACHMENT_OUTPUT"]
TRANSFERS = ["COPY", "BLIT", "RESOLVE", "CLEAR"]
PIPELINES = [GRAPHICS, ["DRAW_INDIRECT", "COMPUTE_SHADER"], *([stage] for stage in TRANSFERS)]
# What is in no pipeline is in ALL_COMMANDS alone: layout transitions, and the two halves of a dependency.
EVERY_STAGE = {*GRAPHICS, *TRANSFERS, "COMPUTE_SHADER", "TRANSITION", "FIRST_HALF", "SECOND_HALF"}
STAGE_GROUPS = {"ALL_COMMANDS": EVERY_STAGE, "ALL_GRAPHICS": GRAPHICS, "TRANSFER": TRANSFERS, "ALL_TRANSFER": TRANSFERS,
                "PRE_RASTERIZATION_SHADERS": ["VERTEX_SHADER"]}
EVERYTHING = "ALL_COMMANDS:MEMORY_READ+MEMORY_WRITE"


@dataclass(eq=False)
class Node:
    """By itself: an operation that only the edges given to it order, such as a wait by the host."""
    next: list = field(default_factory=list, init=False, repr=False)


@dataclass(eq=False)
class Access(Node):
    what: str
    image: str
    cells: frozenset  # of memory
    queue: int  # None for the presentation engine
    time: float
    stage: str
    type: str
    writes: bool
    attachment: tuple = None  # the render pass instance, and which attachment of it
    subpass: int = 0
    instance: list = None  # the same object for the operations of one render pass instance


class Half(Node):
    """One side of a dependency. That of an image barrier has `cells`, which limit only its access scope."""

    def __init__(self, first, masks, queue, start, end, cells=None):
        super().__init__()
        stages, _, accesses = masks.partition(":")
        self.first, self.queue, self.start, self.end, self.cells = first, queue, start, end, cells
        self.accesses = set(accesses.split("+"))
        self.named = {one for name in stages.split("+") for one in STAGE_GROUPS.get(name, [name])}
        self.stages = self.named - {"TOP_OF_PIPE", "BOTTOM_OF_PIPE", "NONE", "HOST"}
        for pipeline in PIPELINES:
            for index, stage in enumerate(pipeline):
                if stage in self.named:
                    self.stages |= set(pipeline[:index] if first else pipeline[index:])
        if ("BOTTOM_OF_PIPE" if first else "TOP_OF_PIPE") in self.named:
            self.stages |= EVERY_STAGE
        self.stages.add("FIRST_HALF" if first else "SECOND_HALF")
        self.all_memory = False  # as for semaphores and fences, whatever the stages

    def synchronizes(self, access):
        return access.queue == self.queue and self.start < access.time < self.end and access.stage in self.stages

    def chains_to(self, other):
        return (self.queue == other.queue and max(self.start, other.start) < min(self.end, other.end)
                and not self.stages.isdisjoint(other.stages))

    def has_access(self, access, cell):
        types = {access.type, "MEMORY_WRITE" if access.writes else "MEMORY_READ"}
        if access.type == "SHADER_SAMPLED_READ":
            types.add("SHADER_READ")
        return self.all_memory or (access.stage in self.named and not types.isdisjoint(self.accesses)
                                   and (self.cells is None or cell in self.cells))


class Graph:
    """`quirks` names the ways in which it is to differ from the specification, as a layer does."""

    def __init__(self, quirks):
        self.quirks = quirks
        self.accesses, self.firsts, self.seconds = [], [], []
        self.reached = {}

    def add(self, access):
        self.accesses.append(access)
        return access

    def first_half(self, masks, queue, start, end, cells=None):
        self.firsts.append(Half(True, masks, queue, start, end, cells))
        return self.firsts[-1]

    def second_half(self, masks, queue, start, end, cells=None):
        self.seconds.append(Half(False, masks, queue, start, end, cells))
        return self.seconds[-1]

    def signal(self, stages, queue, time):
        half = self.first_half(stages, queue, -inf, time)
        half.all_memory = True
        return half

    def wait(self, stages, queue, time):
        half = self.second_half(stages, queue, time, inf)
        half.all_memory = True
        return half

    def connect(self):
        for half in self.firsts + self.seconds:
            if "all graphics" in self.quirks and half.named >= set(GRAPHICS):
                half.stages |= {"FIRST_HALF", "SECOND_HALF"}
        for access in self.accesses:
            access.next += [half for half in self.firsts if half.synchronizes(access) and not (
                "unchained transitions" in self.quirks and access.stage == "TRANSITION")]
        for half in self.seconds:
            half.next += [access for access in self.accesses if half.synchronizes(access)]
            half.next += [other for other in self.firsts if half.chains_to(other) and not (
                "unchained transitions" in self.quirks and half.stages == {"SECOND_HALF"})]

    def after(self, node):
        """All that happens after it. No chain leads through a layout transition, which may be no operation at all."""
        if node not in self.reached:
            found, waiting = set(), list(node.next)
            while waiting:
                one = waiting.pop()
                if one not in found:
                    found.add(one)
                    if not isinstance(one, Access):
                        waiting += one.next
                    elif one.attachment:
                        waiting += [other for other in one.next if isinstance(other, Access)]
            self.reached[node] = found
        return self.reached[node]

    def is_ordered(self, earlier, later, cell):
        if earlier.attachment and earlier.attachment == later.attachment and (
                earlier.subpass == later.subpass or earlier.what == "load" or later.what == "store"):
            return True
        if earlier.stage == later.stage == "TRANSITION" and earlier.queue == later.queue and "barrier" in (
                earlier.what, later.what):
            return True
        if not earlier.writes:
            return later in self.after(earlier)
        available = [earlier] if earlier.stage == "TRANSITION" else [
            half for half in self.firsts if half.has_access(earlier, cell)
            and (half in self.after(earlier) if half.all_memory else half.synchronizes(earlier))]
        if later.stage in ("TRANSITION", "PRESENTATION"):
            return any(later in self.after(node) for node in available)
        return any(half in self.after(node) and later in self.after(half) and half.has_access(later, cell)
                   for node in available for half in self.seconds)

    def hazards(self):
        """The pairs that nothing orders. A read is compared with the last write. A write is compared with the reads
        since then, which have seen that write, or without any with the write itself."""
        self.connect()
        pairs, writes, reads = {}, {}, {}
        for access in self.accesses:
            for cell in access.cells:
                if access.what == "acquire":
                    writes[cell], reads[cell] = [], []
                others = access.writes and reads.get(cell) or writes.get(cell, [])
                if "stores after loads" in self.quirks and access.attachment and any(
                        other.attachment for other in others):
                    others = others + writes.get(cell, [])
                pairs.update({(other, access): None for other in others if not self.is_ordered(other, access, cell)})
                if access.writes:
                    writes[cell], reads[cell] = [access], []
                else:
                    reads.setdefault(cell, []).append(access)
        return list(pairs)
