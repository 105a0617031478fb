#include "rules/layout/playback.h"

#include "queue/schedule.h"
#include "replay/playback.h"

enum {
    DEPTH = VK_IMAGE_ASPECT_DEPTH_BIT,
    STENCIL = VK_IMAGE_ASPECT_STENCIL_BIT,
};

typedef struct {
    const Device *device;
    Sketch *sketch; /* null at a submit */
    const CommandBuffer *buffer;
    LogReader reader;
    WrongLayout **wrong;
} Player;

/* The layouts of an image */

static uint32_t layers_of(const Image *image)
{
    if (image->type == VK_IMAGE_TYPE_3D)
        return image->sliced ? image->extent.depth : 1;
    return image->layers;
}

/* Stencil comes after depth. */
static uint32_t index_of(const Image *image, VkImageAspectFlags aspect, uint32_t level, uint32_t layer)
{
    uint32_t plane = aspect == STENCIL && image->aspects != STENCIL;
    return (plane * image->levels + level) * layers_of(image) + layer;
}

static uint32_t clamped(uint32_t first, uint32_t count, uint32_t all)
{
    return first >= all ? 0 : count < all - first ? count : all - first;
}

/* A 3D image that is not sliced has one layout for each level. */
static Subresources within(const Image *image, Subresources part)
{
    part.aspects &= image->aspects;
    part.levels = clamped(part.level, part.levels, image->levels);
    if (image->type == VK_IMAGE_TYPE_3D && !image->sliced)
        part.layer = 0;
    part.layers = clamped(part.layer, part.layers, layers_of(image));
    return part;
}

static LayoutMap *own_layouts(const Device *device, Image *image)
{
    uint64_t epoch = device->schedule->layout_epoch;
    if (image_following(image) != FOLLOW_ALWAYS)
        return NULL;
    if (UNLIKELY(!image->layouts)) {
        image->layouts = layout_map_new(&device->allocator);
        if (!image->layouts) {
            image_follow_briefly(image);
            return NULL;
        }
        image->layouts->epoch = image->first_epoch;
        layout_map_fill(image->layouts, (LayoutState){.layout = image->first_layout, .setter = SET_BY_CREATION});
    }
    if (UNLIKELY(image->layouts->epoch != epoch)) {
        image->layouts->epoch = epoch;
        layout_map_fill(image->layouts, (LayoutState){.layout = LAYOUT_UNKNOWN});
    }
    return image->layouts;
}

static void set_layouts(const Player *player, Image *image, Subresources part, const LayoutState *state)
{
    const Allocator *allocator = &player->device->allocator;
    if (image_following(image) == FOLLOW_NEVER)
        return;
    LayoutMap *map =
        player->sketch ? sketch_change(allocator, player->sketch, image) : own_layouts(player->device, image);
    part = within(image, part);
    if (!map || !part.layers || !part.levels)
        return;
    uint32_t layers = layers_of(image);
    uint32_t total = index_of(image, STENCIL & image->aspects, image->levels, 0);
    if (part.aspects == image->aspects && part.levels == image->levels && part.layers == layers) {
        layout_map_fill(map, *state);
        return;
    }
    uint32_t step = part.layers == layers ? part.levels : 1;
    for (VkImageAspectFlags aspect = 1; aspect <= part.aspects; aspect *= 2) {
        for (uint32_t level = part.level; (part.aspects & aspect) && level < part.level + part.levels; level += step) {
            uint32_t start = index_of(image, aspect, level, part.layer);
            layout_map_set(allocator, map, start, start + step * part.layers, total, state);
        }
    }
}

static void forget(const Player *player)
{
    if (player->sketch)
        sketch_forget(player->sketch);
    else
        player->device->schedule->layout_epoch++;
}

/* One aspect and one level. Narrows `part` to the first layers that have one wrong layout, and returns that; or null.
 */
static const LayoutState *first_wrong(const LayoutMap *map, const Image *image, Subresources *part,
                                      VkImageLayout expected)
{
    uint32_t start = index_of(image, part->aspects, part->level, part->layer);
    uint32_t end = start + part->layers;
    for (uint32_t at = layout_map_find(map, start); at < map->count && map->runs[at].start < end; at++) {
        const Run *run = &map->runs[at];
        if (LIKELY(run->state.layout == expected) || !layouts_differ(run->state.layout, expected, part->aspects))
            continue;
        uint32_t from = run->start > start ? run->start : start;
        uint32_t next = at + 1;
        while (next < map->count && map->runs[next].state.layout == run->state.layout)
            next++;
        part->layer += from - start;
        part->layers = (next < map->count && map->runs[next].start < end ? map->runs[next].start : end) - from;
        return &run->state;
    }
    return NULL;
}

/* Begins */

