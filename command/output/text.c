#include "findings/wording.h"
#include "output/output.h"
#include "support.h"
#include "system/system.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { GROUP_BYTES = 256 * 1024, MAX_NAME_SHOWN = 160, MAX_UNMATCHED_SHOWN = 50 };

static void add_member(Text *text, const cJSON *frame, const char *key)
{
    text_add_harmless(text, json_string(frame, key) ? json_string(frame, key) : "?");
}

static void add_place(Text *text, const cJSON *frame)
{
    bool has_line = json_string(frame, "file");
    add_member(text, frame, has_line ? "file" : "module");
    if (has_line)
        text_add(text, ":%" PRIu64, json_count(frame, "line"));
    else
        text_add(text, "+0x%" PRIx64, json_hexadecimal(frame, "offset"));
    if (json_member(frame, "rebuilt"))
        text_add(text, " (rebuilt since the run, so its lines are unknown)");
}

static void add_site(Text *text, const char *label, const char *lead, const cJSON *frame)
{
    if (!frame)
        return;
    text_start_row(text, label);
    text_add(text, "%s", lead);
    add_place(text, frame);
    text_add(text, "\n");
    if (json_string(frame, "text") && !json_member(frame, "newer")) {
        text_start_row(text, "");
        text_add(text, "| ");
        add_member(text, frame, "text");
        text_add(text, "\n");
    }
}

static void add_stack(Text *text, const cJSON *frame)
{
    if (frame && !frame->next && !json_string(frame, "function"))
        return;
    for (unsigned number = 0; frame; frame = frame->next, number++) {
        char buffer[MAX_NAME_SHOWN];
        Text name = text_on(buffer, sizeof buffer);
        if (json_string(frame, "function"))
            add_member(&name, frame, "function");
        text_start_row(text, number ? "" : "stack");
        text_add(text, "#%u %s%s%s", number, name.data, name.cut ? "..." : "", name.length ? "  " : "");
        add_place(text, frame);
        text_add(text, "\n");
    }
}

static void add_causes(Text *text, const cJSON *record)
{
    for (const cJSON *cause = json_first(record, "causes"); cause; cause = cause->next) {
        const cJSON *frame = json_first(cause, "stack");
        char buffer[2 * MAX_NAME_BYTES];
        Text label = text_on(buffer, MAX_NAME_SHOWN);
        Text lead = text_on(buffer + MAX_NAME_SHOWN, sizeof buffer - MAX_NAME_SHOWN);
        add_member(&label, cause, "label");
        if (json_string(cause, "what"))
            add_member(&lead, cause, "what");
        if (!frame && lead.length) {
            text_start_row(text, label.data);
            text_add(text, "%s\n", lead.data);
        }
        text_add(&lead, "%sat ", lead.length ? ", " : "");
        add_site(text, label.data, lead.data, frame);
        while (frame && (frame = frame->next)) {
            text_start_row(text, "");
            text_add(text, "from ");
            add_place(text, frame);
            text_add(text, "\n");
        }
    }
}

static void add_labels(Text *text, const char *label, const cJSON *first)
{
    for (const cJSON *name = first; name; name = name->next) {
        if (name == first)
            text_start_row(text, label);
        text_add_harmless(text, cJSON_IsString(name) ? name->valuestring : "?");
        text_add(text, "%s", name->next ? " > " : "\n");
    }
}

static void add_objects(Text *text, const cJSON *record)
{
    const char *label = "objects";
    for (const cJSON *object = json_first(record, "objects"); object; object = object->next, label = "") {
        const char *type = json_string(object, "type");
        const cJSON *created = json_first(object, "stack");
        text_start_row(text, label);
        text_add_object(text, type ? type : "?", json_hexadecimal(object, "handle"), json_string(object, "name"));
        if (json_string(created, "file") && created != finding_creation(record)) {
            text_add(text, ", created at ");
            add_place(text, created);
        }
        text_add(text, "\n");
    }
}

