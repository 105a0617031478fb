#include "frames/frames.h"

#include "frames/frame_records.h"
#include "objects/swapchain.h"
#include "replay/replay.h"
#include "report/names.h"

/* Each has MAX_FRAMES of its own, so that a late finding still has room, and so has the main frame after many frames of
 * loading. */
typedef enum { SHELF_CLEAN, SHELF_MARKED, SHELF_EARLY, SHELF_FREQUENT, SHELVES } Shelf;

enum { CANDIDATES = 256, FREQUENT = 8, MARKED_OBJECTS = 256, MEMORY_BARRIERS_IN_A_ROW = 16 };

/* A frame that had no room. */
typedef struct {
    uint64_t key;
    uint32_t times;
} Candidate;

typedef struct {
    uint64_t key, sizes;
    Figure *figure; /* optional */
} Known;

/* A finding of the creation of an object. */
typedef struct {
    uint32_t serial;
    bool fresh;
    Mark mark;
} ObjectMark;

/* What the page will lack. The command itself warns of whole frames that are only counted. */
typedef enum { GAP_IMAGES, GAP_ATTACHMENTS, GAP_MEMORY, GAPS } Gap;

typedef struct Frames {
    Lock lock; /* taken before the reporter's */
    BlockCache blocks;
    Array trace, early;
    uint32_t steps, memory_barriers; /* the second counts those since the last step of another kind */
    bool is_worth_drawing;           /* the trace has a pass or a finding */
    uint64_t object_mark_count;
    ObjectMark object_marks[MARKED_OBJECTS]; /* the last ones */
    Rows rows;
    Figure *unrecorded;
    uint32_t counts[SHELVES];
    Known known[SHELVES][MAX_FRAMES];
    Candidate candidates[CANDIDATES];
    unsigned gaps, reported_gaps; /* a bit for each Gap */
} Frames;

bool frames_open(Device *device)
{
    if (!device->instance->settings.record_frames)
        return true;
    device->frames = memory_take_zeroed(&device->allocator, sizeof *device->frames);
    if (!device->frames)
        return false;
    lock_init(&device->frames->lock);
    device->frames->blocks.allocator = &device->allocator;
    return true;
}

void frames_close(Device *device)
{
    Frames *frames = device->frames;
    if (!frames)
        return;
    array_release(&frames->trace, &frames->blocks);
    array_release(&frames->early, &frames->blocks);
    block_cache_trim(&frames->blocks);
    lock_finish(&frames->lock);
    memory_free(&device->allocator, frames);
}

/* Without digits, since labels and names often have the number of the frame or of the swapchain image. */
static uint64_t hash_words(const char *text, size_t length, uint64_t seed)
{
    for (size_t i = 0; i < length; i++)
        if (text[i] && (text[i] < '0' || text[i] > '9'))
            seed = seed * 131 + (unsigned char)text[i];
    return seed;
}

/* The page draws the others only for a finding. */
static bool tells_frames_apart(const TraceStep *step)
{
    return !step_orders_only_execution(step) &&
           (step->kind != STEP_USE || step->images[0].facts.use_kind != USE_ACQUIRE);
}

/* Which images a frame uses does not count, but which of them are the same does. */
static Known identify(const Array *trace, const Rows *rows, bool *marked)
{
    Known known = {0};
    for (const TraceStep *step = trace_step_at(trace, 0); step; step = trace_step_after(trace, step)) {
        if (!is_shown(rows, step) || !tells_frames_apart(step))
            continue;
        const uint64_t parts[] = {
            step->kind, step->count, hash_bytes(&step->facts, sizeof step->facts, 0),
            step->kind == STEP_USE && !step->facts.in_pass ? name_hash(step->call) : 0,
            hash_words(step->labels.text, step->labels.length, hash_words(step->name, strlen(step->name), 0))};
        known.key = hash_bytes(parts, sizeof parts, known.key);
        known.sizes = hash_bytes(&step->area, sizeof step->area, known.sizes);
        for (uint32_t i = 0; i < step->count; i++) {
            const TracedImage *image = &step->images[i];
            known.key = hash_words(image->name, strlen(image->name), known.key) + row_of(rows, image->image.serial);
            known.key = hash_bytes(&image->facts, sizeof image->facts, known.key);
            known.key = hash_bytes(image->use.initial,
                                   offsetof(AttachmentUse, index) - offsetof(AttachmentUse, initial), known.key);
            known.sizes = hash_bytes(&image->size, sizeof image->size, known.sizes);
        }
        for (uint32_t i = 0; i < step->marks.count; i++)
            known.key = hash_bytes(&step->marks.list[i].key, sizeof(uint64_t), known.key);
        *marked |= step->marks.count != 0;
    }
    return known;
}

