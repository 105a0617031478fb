/* Creating the device below with what the emulation needs, and ending it. */
#pragma once

#include "base/vulkan.h"

VkResult device_create(const VkLayerDeviceLink *link, VkPhysicalDevice physical, const VkDeviceCreateInfo *info,
                       const VkAllocationCallbacks *callbacks, VkDevice *out);
VKAPI_ATTR void VKAPI_CALL device_destroy(VkDevice handle, const VkAllocationCallbacks *callbacks);
