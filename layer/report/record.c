#include "report/record.h"

#include "report/wording.h"

#include <inttypes.h>
#include <string.h>

enum { NODES = sizeof((RecordSpace){0}.nodes) / sizeof(cJSON), SITE_NODES = 1 + 3 * SITE_FRAMES };
_Static_assert(NODES >= 32 + SITE_NODES + (FINDING_OBJECTS + 1) * (4 + SITE_NODES), "room for a finding");
_Static_assert(NODES >= 32 + 4 * HIDDEN_PER_SUMMARY, "room for a summary");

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

static void add_site(RecordSpace *space, cJSON *parent, const char *key, const Site *site)
{
    cJSON *frames = add_node(space, parent, key, cJSON_Array);
    for (uint32_t i = 0; i < site->count; i++) {
        cJSON *frame = add_node(space, frames, NULL, cJSON_Object);
        add_string(space, frame, "module", site->frames[i].module);
        add_hexadecimal(space, frame, "offset", site->frames[i].offset);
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
    add_string(space, record, "fix", finding->fix);
    add_site(space, record, "call_site", &message->called);
    cJSON *objects = add_node(space, record, "objects", cJSON_Array);
    for (uint32_t i = 0; i < message->subject_count; i++) {
        const Subject *subject = &message->subjects[i];
        cJSON *object = add_node(space, objects, NULL, cJSON_Object);
        add_string(space, object, "type", kind_names[subject->kind].type);
        add_hexadecimal(space, object, "handle", subject->handle);
        add_string(space, object, "name", subject->name);
        add_site(space, object, "call_site", &subject->created);
    }
    return close_record(space, record);
}

size_t record_summary(RecordSpace *space, const Tally *tally, Repeats *repeats)
{
    cJSON *record = open_record(space, "summary");
    add_number(space, record, "framebuffers", tally->framebuffers);
    add_number(space, record, "begins", tally->begins);
    add_number(space, record, "errors", tally->errors);
    add_number(space, record, "warnings", tally->warnings);
    add_number(space, record, "converted", tally->converted);
    add_number(space, record, "driver_framebuffers", tally->driver_framebuffers);
    add_number(space, record, "stayed_classic", tally->stayed_classic);
    cJSON *list = add_node(space, record, "repeats", cJSON_Array);
    for (size_t i = 0, taken = 0; i < REPEAT_ENTRIES && taken < HIDDEN_PER_SUMMARY; i++) {
        Repeat *repeat = &repeats->entries[i];
        if (!repeat->hidden)
            continue;
        cJSON *entry = add_node(space, list, NULL, cJSON_Object);
        add_string(space, entry, "id", repeat->id);
        add_hexadecimal(space, entry, "key", repeat->key);
        add_number(space, entry, "count", repeat->hidden);
        repeat->hidden = 0;
        taken++;
    }
    return close_record(space, record);
}
