#include "queue/schedule.h"

Queue *schedule_queue(Schedule *schedule, VkQueue handle)
{
    for (uint32_t i = PRESENTATION_ENGINE + 1; i < schedule->queue_count; i++)
        if (schedule->queues[i].handle == handle)
            return &schedule->queues[i];
    if (schedule->queue_count == QUEUE_SLOTS) {
        if (!schedule->blind)
            schedule_lose(schedule, LOSS_QUEUES);
        schedule->blind = true;
        return NULL;
    }
    Queue *queue = &schedule->queues[schedule->queue_count++];
    queue->handle = handle;
    return queue;
}

void clock_join(const Schedule *schedule, Clock *clock, const Clock *other)
{
    for (uint32_t i = 0; i < schedule->queue_count; i++)
        clock->of[i] = other->of[i] > clock->of[i] ? other->of[i] : clock->of[i];
}

void clock_meet(const Schedule *schedule, Clock *clock, const Clock *other)
{
    for (uint32_t i = 0; i < schedule->queue_count; i++)
        clock->of[i] = other->of[i] < clock->of[i] ? other->of[i] : clock->of[i];
}

bool schedule_knows(const Schedule *schedule, const Clock *clock)
{
    for (uint32_t i = 0; i < schedule->queue_count; i++)
        if (clock->of[i] > schedule->known.of[i])
            return false;
    return true;
}

bool schedule_learn_all(Schedule *schedule)
{
    bool news = false;
    for (uint32_t i = 0; i < schedule->queue_count; i++) {
        news |= !schedule_knows(schedule, &schedule->queues[i].after);
        schedule_learn(schedule, &schedule->queues[i].after);
    }
    return news;
}
