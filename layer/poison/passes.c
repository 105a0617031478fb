#include "poison/passes.h"

#include "base/chain.h"
#include "poison/fill.h"
#include "poison/obstacles.h"

/* A density map must have DONT_CARE for its store, and is kept all the same. */
enum { ROLES_NEVER_WRITTEN = 1 << ROLE_SHADING_RATE | 1 << ROLE_DENSITY_MAP };

static bool is_understood(const RenderPass *pass)
{
    return if_checked(pass) && !pass->not_understood;
}

/* What the load discards, of the aspects_at that index. Loading from UNDEFINED is an error, and a common one. */
static Discard discard_of_load(const RenderPass *pass, uint32_t attachment, size_t index)
{
    const AttachmentUse *use = &pass->uses[attachment];
    if (!(format_aspects(pass->attachments[attachment].format) & aspects_at(index)) || !use->roles ||
        (use->roles & ROLES_NEVER_WRITTEN))
        return DISCARD_NONE;
    if (use->load[index] == VK_ATTACHMENT_LOAD_OP_DONT_CARE)
        return DISCARD_LOAD;
    bool undefined = use->initial[0] == VK_IMAGE_LAYOUT_UNDEFINED && use->initial[index] == VK_IMAGE_LAYOUT_UNDEFINED;
    return use->load[index] == VK_ATTACHMENT_LOAD_OP_LOAD && undefined ? DISCARD_TRANSITION : DISCARD_NONE;
}

/* Each view of an attachment is loaded by the first subpass that uses it, which must be able to clear it. */
static bool can_be_cleared(const RenderPass *pass, uint32_t attachment, size_t index)
{
    uint32_t loaded = 0;
    for (const Subpass *subpass = pass->subpasses; subpass < pass->subpasses + pass->subpass_count; subpass++) {
        uint32_t views = subpass->outputs.view_mask ? subpass->outputs.view_mask : 1;
        unsigned roles = 0;
        bool writable = true;
        for (uint32_t i = 0; (views & ~loaded) && i < subpass->reference_count; i++) {
            const AttachmentReference *reference = &pass->references[subpass->first_reference + i];
            if (reference->attachment == attachment) {
                roles |= 1U << reference->role;
                writable &= layout_is_writable(index ? reference->stencil_layout : reference->layout, index);
            }
        }
        if (roles && !((roles & ROLES_RENDERED) && writable))
            return false;
        loaded |= roles ? views : 0;
    }
    return true;
}

/* Some drivers do all the clears of a pass at its start, when an alias may still be in use. */
static Discard cleared_by_copy(const RenderPass *pass, uint32_t attachment, size_t index)
{
    Discard discard = discard_of_load(pass, attachment, index);
    return discard && !pass->attachments[attachment].may_alias && can_be_cleared(pass, attachment, index)
               ? discard
               : DISCARD_NONE;
}

/* True if it has changed one. */
static bool change_loads(const RenderPass *pass, uint32_t attachment, VkAttachmentLoadOp *load,
                         VkAttachmentLoadOp *stencil_load)
{
    bool first = cleared_by_copy(pass, attachment, 0);
    bool second = cleared_by_copy(pass, attachment, 1);
    if (first)
        *load = VK_ATTACHMENT_LOAD_OP_CLEAR;
    if (second)
        *stencil_load = VK_ATTACHMENT_LOAD_OP_CLEAR;
    return first || second;
}

void poison_prepare_pass(const Device *device, RenderPass *pass, const VkRenderPassCreateInfo *info)
{
    VkAttachmentDescription attachments[MAX_ATTACHMENTS];
    bool changed = false;
    for (uint32_t i = 0; is_understood(pass) && i < pass->attachment_count; i++) {
        attachments[i] = info->pAttachments[i];
        changed |= change_loads(pass, i, &attachments[i].loadOp, &attachments[i].stencilLoadOp);
    }
    VkRenderPassCreateInfo copy = *info;
    copy.pAttachments = attachments;
    if (changed && device->next.CreateRenderPass(device->handle, &copy, NULL, &pass->clearing) != VK_SUCCESS)
        pass->clearing = VK_NULL_HANDLE;
}

void poison_prepare_pass2(const Device *device, RenderPass *pass, PFN_vkCreateRenderPass2 create,
                          const VkRenderPassCreateInfo2 *info)
{
    VkAttachmentDescription2 attachments[MAX_ATTACHMENTS];
    bool changed = false;
    for (uint32_t i = 0; is_understood(pass) && i < pass->attachment_count; i++) {
        attachments[i] = info->pAttachments[i];
        changed |= change_loads(pass, i, &attachments[i].loadOp, &attachments[i].stencilLoadOp);
    }
    VkRenderPassCreateInfo2 copy = *info;
    copy.pAttachments = attachments;
    if (changed && create(device->handle, &copy, NULL, &pass->clearing) != VK_SUCCESS)
        pass->clearing = VK_NULL_HANDLE;
}

/* One begin, with the live views of its attachments. */
typedef struct {
    const PoisonCall *call;
    const VkRenderPassBeginInfo *info;
    const RenderPass *pass;
    uint32_t layers;
    const View *views[MAX_ATTACHMENTS];
} Begin;

