#include "queue/hazards.h"

#include "hazards/check.h"

/* Dependencies */

static COLD void drop_oldest_dependencies(const Schedule *schedule, Queue *queue, uint32_t count)
{
    Dependency *all = ARRAY_ITEMS(queue->dependencies, Dependency);
    for (uint32_t i = 0; i < count; i++)
        if (all[i].kind == DEPENDENCY_SEMAPHORE && (uint32_t)queue->wait_count - all[i].number <= MAX_KEPT_WAITS)
            clock_join(schedule, &queue->long_ago, &queue->waits[all[i].number % MAX_KEPT_WAITS]);
    queue->dependencies.length -= count * (uint32_t)sizeof *all;
    memmove(all, all + count, queue->dependencies.length);
    queue->first_dependency += count;
}

/* Returns room for `count` more, which is not 0, at the end of the queue's list. Null when memory has run out. */
static Dependency *add_dependencies(Device *device, Queue *queue, uint32_t count)
{
    const Schedule *schedule = device->schedule;
    uint32_t had = ARRAY_COUNT(queue->dependencies, Dependency);
    if (!schedule_is_pending(schedule, queue_index(schedule, queue), queue->last_ordering_batch)) {
        clock_join(schedule, &queue->long_ago, &queue->waited);
        array_clear(&queue->dependencies, &device->blocks);
        queue->first_dependency += had;
    } else if (UNLIKELY(had > 2 * MAX_KEPT_DEPENDENCIES)) {
        drop_oldest_dependencies(schedule, queue, had - MAX_KEPT_DEPENDENCIES);
    }
    queue->last_ordering_batch = queue->running;
    return array_add(&queue->dependencies, &device->blocks, count * sizeof(Dependency));
}

static COLD void run_out_of_memory(Device *device)
{
    device->layout_epoch++;
    schedule_lose(device->schedule, LOSS_MEMORY);
}

void hazards_wait(Device *device, Queue *queue, const Clock *clock, uint16_t stages)
{
    Schedule *schedule = device->schedule;
    if (!queue->waits)
        queue->waits = memory_take(&device->allocator, MAX_KEPT_WAITS * sizeof(Clock));
    Dependency *wait = queue->waits ? add_dependencies(device, queue, 1) : NULL;
    clock_join(schedule, &queue->waited, clock);
    if (!wait) {
        clock_join(schedule, &queue->long_ago, clock);
        schedule_lose(schedule, LOSS_MEMORY);
        return;
    }
    Clock *slot = &queue->waits[queue->wait_count % MAX_KEPT_WAITS];
    if (queue->wait_count >= MAX_KEPT_WAITS)
        clock_join(schedule, &queue->long_ago, slot);
    *slot = *clock;
    *wait = (Dependency){
        .scopes.destination_stages = stages, .number = (uint32_t)queue->wait_count++, .kind = DEPENDENCY_SEMAPHORE};
}

/* The order of submitted accesses */

/* Whether the clock has reached the access's batch, of which only the low bits are kept. */
static bool has_reached(const Schedule *schedule, const Clock *clock, const Access *access)
{
    uint32_t reached = (uint32_t)clock->of[access->queue];
    return access->batch - reached - 1 >= (uint32_t)schedule->queues[access->queue].batches - reached;
}

static HazardCheck check_for(const Device *device, const Queue *queue);

/* The signal of its own batch may come after fewer stages than all. */
static bool is_before_signal(const HazardCheck *check, const Clock *clock, Access access)
{
    if (access.signal_stages == ALL_STAGES || (uint32_t)clock->of[access.queue] != access.batch)
        return true;
    const HazardCheck home = check_for(check->device, &check->device->schedule->queues[access.queue]);
    access_catch_up(&home, &access);
    if (access.seen != home.now || ((access.stages | access.chain) & access.signal_stages))
        return true;
    access.flags &= (uint8_t)~ACCESS_WRITES; /* the signal makes it available, so any chain will do */
    access.seen = access.since;
    access_catch_up(&home, &access);
    return access.seen != home.now || (access.chain & access.signal_stages);
}

