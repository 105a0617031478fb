/* The commands that the layer hooks, and why. A command that the settings do not need bypasses the layer. Aliases and
 * parameters come from the registry; tools/make_command_table.py says how to add a hook. */
#pragma once

#include "base/draws.h"
#include "settings/settings.h"

/* With the groups of rules, these are the reasons to hook a command. */
enum {
    FOR_ALL = 1 << 8,
    FOR_CONVERSION = 1 << 9,
    FOR_SKIPPING = 1 << 10,
    FOR_POISON = 1 << 11,

    FOR_WAITS = GROUP_IN_USE | GROUP_HAZARDS, /* a way in which the program learns that work has ended */
    FOR_SUBMITS = FOR_WAITS | GROUP_LAYOUTS | GROUP_CONTENTS,
    FOR_BETWEEN = FOR_SUBMITS | GROUP_IN_PASS, /* a command between passes, which may be misplaced in one */
    FOR_SHADERS = FOR_SUBMITS | GROUP_PIPELINES,
    FOR_PIPELINES = FOR_SHADERS | GROUP_RENDERING,
    FOR_DRAWS = FOR_PIPELINES | GROUP_IN_PASS | FOR_SKIPPING,
    FOR_TARGETS = FOR_DRAWS | FOR_SUBMITS,
};

static inline unsigned reasons_to_hook(const Settings *settings)
{
    return FOR_ALL | groups_checked(settings) | (settings->convert ? FOR_CONVERSION : 0U) |
           (settings->record_frames ? FOR_SUBMITS : 0U) | (settings->poison ? FOR_POISON : 0U) |
           (settings->validate && settings->on_error == ON_ERROR_SKIP ? FOR_SKIPPING : 0U);
}

// clang-format off

