"""Finds the hazards of a script that is otherwise valid, by making a dependency graph of it."""
import itertools
from collections import defaultdict, namedtuple
from math import inf

from dependency_graph import EVERYTHING, Access, Graph, Node

Hazard = namedtuple("Hazard", "id images earlier later")
COLOR = "COLOR_ATTACHMENT_OUTPUT"
ASPECTS = {"d32": "d", "d16": "d", "s8": "s", "d32s8": "ds", "depth_aspect": "d", "stencil_aspect": "s"}
IN_A_PASS = {"transition", "load", "clear", "store"}
TILE = 8  # areas are made of squares of this size
IMPLICIT_START = ("ALL_COMMANDS:INPUT_ATTACHMENT_READ+COLOR_ATTACHMENT_READ+COLOR_ATTACHMENT_WRITE+"
                  "DEPTH_STENCIL_ATTACHMENT_READ+DEPTH_STENCIL_ATTACHMENT_WRITE")
IMPLICIT_END = "ALL_COMMANDS:COLOR_ATTACHMENT_WRITE+DEPTH_STENCIL_ATTACHMENT_WRITE"


class Statement(dict):
    def __init__(self, text):
        self.verb, *words = text.split()
        self.name = next((word for word in words if "=" not in word), "")
        super().__init__(word.split("=") for word in words if "=" in word)

    def number(self, key, fallback=0):
        return int(self.get(key, fallback))

    def at(self, index, key, fallback):
        return self.get(f"{index}.{key}", fallback if index else self.get(key, fallback))

    def area(self):
        return self.number("x"), self.number("y"), self.number("width", 16), self.number("height", 8)


