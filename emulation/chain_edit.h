/* A pNext chain to send down in place of the program's, which is never written to. */
#pragma once

#include "base/chain.h"

/* Copies, and then the rest of the program's chain from the first structure whose size is not known. */
typedef struct {
    void *head;
    const void *rest;
} ChainEdit;

/* Enough for every chain but a device's. */
typedef struct {
    uint64_t words[96];
} ChainSpace;

/* Copies as much as is known, and fits. */
ChainEdit chain_edit(const void *chain, uint64_t *space, size_t size);

/* These two see only the copies. A driver skips a structure that is left in the rest. */
void *chain_edit_find(const ChainEdit *edit, VkStructureType type);
void chain_edit_remove(ChainEdit *edit, VkStructureType type);
