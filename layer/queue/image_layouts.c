#include "queue/image_layouts.h"

/* Null for an image that is not followed from one command buffer to the next. */
static SubresourceMap *layouts_of(Device *device, Image *image)
{
    if (!image || image_following(image) != FOLLOW_ALWAYS)
        return NULL;
    if (UNLIKELY(image->layout_epoch != device->layout_epoch)) {
        image->layout_epoch = device->layout_epoch;
        subresource_map_fill(&image->layouts, &device->blocks, UNKNOWN_STATE);
    }
    return &image->layouts;
}

static Image *image_of(const Device *device, const Summary *summary, const ImageRange *range)
{
    return used_object_find(device, summary, summary_object(summary, range->image));
}

/* False if a layout differs from the one that is needed. `mismatches` is optional. */
static bool compare(Device *device, const CommandBuffer *buffer, NeededLayout needed, Mismatches *mismatches)
{
    Image *image = image_of(device, &buffer->summary, &needed.range);
    const SubresourceMap *map = image && !object_state(&image->object) ? layouts_of(device, image) : NULL;
    bool equal = true;
    for (uint32_t end = needed.range.end; map && needed.range.start < end; needed.range.start = needed.range.end) {
        needed.range.end = end;
        const SubresourceState *state = subresource_map_at(map, needed.range.start, &needed.range.end);
        if (LIKELY(state->layout == needed.layout) ||
            !layouts_differ_somewhere(state->layout, needed.layout, image->aspects))
            continue;
        equal = false;
        if (mismatches)
            mismatches_add(mismatches, device, buffer, image, &needed, state);
    }
    return equal;
}

void image_layouts_apply(Device *device, const CommandBuffer *buffer, const Submitter *submitter)
{
    Mismatches *mismatches = &device->schedule->findings.mismatches;
    const Summary *summary = &buffer->summary;
    const NeededLayout *needed = ARRAY_ITEMS(summary->arrays[SUMMARY_NEEDED], NeededLayout);
    const Array *distinct = &summary->arrays[SUMMARY_DISTINCT_NEEDED];
    bool right = true;
    for (uint32_t i = 0; right && i < ARRAY_COUNT(*distinct, uint32_t); i++)
        right = compare(device, buffer, needed[ARRAY_ITEMS(*distinct, uint32_t)[i]], NULL);
    mismatches->last_is_open = false;
    mismatches->submitter = submitter;
    for (uint32_t i = 0; UNLIKELY(!right) && i < ARRAY_COUNT(summary->arrays[SUMMARY_NEEDED], NeededLayout); i++)
        compare(device, buffer, needed[i], mismatches);
    mismatches->submitter = NULL;

    if (summary->forgets_layouts)
        image_layouts_forget(device);
    bool done = !mismatches->failed;
    for (uint32_t i = 0; i < ARRAY_COUNT(summary->arrays[SUMMARY_FINAL], FinalLayout); i++) {
        const FinalLayout *final = &ARRAY_ITEMS(summary->arrays[SUMMARY_FINAL], FinalLayout)[i];
        SubresourceMap *map = layouts_of(device, image_of(device, summary, &final->range));
        if (map)
            done &= subresource_map_set(map, &device->blocks, final->range.start, final->range.end, &final->state);
    }
    if (UNLIKELY(!done))
        schedule_lose(device->schedule, LOSS_MEMORY);
}

void image_layouts_set(Device *device, Image *image, const VkImageSubresourceRange *range,
                       const SubresourceState *state)
{
    SubresourceMap *map = layouts_of(device, image);
    if (map && !subresources_set(map, &device->blocks, image, subresources_of_range(device, image, range), state))
        schedule_lose(device->schedule, LOSS_MEMORY);
}
