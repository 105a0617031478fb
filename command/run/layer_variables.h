/* The variables that make a program, and all that it starts, load the layer with the settings of the options. */
#pragma once

#include "options.h"
#include "run/environment.h"

/* False, after a complaint, if the layer is missing. */
bool set_layer_variables(Environment *environment, const Options *options);
