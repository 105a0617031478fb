#include "replay/sketch.h"

Sketch *sketch_new(const Allocator *allocator)
{
    Sketch *sketch = memory_take_zeroed(allocator, sizeof *sketch);
    if (sketch)
        map_init(&sketch->by_image);
    return sketch;
}

void sketch_free(const Allocator *allocator, Sketch *sketch)
{
    if (!sketch)
        return;
    for (uint32_t i = 0; i < sketch->made; i++)
        layout_map_free(allocator, sketch->images[i].layouts);
    memory_free(allocator, sketch->images);
    map_clear(&sketch->by_image, allocator);
    memory_free(allocator, sketch);
}

void sketch_forget(Sketch *sketch)
{
    while (sketch->count)
        map_remove(&sketch->by_image, (uintptr_t)sketch->images[--sketch->count].image);
    sketch->brief = NULL;
}

static LayoutMap *add_image(const Allocator *allocator, Sketch *sketch, const Image *image)
{
    if (sketch->count == sketch->made) {
        bool room = memory_grow(allocator, &sketch->images, sketch->made, &sketch->capacity, sizeof(SketchedImage));
        LayoutMap *fresh = room ? layout_map_new(allocator) : NULL;
        if (!fresh)
            return NULL;
        sketch->images[sketch->made++].layouts = fresh;
    }
    SketchedImage *next = &sketch->images[sketch->count];
    if (!map_put(&sketch->by_image, allocator, (uintptr_t)image, next->layouts))
        return NULL;
    sketch->count++;
    next->image = image;
    layout_map_fill(next->layouts, (LayoutState){.layout = LAYOUT_UNKNOWN});
    return next->layouts;
}

LayoutMap *sketch_change(const Allocator *allocator, Sketch *sketch, const Image *image)
{
    LayoutMap *layouts = map_probe(&sketch->by_image, (uintptr_t)image);
    if (!layouts)
        layouts = add_image(allocator, sketch, image);
    if (image_following(image) != FOLLOW_ALWAYS) {
        if (sketch->brief && sketch->brief != layouts)
            layout_map_fill(sketch->brief, (LayoutState){.layout = LAYOUT_UNKNOWN});
        sketch->brief = layouts;
    }
    return layouts;
}
