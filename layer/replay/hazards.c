#include "replay/hazards.h"

#include "replay/accesses.h"
#include "replay/used_objects.h"

typedef struct {
    Replay *replay;
    ReplayImage *image;
    AccessStep step;
} Application;

static bool has_load_of_this_pass(const HazardCheck *check, const Accesses *accesses)
{
    for (uint32_t i = 0; check->in_pass && i < accesses->read_count; i++)
        if (accesses->reads[i].kind == ACCESS_LOAD && accesses->reads[i].interval >= check->pass_interval)
            return true;
    return false;
}

static NOINLINE void add_first(const Application *application, const HazardCheck *check, uint32_t end)
{
    FirstAccess *first = replay_add(application->replay, SUMMARY_FIRST_ACCESSES, sizeof *first);
    if (!first)
        return;
    first->range = (ImageRange){application->image->object, check->subresource, end};
    first->now = check->now;
    first->is_barrier = !application->step.access;
    if (application->step.access)
        first->access = *application->step.access;
    if (application->step.transition)
        first->transition = *application->step.transition;
}

static bool is_second_form_of_wait(const ImageBarrierEntry *barrier)
{
    return barrier->dependency.form >= BY_WAIT_2;
}

/* A transition happens once, although one command names it twice, or its event is waited for again. */
static ALWAYS_INLINE bool repeats_transition(const Replay *replay, const Access *earlier, const Access *later)
{
    if (earlier->kind != ACCESS_BARRIER_TRANSITION || later->kind != ACCESS_BARRIER_TRANSITION)
        return false;
    const ImageBarrierEntry *first = log_entry(&replay->buffer->log, earlier->entry);
    const ImageBarrierEntry *second = log_entry(&replay->buffer->log, later->entry);
    return first->transition.new_layout == second->transition.new_layout &&
           first->transition.old_layout == second->transition.old_layout &&
           ((earlier->entry >= replay->command_entry && !replay->check.in_summary) ||
            (is_second_form_of_wait(first) && is_second_form_of_wait(second)));
}

static ALWAYS_INLINE void apply_step(HazardCheck *check, Accesses *accesses, uint32_t end, const void *context)
{
    const Application *application = context;
    const Access *access = application->step.access;
    bool reads = access && !(access->flags & ACCESS_WRITES);
    /* Only the load has to follow what came before the pass. */
    if (reads && (access->kind == ACCESS_DRAW || access->kind == ACCESS_INPUT) &&
        (!accesses->write.kind || accesses->write.interval < check->pass_interval) &&
        has_load_of_this_pass(check, accesses)) {
        if (access->kind == ACCESS_INPUT)
            accesses_add_read(accesses, access);
        return;
    }
    if (application->step.transition && UNLIKELY(repeats_transition(application->replay, &accesses->write, access))) {
        accesses->write.chain |= access->chain;
        accesses->write.visible |= access->visible;
        return;
    }
    if (UNLIKELY(accesses->unwritten) && (!reads || (access->types & ~accesses->read_types))) {
        add_first(application, check, end);
        accesses->read_types |= reads ? access->types : 0;
    }
    if (access)
        accesses_add(check, accesses, access, application->step.transition);
    else
        accesses_add_barrier(check, accesses);
}

static void apply_to_range(Replay *replay, ReplayImage *image, uint32_t start, uint32_t end, AccessStep step)
{
    replay->check.image = image->record;
    if (UNLIKELY(!access_map_change(&replay->check, &image->accesses, replay->cache, start, end, apply_step,
                                    &(Application){replay, image, step})))
        replay->failed = true;
}

static void lose_memory(HazardCheck *check, Accesses *accesses, uint32_t end, const void *context)
{
    const AccessStep *step = context;
    (void)end;
    accesses_add(check, accesses, step->access, step->transition);
    accesses_clear(accesses);
}

static NOINLINE void take_memory(Replay *replay, const Image *image, AccessStep step)
{
    replay->check.alias = image;
    for (uint32_t i = 0; i < ARRAY_COUNT(replay->buffer->pool->replay_images, ReplayImage); i++) {
        ReplayImage *other = replay_image(replay, i);
        replay->check.image = other->record;
        if (other->has_hazards && takes_memory_of(image, other->record, &other->accesses))
            replay->failed |= !access_map_change_parts(&replay->check, &other->accesses, replay->cache, 0,
                                                       other->layouts.count, lose_memory, &step);
    }
    replay->check.alias = NULL;
}

