/* The finding for a wrong layout. It points at the begin, whenever it is found. */
#pragma once

#include "rules/layout/playback.h"

/* Reports and frees the list. `submit` is the check of the submit, or null at the end of a recording. The begin has
 * reached the driver long ago, so nothing is skipped. The place of each mark is the end of its begin in the log. */
COLD void report_wrong_layouts(const Device *device, WrongLayout *wrong, const Check *submit, Marks *marks);
