#include "replay/pass_contents.h"

#include "replay/attachments.h"
#include "replay/contents_steps.h"

enum {
    COLOR = VK_IMAGE_ASPECT_COLOR_BIT,
    STENCIL = VK_IMAGE_ASPECT_STENCIL_BIT,
    ONLY_READ = 1 << ROLE_SHADING_RATE | 1 << ROLE_DENSITY_MAP,
};

static ALWAYS_INLINE bool find(const Replay *replay, uint32_t index, const Attachment **attachment)
{
    *attachment = &replay->attachments[index];
    return (*attachment)->image && (*attachment)->image->has_contents;
}

static NOINLINE void add_in_parts(Replay *replay, const Attachment *attachment, VkImageAspectFlags aspects,
                                  const ContentsStep *step)
{
    for (uint64_t views = attachment_all_views(replay->begin); views;) {
        Subresources part = attachment_next_layers(replay->begin, attachment, &views);
        part.aspects = aspects;
        contents_add(replay, attachment->image, part, step);
    }
}

static ALWAYS_INLINE void add(Replay *replay, const Attachment *attachment, VkImageAspectFlags aspects,
                              const ContentsStep *step)
{
    if (LIKELY(aspects == attachment->aspects && attachment->is_whole)) {
        contents_add_whole(replay, attachment->image, step);
        return;
    }
    ContentsStep copy;
    contents_step_copy(&copy, step);
    add_in_parts(replay, attachment, aspects, &copy);
}

/* For the render area, by the command that begins the pass. */
static ALWAYS_INLINE ContentsStep step_of(const Replay *replay, const Attachment *attachment,
                                          ContentsOperation operation, ContentsCause cause)
{
    const ContentsSite *site = &replay->pass_site;
    return (ContentsStep){
        .entry = replay->begun.entry,
        .box = attachment->box,
        .operation = operation,
        .site = {site->call, site->stack, site->labels, attachment->use->index, (uint8_t)cause, site->details}};
}

static ALWAYS_INLINE void add_operation(Replay *replay, const Attachment *attachment, VkImageAspectFlags aspects,
                                        ContentsOperation operation, ContentsCause cause)
{
    const ContentsStep step = step_of(replay, attachment, operation, cause);
    add(replay, attachment, aspects, &step);
}

static NOINLINE void forget(Replay *replay, const Attachment *attachment, VkImageAspectFlags aspects)
{
    Subresources part = subresources_of_view(attachment->view);
    part.aspects = aspects;
    contents_add(replay, attachment->image, part,
                 &(ContentsStep){.operation = CONTENTS_FORGET, .site.labels = NO_ENTRY});
}

/* The aspects for which a pair of masks has the attachment's bit. */
static ALWAYS_INLINE VkImageAspectFlags aspects_in(const uint64_t masks[2], const Attachment *attachment)
{
    uint32_t index = attachment->index;
    return index >= 64 ? 0
                       : attachment->aspects &
                             ((masks[0] >> index & 1 ? ~(unsigned)STENCIL : 0) | (masks[1] >> index & 1 ? STENCIL : 0));
}

static ALWAYS_INLINE void mark(uint64_t masks[2], const Attachment *attachment, VkImageAspectFlags aspects)
{
    uint64_t bit = attachment->index < 64 ? UINT64_C(1) << attachment->index : 0;
    masks[0] |= aspects & ~(unsigned)STENCIL ? bit : 0;
    masks[1] |= aspects & STENCIL ? bit : 0;
}

static ALWAYS_INLINE void mark_as_untouched(Replay *replay, const Attachment *attachment)
{
    for (unsigned member = 0; member < 2 && attachment->index < 64; member++)
        replay->touched[member] &= ~(UINT64_C(1) << attachment->index);
}

/* The aspects that one member of each pair is for. Advice is about each member by itself. */
static ALWAYS_INLINE VkImageAspectFlags aspects_of_member(const Replay *replay, const Attachment *attachment,
                                                          unsigned member, bool are_equal)
{
    if (LIKELY(are_equal && !replay->device->bandwidth))
        return member ? 0 : attachment->aspects;
    return attachment->aspects & (member ? STENCIL : ~(unsigned)STENCIL);
}

