/* The groups of framebuffers that the records describe, merged over all processes. */
#pragma once

#include "base/map.h"
#include "findings/advice.h"
#include "source/stacks.h"

typedef struct {
    cJSON *record;
    size_t order;
    uint32_t number; /* in the advice; 0 if it has no code */
    GroupNames names;
    uint64_t figures[FIGURE_VALUES];
} FramebufferGroup;

/* Must not be moved. */
typedef struct {
    FramebufferGroup **list;
    size_t count;
    bool has_advice;
    Map by_key, by_line;
} FramebufferGroups;

void framebuffer_groups_init(FramebufferGroups *groups);
void framebuffer_groups_free(FramebufferGroups *groups);

/* Resolves the record's stack if it is kept. */
void framebuffer_groups_add(FramebufferGroups *groups, const Sources *sources, cJSON *record);
/* False if the tally is not a group's. */
bool framebuffer_groups_add_tally(FramebufferGroups *groups, const cJSON *record);
void framebuffer_groups_add_name(FramebufferGroups *groups, const cJSON *record);
/* Sorts the groups, the largest saving first, and numbers them. Returns the records of the notes of advice, as an array
 * that the caller deletes. */
cJSON *framebuffer_groups_advise(FramebufferGroups *groups);
