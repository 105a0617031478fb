/* The command line. */
#pragma once

#include "settings/settings.h"

typedef enum { OUTPUT_REPORT, OUTPUT_JUNIT, OUTPUT_SARIF, OUTPUT_PAGE, OUTPUT_BASELINE, OUTPUT_KINDS } OutputKind;

typedef struct {
    bool reading;    /* "vkimageless report" */
    char **operands; /* the program and its arguments, or the report files; ended by null */
    bool convert, advise, poison, emulate, khronos, fail_on_warning, partial_run;
    const char *on_error, *baseline, *source_root;
    const char *outputs[OUTPUT_KINDS];
    uint64_t min_passes;
    int error_exit_code;
    char *muted; /* the ids of every --mute, with commas; owned */
    IdFilter filter;
} Options;

enum { OPTIONS_READY = -1 };

/* OPTIONS_READY, or the exit code after help, the version or a complaint. */
int options_parse(Options *options, int count, char **arguments);

/* Without its dashes. */
static inline const char *output_option(OutputKind kind)
{
    static const char *const names[OUTPUT_KINDS] = {"report", "junit", "sarif", "html", "write-baseline"};
    return names[kind];
}

static inline bool is_standard_stream(const char *path)
{
    return path && path[0] == '-' && !path[1];
}
