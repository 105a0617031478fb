#include "target.h"

#include "base/chain.h"

#define STYPE_ATTACHMENT_FLAGS_INFO ((VkStructureType)1000630002)

/* VkRenderingAttachmentFlagsInfoKHR, which old headers lack. */
typedef struct {
    VkStructureType sType;
    const void *pNext;
    VkFlags flags;
} AttachmentFlagsInfo;

/* What changes at every attachment, apart from the Target so that it can stay in registers. */
typedef struct {
    const Device *device;
    Target *target;
    uint64_t hash;
    uint32_t count, view_count;
    bool known;
} Reader;

static ALWAYS_INLINE void add(Reader *reader, VkImageView handle, GivenAttachment attachment)
{
    const View *view = view_find(reader->device, handle);
    if (UNLIKELY(!view)) {
        reader->known = false;
        return;
    }
    attachment.view = view->hash;
    reader->target->records[reader->count] = view;
    reader->target->key.attachments[reader->count++] = attachment;
    uint32_t use = (uint32_t)attachment.layout * 64 + (uint32_t)attachment.load * 8 + (uint32_t)attachment.store;
    reader->hash = (reader->hash + view->hash + use + attachment.role) * UINT64_C(0x9e3779b97f4a7c15);
}

static ALWAYS_INLINE void add_rendered(Reader *reader, uint32_t role, const VkRenderingAttachmentInfo *info)
{
    add(reader, info->imageView,
        (GivenAttachment){.layout = info->imageLayout,
                          .load = info->loadOp,
                          .store = info->storeOp,
                          .role = (uint16_t)role,
                          .mode = (uint8_t)info->resolveMode});
}

static ALWAYS_INLINE void add_view(Reader *reader, VkImageView view)
{
    reader->target->views[reader->view_count++] = view;
}

static ALWAYS_INLINE const VkRenderingAttachmentInfo *if_used(const VkRenderingAttachmentInfo *info)
{
    return info && info->imageView ? info : NULL;
}

static bool add_resolve(Reader *reader, uint32_t role, const VkRenderingAttachmentInfo *info)
{
    if (!if_used(info) || !info->resolveMode || !info->resolveImageView)
        return false;
    /* These bits have the same values for a description. */
    const AttachmentFlagsInfo *more = chain_find(info->pNext, STYPE_ATTACHMENT_FLAGS_INFO);
    add(reader, info->resolveImageView,
        (GivenAttachment){.layout = info->resolveImageLayout,
                          .role = (uint16_t)role,
                          .flags = (uint8_t)(more ? more->flags & ATTACHMENT_RESOLVE_TRANSFER_FUNCTION_BITS : 0)});
    return true;
}

static NOINLINE Reader with_resolves(Reader reader, const VkRenderingInfo *info)
{
    for (uint32_t i = 0; i < info->colorAttachmentCount; i++)
        if (add_resolve(&reader, FIRST_RESOLVE_SLOT + i, &info->pColorAttachments[i]))
            add_view(&reader, info->pColorAttachments[i].resolveImageView);
    bool depth = add_resolve(&reader, FIRST_RESOLVE_SLOT + SLOT_DEPTH, info->pDepthAttachment);
    bool stencil = add_resolve(&reader, ROLE_STENCIL_RESOLVE, info->pStencilAttachment);
    if (depth || stencil)
        add_view(&reader, (depth ? info->pDepthAttachment : info->pStencilAttachment)->resolveImageView);
    return reader;
}

static void cover(VkExtent2D *size, VkRect2D area)
{
    uint32_t width = (uint32_t)area.offset.x + area.extent.width;
    uint32_t height = (uint32_t)area.offset.y + area.extent.height;
    size->width = width > size->width ? width : size->width;
    size->height = height > size->height ? height : size->height;
}

static NOINLINE VkExtent2D size_of_areas(const VkRenderingInfo *info)
{
    const VkDeviceGroupRenderPassBeginInfo *group = chain_find(info->pNext, TYPE(DEVICE_GROUP_RENDER_PASS_BEGIN_INFO));
    VkExtent2D size = {1, 1};
    for (uint32_t i = 0; group && i < group->deviceRenderAreaCount; i++)
        cover(&size, group->pDeviceRenderAreas[i]);
    if (!group || !group->deviceRenderAreaCount)
        cover(&size, info->renderArea);
    return size;
}

