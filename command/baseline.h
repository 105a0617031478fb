/* The findings that a project knows of: one line for each place and context, in the form that docs/command.md
 * describes. */
#pragma once

#include "base/map.h"
#include "group.h"

#include <stdio.h>

typedef struct {
    char *place;      /* with the context, if there is one; owns `text` too */
    const char *text; /* the source line, or "" */
    size_t line;
    size_t matches;   /* how many contexts it has stood for */
    bool any_context; /* it is from a baseline of release 1.0 */
} BaselineEntry;

/* Must not be moved. */
typedef struct {
    BaselineEntry *entries; /* sorted */
    size_t count;
    Map places; /* those that have taken an entry */
} Baseline;

void baseline_init(Baseline *baseline);
void baseline_free(Baseline *baseline);

/* False, after a complaint that names the line, for what is not a baseline. */
bool baseline_parse(Baseline *baseline, const char *data, size_t size, const char *name);
/* The same for a file, which need not end. */
bool baseline_read(Baseline *baseline, FILE *file, const char *name);
/* Whether a file that starts so is plainly a baseline. */
bool baseline_starts(const char *text);

/* Whether the group is known. Each entry stands for one place and context, and the first to match takes it. */
bool baseline_match(Baseline *baseline, const Group *group);

/* Of the errors and warnings that are not muted. */
void baseline_write(FILE *file, const Group *first);
