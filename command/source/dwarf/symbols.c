#include "source/symbols.h"

#include "source/dwarf/debug_info.h"
#include "support.h"

#include <ctype.h>
#include <dwarf.h>
#include <elfutils/libdwfl.h>
#include <libiberty/demangle.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { MAX_OPEN_MODULES = 32, MAX_JUMPS = 4 };

typedef struct OpenModule {
    struct OpenModule *next;
    uint64_t key;
    struct stat status;
    Dwfl *session;
    Dwfl_Module *elf; /* null if the file is missing, or is not the one that ran */
    Dwarf *dwarf;     /* null without debug information */
    Dwarf_Addr bias;
} OpenModule;

struct Symbols {
    OpenModule *modules; /* the most recently used first */
    Map expanded;
};

Symbols *symbols_new(void)
{
    Symbols *symbols = must(calloc(1, sizeof *symbols));
    unsetenv("DEBUGINFOD_URLS"); /* libdw would ask the network for what it cannot find here */
    map_init(&symbols->expanded);
    return symbols;
}

static void close_module(OpenModule **link)
{
    OpenModule *module = *link;
    *link = module->next;
    dwfl_end(module->session);
    free(module);
}

static void delete_frames(void *frames)
{
    cJSON_Delete(frames);
}

void symbols_free(Symbols *symbols)
{
    while (symbols->modules)
        close_module(&symbols->modules);
    map_free(&symbols->expanded, delete_frames);
    free(symbols);
}

static uint64_t modified_at(const struct stat *status)
{
    return (uint64_t)status->st_mtim.tv_sec * 1000000000 + (uint64_t)status->st_mtim.tv_nsec;
}

/* A report of release 1.0 does not say which build ran. */
static bool is_what_ran(Dwfl_Module *elf, const struct stat *status, const cJSON *frame)
{
    const char *wanted = json_string(frame, "build_id");
    if (!wanted)
        return !json_member(frame, "modified") || json_hexadecimal(frame, "modified") == modified_at(status);
    const unsigned char *bytes;
    GElf_Addr address;
    char buffer[256];
    Text digits = text_on(buffer, sizeof buffer);
    for (int i = 0, size = dwfl_module_build_id(elf, &bytes, &address); i < size; i++)
        text_add(&digits, "%02x", bytes[i]);
    return strcmp(digits.data, wanted) == 0;
}

static OpenModule *open_module(const cJSON *frame, uint64_t key)
{
    static const Dwfl_Callbacks callbacks = {.find_elf = dwfl_build_id_find_elf,
                                             .find_debuginfo = dwfl_standard_find_debuginfo,
                                             .section_address = dwfl_offline_section_address};
    const char *path = json_string(frame, "module");
    OpenModule *module = must(malloc(sizeof *module));
    *module = (OpenModule){.key = key, .session = must(dwfl_begin(&callbacks))};
    if (stat(path, &module->status) != 0 || !S_ISREG(module->status.st_mode))
        return module;
    Dwfl_Module *elf = dwfl_report_elf(module->session, path, path, -1, 0, true);
    dwfl_report_end(module->session, NULL, NULL);
    if (elf && is_what_ran(elf, &module->status, frame)) {
        module->elf = elf;
        module->dwarf = dwfl_module_getdwarf(elf, &module->bias);
    }
    return module;
}

/* libdw has mapped the file, and would fault on one that has since been overwritten in place. */
static bool was_overwritten(const OpenModule *module, const char *path)
{
    struct stat now;
    return stat(path, &now) == 0 && now.st_ino == module->status.st_ino &&
           (modified_at(&now) != modified_at(&module->status) || now.st_size != module->status.st_size);
}

static OpenModule *module_of(Symbols *symbols, const cJSON *frame, uint64_t key)
{
    OpenModule *module = NULL;
    OpenModule **link = &symbols->modules;
    for (int count = 1; *link && (*link)->key != key && count < MAX_OPEN_MODULES; count++)
        link = &(*link)->next;
    if (*link && (*link)->key == key && !was_overwritten(*link, json_string(frame, "module"))) {
        module = *link;
        *link = module->next;
    } else {
        if (*link)
            close_module(link);
        module = open_module(frame, key);
    }
    module->next = symbols->modules;
    return symbols->modules = module;
}

