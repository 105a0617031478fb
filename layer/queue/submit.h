/* What a submit does to the layer's picture of the queues. Each is recorded before it goes down, since another thread
 * may see it end before the driver has returned. */
#pragma once

#include "queue/submission.h"
#include "replay/mismatches.h"

/* Takes the device's lock. False for one queue too many. */
bool queue_submit(Device *device, VkQueue handle, const Submission *submission, const char *call, const Stack *stack,
                  Mismatches *mismatches);
