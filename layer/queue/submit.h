/* The calls that give work to a queue, as operations. The caller holds the device's lock, and afterwards reports the
 * schedule's findings. */
#pragma once

#include "queue/schedule.h"
#include "queue/submission.h"

/* Its objects are in use from now on, even if it cannot run yet. */
void queue_submit(Device *device, VkQueue handle, const Submission *submission, const char *call, const Stack *stack);
/* After the driver has refused one: what has been recorded has not happened. */
COLD void queue_submit_failed(Device *device);

void queue_signal_from_host(Device *device, VkSemaphore handle, uint64_t value);

/* A present waits for semaphores, and the next acquire of that image passes on what they stood for. */
void queue_present(Device *device, VkQueue handle, const VkPresentInfoKHR *info, const Stack *stack);
/* After a present that has failed without reaching the queue: the program still holds its images. */
COLD void queue_present_failed(Device *device, const VkPresentInfoKHR *info);
void queue_acquire(Device *device, const VkAcquireNextImageInfoKHR *info, uint32_t index, const char *call,
                   const Stack *stack);
void queue_release(Device *device, const VkReleaseSwapchainImagesInfoEXT *info, const Stack *stack);
