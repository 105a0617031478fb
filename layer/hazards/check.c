#include "hazards/check.h"

static ALWAYS_INLINE const Dependency *dependency_at(const HazardCheck *check, uint32_t index)
{
    return &check->dependencies[index - check->first];
}

/* Whether the check still has the dependencies from that index on. */
static ALWAYS_INLINE bool remembers(const HazardCheck *check, uint32_t index)
{
    return index - check->first <= check->now - check->first;
}

static ALWAYS_INLINE void pass_through(Access *access, const Dependency *dependency, bool with_accesses)
{
    if (!dependency->siblings)
        access->chain_before = access->chain;
    if ((access->visible & SHADER_READ_TYPES) &&
        (dependency->scopes.source_stages & (SHADING_STAGES | access->after_reads)))
        access->after_reads |= dependency->scopes.destination_stages;
    /* An automatic transition comes before the second half of each later dependency of its pass. */
    bool of_its_pass = access->kind == ACCESS_PASS_TRANSITION && dependency->kind == DEPENDENCY_SUBPASS &&
                       dependency->interval - access->interval <= dependency->subpass;
    if (!is_in_first_scope(access, access->chain_before, dependency, with_accesses) && !of_its_pass)
        return;
    access->chain |= dependency->scopes.destination_stages;
    access->visible |= with_accesses ? dependency->scopes.destination_types : 0;
}

static ALWAYS_INLINE void pass_through_next(const HazardCheck *check, Access *access)
{
    const Dependency *dependency = dependency_at(check, access->seen++);
    pass_through(access, dependency, !dependency->names_image);
}

void access_catch_up(const HazardCheck *check, Access *access)
{
    while (access->seen != check->now && remembers(check, access->seen))
        pass_through_next(check, access);
}

static bool is_checked_already(const HazardCheck *check, const Access *earlier, const Access *later)
{
    if (earlier->flags & ACCESS_SUBMITTED)
        return false;
    if (check->in_summary)
        return earlier->entry >= check->summary_entry;
    return earlier->entry >= check->command_entry && !access_is_transition(later); /* it is of the same command */
}

static void read_site(const HazardCheck *check, const Access *access, AccessSite *site)
{
    const AccessSite *known = access->flags & ACCESS_SUBMITTED ? check->submitted->site_of(check, access) : NULL;
    if (known)
        *site = *known;
    else if (!(access->flags & ACCESS_SUBMITTED) && check->buffer)
        access_site_read(site, &check->buffer->log, access);
}

static bool areas_overlap(const VkRect2D *a, const VkRect2D *b)
{
    return a->offset.x < (int64_t)b->offset.x + b->extent.width &&
           b->offset.x < (int64_t)a->offset.x + a->extent.width &&
           a->offset.y < (int64_t)b->offset.y + b->extent.height &&
           b->offset.y < (int64_t)a->offset.y + a->extent.height;
}

static bool is_storage_write(const Access *access)
{
    return access->kind == ACCESS_SHADER && (access->flags & ACCESS_WRITES);
}

/* False if the two need not touch the same texel. */
static bool judge_overlap(const HazardCheck *check, Hazard *hazard)
{
    const Access *earlier = &hazard->earlier;
    const Access *later = &hazard->later;
    unsigned either = earlier->flags | later->flags;
    hazard->is_certain = !(either & ACCESS_MAY_BE_SKIPPED) && !hazard_borrows_order(hazard) &&
                         !is_storage_write(earlier) && !is_storage_write(later);
    if (access_is_transition(earlier) || access_is_transition(later))
        return true;
    /* Two draws of one subpass need not cover the same pixels. */
    hazard->is_certain &=
        !(either & ACCESS_PICKS_A_PART) &&
        !(earlier->kind == ACCESS_DRAW && later->kind == ACCESS_INPUT && earlier->interval == later->interval);
    if (check->image->type == VK_IMAGE_TYPE_3D || (is_storage_write(earlier) && is_storage_write(later)))
        return false;
    if (earlier->flags & later->flags & ACCESS_HAS_AREA)
        return hazard->earlier_site.call && areas_overlap(&hazard->earlier_site.area, &hazard->later_site.area);
    /* A shader may read only the rest. */
    hazard->is_certain &=
        !(either & ACCESS_HAS_AREA) || (earlier->kind != ACCESS_SHADER && later->kind != ACCESS_SHADER);
    return true;
}

/* 0 for a dependency that no small change would turn into the missing one. */
static unsigned closeness(const Dependency *dependency, const Access *earlier, const Access *later)
{
    const Scopes *scopes = &dependency->scopes;
    if (waits_for_earlier_event(dependency, earlier))
        return (earlier->stages & scopes->source_stages) && (later->stages & scopes->destination_stages);
    if (dependency->kind == DEPENDENCY_SEMAPHORE || dependency->kind == DEPENDENCY_IMPLICIT ||
        !dependency_reaches(dependency, earlier) ||
        (dependency->kind == DEPENDENCY_SUBPASS && !dependency->to_the_outside &&
         dependency->interval != later->interval))
        return 0;
    return (unsigned)dependency->names_image * 4 + ((earlier->stages & scopes->source_stages) != 0) +
           ((earlier->types & scopes->source_types) != 0) + ((later->stages & scopes->destination_stages) != 0) +
           ((later->types & scopes->destination_types) != 0);
}

