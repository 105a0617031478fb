/* The unwind tables of a loaded ELF module. */
#pragma once

#include "stack/code.h"

#include <link.h>

/* From the module's call frame information. Its base is BASE_NONE where that is missing or not understood. */
Step elf_step(const struct dl_phdr_info *module, uintptr_t call);
