#include "queue/contents.h"

#include "queue/bandwidth.h"

typedef struct {
    Device *device;
    const CommandBuffer *buffer; /* null for a present */
    Image *image;
    const ContentsStep *step;
    uint32_t start, end; /* the subresources at hand */

    uint32_t last_labels, last_site; /* the last labels that have been given an AccessSite, and its number */
    const ContentsStep *resolved;    /* the last source of a resolve, if all of that is undefined */
    Contents source;
} Application;

/* Null for an image whose contents are not followed. */
static ALWAYS_INLINE ContentsMap *contents_of(Device *device, Image *image)
{
    if (UNLIKELY(!image || !image->has_contents || image_following(image) != FOLLOW_ALWAYS))
        return NULL;
    if (UNLIKELY(image->contents_epoch != device->layout_epoch)) {
        image->contents_epoch = device->layout_epoch;
        contents_map_clear(&image->contents, &device->blocks);
    }
    return &image->contents;
}

static const Labels *labels_of_step(const Application *application)
{
    const ContentsStep *step = application->step;
    return application->buffer ? log_labels(&application->buffer->log, (LogPosition){0, step->site.labels}) : NULL;
}

static NOINLINE void keep_labels(Application *application)
{
    AccessSite *site = schedule_add_site(application->device, &application->last_site);
    application->last_labels = application->step->site.labels;
    if (site)
        access_site_set_labels(site, labels_of_step(application));
}

/* The step's, for longer than its log lives. */
static ALWAYS_INLINE void keep_site(Application *application, ContentsSite *site)
{
    *site = application->step->site;
    if (LIKELY(site->labels == NO_ENTRY))
        return;
    if (site->labels != application->last_labels)
        keep_labels(application);
    site->labels = application->last_site;
    site->details |= SITE_HAS_LABELS;
}

static ALWAYS_INLINE bool is_undefined(const Contents *contents, TexelBox box)
{
    return box_contains(contents->lost, box) && !boxes_meet(contents->written, box) && !box_is_empty(box);
}

/* The last store has been read, or may have been. */
static ALWAYS_INLINE void use_store(const Application *application, Contents *contents)
{
    if (UNLIKELY(contents->store))
        bandwidth_use(application->device, contents->store);
    contents->store = 0;
}

/* All of the step's box loses what it has held. */
static ALWAYS_INLINE void drop_store(const Application *application, Contents *contents)
{
    if (UNLIKELY(contents->store) && box_contains(application->step->box, contents->last)) {
        bandwidth_waste(application->device, contents->store);
        contents->store = 0;
    }
    use_store(application, contents);
}

static VkImageLayout layout_before(const Application *application)
{
    const Image *image = application->image;
    uint32_t end = application->end;
    if (application->step->layout)
        return application->step->layout;
    return image->layout_epoch == application->device->layout_epoch && (application->device->groups & GROUP_LAYOUTS)
               ? subresource_map_at(&image->layouts, application->start, &end)->layout
               : LAYOUT_UNKNOWN;
}

/* The first discard of what has been rendered and never read is the one to name, unless a load hides it. */
static ALWAYS_INLINE void discard(Application *application, Contents *contents)
{
    const ContentsStep *step = application->step;
    drop_store(application, contents);
    if (contents->lost_unread && is_undefined(contents, step->box) && step->site.cause != BY_LOAD_OP &&
        step->site.cause != BY_MISSING_OUTPUT)
        return;
    bool was_lost = is_undefined(contents, step->box);
    if (was_lost && !box_contains(step->box, contents->lost) && step->site.cause != BY_MISSING_OUTPUT &&
        contents->discarded.cause != BY_MISSING_OUTPUT)
        return; /* the earlier one explains more */
    if (!was_lost) {
        contents->lost_rendering = boxes_meet(contents->last, step->box);
        contents->lost_unread = contents->lost_rendering && contents->is_unread;
    }
    if (!was_lost || step->site.cause == BY_MISSING_OUTPUT || contents->discarded.cause == BY_MISSING_OUTPUT) {
        contents->lost = step->box;
        contents->written = (TexelBox){0};
    }
    if (step->site.cause == BY_MISSING_OUTPUT)
        contents->lost_rendering = contents->lost_unread = false;
    contents->layout = step->site.cause <= BY_INITIAL_LAYOUT && !was_lost ? layout_before(application) : LAYOUT_UNKNOWN;
    keep_site(application, &contents->discarded);
}