static void find_closest(const HazardCheck *check, Hazard *hazard, const Dependency *transition)
{
    const Access *earlier = &hazard->earlier;
    unsigned best = 0;
    for (uint32_t i = check->first; i != check->now; i++) {
        const Dependency *dependency = dependency_at(check, i);
        if (dependency->kind == DEPENDENCY_BARRIER || dependency->kind == DEPENDENCY_BARRIER_2)
            hazard->uses_second_version = dependency->kind == DEPENDENCY_BARRIER_2;
        bool names_it = earlier->image_barrier == i + 1;
        bool may_serve = access_is_transition(earlier) ? names_it
                                                       : names_it || (!dependency->names_image &&
                                                                      i - earlier->since < check->now - earlier->since);
        unsigned score = !may_serve || !is_on_this_queue(check, earlier) ? 0
                         : access_is_transition(earlier)                 ? 1
                                                         : closeness(dependency, earlier, &hazard->later);
        if (score && score >= best) {
            best = score;
            hazard->closest = *dependency;
        }
    }
    hazard->has_closest = best || transition;
    if (transition)
        hazard->closest = *transition;
}

static bool is_same_pair(const Hazard *a, const Hazard *b)
{
    return a->place == b->place && a->earlier.kind == b->earlier.kind && a->earlier.interval == b->earlier.interval &&
           a->earlier_site.stack == b->earlier_site.stack;
}

/* The parts of one image give one finding, and the images of one command share a cause. */
static void collect(const HazardCheck *check, const Hazard *found)
{
    Hazards *hazards = check->hazards;
    const Hazard *last = hazards->last;
    bool same_cause = last && is_same_pair(last, found);
    if (last && last->place == found->place && last->image.serial == found->image.serial)
        return;
    Hazard *hazard =
        hazards->count < MAX_HAZARDS_A_CALL ? memory_take(&check->device->allocator, sizeof *hazard) : NULL;
    hazards->too_many |= hazards->count == MAX_HAZARDS_A_CALL;
    hazards->failed |= !hazard && !hazards->too_many;
    if (!hazard)
        return;
    *hazard = *found;
    hazard->serial = same_cause ? last->serial : hazards->count;
    *(hazards->last ? &hazards->last->next : &hazards->first) = hazard;
    hazards->last = hazard;
    hazards->count++;
}

/* Where several stages would do, a finding names the one that the specification gives. */
static void narrow(Access *access)
{
    const uint32_t colors = 3 << TYPE_COLOR_READ;
    uint32_t tests = 3U << (access->kind == ACCESS_LOAD ? TYPE_EARLY_READ : TYPE_LATE_READ);
    if (access->kind == ACCESS_RESOLVE && (access->types & colors))
        access->types &= colors;
    else if ((access->kind == ACCESS_LOAD || access->kind == ACCESS_STORE) && (access->types & tests))
        access->types &= tests;
    else
        return;
    access->stages = stages_of_types(access->types);
}

static uint16_t roles_in_pass(const Entry *entry)
{
    const BeginEntry *begin = (const BeginEntry *)entry;
    uint16_t roles = 0;
    for (uint32_t i = 0; entry->kind == ENTRY_BEGIN && i < begin->count; i++)
        roles |= begin->attachments[i].roles;
    return roles;
}

/* True if the two are a hazard. */
static COLD NOINLINE bool report(const HazardCheck *check, const Access *earlier, const Access *later,
                                 const Dependency *transition)
{
    Hazard hazard = {.image = ref_of(&check->image->object),
                     .alias = check->alias ? ref_of(&check->alias->object) : (Ref){0},
                     .subresource = check->subresource,
                     .earlier = *earlier,
                     .later = *later,
                     .later_is_in_pass = later->kind != ACCESS_BARRIER_TRANSITION && later->kind != ACCESS_TRANSFER &&
                                         later->kind != ACCESS_PRESENT &&
                                         (later->kind != ACCESS_SHADER || later->stages < STAGE_COMPUTE),
                     .distance = is_on_this_queue(check, earlier) ? ON_ONE_QUEUE : ON_TWO_QUEUES};
    read_site(check, earlier, &hazard.earlier_site);
    read_site(check, later, &hazard.later_site);
    if (!judge_overlap(check, &hazard))
        return false;
    if (check->buffer) {
        hazard.buffer = ref_of(&check->buffer->object);
        hazard.place = log_entry(&check->buffer->log, later->entry);
        hazard.roles = roles_in_pass(hazard.place);
        log_copy_labels(&check->buffer->log, (LogPosition){later->entry, later->labels}, &hazard.labels);
    }
    if (is_in_this_pass(check, earlier, later))
        hazard.distance = earlier->interval == later->interval ? IN_ONE_SUBPASS : IN_ONE_PASS;
    if (earlier->flags & ACCESS_SUBMITTED)
        check->submitted->is_ordered(check, earlier, transition ? transition->scopes.source_stages : later->stages,
                                     &hazard);
    find_closest(check, &hazard, transition);
    narrow(&hazard.earlier);
    narrow(&hazard.later);
    collect(check, &hazard);
    return true;
}