/* Without parameters, and without the suffix of a clone such as ".constprop.0". */
static char *readable_name(const char *name)
{
    char *readable = cplus_demangle(name, DMGL_AUTO);
    return readable ? readable : copy_of_start(name, strchr(name, '<') ? strlen(name) : strcspn(name, ".@"));
}

static void set_function(cJSON *frame, const char *name)
{
    char *readable = name ? readable_name(name) : NULL;
    json_set_string(frame, "function", readable);
    free(readable);
}

/* Compilers and linkers keep one copy of functions whose code is the same, and its lines are those of any of them.
 * Returns two of their names, or null if the code has one source. */
static char *folded_functions(const OpenModule *module, uint64_t offset)
{
    char *names = NULL;
    for (int i = 1, count = module->dwarf ? dwfl_module_getsymtab(module->elf) : 0; i < count; i++) {
        GElf_Sym symbol;
        GElf_Addr start;
        const char *raw = dwfl_module_getsym_info(module->elf, i, &symbol, &start, NULL, NULL, NULL);
        if (!raw || GELF_ST_TYPE(symbol.st_info) != STT_FUNC || offset - start >= symbol.st_size)
            continue;
        char *name = readable_name(raw);
        if (!names) {
            names = name;
            continue;
        }
        bool other = strncmp(name, names, strcspn(name, "<") + 1) != 0; /* instances of a template share their lines */
        if (other)
            append(&names, " or %s", name);
        free(name);
        if (other)
            return names;
    }
    free(names);
    return NULL;
}

/* libdw also offers the nearest symbol of no size, which in a stripped library is another function's. */
static const char *symbol_at(const OpenModule *module, uint64_t offset)
{
    GElf_Off distance;
    GElf_Sym symbol;
    const char *name =
        module->elf ? dwfl_module_addrinfo(module->elf, offset, &distance, &symbol, NULL, NULL, NULL) : NULL;
    return name && distance < symbol.st_size ? name : NULL;
}

/* GCC gives no linkage name for a function that is local to its file. */
static const char *name_in(const OpenModule *module, Scopes *scopes, int level, uint64_t offset)
{
    const char *name = level >= 0 ? function_linkage_name(&scopes->chain[level]) : NULL;
    if (!name && level <= 0)
        name = symbol_at(module, offset);
    return name || level < 0 ? name : function_name(&scopes->chain[level]);
}

static cJSON *push_frame(cJSON *frames, const char *path, uint64_t offset)
{
    cJSON *frame = json_push(frames);
    json_set_string(frame, "module", path);
    json_set_hexadecimal(frame, "offset", offset);
    return frame;
}

static void push_frames(const OpenModule *module, const char *path, uint64_t offset, cJSON *frames)
{
    char *folded = folded_functions(module, offset);
    if (folded) {
        json_set_string(push_frame(frames, path, offset), "function", folded);
        free(folded);
        return;
    }
    Scopes scopes;
    Dwarf_Addr address = offset - module->bias;
    bool described = scopes_find(module->dwarf, address, &scopes);
    int level = scopes.count - 1;
    do {
        int line = 0;
        char *file = described ? scopes_position(&scopes, level, address, &line) : NULL;
        cJSON *frame = push_frame(frames, path, offset);
        set_function(frame, name_in(module, &scopes, level, offset));
        json_set_string(frame, "file", file);
        if (file)
            json_set_count(frame, "line", (uint64_t)line);
        if (level < 0)
            json_set(frame, "unsure", cJSON_CreateTrue());
        free(file);
    } while (--level >= 0);
}

static bool is_vulkan_command(Dwarf_Die *function)
{
    const char *name = function_name(function);
    return name && strncmp(name, "vk", 2) == 0 && isupper((unsigned char)name[2]);
}

