/* The finding for a wrong layout. It points at the command that expects another, whenever it is found. */
#pragma once

#include "replay/mismatches.h"

/* Reports and empties the list. Each command has reached the driver long ago, so nothing is skipped. */
COLD void report_layout_mismatches(const Device *device, Mismatches *mismatches, Marks *marks);
