#include "stack/posix/elf.h"
#include "stack/stack.h"

#include <dlfcn.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { SMALLEST_PAGE = 4096 };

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

/* The bytes at the address, or null if they do not all lie in the module. */
static const void *inside(const struct dl_phdr_info *module, uintptr_t address, size_t size)
{
    uintptr_t end = elf_readable_end(module, address);
    return end && size <= end - address ? (const void *)address : NULL;
}

static size_t round_up(size_t size, size_t alignment)
{
    return (size + alignment - 1) / alignment * alignment;
}

static const uint8_t *find_build_id(const struct dl_phdr_info *module, size_t *size)
{
    for (const ElfW(Phdr) *segment = module->dlpi_phdr; segment < module->dlpi_phdr + module->dlpi_phnum; segment++) {
        uintptr_t start = module->dlpi_addr + segment->p_vaddr;
        size_t alignment = segment->p_align == 8 ? 8 : 4;
        if (segment->p_type != PT_NOTE || !inside(module, start, segment->p_memsz))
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
    const ElfW(Dyn) *entry = segment ? inside(module, module->dlpi_addr + segment->p_vaddr, segment->p_memsz) : NULL;
    for (size_t i = 0; entry && i < segment->p_memsz / sizeof *entry && entry[i].d_tag != DT_NULL; i++)
        if (entry[i].d_tag == tag)
            return entry[i].d_un.d_ptr + (elf_readable_end(module, entry[i].d_un.d_ptr) ? 0 : module->dlpi_addr);
    return 0;
}

/* Through the GNU hash table. A pointer variable of that name, as volk defines, does not count. */
static bool exports_function(const struct dl_phdr_info *module, const char *name)
{
    enum { BUCKET_COUNT, FIRST_SYMBOL, FILTER_WORDS, HEADER_WORDS = 4 };
    const uint32_t *header = inside(module, dynamic_address(module, DT_GNU_HASH), HEADER_WORDS * sizeof *header);
    if (!header || !header[BUCKET_COUNT])
        return false;
    uint32_t hash = 5381;
    for (const char *letter = name; *letter; letter++)
        hash = hash * 33 + (unsigned char)*letter;
    uintptr_t symbols = dynamic_address(module, DT_SYMTAB);
    uintptr_t strings = dynamic_address(module, DT_STRTAB);
    uintptr_t buckets = (uintptr_t)(header + HEADER_WORDS) + header[FILTER_WORDS] * sizeof(ElfW(Addr));
    uintptr_t chains = buckets + header[BUCKET_COUNT] * sizeof hash;
    const uint32_t *bucket = inside(module, buckets + hash % header[BUCKET_COUNT] * sizeof hash, sizeof hash);
    for (uint32_t index = bucket ? *bucket : 0; index && index >= header[FIRST_SYMBOL]; index++) {
        const uint32_t *link = inside(module, chains + (index - header[FIRST_SYMBOL]) * sizeof hash, sizeof hash);
        const ElfW(Sym) *symbol = inside(module, symbols + index * sizeof *symbol, sizeof *symbol);
        const char *found = symbol ? inside(module, strings + symbol->st_name, strlen(name) + 1) : NULL;
        if (found && memcmp(found, name, strlen(name) + 1) == 0)
            return symbol->st_shndx != SHN_UNDEF && ELF32_ST_TYPE(symbol->st_info) == STT_FUNC;
        if (!link || (*link & 1))
            break;
    }
    return false;
}

static const char *without_folder(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

/* A library that merely links the loader does not count. */
static bool is_loader_or_layer(const struct dl_phdr_info *module)
{
    return text_after(without_folder(module->dlpi_name), "libVkLayer_") ||
           exports_function(module, "vkNegotiateLoaderLayerInterfaceVersion") ||
           exports_function(module, "vkGetInstanceProcAddr");
}

#if __GLIBC_PREREQ(2, 35)

/* False for an address outside all modules. */
static bool read_mark(uintptr_t address, ModuleMark *mark)
{
    struct dl_find_object found;
    if (_dl_find_object((void *)address, &found) != 0)
        return false;
    *mark = (ModuleMark){.start = (uintptr_t)found.dlfo_map_start,
                         .end = (uintptr_t)found.dlfo_map_end,
                         .unwind_table = (uintptr_t)found.dlfo_eh_frame};
    return true;
}

#else

static int read_unload_count(struct dl_phdr_info *module, size_t size, void *count)
{
    *(uintptr_t *)count = (uintptr_t)module->dlpi_subs;
    return size != 0;
}

/* There is no quick look-up by address, so the unloading of any module changes every mark. */
static bool read_mark(uintptr_t address, ModuleMark *mark)
{
    *mark = (ModuleMark){0};
    dl_iterate_phdr(read_unload_count, &mark->end);
    return address != 0;
}

#endif

bool code_still_loaded(uintptr_t call, const ModuleMark *mark)
{
    ModuleMark now;
    if (!read_mark(call, &now) || now.start != mark->start || now.end != mark->end ||
        now.unwind_table != mark->unwind_table)
        return false;
    /* A plugin that was rebuilt and loaded again may differ in nothing else. */
    return !mark->build_id || memcmp(mark->build_id, &mark->build_id_start, sizeof mark->build_id_start) == 0;
}

static void read_build_id(const struct dl_phdr_info *module, CodeFacts *facts)
{
    size_t size = 0;
    const uint8_t *bytes = find_build_id(module, &size);
    memset(facts->build_id, 0, sizeof facts->build_id);
    if (!bytes || size > MAX_BUILD_ID_BYTES)
        return;
    for (size_t i = 0; i < 2 * size; i++) /* printf needs much stack */
        facts->build_id[i] = "0123456789abcdef"[i % 2 ? bytes[i / 2] & 15 : bytes[i / 2] >> 4];
    ModuleMark *mark = &facts->mark;
    if (size >= sizeof mark->build_id_start && (uintptr_t)bytes + size - mark->start <= SMALLEST_PAGE) {
        mark->build_id = bytes;
        memcpy(&mark->build_id_start, bytes, sizeof mark->build_id_start);
    }
}

typedef struct {
    uintptr_t address;
    void *result;
} Search;

/* While this runs, the module cannot be unloaded. */
static int describe_if_owner(struct dl_phdr_info *module, size_t size, void *context)
{
    (void)size;
    const Search *search = context;
    CodeFacts *facts = search->result;
    if (!elf_readable_end(module, search->address))
        return 0;
    Text name = text_on(facts->name, sizeof facts->name);
    text_add_bytes(&name, module->dlpi_name, strlen(module->dlpi_name));
    facts->call = search->address;
    facts->bias = module->dlpi_addr;
    facts->is_program = !name.length;
    facts->is_lasting = facts->is_program || text_after(without_folder(module->dlpi_name), "libc.so");
    facts->is_vulkan = !facts->is_program && is_loader_or_layer(module);
    facts->step = elf_step(module, search->address);
    read_build_id(module, facts);
    return 1;
}

bool code_describe(uintptr_t call, CodeFacts *facts)
{
    return read_mark(call, &facts->mark) && dl_iterate_phdr(describe_if_owner, &(Search){call, facts});
}

/* The dynamic linker's name may be relative to a folder that the program has left, and it has none for an executable.
 * The caller frees the result, which is null without /proc. */
static char *mapped_file(uintptr_t address)
{
    FILE *maps = fopen("/proc/self/maps", "re");
    char *line = NULL;
    char *path = NULL;
    for (size_t capacity = 0; maps && !path && getline(&line, &capacity, maps) > 0;) {
        char *end;
        if (strtoull(line, &end, 16) <= address && address < strtoull(end + 1, NULL, 16))
            path = strchr(line, '/');
    }
    if (maps)
        fclose(maps);
    if (!path) {
        free(line);
        return NULL;
    }
    const char *deleted = strstr(path, " (deleted)\n");
    size_t length = deleted ? (size_t)(deleted - path) : strcspn(path, "\n");
    path[length] = '\0';
    return memmove(line, path, length + 1);
}

uint64_t code_add_path(Text *path, const CodeFacts *facts)
{
    struct stat status;
    char *resolved = mapped_file(facts->call);
    const char *unresolved = facts->is_program ? program_invocation_name : facts->name;
    text_add(path, "%s", resolved ? resolved : unresolved);
    free(resolved);
    if (*facts->build_id || stat(path->data, &status) != 0)
        return 0;
    return (uint64_t)status.st_mtim.tv_sec * 1000000000 + (uint64_t)status.st_mtim.tv_nsec;
}

static int name_if_owner(struct dl_phdr_info *module, size_t size, void *context)
{
    (void)size;
    const Search *search = context;
    if (!elf_readable_end(module, search->address))
        return 0;
    text_add(search->result, "%s", without_folder(module->dlpi_name));
    return 1;
}

bool module_add_name(Text *name, uintptr_t address)
{
    return dl_iterate_phdr(name_if_owner, &(Search){address, name});
}
