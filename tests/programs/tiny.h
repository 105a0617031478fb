/* The least that a program needs to begin a render pass, for programs that a test compiles by itself. */
#pragma once

#include <stdlib.h>
#include <vulkan/vulkan.h>

typedef struct {
    VkInstance instance;
    VkDevice device;
    VkRenderPass pass;
    VkFramebuffer framebuffer;
    VkCommandPool pool;
    VkCommandBuffer commands;
} Tiny;

#define TINY(name) .sType = VK_STRUCTURE_TYPE_##name
#define TINY_FRAMEBUFFER(tiny, size)                                                                                   \
    &(VkFramebufferCreateInfo)                                                                                         \
    {                                                                                                                  \
        TINY(FRAMEBUFFER_CREATE_INFO), .renderPass = (tiny)->pass, .width = (size), .height = 8, .layers = 1           \
    }
/* A width over the framebuffer's, which is 8 at first, is a mistake. */
#define RENDER(tiny, size)                                                                                             \
    (vkCmdBeginRenderPass((tiny)->commands,                                                                            \
                          &(VkRenderPassBeginInfo){TINY(RENDER_PASS_BEGIN_INFO), .renderPass = (tiny)->pass,           \
                                                   .framebuffer = (tiny)->framebuffer,                                 \
                                                   .renderArea.extent = {(size), 8}},                                  \
                          VK_SUBPASS_CONTENTS_INLINE),                                                                 \
     vkCmdEndRenderPass((tiny)->commands))

static inline void tiny_must(VkResult result)
{
    if (result != VK_SUCCESS)
        _Exit(70);
}

/* `info` may have a chain, layers and extensions. */
static inline void tiny_open(Tiny *tiny, VkInstanceCreateInfo info)
{
    VkPhysicalDevice physical;
    info.sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO;
    tiny_must(vkCreateInstance(&info, NULL, &tiny->instance));
    vkEnumeratePhysicalDevices(tiny->instance, &(uint32_t){1}, &physical);
    const VkDeviceQueueCreateInfo queue = {TINY(DEVICE_QUEUE_CREATE_INFO), .queueCount = 1,
                                           .pQueuePriorities = &(float){1}};
    tiny_must(vkCreateDevice(
        physical,
        &(VkDeviceCreateInfo){TINY(DEVICE_CREATE_INFO), .queueCreateInfoCount = 1, .pQueueCreateInfos = &queue}, NULL,
        &tiny->device));
    tiny_must(vkCreateRenderPass(tiny->device,
                                 &(VkRenderPassCreateInfo){TINY(RENDER_PASS_CREATE_INFO), .subpassCount = 1,
                                                           .pSubpasses = &(VkSubpassDescription){0}},
                                 NULL, &tiny->pass));
    tiny_must(vkCreateFramebuffer(tiny->device, TINY_FRAMEBUFFER(tiny, 8), NULL, &tiny->framebuffer));
    tiny_must(vkCreateCommandPool(tiny->device, &(VkCommandPoolCreateInfo){TINY(COMMAND_POOL_CREATE_INFO)}, NULL,
                                  &tiny->pool));
    tiny_must(
        vkAllocateCommandBuffers(tiny->device,
                                 &(VkCommandBufferAllocateInfo){TINY(COMMAND_BUFFER_ALLOCATE_INFO),
                                                                .commandPool = tiny->pool, .commandBufferCount = 1},
                                 &tiny->commands));
    tiny_must(vkBeginCommandBuffer(tiny->commands, &(VkCommandBufferBeginInfo){TINY(COMMAND_BUFFER_BEGIN_INFO)}));
}

static inline void tiny_close(const Tiny *tiny)
{
    vkDestroyCommandPool(tiny->device, tiny->pool, NULL);
    vkDestroyFramebuffer(tiny->device, tiny->framebuffer, NULL);
    vkDestroyRenderPass(tiny->device, tiny->pass, NULL);
    vkDestroyDevice(tiny->device, NULL);
    vkDestroyInstance(tiny->instance, NULL);
}
