/* Fences and semaphores: the clocks that they carry. The caller holds the device's lock.
 *
 * A signal counts here once its batch can run. A binary semaphore numbers its signals, so that it works as a timeline.
 */
#pragma once

#include "objects/records.h"
#include "queue/schedule.h"

typedef enum {
    FENCE_UNSIGNALLED,
    FENCE_WAITING, /* its batch cannot run yet */
    FENCE_ARMED,   /* it is signalled, or will be */
} FenceState;

typedef struct {
    Object object;
    bool external; /* it may be waited for out of the layer's sight */
    FenceState state;
    Clock clock;
} Fence;

typedef struct {
    uint64_t lowest, value; /* they differ if it stands for several signals */
    Clock clock;            /* those of the earlier signals included */
} Signal;

typedef struct {
    Object object;
    bool external, timeline;
    uint64_t submitted; /* the highest value of a signal that has been submitted */
    uint64_t reached;   /* the highest that it has, or will have whatever the program does */
    uint64_t passed;    /* of a timeline: the highest that a queue has gone past unordered, or 0 */
    Clock clock;        /* of a binary one */

    /* Of a timeline: signals[first] to signals[count - 1], in order, are those above `ended`. */
    uint64_t ended; /* the work of the signals up to this value is known to have */
    uint32_t first, count, capacity;
    Signal *signals;
} Semaphore;

/* These two need no lock. Each returns null when memory has run out. */
Fence *fence_new(const Device *device, const VkFenceCreateInfo *info);
Semaphore *semaphore_new(const Device *device, const VkSemaphoreCreateInfo *info);

static inline Fence *fence_find(const Device *device, VkFence handle)
{
    return handle ? object_find(device, KIND_FENCE, HANDLE_BITS(handle)) : NULL;
}

static inline Semaphore *semaphore_find(const Device *device, VkSemaphore handle)
{
    return handle ? object_find(device, KIND_SEMAPHORE, HANDLE_BITS(handle)) : NULL;
}

void fence_signal(Schedule *schedule, Fence *fence, const Clock *clock);

/* For a signal that is submitted. Returns its value; `value` counts only for a timeline. */
uint64_t semaphore_submit(Semaphore *semaphore, uint64_t value);
void semaphore_signal(Device *device, Semaphore *semaphore, uint64_t value, const Clock *clock);

/* What it means that the semaphore has that value, which it has reached. */
const Clock *semaphore_meaning(Schedule *schedule, const Semaphore *semaphore, uint64_t value);

/* A queue goes on past a wait for a timeline value that has not been reached. The order of batches is then not known,
 * and no signal from a queue can change that, since it may itself lie behind the wait. */
void semaphore_pass(Schedule *schedule, Semaphore *semaphore, uint64_t value);
/* What ends that: the host has signalled the value, or has seen it. */
void semaphore_confirm(Device *device, Semaphore *semaphore, uint64_t value);

/* The host has seen that a timeline has the value. */
void semaphore_seen(Device *device, Semaphore *semaphore, uint64_t value);

extern const ObjectType semaphore_type;
