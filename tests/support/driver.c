#include "driver.h"

#include "base/compiler.h"

#include <stdlib.h>
#include <string.h>
#include <vulkan/vk_icd.h>

#pragma GCC diagnostic ignored "-Wunused-parameter"
// NOLINTBEGIN(misc-unused-parameters,readability-non-const-parameter)

EXPORTED DriverControls test_driver;

typedef struct Dispatchable {
    uintptr_t loader_data;
    struct Dispatchable *next, **link;
} Dispatchable;

static bool fails(void)
{
    return test_driver.failing_call && --test_driver.failing_call == 0;
}

/* Answers a two-call enumeration. */
static VkResult enumerate(uint32_t *count, void *out, uint32_t available, const void *items, size_t size)
{
    *count = !out || available < *count ? available : *count;
    if (out && *count)
        memcpy(out, items, *count * size);
    return *count < available ? VK_INCOMPLETE : VK_SUCCESS;
}

/* Instances and physical devices */

static VkResult create_parent(const void *info, const void *callbacks, Dispatchable **out)
{
    if (fails())
        return VK_ERROR_OUT_OF_DEVICE_MEMORY;
    *out = calloc(1 + DRIVER_QUEUES, sizeof **out); /* itself, then two physical devices or the queues */
    for (int i = 0; i <= DRIVER_QUEUES; i++)
        (*out)[i].loader_data = ICD_LOADER_MAGIC;
    return VK_SUCCESS;
}

static VkResult create_device(void *physical, const void *info, const void *callbacks, Dispatchable **out)
{
    return create_parent(info, callbacks, out);
}

static void destroy_parent(Dispatchable *parent, const void *callbacks)
{
    free(parent);
}

static VkResult instance_version(uint32_t *version)
{
    *version = VK_MAKE_API_VERSION(0, 1, 4, 0);
    return VK_SUCCESS;
}

static VkResult instance_extensions(const char *layer, uint32_t *count, VkExtensionProperties *out)
{
    static const VkExtensionProperties all[] = {{"VK_KHR_surface", 1},
                                                {"VK_EXT_headless_surface", 1},
                                                {"VK_KHR_display", 1},
                                                {"VK_KHR_get_physical_device_properties2", 1}};
    return enumerate(count, out, COUNT_OF(all), all, sizeof *all);
}

static VkResult device_extensions(void *physical, const char *layer, uint32_t *count, VkExtensionProperties *out)
{
    static const VkExtensionProperties all[] = {
#define EXTENSION(name) {name, 1},
#include "extensions.inc"
    };
    VkExtensionProperties offered[COUNT_OF(all)];
    uint32_t available = 0;
    for (size_t i = 0; i < COUNT_OF(all); i++)
        if (!test_driver.lacks_extension || strcmp(all[i].extensionName, test_driver.lacks_extension) != 0)
            offered[available++] = all[i];
    return enumerate(count, out, available, offered, sizeof *offered);
}

static VkResult physical_devices(Dispatchable *instance, uint32_t *count, VkPhysicalDevice *out)
{
    const Dispatchable *both[] = {instance + 1, instance + 2};
    return enumerate(count, out, 2, both, sizeof(Dispatchable *));
}

static VkResult physical_groups(Dispatchable *instance, uint32_t *count, VkPhysicalDeviceGroupProperties *out)
{
    const VkPhysicalDeviceGroupProperties group = {.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_GROUP_PROPERTIES,
                                                   .physicalDeviceCount = 2,
                                                   .physicalDevices = {(void *)(instance + 1), (void *)(instance + 2)}};
    return enumerate(count, out, 1, &group, sizeof group);
}

