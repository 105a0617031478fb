/* Running the program, with its streams, its signal mask and its signal handling as they would be without us. */
#pragma once

#include <stdbool.h>

typedef struct {
    bool started;
    int code;   /* as a shell would give it */
    int signal; /* that ended it, or 0 */
} Ending;

Ending launch(char *const *arguments);
