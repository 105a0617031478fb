#include "report/record.h"

#include "report/wording.h"

#include <inttypes.h>
#include <string.h>

enum { NODES = sizeof((RecordSpace){0}.nodes) / sizeof(cJSON), FRAME_NODES = 4, MAX_ARGUMENTS = 256 };
_Static_assert(NODES >= 32 + FRAME_NODES * MAX_STACK_DEPTH +
                            (FINDING_OBJECTS + 1) * (5 + FRAME_NODES * MAX_CREATION_DEPTH) +
                            FINDING_CAUSES * (4 + FRAME_NODES * MAX_CAUSE_DEPTH) + 2 * MAX_LABELS,
               "room for a finding");
_Static_assert(NODES >= 32 + 4 * HIDDEN_PER_SUMMARY && NODES >= 32 + MAX_ARGUMENTS, "room for the others");

/* With a null key, an element of the array `parent`. */
static cJSON *add_node(RecordSpace *space, cJSON *parent, const char *key, int type)
{
    cJSON *node = &space->nodes[space->nodes_used++];
    *node = (cJSON){.type = type};
    if (key)
        cJSON_AddItemToObjectCS(parent, key, node);
    else if (parent)
        cJSON_AddItemToArray(parent, node);
    return node;
}

static Text start_string(RecordSpace *space)
{
    return text_on(space->strings + space->strings_used, sizeof space->strings - space->strings_used);
}

static void add_text(RecordSpace *space, cJSON *parent, const char *key, const Text *text)
{
    space->strings_used += text->length + (text->length + 1 < text->capacity);
    add_node(space, parent, key, cJSON_String)->valuestring = text->data;
}

static void add_string(RecordSpace *space, cJSON *parent, const char *key, const char *string)
{
    if (!string) {
        add_node(space, parent, key, cJSON_NULL);
        return;
    }
    Text text = start_string(space);
    text_add_as_utf8(&text, string);
    add_text(space, parent, key, &text);
}

/* A string, since JSON numbers cannot hold 64 bits. */
static void add_hexadecimal(RecordSpace *space, cJSON *parent, const char *key, uint64_t value)
{
    Text text = start_string(space);
    text_add(&text, "0x%" PRIx64, value);
    add_text(space, parent, key, &text);
}

static void add_number(RecordSpace *space, cJSON *parent, const char *key, uint64_t value)
{
    cJSON_SetNumberHelper(add_node(space, parent, key, cJSON_Number), (double)value);
}

static cJSON *open_record(RecordSpace *space, const char *type)
{
    space->nodes_used = space->strings_used = 0;
    cJSON *record = add_node(space, NULL, NULL, cJSON_Object);
    add_number(space, record, "schema", REPORT_SCHEMA);
    add_string(space, record, "type", type);
    add_number(space, record, "pid", process_id());
    add_string(space, record, "program", process_name());
    add_hexadecimal(space, record, "process", space->process);
    return record;
}

static size_t close_record(RecordSpace *space, cJSON *record)
{
    if (!cJSON_PrintPreallocated(record, space->line, sizeof space->line - 1, false))
        return 0;
    size_t length = strlen(space->line);
    space->line[length] = '\n';
    return length + 1;
}

size_t record_start(RecordSpace *space)
{
    cJSON *record = open_record(space, "start");
    add_string(space, record, "version", VKIMAGELESS_VERSION);

    char arguments[MAX_COMMAND_BYTES];
    size_t size = process_arguments(arguments, sizeof arguments);
    cJSON *command = add_node(space, record, "command", cJSON_Array);
    for (size_t at = 0, count = 0; at < size && count < MAX_ARGUMENTS; at += strlen(arguments + at) + 1, count++)
        add_string(space, command, NULL, arguments + at);
    return close_record(space, record);
}

static void add_value(RecordSpace *space, cJSON *record, const char *key, const Value *value)
{
    cJSON *node = add_node(space, record, key, value->label ? cJSON_Object : cJSON_NULL);
    if (value->label) {
        add_string(space, node, "label", value->label);
        add_string(space, node, "value", value->value);
        add_string(space, node, "origin", value->origin);
    }
}