class View:
    def __init__(self, image, statement, memory):
        self.image, self.made, self.memory = image, statement, memory
        self.aspects = ASPECTS.get(statement.get("format"), "c")
        self.choose(statement)

    def choose(self, statement):
        self.level, self.layer = statement.number("level"), statement.number("layer")
        return self

    def cells(self, aspects=None, area=None, levels=None, layers=None):
        x, y, width, height = area or (0, 0, self.made.number("width", 64), self.made.number("height", 32))
        return frozenset(itertools.product(
            [self.memory], aspects or self.aspects, levels or [self.level], layers or [self.layer],
            range(x // TILE, (x + width) // TILE), range(y // TILE, (y + height) // TILE)))

    def cells_of_range(self, statement):
        """By the keys of a barrier."""
        aspects = ASPECTS.get(statement.get("aspect"))
        levels, layers = (
            range(self.made.number(f"{key}s", 1))[statement.number(key):][:statement.number(f"{key}s", 99)]
            for key in ("level", "layer"))
        return self.cells(aspects, None, levels, layers)


class Attachment:
    """One aspect of an attachment, in one render pass instance. It has a role and a layout for each subpass."""

    def __init__(self, view, aspect, roles, load, store, layouts=None):
        self.view, self.aspect, self.roles, self.load, self.store = view, aspect, roles, load, store
        self.layouts = layouts
        self.users = [subpass for subpass, role in enumerate(roles) if role not in ("none", "preserved")]
        self.kind = "COLOR_ATTACHMENT" if aspect == "c" else "DEPTH_STENCIL_ATTACHMENT"
        self.accesses = []


class Model:
    def __init__(self, script, quirks=()):
        self.quirks, self.graph, self.form = quirks, Graph(quirks), 1
        self.views, self.passes, self.buffers, self.dependencies, self.recording = {}, {}, {}, [], []
        self.pipelines = {}
        self.clock = defaultdict(int)
        self.barriers, self.events = [], {}
        self.signals, self.fences, self.host_waits, self.blocked = defaultdict(list), {}, [], []
        self.presents = {}
        for statement in map(Statement, filter(str.strip, script.split(";"))):
            if hasattr(self, "on_host_" + statement.verb):
                getattr(self, "on_host_" + statement.verb)(statement)
            else:
                self.recording = self.recording or [("", [])]
                self.recording[-1][1].append(statement)
        if self.recording:
            self.on_host_submit(Statement("submit"))
        assert not self.blocked, "a batch waits for ever"

    def hazards(self):
        def kind(access):
            return "PRESENT" if access.what == "present" else "WRITE" if access.writes else "READ"
        return [Hazard(f"SYNC-HAZARD-{kind(later)}-AFTER-{kind(earlier)}", {earlier.image, later.image},
                       earlier, later) for earlier, later in self.graph.hazards()]

    # Objects and command buffers

    def on_host_device(self, statement):
        self.form = statement.number("form", self.form)

    def on_host_image(self, statement):
        memory = statement.get("memory", statement.name), statement.number("slot")
        self.views[statement.name] = View(statement.name, statement, memory)

    def on_host_view(self, statement):
        other = self.views[statement["of"]]
        self.views[statement.name] = View(other.image, other.made, other.memory).choose(statement)

    def on_host_swapchain(self, statement):
        for name in [f"{statement.name}{index}" for index in range(3)]:
            self.views[name] = View(name, statement, name)

    def on_host_dependency(self, statement):
        self.dependencies.append(statement)

    def on_host_pass(self, statement):
        views = [self.views[name] for name in (statement["of"].split(",") if "of" in statement else self.views)]
        self.passes[statement.name] = self.passes[""] = statement, views, self.dependencies
        self.dependencies = []

    def on_host_secondary(self, statement):
        self.recording.append((statement.name, []))

    def on_host_finish(self, statement):
        name, commands = self.recording.pop() if self.recording else ("", [])
        self.buffers[statement.name or name] = commands
        return commands

    # Queues

    def tick(self):
        self.clock[self.queue] += 1
        return self.clock[self.queue]

    def on_host_submit(self, statement):
        names = [] if statement.name == "-" else statement.name.split(",")
        commands = [one for name in names for one in (self.buffers[name] if name else self.on_host_finish(statement))]
        self.blocked.append((statement, commands, list(self.host_waits)))
        self.run_what_can()

    def signal_for(self, name, value):
        """The first that reaches the value, or the latest of a binary semaphore."""
        found = [node for reached, node in self.signals[name] if reached >= value]
        return found and found[0 if value else -1]

    def run_what_can(self):
        stopped = set()
        for batch in self.blocked:
            statement = batch[0]
            if statement.number("queue") in stopped or (
                    "wait" in statement and not self.signal_for(statement["wait"], statement.number("after"))):
                stopped.add(statement.number("queue"))
            else:
                self.blocked = [other for other in self.blocked if other is not batch]
                self.run_batch(*batch)
                return self.run_what_can()

    def run_batch(self, statement, commands, host_waits):
        self.queue = statement.number("queue")
        start = self.graph.wait("ALL_COMMANDS", self.queue, self.tick())
        for node in host_waits:
            node.next.append(start)
        if "wait" in statement:
            self.signal_for(statement["wait"], statement.number("after")).next.append(
                self.graph.wait(statement.get("wait_stage", "ALL_COMMANDS"), self.queue, self.tick()))
        self.run(commands)
        if "signal" in statement:
            stages = statement.get("signal_stage", "ALL_COMMANDS") if self.form > 1 else "ALL_COMMANDS"
            self.signals[statement["signal"]].append((statement.number("value"), self.signal(stages)))
        if "fence" in statement:
            self.fences[statement["fence"]] = self.signal("ALL_COMMANDS")

    def signal(self, stages):
        """It also follows the earlier signals of its queue."""
        node = self.graph.signal(stages, self.queue, self.tick())
        for other in self.graph.firsts[:-1]:
            if other.all_memory and other.queue == self.queue:
                other.next.append(node)
        return node

    def on_host_wait(self, statement):
        self.host_waits.append(self.signal_for(statement.name, statement.number("value")) if "value" in statement
                               else self.fences[statement.name])

    def on_host_idle(self, statement):
        for self.queue in [statement.number("queue")] if "queue" in statement else list(self.clock):
            self.host_waits.append(self.signal("ALL_COMMANDS"))

    def on_host_semaphore(self, statement):
        pass

    def on_host_signal(self, statement):
        signal = Node()
        for node in self.host_waits:
            node.next.append(signal)
        self.signals[statement.name].append((statement.number("value", 1), signal))
        self.run_what_can()

    def presentation(self, what):
        view = self.acquired
        return self.graph.add(Access(what, view.image, view.cells(), None, 0, "PRESENTATION", "", False))

    def on_host_acquire(self, statement):
        self.acquired = self.views[f"{statement.name}{statement.number('index')}"]
        signal = Node()
        for node in [self.presentation("acquire"), *self.presents.get(self.acquired, [])]:
            node.next.append(signal)
        self.signals[statement.get("signal")].append((0, signal))
        self.fences[statement.get("fence")] = signal

    def on_host_present(self, statement):
        assert not self.blocked
        waits = self.host_waits + ([self.signal_for(statement["wait"], 0)] if "wait" in statement else [])
        self.presents[self.acquired] = waits
        access = self.presentation("present")
        for node in waits:
            node.next.append(access)

    # Commands

    def run(self, commands):
        for statement in commands:
            getattr(self, "run_" + statement.verb)(statement)

    def run_execute(self, statement):
        for name in statement.name.split(","):
            self.run(self.buffers[name])

    def access(self, what, view, cells, stage, type, time=None):
        return self.graph.add(Access(what, view.image, cells, self.queue, time or self.tick(), stage, type,
                                     type.endswith("WRITE"), instance=what in IN_A_PASS and self.bounds))

    def transition(self, what, view, cells, time, firsts, seconds):
        access = self.access(what, view, cells, "TRANSITION", "WRITE", time)
        access.next += seconds
        for half in firsts:
            half.next.append(access)

    def run_barrier(self, statement):
        self.barriers.append(statement)
        if "more" not in statement:
            barriers, self.barriers, time = self.barriers, [], self.tick()
            if "set" in statement:
                self.events[statement["set"]] = barriers, time
            else:
                self.depend(barriers, time, time)

    def run_wait_event(self, statement):
        self.depend(*self.events[statement.name], self.tick(), by_event=True)

    def depend(self, barriers, start, end, by_event=False):
        """In the first form a command is one dependency. In the second, each of its barriers is one, but the
        transitions of an event follow them all."""
        def masks(barrier, side):
            sharing = barriers if self.form == 1 else [barrier]
            stages = [one.get(side, EVERYTHING).partition(":")[0] for one in sharing]
            return "+".join(stages) + ":" + barrier.get(side, EVERYTHING).partition(":")[2]
        halves = []
        for barrier in barriers:
            cells = None if barrier.name == "-" else self.views[barrier.name].cells_of_range(barrier)
            halves.append((self.graph.first_half(masks(barrier, "src"), self.queue, -inf, start, cells),
                           self.graph.second_half(masks(barrier, "dst"), self.queue, end, inf, cells)))
        for barrier, own in zip(barriers, halves):
            firsts, seconds = zip(*(halves if self.form == 1 else [own]))
            firsts = [first for first, _ in halves] if by_event else firsts
            own[0].next += seconds
            if barrier.name != "-" and barrier.get("from", "undefined") != barrier.get("to", "general"):
                self.transition("barrier", self.views[barrier.name], own[0].cells, end, firsts, seconds)

    # Render passes

    def run_begin(self, statement):
        made, views, self.given = self.passes[statement.name]
        count = made.number("subpasses", 1)

        def each_subpass(index, key, fallback):
            values = made.at(index, key, fallback).split(",")
            return (values + values[-1:] * count)[:count]
        attachments = []
        for index, view in enumerate(views):
            role, layout = ("color", "color_optimal") if view.aspects == "c" else ("depth", "ds_optimal")
            layouts = [made.at(index, "initial", "undefined"), *each_subpass(index, "layout", layout),
                       made.at(index, "final", layout)]
            for aspect in view.aspects:
                prefix = "stencil_" * (aspect == "s")
                attachments.append(Attachment(view, aspect, each_subpass(index, "role", role),
                                              made.at(index, prefix + "load", "dont_care"),
                                              made.at(index, prefix + "store", "store"), layouts))
        self.begin(attachments, count, statement.area())

    def run_rendering(self, statement):
        assert "raw" in statement
        self.suspends = "suspending" in statement.get("flags", "")
        if "resuming" in statement.get("flags", ""):
            return
        places = [(str(index), name, "c") for index, name in enumerate(statement.name.split(",")) if name]
        places += [(key, statement[key], key[0]) for key in ("depth", "stencil") if key in statement]
        attachments = []
        for key, name, aspect in places:
            attachments.append(Attachment(self.views[name], aspect, ["color" if aspect == "c" else "depth"],
                                          statement.get(f"{key}.load", "load"), statement.get(f"{key}.store", "store")))
            if f"{key}.resolve" in statement:
                attachments.append(Attachment(self.views[statement[f"{key}.resolve"]], aspect,
                                              ["resolve" if aspect == "c" else "depth_resolve"], "no_load", None))
        self.given = []
        self.begin(attachments, 1, statement.area())

    def begin(self, attachments, count, area):
        """Subpass n has the times between bounds[n] and bounds[n + 1]."""
        self.attachments, self.area, self.subpass = attachments, area, 0
        self.bounds = [self.tick() + 1000 * subpass for subpass in range(count + 1)]
        self.halves = []
        for one in self.given:
            source, destination = (None if one.get(key, "external") == "external" else int(one[key])
                                   for key in ("from", "to"))
            self.subpass_dependency(source, destination, one.get("src", EVERYTHING), one.get("dst", EVERYTHING))
        given = {(source, destination) for source, destination, _, _ in self.halves}
        for one in filter(lambda one: one.layouts, attachments):
            first, last = one.users[0], one.users[-1]
            if one.layouts[0] != one.layouts[1 + first] and (None, first) not in given:
                self.subpass_dependency(None, first, "NONE", IMPLICIT_START)
            if one.layouts[-1] != one.layouts[1 + last] and (last, None) not in given:
                self.subpass_dependency(last, None, IMPLICIT_END, "NONE")
        self.start_subpass()

    def subpass_dependency(self, source, destination, source_masks, destination_masks):
        start, end = (self.bounds[-1], inf) if destination is None else self.bounds[destination:destination + 2]
        first = self.graph.first_half(source_masks, self.queue, *(
            (-inf, self.bounds[0]) if source is None else self.bounds[source:source + 2]))
        second = self.graph.second_half(destination_masks, self.queue, start,
                                        inf if "later commands" in self.quirks else end)
        first.next.append(second)
        self.halves.append((source, destination, first, second))

    def change_layout(self, attachment, earlier, later):
        """Between two subpasses that use it, of which one may be None for the outside."""
        def layout(subpass, outside):
            return attachment.layouts[outside if subpass is None else 1 + subpass]

        def in_same_layout(subpasses):
            return list(next(itertools.groupby(subpasses, lambda subpass: layout(subpass, None)))[1])
        if not attachment.layouts or layout(earlier, 0) == layout(later, -1):
            return
        users = attachment.users
        before = [] if earlier is None else in_same_layout(users[users.index(earlier)::-1])
        after = [] if later is None else in_same_layout(users[users.index(later):])
        firsts = [first for source, destination, first, _ in self.halves
                  if source in before or (earlier is None and source is None and destination in users)]
        seconds = [second for source, destination, _, second in self.halves
                   if destination in after or (later is None and destination is None and source in users)]
        self.transition("transition", attachment.view, attachment.view.cells(attachment.aspect),
                        self.bounds[-1 if later is None else later], firsts, seconds)

    def use(self, what, attachment, stage, type, area=None):
        """A load comes before the other accesses of its attachment, and a store after them."""
        access = self.access(what, attachment.view, attachment.view.cells(attachment.aspect, area or self.area), stage,
                             type)
        access.attachment, access.subpass = (attachment,), self.subpass
        for other in attachment.accesses:
            if other.what == "load" or what == "store":
                other.next.append(access)
        attachment.accesses.append(access)

    def with_role(self, *roles):
        return [one for one in self.attachments if one.roles[self.subpass] in roles]

    def start_subpass(self):
        self.clock[self.queue] = self.bounds[self.subpass]
        for one in self.attachments:
            if self.subpass in one.users:
                earlier = max((user for user in one.users if user < self.subpass), default=None)
                self.change_layout(one, earlier, self.subpass)
                if earlier is None and one.load != "no_load":
                    self.use("load", one, COLOR if one.aspect == "c" else "EARLY_FRAGMENT_TESTS",
                             one.kind + ("_READ" if one.load == "load" else "_WRITE"))

    def end_subpass(self):
        for target in self.with_role("resolve", "depth_resolve"):
            source = next(one for one in self.with_role("color", "depth") if one.aspect == target.aspect)
            self.use("resolve", source, COLOR, "COLOR_ATTACHMENT_READ")
            self.use("resolve", target, COLOR, "COLOR_ATTACHMENT_WRITE")
        for one in self.attachments:
            if one.users[-1] == self.subpass and one.store and (
                    one.store != "no_store" or any(access.writes for access in one.accesses)):
                self.use("store", one, COLOR if one.aspect == "c" else "LATE_FRAGMENT_TESTS", one.kind + "_WRITE")

    def run_next(self, statement):
        self.end_subpass()
        self.subpass += 1
        self.start_subpass()

    def run_end(self, statement):
        self.end_subpass()
        for one in self.attachments:
            self.change_layout(one, one.users[-1], None)
        self.clock[self.queue] = self.bounds[-1]

    def run_end_rendering(self, statement):
        if not self.suspends:
            self.run_end(statement)

    def run_clear(self, statement):
        self.use("clear", self.with_role("color")[statement.number("index")], COLOR, "COLOR_ATTACHMENT_WRITE",
                 statement.area())

    # Transfers

    def run_copy(self, statement):
        for name, prefix, type in (statement.name, "", "TRANSFER_READ"), (statement.get("to"), "to_", "TRANSFER_WRITE"):
            if name:
                view = self.views[name]
                x, y, level, layer = (statement.number(prefix + key) for key in ("x", "y", "level", "layer"))
                cells = view.cells(ASPECTS.get(statement.get("aspect"), view.aspects[0]), (x, y, *statement.area()[2:]),
                                   [level], range(layer, layer + statement.number("layers", 1)))
                self.access(statement.verb, view, cells, statement.verb.upper(), type)

    run_blit = run_resolve = run_copy

    def run_clear_image(self, statement):
        view = self.views[statement.name]
        self.access("clear_image", view, view.cells_of_range(statement), "CLEAR", "TRANSFER_WRITE")


def hazards_of(script, quirks=()):
    return Model(script, quirks).hazards()