/* False unless all is known, and fits together. */
static bool read_begin(Begin *begin)
{
    const Device *device = begin->call->device;
    const VkRenderPassBeginInfo *info = begin->info;
    const RenderPass *pass = begin->pass = object_find(device, KIND_RENDER_PASS, HANDLE_BITS(info->renderPass));
    const Framebuffer *framebuffer =
        if_checked(ref_find(device, KIND_FRAMEBUFFER, begin->call->buffer->target.framebuffer));
    if (!is_understood(pass) || !framebuffer || framebuffer->attachment_count < pass->attachment_count ||
        (pass->clear_count && (info->clearValueCount < pass->clear_count || !info->pClearValues)))
        return false;
    const VkRenderPassAttachmentBeginInfo *given =
        chain_find(info->pNext, VK_STRUCTURE_TYPE_RENDER_PASS_ATTACHMENT_BEGIN_INFO);
    uint32_t given_count = given && given->pAttachments ? given->attachmentCount : 0;
    for (uint32_t i = 0; i < pass->attachment_count; i++) {
        const View *view = NULL;
        if (!framebuffer->imageless)
            view = framebuffer->views[i];
        else if (i < given_count)
            view = object_find(device, KIND_VIEW, HANDLE_BITS(given->pAttachments[i]));
        if (!if_checked(view) || view_lost_image(view) || view->format != pass->attachments[i].format)
            return false;
        begin->views[i] = view;
    }
    begin->layers = framebuffer->layers;
    return true;
}

/* Sets the clear values for the copy of the pass. False if the program's own pass is to be begun. */
static bool poison_loads(const Begin *begin, VkClearValue *values)
{
    const RenderPass *pass = begin->pass;
    bool usable = pass->clearing;
    for (uint32_t i = 0; i < pass->attachment_count; i++) {
        const Image *image = begin->views[i]->image;
        values[i] = i < pass->clear_count ? begin->info->pClearValues[i] : (VkClearValue){0};
        for (size_t index = 0; index < 2; index++) {
            Discard discard = cleared_by_copy(pass, i, index);
            Obstacle obstacle = OBSTACLE_NONE;
            if (discard == DISCARD_TRANSITION && image_shares_contents(image)) {
                obstacle = OBSTACLE_SHARED_CONTENTS;
                usable = false;
            } else if (discard && load_clears_too_much(begin->call, begin->views[i], pass->view_mask, begin->layers)) {
                obstacle = OBSTACLE_WIDE_CLEAR;
                usable = false;
            } else if (discard) {
                obstacle = pass->clearing ? OBSTACLE_NONE : OBSTACLE_MEMORY;
                set_poison_value(&values[i], discard, pass->attachments[i].format,
                                 begin->views[i]->format_aspects & aspects_at(index));
            } else if (discard_of_load(pass, i, index) && !(pass->uses[i].roles & ROLES_RESOLVE)) {
                obstacle = pass->attachments[i].may_alias ? OBSTACLE_MAY_ALIAS : OBSTACLE_READ_FIRST;
            }
            note_obstacle(begin->call, obstacle, &image->object);
        }
    }
    return usable;
}

static Obstacle obstacle_at_end(const Begin *begin, uint32_t attachment)
{
    const RenderPass *pass = begin->pass;
    if (pass->transformed || pass->tile_shading || pass->attachments[attachment].rendered_samples ||
        !begin_chain_is_plain(begin->info->pNext))
        return OBSTACLE_PASS;
    if (!pass->uses[attachment].roles)
        return OBSTACLE_UNUSED;
    return pass->attachments[attachment].may_alias ? OBSTACLE_MAY_ALIAS : OBSTACLE_NONE;
}

/* A store discards the render area. The transition from UNDEFINED discards all, and the load has seen to the area. */
static void poison_at_end(const Begin *begin, uint32_t attachment, Discard discard)
{
    const AttachmentUse *use = &begin->pass->uses[attachment];
    const View *view = begin->views[attachment];
    const VkRect2D *area = &begin->info->renderArea;
    VkImageAspectFlags attached = view->format_aspects & (use->aspects ? use->aspects : view->aspects);
    Fill fill = fill_of_view(view, discard, *area);
    fill.outside = discard == DISCARD_TRANSITION;
    for (size_t index = 0; index < 2; index++) {
        if (attached & aspects_at(index))
            fill.layouts[index] = use->final[index];
        if (fill.outside ? use->initial[index] == VK_IMAGE_LAYOUT_UNDEFINED
                         : use->roles && use->store[index] == VK_ATTACHMENT_STORE_OP_DONT_CARE)
            fill.aspects |= attached & aspects_at(index);
    }
    bool covered =
        use->roles && area->extent.width >= view->description.width && area->extent.height >= view->description.height;
    if (!fill.aspects || (use->roles & ROLES_NEVER_WRITTEN) || (fill.outside && covered))
        return;
    Obstacle obstacle = obstacle_at_end(begin, attachment);
    note_obstacle(begin->call, obstacle, &view->image->object);
    if (!obstacle)
        fill_at_end(begin->call, fill, begin->pass->attachments[attachment].view_mask, begin->layers);
}

const VkRenderPassBeginInfo *poison_begin_pass(const PoisonCall *call, const VkRenderPassBeginInfo *info,
                                               PoisonedBegin *space)
{
    Begin begin;
    begin.call = call;
    begin.info = info;
    if (!read_begin(&begin)) {
        note_obstacle(call, OBSTACLE_PASS, NULL);
        return info;
    }
    for (uint32_t i = 0; i < begin.pass->attachment_count; i++) {
        poison_at_end(&begin, i, DISCARD_TRANSITION);
        poison_at_end(&begin, i, DISCARD_STORE);
    }
    if (!poison_loads(&begin, space->values))
        return info;
    space->info = *info;
    space->info.renderPass = begin.pass->clearing;
    space->info.clearValueCount = begin.pass->attachment_count;
    space->info.pClearValues = space->values;
    return &space->info;
}
