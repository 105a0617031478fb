/* Reads of undefined contents, as findings. */
#pragma once

#include "queue/contents.h"

/* With no lock held. It frees the list. */
COLD void report_lost_contents(const Device *device, LostContents *first, Marks *marks);
