/* The driver framebuffers that converted framebuffers share. Classic framebuffers have one shape if they have the same
 * size and descriptions, and their passes are ALIKE_TO_SHARE. */
#pragma once

#include "state/framebuffer.h"

typedef struct Shape {
    VkFramebuffer handle;
    uint64_t key;
    size_t users;
    bool listed;                 /* in the device's map */
    struct Shape *newer, *older; /* among the unused ones */
    Fingerprint pass;
    const RenderPass *only_for; /* optional; its users keep it alive */
    uint32_t width, height, layers, count;
    Description descriptions[]; /* then their formats */
} Shape;

/* Equal for twins, and never 0. */
uint64_t shape_key(const Framebuffer *framebuffer);

/* The caller of the rest holds the device's lock, also while the driver works: twins that are created at the same
 * moment must not make a driver framebuffer each. */

/* Sets the framebuffer's shape, creating it if it is new. `pass` is the handle of the framebuffer's pass. */
VkResult shape_join(Device *device, Framebuffer *framebuffer, VkRenderPass pass);

/* The last MAX_UNUSED_SHAPES that have lost their users are kept, for programs that make new framebuffers each frame.
 */
void shape_leave(Device *device, Shape *shape);
void shapes_destroy_unused(Device *device);
