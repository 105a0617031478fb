#include "output/page/frames.h"

#include "findings/wording.h"
#include "output/page/boxes.h"
#include "output/page/details.h"
#include "output/page/strip.h"
#include "support.h"

#include <stdlib.h>

enum { STRIPS_OPEN = 3, STRIPS_A_FOLD = 2, BADGES_A_FOLD = 8, OVERVIEW_HEIGHT = 160, COMMAND_CHARACTERS = 120 };

static void choose(Page *page, Timeline *timeline)
{
    page->frames[page->frame_count++] = timeline;
    timeline->number = page->frame_count;
    for (const Spot *spot = spots_of(page, timeline); spot; spot = spot->next)
        if (!spot->listed->spot ||
            (spot->listed->spot->timeline == timeline && spot->listed->spot->group != spot->listed->group &&
             spot->group == spot->listed->group))
            spot->listed->spot = spot;
}

static bool has_new_finding(const Page *page, const Timeline *timeline)
{
    for (const Spot *spot = spots_of(page, timeline); spot; spot = spot->next)
        if (!spot->listed->spot && spot->group->severity != SEVERITY_NOTE)
            return true;
    return false;
}

static Count times_of(const Timeline *timeline)
{
    return timeline->frame->figures[FIGURE_SAME] + timeline->frame->figures[FIGURE_RESIZED];
}

/* Those that are needed to show each finding, whole ones first. Then the others, the most frequent first. */
void choose_frames(Page *page)
{
    Timeline *const end = page->timelines + page->timeline_count;
    for (int whole = 1; whole >= 0; whole--)
        for (Timeline *timeline = page->timelines; timeline < end && page->frame_count < FRAMES_SHOWN; timeline++)
            if (timeline->frame->whole == whole && has_new_finding(page, timeline))
                choose(page, timeline);
    while (page->frame_count < FRAMES_SHOWN) {
        Timeline *best = NULL;
        for (Timeline *timeline = page->timelines; timeline < end; timeline++)
            if (timeline->frame->whole && timeline->column_count && !timeline->number &&
                (!best || times_of(timeline) > times_of(best)))
                best = timeline;
        if (!best)
            break;
        choose(page, best);
    }
    page->frames_left_out = page->results->frames.unrecorded;
    for (const Timeline *timeline = page->timelines; timeline < end; timeline++)
        page->frames_left_out += timeline->number ? 0 : times_of(timeline);
}

/* The column after so many strips from that one on. */
static int end_of_strips(const Timeline *timeline, int column, int strips)
{
    while (strips-- > 0 && column < timeline->column_count) {
        const Strip strip = strip_from(timeline, column);
        column = strip.count ? strip.times[strip.count - 1] + 1 : timeline->column_count;
    }
    return column;
}

/* Columns are one unit wide. Barriers have none. */
static int write_overview_columns(const Page *page, const Timeline *timeline, int first, int end, int x)
{
    for (const Column *column = timeline->columns + first; column < timeline->columns + end; column++) {
        if (column->kind == STEP_BARRIER || column->hidden)
            continue;
        for (const Cell *cell = first_cell_of(timeline, column); cell < end_cell_of(timeline, column); cell++)
            if (step_of(timeline, cell)->kind != STEP_BARRIER)
                markup(page->file, "<rect class=\"dot %s\" x=\"%d\" y=\"%d\" width=\".8\" height=\".8\"/>",
                       role_class(timeline, cell), x, cell->image);
        x++;
    }
    return x;
}

static int overview_x(const Timeline *timeline, int end)
{
    int x = 0;
    for (int i = 0; i < end; i++)
        x += timeline->columns[i].kind != STEP_BARRIER && !timeline->columns[i].hidden;
    return x;
}

/* The whole frame in the width of the window. Each strip's part leads to that strip. */
static void write_overview(const Page *page, const Timeline *timeline)
{
    int rows = timeline->image_count ? timeline->image_count : 1;
    markup(page->file,
           "<p><small>The whole frame, with a column for each pass or command and a row for each image. Select a part "
           "to go there.</small></p>\n"
           "<svg class=\"overview\" viewBox=\"0 0 %d %d\" height=\"%d\" preserveAspectRatio=\"none\">\n",
           overview_x(timeline, timeline->column_count), rows,
           rows < OVERVIEW_HEIGHT / 8 ? 8 * rows + 16 : OVERVIEW_HEIGHT);
    for (const Spot *spot = spots_of(page, timeline); spot; spot = spot->next)
        markup(page->file, "<rect class=\"stripe %s\" x=\"%f\" width=\"1\" height=\"%d\"/>", tone_of(spot->group),
               overview_x(timeline, time_of(spot, spot->points)) - 0.1, rows);
    int x = 0;
    for (Strip strip = strip_from(timeline, 0); strip.count;
         strip = strip_from(timeline, strip.times[strip.count - 1] + 1)) {
        char *title =
            describe_column(timeline, strip.times[strip_column(&strip, 0)->kind == STEP_BARRIER && strip.count > 1]);
        markup(page->file, "<a href=\"#");
        write_column_id(page->file, timeline,
                        strip.times[strip_column(&strip, 0)->kind == STEP_BARRIER && strip.count > 1]);
        markup(page->file, "\"><title>from %s</title>", title);
        int end = write_overview_columns(page, timeline, strip.times[0], strip.times[strip.count - 1] + 1, x);
        markup(page->file, "<rect class=\"part\" x=\"%f\" width=\"%d\" height=\"%d\"/></a>\n", x - 0.1, end - x, rows);
        x = end;
        free(title);
    }
    markup(page->file, "</svg>\n");
}

