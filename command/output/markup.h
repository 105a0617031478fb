/* Writing XML and HTML. */
#pragma once

#include "base/compiler.h"

#include <stdio.h>

/* The format is markup, and knows only %s, %d, %llu and %f. Every string is written as harmless text, which is safe in
 * an element and between double quotes. A null one is empty. */
PRINTF_LIKE(2, 3) void markup(FILE *file, const char *format, ...);
