/* Leaves the SuspensionSteps of a command buffer in its summary. */
#pragma once

#include "replay/state.h"

/* After the walk. Unless that has set `may_suspend`, this reads only the start of the log. */
void suspension_finish(Replay *replay);
