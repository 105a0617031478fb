#include "output/page/findings.h"

#include "findings/wording.h"
#include "output/page/source.h"
#include "output/page/strip.h"
#include "support.h"

#include <stdlib.h>
#include <string.h>

enum {
    FINDINGS_SHOWN = 500,
    WASTE_SHOWN = 100,
    PICTURE_WIDTH = 340,
    PICTURE_HEIGHT = 170,
    PICTURE_MARGIN = 6,
    CALLERS_SHOWN = 3
};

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
            page->listed[group->serial].group = group;
            if (rank_of(group) == rank && number < FINDINGS_SHOWN)
                page->listed[group->serial].number = ++number;
            else
                page->findings_left_out += rank_of(group) == rank;
        }
    }
    for (const Group *group = page->results->first; group && page->waste_count < WASTE_SHOWN; group = group->next)
        if (group->severity == SEVERITY_NOTE && group->standing != STANDING_MUTED && group_leads(group) &&
            is_about_waste(group))
            page->listed[group->serial].number = number + ++page->waste_count;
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
    double width = (right - left) * scale + 2 * PICTURE_MARGIN;
    markup(file, "<figure><svg role=\"img\" aria-label=\"the sizes, to scale\" width=\"%f\" viewBox=\"0 0 %f %f\">",
           width, width, (bottom - top) * scale + 2 * PICTURE_MARGIN);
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

static void write_labels(FILE *file, const char *label, const cJSON *first)
{
    char *joined = join_labels(first, NULL);
    write_value(file, label, joined, NULL);
    free(joined);
}

static void write_values(const Page *page, const Group *group)
{
    const Finding *finding = &group->finding;
    markup(page->file, "<table class=\"values\">\n");
    write_value(page->file, "found by", is_from_khronos(group->record) ? "the Khronos validation layer" : NULL, NULL);
    write_value(page->file, "at", finding->path, NULL);
    write_value(page->file, finding->needed.label, finding->needed.value, finding->needed.origin);
    write_value(page->file, finding->found.label, finding->found.value, finding->found.origin);
    write_value(page->file, "unchecked", finding->unchecked, NULL);
    write_value(page->file, "details", finding->details, NULL);
    for (size_t i = 1; i < group->values.count; i++)
        write_value(page->file, i == 1 ? "also" : "", group->values.kept[i], NULL);
    write_labels(page->file, "queue", json_first(group->record, "queue_labels"));
    write_labels(page->file, "labels", json_first(group->record, "labels"));
    char *same_cause = describe_same_cause(group);
    write_value(page->file, "one cause", same_cause, NULL);
    free(same_cause);
    markup(page->file, "</table>\n");
}

/* Each assignment after the first starts a line. It changes the text. */
static void write_statements(FILE *file, char *text)
{
    for (char *end = text; (end = strstr(end, "; "));) {
        end += 2;
        const char *after_name = end + strcspn(end, " ");
        if (!text_after(after_name, " = ") && !text_after(after_name, " |= "))
            continue;
        end[-1] = '\0';
        write_code(file, text);
        markup(file, " <br>");
        text = end;
    }
    write_code(file, text);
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
        markup(file, "<p><b>%s</b> ", other ? "or:" : start == copy ? "Fix:" : "");
        write_statements(file, start + (other ? other - start : 0));
        markup(file, "</p>");
    }
    markup(file, "</div>\n");
    free(copy);
}

static void write_objects(const Page *page, const Group *group)
{
    const cJSON *first = json_first(group->record, "objects");
    markup(page->file, "<table class=\"values\">\n");
    for (const cJSON *object = first; object; object = object->next) {
        char buffer[8 * MAX_NAME_BYTES];
        Text name = text_on(buffer, sizeof buffer);
        char *place = json_first(object, "stack") ? describe_place(page, json_first(object, "stack")) : NULL;
        char *created = place ? formatted("created at %s", place) : NULL;
        text_add_object(&name, json_string(object, "type") ? json_string(object, "type") : "?",
                        json_hexadecimal(object, "handle"), json_string(object, "name"));
        write_value(page->file, object == first ? "objects" : "", name.data, created);
        free(created);
        free(place);
    }
    for (size_t i = 0; i < group->commands.count; i++)
        write_value(page->file, i ? "" : "process", group->commands.kept[i], NULL);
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
    markup(page->file, page->results->processes > 1 && group->program ? ", in %s.</p>\n" : ".</p>\n", group->program);
}

