/* One begin of dynamic rendering, as the files that check it share it. */
#pragma once

#include "recording/rendering.h"
#include "rules/origins.h"

typedef struct {
    const Device *device;
    const Abilities *abilities;
    const VkRenderingInfo *info;
    Rendering *rendering;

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

static inline const Given *find_given(const Dynamic *dynamic, Place place, uint32_t slot)
{
    for (uint32_t i = 0; i < dynamic->rendering->count; i++)
        if (dynamic->rendering->givens[i].place == place && dynamic->rendering->givens[i].slot == slot)
            return &dynamic->rendering->givens[i];
    return NULL;
}

static inline const char *say_given(Check *check, const Given *given)
{
    return say_place(check, given->place, given->slot);
}

/* Adds the objects, and the path of a member; of the view, if that is null. */
static inline void report_given(Check *check, const Given *given, const char *member, Finding *finding)
{
    finding->path = say_place_path(check, given->place, given->slot, member ? member : view_member(given->place));
    finding->objects[0] = &given->view->object;
    finding->objects[1] = &given->view->image->object;
    report_error(check, place_index(given->place, given->slot), finding);
}

/* Each of these runs once the givens are found. */

void check_given_view(Check *check, const Dynamic *dynamic, const Given *given);
void check_given_layout(Check *check, const Given *given);
void check_samples_and_resolves(Check *check, const Dynamic *dynamic);
void check_shared_views(Check *check, const Dynamic *dynamic);
void check_rendered_sizes(Check *check, const Dynamic *dynamic);
void check_rate_and_density(Check *check, const Dynamic *dynamic);

bool place_allows_layout(Place place, VkImageLayout layout);
