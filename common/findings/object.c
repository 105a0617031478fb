#include "findings/object.h"

#define TYPES(name) VK_OBJECT_TYPE_##name, VK_DEBUG_REPORT_OBJECT_TYPE_##name##_EXT

const KindNames kind_names[KIND_COUNT] = {
    [KIND_IMAGE] = {"image", "VkImage", "vkCreateImage", TYPES(IMAGE)},
    [KIND_VIEW] = {"view", "VkImageView", "vkCreateImageView", TYPES(IMAGE_VIEW)},
    [KIND_RENDER_PASS] = {"render pass", "VkRenderPass", "vkCreateRenderPass", TYPES(RENDER_PASS)},
    [KIND_FRAMEBUFFER] = {"framebuffer", "VkFramebuffer", "vkCreateFramebuffer", TYPES(FRAMEBUFFER)},
    [KIND_SWAPCHAIN] = {"swapchain", "VkSwapchainKHR", "vkCreateSwapchainKHR", TYPES(SWAPCHAIN_KHR)},
    [KIND_COMMAND_POOL] = {"command pool", "VkCommandPool", "vkCreateCommandPool", TYPES(COMMAND_POOL)},
    [KIND_COMMAND_BUFFER] = {"command buffer", "VkCommandBuffer", "vkAllocateCommandBuffers", TYPES(COMMAND_BUFFER)},
    [KIND_PIPELINE] = {"pipeline", "VkPipeline", "vkCreateGraphicsPipelines", TYPES(PIPELINE)},
    [KIND_FENCE] = {"fence", "VkFence", "vkCreateFence", TYPES(FENCE)},
    [KIND_SEMAPHORE] = {"semaphore", "VkSemaphore", "vkCreateSemaphore", TYPES(SEMAPHORE)},
    [KIND_QUERY_POOL] = {"query pool", "VkQueryPool", "vkCreateQueryPool", TYPES(QUERY_POOL)},
    [KIND_EVENT] = {"event", "VkEvent", "vkCreateEvent", TYPES(EVENT)},
    [KIND_MEMORY] = {"memory", "VkDeviceMemory", "vkAllocateMemory", TYPES(DEVICE_MEMORY)},
    [KIND_SHADER_MODULE] = {"shader module", "VkShaderModule", "vkCreateShaderModule", TYPES(SHADER_MODULE)},
    [KIND_SHADER_OBJECT] = {"shader", "VkShaderEXT", "vkCreateShadersEXT", OBJECT_TYPE_SHADER,
                            VK_DEBUG_REPORT_OBJECT_TYPE_UNKNOWN_EXT},
    [KIND_SET_LAYOUT] = {"descriptor set layout", "VkDescriptorSetLayout", "vkCreateDescriptorSetLayout",
                         TYPES(DESCRIPTOR_SET_LAYOUT)},
    [KIND_PIPELINE_LAYOUT] = {"pipeline layout", "VkPipelineLayout", "vkCreatePipelineLayout", TYPES(PIPELINE_LAYOUT)},
    [KIND_DESCRIPTOR_POOL] = {"descriptor pool", "VkDescriptorPool", "vkCreateDescriptorPool", TYPES(DESCRIPTOR_POOL)},
    [KIND_DESCRIPTOR_SET] = {"descriptor set", "VkDescriptorSet", "vkAllocateDescriptorSets", TYPES(DESCRIPTOR_SET)},
    [KIND_UPDATE_TEMPLATE] = {"update template", "VkDescriptorUpdateTemplate", "vkCreateDescriptorUpdateTemplate",
                              TYPES(DESCRIPTOR_UPDATE_TEMPLATE)},
};
