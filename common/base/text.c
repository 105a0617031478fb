#include "base/text.h"

#include <stdio.h>
#include <string.h>

enum { REPLACEMENT_CHARACTER = 0xfffd };

Text text_on(char *buffer, size_t capacity)
{
    buffer[0] = '\0';
    return (Text){.data = buffer, .capacity = capacity};
}

static bool is_continuation(char byte)
{
    return ((unsigned char)byte & 0xc0) == 0x80;
}

/* The length of the well-formed character at `string`, or 0. */
static size_t decode(const char *string, uint32_t *code_point)
{
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    unsigned char lead = (unsigned char)string[0];
    *code_point = lead;
    if (lead < 0x80)
        return 1;
    if (lead < 0xc0 || lead >= 0xf8)
        return 0;
    size_t length = 2 + (size_t)(lead >= 0xe0) + (size_t)(lead >= 0xf0);
    uint32_t value = lead & (0x7fU >> length);
    for (size_t i = 1; i < length; i++) {
        if (!is_continuation(string[i]))
            return 0;
        value = value << 6 | ((unsigned char)string[i] & 0x3fU);
    }
    if (value < least[length] || value > 0x10ffff || (value >= 0xd800 && value <= 0xdfff))
        return 0;
    *code_point = value;
    return length;
}

/* Accounts for `wanted` bytes that were written as far as they fit. */
static void grow(Text *text, size_t wanted)
{
    if (wanted < text->capacity - text->length) {
        text->length += wanted;
    } else {
        size_t start = text->length;
        size_t last = text->length = text->capacity - 1;
        text->data[last] = '\0';
        while (last > start && is_continuation(text->data[last - 1]))
            last--;
        uint32_t code_point;
        if (last > start && !decode(text->data + last - 1, &code_point))
            text->length = last - 1;
        text->cut = true;
    }
    text->data[text->length] = '\0';
}

void text_add_list(Text *text, const char *format, va_list arguments)
{
    if (text->cut)
        return;
    // NOLINTNEXTLINE(clang-analyzer-valist.Uninitialized): every caller has started it
    int wanted = vsnprintf(text->data + text->length, text->capacity - text->length, format, arguments);
    grow(text, wanted > 0 ? (size_t)wanted : 0);
}

void text_add(Text *text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    text_add_list(text, format, arguments);
    va_end(arguments);
}

void text_add_bytes(Text *text, const char *bytes, size_t length)
{
    if (text->cut)
        return;
    size_t room = text->capacity - text->length - 1;
    memcpy(text->data + text->length, bytes, length < room ? length : room);
    grow(text, length);
}

void text_add_shortened(Text *text, const char *string, size_t start)
{
    static const char gap[] = "...";
    const size_t room = text->capacity - text->length - 1;
    const size_t length = strlen(string);
    size_t rest = 0;
    if (length > room && start + strlen(gap) < room) {
        rest = length - (room - start - strlen(gap));
        while (start && (string[start] & 0xc0) == 0x80)
            start--;
        while ((string[rest] & 0xc0) == 0x80)
            rest++;
        text_add_bytes(text, string, start);
        text_add_bytes(text, gap, strlen(gap));
    }
    text_add_bytes(text, string + rest, length - rest);
}

void text_add_character(Text *text, uint32_t code_point)
{
    static const uint8_t leads[] = {0x00, 0xc0, 0xe0, 0xf0};
    size_t more = (size_t)(code_point >= 0x80) + (size_t)(code_point >= 0x800) + (size_t)(code_point >= 0x10000);
    char bytes[4];
    for (size_t i = more; i > 0; i--, code_point >>= 6)
        bytes[i] = (char)(0x80 | (code_point & 0x3f));
    bytes[0] = (char)(leads[more] | code_point);
    text_add_bytes(text, bytes, more + 1);
}

/* C1 controls, line separators, bidirectional controls, and the two characters that XML forbids. */
static bool is_troublesome(uint32_t c)
{
    return (c >= 0x80 && c <= 0x9f) || (c >= 0x2028 && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069) || c == 0xfffe ||
           c == 0xffff;
}

void text_add_harmless(Text *text, const char *string)
{
    while (*string && !text->cut) {
        uint32_t code_point;
        size_t length = decode(string, &code_point);
        if (!length || code_point < 0x20 || code_point == 0x7f)
            text_add(text, "\\x%02x", (unsigned)code_point);
        else if (is_troublesome(code_point))
            text_add(text, "\\u%04x", (unsigned)code_point);
        else
            text_add_bytes(text, string, length);
        string += length ? length : 1;
    }
}

void text_add_as_utf8(Text *text, const char *string)
{
    while (*string && !text->cut) {
        uint32_t code_point;
        size_t length = decode(string, &code_point);
        text_add_character(text, length ? code_point : REPLACEMENT_CHARACTER);
        string += length ? length : 1;
    }
}

typedef enum { BYTES, UTF16_LITTLE, UTF16_BIG } Encoding;

/* Without a byte order mark, UTF-16 shows in the zero half of the first ASCII character. */
static Encoding detect_encoding(const unsigned char *data, size_t size)
{
    if (size < 2)
        return BYTES;
    if ((data[0] == 0xff && data[1] == 0xfe) || (data[0] && !data[1]))
        return UTF16_LITTLE;
    if ((data[0] == 0xfe && data[1] == 0xff) || (!data[0] && data[1]))
        return UTF16_BIG;
    return BYTES;
}

static uint32_t unit_at(const unsigned char *data, Encoding encoding)
{
    return encoding == UTF16_LITTLE ? (uint32_t)data[1] << 8 | data[0] : (uint32_t)data[0] << 8 | data[1];
}

bool is_utf16(const unsigned char *data, size_t size)
{
    return detect_encoding(data, size) != BYTES;
}

void text_add_decoded(Text *text, const unsigned char *data, size_t size)
{
    Encoding encoding = detect_encoding(data, size);
    if (encoding == BYTES) {
        for (size_t i = 0; i < size; i++)
            text_add_bytes(text, (const char *)data + i, data[i] != 0);
        return;
    }
    for (size_t i = 0; i + 1 < size; i += 2) {
        uint32_t character = unit_at(data + i, encoding);
        uint32_t low = i + 3 < size ? unit_at(data + i + 2, encoding) : 0;
        if ((character & 0xfc00) == 0xd800 && (low & 0xfc00) == 0xdc00) {
            character = 0x10000 + ((character & 0x3ff) << 10 | (low & 0x3ff));
            i += 2;
        }
        if (character)
            text_add_character(text, character);
    }
}

char text_lower(char letter)
{
    if (letter >= 'A' && letter <= 'Z')
        return (char)(letter - 'A' + 'a');
    return letter;
}

const char *text_after(const char *string, const char *prefix)
{
    for (; *prefix; string++, prefix++)
        if (text_lower(*string) != text_lower(*prefix))
            return NULL;
    return string;
}

bool text_same_word(const char *a, const char *b)
{
    const char *rest = text_after(a, b);
    return rest && !*rest;
}

bool names_include(const char *const *names, uint32_t count, const char *name)
{
    for (uint32_t i = 0; names && i < count; i++)
        if (names[i] && strcmp(names[i], name) == 0)
            return true;
    return false;
}
