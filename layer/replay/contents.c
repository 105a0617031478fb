/* What barriers, transfers, shaders and secondary command buffers do to contents. */
#include "replay/contents.h"

#include "replay/contents_steps.h"
#include "replay/used_objects.h"

static ALWAYS_INLINE ContentsStep step_here(const Replay *replay, const Entry *entry, const char *call,
                                            ContentsOperation operation, ContentsCause cause)
{
    return (ContentsStep){.entry = replay->position.entry,
                          .box = WHOLE_BOX,
                          .operation = operation,
                          .site = {call, entry->stack, replay->position.labels, UINT16_MAX, (uint8_t)cause, 0}};
}

static ALWAYS_INLINE void add_for_barrier(Replay *replay, const ImageBarrierEntry *barrier, const ReplayImage *image,
                                          const ContentsStep *step)
{
    if (LIKELY(barrier->is_plain)) {
        contents_add_whole(replay, image, step);
        return;
    }
    ContentsStep copy;
    contents_step_copy(&copy, step);
    contents_add(replay, image, subresources_of_range(replay->device, image->record, &barrier->transition.range),
                 &copy);
}

void contents_barrier(Replay *replay, const ImageBarrierEntry *barrier, const ReplayImage *image)
{
    const Transition *transition = &barrier->transition;
    ContentsStep step;
    if (!transition->old_layout && transition->new_layout) {
        step = step_here(replay, &barrier->dependency.entry, barrier_command(barrier->dependency.form),
                         CONTENTS_DISCARD, BY_OLD_LAYOUT);
        step.layout = layout_so_far(replay, image);
        add_for_barrier(replay, barrier, image, &step);
    }
    if (UNLIKELY(transition->source_family != transition->destination_family) &&
        (family_is_outside(transition->source_family) || family_is_outside(transition->destination_family)))
        add_for_barrier(replay, barrier, image, &(ContentsStep){.operation = CONTENTS_FORGET, .site.labels = NO_ENTRY});
    else if (transition->old_layout != transition->new_layout &&
             step_for_layout(image->record, transition->new_layout, &step))
        add_for_barrier(replay, barrier, image, &step);
}

void contents_use(Replay *replay, const UseEntry *use, const ReplayImage *image)
{
    const bool has_area = use->area.extent.width && use->area.extent.height;
    const bool writes = use->kind == USE_TRANSFER_WRITE;
    ContentsCause cause = use_is_transfer(use) ? BY_TRANSFER : use->kind == USE_INPUT_READ ? BY_INPUT : BY_SHADER;
    ContentsStep step = step_here(replay, &use->entry, use->call, CONTENTS_READ, cause);
    if (has_area)
        step.box = texel_box_of(image->record, use->range.level, &use->area);
    if (use->kind == USE_STORAGE_WRITE)
        step.operation = CONTENTS_FORGET;
    else if (writes)
        step.operation = has_area ? CONTENTS_OVERWRITE : CONTENTS_WRITE;
    else if (use->may_be_skipped || (use_is_transfer(use) && !has_area))
        step.operation = CONTENTS_MAY_READ;
    contents_add(replay, image, use->range, &step);
    if (writes && step_for_layout(image->record, use->layout ? use->layout : VK_IMAGE_LAYOUT_GENERAL, &step))
        contents_add(replay, image, use->range, &step);
}

void contents_execute(Replay *replay, const Summary *secondary)
{
    for (uint32_t i = 0; i < ARRAY_COUNT(secondary->arrays[SUMMARY_CONTENTS], ContentsStep); i++) {
        ContentsStep step = ARRAY_ITEMS(secondary->arrays[SUMMARY_CONTENTS], ContentsStep)[i];
        const ReplayObject *object = used_objects_slot(replay, summary_object(secondary, step.range.image)->ref.serial);
        ContentsStep *added =
            object->serial && object->image != NO_IMAGE ? replay_add(replay, SUMMARY_CONTENTS, sizeof *added) : NULL;
        if (!added)
            continue;
        const ReplayImage *image = replay_image(replay, object->image);
        const LogPosition position = replay_rebase(replay, (LogPosition){step.entry, step.site.labels});
        *added = step;
        added->range.image = image->object;
        added->entry = position.entry;
        added->site.labels = position.labels;
        added->layout = step.layout ? step.layout : layout_so_far(replay, image);
    }
}
