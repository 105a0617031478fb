/* Turns the call sites of a record into stacks of the program's own functions and lines. */
#pragma once

#include "source/files.h"
#include "source/symbols.h"

enum { STACK_DEPTH = 8 }; /* what is shown of a call, and what tells two calls apart */

typedef struct {
    Symbols *symbols; /* null to leave the file system alone */
    SourceRoot root;
} Sources;

/* Gives `owner`, which has a `call_site`, the `stack` that docs/report-format.md describes. One that it has is kept, as
 * it was made when the modules were as they ran. `call` is the Vulkan command, or "" for a creation. */
void stack_resolve(const Sources *sources, cJSON *owner, const char *call, int depth);

/* The innermost frame below the root, since a code host can show only the files of the checkout; else the innermost. */
const cJSON *frame_to_show(const cJSON *stack, const SourceRoot *root);
