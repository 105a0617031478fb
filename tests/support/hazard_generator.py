"""Seeded random frames that are valid but for their hazards.

A frame is a list of steps. Before each, the generator records what a careful programmer would, in one of many styles,
and now and then it slips. It does not know whether a slip matters: the model decides that."""
import random
from collections import namedtuple

COLOR, EARLY, LATE = "COLOR_ATTACHMENT_OUTPUT", "EARLY_FRAGMENT_TESTS", "LATE_FRAGMENT_TESTS"
COLOR_READ, COLOR_WRITE = "COLOR_ATTACHMENT_READ", "COLOR_ATTACHMENT_WRITE"
DEPTH_READ, DEPTH_WRITE = "DEPTH_STENCIL_ATTACHMENT_READ", "DEPTH_STENCIL_ATTACHMENT_WRITE"
IN_GRAPHICS = {"VERTEX_SHADER": {"SHADER_READ"}, EARLY: {DEPTH_READ, DEPTH_WRITE}, LATE: {DEPTH_READ, DEPTH_WRITE},
               "FRAGMENT_SHADER": {"SHADER_READ", "INPUT_ATTACHMENT_READ"}, COLOR: {COLOR_READ, COLOR_WRITE}}
IN_TRANSFERS = {**dict.fromkeys(["TRANSFER", "COPY", "BLIT", "RESOLVE"], {"TRANSFER_READ", "TRANSFER_WRITE"}),
                "CLEAR": {"TRANSFER_WRITE"}}
GRAPHICS_ACCESSES = set().union(*IN_GRAPHICS.values())
ACCESSES = {**IN_GRAPHICS, **IN_TRANSFERS, "COMPUTE_SHADER": {"SHADER_READ"}, "ALL_GRAPHICS": GRAPHICS_ACCESSES,
            "ALL_COMMANDS": GRAPHICS_ACCESSES | IN_TRANSFERS["COPY"], "TOP_OF_PIPE": set(), "BOTTOM_OF_PIPE": set()}
SECOND_FORM_ONLY = set(IN_TRANSFERS) - {"TRANSFER"}

COLORS = "width=16 height=8 usage=COLOR+INPUT+SAMPLED+SRC+DST"
DEPTHS = "width=16 height=8 format=d32s8 usage=DS+INPUT+SAMPLED+SRC+DST"
IMAGES = {"a": f"image a {COLORS}", "b": f"image b {COLORS} slots=2", "twin": f"image twin {COLORS} memory=b",
          "beside": f"image beside {COLORS} memory=b slot=1", "m": f"image m {COLORS} samples=4",
          "t": f"image t {COLORS} width=32 height=16 levels=2 layers=2 view_layers=1",
          "t1": "view t1 of=t level=1 view_layers=1", "t2": "view t2 of=t layer=1",
          "t3": "view t3 of=t level=1 layer=1",
          "d": f"image d {DEPTHS}", "e": f"image e {DEPTHS}", "n": f"image n {DEPTHS} samples=4"}
RANGES = {"t": " levels=1 layers=1", "t1": " level=1 layers=1", "t2": " levels=1 layer=1", "t3": " level=1 layer=1"}
FAMILIES = [["a"], ["a", "b"], ["a", "b"], ["b", "twin"], ["b", "twin", "beside"], ["t", "t1", "t2", "t3"]]
HALVES = [" width=8", " x=8 width=8"]

Scope = namedtuple("Scope", "stages accesses", defaults=[frozenset()])
# What a step does to a view: the scope that must wait, and the one that must be waited for.
Need = namedtuple("Need", "view layout first last")
Step = namedtuple("Step", "needs text record", defaults=[None])


def is_depth(view):
    return view in ("d", "e", "n")


def joined(*scopes):
    return Scope(set().union(*(one.stages for one in scopes)), set().union(*(one.accesses for one in scopes)))


def in_attachment(view, loads=False):
    if is_depth(view):
        return Scope({EARLY}, {DEPTH_READ if loads else DEPTH_WRITE}), Scope({LATE}, {DEPTH_WRITE})
    return Scope({COLOR}, {COLOR_READ if loads else COLOR_WRITE}), Scope({COLOR}, {COLOR_WRITE})


class State:
    """Of some memory: its layout as `owner`, what the next use must wait for, and since which statement."""

    def __init__(self):
        self.owner, self.layout, self.pending, self.since, self.ready_for = None, "undefined", Scope(set()), 0, None


