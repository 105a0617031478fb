/* What a stack walk needs to know of the loaded ELF modules. For os/ only.
 *
 * Nothing here takes the lock that dlopen holds while it runs constructors, which may wait for the calling thread. */
#pragma once

#include "base/bounds.h"
#include "base/text.h"

#include <link.h>

typedef enum {
    BASE_NONE, /* the walk ends here */
    BASE_STACK_POINTER,
    BASE_FRAME_POINTER,
    BASE_SAVED_AT_FRAME_POINTER, /* of a function that realigns its stack */
} FrameBase;

typedef enum { POINTER_UNCHANGED, POINTER_IN_FRAME, POINTER_AT_ITSELF, POINTER_LOST } FramePointerRule;

/* How to get from a call to the frame of its function's caller. */
typedef struct {
    int32_t frame_offset;   /* from the base to the canonical frame address, the caller's stack pointer */
    int32_t return_offset;  /* from there to the return address */
    int32_t pointer_offset; /* to the caller's frame pointer */
    uint8_t base;           /* a FrameBase */
    uint8_t pointer_rule;   /* a FramePointerRule */
} Step;

/* The end of the readable segment that holds the address, or 0. */
uintptr_t elf_readable_end(const struct dl_phdr_info *module, uintptr_t address);
/* Null if it has none. */
const ElfW(Phdr) * elf_segment(const struct dl_phdr_info *module, uint32_t type);

/* From the module's call frame information. Its base is BASE_NONE where that is missing or not understood. */
Step elf_step(const struct dl_phdr_info *module, uintptr_t call);

enum { MAX_BUILD_ID_BYTES = 32 };

/* Enough to notice, later and cheaply, that another module has taken this one's place. */
typedef struct {
    uintptr_t start, end, unwind_table;
    const void *build_id; /* in the module's first page, or null */
    uint64_t build_id_start;
} ModuleMark;

typedef struct {
    uintptr_t call;
    Step step;
    uintptr_t bias; /* from addresses in the file to those in memory */
    ModuleMark mark;
    bool is_program; /* the executable */
    bool is_lasting; /* that, or the C library */
    bool is_vulkan;  /* the loader or a layer */
    char build_id[2 * MAX_BUILD_ID_BYTES + 1];
    char name[MAX_PATH_BYTES]; /* as the dynamic linker has it */
} CodeFacts;

/* False for an address outside all modules. */
bool elf_describe(uintptr_t call, CodeFacts *facts);
bool elf_still_loaded(uintptr_t call, const ModuleMark *mark);
