/* What one column does to one row, and the heading of a column. Each is a button that opens its details. */
#pragma once

#include "output/page/columns.h"
#include "output/page/rows.h"

/* The colour of a cell. */
const char *role_class(const Timeline *timeline, const Cell *cell);
/* "colour 1". The caller frees it. */
char *describe_role(const Timeline *timeline, const Cell *cell);

/* The labels that are drawn above the headings, of a column that is no barrier: from the first up to this one. */
const cJSON *end_of_groups(const Timeline *timeline, const Column *column);

/* `classes` says how a finding marks it. */
void write_box(const Page *page, const Strip *strip, int position, const Row *row, const char *classes);
void write_heading(const Page *page, const Strip *strip, int position, int line, const char *classes);
