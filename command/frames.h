/* The distinct frames that the records describe, merged over all processes. */
#pragma once

#include "base/map.h"
#include "findings/counts.h"
#include "source/stacks.h"

typedef struct Frame {
    struct Frame *next;
    cJSON *record;
    cJSON *steps;    /* the records of its steps; part of `record` */
    uint64_t writer; /* the process whose steps are taken */
    uint32_t step_count, passes;
    bool whole, marked;
    bool is_shared; /* another process has it too */
    uint64_t figures[FIGURE_VALUES];
} Frame;

/* Must not be moved. */
typedef struct {
    Frame *first, **end;
    uint64_t unrecorded; /* frames that were past a limit */
    Map by_key;
} Frames;

void frames_init(Frames *frames);
void frames_free(Frames *frames);

/* These take records. `process` is not 0. Its `command` may be null. */
void frames_add(Frames *frames, const cJSON *record, uint64_t process, const char *command);
/* A pass, a use or a barrier. Its stack is resolved if it is kept. */
void frames_add_step(Frames *frames, const Sources *sources, cJSON *record, uint64_t process);
void frames_add_tally(Frames *frames, const cJSON *record);
