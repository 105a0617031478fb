/* The environment that makes a program, and all that it starts, load the layer. */
#pragma once

#include "options.h"

/* Changes this process's environment, for the program to inherit. False, after a complaint, if the layer is missing. */
bool environment_prepare(const Options *options, const char *report_file);
