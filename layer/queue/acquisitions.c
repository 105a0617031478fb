#include "queue/acquisitions.h"

#include "queue/schedule.h"

static Acquisition acquisition_of(const Swapchain *swapchain, uint32_t index)
{
    return index < swapchain->acquisition_count ? swapchain->acquisitions[index] : (Acquisition){NEVER_ACQUIRED, NULL};
}

void acquisition_set(Device *device, Swapchain *swapchain, uint32_t index, Acquisition acquisition)
{
    if (acquisition.state != ACQUIRED && acquisition_of(swapchain, index).state != ACQUIRED)
        return;
    while (index >= swapchain->acquisition_count) {
        if (!memory_grow(&device->allocator, &swapchain->acquisitions, swapchain->acquisition_count,
                         &swapchain->acquisition_capacity, sizeof(Acquisition))) {
            swapchain->acquisitions_lost = true;
            schedule_lose(device->schedule, LOSS_MEMORY);
            return;
        }
        swapchain->acquisitions[swapchain->acquisition_count++] = (Acquisition){NEVER_ACQUIRED, NULL};
    }
    swapchain->acquisitions[index] = acquisition;
}

/* A newer command that waits may be an acquire. */
static bool may_be_acquired(const Device *device, const Swapchain *swapchain, uint32_t index)
{
    return acquisition_of(swapchain, index).state == ACQUIRED || swapchain->acquisitions_lost ||
           object_state(&swapchain->object) || unknown_commands_may(device, MAY_END_WORK);
}

/* Null if the call has a finding about that image already, or memory has run out. */
static COLD Unacquired *add_finding(Device *device, const Swapchain *swapchain, uint32_t index,
                                    const Submitter *submitter)
{
    Unacquired **end = &device->schedule->findings.unacquired;
    for (; *end; end = &(*end)->next)
        if ((*end)->swapchain.serial == swapchain->object.serial && (*end)->index == index)
            return NULL;
    Unacquired *finding = *end = memory_take(&device->allocator, sizeof *finding);
    if (!finding) {
        schedule_lose(device->schedule, LOSS_MEMORY);
        return NULL;
    }
    *finding = (Unacquired){.swapchain = ref_of(&swapchain->object),
                            .index = index,
                            .acquisition = acquisition_of(swapchain, index),
                            .held = NO_INDEX,
                            .submit_call = submitter->call,
                            .submitted = submitter->stack,
                            .queue_labels = *submitter->labels};
    for (uint32_t i = 0; i < swapchain->acquisition_count; i++)
        if (swapchain->acquisitions[i].state == ACQUIRED)
            finding->held = i;
    return finding;
}

/* The command of an entry that names an image, if it is certain to do something to it; else null. */
static const char *using_command(const Entry *entry)
{
    if (entry->kind == ENTRY_BEGIN)
        return begin_command(((const BeginEntry *)entry)->form);
    if (entry->kind == ENTRY_USE)
        return ((const UseEntry *)entry)->may_be_skipped ? NULL : ((const UseEntry *)entry)->call;
    const ImageBarrierEntry *barrier = (const ImageBarrierEntry *)entry;
    return entry->kind == ENTRY_IMAGE_BARRIER && barrier->transition.old_layout != barrier->transition.new_layout
               ? barrier_command(barrier->dependency.form)
               : NULL;
}

static COLD void add_use(Device *device, const Swapchain *swapchain, const Image *image, const CommandBuffer *buffer,
                         LogPosition position, const Submitter *submitter)
{
    const Entry *entry = log_entry(&buffer->log, position.entry);
    /* A handle that two swapchains have returned may stand for the image of either. */
    bool is_certain = using_command(entry) && !image->inherits_handle && !object_state(&image->object) &&
                      object_find(device, KIND_IMAGE, image->object.handle) == image;
    Unacquired *finding = is_certain ? add_finding(device, swapchain, (uint32_t)image->binding.start, submitter) : NULL;
    if (!finding)
        return;
    finding->image = ref_of(&image->object);
    finding->buffer = ref_of(&buffer->object);
    finding->user = entry_user(entry);
    finding->call = using_command(entry);
    finding->called = entry->stack;
    log_copy_labels(&buffer->log, position, &finding->labels);
}

void acquisitions_check_uses(Device *device, const CommandBuffer *buffer, const Submitter *submitter)
{
    const Summary *summary = &buffer->summary;
    const Array *presentable = &summary->arrays[SUMMARY_PRESENTABLE];
    for (uint32_t i = 0; i < ARRAY_COUNT(*presentable, uint32_t); i++) {
        const UsedObject *used = summary_object(summary, ARRAY_ITEMS(*presentable, uint32_t)[i]);
        const Image *image = used_object_find(device, summary, used);
        const Swapchain *swapchain = image ? object_find(device, KIND_SWAPCHAIN, image->binding.memory) : NULL;
        if (swapchain && UNLIKELY(!may_be_acquired(device, swapchain, (uint32_t)image->binding.start)))
            add_use(device, swapchain, image, buffer, used->shown, submitter);
    }
}

bool acquisitions_check_present(Device *device, const Swapchain *swapchain, uint32_t index, uint32_t element,
                                const Submitter *submitter)
{
    if (LIKELY(may_be_acquired(device, swapchain, index)))
        return true;
    Unacquired *finding = add_finding(device, swapchain, index, submitter);
    if (finding) {
        finding->image = index < swapchain->image_count ? ref_of(&swapchain->images[index]->object) : (Ref){0};
        finding->element = element;
        finding->call = submitter->call;
        finding->called = submitter->stack;
    }
    return false;
}
