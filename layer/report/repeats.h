/* How often each finding has come, in constant memory. The reporter's lock guards it. */
#pragma once

#include "report/finding.h"

typedef struct {
    uint64_t key; /* 0 in a free entry */
    const char *id;
    uint64_t hidden; /* repeats past the limit that no summary has told yet */
    uint32_t shown;
    bool vetoed; /* a callback answered VK_TRUE to the last one shown, which then stands for the hidden ones */
} Repeat;

enum { REPEAT_ENTRIES = 2048 };

typedef struct {
    uint32_t used;
    Repeat entries[REPEAT_ENTRIES];
} Repeats;

/* Never null. Once half the table is used, findings about new objects share one entry per id. `id` is a literal. */
Repeat *repeats_find(Repeats *repeats, const char *id, uint64_t topic, uint32_t attachment);
