#include "older.h"

#include "base/compiler.h"
#include "base/text.h"
#include "loader/links.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define TYPE(name) VK_STRUCTURE_TYPE_##name
// clang-format off
#define INSTANCE_HOOKED(X) \
    X(EnumerateDeviceExtensionProperties) X(GetPhysicalDeviceProperties) X(GetPhysicalDeviceProperties2) \
    X(GetPhysicalDeviceProperties2KHR) X(GetPhysicalDeviceFeatures2) X(GetPhysicalDeviceFeatures2KHR) X(CreateDevice)
#define DEVICE_HOOKED(X) \
    X(CreateRenderPass) X(CreateRenderPass2) X(CreateRenderPass2KHR) X(DestroyRenderPass) X(CreateFramebuffer) \
    X(DestroyFramebuffer) X(CreateGraphicsPipelines) X(CmdBeginRenderPass2) X(CmdBeginRenderPass2KHR) \
    X(CmdBindPipeline) X(CmdDraw) X(CmdEndTransformFeedbackEXT) X(QueueSubmit)
// clang-format on
#define MEMBER(name) PFN_vk##name name;

EXPORTED OlderLog test_older;

static struct {
    PFN_vkGetInstanceProcAddr instance_proc;
    PFN_vkGetDeviceProcAddr device_proc;
    INSTANCE_HOOKED(MEMBER) DEVICE_HOOKED(MEMBER)
} next;

static uint32_t minor;
static VkFramebuffer watched_framebuffer;
static bool watched_is_gone;

static void refuse(bool reached, const char *what)
{
    if (reached) {
        fprintf(stderr, "%s has reached a driver that lacks it\n", what);
        _Exit(70);
    }
}

static bool is_hidden(const char *extension)
{
    return minor < 3 && (strstr(extension, "dynamic_rendering") || strstr(extension, "shader_object") ||
                         (minor < 2 && strstr(extension, "load_store_op_none")));
}

static VkResult older_EnumerateDeviceExtensionProperties(VkPhysicalDevice physical, const char *layer, uint32_t *count,
                                                         VkExtensionProperties *out)
{
    VkExtensionProperties all[400];
    uint32_t available = COUNT_OF(all);
    VkResult result = next.EnumerateDeviceExtensionProperties(physical, layer, &available, all);
    if (result < 0)
        return result;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < available; i++)
        if (!is_hidden(all[i].extensionName))
            all[kept++] = all[i];
    *count = !out || kept < *count ? kept : *count;
    if (out)
        memcpy(out, all, *count * sizeof *out);
    return *count < kept ? VK_INCOMPLETE : VK_SUCCESS;
}

static void older_GetPhysicalDeviceProperties(VkPhysicalDevice physical, VkPhysicalDeviceProperties *out)
{
    next.GetPhysicalDeviceProperties(physical, out);
    out->apiVersion = minor < 3 ? VK_MAKE_API_VERSION(0, 1, minor, 0) : out->apiVersion;
}

static void hide_feature(const VkPhysicalDeviceFeatures2 *features)
{
    VkPhysicalDeviceDynamicRenderingFeatures *own =
        (void *)chain_find(features->pNext, TYPE(PHYSICAL_DEVICE_DYNAMIC_RENDERING_FEATURES));
    if (own && minor < 3)
        own->dynamicRendering = VK_FALSE;
}

#define QUERIES(ending)                                                                                                \
    static void older_GetPhysicalDeviceProperties2##ending(VkPhysicalDevice physical,                                  \
                                                           VkPhysicalDeviceProperties2 *out)                           \
    {                                                                                                                  \
        next.GetPhysicalDeviceProperties2##ending(physical, out);                                                      \
        older_GetPhysicalDeviceProperties(physical, &out->properties);                                                 \
    }                                                                                                                  \
    static void older_GetPhysicalDeviceFeatures2##ending(VkPhysicalDevice physical, VkPhysicalDeviceFeatures2 *out)    \
    {                                                                                                                  \
        next.GetPhysicalDeviceFeatures2##ending(physical, out);                                                        \
        hide_feature(out);                                                                                             \
    }
QUERIES()
QUERIES(KHR)

static VkResult count_made(_Atomic unsigned *alive, VkResult result)
{
    *alive += result == VK_SUCCESS;
    return result;
}

static VkResult older_CreateRenderPass(VkDevice device, const VkRenderPassCreateInfo *info,
                                       const VkAllocationCallbacks *callbacks, VkRenderPass *out)
{
    for (uint32_t i = 0; minor < 2 && i < info->attachmentCount; i++)
        refuse(info->pAttachments[i].storeOp == VK_ATTACHMENT_STORE_OP_NONE, "STORE_OP_NONE");
    return count_made(&test_older.passes, next.CreateRenderPass(device, info, callbacks, out));
}

