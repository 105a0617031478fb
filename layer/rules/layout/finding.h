/* The finding for a wrong layout. It points at the begin, whenever it is found. */
#pragma once

#include "replay/mismatches.h"

/* Reports and empties the list. Each begin has reached the driver long ago, so nothing is skipped. */
COLD void report_layout_mismatches(const Device *device, Mismatches *mismatches, Marks *marks);
