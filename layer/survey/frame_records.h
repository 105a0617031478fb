/* A frame as the records of a report. */
#pragma once

#include "state/story.h"

/* Numbers the images of a frame in the order of their first use. All zero is empty. */
typedef struct {
    uint32_t count;
    uint32_t images[MAX_FRAME_IMAGES];
} Rows;

/* MAX_FRAME_IMAGES for one too many. */
uint32_t row_of(Rows *rows, uint32_t image);

/* The caller holds the reporter's lock, and `rows` is empty. */
void write_frame(Reporter *reporter, const Story *frame, Rows *rows, uint64_t key, bool whole);