static NOINLINE Reader with_chain(Reader reader, const VkRenderingInfo *info)
{
    TargetKey *key = &reader.target->key;
    const VkRenderingFragmentShadingRateAttachmentInfoKHR *rate =
        chain_find(info->pNext, TYPE(RENDERING_FRAGMENT_SHADING_RATE_ATTACHMENT_INFO_KHR));
    const VkRenderingFragmentDensityMapAttachmentInfoEXT *density =
        chain_find(info->pNext, TYPE(RENDERING_FRAGMENT_DENSITY_MAP_ATTACHMENT_INFO_EXT));
    const VkMultisampledRenderToSingleSampledInfoEXT *to_single =
        chain_find(info->pNext, TYPE(MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED_INFO_EXT));
    uint32_t before = reader.count;
    if (rate && rate->imageView) {
        add(&reader, rate->imageView, (GivenAttachment){.layout = rate->imageLayout, .role = SLOT_RATE});
        add_view(&reader, rate->imageView);
        key->rate_texel = rate->shadingRateAttachmentTexelSize;
    }
    if (density && density->imageView) {
        add(&reader, density->imageView, (GivenAttachment){.layout = density->imageLayout, .role = SLOT_DENSITY});
        add_view(&reader, density->imageView);
    }
    if (reader.count > before) /* these two need to cover only the render area */
        key->size = size_of_areas(info);
    if (to_single && to_single->multisampledRenderToSingleSampledEnable)
        key->rendered_samples = (uint16_t)to_single->rasterizationSamples;
    key->per_view = (uint16_t)per_view_flags(info->pNext);
    return reader;
}

/* Returns the resolve modes of both aspects together. */
static ALWAYS_INLINE VkFlags add_depth_and_stencil(Reader *reader, const VkRenderingInfo *info)
{
    const VkRenderingAttachmentInfo *depth = if_used(info->pDepthAttachment);
    const VkRenderingAttachmentInfo *stencil = if_used(info->pStencilAttachment);
    if (!depth && !stencil)
        return 0;
    if (depth)
        add_rendered(reader, SLOT_DEPTH, depth);
    if (stencil)
        add_rendered(reader, ROLE_STENCIL, stencil);
    /* A driver may check a depth that it does not use. */
    bool clears_depth = depth && depth->loadOp == VK_ATTACHMENT_LOAD_OP_CLEAR;
    reader->target->clear_values[reader->view_count] =
        (VkClearValue){.depthStencil = {clears_depth ? depth->clearValue.depthStencil.depth : 0,
                                        stencil ? stencil->clearValue.depthStencil.stencil : 0}};
    add_view(reader, (depth ? depth : stencil)->imageView);
    return (depth ? depth->resolveMode : 0) | (stencil ? stencil->resolveMode : 0);
}

bool target_read(Target *target, const Device *device, const VkRenderingInfo *info)
{
    if (UNLIKELY(info->colorAttachmentCount > MAX_COLOR_ATTACHMENTS))
        return false;
    TargetKey *key = &target->key;
    key->flags = info->flags & (FLAGS_OF_A_PASS | VK_RENDERING_SUSPENDING_BIT | VK_RENDERING_RESUMING_BIT);
    key->view_mask = info->viewMask;
    key->color_count = info->colorAttachmentCount;
    key->layers = info->viewMask ? 1 : info->layerCount;
    key->rendered_samples = key->per_view = 0;
    key->rate_texel = key->size = (VkExtent2D){0, 0};

    Reader reader = {device, target, key->flags, 0, 0, true};
    VkFlags modes = 0;
    for (uint32_t i = 0; i < info->colorAttachmentCount; i++) {
        const VkRenderingAttachmentInfo *color = &info->pColorAttachments[i];
        if (color->imageView) {
            add_rendered(&reader, i, color);
            target->clear_values[reader.view_count] = color->clearValue;
            add_view(&reader, color->imageView);
            modes |= color->resolveMode;
        }
    }
    modes |= add_depth_and_stencil(&reader, info);
    target->clear_count = reader.view_count;
    if (UNLIKELY(!reader.view_count))
        key->size = size_of_areas(info);
    if (UNLIKELY(info->pNext))
        reader = with_chain(reader, info);
    if (modes && !(info->flags & VK_RENDERING_SUSPENDING_BIT))
        reader = with_resolves(reader, info);
    key->count = reader.count;
    target->view_count = reader.view_count;
    target->hash = (reader.hash + key->size.width + ((uint64_t)key->size.height << 16) + ((uint64_t)key->layers << 32) +
                    ((uint64_t)key->view_mask << 40)) *
                   UINT64_C(0x9e3779b97f4a7c15);
    return reader.known;
}
