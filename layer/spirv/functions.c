/* Control flow is structured, so the blocks that every invocation runs form a chain: from each to the block where its
 * construct merges. The chain ends once a block may have returned or killed. */
#include "spirv/functions.h"

enum { MAX_CALL_DEPTH = 64 };

/* One walk through a function. */
typedef struct {
    uint32_t number, depth;
    uint32_t next_certain; /* the label of the chain's next block, or 0 */
    uint32_t open_labels;  /* that have been branched to, and not reached */
    bool certain, started, has_merge, may_kill;
} Walk;

static void add_image(Reader *reader, const Walk *walk, const Id *image, SpirvAccess access)
{
    const Id *variable = reader_id(reader, image->value);
    uint32_t element = image->is_array ? SPIRV_UNKNOWN : image->element;
    bool indexed = variable->index && element != SPIRV_UNKNOWN;
    const SpirvImage added = {variable->set - 1,
                              variable->binding - 1,
                              element,
                              indexed ? variable->index - 1 + element : SPIRV_UNKNOWN,
                              access,
                              walk->certain ? SPIRV_ALWAYS : SPIRV_SKIPPABLE};
    SpirvModule *module = reader->module;
    for (uint32_t i = reader->entry_point->first_image; i < module->image_count; i++) {
        SpirvImage *known = &module->images[i];
        reader->steps_left -= reader->steps_left != 0;
        if (known->set != added.set || known->binding != added.binding || known->element != element)
            continue;
        if (known->access == access && added.certainty < known->certainty)
            known->certainty = added.certainty;
        if (known->access == SPIRV_NO_TEXELS && access != SPIRV_NO_TEXELS)
            *known = added;
        if (known->access == access || access == SPIRV_NO_TEXELS)
            return;
    }
    if (memory_grow(reader->allocator, &module->images, module->image_count, &reader->image_capacity, sizeof added))
        module->images[module->image_count++] = added;
    else
        reader->failed = true;
}

static bool is_followed(const Id *id)
{
    return id->kind == ID_IMAGE || id->kind == ID_OUTPUT;
}

/* A function may be walked again with other arguments, so this also forgets what `result` was. */
static void derive(Id *result, const Id *source)
{
    result->kind = is_followed(source) ? source->kind : ID_OTHER;
    result->access = source->access;
    result->is_array = source->is_array;
    result->value = source->value;
    result->element = source->element;
}

static void index_into(Reader *reader, const Instruction *chain)
{
    Id *result = operand(reader, chain, 2);
    derive(result, operand(reader, chain, 3));
    if (!is_followed(result) || !result->is_array || chain->length < 5)
        return;
    const Id *index = operand(reader, chain, 4);
    reader->entry_point->has_more_outputs |=
        result->kind == ID_OUTPUT && (!result->element || index->kind != ID_CONSTANT);
    result->is_array = false;
    result->element = index->kind == ID_CONSTANT ? index->value : SPIRV_UNKNOWN;
}

static void store(Reader *reader, const Id *target)
{
    if (target->kind != ID_OUTPUT)
        return;
    reader->entry_point->has_more_outputs |= target->is_array && !target->element;
    uint64_t first = reader_id(reader, target->value)->index - 1ULL + (target->is_array ? 0 : target->element);
    uint64_t end = first + (target->is_array ? target->element : 1);
    for (uint64_t location = first; location < end && location < 32; location++)
        reader->entry_point->outputs |= 1U << location;
}

static bool reads_texels(SpvOp op)
{
    return (op >= SpvOpImageSampleImplicitLod && op <= SpvOpImageRead) ||
           (op >= SpvOpImageSparseSampleImplicitLod && op <= SpvOpImageSparseDrefGather) || op == SpvOpImageSparseRead;
}

/* All but the store, which has no result. */
static bool changes_atomically(SpvOp op)
{
    return (op >= SpvOpAtomicExchange && op <= SpvOpAtomicXor) || op == SpvOpAtomicFAddEXT ||
           op == SpvOpAtomicFMinEXT || op == SpvOpAtomicFMaxEXT;
}

