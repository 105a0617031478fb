/* Shader modules and shader objects, and what they and pipelines do with descriptors of images. */
#pragma once

#include "objects/set_layout.h"
#include "spirv/module.h"

/* A static use of one descriptor that has a slot. */
typedef struct {
    uint64_t set_key; /* of the layout that its set must have */
    uint32_t slot;
    uint32_t key; /* equal for uses that do the same to a view */
    uint8_t set, access;
    bool may_be_skipped, with_sampler;
    uint32_t binding, element, input_index;
    VkShaderStageFlags stage;
} ShaderUse;

/* Of one shader, or of all those of a pipeline. All zero is an empty one. */
typedef struct {
    ShaderUse *uses;
    uint32_t count, capacity;
    uint32_t outputs;     /* a bit for each location that the fragment shader stores to */
    bool has_all_outputs; /* there is a fragment shader, and it is certain to store to no others */
} ShaderUses;

typedef struct {
    Object object;
    SpirvModule code; /* empty if it could not be read */
} ShaderModule;

typedef struct {
    Object object;
    ShaderUses uses;
} ShaderObject;

/* Each of these is false if something could not be read, or memory has run out. It then leaves that out. */
bool shader_uses_add_code(const Device *device, ShaderUses *uses, const VkShaderModuleCreateInfo *code,
                          VkShaderStageFlags stage, const char *name, SetLayout *const sets[MAX_BOUND_SETS]);
/* It takes only the stages that are `wanted`. `chain` is that of the pipeline's create info. */
bool shader_uses_add_stages(const Device *device, ShaderUses *uses, const void *chain, VkPipelineLayout layout,
                            uint32_t count, const VkPipelineShaderStageCreateInfo *stages, VkShaderStageFlags wanted);
bool shader_uses_add_library(const Device *device, ShaderUses *uses, const ShaderUses *library);

extern const ObjectType shader_module_type, shader_object_type;