static ALWAYS_INLINE void write(Application *application, Contents *contents)
{
    const TexelBox box = application->step->box;
    if (application->step->operation == CONTENTS_WRITE)
        use_store(application, contents);
    else
        drop_store(application, contents);
    contents->written = box_around(contents->written, box);
    if (LIKELY(box_contains(contents->written, contents->lost))) {
        contents->lost = contents->written = (TexelBox){0};
        contents->discarded = (ContentsSite){0};
        contents->layout = VK_IMAGE_LAYOUT_UNDEFINED;
    }
    contents->last = box;
    contents->is_unread = true;
    contents->lost_rendering = contents->lost_unread = false;
    keep_site(application, &contents->rendered);
}

static bool reads_undefined(const Application *application, const Contents *contents)
{
    const ContentsStep *step = application->step;
    if (step->site.cause == BY_LOADING) /* many programs load a stencil aspect that they never use */
        return contents->lost_unread && is_undefined(contents, step->box) &&
               subresources_from(application->image, application->start).aspects != VK_IMAGE_ASPECT_STENCIL_BIT;
    if (step->site.cause == BY_PRESENT || contents->discarded.cause == BY_MISSING_OUTPUT)
        return boxes_meet(contents->lost, step->box) &&
               (step->site.cause == BY_PRESENT || box_is_empty(contents->written));
    return is_undefined(contents, step->box);
}

static void copy_labels(const Schedule *schedule, const ContentsSite *site, Labels *labels)
{
    access_site_labels(site->details & SITE_HAS_LABELS ? schedule_site(schedule, site->labels) : NULL, labels);
}

/* The parts of one image give one finding. */
static COLD NOINLINE void collect(const Application *application, const Contents *contents)
{
    Schedule *schedule = application->device->schedule;
    const CommandBuffer *buffer = application->buffer;
    const void *place = buffer ? log_entry(&buffer->log, application->step->entry) : NULL;
    const Labels *labels = labels_of_step(application);
    LostContents **end = &schedule->findings.lost_contents;
    for (uint32_t count = 0; *end; end = &(*end)->next) {
        if ((*end)->place == place && (*end)->image.serial == application->image->object.serial)
            return;
        if (++count == MAX_HAZARDS_A_CALL) {
            schedule_lose(schedule, LOSS_MANY_READS);
            return;
        }
    }
    LostContents *lost = *end = memory_take(&application->device->allocator, sizeof *lost);
    if (!lost) {
        schedule_lose(schedule, LOSS_MEMORY);
        return;
    }
    *lost = (LostContents){.image = ref_of(&application->image->object),
                           .buffer = buffer ? ref_of(&buffer->object) : (Ref){0},
                           .subresource = application->start,
                           .contents = *contents,
                           .read = application->step->site,
                           .place = place};
    if (labels)
        memcpy(&lost->labels, labels, labels_size(labels));
    copy_labels(schedule, &contents->rendered, &lost->rendered_labels);
    copy_labels(schedule, &contents->discarded, &lost->discarded_labels);
}