/* The offset of a function's code, or 0 if it is not certain. */
static uint64_t find_entry(const OpenModule *module, Dwarf_Die *function)
{
    Dwarf_Addr address;
    if (dwarf_hasattr(function, DW_AT_low_pc) && dwarf_lowpc(function, &address) == 0)
        return address + module->bias;
    const char *wanted = function_linkage_name(function) ? function_linkage_name(function) : function_name(function);
    uint64_t entry = 0;
    for (int i = 1, count = wanted ? dwfl_module_getsymtab(module->elf) : 0; i < count; i++) {
        GElf_Sym symbol;
        GElf_Addr value;
        const char *name = dwfl_module_getsym_info(module->elf, i, &symbol, &value, NULL, NULL, NULL);
        if (!name || !symbol.st_size || strcmp(name, wanted) != 0)
            continue;
        if (entry && entry != value)
            return 0;
        entry = value;
    }
    return entry;
}

typedef struct {
    Dwarf_Addr address; /* of the call that is sought; or 0, for the jump that leads to `command` */
    const char *command;
    Call call;
    int count;
} CallSearch;

static void match_call(Call *call, void *context)
{
    CallSearch *search = context;
    if (search->address ? call->address != search->address : !call->is_jump)
        return;
    const char *name =
        !search->address && call->is_direct && is_vulkan_command(&call->target) ? function_name(&call->target) : NULL;
    if (name && !(*search->command ? strcmp(name, search->command) == 0 : text_after(name, "vkCreate") != NULL))
        return;
    search->call = *call;
    search->count++;
}

/* False unless the function at the offset has exactly one such call. */
static bool find_call(const OpenModule *module, uint64_t offset, CallSearch *search)
{
    Scopes scopes;
    if (scopes_find(module->dwarf, offset - module->bias, &scopes) && scopes.count)
        calls_each(scopes.chain, match_call, search);
    return search->count == 1;
}

/* If the call at the offset is to a function of the program, that function has jumped to the command, and the offset
 * is not the place at fault. */
static void push_jumps(const OpenModule *module, const char *path, uint64_t offset, const char *command, cJSON *frames)
{
    uint64_t jumps[MAX_JUMPS];
    size_t count = 0;
    CallSearch search = {.address = offset - module->bias};
    for (bool found = find_call(module, offset, &search);
         found && search.call.is_direct && !is_vulkan_command(&search.call.target);) {
        Dwarf_Die target = search.call.target;
        uint64_t entry = find_entry(module, &target);
        search = (CallSearch){.command = command};
        found = entry && count < MAX_JUMPS && find_call(module, entry, &search);
        if (found)
            jumps[count++] = search.call.address + module->bias;
        else
            set_function(push_frame(frames, path, entry ? entry : offset),
                         function_linkage_name(&target) ? function_linkage_name(&target) : function_name(&target));
    }
    while (count)
        push_frames(module, path, jumps[--count], frames);
}

void symbols_expand(Symbols *symbols, const cJSON *frame, const char *call, cJSON *frames)
{
    const char *path = json_string(frame, "module");
    uint64_t offset = json_hexadecimal(frame, "offset");
    uint64_t module_key =
        hash_string(path, hash_string(json_string(frame, "build_id"), json_hexadecimal(frame, "modified")));
    uint64_t key = hash_string(call, module_key + offset);
    cJSON *expanded = map_fetch(&symbols->expanded, key);
    if (!expanded) {
        const OpenModule *module = module_of(symbols, frame, module_key);
        expanded = must(cJSON_CreateArray());
        if (call)
            push_jumps(module, path, offset, call, expanded);
        push_frames(module, path, offset, expanded);
        if (!module->elf && module->status.st_ino)
            json_set(expanded->child, "rebuilt", cJSON_CreateTrue());
        map_store(&symbols->expanded, key, expanded);
    }
    for (const cJSON *one = expanded->child; one; one = one->next)
        cJSON_AddItemToArray(frames, must(cJSON_Duplicate(one, true)));
}
