/* How the loader finds the layer's functions. */
#include "hooks/hooks.h"

#include <string.h>

#define HOOK(name) {"vk" #name, (PFN_vkVoidFunction)hook_##name},

static const Hook instance_hooks[] = {INSTANCE_HOOKS(HOOK)};

#define DEVICE_HOOK(name, reasons) {"vk" #name, (PFN_vkVoidFunction)hook_##name, sizeof #name + 1, reasons},
#define NEWER_HOOK(name, reasons, result, parameters) DEVICE_HOOK(name, reasons)
#define DRAW_HOOK(name, core, parameters, arguments) DEVICE_HOOK(name, FOR_DRAWS)

static const struct {
    const char *name;
    PFN_vkVoidFunction function;
    uint16_t length, reasons;
} device_hooks[] = {DEVICE_HOOKS(DEVICE_HOOK) NEWER_HOOKS(NEWER_HOOK) DRAW_COMMANDS(DRAW_HOOK)};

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
    size_t length = strlen(name);
    for (size_t i = 0; next && i < COUNT_OF(device_hooks); i++)
        if (device_hooks[i].length == length && strcmp(name, device_hooks[i].name) == 0)
            return device_hooks[i].reasons & reasons_to_hook(settings) ? device_hooks[i].function : next;
    return next;
}

static COLD void notice_unknown_command(Device *device, const char *name)
{
    if (atomic_exchange(&device->has_unknown_commands, true) || !device->groups)
        return;
    Check check = device_check(device, "vkGetDeviceProcAddr");
    Text phrase = phrase_start(&check);
    text_add(&phrase, "the device has the command ");
    text_add_harmless(&phrase, name);
    text_add(&phrase,
             ", which is newer than the layer; layouts, objects in use and most rules inside a pass go unchecked");
    report_note(
        &check,
        &(Finding){.id = "IMAGELESS-limit",
                   .message = phrase_end(&check, &phrase),
                   .fix = "use a later release of the layer, or leave that command's extension off while you check",
                   .topic = 2});
}

VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL layer_device_proc(VkDevice handle, const char *name)
{
    if (name && strcmp(name, "vkGetDeviceProcAddr") == 0)
        return (PFN_vkVoidFunction)layer_device_proc;
    Device *device = handle && name ? device_of(handle) : NULL;
    PFN_vkVoidFunction next = device ? device->next_proc(handle, name) : NULL;
    if (next && device->abilities.newer && !name_is_known(name))
        notice_unknown_command(device, name);
    return next ? hooked_on_device(next, name, &device->instance->settings) : NULL;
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
