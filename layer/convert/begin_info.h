/* The begin of a converted framebuffer, as the driver gets it. */
#pragma once

#include "objects/framebuffer.h"

/* Lives on the hook's stack until the driver has returned. */
typedef struct {
    VkRenderPassBeginInfo info;
    VkRenderPassAttachmentBeginInfo views;
} ConvertedBegin;

/* Room for one of each structure that may extend VkRenderPassBeginInfo, several times over. */
typedef struct {
    uint64_t words[128];
} ChainSpace;

/* For a chain that holds no VkRenderPassAttachmentBeginInfo. */
static ALWAYS_INLINE const VkRenderPassBeginInfo *convert_plain_begin(ConvertedBegin *converted,
                                                                      const Framebuffer *framebuffer,
                                                                      const VkRenderPassBeginInfo *info,
                                                                      const void *chain)
{
    converted->views = (VkRenderPassAttachmentBeginInfo){VK_STRUCTURE_TYPE_RENDER_PASS_ATTACHMENT_BEGIN_INFO, chain,
                                                         framebuffer->attachment_count, framebuffer->handles};
    converted->info = *info;
    converted->info.pNext = &converted->views;
    converted->info.framebuffer = framebuffer->shared;
    return &converted->info;
}

/* For any chain that ends. `pass` is null unless it suits the framebuffer and the views are live. Null if it needs a
 * classic framebuffer, and the driver has no memory for one. */
const VkRenderPassBeginInfo *convert_begin(Check *check, Device *device, ConvertedBegin *converted, ChainSpace *space,
                                           Framebuffer *framebuffer, const RenderPass *pass,
                                           const VkRenderPassBeginInfo *info);

/* The caller holds the device's lock. */
void fallbacks_destroy(const Device *device, Framebuffer *framebuffer);
