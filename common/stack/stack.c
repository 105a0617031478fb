#include "stack/stack.h"

#include "base/hash.h"
#include "stack/code.h"
#include "stack/stack_memory.h"

#include <string.h>

enum { MAX_STEPS = 64, MAX_SHORTCUT = 8 }; /* through the frames of layers too */
enum { SHORTCUTS_A_SLOT = 8 };

/* A finding may come on any thread, where the program's allocation callbacks are not expected to run. */
static const Allocator c_library;

typedef struct LoadedModule {
    Module module;
    struct LoadedModule *next;
    uintptr_t bias;
    ModuleMark mark;
    uint64_t name_hash;
    char strings[];
} LoadedModule;

/* Its outermost frame so far. Only `likely` changes once it is in the tree. */
struct Stack {
    uintptr_t return_address;
    Stack *_Atomic likely; /* where the first walk went from here */
    Step step;
    uint8_t depth; /* the program's frames, this one included */
    bool hidden;   /* it is the loader's or a layer's */
    bool may_be_unloaded;
    const Stack *inner;
    const LoadedModule *module;
    uint64_t hash;
    Stack *replaced; /* the same address in a module that was there before; objects may still point to it */
};

/* Where a walk from a call has found its return addresses. While they are still there, so is its stack. */
typedef struct Shortcut {
    uintptr_t first;
    const struct Shortcut *_Atomic next;
    const Stack *stack;
    uint32_t depth; /* 0 if walks from there cannot be cut short */
    uint32_t count;
    uintptr_t reach; /* the last of the offsets */
    struct {
        uintptr_t offset, word; /* from the stack pointer */
    } outer[MAX_SHORTCUT];
} Shortcut;

void stacks_init(Stacks *stacks)
{
    for (size_t i = 0; i < COUNT_OF(stacks->shortcuts); i++)
        atomic_init(&stacks->shortcuts[i], NULL);
    map_init(&stacks->frames);
    lock_init(&stacks->lock);
    stacks->modules = NULL;
}

static void free_frames(void *first, void *unused)
{
    (void)unused;
    for (Stack *frame = first, *next; frame; frame = next) {
        next = frame->replaced;
        memory_free(&c_library, frame);
    }
}

void stacks_finish(Stacks *stacks)
{
    for (size_t i = 0; i < COUNT_OF(stacks->shortcuts); i++) {
        for (const Shortcut *shortcut = stacks->shortcuts[i], *next; shortcut; shortcut = next) {
            next = shortcut->next;
            memory_free(&c_library, (void *)shortcut);
        }
    }
    map_each(&stacks->frames, free_frames, NULL);
    map_clear(&stacks->frames, &c_library);
    for (LoadedModule *module = stacks->modules, *next; module; module = next) {
        next = module->next;
        memory_free(&c_library, module);
    }
    lock_finish(&stacks->lock);
}

static LoadedModule *module_new(const CodeFacts *facts, uint64_t name_hash)
{
    char *buffer = memory_take(&c_library, MAX_PATH_BYTES);
    if (!buffer)
        return NULL;
    Text path = text_on(buffer, MAX_PATH_BYTES);
    uint64_t modified = code_add_path(&path, facts);
    size_t path_size = path.length + 1;
    size_t size = path_size + strlen(facts->build_id) + 1;
    LoadedModule *loaded = memory_take(&c_library, sizeof *loaded + size);
    if (loaded) {
        *loaded = (LoadedModule){.bias = facts->bias, .mark = facts->mark, .name_hash = name_hash};
        Module *module = &loaded->module;
        module->path = memcpy(loaded->strings, path.data, path_size);
        module->build_id = memcpy(loaded->strings + path_size, facts->build_id, size - path_size);
        module->modified = modified;
        module->hash = hash_bytes(loaded->strings, size, modified);
    }
    memory_free(&c_library, buffer);
    return loaded;
}

static const LoadedModule *module_for(Stacks *stacks, const CodeFacts *facts)
{
    uint64_t name_hash = hash_bytes(facts->name, strlen(facts->name), 0);
    for (const LoadedModule *known = stacks->modules; known; known = known->next)
        if (known->bias == facts->bias && known->name_hash == name_hash && known->mark.end == facts->mark.end &&
            known->mark.unwind_table == facts->mark.unwind_table &&
            strcmp(known->module.build_id, facts->build_id) == 0)
            return known;
    LoadedModule *module = module_new(facts, name_hash);
    if (module) {
        module->next = stacks->modules;
        stacks->modules = module;
    }
    return module;
}

static uint64_t key_of(const Stack *inner, uintptr_t return_address)
{
    return ((uintptr_t)inner * UINT64_C(0x9e3779b97f4a7c15) + return_address) | UINT64_C(1) << 63;
}

/* A return address lies after its call, and may be the first of another function or line. */
static CodePlace place_of(const Stack *frame)
{
    return (CodePlace){&frame->module->module, frame->return_address - 1 - frame->module->bias};
}

