#include "queue/submit.h"

#include "objects/pending_uses.h"
#include "queue/acquisitions.h"
#include "queue/hazards.h"
#include "queue/image_layouts.h"
#include "queue/operations.h"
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

static void keep_labels(PendingUse *use, const Labels *labels)
{
    char buffer[4 * MAX_LABEL_BYTES + 4 * MAX_LABELS];
    Text all = text_on(buffer, sizeof buffer);
    Text kept = text_on(use->labels, sizeof use->labels);
    text_add_labels(&all, labels);
    text_add_shortened(&kept, all.data, 0);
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
            keep_labels(use, log_labels(&buffer->log, used->shown));
            labels = used->shown.labels;
        }
        const Entry *entry = log_entry(&buffer->log, used->shown.entry);
        use->recorded = entry->stack;
        use->user = entry_user(entry);
        if (UNLIKELY(!pending_uses_add(device, object, use)))
            schedule_lose(device->schedule, LOSS_MEMORY);
    }
    return valid;
}

/* A list's values may be anything unless one of its semaphores is a timeline. */
static void add_semaphores(Device *device, Queue *queue, OperationKind kind, const Semaphores *list)
{
    for (uint32_t i = 0; i < list->count; i++) {
        Semaphore *semaphore = semaphore_find(device, semaphore_at(list, i));
        if (!semaphore)
            continue;
        uint64_t value = semaphore->timeline ? value_at(list, i) : semaphore->submitted;
        operations_add(
            device, queue,
            &(Operation){.kind = kind,
                         .object = ref_of(&semaphore->object),
                         .value = kind == OPERATION_SIGNAL ? semaphore_submit(semaphore, value) : value,
                         .stages = list->of_present
                                       ? 0
                                       : scopes_of((Scope){0}, (Scope){stages_at(list, i), 0}).destination_stages});
    }
}

static void add_fence(Device *device, Queue *queue, VkFence handle)
{
    Fence *fence = fence_find(device, handle);
    if (!fence)
        return;
    fence->state = FENCE_WAITING;
    operations_add(device, queue, &(Operation){.kind = OPERATION_FENCE, .object = ref_of(&fence->object)});
}

static uint16_t stages_before(const Semaphores *signals)
{
    VkPipelineStageFlags2 stages = 0;
    if (!signals->infos || !signals->count)
        return ALL_STAGES;
    for (uint32_t i = 0; i < signals->count; i++)
        stages |= stages_at(signals, i);
    return scopes_of((Scope){stages, 0}, (Scope){0}).source_stages;
}

static void add_batch(Device *device, Queue *queue, const Batch *batch, const char *call, PendingUse *use)
{
    use->batch = ++queue->batches;
    name_timeline(device, &batch->signals, use);
    add_semaphores(device, queue, OPERATION_WAIT, &batch->waits);
    for (uint32_t i = 0; i < batch->count; i++) {
        const CommandBuffer *buffer = command_buffer_find(device, buffer_at(batch, i));
        Operation operation = {.kind = OPERATION_EXECUTE,
                               .stages = stages_before(&batch->signals),
                               .submitter = {call, use->submitted, NULL}};
        if (buffer && use_objects(device, buffer, use)) {
            operation.object = ref_of(&buffer->object);
            operation.value = command_buffer_recording(buffer);
        }
        operations_add(device, queue, &operation);
    }
    add_semaphores(device, queue, OPERATION_SIGNAL, &batch->signals);
}

void queue_submit(Device *device, VkQueue handle, const Submission *submission, const char *call, const Stack *stack)
{
    Queue *queue = schedule_queue(device->schedule, handle);
    if (!queue)
        return;
    PendingUse use = {
        .queue = queue_index(device->schedule, queue), .submitted = stack, .fence = HANDLE_BITS(submission->fence)};
    for (uint32_t i = 0; i < submission->count; i++) {
        const Batch batch = batch_at(submission, i);
        add_batch(device, queue, &batch, call, &use);
    }
    add_fence(device, queue, submission->fence);
    operations_resume(device);
    block_cache_tick(&device->blocks);
}

void queue_submit_failed(Device *device)
{
    operations_force(device, LOSS_FAILED_SUBMIT);
    image_layouts_forget(device);
}

void queue_signal_from_host(Device *device, VkSemaphore handle, uint64_t value)
{
    static const Clock nothing;
    Semaphore *semaphore = semaphore_find(device, handle);
    if (!semaphore)
        return;
    semaphore_signal(device, semaphore, semaphore_submit(semaphore, value), &nothing);
    semaphore_confirm(device, semaphore, value);
    operations_resume(device);
}