static void properties(void *physical, VkPhysicalDeviceProperties *out)
{
    const VkSampleCountFlags samples = VK_SAMPLE_COUNT_1_BIT | VK_SAMPLE_COUNT_4_BIT;
    *out = (VkPhysicalDeviceProperties){.apiVersion = test_driver.api_version ? test_driver.api_version
                                                                              : VK_MAKE_API_VERSION(0, 1, 4, 0),
                                        .deviceName = "vkimageless test driver",
                                        .limits = {.maxImageDimension1D = 8192,
                                                   .maxImageDimension2D = 8192,
                                                   .maxImageDimension3D = 8192,
                                                   .maxImageArrayLayers = 2048,
                                                   .maxMemoryAllocationCount = UINT32_MAX,
                                                   .bufferImageGranularity = 1,
                                                   .maxFramebufferWidth = DRIVER_MAX_WIDTH,
                                                   .maxFramebufferHeight = DRIVER_MAX_HEIGHT,
                                                   .maxFramebufferLayers = DRIVER_MAX_LAYERS,
                                                   .maxColorAttachments = test_driver.many_colors ? 32 : 8,
                                                   .maxPushConstantsSize = 128,
                                                   .maxViewports = 1,
                                                   .maxViewportDimensions = {4096, 4096},
                                                   .viewportBoundsRange = {-8192, 8191},
                                                   .maxVertexOutputComponents = 64,
                                                   .maxBoundDescriptorSets = 4,
                                                   .maxSamplerAllocationCount = 64,
                                                   .maxPerStageResources = 64,
                                                   .maxPerStageDescriptorSamplers = 16,
                                                   .maxPerStageDescriptorSampledImages = 16,
                                                   .maxDescriptorSetSamplers = 16,
                                                   .maxDescriptorSetSampledImages = 16,
                                                   .maxFragmentInputComponents = 64,
                                                   .maxFragmentOutputAttachments = 8,
                                                   .maxFragmentCombinedOutputResources = 8,
                                                   .maxPerStageDescriptorInputAttachments = 8,
                                                   .framebufferColorSampleCounts = samples,
                                                   .framebufferDepthSampleCounts = samples,
                                                   .framebufferStencilSampleCounts = samples,
                                                   .framebufferNoAttachmentsSampleCounts = samples}};
}

static void fill_properties(void *link)
{
    VkStructureType type = ((VkBaseOutStructure *)link)->sType;
    bool tight = test_driver.tight_limits;
    if (type == VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FRAGMENT_DENSITY_MAP_PROPERTIES_EXT) {
        VkPhysicalDeviceFragmentDensityMapPropertiesEXT *density = link;
        density->minFragmentDensityTexelSize = (VkExtent2D){1, 1};
        density->maxFragmentDensityTexelSize = (VkExtent2D){20, 10};
    } else if (type == VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FRAGMENT_SHADING_RATE_PROPERTIES_KHR) {
        VkPhysicalDeviceFragmentShadingRatePropertiesKHR *rate = link;
        rate->minFragmentShadingRateAttachmentTexelSize = tight ? (VkExtent2D){4, 4} : (VkExtent2D){1, 1};
        rate->maxFragmentShadingRateAttachmentTexelSize = tight ? (VkExtent2D){32, 32} : (VkExtent2D){64, 64};
        rate->maxFragmentShadingRateAttachmentTexelSizeAspectRatio = tight ? 4 : 64;
        rate->layeredShadingRateAttachments = VK_TRUE;
    } else if (type == VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_1_PROPERTIES) {
        VkPhysicalDeviceVulkan11Properties *core = link;
        core->maxMultiviewViewCount = core->maxMultiviewInstanceIndex = 8;
        core->maxMemoryAllocationSize = UINT32_MAX;
        core->maxPerSetDescriptors = 1024;
    } else if (type == VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_PROPERTIES) {
        VkPhysicalDeviceVulkan12Properties *core = link;
        core->supportedDepthResolveModes = core->supportedStencilResolveModes = 0xf;
        core->independentResolve = core->independentResolveNone = VK_TRUE;
        core->maxTimelineSemaphoreValueDifference = UINT64_MAX;
    } else if (type == VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MULTIVIEW_PROPERTIES) {
        ((VkPhysicalDeviceMultiviewProperties *)link)->maxMultiviewViewCount = 8;
    } else if (type == VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DEPTH_STENCIL_RESOLVE_PROPERTIES) {
        VkPhysicalDeviceDepthStencilResolveProperties *resolve = link;
        resolve->supportedDepthResolveModes = resolve->supportedStencilResolveModes = tight ? 0x5 : 0xf;
        resolve->independentResolve = resolve->independentResolveNone = !tight;
    } else if (type == STYPE_MAINTENANCE_7_PROPERTIES) {
        ((VkPhysicalDeviceMaintenance7PropertiesKHR *)link)->robustFragmentShadingRateAttachmentAccess =
            test_driver.robust_shading_rate;
    } else if (type == STYPE_STRIPED_PROPERTIES) {
        VkPhysicalDeviceRenderPassStripedPropertiesARM *stripes = link;
        stripes->renderPassStripeGranularity = test_driver.limits_stripes ? (VkExtent2D){16, 8} : (VkExtent2D){1, 1};
        stripes->maxRenderPassStripes = test_driver.limits_stripes ? 2 : UINT32_MAX;
    } else if (type == STYPE_DENSITY_MAP_LAYERED_PROPERTIES) {
        ((VkPhysicalDeviceFragmentDensityMapLayeredPropertiesVALVE *)link)->maxFragmentDensityMapLayers = 2;
    }
}

