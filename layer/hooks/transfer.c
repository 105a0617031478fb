/* Copies, blits, resolves and clears of images. */
#include "rules/transfer.h"
#include "hooks/hooks.h"

static void log_transfer(const Device *device, CommandBuffer *buffer, const char *call, const Transfer *transfer,
                         const char *const layout_ids[SIDES])
{
    const Stack *stack = device_site(device);
    bool any = false;
    for (Side side = 0; side < SIDES; side++) {
        for (uint32_t i = 0; transfer->images[side] && i < transfer->count; i++) {
            const TransferRegion region = transfer_region(transfer, i, side);
            UseEntry *use = region.range.layers ? command_buffer_log(buffer, ENTRY_USE, sizeof *use, stack) : NULL;
            if (!use)
                continue;
            *use = (UseEntry){.entry = use->entry,
                              .image = ref_of(&transfer->images[side]->object),
                              .range = region.range,
                              .area = region.area,
                              .layout = layout_ids[side] ? transfer->layouts[side] : VK_IMAGE_LAYOUT_UNDEFINED,
                              .kind = side == SIDE_SOURCE ? USE_TRANSFER_READ : USE_TRANSFER_WRITE,
                              .stage = transfer_stage(transfer->kind),
                              .same_command = any,
                              .call = call,
                              .layout_id = layout_ids[side]};
            any = true;
        }
    }
}

/* False if it is to be kept from the driver. */
static bool record(const Device *device, const char *call, VkCommandBuffer commands, Transfer *transfer)
{
    CommandBuffer *buffer = transfer_find_images(transfer, device) ? command_buffer_find(device, commands) : NULL;
    if (!buffer)
        return true;
    Check check = command_check(device, call, buffer);
    const char *layout_ids[SIDES];
    rules_transfer(&check, device, &buffer->target, transfer, layout_ids);
    if (!check.skip && device->logs_passes)
        log_transfer(device, buffer, call, transfer, layout_ids);
    return !check.skip;
}

#define REGIONS(number, array) .count = (number), .regions = (array), .stride = sizeof *(array)
#define REGIONS_2(info) REGIONS((info)->regionCount, (info)->pRegions), .header = sizeof(VkBaseInStructure)
#define IMAGES_2(info)                                                                                                 \
    {(info)->srcImage, (info)->dstImage},                                                                              \
    {                                                                                                                  \
        (info)->srcImageLayout, (info)->dstImageLayout                                                                 \
    }

void hook_CmdCopyImage(VkCommandBuffer commands, VkImage source, VkImageLayout source_layout, VkImage destination,
                       VkImageLayout destination_layout, uint32_t count, const VkImageCopy *regions)
{
    const Device *device = device_of(commands);
    Transfer transfer = {
        TRANSFER_COPY, {source, destination}, {source_layout, destination_layout}, REGIONS(count, regions)};
    if (record(device, "vkCmdCopyImage", commands, &transfer))
        device->next.CmdCopyImage(commands, source, source_layout, destination, destination_layout, count, regions);
}

void on_CmdCopyImage2(Device *device, const char *call, Next_CmdCopyImage2 next, VkCommandBuffer commands,
                      const VkCopyImageInfo2 *info)
{
    if (!info || record(device, call, commands, &(Transfer){TRANSFER_COPY, IMAGES_2(info), REGIONS_2(info)}))
        next(commands, info);
}

void hook_CmdBlitImage(VkCommandBuffer commands, VkImage source, VkImageLayout source_layout, VkImage destination,
                       VkImageLayout destination_layout, uint32_t count, const VkImageBlit *regions, VkFilter filter)
{
    const Device *device = device_of(commands);
    Transfer transfer = {
        TRANSFER_BLIT, {source, destination}, {source_layout, destination_layout}, REGIONS(count, regions)};
    if (record(device, "vkCmdBlitImage", commands, &transfer))
        device->next.CmdBlitImage(commands, source, source_layout, destination, destination_layout, count, regions,
                                  filter);
}

void on_CmdBlitImage2(Device *device, const char *call, Next_CmdBlitImage2 next, VkCommandBuffer commands,
                      const VkBlitImageInfo2 *info)
{
    if (!info || record(device, call, commands, &(Transfer){TRANSFER_BLIT, IMAGES_2(info), REGIONS_2(info)}))
        next(commands, info);
}

