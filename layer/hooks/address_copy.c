/* Copies between an image and memory at an address. The layer does not follow them, so it gives up the image's
 * contents. */
#include "hooks/hooks.h"
#include "queue/contents.h"

/* How VkCopyDeviceMemoryImageInfoKHR starts; old headers lack it. */
typedef struct {
    VkStructureType type;
    const void *next;
    VkImage image;
} AddressCopyInfo;

/* Likewise VkCopyMemoryToImageIndirectInfoKHR. */
typedef struct {
    VkStructureType type;
    const void *next;
    uint32_t flags, count;
    VkDeviceSize address, size, stride;
    VkImage image;
} IndirectCopyInfo;

static const DeviceCalls *give_up_contents(VkCommandBuffer commands, VkImage handle)
{
    Device *device = device_of(commands);
    Image *image = object_find(device, KIND_IMAGE, HANDLE_BITS(handle));
    if (image && image->may_be_attachment && image->has_contents) {
        lock_take(&device->lock);
        contents_forget(device, image);
        image->has_contents = false;
        lock_release(&device->lock);
    }
    return &device->next;
}

void hook_CmdCopyMemoryToImageIndirectNV(VkCommandBuffer commands, VkDeviceAddress address, uint32_t count,
                                         uint32_t stride, VkImage image, VkImageLayout layout,
                                         const VkImageSubresourceLayers *parts)
{
    give_up_contents(commands, image)
        ->CmdCopyMemoryToImageIndirectNV(commands, address, count, stride, image, layout, parts);
}

void hook_CmdCopyMemoryToImageIndirectKHR(VkCommandBuffer commands, const void *info)
{
    VkImage image = info ? ((const IndirectCopyInfo *)info)->image : VK_NULL_HANDLE;
    give_up_contents(commands, image)->CmdCopyMemoryToImageIndirectKHR(commands, info);
}

void hook_CmdCopyMemoryToImageKHR(VkCommandBuffer commands, const void *info)
{
    VkImage image = info ? ((const AddressCopyInfo *)info)->image : VK_NULL_HANDLE;
    give_up_contents(commands, image)->CmdCopyMemoryToImageKHR(commands, info);
}

void hook_CmdCopyImageToMemoryKHR(VkCommandBuffer commands, const void *info)
{
    VkImage image = info ? ((const AddressCopyInfo *)info)->image : VK_NULL_HANDLE;
    give_up_contents(commands, image)->CmdCopyImageToMemoryKHR(commands, info);
}
