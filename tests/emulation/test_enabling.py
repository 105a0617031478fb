"""The ways to enable the emulation, and other people's programs on it. Needs an X display."""
import json
import re
import shutil
import unittest

from harness import BUILD, COMMAND, EMULATION, LOADERS, MANIFESTS, Case, with_layers

ENABLE, DISABLE, FORCE = (f"VK_IMAGELESS_DYNAMIC_RENDERING_{word}" for word in ["ENABLE", "DISABLE", "FORCE"])
ZINK = {"driver": "lavapipe", "LIBGL_ALWAYS_SOFTWARE": "1", "MESA_LOADER_DRIVER_OVERRIDE": "zink",
        "GALLIUM_DRIVER": "zink"}

# It prints how often the extension is offered, and the file that has vkCmdBeginRenderingKHR. Its pass has no layers.
SOURCE = r"""
#define _GNU_SOURCE
#include <dlfcn.h>
#include <stdio.h>
#include <string.h>
#include <vulkan/vulkan.h>
#define TYPE(name) VK_STRUCTURE_TYPE_##name
int main(void)
{
    const char *name = "VK_KHR_dynamic_rendering";
    VkApplicationInfo application = {TYPE(APPLICATION_INFO), .apiVersion = VK_API_VERSION_1_2};
    VkPhysicalDeviceDynamicRenderingFeatures feature = {TYPE(PHYSICAL_DEVICE_DYNAMIC_RENDERING_FEATURES), 0, 1};
    VkDeviceQueueCreateInfo queue = {TYPE(DEVICE_QUEUE_CREATE_INFO), 0, 0, 0, 1, &(float){0}};
    VkInstance instance; VkPhysicalDevice physical; VkDevice device; VkCommandPool pool; VkCommandBuffer commands;
    VkExtensionProperties all[200];
    unsigned count = 200, offered = 0;
    Dl_info file;
    if (vkCreateInstance(&(VkInstanceCreateInfo){TYPE(INSTANCE_CREATE_INFO), 0, 0, &application}, 0, &instance))
        return 9;
    vkEnumeratePhysicalDevices(instance, &(uint32_t){1}, &physical);
    vkEnumerateDeviceExtensionProperties(physical, 0, &count, all);
    while (count--)
        offered += !strcmp(all[count].extensionName, name);
    printf("offered %u\n", offered);
    if (!vkCreateDevice(physical, &(VkDeviceCreateInfo){TYPE(DEVICE_CREATE_INFO), &feature, 0, 1, &queue, 0, 0, 1,
                                                        &name}, 0, &device)) {
        PFN_vkCmdBeginRendering begin = (PFN_vkCmdBeginRendering)vkGetDeviceProcAddr(device, "vkCmdBeginRenderingKHR");
        dladdr(begin, &file);
        puts(file.dli_fname);
        vkCreateCommandPool(device, &(VkCommandPoolCreateInfo){TYPE(COMMAND_POOL_CREATE_INFO)}, 0, &pool);
        vkAllocateCommandBuffers(device, &(VkCommandBufferAllocateInfo){TYPE(COMMAND_BUFFER_ALLOCATE_INFO), 0, pool, 0,
                                                                        1}, &commands);
        vkBeginCommandBuffer(commands, &(VkCommandBufferBeginInfo){TYPE(COMMAND_BUFFER_BEGIN_INFO)});
        begin(commands, &(VkRenderingInfo){TYPE(RENDERING_INFO), .renderArea.extent = {4, 4}});
        ((PFN_vkCmdEndRendering)vkGetDeviceProcAddr(device, "vkCmdEndRenderingKHR"))(commands);
        vkDestroyCommandPool(device, pool, 0);
        vkDestroyDevice(device, 0);
    }
    vkDestroyInstance(instance, 0);
}
"""


class Enabling(Case):
    def setUp(self):
        super().setUp()
        (self.folder / "game.c").write_text(SOURCE)
        self.run_program("cc", "game.c", "-lvulkan", "-o", "game")

    def test_by_name_and_by_the_variable(self):
        named, switched = {"VK_INSTANCE_LAYERS": EMULATION}, {ENABLE: "1"}
        for name, loader in LOADERS.items():
            for ways, emulated in [({}, False), (named, True), (switched, True), ({**named, **switched}, True),
                                   ({**switched, DISABLE: "1"}, False), ({**switched, FORCE: "0"}, False)]:
                with self.subTest(loader=name, ways=ways):
                    text = self.run_program("./game", env={"XDG_DATA_DIRS": BUILD / "share", FORCE: "1", **loader,
                                                           **ways}).stdout
                    self.assertIn("offered 1", text)
                    self.assertIn("dynamic_rendering.so" if emulated else "test_driver", text)

    def test_under_the_command_the_checks_see_the_programs_own_calls(self):
        for loader in LOADERS.values():
            for more in [[], ["--convert"]]:
                env = {FORCE: "1", DISABLE: "1", "VK_LOADER_DEBUG": "layer", **loader}
                text = self.run_program(COMMAND, "--emulate-dynamic-rendering", *more, "./game", code=1, env=env).stderr
                self.assertEqual(re.findall(r"^error (\S+)", text, re.M), ["VUID-VkRenderingInfo-viewMask-06069"])
                self.assertRegex(text, "Inserted device layer .*" + EMULATION)
                self.assertNotIn("stay classic", text)
            self.assertNotRegex(self.run_program(COMMAND, "./game", code=1, env=env).stderr,
                                "Inserted device layer .*" + EMULATION)

    def test_a_game_can_ship_it_alone(self):
        manifest = json.loads((MANIFESTS / "VkLayer_imageless_dynamic_rendering.json").read_text())
        library = shutil.copy(MANIFESTS / manifest["layer"]["library_path"], self.folder)
        manifest["layer"]["library_path"] = "./libVkLayer_imageless_dynamic_rendering.so"
        (self.folder / "layer.json").write_text(json.dumps(manifest))
        older = with_layers("older")
        self.assertIn("offered 0", self.run_program("./game", env=older).stdout)
        both = {**older, "VK_LAYER_PATH": f"{self.folder}:{older['VK_LAYER_PATH']}",
                "VK_INSTANCE_LAYERS": f"{EMULATION}:{older['VK_INSTANCE_LAYERS']}"}
        self.assertRegex(self.run_program("./game", env=both).stdout, f"offered 1\n{self.folder}/.*\nolder: begins=1 ")
        needed = re.findall(r"NEEDED.*\[(\w+)", self.run_program("readelf", "-d", library).stdout)
        self.assertLessEqual(set(needed), {"libc", "libpthread", "libdl", "ld"})
        self.assertEqual(self.run_program("nm", "-D", "--defined-only", "-j", library).stdout.split(),
                         ["vkNegotiateLoaderLayerInterfaceVersion", "vkimagelessNegotiateImplicit"])


class Programs(Case):
    def test_zink_draws_the_pixels_that_glmark2_expects(self):
        scenes = ["-bbuild", "-bshading", "-bdesktop"]
        text = self.run_program("glmark2", "--off-screen", "--validate", *scenes,
                                env={**ZINK, **with_layers("emulation", "older")}).stdout
        self.assertEqual(re.findall(r"Validation: (\w+)", text), ["Success"] * len(scenes))
        self.assertRegex(text, "older: begins=[1-9]")


if __name__ == "__main__":
    unittest.main()
