/* What the tests use in place of the Vulkan loader under Wine, whose own loads no layers. Every file of a test includes
 * this first. The commands are those of the newest instance. */
#pragma once

#define VK_NO_PROTOTYPES
#include <stdio.h>
#include <vulkan/vulkan_core.h>

// clang-format off
#define CHAIN_COMMANDS(X) \
    X(AcquireNextImage2KHR) X(AcquireNextImageKHR) X(AllocateCommandBuffers) X(AllocateDescriptorSets) \
    X(AllocateMemory) X(BeginCommandBuffer) X(BindBufferMemory) X(BindImageMemory) X(BindImageMemory2) \
    X(CmdBeginQuery) X(CmdBeginRenderPass) X(CmdBeginRenderPass2) X(CmdBindDescriptorSets) X(CmdBindPipeline) \
    X(CmdBlitImage) X(CmdClearAttachments) X(CmdClearColorImage) X(CmdClearDepthStencilImage) \
    X(CmdCopyBufferToImage) X(CmdCopyImage) X(CmdCopyImageToBuffer) X(CmdDispatch) X(CmdDraw) X(CmdEndQuery) \
    X(CmdEndRenderPass) X(CmdEndRenderPass2) X(CmdExecuteCommands) X(CmdNextSubpass) X(CmdNextSubpass2) \
    X(CmdPipelineBarrier) X(CmdPushConstants) X(CmdResetEvent) X(CmdResetQueryPool) X(CmdResolveImage) \
    X(CmdSetDepthCompareOp) X(CmdSetDepthTestEnable) X(CmdSetDepthWriteEnable) X(CmdSetEvent) X(CmdSetEvent2) \
    X(CmdSetRasterizerDiscardEnable) X(CmdSetStencilCompareMask) X(CmdSetStencilOp) X(CmdSetStencilTestEnable) \
    X(CmdSetStencilWriteMask) X(CmdWaitEvents) X(CmdWriteTimestamp) X(CreateBuffer) X(CreateCommandPool) \
    X(CreateComputePipelines) X(CreateDescriptorPool) X(CreateDescriptorSetLayout) X(CreateDescriptorUpdateTemplate) \
    X(CreateEvent) X(CreateFence) X(CreateFramebuffer) X(CreateGraphicsPipelines) X(CreateImage) X(CreateImageView) \
    X(CreatePipelineLayout) X(CreatePrivateDataSlot) X(CreateQueryPool) X(CreateRenderPass) X(CreateRenderPass2) \
    X(CreateSampler) X(CreateSemaphore) X(CreateShaderModule) X(CreateSwapchainKHR) X(DestroyBuffer) \
    X(DestroyCommandPool) X(DestroyDescriptorPool) X(DestroyDescriptorSetLayout) X(DestroyDescriptorUpdateTemplate) \
    X(DestroyDevice) X(DestroyEvent) X(DestroyFence) X(DestroyFramebuffer) X(DestroyImage) X(DestroyImageView) \
    X(DestroyInstance) X(DestroyPipeline) X(DestroyPipelineLayout) X(DestroyPrivateDataSlot) X(DestroyQueryPool) \
    X(DestroyRenderPass) X(DestroySampler) X(DestroySemaphore) X(DestroyShaderModule) X(DestroySurfaceKHR) \
    X(DestroySwapchainKHR) X(DeviceWaitIdle) X(EndCommandBuffer) X(EnumerateDeviceExtensionProperties) \
    X(EnumeratePhysicalDevices) X(FreeCommandBuffers) X(FreeMemory) X(GetBufferMemoryRequirements) \
    X(GetDeviceProcAddr) X(GetDeviceQueue) X(GetEventStatus) X(GetFenceStatus) X(GetImageMemoryRequirements) \
    X(GetInstanceProcAddr) X(GetPhysicalDeviceQueueFamilyProperties) X(GetPrivateData) X(GetQueryPoolResults) \
    X(GetSwapchainImagesKHR) X(MapMemory) X(QueueBindSparse) X(QueuePresentKHR) X(QueueSubmit) X(QueueWaitIdle) \
    X(ResetCommandBuffer) X(ResetCommandPool) X(ResetFences) X(SetPrivateData) X(UpdateDescriptorSetWithTemplate) \
    X(UpdateDescriptorSets) X(WaitForFences)
// clang-format on

#define DECLARE_COMMAND(name) extern PFN_vk##name vk##name;
CHAIN_COMMANDS(DECLARE_COMMAND)

VkResult vkCreateInstance(const VkInstanceCreateInfo *info, const VkAllocationCallbacks *callbacks, VkInstance *out);
VkResult vkCreateDevice(VkPhysicalDevice physical, const VkDeviceCreateInfo *info,
                        const VkAllocationCallbacks *callbacks, VkDevice *out);

/* The layers that the environment and the registry enable, from the program down. Returns how many. With
 * TEST_ELEVATED set, paths in the environment are ignored, as the real loader does in an elevated process. */
enum { CHAIN_LAYERS = 8 };
size_t load_layers(PFN_vkGetInstanceProcAddr instance_procs[CHAIN_LAYERS],
                   PFN_vkGetDeviceProcAddr device_procs[CHAIN_LAYERS]);

/* What the tests use of POSIX. */
char *strsep(char **rest, const char *separators);
long long getline(char **line, size_t *capacity, FILE *file);
int setenv(const char *name, const char *value, int overwrite);
int unsetenv(const char *name);
