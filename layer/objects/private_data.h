/* The private data of one converted framebuffer. The driver cannot keep it, as it sees one object for all twins. The
 * device's lock guards the list. */
#pragma once

#include "base/memory.h"

typedef struct PrivateData {
    struct PrivateData *next;
    VkPrivateDataSlot slot;
    uint64_t value;
} PrivateData;

/* False when memory has run out. Setting 0, which every slot starts with, never fails. */
bool private_data_set(const Allocator *allocator, PrivateData **list, VkPrivateDataSlot slot, uint64_t value);
uint64_t private_data_get(const PrivateData *list, VkPrivateDataSlot slot);
void private_data_free(const Allocator *allocator, PrivateData *list);