static Stack *frame_new(const Stack *inner, uintptr_t return_address, const LoadedModule *module,
                        const CodeFacts *facts)
{
    Stack *frame = memory_take(&c_library, sizeof *frame);
    if (!frame)
        return NULL;
    *frame = (Stack){.return_address = return_address,
                     .step = facts->step,
                     .depth = (uint8_t)((inner ? inner->depth : 0) + !facts->is_vulkan),
                     .hidden = facts->is_vulkan,
                     .may_be_unloaded = !facts->is_lasting && !facts->is_vulkan && (!inner || inner->module != module),
                     .inner = inner,
                     .module = module,
                     .hash = stack_hash(inner)};
    if (!frame->hidden) {
        const uint64_t parts[] = {module->module.hash, place_of(frame).offset};
        frame->hash = hash_bytes(parts, sizeof parts, frame->hash);
    }
    return frame;
}

/* Half of the tree is kept for the innermost two frames, which matter most. */
static bool has_room(const Stacks *stacks, const Stack *inner)
{
    return stacks->frames.count < (inner && inner->depth >= 2 ? MAX_STACK_FRAMES / 2 : MAX_STACK_FRAMES);
}

static Stack *insert_frame(Stacks *stacks, const Stack *inner, uintptr_t return_address, const CodeFacts *facts)
{
    uint64_t key = key_of(inner, return_address);
    const LoadedModule *module = has_room(stacks, inner) ? module_for(stacks, facts) : NULL;
    Stack *known = map_probe(&stacks->frames, key);
    if (known && known->inner == inner && known->return_address == return_address && known->module == module)
        return known; /* another thread was first */
    Stack *frame = module ? frame_new(inner, return_address, module, facts) : NULL;
    if (frame)
        frame->replaced = known;
    if (!frame || map_put(&stacks->frames, &c_library, key, frame))
        return frame;
    memory_free(&c_library, frame);
    return NULL;
}

static COLD NOINLINE Stack *add_frame(Stacks *stacks, const Stack *inner, uintptr_t return_address)
{
    ErrorState saved = error_save();
    CodeFacts *facts = memory_take(&c_library, sizeof *facts); /* too large for a fiber's stack */
    Stack *frame = NULL;
    if (facts && code_describe(return_address - 1, facts)) {
        lock_take(&stacks->lock);
        frame = insert_frame(stacks, inner, return_address, facts);
        lock_release(&stacks->lock);
    }
    memory_free(&c_library, facts);
    error_restore(saved);
    return frame;
}

static ALWAYS_INLINE bool is_frame_at(const Stack *frame, uintptr_t return_address)
{
    return frame && frame->return_address == return_address &&
           (!frame->may_be_unloaded || code_still_loaded(return_address - 1, &frame->module->mark));
}

static NOINLINE Stack *look_up(Stacks *stacks, Stack *inner, uintptr_t return_address)
{
    Stack *frame = map_probe(&stacks->frames, key_of(inner, return_address));
    if (!is_frame_at(frame, return_address) || frame->inner != inner)
        frame = add_frame(stacks, inner, return_address);
    /* Seldom, since threads share the tree: callers that take turns are found through the map. */
    const Stack *likely = atomic_load_explicit(&inner->likely, memory_order_acquire);
    if (frame && (!likely || likely->return_address == return_address))
        atomic_store_explicit(&inner->likely, frame, memory_order_release);
    return frame;
}

typedef struct {
    uintptr_t return_address, stack_pointer, frame_pointer;
    uintptr_t page; /* see stack_read */
} Walk;

static ALWAYS_INLINE bool step_out(Walk *walk, const Step *step)
{
    uintptr_t frame = step->base == BASE_STACK_POINTER ? walk->stack_pointer : walk->frame_pointer;
    frame += (uintptr_t)step->frame_offset;
    if (step->base == BASE_NONE ||
        (step->base == BASE_SAVED_AT_FRAME_POINTER && !stack_read(&walk->page, frame, &frame)))
        return false;
    if (frame <= walk->stack_pointer)
        return false;
    if (step->pointer_rule != POINTER_UNCHANGED) {
        uintptr_t origin = step->pointer_rule == POINTER_IN_FRAME ? frame : walk->frame_pointer;
        if (step->pointer_rule == POINTER_LOST ||
            !stack_read(&walk->page, origin + (uintptr_t)step->pointer_offset, &walk->frame_pointer))
            walk->frame_pointer = 0;
    }
    walk->stack_pointer = frame;
    if (!stack_read(&walk->page, frame + (uintptr_t)step->return_offset, &walk->return_address))
        return false;
#if defined(__aarch64__)
    walk->return_address &= (UINT64_C(1) << 48) - 1; /* without its pointer authentication code */
#endif
    return true;
}