static NOINLINE bool conflicts_after_all(const HazardCheck *check, Access *earlier, const Access *later,
                                         const Dependency *transition)
{
    if ((later->flags & ACCESS_UNCHECKED) || is_checked_already(check, earlier, later))
        return false;
    bool here = is_on_this_queue(check, earlier) && later->kind != ACCESS_PRESENT;
    if (here && !remembers(check, earlier->seen)) {
        check->hazards->too_old = true;
        return false;
    }
    uint32_t unseen = here ? check->now - earlier->seen : 0;
    for (; unseen > (transition ? transition->siblings + (later->kind == ACCESS_BARRIER_TRANSITION) : 0); unseen--) {
        pass_through_next(check, earlier);
        if (precedes(earlier, later, transition))
            return false;
    }
    if ((earlier->flags & ACCESS_SUBMITTED) &&
        check->submitted->is_ordered(check, earlier, transition ? transition->scopes.source_stages : later->stages,
                                     NULL))
        return false;
    return report(check, earlier, later, transition);
}

static ALWAYS_INLINE bool conflicts(const HazardCheck *check, Access *earlier, const Access *later,
                                    const Dependency *transition)
{
    return !is_known_to_follow(check, earlier, later, transition) &&
           conflicts_after_all(check, earlier, later, transition);
}

void accesses_add_read(Accesses *accesses, const Access *read)
{
    uint32_t at = 0;
    while (at < accesses->read_count &&
           (accesses->reads[at].stages != read->stages || accesses->reads[at].queue != read->queue))
        at++;
    if (at == KEPT_READS) { /* the oldest is the likeliest to be ordered by now */
        memmove(accesses->reads, accesses->reads + 1, --at * sizeof *read);
    } else if (at == accesses->read_count) {
        accesses->read_count++;
    }
    access_copy(&accesses->reads[at], read);
}

void accesses_add(const HazardCheck *check, Accesses *accesses, const Access *access, const Dependency *transition)
{
    if (!(access->flags & ACCESS_WRITES)) {
        /* One missing dependency is one finding, however many reads follow. */
        if (accesses->write.kind && conflicts(check, &accesses->write, access, NULL))
            accesses->write.kind = ACCESS_NONE;
        accesses_add_read(accesses, access);
        return;
    }
    /* The reads have followed the last write, so whatever follows them follows that too. */
    for (uint32_t i = 0; i < accesses->read_count && !conflicts(check, &accesses->reads[i], access, transition); i++)
        continue;
    if (!accesses->read_count && accesses->write.kind)
        conflicts(check, &accesses->write, access, transition);
    accesses_set_write(accesses, access);
}

void accesses_merge(HazardCheck *check, Accesses *accesses, uint32_t end, const void *last)
{
    const Accesses *added = last;
    uint32_t count = added->unwritten ? accesses->read_count : 0;
    (void)end;
    if (!added->unwritten) {
        accesses->write = added->write;
        accesses->unwritten = 0;
    }
    accesses->read_count = 0;
    for (uint32_t i = 0; i < count; i++) /* without the summary's first reads */
        if ((accesses->reads[i].flags & ACCESS_SUBMITTED) || accesses->reads[i].entry < check->summary_entry)
            accesses->reads[accesses->read_count++] = accesses->reads[i];
    for (uint32_t i = 0; i < added->read_count; i++)
        accesses_add_read(accesses, &added->reads[i]);
}

void accesses_add_barrier(const HazardCheck *check, Accesses *accesses)
{
    Access *write = &accesses->write;
    if (!write->kind || !is_on_this_queue(check, write) || !remembers(check, write->seen))
        return;
    while (check->now - write->seen > 1)
        pass_through_next(check, write);
    pass_through(write, dependency_at(check, check->now - 1), true);
    write->seen = check->now;
    if (!access_is_transition(write))
        write->image_barrier = check->now;
}

bool access_map_change_parts(HazardCheck *check, AccessMap *map, BlockCache *cache, uint32_t start, uint32_t end,
                             AccessesChange *change, const void *context)
{
    static const Accesses none;
    const TreeShape shape = access_map_shape(check->image);
    bool done = true;
    for (uint32_t next; start < end; start = next) {
        next = end;
        Accesses accesses = *(const Accesses *)tree_at(&map->node, shape, start, &next);
        check->subresource = start;
        change(check, &accesses, next, context);
        /* So that equal states are equal bytes. */
        memset(accesses.reads + accesses.read_count, 0, (KEPT_READS - accesses.read_count) * sizeof(Access));
        accesses.write = accesses.write.kind ? accesses.write : none.write;
        accesses.read_types = accesses.unwritten ? accesses.read_types : 0;
        done &= tree_set(&map->node, shape, cache, start, next, &accesses, &none);
    }
    return done;
}
