#include "output.h"
#include "report/wording.h"
#include "support.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { GROUP_BYTES = 256 * 1024 };

static void add_place(Text *text, const char *label, const char *lead, const Place *place)
{
    if (!place->module)
        return;
    text_start_row(text, label);
    text_add(text, "%s", lead);
    text_add_harmless(text, place->file ? place->file : place->module);
    if (place->file)
        text_add(text, ":%d\n", place->line);
    else
        text_add(text, "+0x%" PRIx64 "\n", place->offset);
}

static void add_objects(Text *text, const cJSON *objects)
{
    const char *label = "objects";
    for (const cJSON *object = objects ? objects->child : NULL; object; object = object->next, label = "") {
        const char *type = json_string(object, "type");
        text_start_row(text, label);
        text_add_object(text, type ? type : "?", json_hexadecimal(object, "handle"), json_string(object, "name"));
        text_add(text, "\n");
    }
}

char *describe_group(const Group *group)
{
    Text text = text_on(must(malloc(GROUP_BYTES)), GROUP_BYTES);
    text_add(&text, "  %s: %s\n", group->call, group->finding.message);
    add_place(&text, "called", "at ", &group->called);
    add_place(&text, "created", "the framebuffer at ", &group->created);
    text_add_values(&text, &group->finding);
    add_objects(&text, cJSON_GetObjectItemCaseSensitive(group->record, "objects"));
    text_add_remedy(&text, &group->finding);
    return text.data;
}

static void add_found(Text *text, const Results *results, Severity severity)
{
    uint64_t groups = results->groups[severity];
    text_add(text, "%" PRIu64 " %s%s", groups, severity_word(severity), plural(groups, "s"));
    if (results->findings[severity] > groups)
        text_add(text, " (%" PRIu64 " times)", results->findings[severity]);
}

char *describe_totals(const Results *results)
{
    enum { CAPACITY = 512 };
    Text text = text_on(must(malloc(CAPACITY)), CAPACITY);
    uint64_t silent = results->processes - results->processes_with_counts;
    add_found(&text, results, SEVERITY_ERROR);
    text_add(&text, ", ");
    add_found(&text, results, SEVERITY_WARNING);
    text_add(&text, "; checked %" PRIu64 " framebuffer%s and %" PRIu64 " begin%s in %" PRIu64 " process%s",
             results->framebuffers, plural(results->framebuffers, "s"), results->begins, plural(results->begins, "s"),
             results->processes, plural(results->processes, "es"));
    if (silent)
        text_add(&text, ", not counting the work of %" PRIu64 " that ended abruptly", silent);
    return text.data;
}

char *describe_ending(const Outcome *outcome)
{
    const Ending *ending = &outcome->ending;
    if (!outcome->program || ending->code == 0)
        return NULL;
    if (!ending->started)
        return formatted("the program could not be started");
    if (ending->signal)
        return formatted("the program was ended by signal %d (%s)", ending->signal, strsignal(ending->signal));
    return formatted("the program exited with code %d", ending->code);
}

char *describe_absence(const Outcome *outcome)
{
    if (outcome->results->processes)
        return NULL;
    if (!outcome->program)
        return formatted("nothing was checked: the reports are empty, so no process loaded the layer");
    return formatted("nothing was checked: no process loaded the layer. The program made no Vulkan instance (is there "
                     "a driver?), or it "
                     "cleared its environment, or the loader turned the layer away (VK_LOADER_DEBUG=layer says why)");
}

static void write_group(FILE *file, const Group *group, bool colour)
{
    static const char *const colours[] = {
        [SEVERITY_ERROR] = "\033[1;31m", [SEVERITY_WARNING] = "\033[1;33m", [SEVERITY_NOTE] = "\033[1;36m"};
    fprintf(file, "%s%s%s %s", colour ? colours[group->severity] : "", severity_word(group->severity),
            colour ? "\033[0m" : "", group->finding.id);
    if (group->count > 1)
        fprintf(file, ", %" PRIu64 " times", group->count);
    if (group->program)
        fprintf(file, " in %s", group->program);
    char *body = describe_group(group);
    fprintf(file, "\n%s\n", body);
    free(body);
}

void write_text(FILE *file, const Outcome *outcome, bool colour)
{
    /* Errors last, where the eye lands. */
    for (int severity = SEVERITY_NOTE; severity >= SEVERITY_ERROR; severity--)
        for (const Group *group = outcome->results->first; group; group = group->next)
            if (group->severity == (Severity)severity)
                write_group(file, group, colour);
    char *absence = describe_absence(outcome);
    char *lines[] = {describe_ending(outcome), absence ? absence : describe_totals(outcome->results)};
    for (size_t i = 0; i < COUNT_OF(lines); i++) {
        if (lines[i])
            fprintf(file, "vkimageless: %s\n", lines[i]);
        free(lines[i]);
    }
}
