#include "recording/target.h"

#include "base/chain.h"

static void inherit_rendering(Target *target, const Abilities *abilities, const void *chain)
{
    const VkCommandBufferInheritanceRenderingInfo *info =
        chain_find(chain, VK_STRUCTURE_TYPE_COMMAND_BUFFER_INHERITANCE_RENDERING_INFO);
    if (!abilities->dynamic_rendering || !info)
        return;
    target->kind = TARGET_DYNAMIC;
    target->flags = info->flags;
    target->formats.outputs.view_mask = info->viewMask;
    bool vendor = (info->flags & RENDERING_CUSTOM_RESOLVE_BIT) || chain_find(chain, STYPE_CUSTOM_RESOLVE_CREATE_INFO) ||
                  chain_find(chain, VK_STRUCTURE_TYPE_EXTERNAL_FORMAT_ANDROID) ||
                  chain_find(chain, STYPE_EXTERNAL_FORMAT_OHOS);
    if (vendor || !formats_read(&target->formats, info->colorAttachmentCount, info->pColorAttachmentFormats,
                                info->depthAttachmentFormat, info->stencilAttachmentFormat))
        return;
    target->traits |= TARGET_KNOWN;
    bool ignored = !info->colorAttachmentCount && abilities->variable_sample_rate;
    if (!ignored && !abilities->render_to_single_sampled && !abilities->mixed_samples)
        target->formats.outputs.samples = info->rasterizationSamples;
}

void target_inherit(Target *target, const Device *device, const VkCommandBufferInheritanceInfo *inheritance)
{
    if (!inheritance->renderPass) {
        inherit_rendering(target, &device->abilities, inheritance->pNext);
        return;
    }
    const RenderPass *pass = if_checked(object_find(device, KIND_RENDER_PASS, HANDLE_BITS(inheritance->renderPass)));
    const Object *framebuffer = object_find(device, KIND_FRAMEBUFFER, HANDLE_BITS(inheritance->framebuffer));
    if (framebuffer)
        target->framebuffer = ref_of(framebuffer);
    target_enter_pass(target, &device->abilities, pass && inheritance->subpass < pass->subpass_count ? pass : NULL,
                      inheritance->subpass, target->traits);
}