/* Each form of these has a function hook_<Name>. */
#define DEVICE_HOOKS(X) \
    DEBUG_UTILS_HOOKS(X) \
    FORMS_OF_DRAWS(X, FOR_DRAWS) \
    FORMS_OF_CmdBeginRenderPass(X, FOR_ALL) \
    FORMS_OF_CmdBeginRenderPass2(X, FOR_ALL) \
    FORMS_OF_CmdEndRenderPass(X, FOR_ALL) \
    FORMS_OF_CmdEndRenderPass2(X, FOR_ALL) \
    FORMS_OF_CmdNextSubpass(X, FOR_ALL) \
    FORMS_OF_CmdNextSubpass2(X, FOR_ALL) \
    FORMS_OF_CreateFramebuffer(X, FOR_ALL) \
    FORMS_OF_DestroyFramebuffer(X, FOR_ALL) \
    FORMS_OF_CreateRenderPass(X, FOR_ALL) \
    FORMS_OF_CreateRenderPass2(X, FOR_ALL) \
    FORMS_OF_DestroyRenderPass(X, FOR_ALL) \
    FORMS_OF_CreateImage(X, FOR_ALL) \
    FORMS_OF_DestroyImage(X, FOR_ALL) \
    FORMS_OF_CreateImageView(X, FOR_ALL) \
    FORMS_OF_DestroyImageView(X, FOR_ALL) \
    FORMS_OF_AllocateMemory(X, FOR_ALL) \
    FORMS_OF_FreeMemory(X, FOR_ALL) \
    FORMS_OF_BindImageMemory(X, FOR_ALL) \
    FORMS_OF_BindImageMemory2(X, FOR_ALL) \
    FORMS_OF_CreateSwapchainKHR(X, FOR_ALL) \
    FORMS_OF_CreateSharedSwapchainsKHR(X, FOR_ALL) \
    FORMS_OF_GetSwapchainImagesKHR(X, FOR_ALL) \
    FORMS_OF_DestroySwapchainKHR(X, FOR_ALL) \
    FORMS_OF_CreateCommandPool(X, FOR_ALL) \
    FORMS_OF_DestroyCommandPool(X, FOR_ALL) \
    FORMS_OF_AllocateCommandBuffers(X, FOR_ALL) \
    FORMS_OF_FreeCommandBuffers(X, FOR_ALL) \
    FORMS_OF_BeginCommandBuffer(X, FOR_ALL) \
    FORMS_OF_EndCommandBuffer(X, FOR_ALL) \
    FORMS_OF_DebugMarkerSetObjectNameEXT(X, FOR_ALL) \
    FORMS_OF_DestroyDevice(X, FOR_ALL) \
    FORMS_OF_CmdBeginRendering(X, FOR_TARGETS | FOR_POISON) \
    FORMS_OF_CmdEndRendering(X, FOR_TARGETS | FOR_POISON) \
    FORMS_OF_CmdExecuteCommands(X, FOR_TARGETS) \
    FORMS_OF_CmdDebugMarkerBeginEXT(X, FOR_TARGETS) \
    FORMS_OF_CmdDebugMarkerEndEXT(X, FOR_TARGETS) \
    FORMS_OF_CmdEndRendering2KHR(X, FOR_TARGETS | FOR_POISON) \
    FORMS_OF_CmdExecuteGeneratedCommandsNV(X, FOR_DRAWS) \
    FORMS_OF_CmdExecuteGeneratedCommandsEXT(X, FOR_DRAWS) \
    FORMS_OF_CmdClearAttachments(X, GROUP_IN_PASS | FOR_SKIPPING | GROUP_HAZARDS | GROUP_CONTENTS) \
    FORMS_OF_CreateGraphicsPipelines(X, FOR_PIPELINES) \
    FORMS_OF_DestroyPipeline(X, FOR_PIPELINES) \
    FORMS_OF_CmdBindPipeline(X, FOR_PIPELINES) \
    FORMS_OF_CmdBindPipelineShaderGroupNV(X, FOR_PIPELINES) \
    FORMS_OF_CmdBindShadersEXT(X, FOR_PIPELINES) \
    FORMS_OF_DISPATCHES(X, FOR_SHADERS) \
    FORMS_OF_TRACES(X, FOR_SHADERS) \
    FORMS_OF_CreateShaderModule(X, FOR_SHADERS) \
    FORMS_OF_DestroyShaderModule(X, FOR_SHADERS) \
    FORMS_OF_CreateShadersEXT(X, FOR_SHADERS) \
    FORMS_OF_DestroyShaderEXT(X, FOR_SHADERS) \
    FORMS_OF_CreateComputePipelines(X, FOR_SHADERS) \
    FORMS_OF_CreateRayTracingPipelinesKHR(X, FOR_SHADERS) \
    FORMS_OF_CreateRayTracingPipelinesNV(X, FOR_SHADERS) \
    FORMS_OF_CreateDescriptorSetLayout(X, FOR_SHADERS) \
    FORMS_OF_DestroyDescriptorSetLayout(X, FOR_SHADERS) \
    FORMS_OF_CreatePipelineLayout(X, FOR_SHADERS) \
    FORMS_OF_DestroyPipelineLayout(X, FOR_SHADERS) \
    FORMS_OF_CreateDescriptorPool(X, FOR_SHADERS) \
    FORMS_OF_ResetDescriptorPool(X, FOR_SHADERS) \
    FORMS_OF_DestroyDescriptorPool(X, FOR_SHADERS) \
    FORMS_OF_AllocateDescriptorSets(X, FOR_SHADERS) \
    FORMS_OF_FreeDescriptorSets(X, FOR_SHADERS) \
    FORMS_OF_UpdateDescriptorSets(X, FOR_SHADERS) \
    FORMS_OF_CmdBindDescriptorSets(X, FOR_SHADERS) \
    FORMS_OF_CmdBeginConditionalRenderingEXT(X, FOR_SHADERS) \
    FORMS_OF_CmdBeginConditionalRendering2EXT(X, FOR_SHADERS) \
    FORMS_OF_CmdEndConditionalRenderingEXT(X, FOR_SHADERS) \
    FORMS_OF_CmdSetStencilWriteMask(X, FOR_SHADERS) \
    FORMS_OF_CmdSetStencilCompareMask(X, GROUP_CONTENTS) \
    FORMS_OF_CmdSetColorBlendEnableEXT(X, GROUP_CONTENTS) \
    FORMS_OF_CmdSetColorBlendEquationEXT(X, GROUP_CONTENTS) \
    FORMS_OF_CmdSetColorWriteEnableEXT(X, FOR_SHADERS) \
    FORMS_OF_CmdSetColorWriteMaskEXT(X, FOR_SHADERS) \
    FORMS_OF_CmdPipelineBarrier(X, FOR_BETWEEN | FOR_POISON) \
    FORMS_OF_CmdWaitEvents(X, FOR_SUBMITS | FOR_POISON) \
    FORMS_OF_CmdCopyImage(X, FOR_BETWEEN) \
    FORMS_OF_CmdBlitImage(X, FOR_BETWEEN) \
    FORMS_OF_CmdResolveImage(X, FOR_BETWEEN) \
    FORMS_OF_CmdCopyImageToBuffer(X, FOR_BETWEEN) \
    FORMS_OF_CmdCopyBufferToImage(X, FOR_BETWEEN) \
    FORMS_OF_CmdCopyMemoryToImageIndirectNV(X, GROUP_CONTENTS) \
    FORMS_OF_CmdCopyMemoryToImageIndirectKHR(X, GROUP_CONTENTS) \
    FORMS_OF_CmdCopyMemoryToImageKHR(X, GROUP_CONTENTS) \
    FORMS_OF_CmdCopyImageToMemoryKHR(X, GROUP_CONTENTS) \
    FORMS_OF_CmdClearColorImage(X, FOR_BETWEEN) \
    FORMS_OF_CmdClearDepthStencilImage(X, FOR_BETWEEN) \
    FORMS_OF_QueueSubmit(X, FOR_SUBMITS) \
    FORMS_OF_QueueBindSparse(X, FOR_SUBMITS) \
    FORMS_OF_CreateSemaphore(X, FOR_SUBMITS) \
    FORMS_OF_DestroySemaphore(X, FOR_SUBMITS) \
    FORMS_OF_ImportSemaphoreFdKHR(X, FOR_SUBMITS) \
    FORMS_OF_ImportSemaphoreWin32HandleKHR(X, FOR_SUBMITS) \
    FORMS_OF_ResetCommandBuffer(X, FOR_TARGETS) \
    FORMS_OF_ResetCommandPool(X, FOR_TARGETS) \
    FORMS_OF_CreateFence(X, FOR_WAITS) \
    FORMS_OF_DestroyFence(X, FOR_WAITS) \
    FORMS_OF_ResetFences(X, FOR_WAITS) \
    FORMS_OF_WaitForFences(X, FOR_WAITS) \
    FORMS_OF_GetFenceStatus(X, FOR_WAITS) \
    FORMS_OF_QueueWaitIdle(X, FOR_WAITS) \
    FORMS_OF_DeviceWaitIdle(X, FOR_WAITS) \
    FORMS_OF_CreateQueryPool(X, FOR_WAITS) \
    FORMS_OF_DestroyQueryPool(X, FOR_WAITS) \
    FORMS_OF_CreateEvent(X, FOR_WAITS) \
    FORMS_OF_DestroyEvent(X, FOR_WAITS) \
    FORMS_OF_CmdWriteTimestamp(X, FOR_WAITS) \
    FORMS_OF_CmdEndQuery(X, FOR_WAITS) \
    FORMS_OF_CmdEndQueryIndexedEXT(X, FOR_WAITS) \
    FORMS_OF_CmdWriteAccelerationStructuresPropertiesKHR(X, FOR_WAITS) \
    FORMS_OF_CmdWriteAccelerationStructuresPropertiesNV(X, FOR_WAITS) \
    FORMS_OF_CmdWriteMicromapsPropertiesEXT(X, FOR_WAITS) \
    FORMS_OF_CmdSetEvent(X, FOR_WAITS) \
    FORMS_OF_CmdResetEvent(X, FOR_WAITS) \
    FORMS_OF_QueuePresentKHR(X, FOR_SUBMITS) \
    FORMS_OF_AcquireNextImageKHR(X, FOR_SUBMITS) \
    FORMS_OF_AcquireNextImage2KHR(X, FOR_SUBMITS) \
    FORMS_OF_WaitForPresentKHR(X, FOR_WAITS) \
    FORMS_OF_GetPastPresentationTimingGOOGLE(X, FOR_WAITS) \
    FORMS_OF_WaitForPresent2KHR(X, FOR_WAITS) \
    FORMS_OF_GetPastPresentationTimingEXT(X, FOR_WAITS) \
    FORMS_OF_LatencySleepNV(X, FOR_SUBMITS) \
    FORMS_OF_LatencySleepLegacyNV(X, FOR_SUBMITS) \
    FORMS_OF_ImportFenceFdKHR(X, FOR_WAITS) \
    FORMS_OF_ImportFenceWin32HandleKHR(X, FOR_WAITS) \
    FORMS_OF_DebugMarkerSetObjectTagEXT(X, FOR_CONVERSION) \
    FORMS_OF_SetPrivateData(X, FOR_CONVERSION) \
    FORMS_OF_GetPrivateData(X, FOR_CONVERSION) \
    FORMS_OF_DestroyPrivateDataSlot(X, FOR_CONVERSION) \
    FORMS_OF_GetFramebufferTilePropertiesQCOM(X, FOR_CONVERSION)

