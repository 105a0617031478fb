/* The layout that a begin expects, against the one that its image has. The log of a command buffer is played twice: by
 * itself when recording ends, and against the images' own layouts at each submit. */
#pragma once

#include "recording/command_buffer.h"

/* Subresources of an image, in the units of its layouts. */
typedef struct {
    VkImageAspectFlags aspects;
    uint32_t level, levels, layer, layers;
} Subresources;

typedef struct WrongLayout {
    struct WrongLayout *next;
    const CommandBuffer *buffer;
    const BeginEntry *begin;
    const Labels *labels;  /* optional */
    uint32_t index;        /* of the attachment, or of the logged view */
    Subresources where;    /* the first that are wrong */
    bool separate_stencil; /* the attachment has a stencil layout structure */
    VkImageLayout expected;
    LayoutState found;
} WrongLayout;

/* Each adds to the front of a list. Without memory, layouts become unknown and mistakes go untold. */

/* It takes no lock. What it finds is not found again at a submit. */
void layouts_play_alone(const Device *device, CommandBuffer *buffer, WrongLayout **wrong);
/* The caller holds the device's lock. */
void layouts_play_submitted(Device *device, const CommandBuffer *buffer, WrongLayout **wrong);

/* A transition on the host. The caller holds the device's lock. */
void layouts_set(Device *device, Image *image, const VkImageSubresourceRange *range, const LayoutState *state);
