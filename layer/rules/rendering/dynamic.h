/* One begin of dynamic rendering, as the files that check it share it. */
#pragma once

#include "recording/rendering.h"
#include "rules/origins.h"
#include "rules/remedies.h"
#include "rules/reused_handles.h"

typedef struct {
    const Device *device;
    const Abilities *abilities;
    const VkRenderingInfo *info;
    const Rendering *rendering;

    /* The structures of the chain; all optional. */
    const VkDeviceGroupRenderPassBeginInfo *group;
    const VkRenderingFragmentShadingRateAttachmentInfoKHR *rate;
    const VkRenderingFragmentDensityMapAttachmentInfoEXT *density;
    const VkMultiviewPerViewRenderAreasRenderPassBeginInfoQCOM *per_view;
    const VkRenderPassStripeBeginInfoARM *stripes;
    VkSampleCountFlags rendered_samples; /* if it renders to single-sampled attachments with several samples */
} Dynamic;

static inline bool resolves_plainly(const VkRenderingAttachmentInfo *info)
{
    return info->resolveMode != VK_RESOLVE_MODE_NONE && info->resolveMode <= VK_RESOLVE_MODE_MAX_BIT;
}

static inline const RenderingAttachment *find_attachment(const Dynamic *dynamic, Role role, uint32_t slot)
{
    for (uint32_t i = 0; i < dynamic->rendering->count; i++)
        if (dynamic->rendering->attachments[i].role == role && dynamic->rendering->attachments[i].slot == slot)
            return &dynamic->rendering->attachments[i];
    return NULL;
}

static inline const char *say_attachment(Check *check, const RenderingAttachment *attachment)
{
    return say_role(check, attachment->role, attachment->slot);
}

/* Adds the objects, and the path of a member; of the view, if that is null. */
static inline void report_attachment(Check *check, const RenderingAttachment *attachment, const char *member,
                                     Finding *finding)
{
    finding->path =
        say_role_path(check, attachment->role, attachment->slot, member ? member : view_member(attachment->role));
    finding->objects[0] = &attachment->view->object;
    finding->objects[1] = &attachment->view->image->object;
    report_error(check, role_index(attachment->role, attachment->slot), finding);
}

/* For a finding that a view with the `needed` facts would have avoided. */
static inline void report_unfit_attachment(Check *check, const RenderingAttachment *attachment, ObjectFacts needed,
                                           Finding *finding)
{
    needed.usage |= usage_for_roles(1U << attachment->role);
    explain_reuse(check, &attachment->view->object, &needed, finding);
    report_attachment(check, attachment, NULL, finding);
}

/* Each of these runs once the attachments are found. */

void check_attachment_view(Check *check, const Dynamic *dynamic, const RenderingAttachment *attachment);
void check_attachment_layout(Check *check, const RenderingAttachment *attachment);
void check_samples_and_resolves(Check *check, const Dynamic *dynamic);
void check_shared_views(Check *check, const Dynamic *dynamic);
void check_rendered_sizes(Check *check, const Dynamic *dynamic);
void check_rate_and_density(Check *check, const Dynamic *dynamic);

bool role_allows_layout(Role role, VkImageLayout layout);
