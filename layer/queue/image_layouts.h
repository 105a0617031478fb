/* The layouts that the images have once all the work that the queues can run has run. The caller holds the device's
 * lock. */
#pragma once

#include "queue/schedule.h"

/* Checks what a valid command buffer needs, and sets what it leaves behind. */
void image_layouts_apply(Device *device, const CommandBuffer *buffer, const Submitter *submitter);

/* For a call outside command buffers. False, with a mismatch, if some of the part is not in the claim's layout. */
bool image_layouts_expect(Device *device, Image *image, Subresources part, const LayoutClaim *claim);

/* For element `element` of a present. */
void image_layouts_present(Device *device, Image *image, uint32_t element, const Submitter *submitter);

/* A transition on the host. `image` may be null. */
void image_layouts_set(Device *device, Image *image, const VkImageSubresourceRange *range,
                       const SubresourceState *state);

/* All of them are unknown until they are set again. */
static inline void image_layouts_forget(Device *device)
{
    device->layout_epoch++;
}
