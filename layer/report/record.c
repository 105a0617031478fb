#include "report/record.h"

#include "findings/wording.h"

#include <string.h>

enum { MAX_ARGUMENTS = 256 };
_Static_assert(RECORD_NODES >= 36 + NODES_OF_A_FRAME * MAX_STACK_DEPTH +
                                   (FINDING_OBJECTS + 1) * (5 + NODES_OF_A_FRAME * MAX_CREATION_DEPTH) +
                                   FINDING_CAUSES * (4 + NODES_OF_A_FRAME * MAX_CAUSE_DEPTH) + 2 * MAX_LABELS +
                                   6 * PICTURE_BOXES,
               "room for a finding");
_Static_assert(RECORD_NODES >= 32 + 4 * HIDDEN_PER_SUMMARY && RECORD_NODES >= 32 + MAX_ARGUMENTS,
               "room for the others");

size_t record_start(RecordSpace *space)
{
    cJSON *record = line_open(space, "start");
    line_add_string(space, record, "version", VKIMAGELESS_VERSION);

    char arguments[MAX_COMMAND_BYTES];
    size_t size = process_arguments(arguments, sizeof arguments);
    cJSON *command = line_add_node(space, record, "command", cJSON_Array);
    for (size_t at = 0, count = 0; at < size && count < MAX_ARGUMENTS; at += strlen(arguments + at) + 1, count++)
        line_add_string(space, command, NULL, arguments + at);
    return line_close(space, record);
}

static void add_value(RecordSpace *space, cJSON *record, const char *key, const Value *value)
{
    cJSON *node = line_add_node(space, record, key, value->label ? cJSON_Object : cJSON_NULL);
    if (value->label) {
        line_add_string(space, node, "label", value->label);
        line_add_string(space, node, "value", value->value);
        line_add_string(space, node, "origin", value->origin);
    }
}

static void add_causes(RecordSpace *space, cJSON *record, const Finding *finding)
{
    cJSON *array = line_add_node(space, record, "causes", cJSON_Array);
    for (size_t i = 0; i < FINDING_CAUSES; i++) {
        if (!cause_is_shown(&finding->causes[i]))
            continue;
        cJSON *cause = line_add_node(space, array, NULL, cJSON_Object);
        line_add_string(space, cause, "label", finding->causes[i].label);
        line_add_string(space, cause, "what", finding->causes[i].what);
        line_add_site(space, cause, "call_site", finding->causes[i].stack);
    }
}

static void add_picture(RecordSpace *space, cJSON *record, const Picture *picture)
{
    cJSON *array = line_add_node(space, record, "picture", cJSON_Array);
    for (size_t i = 0; picture && i < PICTURE_BOXES; i++) {
        if (!picture->boxes[i].label)
            continue;
        cJSON *box = line_add_node(space, array, NULL, cJSON_Object);
        line_add_string(space, box, "label", picture->boxes[i].label);
        line_add_rectangle(space, box, &picture->boxes[i].rectangle);
    }
}

size_t record_finding(RecordSpace *space, const Message *message)
{
    const Finding *finding = message->finding;
    cJSON *record = line_open(space, "finding");
    line_add_string(space, record, "id", finding->id);
    line_add_string(space, record, "severity", severity_word(message->severity));
    line_add_hexadecimal(space, record, "key", message->key);
    line_add_string(space, record, "call", message->call);
    line_add_string(space, record, "path", finding->path);
    line_add_string(space, record, "message", finding->message);
    if (message->attachment == NO_ATTACHMENT)
        line_add_node(space, record, "attachment", cJSON_NULL);
    else
        line_add_number(space, record, "attachment", message->attachment);
    add_value(space, record, "found", &finding->found);
    add_value(space, record, "needed", &finding->needed);
    line_add_string(space, record, "details", finding->details);
    line_add_string(space, record, "fix", finding->fix);
    if (finding->unchecked)
        line_add_string(space, record, "unchecked", finding->unchecked);
    if (finding->same_cause)
        line_add_hexadecimal(space, record, "same_cause", finding->same_cause);
    line_add_site(space, record, "call_site", message->called);
    add_causes(space, record, finding);
    add_picture(space, record, finding->picture);
    line_add_labels(space, record, "labels", message->labels);
    line_add_labels(space, record, "queue_labels", message->queue_labels);
    cJSON *objects = line_add_node(space, record, "objects", cJSON_Array);
    for (uint32_t i = 0; i < message->subject_count; i++) {
        const Subject *subject = &message->subjects[i];
        cJSON *object = line_add_node(space, objects, NULL, cJSON_Object);
        line_add_string(space, object, "type", kind_names[subject->kind].type);
        line_add_hexadecimal(space, object, "handle", subject->handle);
        line_add_string(space, object, "name", subject->name);
        line_add_site(space, object, "call_site", subject->created);
    }
    return line_close(space, record);
}

size_t record_summary(RecordSpace *space, const Tally *tally, const Repeats *repeats, uint32_t *next)
{
    cJSON *record = line_open(space, "summary");
    for (CountKind kind = 0; kind < COUNT_KINDS; kind++)
        line_add_number(space, record, count_name(kind), (int64_t)tally->of[kind]);

    cJSON *hidden = line_add_node(space, record, "repeats", cJSON_Array);
    cJSON *muted = line_add_node(space, record, "muted", cJSON_Array);
    for (size_t taken = 0; repeats && *next < repeats->count; ++*next) {
        const Repeat *repeat = &repeats->entries[*next];
        uint64_t count = repeat->hidden - repeat->summarised;
        if (!count)
            continue;
        if (taken++ == HIDDEN_PER_SUMMARY)
            break;
        cJSON *entry = line_add_node(space, repeat->muted ? muted : hidden, NULL, cJSON_Object);
        line_add_string(space, entry, "id", repeat->id);
        if (!repeat->muted)
            line_add_hexadecimal(space, entry, "key", repeat->key);
        line_add_number(space, entry, "count", (int64_t)count);
    }
    return line_close(space, record);
}

size_t record_tally(RecordSpace *space, const Figure *figure, const uint64_t values[FIGURE_VALUES])
{
    cJSON *record = line_open(space, "tally");
    line_add_hexadecimal(space, record, "key", figure->key);
    for (unsigned i = 0; i < FIGURE_VALUES; i++)
        if (figure_name(figure->kind, i))
            line_add_number(space, record, figure_name(figure->kind, i), (int64_t)values[i]);
    return line_close(space, record);
}
