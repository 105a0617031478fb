/* The walk through an entry point and all that it calls. */
#pragma once

#include "spirv/reader.h"

/* Fills in the entry point's images and outputs, once the declarations have been read. */
void functions_walk(Reader *reader, SpirvEntryPoint *entry_point, uint32_t function);
