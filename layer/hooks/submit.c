/* Submits. Each is recorded before it goes down, since another thread may see it end before the driver has returned. */
#include "frames/frames.h"
#include "hooks/hooks.h"
#include "queue/signals.h"
#include "rules/layout/finding.h"
#include "rules/lifetime/stamp.h"
#include "rules/rules.h"

static void name_timeline(const Device *device, const Semaphores *signals, Use *use)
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

static void record_batch(Device *device, Queue *queue, const Batch *batch, Use *use, WrongLayout **wrong)
{
    use->batch = ++queue->after.of[use->queue];
    for (uint32_t i = 0; i < batch->waits.count; i++) {
        Semaphore *semaphore = semaphore_find(device, semaphore_at(&batch->waits, i));
        semaphore_await(device->schedule, semaphore, value_for(semaphore, &batch->waits, i), &queue->after);
    }
    name_timeline(device, &batch->signals, use);
    for (uint32_t i = 0; i < batch->count; i++) {
        const CommandBuffer *buffer = command_buffer_find(device, buffer_at(batch, i));
        if (device->groups & GROUP_LAYOUTS)
            layouts_play_submitted(device, buffer, wrong);
        if (buffer && (device->groups & GROUP_IN_USE))
            stamp_objects(device, buffer, use);
    }
    for (uint32_t i = 0; i < batch->signals.count; i++) {
        Semaphore *semaphore = semaphore_find(device, semaphore_at(&batch->signals, i));
        semaphore_signal(device, semaphore, value_for(semaphore, &batch->signals, i), &queue->after);
    }
}

static COLD void tell_of_submission(const Device *device, const Submission *submission, WrongLayout *wrong,
                                    const Check *check)
{
    Marks marks = {0};
    report_wrong_layouts(device, wrong, check, &marks);
    for (uint32_t i = 0; device->frames && i < submission->count; i++) {
        const Batch batch = batch_at(submission, i);
        for (uint32_t j = 0; j < batch.count; j++) {
            const CommandBuffer *buffer = command_buffer_find(device, buffer_at(&batch, j));
            if (buffer)
                frames_submit(device, buffer, &marks);
        }
    }
    if (device->frames && submission->fence)
        frames_end(device, END_OF_WORK);
}

static void record_submission(Device *device, Check *check, VkQueue handle, const Submission *submission)
{
    Use use = {.submitted = device_site(device), .fence = HANDLE_BITS(submission->fence)};
    WrongLayout *wrong = NULL;
    Labels labels;
    lock_take(&device->lock);
    Queue *queue = schedule_queue(device->schedule, handle);
    if (queue) {
        use.queue = queue_index(device->schedule, queue);
        for (uint32_t i = 0; i < submission->count; i++) {
            const Batch batch = batch_at(submission, i);
            record_batch(device, queue, &batch, &use, &wrong);
        }
        fence_signal(device->schedule, fence_find(device, submission->fence), &queue->after);
        if (wrong)
            labels = queue->labels;
    }
    lock_release(&device->lock);
    if (UNLIKELY(wrong || device->frames))
        tell_of_submission(device, submission, wrong,
                           &(Check){.call = check->call, .stack = use.submitted, .queue_labels = &labels});
    if (UNLIKELY(!queue))
        report_past_limit(check, "queue", MAX_QUEUES + 1, MAX_QUEUES, "image layouts and objects in use");
}

/* True if the command buffer must not reach the driver. */
static bool check_buffer(Check *check, const Device *device, const Submission *submission, const Batch *batch,
                         uint32_t number, uint32_t index)
{
    const CommandBuffer *buffer = command_buffer_find(device, buffer_at(batch, index));
    check->skip = false;
    if (buffer)
        rules_buffer_alive(check, device, buffer, submission->second ? USED_BY_SUBMIT_2 : USED_BY_SUBMIT, number,
                           index);
    return check->skip;
}

/* After a failure, what has been recorded has not happened. */
static VkResult unless_failed(Device *device, VkResult result)
{
    if (UNLIKELY(result != VK_SUCCESS)) {
        lock_take(&device->lock);
        schedule_learn_all(device->schedule);
        device->schedule->layout_epoch++;
        device->schedule->blind |= result == VK_ERROR_DEVICE_LOST;
        lock_release(&device->lock);
    }
    return result;
}

