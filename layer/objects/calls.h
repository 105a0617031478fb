/* The device commands that the layer hooks, and what each is hooked for. Each has a hook_<name>. A command that the
 * settings do not need bypasses the layer. */
#pragma once

#include "base/draws.h"
#include "settings/settings.h"

/* With the groups of rules, these are the reasons to hook a command. */
enum {
    FOR_ALL = 1 << 8,
    FOR_CONVERSION = 1 << 9,
    FOR_SKIPPING = 1 << 10,

    FOR_SUBMITS = GROUP_IN_USE | GROUP_LAYOUTS,
    FOR_PIPELINES = GROUP_PIPELINES | GROUP_RENDERING,
    FOR_DRAWS = FOR_PIPELINES | GROUP_IN_PASS | FOR_SKIPPING,
    FOR_TARGETS = FOR_DRAWS | FOR_SUBMITS,
};

static inline unsigned reasons_to_hook(const Settings *settings)
{
    return FOR_ALL | groups_checked(settings) | (settings->convert ? FOR_CONVERSION : 0U) |
           (settings->record_frames ? FOR_SUBMITS : 0U) |
           (settings->validate && settings->on_error == ON_ERROR_SKIP ? FOR_SKIPPING : 0U);
}

#define DEVICE_HOOKS(X)                                                                                                \
    X(CmdBeginRenderPass, FOR_ALL)                                                                                     \
    X(CmdBeginRenderPass2, FOR_ALL)                                                                                    \
    X(CmdBeginRenderPass2KHR, FOR_ALL)                                                                                 \
    X(CmdEndRenderPass, FOR_ALL)                                                                                       \
    X(CmdEndRenderPass2, FOR_ALL)                                                                                      \
    X(CmdEndRenderPass2KHR, FOR_ALL)                                                                                   \
    X(CmdNextSubpass, FOR_ALL)                                                                                         \
    X(CmdNextSubpass2, FOR_ALL)                                                                                        \
    X(CmdNextSubpass2KHR, FOR_ALL)                                                                                     \
    X(CreateFramebuffer, FOR_ALL)                                                                                      \
    X(DestroyFramebuffer, FOR_ALL)                                                                                     \
    X(CreateRenderPass, FOR_ALL)                                                                                       \
    X(CreateRenderPass2, FOR_ALL)                                                                                      \
    X(CreateRenderPass2KHR, FOR_ALL)                                                                                   \
    X(DestroyRenderPass, FOR_ALL)                                                                                      \
    X(CreateImage, FOR_ALL)                                                                                            \
    X(DestroyImage, FOR_ALL)                                                                                           \
    X(CreateImageView, FOR_ALL)                                                                                        \
    X(DestroyImageView, FOR_ALL)                                                                                       \
    X(AllocateMemory, FOR_ALL)                                                                                         \
    X(FreeMemory, FOR_ALL)                                                                                             \
    X(BindImageMemory, FOR_ALL)                                                                                        \
    X(BindImageMemory2, FOR_ALL)                                                                                       \
    X(BindImageMemory2KHR, FOR_ALL)                                                                                    \
    X(CreateSwapchainKHR, FOR_ALL)                                                                                     \
    X(CreateSharedSwapchainsKHR, FOR_ALL)                                                                              \
    X(GetSwapchainImagesKHR, FOR_ALL)                                                                                  \
    X(DestroySwapchainKHR, FOR_ALL)                                                                                    \
    X(CreateCommandPool, FOR_ALL)                                                                                      \
    X(DestroyCommandPool, FOR_ALL)                                                                                     \
    X(AllocateCommandBuffers, FOR_ALL)                                                                                 \
    X(FreeCommandBuffers, FOR_ALL)                                                                                     \
    X(BeginCommandBuffer, FOR_ALL)                                                                                     \
    X(EndCommandBuffer, FOR_ALL)                                                                                       \
    X(SetDebugUtilsObjectNameEXT, FOR_ALL)                                                                             \
    X(SetDebugUtilsObjectTagEXT, FOR_ALL)                                                                              \
    X(DebugMarkerSetObjectNameEXT, FOR_ALL)                                                                            \
    X(DestroyDevice, FOR_ALL)                                                                                          \
    X(CmdBeginRendering, FOR_TARGETS)                                                                                  \
    X(CmdBeginRenderingKHR, FOR_TARGETS)                                                                               \
    X(CmdEndRendering, FOR_TARGETS)                                                                                    \
    X(CmdEndRenderingKHR, FOR_TARGETS)                                                                                 \
    X(CmdExecuteCommands, FOR_TARGETS)                                                                                 \
    X(CmdBeginDebugUtilsLabelEXT, FOR_TARGETS)                                                                         \
    X(CmdEndDebugUtilsLabelEXT, FOR_TARGETS)                                                                           \
    X(CmdDebugMarkerBeginEXT, FOR_TARGETS)                                                                             \
    X(CmdDebugMarkerEndEXT, FOR_TARGETS)                                                                               \
    X(CmdClearAttachments, GROUP_IN_PASS | FOR_SKIPPING)                                                               \
    X(CmdExecuteGeneratedCommandsNV, FOR_DRAWS)                                                                        \
    X(CreateGraphicsPipelines, FOR_PIPELINES)                                                                          \
    X(DestroyPipeline, FOR_PIPELINES)                                                                                  \
    X(CmdBindPipeline, FOR_PIPELINES)                                                                                  \
    X(CmdBindPipelineShaderGroupNV, FOR_PIPELINES)                                                                     \
    X(CmdPipelineBarrier, FOR_SUBMITS)                                                                                 \
    X(CmdPipelineBarrier2, FOR_SUBMITS)                                                                                \
    X(CmdPipelineBarrier2KHR, FOR_SUBMITS)                                                                             \
    X(CmdWaitEvents, FOR_SUBMITS)                                                                                      \
    X(CmdWaitEvents2, FOR_SUBMITS)                                                                                     \
    X(CmdWaitEvents2KHR, FOR_SUBMITS)                                                                                  \
    X(QueueSubmit, FOR_SUBMITS)                                                                                        \
    X(QueueSubmit2, FOR_SUBMITS)                                                                                       \
    X(QueueSubmit2KHR, FOR_SUBMITS)                                                                                    \
    X(QueueBindSparse, FOR_SUBMITS)                                                                                    \
    X(QueueBeginDebugUtilsLabelEXT, FOR_SUBMITS)                                                                       \
    X(QueueEndDebugUtilsLabelEXT, FOR_SUBMITS)                                                                         \
    X(CreateSemaphore, FOR_SUBMITS)                                                                                    \
    X(DestroySemaphore, FOR_SUBMITS)                                                                                   \
    X(SignalSemaphore, FOR_SUBMITS)                                                                                    \
    X(SignalSemaphoreKHR, FOR_SUBMITS)                                                                                 \
    X(WaitSemaphores, FOR_SUBMITS)                                                                                     \
    X(WaitSemaphoresKHR, FOR_SUBMITS)                                                                                  \
    X(GetSemaphoreCounterValue, FOR_SUBMITS)                                                                           \
    X(GetSemaphoreCounterValueKHR, FOR_SUBMITS)                                                                        \
    X(ResetCommandBuffer, GROUP_IN_USE)                                                                                \
    X(ResetCommandPool, GROUP_IN_USE)                                                                                  \
    X(CreateFence, GROUP_IN_USE)                                                                                       \
    X(DestroyFence, GROUP_IN_USE)                                                                                      \
    X(ResetFences, GROUP_IN_USE)                                                                                       \
    X(WaitForFences, GROUP_IN_USE)                                                                                     \
    X(GetFenceStatus, GROUP_IN_USE)                                                                                    \
    X(QueueWaitIdle, GROUP_IN_USE)                                                                                     \
    X(DeviceWaitIdle, GROUP_IN_USE)                                                                                    \
    X(GetEventStatus, GROUP_IN_USE)                                                                                    \
    X(GetQueryPoolResults, GROUP_IN_USE)                                                                               \
    X(QueuePresentKHR, GROUP_IN_USE)                                                                                   \
    X(AcquireNextImageKHR, GROUP_IN_USE)                                                                               \
    X(AcquireNextImage2KHR, GROUP_IN_USE)                                                                              \
    X(WaitForPresentKHR, GROUP_IN_USE)                                                                                 \
    X(GetPastPresentationTimingGOOGLE, GROUP_IN_USE)                                                                   \
    X(DebugMarkerSetObjectTagEXT, FOR_CONVERSION)                                                                      \
    X(SetPrivateData, FOR_CONVERSION)                                                                                  \
    X(SetPrivateDataEXT, FOR_CONVERSION)                                                                               \
    X(GetPrivateData, FOR_CONVERSION)                                                                                  \
    X(GetPrivateDataEXT, FOR_CONVERSION)                                                                               \
    X(DestroyPrivateDataSlot, FOR_CONVERSION)                                                                          \
    X(DestroyPrivateDataSlotEXT, FOR_CONVERSION)                                                                       \
    X(GetFramebufferTilePropertiesQCOM, FOR_CONVERSION)