static ALWAYS_INLINE void add_layouts(Replay *replay, const Attachment *attachment, const VkImageLayout layouts[2])
{
    ContentsStep step;
    for (unsigned member = 0; member < 2; member++) {
        VkImageAspectFlags aspects = aspects_of_member(replay, attachment, member, layouts[0] == layouts[1]);
        if (aspects && step_for_layout(attachment->image->record, layouts[member], &step))
            add(replay, attachment, aspects, &step);
    }
}

/* A clear of all of the level, in the first subpass, leaves nothing of the transition. */
static ALWAYS_INLINE void add_initial_layouts(Replay *replay, const Attachment *attachment)
{
    const AttachmentUse *use = attachment->use;
    bool may_cover = !attachment->is_part && attachment->box.right && (use->roles & ROLES_RENDERED);
    VkImageAspectFlags aspects = 0;
    for (unsigned member = 0; member < 2; member++)
        if (!use->initial[member] && !(may_cover && use->load[member] == VK_ATTACHMENT_LOAD_OP_CLEAR))
            aspects |= attachment->aspects & (member ? STENCIL : ~(unsigned)STENCIL);
    if (LIKELY(!aspects))
        return;
    ContentsStep step = step_of(replay, attachment, CONTENTS_DISCARD, BY_INITIAL_LAYOUT);
    step.box = WHOLE_BOX;
    step.layout = layout_so_far(replay, attachment->image);
    add(replay, attachment, aspects, &step);
}

static ALWAYS_INLINE bool has_end_steps(const Replay *replay, const Attachment *attachment)
{
    const AttachmentUse *use = attachment->use;
    const Image *image = attachment->image->record;
    const VkImageLayout *layouts = replay->pass ? use->final : use->first;
    return use->store[0] || ((attachment->aspects & STENCIL) && use->store[1]) ||
           ((layout_bit(layouts[0]) | layout_bit(layouts[1])) & (image->open_to_reads | image->open_to_writes));
}

static bool is_plain(const Replay *replay)
{
    const VkRenderingFlags known = VK_RENDERING_CONTENTS_SECONDARY_COMMAND_BUFFERS_BIT | VK_RENDERING_SUSPENDING_BIT |
                                   VK_RENDERING_RESUMING_BIT | VK_RENDERING_ENABLE_LEGACY_DITHERING_BIT_EXT |
                                   RENDERING_CONTENTS_INLINE_BIT;
    return (replay->pass ? replay->pass->subpass_uses != NULL : !(replay->begin->flags & ~known)) &&
           !replay->device->abilities.per_view_render_areas &&
           !unknown_commands_may(replay->device, MAY_BREAK_RULES); /* as a newer draw or clear does */
}

void contents_begin_pass(Replay *replay)
{
    const Attachment *attachment;
    const BeginEntry *begin = replay->begin;
    replay->knows_pass = is_plain(replay);
    replay->has_drawn = false;
    replay->pass_site = (ContentsSite){begin_command(begin->form), begin->entry.stack, replay->begun.labels,
                                       .details = replay->pass ? 0 : SITE_IS_DYNAMIC};
    replay->has_end_steps = replay->device->bandwidth || (replay->pass && replay->pass->subpass_count != 1);
    replay->first_step = ARRAY_COUNT(replay->summary->arrays[SUMMARY_CONTENTS], ContentsStep);
    replay->touched[0] = replay->touched[1] = replay->written[0] = replay->written[1] = 0;
    for (uint32_t i = 0; i < replay->begin->count; i++) {
        replay->has_end_steps |= begin->attachments[i].roles & ROLES_RESOLVE; /* it reads its source */
        if (!find(replay, i, &attachment))
            continue;
        VkImageAspectFlags all = attachment->image->record->aspects;
        if (UNLIKELY(!replay->knows_pass || (replay->pass && attachment->aspects != all)))
            forget(replay, attachment, replay->knows_pass ? all & ~attachment->aspects : all);
        replay->has_end_steps |= has_end_steps(replay, attachment);
        if (replay->knows_pass && replay->pass && UNLIKELY(!attachment->use->roles))
            add_initial_layouts(replay, attachment);
    }
    contents_start_subpass(replay);
}

