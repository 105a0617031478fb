/* Building one record of a report: a line of JSON.
 *
 * cJSON's allocator is a global that the program may use too, so the trees are built from nodes of our own and printed
 * into a buffer of our own: writing a record allocates nothing. */
#pragma once

#include "base/registry.h"
#include "channel/channel_memory.h"
#include "findings/labels.h"
#include "findings/report_format.h"
#include "stack/stack.h"

#include <cjson/cJSON.h>

enum { RECORD_NODES = 720, NODES_OF_A_FRAME = 4 };

typedef struct {
    uint64_t process; /* see process_token */
    size_t nodes_used, strings_used;
    cJSON nodes[RECORD_NODES];
    char strings[RECORD_STRING_BYTES];
    char line[7 * RECORD_STRING_BYTES]; /* JSON takes six bytes for one at most, so every record fits */
} RecordSpace;

_Static_assert(sizeof((RecordSpace){0}.line) <= CHANNEL_RING_BYTES, "a record fits into the ring");

/* The caller makes sure that RECORD_NODES are enough. */
cJSON *line_open(RecordSpace *space, const char *type);
/* Leaves one whole line in space->line and returns its length. */
size_t line_close(RecordSpace *space, cJSON *record);

/* With a null key, each adds an element to the array `parent`. */
cJSON *line_add_node(RecordSpace *space, cJSON *parent, const char *key, int type);
void line_add_string(RecordSpace *space, cJSON *parent, const char *key, const char *string);
void line_add_hexadecimal(RecordSpace *space, cJSON *parent, const char *key, uint64_t value);
void line_add_number(RecordSpace *space, cJSON *parent, const char *key, int64_t value);
void line_add_named(RecordSpace *space, cJSON *parent, const char *key, Names names, uint64_t value);
void line_add_site(RecordSpace *space, cJSON *parent, const char *key, const Stack *stack);
void line_add_labels(RecordSpace *space, cJSON *record, const char *key, const Labels *labels);
/* As four members of the node. */
void line_add_rectangle(RecordSpace *space, cJSON *node, const VkRect2D *rectangle);
