#include "pipelines.h"

#include "holds.h"
#include "loader/links.h"
#include "variants.h"

typedef struct {
    HeldKind kind;
    uint64_t handle; /* may be 0 */
} Named;

/* The objects that a copied create info names: its layout, its modules and its libraries. False past the last. */
static bool object_named(const VkGraphicsPipelineCreateInfo *info, uint32_t index, Named *out)
{
    const VkPipelineLibraryCreateInfoKHR *libraries = pipeline_libraries(info);
    if (index == 0)
        *out = (Named){HELD_LAYOUT, HANDLE_BITS(info->layout)};
    else if (index <= info->stageCount)
        *out = (Named){HELD_MODULE, HANDLE_BITS(info->pStages[index - 1].module)};
    else if (index - info->stageCount <= libraries->libraryCount)
        *out = (Named){HELD_PIPELINE, HANDLE_BITS(libraries->pLibraries[index - info->stageCount - 1])};
    else
        return false;
    return true;
}

// NOLINTBEGIN(misc-no-recursion): as deep as the program's libraries link each other

static void destroy_now(Device *device, Named object, const VkAllocationCallbacks *callbacks);

/* Accepts null. */
static void pipeline_free(Device *device, Pipeline *pipeline)
{
    if (!pipeline)
        return;
    for (Variant *variant = pipeline->variants, *next; variant; variant = next) {
        next = variant->next;
        device->next.DestroyPipeline(device->handle, variant->handle, NULL);
        memory_free(&device->allocator, variant);
    }
    Named object;
    for (uint32_t i = 0; i < pipeline->held && object_named(pipeline->copy.info, i, &object); i++) {
        Destruction due = object.handle ? hold_release(device, object.kind, object.handle) : (Destruction){0};
        while (due.count--)
            destroy_now(device, object, callbacks_of(&due));
    }
    pipeline_copy_free(&pipeline->copy, &device->allocator);
    memory_free(&device->allocator, pipeline);
}

/* Returns the record if this was its last use. */
static Pipeline *retire(Device *device, VkPipeline handle)
{
    Pipeline *pipeline = pipeline_find(device, handle);
    if (!pipeline)
        return NULL;
    lock_take(&device->lock);
    bool last = --pipeline->creations == 0;
    if (last)
        map_remove(&device->pipelines, HANDLE_BITS(handle));
    lock_release(&device->lock);
    return last ? pipeline : NULL;
}

static void destroy_now(Device *device, Named object, const VkAllocationCallbacks *callbacks)
{
    if (object.kind == HELD_MODULE) {
        device->next.DestroyShaderModule(device->handle, HANDLE_FROM(VkShaderModule, object.handle), callbacks);
    } else if (object.kind == HELD_LAYOUT) {
        device->next.DestroyPipelineLayout(device->handle, HANDLE_FROM(VkPipelineLayout, object.handle), callbacks);
    } else {
        Pipeline *pipeline = retire(device, HANDLE_FROM(VkPipeline, object.handle));
        device->next.DestroyPipeline(device->handle, HANDLE_FROM(VkPipeline, object.handle), callbacks);
        pipeline_free(device, pipeline);
    }
}

// NOLINTEND(misc-no-recursion)

static void destroy(VkDevice handle, Named object, const VkAllocationCallbacks *callbacks)
{
    Device *device = device_of(handle);
    if (!hold_defers(device, object.kind, object.handle, callbacks))
        destroy_now(device, object, callbacks);
}

/* A held object outlives the program's call to destroy it, and the object's own allocator need not. So these two kinds
 * use the device's. A library does not need this: the program keeps it for the pipelines that link it. */
