/* Creating and destroying pipelines. */
#pragma once

#include "device.h"

PFN_vkVoidFunction pipelines_hook(const char *name);
void pipelines_end(Device *device);