static void properties2(void *physical, VkPhysicalDeviceProperties2 *out)
{
    properties(physical, &out->properties);
    for (VkBaseOutStructure *link = out->pNext; link; link = link->pNext)
        fill_properties(link);
}

static void features(void *physical, VkPhysicalDeviceFeatures *out)
{
    *out = (VkPhysicalDeviceFeatures){.shaderStorageImageMultisample = VK_TRUE};
}

static void features2(void *physical, VkPhysicalDeviceFeatures2 *out)
{
    features(physical, &out->features);
    for (VkBaseOutStructure *link = out->pNext; link; link = link->pNext)
        if (link->sType == VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_IMAGELESS_FRAMEBUFFER_FEATURES)
            ((VkPhysicalDeviceImagelessFramebufferFeatures *)link)->imagelessFramebuffer = !test_driver.lacks_imageless;
}

static void queue_families(void *physical, uint32_t *count, VkQueueFamilyProperties *out)
{
    const VkQueueFamilyProperties family = {.queueFlags = VK_QUEUE_COMPUTE_BIT | VK_QUEUE_SPARSE_BINDING_BIT |
                                                          (test_driver.lacks_graphics ? 0 : VK_QUEUE_GRAPHICS_BIT),
                                            .queueCount = DRIVER_QUEUES,
                                            .minImageTransferGranularity = {1, 1, 1}};
    enumerate(count, out, 1, &family, sizeof family);
}

static void memory_properties(void *physical, VkPhysicalDeviceMemoryProperties *out)
{
    *out = (VkPhysicalDeviceMemoryProperties){2,
                                              {{0x7, 0}, [DRIVER_TILE_MEMORY_TYPE] = {0x1, 1}},
                                              2,
                                              {{UINT32_MAX, 0x1}, {UINT32_MAX, 0x1 | HEAP_TILE_MEMORY_BIT}}};
}

static void format_properties(void *physical, VkFormat format, VkFormatProperties *out)
{
    VkFlags all = format == VK_FORMAT_D16_UNORM_S8_UINT || format == VK_FORMAT_R8G8B8_UNORM ? 0 : INT32_MAX;
    *out = (VkFormatProperties){all, all, all};
}

static void format_properties2(void *physical, VkFormat format, VkFormatProperties2 *out)
{
    format_properties(physical, format, &out->formatProperties);
    for (VkBaseOutStructure *link = out->pNext; link; link = link->pNext)
        if (link->sType == VK_STRUCTURE_TYPE_FORMAT_PROPERTIES_3)
            ((VkFormatProperties3 *)link)->optimalTilingFeatures = out->formatProperties.optimalTilingFeatures;
}

static VkResult image_properties(void *physical, VkFormat format, VkImageType type, VkImageTiling tiling, VkFlags usage,
                                 VkFlags flags, VkImageFormatProperties *out)
{
    *out = (VkImageFormatProperties){
        {8192, 8192, 8192}, 14, 2048, VK_SAMPLE_COUNT_1_BIT | VK_SAMPLE_COUNT_4_BIT, UINT32_MAX};
    return VK_SUCCESS;
}

static VkResult image_properties2(void *physical, const void *info, VkImageFormatProperties2 *out)
{
    return image_properties(physical, 0, 0, 0, 0, 0, &out->imageFormatProperties);
}

/* Device objects */

