/* The header, the declarations and the entry points. */
#include "spirv/module.h"

#include "base/hash.h"
#include "spirv/functions.h"

#include <string.h>

enum {
    HEADER_WORDS = 5,
    MAX_WORDS = 1 << 24,
    SPARE_IDS = 1 << 16, /* some tools spread the ids out */
    STEPS_FOR_A_WORD = 64,
    SPARE_STEPS = 1 << 20,
};

static void decorate(Reader *reader, const Instruction *instruction)
{
    Id *target = operand(reader, instruction, 1);
    uint32_t decoration = word_of(instruction, 2);
    uint32_t value = word_of(instruction, 3) + 1;
    if (decoration == SpvDecorationDescriptorSet)
        target->set = value;
    else if (decoration == SpvDecorationBinding)
        target->binding = value;
    else if (decoration == SpvDecorationLocation || decoration == SpvDecorationInputAttachmentIndex)
        target->index = value;
}

static void decorate_group(Reader *reader, const Instruction *instruction)
{
    const Id group = *operand(reader, instruction, 1);
    for (uint32_t i = 2; i < instruction->length; i++) {
        Id *target = operand(reader, instruction, i);
        target->set |= group.set;
        target->binding |= group.binding;
        target->index |= group.index;
    }
}

static void declare_image(Reader *reader, const Instruction *instruction)
{
    uint32_t dimension = word_of(instruction, 3);
    uint8_t access = word_of(instruction, 7) == 2 ? SPIRV_STORAGE_READ : SPIRV_SAMPLED_READ;
    if (dimension != SpvDimBuffer)
        *operand(reader, instruction, 1) =
            (Id){.kind = ID_IMAGE_TYPE, .access = dimension == SpvDimSubpassData ? SPIRV_INPUT_READ : access};
}

/* Vulkan has no arrays of arrays of images. */
static void declare_array(Reader *reader, const Instruction *instruction)
{
    const Id *element = operand(reader, instruction, 2);
    const Id *length = instruction->op == SpvOpTypeArray ? operand(reader, instruction, 3) : NULL;
    *operand(reader, instruction, 1) =
        (Id){.kind = element->kind == ID_IMAGE_TYPE && !element->is_array ? ID_IMAGE_TYPE : ID_ARRAY_TYPE,
             .access = element->access,
             .is_array = true,
             .value = length && length->kind == ID_CONSTANT && !element->is_array ? length->value : 0};
}

static void declare_variable(Reader *reader, const Instruction *instruction)
{
    const Id type = *operand(reader, instruction, 1);
    Id *variable = operand(reader, instruction, 2);
    uint32_t storage = word_of(instruction, 3);
    if (storage == SpvStorageClassUniformConstant && type.kind == ID_IMAGE_TYPE && variable->set && variable->binding) {
        variable->kind = ID_IMAGE;
        reader->has_images = true;
    } else if (storage == SpvStorageClassOutput && variable->index) {
        variable->kind = ID_OUTPUT;
        reader->has_initialized_output |= instruction->length > 4;
        variable->element = type.is_array ? type.value : 0;
    } else if (instruction->length > 4 && operand(reader, instruction, 4)->kind == ID_SPECIALIZED) {
        variable->kind = ID_SPECIALIZED;
    }
    variable->access = type.access;
    variable->is_array = type.is_array;
    variable->value = word_of(instruction, 2);
}

/* `next` is the offset of the instruction that follows. */
static void declare(Reader *reader, const Instruction *instruction, uint32_t next)
{
    switch (instruction->op) {
    case SpvOpEntryPoint:
        reader->module->entry_point_count++;
        break;
    case SpvOpDecorate:
        decorate(reader, instruction);
        break;
    case SpvOpGroupDecorate:
        decorate_group(reader, instruction);
        break;
    case SpvOpTypeImage:
        declare_image(reader, instruction);
        break;
    case SpvOpTypeSampledImage:
    case SpvOpTypePointer:
        *operand(reader, instruction, 1) = *operand(reader, instruction, instruction->op == SpvOpTypePointer ? 3 : 2);
        break;
    case SpvOpTypeArray:
    case SpvOpTypeRuntimeArray:
        declare_array(reader, instruction);
        break;
    case SpvOpTypeStruct:
        *operand(reader, instruction, 1) = (Id){.kind = ID_ARRAY_TYPE, .is_array = true};
        break;
    case SpvOpConstant:
    case SpvOpConstantNull:
        *operand(reader, instruction, 2) = (Id){.kind = ID_CONSTANT, .value = word_of(instruction, 3)};
        break;
    case SpvOpSpecConstantTrue:
    case SpvOpSpecConstantFalse:
    case SpvOpSpecConstant:
    case SpvOpSpecConstantComposite:
    case SpvOpSpecConstantOp:
        operand(reader, instruction, 2)->kind = ID_SPECIALIZED;
        reader->has_specialization = true;
        break;
    case SpvOpVariable:
        declare_variable(reader, instruction);
        break;
    case SpvOpFunction:
        *operand(reader, instruction, 2) = (Id){.kind = ID_FUNCTION, .value = next};
        break;
    default:
        break;
    }
}

