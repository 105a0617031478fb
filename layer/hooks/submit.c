/* Submits. */
#include "queue/submit.h"
#include "frames/frames.h"
#include "hooks/hooks.h"
#include "queue/image_layouts.h"
#include "queue/schedule.h"
#include "rules/layout/finding.h"
#include "rules/rules.h"

static COLD void report_submission(const Device *device, const Submission *submission, Mismatches *mismatches)
{
    Marks marks = {0};
    report_layout_mismatches(device, mismatches, &marks);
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

static void record_submission(Device *device, Check *check, VkQueue queue, const Submission *submission)
{
    Mismatches mismatches = {0};
    bool known = queue_submit(device, queue, submission, check->call, device_site(device), &mismatches);
    if (UNLIKELY(mismatches.first || device->frames))
        report_submission(device, submission, &mismatches);
    if (UNLIKELY(!known))
        report_past_limit(check, "queue", MAX_QUEUES + 1, MAX_QUEUES, "layouts and objects in use");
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
        image_layouts_forget(device);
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
    image_layouts_forget(device);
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
