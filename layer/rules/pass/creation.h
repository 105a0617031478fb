/* The creation of a render pass, as the files that check it share it. */
#pragma once

#include "objects/render_pass.h"

typedef struct {
    const Abilities *abilities;
    const RenderPass *pass;
    bool second_form; /* vkCreateRenderPass2; it also indexes pairs of ids */
} Creation;

void check_description(Check *check, const Creation *creation, uint32_t index);
/* For a pass whose references are all in range. */
void check_subpass(Check *check, const Creation *creation, uint32_t index);

/* "pSubpasses[0].pColorAttachments[1]" */
static inline const char *say_reference(Check *check, const AttachmentReference *reference)
{
    static const char *const members[] = {
        [ROLE_INPUT] = "pInputAttachments",
        [ROLE_COLOR] = "pColorAttachments",
        [ROLE_COLOR_RESOLVE] = "pResolveAttachments",
        [ROLE_DEPTH] = "pDepthStencilAttachment",
        [ROLE_DEPTH_RESOLVE] = "pNext<VkSubpassDescriptionDepthStencilResolve>.pDepthStencilResolveAttachment",
        [ROLE_SHADING_RATE] = "pNext<VkFragmentShadingRateAttachmentInfoKHR>.pFragmentShadingRateAttachment",
        [ROLE_PRESERVED] = "pPreserveAttachments"};
    if (reference->role == ROLE_DENSITY_MAP)
        return "pNext<VkRenderPassFragmentDensityMapCreateInfoEXT>.fragmentDensityMapAttachment";
    bool in_array = reference->role <= ROLE_COLOR_RESOLVE || reference->role == ROLE_PRESERVED;
    return say(check, "pSubpasses[%u].%s[%u]", reference->subpass, members[reference->role],
               in_array ? reference->slot : 0);
}
