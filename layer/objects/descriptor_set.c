#include "objects/descriptor_set.h"

#include <string.h>

bool descriptor_sets_add(Device *device, const VkDescriptorSetAllocateInfo *info, const VkDescriptorSet *handles)
{
    DescriptorPool *pool = object_find(device, KIND_DESCRIPTOR_POOL, HANDLE_BITS(info->descriptorPool));
    bool added = true;
    for (uint32_t i = 0; if_checked(pool) && !pool->host_only && info->pSetLayouts && i < info->descriptorSetCount;
         i++) {
        SetLayout *layout = object_find(device, KIND_SET_LAYOUT, HANDLE_BITS(info->pSetLayouts[i]));
        if (!if_checked(layout) || !layout->slot_count)
            continue;
        DescriptorSet *set = object_new_inner(device, KIND_DESCRIPTOR_SET, sizeof *set);
        if (set)
            *set = (DescriptorSet){.object = set->object, .key = layout->key, .layout = layout, .pool = pool};
        added &= set && object_publish(device, &set->object, HANDLE_BITS(handles[i]));
    }
    return added;
}

void descriptor_sets_remove(Device *device, uint32_t count, const VkDescriptorSet *handles)
{
    for (uint32_t i = 0; handles && i < count; i++)
        if (object_find(device, KIND_DESCRIPTOR_SET, HANDLE_BITS(handles[i])))
            object_retire(device, KIND_DESCRIPTOR_SET, HANDLE_BITS(handles[i]));
}

void descriptor_pool_empty(Device *device, VkDescriptorPool handle)
{
    lock_take(&device->lock);
    DescriptorPool *pool = object_find(device, KIND_DESCRIPTOR_POOL, HANDLE_BITS(handle));
    while (pool && pool->first) {
        pool->first->object.creations = 1;
        object_retire_locked(device, &pool->first->object);
    }
    lock_release(&device->lock);
}

/* Goes through consecutive descriptors, which run on from one binding into the next and skip empty ones. */
typedef struct {
    const SetBinding *binding, *end;
    uint32_t element;
} Cursor;

static ALWAYS_INLINE Cursor cursor_at(const SetLayout *layout, uint32_t binding, uint32_t element)
{
    const SetBinding *first = layout ? set_layout_seek(layout, binding) : NULL;
    return (Cursor){first, first ? layout->bindings + layout->binding_count : NULL, element};
}

static ALWAYS_INLINE uint32_t next_slot(Cursor *cursor)
{
    for (; cursor->binding != cursor->end && cursor->element >= cursor->binding->count; cursor->binding++)
        cursor->element -= cursor->binding->count;
    uint32_t element = cursor->element++;
    if (cursor->binding == cursor->end || cursor->binding->first_slot == NO_SLOT)
        return NO_SLOT;
    return cursor->binding->first_slot + element;
}

static ALWAYS_INLINE bool put(const Device *device, const SetLayout *layout, Descriptor **descriptors, uint32_t slot,
                              Descriptor descriptor)
{
    if (!*descriptors && descriptor.serial)
        *descriptors = memory_take_zeroed(&device->allocator, layout->slot_count * sizeof descriptor);
    if (*descriptors)
        (*descriptors)[slot] = descriptor;
    return *descriptors || !descriptor.serial;
}

/* The data of a template need not be aligned. */
static bool write_images(const Device *device, const SetLayout *layout, Descriptor **descriptors,
                         const VkDescriptorUpdateTemplateEntry *entry, const char *data)
{
    Cursor cursor = cursor_at(layout, entry->dstBinding, entry->dstArrayElement);
    bool written = true;
    for (uint32_t i = 0; cursor.binding != cursor.end && i < entry->descriptorCount; i++) {
        uint32_t slot = next_slot(&cursor);
        if (slot == NO_SLOT)
            continue;
        const char *info = data + entry->offset + i * entry->stride;
        VkImageView handle;
        Descriptor descriptor = {0};
        memcpy(&handle, info + offsetof(VkDescriptorImageInfo, imageView), sizeof(uint64_t));
        const View *view = target_view_find(device, handle);
        if (view) {
            descriptor = (Descriptor){view->object.handle, view->object.serial, 0};
            memcpy(&descriptor.layout, info + offsetof(VkDescriptorImageInfo, imageLayout), sizeof descriptor.layout);
        }
        written &= put(device, layout, descriptors, slot, descriptor);
    }
    return written;
}

