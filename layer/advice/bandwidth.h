/* The notes on wasted loads and stores, and on images that could be transient. */
#pragma once

#include "objects/device.h"

/* For a device that has counted them. At the end of the device or of the process, without its lock: a note for each
 * place, the largest first. */
COLD void bandwidth_advise(const Check *check, Device *device);
