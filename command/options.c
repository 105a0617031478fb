#include "options.h"

#include "settings/sources.h"
#include "support.h"

#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char usage[] =
    "Usage: vkimageless [OPTION]... -- PROGRAM [ARGUMENT]...\n"
    "       vkimageless report [OPTION]... FILE...\n"
    "\n"
    "Runs a Vulkan program, and every process that it starts, with " LAYER_NAME ",\n"
    "then prints its framebuffer mistakes with their source lines. The second form reads reports\n"
    "that were written earlier.\n"
    "\n"
    "Options:\n"
    "  --convert          give the driver imageless framebuffers in place of classic ones\n"
    "  --advise           print the imageless code for each group of classic framebuffers\n"
    "  --mute ID          ignore an id: whole, its last five digits, or its hash; may be repeated\n"
    "  --on-error ACTION  log (the default), skip, break or abort\n"
    "  --report FILE      write the records as JSON Lines\n"
    "  --junit FILE       write the findings as JUnit XML\n"
    "  --sarif FILE       write the findings as SARIF 2.1.0\n"
    "  --help, --version\n"
    "\n"
    "Exit code: 1 after an error finding; else the program's own if it is not 0 (128 + N after signal N);\n"
    "else 3 if no process loaded the layer; else 0. A wrong call or an unusable file is 2, and a program\n"
    "that cannot be started is 126 or 127.\n"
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

static int wrong_call(void)
{
    fputs("Try 'vkimageless --help'.\n", stderr);
    return EXIT_WRONG_CALL;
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

static int take_option(Options *options, int letter, const char *word)
{
    Settings settings;
    switch (letter) {
    case 'c':
        options->convert = true;
        break;
    case 'a':
        options->advise = true;
        break;
    case 'm':
        return add_muted(options, optarg) ? OPTIONS_READY : wrong_call();
    case 'e':
        options->on_error = optarg;
        return accepts("--on-error", "on_error", optarg, &settings) ? OPTIONS_READY : wrong_call();
    case 'r':
        options->report = optarg;
        break;
    case 'j':
        options->junit = optarg;
        break;
    case 's':
        options->sarif = optarg;
        break;
    case 'h':
        print_help();
        return EXIT_SUCCESS;
    case 'v':
        puts("vkimageless " VKIMAGELESS_VERSION);
        return EXIT_SUCCESS;
    default:
        complain(letter == ':' ? "%s needs a value" : "there is no option %s", word);
        return wrong_call();
    }
    return OPTIONS_READY;
}

/* `order` is getopt's: "+" stops at the first operand. */
static int take_options(Options *options, int count, char **arguments, const char *order)
{
    static const struct option known[] = {
        {"convert", no_argument, NULL, 'c'},      {"advise", no_argument, NULL, 'a'},
        {"mute", required_argument, NULL, 'm'},   {"on-error", required_argument, NULL, 'e'},
        {"report", required_argument, NULL, 'r'}, {"junit", required_argument, NULL, 'j'},
        {"sarif", required_argument, NULL, 's'},  {"help", no_argument, NULL, 'h'},
        {"version", no_argument, NULL, 'v'},      {0},
    };
    int status = OPTIONS_READY;
    optind = opterr = 0;
    for (int letter; status == OPTIONS_READY && (letter = getopt_long(count, arguments, order, known, NULL)) != -1;) {
        if (optarg && strcmp(optarg, "--") == 0) {
            complain("%s needs a value", arguments[optind - 2]);
            return wrong_call();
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
        return wrong_call();
    }
    if (options->reading && (options->convert || options->advise || options->on_error)) {
        complain("--convert, --advise and --on-error change how a program runs, and mean nothing for a report");
        return wrong_call();
    }
    return OPTIONS_READY;
}
