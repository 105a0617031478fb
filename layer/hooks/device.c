#include "advice/bandwidth.h"
#include "advice/framebuffer_groups.h"
#include "convert/convert.h"
#include "convert/feature.h"
#include "convert/lower_layers.h"
#include "frames/frames.h"
#include "hooks/device_record.h"
#include "hooks/hooks.h"
#include "objects/abilities.h"
#include "poison/poison.h"
#include "queue/bandwidth.h"

static void fetch_calls(Device *device)
{
    DeviceCalls *next = &device->next;
#define PLACE_OF(name, ...) {"vk" #name, offsetof(DeviceCalls, name)},
    static const struct {
        const char *name;
        size_t offset;
    } calls[] = {DEVICE_CALLS(PLACE_OF)};
    for (size_t i = 0; i < COUNT_OF(calls); i++) {
        PFN_vkVoidFunction function = device->next_proc(device->handle, calls[i].name);
        memcpy((char *)next + calls[i].offset, &function, sizeof function);
    }
/* They belong to an instance extension, and not every layer and loader offers them for a device. */
#define FROM_INSTANCE(name, ...) next->name = next->name ? next->name : device->instance->next.name;
    DEBUG_UTILS_HOOKS(FROM_INSTANCE)
}

static VkResult create_below(Device *device, const VkLayerDeviceLink *link, const VkDeviceCreateInfo *info,
                             const VkAllocationCallbacks *callbacks, VkDevice *out)
{
    PFN_vkCreateDevice create =
        (PFN_vkCreateDevice)link->pfnNextGetInstanceProcAddr(device->instance->handle, "vkCreateDevice");
    device->next_proc = link->pfnNextGetDeviceProcAddr;

    Amendment amendment = {.info.device = *info};
    device->converting = device->instance->settings.convert && amend_device(&amendment, device, info);
    VkResult result =
        create ? create(device->physical, &amendment.info.device, callbacks, out) : VK_ERROR_INITIALIZATION_FAILED;
    amendment_free(&amendment, &device->allocator);
    if (result != VK_SUCCESS)
        return result;

    device->handle = *out;
    device->key = dispatch_key(*out);
    fetch_calls(device);
    poison_attach(device);
    device->converting = device->converting && lower_layers_allow_conversion(device, link);
    if (dispatch_map_add(&live_devices, device->key, device))
        return VK_SUCCESS;
    device->next.DestroyDevice(*out, callbacks);
    return VK_ERROR_OUT_OF_HOST_MEMORY;
}

static void free_whole(Device *device)
{
    bandwidth_close(device);
    framebuffer_groups_close(device);
    frames_close(device);
    poison_close(device);
    device_free(device);
}

VkResult hook_CreateDevice(VkPhysicalDevice physical, const VkDeviceCreateInfo *info,
                           const VkAllocationCallbacks *callbacks, VkDevice *out)
{
    Instance *instance = instance_of(physical);
    DeviceLinks space;
    const VkLayerDeviceLink *link = instance ? relink_device(&space, info->pNext, working_entry(), false) : NULL;
    if (!link)
        return VK_ERROR_INITIALIZATION_FAILED;
    Device *device = device_new(instance, physical, callbacks);
    if (!device)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    VkResult result = abilities_read(device, info) && framebuffer_groups_open(device) && bandwidth_open(device) &&
                              frames_open(device) && poison_open(device)
                          ? create_below(device, link, info, callbacks, out)
                          : VK_ERROR_OUT_OF_HOST_MEMORY;
    if (result != VK_SUCCESS)
        free_whole(device);
    return result;
}

void device_forget(Device *device)
{
    dispatch_map_remove(&live_devices, device->key);
    convert_release_all(device);
    lock_take(&device->lock);
    Tally tally = device_take_tally(device);
    lock_release(&device->lock);
    Check check = device_check(device, "vkDestroyDevice");
    if (device->frames)
        frames_end(device, END_OF_PRESENT);
    if (device->framebuffer_groups)
        framebuffer_groups_advise(&check, device);
    if (device->bandwidth)
        bandwidth_advise(&check, device);
    note_conversions(&check, device, &tally);
    reporter_summarise(&device->instance->reporter, &tally);
    free_whole(device);
}

void hook_DestroyDevice(VkDevice handle, const VkAllocationCallbacks *callbacks)
{
    Device *device = handle ? device_of(handle) : NULL;
    if (!device)
        return;
    PFN_vkDestroyDevice destroy = device->next.DestroyDevice;
    device_forget(device);
    destroy(handle, callbacks);
}
