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

static bool is_after_underscore(const char *at)
{
    return at[-1] == '_';
}

static bool starts_word(const char *at)
{
    return (strchr("_/:", at[-1]) && *at != at[-1]) || *at == '(' ||
           (at[-1] >= 'a' && at[-1] <= 'z' && *at >= 'A' && *at <= 'Z');
}

static void write_pieces(FILE *file, const char *text, const char *end, bool (*may_break)(const char *at))
{
    for (const char *at = text; text < end; text = at) {
        for (at++; at < end && !may_break(at);)
            at++;
        char *piece = copy_of_start(text, (size_t)(at - text));
        markup(file, at < end ? "%s<wbr>" : "%s", piece);
        free(piece);
    }
}

void write_code(FILE *file, const char *text)
{
    write_pieces(file, text, text + strlen(text), is_after_underscore);
}

static const char *after_characters(const char *text, int count)
{
    while (*text && ((*text & 0xc0) == 0x80 || count-- > 0))
        text++;
    return text;
}

void write_name(FILE *file, const char *text, int most)
{
    char *copy = harmless_copy(text ? text : "", false);
    const char *rest = copy;
    int length = 0;
    for (const char *at = copy; *at; at = after_characters(at, 1))
        length++;
    if (length > most) {
        write_pieces(file, copy, after_characters(copy, most / 3), starts_word);
        markup(file, "&hellip;");
        rest = after_characters(copy, length - (most - most / 3));
    }
    write_pieces(file, rest, rest + strlen(rest), starts_word);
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
