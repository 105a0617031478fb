#include "output/files.h"

#include "findings/report_format.h"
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

static bool is_regular(const char *path, FileFacts *facts)
{
    return path && !is_standard_stream(path) && path_facts(path, facts);
}

/* `input` may be the standard input. */
static bool same_file(const char *output, const char *input)
{
    FileFacts first;
    FileFacts second;
    return is_regular(output, &first) &&
           (is_standard_stream(input) ? file_facts(stdin, &second) : is_regular(input, &second)) &&
           first.device == second.device && first.number == second.number;
}

/* Only a report may replace a report that is read, and only a baseline a baseline. */
static bool check_inputs(OutputFiles *files, OutputKind kind)
{
    const Options *options = files->options;
    const char *path = options->outputs[kind];
    bool is_report = false;
    bool is_baseline = same_file(path, options->baseline);
    for (char **input = options->operands; options->reading && *input; input++)
        is_report |= same_file(path, *input);
    files->is_input[kind] = is_report || is_baseline;
    if ((is_report && kind != OUTPUT_REPORT) || (is_baseline && kind != OUTPUT_BASELINE)) {
        complain("%s is read, so it cannot be written too", path);
        return false;
    }
    return true;
}

static bool check_others(const OutputFiles *files, OutputKind kind)
{
    const char *const *paths = files->options->outputs;
    for (OutputKind other = 0; other < kind; other++) {
        if (is_standard_stream(paths[other]) ? is_standard_stream(paths[kind]) : same_file(paths[kind], paths[other])) {
            complain("%s is named for two outputs", paths[kind]);
            return false;
        }
    }
    return true;
}

static bool write_all(FILE *file, const char *path, const char *bytes, size_t size)
{
    return (fwrite(bytes, 1, size, file) == size && fflush(file) == 0) || cannot_write(path);
}

static bool write_at(const char *path, const char *mode, const char *bytes, size_t size)
{
    FILE *file = file_open(path, mode);
    if (!file)
        return cannot_write(path);
    setvbuf(file, NULL, _IONBF, 0);
    bool written = write_all(file, path, bytes, size);
    return fclose(file) == 0 ? written : written && cannot_write(path);
}

bool file_append(const char *path, const char *bytes, size_t size)
{
    if (text_same_word(path, "stdout") || text_same_word(path, "stderr"))
        return write_all(text_same_word(path, "stdout") ? stdout : stderr, path, bytes, size);
    return write_at(path, "a", bytes, size);
}

/* A full disk must not cost the old content. */
static bool replace(const char *path, const char *bytes, size_t size)
{
    char *real = real_path(path);
    char *draft = formatted("%s.%ld.new", real ? real : path, (long)process_id());
    bool replaced =
        write_at(draft, "wx", bytes, size) && (file_replace(draft, real ? real : path) || cannot_write(path));
    if (!replaced)
        file_remove(draft);
    free(draft);
    free(real);
    return replaced;
}

static bool is_own_file(const OutputFiles *files, OutputKind kind)
{
    FileFacts facts;
    FILE *file = files->open[kind];
    return file && file != stdout && file != stderr && file_facts(file, &facts);
}

bool files_write(OutputFiles *files, OutputKind kind, const char *bytes, size_t size)
{
    const char *path = files->options->outputs[kind];
    if (files->is_new[kind])
        return write_at(path, "w", bytes, size);
    if (!files->open[kind])
        return true;
    if (files->is_input[kind]) {
        if (is_own_file(files, kind)) /* Windows does not replace a file that is open */
            fclose(files->open[kind]);
        files->open[kind] = NULL;
        return replace(path, bytes, size);
    }
    /* By its path again, since the program may have removed the file. */
    if (is_own_file(files, kind))
        return write_at(path, "w", bytes, size);
    return write_all(files->open[kind], path, bytes, size);
}

bool files_write_outcome(OutputFiles *files, OutputKind kind, const Outcome *outcome)
{
    if (!files->open[kind] && !files->is_new[kind])
        return true;
    MemoryFile text;
    FILE *memory = memory_open(&text);
    if (kind == OUTPUT_BASELINE)
        baseline_write(memory, outcome->results->first);
    else if (kind == OUTPUT_REPORT) /* the records follow it until the report is written whole */
        fprintf(memory,
                "{\"schema\":%d,\"type\":\"end\",\"pid\":%ld,\"program\":\"vkimageless\",\"run\":\"0x0\","
                "\"records\":0,\"damage\":\"vkimageless did not finish\"}\n",
                REPORT_SCHEMA, (long)process_id());
    else if (kind == OUTPUT_PAGE)
        write_page(memory, outcome);
    else
        (kind == OUTPUT_JUNIT ? write_junit : write_sarif)(memory, outcome);
    char *bytes = memory_close(&text);
    bool written = files_write(files, kind, bytes, text.size);
    free(bytes);
    return written;
}

/* The command's own streams stay as they are, also where they lead to a file. */
static FILE *open_output(const char *path)
{
    if (is_standard_stream(path) || strcmp(path, "/dev/stdout") == 0)
        return stdout;
    return strcmp(path, "/dev/stderr") == 0 ? stderr : file_open(path, "a");
}

static bool open_one(OutputFiles *files, OutputKind kind, const Outcome *unfinished)
{
    const char *path = files->options->outputs[kind];
    bool existed = path_kind(path) != PATH_MISSING;
    if (!check_inputs(files, kind) || !check_others(files, kind))
        return false;
    files->open[kind] = open_output(path);
    if (!files->open[kind])
        return cannot_write(path);
    if (kind == OUTPUT_BASELINE && !existed && is_own_file(files, kind)) { /* an empty one would be a valid baseline */
        fclose(files->open[kind]);
        file_remove(path);
        files->open[kind] = NULL;
        files->is_new[kind] = true;
    }
    return kind == OUTPUT_BASELINE || files->is_input[kind] || !is_own_file(files, kind) ||
           files_write_outcome(files, kind, unfinished);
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

static bool is_earlier_result(const char *path)
{
    FileFacts facts;
    char start[1024] = "";
    FILE *file = is_regular(path, &facts) ? file_open(path, "r") : NULL;
    if (!file)
        return false;
    bool ours = fread(start, 1, sizeof start - 1, file) && strchr("<{", start[0]) && strstr(start, "vkimageless");
    fclose(file);
    return ours && !text_after(start, "{\"schema\":");
}

void files_void_earlier_results(const Outcome *unfinished)
{
    OutputFiles files = {.options = unfinished->options};
    for (OutputKind kind = 0; kind < OUTPUT_KINDS; kind++) {
        const char *path = files.options->outputs[kind];
        files.open[kind] =
            kind != OUTPUT_REPORT && kind != OUTPUT_BASELINE && is_earlier_result(path) ? open_output(path) : NULL;
        files_write_outcome(&files, kind, unfinished);
    }
    files_close(&files);
}

FILE *files_live_report(const OutputFiles *files)
{
    return is_own_file(files, OUTPUT_REPORT) && !files->is_input[OUTPUT_REPORT] ? files->open[OUTPUT_REPORT] : NULL;
}

void files_close(OutputFiles *files)
{
    for (OutputKind kind = 0; kind < OUTPUT_KINDS; kind++)
        if (files->open[kind] && files->open[kind] != stdout && files->open[kind] != stderr)
            fclose(files->open[kind]);
}
