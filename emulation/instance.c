#include "instance.h"

#include <string.h>

static DispatchMap live_instances = DISPATCH_MAP_INITIALIZER(live_instances);

Instance *instance_of(const void *handle)
{
    return handle && dispatch_key(handle) ? dispatch_map_find(&live_instances, dispatch_key(handle)) : NULL;
}

/* All of them at once: later, a loader before 1.3.251 answers with the top of the chain. */
static void fetch_calls(Instance *instance, const VkInstanceCreateInfo *info)
{
#define FETCH(name, ending) instance->next.name = (PFN_vk##name)instance->next_proc(instance->handle, "vk" #name ending)
    FETCH(DestroyInstance, "");
    FETCH(EnumerateDeviceExtensionProperties, "");
    FETCH(GetPhysicalDeviceProperties, "");
    FETCH(CmdBeginDebugUtilsLabelEXT, "");
    FETCH(CmdInsertDebugUtilsLabelEXT, "");
    FETCH(CmdEndDebugUtilsLabelEXT, "");
    if (names_include(info->ppEnabledExtensionNames, info->enabledExtensionCount,
                      VK_KHR_GET_PHYSICAL_DEVICE_PROPERTIES_2_EXTENSION_NAME)) {
        FETCH(GetPhysicalDeviceProperties2, "KHR");
        FETCH(GetPhysicalDeviceFeatures2, "KHR");
    } else if (instance->api_version >= VK_API_VERSION_1_1) {
        FETCH(GetPhysicalDeviceProperties2, "");
        FETCH(GetPhysicalDeviceFeatures2, "");
    }
}

VkResult instance_create(const VkLayerInstanceLink *link, const VkInstanceCreateInfo *info,
                         const VkAllocationCallbacks *callbacks, VkInstance *out)
{
    PFN_vkCreateInstance create =
        link ? (PFN_vkCreateInstance)link->pfnNextGetInstanceProcAddr(VK_NULL_HANDLE, "vkCreateInstance") : NULL;
    if (!create)
        return VK_ERROR_INITIALIZATION_FAILED;
    Allocator allocator = allocator_choose(callbacks, NULL, VK_SYSTEM_ALLOCATION_SCOPE_INSTANCE);
    Instance *instance = memory_take(&allocator, sizeof *instance);
    if (!instance)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    const char *force = environment_value("VK_IMAGELESS_DYNAMIC_RENDERING_FORCE");
    uint32_t asked = info->pApplicationInfo ? info->pApplicationInfo->apiVersion : 0;
    *instance = (Instance){.allocator = allocator,
                           .api_version = asked ? asked : VK_API_VERSION_1_0,
                           .forced = force && strcmp(force, "1") == 0,
                           .next_proc = link->pfnNextGetInstanceProcAddr};
    VkResult result = create(info, callbacks, out);
    if (result == VK_SUCCESS) {
        instance->handle = *out;
        fetch_calls(instance, info);
        if (dispatch_map_add(&live_instances, dispatch_key(*out), instance))
            return VK_SUCCESS;
        instance->next.DestroyInstance(*out, callbacks);
        result = VK_ERROR_OUT_OF_HOST_MEMORY;
    }
    memory_free(&allocator, instance);
    return result;
}

void instance_destroy(VkInstance handle, const VkAllocationCallbacks *callbacks)
{
    Instance *instance = instance_of(handle);
    if (!instance)
        return;
    dispatch_map_remove(&live_instances, dispatch_key(handle));
    instance->next.DestroyInstance(handle, callbacks);
    memory_free(&instance->allocator, instance);
}
