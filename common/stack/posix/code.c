/* The loaded modules, as the dynamic linker knows them. */
#include "stack/code.h"

#include "stack/module_name.h"
#include "stack/posix/elf_identity.h"
#include "stack/posix/elf_segments.h"
#include "stack/posix/elf_step.h"

#include <dlfcn.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { SMALLEST_PAGE = 4096 };

static const char *without_folder(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

/* A library that merely links the loader does not count. */
static bool is_loader_or_layer(const struct dl_phdr_info *module)
{
    return text_after(without_folder(module->dlpi_name), "libVkLayer_") ||
           elf_exports_function(module, "vkNegotiateLoaderLayerInterfaceVersion") ||
           elf_exports_function(module, "vkGetInstanceProcAddr");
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
    const uint8_t *bytes = elf_build_id(module, &size);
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
