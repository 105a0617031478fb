/* All other commands that are recorded. They go down as they are, to the part that is being recorded. */
#pragma once

#include "base/vulkan.h"

PFN_vkVoidFunction commands_hook(const char *name);
