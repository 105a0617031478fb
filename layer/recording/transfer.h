/* A copy, a blit, a resolve or a clear of images, in either form of its command. It points into the program's
 * structures, so it lasts only for the call. */
#pragma once

#include "objects/subresources.h"

typedef enum {
    TRANSFER_COPY,
    TRANSFER_BLIT,
    TRANSFER_RESOLVE,
    TRANSFER_TO_BUFFER,
    TRANSFER_FROM_BUFFER,
    TRANSFER_CLEAR_COLOR,
    TRANSFER_CLEAR_DEPTH,
    TRANSFER_KINDS,
} TransferKind;

typedef enum { SIDE_SOURCE, SIDE_DESTINATION, SIDES } Side;

typedef struct {
    TransferKind kind;
    VkImage handles[SIDES]; /* null for a buffer, and for the source of a clear */
    VkImageLayout layouts[SIDES];
    uint32_t count;
    const void *regions;
    uint32_t stride, header; /* in the second form, each has its type and its chain before the members of the first */

    const Image *images[SIDES]; /* null unless it is a render target that is checked */
    bool in_blocks;             /* the source is compressed, or unknown, so its extent is not the destination's */
} Transfer;

typedef struct {
    Subresources range; /* the layers of a 3D image are its slices */
    VkRect2D area;      /* empty if it is not known */
} TransferRegion;

/* Sets `images` and `in_blocks`. False if it has no render target. */
bool transfer_find_images(Transfer *transfer, const Device *device);

/* For a side that has an image. The range is within that, and has no layers if the region is empty. */
TransferRegion transfer_region(const Transfer *transfer, uint32_t index, Side side);

VkPipelineStageFlags2 transfer_stage(TransferKind kind);
