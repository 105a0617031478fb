/* A renderer with five groups of classic framebuffers, of which two save nothing. tests/test_advice.py compiles it.
 * Its arguments, if any, name the framebuffers of the swapchain. With END it ends abruptly. */
#include "tiny.h"

#include <stdio.h>

enum { MOST = 3, BUFFERED = 3 };

typedef struct {
    VkRenderPass pass;
    uint32_t count;
    VkImageView views[MOST];
} Target;

static Tiny t[1];

static VkImageView make_view(VkFormat format, uint32_t size)
{
    const int depth = format == VK_FORMAT_D32_SFLOAT;
    const VkImageCreateInfo info = {
        TINY(IMAGE_CREATE_INFO),
        .imageType = VK_IMAGE_TYPE_2D,
        .format = format,
        .extent = {size, size, 1},
        .mipLevels = 1,
        .arrayLayers = 1,
        .samples = VK_SAMPLE_COUNT_1_BIT,
        .usage = VK_IMAGE_USAGE_SAMPLED_BIT |
                 (depth ? VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT : VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT)};
    VkImage image;
    VkMemoryRequirements needs;
    VkDeviceMemory memory;
    VkImageView view;
    tiny_must(vkCreateImage(t->device, &info, NULL, &image));
    vkGetImageMemoryRequirements(t->device, image, &needs);
    tiny_must(vkAllocateMemory(
        t->device, &(VkMemoryAllocateInfo){TINY(MEMORY_ALLOCATE_INFO), .allocationSize = needs.size}, NULL, &memory));
    tiny_must(vkBindImageMemory(t->device, image, memory, 0));
    const VkImageViewCreateInfo whole = {
        TINY(IMAGE_VIEW_CREATE_INFO), .image = image, .viewType = VK_IMAGE_VIEW_TYPE_2D, .format = format,
        .subresourceRange = {depth ? VK_IMAGE_ASPECT_DEPTH_BIT : VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1}};
    tiny_must(vkCreateImageView(t->device, &whole, NULL, &view));
    return view;
}

/* The formats end with 0. */
static Target make_target(uint32_t size, const VkFormat *formats)
{
    Target target = {0};
    VkAttachmentDescription attachments[MOST];
    VkAttachmentReference references[MOST];
    VkSubpassDescription subpass = {.pColorAttachments = references};
    for (uint32_t i = 0; formats[i]; target.count = ++i) {
        target.views[i] = make_view(formats[i], size);
        attachments[i] = (VkAttachmentDescription){.format = formats[i],
                                                   .samples = VK_SAMPLE_COUNT_1_BIT,
                                                   .loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR,
                                                   .stencilLoadOp = VK_ATTACHMENT_LOAD_OP_DONT_CARE,
                                                   .finalLayout = VK_IMAGE_LAYOUT_GENERAL};
        references[i] = (VkAttachmentReference){i, VK_IMAGE_LAYOUT_GENERAL};
        if (formats[i] == VK_FORMAT_D32_SFLOAT)
            subpass.pDepthStencilAttachment = &references[i];
        else
            subpass.colorAttachmentCount++;
    }
    const VkRenderPassCreateInfo info = {TINY(RENDER_PASS_CREATE_INFO), .attachmentCount = target.count,
                                         .pAttachments = attachments, .subpassCount = 1, .pSubpasses = &subpass};
    tiny_must(vkCreateRenderPass(t->device, &info, NULL, &target.pass));
    return target;
}

static void set_name(VkFramebuffer framebuffer, const char *name)
{
    const VkDebugUtilsObjectNameInfoEXT info = {TINY(DEBUG_UTILS_OBJECT_NAME_INFO_EXT),
                                                .objectType = VK_OBJECT_TYPE_FRAMEBUFFER,
                                                .objectHandle = (uint64_t)framebuffer, .pObjectName = name};
    tiny_must(((PFN_vkSetDebugUtilsObjectNameEXT)vkGetDeviceProcAddr(t->device, "vkSetDebugUtilsObjectNameEXT"))(
        t->device, &info));
}

/* A macro, so that each use is a place of its own. */
#define FRAMEBUFFER(name, size, ...)                                                                                   \
    do {                                                                                                               \
        const Target target = make_target(size, (VkFormat[]){__VA_ARGS__, 0});                                         \
        const VkFramebufferCreateInfo info = {VK_STRUCTURE_TYPE_FRAMEBUFFER_CREATE_INFO,                               \
                                              NULL,                                                                    \
                                              0,                                                                       \
                                              target.pass,                                                             \
                                              target.count,                                                            \
                                              target.views,                                                            \
                                              size,                                                                    \
                                              size,                                                                    \
                                              1};                                                                      \
        VkFramebuffer framebuffer;                                                                                     \
        tiny_must(vkCreateFramebuffer(t->device, &info, NULL, &framebuffer));                                          \
        set_name(framebuffer, name);                                                                                   \
    } while (0)

int main(int argc, char **argv)
{
    const char *extension = VK_EXT_DEBUG_UTILS_EXTENSION_NAME;
    const VkApplicationInfo application = {TINY(APPLICATION_INFO), .apiVersion = VK_API_VERSION_1_2};
    tiny_open(t, (VkInstanceCreateInfo){.pApplicationInfo = &application,
                                        .enabledExtensionCount = 1,
                                        .ppEnabledExtensionNames = &extension});
    set_name(t->framebuffer, "occlusion");
    FRAMEBUFFER("shadow map", 128, VK_FORMAT_D32_SFLOAT);
    for (int i = 0; i < 2; i++)
        FRAMEBUFFER("gbuffer", 64, VK_FORMAT_R8G8B8A8_UNORM, VK_FORMAT_R16G16B16A16_SFLOAT, VK_FORMAT_D32_SFLOAT);
    for (int i = 0; i < 8; i++)
        FRAMEBUFFER(i % 2 ? "bloom up" : "bloom down", 32U >> i / 2, VK_FORMAT_R16G16B16A16_SFLOAT);
    for (int i = 0; i < (argc > 1 ? argc - 1 : BUFFERED); i++) {
        char name[32];
        snprintf(name, sizeof name, "swapchain %d", i);
        FRAMEBUFFER(argc > 1 ? argv[i + 1] : name, 64, VK_FORMAT_B8G8R8A8_UNORM);
    }
    RENDER(t, 8);
    if (getenv("END"))
        _Exit(0);
    return 0;
}
