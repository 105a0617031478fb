/* Copies and transitions on the host. They meet the layouts that all the work that can run leaves behind. */
#include "hooks/hooks.h"
#include "queue/contents.h"
#include "queue/image_layouts.h"

/* Old headers lack these structures. */
typedef struct {
    VkStructureType type;
    const void *next;
    const void *memory;
    uint32_t row_length, image_height;
    VkImageSubresourceLayers subresource;
    VkOffset3D offset;
    VkExtent3D extent;
} MemoryRegion;

/* VkCopyMemoryToImageInfo and VkCopyImageToMemoryInfo. */
typedef struct {
    VkStructureType type;
    const void *next;
    VkFlags flags;
    VkImage image;
    VkImageLayout layout;
    uint32_t count;
    const MemoryRegion *regions;
} MemoryCopyInfo;

typedef struct {
    VkStructureType type;
    const void *next;
    VkFlags flags;
    VkImage source;
    VkImageLayout source_layout;
    VkImage destination;
    VkImageLayout destination_layout;
    uint32_t count;
    const VkImageCopy2 *regions;
} ImageCopyInfo;

/* Null unless its layouts are followed. */
static Image *followed_image(const Device *device, VkImage handle)
{
    Image *image = object_find(device, KIND_IMAGE, HANDLE_BITS(handle));
    return image && image_following(image) == FOLLOW_ALWAYS ? image : NULL;
}

static Subresources part_of(const Image *image, VkImageSubresourceLayers layers, VkOffset3D offset, VkExtent3D extent)
{
    return (Subresources){layers.aspectMask, layers.mipLevel, 1,
                          image->sliced ? (uint32_t)offset.z : layers.baseArrayLayer,
                          image->sliced ? extent.depth : layers.layerCount};
}

static void check_memory_copy(Device *device, const char *call, const MemoryCopyInfo *info, const char *id,
                              const char *member)
{
    Image *image = info && info->regions ? followed_image(device, info->image) : NULL;
    if (!image)
        return;
    const LayoutClaim claim = {MISMATCH_OF_HOST_COPY, id, member, 0, info->layout, {call, device_site(device), NULL}};
    const MemoryRegion *region = info->regions;
    lock_take(&device->lock);
    contents_forget(device, image);
    while (region < info->regions + info->count &&
           image_layouts_expect(device, image, part_of(image, region->subresource, region->offset, region->extent),
                                &claim))
        region++;
    unlock_queues(device, call, NULL);
}

VkResult on_CopyMemoryToImage(Device *device, const char *call, Next_CopyMemoryToImage next, VkDevice handle,
                              const void *info)
{
    check_memory_copy(device, call, info, "VUID-VkCopyMemoryToImageInfo-dstImageLayout-09059", "dstImageLayout");
    return next(handle, info);
}

VkResult on_CopyImageToMemory(Device *device, const char *call, Next_CopyImageToMemory next, VkDevice handle,
                              const void *info)
{
    check_memory_copy(device, call, info, "VUID-VkCopyImageToMemoryInfo-srcImageLayout-09064", "srcImageLayout");
    return next(handle, info);
}

static void check_side(Device *device, const char *call, const ImageCopyInfo *info, bool source)
{
    Image *image = followed_image(device, source ? info->source : info->destination);
    if (!image)
        return;
    const LayoutClaim claim = {MISMATCH_OF_HOST_COPY,
                               source ? "VUID-VkCopyImageToImageInfo-srcImageLayout-09070"
                                      : "VUID-VkCopyImageToImageInfo-dstImageLayout-09071",
                               source ? "srcImageLayout" : "dstImageLayout",
                               0,
                               source ? info->source_layout : info->destination_layout,
                               {call, device_site(device), NULL}};
    const VkImageCopy2 *region = info->regions;
    lock_take(&device->lock);
    contents_forget(device, image);
    while (region < info->regions + info->count &&
           image_layouts_expect(device, image,
                                source ? part_of(image, region->srcSubresource, region->srcOffset, region->extent)
                                       : part_of(image, region->dstSubresource, region->dstOffset, region->extent),
                                &claim))
        region++;
    unlock_queues(device, call, NULL);
}

VkResult on_CopyImageToImage(Device *device, const char *call, Next_CopyImageToImage next, VkDevice handle,
                             const void *info)
{
    if (info && ((const ImageCopyInfo *)info)->regions) {
        check_side(device, call, info, true);
        check_side(device, call, info, false);
    }
    return next(handle, info);
}

/* The transitions count in the order of their array. */
VkResult on_TransitionImageLayout(Device *device, const char *call, Next_TransitionImageLayout next, VkDevice handle,
                                  uint32_t count, const VkHostImageLayoutTransitionInfoEXT *infos)
{
    VkResult result = next(handle, count, infos);
    LayoutClaim claim = {MISMATCH_OF_HOST_TRANSITION, "VUID-VkHostImageLayoutTransitionInfo-oldLayout-09229",
                         "oldLayout", .by = {call, device_site(device), NULL}};
    lock_take(&device->lock);
    for (uint32_t i = 0; infos && i < count; i++) {
        Image *image = followed_image(device, infos[i].image);
        if (!image)
            continue;
        contents_forget(device, image);
        claim.index = i;
        claim.layout = infos[i].oldLayout;
        if (claim.layout && result == VK_SUCCESS)
            image_layouts_expect(device, image, subresources_of_range(device, image, &infos[i].subresourceRange),
                                 &claim);
        image_layouts_set(
            device, image, &infos[i].subresourceRange,
            &(SubresourceState){
                result == VK_SUCCESS ? infos[i].newLayout : LAYOUT_UNKNOWN, SET_BY_HOST, claim.by.stack, {0}});
    }
    unlock_queues(device, call, NULL);
    return result;
}
