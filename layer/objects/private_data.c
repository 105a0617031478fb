#include "objects/private_data.h"

bool private_data_set(const Allocator *allocator, PrivateData **list, VkPrivateDataSlot slot, uint64_t value)
{
    while (*list && (*list)->slot != slot)
        list = &(*list)->next;
    PrivateData *entry = *list;
    if (!value) {
        *list = entry ? entry->next : NULL;
        memory_free(allocator, entry);
        return true;
    }
    if (!entry)
        entry = *list = memory_take_zeroed(allocator, sizeof *entry);
    if (entry) {
        entry->slot = slot;
        entry->value = value;
    }
    return entry;
}

uint64_t private_data_get(const PrivateData *list, VkPrivateDataSlot slot)
{
    for (; list; list = list->next)
        if (list->slot == slot)
            return list->value;
    return 0;
}

void private_data_free(const Allocator *allocator, PrivateData *list)
{
    while (list) {
        PrivateData *next = list->next;
        memory_free(allocator, list);
        list = next;
    }
}
