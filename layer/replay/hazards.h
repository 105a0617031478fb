/* The consumer for hazards. Accesses that the command buffer has made itself are compared at once. Those that come
 * before its first write of a subresource, and that write, go into the summary too. */
#pragma once

#include "replay/state.h"

/* `subpass` is the replay's. Their pass is the open one, and all its views have been found. */
void hazards_begin_pass(Replay *replay);
void hazards_end_subpass(Replay *replay);
void hazards_start_subpass(Replay *replay);
void hazards_end_pass(Replay *replay);
void hazards_draw(Replay *replay, DrawEntry *draw);

/* `image` is null for a barrier on none that is followed. */
void hazards_barrier(Replay *replay, const DependencyEntry *barrier, ReplayImage *image);
void hazards_write_queries(Replay *replay, const QueryRange *range);
void hazards_use(Replay *replay, const UseEntry *use, ReplayImage *image);
void hazards_execute(Replay *replay, const Summary *secondary);
/* Something may have ordered all that came before. */
void hazards_forget(Replay *replay);

/* Adds the last accesses to the summary. */
void hazards_finish(Replay *replay);
