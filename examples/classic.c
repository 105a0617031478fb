/* A Vulkan 1.0 renderer with one classic framebuffer for each of three targets, as for a swapchain. */
#include "renderer.h"

enum { TARGETS = 3 };

int main(void)
{
    const VkExtent2D size = {32, 8};
    Renderer renderer = renderer_open(false);
    Target targets[TARGETS];
    VkFramebuffer framebuffers[TARGETS];
    for (int i = 0; i < TARGETS; i++) {
        targets[i] = target_new(&renderer, size);
        const VkFramebufferCreateInfo info = {.sType = VK_STRUCTURE_TYPE_FRAMEBUFFER_CREATE_INFO,
                                              .renderPass = renderer.pass,
                                              .attachmentCount = 1,
                                              .pAttachments = &targets[i].view,
                                              .width = size.width,
                                              .height = size.height,
                                              .layers = 1};
        check(vkCreateFramebuffer(renderer.device, &info, NULL, &framebuffers[i]));
    }

    start_frame(&renderer);
    for (int i = 0; i < TARGETS; i++) {
        const VkRenderPassBeginInfo begin = {
            VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO, NULL, renderer.pass, framebuffers[i], {.extent = size}, 1,
            &(VkClearValue){.color = {{0}}}};
        vkCmdBeginRenderPass(renderer.commands, &begin, VK_SUBPASS_CONTENTS_INLINE);
        draw_triangle(&renderer, size);
        vkCmdEndRenderPass(renderer.commands);
    }
    show_frame(&renderer, &targets[TARGETS - 1]);

    for (int i = 0; i < TARGETS; i++) {
        vkDestroyFramebuffer(renderer.device, framebuffers[i], NULL);
        target_free(&renderer, &targets[i]);
    }
    renderer_close(&renderer);
    return 0;
}
