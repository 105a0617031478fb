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

typedef enum { FIRST, LAST } ListEnd;

/* Adds to a list. An item that the user has listed keeps its place, as the order of layers may be deliberate.
 * `fallback` is what the variable means while it is unset. */
void environment_add(Environment *environment, const char *variable, const char *fallback, const char *separator,
                     ListEnd end, const char *item);
/* Of a variable of this process. */
const char *value_or(const char *variable, const char *fallback);

/* The folder that has the command, the layer and the manifests below it, in a build tree as in an installed one. Null
 * after a complaint. */
char *find_root(void);

/* False, after a complaint, if the layer is missing. */
bool environment_prepare(Environment *environment, const Options *options);
