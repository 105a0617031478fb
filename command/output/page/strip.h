/* One strip of a frame, in SVG. */
#pragma once

#include "output/page/context.h"

/* As many steps as fit side by side. */
typedef struct {
    const cJSON *first, *end;
    int first_pass, passes; /* the first of a frame is 1 */
    int width;
    bool marked;
} Strip;

/* `rendered` says for each image whether any pass of the frame uses it. */
Strip strip_from(const Page *page, const cJSON *first, int first_pass, const bool rendered[MAX_FRAME_IMAGES]);
void write_strip(const Page *page, int frame, const Strip *strip, const bool rendered[MAX_FRAME_IMAGES]);

/* The innermost label of a pass, else its name, else null. */
const char *pass_title(const cJSON *step);
/* Null if the pass has no finding that is shown. */
const Listed *first_listed(const Page *page, const cJSON *step);
/* The colour of an image in a pass. */
const char *role_class(const cJSON *cell);
/* In SVG: the number of a finding, which leads to it. */
void write_badge(const Page *page, const Listed *listed, int x, int y);
