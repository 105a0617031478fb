/* The variables that make the loader use a session's driver and layers, and nothing of the machine's. */
#pragma once

#include "session.h"

void environment_set(const Setup *setup);
