"""Random shaders, each with what it does to images. As a program, it fills a folder with seeds for the fuzzer."""
import random
import subprocess
import sys
from collections import namedtuple
from pathlib import Path

UNKNOWN = -1
ALWAYS, SKIPPABLE, SPECIALIZED = range(3)
ELEMENTS = 3
OUTPUTS = 4

Image = namedtuple("Image", "name type set binding is_array input_index")

# For each type: its accesses, and an expression for each. Buffers are no images, so they have none.
ACCESSES = {
    "sampler2D": [("sample", "textureLod({}, sum.xy, 0)"), ("sample", "textureGather({}, sum.xy)"),
                  ("sample", "texelFetch({}, ivec2(sum.xy), 0)"), ("size", "textureSize({}, 0).xyxy")],
    "sampler2DShadow": [("sample", "vec4(textureLod({}, sum.xyz, 0))")],
    "samplerCube": [("sample", "textureGrad({}, sum.xyz, vec3(1), vec3(1))"), ("size", "vec4(textureQueryLevels({}))")],
    "texture2D": [("sample", "textureLod(sampler2D({}, filtered), sum.xy, 0)")],
    "image2D": [("load", "imageLoad({}, ivec2(sum.xy))"), ("store", "(imageStore({}, ivec2(0), sum), sum)"),
                ("size", "imageSize({}).xyxy")],
    "uimage2D": [("store", "vec4(imageAtomicAdd({}, ivec2(0), 1u))"), ("load", "imageLoad({}, ivec2(sum.xy))")],
    "subpassInput": [("input", "subpassLoad({})")],
    "samplerBuffer": [(None, "texelFetch({}, int(sum.x))")]}
FORMATS = {"image2D": ", rgba8", "uimage2D": ", r32ui"}
CONSTRUCTS = ["if (sum.x > 1) {{ {} }}", "if (sum.y > 1) {{ sum *= 2; }} else {{ {} }}", "while (sum.z < 9) {{ {} }}",
              "switch (int(sum.w)) {{ case 1: {} break; default: sum -= 1; }}"]
# The options of glslangValidator, and those of spirv-opt.
BUILDS = {"plain": (["--target-env", "vulkan1.0"], None), "debug": (["--target-env", "vulkan1.3", "-gVS"], None),
          "optimized": (["--target-env", "vulkan1.2"], ["-O"])}


class Shader:
    """`accesses` maps (set, binding, element, access, input index) to the certainty. Every value reaches a buffer, so
    an optimizer keeps each access."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.stage = self.random.choice(["frag", "frag", "vert", "comp"])
        self.accesses, self.outputs, self.functions = {}, set(), []
        self.specialized = self.killed = False
        types = [name for name in ACCESSES if name != "subpassInput" or self.stage == "frag"]
        places = self.random.sample([(index, binding) for index in range(3) for binding in range(9)], 7)
        self.images = [Image(f"image{i}", self.random.choice(types), *place, self.random.random() < 0.4, i * ELEMENTS)
                       for i, place in enumerate(places)]
        body = self.block(0, True, True)
        self.source = "\n".join([*self.declarations(), *self.functions, f"void main() {{ {body} }}", ""])
        if self.specialized:
            self.accesses = {key: certainty and SPECIALIZED for key, certainty in self.accesses.items()}
        for key in [key for key in self.accesses if key[3] == "size"]:  # another access says more
            if any(other[:3] == key[:3] and other != key for other in self.accesses):
                del self.accesses[key]

    def declarations(self):
        yield "#version 460"
        yield "layout(set = 3, binding = 0) uniform sampler filtered;"
        yield "layout(set = 3, binding = 1) coherent volatile buffer Sum { vec4 sum; };"
        yield "layout(constant_id = 0) const bool wanted = false;"
        for location in range(OUTPUTS if self.stage != "comp" else 0):
            yield f"layout(location = {2 * location}) out vec4 output{location};"
        for image in self.images:
            more = f", input_attachment_index = {image.input_index}" if image.type == "subpassInput" else ""
            yield (f"layout(set = {image.set}, binding = {image.binding}{more}{FORMATS.get(image.type, '')}) "
                   f"uniform {image.type} {image.name}{f'[{ELEMENTS}]' * image.is_array};")

    def call(self, parameter, body, argument):
        name = f"function{len(self.functions)}"
        self.functions.append(f"void {name}({parameter}) {{ {body} }}")
        return f"{name}({argument});"

    def access(self, certain):
        image = self.random.choice(self.images)
        access, expression = self.random.choice(ACCESSES[image.type])
        element = self.random.randrange(UNKNOWN, ELEMENTS) if image.is_array else 0
        name = image.name + f"[{'int(sum.w)' if element == UNKNOWN else element}]" * image.is_array
        index = image.input_index + element if access == "input" and element != UNKNOWN else UNKNOWN
        if access:
            key = (image.set, image.binding, element, access, index)
            self.accesses[key] = min(self.accesses.get(key, SKIPPABLE), ALWAYS if certain else SKIPPABLE)
        if image.type not in FORMATS and self.random.random() < 0.3:
            return self.call(f"{image.type} given", f"sum += {expression.format('given')};", name)
        return f"sum += {expression.format(name)};"

    def block(self, depth, certain, may_return):
        """A return stands only at the top of a function, so it affects only the rest of its block."""
        statements = []
        for _ in range(self.random.randint(1, 5 - depth)):
            certain &= not self.killed
            choice = self.random.random() if depth < 3 else 0
            if choice < 0.5:
                statements.append(self.access(certain))
            elif choice < 0.68:
                statements.append(self.random.choice(CONSTRUCTS).format(self.block(depth + 1, False, False)))
            elif choice < 0.8:
                statements.append(self.call("", self.block(depth + 1, certain, True), ""))
            elif choice < 0.83:
                self.specialized = True
                statements.append(f"if (wanted) {{ {self.block(depth + 1, False, False)} }}")
            elif choice < 0.87 and may_return:
                certain = False
                statements.append("if (sum.x < 0) return;")
            elif choice < 0.9 and self.stage == "frag":
                self.killed = True
                statements.append("if (sum.y < 0) discard;")
            elif self.stage != "comp":
                location = self.random.randrange(OUTPUTS)
                self.outputs |= {2 * location} if self.stage == "frag" else set()
                statements.append(f"output{location}{self.random.choice([' = sum', '.y = sum.x'])};")
        return " ".join(statements)

    def compile(self, path, build):
        options, passes = BUILDS[build]
        source = path.with_suffix("." + self.stage)
        source.write_text(self.source)
        subprocess.run(["glslangValidator", "--quiet", *options, "-o", path, source], check=True)
        source.unlink()
        if passes:
            subprocess.run(["spirv-opt", *passes, path, "-o", path], check=True)
        return path


if __name__ == "__main__":
    Path(sys.argv[1]).mkdir(parents=True, exist_ok=True)
    for number, kind in enumerate(8 * list(BUILDS)):
        Shader(number).compile(Path(sys.argv[1]) / f"{number}.spv", kind)
