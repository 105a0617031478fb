/* What a vkCmdBeginRendering renders to. */
#pragma once

#include "images.h"
#include "passes.h"

/* The stencil attachment and its resolve attachment are apart from those for depth, as the program gives them. */
enum { ROLE_STENCIL = SLOT_COUNT, ROLE_STENCIL_RESOLVE, ROLE_COUNT };

typedef struct {
    uint64_t view; /* its hash */
    VkImageLayout layout;
    VkAttachmentLoadOp load;
    VkAttachmentStoreOp store;
    uint16_t role; /* a slot, or one of the two above */
    uint8_t mode;  /* of the resolve */
    uint8_t flags; /* of the description */
} GivenAttachment;

/* All that decides the pass and the framebuffer. It names no view. It has no padding, and is compared as bytes. */
typedef struct {
    uint32_t count;
    VkRenderingFlags flags;
    uint32_t view_mask, color_count, layers;
    uint16_t rendered_samples, per_view; /* as in PassKey */
    VkExtent2D rate_texel;
    VkExtent2D size; /* of the framebuffer; zero if the views decide it */
    GivenAttachment attachments[ROLE_COUNT];
} TargetKey;

static inline size_t target_key_size(const TargetKey *key)
{
    return offsetof(TargetKey, attachments) + key->count * sizeof(GivenAttachment);
}

typedef struct {
    TargetKey key;
    uint64_t hash;                   /* quick, not strong */
    const View *records[ROLE_COUNT]; /* for each attachment of the key */

    /* For each attachment of the pass. */
    uint32_t view_count;
    VkImageView views[SLOT_COUNT];
    VkClearValue clear_values[SLOT_COUNT];
    uint32_t clear_count;
} Target;

/* False for too many colour attachments, or for a view that cannot be an attachment. */
bool target_read(Target *target, const Device *device, const VkRenderingInfo *info);
