/* A strip is a CSS grid. Its first column has the names. Its lines are the groups of labels, the headings, and then the
 * rows. The findings of a line follow it, on lines of their own. */
#include "output/page/strip.h"

#include "output/page/boxes.h"
#include "support.h"

#include <stdlib.h>
#include <string.h>

enum { GROUP_LINES = 3, NAME_CHARACTERS = 64, GROUP_CHARACTERS = 60 };

/* A finding, as far as it is in the strip. */
typedef struct {
    const Spot *spot;
    const Row *row;  /* below which it is drawn; null for the headings */
    int first, last; /* positions; the first is NOWHERE if it starts before the strip */
} Link;

typedef struct {
    const Page *page;
    FILE *file;
    const Strip *strip;
    const Timeline *timeline;
    Rows rows;
    Link *links;
    int link_count;
    int line; /* the last that is in use */
} Drawing;

static Rows find_rows(const Strip *strip)
{
    const Timeline *timeline = strip->timeline;
    const Cell **cells = must(calloc(2 * (size_t)timeline->cell_count + 1, sizeof(const Cell *)));
    int count = 0;
    for (int i = 0; i < strip->count; i++) {
        const Column *column = strip_column(strip, i);
        for (const Cell *cell = first_cell_of(timeline, column); cell < end_cell_of(timeline, column); cell++)
            if (!strip->only || is_about(strip->only, cell))
                cells[count++] = cell;
    }
    Rows rows = rows_of(timeline, cells, count);
    free((void *)cells);
    return rows;
}

/* Null if the strip does not have its cell. */
static const Row *row_of(const Drawing *drawing, const Spot *spot, const Point *point)
{
    if (point->cell == NOWHERE || position_of(drawing->strip, time_of(spot, point)) == NOWHERE)
        return NULL;
    for (const Row *row = drawing->rows.list; row < drawing->rows.list + drawing->rows.count; row++)
        if (row_has(row, &drawing->timeline->cells[point->cell]) &&
            (row->image != spot->image || parts_meet(&row->part, &spot->part)))
            return row;
    return NULL;
}

static void add_link(Drawing *drawing, const Spot *spot)
{
    const Strip *strip = drawing->strip;
    Link link = {.spot = spot, .first = strip->count, .last = NOWHERE};
    bool is_here = false;
    for (const Point *point = spot->points; point < spot->points + spot->count; point++) {
        int time = time_of(spot, point);
        int position = time > strip->times[strip->count - 1] ? strip->count - 1 : position_of(strip, time);
        is_here |= position_of(strip, time) != NOWHERE;
        link.first = position < link.first ? position : link.first;
        link.last = position > link.last ? position : link.last;
        link.row = link.row ? link.row : row_of(drawing, spot, point);
    }
    if (!is_here)
        return;
    drawing->links = must(realloc(drawing->links, ((size_t)drawing->link_count + 1) * sizeof link));
    drawing->links[drawing->link_count++] = link;
}

/* The classes of a box, or with a null row of a heading. The most severe finding wins. */
static const char *marks_at(const Drawing *drawing, const Row *row, int position)
{
    static const char *const classes[] = {" marked error",   " linked error", " marked warning",
                                          " linked warning", " marked note",  " linked note",
                                          " marked known",   " linked known", ""};
    size_t best = COUNT_OF(classes) - 1;
    for (int i = 0; i < drawing->link_count; i++) {
        const Spot *spot = drawing->links[i].spot;
        size_t rank = spot->group->standing == STANDING_KNOWN ? SEVERITY_NOTE + 1 : spot->group->severity;
        for (const Point *point = spot->points; point < spot->points + spot->count; point++) {
            size_t own = 2 * rank + (point->cause != NULL);
            if (own < best && time_of(spot, point) == drawing->strip->times[position] &&
                row_of(drawing, spot, point) == row)
                best = own;
        }
    }
    return classes[best];
}

static const char *words_for(const Spot *spot, const Point *point)
{
    static const char *const of_cause[][2] = {{"earlier", "earlier access"},
                                              {"closest", "falls short"},
                                              {"set", "layout set"},
                                              {"discarded", "contents lost"},
                                              {"drawn", "no output"}};
    static const char *const of_id[][2] = {{"READ-AFTER-WRITE", "read after write"},
                                           {"WRITE-AFTER-WRITE", "write after write"},
                                           {"WRITE-AFTER-READ", "write after read"},
                                           {"PRESENT-AFTER-WRITE", "present after write"},
                                           {"undefined-contents", "reads lost contents"},
                                           {"output-not-written", "reads lost contents"},
                                           {"wasted-store", "wasted store"},
                                           {"wasted-load", "wasted load"},
                                           {"VUID-vkDestroy", "destroyed in use"},
                                           {"VUID-vkFreeMemory", "freed in use"}};
    for (size_t i = 0; point->cause && i < COUNT_OF(of_cause); i++)
        if (json_is(point->cause, "label", of_cause[i][0]))
            return of_cause[i][1];
    if (point->cause)
        return json_string(point->cause, "label");
    for (size_t i = 0; i < COUNT_OF(of_id); i++)
        if (strstr(spot->group->finding.id, of_id[i][0]))
            return of_id[i][1];
    if (text_after(spot->group->call, "vkCreate"))
        return "created wrong";
    return json_is(json_first(spot->group->record, "causes"), "label", "set") ? "wrong layout" : tone_of(spot->group);
}

