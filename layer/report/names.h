/* The debug names of objects. Any thread, without a device's lock. */
#pragma once

#include "report/check.h"

/* Null or empty removes the name. False, with the old name kept, when memory has run out. */
bool object_set_name(Check *check, const Allocator *allocator, Object *object, const char *name);
