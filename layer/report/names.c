#include "report/names.h"

#include <string.h>

bool object_set_name(Check *check, const Allocator *allocator, Object *object, const char *name)
{
    size_t length = name ? strnlen(name, MAX_NAME_BYTES + 1) : 0;
    char *copy = length ? memory_take(allocator, length + 1) : NULL;
    if (length && !copy)
        return false;
    if (copy) {
        Text text = text_on(copy, (length > MAX_NAME_BYTES ? MAX_NAME_BYTES : length) + 1);
        text_add_bytes(&text, name, length);
    }

    lock_take(&check->reporter->names_lock);
    char *old = object->name;
    object->name = copy;
    lock_release(&check->reporter->names_lock);
    memory_free(allocator, old);

    if (length > MAX_NAME_BYTES)
        report_note(check, &(Finding){.id = "IMAGELESS-limit",
                                      .message = say(check, "findings show only the first %d bytes of this %s's name",
                                                     MAX_NAME_BYTES, kind_names[object->kind].word),
                                      .topic = 1});
    return true;
}

bool object_copy_name(Reporter *reporter, const Object *object, char *buffer, size_t capacity)
{
    Text text = text_on(buffer, capacity);
    lock_take(&reporter->names_lock);
    if (object->name)
        text_add_bytes(&text, object->name, strlen(object->name));
    lock_release(&reporter->names_lock);
    return text.length;
}

void object_copy_short_name(Reporter *reporter, const Object *object, char name[SHORT_NAME_BYTES])
{
    Text text = text_on(name, SHORT_NAME_BYTES);
    lock_take(&reporter->names_lock);
    if (object->name)
        text_add_shortened(&text, object->name, SHORT_NAME_START);
    lock_release(&reporter->names_lock);
}
