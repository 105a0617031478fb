/* The life of command pools and command buffers. */
#pragma once

#include "command_buffer.h"

PFN_vkVoidFunction command_buffers_hook(const char *name);
void command_pools_end(Device *device);
