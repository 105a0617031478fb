/* The errors and warnings of the page, each with its values, its picture, its source and its fix. */
#pragma once

#include "output/page/context.h"

/* Gives each finding that is shown its number. */
void list_findings(Page *page);
void write_findings(const Page *page);
/* The notes on wasted loads and stores, in the same form. */
void write_waste(const Page *page);
