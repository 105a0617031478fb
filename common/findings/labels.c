#include "findings/labels.h"

#include <string.h>

void labels_open(Labels *labels, const char *name)
{
    size_t room = sizeof labels->text - labels->length;
    if (labels->hidden || labels->count == MAX_LABELS || room < 8) {
        if (labels->hidden < UINT16_MAX)
            labels->hidden++;
        return;
    }
    Text text = text_on(labels->text + labels->length, room);
    if (name)
        text_add_bytes(&text, name, strnlen(name, room));
    labels->length += (uint16_t)(text.length + 1);
    labels->count++;
}

void labels_close(Labels *labels)
{
    if (labels->hidden) {
        labels->hidden--;
    } else if (labels->count) {
        labels->count--;
        do
            labels->length--;
        while (labels->length && labels->text[labels->length - 1]);
    }
}

uint32_t labels_list(const Labels *labels, const char *names[MAX_LABELS])
{
    uint32_t count = labels ? labels->count : 0;
    for (size_t i = 0, at = 0; i < count; at += strlen(names[i++]) + 1)
        names[i] = labels->text + at;
    return count;
}

void text_add_labels(Text *text, const Labels *labels)
{
    const char *names[MAX_LABELS];
    for (uint32_t i = 0, count = labels_list(labels, names); i < count; i++) {
        text_add(text, "%s", i ? " > " : "");
        text_add_harmless(text, names[i]);
    }
}
