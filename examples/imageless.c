/* Draws a triangle through an imageless framebuffer. Then the "window" grows, and the framebuffer is forgotten. */
#include "renderer.h"

#include <stdio.h>

static VkFramebuffer make_framebuffer(const Renderer *renderer, VkExtent2D size)
{
    const VkFormat format = TARGET_FORMAT;
    const VkFramebufferAttachmentImageInfo description = {.sType = VK_STRUCTURE_TYPE_FRAMEBUFFER_ATTACHMENT_IMAGE_INFO,
                                                          .usage = TARGET_USAGE,
                                                          .width = size.width,
                                                          .height = size.height,
                                                          .layerCount = 1,
                                                          .viewFormatCount = 1,
                                                          .pViewFormats = &format};
    const VkFramebufferAttachmentsCreateInfo descriptions = {VK_STRUCTURE_TYPE_FRAMEBUFFER_ATTACHMENTS_CREATE_INFO,
                                                             NULL, 1, &description};
    const VkFramebufferCreateInfo info = {.sType = VK_STRUCTURE_TYPE_FRAMEBUFFER_CREATE_INFO,
                                          .pNext = &descriptions,
                                          .flags = VK_FRAMEBUFFER_CREATE_IMAGELESS_BIT,
                                          .renderPass = renderer->pass,
                                          .attachmentCount = 1,
                                          .width = size.width,
                                          .height = size.height,
                                          .layers = 1};
    VkFramebuffer framebuffer;
    check(vkCreateFramebuffer(renderer->device, &info, NULL, &framebuffer));
    return framebuffer;
}

static void record(const Renderer *renderer, VkFramebuffer framebuffer, VkExtent2D size, const Target *target)
{
    const VkRenderPassAttachmentBeginInfo views = {VK_STRUCTURE_TYPE_RENDER_PASS_ATTACHMENT_BEGIN_INFO, NULL, 1,
                                                   &target->view};
    const VkRenderPassBeginInfo begin = {
        VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO, &views, renderer->pass, framebuffer, {.extent = size}, 1,
        &(VkClearValue){.color = {{0}}}};
    start_frame(renderer);
    vkCmdBeginRenderPass(renderer->commands, &begin, VK_SUBPASS_CONTENTS_INLINE);
    draw_triangle(renderer, size);
    vkCmdEndRenderPass(renderer->commands);
}

int main(void)
{
    const VkExtent2D size = {32, 8};
    Renderer renderer = renderer_open(true);
    VkFramebuffer framebuffer = make_framebuffer(&renderer, size);
    Target target = target_new(&renderer, size);
    record(&renderer, framebuffer, size, &target);
    show_frame(&renderer, &target);

    /* The mistake. This frame is recorded but never submitted: what it would do is undefined. */
    puts("Now the target grows to 48x8, and the framebuffer is not recreated.");
    fflush(stdout);
    Target wider = target_new(&renderer, (VkExtent2D){48, 8});
    record(&renderer, framebuffer, size, &wider);

    vkDestroyFramebuffer(renderer.device, framebuffer, NULL);
    target_free(&renderer, &wider);
    target_free(&renderer, &target);
    renderer_close(&renderer);
    return 0;
}