static ALWAYS_INLINE void add_loads(Replay *replay, const Attachment *attachment, const SubpassUse *use)
{
    const VkAttachmentLoadOp *load = attachment->use->load;
    for (unsigned member = 0; member < (attachment->aspects & STENCIL ? 2U : 1U); member++) {
        VkImageAspectFlags aspects = aspects_of_member(replay, attachment, member, load[0] == load[1]);
        if (!aspects)
            continue;
        if (load[member] == VK_ATTACHMENT_LOAD_OP_CLEAR) {
            add_operation(replay, attachment, aspects, CONTENTS_OVERWRITE, BY_NOTHING);
            mark(replay->touched, attachment, aspects);
            mark(replay->written, attachment, aspects);
        } else if (load[member] == VK_ATTACHMENT_LOAD_OP_DONT_CARE) {
            add_operation(replay, attachment, aspects, CONTENTS_DISCARD, BY_LOAD_OP);
        } else if (load[member] == VK_ATTACHMENT_LOAD_OP_LOAD) {
            add_operation(replay, attachment, aspects,
                          use->roles == 1 << ROLE_COLOR_RESOLVE ? CONTENTS_WASTED_LOAD
                          : use->roles & ROLES_RESOLVE          ? CONTENTS_QUIET_LOAD
                                                                : CONTENTS_READ,
                          BY_LOADING);
        }
    }
}

static NOINLINE void add_loss(Replay *replay, const Attachment *attachment, uint8_t subpass)
{
    ContentsStep step = step_of(replay, attachment, CONTENTS_DISCARD, BY_NOT_PRESERVING);
    step.site.details |= subpass & SITE_SUBPASS;
    add(replay, attachment, attachment->aspects, &step);
    mark_as_untouched(replay, attachment);
}

void contents_start_subpass(Replay *replay)
{
    SubpassUse space;
    const Attachment *attachment;
    for (uint32_t i = 0, count = replay->knows_pass ? subpass_use_count(replay) : 0; i < count; i++) {
        const SubpassUse *use = subpass_use_at(replay, i, &space);
        if (!find(replay, use->attachment, &attachment) || !attachment->aspects)
            continue;
        if (replay->pass && use->loads) /* until now, an alias may have used its memory */
            add_initial_layouts(replay, attachment);
        const VkImageLayout *layouts = replay->pass ? use->layouts : attachment->use->first;
        if (UNLIKELY(((layout_bit(layouts[0]) | layout_bit(layouts[1])) & attachment->image->record->open_to_reads) ||
                     (attachment->use->roles & ONLY_READ)))
            add_operation(replay, attachment, attachment->aspects, CONTENTS_MAY_READ, BY_SHADER);
        if (use->loads && LIKELY(!(attachment->use->roles & ONLY_READ)))
            add_loads(replay, attachment, use);
        else if (UNLIKELY(use->lost_in))
            add_loss(replay, attachment, use->lost_in);
        if (UNLIKELY(use->roles & 1 << ROLE_INPUT))
            add_operation(replay, attachment, attachment->aspects, CONTENTS_MAY_READ, BY_INPUT);
    }
}

/* The index of the colour attachment that is resolved to one, or NO_ATTACHMENT. */
static uint32_t source_of_resolve(const Replay *replay, uint32_t target)
{
    const RenderPass *pass = replay->pass;
    const Subpass *subpass = pass ? &pass->subpasses[replay->subpass] : NULL;
    uint32_t slot = pass ? UINT32_MAX : replay->begin->attachments[target].index;
    for (uint32_t i = 0; pass && i < subpass->reference_count; i++) {
        const AttachmentReference *reference = &pass->references[subpass->first_reference + i];
        if (reference->role == ROLE_COLOR_RESOLVE && reference->attachment == target)
            slot = reference->slot;
    }
    SubpassUse space;
    for (uint32_t i = 0; slot < 32 && i < subpass_use_count(replay); i++)
        if (subpass_use_at(replay, i, &space)->colors >> slot & 1)
            return subpass_use_at(replay, i, &space)->attachment;
    return NO_ATTACHMENT;
}

