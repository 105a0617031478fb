/* What the program learns from a wait that has succeeded. The caller holds the device's lock, and afterwards reports
 * the schedule's findings. */
#pragma once

#include "queue/schedule.h"

/* Unless `all`, it learns only what those that can have come have in common. */
void learn_from_fences(Device *device, uint32_t count, const VkFence *fences, bool all);
void learn_from_timelines(Device *device, uint32_t count, const VkSemaphore *semaphores, const uint64_t *values,
                          bool all);

/* With a null handle, for all queues. */
void learn_from_idle_queue(Device *device, VkQueue handle);

/* With the id 0, for any of the swapchain's presents. */
void learn_from_present(Device *device, VkSwapchainKHR handle, uint64_t id);
