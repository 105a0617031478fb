#include "output/page/source.h"

#include "support.h"

#include <stdlib.h>
#include <string.h>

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

/* What all the lines that are not empty start with. */
static size_t common_indent(const char *lines)
{
    size_t least = SIZE_MAX;
    for (const char *end; (end = strchr(lines, '\n')); lines = end + 1) {
        size_t own = strspn(lines, " ");
        least = lines + own < end && own < least ? own : least;
    }
    return least;
}

static void write_lines(const Page *page, const cJSON *frame, uint64_t around)
{
    uint64_t line = json_count(frame, "line");
    uint64_t number = line > around ? line - around : 1;
    if (!json_string(frame, "text") || json_member(frame, "newer"))
        return;
    char *lines = around ? lines_around(page, frame, number, line + around) : NULL;
    if (!lines) {
        lines = formatted("%s\n", json_string(frame, "text"));
        number = line;
    }
    const size_t indent = common_indent(lines);
    markup(page->file, "<pre class=\"source\">");
    for (char *start = lines, *end; (end = strchr(start, '\n')); start = end + 1, number++) {
        *end = '\0';
        markup(page->file, "<span class=\"%s\"><i>%llu</i>%s</span>", number == line && around ? "here" : "near",
               (Count)number, strlen(start) > indent ? start + indent : "");
    }
    markup(page->file, "</pre>");
    free(lines);
}

const cJSON *write_stack(const Page *page, const cJSON *frame, int most, uint64_t around)
{
    for (int i = 0; frame && i < most; i++, frame = frame->next) {
        char *place = describe_place(page, frame);
        markup(page->file, "<p class=\"place\">%s <code>%s</code>", i ? "called from" : "at", place);
        markup(page->file, json_string(frame, "function") ? " in <code>%s</code></p>" : "</p>",
               json_string(frame, "function"));
        write_lines(page, frame, i && around ? around > 1 : around);
        markup(page->file, "\n");
        free(place);
    }
    return frame;
}

void write_recorded_lines(const Page *page, const char *call, const cJSON *frame)
{
    if (call)
        markup(page->file, "<p class=\"site\"><code>%s</code></p>", call);
    write_stack(page, frame, MAX_CAUSE_DEPTH, 0);
}
