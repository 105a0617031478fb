#include "objects/image.h"

#include "base/chain.h"

#include <string.h>

static size_t size_with(uint32_t format_count)
{
    return sizeof(Image) + format_count * sizeof(VkFormat);
}

/* Other structures may bring memory from outside, or from a swapchain. */
static bool is_private(const void *chain)
{
    for (const VkBaseInStructure *link = chain; link; link = link->pNext)
        if (link->sType != VK_STRUCTURE_TYPE_IMAGE_FORMAT_LIST_CREATE_INFO &&
            link->sType != VK_STRUCTURE_TYPE_IMAGE_STENCIL_USAGE_CREATE_INFO &&
            link->sType != VK_STRUCTURE_TYPE_IMAGE_COMPRESSION_CONTROL_EXT &&
            link->sType != STYPE_IMAGE_CREATE_FLAGS_2 && link->sType != STYPE_IMAGE_USAGE_FLAGS_2 &&
            link->sType != STYPE_IMAGE_STENCIL_USAGE_2)
            return false;
    return true;
}

static Following choose_following(const Device *device, const Image *image, const void *chain)
{
    const uint64_t sharing = VK_IMAGE_CREATE_ALIAS_BIT | VK_IMAGE_CREATE_SPARSE_BINDING_BIT;
    uint64_t layers = image->sliced ? image->extent.depth : image->layers;
    if (!image->may_be_attachment || device->abilities.physical_devices > 1 ||
        format_facts(image->format).chroma.width || image->levels > 32 || layers * image->levels - 1 >= INT32_MAX / 2)
        return FOLLOW_NEVER;
    return (image->flags & sharing) || image->tiling != VK_IMAGE_TILING_OPTIMAL || !is_private(chain) ? FOLLOW_BRIEFLY
                                                                                                      : FOLLOW_ALWAYS;
}

static void prepare_contents(const Abilities *abilities, Image *image, uint64_t host_transfer)
{
    const uint64_t read_by_shaders = VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_STORAGE_BIT;
    const uint64_t known = (2 * VK_IMAGE_USAGE_FRAGMENT_DENSITY_MAP_BIT_EXT - 1) | host_transfer |
                           VK_IMAGE_USAGE_ATTACHMENT_FEEDBACK_LOOP_BIT_EXT;
    const unsigned general = IS_GENERAL | IS_OTHER;
    const uint64_t usage = image->usage | image->stencil_usage;
    const bool in_blocks = format_facts(image->format).block.width; /* a pass counts blocks, and a copy texels */
    image->has_contents = image->type != VK_IMAGE_TYPE_3D && !in_blocks && !(usage & ~known);
    if (usage & read_by_shaders)
        image->open_to_reads =
            general | IS_SHADER_READ | IS_READ | IS_DEPTH_STENCIL_READ | IS_MIXED | IS_DEPTH_READ | IS_STENCIL_READ;
    if (usage & VK_IMAGE_USAGE_SHADING_RATE_IMAGE_BIT_NV) /* it can be bound without being an attachment */
        image->open_to_reads |= general;
    if (usage & VK_IMAGE_USAGE_STORAGE_BIT)
        image->open_to_writes = general;
    /* A newer device may have copies that the layer does not know. */
    if (abilities->newer && (usage & VK_IMAGE_USAGE_TRANSFER_SRC_BIT))
        image->open_to_reads |= general | layout_bit(VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL);
    if (abilities->newer && (usage & VK_IMAGE_USAGE_TRANSFER_DST_BIT))
        image->open_to_writes |= general | layout_bit(VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL);
}

static void prepare_following(const Device *device, Image *image, const VkImageCreateInfo *info)
{
    const uint64_t host_transfer = 0x400000; /* old headers lack its name */
    const uint64_t others = VK_IMAGE_USAGE_TRANSFER_SRC_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT |
                            VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_STORAGE_BIT | host_transfer;
    image->may_be_attachment = (image->usage | image->stencil_usage) & ~others;
    image->sliced = image->type == VK_IMAGE_TYPE_3D && device->abilities.maintenance9 &&
                    (image->flags & VK_IMAGE_CREATE_2D_ARRAY_COMPATIBLE_BIT);
    image->aspects = (uint8_t)format_aspects(image->format);
    image->plain_layouts = layouts_plain_for(image->usage, image->aspects, device->abilities.synchronization2);
    image->has_one_layer = image->levels == 1 && image_layer_count(image) == 1;
    prepare_contents(&device->abilities, image, host_transfer);
    subresource_map_init(&image->layouts, subresource_count(image),
                         &(SubresourceState){.layout = info->initialLayout, .setter = SET_BY_CREATION});
    atomic_init(&image->following, (uint8_t)choose_following(device, image, info->pNext));
}

