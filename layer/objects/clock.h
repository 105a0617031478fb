/* Each queue numbers its batches from 1. A clock says, for each queue, up to which batch the work must have ended
 * before something happens. Fences, semaphores, queries and presents carry clocks. */
#pragma once

#include "base/bounds.h"

#include <stdint.h>

typedef struct {
    uint64_t of[MAX_QUEUES];
} Clock;
