#include "output/page/findings.h"

#include "findings/wording.h"
#include "support.h"

#include <stdlib.h>
#include <string.h>

enum { FINDINGS_SHOWN = 500, PICTURE_WIDTH = 340, PICTURE_HEIGHT = 170, PICTURE_MARGIN = 6 };

/* New errors, new warnings, and then those of the baseline. 0 is not shown. */
enum { RANKS = 3 };

static int rank_of(const Group *group)
{
    if (group->severity == SEVERITY_NOTE || group->standing == STANDING_MUTED || !group_leads(group))
        return 0;
    return group->standing == STANDING_KNOWN ? RANKS : 1 + (group->severity == SEVERITY_WARNING);
}

void list_findings(Page *page)
{
    int number = 0;
    for (int rank = 1; rank <= RANKS; rank++) {
        for (const Group *group = page->results->first; group; group = group->next) {
            if (rank_of(group) == rank && number < FINDINGS_SHOWN)
                page->listed[group->serial] = (Listed){.number = ++number, .severity = group->severity};
            else
                page->findings_left_out += rank_of(group) == rank;
        }
    }
}

typedef struct {
    double x, y, width, height;
} Box;

/* Within what Vulkan's types hold, whatever a report says. */
static double coordinate(const cJSON *box, const char *key, double least)
{
    double value = cJSON_GetNumberValue(json_member(box, key));
    return value >= least && value <= UINT32_MAX ? value : 0;
}

static Box box_of(const cJSON *box)
{
    return (Box){coordinate(box, "x", INT32_MIN), coordinate(box, "y", INT32_MIN), coordinate(box, "width", 0),
                 coordinate(box, "height", 0)};
}

static const char *class_of(const cJSON *box)
{
    static const char *const known[] = {"attachment", "declared", "framebuffer", "cleared"};
    for (size_t i = 0; i < COUNT_OF(known); i++)
        if (json_is(box, "label", known[i]))
            return known[i];
    return "area";
}

/* Equal boxes are drawn once, as the last of them. */
static const cJSON *drawn_as(const cJSON *item)
{
    const Box box = box_of(item);
    const cJSON *last = item;
    for (const cJSON *other = item->next; other; other = other->next) {
        const Box same = box_of(other);
        if (same.x == box.x && same.y == box.y && same.width == box.width && same.height == box.height)
            last = other;
    }
    return last;
}

static double larger(double a, double b)
{
    return a > b ? a : b;
}

static void write_picture(FILE *file, const cJSON *first)
{
    double left = 0;
    double top = 0;
    double right = 1;
    double bottom = 1;
    for (const cJSON *item = first; item; item = item->next) {
        Box box = box_of(item);
        left = -larger(-left, -box.x);
        top = -larger(-top, -box.y);
        right = larger(right, box.x + box.width);
        bottom = larger(bottom, box.y + box.height);
    }
    double scale = 1 / larger((right - left) / PICTURE_WIDTH, (bottom - top) / PICTURE_HEIGHT);
    markup(file, "<figure><svg role=\"img\" aria-label=\"the sizes, to scale\" width=\"%f\" height=\"%f\">",
           (right - left) * scale + 2 * PICTURE_MARGIN, (bottom - top) * scale + 2 * PICTURE_MARGIN);
    for (const cJSON *item = first; item; item = item->next) {
        Box box = box_of(item);
        if (drawn_as(item) == item)
            markup(file, "<rect class=\"%s\" x=\"%f\" y=\"%f\" width=\"%f\" height=\"%f\"/>", class_of(item),
                   PICTURE_MARGIN + (box.x - left) * scale, PICTURE_MARGIN + (box.y - top) * scale,
                   larger(box.width * scale, 0.5), larger(box.height * scale, 0.5));
    }
    markup(file, "</svg><figcaption>");
    for (const cJSON *item = first; item; item = item->next) {
        Box box = box_of(item);
        markup(file,
               "<div><svg width=\"30\" height=\"18\"><rect class=\"%s\" x=\"3\" y=\"3\" width=\"24\" "
               "height=\"12\"/></svg> %s: %llu&times;%llu",
               class_of(drawn_as(item)), json_string(item, "label"), (Count)box.width, (Count)box.height);
        if (box.x != 0 || box.y != 0)
            markup(file, " at (%d, %d)", box.x < INT32_MAX ? (int)box.x : INT32_MAX,
                   box.y < INT32_MAX ? (int)box.y : INT32_MAX);
        markup(file, "</div>");
    }
    markup(file, "</figcaption></figure>\n");
}