/* The tags of the points at one position, which is NOWHERE for those before the strip. */
static void write_tags(const Drawing *drawing, const Spot *spot, int position, int line)
{
    const Strip *strip = drawing->strip;
    bool is_open = false;
    for (int i = 1; i <= spot->count; i++) {
        const Point *point = &spot->points[i % spot->count];
        int time = time_of(spot, point);
        if (position == NOWHERE ? time >= strip->times[0] : time != strip->times[position])
            continue;
        if (!is_open)
            markup(drawing->file, "<div class=\"tags %s%s\" style=\"grid-area:%d/%d\">", tone_of(spot->group),
                   position == NOWHERE ? " before" : "", line, position + 2);
        is_open = true;
        markup(drawing->file, strip->only ? "<span" : "<a href=\"#finding-%d\"", spot->listed->number);
        markup(drawing->file, " class=\"tag%s\">", point->cause ? " cause" : "");
        if (!strip->only)
            markup(drawing->file, "<b>%d</b> ", spot->listed->number);
        char *where = position != NOWHERE ? NULL
                      : time < 0          ? formatted("in an earlier frame")
                                          : describe_column(drawing->timeline, time);
        markup(drawing->file, "%s%s", words_for(spot, point), where ? ": " : "");
        write_name(drawing->file, where, NAME_CHARACTERS);
        markup(drawing->file, strip->only ? "</span>" : "</a>");
        free(where);
    }
    markup(drawing->file, is_open ? "</div>" : "");
}

/* Links share a line where they do not meet. */
static void write_links(Drawing *drawing, const Row *row)
{
    int *ends = must(calloc((size_t)drawing->link_count + 1, sizeof *ends));
    int lines = 0;
    for (int i = 0; i < drawing->link_count; i++) {
        const Link *link = &drawing->links[i];
        if (link->row != row)
            continue;
        int own = 0;
        while (own < lines && ends[own] >= link->first)
            own++;
        lines += own == lines;
        ends[own] = link->last;
        int line = drawing->line + 1 + own;
        if (link->first != link->last)
            markup(drawing->file, "<div class=\"link %s\" style=\"grid-area:%d/%d/auto/%d\"></div>",
                   tone_of(link->spot->group), line, link->first + 2, link->last + 3);
        for (int position = link->first; position <= link->last; position++)
            write_tags(drawing, link->spot, position, line);
    }
    drawing->line += lines;
    free(ends);
}

/* From the command that has left the contents to one that reads them. */
static void write_arrow(const Drawing *drawing, const Row *row, int from, int to)
{
    const Strip *strip = drawing->strip;
    int first = NOWHERE;
    int end = 0;
    if (to < strip->times[0] || from > strip->times[strip->count - 1] || from == to)
        return;
    while (first + 1 < strip->count && strip->times[first + 1] <= from)
        first++;
    while (end < strip->count && strip->times[end] < to)
        end++;
    if (strip->only && position_of(strip, to) == NOWHERE)
        return;
    markup(drawing->file, "<div class=\"flow%s\" style=\"grid-area:%d/%d/auto/%d\"></div>",
           end == strip->count ? " on" : "", row->line, first + 2, end + 2);
}

static void write_flow(const Drawing *drawing, const Row *row)
{
    const Timeline *timeline = drawing->timeline;
    const uint32_t first = row->part.first[AXIS_ASPECT];
    const uint32_t last = row->part.end[AXIS_ASPECT] - 1;
    int from = INT32_MIN;
    bool is_lost = false;
    for (int start = drawing->strip->times[0] < 0 ? -timeline->column_count : 0; start <= 0 && !row->is_mixed;
         start += timeline->column_count) {
        for (int i = timeline->images[row->image].first_cell; i != NOWHERE; i = timeline->cells[i].next) {
            const Cell *cell = &timeline->cells[i];
            int time = start + step_of(timeline, cell)->column;
            if (!row_has(row, cell))
                continue;
            if (cell->keeps_rest && !cell->reads && !is_lost) /* the arrow of an earlier pass goes on behind it */
                continue;
            is_lost |= cell->drops_before[first] && cell->drops_before[last];
            if (cell->reads && !is_lost && !parts_meet(&cell->undefined, &row->part))
                write_arrow(drawing, row, from, time);
            from = cell->reads || cell->writes ? time : from;
            is_lost = (is_lost && !cell->writes) ||
                      (cell->drops_after[first] && cell->drops_after[last] && !cell->keeps_rest);
        }
    }
}

/* Of the row's first mip level. */
static Count length_in(const Row *row, const cJSON *record, const char *member)
{
    const uint32_t level = row->part.first[AXIS_LEVEL];
    const Count length = level < 32 ? json_count(record, member) >> level : 0;
    return length ? length : 1;
}

