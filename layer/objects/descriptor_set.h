/* Descriptor sets, their pools, and update templates. Only descriptors of render targets are kept. Vulkan lets one
 * thread at a time update those bindings of a set that have slots, so an update takes no lock. */
#pragma once

#include "objects/set_layout.h"
#include "objects/view.h"

/* All zero unless it is that of a render target. It does not keep the view's record alive. */
typedef struct {
    uint64_t view;
    uint32_t serial;
    VkImageLayout layout;
} Descriptor;

/* A set whose layout has no slots has no record. */
typedef struct DescriptorSet {
    Object object;
    uint64_t key;            /* that of its layout */
    Descriptor *descriptors; /* one for each slot; null until one is that of a render target */
    SetLayout *layout;
    struct DescriptorPool *pool;
    struct DescriptorSet *next, **link; /* in its pool's list; under the device's lock */
} DescriptorSet;

typedef struct DescriptorPool {
    Object object;
    DescriptorSet *first;
    bool host_only; /* threads may update one of its sets at once, so those have no records */
} DescriptorPool;

typedef struct {
    Object object;
    VkPipelineBindPoint point; /* for pushes */
    uint32_t count;
    VkDescriptorUpdateTemplateEntry entries[]; /* those of images */
} UpdateTemplate;

/* Null for a view that is not that of a render target, or is not known. */
static ALWAYS_INLINE const View *target_view_find(const Device *device, VkImageView handle)
{
    const View *view = handle ? if_checked(object_find(device, KIND_VIEW, HANDLE_BITS(handle))) : NULL;
    return view && view->image->may_be_attachment ? view : NULL;
}

/* Each of these is false when memory has run out. What it could not record is then unknown. */
bool descriptor_sets_add(Device *device, const VkDescriptorSetAllocateInfo *info, const VkDescriptorSet *handles);
/* `descriptors` is where a set, or a command buffer that they are pushed to, keeps them. */
bool descriptors_write(const Device *device, const SetLayout *layout, Descriptor **descriptors,
                       const VkWriteDescriptorSet *write);
/* `update` is null if it is not known. */
bool descriptors_apply(const Device *device, const SetLayout *layout, Descriptor **descriptors,
                       const UpdateTemplate *update, const void *data);
bool descriptors_copy(const Device *device, const VkCopyDescriptorSet *copy);

void descriptor_sets_remove(Device *device, uint32_t count, const VkDescriptorSet *handles);
void descriptor_pool_empty(Device *device, VkDescriptorPool handle);

/* Null when memory has run out. */
UpdateTemplate *update_template_new(const Device *device, const VkDescriptorUpdateTemplateCreateInfo *info);

extern const ObjectType descriptor_set_type;