/* Null unless the file still has the recorded text on that line. */
static char *lines_around(const Page *page, const cJSON *frame, uint64_t first, uint64_t last)
{
    const char *file = json_string(frame, "file");
    uint64_t occurrence;
    char *now =
        file && page->results->sources->symbols ? source_line(file, json_count(frame, "line"), &occurrence) : NULL;
    bool same = now && json_is(frame, "text", now);
    free(now);
    return same ? source_lines(file, first, last) : NULL;
}

static void write_source(const Page *page, const cJSON *frame, uint64_t around)
{
    uint64_t line = json_count(frame, "line");
    uint64_t number = line > around ? line - around : 1;
    if (!json_string(frame, "text") || json_member(frame, "newer"))
        return;
    char *lines = lines_around(page, frame, number, line + around);
    if (!lines) {
        lines = formatted("%s\n", json_string(frame, "text"));
        number = line;
    }
    markup(page->file, "<pre class=\"source\">");
    for (char *start = lines, *end; (end = strchr(start, '\n')); start = end + 1, number++) {
        *end = '\0';
        markup(page->file, "<span class=\"%s\"><i>%llu</i>%s</span>", number == line ? "here" : "near", (Count)number,
               start);
    }
    markup(page->file, "</pre>\n");
    free(lines);
}

static void write_site(const Page *page, const char *label, const char *what, const cJSON *frame, uint64_t around)
{
    if (!frame && !what)
        return;
    markup(page->file, "<p class=\"site\"><b>%s</b> %s", label, what);
    for (const cJSON *outer = frame; outer; outer = around > 1 ? NULL : outer->next) {
        char *place = describe_place(page, outer);
        markup(page->file, "%s <code>%s</code>", outer != frame ? ", from" : what ? ", at" : "at", place);
        free(place);
    }
    markup(page->file, "</p>\n");
    write_source(page, frame, around);
}

static void write_row(FILE *file, const char *label, const char *value, const char *origin)
{
    if (label && value)
        markup(file, "<tr><th>%s</th><td><code>%s</code> <small>%s%s%s</small></td></tr>\n", label, value,
               origin ? "(" : "", origin ? origin : "", origin ? ")" : "");
}

static void write_labels(FILE *file, const char *label, const cJSON *first)
{
    char *joined = join_labels(first, NULL);
    write_row(file, label, joined, NULL);
    free(joined);
}

static void write_values(const Page *page, const Group *group)
{
    const Finding *finding = &group->finding;
    markup(page->file, "<table class=\"values\">\n");
    write_row(page->file, "found by", is_from_khronos(group->record) ? "the Khronos validation layer" : NULL, NULL);
    write_row(page->file, "at", finding->path, NULL);
    write_row(page->file, finding->needed.label, finding->needed.value, finding->needed.origin);
    write_row(page->file, finding->found.label, finding->found.value, finding->found.origin);
    write_row(page->file, "unchecked", finding->unchecked, NULL);
    write_row(page->file, "details", finding->details, NULL);
    for (size_t i = 1; i < group->values.count; i++)
        write_row(page->file, i == 1 ? "also" : "", group->values.kept[i], NULL);
    write_labels(page->file, "queue", json_first(group->record, "queue_labels"));
    write_labels(page->file, "labels", json_first(group->record, "labels"));
    char *same_cause = describe_same_cause(group);
    write_row(page->file, "one cause", same_cause, NULL);
    free(same_cause);
    markup(page->file, "</table>\n");
}

static void write_fix(FILE *file, const char *fix)
{
    char *copy = must(strdup(fix));
    markup(file, "<div class=\"fix\">");
    for (char *start = copy, *end; start; start = end) {
        end = strchr(start, '\n');
        if (end)
            *end++ = '\0';
        const char *other = text_after(start, "or: ");
        markup(file, "<p><b>%s</b> %s</p>", other ? "or:" : start == copy ? "Fix:" : "", other ? other : start);
    }
    markup(file, "</div>\n");
    free(copy);
}

