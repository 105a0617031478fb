/* The loaded modules and their unwind tables, on Windows for x86-64. */
#include "stack/code.h"

#include "os/os.h"
#include "os/windows/win32.h"
#include "stack/module_name.h"
#include "stack/stack_memory.h"

#include <stdlib.h>
#include <string.h>

enum { HEADER_PAGE = 4096 };

/* A fiber has limits of its own there. A stack that Windows does not know of is not read. */
bool stack_page_readable(uintptr_t page)
{
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic ignored "-Warray-bounds" /* it takes an offset in the thread's segment for an address near 0 */
#endif
    const NT_TIB *thread = (const NT_TIB *)NtCurrentTeb();
    return page >= (uintptr_t)thread->StackLimit / STACK_PAGE && page < (uintptr_t)thread->StackBase / STACK_PAGE;
}

/* Null for an address outside all modules. */
static const char *image_at(uintptr_t address)
{
    void *base = NULL;
    return RtlPcToFileHeader((void *)address, &base);
}

/* A packed program may overwrite its headers once it is loaded. They then read as zeros. The caller has seen that the
 * first page is readable. */
static const IMAGE_NT_HEADERS *headers_of(const char *image)
{
    static const IMAGE_NT_HEADERS none;
    DWORD offset = (DWORD)((const IMAGE_DOS_HEADER *)image)->e_lfanew;
    if (offset > HEADER_PAGE - sizeof none || offset % sizeof offset)
        return &none;
    const IMAGE_NT_HEADERS *headers = (const IMAGE_NT_HEADERS *)(image + offset);
    return headers->Signature == IMAGE_NT_SIGNATURE ? headers : &none;
}

static const IMAGE_DATA_DIRECTORY *directory_of(const char *image, unsigned which)
{
    const IMAGE_OPTIONAL_HEADER *header = &headers_of(image)->OptionalHeader;
    return which < header->NumberOfRvaAndSizes && header->DataDirectory[which].Size ? &header->DataDirectory[which]
                                                                                    : NULL;
}

/* Packed programs have tables that lead anywhere. */
static const void *inside(const char *image, uint64_t offset, size_t size)
{
    MEMORY_BASIC_INFORMATION region;
    const DWORD readable = PAGE_READONLY | PAGE_READWRITE | PAGE_WRITECOPY | PAGE_EXECUTE_READ |
                           PAGE_EXECUTE_READWRITE | PAGE_EXECUTE_WRITECOPY;
    for (const char *at = image + offset; at < image + offset + size;
         at = (const char *)region.BaseAddress + region.RegionSize)
        if (!VirtualQuery(at, &region, sizeof region) || region.AllocationBase != image ||
            !(region.Protect & readable) || (region.Protect & PAGE_GUARD))
            return NULL;
    return image + offset;
}

/* All tables are aligned as a DWORD is. */
static const void *table_inside(const char *image, uint64_t offset, size_t size)
{
    return offset % sizeof(DWORD) ? NULL : inside(image, offset, size);
}

static const RUNTIME_FUNCTION *function_at(const char *image, uintptr_t offset)
{
    const IMAGE_DATA_DIRECTORY *directory = directory_of(image, IMAGE_DIRECTORY_ENTRY_EXCEPTION);
    const RUNTIME_FUNCTION *table = directory ? table_inside(image, directory->VirtualAddress, directory->Size) : NULL;
    for (size_t low = 0, high = table ? directory->Size / sizeof *table : 0; low < high;) {
        size_t middle = (low + high) / 2;
        if (offset < table[middle].BeginAddress)
            high = middle;
        else if (offset >= table[middle].EndAddress)
            low = middle + 1;
        else
            return &table[middle];
    }
    return NULL;
}

/* UNWIND_INFO. Each code has the operation in bits 8 to 11, and a value above that. */
typedef struct {
    uint8_t version_and_flags, prologue_size, count, frame_register;
    uint16_t codes[];
} UnwindInfo;

enum { PUSH, ALLOCATE_LARGE, ALLOCATE_SMALL, PUSH_MACHINE_FRAME = 10 };
enum { VERSION_BITS = 7, CHAINED = 4 << 3, LONGEST_CHAIN = 32 };

/* The bytes that the codes take from the stack. Negative if they are not understood. */
static int64_t stack_used_by(const UnwindInfo *info)
{
    static const uint8_t slots[PUSH_MACHINE_FRAME] = {1, 2, 1, 1, 2, 3, 1, 3, 2, 3};
    unsigned version = info->version_and_flags & VERSION_BITS;
    if (version != 1 && version != 2)
        return -1;
    int64_t used = 0;
    for (unsigned i = 0, taken; i < info->count; i += taken) {
        unsigned operation = info->codes[i] >> 8 & 15;
        unsigned value = info->codes[i] >> 12;
        taken =
            operation < PUSH_MACHINE_FRAME ? slots[operation] + (operation == ALLOCATE_LARGE && value ? 1U : 0U) : 0;
        if (!taken || i + taken > info->count)
            return -1;
        if (operation == PUSH)
            used += 8;
        else if (operation == ALLOCATE_SMALL)
            used += 8 * (int64_t)value + 8;
        else if (operation == ALLOCATE_LARGE)
            used += value ? info->codes[i + 1] + ((int64_t)info->codes[i + 2] << 16) : 8 * (int64_t)info->codes[i + 1];
    }
    return used;
}

