/* The consumer that makes the trace for the HTML page. */
#pragma once

#include "replay/state.h"

/* It takes the news of a finding out of the log, so that it is told once. */
COLD void tracer_add(Replay *replay, Entry *entry);
COLD void tracer_execute(Replay *replay, const Summary *secondary);