/* Device commands of an instance extension. */
#define DEBUG_UTILS_HOOKS(X) \
    FORMS_OF_SetDebugUtilsObjectNameEXT(X, FOR_ALL) \
    FORMS_OF_SetDebugUtilsObjectTagEXT(X, FOR_ALL) \
    FORMS_OF_CmdBeginDebugUtilsLabelEXT(X, FOR_TARGETS) \
    FORMS_OF_CmdEndDebugUtilsLabelEXT(X, FOR_TARGETS) \
    FORMS_OF_QueueBeginDebugUtilsLabelEXT(X, FOR_SUBMITS) \
    FORMS_OF_QueueEndDebugUtilsLabelEXT(X, FOR_SUBMITS)

/* All forms of one of these share a function on_<Name>. */
#define WRAPPED_HOOKS(X) \
    FORMS_OF_TrimCommandPool(X, FOR_TARGETS) \
    FORMS_OF_CreateDescriptorUpdateTemplate(X, FOR_SHADERS) \
    FORMS_OF_DestroyDescriptorUpdateTemplate(X, FOR_SHADERS) \
    FORMS_OF_UpdateDescriptorSetWithTemplate(X, FOR_SHADERS) \
    FORMS_OF_CmdBindDescriptorSets2(X, FOR_SHADERS) \
    FORMS_OF_CmdPushDescriptorSet(X, FOR_SHADERS) \
    FORMS_OF_CmdPushDescriptorSet2(X, FOR_SHADERS) \
    FORMS_OF_CmdPushDescriptorSetWithTemplate(X, FOR_SHADERS) \
    FORMS_OF_CmdPushDescriptorSetWithTemplate2(X, FOR_SHADERS) \
    FORMS_OF_CmdSetRasterizerDiscardEnable(X, FOR_SHADERS) \
    FORMS_OF_CmdSetDepthTestEnable(X, FOR_SHADERS) \
    FORMS_OF_CmdSetDepthWriteEnable(X, FOR_SHADERS) \
    FORMS_OF_CmdSetDepthCompareOp(X, GROUP_CONTENTS) \
    FORMS_OF_CmdSetStencilTestEnable(X, FOR_SHADERS) \
    FORMS_OF_CmdSetStencilOp(X, FOR_SHADERS) \
    FORMS_OF_CmdSetRenderingAttachmentLocations(X, FOR_SHADERS) \
    FORMS_OF_CmdSetRenderingInputAttachmentIndices(X, FOR_SHADERS) \
    FORMS_OF_CmdPipelineBarrier2(X, FOR_BETWEEN | FOR_POISON) \
    FORMS_OF_CmdWaitEvents2(X, FOR_SUBMITS | FOR_POISON) \
    FORMS_OF_CmdCopyImage2(X, FOR_BETWEEN) \
    FORMS_OF_CmdBlitImage2(X, FOR_BETWEEN) \
    FORMS_OF_CmdResolveImage2(X, FOR_BETWEEN) \
    FORMS_OF_CmdCopyImageToBuffer2(X, FOR_BETWEEN) \
    FORMS_OF_CmdCopyBufferToImage2(X, FOR_BETWEEN) \
    FORMS_OF_QueueSubmit2(X, FOR_SUBMITS) \
    FORMS_OF_SignalSemaphore(X, FOR_SUBMITS) \
    FORMS_OF_WaitSemaphores(X, FOR_SUBMITS) \
    FORMS_OF_GetSemaphoreCounterValue(X, FOR_SUBMITS) \
    FORMS_OF_GetEventStatus(X, FOR_WAITS) \
    FORMS_OF_GetQueryPoolResults(X, FOR_WAITS) \
    FORMS_OF_CmdWriteTimestamp2(X, FOR_WAITS) \
    FORMS_OF_CmdSetEvent2(X, FOR_WAITS) \
    FORMS_OF_CmdResetEvent2(X, FOR_WAITS) \
    FORMS_OF_ReleaseSwapchainImagesKHR(X, FOR_SUBMITS) \
    FORMS_OF_CopyMemoryToImage(X, GROUP_LAYOUTS | GROUP_CONTENTS) \
    FORMS_OF_CopyImageToMemory(X, GROUP_LAYOUTS | GROUP_CONTENTS) \
    FORMS_OF_CopyImageToImage(X, GROUP_LAYOUTS | GROUP_CONTENTS) \
    FORMS_OF_TransitionImageLayout(X, GROUP_LAYOUTS | GROUP_CONTENTS | FOR_POISON)