void hook_CmdResolveImage(VkCommandBuffer commands, VkImage source, VkImageLayout source_layout, VkImage destination,
                          VkImageLayout destination_layout, uint32_t count, const VkImageResolve *regions)
{
    const Device *device = device_of(commands);
    Transfer transfer = {
        TRANSFER_RESOLVE, {source, destination}, {source_layout, destination_layout}, REGIONS(count, regions)};
    if (record(device, "vkCmdResolveImage", commands, &transfer))
        device->next.CmdResolveImage(commands, source, source_layout, destination, destination_layout, count, regions);
}

void on_CmdResolveImage2(Device *device, const char *call, Next_CmdResolveImage2 next, VkCommandBuffer commands,
                         const VkResolveImageInfo2 *info)
{
    if (!info || record(device, call, commands, &(Transfer){TRANSFER_RESOLVE, IMAGES_2(info), REGIONS_2(info)}))
        next(commands, info);
}

void hook_CmdCopyImageToBuffer(VkCommandBuffer commands, VkImage image, VkImageLayout layout, VkBuffer buffer,
                               uint32_t count, const VkBufferImageCopy *regions)
{
    const Device *device = device_of(commands);
    Transfer transfer = {TRANSFER_TO_BUFFER, {image}, {layout}, REGIONS(count, regions)};
    if (record(device, "vkCmdCopyImageToBuffer", commands, &transfer))
        device->next.CmdCopyImageToBuffer(commands, image, layout, buffer, count, regions);
}

void on_CmdCopyImageToBuffer2(Device *device, const char *call, Next_CmdCopyImageToBuffer2 next,
                              VkCommandBuffer commands, const VkCopyImageToBufferInfo2 *info)
{
    if (!info || record(device, call, commands,
                        &(Transfer){TRANSFER_TO_BUFFER, {info->srcImage}, {info->srcImageLayout}, REGIONS_2(info)}))
        next(commands, info);
}

void hook_CmdCopyBufferToImage(VkCommandBuffer commands, VkBuffer buffer, VkImage image, VkImageLayout layout,
                               uint32_t count, const VkBufferImageCopy *regions)
{
    const Device *device = device_of(commands);
    Transfer transfer = {TRANSFER_FROM_BUFFER, {VK_NULL_HANDLE, image}, {0, layout}, REGIONS(count, regions)};
    if (record(device, "vkCmdCopyBufferToImage", commands, &transfer))
        device->next.CmdCopyBufferToImage(commands, buffer, image, layout, count, regions);
}

void on_CmdCopyBufferToImage2(Device *device, const char *call, Next_CmdCopyBufferToImage2 next,
                              VkCommandBuffer commands, const VkCopyBufferToImageInfo2 *info)
{
    if (!info ||
        record(device, call, commands,
               &(Transfer){
                   TRANSFER_FROM_BUFFER, {VK_NULL_HANDLE, info->dstImage}, {0, info->dstImageLayout}, REGIONS_2(info)}))
        next(commands, info);
}

void hook_CmdClearColorImage(VkCommandBuffer commands, VkImage image, VkImageLayout layout,
                             const VkClearColorValue *value, uint32_t count, const VkImageSubresourceRange *ranges)
{
    const Device *device = device_of(commands);
    Transfer transfer = {TRANSFER_CLEAR_COLOR, {VK_NULL_HANDLE, image}, {0, layout}, REGIONS(count, ranges)};
    if (record(device, "vkCmdClearColorImage", commands, &transfer))
        device->next.CmdClearColorImage(commands, image, layout, value, count, ranges);
}

void hook_CmdClearDepthStencilImage(VkCommandBuffer commands, VkImage image, VkImageLayout layout,
                                    const VkClearDepthStencilValue *value, uint32_t count,
                                    const VkImageSubresourceRange *ranges)
{
    const Device *device = device_of(commands);
    Transfer transfer = {TRANSFER_CLEAR_DEPTH, {VK_NULL_HANDLE, image}, {0, layout}, REGIONS(count, ranges)};
    if (record(device, "vkCmdClearDepthStencilImage", commands, &transfer))
        device->next.CmdClearDepthStencilImage(commands, image, layout, value, count, ranges);
}
