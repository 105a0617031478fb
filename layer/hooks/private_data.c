/* Private data of converted framebuffers. All other objects' is the driver's. */
#include "convert/convert.h"
#include "hooks/hooks.h"

/* True for a handle of ours. `*framebuffer` is then its record, or null if it is dead. */
static bool is_converted(const Device *device, VkObjectType type, uint64_t object, Framebuffer **framebuffer)
{
    if (type != VK_OBJECT_TYPE_FRAMEBUFFER || driver_handle(device, object) == object)
        return false;
    *framebuffer = object_find(device, KIND_FRAMEBUFFER, object);
    return true;
}

static VkResult set(Device *device, PFN_vkSetPrivateData next, VkObjectType type, uint64_t object,
                    VkPrivateDataSlot slot, uint64_t value)
{
    Framebuffer *framebuffer;
    if (!is_converted(device, type, object, &framebuffer))
        return next(device->handle, type, object, slot, value);
    lock_take(&device->lock);
    bool kept = !framebuffer || private_data_set(&device->allocator, &framebuffer->private_data, slot, value);
    lock_release(&device->lock);
    return kept ? VK_SUCCESS : VK_ERROR_OUT_OF_HOST_MEMORY;
}

static void get(Device *device, PFN_vkGetPrivateData next, VkObjectType type, uint64_t object, VkPrivateDataSlot slot,
                uint64_t *value)
{
    Framebuffer *framebuffer;
    if (!is_converted(device, type, object, &framebuffer)) {
        next(device->handle, type, object, slot, value);
        return;
    }
    lock_take(&device->lock);
    *value = framebuffer ? private_data_get(framebuffer->private_data, slot) : 0;
    lock_release(&device->lock);
}

typedef struct {
    const Allocator *allocator;
    VkPrivateDataSlot slot;
} Clearing;

static void clear_slot(void *framebuffer, void *context)
{
    const Clearing *clearing = context;
    private_data_set(clearing->allocator, &((Framebuffer *)framebuffer)->private_data, clearing->slot, 0);
}

/* A later slot may get the same handle, and must start empty. */
static void destroy_slot(Device *device, PFN_vkDestroyPrivateDataSlot next, VkPrivateDataSlot slot,
                         const VkAllocationCallbacks *callbacks)
{
    lock_take(&device->lock);
    map_each(&device->objects[KIND_FRAMEBUFFER], clear_slot, &(Clearing){&device->allocator, slot});
    lock_release(&device->lock);
    next(device->handle, slot, callbacks);
}

VkResult hook_SetPrivateData(VkDevice handle, VkObjectType type, uint64_t object, VkPrivateDataSlot slot,
                             uint64_t value)
{
    Device *device = device_of(handle);
    return set(device, device->next.SetPrivateData, type, object, slot, value);
}

VkResult hook_SetPrivateDataEXT(VkDevice handle, VkObjectType type, uint64_t object, VkPrivateDataSlot slot,
                                uint64_t value)
{
    Device *device = device_of(handle);
    return set(device, device->next.SetPrivateDataEXT, type, object, slot, value);
}

void hook_GetPrivateData(VkDevice handle, VkObjectType type, uint64_t object, VkPrivateDataSlot slot, uint64_t *value)
{
    Device *device = device_of(handle);
    get(device, device->next.GetPrivateData, type, object, slot, value);
}

void hook_GetPrivateDataEXT(VkDevice handle, VkObjectType type, uint64_t object, VkPrivateDataSlot slot,
                            uint64_t *value)
{
    Device *device = device_of(handle);
    get(device, device->next.GetPrivateDataEXT, type, object, slot, value);
}

void hook_DestroyPrivateDataSlot(VkDevice handle, VkPrivateDataSlot slot, const VkAllocationCallbacks *callbacks)
{
    Device *device = device_of(handle);
    destroy_slot(device, device->next.DestroyPrivateDataSlot, slot, callbacks);
}

void hook_DestroyPrivateDataSlotEXT(VkDevice handle, VkPrivateDataSlot slot, const VkAllocationCallbacks *callbacks)
{
    Device *device = device_of(handle);
    destroy_slot(device, device->next.DestroyPrivateDataSlotEXT, slot, callbacks);
}
