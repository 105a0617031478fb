#include "survey.h"

#include "base/bounds.h"
#include "findings/marks.h"
#include "findings/report_format.h"
#include "findings/wording.h"
#include "support.h"

#include <stdlib.h>
#include <string.h>

enum { FRAMES_KEPT = 256 };

/* What one address has added to its group. */
typedef struct {
    FramebufferGroup *group;
    uint64_t figures[FIGURE_VALUES];
} Share;

void survey_init(Survey *survey)
{
    *survey = (Survey){.end = &survey->first};
    map_init(&survey->frames_by_key);
    map_init(&survey->groups_by_key);
    map_init(&survey->groups_by_line);
}

void survey_free(Survey *survey)
{
    for (Frame *frame = survey->first, *next; frame; frame = next) {
        next = frame->next;
        cJSON_Delete(frame->record);
        free(frame);
    }
    for (size_t i = 0; i < survey->group_count; i++) {
        cJSON_Delete(survey->groups[i]->record);
        free(survey->groups[i]);
    }
    free(survey->groups);
    map_free(&survey->frames_by_key, NULL);
    map_free(&survey->groups_by_key, free);
    map_free(&survey->groups_by_line, NULL);
}

static void add_frame(Survey *survey, const cJSON *record, uint64_t process)
{
    uint64_t key = json_hexadecimal(record, "key");
    Frame *frame = map_fetch(&survey->frames_by_key, key);
    if (frame && frame->writer == process)
        frame->writer = 0;
    if (frame || !key || survey->frames_by_key.count == FRAMES_KEPT)
        return;
    frame = must(malloc(sizeof *frame));
    *frame = (Frame){.record = must(cJSON_Duplicate(record, true)),
                     .writer = process,
                     .whole = cJSON_IsTrue(json_member(record, "whole"))};
    frame->steps = json_set_array(frame->record, "steps");
    map_store(&survey->frames_by_key, key, frame);
    *survey->end = frame;
    survey->end = &frame->next;
}

static void add_step(Survey *survey, const Sources *sources, cJSON *record, uint64_t process)
{
    Frame *frame = map_fetch(&survey->frames_by_key, json_hexadecimal(record, "frame"));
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

/* Several addresses may lead to one line, where a function is inlined. */
static void add_group(Survey *survey, const Sources *sources, cJSON *record)
{
    uint64_t key = json_hexadecimal(record, "key");
    if (map_fetch(&survey->groups_by_key, key))
        return;
    stack_resolve(sources, record, "vkCreateFramebuffer", MAX_CREATION_DEPTH);
    const cJSON *place = json_first(record, "stack");
    uint64_t line =
        json_string(place, "file")
            ? hash_string(json_string(place, "file"), json_hexadecimal(record, "kind") + json_count(place, "line"))
            : key;
    FramebufferGroup *group = map_fetch(&survey->groups_by_line, line);
    if (!group) {
        group = must(malloc(sizeof *group));
        *group = (FramebufferGroup){.record = must(cJSON_Duplicate(record, true)), .order = survey->group_count};
        survey->groups = must(realloc(survey->groups, (survey->group_count + 1) * sizeof *survey->groups));
        survey->groups[survey->group_count++] = group;
        survey->has_advice |= json_string(record, "advice") != NULL;
        map_store(&survey->groups_by_line, line, group);
    }
    Share *share = must(calloc(1, sizeof *share));
    share->group = group;
    map_store(&survey->groups_by_key, key, share);
}

static void add_figures(uint64_t *figures, FigureKind kind, const cJSON *record)
{
    for (unsigned i = 0; i < FIGURE_VALUES && figure_name(kind, i); i++) {
        uint64_t value = json_count(record, figure_name(kind, i));
        if (i < FIGURE_ALIVE)
            figures[i] += value;
        else if (value > figures[i])
            figures[i] = value;
    }
}

/* Framebuffers from several addresses may be alive together. */
static void add_share(Share *share, const cJSON *record)
{
    Share before = *share;
    add_figures(share->figures, FIGURE_OF_FRAMEBUFFERS, record);
    for (unsigned i = 0; i < FIGURE_VALUES; i++)
        share->group->figures[i] += share->figures[i] - before.figures[i];
}

static void add_tally(Survey *survey, const cJSON *record)
{
    uint64_t key = json_hexadecimal(record, "key");
    Frame *frame = map_fetch(&survey->frames_by_key, key);
    Share *share = map_fetch(&survey->groups_by_key, key);
    if (share)
        add_share(share, record);
    else if (frame)
        add_figures(frame->figures, FIGURE_OF_FRAME, record);
    else
        survey->unrecorded += json_count(record, "same") + json_count(record, "resized");
}

void survey_add(Survey *survey, const Sources *sources, cJSON *record, uint64_t process)
{
    if (json_is(record, "type", "frame"))
        add_frame(survey, record, process | 1);
    else if (json_is(record, "type", "pass") || json_is(record, "type", "barrier"))
        add_step(survey, sources, record, process | 1);
    else if (json_is(record, "type", "framebuffers"))
        add_group(survey, sources, record);
    else if (json_is(record, "type", "tally"))
        add_tally(survey, record);
}

static int compare_savings(const void *first, const void *second)
{
    const FramebufferGroup *a = *(FramebufferGroup *const *)first;
    const FramebufferGroup *b = *(FramebufferGroup *const *)second;
    uint64_t savings[] = {a->figures[FIGURE_MADE] - a->figures[FIGURE_DISTINCT],
                          b->figures[FIGURE_MADE] - b->figures[FIGURE_DISTINCT]};
    if (savings[0] != savings[1])
        return savings[0] > savings[1] ? -1 : 1;
    return a->order < b->order ? -1 : a->order > b->order;
}

void survey_sort_groups(Survey *survey)
{
    if (survey->group_count)
        qsort(survey->groups, survey->group_count, sizeof *survey->groups, compare_savings);
}

cJSON *survey_advice(const FramebufferGroup *group)
{
    uint32_t number = group->number;
    char *buffer = must(malloc(RECORD_STRING_BYTES));
    cJSON *record = must(cJSON_Duplicate(group->record, true));
    json_set_string(record, "id", "IMAGELESS-advice");
    json_set_string(record, "severity", severity_word(SEVERITY_NOTE));
    json_set_string(record, "call", "vkCreateFramebuffer");
    Text text = text_on(buffer, RECORD_STRING_BYTES);
    text_add_advice_message(&text, number, group->figures);
    json_set_string(record, "message", text.data);
    text = text_on(buffer, RECORD_STRING_BYTES);
    text_add_advice_code(&text, number, number == 1 ? json_string(group->record, "setup") : NULL,
                         json_string(group->record, "advice"));
    json_set_string(record, "fix", text.data);
    free(buffer);
    return record;
}
