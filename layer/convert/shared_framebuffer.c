#include "convert/shared_framebuffer.h"

uint64_t shared_framebuffer_key(const Framebuffer *framebuffer)
{
    const uint64_t odd = UINT64_C(0x9e3779b97f4a7c15);
    uint64_t key = ((uint64_t)framebuffer->width << 32 | framebuffer->height) * odd;
    key = (key + framebuffer->layers) * odd + framebuffer->pass->fingerprints[ALIKE_TO_SHARE].low;
    for (uint32_t i = 0; i < framebuffer->attachment_count; i++)
        key = key * odd + description_hash(&framebuffer->views[i]->description, i);
    return key | 1;
}

static bool can_be_shared_by(const SharedFramebuffer *shared, const Framebuffer *framebuffer)
{
    bool same = fingerprint_equal(shared->pass, framebuffer->pass->fingerprints[ALIKE_TO_SHARE]) &&
                shared->width == framebuffer->width && shared->height == framebuffer->height &&
                shared->layers == framebuffer->layers && shared->count == framebuffer->attachment_count;
    for (uint32_t i = 0; same && i < shared->count; i++)
        same = description_equal(&shared->descriptions[i], &framebuffer->views[i]->description);
    return same;
}

static SharedFramebuffer *shared_framebuffer_new(const Device *device, const Framebuffer *framebuffer, uint64_t key)
{
    uint32_t count = framebuffer->attachment_count;
    size_t size = sizeof(SharedFramebuffer) + count * sizeof(Description);
    for (uint32_t i = 0; i < count; i++)
        size += framebuffer->views[i]->description.format_count * sizeof(VkFormat);
    SharedFramebuffer *shared = memory_take(&device->allocator, size);
    if (!shared)
        return NULL;
    /* Member by member, which is faster than clearing it. shared_framebuffer_join and the list of unused ones set the
     * rest. */
    shared->handle = VK_NULL_HANDLE;
    shared->key = key;
    shared->users = 0;
    shared->pass = framebuffer->pass->fingerprints[ALIKE_TO_SHARE];
    shared->width = framebuffer->width;
    shared->height = framebuffer->height;
    shared->layers = framebuffer->layers;
    shared->count = count;
    VkFormat *formats = (VkFormat *)&shared->descriptions[count];
    for (uint32_t i = 0; i < count; i++)
        description_copy(&shared->descriptions[i], &framebuffer->views[i]->description, &formats);
    return shared;
}

static VkResult create_in_driver(const Device *device, SharedFramebuffer *shared, VkRenderPass pass)
{
    enum { FEW = 8 };
    WideBits few_wide[FEW];
    VkFramebufferAttachmentImageInfo few_infos[FEW];
    WideBits *wide = shared->count <= FEW
                         ? few_wide
                         : memory_take(&device->allocator, shared->count * (sizeof *few_wide + sizeof *few_infos));
    if (!wide)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    VkFramebufferAttachmentImageInfo *infos =
        wide == few_wide ? few_infos : (VkFramebufferAttachmentImageInfo *)(wide + shared->count);
    for (uint32_t i = 0; i < shared->count; i++)
        description_declare(&shared->descriptions[i], &infos[i], &wide[i]);
    const VkFramebufferAttachmentsCreateInfo declarations = {VK_STRUCTURE_TYPE_FRAMEBUFFER_ATTACHMENTS_CREATE_INFO,
                                                             NULL, shared->count, infos};
    const VkFramebufferCreateInfo info = {.sType = VK_STRUCTURE_TYPE_FRAMEBUFFER_CREATE_INFO,
                                          .pNext = &declarations,
                                          .flags = VK_FRAMEBUFFER_CREATE_IMAGELESS_BIT,
                                          .renderPass = pass,
                                          .attachmentCount = shared->count,
                                          .width = shared->width,
                                          .height = shared->height,
                                          .layers = shared->layers};
    /* Without the first owner's callbacks, which may be gone before the last owner is. */
    VkResult result = device->next.CreateFramebuffer(device->handle, &info, NULL, &shared->handle);
    if (wide != few_wide)
        memory_free(&device->allocator, wide);
    return result;
}

static void take_from_unused(Device *device, const SharedFramebuffer *shared)
{
    *(shared->newer ? &shared->newer->older : &device->unused_shared_framebuffers.newest) = shared->older;
    *(shared->older ? &shared->older->newer : &device->unused_shared_framebuffers.oldest) = shared->newer;
    device->unused_shared_framebuffers.count--;
}

static void add_to_unused(Device *device, SharedFramebuffer *shared)
{
    shared->newer = NULL;
    shared->older = device->unused_shared_framebuffers.newest;
    *(shared->older ? &shared->older->newer : &device->unused_shared_framebuffers.oldest) = shared;
    device->unused_shared_framebuffers.newest = shared;
    device->unused_shared_framebuffers.count++;
}

VkResult shared_framebuffer_join(Device *device, Framebuffer *framebuffer, VkRenderPass pass)
{
    /* What an unknown structure means for compatibility is unknown too, so such a pass shares only with itself. */
    const RenderPass *only_for = framebuffer->pass->not_understood ? framebuffer->pass : NULL;
    uint64_t key = shared_framebuffer_key(framebuffer) ^ (uintptr_t)only_for;
    SharedFramebuffer *listed = map_probe(&device->shared_framebuffers, key);
    SharedFramebuffer *shared = listed;
    if (!listed || listed->only_for != only_for || !can_be_shared_by(listed, framebuffer)) {
        shared = shared_framebuffer_new(device, framebuffer, key);
        VkResult result = shared ? create_in_driver(device, shared, pass) : VK_ERROR_OUT_OF_HOST_MEMORY;
        if (result != VK_SUCCESS) {
            memory_free(&device->allocator, shared);
            return result;
        }
        shared->only_for = only_for;
        device_count(device, COUNT_DRIVER_FRAMEBUFFERS, 1);
        /* If its key is taken or the map cannot grow, it still works; it is just not shared. */
        shared->listed = !listed && map_put(&device->shared_framebuffers, &device->allocator, key, shared);
    } else if (!shared->users) {
        take_from_unused(device, shared);
    }
    shared->users++;
    framebuffer->sharing = shared;
    framebuffer->shared = shared->handle;
    return VK_SUCCESS;
}

static void destroy(Device *device, SharedFramebuffer *shared)
{
    if (shared->listed)
        map_remove(&device->shared_framebuffers, shared->key);
    device->next.DestroyFramebuffer(device->handle, shared->handle, NULL);
    memory_free(&device->allocator, shared);
}

static void keep_at_most(Device *device, uint32_t count)
{
    while (device->unused_shared_framebuffers.count > count) {
        SharedFramebuffer *oldest = device->unused_shared_framebuffers.oldest;
        take_from_unused(device, oldest);
        destroy(device, oldest);
    }
}

void shared_framebuffer_leave(Device *device, SharedFramebuffer *shared)
{
    if (--shared->users > 0)
        return;
    if (shared->listed && !shared->only_for) {
        add_to_unused(device, shared);
        keep_at_most(device, MAX_UNUSED_SHARED_FRAMEBUFFERS);
    } else {
        destroy(device, shared);
    }
}

void shared_framebuffers_destroy_unused(Device *device)
{
    keep_at_most(device, 0);
}
