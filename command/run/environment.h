/* The environment variables of the program. */
#pragma once

#include <stddef.h>

#ifdef _WIN32
#define LIST_SEPARATOR ";"
#else
#define LIST_SEPARATOR ":"
#endif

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
