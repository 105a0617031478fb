#include "passes.h"

#include "base/chain.h"
#include "base/hash.h"
#include "base/registry.h"

#include <string.h>

/* A create info, and what it points to. */
typedef struct {
    VkRenderPassCreateInfo2 info;
    VkSubpassDescription2 subpass;
    VkAttachmentDescription2 descriptions[SLOT_COUNT];
    VkAttachmentReference2 references[SLOT_COUNT];
    VkAttachmentDescriptionStencilLayout stencil_descriptions[2];
    VkAttachmentReferenceStencilLayout stencil_references[2];
    VkSubpassDescriptionDepthStencilResolve resolve;
    VkFragmentShadingRateAttachmentInfoKHR rate;
    VkMultisampledRenderToSingleSampledInfoEXT to_single;
    VkRenderPassFragmentDensityMapCreateInfoEXT density;
} PassInfo;

static void add_slot(PassInfo *pass, uint32_t slot, const Attachment *attachment)
{
    VkAttachmentReference2 *reference = &pass->references[slot];
    *reference = (VkAttachmentReference2){.sType = TYPE(ATTACHMENT_REFERENCE_2), .attachment = VK_ATTACHMENT_UNUSED};
    if (!attachment->format)
        return;
    reference->attachment = pass->info.attachmentCount++;
    reference->layout = attachment->main.layout;
    VkAttachmentDescription2 *description = &pass->descriptions[reference->attachment];
    *description = (VkAttachmentDescription2){.sType = TYPE(ATTACHMENT_DESCRIPTION_2),
                                              .flags = attachment->flags,
                                              .format = attachment->format,
                                              .samples = attachment->samples,
                                              .loadOp = attachment->main.load,
                                              .storeOp = attachment->main.store,
                                              .stencilLoadOp = attachment->stencil.load,
                                              .stencilStoreOp = attachment->stencil.store,
                                              .initialLayout = attachment->main.layout,
                                              .finalLayout = attachment->main.layout};
    VkImageLayout stencil = attachment->stencil.layout;
    if (stencil) {
        size_t which = slot != SLOT_DEPTH;
        pass->stencil_descriptions[which] =
            (VkAttachmentDescriptionStencilLayout){TYPE(ATTACHMENT_DESCRIPTION_STENCIL_LAYOUT), NULL, stencil, stencil};
        pass->stencil_references[which] =
            (VkAttachmentReferenceStencilLayout){TYPE(ATTACHMENT_REFERENCE_STENCIL_LAYOUT), NULL, stencil};
        description->pNext = &pass->stencil_descriptions[which];
        reference->pNext = &pass->stencil_references[which];
    }
}

static void add_depth_resolve(PassInfo *pass, const PassKey *key)
{
    const uint32_t slot = FIRST_RESOLVE_SLOT + SLOT_DEPTH;
    bool implicit = key->rendered_samples && key->slots[SLOT_DEPTH].samples == VK_SAMPLE_COUNT_1_BIT;
    if (!key->slots[slot].format && !implicit)
        return;
    /* An implicit resolve must have a mode, even if its result is not stored. */
    bool none = !key->depth_mode && !key->stencil_mode;
    pass->resolve = (VkSubpassDescriptionDepthStencilResolve){
        TYPE(SUBPASS_DESCRIPTION_DEPTH_STENCIL_RESOLVE), pass->subpass.pNext,
        none ? VK_RESOLVE_MODE_SAMPLE_ZERO_BIT : key->depth_mode,
        none ? VK_RESOLVE_MODE_SAMPLE_ZERO_BIT : key->stencil_mode, implicit ? NULL : &pass->references[slot]};
    pass->subpass.pNext = &pass->resolve;
}

