#include "output/page/boxes.h"

#include "support.h"

#include <stdlib.h>
#include <string.h>

enum { TITLE_CHARACTERS = 40, WORD_CHARACTERS = 64, BARRIERS_LISTED = 4 };

const char *role_class(const Timeline *timeline, const Cell *cell)
{
    const char *role = json_string(cell->record, "role") ? json_string(cell->record, "role") : "";
    if (step_of(timeline, cell)->kind != STEP_PASS)
        return cell->writes ? "written" : "read";
    if (strstr(role, "resolve"))
        return "written";
    if (strstr(role, "depth") || strstr(role, "stencil"))
        return "depth";
    return strstr(role, "colour") ? "colour" : "read";
}

char *describe_role(const Timeline *timeline, const Cell *cell)
{
    const char *role = json_string(cell->record, "role") ? json_string(cell->record, "role") : "?";
    int length = (int)strcspn(role, ",");
    if (step_of(timeline, cell)->kind == STEP_PASS && json_member(cell->record, "slot"))
        return formatted("%.*s %d%s", length, role, (int)(json_count(cell->record, "slot") & 0xffff), role + length);
    return formatted("%s", role);
}

/* Whether the nearest pass or command in that direction has all the labels of this one. */
static bool shares_labels(const Timeline *timeline, const Column *column, int direction)
{
    int other = (int)(column - timeline->columns) + direction;
    while (other >= 0 && other < timeline->column_count &&
           (timeline->columns[other].kind == STEP_BARRIER || timeline->columns[other].hidden))
        other += direction;
    if (other < 0 || other == timeline->column_count)
        return false;
    const cJSON *theirs = json_first(timeline->steps[timeline->columns[other].first_step].record, "labels");
    const cJSON *label = json_first(timeline->steps[column->first_step].record, "labels");
    for (; label && cJSON_Compare(label, theirs, true); label = label->next)
        theirs = theirs->next;
    return !label;
}

/* A label that only one column has is its title. */
const cJSON *end_of_groups(const Timeline *timeline, const Column *column)
{
    const cJSON *label = json_first(timeline->steps[column->first_step].record, "labels");
    while (label && label->next)
        label = label->next;
    return shares_labels(timeline, column, -1) || shares_labels(timeline, column, 1) ? NULL : label;
}

/* `image` is NOWHERE for the details of a whole column. */
static void open_button(FILE *file, const Strip *strip, const Column *column, int image, const char *class,
                        bool in_tab_order)
{
    markup(file, "<button class=\"%s\" popovertarget=\"details-%d-%d", class, strip->timeline->number,
           (int)(column - strip->timeline->columns));
    markup(file, image == NOWHERE ? "\"" : "-%d\"", image);
    markup(file, in_tab_order ? "" : " tabindex=\"-1\"");
}

/* Without the ending that most of them have. */
static void write_layout(FILE *file, const char *lead, const char *layout)
{
    if (!layout)
        return;
    const char *ending = strstr(layout, "_OPTIMAL") ? strstr(layout, "_OPTIMAL") : strstr(layout, "_KHR");
    char *shown = copy_of_start(layout, ending ? (size_t)(ending - layout) : strlen(layout));
    markup(file, *lead ? "<span class=\"layout\"><i>%s</i> " : "<span class=\"layout\">", lead);
    write_name(file, shown, WORD_CHARACTERS);
    markup(file, "</span>");
    free(shown);
}

static const char *member_for(const Row *row, const cJSON *record, const char *member, const char *of_stencil)
{
    return json_string(record, row->part.first[AXIS_ASPECT] && json_string(record, of_stencil) ? of_stencil : member);
}

static void write_operations(FILE *file, const Timeline *timeline, const Row *row, const Cell *cell)
{
    static const char *const members[][2] = {{"load", "store"}, {"stencil_load", "stencil_store"}};
    const cJSON *pass = step_of(timeline, cell)->record;
    for (uint32_t aspect = row->part.first[AXIS_ASPECT]; aspect < row->part.end[AXIS_ASPECT]; aspect++) {
        const char *load = json_string(cell->record, members[aspect][0]);
        const char *store = json_string(cell->record, members[aspect][1]);
        if (!load || !store)
            continue;
        bool is_second = aspect > row->part.first[AXIS_ASPECT] && json_string(cell->record, "load");
        if (is_second && json_is(cell->record, "load", load) && json_is(cell->record, "store", store))
            continue;
        markup(file, is_second ? "<span><i>stencil</i> " : "<span>");
        markup(file, "%s <u class=\"%s\">&rarr;&thinsp;%s</u></span>", json_member(pass, "resumes") ? "resumed" : load,
               cell->drops_after[aspect] ? "lost" : "", json_member(pass, "suspends") ? "suspended" : store);
    }
}

static void write_cell(FILE *file, const Strip *strip, const Column *column, const Row *row, const Cell *cell)
{
    const cJSON *record = cell->record;
    char *role = describe_role(strip->timeline, cell);
    open_button(file, strip, column, NOWHERE, role_class(strip->timeline, cell), false);
    markup(file, "><b>");
    write_name(file, role, WORD_CHARACTERS);
    markup(file, "</b>");
    free(role);
    if (row->is_mixed && json_string(record, "part"))
        markup(file, "<span>%s</span>", json_string(record, "part"));
    if (json_string(record, "view_format"))
        write_layout(file, "as", json_string(record, "view_format"));
    write_operations(file, strip->timeline, row, cell);
    if (cell->is_tile) {
        const Area area = area_of(step_of(strip->timeline, cell));
        markup(file, "<span class=\"layout\">%llu&times;%llu <i>at</i> %llu,&nbsp;%llu</span>", (Count)area.width,
               (Count)area.height, (Count)area.x, (Count)area.y);
    }
    const char *layout = member_for(row, record, "layout", "stencil_layout");
    const char *last = member_for(row, record, "to", "stencil_to");
    if (strip->only) {
        write_layout(file, "from", member_for(row, record, "from", "stencil_from"));
        write_layout(file, "in", layout);
    }
    if (strip->only || (strip->has_layouts && last && (!layout || strcmp(last, layout) != 0)))
        write_layout(file, "to", last);
    markup(file, "</button>");
}

