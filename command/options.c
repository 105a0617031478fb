#include "options.h"

#include "settings/sources.h"
#include "support.h"

#include <errno.h>
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef _WIN32
#define MORE_USAGE "       vkimageless register | unregister    (in the registry, as an elevated process needs)\n"
#else
#define MORE_USAGE ""
#endif

static const char usage[] =
    "Usage: vkimageless [OPTION]... -- PROGRAM [ARGUMENT]...\n"
    "       vkimageless report [OPTION]... FILE...\n" MORE_USAGE "\n"
    "Runs a Vulkan program, and every process that it starts, with " LAYER_NAME ",\n"
    "and prints its attachment mistakes with their source lines. The second form reads reports\n"
    "that were written earlier. A FILE of - is the standard input or output.\n"
    "\n"
    "Options:\n"
    "  --convert              give the driver imageless framebuffers in place of classic ones\n"
    "  --advise               print imageless code for classic framebuffers, and wasted loads and stores\n"
    "  --poison               fill the contents that the program discards with loud values\n"
    "  --emulate-dynamic-rendering\n"
    "                         offer VK_KHR_dynamic_rendering on a driver that lacks it\n"
    "  --khronos              also run the Khronos validation layer, and take its errors as findings\n"
    "  --mute ID              ignore an id: whole, its last five digits, or its hash; may be repeated\n"
    "  --on-error ACTION      log (the default), skip, break or abort\n"
    "  --baseline FILE        fail only on findings that the file does not list\n"
    "  --write-baseline FILE  list all findings in the file, and fail on none\n"
    "  --partial-run          do not list the lines of the baseline that match nothing\n"
    "  --fail-on SEVERITY     error (the default) or warning\n"
    "  --error-exitcode N     the exit code after a finding, in place of 1\n"
    "  --min-passes N         exit with 3 if fewer render passes were checked\n"
    "  --source-root FOLDER   where the sources are, and what paths in SARIF are relative to\n"
    "  --report FILE          write the records as JSON Lines\n"
    "  --junit FILE           write the findings as JUnit XML\n"
    "  --sarif FILE           write the findings as SARIF 2.1.0\n"
    "  --html FILE            write one page with the findings, the frames and the framebuffers\n"
    "  --help, --version\n"
    "\n"
    "Exit code: 1 after an error finding; else the program's own if it is not 0 (128 + N after signal N);\n"
    "else 2 after a usage error or a damaged or unusable file; else 3 if no process loaded the layer;\n"
    "else 0. A program that cannot be started gives 126 or 127.\n"
    "\n"
    "The layer's settings, as environment variables:\n";

static void print_help(void)
{
    fputs(usage, stdout);
    for (size_t i = 0; i < SETTING_TABLE_SIZE; i++) {
        const Setting *setting = &setting_table[i];
        char buffer[128];
        Text variable = text_on(buffer, sizeof buffer);
        text_add_variable(&variable, setting);
        printf("  %s (%s)\n      %s\n", variable.data, *setting->fallback ? setting->fallback : "unset",
               setting->meaning);
    }
}

static int usage_error(void)
{
    fputs("Try 'vkimageless --help'.\n", stderr);
    return EXIT_TROUBLE;
}

/* Judges an option's value as the layer will. */
static bool accepts(const char *option, const char *key, const char *value, Settings *settings)
{
    const Setting *setting = setting_find(key);
    if (setting_apply(setting, value, settings))
        return true;
    complain("%s cannot be \"%s\": it takes %s", option, value, setting_choices(setting));
    return false;
}

static bool add_muted(Options *options, const char *ids)
{
    Settings settings;
    char *all = options->muted ? formatted("%s,%s", options->muted, ids) : formatted("%s", ids);
    free(options->muted);
    options->muted = all;
    bool good = accepts("--mute", "message_id_filter", all, &settings);
    options->filter = settings.message_id_filter;
    return good;
}

static bool parse_number(const char *option, const char *text, uint64_t most, uint64_t *number)
{
    char *end;
    errno = 0;
    *number = strtoull(text, &end, 10); // NOLINT(clang-analyzer-core.NonNullParamChecker): getopt gives an argument
    if (*text >= '0' && *text <= '9' && !*end && !errno && *number <= most)
        return true;
    complain("%s cannot be \"%s\": it takes a whole number from 0 to %llu", option, text, (unsigned long long)most);
    return false;
}

static bool set_fail_on(Options *options, const char *severity)
{
    options->fail_on_warning = text_same_word(severity, "warning");
    if (options->fail_on_warning || text_same_word(severity, "error"))
        return true;
    complain("--fail-on cannot be \"%s\": it takes error or warning", severity);
    return false;
}

enum { FIRST_OUTPUT_OPTION = 256 };

