/* Layouts, pools, sets and templates. An update is never kept from the driver: that would leave a descriptor undefined.
 */
#include "rules/inside/descriptors.h"
#include "hooks/work.h"

VkResult hook_CreateDescriptorSetLayout(VkDevice handle, const VkDescriptorSetLayoutCreateInfo *info,
                                        const VkAllocationCallbacks *callbacks, VkDescriptorSetLayout *out)
{
    Device *device = device_of(handle);
    VkResult result = device->next.CreateDescriptorSetLayout(handle, info, callbacks, out);
    if (result != VK_SUCCESS || !info)
        return result;
    Check check = device_check(device, "vkCreateDescriptorSetLayout");
    SetLayout *layout = set_layout_new(device, info);
    if (layout && (info->flags & VK_DESCRIPTOR_SET_LAYOUT_CREATE_PUSH_DESCRIPTOR_BIT_KHR) &&
        layout->slot_count > MAX_PUSHED_DESCRIPTORS)
        report_past_limit(&check, "the number of images in pCreateInfo->pBindings", layout->slot_count,
                          MAX_PUSHED_DESCRIPTORS, "the descriptors that are pushed");
    publish_for_shaders(device, check.call, layout, HANDLE_BITS(*out));
    return result;
}

void hook_DestroyDescriptorSetLayout(VkDevice handle, VkDescriptorSetLayout layout,
                                     const VkAllocationCallbacks *callbacks)
{
    Device *device = device_of(handle);
    object_retire(device, KIND_SET_LAYOUT, HANDLE_BITS(layout));
    device->next.DestroyDescriptorSetLayout(handle, layout, callbacks);
}

VkResult hook_CreatePipelineLayout(VkDevice handle, const VkPipelineLayoutCreateInfo *info,
                                   const VkAllocationCallbacks *callbacks, VkPipelineLayout *out)
{
    Device *device = device_of(handle);
    Check check = device_check(device, "vkCreatePipelineLayout");
    VkResult result = device->next.CreatePipelineLayout(handle, info, callbacks, out);
    if (result != VK_SUCCESS || !info)
        return result;
    if (info->setLayoutCount > MAX_BOUND_SETS)
        report_past_limit(&check, "pCreateInfo->setLayoutCount", info->setLayoutCount, MAX_BOUND_SETS,
                          "the descriptors of the later sets");
    publish_for_shaders(device, check.call, pipeline_layout_new(device, info), HANDLE_BITS(*out));
    return result;
}

void hook_DestroyPipelineLayout(VkDevice handle, VkPipelineLayout layout, const VkAllocationCallbacks *callbacks)
{
    Device *device = device_of(handle);
    object_retire(device, KIND_PIPELINE_LAYOUT, HANDLE_BITS(layout));
    device->next.DestroyPipelineLayout(handle, layout, callbacks);
}

VkResult hook_CreateDescriptorPool(VkDevice handle, const VkDescriptorPoolCreateInfo *info,
                                   const VkAllocationCallbacks *callbacks, VkDescriptorPool *out)
{
    Device *device = device_of(handle);
    VkResult result = device->next.CreateDescriptorPool(handle, info, callbacks, out);
    if (result != VK_SUCCESS)
        return result;
    DescriptorPool *pool = object_new_inner(device, KIND_DESCRIPTOR_POOL, sizeof *pool);
    if (pool)
        *pool = (DescriptorPool){.object = pool->object,
                                 .host_only = info && (info->flags & VK_DESCRIPTOR_POOL_CREATE_HOST_ONLY_BIT_EXT)};
    publish_for_shaders(device, "vkCreateDescriptorPool", pool, HANDLE_BITS(*out));
    return result;
}

VkResult hook_ResetDescriptorPool(VkDevice handle, VkDescriptorPool pool, VkDescriptorPoolResetFlags flags)
{
    Device *device = device_of(handle);
    descriptor_pool_empty(device, pool);
    return device->next.ResetDescriptorPool(handle, pool, flags);
}

