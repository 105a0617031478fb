/* Functions and lines from PDB files, through DbgHelp. */
#include "source/symbols.h"

#include "base/bounds.h"
#include "os/windows/win32.h"
#include "support.h"
#include "system/system.h"

#include <dbghelp.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_NAME_LENGTH = 1024 };

/* Any address will do, as each module has a session of its own. */
static const DWORD64 base = 0x10000000;

/* Its address is the handle of its session. */
typedef struct {
    bool loaded, rebuilt;
} OpenModule;

/* Older versions of DbgHelp and of its header lack these. */
struct Symbols {
    Map modules;
    DWORD(WINAPI *count_inlined)(HANDLE session, DWORD64 address);
    BOOL(WINAPI *query_inlined)
    (HANDLE session, DWORD64 start, DWORD start_context, DWORD64 start_return, DWORD64 address, DWORD *context,
     DWORD *index);
    BOOL(WINAPI *inlined_symbol)
    (HANDLE session, DWORD64 address, ULONG context, DWORD64 *displacement, SYMBOL_INFOW *symbol);
    BOOL(WINAPI *inlined_line)
    (HANDLE session, DWORD64 address, ULONG context, DWORD64 module, DWORD *displacement, IMAGEHLP_LINEW64 *line);
};

static bool fetch(void *function, const char *name)
{
    FARPROC found = GetProcAddress(GetModuleHandleW(L"dbghelp.dll"), name);
    memcpy(function, &found, sizeof found);
    return found;
}

Symbols *symbols_new(void)
{
    Symbols *symbols = must(calloc(1, sizeof *symbols));
    map_init(&symbols->modules);
    SymSetOptions(SYMOPT_LOAD_LINES | SYMOPT_UNDNAME | SYMOPT_EXACT_SYMBOLS | SYMOPT_FAIL_CRITICAL_ERRORS |
                  SYMOPT_NO_PROMPTS | SYMOPT_IGNORE_NT_SYMPATH);
    if (fetch(&symbols->query_inlined, "SymQueryInlineTrace") &&
        fetch(&symbols->inlined_symbol, "SymFromInlineContextW") &&
        fetch(&symbols->inlined_line, "SymGetLineFromInlineContextW"))
        fetch(&symbols->count_inlined, "SymAddrIncludeInlineTrace");
    return symbols;
}

static void close_module(void *module)
{
    if (((OpenModule *)module)->loaded)
        SymCleanup(module);
    free(module);
}

void symbols_free(Symbols *symbols)
{
    map_free(&symbols->modules, close_module);
    free(symbols);
}

static bool is_what_ran(FILE *file, const char *wanted)
{
    IMAGE_DOS_HEADER start;
    IMAGE_NT_HEADERS headers;
    char buffer[64];
    Text id = text_on(buffer, sizeof buffer);
    if (fread(&start, sizeof start, 1, file) && fseek(file, start.e_lfanew, SEEK_SET) == 0 &&
        fread(&headers, sizeof headers, 1, file))
        text_add_image_id(&id, &headers);
    return wanted && strcmp(id.data, wanted) == 0;
}

/* The PDB file is sought where the module says, and beside the module. No server is asked. */
static OpenModule *open_module(const char *path, const char *build_id)
{
    OpenModule *module = must(calloc(1, sizeof *module));
    FileFacts facts;
    FILE *file = path_facts(path, &facts) ? file_open(path, "r") : NULL;
    if (!file)
        return module;
    module->rebuilt = !is_what_ran(file, build_id);
    fclose(file);
    wchar_t *wide = must(to_wide(path));
    for (wchar_t *slash = wide; (slash = wcschr(slash, L'/'));)
        *slash = L'\\';
    wchar_t *folder = must(_wcsdup(wide));
    if (wcsrchr(folder, L'\\'))
        *wcsrchr(folder, L'\\') = L'\0';
    module->loaded = !module->rebuilt && SymInitializeW(module, folder, FALSE);
    if (module->loaded)
        SymLoadModuleExW(module, NULL, wide, NULL, base, 0, NULL, 0);
    free(folder);
    free(wide);
    return module;
}

typedef union {
    SYMBOL_INFOW symbol;
    char space[sizeof(SYMBOL_INFOW) + MAX_NAME_LENGTH * sizeof(wchar_t)];
} NamedSymbol;

/* `symbol` and `line` may be null. The nearest export is seldom the function, so it does not count. */
static cJSON *push_frame(cJSON *frames, const cJSON *site, const SYMBOL_INFOW *symbol, const IMAGEHLP_LINEW64 *line)
{
    cJSON *frame = json_push(frames);
    json_set_string(frame, "module", json_string(site, "module"));
    json_set_hexadecimal(frame, "offset", json_hexadecimal(site, "offset"));
    if (symbol && !(symbol->Flags & SYMFLAG_EXPORT) && (line || symbol->Size)) {
        char *name = must(to_utf8(symbol->Name));
        json_set_string(frame, "function", name);
        free(name);
    }
    if (line && line->LineNumber && line->LineNumber < 0xf00000) { /* above that, MSVC marks code without a line */
        char buffer[MAX_PATH_BYTES];
        Text file = text_on(buffer, sizeof buffer);
        text_add_wide_path(&file, line->FileName);
        json_set_string(frame, "file", file.data);
        json_set_count(frame, "line", line->LineNumber);
    }
    return frame;
}

void symbols_expand(Symbols *symbols, const cJSON *frame, const char *call, cJSON *frames)
{
    (void)call;
    uint64_t key = hash_string(json_string(frame, "module"), hash_string(json_string(frame, "build_id"), 0));
    OpenModule *module = map_fetch(&symbols->modules, key);
    if (!module) {
        module = open_module(json_string(frame, "module"), json_string(frame, "build_id"));
        map_store(&symbols->modules, key, module);
    }
    DWORD64 address = base + json_hexadecimal(frame, "offset");
    NamedSymbol named = {.symbol = {.SizeOfStruct = sizeof named.symbol, .MaxNameLen = MAX_NAME_LENGTH}};
    IMAGEHLP_LINEW64 line = {.SizeOfStruct = sizeof line};
    DWORD context;
    DWORD inlined = module->loaded && symbols->count_inlined ? symbols->count_inlined(module, address) : 0;
    if (inlined && !symbols->query_inlined(module, address, 0, address, address, &context, &(DWORD){0}))
        inlined = 0;
    for (DWORD i = 0; i < inlined; i++) {
        bool has_name = symbols->inlined_symbol(module, address, context + i, &(DWORD64){0}, &named.symbol);
        bool has_line = symbols->inlined_line(module, address, context + i, 0, &(DWORD){0}, &line);
        push_frame(frames, frame, has_name ? &named.symbol : NULL, has_line ? &line : NULL);
    }
    bool has_name = module->loaded && SymFromAddrW(module, address, &(DWORD64){0}, &named.symbol);
    bool has_line = module->loaded && SymGetLineFromAddrW64(module, address, &(DWORD){0}, &line);
    cJSON *outer = push_frame(frames, frame, has_name ? &named.symbol : NULL, has_line ? &line : NULL);
    if (module->rebuilt)
        json_set(outer, "rebuilt", cJSON_CreateTrue());
}
