/* All that the example needs of Vulkan, but for its framebuffers. Any failure ends the program. */
#pragma once

#include <stdbool.h>
#include <vulkan/vulkan.h>

#define TARGET_FORMAT VK_FORMAT_R8G8B8A8_UNORM
#define TARGET_USAGE (VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_TRANSFER_SRC_BIT)

typedef struct {
    VkInstance instance;
    VkPhysicalDevice physical;
    VkDevice device;
    VkRenderPass pass;
    VkPipelineLayout layout;
    VkPipeline pipeline;
    VkCommandPool pool;
    VkCommandBuffer commands;
} Renderer;

/* Something to draw to, as a swapchain image would be. */
typedef struct {
    VkExtent2D size;
    VkImage image;
    VkDeviceMemory memory;
    VkImageView view;
} Target;

void check(VkResult result);

Renderer renderer_open(bool imageless);
void renderer_close(const Renderer *renderer);

/* The renderer's own pass has this attachment. A copy may follow any pass. */
VkAttachmentDescription cleared_attachment(void);
VkRenderPass pass_new(const Renderer *renderer, const VkAttachmentDescription *attachment);

Target target_new(const Renderer *renderer, VkExtent2D size);
void target_free(const Renderer *renderer, const Target *target);

/* Starts renderer->commands afresh. */
void start_frame(const Renderer *renderer);

/* Within a render pass. */
void draw_triangle(const Renderer *renderer, VkExtent2D size);

/* Submits the frame, and prints the target's pixels as characters. */
void show_frame(const Renderer *renderer, const Target *target);
