#include "output/files.h"

#include "findings/report_format.h"
#include "os/os.h"
#include "output/draft.h"
#include "output/guard.h"
#include "support.h"
#include "system/system.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

static bool cannot_write(const char *path)
{
    complain("cannot write %s: %s", path, strerror(errno));
    return false;
}

bool files_are_safe(const Options *options)
{
    bool safe = true;
    for (OutputKind kind = 0; kind < OUTPUT_KINDS; kind++) {
        char *refusal = output_refusal(options, kind);
        if (refusal)
            complain("%s", refusal);
        safe &= !refusal;
        free(refusal);
    }
    return safe;
}

bool append_report(const char *path, FILE *records)
{
    FILE *standard = text_same_word(path, "stdout") ? stdout : NULL;
    standard = text_same_word(path, "stderr") ? stderr : standard;
    FILE *file = standard ? standard : file_open(path, "a");
    if (file && !standard)
        setvbuf(file, NULL, _IONBF, 0);
    bool written = file && (!records || copy_lines(records, file));
    if (file && !standard)
        written &= fclose(file) == 0;
    return written || cannot_write(path);
}

static void write_outcome(FILE *file, OutputKind kind, const Outcome *outcome)
{
    if (kind == OUTPUT_BASELINE)
        baseline_write(file, outcome->results->first);
    else if (kind == OUTPUT_REPORT) /* the records follow it until the report is written whole */
        fprintf(file,
                "{\"schema\":%d,\"type\":\"end\",\"pid\":%ld,\"program\":\"vkimageless\",\"run\":\"0x0\","
                "\"records\":0,\"damage\":\"vkimageless did not finish\"}\n",
                REPORT_SCHEMA, (long)process_id());
    else if (kind == OUTPUT_PAGE)
        write_page(file, outcome);
    else
        (kind == OUTPUT_JUNIT ? write_junit : write_sarif)(file, outcome);
}

/* Its content is `records` if there are any, and else the outcome. */
static bool write_output(OutputFiles *files, OutputKind kind, const Outcome *outcome, FILE *records)
{
    const char *path = files->options->outputs[kind];
    const char *target = files->targets[kind];
    Draft draft = {.file = files->streams[kind]};
    if (!target && !draft.file)
        return true;
    if (target && !draft_open(&draft, target))
        return cannot_write(path);
    bool written = !records || copy_lines(records, draft.file);
    if (!records)
        write_outcome(draft.file, kind, outcome);
    return (target ? draft_close(&draft, written) : written && file_flush(draft.file)) || cannot_write(path);
}

bool files_write(OutputFiles *files, OutputKind kind, const Outcome *outcome)
{
    return write_output(files, kind, outcome, NULL);
}

static void close_live_report(OutputFiles *files)
{
    if (files->live_report)
        fclose(files->live_report);
    files->live_report = NULL;
}

bool files_write_report(OutputFiles *files, FILE *records)
{
    close_live_report(files); /* Windows does not replace a file that is open */
    return write_output(files, OUTPUT_REPORT, NULL, records);
}

/* The command's own streams stay as they are, also where they lead to a file. */
static FILE *open_stream(const char *path)
{
    if (is_standard_stream(path) || strcmp(path, "/dev/stdout") == 0)
        return stdout;
    return strcmp(path, "/dev/stderr") == 0 ? stderr : file_open(path, "a");
}

/* A file that is read-only must not be replaced, although its folder would allow that. */
static bool can_write(const char *target)
{
    if (path_kind(target) != PATH_MISSING) {
        FILE *file = file_open(target, "a");
        return file && fclose(file) == 0;
    }
    Draft draft;
    if (!draft_open(&draft, target))
        return false;
    draft_close(&draft, false);
    return true;
}

static bool open_one(OutputFiles *files, OutputKind kind, const Outcome *unfinished)
{
    const char *path = files->options->outputs[kind];
    char *target = files->targets[kind] = is_standard_stream(path) ? NULL : write_target(path);
    if (!target)
        files->streams[kind] = open_stream(path);
    if (target ? !can_write(target) : !files->streams[kind])
        return cannot_write(path);
    if (!target || kind == OUTPUT_BASELINE || output_is_input(files->options, kind))
        return true;
    if (!files_write(files, kind, unfinished))
        return false;
    if (kind == OUTPUT_REPORT && !files->options->reading)
        files->live_report = file_open(target, "a");
    return true;
}

bool files_open(OutputFiles *files, const Outcome *unfinished)
{
    bool good = true;
    *files = (OutputFiles){.options = unfinished->options};
    for (OutputKind kind = 0; kind < OUTPUT_KINDS; kind++)
        if (files->options->outputs[kind])
            good &= open_one(files, kind, unfinished);
    return good;
}

void files_void_earlier_results(const Outcome *unfinished)
{
    OutputFiles files = {.options = unfinished->options};
    for (OutputKind kind = 0; kind < OUTPUT_KINDS; kind++) {
        const char *path = files.options->outputs[kind];
        char *target = path && !is_standard_stream(path) ? write_target(path) : NULL;
        char *refusal = output_refusal(files.options, kind);
        if (target && !refusal && is_earlier_result(target, kind))
            open_one(&files, kind, unfinished);
        free(refusal);
        free(target);
    }
    files_close(&files);
}

void files_close(OutputFiles *files)
{
    close_live_report(files);
    for (OutputKind kind = 0; kind < OUTPUT_KINDS; kind++) {
        free(files->targets[kind]);
        if (files->streams[kind] && files->streams[kind] != stdout && files->streams[kind] != stderr)
            fclose(files->streams[kind]);
    }
}
