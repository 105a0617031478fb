/* The accesses and the dependencies of a pass, in an order in which they may happen. */
#include "replay/accesses.h"
#include "replay/attachments.h"
#include "replay/hazards.h"

enum {
    COLOR = VK_IMAGE_ASPECT_COLOR_BIT,
    STENCIL = VK_IMAGE_ASPECT_STENCIL_BIT,
    TESTS_READ = 1 << TYPE_EARLY_READ | 1 << TYPE_LATE_READ,
    TESTS_WRITE = 1 << TYPE_EARLY_WRITE | 1 << TYPE_LATE_WRITE,
    RESOLVES_TESTS = 1 << ROLE_DEPTH_RESOLVE | 1 << ROLE_STENCIL_RESOLVE,
    ONLY_READ = 1 << ROLE_SHADING_RATE | 1 << ROLE_DENSITY_MAP,
};

static ALWAYS_INLINE bool find(const Replay *replay, uint32_t index, const Attachment **attachment)
{
    *attachment = &replay->attachments[index];
    return (*attachment)->image && (*attachment)->image->has_hazards;
}

static NOINLINE void apply_in_parts(Replay *replay, const Attachment *attachment, VkImageAspectFlags aspects,
                                    AccessStep step)
{
    for (uint64_t views = attachment_all_views(replay->begin); views;) {
        Subresources part = attachment_next_layers(replay->begin, attachment, &views);
        part.aspects = aspects;
        replay_apply(replay, attachment->image, part, step);
    }
}

static ALWAYS_INLINE void apply(Replay *replay, const Attachment *attachment, VkImageAspectFlags aspects,
                                AccessStep step)
{
    bool is_whole = aspects == attachment->aspects && attachment->is_whole;
    if (LIKELY(is_whole && replay_overwrite(replay, attachment->image, step.access, step.transition)))
        return;
    Access access;
    Dependency transition;
    access_copy(&access, step.access);
    if (step.transition)
        transition = *step.transition;
    const AccessStep copy = {&access, step.transition ? &transition : NULL};
    if (is_whole)
        replay_apply_whole(replay, attachment->image, copy);
    else
        apply_in_parts(replay, attachment, aspects, copy);
}

static NOINLINE void forget(Replay *replay, const Attachment *attachment, VkImageAspectFlags aspects)
{
    const View *view = attachment->view;
    const Access nothing = replay_access(replay, ACCESS_NONE, ACCESS_WRITES | ACCESS_UNCHECKED, replay->begun);
    replay_apply(replay, attachment->image,
                 (Subresources){aspects, view->base_level, 1, view->base_layer, view->description.layers},
                 (AccessStep){&nothing, NULL});
}

static void forget_all(Replay *replay)
{
    const Attachment *attachment;
    for (uint32_t i = 0; i < replay->begin->count; i++)
        if (find(replay, i, &attachment))
            forget(replay, attachment, attachment->image->record->aspects);
}

static ALWAYS_INLINE void add_access(Replay *replay, const Attachment *attachment, VkImageAspectFlags aspects,
                                     AccessKind kind, uint32_t types, LogPosition position)
{
    if (!(aspects &= attachment->aspects) || !types)
        return;
    Access access = replay_access(
        replay, kind, (types & WRITE_TYPES ? ACCESS_WRITES : 0U) | (attachment->is_part ? ACCESS_HAS_AREA : 0U),
        position);
    access.types = types;
    access.stages = (uint16_t)((types & 3 << TYPE_COLOR_READ ? STAGE_COLOR : 0) |
                               (types & 3 << TYPE_EARLY_READ ? STAGE_EARLY_TESTS : 0) |
                               (types & 3 << TYPE_LATE_READ ? STAGE_LATE_TESTS : 0));
    access.attachment = (uint8_t)attachment->index;
    apply(replay, attachment, aspects, (AccessStep){&access, NULL});
}

