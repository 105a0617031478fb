/* Which frames the page shows, and the parts of each: a heading, an overview, and strips. */
#pragma once

#include "output/page/context.h"

/* The findings must have been listed. */
void choose_frames(Page *page);
void write_frames(const Page *page);
