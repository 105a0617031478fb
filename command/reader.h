/* Reads a report, as docs/report-format.md describes it. */
#pragma once

#include "results.h"

#include <stdio.h>

/* False, after a complaint that names the line, for what is not a report. A record that was cut off gets a warning.
 * Each whole record is also added to the stream `copy`, if that is not null. */
bool read_report(Results *results, FILE *report, const char *name, FILE *copy);
