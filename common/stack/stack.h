/* Call stacks, taken without trusting the stack: a walk may end early, but it cannot crash. Any thread.
 *
 * Stacks are kept in a tree of frames that only grows, so one pointer stands for a whole stack, and a stack that has
 * been seen before costs a few loads. A new one asks the dynamic linker which modules are loaded, so the caller must
 * hold none of the layer's locks. */
#pragma once

#include "base/map.h"
#include "os/os.h"

#ifdef _MSC_VER
#include <intrin.h>
#endif

/* An executable or a library, as it was when a frame in it was first seen. It outlives the unloading of that. */
typedef struct {
    const char *path;
    const char *build_id; /* in hexadecimal; empty if it has none */
    uint64_t modified;    /* in nanoseconds, of a file without a build id; else 0 */
    uint64_t hash;        /* of all these */
} Module;

typedef struct {
    const Module *module;
    uint64_t offset; /* of the call, within the module's file */
} CodePlace;

typedef struct Stack Stack;

/* Must not be moved. */
typedef struct {
    Map frames; /* by inner frame and return address; read without the lock */
    Lock lock;  /* for additions; nothing else is taken under it */
    struct LoadedModule *modules;
    const struct Shortcut *_Atomic shortcuts[1024]; /* short lists, by return address, that only grow */
} Stacks;

void stacks_init(Stacks *stacks);
/* Ends the life of all its stacks and modules. */
void stacks_finish(Stacks *stacks);

/* For stack_capture. */
const Stack *stack_walk(Stacks *stacks, uint32_t depth, uintptr_t return_address, uintptr_t stack_pointer,
                        const uintptr_t *frame);

/* The caller's stack, up to `depth` frames of the program. Those of the loader and of layers do not count. It has fewer
 * frames, or is null, when memory has run out or the tree is full. It costs least in an entry point itself. */
static ALWAYS_INLINE const Stack *stack_capture(Stacks *stacks, uint32_t depth)
{
#if defined(_MSC_VER)
    const uintptr_t *slot = _AddressOfReturnAddress();
    const Stack *stack = stack_walk(stacks, depth, *slot, (uintptr_t)(slot + 1), slot);
#elif defined(_WIN32)
    const uintptr_t *above = __builtin_dwarf_cfa();
    const Stack *stack = stack_walk(stacks, depth, (uintptr_t)__builtin_return_address(0), (uintptr_t)above, above - 1);
#else
    const Stack *stack = stack_walk(stacks, depth, (uintptr_t)__builtin_return_address(0),
                                    (uintptr_t)__builtin_dwarf_cfa(), __builtin_frame_address(0));
#endif
    NO_TAIL_CALL; /* the walk reads this frame */
    return stack;
}

/* These two accept null. */

/* Fills in the program's frames, innermost first, and returns how many there are. */
uint32_t stack_places(const Stack *stack, CodePlace places[MAX_STACK_DEPTH]);
/* Equal for stacks with equal places, in any process. */
uint64_t stack_hash(const Stack *stack);
