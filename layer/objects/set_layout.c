#include "objects/set_layout.h"

#include "base/chain.h"
#include "base/hash.h"

#include <stdlib.h>
#include <string.h>

static int compare_bindings(const void *a, const void *b)
{
    uint32_t first = ((const SetBinding *)a)->number;
    uint32_t second = ((const SetBinding *)b)->number;
    return (first > second) - (first < second);
}

/* Any other flag, of the layout or of a binding, lets descriptors be missing, change, or lie in a buffer. */
enum {
    FOLLOWED_LAYOUT_FLAGS = VK_DESCRIPTOR_SET_LAYOUT_CREATE_PUSH_DESCRIPTOR_BIT_KHR |
                            VK_DESCRIPTOR_SET_LAYOUT_CREATE_UPDATE_AFTER_BIND_POOL_BIT
};

SetLayout *set_layout_new(const Device *device, const VkDescriptorSetLayoutCreateInfo *info)
{
    const VkDescriptorSetLayoutBindingFlagsCreateInfo *flags =
        chain_find(info->pNext, VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_BINDING_FLAGS_CREATE_INFO);
    uint32_t count = info->pBindings ? info->bindingCount : 0;
    SetLayout *layout = object_new_inner(device, KIND_SET_LAYOUT, sizeof *layout + count * sizeof(SetBinding));
    if (!layout)
        return NULL;
    *layout = (SetLayout){.object = layout->object, .key = info->flags};
    for (uint32_t i = 0; i < count; i++) {
        const VkDescriptorSetLayoutBinding *given = &info->pBindings[i];
        uint32_t own = flags && flags->pBindingFlags && i < flags->bindingCount ? flags->pBindingFlags[i] : 0;
        const uint32_t facts[] = {given->binding, given->descriptorType, given->descriptorCount, given->stageFlags,
                                  own};
        if (!given->descriptorCount)
            continue;
        layout->key += hash_bytes(facts, sizeof facts, 0); /* in any order */
        bool followed = is_image_descriptor(given->descriptorType) && !own &&
                        !(info->flags & ~(uint32_t)FOLLOWED_LAYOUT_FLAGS) &&
                        given->descriptorCount <= MAX_FOLLOWED_ELEMENTS;
        layout->bindings[layout->binding_count++] =
            (SetBinding){given->binding, given->descriptorCount, followed ? 0 : NO_SLOT, given->descriptorType};
    }
    layout->key += !layout->key;
    qsort(layout->bindings, layout->binding_count, sizeof(SetBinding), compare_bindings);
    for (SetBinding *binding = layout->bindings; binding < layout->bindings + layout->binding_count; binding++) {
        if (binding->first_slot == NO_SLOT)
            continue;
        binding->first_slot = layout->slot_count;
        layout->slot_count += binding->count;
    }
    return layout;
}

const SetBinding *set_layout_seek(const SetLayout *layout, uint32_t number)
{
    uint32_t low = 0;
    for (uint32_t high = layout->binding_count; low < high;) {
        uint32_t middle = (low + high) / 2;
        if (layout->bindings[middle].number < number)
            low = middle + 1;
        else
            high = middle;
    }
    return layout->bindings + low;
}

const SetBinding *set_layout_binding(const SetLayout *layout, uint32_t number)
{
    const SetBinding *binding = set_layout_seek(layout, number);
    bool found = binding < layout->bindings + layout->binding_count && binding->number == number;
    return found && binding->first_slot != NO_SLOT ? binding : NULL;
}

void set_layouts_find(const Device *device, uint32_t count, const VkDescriptorSetLayout *handles,
                      SetLayout *sets[MAX_BOUND_SETS])
{
    for (uint32_t i = 0; i < MAX_BOUND_SETS; i++)
        sets[i] = handles && i < count
                      ? (SetLayout *)if_checked(object_find(device, KIND_SET_LAYOUT, HANDLE_BITS(handles[i])))
                      : NULL;
}

PipelineLayout *pipeline_layout_new(const Device *device, const VkPipelineLayoutCreateInfo *info)
{
    PipelineLayout *layout = object_new_inner(device, KIND_PIPELINE_LAYOUT, sizeof *layout);
    if (!layout)
        return NULL;
    uint64_t key = 0;
    for (uint32_t i = 0; info->pPushConstantRanges && i < info->pushConstantRangeCount; i++)
        key += hash_bytes(&info->pPushConstantRanges[i], sizeof(VkPushConstantRange), 0);
    set_layouts_find(device, info->setLayoutCount, info->pSetLayouts, layout->sets);
    for (uint32_t i = 0; i < MAX_BOUND_SETS; i++) {
        if (layout->sets[i])
            key = hash_bytes(&layout->sets[i]->key, sizeof key, key + i);
        layout->keys[i] = key;
    }
    return layout;
}

static bool set_layouts_equal(const Object *a, const Object *b)
{
    return ((const SetLayout *)a)->key == ((const SetLayout *)b)->key;
}

static bool pipeline_layouts_equal(const Object *a, const Object *b)
{
    return ((const PipelineLayout *)a)->keys[MAX_BOUND_SETS - 1] ==
           ((const PipelineLayout *)b)->keys[MAX_BOUND_SETS - 1];
}

static void hold(Device *device, Object *object)
{
    (void)device;
    for (uint32_t i = 0; i < MAX_BOUND_SETS; i++)
        if (((PipelineLayout *)object)->sets[i])
            ((PipelineLayout *)object)->sets[i]->object.references++;
}

static void let_go(Device *device, Object *object)
{
    for (uint32_t i = 0; i < MAX_BOUND_SETS; i++)
        if (((PipelineLayout *)object)->sets[i])
            object_release(device, &((PipelineLayout *)object)->sets[i]->object);
}

const ObjectType set_layout_type = {.equal = set_layouts_equal};
const ObjectType pipeline_layout_type = {.hold = hold, .let_go = let_go, .equal = pipeline_layouts_equal};