static bool is_ordered(const HazardCheck *check, const Access *access, uint16_t stages, Hazard *why)
{
    const Schedule *schedule = check->device->schedule;
    const Queue *queue = &schedule->queues[check->queue];
    const bool is_present = !check->buffer;
    if (has_reached(schedule, &queue->long_ago, access))
        return true;
    if (!has_reached(schedule, &queue->waited, access))
        return false;
    for (uint32_t i = check->now - check->first; i-- > 0;) {
        const Dependency *dependency = &check->dependencies[i];
        bool chained = dependency->scopes.destination_stages & stages;
        if (dependency->kind != DEPENDENCY_SEMAPHORE) {
            stages |= chained ? dependency->scopes.source_stages : 0;
            continue;
        }
        const Clock *clock = &queue->waits[dependency->number % MAX_KEPT_WAITS];
        if ((uint32_t)queue->wait_count - dependency->number > MAX_KEPT_WAITS || !has_reached(schedule, clock, access))
            continue;
        bool signalled = is_before_signal(check, clock, *access);
        if ((chained || is_present) && signalled)
            return true;
        if (why && (dependency->scopes.destination_stages || is_present)) {
            why->wait_stages = dependency->scopes.destination_stages;
            why->signal_is_early = !signalled;
        }
    }
    return false;
}

static const AccessSite *site_of(const HazardCheck *check, const Access *access)
{
    return schedule_site(check->device->schedule, access->entry);
}

static HazardCheck check_for(const Device *device, const Queue *queue)
{
    static const SubmittedOrder order = {is_ordered, site_of};
    return (HazardCheck){.device = device,
                         .dependencies = ARRAY_ITEMS(queue->dependencies, Dependency),
                         .first = queue->first_dependency,
                         .now = queue->first_dependency + ARRAY_COUNT(queue->dependencies, Dependency),
                         .in_summary = true,
                         .submitted = &order,
                         .queue = queue_index(device->schedule, queue),
                         .hazards = &device->schedule->findings.hazards};
}

/* Accesses */

/* Null for an image whose accesses are not followed. */
static AccessMap *accesses_of(Device *device, Image *image)
{
    if (!image || image_following(image) == FOLLOW_NEVER)
        return NULL;
    if (UNLIKELY(image->access_epoch != device->layout_epoch)) {
        image->access_epoch = device->layout_epoch;
        access_map_clear(&image->accesses, &device->blocks);
    }
    return &image->accesses;
}

static ALWAYS_INLINE bool has_ended(const Schedule *schedule, const Access *access)
{
    return (access->flags & ACCESS_SUBMITTED) && has_reached(schedule, &schedule->known, access);
}

/* A read that has ended has followed the write, so that has ended too. */
static ALWAYS_INLINE void drop_what_has_ended(const Schedule *schedule, Accesses *accesses)
{
    uint32_t count = accesses->read_count;
    accesses->read_count = 0;
    for (uint32_t i = 0; i < count; i++)
        if (!has_ended(schedule, &accesses->reads[i]))
            accesses->reads[accesses->read_count++] = accesses->reads[i];
    if (accesses->write.kind && (accesses->read_count < count || has_ended(schedule, &accesses->write)))
        accesses->write.kind = ACCESS_NONE;
}

static void apply_first(HazardCheck *check, Accesses *accesses, uint32_t end, const void *context)
{
    const FirstAccess *first = context;
    (void)end;
    drop_what_has_ended(check->device->schedule, accesses);
    if (first->is_barrier)
        accesses_add_barrier(check, accesses);
    else
        accesses_add(check, accesses, &first->access, first_is_transition(first) ? &first->transition : NULL);
    if (check->alias || (!first->is_barrier && (first->access.flags & ACCESS_WRITES)))
        accesses_clear(accesses); /* the summary's last accesses take their place */
}

