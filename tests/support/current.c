#include "current.h"

#include "base/text.h"
#include "places.h"

#include <link.h>
#include <stdlib.h>
#include <string.h>

#ifndef VK_VERSION_1_4
#error "tools/test-current is to build against the headers of Vulkan 1.4 or later"
#endif

static int check_module(struct dl_phdr_info *module, size_t size, void *count)
{
    (void)size;
    const char *file = strrchr(module->dlpi_name, '/');
    if (!file || (!text_after(file, "/libvulkan") && !text_after(file, "/libVkLayer_khronos")))
        return 0;
    char *stack = realpath(PLACE_STACK, NULL);
    char *path = realpath(module->dlpi_name, NULL);
    if (!stack || !path || !text_after(path, stack))
        give_up("%s is loaded, and is not from %s", module->dlpi_name, PLACE_STACK);
    free(stack);
    free(path);
    ++*(unsigned *)count;
    return 0;
}

void current_prove_stack(void)
{
    unsigned count = 0;
    dl_iterate_phdr(check_module, &count);
    if (!count)
        give_up("no loader from %s is loaded", PLACE_STACK);
}

const void *current_add_features(VkPhysicalDevice physical, const void *chain)
{
    static const VkStructureType types[] = {
        TYPE(PHYSICAL_DEVICE_VULKAN_1_4_FEATURES),
        TYPE(PHYSICAL_DEVICE_MAINTENANCE_8_FEATURES_KHR),
        TYPE(PHYSICAL_DEVICE_MAINTENANCE_10_FEATURES_KHR),
        TYPE(PHYSICAL_DEVICE_UNIFIED_IMAGE_LAYOUTS_FEATURES_KHR),
        TYPE(PHYSICAL_DEVICE_ATTACHMENT_FEEDBACK_LOOP_LAYOUT_FEATURES_EXT),
        TYPE(PHYSICAL_DEVICE_EXTENDED_DYNAMIC_STATE_3_FEATURES_EXT),
        TYPE(PHYSICAL_DEVICE_GRAPHICS_PIPELINE_LIBRARY_FEATURES_EXT),
        TYPE(PHYSICAL_DEVICE_SHADER_OBJECT_FEATURES_EXT),
        TYPE(PHYSICAL_DEVICE_ZERO_INITIALIZE_DEVICE_MEMORY_FEATURES_EXT),
    };
    static struct {
        VkBaseOutStructure head;
        VkBool32 features[64];
    } structures[COUNT_OF(types)];
    VkPhysicalDeviceProperties properties;
    vkGetPhysicalDeviceProperties(physical, &properties);
    if (properties.apiVersion < VK_API_VERSION_1_4)
        give_up("%s does not have Vulkan 1.4", properties.deviceName);
    for (size_t i = 0; i < COUNT_OF(types); i++) {
        structures[i].head = (VkBaseOutStructure){.sType = types[i]};
        vkGetPhysicalDeviceFeatures2(
            physical, &(VkPhysicalDeviceFeatures2){.sType = TYPE(PHYSICAL_DEVICE_FEATURES_2), .pNext = &structures[i]});
        link_if(true, &chain, &structures[i]);
    }
    return chain;
}