static void add_extensions(PassInfo *pass, const PassKey *key)
{
    if (key->rendered_samples) {
        pass->to_single = (VkMultisampledRenderToSingleSampledInfoEXT){
            TYPE(MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED_INFO_EXT), pass->subpass.pNext, VK_TRUE, key->rendered_samples};
        pass->subpass.pNext = &pass->to_single;
    }
    if (key->slots[SLOT_RATE].format) {
        pass->rate = (VkFragmentShadingRateAttachmentInfoKHR){TYPE(FRAGMENT_SHADING_RATE_ATTACHMENT_INFO_KHR),
                                                              pass->subpass.pNext, &pass->references[SLOT_RATE],
                                                              key->rate_texel};
        pass->subpass.pNext = &pass->rate;
    }
    if (key->slots[SLOT_DENSITY].format) {
        const VkAttachmentReference2 *map = &pass->references[SLOT_DENSITY];
        pass->density = (VkRenderPassFragmentDensityMapCreateInfoEXT){
            TYPE(RENDER_PASS_FRAGMENT_DENSITY_MAP_CREATE_INFO_EXT), NULL, {map->attachment, map->layout}};
        pass->info.pNext = &pass->density;
    }
    if (key->flags & RENDERING_DITHERING_BIT)
        pass->subpass.flags |= VK_SUBPASS_DESCRIPTION_ENABLE_LEGACY_DITHERING_BIT_EXT;
    if (key->flags & RENDERING_PER_LAYER_DENSITY_BIT)
        pass->info.flags |= RENDER_PASS_PER_LAYER_DENSITY_BIT;
}

VkResult pass_create(Device *device, const PassKey *key, VkRenderPass *out)
{
    PassInfo pass = {.info = {.sType = TYPE(RENDER_PASS_CREATE_INFO_2),
                              .pAttachments = pass.descriptions,
                              .subpassCount = 1,
                              .pSubpasses = &pass.subpass},
                     .subpass = {.sType = TYPE(SUBPASS_DESCRIPTION_2),
                                 .flags = key->per_view,
                                 .viewMask = key->view_mask,
                                 .colorAttachmentCount = key->color_count,
                                 .pColorAttachments = pass.references}};
    for (uint32_t slot = 0; slot < SLOT_COUNT; slot++)
        add_slot(&pass, slot, &key->slots[slot]);
    for (uint32_t i = 0; i < key->color_count; i++)
        if (key->slots[FIRST_RESOLVE_SLOT + i].format)
            pass.subpass.pResolveAttachments = &pass.references[FIRST_RESOLVE_SLOT];
    if (key->slots[SLOT_DEPTH].format)
        pass.subpass.pDepthStencilAttachment = &pass.references[SLOT_DEPTH];
    add_depth_resolve(&pass, key);
    add_extensions(&pass, key);
    /* With the device's callbacks, by default: it belongs to no object of the program's. */
    return device->next.CreateRenderPass2(device->handle, &pass.info, NULL, out);
}

/* The key without what compatibility ignores. */
static void make_plain(PassKey *key)
{
    key->depth_mode = key->stencil_mode = VK_RESOLVE_MODE_NONE;
    memset(&key->slots[FIRST_RESOLVE_SLOT], 0, (SLOT_COUNT - FIRST_RESOLVE_SLOT) * sizeof(Attachment));
    for (uint32_t slot = 0; slot < FIRST_RESOLVE_SLOT; slot++) {
        Attachment *attachment = &key->slots[slot];
        if (!attachment->format)
            continue;
        *attachment = (Attachment){.format = attachment->format, .samples = attachment->samples};
        attachment->main.layout =
            slot < SLOT_DEPTH ? VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL : VK_IMAGE_LAYOUT_GENERAL;
        if (slot == SLOT_DEPTH)
            attachment->main.layout = VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL;
        if (slot == SLOT_DENSITY)
            attachment->main.store = VK_ATTACHMENT_STORE_OP_DONT_CARE;
    }
}

static VkResult add_compatible_pass(Device *device, const PassKey *key, uint64_t hash, const CompatiblePass **out)
{
    CompatiblePass *pass = memory_take(&device->allocator, sizeof *pass);
    if (!pass)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    *pass = (CompatiblePass){.formats = key->color_count, .aspects = key->aspects};
    for (uint32_t slot = 0; slot <= SLOT_DEPTH; slot++)
        pass->formats = hash_bytes(&key->slots[slot].format, sizeof(VkFormat), pass->formats);
    if (key->aspects)
        pass->surplus = format_aspects(key->slots[SLOT_DEPTH].format) & ~key->aspects;
    VkResult result = pass_create(device, key, &pass->handle);
    if (result == VK_SUCCESS && !map_put(&device->compatible_passes, &device->allocator, hash, pass)) {
        device->next.DestroyRenderPass(device->handle, pass->handle, NULL);
        result = VK_ERROR_OUT_OF_HOST_MEMORY;
    }
    if (result == VK_SUCCESS)
        *out = pass;
    else
        memory_free(&device->allocator, pass);
    return result;
}

