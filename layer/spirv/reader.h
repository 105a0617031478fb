/* One reading of a module. For spirv/ only. */
#pragma once

#include "spirv/entry_points.h"

#include <spirv/unified1/spirv.h>

typedef enum {
    ID_OTHER,
    ID_CONSTANT,    /* value */
    ID_SPECIALIZED, /* a specialization constant, or a variable that starts as one */
    ID_IMAGE_TYPE,  /* access; also an array of them, and a pointer to either */
    ID_ARRAY_TYPE,  /* of anything else, or a pointer to one. value: its length, or 0 if that is not its number of
                       locations. A structure counts too */
    ID_IMAGE,       /* access. value: its variable */
    ID_OUTPUT,      /* value: its variable */
    ID_FUNCTION,    /* value: the offset of its first parameter or block */
} IdKind;

typedef struct {
    uint8_t kind;
    uint8_t access; /* that a read of it is */
    bool is_array;  /* that has not been indexed yet */
    bool may_kill;  /* of a function that has been walked */
    uint32_t value;
    union {
        uint32_t element; /* of an image or an output; for a whole array of outputs, their number */
        uint32_t walk;    /* of a function or a label: when it was last met */
    };
    uint32_t set, binding, index; /* decorations, plus one. The last is the location or the input attachment */
} Id;

typedef struct {
    const Allocator *allocator;
    const uint32_t *words;
    uint32_t word_count;
    Id *ids;
    uint32_t bound;
    Id spare; /* stands for an id that is out of bounds */
    bool failed, has_images, has_specialization, has_initialized_output;

    SpirvModule *module;
    uint32_t image_capacity;

    /* Of spirv/functions.c. */
    uint64_t steps_left;
    uint32_t walks, entry_walk;
    SpirvEntryPoint *entry_point;
    bool specialized;
} Reader;

typedef struct {
    const uint32_t *words;
    uint32_t length;
    SpvOp op;
} Instruction;

/* False at the end, and where the reading fails. */
static inline bool reader_next(Reader *reader, uint32_t *at, Instruction *instruction)
{
    if (*at >= reader->word_count || reader->failed)
        return false;
    const uint32_t *words = reader->words + *at;
    *instruction = (Instruction){words, words[0] >> SpvWordCountShift, (SpvOp)(words[0] & SpvOpCodeMask)};
    reader->failed = !instruction->length || instruction->length > reader->word_count - *at;
    *at += instruction->length;
    return !reader->failed;
}

/* 0 past the end, which is no id. */
static inline uint32_t word_of(const Instruction *instruction, uint32_t index)
{
    return index < instruction->length ? instruction->words[index] : 0;
}

static inline Id *reader_id(Reader *reader, uint32_t id)
{
    if (id && id < reader->bound)
        return &reader->ids[id];
    reader->failed = true;
    return &reader->spare;
}

static inline Id *operand(Reader *reader, const Instruction *instruction, uint32_t index)
{
    return reader_id(reader, word_of(instruction, index));
}
