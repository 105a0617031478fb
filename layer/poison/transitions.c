#include "poison/transitions.h"

#include "poison/fill.h"
#include "poison/obstacles.h"

typedef struct {
    VkImage image;
    Transition transition;
} Barrier;

/* The image barriers of one command, in either form. */
typedef struct {
    uint32_t count;
    const VkImageMemoryBarrier *barriers;
    const VkDependencyInfo *infos;
} Barriers;

/* A place among those. All zero is the start. */
typedef struct {
    uint32_t info, index;
} Cursor;

#define BARRIER_OF(given)                                                                                              \
    ((Barrier){(given).image,                                                                                          \
               {(given).oldLayout, (given).newLayout, (given).srcQueueFamilyIndex, (given).dstQueueFamilyIndex,        \
                (given).subresourceRange}})

/* False at the end. */
static bool next_barrier(const Barriers *all, Cursor *at, Barrier *barrier)
{
    if (all->barriers && at->index < all->count) {
        *barrier = BARRIER_OF(all->barriers[at->index]);
        at->index++;
        return true;
    }
    for (; all->infos && at->info < all->count; at->info++, at->index = 0) {
        const VkDependencyInfo *info = &all->infos[at->info];
        if (info->pImageMemoryBarriers && at->index < info->imageMemoryBarrierCount) {
            *barrier = BARRIER_OF(info->pImageMemoryBarriers[at->index]);
            at->index++;
            return true;
        }
    }
    return false;
}

/* Null unless the transition discards the contents of a render target. */
static const Image *discarded_image(const Device *device, VkImage handle, VkImageLayout from, VkImageLayout to)
{
    const uint64_t attachments = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT |
                                 VK_IMAGE_USAGE_INPUT_ATTACHMENT_BIT;
    if (from != VK_IMAGE_LAYOUT_UNDEFINED || (layout_bit(to) & (IS_UNDEFINED | IS_PREINITIALIZED)))
        return NULL;
    const Image *image = object_find(device, KIND_IMAGE, HANDLE_BITS(handle));
    return image && (image->presentable || ((image->usage | image->stencil_usage) & attachments)) ? image : NULL;
}

/* A count may be VK_REMAINING_ARRAY_LAYERS or VK_REMAINING_MIP_LEVELS. */
static bool spans_meet(uint64_t first, uint64_t count, uint64_t other_first, uint64_t other_count)
{
    return first < other_first + other_count && other_first < first + count;
}

/* The layout in which the command leaves such subresources is not certain. */
static bool is_named_twice(const Barriers *all, const Barrier *barrier)
{
    const VkImageSubresourceRange *a = &barrier->transition.range;
    uint32_t count = 0;
    Barrier other;
    for (Cursor at = {0}; next_barrier(all, &at, &other);) {
        const VkImageSubresourceRange *b = &other.transition.range;
        count += other.image == barrier->image && (a->aspectMask & b->aspectMask) &&
                 spans_meet(a->baseMipLevel, a->levelCount, b->baseMipLevel, b->levelCount) &&
                 spans_meet(a->baseArrayLayer, a->layerCount, b->baseArrayLayer, b->layerCount);
    }
    return count > 1;
}

/* A view must have one of the listed formats, and the image's own need not be among them. */
static VkFormat format_to_view(const Image *image)
{
    for (uint32_t i = 0; i < image->format_count; i++)
        if (image->formats[i] == image->format)
            return image->format;
    return image->format_count ? image->formats[0] : image->format;
}

static void fill_range(const PoisonCall *call, const Image *image, const Transition *transition)
{
    const VkImageSubresourceRange *range = &transition->range;
    bool all_slices = image->type == VK_IMAGE_TYPE_3D && !image->sliced;
    Fill fill = {.image = ref_of(&image->object),
                 .discard = DISCARD_TRANSITION,
                 .aspects = range->aspectMask,
                 .format = format_to_view(image),
                 .area.extent = {UINT32_MAX, UINT32_MAX},
                 .base_layer = range->baseArrayLayer,
                 .layers = all_slices ? UINT32_MAX : range->layerCount};
    fill.narrows = fill.format != image->format && call->device->abilities.api_version >= VK_API_VERSION_1_1;
    for (size_t i = 0; i < 2; i++)
        fill.layouts[i] = range->aspectMask & aspects_at(i) ? transition->new_layout : LAYOUT_UNKNOWN;
    for (uint32_t i = 0; i < range->levelCount && (uint64_t)range->baseMipLevel + i < image->levels; i++) {
        fill.level = range->baseMipLevel + i;
        fill_record(call, &fill);
    }
}

static void poison_transitions(const PoisonCall *call, const Barriers *all)
{
    Barrier barrier;
    for (Cursor at = {0}; call->buffer->target.kind == TARGET_NONE && next_barrier(all, &at, &barrier);) {
        const Transition *transition = &barrier.transition;
        const Image *image =
            discarded_image(call->device, barrier.image, transition->old_layout, transition->new_layout);
        if (!image)
            continue;
        /* After a release the image belongs to another family, whose acquire has the same layouts. */
        bool transfers = transition->source_family != transition->destination_family;
        if (family_is_outside(transition->source_family) || family_is_outside(transition->destination_family))
            note_obstacle(call, OBSTACLE_SHARED_CONTENTS, &image->object);
        else if (transfers && transition->destination_family != call->buffer->pool->family)
            continue;
        else if (is_named_twice(all, &barrier))
            note_obstacle(call, OBSTACLE_TWO_BARRIERS, &image->object);
        else
            fill_range(call, image, transition);
    }
}

void poison_barriers(const PoisonCall *call, uint32_t count, const VkImageMemoryBarrier *barriers)
{
    poison_transitions(call, &(Barriers){count, barriers, NULL});
}

void poison_dependencies(const PoisonCall *call, uint32_t count, const VkDependencyInfo *infos)
{
    poison_transitions(call, &(Barriers){count, NULL, infos});
}

void poison_host_transitions(const PoisonCall *call, uint32_t count, const VkHostImageLayoutTransitionInfoEXT *infos)
{
    for (uint32_t i = 0; infos && i < count; i++) {
        const Image *image = discarded_image(call->device, infos[i].image, infos[i].oldLayout, infos[i].newLayout);
        if (image)
            note_obstacle(call, OBSTACLE_HOST, &image->object);
    }
}
