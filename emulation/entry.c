/* How the loader finds the layer's functions. */
#include "command_buffers.h"
#include "commands.h"
#include "device_creation.h"
#include "loader/links.h"
#include "offer.h"
#include "pipelines.h"
#include "rendering.h"
#include "store_none.h"
#include "submit.h"

#include <string.h>

static VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL instance_proc(VkInstance handle, const char *name);
static VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL device_proc(VkDevice handle, const char *name);

/* Near the driver, other layers see the program's own calls, and this one sees the images as the driver does. */
static const WorkingEntry working = {EMULATING_LIBRARY, instance_proc, device_proc, true};

static VKAPI_ATTR VkResult VKAPI_CALL create_instance(const VkInstanceCreateInfo *info,
                                                      const VkAllocationCallbacks *callbacks, VkInstance *out)
{
    InstanceLinks space;
    return instance_create(relink_instance(&space, info->pNext, working, false), info, callbacks, out);
}

static VKAPI_ATTR VkResult VKAPI_CALL create_device(VkPhysicalDevice physical, const VkDeviceCreateInfo *info,
                                                    const VkAllocationCallbacks *callbacks, VkDevice *out)
{
    DeviceLinks space;
    return device_create(relink_device(&space, info->pNext, working, false), physical, info, callbacks, out);
}

static PFN_vkVoidFunction emulating_hook(const Device *device, const char *name)
{
    static PFN_vkVoidFunction (*const files[])(const char *) = {rendering_hook, commands_hook,  command_buffers_hook,
                                                                submit_hook,    pipelines_hook, images_hook};
    PFN_vkVoidFunction hook = device->abilities.store_none ? NULL : store_none_hook(name);
    for (size_t i = 0; i < COUNT_OF(files) && !hook; i++)
        hook = files[i](name);
    return hook;
}

static PFN_vkVoidFunction device_proc(VkDevice handle, const char *name)
{
    static const Hook always[] = {HOOK(GetDeviceProcAddr, device_proc), HOOK(DestroyDevice, device_destroy)};
    PFN_vkVoidFunction hook = name ? hook_named(name, always, COUNT_OF(always)) : NULL;
    const Device *device = handle && name && !hook ? device_of(handle) : NULL;
    if (!device)
        return hook;
    PFN_vkVoidFunction next = device->next_proc(handle, name);
    bool added = device->has_extension &&
                 (strcmp(name, "vkCmdBeginRenderingKHR") == 0 || strcmp(name, "vkCmdEndRenderingKHR") == 0);
    hook = device->emulating && (next || added) ? emulating_hook(device, name) : NULL;
    return hook ? hook : next;
}

static PFN_vkVoidFunction instance_proc(VkInstance handle, const char *name)
{
    /* These are asked for with a null instance, or with one that is still being created. */
    static const Hook always[] = {HOOK(GetInstanceProcAddr, instance_proc), HOOK(GetDeviceProcAddr, device_proc),
                                  HOOK(CreateInstance, create_instance), HOOK(CreateDevice, create_device),
                                  HOOK(DestroyInstance, instance_destroy)};
    PFN_vkVoidFunction hook = name ? hook_named(name, always, COUNT_OF(always)) : NULL;
    const Instance *instance = name && !hook ? instance_of(handle) : NULL;
    if (!instance)
        return hook;
    PFN_vkVoidFunction next = instance->next_proc(handle, name);
    if (next) /* this is also where the loader looks for the commands of debug labels */
        hook = strstr(name, "DebugUtilsLabel") ? commands_hook(name) : offer_hook(instance, name);
    return hook ? hook : next;
}

EXPORTED VKAPI_ATTR VkResult VKAPI_CALL
vkNegotiateLoaderLayerInterfaceVersion(VkNegotiateLayerInterface *pVersionStruct)
{
    return negotiate(pVersionStruct, instance_proc, device_proc);
}

/* The entry that the implicit manifests name. It puts the working entry into the chain, as loader/links.h describes,
 * and then only hands out the functions of whatever follows it. */

static VKAPI_ATTR VkResult VKAPI_CALL implicit_create_instance(const VkInstanceCreateInfo *info,
                                                               const VkAllocationCallbacks *callbacks, VkInstance *out)
{
    InstanceLinks space;
    const VkLayerInstanceLink *link = relink_instance(&space, info->pNext, working, true);
    PFN_vkCreateInstance create =
        link ? (PFN_vkCreateInstance)link->pfnNextGetInstanceProcAddr(VK_NULL_HANDLE, "vkCreateInstance") : NULL;
    VkResult result = create ? create(info, callbacks, out) : VK_ERROR_INITIALIZATION_FAILED;
    Instance *instance = result == VK_SUCCESS ? instance_of(*out) : NULL;
    if (instance) {
        instance->below_implicit = link->pfnNextGetInstanceProcAddr;
        instance->implicit_handle = *out; /* a layer between the two entries may have wrapped it */
    }
    return result;
}

static VKAPI_ATTR VkResult VKAPI_CALL implicit_create_device(VkPhysicalDevice physical, const VkDeviceCreateInfo *info,
                                                             const VkAllocationCallbacks *callbacks, VkDevice *out)
{
    DeviceLinks space;
    const Instance *instance = instance_of(physical);
    const VkLayerDeviceLink *link = instance ? relink_device(&space, info->pNext, working, true) : NULL;
    PFN_vkCreateDevice create =
        link ? (PFN_vkCreateDevice)link->pfnNextGetInstanceProcAddr(instance->implicit_handle, "vkCreateDevice") : NULL;
    VkResult result = create ? create(physical, info, callbacks, out) : VK_ERROR_INITIALIZATION_FAILED;
    Device *device = result == VK_SUCCESS ? device_of(*out) : NULL;
    if (device)
        device->below_implicit = link->pfnNextGetDeviceProcAddr;
    return result;
}

static VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL implicit_device_proc(VkDevice handle, const char *name)
{
    if (name && strcmp(name, "vkGetDeviceProcAddr") == 0)
        return (PFN_vkVoidFunction)implicit_device_proc;
    const Device *device = handle && name ? device_of(handle) : NULL;
    return device && device->below_implicit ? device->below_implicit(handle, name) : NULL;
}

static VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL implicit_instance_proc(VkInstance handle, const char *name)
{
    static const Hook own[] = {
        HOOK(GetInstanceProcAddr, implicit_instance_proc), HOOK(GetDeviceProcAddr, implicit_device_proc),
        HOOK(CreateInstance, implicit_create_instance), HOOK(CreateDevice, implicit_create_device)};
    PFN_vkVoidFunction hook = name ? hook_named(name, own, COUNT_OF(own)) : NULL;
    const Instance *instance = name && !hook ? instance_of(handle) : NULL;
    return instance && instance->below_implicit ? instance->below_implicit(handle, name) : hook;
}

EXPORTED VKAPI_ATTR VkResult VKAPI_CALL vkimagelessNegotiateImplicit(VkNegotiateLayerInterface *interface);

VkResult vkimagelessNegotiateImplicit(VkNegotiateLayerInterface *interface)
{
    return negotiate(interface, implicit_instance_proc, implicit_device_proc);
}
