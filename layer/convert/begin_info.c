#include "convert/begin_info.h"

#include "base/chain.h"

/* A classic driver framebuffer with the first `count` views of a converted one. */
typedef struct Fallback {
    struct Fallback *next;
    uint32_t count;
    VkFramebuffer handle;
} Fallback;

void fallbacks_destroy(const Device *device, Framebuffer *framebuffer)
{
    for (Fallback *fallback; (fallback = framebuffer->fallbacks);) {
        framebuffer->fallbacks = fallback->next;
        device->next.DestroyFramebuffer(device->handle, fallback->handle, NULL);
        memory_free(&device->allocator, fallback);
    }
}

/* For the original pass if it has that many attachments and is still there, which the lock then keeps so. Otherwise
 * for the begun one, which is compatible with it. */
static Fallback *fallback_new(const Device *device, Framebuffer *framebuffer, VkRenderPass begun, uint32_t count)
{
    const Object *original = &framebuffer->pass->object;
    bool as_created = count == framebuffer->attachment_count && !object_state(original);
    const VkFramebufferCreateInfo info = {.sType = VK_STRUCTURE_TYPE_FRAMEBUFFER_CREATE_INFO,
                                          .renderPass =
                                              as_created ? HANDLE_FROM(VkRenderPass, original->handle) : begun,
                                          .attachmentCount = count,
                                          .pAttachments = framebuffer->handles,
                                          .width = framebuffer->width,
                                          .height = framebuffer->height,
                                          .layers = framebuffer->layers};
    Fallback *fallback = memory_take(&device->allocator, sizeof *fallback);
    if (!fallback || device->next.CreateFramebuffer(device->handle, &info, NULL, &fallback->handle) != VK_SUCCESS) {
        memory_free(&device->allocator, fallback);
        return NULL;
    }
    fallback->next = framebuffer->fallbacks;
    fallback->count = count;
    return framebuffer->fallbacks = fallback;
}

/* `unknown` is 0 if the reason is the count. */
static COLD void note_fallback(Check *check, const Framebuffer *framebuffer, VkStructureType unknown)
{
    report_note(
        check,
        &(Finding){
            .id = "IMAGELESS-stays-classic",
            .path = unknown ? "pRenderPassBegin->pNext" : "pRenderPassBegin->renderPass",
            .message = say(
                check, "%s stays classic for render passes like this one: %s", say_object(check, &framebuffer->object),
                unknown
                    ? "its empty VkRenderPassAttachmentBeginInfo stands behind a structure that the layer cannot copy"
                    : "its render pass has fewer attachments than the framebuffer"),
            .found = {.label = unknown ? "sType" : NULL, .value = say_number(check, (uint32_t)unknown)},
            .fix = unknown ? "put VkRenderPassAttachmentBeginInfo first in the chain, or leave it out" : NULL,
            .objects = {&framebuffer->object}});
}

static COLD const VkRenderPassBeginInfo *begin_classic(Check *check, Device *device, ConvertedBegin *converted,
                                                       Framebuffer *framebuffer, const VkRenderPassBeginInfo *info,
                                                       uint32_t count, VkStructureType unknown)
{
    lock_take(&device->lock);
    const Fallback *known = framebuffer->fallbacks;
    while (known && known->count != count)
        known = known->next;
    const Fallback *fallback = known ? known : fallback_new(device, framebuffer, info->renderPass, count);
    lock_release(&device->lock);
    if (!fallback)
        return NULL;
    if (!known)
        note_fallback(check, framebuffer, unknown);
    converted->info = *info;
    converted->info.framebuffer = fallback->handle;
    return &converted->info;
}

const VkRenderPassBeginInfo *convert_begin(Check *check, Device *device, ConvertedBegin *converted, ChainSpace *space,
                                           Framebuffer *framebuffer, const RenderPass *pass,
                                           const VkRenderPassBeginInfo *info)
{
    /* An imageless begin has a view for each of the framebuffer's attachments, and drivers take them for the pass's. */
    if (pass && pass->attachment_count < framebuffer->attachment_count)
        return begin_classic(check, device, converted, framebuffer, info, pass->attachment_count, 0);

    const VkBaseInStructure *empty = chain_find(info->pNext, VK_STRUCTURE_TYPE_RENDER_PASS_ATTACHMENT_BEGIN_INFO);
    if (!empty)
        return convert_plain_begin(converted, framebuffer, info, info->pNext);

    VkStructureType unknown = VK_STRUCTURE_TYPE_MAX_ENUM;
    if (chain_copy_size(info->pNext, empty, &unknown) <= sizeof space->words)
        return convert_plain_begin(converted, framebuffer, info,
                                   chain_copy(info->pNext, empty, space->words, empty->pNext));
    return begin_classic(check, device, converted, framebuffer, info, framebuffer->attachment_count, unknown);
}