static VkResult create_object(void *device, const void *info, const void *callbacks, uint64_t *out)
{
    static _Atomic uint64_t serial = 0x10000;
    if (fails())
        return VK_ERROR_OUT_OF_DEVICE_MEMORY;
    /* Relaxed, so that the driver gives ThreadSanitizer no ordering that the layer lacks. */
    *out = test_driver.forced_handle ? test_driver.forced_handle
                                     : atomic_fetch_add_explicit(&serial, 16, memory_order_relaxed);
    atomic_fetch_add_explicit(&test_driver.live_objects, 1, memory_order_relaxed);
    return VK_SUCCESS;
}

static void destroy_object(void *device, uint64_t object, const void *callbacks)
{
    atomic_fetch_sub_explicit(&test_driver.live_objects, object != 0, memory_order_relaxed);
}

static VkResult create_surface(void *instance, const void *info, const void *callbacks, uint64_t *out)
{
    *out = 1;
    return VK_SUCCESS;
}

static VkResult create_several(void *device, uint32_t count, const void *infos, const void *callbacks, uint64_t *out)
{
    VkResult result = VK_SUCCESS;
    for (uint32_t i = 0; i < count && result == VK_SUCCESS; i++)
        result = create_object(device, infos, callbacks, &out[i]);
    return result;
}

static VkResult swapchain_images(void *device, uint64_t swapchain, uint32_t *count, uint64_t *out)
{
    uint64_t first = test_driver.forced_image_handle ? test_driver.forced_image_handle : swapchain + 1;
    const uint64_t images[DRIVER_SWAPCHAIN_IMAGES] = {first, first + 1, first + 2};
    return fails() ? VK_ERROR_OUT_OF_DEVICE_MEMORY
                   : enumerate(count, out, DRIVER_SWAPCHAIN_IMAGES, images, sizeof *images);
}

static void memory_needs(void *device, uint64_t image, VkMemoryRequirements *out)
{
    *out = (VkMemoryRequirements){DRIVER_IMAGE_BYTES, 1, 0x3};
}

static void get_queue(Dispatchable *device, uint32_t family, uint32_t index, Dispatchable **out)
{
    *out = device + 1 + index;
}

static VkResult create_pool(void *device, const void *info, const void *callbacks, uint64_t *out)
{
    if (fails())
        return VK_ERROR_OUT_OF_DEVICE_MEMORY;
    *out = (uintptr_t)calloc(1, sizeof(Dispatchable));
    return VK_SUCCESS;
}

static VkResult allocate_commands(void *device, const VkCommandBufferAllocateInfo *info, Dispatchable **out)
{
    Dispatchable *pool = (Dispatchable *)(uintptr_t)info->commandPool;
    if (fails())
        return VK_ERROR_OUT_OF_DEVICE_MEMORY;
    for (uint32_t i = 0; i < info->commandBufferCount; i++) {
        out[i] = malloc(sizeof(Dispatchable));
        *out[i] = (Dispatchable){ICD_LOADER_MAGIC, pool->next, &pool->next};
        if (pool->next)
            pool->next->link = &out[i]->next;
        pool->next = out[i];
    }
    return VK_SUCCESS;
}

static void free_commands(void *device, uint64_t pool, uint32_t count, Dispatchable *const *buffers)
{
    for (uint32_t i = 0; i < count; i++) {
        if (buffers[i] && (*buffers[i]->link = buffers[i]->next))
            buffers[i]->next->link = buffers[i]->link;
        free(buffers[i]);
    }
}

static void destroy_pool(void *device, uint64_t handle, const void *callbacks)
{
    for (Dispatchable *link = (Dispatchable *)(uintptr_t)handle, *next; link; link = next) {
        next = link->next;
        free(link);
    }
}

static VkResult create_pipelines(void *device, uint64_t cache, uint32_t count, const void *infos, const void *callbacks,
                                 uint64_t *out)
{
    return create_several(device, count, infos, callbacks, out);
}

static VkResult create_deferrable_pipelines(void *device, uint64_t operation, uint64_t cache, uint32_t count,
                                            const void *infos, const void *callbacks, uint64_t *out)
{
    return create_several(device, count, infos, callbacks, out);
}

