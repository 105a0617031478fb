#include "objects/framebuffer.h"

#include "base/chain.h"

static void copy_declarations(Framebuffer *framebuffer, const VkFramebufferAttachmentImageInfo *infos)
{
    uint32_t count = framebuffer->attachment_count;
    framebuffer->declared = (Description *)(framebuffer + 1);
    VkFormat *formats = (VkFormat *)(framebuffer->declared + count);
    for (uint32_t i = 0; i < count; i++) {
        const VkFramebufferAttachmentImageInfo *info = &infos[i];
        description_copy(&framebuffer->declared[i],
                         &(Description){info->flags, info->usage, info->width, info->height, info->layerCount,
                                        info->viewFormatCount, info->pViewFormats},
                         &formats);
    }
    framebuffer->marks = (uint8_t *)formats;
    for (uint32_t i = 0; i < count; i++) {
        const void *chain = infos[i].pNext;
        framebuffer->marks[i] = 0;
        if (UNLIKELY(chain)) {
            framebuffer->declared[i].flags = effective_flags(chain, infos[i].flags);
            framebuffer->declared[i].usage = effective_usage(chain, infos[i].usage);
            framebuffer->marks[i] = (chain_find(chain, STYPE_IMAGE_CREATE_FLAGS_2) ? ATTACHMENT_WIDE_FLAGS : 0) |
                                    (chain_find(chain, STYPE_IMAGE_USAGE_FLAGS_2) ? ATTACHMENT_WIDE_USAGE : 0);
        }
    }
}

static void copy_views(Framebuffer *framebuffer, const FramebufferRequest *request)
{
    uint32_t count = framebuffer->attachment_count;
    framebuffer->handles = (VkImageView *)(framebuffer + 1);
    framebuffer->views = (View **)(framebuffer->handles + count);
    framebuffer->marks = (uint8_t *)(framebuffer->views + count);
    for (uint32_t i = 0; i < count; i++) {
        framebuffer->handles[i] = request->info->pAttachments[i];
        framebuffer->views[i] = request->views[i];
        framebuffer->marks[i] = 0;
    }
}

Framebuffer *framebuffer_new(const Device *device, const FramebufferRequest *request)
{
    const VkFramebufferCreateInfo *info = request->info;
    bool imageless = info->flags & VK_FRAMEBUFFER_CREATE_IMAGELESS_BIT;
    uint32_t count = 0;
    if (LIKELY(request->complete))
        count = imageless ? request->declarations->attachmentImageInfoCount : info->attachmentCount;
    size_t size = sizeof(Framebuffer) + count;
    size += count * (imageless ? sizeof(Description) : sizeof(VkImageView) + sizeof(View *));
    for (uint32_t i = 0; imageless && i < count; i++)
        size += request->declarations->pAttachmentImageInfos[i].viewFormatCount * sizeof(VkFormat);

    Framebuffer *framebuffer = object_new(device, KIND_FRAMEBUFFER, size);
    if (UNLIKELY(!framebuffer))
        return NULL;
    /* Copied, because GCC clears a record of this size with an instruction that is slow to start. */
    static const Framebuffer blank;
    memcpy((Object *)framebuffer + 1, (const Object *)&blank + 1, sizeof blank - sizeof(Object));
    framebuffer->pass = request->pass;
    framebuffer->width = info->width;
    framebuffer->height = info->height;
    framebuffer->layers = info->layers;
    framebuffer->attachment_count = count;
    framebuffer->imageless = imageless;
    framebuffer->undescribed = request->complete && count != info->attachmentCount;
    if (!request->complete)
        object_mark(&framebuffer->object, OBJECT_UNCHECKED);
    else if (imageless)
        copy_declarations(framebuffer, request->declarations->pAttachmentImageInfos);
    else
        copy_views(framebuffer, request);
    return framebuffer;
}

static bool equal(const Object *first, const Object *second)
{
    const Framebuffer *a = (const Framebuffer *)first;
    const Framebuffer *b = (const Framebuffer *)second;
    bool equal = a->imageless == b->imageless && a->width == b->width && a->height == b->height &&
                 a->layers == b->layers && a->attachment_count == b->attachment_count &&
                 passes_alike(a->pass, b->pass, ALIKE_TO_SHARE);
    for (uint32_t i = 0; equal && i < a->attachment_count; i++)
        equal = a->imageless ? description_equal(&a->declared[i], &b->declared[i]) : a->views[i] == b->views[i];
    return equal;
}

static void hold(Device *device, Object *object)
{
    const Framebuffer *framebuffer = (Framebuffer *)object;
    (void)device;
    if (framebuffer->pass)
        framebuffer->pass->object.references++;
    for (uint32_t i = 0; framebuffer->views && i < framebuffer->attachment_count; i++)
        framebuffer->views[i]->object.references++;
}

static void let_go(Device *device, Object *object)
{
    const Framebuffer *framebuffer = (Framebuffer *)object;
    if (framebuffer->pass)
        object_release(device, &framebuffer->pass->object);
    for (uint32_t i = 0; framebuffer->views && i < framebuffer->attachment_count; i++)
        object_release(device, &framebuffer->views[i]->object);
    private_data_free(&device->allocator, framebuffer->private_data);
}

const ObjectType framebuffer_type = {.hold = hold, .let_go = let_go, .equal = equal};
