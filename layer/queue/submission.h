/* One call that submits to a queue, whichever of the three commands it is. */
#pragma once

#include "base/chain.h"

/* Either `infos`, or `handles` with the values that a chained structure gives. */
typedef struct {
    uint32_t count, value_count;
    const VkSemaphore *handles;
    const uint64_t *values;
    const VkPipelineStageFlags *stages; /* optional */
    const VkSemaphoreSubmitInfo *infos;
    bool of_present; /* so they hold back no command */
} Semaphores;

typedef struct {
    Semaphores waits, signals;
    uint32_t count;
    const VkCommandBuffer *buffers; /* one of these two */
    const VkCommandBufferSubmitInfo *infos;
} Batch;

/* One of the three arrays is set. */
typedef struct {
    uint32_t count;
    const VkSubmitInfo *first;
    const VkSubmitInfo2 *second;
    const VkBindSparseInfo *sparse;
    VkFence fence;
} Submission;

static inline VkSemaphore semaphore_at(const Semaphores *list, uint32_t i)
{
    if (list->infos)
        return list->infos[i].semaphore;
    return list->handles ? list->handles[i] : VK_NULL_HANDLE;
}

/* It means something only for a timeline, and the array may be anything without one. */
static inline uint64_t value_at(const Semaphores *list, uint32_t i)
{
    if (list->infos)
        return list->infos[i].value;
    return list->values && i < list->value_count ? list->values[i] : 0;
}

static inline VkPipelineStageFlags2 stages_at(const Semaphores *list, uint32_t i)
{
    if (list->infos)
        return list->infos[i].stageMask;
    return list->stages ? list->stages[i] : VK_PIPELINE_STAGE_ALL_COMMANDS_BIT;
}

static inline VkCommandBuffer buffer_at(const Batch *batch, uint32_t i)
{
    if (batch->infos)
        return batch->infos[i].commandBuffer;
    return batch->buffers ? batch->buffers[i] : VK_NULL_HANDLE;
}

static inline Batch batch_at(const Submission *submission, uint32_t i)
{
    if (submission->second) {
        const VkSubmitInfo2 *info = &submission->second[i];
        return (Batch){.waits = {.count = info->waitSemaphoreInfoCount, .infos = info->pWaitSemaphoreInfos},
                       .signals = {.count = info->signalSemaphoreInfoCount, .infos = info->pSignalSemaphoreInfos},
                       .count = info->commandBufferInfoCount,
                       .infos = info->pCommandBufferInfos};
    }
    Batch batch = {0};
    const void *chain = NULL;
    if (submission->first) {
        const VkSubmitInfo *info = &submission->first[i];
        chain = info->pNext;
        batch = (Batch){.waits = {.count = info->waitSemaphoreCount,
                                  .handles = info->pWaitSemaphores,
                                  .stages = info->pWaitDstStageMask},
                        .signals = {.count = info->signalSemaphoreCount, .handles = info->pSignalSemaphores},
                        .count = info->commandBufferCount,
                        .buffers = info->pCommandBuffers};
    } else if (submission->sparse) {
        const VkBindSparseInfo *info = &submission->sparse[i];
        chain = info->pNext;
        batch = (Batch){.waits = {.count = info->waitSemaphoreCount, .handles = info->pWaitSemaphores},
                        .signals = {.count = info->signalSemaphoreCount, .handles = info->pSignalSemaphores}};
    }
    const VkTimelineSemaphoreSubmitInfo *values = chain_find(chain, VK_STRUCTURE_TYPE_TIMELINE_SEMAPHORE_SUBMIT_INFO);
    if (values) {
        batch.waits.value_count = values->waitSemaphoreValueCount;
        batch.waits.values = values->pWaitSemaphoreValues;
        batch.signals.value_count = values->signalSemaphoreValueCount;
        batch.signals.values = values->pSignalSemaphoreValues;
    }
    return batch;
}
