/* A frame as the records of a report. */
#pragma once

#include "replay/trace.h"

/* Numbers the images that a frame uses, in the order of their first use. A barrier or an acquire is no use, unless it
 * has a finding. */
typedef struct {
    uint32_t count;
    bool incomplete; /* there are more */
    uint32_t images[MAX_FRAME_IMAGES];
} Rows;

void find_rows(Rows *rows, const Array *frame);
/* MAX_FRAME_IMAGES for an image that has none. */
uint32_t row_of(const Rows *rows, uint32_t image);
/* False for a step on an image without a row. */
bool is_shown(const Rows *rows, const TraceStep *step);

/* The caller holds the reporter's lock. */
void write_frame(Reporter *reporter, const Array *frame, const Rows *rows, uint64_t key, bool whole);
