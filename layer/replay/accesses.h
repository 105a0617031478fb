/* What the files of the consumer for hazards share. */
#pragma once

#include "replay/state.h"

/* Null, and the replay failed, when memory has run out. The rest of it is zero. */
static ALWAYS_INLINE Dependency *replay_add_dependency(Replay *replay, DependencyKind kind, Scopes scopes,
                                                       const Stack *stack)
{
    Dependency *dependency = replay_add(replay, SUMMARY_DEPENDENCIES, sizeof *dependency);
    if (UNLIKELY(!dependency))
        return NULL;
    uint32_t interval = replay->summary->intervals;
    *dependency = (Dependency){scopes, interval + 1, ALL_INTERVALS, interval, .kind = (uint8_t)kind, .stack = stack};
    replay->check.dependencies = ARRAY_ITEMS(replay->summary->arrays[SUMMARY_DEPENDENCIES], Dependency);
    replay->check.now++;
    return dependency;
}

/* One that happens now, at that position. */
static ALWAYS_INLINE Access replay_access(const Replay *replay, AccessKind kind, unsigned flags, LogPosition position)
{
    return (Access){.interval = replay->summary->intervals,
                    .since = replay->check.now,
                    .seen = replay->check.now,
                    .kind = (uint8_t)kind,
                    .flags = (uint8_t)flags,
                    .subpass = (uint16_t)replay->subpass,
                    .entry = position.entry,
                    .labels = position.labels};
}

/* `access` is null for a barrier that changes no layout. An access of no kind makes the subresources forget theirs. */
typedef struct {
    const Access *access;
    const Dependency *transition;
} AccessStep;

/* To all of the image, or to a part of it, which may be empty or too large. */
void replay_apply_whole(Replay *replay, ReplayImage *image, AccessStep step);
void replay_apply(Replay *replay, ReplayImage *image, Subresources part, AccessStep step);

/* replay_apply_whole for the usual case: a write that is known to follow the last one. False if it has done nothing. */
static ALWAYS_INLINE bool replay_overwrite(const Replay *replay, ReplayImage *image, const Access *access,
                                           const Dependency *transition)
{
    Accesses *all = &image->accesses.all;
    if (UNLIKELY(!(access->flags & ACCESS_WRITES) || image->accesses.node.children || all->unwritten ||
                 all->read_count || (transition && image_shares_memory(image->record)) ||
                 !is_known_to_follow(&replay->check, &all->write, access, transition)))
        return false;
    accesses_set_write(all, access);
    return true;
}

/* ACCESS_HAS_AREA, unless the area is empty or all of that mip level. */
static ALWAYS_INLINE unsigned area_flag(const Image *image, uint32_t level, const VkRect2D *area)
{
    bool whole = level < 32 && !(area->offset.x | area->offset.y) &&
                 area->extent.width >= image->extent.width >> level &&
                 area->extent.height >= image->extent.height >> level;
    return whole || !area->extent.width ? 0 : ACCESS_HAS_AREA;
}
