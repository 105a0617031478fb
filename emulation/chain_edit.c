#include "chain_edit.h"

#include "base/bounds.h"
#include "base/registry.h"

#include <string.h>

/* Links are read and written as bytes, since the structures have many types. */
static void *next_of(const void *structure)
{
    void *next;
    memcpy(&next, (const char *)structure + offsetof(VkBaseInStructure, pNext), sizeof next);
    return next;
}

static VkStructureType type_of(const void *structure)
{
    VkStructureType type;
    memcpy(&type, structure, sizeof type);
    return type;
}

ChainEdit chain_edit(const void *chain, uint64_t *space, size_t size)
{
    const void *rest = chain;
    for (size_t used = 0; rest; rest = next_of(rest)) {
        size_t own = structure_size(type_of(rest));
        used += (own + sizeof *space - 1) / sizeof *space * sizeof *space;
        if (!own || used > size)
            break;
    }
    return (ChainEdit){(void *)chain_copy(chain, rest, space, rest), rest};
}

void *chain_edit_find(const ChainEdit *edit, VkStructureType type)
{
    for (void *link = edit->head; link != edit->rest; link = next_of(link))
        if (type_of(link) == type)
            return link;
    return NULL;
}

void chain_edit_remove(ChainEdit *edit, VkStructureType type)
{
    void *pointer = &edit->head;
    for (char *link = edit->head; link != edit->rest; link = next_of(link)) {
        char *next = link + offsetof(VkBaseInStructure, pNext);
        if (type_of(link) == type)
            memcpy(pointer, next, sizeof(void *));
        else
            pointer = next;
    }
}
