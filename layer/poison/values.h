/* The values of poison, one for each way to discard contents. */
#pragma once

#include "base/vulkan.h"

typedef enum { DISCARD_NONE, DISCARD_LOAD, DISCARD_STORE, DISCARD_TRANSITION, DISCARD_COUNT } Discard;

/* Sets the members for those aspects, and leaves the others. */
void set_poison_value(VkClearValue *value, Discard discard, VkFormat format, VkImageAspectFlags aspects);
