#include "frames.h"

#include "base/bounds.h"
#include "findings/marks.h"
#include "support.h"

#include <stdlib.h>

enum { FRAMES_KEPT = 256 };

void frames_init(Frames *frames)
{
    *frames = (Frames){.end = &frames->first};
    map_init(&frames->by_key);
}

void frames_free(Frames *frames)
{
    for (Frame *frame = frames->first, *next; frame; frame = next) {
        next = frame->next;
        cJSON_Delete(frame->record);
        free(frame);
    }
    map_free(&frames->by_key, NULL);
}

void frames_add(Frames *frames, const cJSON *record, uint64_t process, const char *command)
{
    uint64_t key = json_hexadecimal(record, "key");
    Frame *frame = map_fetch(&frames->by_key, key);
    if (frame)
        frame->is_shared |= json_count(frame->record, "pid") != json_count(record, "pid");
    if (frame && frame->writer == process)
        frame->writer = 0;
    if (frame || !key || frames->by_key.count == FRAMES_KEPT)
        return;
    frame = must(malloc(sizeof *frame));
    *frame = (Frame){.record = must(cJSON_Duplicate(record, true)),
                     .writer = process,
                     .whole = cJSON_IsTrue(json_member(record, "whole"))};
    json_set_string(frame->record, "command", command);
    frame->steps = json_set_array(frame->record, "steps");
    map_store(&frames->by_key, key, frame);
    *frames->end = frame;
    frames->end = &frame->next;
}

void frames_add_step(Frames *frames, const Sources *sources, cJSON *record, uint64_t process)
{
    Frame *frame = map_fetch(&frames->by_key, json_hexadecimal(record, "frame"));
    if (!frame || frame->writer != process || frame->step_count == MAX_FRAME_STEPS)
        return;
    json_shorten(record, "images", MAX_STEP_ATTACHMENTS);
    json_shorten(record, "findings", MAX_MARKS);
    stack_resolve(sources, record, json_string(record, "call") ? json_string(record, "call") : "", MAX_CAUSE_DEPTH);
    cJSON_AddItemToArray(frame->steps, must(cJSON_Duplicate(record, true)));
    frame->step_count++;
    frame->passes += json_is(record, "type", "pass");
    frame->marked |= json_first(record, "findings") != NULL;
}

void frames_add_tally(Frames *frames, const cJSON *record)
{
    Frame *frame = map_fetch(&frames->by_key, json_hexadecimal(record, "key"));
    for (unsigned i = FIGURE_SAME; i <= FIGURE_RESIZED; i++)
        *(frame ? &frame->figures[i] : &frames->unrecorded) += json_count(record, figure_name(FIGURE_OF_FRAME, i));
}
