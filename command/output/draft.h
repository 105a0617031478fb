/* A file that is written under another name and then takes its place, so that it is there whole or not at all. */
#pragma once

#include <stdbool.h>
#include <stdio.h>

typedef struct {
    FILE *file; /* to write to */
    const char *target;
    char *path; /* null if the target's folder takes no new file */
} Draft;

/* `target` comes from write_target. Both functions set errno if they fail. */
bool draft_open(Draft *draft, const char *target);
/* Replaces the target if `keep` is true and all was written. Ends the draft either way. */
bool draft_close(Draft *draft, bool keep);

/* From the start of `from`. Each write has whole lines, as other processes may be appending too. */
bool copy_lines(FILE *from, FILE *to);