/* Frame pointers are not followed. After alloca this leads to a word that is not a return address, and the walk ends.
 */
static Step step_at(const char *image, uintptr_t offset)
{
    const RUNTIME_FUNCTION *function = function_at(image, offset);
    int64_t size = 8;
    for (unsigned length = 0; function && length < LONGEST_CHAIN; length++) {
        const UnwindInfo *info = table_inside(image, function->UnwindData, sizeof *info);
        size_t end = info ? sizeof *info + ((size_t)info->count + 1) / 2 * 4 : 0;
        int64_t used = info && inside(image, function->UnwindData, end) ? stack_used_by(info) : -1;
        size += used;
        if (used < 0 || size > INT32_MAX)
            break;
        if (!(info->version_and_flags & CHAINED))
            return (Step){.frame_offset = (int32_t)size, .return_offset = -8, .base = BASE_STACK_POINTER};
        function = table_inside(image, function->UnwindData + end, sizeof *function);
    }
    return (Step){.base = BASE_NONE};
}

/* A direct call, or an indirect one of 2 to 7 bytes. */
static bool ends_a_call(const char *image, uintptr_t offset)
{
    const unsigned char *code = offset >= 6 ? inside(image, offset - 6, 7) : NULL;
    bool found = code && code[2] == 0xe8;
    for (unsigned i = 0; code && i < 6; i++)
        found |= code[i] == 0xff && (code[i + 1] & 0x38) == 0x10;
    return found;
}

static bool is_loader_or_layer(const char *image)
{
    static const char *const wanted[] = {"vkGetInstanceProcAddr", "vkNegotiateLoaderLayerInterfaceVersion"};
    const IMAGE_DATA_DIRECTORY *directory = directory_of(image, IMAGE_DIRECTORY_ENTRY_EXPORT);
    const IMAGE_EXPORT_DIRECTORY *exports =
        directory ? table_inside(image, directory->VirtualAddress, directory->Size) : NULL;
    const DWORD *names = exports && directory->Size >= sizeof *exports
                             ? table_inside(image, exports->AddressOfNames, exports->NumberOfNames * sizeof *names)
                             : NULL;
    for (DWORD i = 0; names && i < exports->NumberOfNames; i++) {
        size_t within = names[i] - directory->VirtualAddress;
        for (size_t w = 0; within < directory->Size && w < COUNT_OF(wanted); w++)
            if (strncmp(image + names[i], wanted[w], directory->Size - within) == 0)
                return true;
    }
    return false;
}

static ModuleMark mark_of(const char *image)
{
    const IMAGE_NT_HEADERS *headers = headers_of(image);
    return (ModuleMark){.start = (uintptr_t)image,
                        .end = (uintptr_t)image + headers->OptionalHeader.SizeOfImage,
                        .build_id_start =
                            (uint64_t)headers->FileHeader.TimeDateStamp << 32 | headers->OptionalHeader.CheckSum};
}

static bool add_module_path(Text *path, const char *image)
{
    wchar_t *wide = calloc(MAX_PATH_BYTES + 1, sizeof *wide);
    bool found = wide && GetModuleFileNameW((HMODULE)image, wide, MAX_PATH_BYTES);
    if (found)
        text_add_wide_path(path, wide);
    free(wide);
    return found;
}

static const char *without_folder(const char *path)
{
    return strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
}

bool code_describe(uintptr_t call, CodeFacts *facts)
{
    const char *image = image_at(call);
    Text name = text_on(facts->name, sizeof facts->name);
    if (!image || !inside(image, 0, HEADER_PAGE) || !ends_a_call(image, call - (uintptr_t)image) ||
        !add_module_path(&name, image))
        return false;
    const char *file = without_folder(name.data);
    Text id = text_on(facts->build_id, sizeof facts->build_id);
    text_add_image_id(&id, headers_of(image));
    facts->call = call;
    facts->bias = (uintptr_t)image;
    facts->mark = mark_of(image);
    facts->step = step_at(image, call - (uintptr_t)image);
    facts->is_program = image == (const char *)GetModuleHandleW(NULL);
    facts->is_lasting = facts->is_program || text_same_word(file, "kernel32.dll") || text_same_word(file, "ntdll.dll");
    facts->is_vulkan = !facts->is_program && (text_after(file, "VkLayer_") || is_loader_or_layer(image));
    return true;
}

bool code_still_loaded(uintptr_t call, const ModuleMark *mark)
{
    const char *image = image_at(call);
    return (uintptr_t)image == mark->start && mark_of(image).end == mark->end &&
           mark_of(image).build_id_start == mark->build_id_start;
}

uint64_t code_add_path(Text *path, const CodeFacts *facts)
{
    text_add(path, "%s", facts->name);
    return 0;
}

bool module_add_name(Text *name, uintptr_t address)
{
    ErrorState saved = error_save();
    char buffer[MAX_PATH_BYTES];
    Text path = text_on(buffer, sizeof buffer);
    bool found = image_at(address) && add_module_path(&path, image_at(address));
    text_add(name, "%s", without_folder(path.data));
    error_restore(saved);
    return found;
}