static COLD NOINLINE void count_for_advice(const Application *application, Contents *contents)
{
    Device *device = application->device;
    const ContentsStep *step = application->step;
    const Image *image = application->image;
    const bool loads = step->site.cause == BY_LOADING;
    const bool is_wasted = step->operation == CONTENTS_WASTED_LOAD ||
                           (loads && is_undefined(contents, step->box) && !reads_undefined(application, contents) &&
                            contents->discarded.cause != BY_MISSING_OUTPUT);
    const bool stays_in_pass =
        step->operation == CONTENTS_DISCARD || step->operation == CONTENTS_STORE || is_wasted ||
        (step->operation != CONTENTS_FORGET && (step->site.cause == BY_NOTHING || step->site.cause == BY_BLENDING ||
                                                step->site.cause == BY_TESTING || step->site.cause == BY_INPUT));
    const BandwidthPlace place = {
        image,       application->start,         application->end, step->box, application->start == step->range.start,
        &step->site, labels_of_step(application)};
    uint32_t transient = bandwidth_add(device, BANDWIDTH_OF_IMAGE, &place);
    if (stays_in_pass)
        bandwidth_waste(device, transient);
    else
        bandwidth_use(device, transient);
    if (loads && is_wasted)
        bandwidth_waste(device, bandwidth_add(device, BANDWIDTH_OF_LOAD, &place));
    else if (loads)
        bandwidth_use(device, bandwidth_add(device, BANDWIDTH_OF_LOAD, &place));
    if (step->operation == CONTENTS_STORE) {
        use_store(application, contents);
        contents->store = bandwidth_add(device, BANDWIDTH_OF_STORE, &place);
        contents->last = box_around(contents->last, step->box);
    }
}

static ALWAYS_INLINE void apply_step(Application *application, Contents *contents)
{
    const ContentsStep *step = application->step;
    if (UNLIKELY(application->device->bandwidth))
        count_for_advice(application, contents);
    switch (step->operation) {
    case CONTENTS_DISCARD:
        discard(application, contents);
        break;
    case CONTENTS_RESOLVE_TO:
        if (UNLIKELY(application->resolved == step - 1)) {
            drop_store(application, contents);
            *contents = application->source;
            contents->lost = step->box;
            contents->written = contents->last = (TexelBox){0};
            contents->store = contents->lost_unread = false;
            break;
        }
        /* fall through */
    case CONTENTS_WRITE:
    case CONTENTS_OVERWRITE:
        write(application, contents);
        break;
    case CONTENTS_RESOLVE_FROM:
        if (UNLIKELY(is_undefined(contents, step->box)) && application->start == step->range.start &&
            application->end == step->range.end) {
            application->resolved = step;
            application->source = *contents;
        }
        /* fall through */
    case CONTENTS_READ:
    case CONTENTS_MAY_READ:
    case CONTENTS_QUIET_LOAD:
        use_store(application, contents);
        contents->is_unread = false;
        if (UNLIKELY(contents->lost.right) && step->operation == CONTENTS_READ &&
            reads_undefined(application, contents)) {
            collect(application, contents);
            if (application->device->bandwidth) /* the program has meant to keep it */
                bandwidth_spare(application->device, application->image);
            *contents = (Contents){0};
        }
        break;
    case CONTENTS_FORGET:
        use_store(application, contents);
        *contents = (Contents){0};
        break;
    case CONTENTS_WASTED_LOAD:
    case CONTENTS_STORE:
        break;
    }
}

static NOINLINE void apply_in_parts(Application *application, ContentsMap *map, uint32_t start, uint32_t end)
{
    static const Contents unknown;
    const SubresourceMap *layouts = &application->image->layouts;
    const TreeShape shape = {layouts->count, layouts->shift, TREE_NODE_SIZE(Contents), sizeof(Contents)};
    Device *device = application->device;
    for (application->start = start; application->start < end; application->start = application->end) {
        application->end = end;
        Contents *found = (Contents *)tree_at(&map->node, shape, application->start, &application->end);
        bool in_place = map->node.children && !shape.shift; /* a few subresources stay apart */
        Contents copy;
        Contents *contents = in_place ? found : memcpy(&copy, found, sizeof copy);
        apply_step(application, contents);
        if (!in_place &&
            !tree_set(&map->node, shape, &device->blocks, application->start, application->end, contents, &unknown))
            schedule_lose(device->schedule, LOSS_MEMORY);
    }
}