/* The same two kinds, for an instance. */
#define INSTANCE_HOOKS(X) \
    FORMS_OF_DestroyInstance(X, FOR_ALL) \
    FORMS_OF_CreateDebugUtilsMessengerEXT(X, FOR_ALL) \
    FORMS_OF_DestroyDebugUtilsMessengerEXT(X, FOR_ALL) \
    FORMS_OF_SubmitDebugUtilsMessageEXT(X, FOR_ALL) \
    FORMS_OF_CreateDebugReportCallbackEXT(X, FOR_ALL) \
    FORMS_OF_DestroyDebugReportCallbackEXT(X, FOR_ALL) \
    FORMS_OF_DebugReportMessageEXT(X, FOR_ALL)

#define WRAPPED_INSTANCE_HOOKS(X) \
    FORMS_OF_GetPhysicalDeviceToolProperties(X, FOR_ALL)

/* All that the layer calls: its hooks, and these queries. */
#define DEVICE_CALLS(X) \
    DEVICE_HOOKS(X) \
    WRAPPED_HOOKS(X) \
    FORMS_OF_GetImageMemoryRequirements(X, 0)

#define INSTANCE_CALLS(X) \
    INSTANCE_HOOKS(X) \
    WRAPPED_INSTANCE_HOOKS(X) \
    DEBUG_UTILS_HOOKS(X) \
    FORMS_OF_EnumerateDeviceExtensionProperties(X, 0) \
    FORMS_OF_GetPhysicalDeviceProperties(X, 0) \
    FORMS_OF_GetPhysicalDeviceProperties2(X, 0) \
    FORMS_OF_GetPhysicalDeviceFeatures2(X, 0) \
    FORMS_OF_GetPhysicalDeviceMemoryProperties(X, 0) \
    FORMS_OF_GetPhysicalDeviceQueueFamilyProperties(X, 0) \
    FORMS_OF_GetPhysicalDeviceImageFormatProperties(X, 0) \
    FORMS_OF_GetPhysicalDeviceFormatProperties(X, 0)

// clang-format on

/* How the import structures of all platforms start. */
typedef struct {
    VkStructureType type;
    const void *next;
    VkFence fence;
} FenceImport;

typedef struct {
    VkStructureType type;
    const void *next;
    VkSemaphore semaphore;
} SemaphoreImport;

#define CALL_MEMBER(name, core, reasons, hash, result, parameters, arguments) result(VKAPI_PTR *name) parameters;

/* The next layer's functions. Null for those that it lacks. */
typedef struct {
    DEVICE_CALLS(CALL_MEMBER)
} DeviceCalls;

typedef struct {
    INSTANCE_CALLS(CALL_MEMBER)
} InstanceCalls;
