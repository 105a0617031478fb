/* The passes and barriers of a command buffer or of a frame, as the HTML page shows them: an Array of TraceStep. They
 * are copies, since the objects may be gone by the time that a frame has ended. */
#pragma once

#include "recording/log.h"

enum { TRACE_NAME_BYTES = 64 };

/* One image in a pass or a barrier. */
typedef struct {
    Ref image;
    VkExtent2D size;
    char name[TRACE_NAME_BYTES]; /* empty until the step joins a frame */

    /* A barrier has only `initial` and `final`. A layout that is not shown is LAYOUT_UNKNOWN. */
    AttachmentUse use;
    uint32_t index; /* as findings give it */

    /* Frames that differ in these, or in the use, are different. */
    struct {
        VkFormat format;
        uint32_t samples, presentable;
        uint32_t level, levels, layer, layers; /* all 0 for the whole image */
        uint32_t operations;                   /* a bit for each pair of the use that has them */
    } facts;
} TracedImage;

typedef enum { STEP_PASS, STEP_BARRIER, STEP_INHERITED_PASS } StepKind;

typedef struct {
    StepKind kind;
    uint32_t size;
    uint32_t entry; /* its offset in the log of its command buffer */
    const char *call;
    const Stack *stack;
    Ref pass;
    char name[TRACE_NAME_BYTES];
    uint32_t subpasses;
    VkRect2D area;
    Labels labels;
    Marks marks;
    bool incomplete; /* it has more than MAX_STEP_ATTACHMENTS */
    uint32_t count;
    TracedImage images[];
} TraceStep;

/* Null past the end. */
static inline TraceStep *trace_step_at(const Array *trace, uint32_t offset)
{
    return offset < trace->length ? (TraceStep *)(trace->bytes + offset) : NULL;
}

static inline TraceStep *trace_step_after(const Array *trace, const TraceStep *step)
{
    return trace_step_at(trace, (uint32_t)((const char *)step - trace->bytes) + step->size);
}
