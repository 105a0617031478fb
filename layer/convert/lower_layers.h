/* A declaration must equal the image as the driver has it, so a lower layer that changes images rules conversion out.
 */
#pragma once

#include "objects/device.h"

/* For a device that has just been created through `link`. False, after a note, if a lower layer may change them. */
bool lower_layers_allow_conversion(const Device *device, const VkLayerDeviceLink *link);
