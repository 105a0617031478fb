/* The segments of a loaded ELF module. The dynamic linker has checked that they are mapped, but not what is in them. */
#pragma once

#include <link.h>
#include <stdint.h>

/* The end of the readable segment that holds the address, or 0. */
uintptr_t elf_readable_end(const struct dl_phdr_info *module, uintptr_t address);
/* Null if it has none. */
const ElfW(Phdr) * elf_segment(const struct dl_phdr_info *module, uint32_t type);
