/* How the loader finds the layer's functions. */
#include "hooks/hooks.h"

#include <limits.h>
#include <string.h>

#define RETURN_void
#define RETURN_VkResult return

#define WRAP(Owner, owner_of, name, core, result, parameters, arguments)                                               \
    static result hook_##name parameters                                                                               \
    {                                                                                                                  \
        Owner *owner = owner_of(handle);                                                                               \
        RETURN_##result on_##core(owner, "vk" #name, owner->next.name, WITHOUT_PARENTHESES arguments);                 \
    }
#define WRAP_FOR_DEVICE(name, core, reasons, hash, result, parameters, arguments)                                      \
    WRAP(Device, device_of, name, core, result, parameters, arguments)
#define WRAP_FOR_INSTANCE(name, core, reasons, hash, result, parameters, arguments)                                    \
    WRAP(Instance, instance_of, name, core, result, parameters, arguments)

WRAPPED_HOOKS(WRAP_FOR_DEVICE)
WRAPPED_INSTANCE_HOOKS(WRAP_FOR_INSTANCE)

#define ALL_HOOKS(X) DEVICE_HOOKS(X) WRAPPED_HOOKS(X) INSTANCE_HOOKS(X) WRAPPED_INSTANCE_HOOKS(X)
#define INDEX(name, ...) INDEX_OF_##name,
#define ROW(name, core, reasons, ...) {{"vk" #name, (PFN_vkVoidFunction)hook_##name}, reasons},
#define CASE(name, core, reasons, hash, ...)                                                                           \
    case hash:                                                                                                         \
        return INDEX_OF_##name;

enum { ALL_HOOKS(INDEX) NO_HOOK };

static const struct {
    Hook hook;
    unsigned reasons;
} all_hooks[] = {ALL_HOOKS(ROW)};

/* The compiler makes a binary search of it, and refuses two names with one hash. */
static size_t index_for(uint32_t hash)
{
    switch (hash) {
        ALL_HOOKS(CASE)
    default:
        return NO_HOOK;
    }
}

/* Our hook if the settings need one, else `next`. A command that the next layer lacks stays null. */
static PFN_vkVoidFunction hooked(PFN_vkVoidFunction next, const char *name, const Settings *settings)
{
    size_t index = next ? index_for(name_hash(name)) : NO_HOOK;
    bool needed = index != NO_HOOK && strcmp(name, all_hooks[index].hook.name) == 0 &&
                  (all_hooks[index].reasons & reasons_to_hook(settings));
    return needed ? all_hooks[index].hook.function : next;
}

/* What goes unchecked for each effect, and the groups of rules that it is part of. */
static const struct {
    unsigned effect, groups;
    const char *unchecked;
} losses[] = {
    {MAY_CHANGE_LAYOUTS, GROUP_LAYOUTS, "image layouts"},
    {MAY_END_WORK, GROUP_IN_USE, "objects in use"},
    {MAY_CHANGE_LAYOUTS | MAY_END_WORK, GROUP_HAZARDS, "hazards"},
    {MAY_CHANGE_LAYOUTS | MAY_CHANGE_PASSES, GROUP_CONTENTS, "contents"},
    {MAY_BIND_PIPELINES, FOR_PIPELINES, "pipelines at a draw"},
    {MAY_CHANGE_PASSES, GROUP_IN_PASS | GROUP_RENDERING, "whether a command is inside a pass"},
    {MAY_CREATE_OBJECTS, UINT_MAX, "handles that the layer has not seen"},
    {MAY_BREAK_RULES, UINT_MAX, "the calls of such commands"},
};

/* Warns only of what was still checked. */
static COLD void notice_unknown_command(Device *device, const char *name)
{
    unsigned effects = unknown_command_effects(name);
    effects &= ~atomic_fetch_or(&device->unknown_effects, effects);
    char buffer[256];
    Text unchecked = text_on(buffer, sizeof buffer);
    for (size_t i = 0; i < COUNT_OF(losses); i++)
        if ((effects & losses[i].effect) && ((device->groups & losses[i].groups) || losses[i].groups == UINT_MAX))
            text_add(&unchecked, "%s%s", unchecked.length ? ", " : "", losses[i].unchecked);
    if (!unchecked.length)
        return;
    Check check = device_check(device, "vkGetDeviceProcAddr");
    Text phrase = phrase_start(&check);
    text_add(&phrase, "the device has the command ");
    text_add_harmless(&phrase, name);
    text_add(&phrase, ", which is newer than the layer, so some checks are off");
    report_unchecked(
        &check,
        &(Finding){.message = phrase_end(&check, &phrase),
                   .unchecked = unchecked.data,
                   .fix = "use a later release of the layer, or leave that command's extension off while you check",
                   .topic = hash_bytes(unchecked.data, unchecked.length, 0)});
}

VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL layer_device_proc(VkDevice handle, const char *name)
{
    if (name && strcmp(name, "vkGetDeviceProcAddr") == 0)
        return (PFN_vkVoidFunction)layer_device_proc;
    Device *device = handle && name ? device_of(handle) : NULL;
    PFN_vkVoidFunction next = device ? device->next_proc(handle, name) : NULL;
    if (next && device->abilities.newer && !name_is_known(name))
        notice_unknown_command(device, name);
    return next ? hooked(next, name, &device->instance->settings) : NULL;
}

VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL layer_instance_proc(VkInstance handle, const char *name)
{
    /* These are asked for with a null instance, or with one that is still being created. */
    static const Hook global_hooks[] = {
        HOOK(GetInstanceProcAddr, layer_instance_proc), HOOK(GetDeviceProcAddr, layer_device_proc),
        HOOK(CreateInstance, hook_CreateInstance), HOOK(CreateDevice, hook_CreateDevice)};
    PFN_vkVoidFunction global = name ? hook_named(name, global_hooks, COUNT_OF(global_hooks)) : NULL;
    if (global)
        return global;

    const Instance *instance = name ? instance_of(handle) : NULL;
    if (!instance)
        return NULL;
    /* Device commands too: this is where the loader looks for those of VK_EXT_debug_utils. */
    return hooked(instance->next_proc(handle, name), name, &instance->settings);
}

EXPORTED VKAPI_ATTR VkResult VKAPI_CALL
vkNegotiateLoaderLayerInterfaceVersion(VkNegotiateLayerInterface *pVersionStruct)
{
    return negotiate(pVersionStruct, layer_instance_proc, layer_device_proc);
}
