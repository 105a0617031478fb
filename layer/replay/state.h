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

/* An attachment of the open pass, with the records of its view and its image. */
typedef struct {
    const AttachmentUse *use;
    const View *view;
    ReplayImage *image; /* null if it has none that is known */
    uint32_t image_index;
    uint32_t index;
    VkImageAspectFlags aspects; /* that it is certain to cover */
    bool is_whole;              /* the pass renders to all of the image's subresources, as most do */
    bool is_part;               /* of its mip level: the render area is */
    TexelBox box;               /* the render area */
} Attachment;

/* An object that the walk has met. */
typedef struct {
    uint32_t serial;    /* 0 in a free slot */
    uint32_t image;     /* of a view or an image: the index of that ReplayImage; else NO_IMAGE */
    const void *record; /* null if it has been destroyed */
} ReplayObject;

// NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): there is one, and its members are grouped by consumer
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
    Attachment *attachments;
    bool image_repeats;       /* two of its attachments have one image */
    bool traced_pass_is_open; /* for replay/tracer.c, which also has the passes that are not followed */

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
    uint32_t last_global;    /* 1 more than the index of the current vkCmdPipelineBarrier's last global barrier, or 0 */
    uint32_t command_entry;  /* the first of the current draw, dispatch, transfer or barrier */
    uint32_t event_interval; /* the first after the last signal of an event */

    /* For replay/suspension.c. */
    bool may_suspend; /* or resume */

    /* Of replay/contents.c. The masks have a bit for each of the first attachments; the second of a pair is for
     * stencil. */
    bool follows_contents, knows_pass;
    bool has_end_steps;     /* else the end of the open pass adds none */
    bool has_drawn;         /* in the open pass */
    ContentsSite pass_site; /* its begin */
    uint32_t first_step;    /* of the open pass */
    uint64_t touched[2];    /* the pass may have written to it */
    uint64_t written[2];    /* it has */

    /* Of replay/tracer.c. */
    uint32_t traced_pass; /* the offset of the last, or NO_ENTRY */
    uint32_t traced_uses; /* the offset of the first step that a use may repeat */
} Replay;

static ALWAYS_INLINE uint16_t box_side(int64_t side, uint32_t size)
{
    return side >= size || side >= UINT16_MAX ? UINT16_MAX : side < 0 ? 0 : (uint16_t)side;
}

static ALWAYS_INLINE TexelBox texel_box_of(const Image *image, uint32_t level, const VkRect2D *area)
{
    uint32_t width = size_of_level(image->extent.width, level);
    uint32_t height = size_of_level(image->extent.height, level);
    return (TexelBox){box_side(area->offset.x, width), box_side(area->offset.y, height),
                      box_side((int64_t)area->offset.x + area->extent.width, width),
                      box_side((int64_t)area->offset.y + area->extent.height, height)};
}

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
