#include "replay/reliance.h"

/* So that many findings in a long log do not take quadratic time. */
enum { MAX_ENTRIES_READ = 4096 };

typedef enum { IGNORES, EXPECTS, REPLACES } Attitude;

typedef struct {
    const Device *device;
    const Image *image;
    Subresources part; /* of one aspect */
    VkImageLayout layout;
} Question;

static bool is_named(const Question *question, VkImageLayout layout)
{
    return layout && !layouts_differ(layout, question->layout, question->part.aspects);
}

static bool concerns(const Question *question, Ref image, Subresources part)
{
    return image.serial == question->image->object.serial &&
           subresources_meet(question->part, subresources_within(question->image, part));
}

static Attitude of_begin(const Question *question, const BeginEntry *begin)
{
    for (uint32_t i = 0; begin->followed && i < begin->count; i++) {
        const AttachmentUse *use = &begin->attachments[i];
        const View *view = ref_find(question->device, KIND_VIEW, use->view);
        if (!view || (use->aspects && !(use->aspects & question->part.aspects)) ||
            !concerns(question, ref_of(&view->image->object), subresources_of_view(view)))
            continue;
        if (is_named(question, use->initial[question->part.aspects == VK_IMAGE_ASPECT_STENCIL_BIT]))
            return EXPECTS;
        if (use->has_transitions)
            return REPLACES;
    }
    return IGNORES;
}

static Attitude of_barrier(const Question *question, const ImageBarrierEntry *barrier)
{
    const Transition *transition = &barrier->transition;
    if (transition->old_layout == transition->new_layout ||
        !concerns(question, barrier->image,
                  subresources_of_range(question->device, question->image, &transition->range)))
        return IGNORES;
    return is_named(question, transition->old_layout) ? EXPECTS : REPLACES;
}

static Attitude of_entry(const Question *question, const Entry *entry)
{
    if (entry->kind == ENTRY_BEGIN)
        return of_begin(question, (const BeginEntry *)entry);
    if (entry->kind == ENTRY_IMAGE_BARRIER)
        return of_barrier(question, (const ImageBarrierEntry *)entry);
    if (entry->kind != ENTRY_USE)
        return IGNORES;
    const UseEntry *use = (const UseEntry *)entry;
    return concerns(question, use->image, use->range) && is_named(question, use->layout) ? EXPECTS : IGNORES;
}

Reliance reliance_on(const Device *device, const Log *log, uint32_t offset, const Image *image, Subresources part,
                     VkImageLayout layout)
{
    const Question question = {device, image, part, layout};
    bool in_pass = ((const Entry *)log_entry(log, offset))->kind == ENTRY_BEGIN;
    for (uint32_t read = 0; read < MAX_ENTRIES_READ && offset < log->entries.length; read++) {
        const Entry *entry = log_entry(log, offset);
        Attitude attitude = of_entry(&question, entry);
        if (attitude == EXPECTS)
            return in_pass ? RELIED_ON_IN_PASS : RELIED_ON_LATER;
        if (attitude == REPLACES)
            break;
        in_pass &= entry->kind != ENTRY_END;
        offset += entry->kind == ENTRY_EXECUTE ? (uint32_t)offsetof(ExecuteEntry, log) : entry->size;
    }
    return RELIED_ON_BY_NOTHING;
}
