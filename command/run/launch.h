/* Running the program, with its streams, its signal mask and its signal handling as they would be without us.
 *
 * The process that the user started only stands in: it passes signals on, and ends as its child does. That child does
 * the work. So the program's processes can be ended even when the command is killed. And children that a shell has left
 * to the command, as for `> >(tee log)`, are not taken for the program's. */
#pragma once

#include <stdbool.h>

typedef struct {
    bool started;
    bool orphaned;    /* the command was killed, and so the program has been */
    int code;         /* as a shell would give it */
    int signal;       /* that ended it, or 0 */
    bool cancelled;   /* by a signal to the command, which is then meant for all the program's processes */
    bool interrupted; /* by Ctrl-C, which reached us too */
} Ending;

/* Returns in the working process; or false, after a complaint. No other thread may exist yet. From here on signals stay
 * blocked: the one that ends the program must not cut the findings short. */
bool launch_prepare(void);
/* `environment` is the program's. */
Ending launch(char *const *arguments, char *const *environment);

/* A shell stops its script after Ctrl-C only if the command has died of it. */
_Noreturn void end_by_signal(int number);
