#include "output.h"
#include "support.h"

#include <inttypes.h>
#include <stdlib.h>

/* Harmless text has only characters that XML allows, which leaves the markup to escape. */
static void write_escaped(FILE *file, const char *string)
{
    char *harmless = harmless_copy(string, true);
    for (const char *at = harmless; *at; at++) {
        switch (*at) {
        case '&':
            fputs("&amp;", file);
            break;
        case '<':
            fputs("&lt;", file);
            break;
        case '>':
            fputs("&gt;", file);
            break;
        case '"':
            fputs("&quot;", file);
            break;
        default:
            fputc(*at, file);
        }
    }
    free(harmless);
}

static void write_attribute(FILE *file, const char *name, const char *value)
{
    fprintf(file, " %s=\"", name);
    write_escaped(file, value);
    fputc('"', file);
}

/* `verdict` is "failure", "error", or null for a case that passes. */
static void write_case(FILE *file, const char *name, const Place *place, const char *verdict, const char *message,
                       const char *body)
{
    fputs("    <testcase classname=\"vkimageless\"", file);
    write_attribute(file, "name", name);
    if (place && place->file) {
        write_attribute(file, "file", place->file);
        fprintf(file, " line=\"%d\"", place->line);
    }
    fprintf(file, ">\n      <%s", verdict ? verdict : "system-out");
    if (verdict)
        write_attribute(file, "message", message);
    fputc('>', file);
    write_escaped(file, body);
    fprintf(file, "</%s>\n    </testcase>\n", verdict ? verdict : "system-out");
}

static void write_groups(FILE *file, const Results *results)
{
    unsigned number = 0; /* viewers merge cases of the same name */
    for (const Group *group = results->first; group; group = group->next) {
        if (group->severity == SEVERITY_NOTE)
            continue;
        char *name = formatted("%u: %s", ++number, group->finding.id);
        char *message =
            formatted("%s (%" PRIu64 " time%s)", group->finding.message, group->count, plural(group->count, "s"));
        char *body = describe_group(group);
        write_case(file, name, &group->called, group->severity == SEVERITY_ERROR ? "failure" : NULL, message, body);
        free(body);
        free(message);
        free(name);
    }
}

void write_junit(FILE *file, const Outcome *outcome)
{
    const Results *results = outcome->results;
    char *ending = describe_ending(outcome);
    char *absence = describe_absence(outcome);
    char *totals = describe_totals(results);
    char *counts = formatted("name=\"vkimageless\" tests=\"%" PRIu64 "\" failures=\"%" PRIu64 "\" errors=\"%d\"",
                             results->groups[SEVERITY_ERROR] + results->groups[SEVERITY_WARNING] + 1 + (ending != NULL),
                             results->groups[SEVERITY_ERROR] + (absence != NULL), ending != NULL);
    fprintf(file, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites %s>\n  <testsuite %s>\n", counts, counts);
    write_case(file, "the layer was loaded", NULL, absence ? "failure" : NULL, absence, totals);
    if (ending)
        write_case(file, "the program succeeded", NULL, "error", ending, outcome->program);
    write_groups(file, results);
    fputs("  </testsuite>\n</testsuites>\n", file);
    free(counts);
    free(totals);
    free(absence);
    free(ending);
}
