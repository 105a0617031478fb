/* The rules, by the call at which they are checked. They read records and the program's structures, put findings in
 * the Check, and make no Vulkan calls. Any thread; no lock is taken unless there is a finding. */
#pragma once

#include "state/commands.h"
#include "state/framebuffer.h"

/* vkCreateFramebuffer, first: pointers, handles and counts. Fills the request. False if there is nothing to record. */
bool rules_create_structures(Check *check, const Device *device, const VkFramebufferCreateInfo *info,
                             const VkFramebuffer *out, FramebufferRequest *request);

/* Then the framebuffer itself, not yet published. Marks what is flawed in it. */
void rules_create(Check *check, const Device *device, Framebuffer *framebuffer);

/* `framebuffer` is the record of `handle`, or null. */
void rules_destroy(Check *check, const Device *device, VkFramebuffer handle, const Framebuffer *framebuffer,
                   const VkAllocationCallbacks *callbacks);

/* Each returns the record of the framebuffer, or null. */
Framebuffer *rules_begin(Check *check, const Device *device, const VkRenderPassBeginInfo *info,
                         VkSubpassContents contents);
Framebuffer *rules_begin2(Check *check, const Device *device, const VkRenderPassBeginInfo *info,
                          const VkSubpassBeginInfo *subpass);

/* vkBeginCommandBuffer, for a secondary command buffer that continues a render pass. */
void rules_inherit(Check *check, const Device *device, const VkCommandBufferInheritanceInfo *inheritance);