/* All that have the row are one diamond, with the layout that the last leaves. A finding may be about any of them, so
 * its picture has the layouts of each. */
static void write_barriers(FILE *file, const Strip *strip, const Column *column, const Row *row)
{
    const Timeline *timeline = strip->timeline;
    const Cell *last = NULL;
    bool discards = false;
    int count = 0;
    for (const Cell *cell = first_cell_of(timeline, column); cell < end_cell_of(timeline, column); cell++) {
        if (step_of(timeline, cell)->kind == STEP_BARRIER && row_has(row, cell)) {
            last = cell;
            discards |= cell->drops_before[0];
            count++;
        }
    }
    if (!last)
        return;
    char *name = describe_image(timeline, row->image);
    bool has_words = strip->has_layouts || column->named;
    open_button(file, strip, column, column->kind == STEP_BARRIER ? row->image : NOWHERE,
                discards ? "barrier discards" : "barrier", true);
    markup(file, " aria-label=\"barrier on %s\"><em></em>", name);
    free(name);
    if (count > 1 && has_words)
        markup(file, "<span>%d barriers</span>", count);
    if (row->is_mixed && has_words)
        markup(file, "<span>%s</span>", count > 1 ? "on several parts" : json_string(last->record, "part"));
    bool lists = strip->only && count <= (row->is_mixed ? 1 : BARRIERS_LISTED);
    for (const Cell *cell = first_cell_of(timeline, column); lists && cell <= last; cell++) {
        if (step_of(timeline, cell)->kind != STEP_BARRIER || !row_has(row, cell))
            continue;
        write_layout(file, "from", json_string(cell->record, "from"));
        write_layout(file, "to", cell == last ? NULL : json_string(cell->record, "to"));
    }
    if (has_words && (count == 1 || !row->is_mixed))
        write_layout(file, strip->only ? "to" : "", json_string(last->record, "to"));
    markup(file, "</button>");
}

void write_box(const Page *page, const Strip *strip, int position, const Row *row, const char *classes)
{
    const Timeline *timeline = strip->timeline;
    const Column *column = strip_column(strip, position);
    const Cell *cell = first_cell_of(timeline, column);
    while (cell < end_cell_of(timeline, column) && !row_has(row, cell))
        cell++;
    if (cell == end_cell_of(timeline, column))
        return;
    markup(page->file, "<div class=\"box%s\" style=\"grid-area:%d/%d\">", classes, row->line, position + 2);
    for (const Cell *shown = NULL; cell < end_cell_of(timeline, column); cell++) {
        if (step_of(timeline, cell)->kind == STEP_BARRIER || !row_has(row, cell))
            continue;
        /* as when two stages sample it */
        if (!shown || step_of(timeline, shown)->kind != STEP_USE || !cJSON_Compare(shown->record, cell->record, true))
            write_cell(page->file, strip, column, row, cell);
        shown = cell;
    }
    write_barriers(page->file, strip, column, row);
    markup(page->file, "</div>");
}

static void write_title(FILE *file, const Strip *strip, const Column *column)
{
    const cJSON *record = strip->timeline->steps[column->first_step].record;
    const cJSON *label = strip->only ? json_first(record, "labels") : end_of_groups(strip->timeline, column);
    while (label && label->next)
        label = label->next;
    open_button(file, strip, column, NOWHERE, column->pass ? "pass" : "command", true);
    if (column->pass)
        markup(file, "><small>pass %d</small> <b>", column->pass);
    else
        markup(file, column->number ? "><small>%s %d</small> <b>" : "><small>%s</small> <b>",
               word_of(strip->timeline, column), column->number);
    write_name(file, label ? cJSON_GetStringValue(label) : json_string(record, "name"), TITLE_CHARACTERS);
    markup(file, "</b></button>");
}

void write_heading(const Page *page, const Strip *strip, int position, int line, const char *classes)
{
    const Timeline *timeline = strip->timeline;
    const Column *column = strip_column(strip, position);
    markup(page->file, "<div class=\"head%s\" style=\"grid-area:%d/%d\"", classes, line, position + 2);
    if (!strip->only) {
        markup(page->file, " id=\"");
        write_column_id(page->file, timeline, strip->times[position]);
        markup(page->file, "\"");
    }
    markup(page->file, ">");
    if (column->kind != STEP_BARRIER) {
        write_title(page->file, strip, column);
    } else if (has_memory_barrier(timeline, column)) {
        open_button(page->file, strip, column, NOWHERE, "barrier", true);
        markup(page->file, " aria-label=\"memory barrier\"><em></em><span>%s</span></button>",
               strip->has_layouts || column->named ? "memory barrier" : "");
    } else if (strip->only) {
        markup(page->file, "<small>barrier</small>");
    }
    markup(page->file, "</div>");
}
