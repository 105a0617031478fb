/* Where images lie in memory, for the rules of aliasing, of tile memory and of lifetimes. */
#include "hooks/hooks.h"
#include "objects/swapchain.h"

VkResult hook_AllocateMemory(VkDevice handle, const VkMemoryAllocateInfo *info, const VkAllocationCallbacks *callbacks,
                             VkDeviceMemory *out)
{
    Device *device = device_of(handle);
    VkResult result = device->next.AllocateMemory(handle, info, callbacks, out);
    if (result != VK_SUCCESS)
        return result;

    Memory *memory = object_new(device, KIND_MEMORY, sizeof *memory);
    if (memory)
        *memory = (Memory){.object = memory->object,
                           .in_tile_heap = info->memoryTypeIndex < 32 &&
                                           (device->abilities.tile_memory_types >> info->memoryTypeIndex & 1)};
    if (memory && object_publish(device, &memory->object, HANDLE_BITS(*out)))
        return VK_SUCCESS;
    device->next.FreeMemory(handle, *out, callbacks);
    *out = VK_NULL_HANDLE;
    return VK_ERROR_OUT_OF_HOST_MEMORY;
}

void hook_FreeMemory(VkDevice handle, VkDeviceMemory memory, const VkAllocationCallbacks *callbacks)
{
    Device *device = device_of(handle);
    if (destroy_record(device, "vkFreeMemory", KIND_MEMORY, HANDLE_BITS(memory)))
        device->next.FreeMemory(handle, memory, callbacks);
}

static void record_binding(Device *device, const VkBindImageMemoryInfo *info)
{
    Image *image = object_find(device, KIND_IMAGE, HANDLE_BITS(info->image));
    const VkBindImageMemorySwapchainInfoKHR *swapchain =
        chain_find(info->pNext, VK_STRUCTURE_TYPE_BIND_IMAGE_MEMORY_SWAPCHAIN_INFO_KHR);
    Swapchain *owner = swapchain ? object_find(device, KIND_SWAPCHAIN, HANDLE_BITS(swapchain->swapchain)) : NULL;
    if (owner) {
        lock_take(&device->lock);
        swapchain_follow_briefly(owner);
        lock_release(&device->lock);
    }
    if (!image || (object_state(&image->object) & OBJECT_SHARED) || !image->may_be_attachment)
        return;
    const VkBindImageMemoryDeviceGroupInfo *group =
        chain_find(info->pNext, VK_STRUCTURE_TYPE_BIND_IMAGE_MEMORY_DEVICE_GROUP_INFO);
    /* Planes with their own memory or their own offsets, and images spread over a group's devices, have no one range.
     */
    bool scattered = image->tiling == VK_IMAGE_TILING_DRM_FORMAT_MODIFIER_EXT ||
                     (image->flags & (VK_IMAGE_CREATE_DISJOINT_BIT | VK_IMAGE_CREATE_SPARSE_BINDING_BIT)) ||
                     (group && (group->deviceIndexCount || group->splitInstanceBindRegionCount));
    image->bound = true;
    image->on_swapchain = swapchain;
    Memory *memory = swapchain || (image->flags & VK_IMAGE_CREATE_DISJOINT_BIT)
                         ? NULL
                         : object_find(device, KIND_MEMORY, HANDLE_BITS(info->memory));
    image->in_tile_memory = memory && memory->in_tile_heap && !(object_state(&memory->object) & OBJECT_SHARED);
    if (swapchain && !scattered) {
        image->binding = binding_to(HANDLE_BITS(swapchain->swapchain), swapchain->imageIndex, 1);
    } else if (info->memory && !scattered) {
        VkMemoryRequirements needs = {0};
        device->next.GetImageMemoryRequirements(device->handle, info->image, &needs);
        image->binding = binding_to(HANDLE_BITS(info->memory), info->memoryOffset, needs.size);
    }
    lock_take(&device->lock);
    if (memory && !image->memory)
        image_enter_memory(image, memory);
    lock_release(&device->lock);
}

VkResult hook_BindImageMemory(VkDevice handle, VkImage image, VkDeviceMemory memory, VkDeviceSize offset)
{
    Device *device = device_of(handle);
    VkResult result = device->next.BindImageMemory(handle, image, memory, offset);
    if (result == VK_SUCCESS)
        record_binding(device, &(VkBindImageMemoryInfo){.image = image, .memory = memory, .memoryOffset = offset});
    return result;
}

static VkResult bind_several(Device *device, PFN_vkBindImageMemory2 bind, uint32_t count,
                             const VkBindImageMemoryInfo *infos)
{
    VkResult result = bind(device->handle, count, infos);
    for (uint32_t i = 0; i < count; i++) {
        const VkBindMemoryStatusKHR *status = chain_find(infos[i].pNext, STYPE_BIND_MEMORY_STATUS);
        if (result == VK_SUCCESS || (status && status->pResult && *status->pResult == VK_SUCCESS))
            record_binding(device, &infos[i]);
    }
    return result;
}

VkResult hook_BindImageMemory2(VkDevice handle, uint32_t count, const VkBindImageMemoryInfo *infos)
{
    Device *device = device_of(handle);
    return bind_several(device, device->next.BindImageMemory2, count, infos);
}

VkResult hook_BindImageMemory2KHR(VkDevice handle, uint32_t count, const VkBindImageMemoryInfo *infos)
{
    Device *device = device_of(handle);
    return bind_several(device, device->next.BindImageMemory2KHR, count, infos);
}
