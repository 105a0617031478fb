/* Records that the command makes itself. The caller deletes them. */
#pragma once

#include "json.h"

/* An empty one for the process of another record. */
cJSON *record_like(const cJSON *other, const char *type);

/* A loss of coverage, as a warning like those of the layer. `unchecked` is a few words on what goes unchecked. */
cJSON *loss_record(const char *unchecked, const char *message, const char *fix);

/* Such a record belongs to no process, and is in no summary. */
static inline bool is_from_command(const cJSON *record)
{
    return json_is(record, "source", "command");
}
