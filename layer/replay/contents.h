/* The consumer that turns entries into the ContentsSteps of the summary. It comes before that for layouts. */
#pragma once

#include "replay/state.h"

static inline bool contents_are_followed(const Device *device)
{
    return (device->groups & GROUP_CONTENTS) && !unknown_commands_may(device, MAY_CHANGE_LAYOUTS | MAY_CHANGE_PASSES);
}

/* For an image that has contents. */
void contents_barrier(Replay *replay, const ImageBarrierEntry *barrier, const ReplayImage *image);
void contents_use(Replay *replay, const UseEntry *use, const ReplayImage *image);

/* After contents_execute_draws. */
void contents_execute(Replay *replay, const Summary *secondary);
