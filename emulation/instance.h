/* The live instances. Any thread. */
#pragma once

#include "objects/dispatch_map.h"

#define EMULATION_NAME "VK_LAYER_IMAGELESS_dynamic_rendering"

typedef struct {
    VkInstance handle;
    Allocator allocator;
    uint32_t api_version; /* what the program asked for */
    bool forced;

    PFN_vkGetInstanceProcAddr next_proc;
    PFN_vkGetInstanceProcAddr below_implicit; /* these two are for the implicit entry */
    VkInstance implicit_handle;
    struct {
        PFN_vkDestroyInstance DestroyInstance;
        PFN_vkEnumerateDeviceExtensionProperties EnumerateDeviceExtensionProperties;
        PFN_vkGetPhysicalDeviceProperties GetPhysicalDeviceProperties;
        /* The forms that this instance may call. Null if there is none. */
        PFN_vkGetPhysicalDeviceProperties2 GetPhysicalDeviceProperties2;
        PFN_vkGetPhysicalDeviceFeatures2 GetPhysicalDeviceFeatures2;
        /* Not every layer and loader offers these for a device. */
        PFN_vkCmdBeginDebugUtilsLabelEXT CmdBeginDebugUtilsLabelEXT;
        PFN_vkCmdInsertDebugUtilsLabelEXT CmdInsertDebugUtilsLabelEXT;
        PFN_vkCmdEndDebugUtilsLabelEXT CmdEndDebugUtilsLabelEXT;
    } next;
} Instance;

/* From an instance or a physical device. Null for one that the layer has not seen. */
Instance *instance_of(const void *handle);

VkResult instance_create(const VkLayerInstanceLink *link, const VkInstanceCreateInfo *info,
                         const VkAllocationCallbacks *callbacks, VkInstance *out);
VKAPI_ATTR void VKAPI_CALL instance_destroy(VkInstance handle, const VkAllocationCallbacks *callbacks);