void replay_apply_whole(Replay *replay, ReplayImage *image, AccessStep step)
{
    if (step.transition && (step.access->flags & ACCESS_DISCARDS) && UNLIKELY(image_shares_memory(image->record)))
        take_memory(replay, image->record, step);
    apply_to_range(replay, image, 0, image->layouts.count, step);
}

void replay_apply(Replay *replay, ReplayImage *image, Subresources part, AccessStep step)
{
    const Image *record = image->record;
    uint32_t layers = image_layer_count(record);
    part = subresources_within(record, part);
    if (LIKELY(part.aspects == record->aspects && part.levels == record->levels && part.layers == layers)) {
        replay_apply_whole(replay, image, step);
        return;
    }
    Access partial;
    if (step.access) {
        partial = *step.access;
        partial.flags &= (uint8_t)~ACCESS_DISCARDS;
        step.access = &partial;
    }
    uint32_t levels = part.layers == layers ? part.levels : 1;
    for (VkImageAspectFlags aspect = 1; aspect <= part.aspects && part.layers; aspect *= 2) {
        for (uint32_t level = 0; (part.aspects & aspect) && level < part.levels; level += levels) {
            uint32_t start = subresource_number(record, aspect, part.level + level, part.layer);
            apply_to_range(replay, image, start, start + levels * part.layers, step);
        }
    }
}

static ALWAYS_INLINE Access transition_access(const Replay *replay, const Transition *transition,
                                              const Dependency *dependency)
{
    Access access = replay_access(replay, ACCESS_BARRIER_TRANSITION,
                                  ACCESS_WRITES | (transition->old_layout ? 0U : ACCESS_DISCARDS), replay->position);
    access.stages = STAGE_END;
    access.chain = dependency->scopes.destination_stages;
    access.visible = dependency->scopes.destination_types;
    access.image_barrier = replay->check.now;
    return access;
}

/* False if it has done nothing. */
static ALWAYS_INLINE bool apply_plain_transition(const Replay *replay, const ImageBarrierEntry *barrier,
                                                 ReplayImage *image, const Dependency *dependency)
{
    const Transition *transition = &barrier->transition;
    const Access access = transition_access(replay, transition, dependency);
    bool may_repeat = barrier->dependency.by_event || image->accesses.all.unwritten ||
                      image->accesses.all.write.entry >= replay->command_entry;
    return barrier->is_plain && !may_repeat &&
           layouts_differ_everywhere(transition->old_layout, transition->new_layout, image->record->aspects) &&
           replay_overwrite(replay, image, &access, dependency);
}

static NOINLINE void apply_transition(Replay *replay, const ImageBarrierEntry *barrier, ReplayImage *image,
                                      Dependency dependency)
{
    const Transition *transition = &barrier->transition;
    Subresources part = subresources_of_range(replay->device, image->record, &transition->range);
    bool changes_hands = transition->source_family != transition->destination_family;
    if (transition->old_layout == transition->new_layout && LIKELY(!changes_hands)) {
        replay_apply(replay, image, part, (AccessStep){0});
        return;
    }
    Access access = transition_access(replay, transition, &dependency);
    /* Other names may be the same layout. */
    if (UNLIKELY(!layouts_differ_everywhere(transition->old_layout, transition->new_layout,
                                            part.aspects & image->record->aspects)))
        access.flags |= ACCESS_UNCHECKED, access.kind = ACCESS_NONE;
    /* An event of an earlier command buffer may have been waited for already, and makes its transition once. */
    if (UNLIKELY(barrier->dependency.form >= BY_WAIT_2) && !replay->event_interval)
        access.flags |= ACCESS_UNCHECKED;
    if (UNLIKELY(changes_hands)) { /* a release has only the first scope, and an acquire only the second */
        const uint32_t family = replay->buffer->pool->family;
        if (access.kind && transition->source_family == family)
            replay_apply(replay, image, part, (AccessStep){&access, &dependency});
        access.flags |= ACCESS_UNCHECKED;
        access.kind = transition->destination_family == family ? access.kind : ACCESS_NONE;
    }
    replay_apply(replay, image, part, (AccessStep){&access, access.kind ? &dependency : NULL});
}

