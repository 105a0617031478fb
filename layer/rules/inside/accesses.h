/* The rules of what shaders and draws do to render targets. */
#pragma once

#include "recording/accesses.h"

/* For a draw, a dispatch or a trace, before its accesses are logged. It updates the history of the subpass. */
void rules_accesses(Check *check, const Device *device, CommandBuffer *buffer, const Work *work);

/* For the draws of a secondary command buffer that `buffer` executes. */
void rules_executed_draws(Check *check, const Device *device, CommandBuffer *buffer, const CommandBuffer *secondary);
