/* Reading the loaded ELF modules. */
#pragma once

#include "stack/code.h"

#include <link.h>

/* The end of the readable segment that holds the address, or 0. */
uintptr_t elf_readable_end(const struct dl_phdr_info *module, uintptr_t address);
/* Null if it has none. */
const ElfW(Phdr) * elf_segment(const struct dl_phdr_info *module, uint32_t type);

/* From the module's call frame information. Its base is BASE_NONE where that is missing or not understood. */
Step elf_step(const struct dl_phdr_info *module, uintptr_t call);
