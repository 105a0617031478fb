/* Running the program, with its streams, its signal mask and its signal handling as they would be without us. */
#pragma once

#include <stdbool.h>

typedef struct {
    bool started;
    int code;         /* as a shell would give it */
    int signal;       /* that ended it, or 0 */
    bool interrupted; /* by Ctrl-C, which reached us too */
} Ending;

Ending launch(char *const *arguments);

/* A shell stops its script after Ctrl-C only if the command has died of it. */
_Noreturn void end_by_signal(int number);
