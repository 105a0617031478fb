#include "output/page/details.h"

#include "output/page/boxes.h"
#include "output/page/source.h"
#include "support.h"

#include <inttypes.h>
#include <stdlib.h>

static void write_members(FILE *file, const cJSON *record, const char *const members[][2], size_t count)
{
    for (size_t i = 0; i < count; i++)
        write_value(file, members[i][1], json_string(record, members[i][0]), NULL);
}

/* It frees the value. */
static void write_phrase(FILE *file, const char *label, char *value)
{
    write_value(file, label, value, NULL);
    free(value);
}

/* Where the contents that a cell reads come from. */
static char *describe_origin(const Timeline *timeline, const Cell *cell)
{
    const uint32_t first = cell->part.first[AXIS_ASPECT];
    const uint32_t last = cell->part.end[AXIS_ASPECT] - 1;
    const bool is_undefined = parts_meet(&cell->undefined, &cell->part);
    for (int i = (int)(cell - timeline->cells); i != NOWHERE; i = timeline->cells[i].previous) {
        const Cell *other = &timeline->cells[i];
        bool writes = other != cell && other->writes;
        bool drops = (other != cell && other->drops_after[first] && other->drops_after[last]) ||
                     (!writes && other->drops_before[first] && other->drops_before[last]);
        if (!parts_meet(&other->part, &cell->part) || (!drops && !writes))
            continue;
        if (is_undefined && !drops)
            break;
        char *column = describe_column(timeline, step_of(timeline, other)->column);
        char *origin =
            formatted("%s by %s%s", drops ? "discarded" : "last written", column,
                      other->keeps_rest ? " in its render area, and written by earlier passes elsewhere" : "");
        free(column);
        return origin;
    }
    return formatted("%s", is_undefined ? "undefined, as the finding explains"
                                        : "from before this frame, or from a write that the layer cannot see");
}

static void write_cell(const Page *page, const Timeline *timeline, const Cell *cell)
{
    static const char *const members[][2] = {{"format", "format"},
                                             {"view_format", "view's format"},
                                             {"load", "loadOp"},
                                             {"store", "storeOp"},
                                             {"stencil_load", "stencil loadOp"},
                                             {"stencil_store", "stencil storeOp"},
                                             {"from", "initialLayout"},
                                             {"layout", "layout"},
                                             {"to", "finalLayout"},
                                             {"stencil_from", "stencil initialLayout"},
                                             {"stencil_layout", "stencil layout"},
                                             {"stencil_to", "stencil finalLayout"}};
    const cJSON *step = step_of(timeline, cell)->record;
    char *name = describe_image(timeline, cell->image);
    char *part = describe_part(timeline, cell->image, &cell->part);
    char *role = describe_role(timeline, cell);
    markup(page->file, "<h5>%s%s%s <small>%s", name, part ? ", " : "", part ? part : "", role);
    if (json_member(cell->record, "attachment") && json_count(step, "subpasses"))
        markup(page->file, ", attachment %llu", (Count)json_count(cell->record, "attachment"));
    markup(page->file, "</small></h5><table>");
    write_members(page->file, cell->record, members, COUNT_OF(members));
    if (json_string(step, "stage"))
        write_phrase(page->file, "descriptor",
                     formatted("set %" PRIu64 ", binding %" PRIu64 ", in %s", json_count(step, "set"),
                               json_count(step, "binding"), json_string(step, "stage")));
    if (cell->reads)
        write_phrase(page->file, "contents", describe_origin(timeline, cell));
    if (json_member(step, "in_pass") && json_first(step, "stack"))
        write_phrase(page->file, "first drawn at", describe_place(page, json_first(step, "stack")));
    markup(page->file, "</table>");
    free(name);
    free(part);
    free(role);
}