bool descriptors_write(const Device *device, const SetLayout *layout, Descriptor **descriptors,
                       const VkWriteDescriptorSet *write)
{
    const VkDescriptorUpdateTemplateEntry entry = {.dstBinding = write->dstBinding,
                                                   .dstArrayElement = write->dstArrayElement,
                                                   .descriptorCount = write->descriptorCount,
                                                   .stride = sizeof *write->pImageInfo};
    return !is_image_descriptor(write->descriptorType) || !write->pImageInfo ||
           write_images(device, layout, descriptors, &entry, (const char *)write->pImageInfo);
}

bool descriptors_apply(const Device *device, const SetLayout *layout, Descriptor **descriptors,
                       const UpdateTemplate *update, const void *data)
{
    bool written = true;
    if ((!update || !data) && *descriptors)
        memset(*descriptors, 0, layout->slot_count * sizeof(Descriptor));
    for (uint32_t i = 0; update && data && i < update->count; i++)
        written &= write_images(device, layout, descriptors, &update->entries[i], data);
    return written;
}

bool descriptors_copy(const Device *device, const VkCopyDescriptorSet *copy)
{
    const DescriptorSet *source = if_checked(object_find(device, KIND_DESCRIPTOR_SET, HANDLE_BITS(copy->srcSet)));
    DescriptorSet *set = object_find(device, KIND_DESCRIPTOR_SET, HANDLE_BITS(copy->dstSet));
    if (!if_checked(set))
        return true;
    Cursor from = cursor_at(source ? source->layout : NULL, copy->srcBinding, copy->srcArrayElement);
    Cursor to = cursor_at(set->layout, copy->dstBinding, copy->dstArrayElement);
    if (to.binding == to.end || !is_image_descriptor(to.binding->type))
        return true;
    bool written = true;
    for (uint32_t i = 0; to.binding != to.end && i < copy->descriptorCount; i++) {
        uint32_t source_slot = next_slot(&from);
        uint32_t slot = next_slot(&to);
        bool known = source && source_slot != NO_SLOT && source->descriptors;
        if (slot != NO_SLOT)
            written &= put(device, set->layout, &set->descriptors, slot,
                           known ? source->descriptors[source_slot] : (Descriptor){0});
    }
    return written;
}

UpdateTemplate *update_template_new(const Device *device, const VkDescriptorUpdateTemplateCreateInfo *info)
{
    uint32_t count = info->pDescriptorUpdateEntries ? info->descriptorUpdateEntryCount : 0;
    UpdateTemplate *update =
        object_new_inner(device, KIND_UPDATE_TEMPLATE, sizeof *update + count * sizeof *update->entries);
    if (!update)
        return NULL;
    *update = (UpdateTemplate){.object = update->object, .point = info->pipelineBindPoint};
    for (uint32_t i = 0; i < count; i++)
        if (is_image_descriptor(info->pDescriptorUpdateEntries[i].descriptorType))
            update->entries[update->count++] = info->pDescriptorUpdateEntries[i];
    return update;
}

static void hold(Device *device, Object *object)
{
    DescriptorSet *set = (DescriptorSet *)object;
    (void)device;
    set->layout->object.references++;
    set->link = &set->pool->first;
    set->next = set->pool->first;
    if (set->next)
        set->next->link = &set->next;
    set->pool->first = set;
}

static void retire(Device *device, Object *object)
{
    DescriptorSet *set = (DescriptorSet *)object;
    (void)device;
    *set->link = set->next;
    if (set->next)
        set->next->link = set->link;
}

static void let_go(Device *device, Object *set)
{
    object_release(device, &((DescriptorSet *)set)->layout->object);
}

static void clear(const Device *device, Object *set)
{
    memory_free(&device->allocator, ((DescriptorSet *)set)->descriptors);
}

const ObjectType descriptor_set_type = {.hold = hold, .retire = retire, .let_go = let_go, .clear = clear};
