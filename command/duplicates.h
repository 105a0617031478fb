/* Drops the errors of the Khronos layer that our layer reports too: those with the same id, process and place.
 *
 * Either layer may be the first, so a Khronos error with an id that our layer has is held back until the run has ended.
 */
#pragma once

#include "json.h"

typedef struct Duplicates Duplicates;

Duplicates *duplicates_new(void);
void duplicates_free(Duplicates *duplicates);

/* Sees every record of the run. True if it is held back. What is held back is taken out of the summaries. */
bool duplicates_hold(Duplicates *duplicates, cJSON *record);
/* At the end: an array of the errors that only the Khronos layer has found, each followed by a summary of its count. */
cJSON *duplicates_release(const Duplicates *duplicates);
