#include "replay/layouts.h"

#include "replay/used_objects.h"

static ALWAYS_INLINE SubresourceMap *current_layouts(Replay *replay, ReplayImage *image)
{
    if (UNLIKELY(image->epoch != replay->epochs[image->following])) {
        image->epoch = replay->epochs[image->following];
        subresource_map_fill(&image->layouts, replay->cache, UNKNOWN_STATE);
    }
    return &image->layouts;
}

/* Images that are followed briefly may share their layouts, so a change to one makes the others unknown. */
static ALWAYS_INLINE SubresourceMap *layouts_to_change(Replay *replay, ReplayImage *image)
{
    SubresourceMap *map = current_layouts(replay, image);
    if (UNLIKELY(image->following == FOLLOW_BRIEFLY))
        image->epoch = ++replay->epochs[FOLLOW_BRIEFLY];
    return map;
}

static ALWAYS_INLINE void set(Replay *replay, ReplayImage *image, Subresources part, const SubresourceState *state)
{
    if (UNLIKELY(!subresources_set(layouts_to_change(replay, image), replay->cache, image->record, part, state)))
        replay->failed = true;
}

void layouts_forget(Replay *replay)
{
    replay->epochs[FOLLOW_BRIEFLY]++;
    replay->epochs[FOLLOW_ALWAYS]++;
    replay->summary->forgets_layouts = true;
}

static void add_needed(Replay *replay, ReplayImage *image, const NeededLayout *needed, bool repeats)
{
    uint32_t index = ARRAY_COUNT(replay->summary->arrays[SUMMARY_NEEDED], NeededLayout);
    NeededLayout *added = replay_add(replay, SUMMARY_NEEDED, sizeof *added);
    if (added)
        *added = *needed;
    uint32_t *distinct = repeats ? NULL : replay_add(replay, SUMMARY_DISTINCT_NEEDED, sizeof *distinct);
    if (!distinct)
        return;
    *distinct = index;
    replay->failed |= !subresource_map_set(&image->layouts, replay->cache, needed->range.start, needed->range.end,
                                           &(SubresourceState){.layout = needed->layout, .setter = SET_EARLIER});
}

static ALWAYS_INLINE void expect(Replay *replay, ReplayImage *image, NeededLayout needed)
{
    const SubresourceMap *map = current_layouts(replay, image);
    for (uint32_t end = needed.range.end; needed.range.start < end; needed.range.start = needed.range.end) {
        needed.range.end = end;
        const SubresourceState *state = subresource_map_at(map, needed.range.start, &needed.range.end);
        if (state->setter == SET_EARLIER)
            add_needed(replay, image, &needed, state->layout == needed.layout);
        else if (UNLIKELY(state->layout != needed.layout) && state->layout != LAYOUT_UNKNOWN)
            mismatches_add(replay->mismatches, replay->device, replay->buffer, image->record, &needed, state);
    }
}

static NOINLINE void expect_anew(Replay *replay, ReplayImage *image, VkImageLayout layout, uint32_t detail)
{
    expect(replay, image, (NeededLayout){{image->object, 0, image->layouts.count}, layout, replay->position, {detail}});
}

/* `detail` is the last member of a NeededLayout. */
static ALWAYS_INLINE void expect_whole(Replay *replay, ReplayImage *image, VkImageLayout layout, uint32_t detail)
{
    const SubresourceMap *map = current_layouts(replay, image);
    NeededLayout *repeat = NULL;
    if (UNLIKELY(map->node.children || map->state.layout != layout))
        expect_anew(replay, image, layout, detail);
    else if (map->state.setter == SET_EARLIER && (repeat = replay_add(replay, SUMMARY_NEEDED, sizeof *repeat)))
        *repeat = (NeededLayout){{image->object, 0, map->count}, layout, replay->position, {detail}};
}

/* `part` is within the image. `needed` lacks only its range. */
static NOINLINE void expect_in_parts(Replay *replay, ReplayImage *image, const Subresources *part, NeededLayout needed)
{
    uint32_t step = part->layers == image_layer_count(image->record) ? part->levels : 1;
    for (VkImageAspectFlags aspect = 1; aspect <= part->aspects; aspect *= 2) {
        for (uint32_t level = 0; (part->aspects & aspect) && level < part->levels; level += step) {
            uint32_t start = subresource_number(image->record, aspect, part->level + level, part->layer);
            needed.range = (ImageRange){image->object, start, start + step * part->layers};
            expect(replay, image, needed);
        }
    }
}

static ALWAYS_INLINE void expect_part(Replay *replay, ReplayImage *image, Subresources part, VkImageLayout layout,
                                      uint32_t since_begin)
{
    const Image *record = image->record;
    part = subresources_within(record, part);
    if (part.aspects == record->aspects && part.levels == record->levels && part.layers == image_layer_count(record))
        expect_whole(replay, image, layout, since_begin);
    else
        expect_in_parts(replay, image, &part, (NeededLayout){{0}, layout, replay->position, {since_begin}});
}

