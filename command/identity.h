/* What tells one finding from another. A `record` is that of a finding. */
#pragma once

#include "channel/khronos.h"
#include "findings/finding.h"
#include "json.h"

/* Equal for the same code at fault, before stacks are resolved. */
uint64_t finding_raw_key(const cJSON *record);
/* The same once they are, whichever program has run that code. */
uint64_t finding_place(const cJSON *record);
/* Equal for one place in one program. */
uint64_t finding_key(const cJSON *record);
/* Equal across builds, while lines only move. */
uint64_t finding_fingerprint(const cJSON *record);
/* What tells apart the findings of one place, as when one loop records all passes: their debug labels and the names of
 * their objects, without numbers and addresses. Null if there are none. It is harmless, and the caller frees it. */
char *finding_context(const cJSON *record);

Severity finding_severity(const cJSON *record);
/* Whether its message, and not its stack, tells it from others of its id. */
bool finding_is_general(const cJSON *record);
/* The innermost frame of the creation of its framebuffer, or null. */
const cJSON *finding_creation(const cJSON *record);

static inline bool is_from_khronos(const cJSON *record)
{
    return json_is(record, "source", KHRONOS_SOURCE);
}

/* Without its numbers and addresses. Accepts null. */
uint64_t hash_stable_name(const char *name, uint64_t seed);
