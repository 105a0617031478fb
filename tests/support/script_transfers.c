/* The verbs that copy, blit, resolve and clear images.
 *
 *     copy a to=b layout=general to_layout=general level=1 layer=1 x=8 to_level=0 to_layer=0 to_x=8 width=16 regions=2
 *
 * A copy without one of its images has a buffer there. Each further region is at the next mip level. */
#include "base/registry.h"
#include "script.h"

#include <string.h>

#include <stdio.h>

enum { MAX_REGIONS = 4, BUFFER_BYTES_PER_REGION = 1 << 18 };

typedef struct {
    VkImage image;
    VkImageLayout layout;
    VkImageSubresourceLayers layers[MAX_REGIONS];
    VkOffset3D offset, end;
} End;

typedef struct {
    End from, to;
    VkExtent3D extent;
    uint32_t count;
} Regions;

static uint32_t prefixed(Statement *statement, const char *prefix, const char *key, uint32_t fallback)
{
    char whole[32];
    snprintf(whole, sizeof whole, "%s%s", prefix, key);
    return number(statement, whole, fallback);
}

static End read_end(Player *player, Statement *statement, const char *name, const char *prefix, VkExtent3D *extent)
{
    if (!name || !*name)
        return (End){0};
    const Thing *view = thing_find(player, THING_VIEW, name);
    VkImageAspectFlags aspects = format_aspects(view->made.format);
    uint32_t layer = prefixed(statement, prefix, "layer", 0);
    uint32_t layers = number(statement, "layers", 1);
    bool slices = view->made.imageType == VK_IMAGE_TYPE_3D;
    End end = {view->image,
               prefixed(statement, prefix, "layout",
                        *prefix ? VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL : VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL),
               .offset = {(int32_t)prefixed(statement, prefix, "x", 0), (int32_t)prefixed(statement, prefix, "y", 0),
                          slices ? (int32_t)layer : 0}};
    extent->depth = slices ? layers : extent->depth;
    end.end = (VkOffset3D){end.offset.x + (int32_t)extent->width, end.offset.y + (int32_t)extent->height,
                           end.offset.z + (slices ? (int32_t)layers : 1)};
    for (uint32_t i = 0; i < MAX_REGIONS; i++)
        end.layers[i] = (VkImageSubresourceLayers){number(statement, "aspect", aspects & (~aspects + 1)),
                                                   prefixed(statement, prefix, "level", 0) + i, slices ? 0 : layer,
                                                   slices ? 1 : layers};
    return end;
}

static Regions read_regions(Player *player, Statement *statement)
{
    Regions all = {.extent = {number(statement, "width", 16), number(statement, "height", 8), 1},
                   .count = number(statement, "regions", 1)};
    if (all.count > MAX_REGIONS)
        give_up("script: too many regions");
    all.from = read_end(player, statement, statement->name, "", &all.extent);
    all.to = read_end(player, statement, word(statement, "to", 0), "to_", &all.extent);
    return all;
}

/* A new one for each command, so that no two commands meet in it. */
VkBuffer new_buffer(Player *player, uint32_t regions)
{
    const VkBufferCreateInfo info = {.sType = TYPE(BUFFER_CREATE_INFO),
                                     .size = (VkDeviceSize)regions * BUFFER_BYTES_PER_REGION,
                                     .usage = VK_BUFFER_USAGE_TRANSFER_SRC_BIT | VK_BUFFER_USAGE_TRANSFER_DST_BIT};
    Thing *thing = thing_new(player, THING_DATA, "");
    VkBuffer buffer;
    VkMemoryRequirements needs;
    MUST(vkCreateBuffer(player->device, &info, NULL, &buffer));
    vkGetBufferMemoryRequirements(player->device, buffer, &needs);
    const VkMemoryAllocateInfo memory = {TYPE(MEMORY_ALLOCATE_INFO), NULL, needs.size,
                                         (uint32_t)__builtin_ctz(needs.memoryTypeBits)};
    MUST_OR_RETRY(vkAllocateMemory(player->device, &memory, NULL, &thing->memory));
    MUST(vkBindBufferMemory(player->device, buffer, thing->memory, 0));
    thing->handle = HANDLE_BITS(buffer);
    return buffer;
}

static void copy_with_buffer(Player *player, const Regions *all)
{
    const End *end = all->from.image ? &all->from : &all->to;
    VkBuffer buffer = new_buffer(player, all->count);
    VkCommandBuffer commands = recording(player);
    VkBufferImageCopy first[MAX_REGIONS];
    VkBufferImageCopy2 second[MAX_REGIONS];
    for (uint32_t i = 0; i < all->count; i++) {
        VkDeviceSize offset = (VkDeviceSize)i * BUFFER_BYTES_PER_REGION;
        first[i] = (VkBufferImageCopy){offset, 0, 0, end->layers[i], end->offset, all->extent};
        second[i] = (VkBufferImageCopy2){
            TYPE(BUFFER_IMAGE_COPY_2), NULL, offset, 0, 0, end->layers[i], end->offset, all->extent};
    }
    const VkCopyImageToBufferInfo2 out = {
        TYPE(COPY_IMAGE_TO_BUFFER_INFO_2), NULL, end->image, end->layout, buffer, all->count, second};
    const VkCopyBufferToImageInfo2 in = {
        TYPE(COPY_BUFFER_TO_IMAGE_INFO_2), NULL, buffer, end->image, end->layout, all->count, second};
    if (player->form == 1 && all->from.image)
        vkCmdCopyImageToBuffer(commands, end->image, end->layout, buffer, all->count, first);
    else if (player->form == 1)
        vkCmdCopyBufferToImage(commands, buffer, end->image, end->layout, all->count, first);
    else if (all->from.image)
        SECOND(player, CmdCopyImageToBuffer2)(commands, &out);
    else
        SECOND(player, CmdCopyBufferToImage2)(commands, &in);
}

