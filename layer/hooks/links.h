/* The loader's links to the layers below, as the layer hands them on.
 *
 * The layer can be asked for several times at once: by the implicit switch, by the command, and by its explicit name,
 * and from more than one installation. It must run once, so the topmost entry leaves the others out of the chain. */
#pragma once

#include "base/chain.h"

enum { MAX_LINKS = 64 }; /* the rest of a longer chain stays as it is */

/* They live on the stack until the call has gone down and returned. */
typedef struct {
    VkLayerInstanceLink links[MAX_LINKS + 1];
} InstanceLinks;

typedef struct {
    VkLayerDeviceLink links[MAX_LINKS + 1];
} DeviceLinks;

/* Each returns the link to the next layer and leaves the rest for that layer; or null if the chain has no links.
 *
 * With `add_working`, the links get one entry of this library. It takes the place of the lowest entry that was left
 * out, which is the place that the user chose. Otherwise it comes first, or last if the command converts. */
const VkLayerInstanceLink *links_for_instance(InstanceLinks *space, const void *chain, bool add_working);
const VkLayerDeviceLink *links_for_device(DeviceLinks *space, const void *chain, bool add_working);

/* The working entry. */
VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL layer_instance_proc(VkInstance handle, const char *name);
VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL layer_device_proc(VkDevice handle, const char *name);
