/* The frames and the groups of framebuffers that the records describe, merged over all processes. */
#pragma once

#include "base/map.h"
#include "findings/counts.h"
#include "source/stacks.h"

typedef struct Frame {
    struct Frame *next;
    cJSON *record;
    cJSON *steps;    /* the records of its passes and barriers; part of `record` */
    uint64_t writer; /* the process whose steps are taken */
    uint32_t step_count, passes;
    bool whole, marked;
    uint64_t figures[FIGURE_VALUES];
} Frame;

typedef struct {
    cJSON *record;
    size_t order;
    uint32_t number; /* in the advice; 0 if it has none */
    uint64_t figures[FIGURE_VALUES];
} FramebufferGroup;

/* Must not be moved. */
typedef struct {
    Frame *first, **end;
    uint64_t unrecorded; /* frames that were past a limit */
    FramebufferGroup **groups;
    size_t group_count;
    bool has_advice;
    Map frames_by_key, groups_by_key, groups_by_line;
} Survey;

void survey_init(Survey *survey);
void survey_free(Survey *survey);

/* Ignores a record of any other type. It resolves the stacks of those that it keeps. */
void survey_add(Survey *survey, const Sources *sources, cJSON *record, uint64_t process);
/* The largest saving first. */
void survey_sort_groups(Survey *survey);
/* The record of a note of advice. The first has the code that all share. */
cJSON *survey_advice(const FramebufferGroup *group);
