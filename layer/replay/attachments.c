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
