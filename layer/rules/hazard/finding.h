/* The finding for two accesses that are not ordered. It points at the later one, whenever it is found. */
#pragma once

#include "hazards/hazard.h"

/* Reports and empties the list. Both commands have reached the driver long ago, so nothing is skipped. */
COLD void report_hazards(const Device *device, Hazards *hazards, Marks *marks);
