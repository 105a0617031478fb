/* The objects of a scene, and the structures for its two calls, which a test may change before it makes them. */
#pragma once

#include "base/registry.h"
#include "scene.h"
#include "window.h"

enum { SCENE_PARTS = 3 };

/* Points into itself, so it cannot be moved. */
typedef struct {
    Session *session;
    VkDevice device;
    Scene scene;
    VkResult result; /* the first failure; the stage is then good only for stage_free */

    Window window;
    VkSwapchainKHR swapchain;
    VkImage images[SCENE_ATTACHMENTS];
    VkDeviceMemory memory[SCENE_ATTACHMENTS];
    VkImageView views[SCENE_ATTACHMENTS];
    VkRenderPass pass, begun_pass; /* the second is null unless the scene has "begun." words */
    VkFramebuffer framebuffer;

    VkFramebufferCreateInfo create;
    VkFramebufferAttachmentsCreateInfo declarations, more_declarations;
    VkFramebufferAttachmentImageInfo infos[SCENE_ATTACHMENTS];
    VkImageCreateFlags2CreateInfoKHR wide_flags[SCENE_ATTACHMENTS];
    VkImageUsageFlags2CreateInfoKHR wide_usage[SCENE_ATTACHMENTS];

    VkRenderPassBeginInfo begin;
    VkSubpassBeginInfo subpass;
    VkRenderPassAttachmentBeginInfo given, more_given;
    VkImageView given_views[SCENE_ATTACHMENTS];
    VkClearValue clears[SCENE_ATTACHMENTS];
    VkDeviceGroupRenderPassBeginInfo group;
    VkRenderPassTransformBeginInfoQCOM transform;
    VkMultiviewPerViewRenderAreasRenderPassBeginInfoQCOM per_view;
    VkRenderPassStripeBeginInfoARM striped;
    VkRenderPassStripeInfoARM stripes[SCENE_PARTS];
    VkRect2D parts[SCENE_PARTS];
    VkRenderPassSampleLocationsBeginInfoEXT locations;
    VkAttachmentSampleLocationsEXT attachment_locations;
    VkSubpassSampleLocationsEXT subpass_locations;
    VkImageFormatListCreateInfo stray;
} Stage;

/* Makes everything but the framebuffer. */
Stage *stage_try(Session *session, VkDevice device, const char *words);

/* The same on the session's device, and gives up on a failure. */
Stage *stage_build(Session *session, const char *words);

/* And the framebuffer too. */
Stage *stage_ready(Session *session, const char *words);

/* Makes the framebuffer, and puts it in the begin. */
VkResult stage_create(Stage *stage, const VkAllocationCallbacks *callbacks);

/* Begins the pass by the scene's form. */
void stage_begin(const Stage *stage, VkCommandBuffer commands);

/* Steps through its subpasses and ends it. */
void stage_finish(const Stage *stage, VkCommandBuffer commands);

/* Both. */
void stage_run(const Stage *stage, VkCommandBuffer commands);

/* Destroys the objects that are not null. */
void stage_free(Stage *stage);

/* The parts of a stage, for stage.c and for tests that make more of them. */
VkResult stage_make_image(Stage *stage, uint32_t index);
VkResult stage_make_view(const Stage *stage, uint32_t index, VkImageView *view);
VkResult stage_make_pass(const Stage *stage, const Scene *scene, VkRenderPass *pass);

/* Replaces the swapchain, through oldSwapchain if there is one, and leaves the old one to the caller. */
VkResult stage_make_swapchain(Stage *stage, uint32_t index);

/* Builds a scene, makes its calls with all its quirks, and destroys it. What is heard while it is being built is
 * counted in the result and then forgotten. */
unsigned scene_play(Session *session, const char *words);
