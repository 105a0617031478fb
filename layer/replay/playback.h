/* The objects that a begin in a log stands for. */
#pragma once

#include "objects/framebuffer.h"
#include "recording/log.h"

typedef struct {
    const BeginEntry *entry;
    RenderPass *pass; /* both null for dynamic rendering */
    Framebuffer *framebuffer;
    uint32_t count; /* of its attachments */
} Played;

/* False if its pass or its framebuffer has been destroyed. */
static inline bool played_begin(const Device *device, const BeginEntry *entry, Played *played)
{
    *played = (Played){.entry = entry, .count = entry->count};
    if (begin_is_dynamic(entry))
        return true;
    played->pass = ref_find(device, KIND_RENDER_PASS, entry->pass);
    played->framebuffer = ref_find(device, KIND_FRAMEBUFFER, entry->framebuffer);
    if (played->framebuffer)
        played->count = played->framebuffer->attachment_count;
    return played->pass && played->framebuffer;
}

static inline Ref played_view_ref(const Played *played, uint32_t index)
{
    if (played->entry->count)
        return (Ref){played->entry->views[index].handle, played->entry->views[index].serial};
    const Object *view = &played->framebuffer->views[index]->object;
    // NOLINTNEXTLINE(clang-analyzer-core.NullDereference): a begin is logged only if all its views are known
    return (Ref){view->handle, view->serial};
}

/* Null if it has been destroyed. One that is logged has an image. */
static inline View *played_view(const Device *device, const Played *played, uint32_t index)
{
    if (played->entry->count)
        return ref_find(device, KIND_VIEW, played_view_ref(played, index));
    // NOLINTNEXTLINE(clang-analyzer-core.NullDereference): a dynamic begin without views has no index to ask for
    View *view = played->framebuffer->views[index];
    return object_state(&view->object) & OBJECT_DESTROYED ? NULL : view;
}
