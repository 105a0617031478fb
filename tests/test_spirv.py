"""The layer's reader of SPIR-V, against SPIRV-Cross and against what random shaders are known to do.
TEST_SHADERS sets their number."""
import json
import os
import re
import subprocess
import unittest

from harness import BUILD, Case
from shader_generator import ALWAYS, BUILDS, UNKNOWN, Shader

COUNT = int(os.environ.get("TEST_SHADERS", "30"))
STAGES = {"vert": 0x1, "frag": 0x10, "comp": 0x20}
ACCESSES_OF_TYPES = {"subpass": {"input"}, "image": {"load", "store", "size"}, "uimage": {"load", "store", "size"},
                     "sampler": {"sample", "size"}, "texture": {"sample", "size"}}


def read(path):
    return json.loads(subprocess.run([BUILD / "tests/read_spirv", path], capture_output=True, check=True).stdout)


def locations_of(entry_point):
    return {location for location in range(32) if entry_point["outputs"] >> location & 1}


def reflect(path, *options):
    """The images and the outputs that SPIRV-Cross finds to be used: (set, binding) to the kind and the input index."""
    glsl = subprocess.run(["spirv-cross", path, "--vulkan-semantics", "--remove-unused-variables", *options],
                          capture_output=True, text=True, check=True).stdout
    images = {}
    declaration = r"^layout\((.*)\) uniform (?:\w+ )*?(subpass|u?image|sampler|texture)(?:Input|2D|Cube)"
    for layout, kind in re.findall(declaration, glsl, re.M):
        numbers = {key: int(value) for key, value in re.findall(r"(\w+) = (\d+)", layout)}
        images[numbers["set"], numbers["binding"]] = kind, numbers.get("input_attachment_index")
    return images, {int(location) for location in re.findall(r"^layout\(location = (\d+)\) out ", glsl, re.M)}


class Reader(Case):
    def assert_like_spirv_cross(self, entry_point, path, *options):
        images, outputs = reflect(path, *options)
        self.assertEqual({(index, binding) for index, binding, *_ in entry_point["images"]}, set(images))
        for index, binding, element, access, input_index, _ in entry_point["images"]:
            kind, first = images[index, binding]
            self.assertIn(access, ACCESSES_OF_TYPES[kind])
            self.assertEqual(input_index, UNKNOWN if first is None or element == UNKNOWN else first + element)
        if entry_point["stage"] == STAGES["frag"]:
            self.assertEqual(locations_of(entry_point), outputs)

    def assert_as_generated(self, entry_point, shader, exact):
        """After an optimizer has changed the branches, an access may be less certain, but never more."""
        found = {tuple(image[:5]): image[5] for image in entry_point["images"]}
        self.assertEqual((entry_point["stage"], locations_of(entry_point)), (STAGES[shader.stage], shader.outputs))
        self.assertEqual(set(found), set(shader.accesses))
        for key, certainty in found.items():
            if key[3] == "size":  # which reads nothing
                continue
            if exact:
                self.assertEqual(certainty, shader.accesses[key], key)
            else:
                self.assertGreaterEqual(certainty, shader.accesses[key], key)

    def test_random_shaders(self):
        seen, aborted = set(), 0
        for seed in range(COUNT):
            shader = Shader(seed)
            seen |= {key[3] for key in shader.accesses} | set(shader.accesses.values())
            for build in BUILDS:
                with self.subTest(seed=seed, build=build, source=shader.source):
                    path = shader.compile(self.folder / "shader.spv", build)
                    (entry_point,) = read(path)
                    self.assert_as_generated(entry_point, shader, build != "optimized")
                    try:
                        self.assert_like_spirv_cross(entry_point, path)
                    except subprocess.CalledProcessError:  # SPIRV-Cross gives up on some optimized control flow
                        aborted += 1
        self.assertLessEqual(aborted, COUNT // 25)
        self.assertEqual(seen, {"size", "sample", "load", "store", "input", 0, 1, 2})

    def test_an_output_with_an_initializer_has_a_value_without_a_store(self):
        source = """OpCapability Shader
            OpMemoryModel Logical GLSL450
            OpEntryPoint Fragment %main "main" %color
            OpExecutionMode %main OriginUpperLeft
            OpDecorate %color Location 0
            %void = OpTypeVoid
            %function = OpTypeFunction %void
            %float = OpTypeFloat 32
            %pointer = OpTypePointer Output %float
            %zero = OpConstantNull %float
            %color = OpVariable %pointer Output {}
            %main = OpFunction %void None %function
            %start = OpLabel
            OpReturn
            OpFunctionEnd"""
        path = self.folder / "shader.spv"
        for initializer in ["", "%zero"]:
            subprocess.run(["spirv-as", "-o", path, "-"], input=source.format(initializer), text=True, check=True)
            (entry_point,) = read(path)
            self.assertEqual((entry_point["outputs"], entry_point["more_outputs"]), (0, bool(initializer)))

    def test_each_entry_point_of_a_module_has_its_own_images(self):
        shaders = {shader.stage: shader for shader in map(Shader, range(20)) if ALWAYS in shader.accesses.values()}
        parts = [shader.compile(self.folder / f"{stage}.spv", "plain") for stage, shader in shaders.items()]
        path = self.folder / "linked.spv"
        subprocess.run(["spirv-link", "--target-env", "vulkan1.0", *parts, "-o", path], check=True)
        entry_points = {entry_point["stage"]: entry_point for entry_point in read(path)}
        self.assertEqual(set(entry_points), set(STAGES.values()))
        for stage, shader in shaders.items():
            self.assert_as_generated(entry_points[STAGES[stage]], shader, True)
            self.assert_like_spirv_cross(entry_points[STAGES[stage]], path, "--entry", "main", "--stage", stage)


if __name__ == "__main__":
    unittest.main()
