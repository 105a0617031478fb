"""--khronos: the errors of the Khronos validation layer are findings like ours, and nothing is reported twice."""
import json
import unittest
from pathlib import Path
from xml.etree import ElementTree

from harness import COMMAND, LAYERS, LOADERS, PLAY, WRONG, WRONG_ID, Case, records, with_layers

DEBIAN = Path("/usr/share/vulkan/explicit_layer.d/VkLayer_khronos_validation.json")
LINE_ID = "VUID-vkCmdSetLineWidth-lineWidth-00788"
LAYOUT_ID = "VUID-vkCmdBeginRenderPass-initialLayout-00900"
# game WORD...: does what the words say. Only the Khronos layer has a rule about the width of lines.
GAME = r"""
#include <signal.h>
#include <stdio.h>
#include <string.h>
#define CALL(name) ((PFN_##name)vkGetInstanceProcAddr(t->instance, #name))
#define ON(word) if (strcmp(*argv, word) == 0)
static Tiny t[1];
static VkBool32 hear(VkDebugUtilsMessageSeverityFlagBitsEXT severity, VkDebugUtilsMessageTypeFlagsEXT types,
                     const VkDebugUtilsMessengerCallbackDataEXT *data, void *context) {
    printf("heard %s\n", data->pMessageIdName);
    return VK_FALSE;
}
static void wrong_layout(void) {
    VkImage image;
    VkImageView view;
    VkDeviceMemory memory;
    const VkFormat format = VK_FORMAT_R8G8B8A8_UNORM;
    vkCreateImage(t->device, &(VkImageCreateInfo){TINY(IMAGE_CREATE_INFO), .imageType = VK_IMAGE_TYPE_2D,
                  .format = format, .extent = {8, 8, 1}, .mipLevels = 1, .arrayLayers = 1, .samples = 1,
                  .usage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT}, NULL, &image);
    vkAllocateMemory(t->device, &(VkMemoryAllocateInfo){TINY(MEMORY_ALLOCATE_INFO), NULL, 1 << 20}, NULL, &memory);
    vkBindImageMemory(t->device, image, memory, 0);
    vkCreateImageView(t->device, &(VkImageViewCreateInfo){TINY(IMAGE_VIEW_CREATE_INFO), .image = image, .viewType = 1,
                      .format = format, .subresourceRange = {1, 0, 1, 0, 1}}, NULL, &view);
    vkCreateRenderPass(t->device, &(VkRenderPassCreateInfo){TINY(RENDER_PASS_CREATE_INFO), .attachmentCount = 1,
                       .pAttachments = &(VkAttachmentDescription){0, format, 1, .initialLayout = 1, .finalLayout = 2},
                       .subpassCount = 1, .pSubpasses = &(VkSubpassDescription){.colorAttachmentCount = 1,
                       .pColorAttachments = &(VkAttachmentReference){0, 1}}}, NULL, &t->pass);
    vkCreateFramebuffer(t->device, &(VkFramebufferCreateInfo){TINY(FRAMEBUFFER_CREATE_INFO), NULL, 0, t->pass, 1, &view,
                        8, 8, 1}, NULL, &t->framebuffer);
    RENDER(t, 8);
    RENDER(t, 8);
    vkEndCommandBuffer(t->commands);
    _Exit(0);
}
int main(int argc, char **argv) {
    const char *extension = "VK_EXT_debug_utils";
    VkDebugUtilsMessengerEXT messenger = NULL;
    tiny_open(t, (VkInstanceCreateInfo){.enabledExtensionCount = !getenv("BARE"), .ppEnabledExtensionNames = &extension,
                                        .pApplicationInfo = getenv("BARE") ? &(VkApplicationInfo){.sType = 5} : NULL});
    while (*++argv) {
        ON("listen") CALL(vkCreateDebugUtilsMessengerEXT)(t->instance, &(VkDebugUtilsMessengerCreateInfoEXT){
            TINY(DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT), NULL, 0, 0x1000, 3, hear}, NULL, &messenger);
        ON("speak") CALL(vkSubmitDebugUtilsMessageEXT)(t->instance, 0x1000, 2, &(VkDebugUtilsMessengerCallbackDataEXT){
            TINY(DEBUG_UTILS_MESSENGER_CALLBACK_DATA_EXT), .pMessageIdName = "VUID-mine", .pMessage = "mine"});
        if (**argv == '@') CALL(vkCmdBeginDebugUtilsLabelEXT)(t->commands, &(VkDebugUtilsLabelEXT){
            TINY(DEBUG_UTILS_LABEL_EXT), .pLabelName = *argv + 1});
        ON("line") for (int i = 0; i < 30; i++) vkCmdSetLineWidth(t->commands, 2);
        ON("other-line") vkCmdSetLineWidth(t->commands, 3);
        ON("layout") wrong_layout();
        ON("crash") raise(SIGKILL);
        ON("leak") return vkDestroyInstance(t->instance, NULL), _Exit(0), 0;
    }
    if (messenger)
        CALL(vkDestroyDebugUtilsMessengerEXT)(t->instance, messenger, NULL);
    tiny_close(t);
}
"""


