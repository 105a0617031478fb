/* The frames of the page. */
#pragma once

#include "output/page/context.h"

/* Once the findings have their spots: numbers the frames that are shown, and gives each finding its first spot. */
void choose_frames(Page *page);
void write_frames(const Page *page);
