#include "queue/signals.h"

#include "base/chain.h"

#include <string.h>

/* Whatever else extends their create infos exports them. */
static bool has_other_than(const void *chain, VkStructureType type)
{
    const VkBaseInStructure *first = chain;
    return first && (first->sType != type || first->pNext);
}

Fence *fence_new(const Device *device, const VkFenceCreateInfo *info)
{
    Fence *fence = object_new_inner(device, KIND_FENCE, sizeof *fence);
    if (fence)
        *fence = (Fence){
            .object = fence->object, .external = info->pNext, .armed = info->flags & VK_FENCE_CREATE_SIGNALED_BIT};
    return fence;
}

Semaphore *semaphore_new(const Device *device, const VkSemaphoreCreateInfo *info)
{
    const VkSemaphoreTypeCreateInfo *type = chain_find(info->pNext, VK_STRUCTURE_TYPE_SEMAPHORE_TYPE_CREATE_INFO);
    Semaphore *semaphore = object_new_inner(device, KIND_SEMAPHORE, sizeof *semaphore);
    if (!semaphore)
        return NULL;
    *semaphore = (Semaphore){.object = semaphore->object,
                             .external = has_other_than(info->pNext, VK_STRUCTURE_TYPE_SEMAPHORE_TYPE_CREATE_INFO),
                             .timeline = type && type->semaphoreType == VK_SEMAPHORE_TYPE_TIMELINE};
    if (semaphore->timeline)
        semaphore->seen = semaphore->highest = type->initialValue;
    return semaphore;
}

void fence_signal(Schedule *schedule, Fence *fence, const Clock *clock)
{
    if (!fence)
        return;
    if (fence->external || object_state(&fence->object))
        schedule_leak(schedule, clock);
    fence->armed = true;
    fence->clock.open = clock->open;
    memcpy(fence->clock.of, clock->of, schedule->queue_count * sizeof *clock->of);
}

const Clock *fence_meaning(const Fence *fence)
{
    return fence && fence->armed ? &fence->clock : NULL;
}

/* Once the last early wait is over, the batches that it held up run in an order that the layer does not know. */
static void raise_highest(Device *device, Semaphore *semaphore, uint64_t value)
{
    if (value <= semaphore->highest)
        return;
    if (semaphore->awaited > semaphore->highest && semaphore->awaited <= value) {
        device->schedule->early_waits--;
        device->layout_epoch++;
    }
    semaphore->highest = value;
}

/* Of each pair, the earlier value then stands for both clocks. The newest stays as it is. */
static void thin_out(Semaphore *semaphore)
{
    uint32_t kept = 0;
    for (uint32_t i = 0; i < semaphore->count; i += i + 2 < semaphore->count ? 2 : 1) {
        const Signal *later = &semaphore->signals[i + (i + 2 < semaphore->count)];
        semaphore->signals[kept++] = (Signal){semaphore->signals[i].value, later->clock};
    }
    semaphore->count = kept;
}

static void add_signal(Device *device, Semaphore *semaphore, uint64_t value, const Clock *clock)
{
    if (semaphore->count == MAX_PENDING_SIGNALS)
        thin_out(semaphore);
    if (!memory_grow(&device->allocator, &semaphore->signals, semaphore->count, &semaphore->capacity, sizeof(Signal))) {
        schedule_leak(device->schedule, clock);
        return;
    }
    Signal *signal = &semaphore->signals[semaphore->count++];
    *signal = (Signal){value, *clock};
    if (semaphore->count > 1)
        clock_join(device->schedule, &signal->clock, &signal[-1].clock);
}

void semaphore_signal(Device *device, Semaphore *semaphore, uint64_t value, const Clock *clock)
{
    Schedule *schedule = device->schedule;
    if (!semaphore)
        return;
    if (semaphore->external || object_state(&semaphore->object))
        schedule_leak(schedule, clock);
    if (!semaphore->timeline) {
        semaphore->clock = *clock;
        return;
    }
    if (value <= semaphore->highest || semaphore->awaited > semaphore->highest)
        schedule_add_late(schedule, clock);
    if (value > semaphore->highest)
        add_signal(device, semaphore, value, clock);
    else /* it comes before signals that were submitted earlier */
        for (uint32_t i = 0; i < semaphore->count; i++)
            semaphore->signals[i].clock.open = true;
    raise_highest(device, semaphore, value);
}

/* The first signal of at least that value, else the last. There is one. */
static uint32_t signal_for(const Semaphore *semaphore, uint64_t value)
{
    uint32_t at = 0;
    while (at + 1 < semaphore->count && semaphore->signals[at].value < value)
        at++;
    return at;
}

void semaphore_await(Schedule *schedule, Semaphore *semaphore, uint64_t value, Clock *clock)
{
    if (!semaphore)
        return;
    if (!semaphore->timeline) {
        clock_join(schedule, clock, &semaphore->clock);
        return;
    }
    if (value > semaphore->seen && semaphore->count)
        clock_join(schedule, clock, &semaphore->signals[signal_for(semaphore, value)].clock);
    if (value > semaphore->highest) {
        clock->open = true;
        schedule->early_waits += semaphore->awaited <= semaphore->highest;
        semaphore->awaited = value > semaphore->awaited ? value : semaphore->awaited;
    }
}

const Clock *semaphore_meaning(const Semaphore *semaphore, uint64_t value)
{
    static const Clock nothing;
    if (!semaphore || value > semaphore->highest)
        return NULL;
    return value > semaphore->seen && semaphore->count ? &semaphore->signals[signal_for(semaphore, value)].clock
                                                       : &nothing;
}

void semaphore_seen(Device *device, Semaphore *semaphore, uint64_t value)
{
    if (!semaphore || !semaphore->timeline || value <= semaphore->seen)
        return;
    semaphore->seen = value;
    raise_highest(device, semaphore, value);
    if (!semaphore->count)
        return;
    uint32_t at = signal_for(semaphore, value);
    schedule_learn(device->schedule, &semaphore->signals[at].clock);
    uint32_t over = at + (semaphore->signals[at].value <= value);
    semaphore->count -= over;
    memmove(semaphore->signals, semaphore->signals + over, semaphore->count * sizeof(Signal));
}

static void retire(Device *device, Object *semaphore)
{
    raise_highest(device, (Semaphore *)semaphore, UINT64_MAX);
}

static void clear(const Device *device, Object *semaphore)
{
    memory_free(&device->allocator, ((Semaphore *)semaphore)->signals);
}

const ObjectType semaphore_type = {.retire = retire, .clear = clear};