static ALWAYS_INLINE void apply(Application *application, ContentsMap *map, uint32_t start, uint32_t end)
{
    if (UNLIKELY(map->node.children || start || end < application->image->layouts.count)) {
        apply_in_parts(application, map, start, end);
        return;
    }
    application->start = 0;
    application->end = end;
    apply_step(application, &map->all);
}

/* A write to all of an image makes the others in its memory undefined, if it is certain to touch each subresource. */
static NOINLINE void take_memory(Application *application)
{
    Image *image = application->image;
    const ContentsStep *step = application->step;
    const Binding *own = &image->binding;
    if (step->range.end - step->range.start < image->layouts.count || !box_contains(step->box, WHOLE_BOX) ||
        (step->operation == CONTENTS_DISCARD ? step->site.cause > BY_INITIAL_LAYOUT
                                             : step->operation != CONTENTS_OVERWRITE))
        return;
    ContentsStep loss = {.entry = step->entry, .box = WHOLE_BOX, .operation = CONTENTS_DISCARD, .site = step->site};
    loss.site.cause = BY_SHARED_MEMORY;
    application->step = &loss;
    for (Image *other = image->memory ? image->memory->first : NULL; other; other = other->next) {
        const Binding *theirs = &other->binding;
        ContentsMap *map = own->start < theirs->end && theirs->start < own->end && other != image
                               ? contents_of(application->device, other)
                               : NULL;
        application->image = other;
        if (map && other->owns_memory &&
            (other->layouts.count == 1 || (own->start <= theirs->start && theirs->end <= own->end)))
            apply(application, map, 0, other->layouts.count);
        other->owns_memory &= !map;
    }
    application->image = image;
    application->step = step;
    image->owns_memory = true;
}

void contents_apply(Device *device, const CommandBuffer *buffer)
{
    const Summary *summary = &buffer->summary;
    const ContentsStep *step = ARRAY_ITEMS(summary->arrays[SUMMARY_CONTENTS], ContentsStep);
    uint32_t count = ARRAY_COUNT(summary->arrays[SUMMARY_CONTENTS], ContentsStep);
    struct {
        uint32_t object; /* plus 1 */
        Image *image;    /* null if its contents are not followed */
    } found[8] = {{0}};
    Application application;
    application.device = device;
    application.buffer = buffer;
    application.last_labels = NO_ENTRY;
    application.resolved = NULL;
    for (count = summary->forgets_layouts ? 0 : count; count; count--, step++) {
        const uint32_t object = step->range.image;
        const uint32_t slot = object % COUNT_OF(found);
        if (found[slot].object != object + 1) {
            Image *image = used_object_find(device, summary, summary_object(summary, object));
            found[slot].object = object + 1;
            found[slot].image = contents_of(device, image) ? image : NULL;
        }
        if (UNLIKELY(!(application.image = found[slot].image)))
            continue;
        application.step = step;
        if (UNLIKELY(image_shares_memory(application.image)) && !application.image->owns_memory)
            take_memory(&application);
        apply(&application, &application.image->contents, step->range.start, step->range.end);
    }
}

static void apply_to_image(Device *device, Image *image, const ContentsStep *step)
{
    ContentsMap *map = contents_are_followed(device) ? contents_of(device, image) : NULL;
    if (map)
        apply(&(Application){.device = device, .image = image, .step = step}, map, 0, image->layouts.count);
}

void contents_present(Device *device, Image *image, const Submitter *submitter)
{
    const ContentsStep step = {.box = WHOLE_BOX,
                               .operation = CONTENTS_READ,
                               .site = {submitter->call, submitter->stack, NO_ENTRY, UINT16_MAX, BY_PRESENT, 0}};
    apply_to_image(device, image, &step);
    if (UNLIKELY(device->bandwidth))
        bandwidth_count_present(device);
}

void contents_forget(Device *device, Image *image)
{
    apply_to_image(device, image, &(ContentsStep){.operation = CONTENTS_FORGET, .site.labels = NO_ENTRY});
}
