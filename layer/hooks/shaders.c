/* Shader modules, shader objects, and the pipelines that are not for graphics. */
#include "hooks/work.h"

VkResult hook_CreateShaderModule(VkDevice handle, const VkShaderModuleCreateInfo *info,
                                 const VkAllocationCallbacks *callbacks, VkShaderModule *out)
{
    Device *device = device_of(handle);
    VkResult result = device->next.CreateShaderModule(handle, info, callbacks, out);
    if (result != VK_SUCCESS || !info)
        return result;
    ShaderModule *module = object_new_inner(device, KIND_SHADER_MODULE, sizeof *module);
    if (module && !spirv_read(&device->allocator, info->pCode, info->codeSize, &module->code))
        report_unread_shader(device, "vkCreateShaderModule");
    publish_for_shaders(device, "vkCreateShaderModule", module, HANDLE_BITS(*out));
    return result;
}

void hook_DestroyShaderModule(VkDevice handle, VkShaderModule module, const VkAllocationCallbacks *callbacks)
{
    Device *device = device_of(handle);
    object_retire(device, KIND_SHADER_MODULE, HANDLE_BITS(module));
    device->next.DestroyShaderModule(handle, module, callbacks);
}

/* VkShaderCreateInfoEXT, which old headers lack. */
typedef struct {
    VkStructureType type;
    const void *next;
    VkFlags flags;
    VkShaderStageFlags stage, next_stage;
    uint32_t code_type;
    size_t size;
    const void *code;
    const char *name;
    uint32_t layout_count;
    const VkDescriptorSetLayout *layouts;
    uint32_t range_count;
    const void *ranges, *specialization;
} ShaderInfo;

enum { CODE_TYPE_SPIRV = 1 };

static ShaderObject *shader_object_new(const Device *device, const ShaderInfo *info)
{
    ShaderObject *shader = object_new_inner(device, KIND_SHADER_OBJECT, sizeof *shader);
    if (!shader)
        return NULL;
    const VkShaderModuleCreateInfo code = {.codeSize = info->size, .pCode = info->code};
    SetLayout *sets[MAX_BOUND_SETS];
    shader->uses = (ShaderUses){0};
    set_layouts_find(device, info->layout_count, info->layouts, sets);
    if (info->code_type != CODE_TYPE_SPIRV ||
        !shader_uses_add_code(device, &shader->uses, &code, info->stage, info->name, sets))
        report_unread_shader(device, "vkCreateShadersEXT");
    return shader;
}

/* Even after a failure, each handle is null or that of a shader. */
VkResult hook_CreateShadersEXT(VkDevice handle, uint32_t count, const void *infos,
                               const VkAllocationCallbacks *callbacks, void *out)
{
    Device *device = device_of(handle);
    VkResult result = device->next.CreateShadersEXT(handle, count, infos, callbacks, out);
    const uint64_t *shaders = out;
    for (uint32_t i = 0; infos && shaders && i < count; i++)
        if (shaders[i])
            publish_for_shaders(device, "vkCreateShadersEXT", shader_object_new(device, (const ShaderInfo *)infos + i),
                                shaders[i]);
    return result;
}

void hook_DestroyShaderEXT(VkDevice handle, uint64_t shader, const VkAllocationCallbacks *callbacks)
{
    Device *device = device_of(handle);
    object_retire(device, KIND_SHADER_OBJECT, shader);
    device->next.DestroyShaderEXT(handle, shader, callbacks);
}

/* Binding a pipeline has unbound the shaders of its stages. */
void hook_CmdBindShadersEXT(VkCommandBuffer commands, uint32_t count, const VkShaderStageFlagBits *stages,
                            const void *shaders)
{
    const Device *device = device_of(commands);
    CommandBuffer *buffer = command_buffer_find(device, commands);
    for (uint32_t i = 0; buffer && stages && i < count; i++) {
        Bindings *bindings = &buffer->bindings;
        if (stages[i] == VK_SHADER_STAGE_COMPUTE_BIT) {
            bindings->points[POINT_COMPUTE].pipeline = 0;
        } else {
            if (buffer->pipeline)
                bindings->shader_stages &= VK_SHADER_STAGE_COMPUTE_BIT;
            command_buffer_bind(buffer, 0);
        }
        for (uint32_t stage = 0; stage < SHADER_STAGES; stage++)
            if (stages[i] == 1U << stage)
                bindings->shaders[stage] = shaders ? ((const uint64_t *)shaders)[i] : 0;
        bindings->shader_stages |= (uint8_t)stages[i];
    }
    device->next.CmdBindShadersEXT(commands, count, stages, shaders);
}