void hazards_barrier(Replay *replay, const DependencyEntry *barrier, ReplayImage *image)
{
    Dependency *dependency =
        replay_add_dependency(replay, barrier_is_second_form(barrier->form) ? DEPENDENCY_BARRIER_2 : DEPENDENCY_BARRIER,
                              (Scopes){0}, barrier->entry.stack);
    if (UNLIKELY(!dependency))
        return;
    scopes_set(&dependency->scopes, barrier->source, barrier->destination);
    dependency->source = barrier->source;
    dependency->destination = barrier->destination;
    if (UNLIKELY(barrier->by_event))
        dependency->before = replay->event_interval;
    if (!barrier->same_command)
        replay->command_entry = replay->position.entry;
    dependency->names_image = barrier->entry.kind == ENTRY_IMAGE_BARRIER;
    if (dependency->kind == DEPENDENCY_BARRIER_2) {
        dependency->siblings = barrier->same_command ? dependency[-1].siblings + 1 : 0;
    } else { /* the command is one dependency, and its global barriers are logged first */
        if (barrier->same_command && replay->last_global)
            scopes_join(&dependency->scopes, &replay->check.dependencies[replay->last_global - 1].scopes);
        if (!barrier->same_command || !dependency->names_image)
            replay->last_global = dependency->names_image ? 0 : replay->check.now;
    }
    /* One that may share its memory and its layouts with another counts for that too. */
    dependency->names_image &= !image || LIKELY(image_following(image->record) == FOLLOW_ALWAYS);
    if (image && UNLIKELY(!apply_plain_transition(replay, (const ImageBarrierEntry *)barrier, image, dependency)))
        apply_transition(replay, (const ImageBarrierEntry *)barrier, image, *dependency);
}

/* A wait counts as one for the event that was set last. */
static void set_event(Replay *replay)
{
    replay->event_interval = ++replay->summary->intervals;
}

void hazards_write_queries(Replay *replay, const QueryRange *range)
{
    if (range->kind == KIND_EVENT && range->first == QUERY_OF_SET_EVENT && !replay->begin)
        set_event(replay);
}

void hazards_use(Replay *replay, const UseEntry *use, ReplayImage *image)
{
    static const struct {
        AccessKind kind;
        VkAccessFlags2 access;
    } kinds[] = {[USE_TRANSFER_READ] = {ACCESS_TRANSFER, VK_ACCESS_TRANSFER_READ_BIT},
                 [USE_TRANSFER_WRITE] = {ACCESS_TRANSFER, VK_ACCESS_TRANSFER_WRITE_BIT},
                 [USE_SAMPLED_READ] = {ACCESS_SHADER, UINT64_C(1) << 32},
                 [USE_STORAGE_READ] = {ACCESS_SHADER, UINT64_C(1) << 33},
                 [USE_STORAGE_WRITE] = {ACCESS_SHADER, UINT64_C(1) << 34},
                 [USE_INPUT_READ] = {ACCESS_INPUT, VK_ACCESS_INPUT_ATTACHMENT_READ_BIT}};
    uint32_t types = scopes_of((Scope){use->stage, kinds[use->kind].access}, (Scope){0}).source_types;
    if (!use->same_command)
        replay->command_entry = replay->position.entry;
    if (!image || !types)
        return;
    Access access =
        replay_access(replay, kinds[use->kind].kind,
                      (types & WRITE_TYPES ? ACCESS_WRITES : 0U) | (use->may_be_skipped ? ACCESS_MAY_BE_SKIPPED : 0U) |
                          area_flag(image->record, use->range.level, &use->area),
                      replay->position);
    access.types = types;
    access.stages = stages_of_types(types);
    if (access.kind == ACCESS_TRANSFER && !use->area.extent.width) /* an unknown part meets no other part */
        access.flags |= ACCESS_HAS_AREA;
    /* A shader picks the level and the layer that it reads. */
    Subresources part = subresources_within(image->record, use->range);
    if (access.kind != ACCESS_TRANSFER && (part.levels > 1 || part.layers > 1))
        access.flags |= ACCESS_PICKS_A_PART;
    replay->check.command_entry = replay->command_entry;
    replay_apply(replay, image, use->range, (AccessStep){&access, NULL});
    replay->check.command_entry = NO_ENTRY;
}

void hazards_forget(Replay *replay)
{
    replay_add_dependency(replay, DEPENDENCY_UNKNOWN, FULL_SCOPES, NULL);
}

