#include "replay/replay.h"

#include "replay/contents.h"
#include "replay/hazards.h"
#include "replay/layouts.h"
#include "replay/pass_contents.h"
#include "replay/suspension.h"
#include "replay/tracer.h"
#include "replay/used_objects.h"

/* False if the layouts of its image are not followed. */
static ALWAYS_INLINE bool find_attachment(const Replay *replay, uint32_t index, const Attachment **attachment)
{
    *attachment = &replay->attachments[index];
    return (*attachment)->image && (*attachment)->image->following != FOLLOW_NEVER;
}

/* For what may have changed any layout, and ordered anything. */
static void forget(Replay *replay)
{
    replay->may_suspend = true;
    layouts_forget(replay);
    if (replay->follows_hazards)
        hazards_forget(replay);
}

static ALWAYS_INLINE void end_pass(Replay *replay)
{
    const Attachment *attachment;
    for (uint32_t i = 0; replay->begin && i < replay->begin->count; i++)
        if (replay->begin->attachments[i].has_transitions && find_attachment(replay, i, &attachment))
            layouts_store(replay, attachment);
    if (replay->begin && replay->follows_contents)
        contents_end_pass(replay);
    if (replay->begin && replay->follows_hazards)
        hazards_end_pass(replay);
    replay->begin = NULL;
    replay->subpass = 0;
}

static void next_subpass(Replay *replay)
{
    if (!replay->begin || !replay->pass || replay->subpass + 1 >= replay->pass->subpass_count)
        return;
    if (replay->follows_contents)
        contents_end_subpass(replay);
    if (replay->follows_hazards)
        hazards_end_subpass(replay);
    replay->subpass++;
    if (replay->follows_contents)
        contents_start_subpass(replay);
    if (replay->follows_hazards)
        hazards_start_subpass(replay);
}

/* False if one of them has been destroyed. */
static ALWAYS_INLINE bool use_objects_of(Replay *replay, const BeginEntry *begin)
{
    bool alive = true;
    replay->pass = NULL;
    if (begin->pass.serial) {
        alive = used_objects_find(replay, KIND_FRAMEBUFFER, begin->framebuffer)->record;
        replay->pass = used_objects_find(replay, KIND_RENDER_PASS, begin->pass)->record;
        alive &= replay->pass != NULL;
    }
    replay->image_repeats = false;
    for (uint32_t i = 0; i < begin->count; i++) {
        const ReplayObject *view = used_objects_find(replay, KIND_VIEW, begin->attachments[i].view);
        if (LIKELY(view->image != NO_IMAGE)) {
            ReplayImage *image = replay_image(replay, view->image);
            replay->image_repeats |= image->last_begin == replay->position.entry;
            image->last_begin = replay->position.entry;
        }
        alive &= view->record != NULL;
    }
    return alive;
}

static ALWAYS_INLINE void begin_pass(Replay *replay, const BeginEntry *begin)
{
    if (UNLIKELY(!begin->followed || !use_objects_of(replay, begin))) {
        forget(replay);
        return;
    }
    replay->may_suspend |= (begin->flags & (VK_RENDERING_SUSPENDING_BIT | VK_RENDERING_RESUMING_BIT)) != 0;
    replay->begin = begin;
    replay->begun = replay->position;
    if (UNLIKELY(!attachments_prepare(replay))) {
        replay->begin = NULL;
        return;
    }
    if (replay->follows_contents)
        contents_begin_pass(replay);
    const Attachment *attachment;
    for (uint32_t i = 0; i < begin->count; i++)
        if ((begin->attachments[i].initial[0] | begin->attachments[i].initial[1]) &&
            find_attachment(replay, i, &attachment))
            layouts_load(replay, attachment);
    if (replay->follows_hazards)
        hazards_begin_pass(replay);
}

static ALWAYS_INLINE void apply_barrier(Replay *replay, const ImageBarrierEntry *barrier)
{
    uint32_t index = used_objects_find(replay, KIND_IMAGE, barrier->image)->image;
    ReplayImage *image = LIKELY(index != NO_IMAGE) ? replay_image(replay, index) : NULL;
    if (image && image->has_contents)
        contents_barrier(replay, barrier, image);
    if (image && image->following != FOLLOW_NEVER)
        layouts_transition(replay, image, barrier);
    if (replay->follows_hazards)
        hazards_barrier(replay, &barrier->dependency, image && image->has_hazards ? image : NULL);
}

static void apply_use(Replay *replay, const UseEntry *use)
{
    uint32_t index = use->view.serial ? used_objects_find(replay, KIND_VIEW, use->view)->image
                                      : used_objects_find(replay, KIND_IMAGE, use->image)->image;
    ReplayImage *image = LIKELY(index != NO_IMAGE) ? replay_image(replay, index) : NULL;
    if (image && image->has_contents)
        contents_use(replay, use, image);
    if (image && image->following != FOLLOW_NEVER)
        layouts_use(replay, image, use);
    if (replay->follows_hazards)
        hazards_use(replay, use, image && image->has_hazards ? image : NULL);
}

static void add_clear(Replay *replay, LogPosition position)
{
    LogPosition *clear = replay_add(replay, SUMMARY_INHERITED_CLEARS, sizeof *clear);
    if (clear)
        *clear = position;
}

static void add_queries(Replay *replay, const QueryRange *range)
{
    const Array *queries = &replay->summary->arrays[SUMMARY_QUERIES];
    QueryRange *last =
        queries->length ? &ARRAY_ITEMS(*queries, QueryRange)[ARRAY_COUNT(*queries, QueryRange) - 1] : NULL;
    if (last && last->handle == range->handle && last->kind == range->kind && last->first + last->count == range->first)
        last->count += range->count;
    else if ((last = replay_add(replay, SUMMARY_QUERIES, sizeof *last)))
        *last = *range;
}

