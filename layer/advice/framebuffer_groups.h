/* Counts framebuffers by group, for advice and for the HTML page. A group is those from one place in the program that
 * differ in nothing but their size and their views. */
#pragma once

#include "objects/framebuffer.h"

/* False when memory has run out. */
bool framebuffer_groups_open(Device *device);
void framebuffer_groups_close(Device *device);

/* The rest is for a device that has one. */

/* After a creation, with no lock held. `convertible` is for a classic framebuffer that has an imageless equivalent. */
COLD void framebuffer_groups_enter(Check *check, Device *device, Framebuffer *framebuffer, bool convertible);
/* After the program has named a framebuffer, with no lock held. */
COLD void framebuffer_groups_name(Device *device, const Framebuffer *framebuffer, const char *name);
/* The caller holds the device's lock. */
COLD void framebuffer_groups_leave(const Framebuffer *framebuffer);

/* At the end of the device or of the process: a note for each group that has had none, the largest saving first,
 * and one note for all that save nothing. */
COLD void framebuffer_groups_advise(Check *check, Device *device);