static void write_barrier(const Page *page, const Timeline *timeline, const Step *step)
{
    static const char *const layouts[][2] = {{"from", "oldLayout"}, {"to", "newLayout"}};
    static const char *const masks[][2] = {{"src_stages", "srcStageMask"},
                                           {"src_access", "srcAccessMask"},
                                           {"dst_stages", "dstStageMask"},
                                           {"dst_access", "dstAccessMask"}};
    const Cell *cell = step->first_cell < step->end_cell ? &timeline->cells[step->first_cell] : NULL;
    char *name = cell ? describe_image(timeline, cell->image) : formatted("no render target");
    char *part = cell ? describe_part(timeline, cell->image, &cell->part) : NULL;
    markup(page->file, "<h5>A barrier that names %s%s%s</h5><table>", name, part ? ", " : "", part ? part : "");
    write_members(page->file, cell ? cell->record : NULL, layouts, COUNT_OF(layouts));
    write_members(page->file, step->record, masks, COUNT_OF(masks));
    write_phrase(page->file, "labels", join_labels(json_first(step->record, "labels"), NULL));
    markup(page->file, "</table>");
    write_recorded_lines(page, json_string(step->record, "call"), json_first(step->record, "stack"));
    free(name);
    free(part);
}

static void write_command(const Page *page, const cJSON *record)
{
    static const char *const members[][2] = {{"name", "render pass"}, {"view_mask", "view mask"}};
    const cJSON *area = json_member(record, "area");
    markup(page->file, "<table>");
    write_phrase(page->file, "labels", join_labels(json_first(record, "labels"), NULL));
    write_members(page->file, record, members, COUNT_OF(members));
    if (area)
        write_phrase(page->file, "render area",
                     formatted("%" PRIu64 "x%" PRIu64 " at (%.0f, %.0f)", json_count(area, "width"),
                               json_count(area, "height"), cJSON_GetNumberValue(json_member(area, "x")),
                               cJSON_GetNumberValue(json_member(area, "y"))));
    if (json_count(record, "subpasses") > 1)
        write_phrase(page->file, "subpasses", formatted("%" PRIu64, json_count(record, "subpasses")));
    markup(page->file, "</table>");
}

/* A column of barriers has one for each image, and one with NOWHERE for those that name none. */
static void write_popover(const Page *page, const Timeline *timeline, int index, int image)
{
    const Column *column = &timeline->columns[index];
    char *id = image == NOWHERE ? formatted("details-%d-%d", timeline->number, index)
                                : formatted("details-%d-%d-%d", timeline->number, index, image);
    char *title = describe_column(timeline, index);
    markup(page->file,
           "<aside popover id=\"%s\"><button popovertarget=\"%s\" popovertargetaction=\"hide\" "
           "autofocus>Close</button><h4>Frame %d, %s</h4>",
           id, id, timeline->number, title);
    if (column->kind != STEP_BARRIER)
        write_command(page, timeline->steps[column->first_step].record);
    for (const Step *step = &timeline->steps[column->first_step]; step < &timeline->steps[column->end_step]; step++) {
        int own = step->first_cell < step->end_cell ? timeline->cells[step->first_cell].image : NOWHERE;
        if (step->kind == STEP_BARRIER && (column->kind != STEP_BARRIER || own == image))
            write_barrier(page, timeline, step);
        for (int i = step->first_cell; step->kind != STEP_BARRIER && i < step->end_cell; i++)
            write_cell(page, timeline, &timeline->cells[i]);
    }
    const cJSON *record = timeline->steps[column->first_step].record;
    if (column->kind != STEP_BARRIER) {
        markup(page->file, "<h5>%s</h5>", json_string(record, "call"));
        write_recorded_lines(page, NULL, json_first(record, "stack"));
    }
    markup(page->file, "</aside>\n");
    free(id);
    free(title);
}

void write_details(const Page *page, const Timeline *timeline)
{
    for (int index = 0; index < timeline->column_count; index++) {
        const Column *column = &timeline->columns[index];
        bool written[1 + MAX_FRAME_IMAGES] = {column->kind == STEP_BARRIER && !has_memory_barrier(timeline, column)};
        for (int i = column->first_step; i < column->end_step && !column->hidden; i++) {
            const Step *step = &timeline->steps[i];
            bool has_image = column->kind == STEP_BARRIER && step->first_cell < step->end_cell;
            int image = has_image ? timeline->cells[step->first_cell].image : NOWHERE;
            if (!written[1 + image])
                write_popover(page, timeline, index, image);
            written[1 + image] = true;
        }
    }
}
