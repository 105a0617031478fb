/* The command line. */
#pragma once

#include "settings/settings.h"

typedef struct {
    bool reading;    /* "vkimageless report" */
    char **operands; /* the program and its arguments, or the report files; ended by null */
    bool convert, advise;
    const char *on_error, *report, *junit, *sarif;
    char *muted; /* the ids of every --mute, with commas; owned */
    IdFilter filter;
} Options;

enum { OPTIONS_READY = -1 };

/* OPTIONS_READY, or the exit code after help, the version or a complaint. */
int options_parse(Options *options, int count, char **arguments);