/* Which aspects a depth/stencil resolve has is up to its modes, so it may write to any. */
static NOINLINE void add_resolve(Replay *replay, uint32_t index, unsigned roles)
{
    SubpassUse space;
    const Attachment *source;
    const Attachment *target;
    bool is_color = roles & 1 << ROLE_COLOR_RESOLVE;
    uint32_t from = is_color ? source_of_resolve(replay, index) : NO_ATTACHMENT;
    for (uint32_t i = 0; !is_color && i < subpass_use_count(replay); i++) {
        const SubpassUse *use = subpass_use_at(replay, i, &space);
        if ((use->roles & (1 << ROLE_DEPTH | 1 << ROLE_STENCIL)) && find(replay, use->attachment, &source))
            add_operation(replay, source, source->aspects, CONTENTS_MAY_READ, BY_INPUT);
    }
    if (from != NO_ATTACHMENT && find(replay, from, &source))
        add_operation(replay, source, source->aspects, CONTENTS_RESOLVE_FROM, BY_INPUT);
    if (!find(replay, index, &target))
        return;
    add_operation(replay, target, target->aspects, is_color ? CONTENTS_RESOLVE_TO : CONTENTS_WRITE, BY_NOTHING);
    mark(replay->touched, target, target->aspects);
    if (!replay->pass && replay->device->bandwidth)
        add_operation(replay, target, target->aspects, CONTENTS_MAY_READ, BY_SHADER); /* it has no store to advise on */
}

static ALWAYS_INLINE void add_stores(Replay *replay, const Attachment *attachment)
{
    const VkAttachmentStoreOp *store = attachment->use->store;
    for (unsigned member = 0; member < 2; member++) {
        VkImageAspectFlags aspects = aspects_of_member(replay, attachment, member, store[0] == store[1]);
        if (!aspects)
            continue;
        if (store[member] == VK_ATTACHMENT_STORE_OP_DONT_CARE)
            add_operation(replay, attachment, aspects, CONTENTS_DISCARD, BY_STORE_OP);
        else if (store[member] == VK_ATTACHMENT_STORE_OP_NONE && (aspects &= aspects_in(replay->written, attachment)))
            add_operation(replay, attachment, aspects, CONTENTS_DISCARD, BY_STORE_OP_NONE);
        else if (store[member] == VK_ATTACHMENT_STORE_OP_STORE && UNLIKELY(replay->device->bandwidth))
            add_operation(replay, attachment, aspects, CONTENTS_STORE, BY_STORE_OP);
    }
}

void contents_end_subpass(Replay *replay)
{
    SubpassUse space;
    const Attachment *attachment;
    uint32_t count =
        replay->knows_pass && !(replay->begin->flags & VK_RENDERING_SUSPENDING_BIT) ? subpass_use_count(replay) : 0;
    for (uint32_t i = 0; i < count; i++) {
        const SubpassUse *use = subpass_use_at(replay, i, &space);
        if (UNLIKELY(use->roles & ROLES_RESOLVE))
            add_resolve(replay, use->attachment, use->roles);
    }
    for (uint32_t i = 0; i < count; i++) {
        const SubpassUse *use = subpass_use_at(replay, i, &space);
        if (use->stores && find(replay, use->attachment, &attachment) && LIKELY(!(attachment->use->roles & ONLY_READ)))
            add_stores(replay, attachment);
    }
}

void contents_end_pass(Replay *replay)
{
    const Attachment *attachment;
    if (LIKELY(!replay->has_end_steps))
        return;
    bool is_cut_short = replay->pass && replay->subpass + 1 != replay->pass->subpass_count;
    contents_end_subpass(replay);
    for (uint32_t i = 0; replay->knows_pass && i < replay->begin->count; i++) {
        if (!find(replay, i, &attachment))
            continue;
        if (UNLIKELY(is_cut_short))
            forget(replay, attachment, attachment->aspects);
        else
            add_layouts(replay, attachment, replay->pass ? attachment->use->final : attachment->use->first);
    }
}

/* The load of what a clear is the first to write is no read of lost contents. It is wasted if nothing needs it. Any
 * draw may: the layer does not see depth bounds tests, or all reads by shaders. */
static void excuse_loads(Replay *replay, const Attachment *attachment, VkImageAspectFlags aspects, bool is_wasted)
{
    const Array *steps = &replay->summary->arrays[SUMMARY_CONTENTS];
    for (uint32_t i = ARRAY_COUNT(*steps, ContentsStep); aspects && i-- > replay->first_step;) {
        ContentsStep *step = &ARRAY_ITEMS(*steps, ContentsStep)[i];
        if (step->range.image != attachment->image->object ||
            !(subresources_from(attachment->image->record, step->range.start).aspects & aspects))
            continue;
        if (step->site.cause == BY_LOADING && step->site.attachment == attachment->use->index)
            step->operation = is_wasted && replay->device->bandwidth ? CONTENTS_WASTED_LOAD : CONTENTS_QUIET_LOAD;
        else
            is_wasted &= step->site.cause == BY_LOADING;
    }
}

