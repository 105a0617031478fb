#include "convert/feature.h"
#include "hooks/hooks.h"
#include "objects/abilities.h"
#include "settings/sources.h"

#include <string.h>

static void instance_free(Instance *instance)
{
    reporter_finish(&instance->reporter, &instance->allocator);
    memory_free(&instance->allocator, instance);
}

static bool copy_chained_listeners(Instance *instance, const void *chain)
{
    for (const VkBaseInStructure *link = chain; link; link = link->pNext) {
        Listener *listener;
        if (link->sType == VK_STRUCTURE_TYPE_DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT)
            listener = listener_new_utils(&instance->allocator, (const void *)link);
        else if (link->sType == VK_STRUCTURE_TYPE_DEBUG_REPORT_CALLBACK_CREATE_INFO_EXT)
            listener = listener_new_report(&instance->allocator, (const void *)link);
        else
            continue;
        if (!listener)
            return false;
        callbacks_add(&instance->reporter.callbacks, listener);
    }
    return true;
}

static Instance *instance_new(const VkInstanceCreateInfo *info, const VkAllocationCallbacks *callbacks, Text *warnings)
{
    Allocator allocator = allocator_choose(callbacks, NULL, VK_SYSTEM_ALLOCATION_SCOPE_INSTANCE);
    Instance *instance = memory_take_zeroed(&allocator, sizeof *instance);
    if (!instance)
        return NULL;
    instance->allocator = allocator;
    instance->api_version = VK_API_VERSION_1_0;
    if (info->pApplicationInfo && info->pApplicationInfo->apiVersion)
        instance->api_version = info->pApplicationInfo->apiVersion;
    if (!reporter_init(&instance->reporter, &instance->settings, &allocator) ||
        !copy_chained_listeners(instance, info->pNext)) {
        instance_free(instance);
        return NULL;
    }
    settings_read(&(SettingsReader){&instance->settings, warnings, &allocator}, info->pNext);
    return instance;
}

static void warn_of_settings(Instance *instance, Text *warnings)
{
    Check check = {.reporter = &instance->reporter, .call = "vkCreateInstance"};
    /* The command shows them. A callback that fails on warnings must not fail because of one of its options. */
    instance->reporter.callbacks.listeners.chained_listen = !instance->reporter.channel.shared_memory;
    for (char *line = warnings->data, *end; (end = strchr(line, '\n')); line = end + 1) {
        *end = '\0';
        report_warning(
            &check, NO_ATTACHMENT,
            &(Finding){.id = "IMAGELESS-settings", .message = line, .topic = hash_bytes(line, strlen(line), 0)});
    }
    if (warnings->cut)
        report_warning(&check, NO_ATTACHMENT,
                       &(Finding){.id = "IMAGELESS-settings",
                                  .message = "there are more mistakes in the settings than can be shown"});
    instance->reporter.callbacks.listeners.chained_listen = false;
}

static VkResult create_below(Instance *instance, const VkInstanceCreateInfo *info,
                             const VkAllocationCallbacks *callbacks, VkInstance *out)
{
    Amendment amendment = {.info.instance = *info};
    if (instance->settings.convert)
        amend_instance(&amendment, instance, info);
    info = &amendment.info.instance;
    instance->properties2 = names_include(info->ppEnabledExtensionNames, info->enabledExtensionCount,
                                          VK_KHR_GET_PHYSICAL_DEVICE_PROPERTIES_2_EXTENSION_NAME);
    PFN_vkCreateInstance create = (PFN_vkCreateInstance)instance->next_proc(VK_NULL_HANDLE, "vkCreateInstance");
    VkResult result = create ? create(info, callbacks, out) : VK_ERROR_INITIALIZATION_FAILED;
    amendment_free(&amendment, &instance->allocator);
    if (result != VK_SUCCESS)
        return result;

    /* All of them now: later, a loader before 1.3.251 answers with the top of the chain. */
    instance->handle = *out;
#define FETCH(name, core, reasons, hash, result, parameters, arguments)                                                \
    instance->next.name = (result(VKAPI_PTR *) parameters)instance->next_proc(*out, "vk" #name);
    INSTANCE_CALLS(FETCH)
    if (instance_register(instance))
        return VK_SUCCESS;
    instance->next.DestroyInstance(*out, callbacks);
    return VK_ERROR_OUT_OF_HOST_MEMORY;
}

VkResult hook_CreateInstance(const VkInstanceCreateInfo *info, const VkAllocationCallbacks *callbacks, VkInstance *out)
{
    InstanceLinks space;
    const VkLayerInstanceLink *link = relink_instance(&space, info->pNext, working_entry(), false);
    if (!link)
        return VK_ERROR_INITIALIZATION_FAILED;
    char buffer[8192];
    Text warnings = text_on(buffer, sizeof buffer);
    Instance *instance = instance_new(info, callbacks, &warnings);
    if (!instance)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    instance->next_proc = link->pfnNextGetInstanceProcAddr;
    VkResult result = create_below(instance, info, callbacks, out);
    if (result != VK_SUCCESS) {
        instance_free(instance);
        return result;
    }
    reporter_start(&instance->reporter);
    warn_of_settings(instance, &warnings);
    return VK_SUCCESS;
}

void hook_DestroyInstance(VkInstance handle, const VkAllocationCallbacks *callbacks)
{
    Instance *instance = instance_of(handle);
    if (!instance)
        return;
    instance->reporter.callbacks.listeners.chained_listen = true;
    for (Device *leaked; (leaked = any_device_of(instance));)
        device_forget(leaked);
    instance_unregister(instance);
    reporter_summarise(&instance->reporter, NULL);
    instance->next.DestroyInstance(handle, callbacks);
    instance_free(instance);
}
