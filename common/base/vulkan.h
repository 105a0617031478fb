/* Vulkan as the layer sees it: the installed headers, 1.3.239 or later, and the newer declarations that it reads. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <vulkan/vk_layer.h>
#include <vulkan/vulkan_core.h>

#if !defined(VK_VERSION_1_3) || VK_HEADER_VERSION < 239
#error "vkimageless needs Vulkan headers 1.3.239 or later"
#endif

/* Non-dispatchable handles are pointers in a 64-bit build and integers in a 32-bit one. */
#if VK_USE_64_BIT_PTR_DEFINES
#define HANDLE_BITS(handle) ((uint64_t)(uintptr_t)(handle))
#define HANDLE_FROM(Type, bits) ((Type)(uintptr_t)(bits))
#else
#define HANDLE_BITS(handle) ((uint64_t)(handle))
#define HANDLE_FROM(Type, bits) ((Type)(bits))
#endif

/* Constants. Headers declare them as enumerators, which the preprocessor cannot test for, and move them between
 * extensions, so each has a name of ours. */
#define STYPE_EXTERNAL_FORMAT_OHOS ((VkStructureType)1000452005)
#define STYPE_EXTERNAL_FORMAT_RESOLVE_FEATURES ((VkStructureType)1000468000)
#define STYPE_PIPELINE_CREATE_FLAGS_2 ((VkStructureType)1000470005)
#define STYPE_PIPELINE_BINARY_INFO ((VkStructureType)1000483002)
#define STYPE_UNUSED_ATTACHMENTS_FEATURES ((VkStructureType)1000499000)
#define STYPE_ATTACHMENT_FEEDBACK_LOOP_INFO ((VkStructureType)1000527001)
#define STYPE_VULKAN_1_4_FEATURES ((VkStructureType)55)
#define STYPE_LOCAL_READ_FEATURES ((VkStructureType)1000232000)
#define STYPE_TILE_IMAGE_FEATURES ((VkStructureType)1000395000)
#define STYPE_MAINTENANCE_9_FEATURES ((VkStructureType)1000584000)
#define STYPE_ATTACHMENT_LOCATION_INFO ((VkStructureType)1000232001)
#define STYPE_INPUT_ATTACHMENT_INDEX_INFO ((VkStructureType)1000232002)
#define STYPE_CUSTOM_RESOLVE_CREATE_INFO ((VkStructureType)1000628002)
#define STYPE_BIND_MEMORY_STATUS ((VkStructureType)1000545002)
#define STYPE_TILE_SHADING_FEATURES ((VkStructureType)1000309000)
#define STYPE_TILE_SHADING_CREATE_INFO ((VkStructureType)1000309002)
#define STYPE_STRIPED_PROPERTIES ((VkStructureType)1000424001)
#define STYPE_STRIPE_BEGIN_INFO ((VkStructureType)1000424002)
#define STYPE_NESTED_COMMAND_BUFFER_FEATURES ((VkStructureType)1000451000)
#define STYPE_LAYER_SETTINGS_CREATE_INFO ((VkStructureType)1000496000)
#define STYPE_PER_VIEW_RENDER_AREAS_FEATURES ((VkStructureType)1000510000)
#define STYPE_PER_VIEW_RENDER_AREAS_BEGIN_INFO ((VkStructureType)1000510001)
#define STYPE_TILE_MEMORY_SIZE_INFO ((VkStructureType)1000547004)
#define STYPE_MAINTENANCE_7_FEATURES ((VkStructureType)1000562000)
#define STYPE_MAINTENANCE_7_PROPERTIES ((VkStructureType)1000562001)
#define STYPE_MEMORY_BARRIER_ACCESS_FLAGS_3 ((VkStructureType)1000574002)
#define STYPE_DEPTH_CLAMP_CONTROL_CREATE_INFO ((VkStructureType)1000582001)
#define STYPE_DENSITY_MAP_LAYERED_PROPERTIES ((VkStructureType)1000611001)
#define STYPE_IMAGE_CREATE_FLAGS_2 ((VkStructureType)1000668001)
#define STYPE_IMAGE_USAGE_FLAGS_2 ((VkStructureType)1000668002)
#define STYPE_IMAGE_VIEW_USAGE_2 ((VkStructureType)1000668003)
#define STYPE_IMAGE_STENCIL_USAGE_2 ((VkStructureType)1000668005)

#define LAYOUT_RENDERING_LOCAL_READ ((VkImageLayout)1000232000)
#define OBJECT_TYPE_SHADER ((VkObjectType)1000482000)
#define CONTENTS_INLINE_AND_SECONDARY ((VkSubpassContents)1000451000)

enum {
    HEAP_TILE_MEMORY_BIT = 0x8,
    LAYOUT_ZERO_INITIALIZED = 1000620000,
    RENDERING_CONTENTS_INLINE_BIT = 0x10,
    RENDERING_PER_LAYER_DENSITY_BIT = 0x20,
    RENDERING_CUSTOM_RESOLVE_BIT = 0x80,
    RESOLVE_MODE_EXTERNAL_FORMAT_BIT = 0x10,
    SUBPASS_CUSTOM_RESOLVE_BIT = 0x8,
    ATTACHMENT_RESOLVE_TRANSFER_FUNCTION_BITS = 0x2 | 0x4,
    RENDER_PASS_PER_LAYER_DENSITY_BIT = 0x4,
    TILE_SHADING_ENABLE_BIT = 0x1,
    SWAPCHAIN_RENDER_TO_SINGLE_SAMPLED_BIT = 0x100,
};

/* Structures, under Vulkan's names, where the headers lack their extension. */

#if !defined(VK_KHR_maintenance5)
typedef struct {
    VkStructureType sType;
    const void *pNext;
    VkFlags64 flags;
} VkPipelineCreateFlags2CreateInfoKHR;
#endif