class Frame:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.pick = self.random.choice
        self.form = self.pick([1, 2, 2, 3])
        self.slips = self.pick([0, 0.05, 0.1, 0.15, 0.2])
        self.colors = self.pick(FAMILIES)
        self.states, self.statements, self.names = {}, [], 0
        self.queue, self.waits, self.finished, self.held_back = 0, "", [], None
        self.on_queue_since = 0

    def chance(self, probability):
        return self.random.random() < probability

    def slip(self):
        return self.chance(self.slips)

    def name(self, letter):
        self.names += 1
        return f"{letter}{self.names}"

    def state(self, view):
        state = self.states.setdefault("b" if view == "twin" else view, State())
        if state.owner != view:
            state.owner, state.layout, state.ready_for = view, "undefined", None
        return state

    def any_stage(self, among=ACCESSES):
        return self.pick(sorted(set(among) - SECOND_FORM_ONLY))

    def masks(self, scope, source, fine=True, inside=False):
        """One of the ways to write a scope, or by a slip something like it."""
        stages, accesses = set(scope.stages), set(scope.accesses)
        among = {*IN_GRAPHICS, "ALL_GRAPHICS", "TOP_OF_PIPE", "BOTTOM_OF_PIPE"} if inside else ACCESSES
        if self.chance(0.1):
            graphics = stages <= set(IN_GRAPHICS) and (inside or self.chance(0.5))
            stages = {"ALL_GRAPHICS" if graphics else "ALL_COMMANDS"}
        elif self.chance(0.1):
            stages.add(self.any_stage(among))
        elif not accesses and self.chance(0.1):
            stages = {"BOTTOM_OF_PIPE" if source else "TOP_OF_PIPE"}
        if self.chance(0.1):
            accesses = {"MEMORY_" + access.split("_")[-1] for access in accesses}
        if self.slip():
            stage = self.any_stage(among)
            stages, accesses = self.pick([
                (stages, set()), (stages, set(sorted(accesses)[1:])), (set(sorted(stages)[1:]), accesses),
                (stages, {one.replace("WRITE", "READ") for one in accesses}), ({stage}, accesses),
                (stages, {one.replace("READ", "WRITE") for one in accesses}), ({stage}, ACCESSES[stage])])
        if self.form == 1 or not fine or self.chance(0.5):
            stages = {"TRANSFER" if stage in SECOND_FORM_ONLY else stage for stage in stages}
        accesses &= {"MEMORY_READ", "MEMORY_WRITE"}.union(*(ACCESSES[stage] for stage in stages))
        nothing = self.pick(["TOP_OF_PIPE" if source else "BOTTOM_OF_PIPE", "NONE"][:1 + (self.form > 1)])
        return ":".join(filter(None, ["+".join(sorted(stages)) or nothing, "+".join(sorted(accesses))]))

    def sides(self, source, destination, fine=True, inside=(False, False)):
        return f"src={self.masks(source, True, fine, inside[0])} dst={self.masks(destination, False, fine, inside[1])}"

    def record(self, text):
        if "begin" not in text and self.chance(0.1):
            name = self.name("s")
            text = f"secondary {name} continues=0; {text}; finish; execute {name}"
        self.statements.append(text)

    def leave(self, view, layout, pending, ready_for=None):
        state = self.state(view)
        state.layout, state.pending, state.since, state.ready_for = layout, pending, len(self.statements), ready_for

    # Barriers

    def prepare(self, needs):
        together = []
        for need in needs:
            state = self.state(need.view)
            changes = state.layout != need.layout
            if not changes and (state.ready_for is need or self.slip()):
                continue
            old = "undefined" if self.chance(0.1) else state.layout
            barrier = (f"barrier {need.view}{RANGES.get(need.view, '')} from={old} to={need.layout}"
                       if changes or self.chance(0.5) else "barrier -")
            if not changes and need.view in RANGES and self.slip():
                other = self.pick(sorted(RANGES))
                layout = self.state(other).layout
                if layout != "undefined":
                    barrier = f"barrier {other}{RANGES[other]} from={layout} to={layout}"
            style = self.pick(["alone", "alone", "together", "together", "chain", "event"])
            if style == "together":
                together.append(f"{barrier} {self.sides(state.pending, need.first)}")
            elif style == "event":
                self.event(f"{barrier} {self.sides(state.pending, need.first)}", state.since, changes)
            elif style == "chain":
                link = Scope({self.any_stage({*IN_GRAPHICS, "TRANSFER", "COMPUTE_SHADER"})})
                first, second = self.pick([(barrier, "barrier -"), ("barrier -", barrier)])
                self.record(f"{first} {self.sides(state.pending, link)}{' more=1' * self.slip()}; "
                            f"{second} {self.sides(link, need.first)}")
            else:
                self.record(f"{barrier} {self.sides(state.pending, need.first)}")
            self.leave(need.view, need.layout, Scope(need.first.stages), need)
        if together:
            self.record(" more=1; ".join(together))

    def event(self, barrier, since, changes):
        """It is set as early as may be, or by a slip a statement sooner."""
        name = self.name("e")
        if since and not changes and self.slip() and "submit" not in self.statements[since - 1]:
            since -= 1
        since = max(since, self.on_queue_since)
        if since < len(self.statements):
            self.statements[since] = f"{barrier} set={name}; {self.statements[since]}"
        else:
            self.statements.append(f"{barrier} set={name}")
        self.statements.append(f"wait_event {name}")

    # Steps

    def transfer(self):
        verb = self.pick(["copy", "copy", "blit", "resolve", "clear_image", "download", "upload"])
        source, target = self.random.sample(sorted({"a", *self.colors, *["b"] * (len(self.colors) < 2)}), 2)
        source = "a" if {source, target} == {"b", "twin"} else source
        if verb in ("copy", "clear_image") and self.chance(0.25):
            source, target = self.random.sample(["d", "e"], 2)
        source = "m" if verb == "resolve" else source
        stage = {"blit": "BLIT", "resolve": "RESOLVE", "clear_image": "CLEAR"}.get(verb, "COPY")
        needs = []
        if verb not in ("clear_image", "upload"):
            needs.append(Need(source, self.pick(["transfer_src", "general"]), Scope({stage}, {"TRANSFER_READ"}),
                              Scope({stage})))
        if verb != "download":
            written = Scope({stage}, {"TRANSFER_WRITE"})
            needs.append(Need(target, self.pick(["transfer_dst", "general"]), written, written))
        if verb == "clear_image" and target in RANGES and self.chance(0.5):
            return Step([needs[0]._replace(view=view) for view in RANGES], f"clear_image t layout={needs[0].layout}")
        if verb == "clear_image":
            return Step(needs, f"clear_image {target}{RANGES.get(target, '')} layout={needs[0].layout}")
        text, halves = "copy" if verb in ("download", "upload") else verb, self.chance(0.2)
        for need in needs:
            prefix = "to_" * (need.view == target)
            text += f" {'to=' * bool(prefix)}{need.view} {prefix}layout={need.layout}"
            text += f" {prefix}level=1" * (need.view in ("t1", "t3"))
            text += f" {prefix}layer=1" * (need.view in ("t2", "t3"))
            text += f" {prefix}x={self.pick([0, 8])}" * halves
        stencil = is_depth(target) and self.chance(0.5)
        return Step(needs, text + " width=8" * halves + " aspect=stencil_aspect" * stencil)

    def area(self):
        return self.pick(HALVES) if self.chance(0.15) else ""

    def attachments(self, shown):
        """Views, each with its role."""
        if shown:
            return [(shown, "color")] + [("d", "depth")] * self.chance(0.3)
        color = self.pick(self.colors)
        others = [(view, "color") for view in self.colors if view != color and {view, color} != {"b", "twin"}]
        return self.pick([[(color, "color")]] * 3 + [[(color, "color"), *others[:1]]] * 2 + [
            [(color, "color"), ("d", "depth")], [(color, "color"), ("d", "depth")], [("d", "depth")],
            [("m", "color"), (color, "resolve")], [("n", "depth"), ("d", "depth_resolve")]][:4 + (self.form > 1)])

    def layout_for(self, view):
        return "general" if self.chance(0.2) else "ds_optimal" if is_depth(view) else "color_optimal"

    def operations(self):
        load = self.pick(["load", "load", "load", "clear", "clear", "dont_care", "no_load"])
        return load, self.pick(["store", "store", "store", "store", "dont_store", "no_store"])

    def rendering(self, shown):
        needs, colors, words = [], [], "raw=1" + self.area()
        keys = []
        for view, role in self.attachments(shown):
            layout = self.layout_for(view)
            if "resolve" in role:
                words += "".join(f" {key}.resolve={view} {key}.resolve_layout={layout}" for key in keys)
                needs.append(Need(view, layout, *[Scope({COLOR}, {COLOR_WRITE})] * 2))
                needs[0] = needs[0]._replace(first=joined(needs[0].first, Scope({COLOR}, {COLOR_READ})))
                continue
            keys = ["depth", "stencil"] if role == "depth" else [len(colors)]
            colors += [view] * (role == "color")
            scopes = []
            for key in keys:
                load, store = self.operations()
                words += f" {key}={view}" * (role == "depth")
                words += f" {key}.layout={layout} {key}.load={load} {key}.store={store}"
                first, last = in_attachment(view, load == "load")
                scopes.append((joined(first, last) if load == "no_load" else first, last))
            needs.append(Need(view, layout, *(joined(*side) for side in zip(*scopes))))
        begin = f"rendering {','.join(colors)} {words}"
        if self.chance(0.1):
            return Step(needs, f"{begin} flags=suspending; end_rendering; {begin} flags=resuming; end_rendering")
        return Step(needs, f"{begin}; end_rendering")

    def render_pass(self, shown):
        attachments = self.attachments(shown)
        count = 1 if "resolve" in attachments[-1][1] else self.pick([1, 1, 2, 2, 3])
        needs, plans = [], []
        for view, role in attachments:
            roles = [self.pick([role, role, "none", "none" if view == shown else "input"]) for _ in range(count)]
            roles[self.random.randrange(count)] = role
            usual = self.layout_for(view)
            layouts = [self.pick(["general", "shader_read"]) if one == "input" else usual for one in roles]
            users = [index for index, one in enumerate(roles) if one != "none"]
            load, store = self.operations()
            load = "load" if roles[users[0]] == "input" else load
            first, last = in_attachment(view, load == "load")
            first = joined(first, last) if load == "no_load" else first
            if "resolve" in attachments[-1][1]:
                first, last = (joined(one, Scope({COLOR}, {COLOR_READ, COLOR_WRITE})) for one in (first, last))
            needs.append(Need(view, layouts[users[0]], first, last))
            plans.append((roles, layouts, users, load, store))
        return Step(needs, None, lambda next_needs: self.record_pass(needs, plans, count, next_needs))

    def record_pass(self, needs, plans, count, next_needs):
        by_barriers, ends_itself = self.chance(0.35), self.chance(0.6)
        if by_barriers:
            self.prepare(needs)
        links, words, left = {}, "", []

        def link(source, destination, first, second):
            old = links.get((source, destination), [Scope(set())] * 2)
            links[source, destination] = joined(old[0], first), joined(old[1], second)
        for index, (need, (roles, layouts, users, load, store)) in enumerate(zip(needs, plans)):
            state = self.state(need.view)
            initial = "undefined" if load != "load" and self.chance(0.5) and not by_barriers else state.layout
            load = "dont_care" if load == "load" and initial == "undefined" else load
            if not by_barriers:
                first = joined(need.first, in_attachment(need.view, load == "load")[0])
                link("external", users[0], state.pending, first)
            both = joined(*in_attachment(need.view))
            for earlier, later in zip(users, users[1:]):
                link(earlier, later, both, both)
            following = next_needs.get(need.view)
            final = following.layout if following and self.chance(0.7) else layouts[users[-1]]
            if ends_itself and following:
                link(users[-1], "external", need.last, following.first)
                left.append((need.view, final, Scope(following.first.stages), following))
            else:
                left.append((need.view, final, need.last if final == layouts[users[-1]] else Scope({"ALL_COMMANDS"})))
            words += (f" {index}.role={','.join(roles)} {index}.layout={','.join(layouts)} {index}.initial={initial}"
                      f" {index}.final={final} {index}.load={load} {index}.store={store}")
            words += f" {index}.stencil_load={load} {index}.stencil_store={store}" * is_depth(need.view)
        text = ""
        for (source, destination), scopes in links.items():
            if not self.slip():
                chained = self.form > 1 and self.chance(0.3)
                sides = self.sides(*scopes, chained, (source != "external", destination != "external"))
                text += f"dependency from={source} to={destination} {sides}{' chained=1' * chained}; "
        name = self.name("p")
        text += f"pass {name} of={','.join(need.view for need in needs)} subpasses={count}{words}; "
        self.record(text + f"begin {name}{self.area()}; " + "next; " * (count - 1) + "end")
        for arguments in left:
            self.leave(*arguments)

    # Queues

    def submit(self, words="", may_wait=False):
        name = self.name("b")
        text = f"submit {','.join([*self.finished, name])} queue={self.queue}{self.waits}{words}"
        held, self.held_back = self.held_back, None
        if may_wait and not held:
            self.held_back, text = text, None
        self.statements.append("; ".join(filter(None, [f"finish {name}", text, held])))
        self.finished, self.waits = [], ""

    def all_wait_for(self, stages):
        for state in self.states.values():
            state.pending, state.since, state.ready_for = Scope(stages), len(self.statements), None

    def wait_stage(self, needs):
        wanted = joined(*(need.first for need in needs))
        return self.masks(Scope(wanted.stages), False, fine=False).replace("NONE", "BOTTOM_OF_PIPE")

    def divide(self, needs):
        """Ends the command buffer, and perhaps the batch."""
        style = self.pick(["buffer", "batch", "binary", "binary", "timeline", "timeline", "fence", "value", "idle"])
        queue = self.pick([0, 1, 2])
        name = self.name("w")
        pending = joined(*(Scope(state.pending.stages) for state in self.states.values()))
        stage = f" signal_stage={self.masks(pending, True)}" * (self.form > 1 and self.chance(0.5))
        if style == "buffer":
            self.finished.append(self.name("b"))
            self.statements.append(f"finish {self.finished[-1]}")
        elif style == "batch":
            self.submit()
            queue = queue if self.slip() else self.queue
        elif style in ("binary", "timeline"):
            timeline = style == "timeline"
            self.submit(f" signal={name}{' value=2' * timeline}{stage}", timeline and queue != self.queue
                        and "wait=" not in self.waits and self.chance(0.4))
            self.waits = f" wait={name}{self.pick([' after=1', ' after=2']) * timeline}"
            self.waits += f" wait_stage={self.wait_stage(needs)}"
            self.all_wait_for(joined(*(need.first for need in needs)).stages)
        else:
            self.submit({"fence": f" fence={name}", "value": f" signal={name} value=1{stage}", "idle": ""}[style])
            wait = {"fence": f"wait {name}", "value": f"wait {name} value=1",
                    "idle": self.pick(["idle", f"idle queue={queue if self.slip() else self.queue}"])}[style]
            self.statements[-1] += f"; {wait}" * (not self.slip())
            self.all_wait_for(set())
        if style != "buffer" and queue != self.queue:
            self.queue, self.on_queue_since = queue, len(self.statements)

    def acquire(self, need):
        name = self.name("w")
        self.submit()
        if self.chance(0.8):
            self.statements[-1] += f"; acquire sc index={need.view[-1]} signal={name}"
            self.waits = f" wait={name} wait_stage={self.wait_stage([need])}"
        else:
            self.statements[-1] += f"; acquire sc index={need.view[-1]} fence={name}"
            self.statements[-1] += f"; wait {name}" * (not self.slip())
        self.leave(need.view, self.state(need.view).layout, Scope({COLOR}))

    def present(self, need):
        name = self.name("w")
        if self.state(need.view).layout != "present":
            self.prepare([need])
        stage = f" signal_stage={self.masks(Scope({'ALL_COMMANDS'}), True)}" * (self.form > 1)
        by_host = self.chance(0.15)
        self.submit(f" fence={name}" if by_host else f" signal={name}{stage}")
        wait = "" if self.slip() else f"wait {name}; " if by_host else f" wait={name}"
        self.statements[-1] += f"; {wait * by_host}present sc queue={self.pick([0, self.queue])}{wait * (not by_host)}"

    def plan(self):
        steps = []
        for _ in range(self.random.randint(2, 5)):
            shown = self.pick(["sc0", "sc1"]) if self.chance(0.1) else None
            kinds = [self.rendering, self.render_pass, self.render_pass] + [None] * 2 * (not shown)
            kind = self.pick(kinds)
            steps.append(kind(shown) if kind else self.transfer())
            if shown:
                steps.append(Step([Need(shown, "present", Scope(set()), None)], None))
        return steps

    def script(self):
        steps = self.plan()
        if "t" in self.colors and self.chance(0.5):
            self.record("barrier t to=general")
            for view in RANGES:
                self.leave(view, "general", Scope({"ALL_COMMANDS"}))
        for index, step in enumerate(steps):
            first = step.needs[0]
            if first.layout == "present":
                self.present(first)
                continue
            if index and self.chance(0.3):
                self.divide(step.needs)
            if first.view.startswith("sc"):
                self.acquire(first)
            if step.record:
                step.record({need.view: need for later in steps[:index:-1] for need in later.needs})
                continue
            self.prepare(step.needs)
            self.record(step.text)
            for need in step.needs:
                self.leave(need.view, need.layout, need.last)
        self.submit()
        used = {need.view for step in steps for need in step.needs} | set(self.colors)
        images = [text for name, text in IMAGES.items() if name in used] + ["swapchain sc"] * bool(used - set(IMAGES))
        return "; ".join([f"device with=hazards form={self.form} imageless={self.pick([0, 1])}", *images,
                          *self.statements])


def generate(seed):
    return Frame(seed).script()
