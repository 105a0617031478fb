/* A renderer that discards its background by mistake. On a desktop it looks right all the same. */
#include "renderer.h"

/* Like the renderer's own pass, but it goes on from what the target holds. */
static VkRenderPass make_second_pass(const Renderer *renderer)
{
    VkAttachmentDescription attachment = cleared_attachment();
    attachment.loadOp = VK_ATTACHMENT_LOAD_OP_LOAD;
    attachment.initialLayout = VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL;
    return pass_new(renderer, &attachment);
}

int main(void)
{
    const VkExtent2D size = {32, 8};
    Renderer renderer = renderer_open(false);
    Target target = target_new(&renderer, size);
    VkRenderPass second_pass = make_second_pass(&renderer);
    VkRenderPassBeginInfo begin = {.sType = VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO,
                                   .renderPass = renderer.pass,
                                   .renderArea.extent = size,
                                   .clearValueCount = 1,
                                   .pClearValues = &(VkClearValue){.color = {{0}}}};
    const VkFramebufferCreateInfo info = {
        VK_STRUCTURE_TYPE_FRAMEBUFFER_CREATE_INFO, NULL, 0, renderer.pass, 1, &target.view, size.width, size.height, 1};
    check(vkCreateFramebuffer(renderer.device, &info, NULL, &begin.framebuffer));
    const VkImageMemoryBarrier barrier = {.sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER,
                                          .dstAccessMask = VK_ACCESS_COLOR_ATTACHMENT_READ_BIT |
                                                           VK_ACCESS_COLOR_ATTACHMENT_WRITE_BIT,
                                          .oldLayout = VK_IMAGE_LAYOUT_UNDEFINED, /* the mistake */
                                          .newLayout = VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL,
                                          .image = target.image,
                                          .subresourceRange = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1}};

    start_frame(&renderer);
    vkCmdBeginRenderPass(renderer.commands, &begin, VK_SUBPASS_CONTENTS_INLINE);
    vkCmdEndRenderPass(renderer.commands);
    vkCmdPipelineBarrier(renderer.commands, VK_PIPELINE_STAGE_TRANSFER_BIT,
                         VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT, 0, 0, NULL, 0, NULL, 1, &barrier);
    begin.renderPass = second_pass;
    vkCmdBeginRenderPass(renderer.commands, &begin, VK_SUBPASS_CONTENTS_INLINE);
    draw_triangle(&renderer, size);
    vkCmdEndRenderPass(renderer.commands);
    show_frame(&renderer, &target);

    vkDestroyFramebuffer(renderer.device, begin.framebuffer, NULL);
    vkDestroyRenderPass(renderer.device, second_pass, NULL);
    target_free(&renderer, &target);
    renderer_close(&renderer);
    return 0;
}
