/* The driver framebuffers that converted framebuffers share. Twins are classic framebuffers of equal size, with equal
 * descriptions and compatible passes; they have one shape. */
#pragma once

#include "state/framebuffer.h"

typedef struct Shape {
    VkFramebuffer handle;
    uint64_t key;
    size_t users;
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

/* The last user destroys the driver framebuffer. */
void shape_leave(Device *device, Shape *shape);
