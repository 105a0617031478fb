#include "report/line.h"

#include <inttypes.h>
#include <string.h>

cJSON *line_add_node(RecordSpace *space, cJSON *parent, const char *key, int type)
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
    line_add_node(space, parent, key, cJSON_String)->valuestring = text->data;
}

void line_add_string(RecordSpace *space, cJSON *parent, const char *key, const char *string)
{
    if (!string) {
        line_add_node(space, parent, key, cJSON_NULL);
        return;
    }
    Text text = start_string(space);
    text_add_as_utf8(&text, string);
    add_text(space, parent, key, &text);
}

/* A string, since JSON numbers cannot hold 64 bits. */
void line_add_hexadecimal(RecordSpace *space, cJSON *parent, const char *key, uint64_t value)
{
    Text text = start_string(space);
    text_add(&text, "0x%" PRIx64, value);
    add_text(space, parent, key, &text);
}

void line_add_number(RecordSpace *space, cJSON *parent, const char *key, int64_t value)
{
    cJSON_SetNumberHelper(line_add_node(space, parent, key, cJSON_Number), (double)value);
}

cJSON *line_open(RecordSpace *space, const char *type)
{
    space->nodes_used = space->strings_used = 0;
    cJSON *record = line_add_node(space, NULL, NULL, cJSON_Object);
    line_add_number(space, record, "schema", REPORT_SCHEMA);
    line_add_string(space, record, "type", type);
    line_add_number(space, record, "pid", process_id());
    line_add_string(space, record, "program", process_name());
    line_add_hexadecimal(space, record, "process", space->process);
    return record;
}

size_t line_close(RecordSpace *space, cJSON *record)
{
    if (!cJSON_PrintPreallocated(record, space->line, sizeof space->line - 1, false))
        return 0;
    size_t length = strlen(space->line);
    space->line[length] = '\n';
    return length + 1;
}

/* Where long paths leave no room, it ends early rather than name a module by half its path. */
void line_add_site(RecordSpace *space, cJSON *parent, const char *key, const Stack *stack)
{
    enum { RESERVE = 16 * 1024 };
    CodePlace places[MAX_STACK_DEPTH];
    uint32_t count = stack_places(stack, places);
    cJSON *frames = line_add_node(space, parent, key, cJSON_Array);
    for (uint32_t i = 0; i < count && space->strings_used < RECORD_STRING_BYTES - RESERVE; i++) {
        const Module *module = places[i].module;
        cJSON *frame = line_add_node(space, frames, NULL, cJSON_Object);
        line_add_string(space, frame, "module", module->path);
        line_add_hexadecimal(space, frame, "offset", places[i].offset);
        if (*module->build_id)
            line_add_string(space, frame, "build_id", module->build_id);
        else
            line_add_hexadecimal(space, frame, "modified", module->modified);
    }
}

void line_add_labels(RecordSpace *space, cJSON *record, const char *key, const Labels *labels)
{
    const char *names[MAX_LABELS];
    cJSON *array = line_add_node(space, record, key, cJSON_Array);
    for (uint32_t i = 0, count = labels_list(labels, names); i < count; i++)
        line_add_string(space, array, NULL, names[i]);
}

void line_add_named(RecordSpace *space, cJSON *parent, const char *key, Names names, uint64_t value)
{
    Text text = start_string(space);
    text_add_named(&text, names, value, SPELL_SHORT);
    add_text(space, parent, key, &text);
}

void line_add_rectangle(RecordSpace *space, cJSON *node, const VkRect2D *rectangle)
{
    line_add_number(space, node, "x", rectangle->offset.x);
    line_add_number(space, node, "y", rectangle->offset.y);
    line_add_number(space, node, "width", rectangle->extent.width);
    line_add_number(space, node, "height", rectangle->extent.height);
}
