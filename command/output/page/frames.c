#include "output/page/frames.h"

#include "output/page/strip.h"
#include "support.h"

#include <stdlib.h>

enum { STRIPS_OPEN = 3, PASSES_A_FOLD = 18, OVERVIEW_WIDTH = 1200, OVERVIEW_HEIGHT = 240, OVERVIEW_TOP = 34 };

/* Gives its findings their place, unless they have one. True if any had none. */
static bool place_findings(const Page *page, const Frame *frame, int number)
{
    bool any = false;
    int pass = 0;
    for (const cJSON *step = frame->steps->child; step; step = step->next) {
        pass += json_is(step, "type", "pass");
        for (const cJSON *mark = json_first(step, "findings"); mark; mark = mark->next) {
            Listed *listed = listed_for(page, mark);
            if (listed && !listed->frame) {
                listed->frame = number;
                listed->pass = pass;
                any = true;
            }
        }
    }
    return any;
}

static Count times_of(const Frame *frame)
{
    return frame->figures[FIGURE_SAME] + frame->figures[FIGURE_RESIZED];
}

static bool is_chosen(const Page *page, const Frame *frame)
{
    for (int i = 0; i < page->frame_count; i++)
        if (page->frames[i] == frame)
            return true;
    return false;
}

/* Those that are needed to show each finding, whole ones first. Then the others, the most frequent first. */
void choose_frames(Page *page)
{
    const Frames *frames = &page->results->frames;
    for (int whole = 1; whole >= 0; whole--)
        for (const Frame *frame = frames->first; frame && page->frame_count < FRAMES_SHOWN; frame = frame->next)
            if (frame->whole == whole && place_findings(page, frame, page->frame_count + 1))
                page->frames[page->frame_count++] = frame;
    for (const Frame *best = frames->first; best && page->frame_count < FRAMES_SHOWN;) {
        best = NULL;
        for (const Frame *frame = frames->first; frame; frame = frame->next)
            if (frame->whole && frame->passes && !is_chosen(page, frame) && (!best || times_of(frame) > times_of(best)))
                best = frame;
        if (best)
            page->frames[page->frame_count++] = best;
    }
    page->frames_left_out = frames->unrecorded;
    for (const Frame *frame = frames->first; frame; frame = frame->next)
        page->frames_left_out += is_chosen(page, frame) ? 0 : times_of(frame);
}

/* Returns one more than the highest number of an image that a pass uses. */
static size_t find_rendered(const Frame *frame, bool rendered[MAX_FRAME_IMAGES])
{
    size_t end = 0;
    for (const cJSON *step = frame->steps->child; step; step = step->next) {
        for (const cJSON *cell = json_is(step, "type", "pass") ? json_first(step, "images") : NULL; cell;
             cell = cell->next) {
            size_t image = json_count(cell, "image") % MAX_FRAME_IMAGES;
            rendered[image] = true;
            end = image < end ? end : image + 1;
        }
    }
    return end;
}

static void write_overview_column(const Page *page, const cJSON *step, double x, double width, double height)
{
    for (const cJSON *cell = json_first(step, "images"); cell; cell = cell->next)
        markup(page->file, "<rect class=\"dot %s\" x=\"%f\" y=\"%f\" width=\"%f\" height=\"%f\"/>", role_class(cell), x,
               OVERVIEW_TOP + (double)(json_count(cell, "image") % MAX_FRAME_IMAGES) * height, width * 0.8,
               height * 0.8);
}

/* Each pass as a column of dots, which leads to its strip. */
static void write_overview(const Page *page, const Frame *frame, int number, size_t images)
{
    double width = (double)OVERVIEW_WIDTH / frame->passes < 24 ? (double)OVERVIEW_WIDTH / frame->passes : 24;
    double height =
        (double)OVERVIEW_HEIGHT / (double)(images + 1) < 10 ? (double)OVERVIEW_HEIGHT / (double)(images + 1) : 10;
    double bottom = OVERVIEW_TOP + (double)images * height;
    int every = 10 * (1 + (int)(4 / width));
    int pass = 0;
    markup(page->file,
           "<p><small>An overview: one column for each pass, and one row for each image. Select a column to go to its "
           "pass.</small></p>\n"
           "<div class=\"wide\"><svg class=\"frame\" width=\"%d\" height=\"%f\">\n",
           OVERVIEW_WIDTH + 40, bottom + 4);
    for (const cJSON *step = frame->steps->child; step; step = step->next) {
        if (!json_is(step, "type", "pass"))
            continue;
        double x = 10 + pass++ * width;
        char *labels = join_labels(json_first(step, "labels"), NULL);
        const Listed *listed = first_listed(page, step);
        markup(page->file,
               "<a href=\"#frame-%d-pass-%d\"><title>pass %d %s</title><rect class=\"%s\" x=\"%f\" y=\"%d\" "
               "width=\"%f\" height=\"%f\"/>",
               number, pass, pass, labels, listed ? "column marked" : "column", x - width * 0.1, OVERVIEW_TOP - 3,
               width, bottom - OVERVIEW_TOP + 5);
        free(labels);
        write_overview_column(page, step, x, width, height);
        markup(page->file, "</a>\n");
        if (pass == 1 || pass % every == 0)
            markup(page->file, "<text class=\"faint\" x=\"%f\" y=\"10\">%d</text>", x, pass);
        if (listed)
            write_badge(page, listed, (int)(x + width * 0.4), OVERVIEW_TOP - 12);
    }
    markup(page->file, "</svg></div>\n");
}

