/* The other commands that a finding names, in the frame that has the finding. */
#pragma once

#include "output/page/context.h"

/* Null if the finding has none with that label. */
const cJSON *cause_called(const Group *group, const char *label);

/* Adds a point for each that it finds. The spot has its first point, and an image. */
void link_causes(Spot *spot);