static void add_samples(Text *text, const char *label, const Samples *samples, size_t first)
{
    for (size_t i = first; i < samples->count; i++) {
        text_start_row(text, i == first ? label : "");
        text_add(text, "%s\n", samples->kept[i]);
    }
    if (samples->more) {
        text_start_row(text, "");
        text_add(text, "and others\n");
    }
}

char *describe_group(const Group *group)
{
    Text text = text_on(must(malloc(GROUP_BYTES)), GROUP_BYTES);
    bool general = finding_is_general(group->record);
    const cJSON *stack = json_first(group->record, "stack");
    text_add(&text, "  %s: %s\n", group->call, group->finding.message);
    add_site(&text, "called", "at ", stack);
    add_site(&text, "created", "the framebuffer at ", finding_creation(group->record));
    text_add_values(&text, &group->finding);
    add_samples(&text, "also", &group->values, 1);
    add_causes(&text, group->record);
    add_labels(&text, "queue", json_first(group->record, "queue_labels"));
    add_labels(&text, "labels", json_first(group->record, "labels"));
    add_objects(&text, group->record);
    if (!general) {
        add_stack(&text, stack);
        add_samples(&text, "process", &group->commands, 0);
    }
    text_add_remedy(&text, &group->finding);
    return text.data;
}

/* What a group that has been printed has gained since. */
static char *describe_repeats(const Group *group)
{
    Text text = text_on(must(malloc(GROUP_BYTES)), GROUP_BYTES);
    const cJSON *stack = json_first(group->record, "stack");
    for (const cJSON *frame = stack; frame && (frame == stack || frame == stack->next); frame = frame->next) {
        text_start_row(&text, frame == stack ? "at" : "from");
        add_place(&text, frame);
        text_add(&text, "\n");
    }
    if (group->values.count > 1)
        add_samples(&text, "values", &group->values, 0);
    if (group->commands.count > 1)
        add_samples(&text, "processes", &group->commands, 0);
    return text.data;
}

static bool wants_colour(void)
{
    const char *terminal = environment_value("TERM");
    return errors_can_have_colour() && !environment_value("NO_COLOR") && !(terminal && strcmp(terminal, "dumb") == 0);
}

/* To stderr if the file is null. */
static void write_group(FILE *file, const Group *group, char *body)
{
    static const char *const colours[] = {
        [SEVERITY_ERROR] = "\033[1;31m", [SEVERITY_WARNING] = "\033[1;33m", [SEVERITY_NOTE] = "\033[1;36m"};
    bool colour = wants_colour();
    char *text = formatted("%s%s%s %s", colour ? colours[group->severity] : "", severity_word(group->severity),
                           colour ? "\033[0m" : "", group->finding.id);
    if (group->count > 1)
        append(&text, ", %" PRIu64 " times", group->count);
    if (group->program)
        append(&text, " in %s", group->program);
    append(&text, "\n%s\n", body);
    if (file)
        fputs(text, file);
    else
        print_error_text(text);
    free(text);
    free(body);
}

void print_group(const Group *group)
{
    write_group(NULL, group, describe_group(group));
}

static void write_line(FILE *file, char *line)
{
    if (line)
        fprintf(file, "vkimageless: %s\n", line);
    free(line);
}

static void write_baseline_use(FILE *file, const Outcome *outcome)
{
    const Baseline *baseline = outcome->results->baseline;
    const Total *totals = outcome->results->totals[STANDING_KNOWN];
    uint64_t known = totals[SEVERITY_ERROR].groups + totals[SEVERITY_WARNING].groups;
    size_t unmatched = 0;
    for (size_t i = 0; baseline && i < baseline->count; i++) {
        const BaselineEntry *entry = &baseline->entries[i];
        if (!entry->matched && unmatched++ < MAX_UNMATCHED_SHOWN)
            fprintf(file, "vkimageless: line %zu of the baseline matched nothing: %s%s%s\n", entry->line, entry->place,
                    *entry->text ? " | " : "", entry->text);
    }
    if (unmatched > MAX_UNMATCHED_SHOWN)
        fprintf(file, "vkimageless: %zu more of its lines matched nothing; --write-baseline drops them\n",
                unmatched - MAX_UNMATCHED_SHOWN);
    if (baseline || outcome->results->all_known)
        fprintf(file, "vkimageless: %" PRIu64 " known finding%s in the baseline\n", known, plural(known, "s"));
}

