/* The one walk over the log of a command buffer. It offers each entry to its consumers, none of which knows how a pass
 * was begun, and leaves the summary. It takes no lock and reports nothing. */
#pragma once

#include "hazards/hazard.h"
#include "replay/mismatches.h"

/* At the end of recording. It adds the mistakes that the command buffer shows by itself. False if the log or the
 * summary could not grow; the summary then says only that all layouts are unknown. */
bool replay_log(const Device *device, CommandBuffer *buffer, Mismatches *mismatches, Hazards *hazards);

/* Makes only the trace of what has been recorded so far. Other threads are free to destroy what the log names, so the
 * caller holds the device's lock. */
COLD void replay_trace(const Device *device, CommandBuffer *buffer);