static NOINLINE void execute(Replay *replay, const ExecuteEntry *entry)
{
    const CommandBuffer *secondary = used_objects_execute(replay, entry);
    if (!secondary) {
        forget(replay);
        return;
    }
    const Array *clears = &secondary->summary.arrays[SUMMARY_INHERITED_CLEARS];
    const Array *queries = &secondary->summary.arrays[SUMMARY_QUERIES];
    replay->summary->lost |= secondary->summary.lost;
    replay->may_suspend |= secondary->summary.suspension.count != 0;
    if (replay->follows_contents) {
        contents_execute_draws(replay, &secondary->summary);
        contents_execute(replay, &secondary->summary);
    }
    layouts_execute(replay, &secondary->summary);
    if (replay->follows_hazards)
        hazards_execute(replay, &secondary->summary);
    for (uint32_t i = 0; i < ARRAY_COUNT(*queries, QueryRange); i++)
        add_queries(replay, &ARRAY_ITEMS(*queries, QueryRange)[i]);
    for (uint32_t i = 0; replay->buffer->continues && i < ARRAY_COUNT(*clears, LogPosition); i++)
        add_clear(replay, replay_rebase(replay, ARRAY_ITEMS(*clears, LogPosition)[i]));
    if (replay->device->frames)
        tracer_execute(replay, &secondary->summary);
}

static void walk(Replay *replay)
{
    const Array log = replay->buffer->log.entries;
    const bool traces = replay->device->frames;
    for (uint32_t at = 0; at < log.length;) {
        Entry *entry = (Entry *)(log.bytes + at);
        replay->position.entry = at;
        if (UNLIKELY(traces))
            tracer_add(replay, entry);
        switch (entry->kind) {
        case ENTRY_BEGIN:
        case ENTRY_END:
            end_pass(replay);
            if (entry->kind == ENTRY_BEGIN)
                begin_pass(replay, (const BeginEntry *)entry);
            break;
        case ENTRY_IMAGE_BARRIER:
            apply_barrier(replay, (const ImageBarrierEntry *)entry);
            break;
        case ENTRY_USE:
            apply_use(replay, (const UseEntry *)entry);
            break;
        case ENTRY_EXECUTE:
            execute(replay, (const ExecuteEntry *)entry);
            break;
        case ENTRY_CLEAR:
            add_clear(replay, replay->position);
            break;
        case ENTRY_QUERIES:
            add_queries(replay, &((const QueriesEntry *)entry)->range);
            hazards_write_queries(replay, &((const QueriesEntry *)entry)->range);
            break;
        case ENTRY_LABELS:
            replay->position.labels = at;
            break;
        case ENTRY_UNKNOWN:
            forget(replay);
            break;
        case ENTRY_NEXT_SUBPASS:
            next_subpass(replay);
            break;
        case ENTRY_DEPENDENCY:
            if (replay->follows_hazards)
                hazards_barrier(replay, (const DependencyEntry *)entry, NULL);
            break;
        case ENTRY_DRAW:
            if (replay->follows_hazards && replay->begin)
                hazards_draw(replay, (DrawEntry *)entry);
            if (replay->follows_contents)
                contents_draw(replay, (const DrawEntry *)entry, replay->position);
            break;
        case ENTRY_MARKS:
            break;
        }
        at += entry->size;
    }
    end_pass(replay);
}

/* Layouts and hazards are followed only where there is a list for their findings. */
static bool replay_with(const Device *device, CommandBuffer *buffer, Mismatches *mismatches, Hazards *hazards)
{
    Replay replay = {.device = device,
                     .buffer = buffer,
                     .summary = &buffer->summary,
                     .cache = &buffer->pool->blocks,
                     .failed = buffer->log.lost,
                     .position.labels = NO_ENTRY,
                     .follows_layouts = mismatches,
                     .mismatches = mismatches,
                     .follows_hazards = hazards,
                     .follows_contents = contents_are_followed(device),
                     .check = {.device = device,
                               .in_pass = buffer->continues,
                               .command_entry = NO_ENTRY,
                               .buffer = buffer,
                               .hazards = hazards},
                     .traced_pass = NO_ENTRY};
    for (size_t i = 0; i < SUMMARY_ARRAYS; i++)
        buffer->summary.arrays[i].length = 0;
    buffer->summary.intervals = buffer->summary.suspension.count = 0;
    buffer->summary.forgets_layouts = buffer->summary.lost = buffer->summary.trace_is_cut = false;
    if (!replay.failed && buffer->log.entries.length && used_objects_start(&replay)) {
        walk(&replay);
        layouts_finish(&replay);
        hazards_finish(&replay);
        suspension_finish(&replay);
        used_objects_finish(&replay);
    }
    if (UNLIKELY(replay.failed)) {
        summary_clear(&buffer->summary, replay.cache);
        buffer->summary.forgets_layouts = buffer->summary.lost = true;
        if (mismatches) /* they may stem from what it has missed */
            mismatches_free(mismatches, device);
        if (hazards)
            hazards_free(hazards, device);
    }
    return !replay.failed && !(mismatches && mismatches->failed) && !(hazards && hazards->failed);
}

bool replay_log(const Device *device, CommandBuffer *buffer, Mismatches *mismatches, Hazards *hazards)
{
    bool layouts = (device->groups & GROUP_LAYOUTS) && !unknown_commands_may(device, MAY_CHANGE_LAYOUTS);
    return replay_with(device, buffer, layouts ? mismatches : NULL, hazards_are_followed(device) ? hazards : NULL);
}

void replay_trace(const Device *device, CommandBuffer *buffer)
{
    replay_with(device, buffer, NULL, NULL);
}