static NOINLINE void load_in_parts(Replay *replay, const Attachment *attachment)
{
    ReplayImage *image = attachment->image;
    for (uint64_t views = attachment_all_views(replay->begin); views;) {
        Subresources part =
            subresources_within(image->record, attachment_next_layers(replay->begin, attachment, &views));
        const VkImageAspectFlags aspects = part.aspects;
        for (part.aspects = 1; part.aspects <= aspects; part.aspects *= 2) {
            VkImageLayout layout = attachment->use->initial[part.aspects == VK_IMAGE_ASPECT_STENCIL_BIT];
            if ((part.aspects & aspects) && layout)
                expect_in_parts(replay, image, &part,
                                (NeededLayout){{0}, layout, replay->position, {attachment->index}});
        }
    }
}

void layouts_load(Replay *replay, const Attachment *attachment)
{
    const VkImageLayout *initial = attachment->use->initial;
    ReplayImage *image = attachment->image;
    if (object_state(&image->record->object))
        return;
    if (LIKELY(initial[0] == initial[1] && attachment->is_whole))
        expect_whole(replay, image, initial[0], attachment->index);
    else
        load_in_parts(replay, attachment);
}

static NOINLINE void store_in_parts(Replay *replay, const Attachment *attachment)
{
    const View *view = attachment->view;
    const BeginEntry *begin = replay->begin;
    ReplayImage *image = attachment->image;
    SubresourceState state = {LAYOUT_UNKNOWN, SET_BY_PASS, begin->entry.stack, begin->pass};
    if (image->record->sliced) /* the specification leaves open whether slices that are not rendered change too */
        set(replay, image,
            (Subresources){image->record->aspects, view->base_level, 1, view->base_layer, view->description.layers},
            UNKNOWN_STATE);
    for (uint64_t views = attachment_all_views(begin); views;) {
        Subresources part = attachment_next_layers(begin, attachment, &views);
        for (part.aspects = 1; part.aspects <= image->record->aspects; part.aspects *= 2) {
            state.layout = attachment->use->final[part.aspects == VK_IMAGE_ASPECT_STENCIL_BIT];
            set(replay, image, part, part.aspects & attachment->aspects ? &state : UNKNOWN_STATE);
        }
    }
}

void layouts_store(Replay *replay, const Attachment *attachment)
{
    const VkImageLayout *final = attachment->use->final;
    const BeginEntry *begin = replay->begin;
    if (LIKELY(final[0] == final[1] && attachment->is_whole))
        subresource_map_fill(layouts_to_change(replay, attachment->image), replay->cache,
                             &(SubresourceState){final[0], SET_BY_PASS, begin->entry.stack, begin->pass});
    else
        store_in_parts(replay, attachment);
}

/* Of the open pass; else NO_ENTRY. */
static uint32_t begin_offset(const Replay *replay)
{
    return replay->begin ? (uint32_t)((const char *)replay->begin - (const char *)log_entry(&replay->buffer->log, 0))
                         : NO_ENTRY;
}

static uint32_t since_begin(const Replay *replay, LogPosition position)
{
    return replay->begin ? position.entry - begin_offset(replay) : 0;
}

/* A VkRenderPass gives its attachments the layouts of each subpass, which the map does not have. */
static bool has_layout_of_subpass(const Replay *replay, const ReplayImage *image, const UseEntry *use)
{
    if (LIKELY(!replay->begin || image->last_begin != begin_offset(replay)))
        return false;
    for (uint32_t i = 0; i < replay->begin->count; i++) {
        const AttachmentUse *attachment = &replay->begin->attachments[i];
        const View *view = used_objects_slot(replay, attachment->view.serial)->record;
        if (attachment->has_transitions && view->image == image->record &&
            subresources_meet(subresources_of_view(view), subresources_within(image->record, use->range)))
            return true;
    }
    return false;
}

void layouts_use(Replay *replay, ReplayImage *image, const UseEntry *use)
{
    if (use->layout && !object_state(&image->record->object) && !has_layout_of_subpass(replay, image, use))
        expect_part(replay, image, use->range, use->layout, since_begin(replay, replay->position));
}

/* Whether the entry at `offset` is of the command that is being offered. */
static COLD bool is_of_this_command(const Replay *replay, uint32_t offset)
{
    while (offset < replay->position.entry) {
        offset += ((const Entry *)log_entry(&replay->buffer->log, offset))->size;
        const Entry *entry = log_entry(&replay->buffer->log, offset);
        if ((entry->kind != ENTRY_DEPENDENCY && entry->kind != ENTRY_IMAGE_BARRIER) ||
            !((const DependencyEntry *)entry)->same_command)
            return false;
    }
    return offset == replay->position.entry;
}