static int take_option(Options *options, int letter, const char *word)
{
    Settings settings;
    uint64_t number;
    bool good = true;
    switch (letter) {
    case 'c':
        options->convert = true;
        break;
    case 'a':
        options->advise = true;
        break;
    case 'o':
        options->poison = true;
        break;
    case 'E':
        options->emulate = true;
        break;
    case 'P':
        options->partial_run = true;
        break;
    case 'k':
        options->khronos = true;
        break;
    case 'm':
        good = add_muted(options, optarg);
        break;
    case 'e':
        options->on_error = optarg;
        good = accepts("--on-error", "on_error", optarg, &settings);
        break;
    case 'b':
        options->baseline = optarg;
        break;
    case 's':
        options->source_root = optarg;
        break;
    case 'f':
        good = set_fail_on(options, optarg);
        break;
    case 'x':
        good = parse_number("--error-exitcode", optarg, UINT8_MAX, &number);
        options->error_exit_code = (int)number;
        break;
    case 'p':
        good = parse_number("--min-passes", optarg, UINT32_MAX, &options->min_passes);
        break;
    case 'h':
        print_help();
        return EXIT_SUCCESS;
    case 'v':
        puts("vkimageless " VKIMAGELESS_VERSION);
        return EXIT_SUCCESS;
    case ':':
    case '?':
        complain(letter == ':' ? "%s needs a value" : "there is no option %s", word);
        return usage_error();
    default:
        options->outputs[letter - FIRST_OUTPUT_OPTION] = optarg;
    }
    return good ? OPTIONS_READY : usage_error();
}

/* Whether the value that getopt has just taken is the next word, and that is one of the options. */
static bool is_followed_by_option(const struct option *known, const char *last_word)
{
    const char *name = optarg == last_word ? text_after(last_word, "--") : NULL;
    for (; name && known->name; known++) {
        const char *rest = text_after(name, known->name);
        if (rest && (!*rest || *rest == '='))
            return true;
    }
    return false;
}

/* `order` is getopt's: "+" stops at the first operand. */
static int take_options(Options *options, int count, char **arguments, const char *order)
{
    static const struct option known[] = {
        {"convert", no_argument, NULL, 'c'},
        {"advise", no_argument, NULL, 'a'},
        {"poison", no_argument, NULL, 'o'},
        {"emulate-dynamic-rendering", no_argument, NULL, 'E'},
        {"khronos", no_argument, NULL, 'k'},
        {"mute", required_argument, NULL, 'm'},
        {"on-error", required_argument, NULL, 'e'},
        {"baseline", required_argument, NULL, 'b'},
        {"write-baseline", required_argument, NULL, FIRST_OUTPUT_OPTION + OUTPUT_BASELINE},
        {"partial-run", no_argument, NULL, 'P'},
        {"fail-on", required_argument, NULL, 'f'},
        {"error-exitcode", required_argument, NULL, 'x'},
        {"min-passes", required_argument, NULL, 'p'},
        {"source-root", required_argument, NULL, 's'},
        {"report", required_argument, NULL, FIRST_OUTPUT_OPTION + OUTPUT_REPORT},
        {"junit", required_argument, NULL, FIRST_OUTPUT_OPTION + OUTPUT_JUNIT},
        {"sarif", required_argument, NULL, FIRST_OUTPUT_OPTION + OUTPUT_SARIF},
        {"html", required_argument, NULL, FIRST_OUTPUT_OPTION + OUTPUT_PAGE},
        {"help", no_argument, NULL, 'h'},
        {"version", no_argument, NULL, 'v'},
        /* Abbreviations that earlier releases accepted, and that would now be ambiguous. */
        {"e", required_argument, NULL, 'x'},
        {"h", no_argument, NULL, 'h'},
        {"m", required_argument, NULL, 'm'},
        {"p", no_argument, NULL, 'P'},
        {"s", required_argument, NULL, FIRST_OUTPUT_OPTION + OUTPUT_SARIF},
        {0},
    };
    int status = OPTIONS_READY;
    optind = opterr = 0;
    for (int letter; status != EXIT_SUCCESS && (letter = getopt_long(count, arguments, order, known, NULL)) != -1;) {
        if (status != OPTIONS_READY) { /* after a usage error only the outputs matter, which may hold earlier results */
            if (letter >= FIRST_OUTPUT_OPTION)
                take_option(options, letter, "");
            continue;
        }
        if (optarg && (strcmp(optarg, "--") == 0 || is_followed_by_option(known, arguments[optind - 1]))) {
            complain("%s needs a value", arguments[optind - 2]);
            return usage_error();
        }
        const char short_option[] = {'-', (char)optopt, '\0'};
        bool is_long = text_after(arguments[optind - 1], "--");
        status = take_option(options, letter, is_long ? arguments[optind - 1] : short_option);
    }
    options->operands = arguments + optind;
    return status;
}

int options_parse(Options *options, int count, char **arguments)
{
    options->error_exit_code = EXIT_FINDINGS;
    int status = take_options(options, count, arguments, "+:h");
    char **operands = options->operands;
    if (status == OPTIONS_READY && operands[0] && strcmp(operands[0], "report") == 0 &&
        strcmp(operands[-1], "--") != 0) {
        options->reading = true;
        status = take_options(options, count - (int)(operands - arguments), operands, ":h");
    }
    if (status != OPTIONS_READY)
        return status;
    if (!options->operands[0]) {
        complain(options->reading ? "name a report to read" : "name a program to run");
        return usage_error();
    }
    if (options->reading && (options->convert || options->advise || options->poison || options->emulate ||
                             options->khronos || options->on_error)) {
        complain("--convert, --advise, --poison, --emulate-dynamic-rendering, --khronos and --on-error change how a "
                 "program runs, and mean nothing for a report");
        return usage_error();
    }
    return OPTIONS_READY;
}
