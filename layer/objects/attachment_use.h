/* What a pass does with one attachment. A render pass works this out when it is created, and dynamic rendering when it
 * begins. What follows render targets from pass to pass reads only this. */
#pragma once

#include "objects/records.h"

/* Each role that is rendered to is followed by its resolve. A VkRenderPass has no roles for stencil: its depth/stencil
 * attachment has ROLE_DEPTH. */
typedef enum {
    ROLE_INPUT,
    ROLE_COLOR,
    ROLE_COLOR_RESOLVE,
    ROLE_DEPTH,
    ROLE_DEPTH_RESOLVE,
    ROLE_STENCIL,
    ROLE_STENCIL_RESOLVE,
    ROLE_SHADING_RATE,
    ROLE_DENSITY_MAP,
    ROLE_PRESERVED,
    ROLE_COUNT,
} Role;

enum {
    ROLES_RENDERED = 1 << ROLE_COLOR | 1 << ROLE_DEPTH | 1 << ROLE_STENCIL,
    ROLES_RESOLVE = ROLES_RENDERED << 1,
    ROLES_TARGET =
        ROLES_RENDERED | 1 << ROLE_COLOR_RESOLVE, /* the specification's "resolve attachment" is for colour */
    ROLES_FULL_SIZE = 1 << ROLE_INPUT | ROLES_TARGET,
};

static inline bool role_is_rendered(Role role)
{
    return ROLES_RENDERED >> role & 1;
}

static inline bool role_is_resolve(Role role)
{
    return ROLES_RESOLVE >> role & 1;
}

static inline Role resolve_role_of(Role rendered)
{
    return rendered + 1;
}

static inline Role source_role_of(Role resolve)
{
    return resolve - 1;
}

/* For stencil and its resolve. */
static inline Role depth_role_of(Role stencil)
{
    return stencil - ROLE_STENCIL + ROLE_DEPTH;
}

/* The `attachment` of a finding about dynamic rendering. */
static inline uint32_t role_index(Role role, uint32_t slot)
{
    return role == ROLE_COLOR || role == ROLE_COLOR_RESOLVE ? slot : NO_ATTACHMENT;
}

/* The second of each pair is for stencil. */
typedef struct {
    Ref view; /* none in the record of a render pass */

    /* The layout that it must have at the start, or undefined for any; the one in the first subpass that uses it, or
     * LAYOUT_UNKNOWN; and the one that it is given at the end. */
    VkImageLayout initial[2], first[2], final[2];
    VkAttachmentLoadOp load[2];
    VkAttachmentStoreOp store[2];

    uint16_t roles;  /* a bit for each Role, over all subpasses */
    uint16_t index;  /* in pAttachments or in pColorAttachments; else UINT16_MAX */
    uint8_t aspects; /* that it covers, whatever its view says; 0 for those of its view */
    bool has_operations;
    bool has_transitions;     /* else its layout stays as it is, and `final` means nothing */
    bool has_stencil_layouts; /* in a structure of their own */
} AttachmentUse;

/* The `attachment` of a finding about it. Dynamic rendering numbers only its colour attachments. */
static inline uint32_t attachment_index(const AttachmentUse *use)
{
    return use->index == UINT16_MAX ? NO_ATTACHMENT : use->index;
}
