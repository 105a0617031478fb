#include "rules/barrier/attachment.h"

typedef struct {
    Check *check;
    const Device *device;
    const Target *target;
    const BeginEntry *begin; /* null in an inherited pass */
    const PipelineBarrier *barrier;
    const BarrierElement *element;
    const Image *image;
} Named;

/* Null if it is not known. */
static const View *attachment_view(const Named *named, uint32_t index)
{
    if (named->begin)
        return index < named->begin->count
                   ? if_checked(ref_find(named->device, KIND_VIEW, named->begin->attachments[index].view))
                   : NULL;
    const Framebuffer *framebuffer = if_checked(ref_find(named->device, KIND_FRAMEBUFFER, named->target->framebuffer));
    return framebuffer && !framebuffer->imageless && index < framebuffer->attachment_count
               ? if_checked(framebuffer->views[index])
               : NULL;
}

/* Whether the barrier names those aspects of the first layer that is rendered. */
static bool names_view(const Named *named, const View *view, VkImageAspectFlags aspects)
{
    const VkImageSubresourceRange *range = &named->element->transition.range;
    if (!view || view->image != named->image)
        return false;
    uint32_t layer = view->base_layer + (named->begin->view_mask ? lowest_bit(named->begin->view_mask) : 0);
    return subresources_meet(
        subresources_within(view->image, (Subresources){aspects, view->base_level, 1, layer, 1}),
        subresources_within(view->image, (Subresources){range->aspectMask, range->baseMipLevel, range->levelCount,
                                                        range->baseArrayLayer, range->layerCount}));
}

/* Only the first version of the command has this rule. False after an error. */
static bool check_old_layout(const Named *named, const char *id, VkImageLayout layout, VkImageAspectFlags aspect)
{
    Check *check = named->check;
    VkImageLayout given = named->element->transition.old_layout;
    if (named->barrier->second || !layouts_differ(given, layout, aspect))
        return true;
    report_in_pass(
        check, named->target,
        (Finding){.id = id,
                  .path = say_barrier_path(check, named->barrier, named->element, "oldLayout"),
                  .message = say(check, "the barrier names another layout than the one in which the pass uses %s",
                                 say_object(check, &named->image->object)),
                  .needed = {.label = "attachment", .value = say_named(check, NAMES_LAYOUT, (uint32_t)layout)},
                  .found = {.label = "barrier", .value = say_named(check, NAMES_LAYOUT, (uint32_t)given)},
                  .fix = say(check, "oldLayout = %s; newLayout = %s;", say_as_c(check, NAMES_LAYOUT, (uint32_t)layout),
                             say_as_c(check, NAMES_LAYOUT, (uint32_t)layout)),
                  .objects = {&named->image->object}});
    return false;
}

static bool check_local_read(const Named *named, VkImageLayout layout)
{
    Check *check = named->check;
    if (layout == VK_IMAGE_LAYOUT_GENERAL || layout == LAYOUT_RENDERING_LOCAL_READ ||
        layout == VK_IMAGE_LAYOUT_ATTACHMENT_FEEDBACK_LOOP_OPTIMAL_EXT)
        return true;
    report_in_pass(
        check, named->target,
        (Finding){.id = id_of_version(named->barrier, "VUID-vkCmdPipelineBarrier-image-09555",
                                      "VUID-vkCmdPipelineBarrier2-image-09555"),
                  .path = say_barrier_path(check, named->barrier, named->element, "image"),
                  .message =
                      say(check, "the barrier names %s, which is rendered to in a layout that allows no local reads",
                          say_object(check, &named->image->object)),
                  .needed = {.label = "needed", .value = "RENDERING_LOCAL_READ or GENERAL"},
                  .found = {.label = "attachment", .value = say_named(check, NAMES_LAYOUT, (uint32_t)layout)},
                  .fix = "move the image to that layout before the pass; give its attachment imageLayout = "
                         "VK_IMAGE_LAYOUT_RENDERING_LOCAL_READ; and name that layout in this barrier",
                  .objects = {&named->image->object}});
    return false;
}

