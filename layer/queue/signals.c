#include "queue/signals.h"

#include "base/chain.h"
#include "queue/image_layouts.h"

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
        *fence = (Fence){.object = fence->object,
                         .external = info->pNext,
                         .state = info->flags & VK_FENCE_CREATE_SIGNALED_BIT ? FENCE_ARMED : FENCE_UNSIGNALLED};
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
        semaphore->ended = semaphore->submitted = semaphore->reached = type->initialValue;
    return semaphore;
}

void fence_signal(Schedule *schedule, Fence *fence, const Clock *clock)
{
    if (fence->external || object_state(&fence->object))
        schedule_learn(schedule, clock);
    fence->state = FENCE_ARMED;
    memcpy(fence->clock.of, clock->of, schedule->queue_count * sizeof *clock->of);
}

uint64_t semaphore_submit(Semaphore *semaphore, uint64_t value)
{
    value = semaphore->timeline ? value : semaphore->submitted + 1;
    semaphore->submitted = value > semaphore->submitted ? value : semaphore->submitted;
    return value;
}

void semaphore_confirm(Device *device, Semaphore *semaphore, uint64_t value)
{
    if (semaphore->passed && semaphore->passed <= value) {
        semaphore->passed = 0;
        device->schedule->unordered_waits--;
        image_layouts_forget(device);
    }
    semaphore->reached = value > semaphore->reached ? value : semaphore->reached;
}

/* Drops the signals that have ended. If too many are left, each pair becomes one, but the newest stays as it is. */
static void make_room(const Schedule *schedule, Semaphore *semaphore)
{
    Signal *signals = semaphore->signals;
    uint32_t kept = 0;
    uint32_t i = semaphore->first;
    for (; i < semaphore->count && schedule_knows(schedule, &signals[i].clock); i++)
        semaphore->ended = signals[i].value;
    for (bool merges = semaphore->count - i == MAX_PENDING_SIGNALS; i < semaphore->count; i++) {
        uint64_t lowest = signals[i].lowest;
        i += merges && i + 2 < semaphore->count;
        signals[kept] = signals[i];
        signals[kept++].lowest = lowest;
    }
    semaphore->first = 0;
    semaphore->count = kept;
}

static void add_signal(Device *device, Semaphore *semaphore, uint64_t value, const Clock *clock)
{
    if (semaphore->count == semaphore->capacity)
        make_room(device->schedule, semaphore);
    if (!memory_grow(&device->allocator, &semaphore->signals, semaphore->count, &semaphore->capacity, sizeof(Signal))) {
        schedule_learn(device->schedule, clock);
        schedule_lose(device->schedule, LOSS_MEMORY);
        return;
    }
    Signal *signal = &semaphore->signals[semaphore->count++];
    *signal = (Signal){value, value, *clock};
    if (semaphore->count > 1)
        clock_join(device->schedule, &signal->clock, &signal[-1].clock);
}

void semaphore_signal(Device *device, Semaphore *semaphore, uint64_t value, const Clock *clock)
{
    /* A wait that it ends may be out of sight, or have been passed already. */
    if (semaphore->external || object_state(&semaphore->object) || semaphore->passed || value <= semaphore->reached)
        schedule_learn(device->schedule, clock);
    if (!semaphore->timeline)
        memcpy(semaphore->clock.of, clock->of, device->schedule->queue_count * sizeof *clock->of);
    else if (value > semaphore->reached)
        add_signal(device, semaphore, value, clock);
    semaphore->reached = value > semaphore->reached ? value : semaphore->reached;
}

/* The first signal of at least that value, else the count. */
static uint32_t signal_for(const Semaphore *semaphore, uint64_t value)
{
    uint32_t low = semaphore->first;
    for (uint32_t high = semaphore->count; low < high;) {
        uint32_t middle = (low + high) / 2;
        if (semaphore->signals[middle].value < value)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

const Clock *semaphore_meaning(Schedule *schedule, const Semaphore *semaphore, uint64_t value)
{
    static const Clock nothing;
    if (!semaphore->timeline)
        return &semaphore->clock;
    if (value <= semaphore->ended || semaphore->first == semaphore->count)
        return &nothing;
    uint32_t at = signal_for(semaphore, value);
    const Signal *signal = &semaphore->signals[at - (at == semaphore->count)];
    if (signal->lowest < signal->value && value < signal->value && !schedule_knows(schedule, &signal->clock))
        schedule_lose(schedule, LOSS_MERGED_SIGNALS);
    return &signal->clock;
}

void semaphore_pass(Schedule *schedule, Semaphore *semaphore, uint64_t value)
{
    schedule->unordered_waits += !semaphore->passed;
    semaphore->passed = value > semaphore->passed ? value : semaphore->passed;
}

void semaphore_seen(Device *device, Semaphore *semaphore, uint64_t value)
{
    schedule_learn(device->schedule, semaphore_meaning(device->schedule, semaphore, value));
    semaphore_confirm(device, semaphore, value);
    semaphore->ended = value > semaphore->ended ? value : semaphore->ended;
    semaphore->first = signal_for(semaphore, value);
    if (semaphore->first < semaphore->count && semaphore->signals[semaphore->first].value == value)
        semaphore->first++;
}

static void retire(Device *device, Object *semaphore)
{
    semaphore_confirm(device, (Semaphore *)semaphore, UINT64_MAX);
}

static void clear(const Device *device, Object *semaphore)
{
    memory_free(&device->allocator, ((Semaphore *)semaphore)->signals);
}

const ObjectType semaphore_type = {.retire = retire, .clear = clear};