static NOINLINE bool take_memory(Device *device, HazardCheck *check, const Image *image, const FirstAccess *first)
{
    bool done = true;
    check->alias = image;
    for (Image *other = image->memory ? image->memory->first : NULL; other; other = other->next) {
        AccessMap *map = accesses_of(device, other);
        check->image = other;
        if (map && takes_memory_of(image, other, map))
            done &= access_map_change_parts(check, map, &device->blocks, 0, other->layouts.count, apply_first, first);
    }
    check->alias = NULL;
    return done;
}

/* An image whose subresources have accesses of their own gets its memory back once they have all ended. */
static ALWAYS_INLINE void enter_batch(Device *device, Image *image, uint32_t queue)
{
    const Schedule *schedule = device->schedule;
    bool has_ended = image->access_batch <= schedule->known.of[image->access_queue];
    if (UNLIKELY(image->accesses.node.children) && has_ended && !image->on_swapchain)
        access_map_clear(&image->accesses, &device->blocks);
    bool is_alone = has_ended || (image->access_queue == queue && image->access_batch != UINT64_MAX);
    image->access_batch = is_alone ? schedule->queues[queue].running : UINT64_MAX;
    image->access_queue = queue;
}

static bool apply_first_accesses(Device *device, HazardCheck *check, const Summary *summary, uint32_t index)
{
    bool done = true;
    for (uint32_t i = 0; i < ARRAY_COUNT(summary->arrays[SUMMARY_FIRST_ACCESSES], FirstAccess); i++) {
        FirstAccess first = ARRAY_ITEMS(summary->arrays[SUMMARY_FIRST_ACCESSES], FirstAccess)[i];
        Image *image = used_object_find(device, summary, summary_object(summary, first.range.image));
        AccessMap *map = accesses_of(device, image);
        if (!map)
            continue;
        enter_batch(device, image, check->queue);
        if (!first.is_barrier)
            access_rebase(&first.access, check->summary_interval, index);
        if (first_is_transition(&first))
            dependency_rebase(&first.transition, check->summary_interval);
        check->now = index + first.now;
        if (first_is_transition(&first) && (first.access.flags & ACCESS_DISCARDS) &&
            UNLIKELY(image_shares_memory(image)))
            done &= take_memory(device, check, image, &first);
        check->image = image;
        done &= access_map_change(check, map, &device->blocks, first.range.start, first.range.end, apply_first, &first);
    }
    return done;
}

/* `model` has what all the accesses of the command buffer share. */
static void submit_access(Device *device, const HazardCheck *check, Access *access, const Access *model)
{
    uint32_t number;
    AccessSite *site = schedule_add_site(device, &number);
    if (site)
        access_site_read(site, &check->buffer->log, access);
    access_rebase(access, model->interval, model->since);
    access->flags |= ACCESS_SUBMITTED;
    access->queue = model->queue;
    access->batch = model->batch;
    access->signal_stages = model->signal_stages;
    access->entry = number;
}

static bool apply_last_accesses(Device *device, HazardCheck *check, const Summary *summary, const Access *model)
{
    bool done = true;
    for (uint32_t i = 0; i < ARRAY_COUNT(summary->arrays[SUMMARY_LAST_ACCESSES], LastAccesses); i++) {
        LastAccesses last = ARRAY_ITEMS(summary->arrays[SUMMARY_LAST_ACCESSES], LastAccesses)[i];
        Image *image = used_object_find(device, summary, summary_object(summary, last.range.image));
        AccessMap *map = accesses_of(device, image);
        if (!map)
            continue;
        if (last.accesses.write.kind)
            submit_access(device, check, &last.accesses.write, model);
        for (uint32_t r = 0; r < last.accesses.read_count; r++)
            submit_access(device, check, &last.accesses.reads[r], model);
        check->image = image;
        done &= access_map_change(check, map, &device->blocks, last.range.start, last.range.end, accesses_merge,
                                  &last.accesses);
    }
    return done;
}

/* Names the call in the hazards that come after `last`. */
static void name_submitter(Schedule *schedule, Hazard *last, const Submitter *submitter)
{
    Hazards *hazards = &schedule->findings.hazards;
    for (Hazard *hazard = last ? last->next : hazards->first; hazard; hazard = hazard->next) {
        hazard->submit_call = submitter->call;
        hazard->submitted = submitter->stack;
    }
    if (UNLIKELY(hazards->failed))
        schedule_lose(schedule, LOSS_MEMORY);
    if (UNLIKELY(hazards->too_old))
        schedule_lose(schedule, LOSS_OLD_DEPENDENCIES);
}

