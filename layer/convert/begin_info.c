#include "convert/begin_info.h"

#include "base/chain.h"

/* The framebuffer as the program created it, made on first need. The pass of a valid begin is compatible with the one
 * it was created for, which may be gone. */
static COLD uint64_t classic_form(Check *check, Device *device, Framebuffer *framebuffer, VkRenderPass pass,
                                  VkStructureType unknown)
{
    const VkFramebufferCreateInfo info = {.sType = VK_STRUCTURE_TYPE_FRAMEBUFFER_CREATE_INFO,
                                          .renderPass = pass,
                                          .attachmentCount = framebuffer->attachment_count,
                                          .pAttachments = framebuffer->handles,
                                          .width = framebuffer->width,
                                          .height = framebuffer->height,
                                          .layers = framebuffer->layers};
    VkFramebuffer made = VK_NULL_HANDLE;
    lock_take(&device->lock);
    bool first =
        !framebuffer->classic && device->next.CreateFramebuffer(device->handle, &info, NULL, &made) == VK_SUCCESS;
    if (first)
        framebuffer->classic = HANDLE_BITS(made);
    lock_release(&device->lock);

    if (first)
        report_note(check, &(Finding){.id = "IMAGELESS-stays-classic",
                                      .path = "pRenderPassBegin->pNext",
                                      .message = say(check,
                                                     "%s stays classic for begins like this one: its empty "
                                                     "VkRenderPassAttachmentBeginInfo stands behind a structure "
                                                     "that the layer cannot copy",
                                                     say_object(check, &framebuffer->object)),
                                      .found = {.label = "sType", .value = say_number(check, (uint32_t)unknown)},
                                      .fix = "put VkRenderPassAttachmentBeginInfo first in the chain, or leave it out",
                                      .objects = {&framebuffer->object}});
    return framebuffer->classic;
}

const VkRenderPassBeginInfo *convert_begin(Check *check, Device *device, ConvertedBegin *converted, ChainSpace *space,
                                           Framebuffer *framebuffer, const VkRenderPassBeginInfo *info)
{
    const VkBaseInStructure *empty = chain_find(info->pNext, VK_STRUCTURE_TYPE_RENDER_PASS_ATTACHMENT_BEGIN_INFO);
    if (!empty)
        return convert_plain_begin(converted, framebuffer, info, info->pNext);
    VkStructureType unknown = 0;
    if (chain_copy_size(info->pNext, empty, &unknown) <= sizeof space->words)
        return convert_plain_begin(converted, framebuffer, info,
                                   chain_copy(info->pNext, empty, space->words, empty->pNext));

    uint64_t classic = atomic_load_explicit(&framebuffer->classic, memory_order_acquire);
    if (!classic)
        classic = classic_form(check, device, framebuffer, info->renderPass, unknown);
    converted->info = *info;
    converted->info.framebuffer = HANDLE_FROM(VkFramebuffer, classic);
    return classic ? &converted->info : NULL;
}