/* `times` may be negative. */
static void count(Figure *figure, unsigned value, int64_t times)
{
    if (figure)
        atomic_fetch_add(&figure->of[value], (uint64_t)times);
}

static const Known *find_known(const Frames *frames, Shelf shelf, uint64_t key)
{
    for (uint32_t i = 0; i < frames->counts[shelf]; i++)
        if (frames->known[shelf][i].key == key)
            return &frames->known[shelf][i];
    return NULL;
}

/* True if the frame has now come often enough to be recorded after all. It then no longer counts as unrecorded. */
static bool count_unrecorded(Reporter *reporter, Frames *frames, uint64_t key)
{
    if (!frames->unrecorded) {
        lock_take(&reporter->lock);
        frames->unrecorded = reporter_figure(reporter, FIGURE_OF_FRAME, 0);
        lock_release(&reporter->lock);
    }
    Candidate *candidate = &frames->candidates[key % CANDIDATES];
    *candidate = (Candidate){key, candidate->key == key ? candidate->times + 1 : 1};
    bool frequent = candidate->times == FREQUENT && frames->counts[SHELF_FREQUENT] < MAX_FRAMES;
    count(frames->unrecorded, FIGURE_SAME, frequent ? 1 - FREQUENT : 1);
    return frequent;
}

static void record_frame(const Device *device, const Array *trace, bool whole)
{
    Frames *frames = device->frames;
    Reporter *reporter = &device->instance->reporter;
    bool marked = false;
    find_rows(&frames->rows, trace);
    frames->gaps |= (unsigned)frames->rows.incomplete << GAP_IMAGES;
    Known frame = identify(trace, &frames->rows, &marked);
    Shelf shelf = marked ? SHELF_MARKED : SHELF_CLEAN;
    shelf = whole ? shelf : SHELF_EARLY;
    const Known *known = find_known(frames, shelf, frame.key);
    known = !known && whole ? find_known(frames, SHELF_FREQUENT, frame.key) : known;
    if (known) {
        count(known->figure, known->sizes == frame.sizes ? FIGURE_SAME : FIGURE_RESIZED, 1);
        return;
    }
    if (frames->counts[shelf] == MAX_FRAMES) {
        if (!whole || !count_unrecorded(reporter, frames, frame.key))
            return;
        shelf = SHELF_FREQUENT;
    }
    uint64_t key = hash_bytes(&frame.sizes, sizeof frame.sizes, frame.key + whole);
    lock_take(&reporter->lock);
    write_frame(reporter, trace, &frames->rows, key, whole);
    frame.figure = whole ? reporter_figure(reporter, FIGURE_OF_FRAME, key) : NULL;
    lock_release(&reporter->lock);
    frames->known[shelf][frames->counts[shelf]++] = frame;
    count(frame.figure, FIGURE_SAME, shelf == SHELF_FREQUENT ? FREQUENT : 1);
}

static void end_frame(const Device *device)
{
    Frames *frames = device->frames;
    if (frames->is_worth_drawing)
        record_frame(device, &frames->trace, true);
    array_clear(&frames->trace, &frames->blocks);
    block_cache_tick(&frames->blocks);
    frames->steps = frames->memory_barriers = 0;
    frames->is_worth_drawing = false;
}

