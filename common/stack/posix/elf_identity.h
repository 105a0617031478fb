/* What a loaded ELF module says about itself. A damaged note or table counts as a missing one. */
#pragma once

#include <link.h>
#include <stdbool.h>
#include <stdint.h>

/* Null if it has none. */
const uint8_t *elf_build_id(const struct dl_phdr_info *module, size_t *size);

/* A pointer variable of that name, as volk defines, does not count. */
bool elf_exports_function(const struct dl_phdr_info *module, const char *name);
