/* The debug names of objects. Any thread, without a device's lock. */
#pragma once

#include "report/check.h"

/* Null or empty removes the name. False, with the old name kept, when memory has run out. */
bool object_set_name(Check *check, const Allocator *allocator, Object *object, const char *name);

/* As much of the name as fits. False if the object has none. */
bool object_copy_name(Reporter *reporter, const Object *object, char *buffer, size_t capacity);
/* A long name loses its middle. */
void object_copy_short_name(Reporter *reporter, const Object *object, char name[SHORT_NAME_BYTES]);
