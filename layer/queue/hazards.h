/* Hazards between command buffers: each one's first accesses, against those that its images have had last. The caller
 * holds the device's lock. */
#pragma once

#include "objects/swapchain.h"
#include "queue/schedule.h"

/* The queue waits, before those stages, for what the clock stands for. */
void hazards_wait(Device *device, Queue *queue, const Clock *clock, uint16_t stages);

/* For a valid command buffer of the queue's running batch, whose semaphores are signalled after `signal_stages`. */
void hazards_apply(Device *device, Queue *queue, const CommandBuffer *buffer, const Submitter *submitter,
                   uint16_t signal_stages);

void hazards_present(Device *device, Queue *queue, Image *image, const Submitter *submitter);
/* The acquire is that batch of the presentation engine. */
void hazards_acquire(Device *device, Image *image, uint64_t batch, const char *call, const Stack *stack);

void hazards_release(Device *device);
