/* From modules and offsets to source lines. */
#pragma once

#include "results.h"

/* Fills the places of every group. Their `file` and `module` are the system's bytes, not harmless text. */
void locate_sources(Results *results);