/* The feature that decides which parts of the image have layouts of their own, if it is uncertain; else null. */
static const char *uncertain_feature(const Abilities *abilities, const Image *image)
{
    if (image->sliced && abilities->uncertain.maintenance9)
        return "maintenance9";
    bool both = image->aspects == (VK_IMAGE_ASPECT_DEPTH_BIT | VK_IMAGE_ASPECT_STENCIL_BIT);
    return both && abilities->uncertain.separate_layouts ? "separateDepthStencilLayouts" : NULL;
}

Image *image_new(const Device *device, Check *check, const VkImageCreateInfo *info)
{
    const VkImageFormatListCreateInfo *list = chain_find(info->pNext, VK_STRUCTURE_TYPE_IMAGE_FORMAT_LIST_CREATE_INFO);
    uint32_t count = list ? list->viewFormatCount : 0;
    if (count > MAX_LISTED_FORMATS)
        report_past_limit(check, "VkImageFormatListCreateInfo::viewFormatCount", count, MAX_LISTED_FORMATS,
                          "the image's views");
    else if (count && !list->pViewFormats)
        report_unchecked(check, &(Finding){.path = "VkImageFormatListCreateInfo::pViewFormats",
                                           .message = "the image's list of formats is NULL although its count is not 0",
                                           .unchecked = "the image's views",
                                           .fix = "point it at the formats, or set the count to 0"});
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
        .external = !is_private(info->pNext),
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
    prepare_following(device, image, info);
    const char *feature = image->may_be_attachment ? uncertain_feature(&device->abilities, image) : NULL;
    if (feature)
        atomic_init(&image->following, (uint8_t)FOLLOW_NEVER);
    if (feature && (device->groups & GROUP_LAYOUTS))
        report_uncertain_feature(check, feature, "the image's layouts");
    if (!readable)
        object_mark(&image->object, OBJECT_UNCHECKED);
    return image;
}

Image *image_new_implied(const Device *device, Check *check, const VkSwapchainCreateInfoKHR *info)
{
    const VkImageCreateInfo implied = implied_image_info(info);
    Image *image = image_new(device, check, &implied);
    if (!image)
        return NULL;
    image->presentable = image->on_swapchain = image->bound = true;
    image->external = false;
    atomic_init(&image->following, (uint8_t)choose_following(device, image, NULL));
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
    for (Image *other = memory->first; other; other = other->next) {
        if (image->binding.start < other->binding.end && other->binding.start < image->binding.end) {
            atomic_store_explicit(&image->shares_memory, true, memory_order_relaxed);
            atomic_store_explicit(&other->shares_memory, true, memory_order_relaxed);
        }
    }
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

static void hold(Device *device, Object *image)
{
    ((Image *)image)->layout_epoch = device->layout_epoch;
}

static void retire(Device *device, Object *image)
{
    (void)device;
    leave_memory((Image *)image);
}

static void let_go(Device *device, Object *image)
{
    subresource_map_fill(&((Image *)image)->layouts, &device->blocks, UNKNOWN_STATE);
    access_map_clear(&((Image *)image)->accesses, &device->blocks);
    contents_map_clear(&((Image *)image)->contents, &device->blocks);
    if (((Image *)image)->memory)
        object_release(device, &((Image *)image)->memory->object);
}

static void clear(const Device *device, Object *image)
{
    for (OwnView *view = atomic_load(&((Image *)image)->own_views), *next; view; view = next) {
        next = view->next;
        if (view->framebuffer)
            device->next.DestroyFramebuffer(device->handle, view->framebuffer, NULL);
        device->next.DestroyImageView(device->handle, view->handle, NULL);
        memory_free(&device->allocator, view);
    }
}

static bool equal(const Object *a, const Object *b)
{
    return image_equal((const Image *)a, (const Image *)b);
}

const ObjectType image_type = {.hold = hold, .retire = retire, .let_go = let_go, .clear = clear, .equal = equal};
const ObjectType memory_type = {.retire = retire_memory};