/* For an instruction that may take a pointer, and that is not followed. */
static void notice_outputs(Reader *reader, const Instruction *instruction)
{
    for (uint32_t i = instruction->op == SpvOpExtInst ? 5 : 3; i < instruction->length; i++)
        if (instruction->words[i] < reader->bound && reader->ids[instruction->words[i]].kind == ID_OUTPUT)
            reader->entry_point->has_more_outputs = true;
}

static void follow_values(Reader *reader, const Walk *walk, const Instruction *instruction)
{
    const SpvOp op = instruction->op;
    if (op == SpvOpLoad || op == SpvOpCopyObject || op == SpvOpSampledImage || op == SpvOpImage ||
        op == SpvOpImageTexelPointer) {
        const Id *source = operand(reader, instruction, 3);
        if (op == SpvOpLoad && source->kind == ID_IMAGE)
            add_image(reader, walk, source, SPIRV_NO_TEXELS);
        derive(operand(reader, instruction, 2), op == SpvOpLoad && source->kind == ID_OUTPUT ? &(Id){0} : source);
    } else if (op == SpvOpAccessChain || op == SpvOpInBoundsAccessChain) {
        index_into(reader, instruction);
    } else if (op == SpvOpStore || op == SpvOpCopyMemory) {
        store(reader, operand(reader, instruction, 1));
    } else if (op == SpvOpExtInst || op == SpvOpPhi || op == SpvOpSelect || op == SpvOpPtrAccessChain) {
        notice_outputs(reader, instruction);
    } else if (reads_texels(op) || op == SpvOpAtomicLoad) {
        const Id *image = operand(reader, instruction, 3);
        if (image->kind == ID_IMAGE)
            add_image(reader, walk, image, image->access);
    } else if (op == SpvOpImageWrite || op == SpvOpAtomicStore || changes_atomically(op)) {
        const Id *image = operand(reader, instruction, changes_atomically(op) ? 3 : 1);
        if (image->kind == ID_IMAGE)
            add_image(reader, walk, image, SPIRV_STORAGE_WRITE);
    }
}

/* A literal may be taken for an id, which only makes less certain. */
static void notice_specialization(Reader *reader, const Instruction *instruction)
{
    uint32_t first = instruction->op == SpvOpExtInst ? 5 : 1; /* after the number of the instruction */
    for (uint32_t i = first; instruction->op != SpvOpLine && i < instruction->length; i++)
        if (instruction->words[i] < reader->bound && reader->ids[instruction->words[i]].kind == ID_SPECIALIZED)
            reader->specialized = true;
}

/* A label has its walk's number once it has been branched to, and the next number once it has been reached. */
static void branch_to(Walk *walk, Id *label)
{
    if (label->walk != walk->number && label->walk != walk->number + 1) {
        label->walk = walk->number;
        walk->open_labels++;
    }
}

/* With labels still open, a part of the construct comes after its merge, and may leave the function. */
static void enter_block(Reader *reader, Walk *walk, uint32_t id)
{
    Id *label = reader_id(reader, id);
    walk->open_labels -= label->walk == walk->number;
    label->walk = walk->number + 1;
    if (walk->started)
        walk->certain = id == walk->next_certain && !walk->open_labels;
    walk->started = true;
    walk->has_merge = false;
}

static void branch(Reader *reader, Walk *walk, const Instruction *instruction)
{
    if (instruction->op == SpvOpBranch) {
        branch_to(walk, operand(reader, instruction, 1));
    } else if (instruction->op == SpvOpBranchConditional) {
        branch_to(walk, operand(reader, instruction, 2));
        branch_to(walk, operand(reader, instruction, 3));
    } else { /* with literals of 64 bits, some of these are no labels, and stay open */
        for (uint32_t i = 2; i < instruction->length; i += 2) {
            uint32_t id = instruction->words[i];
            if (id && id < reader->bound && reader->ids[id].kind == ID_OTHER)
                branch_to(walk, &reader->ids[id]);
            else
                walk->open_labels++;
        }
    }
    if (walk->certain && !walk->has_merge)
        walk->next_certain = instruction->op == SpvOpBranch ? word_of(instruction, 1) : 0;
}

