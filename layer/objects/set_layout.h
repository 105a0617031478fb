/* Descriptor set layouts and pipeline layouts. Each descriptor that the layer follows has a slot in its set. */
#pragma once

#include "objects/records.h"

#define NO_SLOT UINT32_MAX

/* A binding that is not empty. */
typedef struct {
    uint32_t number, count;
    uint32_t first_slot; /* NO_SLOT unless it is of images, no table, and must stay valid while it is in use */
    VkDescriptorType type;
} SetBinding;

typedef struct {
    Object object;
    uint64_t key; /* equal for layouts that are defined alike, and not 0 */
    uint32_t slot_count, binding_count;
    SetBinding bindings[]; /* sorted by number */
} SetLayout;

typedef struct {
    Object object;
    SetLayout *sets[MAX_BOUND_SETS]; /* null where there is none, or it is not known */
    uint64_t keys[MAX_BOUND_SETS];   /* equal for layouts that are compatible for that set */
} PipelineLayout;

static inline bool is_image_descriptor(VkDescriptorType type)
{
    return type == VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER || type == VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE ||
           type == VK_DESCRIPTOR_TYPE_STORAGE_IMAGE || type == VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT;
}

/* Each returns null when memory has run out. */
SetLayout *set_layout_new(const Device *device, const VkDescriptorSetLayoutCreateInfo *info);
PipelineLayout *pipeline_layout_new(const Device *device, const VkPipelineLayoutCreateInfo *info);

/* Sets the records of the layouts that are known. `handles` may be null. */
void set_layouts_find(const Device *device, uint32_t count, const VkDescriptorSetLayout *handles,
                      SetLayout *sets[MAX_BOUND_SETS]);

/* The first binding that has the number or a higher one; else the end of `bindings`. */
const SetBinding *set_layout_seek(const SetLayout *layout, uint32_t number);

/* Null unless that binding has slots. */
const SetBinding *set_layout_binding(const SetLayout *layout, uint32_t number);

extern const ObjectType set_layout_type, pipeline_layout_type;
