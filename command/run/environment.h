/* The environment that makes a program, and all that it starts, load the layer. */
#pragma once

#include "options.h"

/* "NAME=value" strings, ended by null. */
typedef struct {
    char **entries;
    size_t count;
} Environment;

/* A copy of this process's. */
Environment environment_copy(void);
void environment_free(Environment *environment);
/* A null value removes the variable. */
void environment_set(Environment *environment, const char *name, const char *value);

/* False, after a complaint, if the layer is missing. */
bool environment_prepare(Environment *environment, const Options *options);
