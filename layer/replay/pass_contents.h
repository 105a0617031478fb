/* What a pass does to the contents of its attachments. Each is for the open pass, and its current subpass. */
#pragma once

#include "replay/state.h"

void contents_begin_pass(Replay *replay);
void contents_start_subpass(Replay *replay);
void contents_end_subpass(Replay *replay);
void contents_end_pass(Replay *replay);
void contents_draw(Replay *replay, const DrawEntry *draw, LogPosition position);

/* They come before the secondary command buffer's other steps, so a read of what they may have written is never taken
 * for one of undefined contents. */
void contents_execute_draws(Replay *replay, const Summary *secondary);
