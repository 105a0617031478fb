/* What a stack walk needs to know of the loaded modules. For stack/ only.
 *
 * Nothing here takes the lock that the loading of a library holds while it runs constructors, which may wait for the
 * calling thread. */
#pragma once

#include "base/bounds.h"
#include "base/text.h"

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
bool code_describe(uintptr_t call, CodeFacts *facts);
bool code_still_loaded(uintptr_t call, const ModuleMark *mark);

/* Adds the path of the module's file. Returns the file's time in nanoseconds if the module has no build id, else 0. */
uint64_t code_add_path(Text *path, const CodeFacts *facts);
