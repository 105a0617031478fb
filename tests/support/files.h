/* Scratch files, and what a test prints. */
#pragma once

#include <stddef.h>

/* A path in a folder of this process's own, which is removed at exit. Valid until the next call but three. */
const char *scratch_path(const char *name);

void file_put(const char *path, const void *data, size_t size);

/* "" for a missing file. Valid until the next call. */
const char *file_text(const char *path);

/* Everything written to stderr between the two. The result is file_text's. */
void capture_start(void);
const char *capture_end(void);
