/* Submits. Each is recorded before it goes down, since another thread may see it end before the driver has returned. */
#include "queue/submit.h"
#include "frames/frames.h"
#include "hooks/hooks.h"
#include "queue/image_layouts.h"
#include "queue/schedule.h"
#include "rules/contents.h"
#include "rules/hazard/finding.h"
#include "rules/layout/finding.h"
#include "rules/lifetime/unacquired.h"
#include "rules/rendering/suspension.h"

void unlock_queues(Device *device, const char *call, Marks *marks)
{
    QueueFindings findings = device->schedule->findings;
    device->schedule->findings = (QueueFindings){0};
    lock_release(&device->lock);
    if (UNLIKELY(findings.unacquired))
        report_unacquired(device, findings.unacquired);
    if (UNLIKELY(findings.mismatches.first))
        report_layout_mismatches(device, &findings.mismatches, marks ? marks : &(Marks){0});
    if (UNLIKELY(findings.hazards.first))
        report_hazards(device, &findings.hazards, marks ? marks : &(Marks){0});
    if (UNLIKELY(findings.lost_contents))
        report_lost_contents(device, findings.lost_contents, marks ? marks : &(Marks){0});
    if (UNLIKELY(findings.losses))
        report_queue_losses(device, call, findings.losses);
}

VkResult notice_device_loss(Device *device, VkResult result)
{
    if (UNLIKELY(result == VK_ERROR_DEVICE_LOST)) {
        lock_take(&device->lock);
        device->schedule->blind = true;
        lock_release(&device->lock);
    }
    return result;
}

static COLD NOINLINE void unlock_and_trace(Device *device, const char *call, const Submission *submission)
{
    Marks marks = {0};
    unlock_queues(device, call, &marks);
    for (uint32_t i = 0; i < submission->count; i++) {
        const Batch batch = batch_at(submission, i);
        for (uint32_t j = 0; j < batch.count; j++) {
            const CommandBuffer *buffer = command_buffer_find(device, buffer_at(&batch, j));
            if (buffer)
                frames_submit(device, buffer, &marks);
        }
    }
    if (submission->fence)
        frames_end(device, END_OF_WORK);
}

static void record_submission(Device *device, const char *call, VkQueue queue, const Submission *submission)
{
    const Stack *stack = device_site(device);
    lock_take(&device->lock);
    queue_submit(device, queue, submission, call, stack);
    if (UNLIKELY(device->frames))
        unlock_and_trace(device, call, submission);
    else
        unlock_queues(device, call, NULL);
}

/* True if its command buffers must not reach the driver. */
static bool check_batch(Check *check, const Device *device, const Submission *submission, uint32_t number)
{
    const Batch batch = batch_at(submission, number);
    Suspension suspension = {.use = submission->second ? USED_BY_SUBMIT_2 : USED_BY_SUBMIT, .batch = number};
    bool skip = false;
    for (uint32_t i = 0; i < batch.count; i++) {
        const CommandBuffer *buffer = command_buffer_find(device, buffer_at(&batch, i));
        check->skip = false;
        if (buffer)
            rules_buffer_alive(check, device, buffer, suspension.use, number, i);
        rules_suspension(check, device, &suspension, buffer, i);
        skip |= check->skip;
    }
    rules_suspension_end(check, device, &suspension);
    return skip || check->skip;
}

static VkResult unless_failed(Device *device, const char *call, VkResult result)
{
    if (UNLIKELY(notice_device_loss(device, result) != VK_SUCCESS)) {
        lock_take(&device->lock);
        queue_submit_failed(device);
        unlock_queues(device, call, NULL);
    }
    return result;
}

static VkResult call_down(Device *device, Check *check, VkQueue queue, const Submission *submission,
                          PFN_vkQueueSubmit2 second)
{
    record_submission(device, check->call, queue, submission);
    return unless_failed(
        device, check->call,
        second ? second(queue, submission->count, submission->second, submission->fence)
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
    for (uint32_t i = 0; i < submission->count; i++)
        skip |= check_batch(&check, device, submission, i);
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

VkResult on_QueueSubmit2(Device *device, const char *call, Next_QueueSubmit2 next, VkQueue queue, uint32_t count,
                         const VkSubmitInfo2 *infos, VkFence fence)
{
    return submit(device, call, queue, &(Submission){.count = count, .second = infos, .fence = fence}, next);
}

VkResult hook_QueueBindSparse(VkQueue queue, uint32_t count, const VkBindSparseInfo *infos, VkFence fence)
{
    Device *device = device_of(queue);
    const char *call = "vkQueueBindSparse";
    record_submission(device, call, queue, &(Submission){.count = count, .sparse = infos, .fence = fence});
    return unless_failed(device, call, device->next.QueueBindSparse(queue, count, infos, fence));
}
