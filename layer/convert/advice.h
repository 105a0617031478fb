/* The C code that would make a group of classic framebuffers imageless for good. */
#pragma once

#include "state/framebuffer.h"

/* Prints it for the first framebuffer of each group. The framebuffer has no obstacle to conversion. */
void advise(Check *check, Device *device, const Framebuffer *framebuffer);