static const char *why_without_frame(const Page *page, const Listed *listed)
{
    const char *call = listed->group->call;
    if (listed->has_spots)
        return "its frame is one of those that the page leaves out";
    if (listed->is_ambiguous)
        return "several commands were recorded by the same line, and no debug label or name tells them apart";
    if (!page->timeline_count)
        return "no frame with a render pass was recorded";
    if (is_about_waste(listed->group))
        return "no recorded pass is known to have it";
    if (text_after(call, "vkCreate"))
        return "no recorded pass is known to use what this call creates";
    if (text_after(call, "vkCmd") || strstr(call, "CommandBuffer"))
        return "no recorded frame has this command. It may have been skipped, or never submitted";
    return "no command of a recorded frame is known to have a part in it";
}

static void write_excerpt(const Page *page, const Listed *listed)
{
    const Spot *spot = listed->spot;
    if (!spot) {
        if (!listed->group->finding.unchecked)
            markup(page->file, "<p class=\"where\">It is not drawn in a frame: %s.</p>\n",
                   why_without_frame(page, listed));
        return;
    }
    int left_out;
    const Strip strip = strip_around(spot, &left_out);
    markup(page->file, "<div class=\"around\"><p class=\"where\">It is marked at ");
    write_column_link(page->file, spot->timeline, time_of(spot, spot->points));
    markup(page->file, " of frame %d.", spot->timeline->number);
    if (left_out)
        markup(page->file, " This picture leaves out %d step%s on the image.", left_out,
               plural((uint64_t)left_out, "s"));
    markup(page->file, "</p>\n");
    write_strip(page, &strip);
    markup(page->file, "</div>\n");
}

static void write_cause(const Page *page, const Listed *listed, const cJSON *cause)
{
    const Spot *spot = listed->spot;
    markup(page->file, "<div><p class=\"site\"><b>%s</b> %s", json_string(cause, "label"), json_string(cause, "what"));
    for (int i = 1; spot && i < spot->count; i++) {
        if (spot->points[i].cause != cause)
            continue;
        markup(page->file, ". See ");
        write_column_link(page->file, spot->timeline, spot->timeline->steps[spot->points[i].step].column);
        markup(page->file, spot->points[i].in_previous_frame ? ", in an earlier frame." : ".");
    }
    markup(page->file, "</p>\n");
    const cJSON *before = cause == json_first(listed->group->record, "causes") ? NULL : cause->prev;
    if (json_first(cause, "stack") && cJSON_Compare(json_member(cause, "stack"), json_member(before, "stack"), true))
        markup(page->file, "<p class=\"place\">at the same place</p>");
    else
        write_stack(page, json_first(cause, "stack"), MAX_CAUSE_DEPTH, 0);
    markup(page->file, "</div>\n");
}

/* The call on one side, and its causes on the other. */
static void write_sites(const Page *page, const Listed *listed)
{
    const Group *group = listed->group;
    const cJSON *frame =
        finding_is_general(group->record) && !is_about_waste(group) ? NULL : json_first(group->record, "stack");
    markup(page->file, "<div class=\"sites\"><div>");
    if (frame)
        markup(page->file, "<p class=\"site\"><b>called</b> %s</p>\n", group->call);
    frame = write_stack(page, frame, 1 + CALLERS_SHOWN, 3);
    if (frame) {
        markup(page->file, "<details><summary>Further callers</summary>");
        write_stack(page, frame, MAX_STACK_DEPTH, 0);
        markup(page->file, "</details>");
    }
    markup(page->file, "</div><div>");
    for (const cJSON *cause = json_first(group->record, "causes"); cause; cause = cause->next)
        if (!json_is(cause, "label", "read")) /* which is the call itself */
            write_cause(page, listed, cause);
    markup(page->file, finding_creation(group->record) ? "<p class=\"site\"><b>created</b> the framebuffer</p>\n" : "");
    write_stack(page, finding_creation(group->record), MAX_CAUSE_DEPTH, 0);
    markup(page->file, "</div></div>\n");
}