/* An attachment as a begin uses it. The second of each pair of layouts is for stencil. */
typedef struct {
    const View *view;
    VkImageAspectFlags aspects;
    uint32_t layers, view_mask;
    const VkImageLayout *expected; /* undefined for any */
    bool separate_stencil;
} Attached;

/* Takes the next run of layers that are rendered. False at the end. */
static bool next_layers(const Attached *attached, uint64_t *left, Subresources *part)
{
    const View *view = attached->view;
    if (!*left)
        return false;
    uint32_t first = lowest_bit(*left);
    uint32_t count = lowest_bit(~(*left >> first));
    *left &= ~UINT64_C(0) << (first + count);
    if (view->description.layers == 1 && attached->view_mask) /* as a shading rate attachment may be, for all views */
        first = 0;
    *part = (Subresources){attached->aspects, view->base_level, 1, view->base_layer + first,
                           clamped(first, attached->view_mask ? count : attached->layers, view->description.layers)};
    return true;
}

static uint64_t all_layers(const Attached *attached)
{
    return attached->view_mask ? attached->view_mask : 1;
}

static COLD void note_wrong(const Player *player, BeginEntry *begin, const WrongLayout *found)
{
    WrongLayout *wrong = memory_take(&player->device->allocator, sizeof *wrong);
    if (!wrong)
        return;
    *wrong = *found;
    wrong->next = *player->wrong;
    wrong->buffer = player->buffer;
    wrong->begin = begin;
    wrong->labels = player->reader.labels;
    *player->wrong = wrong;
    if (player->sketch)
        begin->told |= 1U << wrong->index % 32;
}

/* Depth and stencil that are wrong in the same way are one mistake. */
static COLD void add_stencil(const LayoutMap *map, const Attached *attached, WrongLayout *wrong)
{
    Subresources part = wrong->where;
    part.aspects = STENCIL;
    if (wrong->where.aspects != DEPTH || !(attached->aspects & STENCIL) || attached->expected[1] != wrong->expected)
        return;
    const LayoutState *found = first_wrong(map, attached->view->image, &part, wrong->expected);
    if (found && found->layout == wrong->found.layout && part.layers == wrong->where.layers)
        wrong->where.aspects |= STENCIL;
}

static void expect_layouts(const Player *player, BeginEntry *begin, uint32_t index, const Attached *attached)
{
    Image *image = attached->view->image;
    if ((!attached->expected[0] && !attached->expected[1]) || (begin->told >> index % 32 & 1) ||
        object_state(&image->object))
        return;
    const LayoutMap *map = player->sketch ? sketch_find(player->sketch, image) : own_layouts(player->device, image);
    Subresources layers;
    for (uint64_t left = all_layers(attached); map && next_layers(attached, &left, &layers);) {
        layers = within(image, layers);
        for (VkImageAspectFlags aspect = 1; aspect <= layers.aspects && layers.layers && layers.levels; aspect *= 2) {
            Subresources part = layers;
            part.aspects &= aspect;
            VkImageLayout expected = attached->expected[aspect == STENCIL];
            const LayoutState *found = part.aspects && expected ? first_wrong(map, image, &part, expected) : NULL;
            if (LIKELY(!found))
                continue;
            WrongLayout wrong = {.index = index,
                                 .where = part,
                                 .separate_stencil = attached->separate_stencil,
                                 .expected = expected,
                                 .found = *found};
            add_stencil(map, attached, &wrong);
            note_wrong(player, begin, &wrong);
            return;
        }
    }
}

static void play_rendering(const Player *player, BeginEntry *begin, const Played *played)
{
    static const VkImageAspectFlags aspects[ROLE_COUNT] = {1, 1, 1, DEPTH, DEPTH, STENCIL, STENCIL, 1, 1};
    for (uint32_t i = 0; i < played->count; i++) {
        const LoggedView *logged = &begin->views[i];
        const Attached attached = {played_view(player->device, played, i),
                                   aspects[logged->place],
                                   begin->layers,
                                   begin->view_mask,
                                   (const VkImageLayout[]){logged->layout, logged->layout},
                                   false};
        if (attached.view)
            expect_layouts(player, begin, i, &attached);
    }
}

/* Two attachments of one image take its layouts in an order that depends on the subpasses. */
static bool shares_image(const Player *player, const Played *played, uint32_t index, const View *view)
{
    for (uint32_t i = 0; i < played->pass->attachment_count; i++) {
        const View *other = i == index ? NULL : played_view(player->device, played, i);
        if (!other || other->image != view->image || other->base_level != view->base_level)
            continue;
        if (layers_of(view->image) == 1 || (other->base_layer < (uint64_t)view->base_layer + view->description.layers &&
                                            view->base_layer < (uint64_t)other->base_layer + other->description.layers))
            return true;
    }
    return false;
}

