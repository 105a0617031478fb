/* All that is known of each column of a frame, as popovers. The buttons of its strips open them. */
#pragma once

#include "output/page/context.h"

void write_details(const Page *page, const Timeline *timeline);
