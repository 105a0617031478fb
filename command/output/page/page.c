/* The page as a whole, with the verdict, the framebuffers and the notes. */
#include "findings/wording.h"
#include "output/page/findings.h"
#include "output/page/frames.h"
#include "output/page/spots.h"
#include "support.h"

#include <stdlib.h>

static const unsigned char style[] = {
#include "style.css.inc"
};

static bool has_failed(const Page *page)
{
    const Outcome *outcome = page->outcome;
    bool failed = outcome->unfinished || outcome_exit_code(outcome) != EXIT_SUCCESS;
    for (const Group *group = page->results->first; group; group = group->next)
        failed |= group_fails(outcome, group);
    return failed;
}

/* "vkimageless: game and editor failed". It must start so, for output/guard.c. */
static void write_title(const Page *page)
{
    const Samples *programs = &page->results->programs;
    markup(page->file, "vkimageless: ");
    for (size_t i = 0; i < programs->count; i++)
        markup(page->file, "%s%s", programs->kept[i],
               i + 1 == programs->count                      ? " "
               : i + 2 == programs->count && !programs->more ? " and "
                                                             : ", ");
    markup(page->file, "%s%s", programs->more ? "and others " : "", has_failed(page) ? "failed" : "passed");
}

/* The totals count what was recorded, and the frames what was submitted. */
static void write_submitted(const Page *page)
{
    Count submitted = 0;
    for (const Frame *frame = page->results->frames.first; frame; frame = frame->next)
        submitted += frame->passes * (frame->figures[FIGURE_SAME] + frame->figures[FIGURE_RESIZED]);
    if (submitted > page->results->tally.of[COUNT_BEGINS] && page->results->tally.of[COUNT_BEGINS])
        markup(page->file,
               "<p class=\"about\">A render pass counts once, when it is recorded. Command buffers were submitted "
               "again, so the frames below have %llu passes in all.</p>\n",
               submitted);
}

static void write_verdict(const Page *page)
{
    const Outcome *outcome = page->outcome;
    bool failed = has_failed(page);
    char *losses = describe_losses(page->results);
    const char *tone = losses ? "warning" : "passed";
    markup(page->file, "<header class=\"%s\"><h1>", failed ? "failed" : tone);
    write_title(page);
    markup(page->file, "%s</h1>\n", losses && !failed ? ", but some checks were off" : "");
    char *totals = describe_totals(page->results);
    if (!outcome->unfinished)
        markup(page->file, "<p>%s.</p>\n", totals);
    free(totals);
    write_submitted(page);
    if (losses)
        markup(page->file, "<p class=\"warning unchecked\">%s.</p>\n", losses);
    free(losses);
    for (Failure failure = 0; failure < FAILURE_KINDS; failure++) {
        char *words = describe_failure(outcome, failure);
        if (words)
            markup(page->file, "<p class=\"failure\">%s.</p>\n", words);
        free(words);
    }
    if (page->results->processes && !page->results->tally.of[COUNT_BEGINS])
        markup(page->file, "<p>No render pass was checked, so this run says little about the attachments.</p>\n");
    if (!outcome->unfinished)
        markup(page->file, "<nav><a href=\"#findings\">Findings</a> <a href=\"#frames\">Frames</a> ");
    if (page->waste_count && !outcome->unfinished)
        markup(page->file, "<a href=\"#waste\">Wasted loads and stores</a> ");
    if (!outcome->unfinished)
        markup(page->file, "<a href=\"#framebuffers\">Framebuffers</a></nav>");
    markup(page->file, "</header>\n");
}

static void write_group_row(const Page *page, const FramebufferGroup *group)
{
    const cJSON *frame = json_first(group->record, "stack");
    char *place = describe_place(page, frame);
    char *callers = describe_callers(page, frame);
    markup(page->file, "<tr><td><code>%s</code><br><small>%s %s</small></td><td>", place,
           json_string(frame, "function"), callers);
    free(callers);
    free(place);
    for (const cJSON *format = json_first(group->record, "formats"); format; format = format->next)
        markup(page->file, "<code>%s</code> ", cJSON_GetStringValue(format));
    markup(page->file, "</td><td data-label=\"the program has\">%llu %s <small>(%llu alive at once)</small>",
           (Count)group->figures[FIGURE_MADE],
           cJSON_IsTrue(json_member(group->record, "imageless")) ? "imageless" : "classic",
           (Count)group->figures[FIGURE_ALIVE]);
    markup(page->file, "</td><td data-label=\"it needs\">%llu imageless <small>(%llu alive at once)",
           (Count)group->figures[FIGURE_DISTINCT], (Count)group->figures[FIGURE_DISTINCT_ALIVE]);
    markup(page->file, group->number ? ", as group %d of the advice</small></td></tr>\n" : "</small></td></tr>\n",
           (int)group->number);
}