static void write_frame_heading(const Page *page, const Frame *frame, int number)
{
    Count same = frame->figures[FIGURE_SAME];
    Count resized = frame->figures[FIGURE_RESIZED];
    markup(page->file, "<h3>Frame %d: %d pass%s <small>", number, (int)frame->passes, plural(frame->passes, "es"));
    if (!frame->whole)
        markup(page->file, "up to a finding. The rest of this frame was not seen.");
    else
        markup(page->file, "submitted %llu time%s", same ? same : 1, same > 1 ? "s" : "");
    if (resized)
        markup(page->file, ", and %llu more at other sizes", resized);
    if (page->results->processes > 1)
        markup(page->file, " (%s)", json_string(frame->record, "program"));
    markup(page->file, "</small></h3>\n");
}

static void write_strip_summary(const Page *page, const Strip *strip, bool open)
{
    markup(page->file, open ? "<details open>" : "<details>");
    markup(page->file, "<summary>Pass%s %d", plural((uint64_t)strip->passes, "es"), strip->first_pass);
    if (strip->passes > 1)
        markup(page->file, " to %d", strip->first_pass + strip->passes - 1);
    const char *titles[2] = {NULL, NULL};
    for (const cJSON *step = strip->first; step != strip->end; step = step->next)
        if (json_is(step, "type", "pass") && pass_title(step))
            titles[titles[0] != NULL] = pass_title(step);
    markup(page->file, " <small>%s%s%s</small></summary>\n", titles[0], titles[1] ? " to " : "", titles[1]);
}

/* Strips that are opened and closed together. One with a finding stands by itself. */
static Strip fold_from(const Page *page, Strip fold, const bool *rendered)
{
    while (!fold.marked && fold.end && fold.passes < PASSES_A_FOLD) {
        Strip next = strip_from(page, fold.end, 0, rendered);
        if (next.marked)
            break;
        fold.end = next.end;
        fold.passes += next.passes;
    }
    return fold;
}

static void write_frame(const Page *page, const Frame *frame, int number)
{
    bool rendered[MAX_FRAME_IMAGES] = {0};
    size_t images = find_rendered(frame, rendered);
    int strips = 0;
    for (Strip strip = {.end = frame->steps->child}; strip.end; strips++)
        strip = strip_from(page, strip.end, 0, rendered);
    markup(page->file, "<section id=\"frame-%d\">", number);
    write_frame_heading(page, frame, number);
    bool folded = strips > STRIPS_OPEN;
    if (folded && frame->passes)
        write_overview(page, frame, number, images);
    Strip fold = {.end = frame->steps->child};
    for (Strip strip = {.end = frame->steps->child, .first_pass = 1}; strip.end;) {
        strip = strip_from(page, strip.end, strip.first_pass + strip.passes, rendered);
        if (folded && strip.first == fold.end) {
            fold = fold_from(page, strip, rendered);
            write_strip_summary(page, &fold, fold.marked || (fold.first_pass == 1 && !frame->marked));
        }
        write_strip(page, number, &strip, rendered);
        markup(page->file, folded && strip.end == fold.end ? "</details>\n" : "\n");
    }
    markup(page->file, "</section>\n");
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
    markup(page->file, "<p>Passes run from left to right, and each row is an image. A box shows the role of the image "
                       "in that pass, its "
                       "<code>loadOp &rarr; storeOp</code>, and its layout: <code>from</code> the initial one, "
                       "<code>in</code> the first "
                       "subpass that uses it, <code>to</code> the final one. <span class=\"mark\">&#9670;</span> is a "
                       "barrier, with the layout that it "
                       "sets. Point at a box or a barrier for its details.</p>\n");
    for (int i = 0; i < page->frame_count; i++)
        write_frame(page, page->frames[i], i + 1);
    if (page->frames_left_out)
        markup(page->file, "<p>%llu other frame%s not shown.</p>\n", page->frames_left_out,
               page->frames_left_out == 1 ? " is" : "s are");
}
