/* What a command buffer or a frame does to render targets, as the HTML page shows it: an Array of TraceStep. They are
 * copies, since the objects may be gone by the time that a frame has ended. */
#pragma once

#include "recording/log.h"

/* They follow the values of UseKind. */
enum { USE_ACQUIRE = USE_INPUT_READ + 1, USE_PRESENT };

/* One image in a step. */
typedef struct {
    Ref image;
    VkExtent2D size;
    uint32_t all_levels, all_layers;
    char name[SHORT_NAME_BYTES]; /* empty until the step joins a frame */

    /* A barrier has only `initial` and `final`, and a use only `first`. A layout that is not shown is LAYOUT_UNKNOWN.
     */
    AttachmentUse use;
    uint32_t index; /* as findings give it */

    /* Frames that differ in these, or in the use, are different. */
    struct {
        VkFormat format, view_format;
        uint32_t samples, presentable;
        uint32_t level, levels, layer, layers; /* all 0 for the whole image */
        VkImageAspectFlags aspect;             /* likewise */
        uint32_t operations;                   /* a bit for each pair of the use that has them */
        uint32_t slot;                         /* of a colour attachment or its resolve, from 1; else 0 */
        uint32_t use_kind;
    } facts;
} TracedImage;

typedef enum {
    STEP_PASS,
    STEP_BARRIER,
    STEP_MEMORY_BARRIER, /* it names no render target, and has no image */
    STEP_USE,            /* by a shader, a transfer, an acquire or a present */
    STEP_INHERITED_PASS,
} StepKind;

typedef struct {
    StepKind kind;
    uint32_t size;
    uint32_t entry; /* its offset in the log of its command buffer */
    const char *call;
    const Stack *stack;
    Ref pass, framebuffer;
    char name[SHORT_NAME_BYTES];
    VkRect2D area;
    /* Frames that differ in these are different. */
    struct {
        Scope source, destination; /* of a barrier; a use has only the stage, as the source */
        uint32_t subpasses, view_mask;
        VkRenderingFlags flags;
        uint32_t in_pass; /* of a use */
    } facts;
    uint32_t set, binding;
    bool same_command; /* as the step before */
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

/* As a barrier on a buffer or an ordinary texture is logged. */
static inline bool step_orders_only_execution(const TraceStep *step)
{
    return step->kind == STEP_MEMORY_BARRIER && !(step->facts.source.access | step->facts.destination.access);
}

/* The whole image, without layouts. */
static inline TracedImage traced_image_of(const Image *image)
{
    return (TracedImage){.image = ref_of(&image->object),
                         .size = {image->extent.width, image->extent.height},
                         .all_levels = image->levels,
                         .all_layers = image->type == VK_IMAGE_TYPE_3D ? image->extent.depth : image->layers,
                         .use = {.initial = {LAYOUT_UNKNOWN, LAYOUT_UNKNOWN},
                                 .first = {LAYOUT_UNKNOWN, LAYOUT_UNKNOWN},
                                 .final = {LAYOUT_UNKNOWN, LAYOUT_UNKNOWN}},
                         .index = NO_ATTACHMENT,
                         .facts = {.format = image->format,
                                   .view_format = image->format,
                                   .samples = image->samples,
                                   .presentable = image->presentable}};
}
