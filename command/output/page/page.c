/* The page as a whole, with the verdict, the framebuffers and the notes. */
#include "output/page/findings.h"
#include "output/page/frames.h"
#include "support.h"

#include <stdlib.h>

static const unsigned char style[] = {
#include "style.css.inc"
};

static void write_verdict(const Page *page)
{
    const Outcome *outcome = page->outcome;
    bool failed = outcome->unfinished || outcome_exit_code(outcome) != EXIT_SUCCESS;
    for (const Group *group = page->results->first; group; group = group->next)
        failed |= group_fails(outcome, group);
    char *losses = describe_losses(page->results);
    const char *tone = losses ? "warning" : "passed";
    markup(page->file, "<header class=\"%s\"><h1>vkimageless: %s%s</h1>\n", failed ? "failed" : tone,
           failed ? "failed" : "passed", losses && !failed ? ", but some checks were off" : "");
    char *totals = describe_totals(page->results);
    if (!outcome->unfinished)
        markup(page->file, "<p>%s.</p>\n", totals);
    free(totals);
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
        markup(page->file, "<nav><a href=\"#findings\">Findings</a> <a href=\"#frames\">Frames</a> "
                           "<a href=\"#framebuffers\">Framebuffers</a></nav>");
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
        markup(page->file, "<code>%s</code><br>", cJSON_GetStringValue(format));
    markup(page->file, "</td><td>%s", cJSON_IsTrue(json_member(group->record, "imageless")) ? "imageless" : "classic");
    markup(page->file, group->number ? "<br><small>group %d</small></td>" : "</td>", (int)group->number);
    static const unsigned columns[] = {FIGURE_MADE, FIGURE_ALIVE, FIGURE_DISTINCT, FIGURE_DISTINCT_ALIVE};
    for (size_t i = 0; i < COUNT_OF(columns); i++)
        markup(page->file, "<td class=\"number\">%llu</td>", (Count)group->figures[columns[i]]);
    markup(page->file, "</tr>\n");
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
    markup(
        page->file,
        "<p>One imageless framebuffer can replace all framebuffers that differ only in their views. A new size needs "
        "a new one.%s</p>\n<div class=\"wide\"><table class=\"groups\"><thead><tr><th rowspan=\"2\">created at</th>"
        "<th rowspan=\"2\">attachments</th><th rowspan=\"2\">kind</th><th colspan=\"2\">the program has</th>"
        "<th colspan=\"2\">imageless framebuffers needed</th></tr>\n"
        "<tr><th>in all</th><th>alive at once</th><th>in all</th><th>alive at once</th></tr></thead><tbody>\n",
        groups->has_advice ? "" : " Run the program with --advise to get the code.");
    for (size_t i = 0; i < groups->count; i++)
        write_group_row(page, groups->list[i]);
    markup(page->file, "</tbody></table></div>\n");
}

static void write_notes(const Page *page)
{
    const char *heading = "Notes";
    for (const Group *group = page->results->first; group; group = group->next) {
        if (group->severity != SEVERITY_NOTE || group->standing == STANDING_MUTED)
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

/* Chooses what to show. The caller frees `listed`. */
static Page plan_page(const Results *results)
{
    Page page = {.results = results, .listed = must(calloc((size_t)results->group_count + 1, sizeof *page.listed))};
    list_findings(&page);
    choose_frames(&page);
    return page;
}

void add_losses_of_page(Results *results)
{
    Page page = plan_page(results);
    free(page.listed);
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
    markup(file,
           "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n<title>vkimageless</title>\n"
           "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
           "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">\n"
           "<style>\n");
    fwrite(style, 1, sizeof style, file);
    markup(file, "</style></head><body>\n");
    write_verdict(&page);
    if (!outcome->unfinished) {
        write_findings(&page);
        write_frames(&page);
        write_framebuffers(&page);
        write_notes(&page);
    }
    markup(file, "</body></html>\n");
    free(page.listed);
}
