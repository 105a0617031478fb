/* Render areas. Sums are 64 bits wide. */
#pragma once

#include "objects/device.h"

typedef struct {
    int64_t left, top, right, bottom;
} Box;

static inline Box box_of(const VkRect2D *area)
{
    return (Box){area->offset.x, area->offset.y, (int64_t)area->offset.x + area->extent.width,
                 (int64_t)area->offset.y + area->extent.height};
}

static inline bool box_holds(const Box *outer, const Box *inner)
{
    return inner->left >= outer->left && inner->top >= outer->top && inner->right <= outer->right &&
           inner->bottom <= outer->bottom;
}

/* One rectangle of a begin. */
typedef struct {
    const VkRect2D *rectangle;
    const char *root;    /* the parameter: "pRenderPassBegin" */
    const char *path;    /* within that; for an element, that of its array */
    uint32_t index;      /* NO_ATTACHMENT if it is no element */
    const Object *owner; /* optional */
    VkExtent2D room;     /* the framebuffer's size, which a fix stays within; 0 if there is none */
    VkExtent2D smallest; /* of the attachments, for a picture, and for a fix without a framebuffer; likewise */
} Area;

/* A null id is a rule that does not apply. */
typedef struct {
    const char *left, *top, *width, *height, *right, *bottom;
} AreaIds;

/* What an area must lie within. */
typedef struct {
    uint32_t width, height;
    const Object *framebuffer; /* null for the limits of the device */
} Bounds;

/* `bounds` may be null. */
void check_area(Check *check, const Area *area, const AreaIds *ids, const Bounds *bounds);

COLD const char *say_area(Check *check, const VkRect2D *area);
COLD void report_area(Check *check, const Area *area, const char *id, const char *fault, Value needed, const char *fix);