static void end_chain(Walk *walk, bool kills)
{
    walk->certain = false;
    walk->next_certain = 0;
    walk->may_kill |= kills;
}

// NOLINTBEGIN(misc-no-recursion): MAX_CALL_DEPTH bounds it
static void walk_function(Reader *reader, Id *function, const Instruction *call, bool certain, uint32_t depth);

/* Without images among its arguments, a function can show nothing new unless this call is the more certain. */
static void call_function(Reader *reader, Walk *walk, const Instruction *call)
{
    Id *function = operand(reader, call, 3);
    bool again = function->walk < reader->entry_walk || (walk->certain && !function->access);
    for (uint32_t i = 4; i < call->length; i++)
        again |= is_followed(operand(reader, call, i));
    if (again)
        walk_function(reader, function, call, walk->certain, walk->depth + 1);
    if (function->may_kill)
        end_chain(walk, true);
}

static void follow(Reader *reader, Walk *walk, const Instruction *instruction)
{
    switch (instruction->op) {
    case SpvOpLabel:
        enter_block(reader, walk, word_of(instruction, 1));
        break;
    case SpvOpSelectionMerge:
    case SpvOpLoopMerge:
        walk->has_merge = true;
        if (walk->certain)
            walk->next_certain = word_of(instruction, 1);
        break;
    case SpvOpBranch:
    case SpvOpBranchConditional:
    case SpvOpSwitch:
        branch(reader, walk, instruction);
        break;
    case SpvOpReturn:
    case SpvOpReturnValue:
        end_chain(walk, false);
        break;
    case SpvOpKill:
    case SpvOpTerminateInvocation:
    case SpvOpDemoteToHelperInvocation:
    case SpvOpIgnoreIntersectionKHR:
    case SpvOpTerminateRayKHR:
    case SpvOpEmitMeshTasksEXT:
        end_chain(walk, true);
        break;
    case SpvOpFunctionCall:
        call_function(reader, walk, instruction);
        break;
    default:
        follow_values(reader, walk, instruction);
    }
}

/* A function's `access` says whether the entry point has walked it as certain. */
static void walk_function(Reader *reader, Id *function, const Instruction *call, bool certain, uint32_t depth)
{
    Walk walk = {.number = reader->walks += 2, .depth = depth, .certain = certain};
    Instruction instruction;
    reader->failed |= function->kind != ID_FUNCTION || depth > MAX_CALL_DEPTH;
    function->access = certain || (function->walk >= reader->entry_walk && function->access);
    function->walk = walk.number;
    for (uint32_t at = function->value, argument = 4; reader_next(reader, &at, &instruction);) {
        if (instruction.op == SpvOpFunctionEnd) {
            function->may_kill = walk.may_kill;
            return;
        }
        if (reader->steps_left < instruction.length)
            break;
        reader->steps_left -= instruction.length;
        if (reader->has_specialization && !reader->specialized)
            notice_specialization(reader, &instruction);
        if (instruction.op == SpvOpFunctionParameter)
            derive(operand(reader, &instruction, 2), operand(reader, call, argument++));
        else
            follow(reader, &walk, &instruction);
    }
    reader->failed = true;
}
// NOLINTEND(misc-no-recursion)

void functions_walk(Reader *reader, SpirvEntryPoint *entry_point, uint32_t function)
{
    SpirvModule *module = reader->module;
    entry_point->first_image = module->image_count;
    reader->entry_point = entry_point;
    reader->entry_walk = reader->walks + 2;
    reader->specialized = false;
    walk_function(reader, reader_id(reader, function), &(Instruction){0}, true, 0);
    entry_point->image_count = module->image_count - entry_point->first_image;
    for (uint32_t i = entry_point->first_image; reader->specialized && i < module->image_count; i++)
        if (module->images[i].certainty == SPIRV_SKIPPABLE)
            module->images[i].certainty = SPIRV_SPECIALIZED;
}
