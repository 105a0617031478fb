/* A command may run inside another, as when `vkimageless -- ctest` runs tests that were made by vkimageless_add_test.
 * The inner one passes its records on, and follows the outer one's baseline. */
#pragma once

#include "options.h"
#include "run/environment.h"

typedef struct {
    bool present;
    bool judges_alone;    /* it writes a baseline, or has read one from a pipe: no finding may fail a test */
    const char *baseline; /* otherwise its path, or null */
} OuterCommand;

OuterCommand outer_command(void);
/* Tells the commands that the program may run. */
void set_inner_variables(Environment *environment, const Options *options);
