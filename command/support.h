/* Small things that all of the command uses. */
#pragma once

#include "base/text.h"

enum {
    EXIT_FINDINGS = 1,
    EXIT_WRONG_CALL = 2,
    EXIT_NOT_LOADED = 3,
    EXIT_CANNOT_START = 126,
    EXIT_NOT_FOUND = 127,
    EXIT_SIGNALLED = 128,
};

/* One line on stderr, made harmless. */
PRINTF_LIKE(1, 2) void complain(const char *format, ...);

/* The command, unlike the layer, just ends when memory runs out. The caller frees what the others return. */
void *must(void *allocated);
PRINTF_LIKE(1, 2) char *formatted(const char *format, ...);

/* See text_add_harmless. Null stays null. */
char *harmless_copy(const char *string, bool keep_newlines);
