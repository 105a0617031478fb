#include "rules/area.h"

#include "rules/remedies.h"

#include <inttypes.h>
#include <string.h>

const char *say_area(Check *check, const VkRect2D *area)
{
    return say(check, "%ux%u at (%d, %d)", area->extent.width, area->extent.height, area->offset.x, area->offset.y);
}

static const char *say_path(Check *check, const Area *area)
{
    return area->index == NO_ATTACHMENT ? say(check, "%s->%s", area->root, area->path)
                                        : say(check, "%s->%s[%u]", area->root, area->path, area->index);
}

void report_area(Check *check, const Area *area, const char *id, const char *fault, Value needed, const char *fix)
{
    report_error(
        check, NO_ATTACHMENT,
        &(Finding){.id = id,
                   .path = say_path(check, area),
                   .message = say(check, "the render area %s", fault),
                   .needed = needed,
                   .found = {.label = "area", .value = say_area(check, area->rectangle)},
                   .fix = fix,
                   .objects = {area->owner},
                   .picture = &(Picture){{{area->smallest.width ? "attachment" : NULL, {.extent = area->smallest}},
                                          {area->room.width ? "framebuffer" : NULL, {.extent = area->room}},
                                          {"render area", *area->rectangle}}}});
}

/* One direction of an area. */
typedef struct {
    const char *offset, *extent, *before, *after;
    int64_t start, end, limit, room; /* the last two are 0 if they are not known */
} Span;

/* The statements that make it start at or after 0, and end within its limit. */
static COLD const char *say_clamp(Check *check, const Area *area, const Span *span)
{
    const char *path = say_path(check, area);
    const char *name = strrchr(path, '>') ? strrchr(path, '>') + 1 : path;
    name += *name == '.';
    int64_t limit = span->room ? span->room : span->limit;
    int64_t start = span->start < 0 || (limit && span->start >= limit) ? 0 : span->start;
    int64_t size = span->end - span->start;
    bool fits = size > 0 && (!limit || start + size <= limit);
    const char *moved = start != span->start ? say(check, "%s.offset.%s = 0;", name, span->offset) : "";
    if (fits)
        return moved;
    const char *value =
        size || span->room ? say(check, "%" PRId64, limit - start) : say(check, "the %s to render", span->extent);
    return say(check, "%s%s%s.extent.%s = %s;", moved, *moved ? " " : "", name, span->extent, value);
}

static COLD Value bounds_value(Check *check, const Bounds *bounds)
{
    return (Value){bounds->framebuffer ? "size" : "at most", say(check, "%ux%u", bounds->width, bounds->height),
                   bounds->framebuffer ? say_object(check, bounds->framebuffer)
                                       : "maxFramebufferWidth and maxFramebufferHeight"};
}

static void check_span(Check *check, const Area *area, const Span *span, const char *const ids[3], const Bounds *bounds)
{
    if (ids[0] && span->start < 0)
        report_area(check, area, ids[0], say(check, "starts %s the framebuffer", span->before), (Value){0},
                    say_clamp(check, area, span));
    if (ids[1] && span->end == span->start)
        report_area(check, area, ids[1], say(check, "has no %s", span->extent), (Value){0},
                    say_either(check, say_clamp(check, area, span),
                               "if there is nothing to draw, as while a window is minimised, leave the pass out"));
    if (ids[2] && bounds && span->end > span->limit)
        report_area(check, area, ids[2],
                    bounds->framebuffer
                        ? say(check, "reaches past the framebuffer's %s edge", span->after)
                        : say(check, "reaches past the %s edge of the largest framebuffer", span->after),
                    bounds_value(check, bounds),
                    say_grow_or_shrink(
                        check,
                        bounds->framebuffer
                            ? "if the window has grown, recreate the framebuffer and its attachments at the new size"
                            : NULL,
                        say_clamp(check, area, span), span->start != 0));
}

void check_area(Check *check, const Area *area, const AreaIds *ids, const Bounds *bounds)
{
    Box box = box_of(area->rectangle);
    VkExtent2D room = area->room.width ? area->room : area->smallest;
    check_span(check, area,
               &(Span){"x", "width", "left of", "right", box.left, box.right, bounds ? bounds->width : 0, room.width},
               (const char *const[]){ids->left, ids->width, ids->right}, bounds);
    check_span(check, area,
               &(Span){"y", "height", "above", "bottom", box.top, box.bottom, bounds ? bounds->height : 0, room.height},
               (const char *const[]){ids->top, ids->height, ids->bottom}, bounds);
}
