/* Debug labels and the names of objects, without the parts that change from frame to frame or from run to run. The
 * layer tells repeats apart by them, and the command the lines of a baseline. */
#pragma once

#include "base/text.h"

/* Adds the name with one # for each number, address and UUID: "Frame 17 > Bloom 0x5591c0" becomes "Frame # > Bloom #".
 * The result is never longer than the name. Baselines hold its results, so they must stay as they are. */
void text_add_stable_name(Text *text, const char *name);
uint64_t stable_name_hash(const char *name, uint64_t seed);
