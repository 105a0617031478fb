#include "base/chain.h"

#include "base/bounds.h"
#include "base/registry.h"

#include <string.h>

const void *chain_find(const void *chain, VkStructureType type)
{
    const VkBaseInStructure *link = chain;
    for (unsigned length = 0; link && length < MAX_CHAIN_LENGTH; link = link->pNext, length++)
        if (link->sType == type)
            return link;
    return NULL;
}

bool chain_enables(const void *chain, VkStructureType type)
{
    const char *found = chain_find(chain, type);
    VkBool32 first = VK_FALSE;
    if (found)
        memcpy(&first, found + sizeof(VkBaseInStructure), sizeof first);
    return first;
}

bool chain_ends(const void *chain)
{
    const VkBaseInStructure *link = chain;
    for (unsigned length = 0; link && length < MAX_CHAIN_LENGTH; length++)
        link = link->pNext;
    return !link;
}

/* Several of the loader's structures have each sType. They all start alike. */
static void *find_link(const void *chain, VkStructureType type)
{
    const VkLayerDeviceCreateInfo *link = chain_ends(chain) ? chain_find(chain, type) : NULL;
    while (link && link->function != VK_LAYER_LINK_INFO)
        link = chain_find(link->pNext, type);
    return (void *)link;
}

VkLayerInstanceCreateInfo *chain_instance_link(const void *chain)
{
    return find_link(chain, VK_STRUCTURE_TYPE_LOADER_INSTANCE_CREATE_INFO);
}

VkLayerDeviceCreateInfo *chain_device_link(const void *chain)
{
    return find_link(chain, VK_STRUCTURE_TYPE_LOADER_DEVICE_CREATE_INFO);
}

static size_t words_for(size_t size)
{
    return (size + sizeof(uint64_t) - 1) / sizeof(uint64_t);
}

size_t chain_copy_size(const void *chain, const void *stop, VkStructureType *unknown)
{
    size_t words = 0;
    for (const VkBaseInStructure *link = chain; link != stop; link = link->pNext) {
        size_t size = structure_size(link->sType);
        if (!size) {
            *unknown = link->sType;
            return SIZE_MAX;
        }
        words += words_for(size);
    }
    return words * sizeof(uint64_t);
}

const void *chain_copy(const void *chain, const void *stop, uint64_t *buffer, const void *tail)
{
    const void *head = chain == stop ? tail : buffer;
    for (const VkBaseInStructure *link = chain; link != stop; link = link->pNext) {
        size_t size = structure_size(link->sType);
        char *copy = memcpy(buffer, link, size);
        buffer += words_for(size);
        const void *next = link->pNext == stop ? tail : buffer;
        memcpy(copy + offsetof(VkBaseInStructure, pNext), &next, sizeof next);
    }
    return head;
}
