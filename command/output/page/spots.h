/* Where in the frames each finding is, and the other commands that it names. */
#pragma once

#include "output/page/context.h"

/* Once the findings have their numbers, and the page has its timelines. */
void find_spots(Page *page);
void free_spots(Page *page);
