#include "objects/pending_uses.h"

bool pending_uses_add(Device *device, Object *object, const PendingUse *use)
{
    PendingUse **link = &object->pending;
    while (*link && (*link)->queue != use->queue)
        link = &(*link)->next;
    PendingUse *known = *link;
    if (known && known->batch == use->batch && known->user <= use->user)
        return true;
    PendingUse *next = known ? known->next : NULL;
    if (!known && !(known = *link = memory_take(&device->allocator, sizeof *known)))
        return false;
    *known = *use;
    known->next = next;
    return true;
}

void pending_uses_free(const Device *device, Object *object)
{
    for (PendingUse *use = object->pending, *next; use; use = next) {
        next = use->next;
        memory_free(&device->allocator, use);
    }
}