static void write_framebuffer_totals(const Page *page)
{
    const FramebufferGroups *groups = &page->results->framebuffers;
    Count made = 0;
    Count needed = 0;
    for (size_t i = 0; i < groups->count; i++) {
        made += groups->list[i]->figures[FIGURE_MADE];
        needed += groups->list[i]->figures[FIGURE_DISTINCT];
    }
    markup(page->file, "<p class=\"answer\">The program created %llu framebuffer%s. ", made, plural(made, "s"));
    if (needed < made)
        markup(page->file, "%llu imageless framebuffer%s would do the same work.</p>\n", needed, plural(needed, "s"));
    else
        markup(page->file, "Imageless framebuffers cannot make that number smaller.</p>\n");
}

static void write_framebuffers(const Page *page)
{
    const FramebufferGroups *groups = &page->results->framebuffers;
    markup(page->file, "<h2 id=\"framebuffers\">Framebuffers</h2>\n");
    if (!groups->count) {
        markup(page->file, "<p>%s</p>\n",
               page->results->tally.of[COUNT_FRAMEBUFFERS] ? "They were not recorded." : "The program created none.");
        return;
    }
    write_framebuffer_totals(page);
    markup(
        page->file,
        "<p>One imageless framebuffer can replace all framebuffers that differ only in their views. A new size needs "
        "a new one.%s</p>\n<table class=\"groups\"><thead><tr><th>created at</th><th>attachments</th><th>the program "
        "has</th><th>it needs</th></tr></thead><tbody>\n",
        groups->has_advice ? "" : " For the code, run the program with --advise.");
    for (size_t i = 0; i < groups->count; i++)
        write_group_row(page, groups->list[i]);
    markup(page->file, "</tbody></table>\n");
}

static void write_notes(const Page *page)
{
    const char *heading = "Notes";
    for (const Group *group = page->results->first; group; group = group->next) {
        if (group->severity != SEVERITY_NOTE || group->standing == STANDING_MUTED || page->listed[group->serial].number)
            continue;
        if (heading)
            markup(page->file, "<h2>%s</h2>\n", heading);
        heading = NULL;
        char *body = describe_group(group);
        markup(page->file, "<details><summary>%s <small>%s</small></summary><pre>%s</pre></details>\n",
               group->finding.message, group->finding.id, body);
        free(body);
    }
}

/* Chooses what to show. */
static Page plan_page(const Results *results)
{
    Page page = {.results = results, .listed = must(calloc((size_t)results->group_count + 1, sizeof *page.listed))};
    page.timelines = must(calloc(results->frames.by_key.count + 1, sizeof *page.timelines));
    for (const Frame *frame = results->frames.first; frame; frame = frame->next)
        page.timelines[page.timeline_count++] = timeline_of(frame);
    list_findings(&page);
    find_spots(&page);
    choose_frames(&page);
    return page;
}

static void free_page(Page *page)
{
    free_spots(page);
    for (int i = 0; i < page->timeline_count; i++)
        timeline_free(&page->timelines[i]);
    free(page->timelines);
    free(page->listed);
}

void add_losses_of_page(Results *results)
{
    Page page = plan_page(results);
    free_page(&page);
    if (page.frames_left_out)
        results_add_loss(results, "frames that the page leaves out",
                         "the run has more distinct frames than the page shows; the findings of all were counted",
                         "make the page from a shorter run, or from one process");
    if (page.findings_left_out)
        results_add_loss(results, "findings that the page leaves out",
                         "the run has more findings than the page shows; the other outputs have them all",
                         "fix or mute the most frequent ids first");
}

void write_page(FILE *file, const Outcome *outcome)
{
    Page page = plan_page(outcome->results);
    page.file = file;
    page.outcome = outcome;
    markup(file, "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n<title>");
    write_title(&page);
    markup(file,
           "</title>\n"
           "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
           "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">\n"
           "<style>\n");
    fwrite(style, 1, sizeof style, file);
    markup(file, "</style></head><body>\n");
    write_verdict(&page);
    if (!outcome->unfinished) {
        write_findings(&page);
        write_frames(&page);
        write_waste(&page);
        write_framebuffers(&page);
        write_notes(&page);
    }
    markup(file, "</body></html>\n");
    free_page(&page);
}
