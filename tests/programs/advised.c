/* Runs the code that `advise` printed for a classic scene, on a device of its own that only that code gives the
 * feature: advised LIBRARY API FEATURE WORDS. The library also has `create`, which calls the first group's function. */
#include "stage.h"

#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>

static void *library;

static void fetch(void *function, const char *name)
{
    void *symbol = dlsym(library, name);
    if (!symbol)
        give_up("advised: no %s", name);
    memcpy(function, &symbol, sizeof symbol);
}

static VkDevice make_device(const Session *session, VkStructureType chained)
{
    void (*enable)(VkDeviceCreateInfo *);
    const char *const *extensions = dlsym(library, "imageless_device_extensions");
    const uint32_t *extension_count = dlsym(library, "extension_count");
    const VkDeviceQueueCreateInfo queue = {TYPE(DEVICE_QUEUE_CREATE_INFO), NULL, 0, 0, 1, &(float){1}};
    VkPhysicalDeviceVulkan12Features features = {.sType = chained};
    VkDeviceCreateInfo info = {TYPE(DEVICE_CREATE_INFO),
                               chained ? &features : NULL,
                               0,
                               1,
                               &queue,
                               0,
                               NULL,
                               *extension_count,
                               extensions,
                               NULL};
    VkDevice device;
    fetch(&enable, "enable_imageless_framebuffers");
    enable(&info);
    MUST(vkCreateDevice(session->physical, &info, NULL, &device));
    return device;
}

int main(int argc, char **argv)
{
    VkResult (*create)(VkDevice, VkRenderPass, uint32_t, uint32_t, VkExtent2D, VkFramebuffer *);
    void (*begin)(VkCommandBuffer, VkRenderPassBeginInfo, uint32_t, const VkImageView *, VkSubpassContents);
    library = argc == 5 ? dlopen(argv[1], RTLD_NOW) : NULL;
    if (!library)
        give_up("usage: advised LIBRARY API FEATURE WORDS: %s", dlerror());
    fetch(&create, "create");
    fetch(&begin, "begin_imageless_pass");

    Session *session = session_open(
        (Setup){.driver = "inherit", .deaf = true, .api = VK_MAKE_API_VERSION(0, 1, strtoul(argv[2], NULL, 10), 0)});
    VkDevice device = make_device(session, (VkStructureType)strtoul(argv[3], NULL, 10));
    VkCommandPool pool;
    VkCommandBuffer commands;
    Stage *stage = stage_try(session, device, argv[4]);
    MUST(stage->result);
    const VkExtent2D first = stage->scene.attachments ? (VkExtent2D){(uint32_t)stage->scene.attachment[0].image_width,
                                                                     (uint32_t)stage->scene.attachment[0].image_height}
                                                      : (VkExtent2D){0};
    MUST(create(device, stage->pass, stage->create.width, stage->create.height, first, &stage->framebuffer));
    stage->begin.framebuffer = stage->framebuffer;
    MUST(vkCreateCommandPool(device, &(VkCommandPoolCreateInfo){.sType = TYPE(COMMAND_POOL_CREATE_INFO)}, NULL, &pool));
    MUST(vkAllocateCommandBuffers(
        device, &(VkCommandBufferAllocateInfo){TYPE(COMMAND_BUFFER_ALLOCATE_INFO), NULL, pool, 0, 1}, &commands));
    MUST(vkBeginCommandBuffer(commands, &(VkCommandBufferBeginInfo){.sType = TYPE(COMMAND_BUFFER_BEGIN_INFO)}));
    begin(commands, stage->begin, stage->create.attachmentCount, stage->views, VK_SUBPASS_CONTENTS_INLINE);
    stage_finish(stage, commands);
    vkDestroyCommandPool(device, pool, NULL);
    stage_free(stage);
    vkDestroyDevice(device, NULL);
    session_close(session);
    return 0;
}
