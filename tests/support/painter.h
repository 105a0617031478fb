/* Real draws into a stage, and its pixels afterwards. */
#pragma once

#include "stage.h"

typedef struct {
    size_t count;
    uint32_t pixels[2 * 128 * 64];
} Picture;

/* Draws two triangles in each subpass, the second subpass through an input attachment, and reads the last colour or
 * resolve attachment back. The scene's contents say whether the first subpass is drawn from a secondary buffer. */
void paint(Stage *stage, uint32_t tint, Picture *picture);
