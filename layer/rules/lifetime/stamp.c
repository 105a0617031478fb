#include "rules/lifetime/stamp.h"

#include "replay/playback.h"

static void stamp_begin(Device *device, const BeginEntry *entry, const Use *use)
{
    Played played;
    if (!played_begin(device, entry, &played))
        return;
    if (played.pass) {
        uses_add(device, &played.pass->object, use);
        uses_add(device, &played.framebuffer->object, use);
    }
    for (uint32_t i = 0; i < played.count; i++) {
        View *view = played_view(device, &played, i);
        if (view) {
            uses_add(device, &view->object, use);
            uses_add(device, &view->image->object, use);
        }
    }
}

void stamp_objects(Device *device, const CommandBuffer *buffer, Use *use)
{
    LogReader reader = {.log = &buffer->log};
    const Labels *labels = NULL;
    use->labels[0] = '\0';
    for (const Entry *entry; (entry = log_next(&reader));) {
        if (UNLIKELY(reader.labels != labels)) {
            Text text = text_on(use->labels, sizeof use->labels);
            text_add_labels(&text, labels = reader.labels);
        }
        use->recorded = entry->stack;
        use->by_barrier = entry->kind == ENTRY_BARRIER;
        Object *image = use->by_barrier ? ref_find(device, KIND_IMAGE, ((const BarrierEntry *)entry)->image) : NULL;
        if (image)
            uses_add(device, image, use);
        else if (entry->kind == ENTRY_BEGIN)
            stamp_begin(device, (const BeginEntry *)entry, use);
    }
}