static ReplayImage *image_of(const Replay *replay, const Summary *secondary, const ImageRange *range)
{
    const ReplayObject *object = used_objects_slot(replay, summary_object(secondary, range->image)->ref.serial);
    ReplayImage *image = object->serial && object->image != NO_IMAGE ? replay_image(replay, object->image) : NULL;
    return image && image->has_hazards ? image : NULL;
}

static Access rebased(const Replay *replay, Access access, uint32_t index)
{
    const LogPosition position = replay_rebase(replay, (LogPosition){access.entry, access.labels});
    access_rebase(&access, replay->check.summary_interval, index);
    access.entry = position.entry;
    access.labels = position.labels;
    access.subpass = (uint16_t)(access.subpass + replay->subpass);
    return access;
}

void hazards_execute(Replay *replay, const Summary *secondary)
{
    HazardCheck *check = &replay->check;
    const Array *dependencies = &secondary->arrays[SUMMARY_DEPENDENCIES];
    const uint32_t index = check->now;
    check->summary_interval = replay->summary->intervals;
    check->summary_entry = replay->position.entry;
    for (uint32_t i = 0; i < ARRAY_COUNT(*dependencies, Dependency); i++) {
        Dependency *dependency = replay_add_dependency(replay, DEPENDENCY_UNKNOWN, FULL_SCOPES, NULL);
        if (!dependency)
            return;
        *dependency = ARRAY_ITEMS(*dependencies, Dependency)[i];
        dependency_rebase(dependency, check->summary_interval);
    }
    const uint32_t end = check->now;
    check->in_summary = true;
    for (uint32_t i = 0; i < ARRAY_COUNT(secondary->arrays[SUMMARY_FIRST_ACCESSES], FirstAccess); i++) {
        FirstAccess first = ARRAY_ITEMS(secondary->arrays[SUMMARY_FIRST_ACCESSES], FirstAccess)[i];
        ReplayImage *image = image_of(replay, secondary, &first.range);
        const AccessStep step = {first.is_barrier ? NULL : &first.access,
                                 first_is_transition(&first) ? &first.transition : NULL};
        if (step.access)
            first.access = rebased(replay, first.access, index);
        if (step.transition)
            dependency_rebase(&first.transition, check->summary_interval);
        check->now = index + first.now;
        if (image && first.range.end - first.range.start == image->layouts.count)
            replay_apply_whole(replay, image, step);
        else if (image)
            apply_to_range(replay, image, first.range.start, first.range.end, step);
    }
    check->now = end;
    for (uint32_t i = 0; i < ARRAY_COUNT(secondary->arrays[SUMMARY_LAST_ACCESSES], LastAccesses); i++) {
        LastAccesses last = ARRAY_ITEMS(secondary->arrays[SUMMARY_LAST_ACCESSES], LastAccesses)[i];
        ReplayImage *image = image_of(replay, secondary, &last.range);
        if (!image)
            continue;
        if (last.accesses.write.kind)
            last.accesses.write = rebased(replay, last.accesses.write, index);
        for (uint32_t r = 0; r < last.accesses.read_count; r++)
            last.accesses.reads[r] = rebased(replay, last.accesses.reads[r], index);
        check->image = image->record;
        replay->failed |= !access_map_change(check, &image->accesses, replay->cache, last.range.start, last.range.end,
                                             accesses_merge, &last.accesses);
    }
    check->in_summary = false;
    replay->summary->intervals += secondary->intervals;
    if (!replay->begin && !replay->buffer->continues) /* it may have set an event */
        set_event(replay);
}

void hazards_finish(Replay *replay)
{
    for (uint32_t i = 0; i < ARRAY_COUNT(replay->buffer->pool->replay_images, ReplayImage); i++) {
        ReplayImage *image = replay_image(replay, i);
        const TreeShape shape = access_map_shape(image->record);
        for (ImageRange range = {image->object, 0, 0}; image->has_hazards && range.start < shape.count;
             range.start = range.end) {
            range.end = shape.count;
            const Accesses *accesses = tree_at(&image->accesses.node, shape, range.start, &range.end);
            LastAccesses *last = accesses->unwritten && !accesses->read_count
                                     ? NULL
                                     : replay_add(replay, SUMMARY_LAST_ACCESSES, sizeof *last);
            if (last)
                *last = (LastAccesses){range, *accesses};
        }
        access_map_clear(&image->accesses, replay->cache);
    }
}