void hazards_apply(Device *device, Queue *queue, const CommandBuffer *buffer, const Submitter *submitter,
                   uint16_t signal_stages)
{
    Schedule *schedule = device->schedule;
    const Summary *summary = &buffer->summary;
    const uint32_t count = ARRAY_COUNT(summary->arrays[SUMMARY_DEPENDENCIES], Dependency);
    Dependency *dependencies = count ? add_dependencies(device, queue, count) : NULL;
    queue->last_ordering_batch = queue->running;
    if (UNLIKELY(count && !dependencies)) {
        run_out_of_memory(device);
        return;
    }
    for (uint32_t i = 0; i < count; i++) {
        dependencies[i] = ARRAY_ITEMS(summary->arrays[SUMMARY_DEPENDENCIES], Dependency)[i];
        dependency_rebase(&dependencies[i], queue->intervals);
    }
    HazardCheck check = check_for(device, queue);
    const Access model = {.interval = queue->intervals,
                          .since = check.now - count,
                          .queue = (uint8_t)check.queue,
                          .batch = (uint32_t)queue->running,
                          .signal_stages = signal_stages};
    Hazard *last = schedule->findings.hazards.last;
    check.buffer = buffer;
    check.summary_interval = queue->intervals;
    queue->intervals += summary->intervals + 1;
    bool done = apply_first_accesses(device, &check, summary, model.since);
    done &= apply_last_accesses(device, &check, summary, &model);
    if (UNLIKELY(!done))
        run_out_of_memory(device);
    name_submitter(schedule, last, submitter);
}

/* Only an image of which each present and each acquire is known. */
static AccessMap *presentable_accesses(Device *device, Image *image)
{
    return image && image_following(image) == FOLLOW_ALWAYS ? accesses_of(device, image) : NULL;
}

static void apply_present(HazardCheck *check, Accesses *accesses, uint32_t end, const void *context)
{
    const Access present = {.stages = ALL_STAGES, .kind = ACCESS_PRESENT};
    (void)end, (void)context;
    drop_what_has_ended(check->device->schedule, accesses);
    accesses_add(check, accesses, &present, NULL);
    accesses_clear(accesses);
}

void hazards_present(Device *device, Queue *queue, Image *image, const Submitter *submitter)
{
    AccessMap *map = presentable_accesses(device, image);
    HazardCheck check = check_for(device, queue);
    Hazard *last = device->schedule->findings.hazards.last;
    check.image = image;
    if (map && !access_map_change(&check, map, &device->blocks, 0, image->layouts.count, apply_present, NULL))
        run_out_of_memory(device);
    name_submitter(device->schedule, last, submitter);
}

void hazards_acquire(Device *device, Image *image, uint64_t batch, const char *call, const Stack *stack)
{
    AccessMap *map = presentable_accesses(device, image);
    if (!map)
        return;
    access_map_clear(map, &device->blocks);
    map->all.read_count = 1;
    uint32_t number;
    AccessSite *site = schedule_add_site(device, &number);
    map->all.reads[0] = (Access){.kind = ACCESS_ACQUIRE,
                                 .flags = ACCESS_SUBMITTED,
                                 .queue = PRESENTATION_ENGINE,
                                 .batch = (uint32_t)batch,
                                 .signal_stages = ALL_STAGES,
                                 .entry = number};
    if (site)
        *site = (AccessSite){.call = call, .stack = stack, .attachment = NO_ATTACHMENT};
}

void hazards_release(Device *device)
{
    Schedule *schedule = device->schedule;
    for (uint32_t i = 0; i < schedule->queue_count; i++) {
        array_release(&schedule->queues[i].dependencies, &device->blocks);
        memory_free(&device->allocator, schedule->queues[i].waits);
    }
    memory_free(&device->allocator, schedule->sites);
}