/* `types` has one for each pair of the use's members. */
static ALWAYS_INLINE void add_operation(Replay *replay, const Attachment *attachment, AccessKind kind, uint32_t first,
                                        uint32_t stencil)
{
    if (LIKELY(first == stencil || !(attachment->aspects & STENCIL))) {
        add_access(replay, attachment, attachment->aspects, kind, first, replay->begun);
    } else {
        add_access(replay, attachment, ~(unsigned)STENCIL, kind, first, replay->begun);
        add_access(replay, attachment, STENCIL, kind, stencil, replay->begun);
    }
}

/* The resolve of depth happens in the colour stage, and its load and store in those of the tests. Any of them will do.
 */
static ALWAYS_INLINE uint32_t read_types(const Attachment *attachment, AccessType of_tests)
{
    if (attachment->aspects & COLOR)
        return 1 << TYPE_COLOR_READ;
    return UNLIKELY(attachment->use->roles & RESOLVES_TESTS) ? 1 << TYPE_COLOR_READ | TESTS_READ : 1U << of_tests;
}

static ALWAYS_INLINE uint32_t load_types(VkAttachmentLoadOp operation, uint32_t reads)
{
    return operation == VK_ATTACHMENT_LOAD_OP_LOAD        ? reads
           : operation <= VK_ATTACHMENT_LOAD_OP_DONT_CARE ? reads << 1
                                                          : 0;
}

static ALWAYS_INLINE void add_transition(Replay *replay, const Attachment *attachment, AccessKind kind,
                                         const AutomaticTransition *transition, uint32_t subpass, bool is_first)
{
    VkImageAspectFlags all = attachment->image->record->aspects;
    if (UNLIKELY(transition->uncertain_aspects || (transition->aspects & all & ~attachment->aspects) ||
                 attachment->image->record->sliced))
        forget(
            replay, attachment,
            transition->uncertain_aspects |
                (attachment->image->record->sliced ? transition->aspects : transition->aspects & ~attachment->aspects));
    if (!(transition->aspects & attachment->aspects))
        return;
    const Dependency dependency = {
        transition->scopes,   replay->summary->intervals + 1,
        ALL_INTERVALS,        .kind = transition->implicit ? DEPENDENCY_IMPLICIT : DEPENDENCY_SUBPASS,
        .number = UINT32_MAX, .stack = replay->pass->object.created};
    bool discards = is_first && !(attachment->use->initial[0] | attachment->use->initial[1]);
    Access access = replay_access(replay, kind, ACCESS_WRITES | (discards ? ACCESS_DISCARDS : 0U), replay->begun);
    access.stages = STAGE_END;
    access.chain = transition->scopes.destination_stages;
    access.visible = transition->scopes.destination_types;
    access.attachment = (uint8_t)attachment->index;
    access.subpass = (uint16_t)subpass;
    access.flags |= transition->borrows_order ? ACCESS_BORROWS_ORDER : 0;
    apply(replay, attachment, transition->aspects & attachment->aspects, (AccessStep){&access, &dependency});
}

/* Those into one subpass, or to the outside. */
static ALWAYS_INLINE void add_dependencies(Replay *replay, uint32_t destination)
{
    const RenderPass *pass = replay->pass;
    for (uint32_t i = 0; pass && i < pass->dependency_count; i++) {
        const SubpassDependency *given = &pass->dependencies[i];
        Dependency *dependency =
            given->destination_subpass == destination && given->source_subpass != destination
                ? replay_add_dependency(replay, DEPENDENCY_SUBPASS, given->scopes, pass->object.created)
                : NULL;
        if (!dependency)
            continue;
        bool external = given->source_subpass == VK_SUBPASS_EXTERNAL;
        dependency->before = replay->check.pass_interval + (external ? 0 : given->source_subpass + 1);
        dependency->intervals = external ? ALL_INTERVALS : 1;
        dependency->number = i;
        dependency->subpass = (uint16_t)(replay->summary->intervals - replay->check.pass_interval);
        dependency->source = given->source;
        dependency->destination = given->destination;
        dependency->to_the_outside = destination == VK_SUBPASS_EXTERNAL;
    }
}

