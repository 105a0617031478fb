/* pNext chains. They belong to the program: nothing here writes to one, and every walk is bounded. */
#pragma once

#include "base/vulkan.h"

/* The first structure of that type, or null. */
const void *chain_find(const void *chain, VkStructureType type);

/* False for a chain of more than MAX_CHAIN_LENGTH structures, which in practice is one that loops. */
bool chain_ends(const void *chain);

/* The loader's link to the next layer, which is the one thing in a chain that a layer must write to. Null if there is
 * none, or if the chain does not end. */
VkLayerInstanceCreateInfo *chain_instance_link(const void *chain);
VkLayerDeviceCreateInfo *chain_device_link(const void *chain);

/* The bytes that chain_copy needs for the structures ahead of `stop`, a member of the chain. SIZE_MAX, with the type
 * in `unknown`, when the size of one of them is not known. */
size_t chain_copy_size(const void *chain, const void *stop, VkStructureType *unknown);

/* Copies the structures ahead of `stop` into `buffer`, links the last to `tail` and returns the new chain. */
const void *chain_copy(const void *chain, const void *stop, uint64_t *buffer, const void *tail);

/* The first member, a VkBool32, of the structure of that type; false if there is none. */
bool chain_enables(const void *chain, VkStructureType type);
