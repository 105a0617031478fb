/* Some columns of a frame, side by side, with a row for each part of an image that they use. */
#pragma once

#include "output/page/columns.h"

void write_strip(const Page *page, const Strip *strip);
