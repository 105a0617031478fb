/* Submits, with the parts of a command buffer in its place. */
#pragma once

#include "base/vulkan.h"

PFN_vkVoidFunction submit_hook(const char *name);