static NOINLINE void add_clear(Replay *replay, const Attachment *attachment, const DrawEntry *draw,
                               VkImageAspectFlags aspects, ContentsStep step)
{
    const VkClearRect *rect = &draw->cleared;
    bool covers =
        rect->layerCount && !rect->baseArrayLayer &&
        (replay->begin->view_mask || rect->layerCount >= replay->begin->layers) &&
        box_contains(texel_box_of(attachment->image->record, attachment->view->base_level, &rect->rect), step.box);
    excuse_loads(replay, attachment, aspects & ~aspects_in(replay->touched, attachment), covers && !replay->has_drawn);
    step.operation = covers ? CONTENTS_OVERWRITE : CONTENTS_WRITE;
    add(replay, attachment, aspects, &step);
}

/* Only the first draw that may write to an attachment matters, and any that gives it no value. */
static ALWAYS_INLINE void add_draw(Replay *replay, const Attachment *attachment, const SubpassUse *use,
                                   const DrawEntry *draw, LogPosition position)
{
    const bool is_color = attachment->aspects == COLOR;
    const uint32_t no_value = (uint32_t)(draw->effects >> NO_VALUE_SHIFT) & use->colors;
    const VkImageAspectFlags fresh = attachment->aspects & ~aspects_in(replay->touched, attachment);
    VkImageAspectFlags reads = draw_aspects(draw, COMPARES_DEPTH, COMPARES_STENCIL);
    VkImageAspectFlags writes = draw_aspects(draw, WRITES_DEPTH, WRITES_STENCIL) & attachment->aspects;
    if (is_color) {
        reads = draw->effects >> BLENDS_SHIFT & use->colors & UINT8_MAX ? COLOR : 0;
        writes = draw->effects & use->colors & WRITES_COLORS ? COLOR : 0;
    }
    const VkImageAspectFlags touches = no_value || (draw->effects & MAY_WRITE_ALL) ? attachment->aspects : writes;
    mark(replay->written, attachment, writes);
    if (LIKELY(!fresh && !no_value && !draw->is_clear))
        return;
    ContentsStep step = step_of(replay, attachment, CONTENTS_READ, is_color ? BY_BLENDING : BY_TESTING);
    step.entry = position.entry;
    step.site.call = draw->call;
    step.site.stack = draw->entry.stack;
    step.site.labels = position.labels;
    if (reads & fresh)
        add(replay, attachment, reads & fresh, &step);
    step.operation = CONTENTS_WRITE;
    step.site.cause = BY_NOTHING;
    if (draw->is_clear && writes) {
        add_clear(replay, attachment, draw, writes, step);
    } else if (no_value && draw->has_all_outputs && !(draw->effects & MAY_WRITE_ALL)) {
        step.operation = CONTENTS_DISCARD;
        step.site.cause = BY_MISSING_OUTPUT;
        step.site.attachment = (uint16_t)lowest_bit(no_value);
        add(replay, attachment, COLOR, &step);
        mark_as_untouched(replay, attachment); /* the next draw may cover it */
        return;
    } else if (touches & fresh) {
        add(replay, attachment, touches & fresh, &step);
    }
    mark(replay->touched, attachment, touches);
}

void contents_draw(Replay *replay, const DrawEntry *draw, LogPosition position)
{
    SubpassUse space;
    const Attachment *attachment;
    LogPosition *inherited = !replay->begin && replay->buffer->continues
                                 ? replay_add(replay, SUMMARY_INHERITED_DRAWS, sizeof *inherited)
                                 : NULL;
    if (inherited)
        *inherited = position;
    for (uint32_t i = 0, count = replay->begin && replay->knows_pass ? subpass_use_count(replay) : 0; i < count; i++) {
        const SubpassUse *use = subpass_use_at(replay, i, &space);
        if ((use->roles & ROLES_RENDERED) && find(replay, use->attachment, &attachment))
            add_draw(replay, attachment, use, draw, position);
    }
    replay->has_drawn |= !draw->is_clear;
}

void contents_execute_draws(Replay *replay, const Summary *secondary)
{
    const Array *draws = &secondary->arrays[SUMMARY_INHERITED_DRAWS];
    for (uint32_t i = 0; i < ARRAY_COUNT(*draws, LogPosition); i++) {
        const LogPosition position = replay_rebase(replay, ARRAY_ITEMS(*draws, LogPosition)[i]);
        contents_draw(replay, log_entry(&replay->buffer->log, position.entry), position);
    }
}
