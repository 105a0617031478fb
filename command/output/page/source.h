/* Places in the program, with their source lines. */
#pragma once

#include "output/page/context.h"

/* The frames of a stack from that one on, up to `most`. The first has so many lines around it, and its callers one at
 * most. Returns the first frame that is left, or null. */
const cJSON *write_stack(const Page *page, const cJSON *frame, int most, uint64_t around);
/* The same in short, with the command's name, which may be null. */
void write_recorded_lines(const Page *page, const char *call, const cJSON *frame);