VkResult compatible_pass_get(Device *device, const PassKey *key, const CompatiblePass **out)
{
    PassKey plain = *key;
    make_plain(&plain);
    uint64_t hash = hash_bytes(&plain, offsetof(PassKey, slots) + FIRST_RESOLVE_SLOT * sizeof(Attachment), 0) | 1;
    /* Nothing leaves this map, so a hit is certain. A miss may be due to an insertion. */
    *out = map_probe(&device->compatible_passes, hash);
    if (*out)
        return VK_SUCCESS;
    lock_take(&device->lock);
    *out = map_find(&device->compatible_passes, hash);
    VkResult result = *out ? VK_SUCCESS : add_compatible_pass(device, &plain, hash, out);
    lock_release(&device->lock);
    return result;
}

bool formats_read(Formats *formats, const VkPipelineRenderingCreateInfo *info, VkSampleCountFlagBits samples,
                  const void *chain)
{
    if (info->colorAttachmentCount > MAX_COLOR_ATTACHMENTS)
        return false;
    const VkAttachmentSampleCountInfoAMD *mixed = chain_find(chain, TYPE(ATTACHMENT_SAMPLE_COUNT_INFO_AMD));
    formats->color_count = info->colorAttachmentCount;
    for (uint32_t i = 0; i < formats->color_count; i++) {
        bool own = mixed && mixed->pColorAttachmentSamples && i < mixed->colorAttachmentCount;
        formats->colors[i] = info->pColorAttachmentFormats[i];
        formats->samples[i] = (uint8_t)(own ? mixed->pColorAttachmentSamples[i] : samples);
    }
    formats->depth = info->depthAttachmentFormat;
    formats->stencil = info->stencilAttachmentFormat;
    formats->samples[SLOT_DEPTH] = (uint8_t)(mixed ? mixed->depthStencilAttachmentSamples : samples);
    return true;
}

VkResult compatible_pass_for(Device *device, const Formats *formats, const CompatiblePass **out)
{
    PassKey key = {.flags = formats->flags & FLAGS_OF_A_PASS,
                   .per_view = formats->per_view,
                   .view_mask = formats->view_mask,
                   .color_count = formats->color_count,
                   .aspects = (formats->depth ? VK_IMAGE_ASPECT_DEPTH_BIT : 0U) |
                              (formats->stencil ? VK_IMAGE_ASPECT_STENCIL_BIT : 0U)};
    for (uint32_t i = 0; i < formats->color_count; i++)
        key.slots[i].format = formats->colors[i];
    key.slots[SLOT_DEPTH].format = formats->depth ? formats->depth : formats->stencil;
    for (uint32_t slot = 0; slot <= SLOT_DEPTH; slot++)
        if (key.slots[slot].format)
            key.slots[slot].samples = formats->samples[slot] ? formats->samples[slot] : VK_SAMPLE_COUNT_1_BIT;
    return compatible_pass_get(device, &key, out);
}

VkSubpassDescriptionFlags per_view_flags(const void *chain)
{
    const VkMultiviewPerViewAttributesInfoNVX *info = chain_find(chain, TYPE(MULTIVIEW_PER_VIEW_ATTRIBUTES_INFO_NVX));
    if (!info || !info->perViewAttributes)
        return 0;
    return VK_SUBPASS_DESCRIPTION_PER_VIEW_ATTRIBUTES_BIT_NVX |
           (info->perViewAttributesPositionXOnly ? VK_SUBPASS_DESCRIPTION_PER_VIEW_POSITION_X_ONLY_BIT_NVX : 0U);
}

static void destroy_compatible_pass(void *record, void *context)
{
    const Device *device = context;
    device->next.DestroyRenderPass(device->handle, ((CompatiblePass *)record)->handle, NULL);
}

void passes_end(Device *device)
{
    map_each(&device->compatible_passes, destroy_compatible_pass, device);
    device_free_records(device, &device->compatible_passes);
}
