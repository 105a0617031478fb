#include "frames/frames.h"

#include "frames/frame_records.h"
#include "frames/steps.h"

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

typedef struct Frames {
    Lock lock; /* taken before the reporter's */
    Story story, early;
    uint32_t steps, passes;
    Rows rows;
    Figure *unrecorded;
    uint32_t counts[SHELVES];
    Known known[SHELVES][MAX_FRAMES];
    Candidate candidates[CANDIDATES];
} Frames;

bool frames_open(Device *device)
{
    if (!device->instance->settings.record_frames)
        return true;
    device->frames = memory_take_zeroed(&device->allocator, sizeof *device->frames);
    if (device->frames)
        lock_init(&device->frames->lock);
    return device->frames;
}

void frames_close(Device *device)
{
    Frames *frames = device->frames;
    if (!frames)
        return;
    memory_free(&device->allocator, frames->story.steps.bytes);
    memory_free(&device->allocator, frames->early.steps.bytes);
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
static Known identify(const Story *story, const Rows *rows, bool *marked)
{
    Known known = {0};
    for (const StoryStep *step = story_step_at(story, 0); step; step = story_after(story, step)) {
        if (!is_shown(rows, step))
            continue;
        const uint64_t parts[] = {
            step->entry.kind, step->count, step->subpasses,
            hash_words(step->labels.text, step->labels.length, hash_words(step->name, strlen(step->name), 0))};
        known.key = hash_bytes(parts, sizeof parts, known.key);
        known.sizes = hash_bytes(&step->area, sizeof step->area, known.sizes);
        for (uint32_t i = 0; i < step->count; i++) {
            const Cell *cell = &step->cells[i];
            known.key = hash_bytes(&cell->use, sizeof cell->use,
                                   hash_words(cell->name, strlen(cell->name), known.key) + row_of(rows, cell->image));
            known.sizes = hash_bytes(&cell->size, sizeof cell->size, known.sizes);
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

static void tell(const Device *device, const Story *story, bool whole)
{
    Frames *frames = device->frames;
    Reporter *reporter = &device->instance->reporter;
    bool marked = false;
    find_rows(&frames->rows, story);
    Known frame = identify(story, &frames->rows, &marked);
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
    write_frame(reporter, story, &frames->rows, key, whole);
    frame.figure = whole ? reporter_figure(reporter, FIGURE_OF_FRAME, key) : NULL;
    lock_release(&reporter->lock);
    frames->known[shelf][frames->counts[shelf]++] = frame;
    count(frame.figure, FIGURE_SAME, shelf == SHELF_FREQUENT ? FREQUENT : 1);
}

static void end_frame(const Device *device)
{
    Frames *frames = device->frames;
    if (frames->passes)
        tell(device, &frames->story, true);
    story_clear(&frames->story);
    frames->steps = frames->passes = 0;
}

void frames_submit(const Device *device, const CommandBuffer *buffer, const Marks *marks)
{
    Frames *frames = device->frames;
    bool fresh = false;
    lock_take(&frames->lock);
    for (const StoryStep *step = story_step_at(&buffer->story, 0); step; step = story_after(&buffer->story, step)) {
        if (frames->steps == MAX_FRAME_STEPS)
            end_frame(device);
        StoryStep *copy = step->entry.kind == ENTRY_EXECUTE ? NULL : story_copy_step(device, &frames->story, step);
        if (!copy)
            continue;
        story_mark(copy, buffer, marks);
        fresh |= copy->marks.fresh;
        frames->steps++;
        frames->passes += step->entry.kind == ENTRY_BEGIN;
    }
    if (fresh && frames->passes)
        tell(device, &frames->story, false);
    lock_release(&frames->lock);
}

void frames_tell_early(const Device *device, CommandBuffer *buffer)
{
    Frames *frames = device->frames;
    const Story *story = &buffer->story;
    bool fresh = false;
    for (StoryStep *step = story_step_at(story, 0); step; step = story_after(story, step)) {
        fresh |= step->marks.fresh && step->entry.kind == ENTRY_BEGIN;
        step->marks.fresh = false;
    }
    if (!fresh)
        return;
    lock_take(&frames->lock);
    story_clear(&frames->early);
    const StoryStep *step = story_step_at(story, 0);
    for (uint32_t steps = 0; step && steps < MAX_FRAME_STEPS; step = story_after(story, step), steps++)
        if (step->entry.kind != ENTRY_EXECUTE)
            story_copy_step(device, &frames->early, step);
    tell(device, &frames->early, false);
    lock_release(&frames->lock);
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
    lock_release(&frames->lock);
}
