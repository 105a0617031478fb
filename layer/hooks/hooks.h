/* The layer's entry points. Each checks, converts, calls down and records, and leaves the work to other folders. */
#pragma once

#include "hooks/links.h"
#include "recording/command_buffer.h"

#define WITHOUT_PARENTHESES(...) __VA_ARGS__

/* The declarations let the compiler check each definition. */
#define DECLARE_HOOK(name, core, reasons, hash, result, parameters, arguments) result hook_##name parameters;
#define DECLARE_WRAPPED(Owner, core, result, parameters)                                                               \
    typedef result(VKAPI_PTR *Next_##core) parameters;                                                                 \
    result on_##core(Owner *owner, const char *call, Next_##core next, WITHOUT_PARENTHESES parameters);
#define DECLARE_FOR_DEVICE(name, core, reasons, hash, result, parameters, arguments)                                   \
    DECLARE_WRAPPED(Device, core, result, parameters)
#define DECLARE_FOR_INSTANCE(name, core, reasons, hash, result, parameters, arguments)                                 \
    DECLARE_WRAPPED(Instance, core, result, parameters)

#define CREATION_HOOKS(X) FORMS_OF_CreateInstance(X, FOR_ALL) FORMS_OF_CreateDevice(X, FOR_ALL)

CREATION_HOOKS(DECLARE_HOOK)
INSTANCE_HOOKS(DECLARE_HOOK)
DEVICE_HOOKS(DECLARE_HOOK)
WRAPPED_HOOKS(DECLARE_FOR_DEVICE)
WRAPPED_INSTANCE_HOOKS(DECLARE_FOR_INSTANCE)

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

/* Starts the destruction of a part of an attachment: checks that it is not in use, and notes where it ends. If true,
 * it has taken the device's lock, and the caller retires the object. If false, the call is to be skipped. */
bool start_destruction(Device *device, const char *call, Object *object, const Stack *stack);

/* The whole of that for a handle, which may be unknown. */
static ALWAYS_INLINE bool destroy_record(Device *device, const char *call, Kind kind, uint64_t handle)
{
    Object *object = handle ? object_find(device, kind, handle) : NULL;
    if (!object)
        return true;
    if (!start_destruction(device, call, object, device_site(device)))
        return false;
    object_retire_locked(device, object);
    lock_release(&device->lock);
    return true;
}

/* Releases the device's lock, and reports what following the queues has found under it. `marks` is optional. */
void unlock_queues(Device *device, const char *call, Marks *marks);

/* For the result of any call that waits or submits. Returns it. */
VkResult notice_device_loss(Device *device, VkResult result);

/* Ends the pass that the driver is in, if any, whatever its subpass. For when the program's own end is skipped. */
COLD void close_pass(const Device *device, VkCommandBuffer commands, const Target *target);

/* After a begin has been kept from the driver. */
COLD void skip_pass(const Device *device, VkCommandBuffer commands, CommandBuffer *buffer);

/* Counts it in the command pool, so that no two threads write to one cache line. */
static ALWAYS_INLINE void count_begin(const Device *device, CommandBuffer *buffer)
{
    if (device->counting)
        counts_add(buffer->counts, COUNT_BEGINS, 1);
    buffer->verdict = DRAWS_UNJUDGED;
}
