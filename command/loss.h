/* A loss of coverage that arises in the command. It is a warning like those of the layer. */
#pragma once

#include "json.h"

/* The record, which the caller deletes. `unchecked` is a few words on what goes unchecked. */
cJSON *loss_record(const char *unchecked, const char *message, const char *fix);

/* Such a record belongs to no process, and is in no summary. */
static inline bool is_from_command(const cJSON *record)
{
    return json_is(record, "source", "command");
}