#define WITH_THE_DEVICES_ALLOCATOR(noun, Object, kind)                                                                 \
    static VKAPI_ATTR VkResult VKAPI_CALL create_##noun(VkDevice handle, const Vk##Object##CreateInfo *info,           \
                                                        const VkAllocationCallbacks *callbacks, Vk##Object *out)       \
    {                                                                                                                  \
        (void)callbacks;                                                                                               \
        return device_of(handle)->next.Create##Object(handle, info, NULL, out);                                        \
    }                                                                                                                  \
    static VKAPI_ATTR void VKAPI_CALL destroy_##noun(VkDevice handle, Vk##Object object,                               \
                                                     const VkAllocationCallbacks *callbacks)                           \
    {                                                                                                                  \
        (void)callbacks;                                                                                               \
        destroy(handle, (Named){kind, HANDLE_BITS(object)}, NULL);                                                     \
    }

WITH_THE_DEVICES_ALLOCATOR(module, ShaderModule, HELD_MODULE)
WITH_THE_DEVICES_ALLOCATOR(layout, PipelineLayout, HELD_LAYOUT)

static VKAPI_ATTR void VKAPI_CALL destroy_pipeline(VkDevice handle, VkPipeline pipeline,
                                                   const VkAllocationCallbacks *callbacks)
{
    destroy(handle, (Named){HELD_PIPELINE, HANDLE_BITS(pipeline)}, callbacks);
}

static VkResult keep_info(Device *device, Pipeline *pipeline, const VkGraphicsPipelineCreateInfo *info)
{
    const Formats *formats = &pipeline->facts.formats;
    bool has_color = false;
    for (uint32_t i = 0; i < formats->color_count; i++)
        has_color |= formats->colors[i] != VK_FORMAT_UNDEFINED;
    VkResult result = pipeline_copy(&pipeline->copy, &device->allocator, info, pipeline->facts.own_subsets, has_color,
                                    formats->depth || formats->stencil);
    Named object;
    for (; pipeline->copy.info && object_named(pipeline->copy.info, pipeline->held, &object); pipeline->held++)
        if (object.handle && !hold_take(device, object.kind, object.handle))
            return VK_ERROR_OUT_OF_HOST_MEMORY;
    return result;
}

/* Leaves `*out` null if the pipeline needs no record. After a failure the caller still frees it. */
static VkResult pipeline_new(Device *device, const Surroundings *surroundings, const PipelineFacts *facts,
                             const VkGraphicsPipelineCreateInfo *info, Pipeline **out)
{
    bool varies = facts->open || (pipeline_flags(info) & VK_PIPELINE_CREATE_LIBRARY_BIT_KHR);
    if (!varies && !(facts->dynamic_tests & tests_of(surroundings->pass->surplus)))
        return VK_SUCCESS;
    Pipeline *pipeline = *out = memory_take(&device->allocator, sizeof *pipeline);
    if (!pipeline)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    *pipeline = (Pipeline){.creations = 1, .facts = *facts, .purpose = purpose_in(surroundings, info, facts)};
    VkResult result = varies ? keep_info(device, pipeline, info) : VK_SUCCESS;
    /* It must point into this copy, or into that of a library which this one holds. */
    if (!pipeline->copy.info)
        pipeline->facts.multisample = (Multisample){0};
    else if (facts->own_subsets & SUBSET_OUTPUT)
        pipeline->facts.multisample.state = pipeline->copy.info->pMultisampleState;
    if (!(pipeline_flags(info) & VK_PIPELINE_CREATE_LIBRARY_BIT_KHR))
        set_for_good(&device->adjusts_draws);
    return result;
}

typedef struct {
    Adaptation adaptation;
    Pipeline *record;
} Creation;

static VkResult prepare(Device *device, VkPipelineCache cache, VkGraphicsPipelineCreateInfo *info, Creation *creation)
{
    PipelineFacts facts;
    if (!pipeline_needs_pass(device, info))
        return VK_SUCCESS;
    if (!pipeline_facts_read(&facts, device, info))
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    Surroundings surroundings = {.multisample = facts.multisample, .cache = cache};
    VkResult result = compatible_pass_for(device, &facts.formats, &surroundings.pass);
    if (result == VK_SUCCESS)
        result = pipeline_new(device, &surroundings, &facts, info, &creation->record);
    if (result != VK_SUCCESS)
        return result;
    /* The copy has no sample mask that Vulkan ignores. */
    if (creation->record && creation->record->copy.info)
        surroundings.multisample = creation->record->facts.multisample;
    return pipeline_adapt(device, &surroundings, &facts, info, &creation->adaptation);
}