/* Then it reports each new kind of gap. */
static void unlock_frames(const Device *device, bool exiting)
{
    static const struct {
        const char *message, *unchecked;
        uint32_t limit;
    } words[GAPS] = {
        [GAP_IMAGES] = {"a frame uses more images than are recorded",
                        "on the HTML page, its further images; the checks go on", MAX_FRAME_IMAGES},
        [GAP_ATTACHMENTS] = {"a pass has more attachments than are recorded",
                             "on the HTML page, its further attachments; the checks go on", MAX_STEP_ATTACHMENTS},
        [GAP_MEMORY] = {"there is no memory to record all the passes of a frame, or they take too much",
                        "on the HTML page, some passes and barriers; the checks go on", 0},
    };
    Frames *frames = device->frames;
    unsigned fresh = frames->gaps & ~frames->reported_gaps;
    frames->reported_gaps = frames->gaps;
    lock_release(&frames->lock);
    for (; fresh; fresh &= fresh - 1) {
        Gap gap = lowest_bit(fresh);
        Check check = device_check(device, "the recording of frames");
        check.exiting = exiting;
        check.quiet = false;
        report_unchecked(&check,
                         &(Finding){.message = words[gap].message,
                                    .needed = {.label = "limit",
                                               .value = words[gap].limit ? say_number(&check, words[gap].limit) : NULL},
                                    .unchecked = words[gap].unchecked,
                                    .fix = "make the page from a shorter or a simpler run",
                                    .topic = gap + 1U});
    }
}

static void copy_name(const Device *device, Kind kind, Ref ref, char name[SHORT_NAME_BYTES])
{
    const Object *object = *name ? NULL : ref_find(device, kind, ref);
    if (object)
        object_copy_short_name(&device->instance->reporter, object, name);
}

static void add_marks_of_objects(Frames *frames, TraceStep *pass)
{
    for (uint32_t i = 0; i < frames->object_mark_count && i < MARKED_OBJECTS; i++) {
        ObjectMark *known = &frames->object_marks[i];
        if (known->serial != pass->pass.serial && known->serial != pass->framebuffer.serial)
            continue;
        marks_add_copy(&pass->marks, known->mark);
        pass->marks.fresh |= known->fresh;
        known->fresh = false;
    }
}

/* With the names that its objects have now. Null without memory. */
static TraceStep *copy_step(const Device *device, Array *trace, const TraceStep *step)
{
    TraceStep *copy = array_add(trace, &device->frames->blocks, step->size);
    device->frames->gaps |= (unsigned)!copy << GAP_MEMORY | (unsigned)step->incomplete << GAP_ATTACHMENTS;
    if (!copy)
        return NULL;
    memcpy(copy, step, step->size);
    lock_take((Lock *)&device->lock); /* in an unfinished or invalid command buffer, they may be on their way out */
    copy_name(device, KIND_RENDER_PASS, copy->pass, copy->name);
    for (TracedImage *image = copy->images; image < copy->images + copy->count; image++) {
        copy_name(device, KIND_IMAGE, image->image, image->name);
        copy_name(device, KIND_VIEW, image->use.view, image->name);
    }
    lock_release((Lock *)&device->lock);
    if (copy->kind == STEP_PASS)
        add_marks_of_objects(device->frames, copy);
    return copy;
}

static bool has_image(const TraceStep *step, uint32_t serial)
{
    for (uint32_t i = 0; i < step->count; i++)
        if (step->images[i].image.serial == serial)
            return true;
    return false;
}

/* A draw has no step, and neither has a use that repeats one. Their marks go to the last step with their image, or else
 * to the last pass. Null for a mark of another command buffer. */
