/* Debug names and creation sites of objects. Any thread, without a device's lock. */
#pragma once

#include "report/check.h"

/* Null or empty removes the name. False, with the old name kept, when memory has run out. */
bool notes_set_name(Check *check, const Allocator *allocator, Object *object, const char *name);

/* Records the caller's stack in an object that is not published yet. Without memory it records nothing. */
void notes_set_created(const Allocator *allocator, Object *object);

void notes_free(const Allocator *allocator, Notes *notes);