/* `notes` is optional. */
static ALWAYS_INLINE const Stack *walk_out(Stacks *stacks, uint32_t depth, Walk walk, Shortcut *notes)
{
    uintptr_t start = walk.stack_pointer;
    Stack *stack = map_probe(&stacks->frames, key_of(NULL, walk.return_address));
    if (UNLIKELY(!is_frame_at(stack, walk.return_address) || stack->inner))
        stack = add_frame(stacks, NULL, walk.return_address);
    for (unsigned steps = 0; stack && stack->depth < depth && steps < MAX_STEPS; steps++) {
        if (!step_out(&walk, &stack->step))
            break;
        if (notes && notes->count++ < MAX_SHORTCUT) {
            notes->reach = notes->outer[steps].offset =
                walk.stack_pointer + (uintptr_t)stack->step.return_offset - start;
            notes->outer[steps].word = walk.return_address;
        }
        Stack *outer = atomic_load_explicit(&stack->likely, memory_order_acquire);
        if (UNLIKELY(!is_frame_at(outer, walk.return_address)))
            outer = look_up(stacks, stack, walk.return_address);
        if (!outer)
            break;
        stack = outer;
    }
    return stack;
}

static COLD NOINLINE const Stack *walk_and_note(Stacks *stacks, uint32_t depth, Walk walk, const Shortcut *_Atomic *end)
{
    ErrorState saved = error_save();
    Shortcut *notes = memory_take_zeroed(&c_library, sizeof *notes);
    const Stack *stack = walk_out(stacks, depth, walk, notes);
    bool lasting =
        notes && stack && notes->count <= MAX_SHORTCUT && (stack->depth == depth || stack->step.base == BASE_NONE);
    /* A frame that is left through its frame pointer may have another size next time, with the old words still there.
     */
    for (const Stack *frame = stack; frame; frame = frame->inner)
        lasting &= !frame->may_be_unloaded && (frame == stack || frame->step.base == BASE_STACK_POINTER);
    if (notes) {
        notes->first = walk.return_address;
        notes->stack = stack;
        notes->depth = lasting ? depth : 0;
        if (!atomic_compare_exchange_strong(end, &(const Shortcut *){NULL}, notes))
            memory_free(&c_library, notes);
    }
    error_restore(saved);
    return stack;
}

static ALWAYS_INLINE const Shortcut *_Atomic *shortcut_slot(Stacks *stacks, uintptr_t return_address)
{
    return &stacks->shortcuts[(return_address ^ return_address >> 10) % COUNT_OF(stacks->shortcuts)];
}

/* The caller has made sure that the words can be read. */
UNSANITIZED static inline bool is_still_there(const Shortcut *known, uintptr_t stack_pointer)
{
    for (uint32_t i = 0; i < known->count; i++)
        if (UNLIKELY(*(const uintptr_t *)(stack_pointer + known->outer[i].offset) != known->outer[i].word))
            return false;
    return true;
}

static ALWAYS_INLINE bool is_found_again(const Shortcut *known, uintptr_t stack_pointer, uintptr_t *page)
{
    uintptr_t word;
    for (uint32_t i = 0; i < known->count; i++)
        if (!stack_read(page, stack_pointer + known->outer[i].offset, &word) || word != known->outer[i].word)
            return false;
    return true;
}

static NOINLINE const Stack *walk_further(Stacks *stacks, uint32_t depth, uintptr_t return_address,
                                          uintptr_t stack_pointer, const uintptr_t *frame)
{
    const Shortcut *_Atomic *link = shortcut_slot(stacks, return_address);
    Walk walk = {return_address, stack_pointer, frame[0], (uintptr_t)frame / STACK_PAGE};
    for (unsigned i = 0; i < SHORTCUTS_A_SLOT; i++) {
        Shortcut *known = (Shortcut *)atomic_load_explicit(link, memory_order_acquire);
        if (UNLIKELY(!known))
            return walk_and_note(stacks, depth, walk, link);
        if (known->first == return_address && !known->depth)
            break;
        uintptr_t page = walk.page;
        if (known->first == return_address && known->depth == depth && is_found_again(known, stack_pointer, &page))
            return known->stack;
        link = &known->next;
    }
    return walk_out(stacks, depth, walk, NULL);
}

/* What needs no call comes first: words on the page that this frame is on. */
const Stack *stack_walk(Stacks *stacks, uint32_t depth, uintptr_t return_address, uintptr_t stack_pointer,
                        const uintptr_t *frame)
{
    for (const Shortcut *known = atomic_load_explicit(shortcut_slot(stacks, return_address), memory_order_acquire);
         known && ((uintptr_t)frame ^ (stack_pointer + known->reach)) < STACK_PAGE;
         known = atomic_load_explicit(&known->next, memory_order_acquire))
        if (LIKELY(known->first == return_address && known->depth == depth && is_still_there(known, stack_pointer)))
            return known->stack;
    return walk_further(stacks, depth, return_address, stack_pointer, frame);
}

uint32_t stack_places(const Stack *stack, CodePlace places[MAX_STACK_DEPTH])
{
    for (const Stack *frame = stack; frame; frame = frame->inner)
        if (!frame->hidden)
            places[frame->depth - 1] = place_of(frame);
    return stack ? stack->depth : 0;
}

uint64_t stack_hash(const Stack *stack)
{
    return stack ? stack->hash : 0;
}