#if !defined(VK_EXT_host_image_copy)
typedef struct {
    VkStructureType sType;
    const void *pNext;
    VkImage image;
    VkImageLayout oldLayout;
    VkImageLayout newLayout;
    VkImageSubresourceRange subresourceRange;
} VkHostImageLayoutTransitionInfoEXT;
#endif

#if !defined(VK_KHR_maintenance6)
typedef struct {
    VkStructureType sType;
    const void *pNext;
    VkResult *pResult;
} VkBindMemoryStatusKHR;
#endif

#if !defined(VK_KHR_pipeline_binary)
typedef struct {
    VkStructureType sType;
    const void *pNext;
    uint32_t binaryCount;
    const void *pPipelineBinaries;
} VkPipelineBinaryInfoKHR;
#endif

#if !defined(VK_KHR_maintenance7)
typedef struct {
    VkStructureType sType;
    void *pNext;
    VkBool32 maintenance7;
} VkPhysicalDeviceMaintenance7FeaturesKHR;

typedef struct {
    VkStructureType sType;
    void *pNext;
    VkBool32 robustFragmentShadingRateAttachmentAccess;
    VkBool32 separateDepthStencilAttachmentAccess;
    uint32_t unread[6];
} VkPhysicalDeviceMaintenance7PropertiesKHR;
#endif

#if !defined(VK_KHR_maintenance8)
typedef struct {
    VkStructureType sType;
    const void *pNext;
    VkFlags64 srcAccessMask3;
    VkFlags64 dstAccessMask3;
} VkMemoryBarrierAccessFlags3KHR;
#endif

#if !defined(VK_KHR_extended_flags)
typedef struct {
    VkStructureType sType;
    void *pNext;
    VkFlags64 flags;
} VkImageCreateFlags2CreateInfoKHR;

typedef struct {
    VkStructureType sType;
    void *pNext;
    VkFlags64 usage;
} VkImageUsageFlags2CreateInfoKHR, VkImageViewUsage2CreateInfoKHR;

typedef struct {
    VkStructureType sType;
    void *pNext;
    VkFlags64 stencilUsage;
} VkImageStencilUsage2CreateInfoKHR;
#endif

#if !defined(VK_EXT_layer_settings)
typedef enum {
    VK_LAYER_SETTING_TYPE_BOOL32_EXT,
    VK_LAYER_SETTING_TYPE_INT32_EXT,
    VK_LAYER_SETTING_TYPE_INT64_EXT,
    VK_LAYER_SETTING_TYPE_UINT32_EXT,
    VK_LAYER_SETTING_TYPE_UINT64_EXT,
    VK_LAYER_SETTING_TYPE_FLOAT32_EXT,
    VK_LAYER_SETTING_TYPE_FLOAT64_EXT,
    VK_LAYER_SETTING_TYPE_STRING_EXT,
} VkLayerSettingTypeEXT;

typedef struct {
    const char *pLayerName;
    const char *pSettingName;
    VkLayerSettingTypeEXT type;
    uint32_t valueCount;
    const void *pValues;
} VkLayerSettingEXT;

typedef struct {
    VkStructureType sType;
    const void *pNext;
    uint32_t settingCount;
    const VkLayerSettingEXT *pSettings;
} VkLayerSettingsCreateInfoEXT;
#endif

#if !defined(VK_EXT_nested_command_buffer)
typedef struct {
    VkStructureType sType;
    void *pNext;
    VkBool32 nestedCommandBuffer;
    VkBool32 nestedCommandBufferRendering;
    VkBool32 nestedCommandBufferSimultaneousUse;
} VkPhysicalDeviceNestedCommandBufferFeaturesEXT;
#endif

#if !defined(VK_ARM_render_pass_striped)
typedef struct {
    VkStructureType sType;
    const void *pNext;
    VkRect2D stripeArea;
} VkRenderPassStripeInfoARM;

typedef struct {
    VkStructureType sType;
    const void *pNext;
    uint32_t stripeInfoCount;
    const VkRenderPassStripeInfoARM *pStripeInfos;
} VkRenderPassStripeBeginInfoARM;

typedef struct {
    VkStructureType sType;
    void *pNext;
    VkExtent2D renderPassStripeGranularity;
    uint32_t maxRenderPassStripes;
} VkPhysicalDeviceRenderPassStripedPropertiesARM;
#endif

#if !defined(VK_QCOM_multiview_per_view_render_areas)
typedef struct {
    VkStructureType sType;
    void *pNext;
    VkBool32 multiviewPerViewRenderAreas;
} VkPhysicalDeviceMultiviewPerViewRenderAreasFeaturesQCOM;

typedef struct {
    VkStructureType sType;
    const void *pNext;
    uint32_t perViewRenderAreaCount;
    const VkRect2D *pPerViewRenderAreas;
} VkMultiviewPerViewRenderAreasRenderPassBeginInfoQCOM;
#endif

#if !defined(VK_QCOM_tile_shading)
typedef struct {
    VkStructureType sType;
    const void *pNext;
    VkFlags flags;
    VkExtent2D tileApronSize;
} VkRenderPassTileShadingCreateInfoQCOM;
#endif

#if !defined(VK_QCOM_tile_memory_heap)
typedef struct {
    VkStructureType sType;
    const void *pNext;
    VkDeviceSize size;
} VkTileMemorySizeInfoQCOM;
#endif

#if !defined(VK_VALVE_fragment_density_map_layered)
typedef struct {
    VkStructureType sType;
    void *pNext;
    uint32_t maxFragmentDensityMapLayers;
} VkPhysicalDeviceFragmentDensityMapLayeredPropertiesVALVE;
#endif