static ALWAYS_INLINE void start_subpass(Replay *replay)
{
    SubpassUse space;
    const Attachment *attachment;
    replay->summary->intervals++;
    add_dependencies(replay, replay->subpass);
    if (replay->pass && replay->pass->subpasses[replay->subpass].has_implicit_start)
        replay_add_dependency(replay, DEPENDENCY_IMPLICIT, IMPLICIT_START, NULL);
    for (uint32_t i = 0, count = replay->follows_pass ? subpass_use_count(replay) : 0; i < count; i++) {
        const SubpassUse *use = subpass_use_at(replay, i, &space);
        if (!find(replay, use->attachment, &attachment))
            continue;
        if (use->transition.aspects | use->transition.uncertain_aspects)
            add_transition(replay, attachment, ACCESS_PASS_TRANSITION, &use->transition, replay->subpass, use->loads);
        uint32_t reads = read_types(attachment, TYPE_EARLY_READ);
        if (UNLIKELY(attachment->use->roles & ONLY_READ)) /* a draw may read it, and the next write only follow that */
            forget(replay, attachment, attachment->aspects);
        else if (use->loads)
            add_operation(replay, attachment, ACCESS_LOAD, load_types(attachment->use->load[0], reads),
                          load_types(attachment->use->load[1], reads));
    }
}

static ALWAYS_INLINE bool has_loads(const AttachmentUse *use)
{
    return use->load[0] <= VK_ATTACHMENT_LOAD_OP_DONT_CARE && use->load[1] <= VK_ATTACHMENT_LOAD_OP_DONT_CARE;
}

/* Without a load, a resolve may be what the store of a multisampled attachment follows. */
static NOINLINE void add_resolve_read(Replay *replay, const Attachment *attachment)
{
    bool resolves = false;
    for (uint32_t i = 0; i < replay->begin->count; i++)
        resolves |= (replay->begin->attachments[i].roles & ROLES_RESOLVE) != 0;
    Access access = replay_access(replay, ACCESS_RESOLVE, ACCESS_UNCHECKED, replay->begun);
    access.stages = STAGE_COLOR | STAGE_LATE_TESTS;
    if (resolves)
        apply(replay, attachment, attachment->aspects, (AccessStep){&access, NULL});
}

/* VK_ATTACHMENT_STORE_OP_NONE is a write of the last subpass if an earlier one has written, which is not certain. */
static NOINLINE void forget_without_store(Replay *replay, const Attachment *attachment)
{
    const VkAttachmentStoreOp *store = attachment->use->store;
    VkImageAspectFlags aspects = (store[0] > VK_ATTACHMENT_STORE_OP_DONT_CARE ? ~(unsigned)STENCIL : 0) |
                                 (store[1] > VK_ATTACHMENT_STORE_OP_DONT_CARE ? STENCIL : 0);
    if (aspects & attachment->aspects)
        forget(replay, attachment, aspects & attachment->aspects);
}

static ALWAYS_INLINE void end_subpass(Replay *replay)
{
    SubpassUse space;
    const Attachment *attachment;
    for (uint32_t i = 0, count = replay->follows_pass ? subpass_use_count(replay) : 0; i < count; i++) {
        const SubpassUse *use = subpass_use_at(replay, i, &space);
        if (!find(replay, use->attachment, &attachment))
            continue;
        uint32_t writes = read_types(attachment, TYPE_LATE_READ) << 1;
        const VkAttachmentStoreOp *store = attachment->use->store;
        if (UNLIKELY(use->roles & ROLES_RESOLVE) && (!replay->pass || (attachment->aspects & COLOR)))
            add_access(replay, attachment, attachment->aspects, ACCESS_RESOLVE, writes, replay->begun);
        if (UNLIKELY(!has_loads(attachment->use)) && (use->roles & ROLES_RENDERED) &&
            attachment->image->record->samples > 1)
            add_resolve_read(replay, attachment);
        if (use->stores && LIKELY(!(attachment->use->roles & ONLY_READ)))
            add_operation(replay, attachment, ACCESS_STORE, store[0] <= VK_ATTACHMENT_STORE_OP_DONT_CARE ? writes : 0,
                          store[1] <= VK_ATTACHMENT_STORE_OP_DONT_CARE ? writes : 0);
        if (UNLIKELY(!use->loads) && use->stores && replay->pass)
            forget_without_store(replay, attachment);
    }
}

