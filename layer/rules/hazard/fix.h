/* The smallest change that orders the two accesses of a hazard, in the version of the API that the program uses. */
#pragma once

#include "hazards/hazard.h"

/* "COLOR_ATTACHMENT_WRITE in COLOR_ATTACHMENT_OUTPUT". Null for an access without a type. */
COLD const char *say_access_type(Check *check, const Access *access);

/* What the closest dependency lacks. Null if there is none. */
COLD const char *say_closest(Check *check, const Hazard *hazard);

COLD const char *say_hazard_fix(Check *check, const Hazard *hazard);
