/* Reads .eh_frame, as DWARF's "Call Frame Information" and the Linux Standard Base describe it, for the three values
 * that a walk follows: the stack pointer, the frame pointer and the return address.
 *
 * The unwinders of libgcc and libunwind trust these tables and the stack, and fault where a program has switched
 * stacks. This one only reduces a table's row to a Step; stack/stack.c checks each read that the step asks for. */
#include "stack/posix/elf_step.h"

#include "stack/posix/elf_segments.h"

#include <string.h>

#if defined(__x86_64__)
enum { STACK_POINTER = 7, FRAME_POINTER = 6 };
#elif defined(__i386__)
enum { STACK_POINTER = 4, FRAME_POINTER = 5 };
#elif defined(__aarch64__)
enum { STACK_POINTER = 31, FRAME_POINTER = 29 };
#else
enum { STACK_POINTER = 0xfffe, FRAME_POINTER }; /* no register has these numbers, so walks end at once */
#endif

/* Pointer encodings, and the two operations of expressions that compilers use to realign a stack. */
enum { ENCODING_FORMAT = 0x0f, ENCODING_FROM_HERE = 0x10, ENCODING_SEARCH_TABLE = 0x3b };
enum { OPERATION_DEREFERENCE = 0x06, OPERATION_REGISTER_0 = 0x70 };

typedef enum {
    CFA_NOP = 0x00,
    CFA_ADVANCE_LOC1 = 0x02,
    CFA_ADVANCE_LOC2,
    CFA_ADVANCE_LOC4,
    CFA_OFFSET_EXTENDED,
    CFA_RESTORE_EXTENDED,
    CFA_UNDEFINED,
    CFA_SAME_VALUE,
    CFA_REGISTER,
    CFA_REMEMBER_STATE,
    CFA_RESTORE_STATE,
    CFA_DEF_CFA,
    CFA_DEF_CFA_REGISTER,
    CFA_DEF_CFA_OFFSET,
    CFA_DEF_CFA_EXPRESSION,
    CFA_EXPRESSION,
    CFA_OFFSET_EXTENDED_SF,
    CFA_DEF_CFA_SF,
    CFA_DEF_CFA_OFFSET_SF,
    CFA_NEGATE_RA_STATE = 0x2d,
    CFA_GNU_ARGS_SIZE,
    CFA_ADVANCE_LOC = 0x40, /* these three have an operand in their low six bits */
    CFA_OFFSET = 0x80,
    CFA_RESTORE = 0xc0,
} Instruction;

/* Past its end a cursor yields zeros, and has failed. */
typedef struct {
    uintptr_t at, end;
    bool failed;
} Cursor;

static Cursor cursor_in(const struct dl_phdr_info *module, uintptr_t address)
{
    uintptr_t end = elf_readable_end(module, address);
    return (Cursor){address, end ? end : address, !end};
}

/* Splits the next bytes off. */
static Cursor take_block(Cursor *cursor, uint64_t size)
{
    cursor->failed |= size > cursor->end - cursor->at;
    Cursor block = {cursor->at, cursor->failed ? cursor->at : cursor->at + (uintptr_t)size, cursor->failed};
    cursor->at = block.end;
    return block;
}

/* Little-endian, as are all the processors above. */
static uint64_t take_fixed(Cursor *cursor, size_t size)
{
    uint64_t value = 0;
    Cursor bytes = take_block(cursor, size);
    if (!bytes.failed && bytes.at)
        memcpy(&value, (const void *)bytes.at, size);
    return value;
}

static uint64_t take_variable(Cursor *cursor, bool is_signed)
{
    uint64_t value = 0;
    for (unsigned shift = 0; shift < 63;) {
        uint64_t byte = take_fixed(cursor, 1);
        value |= (byte & 0x7f) << shift;
        shift += 7;
        if (!(byte & 0x80))
            return is_signed && (byte & 0x40) ? value | UINT64_MAX << shift : value;
    }
    cursor->failed = true;
    return 0;
}

static uint64_t take_unsigned(Cursor *cursor)
{
    return take_variable(cursor, false);
}

/* In two's complement, so that no arithmetic on it can overflow. */
static uint64_t take_signed(Cursor *cursor)
{
    return take_variable(cursor, true);
}

static uintptr_t take_pointer(Cursor *cursor, uint64_t encoding)
{
    static const uint8_t sizes[16] = {[0] = sizeof(void *), [2] = 2, 4, 8, [10] = 2, 4, 8};
    uintptr_t origin = (encoding & 0x70) == ENCODING_FROM_HERE ? cursor->at : 0;
    size_t size = sizes[encoding & ENCODING_FORMAT];
    cursor->failed |= !size;
    uint64_t value = take_fixed(cursor, size);
    uint64_t sign = size && (encoding & 8) ? UINT64_C(1) << (8 * size - 1) : 0;
    return origin + (uintptr_t)((value ^ sign) - sign);
}

