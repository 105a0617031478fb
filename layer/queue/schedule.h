/* What has been submitted to the queues of a device, and how much of it the program can know to have ended. The
 * device's lock guards all of it.
 *
 * Each queue numbers its batches from 1. A clock says, for each queue, up to which batch the work must have ended
 * before something happens. Fences and semaphores carry clocks, and a wait on the host adds one to what is known.
 *
 * A batch may wait for a signal that has not been submitted yet, so that its clock cannot be complete. Such a clock is
 * open, and also stands for `late`: the clocks of all signals that came after their waits. */
#pragma once

#include "base/vulkan.h"
#include "findings/labels.h"

typedef struct {
    bool open;
    uint64_t of[MAX_QUEUES];
} Clock;

typedef struct {
    VkQueue handle;
    Clock after; /* of its last batch, that batch included */
    Labels labels;
} Queue;

typedef struct Schedule {
    uint32_t queue_count;
    uint32_t early_waits; /* semaphores that are waited for and not yet signalled */

    bool late_is_known; /* an open clock has left the process */
    bool blind;         /* the device is lost, or has too many queues: nothing is certain any more */
    Clock known, late;
    Queue queues[MAX_QUEUES];
} Schedule;

/* Null, and the schedule blind, for one queue too many. */
Queue *schedule_queue(Schedule *schedule, VkQueue handle);

static inline uint32_t queue_index(const Schedule *schedule, const Queue *queue)
{
    return (uint32_t)(queue - schedule->queues);
}

void clock_join(const Schedule *schedule, Clock *clock, const Clock *other);
/* Keeps what both say. Neither is open afterwards. */
void clock_meet(const Schedule *schedule, Clock *clock, const Clock *other);

/* The host has seen what the clock stands for. */
void schedule_learn(Schedule *schedule, const Clock *clock);
/* The host may see it at any time, in a way that the layer cannot. */
void schedule_leak(Schedule *schedule, const Clock *clock);
void schedule_learn_all(Schedule *schedule);
void schedule_add_late(Schedule *schedule, const Clock *clock);

static inline bool schedule_is_pending(const Schedule *schedule, uint32_t queue, uint64_t batch)
{
    return batch > schedule->known.of[queue] && !schedule->blind;
}
