/* What a queue is asked to do, in submission order. An operation is applied as soon as it can run: at once, unless it
 * or an earlier one on its queue waits for a signal that cannot come yet. So operations are applied in an order in
 * which the device could run them, whatever the order of the submits. The caller holds the device's lock. */
#pragma once

#include "queue/schedule.h"

typedef enum {
    OPERATION_WAIT,    /* for a semaphore's value */
    OPERATION_EXECUTE, /* a command buffer, with the number of its recording; none if it is not known or not valid */
    OPERATION_SIGNAL,  /* a semaphore's value */
    OPERATION_FENCE,
    OPERATION_PRESENT, /* a swapchain's image */
} OperationKind;

typedef struct Operation {
    struct Operation *next;
    OperationKind kind;
    Ref object;
    uint64_t value;
    uint64_t batch;
    uint64_t present_id;
    uint16_t
        stages; /* that a wait holds back, or after which the semaphores of a command buffer's batch are signalled */
    uint32_t element;    /* of a present's arrays */
    Submitter submitter; /* for OPERATION_EXECUTE and OPERATION_PRESENT */
} Operation;

/* As a part of the queue's last batch. Call operations_resume after the last of a call. */
void operations_add(Device *device, Queue *queue, Operation *operation);

/* Applies those that signals have freed since. */
void operations_resume(Device *device);

/* Applies all that are waiting, although their order is not known. All work then counts as ended. */
COLD void operations_force(Device *device, Loss why);

void operations_free(Device *device);