/* The address of the last entry that starts at or before the call, or 0. */
static uintptr_t find_entry(const struct dl_phdr_info *module, uintptr_t call)
{
    const ElfW(Phdr) *segment = elf_segment(module, PT_GNU_EH_FRAME);
    if (!segment)
        return 0;
    uintptr_t origin = module->dlpi_addr + segment->p_vaddr;
    Cursor header = cursor_in(module, origin);
    uint64_t version = take_fixed(&header, 1);
    uint64_t section_encoding = take_fixed(&header, 1);
    uint64_t count_encoding = take_fixed(&header, 1);
    uint64_t table_encoding = take_fixed(&header, 1);
    take_pointer(&header, section_encoding);
    uintptr_t count = take_pointer(&header, count_encoding);
    if (header.failed || version != 1 || table_encoding != ENCODING_SEARCH_TABLE || header.at % sizeof(int32_t) ||
        count > (header.end - header.at) / sizeof(int32_t[2]))
        return 0;

    const int32_t(*table)[2] = (const int32_t(*)[2])header.at;
    uintptr_t found = 0;
    for (uintptr_t low = 0, high = count; low < high;) {
        uintptr_t middle = low + (high - low) / 2;
        if (origin + (uintptr_t)table[middle][0] <= call) {
            found = origin + (uintptr_t)table[middle][1];
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return found;
}

/* What a common information entry says. */
typedef struct {
    uint64_t code_factor, data_factor, return_register, encoding;
    bool augmented;
    Cursor instructions;
} Common;

static Cursor open_entry(const struct dl_phdr_info *module, uintptr_t address)
{
    Cursor cursor = cursor_in(module, address);
    return take_block(&cursor, take_fixed(&cursor, 4));
}

static Common read_common(Cursor entry)
{
    Common common = {0};
    uint64_t identifier = take_fixed(&entry, 4);
    uint64_t version = take_fixed(&entry, 1);
    Cursor letters = entry;
    while (take_fixed(&entry, 1)) {
    }
    common.code_factor = take_unsigned(&entry);
    common.data_factor = take_signed(&entry);
    common.return_register = version == 1 ? take_fixed(&entry, 1) : take_unsigned(&entry);
    entry.failed |= identifier != 0;

    Cursor data = {0};
    for (uint64_t letter; (letter = take_fixed(&letters, 1));) {
        if (letter == 'z') {
            common.augmented = true;
            data = take_block(&entry, take_unsigned(&entry));
        } else if (letter == 'R') {
            common.encoding = take_fixed(&data, 1);
        } else if (letter == 'P') {
            take_pointer(&data, take_fixed(&data, 1));
        } else if (letter == 'L') {
            take_fixed(&data, 1);
        } else {
            entry.failed |= letter != 'B'; /* such as 'S', the frame of a signal */
        }
    }
    entry.failed |= data.failed;
    common.instructions = entry;
    return common;
}

typedef struct {
    Step step; /* a return_offset of 0 means that the return address is not in the frame */
    Step initial, remembered[8];
    size_t remembered_count;
    const Common *common;
} Machine;

static void set_base(Machine *machine, uint64_t number)
{
    machine->step.base = BASE_NONE;
    if (number == STACK_POINTER || number == FRAME_POINTER)
        machine->step.base = number == STACK_POINTER ? BASE_STACK_POINTER : BASE_FRAME_POINTER;
}

static void set_rule(Machine *machine, uint64_t number, FramePointerRule rule, uint64_t offset)
{
    if (number == FRAME_POINTER) {
        machine->step.pointer_rule = (uint8_t)rule;
        machine->step.pointer_offset = (int32_t)offset;
    } else if (number == machine->common->return_register) {
        machine->step.return_offset = rule == POINTER_IN_FRAME ? (int32_t)offset : 0;
    } else if (number == STACK_POINTER) {
        machine->step.return_offset = 0; /* it switches stacks */
    }
}

static void restore_rule(Machine *machine, uint64_t number)
{
    const Step *initial = &machine->initial;
    if (number == FRAME_POINTER)
        set_rule(machine, number, initial->pointer_rule, (uint64_t)initial->pointer_offset);
    else
        set_rule(machine, number, POINTER_IN_FRAME, (uint64_t)initial->return_offset);
}

/* True for "frame pointer + offset", followed by a dereference if `loaded`. */
static bool take_expression(Cursor *code, bool loaded, uint64_t *offset)
{
    Cursor expression = take_block(code, take_unsigned(code));
    bool understood = take_fixed(&expression, 1) == OPERATION_REGISTER_0 + FRAME_POINTER;
    *offset = take_signed(&expression);
    understood &= !loaded || take_fixed(&expression, 1) == OPERATION_DEREFERENCE;
    return understood && !expression.failed && expression.at == expression.end;
}

/* The instructions whose first operand is a register. False for any other. */
static bool run_for_register(Machine *machine, Cursor *code, Instruction instruction, uint64_t number)
{
    uint64_t factor = machine->common->data_factor;
    uint64_t offset;
    switch (instruction) {
    case CFA_OFFSET:
    case CFA_OFFSET_EXTENDED:
    case CFA_OFFSET_EXTENDED_SF:
        set_rule(machine, number, POINTER_IN_FRAME,
                 take_variable(code, instruction == CFA_OFFSET_EXTENDED_SF) * factor);
        return true;
    case CFA_RESTORE:
    case CFA_RESTORE_EXTENDED:
        restore_rule(machine, number);
        return true;
    case CFA_SAME_VALUE:
        set_rule(machine, number, POINTER_UNCHANGED, 0);
        return true;
    case CFA_REGISTER:
    case CFA_UNDEFINED:
        set_rule(machine, number, POINTER_LOST, instruction == CFA_REGISTER ? take_unsigned(code) : 0);
        return true;
    case CFA_EXPRESSION: {
        bool understood = take_expression(code, false, &offset);
        set_rule(machine, number, understood ? POINTER_AT_ITSELF : POINTER_LOST, offset);
        return true;
    }
    case CFA_DEF_CFA:
    case CFA_DEF_CFA_SF:
        offset = instruction == CFA_DEF_CFA ? take_unsigned(code) : take_signed(code) * factor;
        machine->step.frame_offset = (int32_t)offset;
        set_base(machine, number);
        return true;
    case CFA_DEF_CFA_REGISTER:
        set_base(machine, number);
        return true;
    default:
        return false;
    }
}

/* Runs one instruction, and returns how far it advances in the function. */
static uint64_t run_one(Machine *machine, Cursor *code)
{
    uint64_t byte = take_fixed(code, 1);
    Instruction instruction = (Instruction)(byte & 0xc0 ? byte & 0xc0 : byte);
    uint64_t offset;
    switch (instruction) {
    case CFA_ADVANCE_LOC:
        return byte & 0x3f;
    case CFA_ADVANCE_LOC1:
    case CFA_ADVANCE_LOC2:
    case CFA_ADVANCE_LOC4:
        return take_fixed(code, (size_t)1 << (instruction - CFA_ADVANCE_LOC1));
    case CFA_NOP:
    case CFA_NEGATE_RA_STATE:
        break;
    case CFA_GNU_ARGS_SIZE:
        take_unsigned(code);
        break;
    case CFA_REMEMBER_STATE:
        code->failed |= machine->remembered_count == COUNT_OF(machine->remembered);
        if (!code->failed)
            machine->remembered[machine->remembered_count++] = machine->step;
        break;
    case CFA_RESTORE_STATE:
        code->failed |= machine->remembered_count == 0;
        if (!code->failed)
            machine->step = machine->remembered[--machine->remembered_count];
        break;
    case CFA_DEF_CFA_OFFSET:
        machine->step.frame_offset = (int32_t)take_unsigned(code);
        break;
    case CFA_DEF_CFA_OFFSET_SF:
        machine->step.frame_offset = (int32_t)(take_signed(code) * machine->common->data_factor);
        break;
    case CFA_DEF_CFA_EXPRESSION:
        machine->step.base = take_expression(code, true, &offset) ? BASE_SAVED_AT_FRAME_POINTER : BASE_NONE;
        machine->step.frame_offset = (int32_t)offset;
        break;
    default:
        if (!run_for_register(machine, code, instruction, byte & 0xc0 ? byte & 0x3f : take_unsigned(code)))
            code->failed = true;
    }
    return 0;
}

/* Runs the instructions that apply `distance` bytes into the function. */
static bool run(Machine *machine, Cursor code, uint64_t distance)
{
    for (uint64_t reached = 0; code.at < code.end && !code.failed && reached <= distance;)
        reached += run_one(machine, &code) * machine->common->code_factor;
    return !code.failed;
}

Step elf_step(const struct dl_phdr_info *module, uintptr_t call)
{
    Cursor entry = open_entry(module, find_entry(module, call));
    uintptr_t here = entry.at;
    Common common = read_common(open_entry(module, here - (uintptr_t)take_fixed(&entry, 4)));
    uintptr_t start = take_pointer(&entry, common.encoding);
    uintptr_t length = take_pointer(&entry, common.encoding & ENCODING_FORMAT);
    if (common.augmented)
        take_block(&entry, take_unsigned(&entry));

    Machine machine = {.common = &common};
    if (call - start >= length || !run(&machine, common.instructions, 0))
        return (Step){0};
    machine.initial = machine.step;
    return run(&machine, entry, call - start) && machine.step.return_offset ? machine.step : (Step){0};
}
