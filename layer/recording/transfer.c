#include "recording/transfer.h"

#include <string.h>

bool transfer_find_images(Transfer *transfer, const Device *device)
{
    for (Side side = 0; side < SIDES; side++) {
        VkImage handle = transfer->handles[side];
        const Image *image = handle ? object_find(device, KIND_IMAGE, HANDLE_BITS(handle)) : NULL;
        transfer->images[side] = image && image->may_be_attachment && !object_state(&image->object) ? image : NULL;
        if (side == SIDE_SOURCE && transfer->kind == TRANSFER_COPY)
            transfer->in_blocks = !image || format_facts(image->format).block.width;
    }
    transfer->count = transfer->regions ? transfer->count : 0;
    return transfer->images[SIDE_SOURCE] || transfer->images[SIDE_DESTINATION];
}

static TransferRegion of_box(const Image *image, VkImageSubresourceLayers layers, VkOffset3D offset, VkExtent3D extent)
{
    bool slices = image->type == VK_IMAGE_TYPE_3D;
    uint32_t count = slices ? extent.depth : layers.layerCount;
    return (TransferRegion){{layers.aspectMask, layers.mipLevel, 1, slices ? (uint32_t)offset.z : layers.baseArrayLayer,
                             extent.width && extent.height ? count : 0},
                            {{offset.x, offset.y}, {extent.width, extent.height}}};
}

static int32_t lower(int32_t a, int32_t b)
{
    return a < b ? a : b;
}

static uint32_t distance(int32_t a, int32_t b)
{
    return a < b ? (uint32_t)b - (uint32_t)a : (uint32_t)a - (uint32_t)b;
}

/* The corners may be in any order. */
static TransferRegion of_corners(const Image *image, VkImageSubresourceLayers layers, const VkOffset3D *corners)
{
    const VkOffset3D a = corners[0];
    const VkOffset3D b = corners[1];
    return of_box(image, layers, (VkOffset3D){lower(a.x, b.x), lower(a.y, b.y), lower(a.z, b.z)},
                  (VkExtent3D){distance(a.x, b.x), distance(a.y, b.y), distance(a.z, b.z)});
}

static TransferRegion of_range(const Image *image, const VkImageSubresourceRange *range)
{
    uint32_t level = range->baseMipLevel;
    bool slices = image->type == VK_IMAGE_TYPE_3D;
    return (TransferRegion){
        {range->aspectMask, level, range->levelCount, range->baseArrayLayer, slices ? UINT32_MAX : range->layerCount},
        {{0, 0}, {size_of_level(image->extent.width, level), size_of_level(image->extent.height, level)}}};
}

static TransferRegion read_region(const Transfer *transfer, const char *bytes, Side side)
{
    const Image *image = transfer->images[side];
    bool source = side == SIDE_SOURCE;
    union {
        VkImageCopy copy; /* VkImageResolve has the same members */
        VkImageBlit blit;
        VkBufferImageCopy buffer;
        VkImageSubresourceRange range;
    } as;
    switch (transfer->kind) {
    case TRANSFER_COPY:
    case TRANSFER_RESOLVE:
        memcpy(&as.copy, bytes, sizeof as.copy);
        return of_box(image, source ? as.copy.srcSubresource : as.copy.dstSubresource,
                      source ? as.copy.srcOffset : as.copy.dstOffset, as.copy.extent);
    case TRANSFER_BLIT:
        memcpy(&as.blit, bytes, sizeof as.blit);
        return of_corners(image, source ? as.blit.srcSubresource : as.blit.dstSubresource,
                          source ? as.blit.srcOffsets : as.blit.dstOffsets);
    case TRANSFER_TO_BUFFER:
    case TRANSFER_FROM_BUFFER:
        memcpy(&as.buffer, bytes, sizeof as.buffer);
        return of_box(image, as.buffer.imageSubresource, as.buffer.imageOffset, as.buffer.imageExtent);
    default:
        memcpy(&as.range, bytes, sizeof as.range);
        return of_range(image, &as.range);
    }
}

TransferRegion transfer_region(const Transfer *transfer, uint32_t index, Side side)
{
    const Image *image = transfer->images[side];
    const char *bytes = (const char *)transfer->regions + (size_t)index * transfer->stride;
    TransferRegion region = read_region(transfer, bytes + transfer->header, side);
    Subresources *range = &region.range;
    bool may_rotate = transfer->header && ((const VkBaseInStructure *)bytes)->pNext;
    if (may_rotate || (side == SIDE_DESTINATION && transfer->in_blocks))
        region.area = (VkRect2D){0};
    range->levels = count_within(range->level, range->levels, image->levels);
    range->layers = count_within(range->layer, range->levels ? range->layers : 0,
                                 image->type == VK_IMAGE_TYPE_3D ? image->extent.depth : image->layers);
    return region;
}

VkPipelineStageFlags2 transfer_stage(TransferKind kind)
{
    if (kind == TRANSFER_CLEAR_COLOR || kind == TRANSFER_CLEAR_DEPTH)
        return VK_PIPELINE_STAGE_2_CLEAR_BIT;
    if (kind == TRANSFER_BLIT)
        return VK_PIPELINE_STAGE_2_BLIT_BIT;
    return kind == TRANSFER_RESOLVE ? VK_PIPELINE_STAGE_2_RESOLVE_BIT : VK_PIPELINE_STAGE_2_COPY_BIT;
}
