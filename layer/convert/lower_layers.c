#include "convert/lower_layers.h"

#include "loader/links.h"
#include "stack/module_name.h"

#include <string.h>

enum { NAME_BYTES = 128 };

/* By their libraries: the chain does not have the layers' names. */
static bool leaves_images_alone(const char *library)
{
    return strstr(library, "VkLayer_khronos_validation") || strstr(library, "VkLayer_api_dump") ||
           strstr(library, EMULATING_LIBRARY);
}

static const char *library_of(char buffer[NAME_BYTES], uintptr_t function)
{
    Text name = text_on(buffer, NAME_BYTES);
    module_add_name(&name, function);
    return buffer;
}

/* A layer that does not intercept a command hands out the next one's function. The next is asked only if the function
 * is not this layer's own, since a layer that wraps the device intercepts everything, and the next must not see that
 * handle. */
static bool intercepts(const Device *device, const VkLayerDeviceLink *link, const char *library, const char *command)
{
    char buffer[NAME_BYTES];
    PFN_vkVoidFunction function = link->pfnNextGetDeviceProcAddr(device->handle, command);
    return function && (strcmp(library_of(buffer, (uintptr_t)function), library) == 0 ||
                        function != link->pNext->pfnNextGetDeviceProcAddr(device->handle, command));
}

static COLD void note_lower_layer(const Device *device, const char *library, const char *command)
{
    Check check = device_check(device, "vkCreateDevice");
    Text name = phrase_start(&check);
    text_add_harmless(&name, library);
    const char *shown = phrase_end(&check, &name);
    report_note(&check,
                &(Finding){.id = "IMAGELESS-stays-classic",
                           .message = say(&check,
                                          "all framebuffers of this device stay classic: the layer in %s is below this "
                                          "one and intercepts %s, so it may change images",
                                          shown, command),
                           .fix = say_either(
                               &check,
                               "put this layer below that one: run under `vkimageless --convert`, or name " LAYER_NAME
                               " last in VK_INSTANCE_LAYERS (and before loader 1.3.247, last in VK_LAYER_PATH too)",
                               "if that layer leaves images as they are, set " SETTINGS_VARIABLE_PREFIX
                               "TRUST_LOWER_LAYERS=1")});
}

bool lower_layers_allow_conversion(const Device *device, const VkLayerDeviceLink *link)
{
    static const char *const commands[] = {"vkCreateImage", "vkCreateImageView", "vkCreateSwapchainKHR",
                                           "vkCreateSharedSwapchainsKHR", "vkGetSwapchainImagesKHR"};
    /* The last link leads to the loader. */
    for (; link->pNext && !device->instance->settings.trust_lower_layers; link = link->pNext) {
        char buffer[NAME_BYTES];
        const char *library = library_of(buffer, (uintptr_t)link->pfnNextGetDeviceProcAddr);
        for (size_t i = 0; i < COUNT_OF(commands) && !leaves_images_alone(library); i++) {
            if (intercepts(device, link, library, commands[i])) {
                note_lower_layer(device, library, commands[i]);
                return false;
            }
        }
    }
    return true;
}
