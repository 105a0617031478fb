/* Counts framebuffers by group, for advice and for the HTML page. A group is those from one place in the program that
 * differ in nothing but their size and their views. */
#pragma once

#include "state/framebuffer.h"

/* False when memory has run out. */
bool census_open(Device *device);
void census_close(Device *device);

/* The rest is for a device that has one. */

/* After a creation, with no lock held. `convertible` is for a classic framebuffer that has an imageless equivalent. */
COLD void census_enter(Check *check, Device *device, Framebuffer *framebuffer, bool convertible);
/* The caller holds the device's lock. */
COLD void census_leave(const Framebuffer *framebuffer);

/* At the end of the device or of the process: a note for each group that has had none, the largest saving first. */
COLD void census_advise(Check *check, Device *device);