static void see_pass(const VkRenderPassCreateInfo2 *info)
{
    for (uint32_t i = 0; minor < 2 && i < info->attachmentCount; i++)
        refuse(info->pAttachments[i].storeOp == VK_ATTACHMENT_STORE_OP_NONE ||
                   info->pAttachments[i].stencilStoreOp == VK_ATTACHMENT_STORE_OP_NONE,
               "STORE_OP_NONE");
    const VkFragmentShadingRateAttachmentInfoKHR *rate =
        chain_find(info->pSubpasses->pNext, TYPE(FRAGMENT_SHADING_RATE_ATTACHMENT_INFO_KHR));
    test_older.rate_texel = rate ? rate->shadingRateAttachmentTexelSize : (VkExtent2D){0, 0};
    test_older.has_density_map = chain_find(info->pNext, TYPE(RENDER_PASS_FRAGMENT_DENSITY_MAP_CREATE_INFO_EXT));
}

static void see_begin(VkCommandBuffer commands, const VkRenderPassBeginInfo *info)
{
    test_older.begins++;
    if (commands == test_older.watched && !watched_framebuffer)
        watched_framebuffer = info->framebuffer;
}

#define PASSES(ending)                                                                                                 \
    static VkResult older_CreateRenderPass2##ending(VkDevice device, const VkRenderPassCreateInfo2 *info,              \
                                                    const VkAllocationCallbacks *callbacks, VkRenderPass *out)         \
    {                                                                                                                  \
        see_pass(info);                                                                                                \
        return count_made(&test_older.passes, next.CreateRenderPass2##ending(device, info, callbacks, out));           \
    }                                                                                                                  \
    static void older_CmdBeginRenderPass2##ending(VkCommandBuffer commands, const VkRenderPassBeginInfo *info,         \
                                                  const VkSubpassBeginInfo *subpass)                                   \
    {                                                                                                                  \
        see_begin(commands, info);                                                                                     \
        next.CmdBeginRenderPass2##ending(commands, info, subpass);                                                     \
    }
PASSES()
PASSES(KHR)

static void older_DestroyRenderPass(VkDevice device, VkRenderPass pass, const VkAllocationCallbacks *callbacks)
{
    test_older.passes -= pass != VK_NULL_HANDLE;
    next.DestroyRenderPass(device, pass, callbacks);
}

static VkResult older_CreateFramebuffer(VkDevice device, const VkFramebufferCreateInfo *info,
                                        const VkAllocationCallbacks *callbacks, VkFramebuffer *out)
{
    test_older.framebuffers_made++;
    test_older.framebuffer_size = (VkExtent2D){info->width, info->height};
    return count_made(&test_older.framebuffers, next.CreateFramebuffer(device, info, callbacks, out));
}

static void older_DestroyFramebuffer(VkDevice device, VkFramebuffer framebuffer, const VkAllocationCallbacks *callbacks)
{
    test_older.framebuffers -= framebuffer != VK_NULL_HANDLE;
    if (test_older.watched && framebuffer == watched_framebuffer)
        watched_is_gone = true;
    next.DestroyFramebuffer(device, framebuffer, callbacks);
}

static VkResult older_CreateGraphicsPipelines(VkDevice device, VkPipelineCache cache, uint32_t count,
                                              const VkGraphicsPipelineCreateInfo *infos,
                                              const VkAllocationCallbacks *callbacks, VkPipeline *out)
{
    for (uint32_t i = 0; i < count; i++)
        refuse(infos[i].stageCount && !infos[i].renderPass, "a pipeline without a render pass");
    if (test_older.cache_is_cold && (infos->flags & VK_PIPELINE_CREATE_FAIL_ON_PIPELINE_COMPILE_REQUIRED_BIT)) {
        *out = VK_NULL_HANDLE;
        return VK_PIPELINE_COMPILE_REQUIRED;
    }
    test_older.pipelines_made += count;
    return next.CreateGraphicsPipelines(device, cache, count, infos, callbacks, out);
}

static void older_CmdBindPipeline(VkCommandBuffer commands, VkPipelineBindPoint point, VkPipeline pipeline)
{
    test_older.binds++;
    next.CmdBindPipeline(commands, point, pipeline);
}

static void older_CmdDraw(VkCommandBuffer commands, uint32_t vertices, uint32_t instances, uint32_t first_vertex,
                          uint32_t first_instance)
{
    test_older.draws++;
    next.CmdDraw(commands, vertices, instances, first_vertex, first_instance);
}

static void older_CmdEndTransformFeedbackEXT(VkCommandBuffer commands, uint32_t first, uint32_t count,
                                             const VkBuffer *counters, const VkDeviceSize *offsets)
{
    test_older.feedback_ends++;
    next.CmdEndTransformFeedbackEXT(commands, first, count, counters, offsets);
}