/* 0 for a model that has no stage here. */
static VkShaderStageFlags stage_of(uint32_t model)
{
    if (model <= SpvExecutionModelGLCompute)
        return (uint32_t)VK_SHADER_STAGE_VERTEX_BIT << model;
    if (model == SpvExecutionModelTaskNV || model == SpvExecutionModelTaskEXT)
        return VK_SHADER_STAGE_TASK_BIT_EXT;
    if (model == SpvExecutionModelMeshNV || model == SpvExecutionModelMeshEXT)
        return VK_SHADER_STAGE_MESH_BIT_EXT;
    static const VkShaderStageFlags tracing[] = {VK_SHADER_STAGE_RAYGEN_BIT_KHR,  VK_SHADER_STAGE_INTERSECTION_BIT_KHR,
                                                 VK_SHADER_STAGE_ANY_HIT_BIT_KHR, VK_SHADER_STAGE_CLOSEST_HIT_BIT_KHR,
                                                 VK_SHADER_STAGE_MISS_BIT_KHR,    VK_SHADER_STAGE_CALLABLE_BIT_KHR};
    bool traces = model >= SpvExecutionModelRayGenerationKHR && model <= SpvExecutionModelCallableKHR;
    return traces ? tracing[model - SpvExecutionModelRayGenerationKHR] : 0;
}

static void read_entry_point(Reader *reader, const Instruction *instruction, SpirvEntryPoint *entry_point)
{
    const char *name = instruction->length > 3 ? (const char *)(instruction->words + 3) : NULL;
    const char *end = name ? memchr(name, 0, (instruction->length - 3) * sizeof(uint32_t)) : NULL;
    if (!end) {
        reader->failed = true;
        return;
    }
    *entry_point =
        (SpirvEntryPoint){.name = hash_bytes(name, (size_t)(end - name), 0), .stage = stage_of(instruction->words[1])};
    bool fragment = entry_point->stage == VK_SHADER_STAGE_FRAGMENT_BIT;
    if (reader->has_images || fragment)
        functions_walk(reader, entry_point, instruction->words[2]);
    entry_point->has_more_outputs |= reader->has_initialized_output; /* it has a value without a store */
    if (!fragment)
        entry_point->outputs = 0;
}

static void read_module(Reader *reader)
{
    SpirvModule *module = reader->module;
    Instruction instruction;
    for (uint32_t at = HEADER_WORDS; reader_next(reader, &at, &instruction);)
        declare(reader, &instruction, at);
    if (!reader->failed && module->entry_point_count)
        module->entry_points = memory_take(reader->allocator, module->entry_point_count * sizeof(SpirvEntryPoint));
    reader->failed |= !module->entry_points;
    for (uint32_t at = HEADER_WORDS, i = 0; i < module->entry_point_count && reader_next(reader, &at, &instruction);)
        if (instruction.op == SpvOpEntryPoint)
            read_entry_point(reader, &instruction, &module->entry_points[i++]);
}

bool spirv_read(const Allocator *allocator, const uint32_t *code, size_t size, SpirvModule *module)
{
    size_t count = size / sizeof *code;
    *module = (SpirvModule){0};
    if (!code || count <= HEADER_WORDS || count > MAX_WORDS || code[0] != SpvMagicNumber || !code[3] ||
        code[3] > count + SPARE_IDS)
        return false;
    Reader reader = {.allocator = allocator,
                     .words = code,
                     .word_count = (uint32_t)count,
                     .ids = memory_take_zeroed(allocator, code[3] * sizeof(Id)),
                     .bound = code[3],
                     .module = module,
                     .steps_left = (uint64_t)count * STEPS_FOR_A_WORD + SPARE_STEPS};
    if (!reader.ids)
        return false;
    read_module(&reader);
    memory_free(allocator, reader.ids);
    if (reader.failed)
        spirv_free(allocator, module);
    return !reader.failed;
}

void spirv_free(const Allocator *allocator, SpirvModule *module)
{
    memory_free(allocator, module->entry_points);
    memory_free(allocator, module->images);
    *module = (SpirvModule){0};
}

const SpirvEntryPoint *spirv_entry_point(const SpirvModule *module, VkShaderStageFlags stage, const char *name)
{
    uint64_t hash = name ? hash_bytes(name, strlen(name), 0) : 0;
    for (uint32_t i = 0; i < module->entry_point_count; i++)
        if (module->entry_points[i].stage == stage && module->entry_points[i].name == hash)
            return &module->entry_points[i];
    return NULL;
}
