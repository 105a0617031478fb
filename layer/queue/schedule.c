#include "queue/schedule.h"

Queue *schedule_queue(Schedule *schedule, VkQueue handle)
{
    for (uint32_t i = 0; i < schedule->queue_count; i++)
        if (schedule->queues[i].handle == handle)
            return &schedule->queues[i];
    if (schedule->queue_count == MAX_QUEUES) {
        schedule->blind = true;
        return NULL;
    }
    Queue *queue = &schedule->queues[schedule->queue_count++];
    queue->handle = handle;
    return queue;
}

void clock_join(const Schedule *schedule, Clock *clock, const Clock *other)
{
    clock->open |= other->open;
    for (uint32_t i = 0; i < schedule->queue_count; i++)
        clock->of[i] = other->of[i] > clock->of[i] ? other->of[i] : clock->of[i];
}

static uint64_t reach(const Schedule *schedule, const Clock *clock, uint32_t queue)
{
    return clock->open && schedule->late.of[queue] > clock->of[queue] ? schedule->late.of[queue] : clock->of[queue];
}

void clock_meet(const Schedule *schedule, Clock *clock, const Clock *other)
{
    for (uint32_t i = 0; i < schedule->queue_count; i++) {
        uint64_t first = reach(schedule, clock, i);
        uint64_t second = reach(schedule, other, i);
        clock->of[i] = first < second ? first : second;
    }
    clock->open = false;
}

void schedule_learn(Schedule *schedule, const Clock *clock)
{
    clock_join(schedule, &schedule->known, clock);
    if (clock->open)
        clock_join(schedule, &schedule->known, &schedule->late);
}

void schedule_leak(Schedule *schedule, const Clock *clock)
{
    schedule_learn(schedule, clock);
    schedule->late_is_known |= clock->open;
}

void schedule_learn_all(Schedule *schedule)
{
    for (uint32_t i = 0; i < schedule->queue_count; i++)
        schedule->known.of[i] = schedule->queues[i].after.of[i];
}

void schedule_add_late(Schedule *schedule, const Clock *clock)
{
    clock_join(schedule, &schedule->late, clock);
    if (schedule->late_is_known)
        schedule_learn(schedule, clock);
}
