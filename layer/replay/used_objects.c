#include "replay/used_objects.h"

enum { FIRST_SLOTS = 32 };

static const ReplayObject nothing = {.image = NO_IMAGE};

/* Replaces the table by an empty one. */
static bool make_table(Replay *replay, uint32_t slots)
{
    size_t size = (size_t)slots * sizeof(ReplayObject);
    ReplayObject *objects = size <= MAX_ARRAY_BYTES ? block_take(replay->cache, size) : NULL;
    replay->failed |= !objects;
    if (objects) {
        replay->objects = memset(objects, 0, size);
        replay->object_mask = slots - 1;
    }
    return objects;
}

bool used_objects_start(Replay *replay)
{
    return make_table(replay, FIRST_SLOTS);
}

void used_objects_finish(Replay *replay)
{
    block_give(replay->cache, replay->objects, (replay->object_mask + 1) * sizeof(ReplayObject));
    array_clear(&replay->buffer->pool->replay_images, replay->cache);
}

static COLD bool grow_table(Replay *replay)
{
    ReplayObject *old = replay->objects;
    uint32_t slots = replay->object_mask + 1;
    if (!make_table(replay, 4 * slots))
        return false;
    for (uint32_t i = 0; i < slots; i++)
        if (old[i].serial)
            *used_objects_slot(replay, old[i].serial) = old[i];
    block_give(replay->cache, old, slots * sizeof *old);
    return true;
}

static const ReplayObject *add(Replay *replay, Kind kind, Ref ref, const void *record, uint32_t view)
{
    uint32_t index = summary_object_count(replay->summary);
    UsedObject *used = 2 * index <= replay->object_mask || grow_table(replay)
                           ? replay_add(replay, SUMMARY_OBJECTS, sizeof *used)
                           : NULL;
    if (!used)
        return &nothing;
    *used = (UsedObject){ref, kind, view, 0, replay->in_secondary, replay->position, replay->position};
    ReplayObject *slot = used_objects_slot(replay, ref.serial);
    *slot = (ReplayObject){ref.serial, NO_IMAGE, record};
    if (kind != KIND_IMAGE || !record)
        return slot;

    uint32_t *presentable =
        ((const Image *)record)->on_swapchain ? replay_add(replay, SUMMARY_PRESENTABLE, sizeof *presentable) : NULL;
    if (presentable)
        *presentable = index;
    Array *images = &replay->buffer->pool->replay_images;
    ReplayImage *image = array_add(images, replay->cache, sizeof *image);
    replay->failed |= !image;
    for (uint32_t i = 0; replay->begin && i < replay->begin->count; i++) /* they may have moved */
        if (replay->attachments[i].image)
            replay->attachments[i].image = replay_image(replay, replay->attachments[i].image_index);
    if (image) {
        image->record = record;
        image->object = index;
        image->last_begin = image->last_barrier = NO_ENTRY;
        image->following = replay->follows_layouts ? image_following(record) : FOLLOW_NEVER;
        image->epoch = 0;
        const SubresourceMap *own = &image->record->layouts;
        image->layouts = (SubresourceMap){.state.setter = SET_EARLIER, .count = own->count, .shift = own->shift};
        image->has_hazards = replay->follows_hazards && image_following(record) != FOLLOW_NEVER;
        image->has_contents =
            replay->follows_contents && image->record->has_contents && image_following(record) == FOLLOW_ALWAYS;
        image->accesses.node.children = NULL;
        accesses_clear(&image->accesses.all);
        image->accesses.all.unwritten = 1;
        image->accesses.all.read_types = 0;
        slot->image = ARRAY_COUNT(*images, ReplayImage) - 1;
    }
    return slot;
}

/* Only passes and shaders name views, and either tells the user more than a barrier or a transfer. */
static uint32_t add_image_of(Replay *replay, const View *view, uint32_t index)
{
    const ReplayObject *known = used_objects_slot(replay, view->image->object.serial);
    if (!known->serial)
        return add(replay, KIND_IMAGE, ref_of(&view->image->object), view->image, index)->image;
    UsedObject *used =
        known->image == NO_IMAGE ? NULL : summary_object(replay->summary, replay_image(replay, known->image)->object);
    if (used && ((const Entry *)log_entry(&replay->buffer->log, used->shown.entry))->kind != ENTRY_BEGIN)
        used->shown = replay->position;
    return known->image;
}

NOINLINE const ReplayObject *used_objects_add(Replay *replay, Kind kind, Ref ref)
{
    uint32_t index = summary_object_count(replay->summary);
    const ReplayObject *slot = add(replay, kind, ref, ref_find(replay->device, kind, ref), NO_OBJECT);
    if (kind != KIND_VIEW || !slot->record)
        return slot;
    uint32_t image = add_image_of(replay, slot->record, index);
    ReplayObject *moved = used_objects_slot(replay, ref.serial);
    moved->image = image;
    return moved;
}

const CommandBuffer *used_objects_execute(Replay *replay, const ExecuteEntry *execute)
{
    const LogPosition position = replay->position;
    uint32_t index = summary_object_count(replay->summary);
    replay->in_secondary = true;
    const CommandBuffer *secondary = used_objects_find(replay, KIND_COMMAND_BUFFER, execute->buffer)->record;
    if (index < summary_object_count(replay->summary))
        summary_object(replay->summary, index)->recording = execute->recording;
    if (secondary && (command_buffer_recording(secondary) != execute->recording || !execute->ended))
        secondary = NULL;
    for (uint32_t i = 0; secondary && i < summary_object_count(&secondary->summary); i++) {
        const UsedObject *used = summary_object(&secondary->summary, i);
        index = summary_object_count(replay->summary);
        replay->position = replay_rebase(replay, used->first);
        if (used->view == NO_OBJECT) /* else its view has brought it */
            used_objects_find(replay, used->kind, used->ref);
        if (index < summary_object_count(replay->summary))
            summary_object(replay->summary, index)->recording = used->recording;
        replay->position = position;
    }
    replay->in_secondary = false;
    return secondary;
}
