/* From a module and an offset to functions and lines, through the module's symbols and debug information. */
#pragma once

#include "json.h"

typedef struct Symbols Symbols;

Symbols *symbols_new(void);
void symbols_free(Symbols *symbols);

/* Adds to `frames` what one frame of a call site stands for, innermost first: the functions that were inlined there,
 * and the one that holds them. Each has `module` and `offset`, and `function`, `file` and `line` as far as they are
 * certain. A frame whose code may have been inlined from elsewhere, for all that is known, has `unsure` too.
 *
 * For the innermost frame, `call` is the Vulkan command or "". A function that ended by jumping to that has left no
 * frame, and is added too. Otherwise `call` is null. */
void symbols_expand(Symbols *symbols, const cJSON *frame, const char *call, cJSON *frames);
