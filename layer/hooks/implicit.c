/* The entry points that the implicit manifests name. They do no work themselves: they put the working entry into the
 * chain, as loader/links.h describes, and then only hand out the functions of whatever follows them. */
#include "hooks/hooks.h"
#include "hooks/khronos.h"

#include <string.h>

static VKAPI_ATTR VkResult VKAPI_CALL create_instance(const VkInstanceCreateInfo *info,
                                                      const VkAllocationCallbacks *callbacks, VkInstance *out)
{
    InstanceLinks space;
    const VkLayerInstanceLink *link = relink_instance(&space, info->pNext, working_entry(), true);
    VkResult result = khronos_create_instance(link, info, callbacks, out);
    Instance *instance = result == VK_SUCCESS ? instance_of(*out) : NULL;
    if (instance) {
        instance->below_implicit = link->pfnNextGetInstanceProcAddr;
        instance->implicit_handle = *out; /* a layer between the two entries may have wrapped it */
    }
    return result;
}

static VKAPI_ATTR VkResult VKAPI_CALL create_device(VkPhysicalDevice physical, const VkDeviceCreateInfo *info,
                                                    const VkAllocationCallbacks *callbacks, VkDevice *out)
{
    DeviceLinks space;
    const Instance *instance = instance_of(physical);
    const VkLayerDeviceLink *link = instance ? relink_device(&space, info->pNext, working_entry(), true) : NULL;
    PFN_vkCreateDevice create =
        link ? (PFN_vkCreateDevice)link->pfnNextGetInstanceProcAddr(instance->implicit_handle, "vkCreateDevice") : NULL;
    VkResult result = create ? create(physical, info, callbacks, out) : VK_ERROR_INITIALIZATION_FAILED;
    Device *device = result == VK_SUCCESS ? device_of(*out) : NULL;
    if (device)
        device->below_implicit = link->pfnNextGetDeviceProcAddr;
    return result;
}

static VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL device_proc(VkDevice handle, const char *name)
{
    if (name && strcmp(name, "vkGetDeviceProcAddr") == 0)
        return (PFN_vkVoidFunction)device_proc;
    const Device *device = handle && name ? device_of(handle) : NULL;
    return device && device->below_implicit ? device->below_implicit(handle, name) : NULL;
}

static VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL instance_proc(VkInstance handle, const char *name)
{
    static const Hook own[] = {HOOK(GetInstanceProcAddr, instance_proc), HOOK(GetDeviceProcAddr, device_proc),
                               HOOK(CreateInstance, create_instance), HOOK(CreateDevice, create_device)};
    PFN_vkVoidFunction function = name ? hook_named(name, own, COUNT_OF(own)) : NULL;
    const Instance *instance = name && !function ? instance_of(handle) : NULL;
    if (instance && instance->khronos && strcmp(name, "vkDestroyInstance") == 0)
        return (PFN_vkVoidFunction)khronos_destroy_instance;
    return instance && instance->below_implicit ? instance->below_implicit(handle, name) : function;
}

EXPORTED VKAPI_ATTR VkResult VKAPI_CALL vkimagelessNegotiateImplicit(VkNegotiateLayerInterface *interface);

VkResult vkimagelessNegotiateImplicit(VkNegotiateLayerInterface *interface)
{
    return negotiate(interface, instance_proc, device_proc);
}
