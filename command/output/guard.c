#include "output/guard.h"

#include "baseline.h"
#include "os/os.h"
#include "support.h"
#include "system/system.h"

#include <stdlib.h>
#include <string.h>

enum { START_BYTES = 16 * 1024 }; /* of a file, to tell what it is */

/* What a file plainly is. The values before these are the kinds of output. */
enum { CONTENT_PROGRAM = OUTPUT_KINDS, CONTENT_EMPTY, CONTENT_UNKNOWN };

static bool is_program(const char *start)
{
    static const char *const signatures[] = {"\177ELF", "MZ", "#!/", "#! /"};
    for (size_t i = 0; i < COUNT_OF(signatures); i++)
        if (strncmp(start, signatures[i], strlen(signatures[i])) == 0)
            return true;
    return false;
}

static int content_of_text(char *text)
{
    text += text_after(text, "\xef\xbb\xbf") ? 3 : 0;
    if (text_after(text, "<?xml") && strstr(text, "<testsuites name=\"vkimageless\""))
        return OUTPUT_JUNIT;
    if (text_after(text, "<!DOCTYPE html>") && strstr(text, "<title>vkimageless"))
        return OUTPUT_PAGE;
    if (text[0] == '{' && strstr(text, "sarif-schema") && strstr(text, "\"vkimageless\""))
        return OUTPUT_SARIF;
    if (baseline_starts(text))
        return OUTPUT_BASELINE;
    return strstr(text, "{\"schema\":") ? OUTPUT_REPORT : CONTENT_UNKNOWN;
}

static int content_of(const char *path)
{
    FILE *file = path_facts(path, &(FileFacts){0}) ? file_open(path, "r") : NULL;
    if (!file)
        return CONTENT_UNKNOWN;
    unsigned char *start = must(calloc(START_BYTES + 1, 1));
    size_t size = fread(start, 1, START_BYTES, file);
    fclose(file);
    Text text = text_on(must(malloc(2 * size + 8)), 2 * size + 8);
    text_add_decoded(&text, start, size);
    int content = is_program((const char *)start) ? CONTENT_PROGRAM : content_of_text(text.data);
    free(text.data);
    free(start);
    return size ? content : CONTENT_EMPTY;
}

bool is_earlier_result(const char *path, OutputKind kind)
{
    return kind != OUTPUT_REPORT && kind != OUTPUT_BASELINE && content_of(path) == (int)kind;
}

static bool is_stream(const char *path, FILE *stream)
{
    FileFacts facts[2];
    return path_facts(path, &facts[0]) && file_facts(stream, &facts[1]) && facts[0].device == facts[1].device &&
           facts[0].number == facts[1].number;
}

static bool is_same_existing_file(const char *first, const char *second)
{
    FileFacts facts[2];
    return path_facts(first, &facts[0]) && path_facts(second, &facts[1]) && facts[0].device == facts[1].device &&
           facts[0].number == facts[1].number;
}

bool is_same_file(const char *first, const char *second)
{
    if (!first || !second || is_standard_stream(first) || is_standard_stream(second))
        return false;
    char *targets[] = {write_target(first), write_target(second)};
    bool same = targets[0] && targets[1] &&
                (NAMES_IGNORE_CASE ? text_same_word(targets[0], targets[1]) : strcmp(targets[0], targets[1]) == 0);
    free(targets[0]);
    free(targets[1]);
    return same || is_same_existing_file(first, second);
}

static bool is_input(const char *path, const char *input)
{
    return is_standard_stream(input) ? is_stream(path, stdin) : is_same_file(path, input);
}

static bool is_read_as_report(const Options *options, const char *path)
{
    for (char **input = options->operands; options->reading && input && *input; input++)
        if (is_input(path, *input))
            return true;
    return false;
}

bool output_is_input(const Options *options, OutputKind kind)
{
    const char *path = options->outputs[kind];
    return path && !is_standard_stream(path) && (is_read_as_report(options, path) || is_input(path, options->baseline));
}

/* The file may also be named as in --scene=FILE, @FILE or -fFILE. */
static bool is_named_by(const char *path, const char *argument)
{
    const char *value = strchr(argument, '=');
    return is_same_existing_file(path, argument) || (value && is_same_existing_file(path, value + 1)) ||
           (argument[0] == '@' && is_same_existing_file(path, argument + 1)) ||
           (argument[0] == '-' && argument[1] && argument[2] != '\0' && strchr("/.", argument[2]) &&
            is_same_existing_file(path, argument + 2));
}

static const char *use_by_program(const Options *options, OutputKind kind, const char *path)
{
    for (char **word = options->operands; word && *word; word++)
        if (is_named_by(path, *word))
            return word == options->operands ? "it is the program to run" : "it is an argument of the program";
    if (is_stream(path, stdin))
        return "it is the standard input of the program";
    if (is_same_file(path, environment_value("VK_LAYER_SETTINGS_PATH")) || is_same_file(path, "vk_layer_settings.txt"))
        return "it is the settings file of the layer";
    if (is_same_file(path, environment_value(SETTINGS_VARIABLE_PREFIX "LOG_FILENAME")))
        return "it is the log_filename of the layer";
    if (kind != OUTPUT_REPORT && is_same_file(path, environment_value(SETTINGS_VARIABLE_PREFIX "REPORT_FILE")))
        return "it is the report_file of the layer";
    return NULL;
}

/* A report may replace a report that is read, and a baseline a baseline: they are read to their end first. */
static const char *use_in_run(const Options *options, OutputKind kind, const char *path)
{
    if (kind != OUTPUT_REPORT && is_read_as_report(options, path))
        return "it is a report to read";
    if (kind != OUTPUT_BASELINE && is_input(path, options->baseline))
        return "it is the baseline to read";
    return options->reading ? NULL : use_by_program(options, kind, path);
}

/* On some file systems every file has the permission to execute, so that alone does not make an earlier output, or an
 * empty file, a program. */
static const char *wrong_content(OutputKind kind, const char *path)
{
    FileFacts facts;
    int content = content_of(path);
    if (content == CONTENT_PROGRAM || (content == CONTENT_UNKNOWN && path_facts(path, &facts) && facts.executable))
        return "it is an executable";
    if (content == OUTPUT_REPORT && kind != OUTPUT_REPORT)
        return "it is a report";
    return content == OUTPUT_BASELINE && kind != OUTPUT_BASELINE ? "it is a baseline" : NULL;
}

static bool is_standard_output(const char *path)
{
    return is_standard_stream(path) || strcmp(path, "/dev/stdout") == 0 || is_stream(path, stdout);
}

char *output_refusal(const Options *options, OutputKind kind)
{
    const char *path = options->outputs[kind];
    if (!path)
        return NULL;
    for (OutputKind other = 0; other < kind; other++) {
        const char *other_path = options->outputs[other];
        if (other_path &&
            (is_same_file(path, other_path) || (is_standard_output(path) && is_standard_output(other_path))))
            return formatted("%s is named for two outputs, --%s and --%s", path, output_option(other),
                             output_option(kind));
    }
    char *target = is_standard_stream(path) ? NULL : write_target(path);
    if (!target)
        return NULL;
    free(target);
    const char *use = use_in_run(options, kind, path);
    const char *content = use ? NULL : wrong_content(kind, path);
    if (!use && !content)
        return NULL;
    return formatted("--%s will not overwrite %s: %s%s", output_option(kind), path, use ? use : content,
                     use ? "" : ". Is the file name after the option missing?");
}
