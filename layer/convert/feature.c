#include "convert/feature.h"

#include "base/chain.h"
#include "objects/abilities.h"

#include <string.h>

/* The program's list, and after it those of `wanted` that it lacks. Null when memory has run out. */
static const char **extend(const Allocator *allocator, const char *const *names, uint32_t *count,
                           const char *const *wanted, uint32_t wanted_count)
{
    const char **list = memory_take(allocator, ((size_t)*count + wanted_count) * sizeof *list);
    if (!list)
        return NULL;
    for (uint32_t i = 0; i < *count; i++)
        list[i] = names[i];
    for (uint32_t i = 0; i < wanted_count; i++)
        if (!names_include(list, *count, wanted[i]))
            list[(*count)++] = wanted[i];
    return list;
}

void amend_instance(Amendment *amendment, const Instance *instance, const VkInstanceCreateInfo *info)
{
    static const char *const wanted = VK_KHR_GET_PHYSICAL_DEVICE_PROPERTIES_2_EXTENSION_NAME;
    VkInstanceCreateInfo *copy = &amendment->info.instance;
    *copy = *info;
    if (instance->api_version >= VK_API_VERSION_1_1)
        return;
    amendment->extensions =
        extend(&instance->allocator, info->ppEnabledExtensionNames, &copy->enabledExtensionCount, &wanted, 1);
    if (amendment->extensions)
        copy->ppEnabledExtensionNames = amendment->extensions;
}

/* Each of these returns the reason for its failure, or null. */

static const char *find_extensions(const Device *device, const char *const *wanted, uint32_t wanted_count)
{
    PFN_vkEnumerateDeviceExtensionProperties enumerate = device->instance->next.EnumerateDeviceExtensionProperties;
    uint32_t count = 0;
    if (enumerate(device->physical, NULL, &count, NULL) < 0)
        return "its extensions could not be listed";
    VkExtensionProperties *offered = memory_take(&device->allocator, ((size_t)count + 1) * sizeof *offered);
    if (!offered)
        return "there is no memory";
    if (enumerate(device->physical, NULL, &count, offered) < 0)
        count = 0;
    uint32_t found = 0; /* a bit for each wanted one */
    for (uint32_t i = 0; i < count; i++)
        for (uint32_t j = 0; j < wanted_count; j++)
            found |= (uint32_t)(strcmp(offered[i].extensionName, wanted[j]) == 0) << j;
    memory_free(&device->allocator, offered);
    return found == (1U << wanted_count) - 1
               ? NULL
               : "it lacks VK_KHR_imageless_framebuffer, or an extension which that needs";
}

static const char *add_extensions(Amendment *amendment, const Device *device)
{
    static const char *const wanted[] = {VK_KHR_IMAGELESS_FRAMEBUFFER_EXTENSION_NAME,
                                         VK_KHR_IMAGE_FORMAT_LIST_EXTENSION_NAME,
                                         VK_KHR_MAINTENANCE_2_EXTENSION_NAME /* core in 1.1 */};
    VkDeviceCreateInfo *info = &amendment->info.device;
    uint32_t count = device->abilities.api_version < VK_API_VERSION_1_1 ? 3 : 2;
    const char *failure = find_extensions(device, wanted, count);
    if (failure)
        return failure;
    amendment->extensions =
        extend(&device->allocator, info->ppEnabledExtensionNames, &info->enabledExtensionCount, wanted, count);
    info->ppEnabledExtensionNames = amendment->extensions;
    return amendment->extensions ? NULL : "there is no memory";
}

static const char *find_feature(const Device *device)
{
    VkPhysicalDeviceImagelessFramebufferFeatures imageless = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_IMAGELESS_FRAMEBUFFER_FEATURES};
    query_features(device, &imageless);
    return imageless.imagelessFramebuffer ? NULL : "it lacks the imagelessFramebuffer feature";
}

/* A chain may hold only one of the two feature structures, so the program's own must be replaced. Only what stands
 * ahead of it needs copying. */
static const char *add_feature(Amendment *amendment, const Device *device, VkStructureType *unknown)
{
    VkDeviceCreateInfo *info = &amendment->info.device;
    const VkPhysicalDeviceVulkan12Features *core =
        chain_find(info->pNext, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_FEATURES);
    const VkPhysicalDeviceImagelessFramebufferFeatures *own =
        chain_find(info->pNext, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_IMAGELESS_FRAMEBUFFER_FEATURES);
    const void *replaced = info->pNext; /* with neither, ours goes first */
    if (core) {
        replaced = core;
        amendment->features.core = *core;
        amendment->features.core.imagelessFramebuffer = VK_TRUE;
    } else {
        replaced = own ? own : replaced;
        amendment->features.own = (VkPhysicalDeviceImagelessFramebufferFeatures){
            VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_IMAGELESS_FRAMEBUFFER_FEATURES, own ? own->pNext : (void *)info->pNext,
            VK_TRUE};
    }
    size_t size = chain_copy_size(info->pNext, replaced, unknown);
    if (size == SIZE_MAX)
        return "its feature structure stands behind one that the layer cannot copy";
    amendment->chain = size ? memory_take(&device->allocator, size) : NULL;
    if (size && !amendment->chain)
        return "there is no memory";
    info->pNext = chain_copy(info->pNext, replaced, amendment->chain, &amendment->features);
    return NULL;
}

bool amend_device(Amendment *amendment, const Device *device, const VkDeviceCreateInfo *info)
{
    VkStructureType unknown = 0;
    const char *failure = NULL;
    amendment->info.device = *info;
    if (device->abilities.api_version < VK_API_VERSION_1_2)
        failure = add_extensions(amendment, device);
    if (!failure && !device->abilities.imageless)
        failure = find_feature(device);
    if (!failure && !device->abilities.imageless)
        failure = add_feature(amendment, device, &unknown);
    if (!failure)
        return true;

    amendment->info.device = *info;
    Check check = device_check(device, "vkCreateDevice");
    report_note(&check,
                &(Finding){.id = "IMAGELESS-stays-classic",
                           .message = say(&check, "all framebuffers of this device stay classic: %s", failure),
                           .found = {.label = unknown ? "sType" : NULL, .value = say_number(&check, (uint32_t)unknown)},
                           .fix = unknown ? "put the feature structure first in the chain, or enable the feature in it"
                                          : NULL});
    return false;
}

void amendment_free(Amendment *amendment, const Allocator *allocator)
{
    memory_free(allocator, amendment->extensions);
    memory_free(allocator, amendment->chain);
}
