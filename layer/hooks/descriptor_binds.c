/* Binds of descriptor sets, and pushes of descriptors. */
#include "hooks/work.h"
#include "rules/inside/descriptors.h"

/* VkBindDescriptorSetsInfo, VkPushDescriptorSetInfo and VkPushDescriptorSetWithTemplateInfo, which old headers lack. */
typedef struct {
    VkStructureType type;
    const void *next;
    VkShaderStageFlags stages;
    VkPipelineLayout layout;
    uint32_t first, count;
    const VkDescriptorSet *sets;
} BindInfo;

typedef struct {
    VkStructureType type;
    const void *next;
    VkShaderStageFlags stages;
    VkPipelineLayout layout;
    uint32_t set, count;
    const VkWriteDescriptorSet *writes;
} PushInfo;

typedef struct {
    VkStructureType type;
    const void *next;
    VkDescriptorUpdateTemplate update;
    VkPipelineLayout layout;
    uint32_t set;
    const void *data;
} TemplatePushInfo;

static const VkShaderStageFlags stages_of_points[POINTS] = {
    VK_SHADER_STAGE_ALL_GRAPHICS | VK_SHADER_STAGE_TASK_BIT_EXT | VK_SHADER_STAGE_MESH_BIT_EXT |
        VK_SHADER_STAGE_CLUSTER_CULLING_BIT_HUAWEI,
    VK_SHADER_STAGE_COMPUTE_BIT,
    VK_SHADER_STAGE_RAYGEN_BIT_KHR | VK_SHADER_STAGE_ANY_HIT_BIT_KHR | VK_SHADER_STAGE_CLOSEST_HIT_BIT_KHR |
        VK_SHADER_STAGE_MISS_BIT_KHR | VK_SHADER_STAGE_INTERSECTION_BIT_KHR | VK_SHADER_STAGE_CALLABLE_BIT_KHR};

static NOINLINE void bind_sets(VkCommandBuffer commands, VkPipelineBindPoint point, VkPipelineLayout layout,
                               uint32_t first, uint32_t count, const VkDescriptorSet *sets, uint32_t offset_count,
                               const uint32_t *offsets)
{
    const Device *device = device_of(commands);
    CommandBuffer *buffer = command_buffer_find(device, commands);
    if (LIKELY(buffer && point_of(point) != POINTS))
        bindings_bind_sets(device, &buffer->bindings, point_of(point), layout, first, count, sets);
    device->next.CmdBindDescriptorSets(commands, point, layout, first, count, sets, offset_count, offsets);
}

void hook_CmdBindDescriptorSets(VkCommandBuffer commands, VkPipelineBindPoint point, VkPipelineLayout layout,
                                uint32_t first, uint32_t count, const VkDescriptorSet *sets, uint32_t offset_count,
                                const uint32_t *offsets)
{
    const Device *device = device_probe(commands);
    CommandBuffer *buffer = LIKELY(device && point == VK_PIPELINE_BIND_POINT_GRAPHICS && count == 1 && sets)
                                ? object_probe(device, KIND_COMMAND_BUFFER, (uintptr_t)commands)
                                : NULL;
    if (LIKELY(buffer && bindings_replace_set(&buffer->bindings, layout, first, *sets)))
        device->next.CmdBindDescriptorSets(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, layout, first, 1, sets,
                                           offset_count, offsets);
    else
        bind_sets(commands, point, layout, first, count, sets, offset_count, offsets);
}

void on_CmdBindDescriptorSets2(Device *device, const char *call, Next_CmdBindDescriptorSets2 next,
                               VkCommandBuffer commands, const void *given)
{
    const BindInfo *info = given;
    CommandBuffer *buffer = command_buffer_find(device, commands);
    (void)call;
    for (Point point = 0; buffer && info && point < POINTS; point++)
        if (info->stages & stages_of_points[point])
            bindings_bind_sets(device, &buffer->bindings, point, info->layout, info->first, info->count, info->sets);
    next(commands, given);
}

static void push(const Device *device, const char *call, VkCommandBuffer commands, const PushInfo *info)
{
    CommandBuffer *buffer = command_buffer_find(device, commands);
    Check check = command_check(device, call, buffer);
    uint32_t count = info->writes ? info->count : 0;
    bool failed = false;
    rules_descriptor_writes(&check, device, count, info->writes);
    for (Point point = 0; buffer && point < POINTS; point++) {
        const SetLayout *layout =
            info->stages & stages_of_points[point]
                ? bindings_push(device, &buffer->bindings, point, info->layout, info->set, &failed)
                : NULL;
        for (uint32_t i = 0; layout && i < count; i++)
            descriptors_write(device, layout, &buffer->bindings.points[point].pushed, &info->writes[i]);
    }
    if (UNLIKELY(failed))
        report_no_memory_for_shaders(device, call);
}

void on_CmdPushDescriptorSet(Device *device, const char *call, Next_CmdPushDescriptorSet next, VkCommandBuffer commands,
                             VkPipelineBindPoint point, VkPipelineLayout layout, uint32_t set, uint32_t count,
                             const VkWriteDescriptorSet *writes)
{
    VkShaderStageFlags stages = point_of(point) == POINTS ? 0 : stages_of_points[point_of(point)];
    push(device, call, commands, &(PushInfo){0, NULL, stages, layout, set, count, writes});
    next(commands, point, layout, set, count, writes);
}

void on_CmdPushDescriptorSet2(Device *device, const char *call, Next_CmdPushDescriptorSet2 next,
                              VkCommandBuffer commands, const void *info)
{
    if (info)
        push(device, call, commands, info);
    next(commands, info);
}

/* A template that is not known may be for any bind point. */
static void push_by_template(const Device *device, const char *call, VkCommandBuffer commands,
                             const TemplatePushInfo *info)
{
    CommandBuffer *buffer = command_buffer_find(device, commands);
    const UpdateTemplate *update = if_checked(object_find(device, KIND_UPDATE_TEMPLATE, HANDLE_BITS(info->update)));
    bool failed = false;
    for (Point point = 0; buffer && point < POINTS; point++) {
        const SetLayout *layout =
            !update || point_of(update->point) == point
                ? bindings_push(device, &buffer->bindings, point, info->layout, info->set, &failed)
                : NULL;
        if (layout)
            descriptors_apply(device, layout, &buffer->bindings.points[point].pushed, update, info->data);
    }
    if (UNLIKELY(failed))
        report_no_memory_for_shaders(device, call);
}

void on_CmdPushDescriptorSetWithTemplate(Device *device, const char *call, Next_CmdPushDescriptorSetWithTemplate next,
                                         VkCommandBuffer commands, VkDescriptorUpdateTemplate update,
                                         VkPipelineLayout layout, uint32_t set, const void *data)
{
    push_by_template(device, call, commands, &(TemplatePushInfo){0, NULL, update, layout, set, data});
    next(commands, update, layout, set, data);
}

void on_CmdPushDescriptorSetWithTemplate2(Device *device, const char *call, Next_CmdPushDescriptorSetWithTemplate2 next,
                                          VkCommandBuffer commands, const void *info)
{
    if (info)
        push_by_template(device, call, commands, info);
    next(commands, info);
}