static TraceStep *step_of_mark(const CommandBuffer *buffer, const Mark *mark)
{
    const Array *trace = &buffer->summary.arrays[SUMMARY_TRACE];
    uintptr_t entry = (uintptr_t)mark->place - (uintptr_t)buffer->log.entries.bytes;
    TraceStep *found = NULL;
    for (TraceStep *step = entry < buffer->log.entries.length ? trace_step_at(trace, 0) : NULL;
         step && step->entry <= entry; step = trace_step_after(trace, step))
        if (step->entry == entry || step->kind == STEP_PASS || step->kind == STEP_INHERITED_PASS ||
            (step->kind == STEP_USE && has_image(step, mark->image)))
            found = step;
    return found;
}

/* Adds a copy to the frame. Null if it is left out. */
static TraceStep *add_step(const Device *device, const TraceStep *step)
{
    Frames *frames = device->frames;
    frames->memory_barriers = step->kind == STEP_MEMORY_BARRIER ? frames->memory_barriers + 1 : 0;
    if (step->kind == STEP_INHERITED_PASS || frames->memory_barriers > MEMORY_BARRIERS_IN_A_ROW)
        return NULL;
    if (frames->steps == MAX_FRAME_STEPS)
        end_frame(device);
    TraceStep *copy = copy_step(device, &frames->trace, step);
    frames->steps += copy != NULL;
    frames->is_worth_drawing |= copy && (copy->kind == STEP_PASS || copy->marks.count);
    return copy;
}

void frames_submit(const Device *device, const CommandBuffer *buffer, const Marks *marks)
{
    Frames *frames = device->frames;
    const Array *trace = &buffer->summary.arrays[SUMMARY_TRACE];
    const TraceStep *marked[MAX_MARKS] = {0};
    bool fresh = false;
    for (uint32_t i = 0; i < marks->count; i++)
        marked[i] = step_of_mark(buffer, &marks->list[i]);
    lock_take(&frames->lock);
    frames->gaps |= (unsigned)buffer->summary.trace_is_cut << GAP_MEMORY;
    for (const TraceStep *step = trace_step_at(trace, 0); step; step = trace_step_after(trace, step)) {
        TraceStep *copy = add_step(device, step);
        for (uint32_t i = 0; copy && i < marks->count; i++) {
            if (marked[i] == step) {
                marks_add_copy(&copy->marks, marks->list[i]);
                frames->is_worth_drawing = true;
                fresh |= marks->fresh;
            }
        }
        fresh |= copy && copy->marks.fresh;
    }
    if (fresh)
        record_frame(device, &frames->trace, false);
    unlock_frames(device, false);
}

void frames_report_submitted(const Device *device)
{
    Frames *frames = device->frames;
    lock_take(&frames->lock);
    if (frames->is_worth_drawing)
        record_frame(device, &frames->trace, false);
    unlock_frames(device, false);
}

void frames_mark_object(const Device *device, Kind kind, uint64_t handle, const Marks *marks)
{
    Frames *frames = device->frames;
    const Object *object = marks->count ? object_find(device, kind, handle) : NULL;
    if (!object)
        return;
    lock_take(&frames->lock);
    for (uint32_t i = 0; i < marks->count; i++)
        frames->object_marks[frames->object_mark_count++ % MARKED_OBJECTS] =
            (ObjectMark){object->serial, marks->fresh, marks->list[i]};
    lock_release(&frames->lock);
}

/* An acquire or a present, which `model` describes. Its marks are those without a place in a log. */
static void add_swapchain_use(const Device *device, const TraceStep *model, uint32_t kind, VkSwapchainKHR handle,
                              uint32_t index, const Marks *marks)
{
    union {
        TraceStep step;
        char space[sizeof(TraceStep) + sizeof(TracedImage)];
    } use;
    memcpy(&use.step, model, sizeof *model);
    use.step.size = sizeof use.space;
    lock_take((Lock *)&device->lock);
    const Swapchain *swapchain = object_find(device, KIND_SWAPCHAIN, HANDLE_BITS(handle));
    const Image *image = swapchain ? swapchain_image(swapchain, index) : NULL;
    if (image)
        use.step.images[use.step.count++] = traced_image_of(image);
    lock_release((Lock *)&device->lock);
    if (!image)
        return;
    use.step.images[0].facts.use_kind = kind;
    for (uint32_t i = 0; i < marks->count; i++)
        if (!marks->list[i].place && has_image(&use.step, marks->list[i].image))
            marks_add_copy(&use.step.marks, marks->list[i]);
    add_step(device, &use.step);
}