/* Where long paths leave no room, it ends early rather than name a module by half its path. */
static void add_site(RecordSpace *space, cJSON *parent, const char *key, const Stack *stack)
{
    enum { RESERVE = 16 * 1024 };
    CodePlace places[MAX_STACK_DEPTH];
    uint32_t count = stack_places(stack, places);
    cJSON *frames = add_node(space, parent, key, cJSON_Array);
    for (uint32_t i = 0; i < count && space->strings_used < RECORD_STRING_BYTES - RESERVE; i++) {
        const Module *module = places[i].module;
        cJSON *frame = add_node(space, frames, NULL, cJSON_Object);
        add_string(space, frame, "module", module->path);
        add_hexadecimal(space, frame, "offset", places[i].offset);
        if (*module->build_id)
            add_string(space, frame, "build_id", module->build_id);
        else
            add_hexadecimal(space, frame, "modified", module->modified);
    }
}

static void add_labels(RecordSpace *space, cJSON *record, const char *key, const Labels *labels)
{
    const char *names[MAX_LABELS];
    cJSON *array = add_node(space, record, key, cJSON_Array);
    for (uint32_t i = 0, count = labels_list(labels, names); i < count; i++)
        add_string(space, array, NULL, names[i]);
}

static void add_causes(RecordSpace *space, cJSON *record, const Finding *finding)
{
    cJSON *array = add_node(space, record, "causes", cJSON_Array);
    for (size_t i = 0; i < FINDING_CAUSES; i++) {
        if (!cause_is_shown(&finding->causes[i]))
            continue;
        cJSON *cause = add_node(space, array, NULL, cJSON_Object);
        add_string(space, cause, "label", finding->causes[i].label);
        add_string(space, cause, "what", finding->causes[i].what);
        add_site(space, cause, "call_site", finding->causes[i].stack);
    }
}

size_t record_finding(RecordSpace *space, const Message *message)
{
    const Finding *finding = message->finding;
    cJSON *record = open_record(space, "finding");
    add_string(space, record, "id", finding->id);
    add_string(space, record, "severity", severity_word(message->severity));
    add_hexadecimal(space, record, "key", message->key);
    add_string(space, record, "call", message->call);
    add_string(space, record, "path", finding->path);
    add_string(space, record, "message", finding->message);
    if (message->attachment == NO_ATTACHMENT)
        add_node(space, record, "attachment", cJSON_NULL);
    else
        add_number(space, record, "attachment", message->attachment);
    add_value(space, record, "found", &finding->found);
    add_value(space, record, "needed", &finding->needed);
    add_string(space, record, "details", finding->details);
    add_string(space, record, "fix", finding->fix);
    add_site(space, record, "call_site", message->called);
    add_causes(space, record, finding);
    add_labels(space, record, "labels", message->labels);
    add_labels(space, record, "queue_labels", message->queue_labels);
    cJSON *objects = add_node(space, record, "objects", cJSON_Array);
    for (uint32_t i = 0; i < message->subject_count; i++) {
        const Subject *subject = &message->subjects[i];
        cJSON *object = add_node(space, objects, NULL, cJSON_Object);
        add_string(space, object, "type", kind_names[subject->kind].type);
        add_hexadecimal(space, object, "handle", subject->handle);
        add_string(space, object, "name", subject->name);
        add_site(space, object, "call_site", subject->created);
    }
    return close_record(space, record);
}

size_t record_summary(RecordSpace *space, const Tally *tally, const Repeats *repeats, bool all, uint32_t *next)
{
    cJSON *record = open_record(space, "summary");
    for (CountKind kind = 0; kind < COUNT_KINDS; kind++)
        add_number(space, record, count_name(kind), tally->of[kind]);

    cJSON *hidden = add_node(space, record, "repeats", cJSON_Array);
    cJSON *muted = add_node(space, record, "muted", cJSON_Array);
    for (size_t taken = 0; repeats && *next < repeats->count; ++*next) {
        const Repeat *repeat = &repeats->entries[*next];
        uint64_t count = repeat->hidden - (all ? 0 : repeat->summarised);
        if (!count)
            continue;
        if (taken++ == HIDDEN_PER_SUMMARY)
            break;
        cJSON *entry = add_node(space, repeat->muted ? muted : hidden, NULL, cJSON_Object);
        add_string(space, entry, "id", repeat->id);
        if (!repeat->muted)
            add_hexadecimal(space, entry, "key", repeat->key);
        add_number(space, entry, "count", count);
    }
    return close_record(space, record);
}