#define IMPORTS_FENCE(X, name) X(name, GROUP_IN_USE, VkResult, (VkDevice handle, const FenceImport *info))
#define IMPORTS_SEMAPHORE(X, name) X(name, FOR_SUBMITS, VkResult, (VkDevice handle, const SemaphoreImport *info))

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

/* Those that the headers may lack: X(name, reasons, result, parameters). */
#define NEWER_HOOKS(X)                                                                                                 \
    X(CmdEndRendering2KHR, FOR_TARGETS, void, (VkCommandBuffer commands, const void *info))                            \
    X(CmdEndRendering2EXT, FOR_TARGETS, void, (VkCommandBuffer commands, const void *info))                            \
    X(CmdBindShadersEXT, FOR_PIPELINES, void,                                                                          \
      (VkCommandBuffer commands, uint32_t count, const VkShaderStageFlagBits *stages, const void *shaders))            \
    X(CmdExecuteGeneratedCommandsEXT, FOR_DRAWS, void,                                                                 \
      (VkCommandBuffer commands, VkBool32 preprocessed, const void *info))                                             \
    X(TransitionImageLayout, GROUP_LAYOUTS, VkResult,                                                                  \
      (VkDevice handle, uint32_t count, const VkHostImageLayoutTransitionInfoEXT *infos))                              \
    X(TransitionImageLayoutEXT, GROUP_LAYOUTS, VkResult,                                                               \
      (VkDevice handle, uint32_t count, const VkHostImageLayoutTransitionInfoEXT *infos))                              \
    X(WaitForPresent2KHR, GROUP_IN_USE, VkResult, (VkDevice handle, VkSwapchainKHR swapchain, const void *info))       \
    X(GetPastPresentationTimingEXT, GROUP_IN_USE, VkResult, (VkDevice handle, const void *info, void *properties))     \
    IMPORTS_FENCE(X, ImportFenceFdKHR)                                                                                 \
    IMPORTS_FENCE(X, ImportFenceWin32HandleKHR)                                                                        \
    IMPORTS_SEMAPHORE(X, ImportSemaphoreFdKHR)                                                                         \
    IMPORTS_SEMAPHORE(X, ImportSemaphoreWin32HandleKHR)

// NOLINTBEGIN(bugprone-macro-parentheses)
#define HOOK_MEMBER(name, reasons) PFN_vk##name name;
#define NEWER_MEMBER(name, reasons, result, parameters) result(VKAPI_PTR *name) parameters;
#define DRAW_MEMBER(name, core, parameters, arguments) void(VKAPI_PTR * name) parameters;
// NOLINTEND(bugprone-macro-parentheses)

typedef struct {
    DRAW_COMMANDS(DRAW_MEMBER)
    DEVICE_HOOKS(HOOK_MEMBER)
    NEWER_HOOKS(NEWER_MEMBER)
    PFN_vkGetImageMemoryRequirements GetImageMemoryRequirements;
} DeviceCalls;
