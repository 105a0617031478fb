#include "findings/wording.h"
#include "output/output.h"
#include "support.h"
#include "system/system.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { GROUP_BYTES = 256 * 1024, MAX_NAME_SHOWN = 160, MAX_UNMATCHED_SHOWN = 50, MAX_PLACES_OF_A_CAUSE = 32 };

/* Of the entries that differ only in their context, the first are printed whole, and the next briefly. */
enum { ALIKE_WHOLE = 3, ALIKE_BRIEFLY = 20 };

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

/* From the first group of an entry that is at that place. */
static void add_place_of_cause(Text *text, const Group *first)
{
    text_add(text, "%s: %s", first->finding.id, first->call);
    if (json_first(first->record, "stack")) {
        text_add(text, " at ");
        add_place(text, json_first(first->record, "stack"));
    }
    Samples objects = {0};
    uint64_t times = 0;
    for (const Group *group = first; group; group = group->follower) {
        if (group->place != first->place)
            continue;
        times += group->count;
        for (size_t i = 0; i < group->objects.count; i++)
            samples_add(&objects, group->objects.kept[i]);
        objects.more |= group->objects.more;
    }
    if (times > 1)
        text_add(text, ", %" PRIu64 " times", times);
    for (size_t i = 0; i < objects.count; i++)
        text_add(text, "%s%s", i ? ", " : "\n  ", objects.kept[i]);
    text_add(text, "%s\n", objects.more ? ", and others" : "");
    samples_free(&objects);
}

char *describe_same_cause(const Group *leader)
{
    if (!group_leads(leader) || (!leader->follower && leader->objects.count <= 1))
        return NULL;
    Text text = text_on(must(malloc(GROUP_BYTES)), GROUP_BYTES);
    uint64_t places[MAX_PLACES_OF_A_CAUSE];
    size_t count = 0;
    for (const Group *group = leader; group; group = group->follower) {
        size_t index = 0;
        while (index < count && places[index] != group->place)
            index++;
        if (index == MAX_PLACES_OF_A_CAUSE) {
            text_add(&text, "and others\n");
            break;
        }
        if (index == count) {
            places[count++] = group->place;
            add_place_of_cause(&text, group);
        }
    }
    return text.data;
}

/* False if there is nothing to add. */
static bool add_same_cause(Text *text, const Group *group)
{
    char *lines = describe_same_cause(group);
    for (char *rest = lines; rest && *rest;) {
        text_start_row(text, rest == lines ? "one cause" : "");
        text_add(text, "%s\n", cut_line(&rest));
    }
    bool any = lines;
    free(lines);
    return any;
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
    add_same_cause(&text, group);
    if (is_from_khronos(group->record)) {
        text_start_row(&text, "found by");
        text_add(&text, "the Khronos validation layer\n");
    } else {
        text_add_remedy(&text, &group->finding);
    }
    return text.data;
}

static char *describe_for_terminal(const Group *group)
{
    if (group->alike < ALIKE_WHOLE)
        return describe_group(group);
    Text text = text_on(must(malloc(GROUP_BYTES)), GROUP_BYTES);
    text_add(&text, "  %s: %s\n", group->call, group->finding.message);
    text_start_row(&text, "as above");
    text_add(&text, "%s", group->context ? group->context : "without labels and names");
    if (json_first(group->record, "stack")) {
        text_add(&text, ", at ");
        add_place(&text, json_first(group->record, "stack"));
    }
    text_add(&text, "\n");
    return text.data;
}

/* What a group that has been printed has gained since. */
static char *describe_repeats(const Group *group)
{
    Text text = text_on(must(malloc(GROUP_BYTES)), GROUP_BYTES);
    if (add_same_cause(&text, group))
        return text.data;
    if (group->context) {
        text_start_row(&text, "for");
        text_add(&text, "%s\n", group->context);
    }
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
    if (group_times(group) > 1)
        append(&text, ", %" PRIu64 " times", group_times(group));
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
    if (group->alike < ALIKE_BRIEFLY)
        write_group(NULL, group, describe_for_terminal(group));
}

