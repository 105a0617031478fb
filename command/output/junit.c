#include "output/markup.h"
#include "output/output.h"
#include "support.h"
#include "system/system.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_CONTEXT_SHOWN = 100 };

static void write_attribute(FILE *file, const char *name, const char *value)
{
    markup(file, " %s=\"%s\"", name, value);
}

typedef enum { PASSED, FAILED, BROKEN, SKIPPED, VERDICTS } Verdict;

typedef struct {
    FILE *file;
    const SourceRoot *root;
    uint64_t counts[VERDICTS];
} Cases;

static void write_case(Cases *cases, const char *name, const cJSON *frame, Verdict verdict, const char *message,
                       const char *body)
{
    static const char *const elements[VERDICTS] = {"system-out", "failure", "error", "skipped"};
    FILE *file = cases->file;
    cases->counts[verdict]++;
    fputs("    <testcase classname=\"vkimageless\"", file);
    write_attribute(file, "name", name);
    if (json_string(frame, "file")) {
        const char *relative = source_root_strip(cases->root, json_string(frame, "file"));
        write_attribute(file, "file", relative ? relative : json_string(frame, "file"));
        fprintf(file, " line=\"%" PRIu64 "\"", json_count(frame, "line"));
    }
    fprintf(file, ">\n      <%s", elements[verdict]);
    if (verdict != PASSED)
        write_attribute(file, "message", message);
    markup(file, ">%s</%s>\n    </testcase>\n", body, elements[verdict]);
}

/* Viewers merge cases of one name and follow a name from run to run, so it depends on this group alone. */
static char *name_of(const Group *group)
{
    const char *function =
        finding_is_general(group->record) ? NULL : json_string(json_first(group->record, "stack"), "function");
    char *name = formatted("%s in %.100s [%010" PRIx64 "]", group->finding.id, function ? function : group->call,
                           finding_fingerprint(group->record) >> 24);
    if (group->context) {
        char buffer[MAX_CONTEXT_SHOWN];
        Text context = text_on(buffer, sizeof buffer);
        text_add_bytes(&context, group->context, strlen(group->context));
        append(&name, " %s", context.data);
        if (context.cut)
            append(&name, "... [%010" PRIx64 "]", group_fingerprint(group) >> 24);
    }
    return name;
}

static void write_group(Cases *cases, const Outcome *outcome, const Group *group)
{
    bool known = group->standing == STANDING_KNOWN;
    Verdict verdict = group_fails(outcome, group) ? FAILED : PASSED;
    char *name = name_of(group);
    char *message = formatted("%s%s (%" PRIu64 " time%s)", known ? "known from the baseline: " : "",
                              group->finding.message, group_times(group), plural(group_times(group), "s"));
    char *body = describe_group(group);
    write_case(cases, name, frame_to_show(json_first(group->record, "stack"), cases->root), known ? SKIPPED : verdict,
               message, body);
    free(body);
    free(message);
    free(name);
}

static void write_cases(Cases *cases, const Outcome *outcome)
{
    static const struct {
        const char *name;
        Verdict verdict;
    } checks[FAILURE_KINDS] = {[FAILURE_ENDING] = {"the program succeeded", BROKEN},
                               [FAILURE_DAMAGE] = {"the results are complete", BROKEN},
                               [FAILURE_NOT_LOADED] = {"the layer was loaded", FAILED},
                               [FAILURE_FEW_PASSES] = {"enough render passes were checked", FAILED}};
    char *totals = describe_totals(outcome->results);
    for (Failure failure = 0; failure < FAILURE_KINDS; failure++) {
        char *message = describe_failure(outcome, failure);
        if (message || (failure == FAILURE_NOT_LOADED && outcome->results->processes))
            write_case(cases, checks[failure].name, NULL, message ? checks[failure].verdict : PASSED, message, totals);
        free(message);
    }
    char *losses = describe_losses(outcome->results);
    if (losses)
        write_case(cases, "everything was checked", NULL, SKIPPED, losses, totals);
    free(losses);
    free(totals);
    for (const Group *group = outcome->results->first; group; group = group->next)
        if (group->severity != SEVERITY_NOTE && group->standing != STANDING_MUTED && group_leads(group))
            write_group(cases, outcome, group);
}

void write_junit(FILE *file, const Outcome *outcome)
{
    MemoryFile memory;
    Cases cases = {.file = memory_open(&memory), .root = &outcome->results->sources->root};
    write_cases(&cases, outcome);
    char *body = memory_close(&memory);

    const uint64_t *of = cases.counts;
    char *counts =
        formatted("name=\"vkimageless\" tests=\"%" PRIu64 "\" failures=\"%" PRIu64 "\" errors=\"%" PRIu64 "\"",
                  of[PASSED] + of[FAILED] + of[BROKEN] + of[SKIPPED], of[FAILED], of[BROKEN]);
    fprintf(file,
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites %s>\n  <testsuite %s skipped=\"%" PRIu64
            "\">\n%s  </testsuite>\n</testsuites>\n",
            counts, counts, of[SKIPPED], body);
    free(counts);
    free(body);
}