static void write_row_name(Drawing *drawing, const Row *row)
{
    const cJSON *record = drawing->timeline->images[row->image].record;
    char *name = describe_image(drawing->timeline, row->image);
    char *part = row->is_mixed ? NULL : describe_part(drawing->timeline, row->image, &row->part);
    markup(drawing->file, "\n<div class=\"row\" style=\"grid-row:%d\"><div class=\"name\"><b>", ++drawing->line);
    write_name(drawing->file, name, NAME_CHARACTERS);
    markup(drawing->file, part ? "</b> <span>%s</span> " : "</b> ", part);
    if (row == drawing->rows.list || row[-1].image != row->image) {
        markup(drawing->file, "<small>");
        write_name(drawing->file, json_string(record, "format"), NAME_CHARACTERS);
        markup(drawing->file, "</small> <small>%llu&times;%llu", length_in(row, record, "width"),
               length_in(row, record, "height"));
        markup(drawing->file, json_count(record, "samples") > 1 ? ", %llu samples</small>" : "</small>",
               (Count)json_count(record, "samples"));
    }
    markup(drawing->file, "</div></div>");
    free(name);
    free(part);
}

/* The labels of a column that are drawn on that line of groups, or with `outer` also those above. Null for none. */
static char *group_at(const Strip *strip, int position, int depth, bool outer)
{
    const Column *column = strip_column(strip, position);
    if (column->kind == STEP_BARRIER)
        return NULL;
    const cJSON *first = json_first(strip->timeline->steps[column->first_step].record, "labels");
    const cJSON *end = end_of_groups(strip->timeline, column);
    const cJSON *label = first;
    for (int i = 0; i < depth && label != end; i++)
        label = label->next;
    return label == end ? NULL : join_labels(outer ? first : label, depth + 1 < GROUP_LINES ? label->next : end);
}

static void write_group(const Drawing *drawing, const char *text, int first, int last)
{
    markup(drawing->file, "<div class=\"group\" style=\"grid-area:%d/%d/auto/%d\"><span>", drawing->line + 1, first + 2,
           last + 3);
    write_name(drawing->file, text, GROUP_CHARACTERS);
    markup(drawing->file, "</span></div>");
}

static void write_groups(Drawing *drawing, int depth)
{
    const Strip *strip = drawing->strip;
    bool any = false;
    for (int first = 0, last = 0; first < strip->count; first = ++last) {
        char *path = group_at(strip, first, depth, true);
        for (int i = first + 1; path && i < strip->count; i++) {
            char *other = group_at(strip, i, depth, true);
            last = other && strcmp(other, path) == 0 ? i : last;
            free(other);
            if (last != i && strip_column(strip, i)->kind != STEP_BARRIER)
                break;
        }
        char *own = group_at(strip, first, depth, false);
        if (own)
            write_group(drawing, own, first, last);
        any |= own != NULL;
        free(own);
        free(path);
    }
    drawing->line += any;
}

static void write_frame_groups(Drawing *drawing)
{
    int first = 0;
    while (drawing->strip->times[first] < 0)
        first++;
    if (!first)
        return;
    write_group(drawing, "an earlier frame", 0, first - 1);
    write_group(drawing, "this frame", first, drawing->strip->count - 1);
    drawing->line++;
}

void write_strip(const Page *page, const Strip *strip)
{
    Drawing drawing = {page, page->file, strip, strip->timeline, find_rows(strip), .line = 0};
    for (const Spot *spot = spots_of(page, strip->timeline); spot; spot = spot->next)
        if (!strip->only || spot == strip->only)
            add_link(&drawing, spot);
    markup(page->file, "<div class=\"strip%s\"><div style=\"grid-template-columns:var(--names)",
           strip->only ? " excerpt" : "");
    for (int i = 0; i < strip->count; i++)
        markup(page->file, " var(--%s)", width_name(strip, i));
    markup(page->file, "\">");
    write_frame_groups(&drawing);
    for (int depth = 0; depth < GROUP_LINES && !strip->only; depth++)
        write_groups(&drawing, depth);
    const int headings = ++drawing.line;
    for (int i = 0; i < strip->count; i++)
        write_heading(page, strip, i, headings, marks_at(&drawing, NULL, i));
    write_links(&drawing, NULL);
    for (Row *row = drawing.rows.list; row < drawing.rows.list + drawing.rows.count; row++) {
        write_row_name(&drawing, row);
        row->line = drawing.line += strip->only != NULL;
        write_flow(&drawing, row);
        for (int i = 0; i < strip->count; i++)
            write_box(page, strip, i, row, marks_at(&drawing, row, i));
        write_links(&drawing, row);
    }
    for (int i = 0; i < strip->count && !strip->only; i++)
        if (strip_column(strip, i)->kind != STEP_BARRIER)
            markup(page->file, "<div class=\"column\" style=\"grid-area:%d/%d/%d\"></div>", headings, i + 2,
                   drawing.line + 1);
    markup(page->file, "</div></div>\n");
    free(drawing.rows.list);
    free(drawing.links);
}