static void write_line(FILE *file, char *line)
{
    if (line)
        fprintf(file, "vkimageless: %s\n", line);
    free(line);
}

static void write_unmatched(FILE *file, const Baseline *baseline)
{
    size_t unmatched = 0;
    for (size_t i = 0; i < baseline->count; i++) {
        const BaselineEntry *entry = &baseline->entries[i];
        if (!entry->matches && unmatched++ < MAX_UNMATCHED_SHOWN)
            fprintf(file, "vkimageless: line %zu of the baseline matched nothing: %s%s%s\n", entry->line, entry->place,
                    *entry->text ? " | " : "", entry->text);
    }
    if (unmatched > MAX_UNMATCHED_SHOWN)
        fprintf(file, "vkimageless: %zu more of its lines matched nothing; --write-baseline drops them\n",
                unmatched - MAX_UNMATCHED_SHOWN);
}

static void write_baseline_use(FILE *file, const Outcome *outcome)
{
    const Results *results = outcome->results;
    const Baseline *baseline = results->baseline;
    if (baseline && !outcome->options->partial_run)
        write_unmatched(file, baseline);
    size_t shared = 0;
    for (size_t i = 0; baseline && i < baseline->count; i++)
        shared += baseline->entries[i].matches > 1;
    if (shared && !results->all_known)
        fprintf(
            file,
            "vkimageless: %zu line%s of the baseline stood for findings with different labels or names, and may hide a "
            "new one; --write-baseline tells them apart\n",
            shared, plural(shared, "s"));
    uint64_t known = 0;
    for (const Group *group = results->first; group; group = group->next)
        known += group->standing == STANDING_KNOWN;
    if (baseline || known || results->all_known)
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
                    id_filter_matches_a_rule(&search.filter) || results->processes_with_khronos
                        ? ""
                        : ": it is not an id of this layer");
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

static void write_entries(FILE *file, const Results *results)
{
    uint64_t left_out = 0;
    /* Errors last, where the eye lands. */
    for (int severity = SEVERITY_NOTE; severity >= SEVERITY_ERROR; severity--) {
        for (const Group *group = results->first; group; group = group->next) {
            if (group->severity != (Severity)severity || group->standing != STANDING_NEW || !group_leads(group))
                continue;
            if (group->alike >= ALIKE_BRIEFLY)
                left_out++;
            else if (!results->show)
                write_group(file, group, describe_for_terminal(group));
            else if ((group->follower || (group->count > 1 && group->alike < ALIKE_WHOLE)) &&
                     !finding_is_general(group->record))
                write_group(file, group, describe_repeats(group));
        }
    }
    if (left_out)
        fprintf(file,
                "vkimageless: %" PRIu64
                " more finding%s differed from those above only in labels and names; --junit, --sarif "
                "and --report have them all\n",
                left_out, plural(left_out, "s"));
}

void write_text(FILE *file, const Outcome *outcome)
{
    const Results *results = outcome->results;
    write_entries(file, results);
    write_line(file, describe_conversions(results));
    if (outcome->options->advise && results->processes && !results->framebuffers.has_advice)
        fputs("vkimageless: there is no advice on framebuffers: none could be replaced, or the advice is muted\n",
              file);
    write_baseline_use(file, outcome);
    write_mute_use(file, outcome);
    if (results->processes && !results->tally.of[COUNT_BEGINS])
        fputs("vkimageless: no render pass was checked, so this run says little about the program's attachments\n",
              file);
    for (Failure failure = 0; failure < FAILURE_KINDS; failure++)
        if (failure != FAILURE_DAMAGE)
            write_line(file, describe_failure(outcome, failure));
    write_line(file, describe_losses(results));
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