void queue_present(Device *device, VkQueue handle, const VkPresentInfoKHR *info, const Stack *stack)
{
    const VkStructureType second_form = 1000479001; /* VkPresentId2KHR, which has the members of VkPresentIdKHR */
    const VkPresentIdKHR *ids = chain_find(info->pNext, VK_STRUCTURE_TYPE_PRESENT_ID_KHR);
    const VkSwapchainPresentFenceInfoEXT *fences =
        chain_find(info->pNext, VK_STRUCTURE_TYPE_SWAPCHAIN_PRESENT_FENCE_INFO_EXT);
    Queue *queue = schedule_queue(device->schedule, handle);
    if (!queue)
        return;
    ids = ids ? ids : chain_find(info->pNext, second_form);
    add_semaphores(
        device, queue, OPERATION_WAIT,
        &(Semaphores){.count = info->waitSemaphoreCount, .handles = info->pWaitSemaphores, .of_present = true});
    for (uint32_t i = 0; info->pSwapchains && info->pImageIndices && i < info->swapchainCount; i++) {
        const Object *swapchain = object_find(device, KIND_SWAPCHAIN, HANDLE_BITS(info->pSwapchains[i]));
        if (swapchain)
            operations_add(device, queue,
                           &(Operation){.kind = OPERATION_PRESENT,
                                        .object = ref_of(swapchain),
                                        .value = info->pImageIndices[i],
                                        .element = i,
                                        .submitter = {"vkQueuePresentKHR", stack, NULL},
                                        .present_id = ids && ids->pPresentIds && i < ids->swapchainCount
                                                          ? ids->pPresentIds[i]
                                                          : 0});
    }
    for (uint32_t i = 0; fences && fences->pFences && i < fences->swapchainCount; i++)
        add_fence(device, queue, fences->pFences[i]);
}

/* True if a present of that image is waiting. */
static COLD bool present_is_waiting(const Schedule *schedule, const Swapchain *swapchain, uint32_t index)
{
    for (uint32_t i = 0; i < schedule->queue_count; i++)
        for (const Operation *operation = schedule->queues[i].waiting; operation; operation = operation->next)
            if (operation->kind == OPERATION_PRESENT && operation->object.serial == swapchain->object.serial &&
                operation->value == index)
                return true;
    return false;
}

static void hold_image(Device *device, Swapchain *swapchain, uint32_t index, Loss if_waiting)
{
    if (UNLIKELY(device->schedule->waiting_count) && present_is_waiting(device->schedule, swapchain, index))
        operations_force(device, if_waiting);
    acquisition_set(device, swapchain, index, (Acquisition){ACQUIRED, NULL});
}

void queue_present_failed(Device *device, const VkPresentInfoKHR *info)
{
    for (uint32_t i = 0; info->pSwapchains && info->pImageIndices && i < info->swapchainCount; i++) {
        Swapchain *swapchain = object_find(device, KIND_SWAPCHAIN, HANDLE_BITS(info->pSwapchains[i]));
        if (swapchain && info->pImageIndices[i] < swapchain->acquisition_count)
            hold_image(device, swapchain, info->pImageIndices[i], LOSS_FAILED_SUBMIT);
    }
}

void queue_release(Device *device, const VkReleaseSwapchainImagesInfoEXT *info, const Stack *stack)
{
    Swapchain *swapchain = object_find(device, KIND_SWAPCHAIN, HANDLE_BITS(info->swapchain));
    for (uint32_t i = 0; swapchain && info->pImageIndices && i < info->imageIndexCount; i++)
        acquisition_set(device, swapchain, info->pImageIndices[i], (Acquisition){RELEASED, stack});
}

void queue_acquire(Device *device, const VkAcquireNextImageInfoKHR *info, uint32_t index, const char *call,
                   const Stack *stack)
{
    Swapchain *swapchain = object_find(device, KIND_SWAPCHAIN, HANDLE_BITS(info->swapchain));
    Semaphore *semaphore = semaphore_find(device, info->semaphore);
    Fence *fence = fence_find(device, info->fence);
    if (!swapchain)
        return;
    hold_image(device, swapchain, index, LOSS_UNSEEN_SIGNAL);
    Clock *clock = swapchain_presents(swapchain, index);
    clock->of[PRESENTATION_ENGINE] = ++device->schedule->queues[PRESENTATION_ENGINE].batches;
    if (hazards_are_followed(device))
        hazards_acquire(device, swapchain_image(swapchain, index), clock->of[PRESENTATION_ENGINE], call, stack);
    if (semaphore)
        semaphore_signal(device, semaphore, semaphore_submit(semaphore, 0), clock);
    if (fence)
        fence_signal(device->schedule, fence, clock);
}