#define BOXES(all, i) (all).from.layers[i], (all).from.offset, (all).to.layers[i], (all).to.offset, (all).extent
#define CORNERS(all, i)                                                                                                \
    (all).from.layers[i], {(all).from.offset, (all).from.end}, (all).to.layers[i],                                     \
    {                                                                                                                  \
        (all).to.offset, (all).to.end                                                                                  \
    }
#define IMAGES(all) (all).from.image, (all).from.layout, (all).to.image, (all).to.layout, (all).count

void verb_copy(Player *player, Statement *statement)
{
    const Regions all = read_regions(player, statement);
    if (!all.from.image || !all.to.image) {
        copy_with_buffer(player, &all);
        return;
    }
    VkImageCopy first[MAX_REGIONS];
    VkImageCopy2 second[MAX_REGIONS];
    for (uint32_t i = 0; i < all.count; i++) {
        first[i] = (VkImageCopy){BOXES(all, i)};
        second[i] = (VkImageCopy2){TYPE(IMAGE_COPY_2), NULL, BOXES(all, i)};
    }
    const VkCopyImageInfo2 info = {TYPE(COPY_IMAGE_INFO_2), NULL, IMAGES(all), second};
    if (player->form == 1)
        vkCmdCopyImage(recording(player), IMAGES(all), first);
    else
        SECOND(player, CmdCopyImage2)(recording(player), &info);
}

void verb_blit(Player *player, Statement *statement)
{
    const Regions all = read_regions(player, statement);
    VkImageBlit first[MAX_REGIONS];
    VkImageBlit2 second[MAX_REGIONS];
    for (uint32_t i = 0; i < all.count; i++) {
        first[i] = (VkImageBlit){CORNERS(all, i)};
        second[i] = (VkImageBlit2){TYPE(IMAGE_BLIT_2), NULL, CORNERS(all, i)};
    }
    const VkBlitImageInfo2 info = {TYPE(BLIT_IMAGE_INFO_2), NULL, IMAGES(all), second, VK_FILTER_NEAREST};
    if (player->form == 1)
        vkCmdBlitImage(recording(player), IMAGES(all), first, VK_FILTER_NEAREST);
    else
        SECOND(player, CmdBlitImage2)(recording(player), &info);
}

void verb_resolve(Player *player, Statement *statement)
{
    const Regions all = read_regions(player, statement);
    VkImageResolve first[MAX_REGIONS];
    VkImageResolve2 second[MAX_REGIONS];
    for (uint32_t i = 0; i < all.count; i++) {
        first[i] = (VkImageResolve){BOXES(all, i)};
        second[i] = (VkImageResolve2){TYPE(IMAGE_RESOLVE_2), NULL, BOXES(all, i)};
    }
    const VkResolveImageInfo2 info = {TYPE(RESOLVE_IMAGE_INFO_2), NULL, IMAGES(all), second};
    if (player->form == 1)
        vkCmdResolveImage(recording(player), IMAGES(all), first);
    else
        SECOND(player, CmdResolveImage2)(recording(player), &info);
}

/* Of the whole image, unless it says otherwise. */
void verb_clear_image(Player *player, Statement *statement)
{
    static const VkClearValue value;
    const Thing *view = thing_find(player, THING_VIEW, statement->name);
    VkImageLayout layout = number(statement, "layout", VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL);
    const VkImageSubresourceRange range = {
        number(statement, "aspect", format_aspects(view->made.format)), number(statement, "level", 0),
        number(statement, "levels", VK_REMAINING_MIP_LEVELS), number(statement, "layer", 0),
        number(statement, "layers", VK_REMAINING_ARRAY_LAYERS)};
    if (range.aspectMask == VK_IMAGE_ASPECT_COLOR_BIT)
        vkCmdClearColorImage(recording(player), view->image, layout, &value.color, 1, &range);
    else
        vkCmdClearDepthStencilImage(recording(player), view->image, layout, &value.depthStencil, 1, &range);
}

/* From memory at an address. With as=, the command of that name; only the test driver takes them. */
void verb_indirect_copy(Player *player, Statement *statement)
{
    typedef void (*WithImage)(VkCommandBuffer, VkDeviceAddress, uint32_t, uint32_t, VkImage, VkImageLayout,
                              const void *);
    typedef void (*WithInfo)(VkCommandBuffer, const void *);
    const char *name = word(statement, "as", 0);
    VkImage image = thing_find(player, THING_VIEW, statement->name)->image;
    PFN_vkVoidFunction command = vkGetDeviceProcAddr(player->device, name);
    const struct {
        VkBaseInStructure header;
        VkImage image;
        VkDeviceSize rest[3];
        VkImage indirect_image;
    } info = {.image = strstr(name, "Indirect") ? VK_NULL_HANDLE : image, .indirect_image = image};
    if (strstr(name, "NV"))
        ((WithImage)command)(recording(player), 0, 0, 0, image, VK_IMAGE_LAYOUT_GENERAL, NULL);
    else
        ((WithInfo)command)(recording(player), &info);
}