static void check_in_rendering(const Named *named)
{
    for (uint32_t i = 0; named->begin && i < named->begin->count; i++) {
        const AttachmentUse *use = &named->begin->attachments[i];
        if ((use->roles & ROLES_RENDERED) && names_view(named, attachment_view(named, i), use->aspects) &&
            !(check_local_read(named, use->first[0]) &&
              check_old_layout(named, "VUID-vkCmdPipelineBarrier-oldLayout-10759", use->first[0], use->aspects)))
            return;
    }
}

static COLD void report_roles(const Named *named, unsigned roles)
{
    Check *check = named->check;
    const char *found = roles & ROLES_TARGET      ? "not an input attachment"
                        : roles & 1 << ROLE_INPUT ? "only an input attachment"
                                                  : "not an attachment";
    report_in_pass(
        check, named->target,
        (Finding){
            .id = id_of_version(named->barrier, "VUID-vkCmdPipelineBarrier-image-04073",
                                "VUID-vkCmdPipelineBarrier2-image-04073"),
            .path = say_barrier_path(check, named->barrier, named->element, "image"),
            .message = say(
                check, "the barrier names %s, which subpass %u does not both read as an input attachment and render to",
                say_object(check, &named->image->object), named->target->subpass),
            .needed = {.label = "needed", .value = "an input attachment, and a colour or depth/stencil attachment"},
            .found = {.label = "image", .value = found},
            .fix = say_either(
                check,
                say(check, "give the same masks in a VkMemoryBarrier%s instead", named->barrier->second ? "2" : ""),
                "if it does not order the draws of this subpass, record it outside the pass"),
            .objects = {&named->image->object}});
}

static void check_in_subpass(const Named *named, const RenderPass *pass)
{
    const Subpass *subpass = &pass->subpasses[named->target->subpass];
    unsigned roles = 0; /* that the image may have */
    bool loops = named->barrier->flags & VK_DEPENDENCY_FEEDBACK_LOOP_BIT_EXT;
    for (uint32_t i = 0; i < subpass->reference_count; i++) {
        const AttachmentReference *reference = &pass->references[subpass->first_reference + i];
        const View *view = attachment_view(named, reference->attachment);
        if (view && view->image->object.handle != named->image->object.handle)
            continue;
        roles |= 1U << reference->role;
        loops |= reference->layout == VK_IMAGE_LAYOUT_ATTACHMENT_FEEDBACK_LOOP_OPTIMAL_EXT;
    }
    if (!(roles & ROLES_TARGET) || !(loops || (roles & 1 << ROLE_INPUT))) {
        report_roles(named, roles);
        return;
    }
    /* An inherited pass need not have the layouts of the one that is begun. */
    for (uint32_t i = 0; named->begin && i < subpass->reference_count; i++) {
        const AttachmentReference *reference = &pass->references[subpass->first_reference + i];
        const View *view = role_is_rendered(reference->role) ? attachment_view(named, reference->attachment) : NULL;
        for (VkImageAspectFlags aspect = 1; aspect <= VK_IMAGE_ASPECT_STENCIL_BIT; aspect *= 2)
            if (names_view(named, view, aspect) &&
                !check_old_layout(named, "VUID-vkCmdPipelineBarrier-oldLayout-10758",
                                  aspect == VK_IMAGE_ASPECT_STENCIL_BIT ? reference->stencil_layout : reference->layout,
                                  aspect))
                return;
    }
}

void check_barrier_attachment(Check *check, const Device *device, const CommandBuffer *buffer,
                              const PipelineBarrier *barrier, const BarrierElement *element)
{
    const Target *target = &buffer->target;
    bool logged = !(target->traits & TARGET_INHERITED) && buffer->begin != NO_ENTRY && !buffer->log.lost;
    const BeginEntry *begin = logged ? log_entry(&buffer->log, buffer->begin) : NULL;
    const Image *image = if_checked(object_find(device, KIND_IMAGE, HANDLE_BITS(element->image)));
    if (!image || !(begin ? begin->followed : target->traits & TARGET_INHERITED))
        return;
    const Named named = {check_group(check, device, GROUP_LAYOUTS), device, target, begin, barrier, element, image};
    const RenderPass *pass = target_pass(device, target);
    if (pass)
        check_in_subpass(&named, pass);
    else if (target->kind == TARGET_DYNAMIC)
        check_in_rendering(&named);
}
