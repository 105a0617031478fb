#include "convert/shape.h"

uint64_t shape_key(const Framebuffer *framebuffer)
{
    const uint64_t odd = UINT64_C(0x9e3779b97f4a7c15);
    uint64_t key = ((uint64_t)framebuffer->width << 32 | framebuffer->height) * odd;
    key = (key + framebuffer->layers) * odd + framebuffer->pass->fingerprints[ALIKE_TO_SHARE].low;
    for (uint32_t i = 0; i < framebuffer->attachment_count; i++)
        key = key * odd + description_hash(&framebuffer->views[i]->description, i);
    return key | 1;
}

static bool is_shape_of(const Shape *shape, const Framebuffer *framebuffer)
{
    bool same = fingerprint_equal(shape->pass, framebuffer->pass->fingerprints[ALIKE_TO_SHARE]) &&
                shape->width == framebuffer->width && shape->height == framebuffer->height &&
                shape->layers == framebuffer->layers && shape->count == framebuffer->attachment_count;
    for (uint32_t i = 0; same && i < shape->count; i++)
        same = description_equal(&shape->descriptions[i], &framebuffer->views[i]->description);
    return same;
}

static Shape *shape_new(const Device *device, const Framebuffer *framebuffer, uint64_t key)
{
    uint32_t count = framebuffer->attachment_count;
    size_t size = sizeof(Shape) + count * sizeof(Description);
    for (uint32_t i = 0; i < count; i++)
        size += framebuffer->views[i]->description.format_count * sizeof(VkFormat);
    Shape *shape = memory_take(&device->allocator, size);
    if (!shape)
        return NULL;
    /* Member by member, which is faster than clearing it. shape_join and the list of unused shapes set the rest. */
    shape->handle = VK_NULL_HANDLE;
    shape->key = key;
    shape->users = 0;
    shape->pass = framebuffer->pass->fingerprints[ALIKE_TO_SHARE];
    shape->width = framebuffer->width;
    shape->height = framebuffer->height;
    shape->layers = framebuffer->layers;
    shape->count = count;
    VkFormat *formats = (VkFormat *)&shape->descriptions[count];
    for (uint32_t i = 0; i < count; i++)
        description_copy(&shape->descriptions[i], &framebuffer->views[i]->description, &formats);
    return shape;
}

typedef struct {
    VkImageCreateFlags2CreateInfoKHR flags;
    VkImageUsageFlags2CreateInfoKHR usage;
} WideBits;

/* Bits past the 32nd can only have come through VK_KHR_extended_flags, so the device has it then. */
static void declare(const Description *description, VkFramebufferAttachmentImageInfo *info, WideBits *wide)
{
    *info = (VkFramebufferAttachmentImageInfo){.sType = VK_STRUCTURE_TYPE_FRAMEBUFFER_ATTACHMENT_IMAGE_INFO,
                                               .flags = (VkFlags)description->flags,
                                               .usage = (VkFlags)description->usage,
                                               .width = description->width,
                                               .height = description->height,
                                               .layerCount = description->layers,
                                               .viewFormatCount = description->format_count,
                                               .pViewFormats = description->formats};
    if (description_is_wide(description)) {
        *wide = (WideBits){{STYPE_IMAGE_CREATE_FLAGS_2, NULL, description->flags},
                           {STYPE_IMAGE_USAGE_FLAGS_2, description->flags ? &wide->flags : NULL, description->usage}};
        info->pNext = &wide->usage;
    }
}

