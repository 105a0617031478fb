#include "stack/posix/elf_identity.h"

#include "stack/posix/elf_segments.h"

#include <string.h>

/* The bytes at the address, or null if it is not aligned or they do not all lie in the module. */
static const void *inside(const struct dl_phdr_info *module, uintptr_t address, size_t size, size_t alignment)
{
    uintptr_t end = elf_readable_end(module, address);
    return end && size <= end - address && address % alignment == 0 ? (const void *)address : NULL;
}

#define INSIDE(module, address, type) ((const type *)inside(module, address, sizeof(type), _Alignof(type)))

static size_t round_up(size_t size, size_t alignment)
{
    return (size + alignment - 1) / alignment * alignment;
}

const uint8_t *elf_build_id(const struct dl_phdr_info *module, size_t *size)
{
    for (const ElfW(Phdr) *segment = module->dlpi_phdr; segment < module->dlpi_phdr + module->dlpi_phnum; segment++) {
        uintptr_t start = module->dlpi_addr + segment->p_vaddr;
        size_t alignment = segment->p_align == 8 ? 8 : 4;
        if (segment->p_type != PT_NOTE || !inside(module, start, segment->p_memsz, _Alignof(ElfW(Nhdr))))
            continue;
        for (size_t at = 0; at + sizeof(ElfW(Nhdr)) <= segment->p_memsz;) {
            const ElfW(Nhdr) *note = (const void *)(start + at);
            size_t content = round_up(at + sizeof *note + note->n_namesz, alignment);
            if (content <= at || content > segment->p_memsz || note->n_descsz > segment->p_memsz - content)
                break;
            *size = note->n_descsz;
            if (note->n_type == NT_GNU_BUILD_ID && note->n_namesz == 4 && memcmp(note + 1, "GNU", 4) == 0)
                return (const uint8_t *)(start + content);
            at = round_up(content + note->n_descsz, alignment);
        }
    }
    return NULL;
}

/* The address that an entry of the dynamic section holds, or 0. glibc has relocated it, on most processors. */
static uintptr_t dynamic_address(const struct dl_phdr_info *module, long tag)
{
    const ElfW(Phdr) *segment = elf_segment(module, PT_DYNAMIC);
    const ElfW(Dyn) *entry =
        segment ? inside(module, module->dlpi_addr + segment->p_vaddr, segment->p_memsz, _Alignof(ElfW(Dyn))) : NULL;
    for (size_t i = 0; entry && i < segment->p_memsz / sizeof *entry && entry[i].d_tag != DT_NULL; i++)
        if (entry[i].d_tag == tag)
            return entry[i].d_un.d_ptr + (elf_readable_end(module, entry[i].d_un.d_ptr) ? 0 : module->dlpi_addr);
    return 0;
}

/* Through the GNU hash table. */
bool elf_exports_function(const struct dl_phdr_info *module, const char *name)
{
    enum { BUCKET_COUNT, FIRST_SYMBOL, FILTER_WORDS, HEADER_WORDS = 4 };
    const uint32_t *header =
        inside(module, dynamic_address(module, DT_GNU_HASH), HEADER_WORDS * sizeof *header, sizeof *header);
    if (!header || !header[BUCKET_COUNT])
        return false;
    uint32_t hash = 5381;
    for (const char *letter = name; *letter; letter++)
        hash = hash * 33 + (unsigned char)*letter;
    uintptr_t symbols = dynamic_address(module, DT_SYMTAB);
    uintptr_t strings = dynamic_address(module, DT_STRTAB);
    uintptr_t buckets = (uintptr_t)(header + HEADER_WORDS) + header[FILTER_WORDS] * sizeof(ElfW(Addr));
    uintptr_t chains = buckets + header[BUCKET_COUNT] * sizeof hash;
    const uint32_t *bucket = INSIDE(module, buckets + hash % header[BUCKET_COUNT] * sizeof hash, uint32_t);
    for (uint32_t index = bucket ? *bucket : 0; index && index >= header[FIRST_SYMBOL]; index++) {
        const uint32_t *link = INSIDE(module, chains + (index - header[FIRST_SYMBOL]) * sizeof hash, uint32_t);
        const ElfW(Sym) *symbol = INSIDE(module, symbols + index * sizeof *symbol, ElfW(Sym));
        const char *found = symbol ? inside(module, strings + symbol->st_name, strlen(name) + 1, 1) : NULL;
        if (found && memcmp(found, name, strlen(name) + 1) == 0)
            return symbol->st_shndx != SHN_UNDEF && ELF32_ST_TYPE(symbol->st_info) == STT_FUNC;
        if (!link || (*link & 1))
            break;
    }
    return false;
}
