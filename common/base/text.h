/* Text built in a buffer of fixed size. It is always terminated, and never cut inside a UTF-8 character. */
#pragma once

#include "base/compiler.h"

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    char *data;
    size_t length, capacity;
    bool cut; /* something did not fit */
} Text;

Text text_on(char *buffer, size_t capacity);

PRINTF_LIKE(2, 3) void text_add(Text *text, const char *format, ...);
PRINTF_LIKE(2, 0) void text_add_list(Text *text, const char *format, va_list arguments);
void text_add_bytes(Text *text, const char *bytes, size_t length);
void text_add_character(Text *text, uint32_t code_point);

/* If the string does not fit, "..." stands for what lies between its first `start` bytes and as much of its end as
 * does. Long names often differ only there. */
void text_add_shortened(Text *text, const char *string, size_t start);

/* For the program's text on its way to a terminal or to XML: control codes, characters that reorder a line and bytes
 * that are not UTF-8 become \xNN or \uNNNN. Applying it twice changes nothing more. */
void text_add_harmless(Text *text, const char *string);

/* For the program's text on its way to JSON: bytes that are not UTF-8 become U+FFFD. */
void text_add_as_utf8(Text *text, const char *string);

/* A file's content: UTF-16 becomes UTF-8, and zero bytes are left out. Other 8-bit text passes unchanged, since a path
 * is just bytes. Two bytes become three at most. */
void text_add_decoded(Text *text, const unsigned char *data, size_t size);
bool is_utf16(const unsigned char *data, size_t size);

/* Ignores the case of ASCII letters, whatever the program's locale. */
char text_lower(char letter);
bool text_same_word(const char *a, const char *b);

/* What follows the prefix, in any case, or null if the string does not start with it. */
const char *text_after(const char *string, const char *prefix);

static inline const char *plural(uint64_t count, const char *ending)
{
    return count == 1 ? "" : ending;
}

/* Whether a list, such as that of the enabled extensions, has the name. The list and its entries may be null. */
bool names_include(const char *const *names, uint32_t count, const char *name);
