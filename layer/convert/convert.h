/* Classic framebuffers for the program, imageless ones for the driver. Any thread.
 *
 * A converted framebuffer has a handle of the layer's own making, which must never go down the chain. */
#pragma once

#include "objects/framebuffer.h"

/* Why a classic framebuffer has no imageless equivalent, or null if it has. After its rules have been checked. */
const char *conversion_obstacle(const Check *check, const Framebuffer *framebuffer,
                                const VkFramebufferCreateInfo *info);

/* Publishes the framebuffer under a new handle and returns null; or returns why not, and leaves it as it was. */
const char *convert_framebuffer(Device *device, Framebuffer *framebuffer, VkRenderPass pass, VkFramebuffer *handle);

void note_stays_classic(Check *check, const Object *framebuffer, const char *reason);
/* At the end of a device. */
void note_conversions(Check *check, const Device *device, const Tally *tally);

/* Destroys the driver's side of a converted framebuffer. The caller holds the device's lock. */
void convert_release(Device *device, Framebuffer *framebuffer);

/* Destroys the driver's side of those that the program has leaked. */
void convert_release_all(Device *device);

/* Whether the layer has handed out this handle, on any device, be it live or not. Ask only about a handle that has no
 * record: a driver's own might look like one of ours. */
bool is_own_handle(uint64_t handle);

/* What the driver knows a framebuffer as. 0 for a handle of ours that is dead or another device's. */
uint64_t driver_handle(const Device *device, uint64_t handle);

/* The same, for a call that names no device. */
uint64_t driver_handle_anywhere(uint64_t handle);
