/* What the layer and the command agree on for --khronos. */
#pragma once

#include "base/text.h"

/* The command sets this when the layer is to pass on the errors of the Khronos validation layer. */
#define KHRONOS_VARIABLE "VKIMAGELESS_KHRONOS"
/* The `source` of those findings, and the type of the record that says that a process has that layer. */
#define KHRONOS_SOURCE "khronos"

/* Its ids that are not VUIDs. The layer puts KHRONOS- before any that has none of these prefixes. */
static inline bool is_khronos_id(const char *id)
{
    return text_after(id, "UNASSIGNED-") || text_after(id, "SYNC-") || text_after(id, "KHRONOS-");
}
