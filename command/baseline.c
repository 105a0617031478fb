#include "baseline.h"

#include "support.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define SEPARATOR " | "
#define IN_CONTEXT " @ "
#define CALLED_BY " <- "
#define HEADING "# The findings that vkimageless --baseline lets pass."
/* Release 1.0 wrote no contexts, so without this mark a line without one stands for any. */
#define FORMAT_MARK HEADING " Format 2."

enum { MAX_BASELINE_MEBIBYTES = 64 };

void baseline_init(Baseline *baseline)
{
    *baseline = (Baseline){0};
    map_init(&baseline->places);
}

void baseline_free(Baseline *baseline)
{
    for (size_t i = 0; i < baseline->count; i++)
        free(baseline->entries[i].place);
    free(baseline->entries);
    map_free(&baseline->places, NULL);
}

/* Libraries without debug information are seldom the project's own, and change without it. */
static void add_callers(char **line, const cJSON *first)
{
    bool any_source = false;
    for (const cJSON *frame = first; frame; frame = frame->next)
        any_source |= json_string(frame, "file") != NULL;

    const char *last_file = NULL;
    for (const cJSON *frame = first; frame; frame = frame->next) {
        const char *file = json_string(frame, any_source ? "file" : "module");
        const char *function = json_string(frame, "function");
        if (!file)
            continue;
        char *name = plain_function_name(function ? function : "?");
        append(line, "%s%s", last_file ? " < " : " in ", name);
        free(name);
        if (!last_file || strcmp(file, last_file) != 0)
            append(line, " (%s)", file_name_of(file));
        last_file = file;
    }
}

/* Makes each run of blanks one space. Returns the line. */
static char *tidy(char *line)
{
    char *out = line;
    for (const char *at = line; *at; at++) {
        bool blank = isspace((unsigned char)*at) || *at == '\x1a';
        if (!blank)
            *out++ = *at;
        else if (out > line && out[-1] != ' ')
            *out++ = ' ';
    }
    out[-(out > line && out[-1] == ' ')] = '\0';
    return line;
}

/* `context` may be null. */
static char *line_for(const Group *group, const char *context)
{
    const cJSON *stack = json_first(group->record, "stack");
    bool general = finding_is_general(group->record);
    const char *text = general ? group->finding.message : json_string(stack, "text");
    char *raw = formatted("%s", group->finding.id);
    if (cJSON_IsNumber(json_member(group->record, "attachment")))
        append(&raw, " attachment %" PRIu64, json_count(group->record, "attachment"));
    if (stack && !general)
        add_callers(&raw, stack);
    else
        append(&raw, " in %s", group->call);
    if (context)
        append(&raw, IN_CONTEXT "%s", context);
    if (text)
        append(&raw, SEPARATOR "%s", text);
    if (stack && text && !general && json_string(stack->next, "text"))
        append(&raw, CALLED_BY "%s", json_string(stack->next, "text"));
    char *line = harmless_copy(raw, false);
    free(raw);
    return tidy(line);
}

static BaselineEntry entry_from(char *line, size_t number)
{
    char *separator = strstr(line, SEPARATOR);
    if (separator)
        *separator = '\0';
    return (BaselineEntry){.place = line, .text = separator ? separator + strlen(SEPARATOR) : "", .line = number};
}

static void add_entry(Baseline *baseline, BaselineEntry entry)
{
    if ((baseline->count & (baseline->count - 1)) == 0)
        baseline->entries = must(realloc(baseline->entries, (2 * baseline->count + 1) * sizeof entry));
    baseline->entries[baseline->count++] = entry;
}

static int compare_entries(const void *a, const void *b)
{
    const BaselineEntry *first = a;
    const BaselineEntry *second = b;
    int order = strcmp(first->place, second->place);
    order = order ? order : strcmp(first->text, second->text);
    return order ? order : (first->line > second->line) - (first->line < second->line);
}

static void sort(Baseline *baseline)
{
    if (baseline->count)
        qsort(baseline->entries, baseline->count, sizeof *baseline->entries, compare_entries);
}

static bool is_entry(const char *line)
{
    return text_after(line, "VUID-") || text_after(line, "IMAGELESS-") || is_khronos_id(line);
}

bool baseline_starts(const char *text)
{
    for (text += strspn(text, " \t\r\n"); *text == '#' && !text_after(text, HEADING); text += strspn(text, " \t\r\n"))
        text += strcspn(text, "\r\n");
    return *text == '#' || is_entry(text);
}

