/* The making and the end of a device's record: the one place that knows every kind of object. */
#pragma once

#include "objects/device.h"

/* Null when memory has run out. */
Device *device_new(Instance *instance, VkPhysicalDevice physical, const VkAllocationCallbacks *callbacks);

/* With every record that the program has leaked. */
void device_free(Device *device);

/* Takes what has been counted since the last call. The caller holds the lock. */
Tally device_take_tally(Device *device);
