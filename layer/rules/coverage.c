/* The warnings for what the layer stops following in command buffers and on queues. */
#include "queue/schedule.h"
#include "rules/rules.h"

#define LAYOUTS "image layouts, hazards and contents from one command buffer to the next"
#define IN_USE "whether the work that is in flight now still uses its objects"

static const struct {
    unsigned groups; /* that lose something */
    uint32_t limit;  /* optional */
    const char *message, *unchecked, *fix;
} losses_of_queues[LOSS_COUNT] = {
    [LOSS_QUEUES] = {FOR_SUBMITS, MAX_QUEUES, "the program uses more queues than the layer follows",
                     "image layouts and objects in use, from here on", "use fewer queues while you check"},
    [LOSS_EXTERNAL_WAIT] = {GROUP_LAYOUTS | GROUP_HAZARDS | GROUP_CONTENTS, 0,
                            "a batch waits for a value of an exported or imported timeline semaphore that nothing in "
                            "this process has signalled, so the order of batches is not known",
                            LAYOUTS ", until the program has seen that value",
                            "while you check, call vkWaitSemaphores for the value before the submit"},
    [LOSS_WAITING_OPERATIONS] =
        {FOR_SUBMITS, MAX_WAITING_OPERATIONS,
         "too many command buffers and signals wait for timeline values that nothing has signalled",
         LAYOUTS " until the program has seen those values, and " IN_USE,
         "submit the signals sooner, and look for one that is never submitted"},
    [LOSS_UNSEEN_SIGNAL] = {FOR_SUBMITS, 0,
                            "a batch has ended although the layer has not seen the signal that it waits for",
                            LAYOUTS " until the program has seen that value, and " IN_USE,
                            "signal the semaphore with vkSignalSemaphore or a submit, or create it for export"},
    [LOSS_MERGED_SIGNALS] =
        {FOR_WAITS, MAX_PENDING_SIGNALS,
         "a timeline semaphore has had too many signals in flight, so this wait counts for later values too",
         "whether the batches of those values still use their objects",
         "wait for the semaphore, or read its value, more often"},
    [LOSS_UNFOLLOWED_QUERY] =
        {FOR_WAITS, 0,
         "the layer cannot tell which batch has written the query or the event, so reading it counts for all", IN_USE,
         "while you check, do not read video queries, or those that a newer command writes"},
    [LOSS_FAILED_SUBMIT] = {FOR_SUBMITS, 0,
                            "the submit has failed, and the layer cannot take back what it has recorded of it",
                            "each image's layout until it is set again, and " IN_USE,
                            "look at the result that the driver has returned"},
    [LOSS_OLD_DEPENDENCIES] =
        {GROUP_HAZARDS, MAX_KEPT_DEPENDENCIES,
         "too many dependencies lie between two accesses, and the program has not waited for the first",
         "whether those two accesses are ordered", "wait for a fence or a timeline value now and then"},
    [LOSS_MANY_READS] = {GROUP_CONTENTS, MAX_HAZARDS_A_CALL,
                         "the call reads undefined contents more often than the layer reports at once",
                         "its further reads", "fix the first ones, and run again"},
    [LOSS_MEMORY] = {FOR_SUBMITS, 0, "there is no memory for the layer's record of submitted work",
                     "some image layouts and objects in use", "give the process more memory"},
};

void report_queue_losses(const Device *device, const char *call, unsigned losses)
{
    for (Loss loss = 0; loss < LOSS_COUNT; loss++) {
        if (!(losses >> loss & 1) || !(device->groups & losses_of_queues[loss].groups))
            continue;
        Check check = device_check(device, call);
        uint32_t limit = losses_of_queues[loss].limit;
        report_unchecked(&check,
                         &(Finding){.message = losses_of_queues[loss].message,
                                    .needed = {.label = "limit", .value = limit ? say_number(&check, limit) : NULL},
                                    .unchecked = losses_of_queues[loss].unchecked,
                                    .fix = losses_of_queues[loss].fix,
                                    .topic = (uintptr_t)loss + 1});
    }
}

void report_lost_log(const Device *device, const CommandBuffer *buffer)
{
    Check check = command_check(device, "vkEndCommandBuffer", buffer);
    bool is_full = buffer->log.entries.length > MAX_ARRAY_BYTES / 2;
    report_unchecked(
        &check,
        &(Finding){.message = is_full ? say(&check, "the layer's log of the command buffer is past its limit of %d MiB",
                                            MAX_LOG_MEBIBYTES)
                                      : "there is no memory for the layer's log of the command buffer",
                   .unchecked =
                       "its image layouts and the objects that it uses, and each image's layout until it is set again",
                   .fix = is_full ? "spread its barriers and passes over several primary command buffers"
                                  : "give the process more memory"});
}