bool baseline_parse(Baseline *baseline, const char *data, size_t size, const char *name)
{
    size_t capacity = size / 2 * 3 + 8;
    Text text = text_on(must(malloc(capacity)), capacity);
    text_add_decoded(&text, (const unsigned char *)data, size);
    bool good = true;
    bool any_context = !strstr(text.data, FORMAT_MARK);
    size_t number = 1;
    for (char *line = text.data + (text_after(text.data, "\xef\xbb\xbf") ? 3 : 0); good && *line; number++) {
        char *end = line + strcspn(line, "\r\n");
        char *next = end + (*end != '\0') + (end[0] == '\r' && end[1] == '\n');
        *end = '\0';
        tidy(line);
        if (is_entry(line)) {
            BaselineEntry entry = entry_from(harmless_copy(line, false), number);
            entry.any_context = any_context;
            add_entry(baseline, entry);
        } else if (*line && *line != '#') {
            complain("%s, line %zu: an entry of a baseline starts with an id, and a comment with #", name, number);
            good = false;
        }
        line = next;
    }
    free(text.data);
    sort(baseline);
    return good;
}

bool baseline_read(Baseline *baseline, FILE *file, const char *name)
{
    const size_t most = (size_t)MAX_BASELINE_MEBIBYTES << 20;
    char *data = must(malloc(most + 1)); /* its pages cost nothing until they are used */
    size_t size = fread(data, 1, most + 1, file);
    if (ferror(file))
        complain("cannot read %s: %s", name, strerror(errno));
    else if (size > most)
        complain("cannot read %s: a baseline may have %d MiB at most", name, MAX_BASELINE_MEBIBYTES);
    bool good = !ferror(file) && size <= most && baseline_parse(baseline, data, size, name);
    free(data);
    return good;
}

/* Blanks do not count, so a formatter may change them. Either side may lack the caller's line. */
static bool same_text(const char *a, const char *b)
{
    for (;; a++, b++) {
        if ((!*a && text_after(b, CALLED_BY)) || (!*b && text_after(a, CALLED_BY)))
            return true;
        a += *a == ' ';
        b += *b == ' ';
        if (*a != *b || !*a)
            return *a == *b;
    }
}

/* Without a stack, only its values tell a finding from another. */
static uint64_t place_of(const Group *group)
{
    return json_first(group->record, "stack") || finding_is_general(group->record) ? finding_place(group->record)
                                                                                   : finding_key(group->record);
}

static uint64_t place_and_context(const Group *group)
{
    return hash_string(group->context, place_of(group));
}

static size_t first_at(const Baseline *baseline, const char *place)
{
    size_t low = 0;
    for (size_t high = baseline->count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (strcmp(baseline->entries[middle].place, place) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* Where either side has no source line, as on a machine without the sources, the functions must do. */
static BaselineEntry *find_entry(const Baseline *baseline, const BaselineEntry *wanted)
{
    BaselineEntry *found = NULL;
    for (size_t i = first_at(baseline, wanted->place);
         i < baseline->count && strcmp(baseline->entries[i].place, wanted->place) == 0; i++) {
        BaselineEntry *entry = &baseline->entries[i];
        if (entry->matches || (wanted->any_context && !entry->any_context))
            continue;
        if (same_text(entry->text, wanted->text))
            return entry;
        if (!found && (!*entry->text || !*wanted->text))
            found = entry;
    }
    return found;
}

static BaselineEntry *entry_for(const Baseline *baseline, const Group *group, bool any_context)
{
    BaselineEntry wanted = entry_from(line_for(group, any_context ? NULL : group->context), 0);
    wanted.any_context = any_context;
    BaselineEntry *entry = find_entry(baseline, &wanted);
    free(wanted.place);
    return entry;
}

bool baseline_match(Baseline *baseline, const Group *group)
{
    if (map_fetch(&baseline->places, place_and_context(group)))
        return true;
    BaselineEntry *entry = group->context ? entry_for(baseline, group, false) : NULL;
    if (!entry)
        entry = map_fetch(&baseline->places, place_of(group));
    if (!entry) {
        entry = entry_for(baseline, group, group->context != NULL);
        if (entry && entry->any_context)
            map_store(&baseline->places, place_of(group), entry);
    }
    if (entry) {
        entry->matches++;
        map_store(&baseline->places, place_and_context(group), entry);
    }
    return entry;
}

void baseline_write(FILE *file, const Group *first)
{
    Baseline baseline;
    baseline_init(&baseline);
    for (const Group *group = first; group; group = group->next) {
        uint64_t place = place_and_context(group);
        if (group->severity == SEVERITY_NOTE || group->standing == STANDING_MUTED || map_fetch(&baseline.places, place))
            continue;
        map_store(&baseline.places, place, &baseline);
        add_entry(&baseline, entry_from(line_for(group, group->context), 0));
    }
    sort(&baseline);
    fputs(FORMAT_MARK " Keep this line, and delete what has been fixed.\n"
                      "# Each line: id in function < its callers @ labels and names | source line <- its caller's\n",
          file);
    for (size_t i = 0; i < baseline.count; i++) {
        const BaselineEntry *entry = &baseline.entries[i];
        fprintf(file, "%s%s%s\n", entry->place, *entry->text ? SEPARATOR : "", entry->text);
    }
    baseline_free(&baseline);
}
