/* The rules of one attachment. */
#pragma once

#include "objects/framebuffer.h"

/* The framebuffer's size, with 0 for a dimension that is at fault itself. */
typedef struct {
    uint32_t width, height, layers;
} NeededSize;

/* At creation: a view, or a declaration, against the roles that the pass gives it. */
void check_attachment(Check *check, const Abilities *abilities, const Framebuffer *framebuffer, uint32_t index,
                      const NeededSize *size);

/* A view as it meets a pass: at the creation of a classic framebuffer, or at the begin of an imageless one. */
typedef struct {
    const Abilities *abilities;
    const Framebuffer *framebuffer;
    const RenderPass *pass;
    const View *view;
    uint32_t index;
    const View *better;    /* at a begin: another of the views given, which belongs in this place; optional */
    uint32_t better_index; /* or, if that is this very view, the other place where it is given and fits */
    const VkRect2D *area;  /* at a begin */
} Placement;

/* The rules that hold at both moments, under different ids. */
void check_view_in_pass(Check *check, const Placement *placement);

/* At a begin: the view against its declaration. */
void check_view_as_declared(Check *check, const Placement *placement);

/* Adds the path and the objects. For a view in the wrong place, the fix is to move it. */
COLD void report_placement(Check *check, const Placement *placement, Finding *finding);

/* True only if check_view_in_pass would find nothing, and the view's usage allows its layouts. */
static ALWAYS_INLINE bool view_plainly_suits(const View *view, const AttachmentDescription *use)
{
    return (view->fit & use->fit_mask) == use->fit;
}
