/* The consumer for lifetimes: it lists each object once, and finds its record for the other consumers. */
#pragma once

#include "replay/state.h"

/* False, and the replay failed, when memory has run out. */
bool used_objects_start(Replay *replay);
void used_objects_finish(Replay *replay);

/* The object's slot, or the free one where it belongs. */
static ALWAYS_INLINE ReplayObject *used_objects_slot(const Replay *replay, uint32_t serial)
{
    for (uint32_t at = serial * 0x9e3779b9U >> 8;; at++) {
        ReplayObject *slot = &replay->objects[at & replay->object_mask];
        if (LIKELY(slot->serial == serial) || !slot->serial)
            return slot;
    }
}

/* For used_objects_find. */
const ReplayObject *used_objects_add(Replay *replay, Kind kind, Ref ref);

/* Notes a use at the replay's position. The result is valid until the next call. It has no record if the object is
 * gone, or memory has run out. */
static ALWAYS_INLINE const ReplayObject *used_objects_find(Replay *replay, Kind kind, Ref ref)
{
    const ReplayObject *slot = used_objects_slot(replay, ref.serial);
    return LIKELY(slot->serial) ? slot : used_objects_add(replay, kind, ref);
}

/* Null unless the secondary command buffer still holds what was executed. It then adds what that uses. */
const CommandBuffer *used_objects_execute(Replay *replay, const ExecuteEntry *execute);