static void finish_attachment(const Player *player, const Played *played, const Attached *attached,
                              const VkImageLayout final[2])
{
    Image *image = attached->view->image;
    LayoutState state = {final[0], SET_BY_PASS, played->entry->entry.stack, ref_of(&played->pass->object)};
    Subresources part = {image->aspects, attached->view->base_level, 1, attached->view->base_layer,
                         attached->view->description.layers};
    if (UNLIKELY(image->sliced)) /* the specification leaves open whether slices that are not rendered change too */
        set_layouts(player, image, part, &(LayoutState){.layout = LAYOUT_UNKNOWN});
    for (uint64_t left = all_layers(attached); next_layers(attached, &left, &part);) {
        part.aspects = image->aspects;
        if (LIKELY(final[0] == final[1] && attached->aspects == image->aspects)) {
            set_layouts(player, image, part, &state);
            continue;
        }
        for (part.aspects = 1; part.aspects <= STENCIL; part.aspects *= 2) {
            state.layout = part.aspects & attached->aspects ? final[part.aspects == STENCIL] : LAYOUT_UNKNOWN;
            set_layouts(player, image, part, &state);
        }
    }
}

static void play_pass(const Player *player, BeginEntry *begin, const Played *played)
{
    const RenderPass *pass = played->pass;
    for (uint32_t i = 0; i < pass->attachment_count; i++) {
        const AttachmentUse *use = &pass->uses[i];
        const View *view = played_view(player->device, played, i);
        if (UNLIKELY(!view)) { /* destroyed, so the image that would get the final layout is not known */
            forget(player);
            continue;
        }
        /* A depth/stencil attachment covers both aspects, whatever its view says. For others that is not certain. */
        Attached attached = {view,         view->image->aspects,    played->framebuffer->layers, pass->view_mask,
                             use->initial, use->has_stencil_layouts};
        if (!(pass->attachments[i].roles & (1 << ROLE_DEPTH | 1 << ROLE_DEPTH_RESOLVE)))
            attached.aspects &= view->aspects;
        if (UNLIKELY(pass->attachment_count > 1 && shares_image(player, played, i, view)))
            attached.aspects = 0;
        expect_layouts(player, begin, i, &attached);
        finish_attachment(player, played, &attached, use->final);
    }
}

/* Without separateDepthStencilLayouts, the two aspects have one layout. */
static void set_range(const Player *player, Image *image, const VkImageSubresourceRange *range,
                      const LayoutState *state)
{
    Subresources part = {range->aspectMask, range->baseMipLevel, range->levelCount, range->baseArrayLayer,
                         range->layerCount};
    if (!player->device->abilities.separate_layouts || !(part.aspects & image->aspects))
        part.aspects = image->aspects;
    set_layouts(player, image, part, state);
}

static void play_barrier(const Player *player, const BarrierEntry *barrier)
{
    Image *image = barrier->layout ? ref_find(player->device, KIND_IMAGE, barrier->image) : NULL;
    if (image)
        set_range(player, image, &barrier->range,
                  &(LayoutState){barrier->layout, SET_BY_BARRIER, barrier->entry.stack, {0}});
}

static void play(Player *player)
{
    for (Entry *entry; (entry = log_next(&player->reader));) {
        BeginEntry *begin = (BeginEntry *)entry;
        Played played;
        if (entry->kind == ENTRY_BARRIER)
            play_barrier(player, (const BarrierEntry *)entry);
        else if (entry->kind == ENTRY_UNKNOWN ||
                 (entry->kind == ENTRY_BEGIN && !played_begin(player->device, begin, &played)))
            forget(player);
        else if (entry->kind == ENTRY_BEGIN)
            (played.pass ? play_pass : play_rendering)(player, begin, &played);
    }
}

void layouts_play_alone(const Device *device, CommandBuffer *buffer, WrongLayout **wrong)
{
    CommandPool *pool = buffer->pool;
    if (!buffer->log.expects || unknown_commands_may(device, MAY_CHANGE_LAYOUTS))
        return;
    if (!pool->sketch)
        pool->sketch = sketch_new(&device->allocator);
    if (!pool->sketch)
        return;
    play(&(Player){device, pool->sketch, buffer, {.log = &buffer->log}, wrong});
    sketch_forget(pool->sketch);
}

void layouts_play_submitted(Device *device, const CommandBuffer *buffer, WrongLayout **wrong)
{
    Schedule *schedule = device->schedule;
    if (!buffer || buffer->log.lost || schedule->early_waits || schedule->blind ||
        unknown_commands_may(device, MAY_CHANGE_LAYOUTS))
        schedule->layout_epoch++;
    else
        play(&(Player){device, NULL, buffer, {.log = &buffer->log}, wrong});
}

void layouts_set(Device *device, Image *image, const VkImageSubresourceRange *range, const LayoutState *state)
{
    set_range(&(Player){.device = device}, image, range, state);
}
