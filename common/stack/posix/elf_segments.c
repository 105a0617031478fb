#include "stack/posix/elf_segments.h"

#include <stddef.h>

uintptr_t elf_readable_end(const struct dl_phdr_info *module, uintptr_t address)
{
    for (const ElfW(Phdr) *segment = module->dlpi_phdr; segment < module->dlpi_phdr + module->dlpi_phnum; segment++) {
        uintptr_t start = module->dlpi_addr + segment->p_vaddr;
        if (segment->p_type == PT_LOAD && (segment->p_flags & PF_R) && address - start < segment->p_memsz)
            return start + segment->p_memsz;
    }
    return 0;
}

const ElfW(Phdr) * elf_segment(const struct dl_phdr_info *module, uint32_t type)
{
    for (size_t i = 0; i < module->dlpi_phnum; i++)
        if (module->dlpi_phdr[i].p_type == type)
            return &module->dlpi_phdr[i];
    return NULL;
}
