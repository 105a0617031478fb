#include "report/notes.h"

#include <string.h>

static Notes *notes_of(const Allocator *allocator, Object *object)
{
    if (!object->notes)
        object->notes = memory_take_zeroed(allocator, sizeof *object->notes);
    return object->notes;
}

bool notes_set_name(Check *check, const Allocator *allocator, Object *object, const char *name)
{
    size_t length = name ? strnlen(name, MAX_NAME_BYTES + 1) : 0;
    char *copy = length ? memory_take(allocator, length + 1) : NULL;
    if (length && !copy)
        return false;
    if (copy) {
        Text text = text_on(copy, (length > MAX_NAME_BYTES ? MAX_NAME_BYTES : length) + 1);
        text_add_bytes(&text, name, length);
    }

    lock_take(&check->reporter->lock);
    Notes *notes = notes_of(allocator, object);
    memory_free(allocator, notes ? notes->name : copy);
    if (notes)
        notes->name = copy;
    lock_release(&check->reporter->lock);

    if (length > MAX_NAME_BYTES)
        report_note(check, &(Finding){.id = "IMAGELESS-limit",
                                      .message = say(check, "findings show only the first %d bytes of this %s's name",
                                                     MAX_NAME_BYTES, kind_names[object->kind].word),
                                      .topic = 1});
    return notes;
}

void notes_set_created(const Allocator *allocator, Object *object)
{
    Notes *notes = notes_of(allocator, object);
    if (notes)
        notes->created = memory_take(allocator, sizeof *notes->created);
    if (notes && notes->created)
        stack_capture(notes->created);
}

void notes_free(const Allocator *allocator, Notes *notes)
{
    memory_free(allocator, notes->name);
    memory_free(allocator, notes->created);
    memory_free(allocator, notes);
}