void hook_DestroyDescriptorPool(VkDevice handle, VkDescriptorPool pool, const VkAllocationCallbacks *callbacks)
{
    Device *device = device_of(handle);
    descriptor_pool_empty(device, pool);
    object_retire(device, KIND_DESCRIPTOR_POOL, HANDLE_BITS(pool));
    device->next.DestroyDescriptorPool(handle, pool, callbacks);
}

VkResult hook_AllocateDescriptorSets(VkDevice handle, const VkDescriptorSetAllocateInfo *info, VkDescriptorSet *out)
{
    Device *device = device_of(handle);
    VkResult result = device->next.AllocateDescriptorSets(handle, info, out);
    if (result == VK_SUCCESS && info && !descriptor_sets_add(device, info, out))
        report_no_memory_for_shaders(device, "vkAllocateDescriptorSets");
    return result;
}

VkResult hook_FreeDescriptorSets(VkDevice handle, VkDescriptorPool pool, uint32_t count, const VkDescriptorSet *sets)
{
    Device *device = device_of(handle);
    descriptor_sets_remove(device, count, sets);
    return device->next.FreeDescriptorSets(handle, pool, count, sets);
}

void hook_UpdateDescriptorSets(VkDevice handle, uint32_t count, const VkWriteDescriptorSet *writes, uint32_t copy_count,
                               const VkCopyDescriptorSet *copies)
{
    const Device *device = device_of(handle);
    Check check = device_check(device, "vkUpdateDescriptorSets");
    bool written = true;
    rules_descriptor_writes(&check, device, writes ? count : 0, writes);
    for (uint32_t i = 0; writes && i < count; i++) {
        DescriptorSet *set = is_image_descriptor(writes[i].descriptorType)
                                 ? object_find(device, KIND_DESCRIPTOR_SET, HANDLE_BITS(writes[i].dstSet))
                                 : NULL;
        if (if_checked(set))
            written &= descriptors_write(device, set->layout, &set->descriptors, &writes[i]);
    }
    for (uint32_t i = 0; copies && i < copy_count; i++)
        written &= descriptors_copy(device, &copies[i]);
    if (UNLIKELY(!written))
        report_no_memory_for_shaders(device, check.call);
    device->next.UpdateDescriptorSets(handle, count, writes, copy_count, copies);
}

VkResult on_CreateDescriptorUpdateTemplate(Device *device, const char *call, Next_CreateDescriptorUpdateTemplate next,
                                           VkDevice handle, const VkDescriptorUpdateTemplateCreateInfo *info,
                                           const VkAllocationCallbacks *callbacks, VkDescriptorUpdateTemplate *out)
{
    VkResult result = next(handle, info, callbacks, out);
    if (result == VK_SUCCESS && info)
        publish_for_shaders(device, call, update_template_new(device, info), HANDLE_BITS(*out));
    return result;
}

void on_DestroyDescriptorUpdateTemplate(Device *device, const char *call, Next_DestroyDescriptorUpdateTemplate next,
                                        VkDevice handle, VkDescriptorUpdateTemplate update,
                                        const VkAllocationCallbacks *callbacks)
{
    (void)call;
    object_retire(device, KIND_UPDATE_TEMPLATE, HANDLE_BITS(update));
    next(handle, update, callbacks);
}

void on_UpdateDescriptorSetWithTemplate(Device *device, const char *call, Next_UpdateDescriptorSetWithTemplate next,
                                        VkDevice handle, VkDescriptorSet target, VkDescriptorUpdateTemplate update,
                                        const void *data)
{
    DescriptorSet *set = object_find(device, KIND_DESCRIPTOR_SET, HANDLE_BITS(target));
    if (if_checked(set) &&
        !descriptors_apply(device, set->layout, &set->descriptors,
                           if_checked(object_find(device, KIND_UPDATE_TEMPLATE, HANDLE_BITS(update))), data))
        report_no_memory_for_shaders(device, call);
    next(handle, target, update, data);
}
