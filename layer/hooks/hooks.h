/* The layer's entry points. Each checks, converts, calls down and records, and leaves the work to other folders. */
#pragma once

#include "hooks/links.h"
#include "state/objects.h"

#define INSTANCE_HOOKS(X)                                                                                              \
    X(DestroyInstance)                                                                                                 \
    X(CreateDebugUtilsMessengerEXT)                                                                                    \
    X(DestroyDebugUtilsMessengerEXT)                                                                                   \
    X(SubmitDebugUtilsMessageEXT)                                                                                      \
    X(CreateDebugReportCallbackEXT)                                                                                    \
    X(DestroyDebugReportCallbackEXT)                                                                                   \
    X(DebugReportMessageEXT)

/* Declares hook_<name> with the type of vk<name>, so that the compiler checks each definition. */
#define DECLARE_HOOK(name) __typeof__(*(PFN_vk##name)NULL) hook_##name;

DECLARE_HOOK(CreateInstance)
DECLARE_HOOK(CreateDevice)
INSTANCE_HOOKS(DECLARE_HOOK)
DEVICE_HOOKS(DECLARE_HOOK)
CONVERSION_HOOKS(DECLARE_HOOK)

typedef struct {
    const char *name;
    PFN_vkVoidFunction function;
} Hook;

/* Null if none has that name. */
PFN_vkVoidFunction hook_named(const char *name, const Hook *hooks, size_t count);
VkResult negotiate(VkNegotiateLayerInterface *interface, PFN_vkGetInstanceProcAddr instance_proc,
                   PFN_vkGetDeviceProcAddr device_proc);

/* Unregisters a device, tells its counts and frees it. The driver's device is still alive. */
void device_forget(Device *device);

/* True, after an error, for a chain that no driver could walk. */
static inline bool refuses_chain(Check *check, const void *chain, const char *path)
{
    if (chain_ends(chain))
        return false;
    report_endless_chain(check, path);
    return true;
}

/* Ends a creation whose record was built before the call down: publishes it or, if the driver failed, discards it.
 * False if the driver's object must be destroyed again, as there is no memory to track it. */
static inline bool record_creation(Device *device, Object *object, VkResult result, uint64_t handle)
{
    if (result == VK_SUCCESS)
        return object_publish(device, object, handle);
    object_discard(device, object);
    return true;
}
