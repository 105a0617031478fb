/* How the loader finds the layer's functions. */
#include "hooks/hooks.h"

#include <string.h>

#define HOOK(name) {"vk" #name, (PFN_vkVoidFunction)hook_##name},

static const Hook instance_hooks[] = {INSTANCE_HOOKS(HOOK)};
static const Hook device_hooks[] = {DEVICE_HOOKS(HOOK)};
static const Hook conversion_hooks[] = {CONVERSION_HOOKS(HOOK)};

PFN_vkVoidFunction hook_named(const char *name, const Hook *hooks, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (strcmp(name, hooks[i].name) == 0)
            return hooks[i].function;
    return NULL;
}

/* Our hook if there is one, else `next`. A command that the next layer lacks stays null. */
static PFN_vkVoidFunction hooked(PFN_vkVoidFunction next, const char *name, const Hook *hooks, size_t count)
{
    PFN_vkVoidFunction hook = next ? hook_named(name, hooks, count) : NULL;
    return hook ? hook : next;
}

static PFN_vkVoidFunction hooked_on_device(PFN_vkVoidFunction next, const char *name, const Settings *settings)
{
    next = hooked(next, name, device_hooks, COUNT_OF(device_hooks));
    return settings->convert ? hooked(next, name, conversion_hooks, COUNT_OF(conversion_hooks)) : next;
}

VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL layer_device_proc(VkDevice handle, const char *name)
{
    if (name && strcmp(name, "vkGetDeviceProcAddr") == 0)
        return (PFN_vkVoidFunction)layer_device_proc;
    const Device *device = handle && name ? device_of(handle) : NULL;
    return device ? hooked_on_device(device->next_proc(handle, name), name, &device->instance->settings) : NULL;
}

VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL layer_instance_proc(VkInstance handle, const char *name)
{
    /* These are asked for with a null instance, or with one that is still being created. */
    static const Hook global_hooks[] = {{"vkGetInstanceProcAddr", (PFN_vkVoidFunction)layer_instance_proc},
                                        {"vkGetDeviceProcAddr", (PFN_vkVoidFunction)layer_device_proc},
                                        HOOK(CreateInstance) HOOK(CreateDevice)};
    PFN_vkVoidFunction global = name ? hook_named(name, global_hooks, COUNT_OF(global_hooks)) : NULL;
    if (global)
        return global;

    const Instance *instance = name ? instance_of(handle) : NULL;
    if (!instance)
        return NULL;
    /* Device commands too: this is where the loader looks for those of VK_EXT_debug_utils. */
    PFN_vkVoidFunction next = hooked(instance->next_proc(handle, name), name, instance_hooks, COUNT_OF(instance_hooks));
    return hooked_on_device(next, name, &instance->settings);
}

VkResult negotiate(VkNegotiateLayerInterface *interface, PFN_vkGetInstanceProcAddr instance_proc,
                   PFN_vkGetDeviceProcAddr device_proc)
{
    if (!interface || interface->sType != LAYER_NEGOTIATE_INTERFACE_STRUCT ||
        interface->loaderLayerInterfaceVersion < 2)
        return VK_ERROR_INITIALIZATION_FAILED;
    interface->loaderLayerInterfaceVersion = 2;
    interface->pfnGetInstanceProcAddr = instance_proc;
    interface->pfnGetDeviceProcAddr = device_proc;
    interface->pfnGetPhysicalDeviceProcAddr = NULL;
    return VK_SUCCESS;
}

EXPORTED VKAPI_ATTR VkResult VKAPI_CALL
vkNegotiateLoaderLayerInterfaceVersion(VkNegotiateLayerInterface *pVersionStruct)
{
    return negotiate(pVersionStruct, layer_instance_proc, layer_device_proc);
}
