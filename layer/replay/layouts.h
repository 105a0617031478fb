/* The consumer for layouts. What the command buffer has set itself is compared at once. The rest goes into the summary.
 */
#pragma once

#include "replay/attachments.h"

/* At the start of the pass, and at its end. */
void layouts_load(Replay *replay, const Attachment *attachment);
void layouts_store(Replay *replay, const Attachment *attachment);

void layouts_use(Replay *replay, ReplayImage *image, const UseEntry *use);
void layouts_transition(Replay *replay, ReplayImage *image, const ImageBarrierEntry *barrier);
void layouts_execute(Replay *replay, const Summary *secondary);
void layouts_forget(Replay *replay);

/* Adds what the command buffer leaves behind to the summary. */
void layouts_finish(Replay *replay);