/* Takes the record over. False when memory has run out. */
static bool publish(Device *device, Pipeline *pipeline, VkPipeline handle)
{
    pipeline->handle = handle;
    lock_take(&device->lock);
    Pipeline *equal = pipeline_find(device, handle);
    bool put = !equal && map_put(&device->pipelines, &device->allocator, HANDLE_BITS(handle), pipeline);
    if (equal)
        equal->creations++;
    lock_release(&device->lock);
    if (!put)
        pipeline_free(device, pipeline);
    return put || equal;
}

/* In one call, as the program made it: its pipelines may derive from each other. */
static VkResult create_adapted(Device *device, VkPipelineCache cache, uint32_t count,
                               VkGraphicsPipelineCreateInfo *infos, Creation *creations,
                               const VkAllocationCallbacks *callbacks, VkPipeline *out)
{
    VkResult result = VK_SUCCESS;
    for (uint32_t i = 0; i < count && result == VK_SUCCESS; i++)
        result = prepare(device, cache, &infos[i], &creations[i]);
    if (result == VK_SUCCESS)
        result = device->next.CreateGraphicsPipelines(device->handle, cache, count, infos, callbacks, out);
    for (uint32_t i = 0; i < count; i++) {
        if (!out[i]) {
            pipeline_free(device, creations[i].record);
        } else if (creations[i].record && !publish(device, creations[i].record, out[i])) {
            device->next.DestroyPipeline(device->handle, out[i], callbacks);
            out[i] = VK_NULL_HANDLE;
            result = VK_ERROR_OUT_OF_HOST_MEMORY;
        }
    }
    return result;
}

static VKAPI_ATTR VkResult VKAPI_CALL create_pipelines(VkDevice handle, VkPipelineCache cache, uint32_t count,
                                                       const VkGraphicsPipelineCreateInfo *given,
                                                       const VkAllocationCallbacks *callbacks, VkPipeline *out)
{
    Device *device = device_of(handle);
    bool any = false;
    for (uint32_t i = 0; i < count && !any; i++)
        any = pipeline_needs_pass(device, &given[i]);
    if (!any)
        return device->next.CreateGraphicsPipelines(handle, cache, count, given, callbacks, out);

    for (uint32_t i = 0; i < count; i++)
        out[i] = VK_NULL_HANDLE;
    const Allocator allocator = allocator_choose(callbacks, &device->allocator, VK_SYSTEM_ALLOCATION_SCOPE_COMMAND);
    Creation *creations = memory_take(&allocator, count * (sizeof *creations + sizeof *given));
    if (!creations)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    VkGraphicsPipelineCreateInfo *infos = (void *)(creations + count);
    for (uint32_t i = 0; i < count; i++) {
        infos[i] = given[i];
        creations[i].record = NULL;
    }
    VkResult result = create_adapted(device, cache, count, infos, creations, callbacks, out);
    memory_free(&allocator, creations);
    return result;
}

PFN_vkVoidFunction pipelines_hook(const char *name)
{
    static const Hook hooks[] = {
        HOOK(CreateGraphicsPipelines, create_pipelines), HOOK(DestroyPipeline, destroy_pipeline),
        HOOK(CreateShaderModule, create_module),         HOOK(DestroyShaderModule, destroy_module),
        HOOK(CreatePipelineLayout, create_layout),       HOOK(DestroyPipelineLayout, destroy_layout)};
    return hook_named(name, hooks, COUNT_OF(hooks));
}

static void free_leaked(void *record, void *context)
{
    Pipeline *pipeline = record;
    pipeline->held = 0; /* releasing would change the map */
    pipeline_free(context, pipeline);
}

void pipelines_end(Device *device)
{
    map_each(&device->pipelines, free_leaked, device);
    for (size_t i = 0; i < HELD_KINDS; i++)
        device_free_records(device, &device->holds[i]);
}
