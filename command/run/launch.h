/* Running the program, with its streams and its handling of signals as they would be without us. All its processes end
 * when the command is killed. */
#pragma once

#include <stdbool.h>

typedef struct {
    bool started;
    bool orphaned; /* the command was killed, and so the program has been */
    int code;      /* as a shell would give it */
    int signal;    /* that ended it, or 0 */
    const char *signal_name;
    bool left_processes; /* that are still running, and no longer count */
    bool cancelled;      /* by a signal to the command, which is then meant for all the program's processes */
    bool interrupted;    /* by Ctrl-C, which reached us too */
} Ending;

/* Returns in the working process; or false, after a complaint. No other thread may exist yet. From here on signals stay
 * blocked: the one that ends the program must not cut the findings short. */
bool launch_prepare(void);
/* `environment` is the program's. */
Ending launch(char *const *arguments, char *const *environment);

/* A shell stops its script after Ctrl-C only if the command has died of it. Returns unless the exit code is for that.
 */
void end_as_interrupted(const Ending *ending, int code);
