#include "replay/attachments.h"

NOINLINE bool attachment_shares_subresource(const Replay *replay, uint32_t index)
{
    const View *view = used_objects_slot(replay, replay->begin->attachments[index].view.serial)->record;
    for (uint32_t i = 0; i < replay->begin->count; i++) {
        const AttachmentUse *use = &replay->begin->attachments[i];
        const View *other = used_objects_slot(replay, use->view.serial)->record;
        if (i == index || !use->has_transitions || other->image != view->image || other->base_level != view->base_level)
            continue;
        if (image_layer_count(view->image) == 1 ||
            (other->base_layer < (uint64_t)view->base_layer + view->description.layers &&
             view->base_layer < (uint64_t)other->base_layer + other->description.layers))
            return true;
    }
    return false;
}

/* Two attachments that share a subresource give it their layouts in an order that depends on the subpasses, so they
 * cover no aspect for certain. */
static ALWAYS_INLINE void prepare(const Replay *replay, Attachment *attachment)
{
    const BeginEntry *begin = replay->begin;
    const AttachmentUse *use = attachment->use;
    const View *view = attachment->view;
    const Image *image = view->image;
    attachment->aspects = image->aspects & (use->aspects ? use->aspects : view->aspects);
    if (UNLIKELY(replay->image_repeats) && use->has_transitions &&
        attachment_shares_subresource(replay, attachment->index))
        attachment->aspects = 0;
    attachment->is_whole = image->has_one_layer && attachment->aspects == image->aspects &&
                           !(view->base_level | view->base_layer) && view->description.layers &&
                           (begin->layers | begin->view_mask);
    bool covers = !(begin->area.offset.x | begin->area.offset.y) && begin->area.extent.width >= image->extent.width &&
                  begin->area.extent.height >= image->extent.height;
    attachment->box = LIKELY(covers) ? WHOLE_BOX : texel_box_of(image, view->base_level, &begin->area);
    attachment->is_part = UNLIKELY(!covers) && begin->area.extent.width && !box_contains(attachment->box, WHOLE_BOX);
}

bool attachments_prepare(Replay *replay)
{
    const BeginEntry *begin = replay->begin;
    Array *room = &replay->buffer->pool->replay_attachments;
    room->length = 0;
    replay->attachments = array_add(room, replay->cache, (begin->count + 1U) * sizeof(Attachment));
    for (uint32_t i = 0; replay->attachments && i < begin->count; i++) {
        Attachment *attachment = &replay->attachments[i];
        const ReplayObject *object = used_objects_slot(replay, begin->attachments[i].view.serial);
        attachment->use = &begin->attachments[i];
        attachment->view = object->record;
        attachment->index = i;
        attachment->image_index = object->image;
        attachment->image = LIKELY(object->image != NO_IMAGE) ? replay_image(replay, object->image) : NULL;
        if (LIKELY(attachment->image))
            prepare(replay, attachment);
    }
    replay->failed |= !replay->attachments;
    return replay->attachments;
}
