/* One walk over a log, as its consumers share it. For replay/ only. */
#pragma once

#include "hazards/check.h"
#include "objects/subresources.h"
#include "recording/command_buffer.h"
#include "replay/mismatches.h"

/* A render target that the command buffer uses. */
typedef struct {
    const Image *record;
    uint32_t object;       /* its index in the summary */
    uint32_t last_begin;   /* the last entry that had it as an attachment */
    uint32_t last_barrier; /* and the last that changed a layout */
    Following following;
    uint32_t epoch; /* its layouts hold while this is that of the replay, for its kind of following */
    SubresourceMap layouts;
    bool has_hazards, has_contents;
    AccessMap accesses;
} ReplayImage;

#define NO_IMAGE UINT32_MAX

/* An object that the walk has met. */
typedef struct {
    uint32_t serial;    /* 0 in a free slot */
    uint32_t image;     /* of a view or an image: the index of that ReplayImage; else NO_IMAGE */
    const void *record; /* null if it has been destroyed */
} ReplayObject;

typedef struct {
    const Device *device;
    CommandBuffer *buffer;
    Summary *summary;
    BlockCache *cache;
    bool failed; /* memory has run out */

    LogPosition position; /* of the entry that is being offered */
    bool in_secondary;

    /* The pass that is open; null if there is none. */
    const BeginEntry *begin;
    LogPosition begun;
    const RenderPass *pass; /* null for dynamic rendering */
    uint32_t subpass;
    bool image_repeats; /* two of its attachments have one image */

    /* Of replay/used_objects.c. */
    ReplayObject *objects; /* a hash table, by serial number */
    uint32_t object_mask;

    /* Of replay/layouts.c. */
    bool follows_layouts;
    uint32_t epochs[FOLLOW_ALWAYS + 1];
    Mismatches *mismatches;

    /* Of replay/hazards.c and replay/pass_hazards.c. */
    bool follows_hazards, follows_pass;
    HazardCheck check;
    Scopes command_scopes;   /* of the global barriers of the current vkCmdPipelineBarrier */
    uint32_t command_entry;  /* the first of the current draw, dispatch, transfer or barrier */
    uint32_t event_interval; /* the first after the last signal of an event */

    /* For replay/suspension.c. */
    bool may_suspend; /* or resume */

    /* Of replay/contents.c. The masks have a bit for each of the first attachments; the second of a pair is for
     * stencil. */
    bool follows_contents, knows_pass;
    uint32_t first_step; /* of the open pass */
    uint64_t touched[2]; /* the pass may have written to it */
    uint64_t written[2]; /* it has */

    /* Of replay/tracer.c. */
    uint32_t traced_pass; /* the offset of the last, or NO_ENTRY */
} Replay;

/* They move when one is added. */
static inline ReplayImage *replay_image(const Replay *replay, uint32_t index)
{
    return &ARRAY_ITEMS(replay->buffer->pool->replay_images, ReplayImage)[index];
}

/* Null, and the replay failed, when memory has run out. */
static ALWAYS_INLINE void *replay_add(Replay *replay, SummaryArray which, size_t size)
{
    void *added = array_add(&replay->summary->arrays[which], replay->cache, size);
    if (UNLIKELY(!added))
        replay->failed = true;
    return added;
}

/* A position in the log of the secondary command buffer that is being executed, as one in this log. */
static inline LogPosition replay_rebase(const Replay *replay, LogPosition position)
{
    uint32_t base = replay->position.entry + (uint32_t)offsetof(ExecuteEntry, log);
    return (LogPosition){base + position.entry,
                         position.labels == NO_ENTRY ? replay->position.labels : base + position.labels};
}