static void write_finding(const Page *page, const Listed *listed)
{
    const Group *group = listed->group;
    markup(page->file, "<article id=\"finding-%d\" class=\"%s\">\n", listed->number, tone_of(group));
    write_heading(page, group, listed);
    markup(page->file, "<div class=\"beside\">");
    write_excerpt(page, listed);
    markup(page->file, "<div class=\"facts\">");
    if (group->finding.fix)
        write_fix(page->file, group->finding.fix);
    write_values(page, group);
    json_shorten(group->record, "picture", PICTURE_BOXES);
    if (json_first(group->record, "picture"))
        write_picture(page->file, json_first(group->record, "picture"));
    markup(page->file, "</div></div>\n");
    write_sites(page, listed);
    if (json_first(group->record, "objects") || group->commands.count) {
        markup(page->file, "<details><summary>Objects and process</summary>");
        write_objects(page, group);
        markup(page->file, "</details>");
    }
    markup(page->file, "</article>\n");
}

static void write_entry(const Page *page, const Listed *listed)
{
    const Group *group = listed->group;
    const cJSON *frame = finding_is_general(group->record)
                             ? NULL
                             : frame_to_show(json_first(group->record, "stack"), &page->results->sources->root);
    char *place = frame ? describe_place(page, frame) : NULL;
    char *labels = join_labels(json_first(group->record, "labels"), NULL);
    markup(page->file,
           "<li class=\"%s\"><span class=\"badge\">%d</span><span><a href=\"#finding-%d\">%s: %s</a> "
           "<small>%s%s%s%s%s%s",
           tone_of(group), listed->number, listed->number, group->call, group->finding.message,
           group->standing == STANDING_KNOWN ? "known " : "", severity_word(group->severity), labels ? " in " : "",
           labels, place ? " at " : "", place ? file_name_of(place) : "");
    if (listed->spot && !labels) { /* an engine records all its passes by one line */
        char *column = describe_column(listed->spot->timeline, time_of(listed->spot, listed->spot->points));
        markup(page->file, ", %s of frame %d", column, listed->spot->timeline->number);
        free(column);
    }
    markup(page->file, "</small></span></li>\n");
    free(place);
    free(labels);
}

/* In the order of their numbers. Returns how many there are. */
static int write_each(const Page *page, void (*write)(const Page *, const Listed *))
{
    int count = 0;
    for (int rank = 1; rank <= RANKS; rank++) {
        for (const Group *group = page->results->first; group; group = group->next) {
            bool is_next = rank_of(group) == rank && page->listed[group->serial].number;
            if (is_next && write)
                write(page, &page->listed[group->serial]);
            count += is_next;
        }
    }
    return count;
}

void write_findings(const Page *page)
{
    int count = write_each(page, NULL);
    markup(page->file, "<h2 id=\"findings\">Findings</h2>\n");
    if (count > 1) {
        markup(page->file, "<ol class=\"index\">\n");
        write_each(page, write_entry);
        markup(page->file, "</ol>\n");
    }
    write_each(page, write_finding);
    if (!count)
        markup(page->file, "<p>There are no errors and no warnings.</p>\n");
    if (page->findings_left_out)
        markup(page->file, "<p>%llu more are only in the text output and in the other files.</p>\n",
               page->findings_left_out);
}

void write_waste(const Page *page)
{
    if (page->waste_count)
        markup(page->file, "<h2 id=\"waste\">Wasted loads and stores</h2>\n<p>They cost bandwidth on a tiled GPU. The "
                           "largest of each device comes first.</p>\n");
    for (const Group *group = page->results->first; group; group = group->next)
        if (group->severity == SEVERITY_NOTE && page->listed[group->serial].number)
            write_finding(page, &page->listed[group->serial]);
}
