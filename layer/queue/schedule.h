/* What has been submitted to the queues of a device, and how much of it the program can know to have ended. The
 * device's lock guards all of it. */
#pragma once

#include "hazards/hazard.h"
#include "objects/clock.h"
#include "replay/mismatches.h"

typedef struct {
    VkQueue handle;
    uint64_t batches;                         /* that have been submitted */
    Clock after;                              /* of the last batch that can run, that batch included */
    struct Operation *waiting, **waiting_end; /* see queue/operations.h */
    Labels labels;

    /* Of queue/hazards.c. */
    uint64_t running;             /* the batch of the operation that is being applied */
    Array dependencies;           /* the last ones */
    uint32_t first_dependency;    /* the index of the first of those */
    uint64_t last_ordering_batch; /* that has added to them */
    uint32_t intervals;           /* see Access */
    uint64_t wait_count;
    Clock *waits;           /* a ring, with what the last waits for semaphores have waited for */
    Clock waited, long_ago; /* all waits, and those that have been forgotten */
} Queue;

/* Why the layer has stopped following something. */
typedef enum {
    LOSS_QUEUES,
    LOSS_EXTERNAL_WAIT,
    LOSS_WAITING_OPERATIONS,
    LOSS_UNSEEN_SIGNAL,
    LOSS_MERGED_SIGNALS,
    LOSS_UNFOLLOWED_QUERY,
    LOSS_FAILED_SUBMIT,
    LOSS_OLD_DEPENDENCIES,
    LOSS_MANY_READS,
    LOSS_MEMORY,
    LOSS_COUNT,
} Loss;

/* What is found under the lock, and reported once that is released. */
typedef struct {
    Mismatches mismatches;
    Hazards hazards;
    struct Unacquired *unacquired;
    struct LostContents *lost_contents;
    unsigned losses; /* a bit for each Loss */
} QueueFindings;

typedef struct Schedule {
    uint32_t queue_count;
    uint32_t waiting_count;   /* of operations, on all queues */
    uint32_t unordered_waits; /* semaphores with a wait that the layer has passed, and whose signal it has not seen */
    bool blind;               /* the device is lost, or has too many queues: nothing is certain any more */

    QueueFindings findings;
    Clock known;
    AccessSite *sites; /* a ring, with where the last accesses were recorded */
    uint32_t site_count;
    Queue queues[QUEUE_SLOTS];
} Schedule;

/* Null, and the schedule blind, for one queue too many. */
Queue *schedule_queue(Schedule *schedule, VkQueue handle);

static inline uint32_t queue_index(const Schedule *schedule, const Queue *queue)
{
    return (uint32_t)(queue - schedule->queues);
}

/* Whether operations are applied in an order in which the device can run them. */
static inline bool order_is_known(const Device *device)
{
    return !device->schedule->unordered_waits && !device->schedule->blind &&
           !unknown_commands_may(device, MAY_CHANGE_LAYOUTS);
}

static inline void schedule_lose(Schedule *schedule, Loss loss)
{
    schedule->findings.losses |= 1U << loss;
}

void clock_join(const Schedule *schedule, Clock *clock, const Clock *other);
/* Keeps what both say. */
void clock_meet(const Schedule *schedule, Clock *clock, const Clock *other);

/* The host has seen what the clock stands for, or may see it at any time in a way that the layer cannot. */
static inline void schedule_learn(Schedule *schedule, const Clock *clock)
{
    clock_join(schedule, &schedule->known, clock);
}

bool schedule_knows(const Schedule *schedule, const Clock *clock);

/* All that can run has ended. True if any of that is news. */
bool schedule_learn_all(Schedule *schedule);

static inline bool schedule_is_pending(const Schedule *schedule, uint32_t queue, uint64_t batch)
{
    return batch > schedule->known.of[queue] && !schedule->blind;
}

/* Null without memory. Either way it has a number. */
static inline AccessSite *schedule_add_site(Device *device, uint32_t *number)
{
    Schedule *schedule = device->schedule;
    if (UNLIKELY(!schedule->sites))
        schedule->sites = memory_take(&device->allocator, MAX_KEPT_SITES * sizeof(AccessSite));
    *number = schedule->sites ? schedule->site_count++ : schedule->site_count - MAX_KEPT_SITES - 1;
    return schedule->sites ? &schedule->sites[*number % MAX_KEPT_SITES] : NULL;
}

/* Null if it has been forgotten. */
static inline const AccessSite *schedule_site(const Schedule *schedule, uint32_t number)
{
    uint32_t age = schedule->site_count - number;
    return age - 1 < MAX_KEPT_SITES && schedule->sites ? &schedule->sites[number % MAX_KEPT_SITES] : NULL;
}
