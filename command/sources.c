#include "sources.h"

#include "support.h"

#include <dwarf.h>
#include <elfutils/libdwfl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

typedef struct Module {
    struct Module *next;
    char *path;
    Dwfl *session;
    Dwarf *dwarf; /* null without debug information */
    Dwarf_Addr bias;
} Module;

static const Module *open_module(Module **modules, const char *path)
{
    static const Dwfl_Callbacks callbacks = {.find_elf = dwfl_build_id_find_elf,
                                             .find_debuginfo = dwfl_standard_find_debuginfo,
                                             .section_address = dwfl_offline_section_address};
    for (const Module *known = *modules; known; known = known->next)
        if (strcmp(known->path, path) == 0)
            return known;
    Module *module = must(malloc(sizeof *module));
    *module = (Module){.next = *modules, .path = must(strdup(path)), .session = must(dwfl_begin(&callbacks))};
    *modules = module;
    struct stat status;
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode))
        return module;
    Dwfl_Module *loaded = dwfl_report_elf(module->session, path, path, -1, 0, true);
    dwfl_report_end(module->session, NULL, NULL);
    module->dwarf = loaded ? dwfl_module_getdwarf(loaded, &module->bias) : NULL;
    return module;
}

/* Not through .debug_aranges, which Clang leaves out. */
static bool find_unit(Dwarf *dwarf, Dwarf_Addr address, Dwarf_Die *unit)
{
    for (Dwarf_CU *at = NULL; dwarf_get_units(dwarf, at, &at, NULL, NULL, unit, NULL) == 0;)
        if (dwarf_haspc(unit, address) > 0)
            return true;
    return false;
}

/* The C++ bindings and the standard library call Vulkan on the program's behalf. */
static bool is_wrapper(const char *file)
{
    const char *slash = strrchr(file, '/');
    const char *name = slash ? slash + 1 : file;
    return (text_after(name, "vulkan") && strstr(name, ".hpp") && strstr(file, "vulkan/")) ||
           strstr(file, "/include/c++/");
}

/* Moves a position within inlined wrappers out to where the program uses them. */
static void leave_wrappers(Dwarf_Die *unit, Dwarf_Addr address, const char **file, int *line)
{
    Dwarf_Files *files;
    Dwarf_Die *innermost = NULL;
    Dwarf_Die *scopes = NULL;
    int count = 0;
    if (dwarf_getsrcfiles(unit, &files, NULL) == 0 && dwarf_getscopes(unit, address, &innermost) > 0)
        count = dwarf_getscopes_die(innermost, &scopes);
    for (int i = 0; i < count && is_wrapper(*file); i++) {
        Dwarf_Attribute attribute;
        Dwarf_Word index;
        Dwarf_Word number;
        if (dwarf_formudata(dwarf_attr(&scopes[i], DW_AT_call_file, &attribute), &index) != 0 ||
            dwarf_formudata(dwarf_attr(&scopes[i], DW_AT_call_line, &attribute), &number) != 0)
            continue;
        const char *caller = dwarf_filesrc(files, index, NULL, NULL);
        if (caller) {
            *file = caller;
            *line = (int)number;
        }
    }
    free(scopes);
    free(innermost);
}

static void find_line(const Module *module, Place *place)
{
    Dwarf_Die unit;
    Dwarf_Addr address = place->offset - module->bias;
    Dwarf_Line *row =
        module->dwarf && find_unit(module->dwarf, address, &unit) ? dwarf_getsrc_die(&unit, address) : NULL;
    const char *file = row ? dwarf_linesrc(row, NULL, NULL) : NULL;
    if (!file || dwarf_lineno(row, &place->line) != 0 || place->line <= 0)
        return;
    if (is_wrapper(file))
        leave_wrappers(&unit, address, &file, &place->line);
    Dwarf_Attribute attribute;
    const char *directory = file[0] == '/' ? NULL : dwarf_formstring(dwarf_attr(&unit, DW_AT_comp_dir, &attribute));
    char *joined = formatted("%s%s%s", directory ? directory : "", directory ? "/" : "", file);
    place->file = realpath(joined, NULL);
    if (place->file)
        free(joined);
    else
        place->file = joined;
}

/* The innermost frame that is not a wrapper's. */
static void locate(Module **modules, const cJSON *site, Place *place)
{
    for (const cJSON *frame = site ? site->child : NULL; frame && json_string(frame, "module"); frame = frame->next) {
        free(place->module);
        free(place->file);
        *place =
            (Place){.module = must(strdup(json_string(frame, "module"))), .offset = json_hexadecimal(frame, "offset")};
        find_line(open_module(modules, place->module), place);
        if (!place->file || !is_wrapper(place->file))
            return;
    }
}

void locate_sources(Results *results)
{
    unsetenv("DEBUGINFOD_URLS"); /* libdw would ask the network for what it cannot find here */
    Module *modules = NULL;
    for (Group *group = results->first; group; group = group->next) {
        locate(&modules, cJSON_GetObjectItemCaseSensitive(group->record, "call_site"), &group->called);
        locate(&modules, framebuffer_site(group->record), &group->created);
    }
    for (Module *next; modules; modules = next) {
        next = modules->next;
        dwfl_end(modules->session);
        free(modules->path);
        free(modules);
    }
}
