/* Which module some code is in. */
#pragma once

#include "base/text.h"

/* Adds the file name, without its folder, of the module that holds an address. False if none does. */
bool module_add_name(Text *name, uintptr_t address);
