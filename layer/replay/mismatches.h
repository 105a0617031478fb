/* Images that are not in the layout that a command expects. They are collected while locks may be held, and
 * reported afterwards, so each has copies of all that its finding needs. */
#pragma once

#include "objects/subresources.h"
#include "recording/command_buffer.h"
#include "replay/reliance.h"

/* The call that submitted a command buffer. */
typedef struct {
    const char *call;
    const Stack *stack;
    const Labels *labels; /* of its queue */
} Submitter;

typedef enum {
    MISMATCH_OF_BEGIN,
    MISMATCH_OF_TRANSFER,
    MISMATCH_OF_DESCRIPTOR,
    MISMATCH_OF_BARRIER,
    MISMATCH_OF_PRESENT, /* this one and the later ones are not in a command buffer */
    MISMATCH_OF_HOST_COPY,
    MISMATCH_OF_HOST_TRANSITION,
} MismatchKind;

/* The layout that a call outside command buffers expects. */
typedef struct {
    MismatchKind kind;
    const char *id, *member;
    uint32_t index; /* in the call's array */
    VkImageLayout layout;
    Submitter by; /* only a present has labels */
} LayoutClaim;

typedef struct LayoutMismatch {
    struct LayoutMismatch *next, *previous;
    MismatchKind kind;
    const void *place; /* the address that its entry has or had in the log */
    const char *call;
    const Stack *called;
    Labels labels;
    Ref buffer, image, view; /* only the image is always there */
    bool in_pass;
    Reliance reliance;

    /* Of a begin. */
    uint32_t attachment;
    Ref pass, framebuffer;
    BeginForm form;
    AttachmentUse of_attachment;

    UseEntry use; /* of a transfer or a descriptor */
    ImageBarrierEntry barrier;
    LayoutClaim claim; /* without its labels */

    Subresources where;      /* the first that are wrong, of one aspect */
    uint32_t stencil_layers; /* how many, from that layer on, are wrong in the same way for stencil */
    VkImageLayout expected;
    SubresourceState found;

    const char *submit_call; /* null if the command buffer shows the mistake by itself */
    const Stack *submitted;
    Labels queue_labels;
} LayoutMismatch;

/* All zero is an empty list. */
typedef struct {
    LayoutMismatch *first, *last;
    bool failed;                /* memory has run out, so one is missing */
    bool last_is_open;          /* further subresources may be added to it */
    const Submitter *submitter; /* for those that are added next; optional */
} Mismatches;

/* Adds the subresources of `needed`, which are in the state `found`, if that layout differs. An attachment gets one
 * mismatch at most, and none at a submit if the end of its recording has found one. Other commands get none if
 * the list has their mistake already. */
COLD void mismatches_add(Mismatches *mismatches, const Device *device, const CommandBuffer *buffer, const Image *image,
                         const NeededLayout *needed, const SubresourceState *found);

/* The same for a call outside command buffers. */
COLD void mismatches_add_claim(Mismatches *mismatches, const Device *device, const Image *image,
                               const LayoutClaim *claim, Subresources where, const SubresourceState *found);

void mismatches_free(Mismatches *mismatches, const Device *device);
