/* The render pass that does what a vkCmdBeginRendering asks for. */
#pragma once

#include "target.h"

/* What must stand before or after a pass, for the accesses that the program has not asked for. */
typedef enum { BARRIER_NONE, BARRIER_ATTACHMENTS, BARRIER_ALL } Barrier;

typedef struct {
    PassKey pass;
    const View *views[SLOT_COUNT];
    Barrier before, after;
} Translation;

void target_translate(const Target *target, const Abilities *abilities, Translation *out);
