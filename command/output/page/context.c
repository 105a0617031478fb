#include "output/page/context.h"

#include "findings/wording.h"
#include "support.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

char *describe_place(const Page *page, const cJSON *frame)
{
    const char *file = json_string(frame, "file");
    const char *below = file ? source_root_strip(&page->results->sources->root, file) : NULL;
    if (file)
        return formatted("%s:%" PRIu64, below ? below : file, json_count(frame, "line"));
    if (!json_string(frame, "module"))
        return formatted("an unknown place");
    return formatted("%s+0x%" PRIx64, file_name_of(json_string(frame, "module")), json_hexadecimal(frame, "offset"));
}

char *describe_callers(const Page *page, const cJSON *frame)
{
    enum { CALLERS_SHOWN = 2 };
    char *callers = NULL;
    for (int i = 0; i < CALLERS_SHOWN && frame && json_string(frame->next, "file"); i++) {
        frame = frame->next;
        char *place = describe_place(page, frame);
        append(&callers, "%s%s", i ? ", " : "from ", file_name_of(place));
        free(place);
    }
    return callers;
}

char *join_labels(const cJSON *first, const cJSON *end)
{
    char *joined = NULL;
    for (const cJSON *label = first; label && label != end; label = label->next)
        append(&joined, "%s%s", joined ? " > " : "", cJSON_IsString(label) ? label->valuestring : "?");
    return joined;
}

bool is_about_waste(const Group *group)
{
    return is_wasted_store(group) || strcmp(group->finding.id, "IMAGELESS-wasted-load") == 0;
}

bool is_wasted_store(const Group *group)
{
    return strcmp(group->finding.id, "IMAGELESS-wasted-store") == 0;
}

const char *tone_of(const Group *group)
{
    return group->standing == STANDING_KNOWN ? "known" : severity_word(group->severity);
}

void write_name(FILE *file, const char *text, int most)
{
    char *copy = harmless_copy(text, false);
    char *end = copy;
    while (end && *end && (((unsigned char)*end & 0xc0) == 0x80 || most-- > 0))
        end++;
    bool is_cut = end && *end;
    if (is_cut)
        *end = '\0';
    char *rest = copy;
    for (char *mark; rest && (mark = strchr(rest, '_')); rest = mark + 1) {
        *mark = '\0';
        markup(file, "%s_<wbr>", rest);
    }
    markup(file, is_cut ? "%s&hellip;" : "%s", rest);
    free(copy);
}

void write_value(FILE *file, const char *label, const char *value, const char *origin)
{
    if (label && value)
        markup(file,
               origin ? "<tr><th>%s</th><td><code>%s</code> <small>(%s)</small></td></tr>\n"
                      : "<tr><th>%s</th><td><code>%s</code></td></tr>\n",
               label, value, origin);
}

void write_column_id(FILE *file, const Timeline *timeline, int column)
{
    int pass = timeline->columns[column].pass;
    markup(file, "frame-%d-%s-%d", timeline->number, pass ? "pass" : "step", pass ? pass : column + 1);
}

void write_column_link(FILE *file, const Timeline *timeline, int column)
{
    char *words = describe_column(timeline, column);
    markup(file, "<a href=\"#");
    write_column_id(file, timeline, column);
    markup(file, "\">%s</a>", words);
    free(words);
}