static VkResult create_in_driver(const Device *device, Shape *shape, VkRenderPass pass)
{
    enum { FEW = 8 };
    WideBits few_wide[FEW];
    VkFramebufferAttachmentImageInfo few_infos[FEW];
    WideBits *wide = shape->count <= FEW
                         ? few_wide
                         : memory_take(&device->allocator, shape->count * (sizeof *few_wide + sizeof *few_infos));
    if (!wide)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    VkFramebufferAttachmentImageInfo *infos =
        wide == few_wide ? few_infos : (VkFramebufferAttachmentImageInfo *)(wide + shape->count);
    for (uint32_t i = 0; i < shape->count; i++)
        declare(&shape->descriptions[i], &infos[i], &wide[i]);
    const VkFramebufferAttachmentsCreateInfo declarations = {VK_STRUCTURE_TYPE_FRAMEBUFFER_ATTACHMENTS_CREATE_INFO,
                                                             NULL, shape->count, infos};
    const VkFramebufferCreateInfo info = {.sType = VK_STRUCTURE_TYPE_FRAMEBUFFER_CREATE_INFO,
                                          .pNext = &declarations,
                                          .flags = VK_FRAMEBUFFER_CREATE_IMAGELESS_BIT,
                                          .renderPass = pass,
                                          .attachmentCount = shape->count,
                                          .width = shape->width,
                                          .height = shape->height,
                                          .layers = shape->layers};
    /* Without the first owner's callbacks, which may be gone before the last owner is. */
    VkResult result = device->next.CreateFramebuffer(device->handle, &info, NULL, &shape->handle);
    if (wide != few_wide)
        memory_free(&device->allocator, wide);
    return result;
}

static void take_from_unused(Device *device, const Shape *shape)
{
    *(shape->newer ? &shape->newer->older : &device->unused_shapes.newest) = shape->older;
    *(shape->older ? &shape->older->newer : &device->unused_shapes.oldest) = shape->newer;
    device->unused_shapes.count--;
}

static void add_to_unused(Device *device, Shape *shape)
{
    shape->newer = NULL;
    shape->older = device->unused_shapes.newest;
    *(shape->older ? &shape->older->newer : &device->unused_shapes.oldest) = shape;
    device->unused_shapes.newest = shape;
    device->unused_shapes.count++;
}

VkResult shape_join(Device *device, Framebuffer *framebuffer, VkRenderPass pass)
{
    /* What an unknown structure means for compatibility is unknown too, so such a pass shares only with itself. */
    const RenderPass *only_for = framebuffer->pass->not_understood ? framebuffer->pass : NULL;
    uint64_t key = shape_key(framebuffer) ^ (uintptr_t)only_for;
    Shape *listed = map_probe(&device->shapes, key);
    Shape *shape = listed;
    if (!listed || listed->only_for != only_for || !is_shape_of(listed, framebuffer)) {
        shape = shape_new(device, framebuffer, key);
        VkResult result = shape ? create_in_driver(device, shape, pass) : VK_ERROR_OUT_OF_HOST_MEMORY;
        if (result != VK_SUCCESS) {
            memory_free(&device->allocator, shape);
            return result;
        }
        shape->only_for = only_for;
        device_count(device, COUNT_DRIVER_FRAMEBUFFERS, 1);
        /* If its key is taken or the map cannot grow, the shape still works; it just finds no twins. */
        shape->listed = !listed && map_put(&device->shapes, &device->allocator, key, shape);
    } else if (!shape->users) {
        take_from_unused(device, shape);
    }
    shape->users++;
    framebuffer->shape = shape;
    framebuffer->shared = shape->handle;
    return VK_SUCCESS;
}

static void destroy(Device *device, Shape *shape)
{
    if (shape->listed)
        map_remove(&device->shapes, shape->key);
    device->next.DestroyFramebuffer(device->handle, shape->handle, NULL);
    memory_free(&device->allocator, shape);
}

static void keep_at_most(Device *device, uint32_t count)
{
    while (device->unused_shapes.count > count) {
        Shape *oldest = device->unused_shapes.oldest;
        take_from_unused(device, oldest);
        destroy(device, oldest);
    }
}

void shape_leave(Device *device, Shape *shape)
{
    if (--shape->users > 0)
        return;
    if (shape->listed && !shape->only_for) {
        add_to_unused(device, shape);
        keep_at_most(device, MAX_UNUSED_SHAPES);
    } else {
        destroy(device, shape);
    }
}

void shapes_destroy_unused(Device *device)
{
    keep_at_most(device, 0);
}
