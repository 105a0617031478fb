/* This layer's place among the loader's links. */
#pragma once

#include "channel/channel_memory.h"
#include "loader/links.h"
#include "os/os.h"

/* The working entry. */
VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL layer_instance_proc(VkInstance handle, const char *name);
VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL layer_device_proc(VkDevice handle, const char *name);

static inline WorkingEntry working_entry(void)
{
    return (WorkingEntry){CHECKING_LIBRARY, layer_instance_proc, layer_device_proc,
                          environment_value(NEAR_DRIVER_VARIABLE) != NULL};
}
