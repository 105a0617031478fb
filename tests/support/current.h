/* Today's Vulkan: the headers, loader, lavapipe and Khronos layer that tools/test-current gets. Only its build has the
 * driver "current", which is that lavapipe as a Vulkan 1.4 device with its newer extensions and features. */
#pragma once

#include "session.h"

/* Gives up if a loader, a lavapipe or a Khronos layer in the process is from elsewhere. In other builds it does
 * nothing.
 */
void current_prove_stack(void);

/* Puts the features that no word of a case controls before a chain. The result is valid until the next call. */
const void *current_add_features(VkPhysicalDevice physical, const void *chain);