static VkResult allocate_sets(void *device, const VkDescriptorSetAllocateInfo *info, uint64_t *out)
{
    return create_several(device, info->descriptorSetCount, NULL, NULL, out);
}

static VkResult read_counter(void *device, uint64_t semaphore, uint64_t *value)
{
    *value = test_driver.counter;
    return test_driver.queue_result;
}

static VkResult acquire2(void *device, const void *info, uint32_t *index)
{
    *index = test_driver.next_image;
    return test_driver.queue_result;
}

static VkResult acquire(void *device, uint64_t swapchain, uint64_t timeout, uint64_t semaphore, uint64_t fence,
                        uint32_t *index)
{
    return acquire2(device, NULL, index);
}

/* These three stand for commands with any parameters, which they never read. */

static VkResult succeed(void)
{
    return VK_SUCCESS;
}

static VkResult use_queue(void)
{
    return test_driver.queue_result;
}

static VkResult attempt(void)
{
    return fails() ? VK_ERROR_OUT_OF_DEVICE_MEMORY : VK_SUCCESS;
}

static PFN_vkVoidFunction get_proc(void *parent, const char *name)
{
#define SERVES(function, names)                                                                                        \
    {                                                                                                                  \
        (PFN_vkVoidFunction)(function), " " names " "                                                                  \
    }
    static const struct {
        PFN_vkVoidFunction function;
        const char *names;
    } table[] = {
        SERVES(get_proc, "GetInstanceProcAddr GetDeviceProcAddr"),
        SERVES(create_parent, "CreateInstance"),
        SERVES(create_device, "CreateDevice"),
        SERVES(destroy_parent, "DestroyInstance DestroyDevice"),
        SERVES(instance_version, "EnumerateInstanceVersion"),
        SERVES(instance_extensions, "EnumerateInstanceExtensionProperties"),
        SERVES(device_extensions, "EnumerateDeviceExtensionProperties"),
        SERVES(physical_devices, "EnumeratePhysicalDevices"),
        SERVES(physical_groups, "EnumeratePhysicalDeviceGroups"),
        SERVES(properties, "GetPhysicalDeviceProperties"),
        SERVES(properties2, "GetPhysicalDeviceProperties2 GetPhysicalDeviceProperties2KHR"),
        SERVES(features, "GetPhysicalDeviceFeatures"),
        SERVES(features2, "GetPhysicalDeviceFeatures2 GetPhysicalDeviceFeatures2KHR"),
        SERVES(queue_families, "GetPhysicalDeviceQueueFamilyProperties"),
        SERVES(memory_properties, "GetPhysicalDeviceMemoryProperties"),
        SERVES(format_properties, "GetPhysicalDeviceFormatProperties"),
        SERVES(format_properties2, "GetPhysicalDeviceFormatProperties2 GetPhysicalDeviceFormatProperties2KHR"),
        SERVES(image_properties, "GetPhysicalDeviceImageFormatProperties"),
        SERVES(image_properties2, "GetPhysicalDeviceImageFormatProperties2 GetPhysicalDeviceImageFormatProperties2KHR"),
        SERVES(
            create_object,
            "CreateImage CreateImageView CreateRenderPass CreateRenderPass2 CreateRenderPass2KHR CreateFramebuffer "
            "AllocateMemory CreateSwapchainKHR CreatePrivateDataSlot "
            "CreatePrivateDataSlotEXT CreateFence CreateSemaphore CreateEvent CreateShaderModule CreatePipelineLayout"),
        SERVES(destroy_object,
               "DestroyImage DestroyImageView DestroyRenderPass DestroyFramebuffer FreeMemory "
               "DestroySwapchainKHR DestroyPrivateDataSlot DestroyPrivateDataSlotEXT DestroyFence DestroySemaphore "
               "DestroyEvent DestroyShaderModule DestroyPipelineLayout DestroyPipeline"),
        SERVES(create_object, "CreateQueryPool CreateSampler CreateDescriptorSetLayout CreateDescriptorPool"),
        SERVES(destroy_object, "DestroyQueryPool DestroySampler DestroyDescriptorSetLayout DestroyDescriptorPool"),
        SERVES(create_object, "CreateBuffer"),
        SERVES(destroy_object, "DestroyBuffer"),
        SERVES(memory_needs, "GetBufferMemoryRequirements"),
        SERVES(succeed, "BindBufferMemory"),
        SERVES(allocate_sets, "AllocateDescriptorSets"),
        SERVES(succeed, "UpdateDescriptorSets TrimCommandPool TrimCommandPoolKHR"),
        SERVES(create_surface, "CreateHeadlessSurfaceEXT"),
        SERVES(create_several, "CreateSharedSwapchainsKHR"),
        SERVES(swapchain_images, "GetSwapchainImagesKHR"),
        SERVES(memory_needs, "GetImageMemoryRequirements"),
        SERVES(get_queue, "GetDeviceQueue"),
        SERVES(create_pool, "CreateCommandPool"),
        SERVES(destroy_pool, "DestroyCommandPool"),
        SERVES(allocate_commands, "AllocateCommandBuffers"),
        SERVES(free_commands, "FreeCommandBuffers"),
        SERVES(attempt, "BindImageMemory BindImageMemory2 BindImageMemory2KHR BeginCommandBuffer EndCommandBuffer"),
        SERVES(create_pipelines, "CreateGraphicsPipelines CreateComputePipelines"),
        SERVES(create_deferrable_pipelines, "CreateRayTracingPipelinesKHR"),
        SERVES(create_several, "CreateShadersEXT"),
        SERVES(create_object, "CreateDescriptorUpdateTemplate"),
        SERVES(destroy_object, "DestroyDescriptorUpdateTemplate DestroyShaderEXT"),
        SERVES(succeed, "UpdateDescriptorSetWithTemplate FreeDescriptorSets ResetDescriptorPool"),
        SERVES(read_counter, "GetSemaphoreCounterValue GetSemaphoreCounterValueKHR"),
        SERVES(acquire, "AcquireNextImageKHR"),
        SERVES(acquire2, "AcquireNextImage2KHR"),
        SERVES(use_queue, "QueueSubmit QueueSubmit2 QueueSubmit2KHR QueueBindSparse QueuePresentKHR WaitForFences "
                          "GetEventStatus GetQueryPoolResults GetFenceStatus WaitSemaphores WaitSemaphoresKHR"),
        SERVES(succeed,
               "GetPhysicalDeviceSparseImageFormatProperties DestroySurfaceKHR DeviceWaitIdle QueueWaitIdle "
               "DebugMarkerSetObjectNameEXT DebugMarkerSetObjectTagEXT SetDebugUtilsObjectNameEXT "
               "SetDebugUtilsObjectTagEXT GetFramebufferTilePropertiesQCOM SetPrivateData SetPrivateDataEXT "
               "GetPrivateData GetPrivateDataEXT ResetFences ResetCommandBuffer ResetCommandPool "
               "SignalSemaphore SignalSemaphoreKHR LatencySleepNV LatencySleepLegacyNV WaitForPresentKHR "
               "WaitForPresent2KHR GetPastPresentationTimingGOOGLE GetPastPresentationTimingEXT "
               "ImportFenceFdKHR ImportSemaphoreFdKHR TransitionImageLayout TransitionImageLayoutEXT "
               "CopyMemoryToImage CopyMemoryToImageEXT CopyImageToMemory CopyImageToMemoryEXT CopyImageToImage "
               "CopyImageToImageEXT ReleaseSwapchainImagesKHR ReleaseSwapchainImagesEXT"),
    };
    name += strlen("vk");
    for (size_t i = 0; i < COUNT_OF(table); i++)
        for (const char *at = table[i].names; (at = strstr(at + 1, name));)
            if (at[-1] == ' ' && at[strlen(name)] == ' ')
                return table[i].function;
    return strncmp(name, "Cmd", 3) == 0 || strstr(name, "Newer") ? (PFN_vkVoidFunction)succeed : NULL;
}

EXPORTED PFN_vkVoidFunction vk_icdGetInstanceProcAddr(VkInstance instance, const char *pName)
{
    return get_proc(instance, pName);
}

EXPORTED VkResult vk_icdNegotiateLoaderICDInterfaceVersion(uint32_t *pVersion)
{
    *pVersion = *pVersion < 5 ? *pVersion : 5;
    return VK_SUCCESS;
}
// NOLINTEND(misc-unused-parameters,readability-non-const-parameter)
