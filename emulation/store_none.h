/* The extension also gives the program's own render passes VK_ATTACHMENT_STORE_OP_NONE, which the driver may lack. */
#pragma once

#include "base/vulkan.h"

PFN_vkVoidFunction store_none_hook(const char *name);
