/* For the command's --khronos: a messenger that passes the errors of the Khronos validation layer on to the command.
 *
 * The implicit entry creates it, since that is above the Khronos layer wherever the working entry is. It has a reporter
 * of its own: errors can come before the working entry has an instance, and after that is gone. */
#pragma once

#include "base/vulkan.h"

/* Calls vkCreateInstance of the next layer, with the messenger if it is wanted and that layer is among the links. */
VkResult khronos_create_instance(const VkLayerInstanceLink *link, const VkInstanceCreateInfo *info,
                                 const VkAllocationCallbacks *callbacks, VkInstance *out);
/* For an instance that has the messenger. */
VKAPI_ATTR void VKAPI_CALL khronos_destroy_instance(VkInstance handle, const VkAllocationCallbacks *callbacks);

/* The working entry must not take it for one of the program's. */
bool is_khronos_messenger(const VkDebugUtilsMessengerCreateInfoEXT *info);
