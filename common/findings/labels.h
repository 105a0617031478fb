/* The debug labels that are open in a command buffer or on a queue, outermost first. */
#pragma once

#include "base/bounds.h"
#include "base/text.h"

/* All zero is none. A copy may end after the `length` bytes of its text. */
typedef struct {
    uint16_t length;
    uint16_t count;             /* of those in the text */
    uint16_t hidden;            /* inner ones, for which there was no room */
    char text[MAX_LABEL_BYTES]; /* the program's bytes; each label ends with a zero */
} Labels;

/* The bytes that a copy needs. */
static inline size_t labels_size(const Labels *labels)
{
    return offsetof(Labels, text) + labels->length;
}

/* Accepts a null name. */
void labels_open(Labels *labels, const char *name);
/* Ignores a label that was opened elsewhere. */
void labels_close(Labels *labels);

/* Accepts null, and returns the count. */
uint32_t labels_list(const Labels *labels, const char *names[MAX_LABELS]);
/* "Frame > Shadows" */
void text_add_labels(Text *text, const Labels *labels);
