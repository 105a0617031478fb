#include "objects/shaders.h"

#include "base/chain.h"

static bool add_use(const Device *device, ShaderUses *uses, const ShaderUse *use)
{
    if (!memory_grow(&device->allocator, &uses->uses, uses->count, &uses->capacity, sizeof *use))
        return false;
    uses->uses[uses->count++] = *use;
    return true;
}

/* Of the stages that trace rays, only the first is certain to run. */
static bool always_runs(VkShaderStageFlags stage)
{
    return stage <= VK_SHADER_STAGE_RAYGEN_BIT_KHR;
}

static bool add_entry_point(const Device *device, ShaderUses *uses, const SpirvModule *module,
                            const SpirvEntryPoint *entry_point, SetLayout *const sets[MAX_BOUND_SETS], bool alone)
{
    bool added = true;
    uses->outputs |= entry_point->outputs;
    uses->has_all_outputs |= entry_point->stage == VK_SHADER_STAGE_FRAGMENT_BIT && !entry_point->has_more_outputs;
    for (uint32_t i = 0; i < entry_point->image_count; i++) {
        const SpirvImage *image = &module->images[entry_point->first_image + i];
        const SetLayout *layout = image->set < MAX_BOUND_SETS ? sets[image->set] : NULL;
        const SetBinding *binding = layout ? set_layout_binding(layout, image->binding) : NULL;
        if (!binding || image->element >= binding->count || image->certainty == SPIRV_SPECIALIZED)
            continue;
        bool skippable = image->certainty != SPIRV_ALWAYS || !alone || !always_runs(entry_point->stage);
        added &= add_use(device, uses,
                         &(ShaderUse){.set_key = layout->key,
                                      .slot = binding->first_slot + image->element,
                                      .key = image->input_index << 20 | entry_point->stage << 4 |
                                             (uint32_t)image->access << 1 | skippable,
                                      .set = (uint8_t)image->set,
                                      .access = (uint8_t)image->access,
                                      .may_be_skipped = skippable,
                                      .with_sampler = binding->type == VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER,
                                      .binding = image->binding,
                                      .element = image->element,
                                      .input_index = image->input_index,
                                      .stage = entry_point->stage});
    }
    return added;
}

static bool add_code(const Device *device, ShaderUses *uses, const VkShaderModuleCreateInfo *code,
                     VkShaderStageFlags stage, const char *name, SetLayout *const sets[MAX_BOUND_SETS], bool alone)
{
    SpirvModule module;
    spirv_read(&device->allocator, code->pCode, code->codeSize, &module);
    const SpirvEntryPoint *entry_point = spirv_entry_point(&module, stage, name);
    bool added = entry_point && add_entry_point(device, uses, &module, entry_point, sets, alone);
    spirv_free(&device->allocator, &module);
    return added;
}

bool shader_uses_add_code(const Device *device, ShaderUses *uses, const VkShaderModuleCreateInfo *code,
                          VkShaderStageFlags stage, const char *name, SetLayout *const sets[MAX_BOUND_SETS])
{
    return add_code(device, uses, code, stage, name, sets, true);
}

/* A module that could not be read has had its warning. */
static bool add_stage(const Device *device, ShaderUses *uses, const VkPipelineShaderStageCreateInfo *stage,
                      SetLayout *const sets[MAX_BOUND_SETS], bool alone)
{
    if (!stage->module) {
        const VkShaderModuleCreateInfo *code = chain_find(stage->pNext, VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO);
        return code && add_code(device, uses, code, stage->stage, stage->pName, sets, alone);
    }
    const ShaderModule *module = if_checked(object_find(device, KIND_SHADER_MODULE, HANDLE_BITS(stage->module)));
    const SpirvEntryPoint *entry_point = module ? spirv_entry_point(&module->code, stage->stage, stage->pName) : NULL;
    return !entry_point || add_entry_point(device, uses, &module->code, entry_point, sets, alone);
}

bool shader_uses_add_stages(const Device *device, ShaderUses *uses, const void *chain, VkPipelineLayout layout,
                            uint32_t count, const VkPipelineShaderStageCreateInfo *stages, VkShaderStageFlags wanted)
{
    static const PipelineLayout empty;
    const VkPipelineBinaryInfoKHR *binaries = chain_find(chain, STYPE_PIPELINE_BINARY_INFO);
    if (binaries && binaries->binaryCount) /* Vulkan then ignores the modules */
        return !wanted || !count;
    const PipelineLayout *record = if_checked(object_find(device, KIND_PIPELINE_LAYOUT, HANDLE_BITS(layout)));
    uint32_t generators = 0; /* of rays; a trace runs one of them */
    bool added = true;
    for (uint32_t i = 0; wanted && stages && i < count; i++)
        generators += stages[i].stage == VK_SHADER_STAGE_RAYGEN_BIT_KHR;
    for (uint32_t i = 0; wanted && stages && i < count; i++)
        if (stages[i].stage & wanted)
            added &= add_stage(device, uses, &stages[i], (record ? record : &empty)->sets, generators < 2);
    return added;
}

bool shader_uses_add_library(const Device *device, ShaderUses *uses, const ShaderUses *library)
{
    bool added = true;
    uses->outputs |= library->outputs;
    uses->has_all_outputs |= library->has_all_outputs;
    for (uint32_t i = 0; i < library->count; i++)
        added &= add_use(device, uses, &library->uses[i]);
    return added;
}

static void clear_module(const Device *device, Object *module)
{
    spirv_free(&device->allocator, &((ShaderModule *)module)->code);
}

static void clear_object(const Device *device, Object *shader)
{
    memory_free(&device->allocator, ((ShaderObject *)shader)->uses.uses);
}

const ObjectType shader_module_type = {.clear = clear_module};
const ObjectType shader_object_type = {.clear = clear_object};