/* One that uses no descriptor that is followed needs no record. */
static void record_pipeline(Device *device, const char *call, VkPipeline handle, const void *chain,
                            VkPipelineLayout layout, uint32_t count, const VkPipelineShaderStageCreateInfo *stages,
                            const VkPipelineLibraryCreateInfoKHR *libraries)
{
    ShaderUses uses = {0};
    bool read = shader_uses_add_stages(device, &uses, chain, layout, count, stages, VK_SHADER_STAGE_ALL);
    for (uint32_t i = 0; libraries && libraries->pLibraries && i < libraries->libraryCount; i++) {
        const Pipeline *library = if_checked(object_find(device, KIND_PIPELINE, HANDLE_BITS(libraries->pLibraries[i])));
        read &= !library || shader_uses_add_library(device, &uses, &library->shaders);
    }
    for (uint32_t i = 0; libraries && libraries->libraryCount && i < uses.count; i++)
        uses.uses[i].may_be_skipped = true; /* a library may hold another shader that generates rays */
    if (!read)
        report_unread_shader(device, call);
    if (!uses.count)
        return;
    Pipeline *pipeline = object_new_inner(device, KIND_PIPELINE, sizeof *pipeline);
    if (pipeline)
        *pipeline = (Pipeline){.object = pipeline->object, .shaders = uses};
    else
        memory_free(&device->allocator, uses.uses);
    publish_for_shaders(device, call, pipeline, HANDLE_BITS(handle));
}

VkResult hook_CreateComputePipelines(VkDevice handle, VkPipelineCache cache, uint32_t count,
                                     const VkComputePipelineCreateInfo *infos, const VkAllocationCallbacks *callbacks,
                                     VkPipeline *out)
{
    Device *device = device_of(handle);
    VkResult result = device->next.CreateComputePipelines(handle, cache, count, infos, callbacks, out);
    for (uint32_t i = 0; result >= 0 && infos && i < count; i++)
        if (out[i])
            record_pipeline(device, "vkCreateComputePipelines", out[i], infos[i].pNext, infos[i].layout, 1,
                            &infos[i].stage, NULL);
    return result;
}

VkResult hook_CreateRayTracingPipelinesKHR(VkDevice handle, VkDeferredOperationKHR operation, VkPipelineCache cache,
                                           uint32_t count, const VkRayTracingPipelineCreateInfoKHR *infos,
                                           const VkAllocationCallbacks *callbacks, VkPipeline *out)
{
    Device *device = device_of(handle);
    Check check = device_check(device, "vkCreateRayTracingPipelinesKHR");
    VkResult result = device->next.CreateRayTracingPipelinesKHR(handle, operation, cache, count, infos, callbacks, out);
    if (result == VK_OPERATION_DEFERRED_KHR) {
        report_unchecked(&check, &(Finding){.message = "the layer does not follow a deferred creation of pipelines",
                                            .unchecked = "what the pipelines do to render targets",
                                            .fix = "pass no deferred operation while you check the program"});
        return result;
    }
    for (uint32_t i = 0; result >= 0 && infos && i < count; i++)
        if (out[i])
            record_pipeline(device, check.call, out[i], infos[i].pNext, infos[i].layout, infos[i].stageCount,
                            infos[i].pStages, infos[i].pLibraryInfo);
    return result;
}

VkResult hook_CreateRayTracingPipelinesNV(VkDevice handle, VkPipelineCache cache, uint32_t count,
                                          const VkRayTracingPipelineCreateInfoNV *infos,
                                          const VkAllocationCallbacks *callbacks, VkPipeline *out)
{
    Device *device = device_of(handle);
    VkResult result = device->next.CreateRayTracingPipelinesNV(handle, cache, count, infos, callbacks, out);
    for (uint32_t i = 0; result >= 0 && infos && i < count; i++)
        if (out[i])
            record_pipeline(device, "vkCreateRayTracingPipelinesNV", out[i], infos[i].pNext, infos[i].layout,
                            infos[i].stageCount, infos[i].pStages, NULL);
    return result;
}
