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

/* `run` has one aspect and one level. */
static bool expect_in_run(Device *device, const Image *image, Subresources run, const LayoutClaim *claim)
{
    uint32_t first = subresource_number(image, run.aspects, run.level, run.layer);
    for (uint32_t at = first, end; at < first + run.layers; at = end) {
        end = first + run.layers;
        const SubresourceState *state = subresource_map_at(&image->layouts, at, &end);
        if (LIKELY(!layouts_differ(state->layout, claim->layout, run.aspects)) ||
            (claim->kind == MISMATCH_OF_PRESENT && state->layout == VK_IMAGE_LAYOUT_SHARED_PRESENT_KHR))
            continue;
        Mismatches *mismatches = &device->schedule->findings.mismatches;
        mismatches_add_claim(mismatches, device, image, claim,
                             (Subresources){run.aspects, run.level, 1, run.layer + at - first, end - at}, state);
        if (mismatches->failed)
            schedule_lose(device->schedule, LOSS_MEMORY);
        return false;
    }
    return true;
}

bool image_layouts_expect(Device *device, Image *image, Subresources part, const LayoutClaim *claim)
{
    if (!(device->groups & GROUP_LAYOUTS) || !order_is_known(device) || object_state(&image->object) ||
        !layouts_of(device, image))
        return true;
    part = subresources_within(image, part);
    for (VkImageAspectFlags aspect = 1; aspect <= part.aspects; aspect *= 2)
        for (uint32_t level = part.level; (part.aspects & aspect) && level < part.level + part.levels; level++)
            if (!expect_in_run(device, image, (Subresources){aspect, level, 1, part.layer, part.layers}, claim))
                return false;
    return true;
}

void image_layouts_present(Device *device, Image *image, uint32_t element, const Submitter *submitter)
{
    image_layouts_expect(device, image, (Subresources){image->aspects, 0, 1, 0, image->layers},
                         &(LayoutClaim){MISMATCH_OF_PRESENT, "VUID-VkPresentInfoKHR-pImageIndices-01430", NULL, element,
                                        VK_IMAGE_LAYOUT_PRESENT_SRC_KHR, *submitter});
}

void image_layouts_set(Device *device, Image *image, const VkImageSubresourceRange *range,
                       const SubresourceState *state)
{
    SubresourceMap *map = layouts_of(device, image);
    if (map && !subresources_set(map, &device->blocks, image, subresources_of_range(device, image, range), state))
        schedule_lose(device->schedule, LOSS_MEMORY);
}