static void write_frame_heading(const Page *page, const Timeline *timeline)
{
    const Frame *frame = timeline->frame;
    Count same = frame->figures[FIGURE_SAME];
    Count resized = frame->figures[FIGURE_RESIZED];
    markup(page->file, "<h3>Frame %d", timeline->number);
    if (page->results->processes > 1)
        markup(page->file, " of %s, process %llu", json_string(frame->record, "program"),
               (Count)json_count(frame->record, "pid"));
    markup(page->file, frame->is_shared ? " and others" : "");
    markup(page->file, ": %d pass%s <small>", (int)frame->passes, plural(frame->passes, "es"));
    if (!frame->whole)
        markup(page->file, "up to a finding. The rest of this frame was not seen.");
    else
        markup(page->file, "submitted %llu time%s", same ? same : 1, same > 1 ? "s" : "");
    if (resized)
        markup(page->file, ", and %llu more at other sizes", resized);
    markup(page->file, "</small></h3>\n");
    if (page->results->processes > 1 && json_string(frame->record, "command")) {
        markup(page->file, "<p class=\"about\"><code>");
        write_name(page->file, json_string(frame->record, "command"), COMMAND_CHARACTERS);
        markup(page->file, "</code></p>\n");
    }
}

/* One for each finding in those columns. */
static void write_badges(const Page *page, const Timeline *timeline, int first, int end)
{
    const Listed *shown[BADGES_A_FOLD];
    int count = 0;
    for (const Spot *spot = spots_of(page, timeline); spot && count < BADGES_A_FOLD; spot = spot->next) {
        bool is_new = time_of(spot, spot->points) >= first && time_of(spot, spot->points) < end;
        for (int i = 0; i < count; i++)
            is_new &= shown[i] != spot->listed;
        if (!is_new)
            continue;
        shown[count++] = spot->listed;
        markup(page->file, " <span class=\"badge %s\">%d</span>", tone_of(spot->group), spot->listed->number);
    }
}

/* A fold is open if it has a finding. So is the first of a frame without any. */
static void open_fold(const Page *page, const Timeline *timeline, int first, int end)
{
    bool is_open = !first && !spots_of(page, timeline);
    int ends[2] = {NOWHERE, NOWHERE};
    for (int i = first; i < end; i++) {
        is_open |= timeline->columns[i].named;
        if (timeline->columns[i].kind != STEP_BARRIER && !timeline->columns[i].hidden)
            ends[ends[0] != NOWHERE] = i;
    }
    ends[0] = ends[0] == NOWHERE ? first : ends[0];
    markup(page->file, is_open ? "<details open><summary>" : "<details><summary>");
    for (int i = 0; i < 2 && ends[i] != NOWHERE; i++) {
        char *title = describe_column(timeline, ends[i]);
        markup(page->file, i ? " to " : "From ");
        write_name(page->file, title, COMMAND_CHARACTERS / 2);
        free(title);
    }
    const Column *column = &timeline->columns[ends[0]];
    char *groups =
        join_labels(json_first(timeline->steps[column->first_step].record, "labels"), end_of_groups(timeline, column));
    markup(page->file, groups ? " <small>starts in " : " <small>");
    write_name(page->file, groups, COMMAND_CHARACTERS / 2);
    markup(page->file, "</small>");
    free(groups);
    write_badges(page, timeline, first, end);
    markup(page->file, "</summary>\n");
}

static void write_frame(const Page *page, const Timeline *timeline)
{
    bool is_folded = end_of_strips(timeline, 0, STRIPS_OPEN) < timeline->column_count;
    markup(page->file, "<section id=\"frame-%d\">", timeline->number);
    write_frame_heading(page, timeline);
    if (is_folded)
        write_overview(page, timeline);
    for (int first = 0, end; first < timeline->column_count; first = end) {
        end = end_of_strips(timeline, first, STRIPS_A_FOLD);
        if (is_folded)
            open_fold(page, timeline, first, end);
        for (int column = first; column < end; column = end_of_strips(timeline, column, 1)) {
            const Strip strip = strip_from(timeline, column);
            if (strip.count)
                write_strip(page, &strip);
        }
        markup(page->file, is_folded ? "</details>\n" : "");
    }
    write_details(page, timeline);
    markup(page->file, "</section>\n");
}

static void write_legend(FILE *file)
{
    markup(file, "<p>Time runs from left to right, and each row is an image. Select a pass, a box or a barrier for its "
                 "details.</p>\n"
                 "<ul class=\"legend\"><li><span class=\"colour\">colour</span> <span class=\"depth\">depth</span> an "
                 "attachment, with its <code>loadOp &rarr; storeOp</code></li>"
                 "<li><span class=\"written\">destination</span> another write</li><li><span "
                 "class=\"read\">sampled</span> a read</li>"
                 "<li><span class=\"flow\"></span> the contents are read there</li>"
                 "<li><span class=\"barrier\"><em></em></span> a barrier, and its new layout</li>"
                 "<li><span class=\"barrier discards\"><em></em></span> a barrier from <code>UNDEFINED</code></li>"
                 "<li><code><u class=\"lost\"></u></code> the contents are lost</li></ul>\n");
}

void write_frames(const Page *page)
{
    markup(page->file, "<h2 id=\"frames\">Frames</h2>\n");
    if (!page->frame_count) {
        markup(page->file, "<p>No frame was recorded.%s</p>\n",
               page->outcome->options->reading
                   ? " A report has frames if its run had the option --html, or the setting record_frames."
                   : "");
        return;
    }
    write_legend(page->file);
    for (int i = 0; i < page->frame_count; i++)
        write_frame(page, page->frames[i]);
    if (page->frames_left_out)
        markup(page->file, "<p>%llu other frame%s not shown.</p>\n", page->frames_left_out,
               page->frames_left_out == 1 ? " is" : "s are");
}