void frames_acquire(const Device *device, VkSwapchainKHR swapchain, uint32_t index, const char *call,
                    const Stack *stack)
{
    lock_take(&device->frames->lock);
    add_swapchain_use(device, &(TraceStep){.kind = STEP_USE, .call = call, .stack = stack}, USE_ACQUIRE, swapchain,
                      index, &(Marks){0});
    unlock_frames(device, false);
}

void frames_present(const Device *device, const VkPresentInfoKHR *info, const Stack *stack, const Marks *marks)
{
    TraceStep model = {.kind = STEP_USE, .call = "vkQueuePresentKHR", .stack = stack};
    lock_take(&device->frames->lock);
    for (uint32_t i = 0; info && info->pSwapchains && info->pImageIndices && i < info->swapchainCount; i++) {
        model.same_command = i > 0;
        add_swapchain_use(device, &model, USE_PRESENT, info->pSwapchains[i], info->pImageIndices[i], marks);
    }
    end_frame(device);
    unlock_frames(device, false);
}

void frames_end_recording(const Device *device, CommandBuffer *buffer, const Marks *marks)
{
    Frames *frames = device->frames;
    const Array *trace = &buffer->summary.arrays[SUMMARY_TRACE];
    bool fresh = false;
    for (uint32_t i = 0; i < marks->count; i++) {
        TraceStep *step = step_of_mark(buffer, &marks->list[i]);
        if (step) {
            marks_add_copy(&step->marks, marks->list[i]);
            step->marks.fresh |= marks->fresh;
        }
    }
    for (TraceStep *step = trace_step_at(trace, 0); step; step = trace_step_after(trace, step)) {
        fresh |= step->marks.fresh && !buffer->continues;
        step->marks.fresh = false;
    }
    if (!fresh)
        return;
    lock_take(&frames->lock);
    const TraceStep *step = trace_step_at(trace, 0);
    for (uint32_t steps = 0; step && steps < MAX_FRAME_STEPS; step = trace_step_after(trace, step), steps++)
        if (step->kind != STEP_INHERITED_PASS)
            copy_step(device, &frames->early, step);
    record_frame(device, &frames->early, false);
    array_release(&frames->early, &frames->blocks);
    lock_release(&frames->lock);
}

void frames_report_early(const Device *device, CommandBuffer *buffer)
{
    if (command_buffer_state(buffer) != STATE_RECORDING) /* its summary may be in use */
        return;
    lock_take(&device->frames->lock);
    bool has_room = device->frames->counts[SHELF_EARLY] < MAX_FRAMES;
    lock_release(&device->frames->lock);
    if (!has_room)
        return;
    lock_take((Lock *)&device->lock);
    replay_trace(device, buffer);
    lock_release((Lock *)&device->lock);
    frames_end_recording(device, buffer, &(Marks){0});
}

void frames_end(const Device *device, FrameEnd end)
{
    Frames *frames = device->frames;
    if (end == END_OF_WORK) {
        lock_take((Lock *)&device->lock);
        bool presents = device->objects[KIND_SWAPCHAIN].count;
        lock_release((Lock *)&device->lock);
        if (presents)
            return;
    }
    if (end != END_OF_PROCESS)
        lock_take(&frames->lock);
    else if (!lock_try(&frames->lock))
        return;
    if (frames->is_worth_drawing || end == END_OF_PRESENT) /* else barriers by themselves belong to the next */
        end_frame(device);
    unlock_frames(device, end == END_OF_PROCESS);
}
