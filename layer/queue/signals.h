/* Fences and semaphores: the clocks that they carry. The caller holds the device's lock, and a null record is accepted
 * everywhere. */
#pragma once

#include "objects/records.h"
#include "queue/schedule.h"

typedef struct {
    Object object;
    bool external; /* it may be waited for out of the layer's sight */
    bool armed;    /* it is signalled, or will be */
    Clock clock;
} Fence;

typedef struct {
    uint64_t value;
    Clock clock; /* those of the earlier signals included */
} Signal;

typedef struct {
    Object object;
    bool external, timeline;
    Clock clock; /* of a binary one */

    /* Of a timeline. */
    uint64_t seen;    /* the highest value that the host has seen */
    uint64_t highest; /* that has been signalled or submitted */
    uint64_t awaited; /* by a queue; it is an early wait while this is above `highest` */
    uint32_t count, capacity;
    Signal *signals; /* those above `seen`, in order */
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
/* What it means that the fence is signalled. Null if it cannot be, or if that is not known. */
const Clock *fence_meaning(const Fence *fence);

void semaphore_signal(Device *device, Semaphore *semaphore, uint64_t value, const Clock *clock);
/* A wait on a queue. */
void semaphore_await(Schedule *schedule, Semaphore *semaphore, uint64_t value, Clock *clock);
/* What it means that a timeline has reached the value. Null if it cannot have, or if that is not known. */
const Clock *semaphore_meaning(const Semaphore *semaphore, uint64_t value);
/* The host has seen that it has. */
void semaphore_seen(Device *device, Semaphore *semaphore, uint64_t value);

extern const ObjectType semaphore_type;
