#include "queue/operations.h"

#include "queue/acquisitions.h"
#include "queue/contents.h"
#include "queue/hazards.h"
#include "queue/image_layouts.h"
#include "queue/queries.h"
#include "queue/signals.h"

typedef struct {
    Operation operation;
    Labels labels;
} WaitingOperation;

/* False if it cannot end yet. */
static bool apply_wait(Device *device, Queue *queue, const Operation *operation, bool forced)
{
    Schedule *schedule = device->schedule;
    Semaphore *semaphore = ref_find(device, KIND_SEMAPHORE, operation->object);
    if (!semaphore)
        return true;
    if (operation->value > semaphore->reached) {
        /* Its signal may come from outside, so there is no telling when the wait ends. */
        bool external = semaphore->timeline && (semaphore->external || object_state(&semaphore->object));
        if (!external && !forced)
            return false;
        if (external && !semaphore->passed)
            schedule_lose(schedule, LOSS_EXTERNAL_WAIT);
        if (semaphore->timeline)
            semaphore_pass(schedule, semaphore, operation->value);
    }
    const Clock *clock = semaphore_meaning(schedule, semaphore, operation->value);
    clock_join(schedule, &queue->after, clock);
    if (device->groups & GROUP_HAZARDS)
        hazards_wait(device, queue, clock, operation->stages);
    return true;
}

/* A batch that is forced may have ended long ago, and another thread may be recording its command buffers again. */
static void apply_commands(Device *device, Queue *queue, const Operation *operation, bool forced)
{
    Schedule *schedule = device->schedule;
    const CommandBuffer *buffer = forced ? NULL : ref_find(device, KIND_COMMAND_BUFFER, operation->object);
    if (buffer && command_buffer_recording(buffer) != operation->value)
        buffer = NULL;
    if (buffer && order_is_known(device) && hazards_are_followed(device))
        hazards_apply(device, queue, buffer, &operation->submitter, operation->stages);
    if (buffer && order_is_known(device) && contents_are_followed(device))
        contents_apply(device, buffer);
    if (buffer && order_is_known(device))
        image_layouts_apply(device, buffer, &operation->submitter);
    else
        image_layouts_forget(device);
    if (buffer && order_is_known(device))
        acquisitions_check_uses(device, buffer, &operation->submitter);
    if (buffer)
        queries_write(device, &buffer->summary, &queue->after);
    if (forced || (buffer && buffer->summary.lost)) /* it may write any query */
        schedule_learn(schedule, &queue->after);
}

static void check_present(Device *device, const Swapchain *swapchain, const Operation *operation)
{
    uint32_t index = (uint32_t)operation->value;
    Image *image = swapchain_image(swapchain, index);
    if (!acquisitions_check_present(device, swapchain, index, operation->element, &operation->submitter) || !image)
        return;
    image_layouts_present(device, image, operation->element, &operation->submitter);
    if (order_is_known(device))
        contents_present(device, image, &operation->submitter);
}

static void apply_present(Device *device, Queue *queue, const Operation *operation, bool forced)
{
    Swapchain *swapchain = ref_find(device, KIND_SWAPCHAIN, operation->object);
    if (!swapchain)
        return;
    if (!forced && !device->schedule->blind)
        check_present(device, swapchain, operation);
    if (!swapchain->shared)
        acquisition_set(device, swapchain, (uint32_t)operation->value,
                        (Acquisition){PRESENTED, operation->submitter.stack});
    if (order_is_known(device) && hazards_are_followed(device))
        hazards_present(device, queue, swapchain_image(swapchain, operation->value), &operation->submitter);
    size_t at = swapchain->present_count++ % COUNT_OF(swapchain->latest);
    clock_join(device->schedule, swapchain_presents(swapchain, operation->value), &queue->after);
    clock_join(device->schedule, &swapchain->latest[at].clock, &queue->after);
    swapchain->latest[at].id = operation->present_id;
}

/* False, with nothing done, if it cannot run yet. */
static bool apply(Device *device, Queue *queue, const Operation *operation, bool forced)
{
    queue->running = operation->batch;
    if (operation->kind == OPERATION_WAIT)
        return apply_wait(device, queue, operation, forced);
    queue->after.of[queue_index(device->schedule, queue)] = operation->batch;
    if (operation->kind == OPERATION_EXECUTE) {
        apply_commands(device, queue, operation, forced);
    } else if (operation->kind == OPERATION_SIGNAL) {
        Semaphore *semaphore = ref_find(device, KIND_SEMAPHORE, operation->object);
        if (semaphore)
            semaphore_signal(device, semaphore, operation->value, &queue->after);
    } else if (operation->kind == OPERATION_FENCE) {
        Fence *fence = ref_find(device, KIND_FENCE, operation->object);
        if (fence)
            fence_signal(device->schedule, fence, &queue->after);
    } else {
        apply_present(device, queue, operation, forced);
    }
    return true;
}

static void drop_first(Device *device, Queue *queue)
{
    Operation *first = queue->waiting;
    queue->waiting = first->next;
    device->schedule->waiting_count--;
    block_give(&device->blocks, first, sizeof(WaitingOperation));
}

static COLD void add_waiting(Device *device, Queue *queue, const Operation *operation)
{
    bool room = device->schedule->waiting_count < MAX_WAITING_OPERATIONS;
    WaitingOperation *waiting = room ? block_take(&device->blocks, sizeof *waiting) : NULL;
    if (!waiting) {
        operations_force(device, room ? LOSS_MEMORY : LOSS_WAITING_OPERATIONS);
        apply(device, queue, operation, true);
        return;
    }
    *waiting = (WaitingOperation){*operation, queue->labels};
    waiting->operation.submitter.labels = &waiting->labels;
    *(queue->waiting ? queue->waiting_end : &queue->waiting) = &waiting->operation;
    queue->waiting_end = &waiting->operation.next;
    device->schedule->waiting_count++;
}

void operations_add(Device *device, Queue *queue, Operation *operation)
{
    operation->batch = queue->batches;
    operation->submitter.labels = &queue->labels;
    if (UNLIKELY(queue->waiting || !apply(device, queue, operation, false)))
        add_waiting(device, queue, operation);
}

/* True if it has applied any. */
static bool apply_waiting(Device *device, bool forced)
{
    Schedule *schedule = device->schedule;
    uint32_t before = schedule->waiting_count;
    for (Queue *queue = schedule->queues; queue < schedule->queues + schedule->queue_count; queue++)
        while (queue->waiting && apply(device, queue, queue->waiting, forced))
            drop_first(device, queue);
    return schedule->waiting_count < before;
}

void operations_resume(Device *device)
{
    while (UNLIKELY(device->schedule->waiting_count) && apply_waiting(device, false))
        continue;
}

void operations_force(Device *device, Loss why)
{
    apply_waiting(device, true);
    schedule_learn_all(device->schedule);
    if (!device->schedule->blind)
        schedule_lose(device->schedule, why);
}

void operations_free(Device *device)
{
    for (uint32_t i = 0; i < device->schedule->queue_count; i++)
        while (device->schedule->queues[i].waiting)
            drop_first(device, &device->schedule->queues[i]);
}
