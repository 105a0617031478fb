/* The passes and barriers of a command buffer or of a frame, as the HTML page shows them. They are copies, since the
 * objects may be gone by the time that a frame has ended. */
#pragma once

#include "recording/log.h"

enum { STORY_NAME_BYTES = 64 };

/* One image in a pass or a barrier. */
typedef struct {
    uint32_t image; /* its serial number */
    uint32_t index; /* as findings give it */
    char name[STORY_NAME_BYTES];
    VkExtent2D size; /* of the image */

    /* Frames that differ in any of the rest are different. */
    struct {
        VkFormat format;
        uint32_t samples, presentable;
        uint32_t roles;                        /* a bit for each Role; 0 in a barrier */
        uint32_t level, levels, layer, layers; /* all 0 for the whole image */
        uint32_t has_operations;               /* a bit for each of the next pairs */
        VkAttachmentLoadOp load[2];            /* the second of each is for stencil */
        VkAttachmentStoreOp store[2];
        VkImageLayout from[2], within[2], to[2]; /* LAYOUT_UNKNOWN where there is none */
    } use;
} Cell;

typedef struct {
    Entry entry; /* ENTRY_BEGIN, ENTRY_BARRIER, or ENTRY_EXECUTE for what happens in an inherited pass */
    const char *call;
    uint32_t log_end; /* of its entry in the log of its command buffer */
    uint32_t subpasses;
    VkRect2D area;
    char name[STORY_NAME_BYTES];
    Labels labels;
    Marks marks;
    uint32_t count;
    Cell cells[];
} StoryStep;

/* All zero is an empty one. */
typedef struct {
    Log steps;
    uint32_t open; /* 1 more than the offset of the last pass, or 0 */
} Story;

static inline StoryStep *story_step_at(const Story *story, uint32_t offset)
{
    return offset < story->steps.length ? (StoryStep *)(story->steps.bytes + offset) : NULL;
}

static inline StoryStep *story_after(const Story *story, const StoryStep *step)
{
    return story_step_at(story, (uint32_t)((const char *)step - story->steps.bytes) + step->entry.size);
}

/* Those of the last pass, or null. They move when a step is added. */
static inline Marks *story_open_marks(const Story *story)
{
    return story->open ? &story_step_at(story, story->open - 1)->marks : NULL;
}

static inline void story_clear(Story *story)
{
    *story = (Story){.steps = {.bytes = story->steps.bytes, .capacity = story->steps.capacity}};
}