static NOINLINE bool attachments_share_subresources(const Replay *replay)
{
    for (uint32_t i = 0; i < replay->begin->count; i++)
        if (attachment_shares_subresource(replay, i))
            return true;
    return false;
}

void hazards_begin_pass(Replay *replay)
{
    const RenderPass *pass = replay->pass;
    replay->check.in_pass = true;
    replay->check.pass_interval = replay->summary->intervals + 1;
    replay->follows_pass =
        !pass || (pass->subpass_uses && !(replay->image_repeats && attachments_share_subresources(replay)));
    start_subpass(replay);
    if (UNLIKELY(!replay->follows_pass))
        forget_all(replay);
}

void hazards_start_subpass(Replay *replay)
{
    start_subpass(replay);
}

void hazards_end_subpass(Replay *replay)
{
    end_subpass(replay);
}

void hazards_end_pass(Replay *replay)
{
    const RenderPass *pass = replay->pass;
    const Attachment *attachment;
    /* A pass that is suspended is ordered against its next part, so it leaves nothing to follow. */
    replay->follows_pass &=
        !(replay->begin->flags & VK_RENDERING_SUSPENDING_BIT) && (!pass || replay->subpass + 1 == pass->subpass_count);
    end_subpass(replay);
    if (UNLIKELY(!replay->follows_pass))
        forget_all(replay);
    for (uint32_t i = 0; pass && replay->follows_pass && i < pass->attachment_count; i++) {
        const AttachmentDescription *description = &pass->attachments[i];
        if ((description->final_transition.aspects | description->final_transition.uncertain_aspects) &&
            find(replay, i, &attachment))
            add_transition(replay, attachment, ACCESS_FINAL_TRANSITION, &description->final_transition,
                           description->last_subpass, false);
    }
    replay->summary->intervals++;
    add_dependencies(replay, VK_SUBPASS_EXTERNAL);
    Dependency *implicit =
        pass && pass->has_implicit_end ? replay_add_dependency(replay, DEPENDENCY_IMPLICIT, IMPLICIT_END, NULL) : NULL;
    if (implicit)
        implicit->intervals = implicit->before - replay->check.pass_interval;
    replay->check.in_pass = false;
}

void hazards_draw(Replay *replay, DrawEntry *draw)
{
    SubpassUse space;
    const Attachment *attachment;
    draw->area = replay->begin->area;
    for (uint32_t i = 0, count = replay->follows_pass ? subpass_use_count(replay) : 0; i < count; i++) {
        const SubpassUse *use = subpass_use_at(replay, i, &space);
        bool tests = use->roles & (1 << ROLE_DEPTH | 1 << ROLE_STENCIL);
        if ((!tests && !(use->colors & draw->effects & WRITES_COLORS)) || !find(replay, use->attachment, &attachment))
            continue;
        if (tests) {
            VkImageAspectFlags written = draw_aspects(draw, WRITES_DEPTH, WRITES_STENCIL);
            add_access(replay, attachment, draw_aspects(draw, TESTS_DEPTH, TESTS_STENCIL) & ~written, ACCESS_DRAW,
                       TESTS_READ, replay->position);
            add_access(replay, attachment, written, ACCESS_DRAW, TESTS_WRITE, replay->position);
        } else {
            add_access(replay, attachment, COLOR, ACCESS_DRAW, 1 << TYPE_COLOR_WRITE, replay->position);
        }
    }
}
