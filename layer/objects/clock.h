/* Each queue numbers its batches from 1. A clock says, for each queue, up to which batch the work must have ended
 * before something happens. Fences, semaphores, queries and presents carry clocks. */
#pragma once

#include "base/bounds.h"

#include <stdint.h>

/* The presentation engine counts as the first queue, and each acquire as one of its batches. */
enum { PRESENTATION_ENGINE, QUEUE_SLOTS = MAX_QUEUES + 1 };

typedef struct {
    uint64_t of[QUEUE_SLOTS];
} Clock;
