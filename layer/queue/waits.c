#include "queue/waits.h"

#include "objects/swapchain.h"
#include "queue/operations.h"
#include "queue/signals.h"

/* What several clocks have in common. */
typedef struct {
    bool any;
    Clock clock;
} Common;

static void common_add(const Schedule *schedule, Common *common, const Clock *clock)
{
    if (common->any)
        clock_meet(schedule, &common->clock, clock);
    else
        *common = (Common){true, *clock};
}

/* Past an unordered wait, the program may know that a signal cannot have come where the layer does not. */
static bool knows_what_can_come(const Schedule *schedule)
{
    return !schedule->unordered_waits;
}

void learn_from_fences(Device *device, uint32_t count, const VkFence *fences, bool all)
{
    uint32_t waiting = 0;
    bool armed = false;
    for (uint32_t i = 0; UNLIKELY(device->schedule->waiting_count) && i < count; i++) {
        const Fence *fence = fence_find(device, fences[i]);
        waiting += fence && fence->state == FENCE_WAITING;
        armed |= !fence || fence->external || fence->state == FENCE_ARMED;
    }
    if (waiting && (all || !armed))
        operations_force(device, LOSS_UNSEEN_SIGNAL);

    all |= !knows_what_can_come(device->schedule);
    Common common;
    common.any = false;
    for (uint32_t i = 0; i < count; i++) {
        const Fence *fence = fence_find(device, fences[i]);
        if (fence && fence->state == FENCE_ARMED && all)
            schedule_learn(device->schedule, &fence->clock);
        else if (fence && fence->state == FENCE_ARMED)
            common_add(device->schedule, &common, &fence->clock);
    }
    if (common.any)
        schedule_learn(device->schedule, &common.clock);
}

static void learn_from_timeline(Device *device, Semaphore *semaphore, uint64_t value)
{
    /* No batch waits for an external one, so this only matters if a signal has come in a way that the layer cannot see.
     */
    if (UNLIKELY(value > semaphore->reached) && device->schedule->waiting_count &&
        (!semaphore->external || semaphore->submitted >= value))
        operations_force(device, LOSS_UNSEEN_SIGNAL);
    semaphore_seen(device, semaphore, value);
}

void learn_from_timelines(Device *device, uint32_t count, const VkSemaphore *semaphores, const uint64_t *values,
                          bool all)
{
    Common common;
    common.any = false;
    for (uint32_t i = 0; i < count; i++) {
        Semaphore *semaphore = semaphore_find(device, semaphores[i]);
        if (!semaphore || !semaphore->timeline)
            continue;
        if (all)
            learn_from_timeline(device, semaphore, values[i]);
        else if (values[i] <= semaphore->reached && !knows_what_can_come(device->schedule))
            schedule_learn(device->schedule, semaphore_meaning(device->schedule, semaphore, values[i]));
        else if (values[i] <= semaphore->reached)
            common_add(device->schedule, &common, semaphore_meaning(device->schedule, semaphore, values[i]));
    }
    if (common.any)
        schedule_learn(device->schedule, &common.clock);
}

void learn_from_idle_queue(Device *device, VkQueue handle)
{
    Schedule *schedule = device->schedule;
    const Queue *queue = handle ? schedule_queue(schedule, handle) : NULL;
    if (UNLIKELY(handle ? queue && queue->waiting : schedule->waiting_count != 0))
        operations_force(device, LOSS_UNSEEN_SIGNAL);
    if (queue)
        schedule_learn(schedule, &queue->after);
    else if (!handle)
        schedule_learn_all(schedule);
}

void learn_from_present(Device *device, VkSwapchainKHR handle, uint64_t id)
{
    const Swapchain *swapchain = object_find(device, KIND_SWAPCHAIN, HANDLE_BITS(handle));
    if (!swapchain)
        return;
    /* The wait ends with the first present whose id is at least the given one. */
    const size_t kept = COUNT_OF(swapchain->latest);
    for (uint64_t at = swapchain->present_count > kept ? swapchain->present_count - kept : 0;
         at < swapchain->present_count; at++) {
        schedule_learn(device->schedule, &swapchain->latest[at % kept].clock);
        if (id && swapchain->latest[at % kept].id >= id)
            return;
    }
    if (id && UNLIKELY(device->schedule->waiting_count)) /* the present lies behind a batch that cannot run */
        operations_force(device, LOSS_UNSEEN_SIGNAL);
}
