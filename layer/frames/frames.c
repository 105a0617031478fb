#include "frames/frames.h"

#include "frames/frame_records.h"
#include "replay/replay.h"
#include "report/names.h"

/* Each has MAX_FRAMES of its own, so that a late finding still has room, and so has the main frame after many frames of
 * loading. */
typedef enum { SHELF_CLEAN, SHELF_MARKED, SHELF_EARLY, SHELF_FREQUENT, SHELVES } Shelf;

enum { CANDIDATES = 256, FREQUENT = 8 };

/* A frame that had no room. */
typedef struct {
    uint64_t key;
    uint32_t times;
} Candidate;

typedef struct {
    uint64_t key, sizes;
    Figure *figure; /* optional */
} Known;

/* What the page will lack. The command itself warns of whole frames that are only counted. */
typedef enum { GAP_IMAGES, GAP_ATTACHMENTS, GAP_MEMORY, GAPS } Gap;

typedef struct Frames {
    Lock lock; /* taken before the reporter's */
    BlockCache blocks;
    Array trace, early;
    uint32_t steps, passes;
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

/* Which images a frame uses does not count, but which of them are the same does. */
static Known identify(const Array *trace, const Rows *rows, bool *marked)
{
    Known known = {0};
    for (const TraceStep *step = trace_step_at(trace, 0); step; step = trace_step_after(trace, step)) {
        if (!is_shown(rows, step))
            continue;
        const uint64_t parts[] = {
            step->kind, step->count, step->subpasses,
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
    if (frames->passes)
        record_frame(device, &frames->trace, true);
    array_clear(&frames->trace, &frames->blocks);
    block_cache_tick(&frames->blocks);
    frames->steps = frames->passes = 0;
}

/* Then it reports each new kind of gap. */
static void unlock_frames(const Device *device, bool exiting)
{
    static const struct {
        const char *message, *unchecked;
        uint32_t limit;
    } words[GAPS] = {
        [GAP_IMAGES] = {"a frame renders to more images than are recorded",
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

static void copy_name(const Device *device, Kind kind, Ref ref, char name[TRACE_NAME_BYTES])
{
    const Object *object = *name ? NULL : ref_find(device, kind, ref);
    if (object)
        object_copy_name(&device->instance->reporter, object, name, TRACE_NAME_BYTES);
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
    return copy;
}

/* Gives the step, which is one of the command buffer's or a copy, the marks whose place is its entry. */
static void mark_step(TraceStep *step, const CommandBuffer *buffer, const Marks *marks)
{
    for (uint32_t i = 0; i < marks->count; i++) {
        if (marks->list[i].place == log_entry(&buffer->log, step->entry)) {
            marks_add(&step->marks, marks->list[i].key, marks->list[i].attachment);
            step->marks.fresh |= marks->fresh;
        }
    }
}

void frames_submit(const Device *device, const CommandBuffer *buffer, const Marks *marks)
{
    Frames *frames = device->frames;
    const Array *trace = &buffer->summary.arrays[SUMMARY_TRACE];
    bool fresh = false;
    lock_take(&frames->lock);
    frames->gaps |= (unsigned)buffer->summary.trace_is_cut << GAP_MEMORY;
    for (const TraceStep *step = trace_step_at(trace, 0); step; step = trace_step_after(trace, step)) {
        if (frames->steps == MAX_FRAME_STEPS)
            end_frame(device);
        TraceStep *copy = step->kind == STEP_INHERITED_PASS ? NULL : copy_step(device, &frames->trace, step);
        if (!copy)
            continue;
        mark_step(copy, buffer, marks);
        fresh |= copy->marks.fresh;
        frames->steps++;
        frames->passes += step->kind == STEP_PASS;
    }
    if (fresh && frames->passes)
        record_frame(device, &frames->trace, false);
    unlock_frames(device, false);
}

void frames_end_recording(const Device *device, CommandBuffer *buffer, const Marks *marks)
{
    Frames *frames = device->frames;
    const Array *trace = &buffer->summary.arrays[SUMMARY_TRACE];
    bool fresh = false;
    for (TraceStep *step = trace_step_at(trace, 0); step; step = trace_step_after(trace, step)) {
        mark_step(step, buffer, marks);
        fresh |= step->marks.fresh && step->kind == STEP_PASS;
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
    if (frames->passes || end == END_OF_PRESENT) /* else barriers by themselves belong to the next */
        end_frame(device);
    unlock_frames(device, end == END_OF_PROCESS);
}