/* A command may name a transition twice, as for two aspects that have one layout. */
static ALWAYS_INLINE bool repeats_transition(const Replay *replay, const ReplayImage *image,
                                             const ImageBarrierEntry *barrier)
{
    if (LIKELY(!barrier->dependency.same_command || image->last_barrier == NO_ENTRY))
        return false;
    const ImageBarrierEntry *last = log_entry(&replay->buffer->log, image->last_barrier);
    const Subresources a = subresources_of_range(replay->device, image->record, &last->transition.range);
    const Subresources b = subresources_of_range(replay->device, image->record, &barrier->transition.range);
    return last->transition.old_layout == barrier->transition.old_layout &&
           subresources_meet(subresources_within(image->record, a), subresources_within(image->record, b)) &&
           is_of_this_command(replay, image->last_barrier);
}

static NOINLINE void transition_part(Replay *replay, ReplayImage *image, const ImageBarrierEntry *barrier)
{
    const Transition *transition = &barrier->transition;
    const Subresources part = subresources_of_range(replay->device, image->record, &transition->range);
    bool changes_hands = transition->source_family != transition->destination_family;
    if (barrier->claims_old_layout && !repeats_transition(replay, image, barrier))
        expect_part(replay, image, part, transition->old_layout, 0);
    if (transition->old_layout == transition->new_layout && LIKELY(!changes_hands))
        return;
    image->last_barrier = replay->position.entry;
    bool leaves = UNLIKELY(changes_hands) && family_is_outside(transition->destination_family);
    set(replay, image, part,
        &(SubresourceState){UNLIKELY(leaves || !transition->new_layout) ? LAYOUT_UNKNOWN : transition->new_layout,
                            SET_BY_BARRIER,
                            barrier->dependency.entry.stack,
                            {0}});
}

void layouts_transition(Replay *replay, ReplayImage *image, const ImageBarrierEntry *barrier)
{
    const Transition *transition = &barrier->transition;
    if (UNLIKELY(!barrier->is_plain || transition->old_layout == transition->new_layout || !transition->new_layout)) {
        transition_part(replay, image, barrier);
        return;
    }
    if (barrier->claims_old_layout && !repeats_transition(replay, image, barrier))
        expect_whole(replay, image, transition->old_layout, 0);
    image->last_barrier = replay->position.entry;
    subresource_map_fill(
        layouts_to_change(replay, image), replay->cache,
        &(SubresourceState){transition->new_layout, SET_BY_BARRIER, barrier->dependency.entry.stack, {0}});
}

/* Null if it is not followed. */
static ReplayImage *image_of(const Replay *replay, const Summary *secondary, const ImageRange *range)
{
    const ReplayObject *object = used_objects_slot(replay, summary_object(secondary, range->image)->ref.serial);
    ReplayImage *image = object->serial && object->image != NO_IMAGE ? replay_image(replay, object->image) : NULL;
    return image && image->following != FOLLOW_NEVER ? image : NULL;
}

void layouts_execute(Replay *replay, const Summary *secondary)
{
    for (uint32_t i = 0; i < ARRAY_COUNT(secondary->arrays[SUMMARY_NEEDED], NeededLayout); i++) {
        NeededLayout needed = ARRAY_ITEMS(secondary->arrays[SUMMARY_NEEDED], NeededLayout)[i];
        ReplayImage *image = image_of(replay, secondary, &needed.range);
        if (!image || object_state(&image->record->object))
            continue;
        needed.range.image = image->object;
        needed.position = replay_rebase(replay, needed.position);
        const Entry *entry = log_entry(&replay->buffer->log, needed.position.entry);
        if (entry->kind == ENTRY_USE && replay->begin) {
            if (has_layout_of_subpass(replay, image, (const UseEntry *)entry))
                continue;
            needed.since_begin = since_begin(replay, needed.position);
        }
        expect(replay, image, needed);
    }
    if (secondary->forgets_layouts)
        layouts_forget(replay);
    for (uint32_t i = 0; i < ARRAY_COUNT(secondary->arrays[SUMMARY_FINAL], FinalLayout); i++) {
        const FinalLayout *final = &ARRAY_ITEMS(secondary->arrays[SUMMARY_FINAL], FinalLayout)[i];
        ReplayImage *image = image_of(replay, secondary, &final->range);
        if (image)
            replay->failed |= !subresource_map_set(layouts_to_change(replay, image), replay->cache, final->range.start,
                                                   final->range.end, &final->state);
    }
}

void layouts_finish(Replay *replay)
{
    for (uint32_t i = 0; i < ARRAY_COUNT(replay->buffer->pool->replay_images, ReplayImage); i++) {
        ReplayImage *image = replay_image(replay, i);
        ImageRange range = {image->object, 0, 0};
        /* What has made an image's layouts unknown does so again when the summary is applied. */
        bool current = image->following != FOLLOW_NEVER && image->epoch == replay->epochs[image->following];
        for (; current && range.start < image->layouts.count; range.start = range.end) {
            range.end = image->layouts.count;
            const SubresourceState *state = subresource_map_at(&image->layouts, range.start, &range.end);
            FinalLayout *final = state->setter == SET_EARLIER ? NULL : replay_add(replay, SUMMARY_FINAL, sizeof *final);
            if (final)
                *final = (FinalLayout){range, *state};
        }
        subresource_map_fill(&image->layouts, replay->cache, UNKNOWN_STATE);
    }
}
