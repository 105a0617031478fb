#include "recording/bindings.h"

#include <string.h>

void bindings_forget(Bindings *bindings)
{
    bindings->settled_at = bindings->logged_at = UNSETTLED;
    bindings->shader_stages = 0;
    bindings->state = 0;
    bindings->subpass.knows_maps = false;
    for (BindPoint *point = bindings->points; point < bindings->points + POINTS; point++) {
        memset(point->sets, 0, sizeof point->sets);
        point->layout = point->pipeline = point->pushed_key = 0;
    }
}

void bindings_free(const Device *device, Bindings *bindings)
{
    for (BindPoint *point = bindings->points; point < bindings->points + POINTS; point++)
        memory_free(&device->allocator, point->pushed);
}

/* Vulkan keeps a set after the bound ones if the layouts are compatible for those. This keeps it only if they are
 * compatible for that set too, or the new layout ends before it. */
NOINLINE void bindings_change_layout(const Device *device, BindPoint *point, uint64_t layout)
{
    const PipelineLayout *record = if_checked(object_find(device, KIND_PIPELINE_LAYOUT, layout));
    bool compatible = record;
    point->layout = layout;
    for (uint32_t i = 0; i < MAX_BOUND_SETS; i++) {
        if (compatible && !record->sets[i])
            continue;
        compatible = compatible && record->keys[i] == point->keys[i];
        if (compatible)
            continue;
        point->keys[i] = record ? record->keys[i] : 0;
        point->sets[i] = 0;
        if (point->pushed_set == i)
            point->pushed_key = 0;
    }
}

const SetLayout *bindings_push(const Device *device, Bindings *bindings, Point where, VkPipelineLayout layout,
                               uint32_t set, bool *failed)
{
    BindPoint *point = &bindings->points[where];
    const PipelineLayout *record = if_checked(object_find(device, KIND_PIPELINE_LAYOUT, HANDLE_BITS(layout)));
    const SetLayout *pushed = record && set < MAX_BOUND_SETS ? record->sets[set] : NULL;
    bindings_bind_sets(device, bindings, where, layout, 0, 0, NULL);
    if (set < MAX_BOUND_SETS)
        point->sets[set] = 0;
    if (!pushed || !pushed->slot_count || pushed->slot_count > MAX_PUSHED_DESCRIPTORS) {
        point->pushed_key = 0;
        return NULL;
    }
    if (!point->pushed)
        point->pushed = memory_take(&device->allocator, MAX_PUSHED_DESCRIPTORS * sizeof(Descriptor));
    *failed |= !point->pushed;
    if (!point->pushed)
        return NULL;
    if (point->pushed_key != pushed->key || point->pushed_set != set)
        memset(point->pushed, 0, pushed->slot_count * sizeof(Descriptor));
    point->pushed_key = pushed->key;
    point->pushed_set = set;
    return pushed;
}
