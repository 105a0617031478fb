/* The program's source files. The caller frees the strings that these return. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    char *path; /* absolute, without a slash at its end */
    bool given; /* by --source-root */
} SourceRoot;

/* Without a folder given, the git checkout around the working directory, else that directory. Its path is null, after
 * a complaint, if the given folder does not exist. */
SourceRoot source_root_find(const char *given);
/* The part of the path below the root, within `path`; or null. */
const char *source_root_strip(const SourceRoot *root, const char *path);

/* Where a file that debug information names is now. `function`, which is optional, is defined in it. */
char *source_locate(const SourceRoot *root, const char *path, const char *function);
/* The line, trimmed, or null. `occurrence` counts the equal lines up to it. */
char *source_line(const char *path, uint64_t line, uint64_t *occurrence);
/* The lines from `first` to `last`, as far as the file has them, each cut short and ended by a newline; or null. */
char *source_lines(const char *path, uint64_t first, uint64_t last);