static VkResult call_down(Device *device, Check *check, VkQueue queue, const Submission *submission,
                          PFN_vkQueueSubmit2 second)
{
    record_submission(device, check, queue, submission);
    return unless_failed(
        device, second ? second(queue, submission->count, submission->second, submission->fence)
                       : device->next.QueueSubmit(queue, submission->count, submission->first, submission->fence));
}

/* Submits the batches without their command buffers, so that nothing waits for ever for their fence or semaphores. */
static COLD VkResult submit_emptied(Device *device, Check *check, VkQueue queue, Submission submission,
                                    PFN_vkQueueSubmit2 second)
{
    size_t size = submission.count * (second ? sizeof(VkSubmitInfo2) : sizeof(VkSubmitInfo));
    const void *given = second ? (const void *)submission.second : submission.first;
    void *copy = given ? memory_take(&device->allocator, size) : NULL;
    if (!copy)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    memcpy(copy, given, size);
    bool possible = true;
    for (uint32_t i = 0; i < submission.count; i++) {
        if (second) {
            ((VkSubmitInfo2 *)copy)[i].commandBufferInfoCount = 0;
        } else {
            ((VkSubmitInfo *)copy)[i].commandBufferCount = 0;
            possible &= !chain_find(submission.first[i].pNext, VK_STRUCTURE_TYPE_DEVICE_GROUP_SUBMIT_INFO);
        }
    }
    submission.first = second ? NULL : copy;
    submission.second = second ? copy : NULL;
    VkResult result = possible ? call_down(device, check, queue, &submission, second) : VK_ERROR_VALIDATION_FAILED_EXT;
    memory_free(&device->allocator, copy);
    return result;
}

static VkResult submit(Device *device, const char *call, VkQueue queue, const Submission *submission,
                       PFN_vkQueueSubmit2 second)
{
    Check check = device_check(device, call);
    bool skip = false;
    for (uint32_t i = 0; i < submission->count; i++) {
        const Batch batch = batch_at(submission, i);
        for (uint32_t j = 0; j < batch.count; j++)
            skip |= check_buffer(&check, device, submission, &batch, i, j);
    }
    if (LIKELY(!skip))
        return call_down(device, &check, queue, submission, second);

    /* The program may count on the layouts that the command buffers would have left. */
    lock_take(&device->lock);
    device->schedule->layout_epoch++;
    lock_release(&device->lock);
    if (device->instance->settings.on_error != ON_ERROR_SKIP)
        return VK_ERROR_VALIDATION_FAILED_EXT;
    return submit_emptied(device, &check, queue, *submission, second);
}

VkResult hook_QueueSubmit(VkQueue queue, uint32_t count, const VkSubmitInfo *infos, VkFence fence)
{
    return submit(device_of(queue), "vkQueueSubmit", queue,
                  &(Submission){.count = count, .first = infos, .fence = fence}, NULL);
}

VkResult hook_QueueSubmit2(VkQueue queue, uint32_t count, const VkSubmitInfo2 *infos, VkFence fence)
{
    Device *device = device_of(queue);
    return submit(device, "vkQueueSubmit2", queue, &(Submission){.count = count, .second = infos, .fence = fence},
                  device->next.QueueSubmit2);
}

VkResult hook_QueueSubmit2KHR(VkQueue queue, uint32_t count, const VkSubmitInfo2 *infos, VkFence fence)
{
    Device *device = device_of(queue);
    return submit(device, "vkQueueSubmit2KHR", queue, &(Submission){.count = count, .second = infos, .fence = fence},
                  device->next.QueueSubmit2KHR);
}

VkResult hook_QueueBindSparse(VkQueue queue, uint32_t count, const VkBindSparseInfo *infos, VkFence fence)
{
    Device *device = device_of(queue);
    Check check = device_check(device, "vkQueueBindSparse");
    record_submission(device, &check, queue, &(Submission){.count = count, .sparse = infos, .fence = fence});
    return unless_failed(device, device->next.QueueBindSparse(queue, count, infos, fence));
}