static VkResult older_QueueSubmit(VkQueue queue, uint32_t count, const VkSubmitInfo *batches, VkFence fence)
{
    if (count && batches->commandBufferCount && batches->pCommandBuffers[0] == test_older.watched)
        test_older.stale_uses += watched_is_gone;
    return next.QueueSubmit(queue, count, batches, fence);
}

static void older_CmdBeginRendering(void)
{
    refuse(true, "vkCmdBeginRendering");
}

/* When the loader unloads the layer, or the program exits with its instance alive. */
__attribute__((destructor)) static void print_log(void)
{
    if (getenv("TEST_SPY_PRINTS")) {
        printf("older: begins=%u framebuffers=%u\n", test_older.begins, test_older.framebuffers_made);
        fflush(stdout);
    }
}

static VkResult older_CreateDevice(VkPhysicalDevice physical, const VkDeviceCreateInfo *info,
                                   const VkAllocationCallbacks *callbacks, VkDevice *out)
{
    VkLayerDeviceCreateInfo *link = chain_device_link(info->pNext);
    next.device_proc = link->u.pLayerInfo->pfnNextGetDeviceProcAddr;
    link->u.pLayerInfo = link->u.pLayerInfo->pNext;
    for (uint32_t i = 0; i < info->enabledExtensionCount; i++)
        refuse(is_hidden(info->ppEnabledExtensionNames[i]), info->ppEnabledExtensionNames[i]);
    const VkPhysicalDeviceVulkan13Features *core = chain_find(info->pNext, TYPE(PHYSICAL_DEVICE_VULKAN_1_3_FEATURES));
    refuse(minor < 3 && ((core && core->dynamicRendering) ||
                         chain_enables(info->pNext, TYPE(PHYSICAL_DEVICE_DYNAMIC_RENDERING_FEATURES))),
           "the feature dynamicRendering");
    VkResult result = next.CreateDevice(physical, info, callbacks, out);
    watched_framebuffer = VK_NULL_HANDLE;
    watched_is_gone = false;
#define FETCH_FROM_DEVICE(name) next.name = (PFN_vk##name)next.device_proc(*out, "vk" #name);
    if (result == VK_SUCCESS) {
        DEVICE_HOOKED(FETCH_FROM_DEVICE)
    }
    return result;
}

static VkResult older_CreateInstance(const VkInstanceCreateInfo *info, const VkAllocationCallbacks *callbacks,
                                     VkInstance *out)
{
    VkLayerInstanceCreateInfo *link = chain_instance_link(info->pNext);
    next.instance_proc = link->u.pLayerInfo->pfnNextGetInstanceProcAddr;
    link->u.pLayerInfo = link->u.pLayerInfo->pNext;
    const char *version = getenv("TEST_OLDER_VERSION");
    minor = version ? (uint32_t)(*version - '0') : 2;
    VkResult result = ((PFN_vkCreateInstance)next.instance_proc(NULL, "vkCreateInstance"))(info, callbacks, out);
#define FETCH_FROM_INSTANCE(name) next.name = (PFN_vk##name)next.instance_proc(*out, "vk" #name);
    if (result == VK_SUCCESS) {
        INSTANCE_HOOKED(FETCH_FROM_INSTANCE)
    }
    return result;
}

static PFN_vkVoidFunction hooked(PFN_vkVoidFunction below, const char *name)
{
#define ROW(name) HOOK(name, older_##name),
    static const Hook hooks[] = {INSTANCE_HOOKED(ROW) DEVICE_HOOKED(ROW) ROW(CmdBeginRendering)
                                     HOOK(CmdBeginRenderingKHR, older_CmdBeginRendering)};
    if (minor < 3 && (text_after(name, "vkCmdBeginRendering") || text_after(name, "vkCmdEndRendering")))
        return NULL;
    PFN_vkVoidFunction hook = below ? hook_named(name, hooks, COUNT_OF(hooks)) : NULL;
    return hook ? hook : below;
}

static PFN_vkVoidFunction device_proc(VkDevice device, const char *name)
{
    return strcmp(name, "vkGetDeviceProcAddr") == 0 ? (PFN_vkVoidFunction)device_proc
                                                    : hooked(next.device_proc(device, name), name);
}

static PFN_vkVoidFunction instance_proc(VkInstance instance, const char *name)
{
    static const Hook global[] = {HOOK(GetInstanceProcAddr, instance_proc), ROW(CreateInstance) ROW(CreateDevice)};
    PFN_vkVoidFunction hook = hook_named(name, global, COUNT_OF(global));
    return hook || !next.instance_proc ? hook : hooked(next.instance_proc(instance, name), name);
}

EXPORTED VkResult vkNegotiateLoaderLayerInterfaceVersion(VkNegotiateLayerInterface *pVersionStruct)
{
    return negotiate(pVersionStruct, instance_proc, device_proc);
}