class WithTheCurrentLayer(Case):
    stack = {**LOADERS["current"], "VK_LAYER_PATH": LAYERS["khronos"][1]}

    def setUp(self):
        super().setUp()
        self.game = self.compile("game", GAME)

    def check(self, *arguments, code=1, **env):
        return self.run_program(COMMAND, "--khronos", "--report", "report", *arguments, code=code,
                                env={"driver": "lavapipe", "ASAN_OPTIONS": "detect_leaks=0", **self.stack, **env})

    def found(self):
        return sorted({(one["id"], one.get("source", "ours")) for one in records(self.folder / "report", "finding")
                       if one["severity"] == "error"})

    def test_a_valid_program_passes(self):
        for options in [[], ["--convert"]]:
            done = self.check("--fail-on", "warning", *options, self.game, "listen", "speak", code=0)
            self.assertIn("0 errors, 0 warnings; checked 1 framebuffer and 0 render passes in 1 process\n", done.stderr)
            self.assertEqual(done.stdout, "heard VUID-mine\n")
            self.assertEqual(len(records(self.folder / "report", "khronos")), 1)

    def test_an_error_is_in_every_output_once(self):
        for words in [["line"], ["listen", "line"], ["line", "crash"]]:
            done = self.check("--junit", "junit", "--sarif", "sarif", "--html", "page", self.game, "@a", "@b", *words)
            self.assertEqual(done.stdout, f"heard {LINE_ID}\n" * (30 if "listen" in words else 0))
            self.assertRegex(done.stderr, rf"(?s)^error {LINE_ID} in game\n  vkCmdSetLineWidth: [^\n]*wideLines[^\n]*\n"
                                          r" +called +at \S*game.c:\d+\n.*labels +a > b\n.*found by +the Khronos")
            self.assertIn("1 error (30 times), 0 warnings; checked 1 framebuffer", done.stderr)
            self.assertEqual(len(ElementTree.parse(self.folder / "junit").findall(".//failure")), 1)
            [result] = json.loads((self.folder / "sarif").read_text())["runs"][0]["results"]
            self.assertEqual((result["ruleId"], result["occurrenceCount"]), (LINE_ID, 30))
            self.assertEqual((self.folder / "page").read_text().count("<article"), 1)
            self.assertIn("1 error (30 times)", self.run_program(COMMAND, "report", "report", code=1).stderr)

    def test_errors_of_the_first_and_the_last_call_in_a_program_without_debug_utils(self):
        self.check(self.game, "leak", BARE="1")
        ids = " ".join(id for id, _ in self.found())
        self.assertRegex(ids, "VUID-VkApplicationInfo-sType-sType.*(VUID-vkDestroyInstance-instance|ObjectLeak)|"
                              "ObjectLeak.*VUID-VkApplicationInfo-sType-sType")

    def test_what_both_layers_find_is_ours_whichever_is_first(self):
        for options in [[], ["--convert"], [COMMAND]]:
            for end in [[], ["messenger"], ["then=crash"]]:
                with self.subTest(options=options, end=end):
                    text = self.check(*options, PLAY, WRONG, "name=main", "begins=15", *end).stderr
                    self.assertIn((WRONG_ID, "ours"), self.found())
                    self.assertNotIn((WRONG_ID, "khronos"), self.found())
                    self.assertIn(f"error {WRONG_ID}, 15 times", text)
                    self.assertNotIn("missing", text)
        self.check(PLAY, WRONG, "name=main", VK_IMAGELESS_FRAMEBUFFER_CALL_SITES="0")
        self.assertNotIn((WRONG_ID, "khronos"), self.found())
        self.check(self.game, "@a", "layout")
        self.assertEqual([source for id, source in self.found() if id == LAYOUT_ID], ["ours"])

    def test_an_id_that_both_have_is_kept_if_only_khronos_finds_it(self):
        text = self.check(PLAY, WRONG, "name=main", "begins=15", VK_IMAGELESS_FRAMEBUFFER_VALIDATE="0").stderr
        self.assertIn((WRONG_ID, "khronos"), self.found())
        for output in [text, self.run_program(COMMAND, "report", "report", code=1).stderr]:
            self.assertIn(f"error {WRONG_ID}, 15 times", output)
            self.assertNotIn("missing", output)

    def test_baselines_and_muting(self):
        self.check("--write-baseline", "known", self.game, "@a 1", "line", code=0)
        self.check("--baseline", "known", self.game, "@a 2", "line", code=0)
        for words in [["@a 1", "line", "other-line"], ["@a 1", "line", "@b", "line"]]:
            self.assertIn(" 1 error", self.check("--baseline", "known", self.game, *words).stderr)
        text = self.check("--fail-on", "warning", "--mute", "00788,SYNC-HAZARD-x", self.game, "line", code=0).stderr
        self.assertIn("--mute SYNC-HAZARD-x matched nothing\nvkimageless: 30 findings were muted\n", text)

    def test_child_processes_and_one_that_goes_without(self):
        script = '"$0" line & "$0" line; wait; VK_LOADER_LAYERS_ENABLE= "$0" line'
        text = self.check("sh", "-c", script, self.game).stderr
        self.assertIn("1 process did not load the Khronos validation layer", text)
        self.assertRegex(text, r"1 error \(60 times\), 1 warning; .* in 3 processes; some checks were off\n$")
        self.assertIn("no process loaded the Khronos",
                      self.check("env", "VK_LOADER_LAYERS_ENABLE=", self.game, code=2).stderr)

    def test_a_process_without_a_driver_is_not_checked(self):
        text = self.check("sh", "-c", '"$0"; true', self.game, code=3, VK_ICD_FILENAMES="none").stderr
        self.assertIn("no process loaded the layer", text)


