#include "findings/object.h"

#define TYPES(name) VK_OBJECT_TYPE_##name, VK_DEBUG_REPORT_OBJECT_TYPE_##name##_EXT

const KindNames kind_names[KIND_COUNT] = {
    [KIND_IMAGE] = {"image", "VkImage", TYPES(IMAGE)},
    [KIND_VIEW] = {"view", "VkImageView", TYPES(IMAGE_VIEW)},
    [KIND_RENDER_PASS] = {"render pass", "VkRenderPass", TYPES(RENDER_PASS)},
    [KIND_FRAMEBUFFER] = {"framebuffer", "VkFramebuffer", TYPES(FRAMEBUFFER)},
    [KIND_SWAPCHAIN] = {"swapchain", "VkSwapchainKHR", TYPES(SWAPCHAIN_KHR)},
    [KIND_COMMAND_POOL] = {"command pool", "VkCommandPool", TYPES(COMMAND_POOL)},
    [KIND_COMMAND_BUFFER] = {"command buffer", "VkCommandBuffer", TYPES(COMMAND_BUFFER)},
    [KIND_PIPELINE] = {"pipeline", "VkPipeline", TYPES(PIPELINE)},
    [KIND_FENCE] = {"fence", "VkFence", TYPES(FENCE)},
    [KIND_SEMAPHORE] = {"semaphore", "VkSemaphore", TYPES(SEMAPHORE)},
    [KIND_MEMORY] = {"memory", "VkDeviceMemory", TYPES(DEVICE_MEMORY)},
};
