/* The commands of dynamic rendering itself, and those that depend on its attachments. */
#pragma once

#include "base/vulkan.h"

PFN_vkVoidFunction rendering_hook(const char *name);
