/* Any bytes as the unwind tables, the notes and the symbol tables of a loaded module: no read outside the module, no
 * hang, and only steps that a walk can take. All of them start at the first byte, so that a module's .eh_frame_hdr with
 * its .eh_frame is a seed, and so is a note or a .gnu.hash. The last bytes can move them. */
#include "stack/posix/elf_identity.h"
#include "stack/posix/elf_step.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

enum { TABLE_START = 12, FUNCTIONS_TRIED = 12 };

typedef struct {
    uint8_t table_shift, notes_shift, dynamic_shift, hash_shift;
    uint16_t symbols, strings;
} Tail;

static void take_steps(const struct dl_phdr_info *module, const uint8_t *table, size_t size)
{
    static const uintptr_t distances[] = {0, 1, 5, 20, 100, 1000};
    size_t count = size < TABLE_START ? 0 : (size - TABLE_START) / sizeof(int32_t[2]);
    uint32_t stated = 0;
    memcpy(&stated, table + (count ? TABLE_START - sizeof stated : 0), count ? sizeof stated : 0);
    count = stated < count ? stated : count;
    elf_step(module, (uintptr_t)table);
    for (size_t i = 0; i < count; i += count / FUNCTIONS_TRIED + 1) {
        int32_t function;
        memcpy(&function, table + TABLE_START + i * sizeof(int32_t[2]), sizeof function);
        for (size_t d = 0; d < COUNT_OF(distances); d++) {
            Step step = elf_step(module, (uintptr_t)table + (uintptr_t)function + distances[d]);
            if (step.base > BASE_SAVED_AT_FRAME_POINTER || step.pointer_rule > POINTER_LOST ||
                (step.base != BASE_NONE && !step.return_offset))
                abort();
        }
    }
}

static ElfW(Phdr) segment(uint32_t type, const void *start, size_t size)
{
    return (ElfW(Phdr)){.p_type = type, .p_flags = PF_R, .p_vaddr = (uintptr_t)start, .p_memsz = size};
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Tail tail;
    if (size < sizeof tail)
        return 0;
    memcpy(&tail, data + size - sizeof tail, sizeof tail);
    /* Only a few values shift anything, so that the end of a seed seldom does. */
    size_t table = tail.table_shift >= 0xf8 ? tail.table_shift % 8 : 0;
    size_t notes = tail.notes_shift >= 0xf8 ? tail.notes_shift % 8 : 0;
    size_t hash = tail.hash_shift >= 0xf8 ? tail.hash_shift % 8 : 0;
    const ElfW(Dyn) dynamic[] = {{DT_GNU_HASH, {(uintptr_t)data + hash}},
                                 {DT_SYMTAB, {(uintptr_t)data + tail.symbols}},
                                 {DT_STRTAB, {(uintptr_t)data + tail.strings}}};
    const ElfW(Phdr) segments[] = {
        segment(PT_LOAD, data, size), segment(PT_LOAD, dynamic, sizeof dynamic),
        segment(PT_GNU_EH_FRAME, data + table, size - table), segment(PT_NOTE, data + notes, size - notes),
        tail.dynamic_shift >= 0xf8 ? segment(PT_DYNAMIC, data + tail.dynamic_shift % 8, size / 2)
                                   : segment(PT_DYNAMIC, dynamic, sizeof dynamic)};
    const struct dl_phdr_info module = {.dlpi_name = "", .dlpi_phdr = segments, .dlpi_phnum = COUNT_OF(segments)};

    take_steps(&module, data + table, size - table);
    elf_exports_function(&module, "vkGetInstanceProcAddr");
    size_t id_size = 0;
    const uint8_t *id = elf_build_id(&module, &id_size);
    if (id && (id < data || id_size > (size_t)(data + size - id)))
        abort();
    return 0;
}