@unittest.skipUnless(DEBIAN.exists(), "the system has no Khronos layer: Debian's package is vulkan-validationlayers")
class WithTheSystemsLayer(WithTheCurrentLayer):
    stack = {"VK_LAYER_PATH": DEBIAN}


class Elsewhere(Case):
    def test_it_is_not_installed(self):
        self.run_program(COMMAND, "--junit", "junit", PLAY, "")
        text = self.run_program(COMMAND, "--khronos", "--junit", "junit", "touch", "ran", code=2,
                                env={"VK_LAYER_PATH": self.folder}).stderr
        self.assertIn("the Khronos validation layer is not installed", text)
        self.assertFalse((self.folder / "ran").exists())
        self.assertIn("<error", (self.folder / "junit").read_text())

    def test_the_user_names_both_layers_in_either_order(self):
        for order in [("ours", "khronos"), ("khronos", "ours")]:
            text = self.run_program(COMMAND, "--khronos", "--convert", self.compile("game", GAME), "line", code=1,
                                    env={"driver": "lavapipe", "ASAN_OPTIONS": "detect_leaks=0", **LOADERS["current"],
                                         **with_layers(*order)}).stderr
            self.assertIn("1 error (30 times), 0 warnings", text)


if __name__ == "__main__":
    unittest.main()
