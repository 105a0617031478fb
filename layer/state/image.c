#include "state/image.h"

#include "base/chain.h"

#include <string.h>

uint64_t effective_flags(const void *chain, VkImageCreateFlags flags)
{
    const VkImageCreateFlags2CreateInfoKHR *wide = chain_find(chain, STYPE_IMAGE_CREATE_FLAGS_2);
    return wide ? wide->flags : flags;
}

uint64_t effective_usage(const void *chain, VkImageUsageFlags usage)
{
    const VkImageUsageFlags2CreateInfoKHR *wide = chain_find(chain, STYPE_IMAGE_USAGE_FLAGS_2);
    return wide ? wide->usage : usage;
}

static size_t size_with(uint32_t format_count)
{
    return sizeof(Image) + format_count * sizeof(VkFormat);
}

Image *image_new(const Device *device, Check *check, const VkImageCreateInfo *info)
{
    const VkImageFormatListCreateInfo *list = chain_find(info->pNext, VK_STRUCTURE_TYPE_IMAGE_FORMAT_LIST_CREATE_INFO);
    uint32_t count = list ? list->viewFormatCount : 0;
    if (count > MAX_LISTED_FORMATS)
        report_past_limit(check, "VkImageFormatListCreateInfo::viewFormatCount", count, MAX_LISTED_FORMATS,
                          "the image's views go unchecked");
    bool readable = count <= MAX_LISTED_FORMATS && (!count || list->pViewFormats);
    count = readable ? count : 0;

    Image *image = object_new(device, KIND_IMAGE, size_with(count));
    if (!image)
        return NULL;
    const VkImageStencilUsage2CreateInfoKHR *stencil2 = chain_find(info->pNext, STYPE_IMAGE_STENCIL_USAGE_2);
    const VkImageStencilUsageCreateInfo *stencil =
        chain_find(info->pNext, VK_STRUCTURE_TYPE_IMAGE_STENCIL_USAGE_CREATE_INFO);
    *image = (Image){
        .object = image->object,
        .samples = info->samples,
        .has_stencil_usage = stencil || stencil2,
        .empty_format_list = list && !list->viewFormatCount,
        .type = info->imageType,
        .tiling = info->tiling,
        .format = info->format,
        .extent = info->extent,
        .levels = info->mipLevels,
        .layers = info->arrayLayers,
        .flags = effective_flags(info->pNext, info->flags),
        .usage = effective_usage(info->pNext, info->usage),
        .stencil_usage = stencil ? stencil->stencilUsage : 0,
        .format_count = count,
    };
    if (stencil2)
        image->stencil_usage = stencil2->stencilUsage;
    for (uint32_t i = 0; i < count; i++)
        image->formats[i] = list->pViewFormats[i];
    if (!readable)
        object_mark(&image->object, OBJECT_UNCHECKED);
    return image;
}

static VkImageCreateFlags implied_flags(VkSwapchainCreateFlagsKHR flags)
{
    VkImageCreateFlags implied = 0;
    if (flags & VK_SWAPCHAIN_CREATE_SPLIT_INSTANCE_BIND_REGIONS_BIT_KHR)
        implied |= VK_IMAGE_CREATE_SPLIT_INSTANCE_BIND_REGIONS_BIT;
    if (flags & VK_SWAPCHAIN_CREATE_PROTECTED_BIT_KHR)
        implied |= VK_IMAGE_CREATE_PROTECTED_BIT;
    if (flags & VK_SWAPCHAIN_CREATE_MUTABLE_FORMAT_BIT_KHR)
        implied |= VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT | VK_IMAGE_CREATE_EXTENDED_USAGE_BIT;
    if (flags & SWAPCHAIN_RENDER_TO_SINGLE_SAMPLED_BIT)
        implied |= VK_IMAGE_CREATE_MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED_BIT_EXT;
    return implied;
}

Image *image_new_implied(const Device *device, Check *check, const VkSwapchainCreateInfoKHR *info)
{
    const VkImageCreateInfo implied = {
        .pNext = info->pNext, /* for the format list and the 64-bit usage */
        .flags = implied_flags(info->flags),
        .imageType = VK_IMAGE_TYPE_2D,
        .format = info->imageFormat,
        .extent = {info->imageExtent.width, info->imageExtent.height, 1},
        .mipLevels = 1,
        .arrayLayers = info->imageArrayLayers,
        .samples = VK_SAMPLE_COUNT_1_BIT,
        .tiling = VK_IMAGE_TILING_OPTIMAL,
        .usage = info->imageUsage,
    };
    Image *image = image_new(device, check, &implied);
    if (image)
        image->presentable = image->on_swapchain = true;
    return image;
}

Image *image_copy(const Device *device, const Image *original)
{
    size_t size = size_with(original->format_count);
    Image *image = object_new_inner(device, KIND_IMAGE, size);
    if (image) {
        image->object.created = original->object.created;
        memcpy((char *)image + sizeof(Object), (const char *)original + sizeof(Object), size - sizeof(Object));
        object_mark(&image->object, object_state(&original->object));
    }
    return image;
}

bool image_equal(const Image *a, const Image *b)
{
    return a->samples == b->samples && a->type == b->type && a->tiling == b->tiling && a->format == b->format &&
           a->extent.width == b->extent.width && a->extent.height == b->extent.height &&
           a->extent.depth == b->extent.depth && a->levels == b->levels && a->layers == b->layers &&
           a->flags == b->flags && a->usage == b->usage && a->has_stencil_usage == b->has_stencil_usage &&
           a->stencil_usage == b->stencil_usage && a->format_count == b->format_count &&
           memcmp(a->formats, b->formats, a->format_count * sizeof(VkFormat)) == 0;
}

void image_enter_memory(Image *image, Memory *memory)
{
    memory->object.references++;
    image->memory = memory;
    image->next = memory->first;
    image->link = &memory->first;
    if (image->next)
        image->next->link = &image->next;
    memory->first = image;
}

static void leave_memory(Image *image)
{
    if (!image->link)
        return;
    *image->link = image->next;
    if (image->next)
        image->next->link = image->link;
    image->link = NULL;
}

static void retire_memory(Device *device, Object *object)
{
    Memory *memory = (Memory *)object;
    (void)device;
    while (memory->first) {
        /* A shared handle may mean another image, with other memory. */
        if (!(object_state(&memory->first->object) & OBJECT_SHARED))
            object_mark(&memory->first->object, OBJECT_UNBACKED);
        leave_memory(memory->first);
    }
}

static void retire(Device *device, Object *image)
{
    (void)device;
    leave_memory((Image *)image);
}

static void let_go(Device *device, Object *image)
{
    if (((Image *)image)->memory)
        object_release(device, &((Image *)image)->memory->object);
}

static bool equal(const Object *a, const Object *b)
{
    return image_equal((const Image *)a, (const Image *)b);
}

const ObjectType image_type = {.retire = retire, .let_go = let_go, .equal = equal};
const ObjectType memory_type = {.retire = retire_memory};
