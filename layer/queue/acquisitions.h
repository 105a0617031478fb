/* Which images of a swapchain the program holds. An acquire counts when it returns, and a present or a use when its
 * queue can get to it. The caller holds the device's lock. */
#pragma once

#include "objects/swapchain.h"
#include "replay/mismatches.h"

/* A use or a present of an image that the program does not hold. It is reported once the lock is released. */
typedef struct Unacquired {
    struct Unacquired *next;
    Ref swapchain, image, buffer; /* a present has no command buffer, and perhaps no image */
    uint32_t index;               /* of the image */
    Acquisition acquisition;
    uint32_t held; /* the index of an image that the program does hold, or NO_INDEX */

    uint32_t element; /* of pImageIndices */
    User user;
    const char *call, *submit_call;
    const Stack *called, *submitted;
    Labels labels, queue_labels;
} Unacquired;

#define NO_INDEX UINT32_MAX

void acquisition_set(Device *device, Swapchain *swapchain, uint32_t index, Acquisition acquisition);

/* For a valid command buffer that can run. */
void acquisitions_check_uses(Device *device, const CommandBuffer *buffer, const Submitter *submitter);

/* For element `element` of a present. False if the image is certain not to be acquired. */
bool acquisitions_check_present(Device *device, const Swapchain *swapchain, uint32_t index, uint32_t element,
                                const Submitter *submitter);
