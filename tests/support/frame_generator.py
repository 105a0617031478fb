"""Random frames as scripts. Each is valid, and has one <broken/valid> choice that makes it break a known rule."""
import itertools
import random
import re
from dataclasses import dataclass, field

COLOR_LAYOUTS = ["general", "color_optimal", "shader_read", "transfer_src"]
DEPTH_LAYOUTS = ["general", "ds_optimal", "ds_read", "shader_read", "transfer_src"]


@dataclass
class Image:
    name: str
    format: str
    levels: int
    layers: int
    layouts: dict = field(default_factory=dict)  # by level and layer

    @property
    def choices(self):
        return DEPTH_LAYOUTS if self.format[0] == "d" else COLOR_LAYOUTS

    def layout_of(self, cells):
        """None if they differ."""
        found = {self.layouts.get(cell, "undefined") for cell in cells}
        return found.pop() if len(found) == 1 else None


@dataclass
class View:
    name: str
    image: Image
    level: int
    layer: int
    layers: int

    def cells(self, offsets):
        return [(self.level, self.layer + offset) for offset in offsets]


class Frames:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.numbers = itertools.count()
        self.text = []
        self.choices = []  # each is a rule's ids, the broken words, the valid ones and a context
        self.form = self.random.choice([1, 2, 3])
        self.imageless = self.random.randrange(2)
        self.spare = self.maybe(0.2)  # whether views may have layers that are not rendered
        self.context = ""  # of the choices that are made now
        self.add(f"device form={self.form} imageless={self.imageless} spare_layers={int(self.spare)}")
        self.images = [self.make_image(format) for format in ["rgba", "rgba", "bgra", "d32", "d32s8"]]
        self.recorded = []  # the passes and views of the command buffer that is being recorded
        self.given = set()  # the views among them that are given at a begin
        self.submits = []
        self.known = 0  # how many submits are known to have ended
        for _ in range(self.random.randint(1, 3)):
            self.record_and_submit()

    def add(self, words):
        self.text.append(words)

    def name(self, letter):
        return f"{letter}{next(self.numbers)}"

    def maybe(self, chance=0.5):
        return self.random.random() < chance

    def either(self, ids, broken, valid="", context=""):
        self.choices.append((ids, broken, valid, context or self.context))
        return f"@{len(self.choices) - 1}@"

    def finish(self):
        """The ids, as the last part of each, and the script."""
        wanted = self.random.choice(sorted({choice[0] for choice in self.choices}))
        chosen = self.random.choice([i for i, choice in enumerate(self.choices) if choice[0] == wanted])

        def words(match):
            _, broken, valid, _ = self.choices[int(match[1])]
            return f"<{broken}/{valid}>" if int(match[1]) == chosen else str(valid)
        id = wanted.split("/")[0 if self.form == 1 else -1]
        self.text.insert(1, f"device <mistake={id}{self.choices[chosen][3]}/>")
        return id, re.sub(r"@(\d+)@", words, "; ".join(self.text))

    def make_image(self, format):
        image = Image(self.name("i"), format, self.random.choice([1, 1, 3]), self.random.choice([1, 1, 2, 4]))
        self.add(f"image {image.name} format={format} levels={image.levels} layers={image.layers}")
        return image

    def make_view(self, image, least):
        layer = self.random.randint(0, image.layers - least)
        view = View(self.name("v"), image, self.random.randrange(image.levels), layer,
                    self.random.randint(least, image.layers - layer) if self.spare else least)
        self.add(f"view {view.name} of={image.name} level={view.level} layer={layer} view_layers={view.layers}")
        return view

    def make_target(self):
        """Views, the layers of each that are rendered, and the words for those."""
        images = self.random.sample(self.images[:3], self.random.randint(1, 2))
        images += self.random.sample(self.images[3:], self.random.randrange(2))
        layers = self.random.randint(1, min(image.layers for image in images))
        mask = self.random.randrange(1 << layers - 1, 1 << layers) if self.maybe(0.25) else 0
        mask = (1 << layers) - 1 if mask and not self.spare else mask
        offsets = [i for i in range(layers) if not mask or mask >> i & 1]
        return [self.make_view(image, layers) for image in images], offsets, mask, 1 if mask else layers

    def move(self, image, cells, to, words=""):
        before = image.layout_of(cells)
        before = before if before not in [None, to] and self.maybe() else "undefined"
        self.add(f"barrier {image.name} from={before} to={to} {words} event={int(self.maybe(0.1))}")
        image.layouts.update(dict.fromkeys(cells, to))

    def barrier(self):
        image = self.random.choice(self.images)
        level, layer = self.random.randrange(image.levels), self.random.randrange(image.layers)
        levels, layers = self.random.randint(1, image.levels - level), self.random.randint(1, image.layers - layer)
        self.move(image, list(itertools.product(range(level, level + levels), range(layer, layer + layers))),
                  self.random.choice(image.choices), f"level={level} levels={levels} layer={layer} layers={layers}")

    def clear(self, colors, mask, layers):
        layer_words = f"layers={self.either('00018', 2, 1) if mask else self.either('06937', layers + 1, layers)}"
        self.add(f"clear index={self.either('07271', colors, self.random.randrange(colors))} "
                 f"width={self.either('00016', 17, 16)} height={self.either('02683', 0, 8)} {layer_words}")

    def fill_subpass(self, name, subpass, colors, mask, layers):
        for _ in range(self.random.randrange(3)):
            if self.maybe():
                self.clear(colors, mask, layers)
            else:
                self.add(f"draw {self.either('02684', f'{name}other{subpass}', f'{name}for{subpass}')}")
                self.add(self.either("02685", f"draw {name}for{subpass - 1}") if subpass else "")

    def describe_attachment(self, index, view, offsets):
        cells = view.cells(offsets)
        now, final = view.image.layout_of(cells), self.random.choice(view.image.choices)
        wrong = self.random.choice([layout for layout in view.image.choices if layout != now])
        initial = now if now and self.maybe(0.7) else "undefined"
        view.image.layouts.update(dict.fromkeys(cells, final))
        load = "load" if initial != "undefined" and self.maybe() else "dont_care"
        return f"{index}.initial={self.either('00900/03100', wrong, initial)} {index}.final={final} {index}.load={load}"

    def classic_pass(self):
        views, offsets, mask, layers = self.make_target()
        name, subpasses = self.name("p"), self.random.randint(1, 2)
        colors = sum(view.image.format[0] != "d" for view in views)
        common = f"of={','.join(view.name for view in views)} subpasses={subpasses} view_mask={mask} layers={layers}"
        self.add(f"pass {name}twin {common}; pass {name}other {common} format=r32")
        self.add(f"pass {name} {common} " + " ".join(self.describe_attachment(i, view, offsets)
                                                     for i, view in enumerate(views)))
        for subpass in range(subpasses):
            self.add(f"pipeline {name}other{subpass} pass={name}other subpass={subpass}")
            self.add(f"pipeline {name}for{subpass} pass={name}{self.random.choice(['', 'twin'])} subpass={subpass}")
        for subpass in range(subpasses):
            step = "next" if subpass else f"begin {name}"
            if self.maybe(0.7):
                self.add(step)
                self.fill_subpass(name, subpass, colors, mask, layers)
                continue
            secondary = self.name("s")
            framebuffer = self.either("00099", f"framebuffer={name}twin", f"framebuffer={name}" * self.maybe())
            self.add(f"secondary {secondary} pass={name} subpass={subpass} {framebuffer}")
            self.context = ",inherited"
            self.fill_subpass(name, subpass, colors, mask, layers)
            self.context = ""
            contents = self.either("09681" if subpass else "09680", 0, 1)
            self.add(f"finish; {step} contents={contents}; execute {secondary}")
        self.add("end")
        self.add(self.either("renderpass", self.random.choice(["clear", "end", "next"])))
        self.recorded += [f"framebuffer={name}", f"pass={name}", f"view={views[-1].name}"]
        self.given.update(self.recorded[-1:] * self.imageless)

    def dynamic_pass(self):
        views, offsets, mask, layers = self.make_target()
        colors = [view for view in views if view.image.format[0] != "d"]
        words, formats = [], [view.image.format for view in colors]
        for index, view in enumerate(views):
            place, usual = (index, "color_optimal") if view in colors else ("depth", "ds_optimal")
            layout, wrong = self.random.sample(["general", usual], 2)
            if view.image.layout_of(view.cells(offsets)) != layout:
                self.move(view.image, view.cells(range(view.layers)), layout,
                          f"level={view.level} levels=1 layer={view.layer} layers={view.layers}")
            words.append(f"{place}.layout={self.either('09592' if view in colors else '09588', wrong, layout)}")
        depth = views[-1].image.format if views[-1] not in colors else "none"
        words.append(f"depth={views[-1].name if depth != 'none' else '-'}")
        fewest = min(view.layers for view in colors)
        words.append(f"layers={self.either('10859', fewest + 1, layers) if not mask and depth == 'none' else layers}")
        words.append(f"x={self.either('06079', 49, 0)} raw=1 view_mask={mask}")
        names = ",".join([view.name for view in colors] + ["-"] * (hole := self.maybe(0.3)))
        rest = "".join(f",{format}" for format in formats[1:])
        pipeline, secondary = self.name("x"), self.name("s")
        inline = self.maybe(0.7)
        depth_id = "08914" if depth != "none" else inline and "08913"
        self.context = "" if inline else ",inherited"
        self.add(f"pipeline {pipeline} colors={self.either('08910', 'r32', formats[0])}{rest}"
                 + (f",{self.either('08912', 'rgba', 'none')}" if hole else self.either("06179", ",none"))
                 + f" depth={self.either(depth_id, 'd16', depth) if depth_id else depth}"
                 + f" view_mask={self.either('06178', mask ^ 2, mask)}")
        self.context = ""
        if inline:
            self.add(f"rendering {names} {' '.join(words)} flags={self.either('10582', 1, 0)}; draw {pipeline}")
            if not self.maybe(0.7):
                self.add(f"clear index={self.either('07271', len(colors) + hole, 0)}")
        else:
            inherited = f"{rest}{',none' * hole} depth={depth} view_mask={mask}"
            self.add(f"secondary {secondary} colors={formats[0]}{inherited}; draw {pipeline}; finish")
            self.add(f"secondary {secondary}b colors={self.either('06028', 'r32', formats[0])}{inherited}; finish")
            self.add(f"rendering {names} {' '.join(words)} flags={self.either('06024', 0, 1)}")
            self.add(f"execute {secondary},{secondary}b")
        self.add("end_rendering")
        self.recorded.append(f"view={views[0].name}")
        self.given.add(self.recorded[-1])

    def record_and_submit(self):
        for _ in range(self.random.randint(1, 3)):
            self.random.choice([self.barrier, self.classic_pass, self.dynamic_pass])()
        self.barrier()
        number, buffer, queue = len(self.submits) + 1, self.name("b"), self.random.randrange(2)
        victim = self.random.choice(self.recorded) if self.recorded else None
        self.add(f"finish {buffer}")
        self.add(self.destruction("00070/03874", victim) if victim else "")
        self.add(f"submit {buffer} queue={queue} fence=f{number} signal=t value={number}"
                 + f" wait=t after={number - 1}" * (number > 1))
        self.submits.append((queue, self.recorded))
        self.recorded = []
        if self.maybe(0.7):
            self.wait(self.random.randint(self.known + 1, number))
        for used in self.submits[self.known:]:
            self.offer_destruction(used[1])
        self.add(self.either("renderpass", "end; stop"))

    def wait(self, number):
        ways = [f"wait f{number}", f"wait f{number} poll=1", f"wait t value={number}", f"wait t value={number} poll=1"]
        if number == len(self.submits):
            ways += ["idle", f"idle queue={self.submits[-1][0]}"]
        self.add(self.random.choice(ways))
        for _, used in self.submits[self.known:number]:
            self.text += [f"destroy {one}" for one in used if self.maybe()]
        self.known = number

    def destruction(self, ids, victim):
        return self.either(ids, f"destroy {victim}", context=",given" * (victim in self.given))

    def offer_destruction(self, used):
        ids = {"framebuffer": "00892", "pass": "00873", "view": "01026"}
        if used:
            victim = self.random.choice(used)
            self.add(self.destruction(ids[victim.split("=")[0]], victim))


def generate(seed):
    return Frames(seed).finish()
