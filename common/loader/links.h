/* A layer's dealings with the loader: the negotiation, and the links to the layers below as it hands them on.
 *
 * A layer can be asked for several times at once: by the implicit switch, by the command, and by its explicit name,
 * and from more than one installation. It must run once, so the topmost entry leaves the others out of the chain. */
#pragma once

#include "base/chain.h"

/* Parts of the libraries' file names. The chain does not have the layers' names. */
#define CHECKING_LIBRARY "VkLayer_imageless_framebuffer"
#define EMULATING_LIBRARY "VkLayer_imageless_dynamic_rendering"

typedef struct {
    const char *name;
    PFN_vkVoidFunction function;
} Hook;

#define HOOK(name, function)                                                                                           \
    {                                                                                                                  \
        "vk" #name, (PFN_vkVoidFunction)(function)                                                                     \
    }

/* Null if none has that name. */
PFN_vkVoidFunction hook_named(const char *name, const Hook *hooks, size_t count);
VkResult negotiate(VkNegotiateLayerInterface *interface, PFN_vkGetInstanceProcAddr instance_proc,
                   PFN_vkGetDeviceProcAddr device_proc);

enum { MAX_LINKS = 64 }; /* the rest of a longer chain stays as it is */

/* They live on the stack until the call has gone down and returned. */
typedef struct {
    VkLayerInstanceLink links[MAX_LINKS + 1];
} InstanceLinks;

typedef struct {
    VkLayerDeviceLink links[MAX_LINKS + 1];
} DeviceLinks;

/* The entry of a layer that does its work. */
typedef struct {
    const char *library;
    PFN_vkGetInstanceProcAddr instance_proc;
    PFN_vkGetDeviceProcAddr device_proc;
    bool near_driver;
} WorkingEntry;

/* Each returns the link to the next layer and leaves the rest for that layer; or null if the chain has no links.
 *
 * With `add`, the links get the working entry. It takes the place of the lowest entry that was left out, which is the
 * place that the user chose. Otherwise it comes first or, if it is to be near the driver, last but for the emulation.
 */
const VkLayerInstanceLink *relink_instance(InstanceLinks *space, const void *chain, WorkingEntry working, bool add);
const VkLayerDeviceLink *relink_device(DeviceLinks *space, const void *chain, WorkingEntry working, bool add);
