/* Suspended passes, over the command buffers of one batch or of one vkCmdExecuteCommands. */
#pragma once

#include "rules/rules.h"

/* A command in one of them. Its buffer is null if there is none. */
typedef struct {
    const CommandBuffer *buffer;
    uint32_t index, entry;
} SuspensionPlace;

/* The caller sets the first two, and zeroes the rest. */
typedef struct {
    BufferUse use;
    uint32_t batch;
    bool unknown; /* whether a pass is suspended */
    bool reported;
    SuspensionPlace suspended, action, pass; /* the last two are the first since the suspension */
} Suspension;

/* For each command buffer in turn, which is null if it is not known. */
void rules_suspension(Check *check, const Device *device, Suspension *state, const CommandBuffer *buffer,
                      uint32_t index);

/* After the last of a batch. */
void rules_suspension_end(Check *check, const Device *device, const Suspension *state);