typedef struct {
    IdFilter filter;
    bool matched;
} MuteSearch;

static void match_muted(void *id, void *context)
{
    MuteSearch *search = context;
    search->matched |= id_filter_matches(&search->filter, id);
}

static void write_mute_use(FILE *file, const Outcome *outcome)
{
    const Results *results = outcome->results;
    const char *list = outcome->options->muted;
    char buffer[MAX_ID_BYTES];
    MuteSearch search;
    for (Text id; list && (id = text_on(buffer, sizeof buffer), id_list_next(&list, &id, &search.filter));) {
        search.matched = false;
        map_each(&results->muted_ids, match_muted, &search);
        char *shown = harmless_copy(id.data, false);
        if (!search.matched)
            fprintf(file, "vkimageless: --mute %s matched nothing%s\n", shown,
                    id_filter_matches_a_rule(&search.filter) ? "" : ": it is not an id of this layer");
        free(shown);
    }
    uint64_t muted = results->muted_by_layer;
    for (Severity severity = SEVERITY_ERROR; severity <= SEVERITY_NOTE; severity++)
        muted += results->totals[STANDING_MUTED][severity].times;
    if (muted)
        fprintf(file, "vkimageless: %" PRIu64 " finding%s muted\n", muted, muted == 1 ? " was" : "s were");
}

/* The layer's notes give them for each device, but not for one whose process has ended abruptly. */
static char *describe_conversions(const Results *results)
{
    char buffer[160];
    Text text = text_on(buffer, sizeof buffer);
    text_add_conversions(&text, &results->tally);
    for (const Group *group = results->first; group; group = group->next)
        if (strcmp(group->finding.message, text.data) == 0)
            return NULL;
    return results->tally.of[COUNT_CONVERTED] || results->tally.of[COUNT_STAYED_CLASSIC] ? formatted("%s", text.data)
                                                                                         : NULL;
}

void write_text(FILE *file, const Outcome *outcome)
{
    const Results *results = outcome->results;
    /* Errors last, where the eye lands. */
    for (int severity = SEVERITY_NOTE; severity >= SEVERITY_ERROR; severity--) {
        for (const Group *group = results->first; group; group = group->next) {
            if (group->severity != (Severity)severity || group->standing != STANDING_NEW)
                continue;
            if (!results->show)
                write_group(file, group, describe_group(group));
            else if (group->count > 1 && !finding_is_general(group->record))
                write_group(file, group, describe_repeats(group));
        }
    }
    write_line(file, describe_conversions(results));
    if (outcome->options->advise && results->processes && !results->framebuffers.has_advice)
        fputs("vkimageless: there is no advice: no classic framebuffer could be replaced, or the advice is muted\n",
              file);
    write_baseline_use(file, outcome);
    write_mute_use(file, outcome);
    if (results->processes && !results->tally.of[COUNT_BEGINS])
        fputs("vkimageless: no render pass was checked, so this run says little about the program's attachments\n",
              file);
    for (Failure failure = 0; failure < FAILURE_KINDS; failure++)
        if (failure != FAILURE_DAMAGE)
            write_line(file, describe_failure(outcome, failure));
    if (results->damage)
        fputs("vkimageless: findings may be missing, as said above\n", file);
    if (results->processes)
        write_line(file, describe_totals(results));
}

void print_outcome(const Outcome *outcome)
{
    MemoryFile memory;
    write_text(memory_open(&memory), outcome);
    print_error_text(memory_close(&memory));
    free(memory.bytes);
}
