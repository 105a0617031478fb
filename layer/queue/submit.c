#include "queue/submit.h"

#include "objects/pending_uses.h"
#include "queue/image_layouts.h"
#include "queue/signals.h"

static void name_timeline(const Device *device, const Semaphores *signals, PendingUse *use)
{
    use->timeline = 0;
    for (uint32_t i = 0; i < signals->count && !use->timeline; i++) {
        const Semaphore *semaphore = semaphore_find(device, semaphore_at(signals, i));
        if (semaphore && semaphore->timeline) {
            use->timeline = semaphore->object.handle;
            use->value = value_at(signals, i);
        }
    }
}

static uint64_t value_for(const Semaphore *semaphore, const Semaphores *list, uint32_t i)
{
    return semaphore && semaphore->timeline ? value_at(list, i) : 0;
}

/* Marks what the command buffer uses. `use` has all that does not come from the log. False if it has become invalid. */
static bool use_objects(Device *device, const CommandBuffer *buffer, PendingUse *use)
{
    bool valid = command_buffer_state(buffer) == STATE_EXECUTABLE;
    uint32_t labels = NO_ENTRY;
    use->labels[0] = '\0';
    for (uint32_t i = 0; i < summary_object_count(&buffer->summary); i++) {
        const UsedObject *used = summary_object(&buffer->summary, i);
        Object *object = used_object_find(device, &buffer->summary, used);
        valid &= object || used->kind == KIND_IMAGE;
        if (!object || used->kind == KIND_COMMAND_BUFFER || !(device->groups & GROUP_IN_USE))
            continue;
        if (UNLIKELY(used->shown.labels != labels)) {
            Text text = text_on(use->labels, sizeof use->labels);
            text_add_labels(&text, log_labels(&buffer->log, used->shown));
            labels = used->shown.labels;
        }
        const Entry *entry = log_entry(&buffer->log, used->shown.entry);
        use->recorded = entry->stack;
        use->by_barrier = entry->kind != ENTRY_BEGIN;
        pending_uses_add(device, object, use);
    }
    return valid;
}

static void record_batch(Device *device, Queue *queue, const Batch *batch, PendingUse *use, Mismatches *mismatches)
{
    Schedule *schedule = device->schedule;
    use->batch = ++queue->after.of[use->queue];
    for (uint32_t i = 0; i < batch->waits.count; i++) {
        Semaphore *semaphore = semaphore_find(device, semaphore_at(&batch->waits, i));
        semaphore_await(schedule, semaphore, value_for(semaphore, &batch->waits, i), &queue->after);
    }
    name_timeline(device, &batch->signals, use);
    for (uint32_t i = 0; i < batch->count; i++) {
        const CommandBuffer *buffer = command_buffer_find(device, buffer_at(batch, i));
        if (buffer && use_objects(device, buffer, use) && !schedule->early_waits && !schedule->blind &&
            !unknown_commands_may(device, MAY_CHANGE_LAYOUTS))
            image_layouts_apply(device, buffer, mismatches);
        else
            image_layouts_forget(device);
    }
    for (uint32_t i = 0; i < batch->signals.count; i++) {
        Semaphore *semaphore = semaphore_find(device, semaphore_at(&batch->signals, i));
        semaphore_signal(device, semaphore, value_for(semaphore, &batch->signals, i), &queue->after);
    }
}

bool queue_submit(Device *device, VkQueue handle, const Submission *submission, const char *call, const Stack *stack,
                  Mismatches *mismatches)
{
    PendingUse use = {.submitted = stack, .fence = HANDLE_BITS(submission->fence)};
    lock_take(&device->lock);
    Queue *queue = schedule_queue(device->schedule, handle);
    if (queue) {
        const Submitter submitter = {call, stack, &queue->labels};
        mismatches->submitter = &submitter;
        use.queue = queue_index(device->schedule, queue);
        for (uint32_t i = 0; i < submission->count; i++) {
            const Batch batch = batch_at(submission, i);
            record_batch(device, queue, &batch, &use, mismatches);
        }
        fence_signal(device->schedule, fence_find(device, submission->fence), &queue->after);
        mismatches->submitter = NULL;
    }
    block_cache_tick(&device->blocks);
    lock_release(&device->lock);
    return queue;
}
