/* Running the Khronos validation layer beside ours. */
#pragma once

#include "reader.h"
#include "run/environment.h"

/* False, after a complaint, if it is not installed. */
bool khronos_enable(Environment *environment);
/* After the run: notes the processes that went without it. */
void khronos_note_absence(Reader *reader);
