/* The driver framebuffers that converted framebuffers share. Classic framebuffers share one if they have the same
 * size and descriptions, and their passes are ALIKE_TO_SHARE. */
#pragma once

#include "objects/framebuffer.h"

typedef struct SharedFramebuffer {
    VkFramebuffer handle;
    uint64_t key;
    size_t users;
    bool listed;                             /* in the device's map */
    struct SharedFramebuffer *newer, *older; /* among the unused ones */
    Fingerprint pass;
    const RenderPass *only_for; /* optional; its users keep it alive */
    uint32_t width, height, layers, count;
    Description descriptions[]; /* then their formats */
} SharedFramebuffer;

/* Equal for identical framebuffers, and never 0. */
uint64_t shared_framebuffer_key(const Framebuffer *framebuffer);

/* The caller of the rest holds the device's lock, also while the driver works: identical framebuffers that are created
 * at the same moment must not make a driver framebuffer each. */

/* Sets the framebuffer's shared one, creating it if it is new. `pass` is the handle of the framebuffer's pass. */
VkResult shared_framebuffer_join(Device *device, Framebuffer *framebuffer, VkRenderPass pass);

/* The last MAX_UNUSED_SHARED_FRAMEBUFFERS that have lost their users are kept, for programs that make new framebuffers
 * each frame.
 */
void shared_framebuffer_leave(Device *device, SharedFramebuffer *shared);
void shared_framebuffers_destroy_unused(Device *device);
