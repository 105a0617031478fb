/* The layouts that one command buffer gives its images, whatever they were before. A command pool keeps one, and
 * reuses its memory. */
#pragma once

#include "objects/image.h"

typedef struct {
    const Image *image;
    LayoutMap *layouts;
} SketchedImage;

/* Must not be moved. */
typedef struct {
    Map by_image;
    SketchedImage *images;
    uint32_t count, made, capacity; /* the first `made` have a map */
    LayoutMap *brief;               /* of the one FOLLOW_BRIEFLY image that is known; optional */
} Sketch;

/* Null when memory has run out. */
Sketch *sketch_new(const Allocator *allocator);
/* Accepts null. */
void sketch_free(const Allocator *allocator, Sketch *sketch);

void sketch_forget(Sketch *sketch);

/* Null if nothing is known of the image. */
static inline const LayoutMap *sketch_find(const Sketch *sketch, const Image *image)
{
    return map_probe(&sketch->by_image, (uintptr_t)image);
}

/* For a change to the image. Null when memory has run out. */
LayoutMap *sketch_change(const Allocator *allocator, Sketch *sketch, const Image *image);
