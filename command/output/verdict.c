/* Whether a run has passed, and if not, why. */
#include "findings/wording.h"
#include "output/output.h"
#include "support.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

bool group_fails(const Outcome *outcome, const Group *group)
{
    return group->standing == STANDING_NEW &&
           (group->severity == SEVERITY_ERROR ||
            (group->severity == SEVERITY_WARNING && outcome->options->fail_on_warning));
}

int outcome_exit_code(const Outcome *outcome)
{
    const Results *results = outcome->results;
    for (const Group *group = results->first; group && outcome->options->error_exit_code; group = group->next)
        if (group_fails(outcome, group))
            return outcome->options->error_exit_code;
    if (outcome->ending.code)
        return outcome->ending.code;
    if (results->damage_count)
        return EXIT_TROUBLE;
    return results->processes && results->tally.of[COUNT_BEGINS] >= outcome->options->min_passes ? EXIT_SUCCESS
                                                                                                 : EXIT_NOT_CHECKED;
}

static char *describe_ending(const Ending *ending)
{
    if (ending->code == 0)
        return NULL;
    if (!ending->started)
        return formatted("the program could not be started");
    if (ending->signal)
        return formatted("the program was ended by signal %d (%s)", ending->signal, ending->signal_name);
    if (ending->code < 0) /* as after a crash on Windows */
        return formatted("the program exited with code 0x%X", (unsigned)ending->code);
    return formatted("the program exited with code %d", ending->code);
}

static char *describe_absence(const Outcome *outcome)
{
    if (outcome->results->processes || outcome->results->damage_count)
        return NULL;
    if (outcome->options->reading)
        return formatted("nothing was checked: the reports are empty, so no process loaded the layer");
    if (outcome->absence_hint)
        return formatted("nothing was checked: no process loaded the layer. %s", outcome->absence_hint);
    return formatted(
        "nothing was checked: no process loaded the layer. The program made no Vulkan instance (is there a driver?), "
        "or it cleared its environment, or the loader did not accept the layer (VK_LOADER_DEBUG=layer says why)");
}

char *describe_failure(const Outcome *outcome, Failure failure)
{
    const Results *results = outcome->results;
    uint64_t passes = results->tally.of[COUNT_BEGINS];
    if (outcome->unfinished)
        return failure == FAILURE_DAMAGE ? formatted("vkimageless did not finish, so there are no results") : NULL;
    if (failure == FAILURE_ENDING)
        return describe_ending(&outcome->ending);
    if (failure == FAILURE_DAMAGE)
        return results->damage ? formatted("findings may be missing: %s", results->damage) : NULL;
    if (failure == FAILURE_NOT_LOADED)
        return describe_absence(outcome);
    if (!results->processes || passes >= outcome->options->min_passes)
        return NULL;
    return formatted("%" PRIu64 " render pass%s checked, and --min-passes asks for %" PRIu64, passes,
                     passes == 1 ? " was" : "es were", outcome->options->min_passes);
}

static void add_found(char **text, const Results *results, Severity severity)
{
    const Total *total = &results->totals[STANDING_NEW][severity];
    append(text, "%" PRIu64 " %s%s", total->entries, severity_word(severity), plural(total->entries, "s"));
    if (total->times > total->entries)
        append(text, " (%" PRIu64 " times)", total->times);
}

/* A process that has ended abruptly may have left the warning in a report_file, but no count. */
static Tally tally_with_losses(const Results *results)
{
    Tally tally = results->tally;
    uint64_t warnings = 0;
    for (const Group *group = results->first; group; group = group->next)
        warnings += group->finding.unchecked ? group->count : 0;
    if (warnings > tally.of[COUNT_UNCHECKED])
        tally.of[COUNT_UNCHECKED] = warnings;
    return tally;
}

char *describe_losses(const Results *results)
{
    Samples losses = {0};
    char *text = NULL;
    for (const Group *group = results->first; group; group = group->next)
        samples_add(&losses, group->finding.unchecked);
    for (size_t i = 0; i < losses.count; i++)
        append(&text, "%s%s", i ? "; " : "not checked: ", losses.kept[i]);
    if (losses.more)
        append(&text, "; and more");
    samples_free(&losses);
    if (!text && results->tally.of[COUNT_UNCHECKED])
        return formatted("not everything was checked; the warnings that say more are muted");
    return text;
}

char *describe_totals(const Results *results)
{
    char *text = NULL;
    uint64_t silent = results->processes - results->processes_with_counts;
    uint64_t framebuffers = results->tally.of[COUNT_FRAMEBUFFERS];
    uint64_t begins = results->tally.of[COUNT_BEGINS];
    add_found(&text, results, SEVERITY_ERROR);
    append(&text, ", ");
    add_found(&text, results, SEVERITY_WARNING);
    append(&text, "; checked %" PRIu64 " framebuffer%s and %" PRIu64 " render pass%s in %" PRIu64 " process%s",
           framebuffers, plural(framebuffers, "s"), begins, plural(begins, "es"), results->processes,
           plural(results->processes, "es"));
    if (silent)
        append(&text, ", not counting the work of %" PRIu64 " that ended abruptly", silent);
    char buffer[128];
    Text losses = text_on(buffer, sizeof buffer);
    const Tally tally = tally_with_losses(results);
    text_add_unchecked(&losses, &tally);
    append(&text, "%s", losses.data);
    return text;
}