static void write_stack_and_objects(const Page *page, const Group *group)
{
    const cJSON *first = finding_is_general(group->record) ? NULL : json_first(group->record, "stack");
    markup(page->file, "<table class=\"values\">\n");
    for (const cJSON *frame = first; frame; frame = frame->next) {
        char *place = describe_place(page, frame);
        write_row(page->file, frame == first ? "stack" : "", place, json_string(frame, "function"));
        free(place);
    }
    first = json_first(group->record, "objects");
    for (const cJSON *object = first; object; object = object->next) {
        char buffer[8 * MAX_NAME_BYTES];
        Text name = text_on(buffer, sizeof buffer);
        char *place = json_first(object, "stack") ? describe_place(page, json_first(object, "stack")) : NULL;
        char *created = place ? formatted("created at %s", place) : NULL;
        text_add_object(&name, json_string(object, "type") ? json_string(object, "type") : "?",
                        json_hexadecimal(object, "handle"), json_string(object, "name"));
        write_row(page->file, object == first ? "objects" : "", name.data, created);
        free(created);
        free(place);
    }
    for (size_t i = 0; i < group->commands.count; i++)
        write_row(page->file, i ? "" : "process", group->commands.kept[i], NULL);
    markup(page->file, "</table>\n");
}

static void write_heading(const Page *page, const Group *group, const Listed *listed)
{
    const char *id = group->finding.id;
    markup(page->file, "<h3><span class=\"badge\">%d</span> %s: %s</h3>\n<p class=\"about\">%s%s ", listed->number,
           group->call, group->finding.message, group->standing == STANDING_KNOWN ? "known " : "",
           severity_word(group->severity));
    char buffer[2 * MAX_NAME_BYTES];
    Text link = text_on(buffer, sizeof buffer);
    if (group_has_rule_link(group)) {
        text_add_rule_link(&link, id);
        markup(page->file, "<a href=\"%s\" rel=\"noreferrer\">%s</a>", link.data, id);
    } else {
        markup(page->file, "%s", id);
    }
    markup(page->file, ", %llu time%s", (Count)group_times(group), plural(group_times(group), "s"));
    if (listed->frame)
        markup(page->file, ". It is marked in <a href=\"#frame-%d-pass-%d\">pass %d of frame %d</a>", listed->frame,
               listed->pass, listed->pass, listed->frame);
    markup(page->file, ".</p>\n");
}

static void write_finding(const Page *page, const Group *group)
{
    const Listed *listed = &page->listed[group->serial];
    markup(page->file, "<article id=\"finding-%d\" class=\"%s\">\n", listed->number,
           group->standing == STANDING_KNOWN ? "known" : severity_word(group->severity));
    write_heading(page, group, listed);
    markup(page->file, "<div class=\"beside\">");
    write_values(page, group);
    json_shorten(group->record, "picture", PICTURE_BOXES);
    if (json_first(group->record, "picture"))
        write_picture(page->file, json_first(group->record, "picture"));
    markup(page->file, "</div>\n");
    if (group->finding.fix)
        write_fix(page->file, group->finding.fix);
    if (!finding_is_general(group->record))
        write_site(page, "called", NULL, json_first(group->record, "stack"), 3);
    for (const cJSON *cause = json_first(group->record, "causes"); cause; cause = cause->next)
        write_site(page, json_string(cause, "label"), json_string(cause, "what"), json_first(cause, "stack"), 1);
    write_site(page, "the framebuffer was created", NULL, finding_creation(group->record), 0);
    write_stack_and_objects(page, group);
    markup(page->file, "</article>\n");
}

void write_findings(const Page *page)
{
    Count all = 0;
    markup(page->file, "<h2 id=\"findings\">Findings</h2>\n");
    for (int rank = 1; rank <= RANKS; rank++) {
        for (const Group *group = page->results->first; group; group = group->next) {
            all += rank_of(group) == rank;
            if (rank_of(group) == rank && page->listed[group->serial].number)
                write_finding(page, group);
        }
    }
    if (!all)
        markup(page->file, "<p>There are no errors and no warnings.</p>\n");
    if (page->findings_left_out)
        markup(page->file, "<p>%llu more are only in the text output and in the other files.</p>\n",
               page->findings_left_out);
}
