/* One begin of a render pass, as the files that check it share it. */
#pragma once

#include "rules/area.h"
#include "rules/framebuffer/attachment.h"
#include "rules/rules.h"

typedef struct {
    const Device *device;
    const VkRenderPassBeginInfo *info;
    bool second_form; /* vkCmdBeginRenderPass2, some of whose rules have ids of their own */
    const VkRenderPassAttachmentBeginInfo *given;
    const RenderPass *pass;         /* null if it is missing or unchecked */
    const Framebuffer *framebuffer; /* likewise */
    VkExtent2D reach;               /* the far corner of what is rendered within the framebuffer; set by check_areas */
} Begin;

/* The other structures of the chain. */
typedef struct {
    const VkDeviceGroupRenderPassBeginInfo *group;
    const VkRenderPassTransformBeginInfoQCOM *transform;
    const VkMultiviewPerViewRenderAreasRenderPassBeginInfoQCOM *per_view;
    const VkRenderPassStripeBeginInfoARM *stripes;
    const VkRenderPassSampleLocationsBeginInfoEXT *locations;
} BeginChain;

static inline Area area_of(const Begin *begin)
{
    const Framebuffer *framebuffer = begin->framebuffer;
    Area area = {&begin->info->renderArea,
                 "pRenderPassBegin",
                 "renderArea",
                 NO_ATTACHMENT,
                 (const Object *)framebuffer,
                 {0, 0},
                 {0, 0}};
    if (framebuffer && !framebuffer->flawed_size)
        area.room = (VkExtent2D){framebuffer->width, framebuffer->height};
    for (uint32_t i = 0; framebuffer && i < framebuffer->attachment_count && i < framebuffer->pass->attachment_count;
         i++) {
        const Description *has = framebuffer_description(framebuffer, i);
        if (has && (framebuffer->pass->attachments[i].roles & ROLES_FULL_SIZE) &&
            has->width - 1 < area.smallest.width - 1)
            area.smallest = (VkExtent2D){has->width, has->height};
    }
    return area;
}

void check_areas(Check *check, Begin *begin, const BeginChain *chain);
/* All but the device group's. */
void check_extensions(Check *check, const Begin *begin, const BeginChain *chain);

/* These need the framebuffer, and a pass that is compatible with it. */
void check_views(Check *check, const Begin *begin, Begun *begun);
void check_layouts(Check *check, const Begin *begin, uint32_t index, const View *view, unsigned unmet_needs);

/* `views` has one for each attachment of the pass, or null for one that is not to be judged. */
void check_aliasing(Check *check, const Begin *begin, const View *const *views);
